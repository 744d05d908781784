/* Standard normal predictors, and a response drawn at the given coefficients. */
#include "simulate.h"

#include <math.h>

static gamc_status simulate(const gamc_host *host, const gamc_value *model_options,
                            const gamc_value *options, const gamc_random *random,
                            const gamc_table_sink *table, gamc_error *error) {
    (void)host, (void)model_options, (void)error;
    const gamc_value *beta = gamc_find(options, "beta");
    for (size_t j = 0; j < beta->count; j++) {
        char name[32];
        snprintf(name, sizeof name, "x%zu", j + 1);
        table->text(table->context, name);
    }
    table->text(table->context, "y");
    table->end_row(table->context);
    for (int64_t rows = gamc_integer(options, "count"); rows > 0; rows--) {
        double log_odds = gamc_number(options, "intercept");
        for (size_t j = 0; j < beta->count; j++) {
            const double x = round(1e3 * gamc_normal(random)) / 1e3; /* as short as real data */
            table->number(table->context, x);
            log_odds += beta->items[j].number * x;
        }
        table->number(table->context, gamc_uniform(random) * (1.0 + exp(-log_odds)) < 1.0);
        table->end_row(table->context);
    }
    return GAMC_OK;
}

static const gamc_option options[] = {{.name = "beta",
                                       .type = GAMC_TYPE_NUMBER,
                                       .flags = GAMC_OPTION_LIST | GAMC_OPTION_REQUIRED,
                                       .help = "the coefficients, one for each predictor to draw"},
                                      {.name = "intercept",
                                       .type = GAMC_TYPE_NUMBER,
                                       .default_value = "0",
                                       .help = "the log odds where every predictor is 0"},
                                      {.name = "count",
                                       .type = GAMC_TYPE_INTEGER,
                                       .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
                                       .default_value = "200",
                                       .minimum = 1,
                                       .maximum = 1e7,
                                       .help = "the number of observations"},
                                      {0}};

const gamc_model_simulate logistic_simulator = {options, simulate};

#include "populations.h"

#include <math.h>

#define POSITIVE_LIST .type = GAMC_TYPE_NUMBER, .flags = GAMC_OPTION_LIST | GAMC_OPTION_ABOVE

static const gamc_option options[] = {
    {"theta", POSITIVE_LIST, .default_value = "[0.55, 0.028, 0.8, 0.024]",
     .help = "the rates alpha, beta, gamma and delta"},
    {"z_init", POSITIVE_LIST, .default_value = "[34, 6]",
     .help = "the prey and the predators at time 0"},
    {"sigma", POSITIVE_LIST, .default_value = "[0.25, 0.25]",
     .help = "the sd of each species' log count"},
    {"count", GAMC_TYPE_INTEGER, GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST, "21", 1.0, 1e7,
     .help = "the number of times"},
    {"interval", GAMC_TYPE_NUMBER, GAMC_OPTION_ABOVE, "1",
     .help = "the time from one count to the next"},
    {0}};

static gamc_status read_list(const gamc_value *record, const char *name, size_t count,
                             double *values, gamc_error *error) {
    const gamc_value *list = gamc_find(record, name);
    if (list->count != count) {
        return GAMC_REFUSE(error, list->where, "'%s' must be a list of %zu numbers", name, count);
    }
    for (size_t i = 0; i < count; i++) {
        values[i] = list->items[i].number;
    }
    return GAMC_OK;
}

static gamc_status write_counts(const gamc_ode_method *method, void *solver,
                                const gamc_value *given, const gamc_random *random,
                                const gamc_table_sink *table, gamc_error *error) {
    double theta[RATES];
    double state[SPECIES];
    double sigma[SPECIES];
    GAMC_TRY(read_list(given, "theta", RATES, theta, error));
    GAMC_TRY(read_list(given, "z_init", SPECIES, state, error));
    GAMC_TRY(read_list(given, "sigma", SPECIES, sigma, error));
    double time = 0.0;
    gamc_ode_problem problem = {
        .parameters = theta, .initial_state = state, .time_count = 1, .times = &time};
    for (int64_t t = 0; t < gamc_integer(given, "count"); t++) {
        problem.initial_time = time;
        time = (double)t * gamc_number(given, "interval");
        if (method->solve(solver, &problem, state, NULL) != GAMC_OK) {
            return GAMC_REFUSE(error, gamc_find(given, "theta")->where,
                               "the solver gives up before time %g. Try smaller rates.", time);
        }
        table->number(table->context, time);
        for (size_t s = 0; s < SPECIES; s++) {
            table->number(table->context, state[s] * exp(sigma[s] * gamc_normal(random)));
        }
        table->end_row(table->context);
    }
    return GAMC_OK;
}

static gamc_status simulate(const gamc_host *host, const gamc_value *model_options,
                            const gamc_value *given, const gamc_random *random,
                            const gamc_table_sink *table, gamc_error *error) {
    (void)host;
    const gamc_ode_method *method = NULL;
    gamc_ode ode;
    GAMC_TRY(choose_solver(model_options, &method, &ode, error));
    table->text(table->context, gamc_text(model_options, "time"));
    table->text(table->context, gamc_text(model_options, "prey"));
    table->text(table->context, gamc_text(model_options, "predator"));
    table->end_row(table->context);
    void *solver = NULL;
    gamc_status status = method->create(&ode, &solver, error);
    if (status == GAMC_OK) {
        status = write_counts(method, solver, given, random, table, error);
    }
    if (solver) {
        method->destroy(solver);
    }
    return status;
}

const gamc_model_simulate simulation = {options, simulate};

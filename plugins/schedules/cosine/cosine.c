/* s[k] = peak (1 + cos(2 pi k / period)) / 2. The defaults are those of the paper's authors, for
 * a run of 10^5 steps. */
#include <gamc/sdk/schedule.h>

#include <math.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **schedule,
                          gamc_schedule_shape *shape, gamc_error *error) {
    (void)host, (void)shape;
    return gamc_formula_create(options, schedule, error);
}

static double probability(const void *schedule, uint64_t iteration) {
    const double period = gamc_formula_parameter(schedule, 0);
    const double peak = gamc_formula_parameter(schedule, 1);
    return 0.5 * peak * (1.0 + cos(2.0 * M_PI * (double)iteration / period));
}

static const gamc_option options[] = {{.name = "period",
                                       .type = GAMC_TYPE_NUMBER,
                                       .flags = GAMC_OPTION_AT_LEAST,
                                       .default_value = "2e4",
                                       .minimum = 2,
                                       .help = "the steps from one peak to the next"},
                                      {.name = "peak",
                                       .type = GAMC_TYPE_NUMBER,
                                       .flags = GAMC_OPTION_ABOVE | GAMC_OPTION_AT_MOST,
                                       .default_value = "0.4",
                                       .maximum = 1,
                                       .help = "the greatest probability"},
                                      {0}};

static const gamc_schedule_api api = {
    .create = create, .destroy = gamc_delete, .probability = probability};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_SCHEDULE,
    .name = "cosine",
    .summary = "Step k is geometric with probability peak (1 + cos(2 pi k / period)) / 2",
    .options = options,
    .api = &api,
};

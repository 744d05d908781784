/* s[k] = probability */
#include <gamc/sdk/schedule.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **schedule,
                          gamc_schedule_shape *shape, gamc_error *error) {
    (void)host;
    shape->flags = gamc_number(options, "probability") == 0.0 ? GAMC_SCHEDULE_SUMMABLE : 0;
    return gamc_formula_create(options, schedule, error);
}

static double probability(const void *schedule, uint64_t iteration) {
    (void)iteration;
    return gamc_formula_parameter(schedule, 0);
}

static const gamc_option options[] = {{.name = "probability",
                                       .type = GAMC_TYPE_NUMBER,
                                       .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
                                       .default_value = "0.1",
                                       .maximum = 1,
                                       .help = "the probability that a step is geometric"},
                                      {0}};

static const gamc_schedule_api api = {
    .create = create, .destroy = gamc_delete, .probability = probability};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_SCHEDULE,
    .name = "constant",
    .summary = "Each step is geometric with the same probability",
    .options = options,
    .api = &api,
};

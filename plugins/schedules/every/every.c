/* s[k] = 1 where the period divides k, and otherwise 0. */
#include <gamc/sdk/schedule.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **schedule,
                          gamc_schedule_shape *shape, gamc_error *error) {
    (void)host, (void)shape;
    return gamc_formula_create(options, schedule, error);
}

static double probability(const void *schedule, uint64_t iteration) {
    const double period = gamc_formula_parameter(schedule, 0);
    return iteration % (uint64_t)period == 0 ? 1.0 : 0.0;
}

static const gamc_option options[] = {
    {.name = "period",
     .type = GAMC_TYPE_INTEGER,
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
     .default_value = "10",
     .minimum = 1,
     .maximum = 1e15,
     .help = "one step in this many is geometric, from the first on"},
    {0}};

static const gamc_schedule_api api = {
    .create = create, .destroy = gamc_delete, .probability = probability};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_SCHEDULE,
    .name = "every",
    .summary = "Every n-th step is geometric",
    .options = options,
    .api = &api,
};

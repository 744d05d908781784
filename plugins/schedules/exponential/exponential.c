/* s[k] = exp(-rate k), the paper's schedule. Its sum is 1 / (1 - exp(-rate)). */
#include <gamc/sdk/schedule.h>

#include <math.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **schedule,
                          gamc_schedule_shape *shape, gamc_error *error) {
    (void)host;
    shape->flags = GAMC_SCHEDULE_SUMMABLE;
    return gamc_formula_create(options, schedule, error);
}

static double probability(const void *schedule, uint64_t iteration) {
    const double rate = gamc_formula_parameter(schedule, 0);
    return exp(-rate * (double)iteration);
}

static const gamc_option options[] = {
    {.name = "rate",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .default_value = "1e-4",
     .help = "how fast the probability decays; about 1 / rate steps are geometric in all"},
    {0}};

static const gamc_schedule_api api = {
    .create = create, .destroy = gamc_delete, .probability = probability};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_SCHEDULE,
    .name = "exponential",
    .summary = "Step k is geometric with probability exp(-rate k)",
    .options = options,
    .api = &api,
};

/* s[k] = 1 / (1 + rate k). Its sum grows without bound, as log k. */
#include <gamc/sdk/schedule.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **schedule,
                          gamc_schedule_shape *shape, gamc_error *error) {
    (void)host, (void)shape;
    return gamc_formula_create(options, schedule, error);
}

static double probability(const void *schedule, uint64_t iteration) {
    const double rate = gamc_formula_parameter(schedule, 0);
    return 1.0 / (1.0 + rate * (double)iteration);
}

static const gamc_option options[] = {
    {.name = "rate",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .default_value = "1e-3",
     .help = "how fast the probability decays; it has halved after 1 / rate steps"},
    {0}};

static const gamc_schedule_api api = {
    .create = create, .destroy = gamc_delete, .probability = probability};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_SCHEDULE,
    .name = "linear",
    .summary = "Step k is geometric with probability 1 / (1 + rate k)",
    .options = options,
    .api = &api,
};

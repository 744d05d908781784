/* s[k] = (1 + rate k)^-exponent. Its sum is finite where the exponent is above 1. */
#include <gamc/sdk/schedule.h>

#include <math.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **schedule,
                          gamc_schedule_shape *shape, gamc_error *error) {
    (void)host;
    shape->flags = gamc_number(options, "exponent") > 1.0 ? GAMC_SCHEDULE_SUMMABLE : 0;
    return gamc_formula_create(options, schedule, error);
}

static double probability(const void *schedule, uint64_t iteration) {
    const double rate = gamc_formula_parameter(schedule, 0);
    const double exponent = gamc_formula_parameter(schedule, 1);
    return pow(1.0 + rate * (double)iteration, -exponent);
}

static const gamc_option options[] = {
    {.name = "rate",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .default_value = "2e-4",
     .help = "how soon the probability decays: after about 1 / rate steps"},
    {.name = "exponent",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .default_value = "2",
     .help = "the power of the decay; above 1, the probabilities have a finite sum"},
    {0}};

static const gamc_schedule_api api = {
    .create = create, .destroy = gamc_delete, .probability = probability};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_SCHEDULE,
    .name = "power",
    .summary = "Step k is geometric with probability (1 + rate k)^-exponent",
    .options = options,
    .api = &api,
};

/* The probability that a step of `gamc` is geometric. Put your own formula in its place. */
#include <gamc/sdk/schedule.h>

#include <math.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **schedule,
                          gamc_schedule_shape *shape, gamc_error *error) {
    (void)host;
    shape->flags = GAMC_SCHEDULE_SUMMABLE; /* only if the probabilities have a finite sum */
    return gamc_formula_create(options, schedule, error);
}

static double probability(const void *schedule, uint64_t iteration) {
    const double half_life = gamc_formula_parameter(schedule, 0);
    return exp2(-(double)iteration / half_life);
}

static const gamc_option options[] = {{.name = "half_life",
                                       .type = GAMC_TYPE_NUMBER,
                                       .flags = GAMC_OPTION_ABOVE,
                                       .default_value = "1000",
                                       .minimum = 0.0,
                                       .help = "the steps in which the probability halves"},
                                      {0}};

static const gamc_schedule_api api = {
    .create = create, .destroy = gamc_delete, .probability = probability};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_SCHEDULE,
               .name = "@NAME@",
               .summary = "A probability that halves at a steady pace",
               .options = options,
               .api = &api};

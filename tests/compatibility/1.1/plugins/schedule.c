/* The first `steps` steps are geometric, and no others. */
#include <gamc/schedule.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **schedule,
                          gamc_schedule_shape *shape, gamc_error *error) {
    (void)host, (void)error;
    *schedule = (void *)options;
    shape->flags = GAMC_SCHEDULE_SUMMABLE;
    return GAMC_OK;
}

static double probability(const void *schedule, uint64_t iteration) {
    return iteration < (uint64_t)gamc_integer(schedule, "steps");
}

static const gamc_option options[] = {
    {"steps", GAMC_TYPE_INTEGER, GAMC_OPTION_AT_LEAST, "100", .help = "the geometric steps"}, {0}};

static const gamc_schedule_api api = {.create = create, .probability = probability};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_SCHEDULE, "schedule", "The first steps", options, &api};

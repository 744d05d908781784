/* The checks of a schedule. */
#include "programs/validate/check.h"

#include <gamc/schedule.h>

#include <inttypes.h>

/* The first steps, then those on both sides of each power of two, which ends with UINT64_MAX. */
enum { FIRST_STEPS = 1000, BITS = 64, SAMPLES = FIRST_STEPS + 2 * BITS };

typedef struct schedule {
    const gamc_schedule_api *api;
    void *instance;
    gamc_schedule_shape shape;
    double probabilities[SAMPLES];
} schedule;

static uint64_t step_of(size_t sample) {
    if (sample < FIRST_STEPS) {
        return sample;
    }
    const uint64_t power = UINT64_C(1) << (sample - FIRST_STEPS) / 2;
    return sample % 2 ? power + (power - 1) : power;
}

static void create(gamc_subject *subject, schedule *it) {
    *it = (schedule){.api = subject->plugin->api};
    gamc_announce("create", NULL, 0);
    gamc_expect_created(it->api->create(&subject->journal.host, subject->options, &it->instance,
                                        &it->shape, &subject->error),
                        &subject->error);
    gamc_announce("probability", NULL, 0);
    for (size_t k = 0; k < SAMPLES; k++) {
        it->probabilities[k] = it->api->probability(it->instance, step_of(k));
    }
}

static void exercise(gamc_subject *subject, uint64_t seed) {
    schedule it;
    create(subject, &it);
    it.api->probability(it.instance, seed);
    gamc_expect_no_unknown(it.api->extension, it.instance);
    gamc_announce("destroy", NULL, 0);
    if (it.instance && it.api->destroy) {
        it.api->destroy(it.instance);
    }
}

static void lifecycle(gamc_subject *subject, int variant) {
    (void)variant;
    exercise(subject, 1);
    exercise(subject, 2);
}

static void range(gamc_subject *subject, int variant) {
    (void)variant;
    schedule it;
    create(subject, &it);
    for (size_t k = 0; k < SAMPLES; k++) {
        GAMC_EXPECT(it.probabilities[k] >= 0.0 && it.probabilities[k] <= 1.0,
                    "step %" PRIu64 " has the probability %g, which is not from 0 to 1", step_of(k),
                    it.probabilities[k]);
    }
}

/* A falling series has a finite sum only if k p(k) tends to 0. */
static void summable(gamc_subject *subject, int variant) {
    (void)variant;
    schedule it;
    create(subject, &it);
    if (!(it.shape.flags & GAMC_SCHEDULE_SUMMABLE)) {
        gamc_conclude(GAMC_REQUIREMENT_SKIPPED, "not claimed");
    }
    const size_t late = SAMPLES - 2;
    const size_t earlier = late - BITS / 2;
    const double late_mass = (double)step_of(late) * it.probabilities[late];
    GAMC_EXPECT(late_mass == 0.0 ||
                    late_mass < (1.0 - 1e-6) * (double)step_of(earlier) * it.probabilities[earlier],
                "it claims a finite sum, and falls no faster than 1 / k: from %g at step %" PRIu64
                " to %g at step %" PRIu64,
                it.probabilities[earlier], step_of(earlier), it.probabilities[late], step_of(late));
}

static void expect_again(const schedule *it, const void *instance, const char *when) {
    for (size_t k = SAMPLES; k-- > 0;) {
        const double again = it->api->probability(instance, step_of(k));
        GAMC_EXPECT(gamc_same_number(again, it->probabilities[k]),
                    "step %" PRIu64 " has the probability %.17g at first and %.17g %s", step_of(k),
                    it->probabilities[k], again, when);
    }
}

static void determinism(gamc_subject *subject, int variant) {
    (void)variant;
    schedule it;
    schedule twin;
    create(subject, &it);
    create(subject, &twin);
    expect_again(&it, it.instance, "later");
    expect_again(&it, twin.instance, "in a new instance");
}

static void *repeat(void *context) {
    enum { ROUNDS = 300 };
    const schedule *it = context;
    for (int round = 0; round < ROUNDS; round++) {
        expect_again(it, it->instance, "beside a second thread");
    }
    return NULL;
}

static void threads(gamc_subject *subject, int variant) {
    (void)variant;
    schedule it;
    create(subject, &it);
    gamc_run_together(repeat, &it, &it);
}

static const gamc_requirement checks[] = {
    {"lifecycle", lifecycle, 0},     {"range", range, 0},     {"summable", summable, 0},
    {"determinism", determinism, 0}, {"threads", threads, 0}, {0}};

const gamc_kind_checks gamc_schedule_requirements = {exercise, checks};

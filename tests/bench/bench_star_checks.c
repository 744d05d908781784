/* How often the checks of the radial-velocity model warn of simulated stars whose model is right,
 * and how often they find each fault. An argument picks one part by its name. */
#include "support/surveys.h"

#include <math.h>
#include <string.h>

enum { RIGHT_STARS = 400, SET_UPS = 2000, FAULTY_STARS = 100, TRANSITS = 100, MOST_NAMES = 32 };

typedef struct name_counts {
    size_t count;
    const char *names[MOST_NAMES];
    int times[MOST_NAMES];
    int stars, warned;
} name_counts;

static void count_names(name_counts *counts, const char *failed, bool warned) {
    counts->stars++;
    counts->warned += warned;
    for (const char *end = NULL; (end = strchr(failed, ' ')); failed = end + 1) {
        const char *name = TEXT("%.*s", (int)(end - failed), failed);
        size_t at = 0;
        while (at < counts->count && strcmp(counts->names[at], name) != 0) {
            at++;
        }
        REQUIRE(at < MOST_NAMES);
        counts->count += at == counts->count;
        counts->names[at] = name;
        counts->times[at]++;
    }
}

static void print_counts(const name_counts *counts) {
    printf("\n%d of %d stars have a warning (%.1f%%)\n", counts->warned, counts->stars,
           100.0 * counts->warned / counts->stars);
    for (size_t i = 0; i < counts->count; i++) {
        printf("  %-24s %4d\n", counts->names[i], counts->times[i]);
    }
}

static void false_alarms_at_set_up(void) {
    name_counts counts = {0};
    for (int seed = 1; seed <= SET_UPS; seed++) {
        const gamc_random *random = test_random((uint64_t)seed);
        const survey_star star = random_star(random);
        observe_star(&star, random);
        const char *failed = failed_at_set_up(right_model(&star));
        count_names(&counts, failed, *failed != '\0');
    }
    print_counts(&counts);
}

static void false_alarms_in_runs(void) {
    name_counts counts = {0};
    for (int seed = 1; seed <= RIGHT_STARS; seed++) {
        const gamc_random *random = test_random((uint64_t)seed);
        const survey_star star = random_star(random);
        observe_star(&star, random);
        json_t *summary = fit(TEXT("%srun: {seed: %d}", right_model(&star), seed));
        count_names(&counts, failed_checks(summary),
                    json_array_size(json_object_get(summary, "warnings")) > 0);
        json_decref(summary);
    }
    print_counts(&counts);
}

typedef enum { PLANET, TREND, ACTIVITY, SCALE, CLOCK, SHORT_PERIOD } fault_kind;

typedef struct fault {
    const char *label, *check;
    fault_kind kind;
    double size;
} fault;

static const fault faults[] = {
    {"another planet, 6 sigma", "residual_planet", PLANET, 6.0},
    {"another planet, 8 sigma", "residual_planet", PLANET, 8.0},
    {"another planet, 12 sigma", "residual_planet", PLANET, 12.0},
    {"a trend, 5 sigma", "residual_trend", TREND, 5.0},
    {"a trend, 16 sigma", "residual_trend", TREND, 16.0},
    {"activity as large as the noise", "correlated_noise", ACTIVITY, 1.0},
    {"activity 3 times the noise", "correlated_noise", ACTIVITY, 3.0},
    {"an instrument of opposite sign", "instrument_agreement", SCALE, -2.0},
    {"an instrument with no signal", "instrument_agreement", SCALE, -1.0},
    {"a clock a tenth of an orbit off", "instrument_agreement", CLOCK, 0.1},
    {"a period of 0.2 to 0.5 d", "short_period_alias", SHORT_PERIOD, 0.0}};

/* Sigmas are those of a fit with nothing else free. */
static void add_fault(const fault *own, const gamc_random *random, survey_star *star) {
    const double noise = amplitude_at(star, sqrt(0.5 * star->count));
    switch (own->kind) {
    case PLANET:
        star->planets[star->planets[1].period > 0.0 ? 2 : 1] = random_orbit(
            random, log_uniform(random, 1.5, star->span / 3.0), amplitude_at(star, own->size), 0.1);
        break;
    case TREND:
        star->slope = own->size * noise * sqrt(12.0 / star->count) / star->span;
        break;
    case ACTIVITY:
        star->activity = own->size * noise;
        star->activity_time = log_uniform(random, 2.0, 20.0);
        break;
    case SCALE:
    case CLOCK:
        star->instruments = star->instruments > 1 ? star->instruments : 2;
        star->scale_error = own->kind == SCALE ? own->size : 0.0;
        star->clock_error = own->kind == CLOCK ? own->size * star->planets[0].period : 0.0;
        break;
    case SHORT_PERIOD:
        star->planets[0].period = log_uniform(random, 0.2, 0.5);
        star->planets[0].e = 0.0;
    }
}

static void power(void) {
    printf("\n%-34s %6s %6s %12s\n", "fault", "stars", "named", "any warning");
    for (const fault *own = faults; own < faults + sizeof faults / sizeof *faults; own++) {
        int named = 0;
        int warned = 0;
        for (int seed = 1; seed <= FAULTY_STARS; seed++) {
            const gamc_random *random = test_random((uint64_t)seed);
            survey_star star = random_star(random);
            const char *model = right_model(&star);
            add_fault(own, random, &star);
            observe_star(&star, random);
            const char *failed = failed_at_set_up(model);
            named += strstr(failed, own->check) != NULL;
            warned += *failed != '\0';
        }
        printf("%-34s %6d %6d %12d\n", own->label, FAULTY_STARS, named, warned);
    }
}

static void distant_transits(void) {
    const double far = 5.0; /* standard deviations */
    int converged = 0;
    int far_off = 0;
    for (int seed = 1; seed <= TRANSITS; seed++) {
        double period = 0.0;
        const char *model = observe_distant_transit(test_random((uint64_t)seed), &period);
        json_t *summary = fit(TEXT("%srun: {seed: %d}", model, seed));
        if (json_is_true(json_object_get(summary, "converged"))) {
            converged++;
            far_off += fabs(summary_value(summary, "P.1", "mean") - period) >
                       far * summary_value(summary, "P.1", "sd");
        }
        json_decref(summary);
    }
    printf("\n%d of %d converge, and %d of those are over %g sd off\n", converged, TRANSITS,
           far_off, far);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(false_alarms_at_set_up),
                               TEST(false_alarms_in_runs),
                               TEST(power),
                               TEST(distant_transits),
                               {0}};
    return run_suite(argc, argv, cases);
}

#include "support/surveys.h"

#include <gamc/sdk/variates.h>

#include <math.h>
#include <stdlib.h>

static const double turn = 2.0 * M_PI;
static const double year = 365.25;
static const double typical_uncertainty = 2.0;

static double uniform(const gamc_random *random, double lower, double upper) {
    return lower + (upper - lower) * gamc_uniform(random);
}

double log_uniform(const gamc_random *random, double lower, double upper) {
    return lower * pow(upper / lower, gamc_uniform(random));
}

static double velocity_of(const true_orbit *path, double time) {
    const double mean = turn * remainder((time - path->periastron) / path->period, 1.0);
    double anomaly = copysign(M_PI, mean);
    for (int step = 0; step < 30; step++) {
        anomaly -= (anomaly - path->e * sin(anomaly) - mean) / (1.0 - path->e * cos(anomaly));
    }
    const double f = atan2(sqrt(1.0 - path->e * path->e) * sin(anomaly), cos(anomaly) - path->e);
    return path->amplitude * (cos(f + path->omega) + path->e * cos(path->omega));
}

static int by_time(const void *left, const void *right) {
    const double difference = *(const double *)left - *(const double *)right;
    return (difference > 0.0) - (difference < 0.0);
}

/* A star is up for eight months a year, and is seen within three hours of midnight. */
static double *draw_times(const survey_star *star, const gamc_random *random) {
    const double season = 240.0;
    const int each_night = star->cadence == SEVERAL_A_NIGHT ? 3 : 1;
    double *times = gamc_doubles(test_arena(), (size_t)star->count);
    REQUIRE(times);
    double night = 0.0;
    for (int i = 0; i < star->count; i++) {
        if (i % each_night == 0) {
            do {
                night = floor(uniform(random, 0.0, star->span));
            } while (star->cadence != ANY_TIME && fmod(night, year) > season);
        }
        times[i] = night + (star->cadence == ANY_TIME ? gamc_uniform(random)
                                                      : uniform(random, 0.575, 0.825));
    }
    qsort(times, (size_t)star->count, sizeof *times, by_time);
    return times;
}

static double signal_at(const survey_star *star, double time) {
    const double since = time - 0.5 * star->span;
    double velocity = since * (star->slope + since * star->curvature);
    for (int j = 0; j < MOST_SURVEY_PLANETS && star->planets[j].period > 0.0; j++) {
        velocity += velocity_of(&star->planets[j], time);
    }
    return velocity;
}

void observe_star(const survey_star *star, const gamc_random *random) {
    const double between_offsets = 300.0;
    const int instruments = star->instruments > 1 ? star->instruments : 1;
    const double *times = draw_times(star, random);
    FILE *file = fopen("star.csv", "w");
    REQUIRE(file);
    (void)fprintf(file, "time,rv [m/s],err,instrument\n");
    double activity = 0.0;
    for (int i = 0; i < star->count; i++) {
        const int instrument = star->in_sequence ? i * instruments / star->count : i % instruments;
        const bool last = instrument == instruments - 1;
        if (star->activity > 0.0) {
            const double kept = i > 0 ? exp((times[i - 1] - times[i]) / star->activity_time) : 0.0;
            activity =
                kept * activity + star->activity * sqrt(1.0 - kept * kept) * gamc_normal(random);
        }
        const double uncertainty = typical_uncertainty * uniform(random, 0.75, 1.25);
        double noise = hypot(uncertainty, star->jitter) * gamc_normal(random);
        if (star->dof > 0.0) {
            noise /= sqrt(gamc_chi_squared(random, star->dof) / star->dof);
        }
        const double signal = signal_at(star, times[i]) * (last ? 1.0 + star->scale_error : 1.0);
        (void)fprintf(file, "%.6f,%.4f,%.4f,%c\n",
                      SURVEY_START + times[i] + (last ? star->clock_error : 0.0),
                      star->offset + between_offsets * instrument + signal + activity + noise,
                      uncertainty, 'A' + instrument);
    }
    REQUIRE(fclose(file) == 0);
}

double amplitude_at(const survey_star *star, double sigmas) {
    return sigmas * hypot(typical_uncertainty, star->jitter) * sqrt(2.0 / star->count);
}

true_orbit random_orbit(const gamc_random *random, double period, double amplitude, double e) {
    const double omega = uniform(random, 0.0, turn);
    return (true_orbit){period, amplitude, e, omega, uniform(random, 0.0, period)};
}

survey_star random_star(const gamc_random *random) {
    const int each_instrument = 15; /* velocities, at least */
    const int for_two_planets = 50;
    survey_star star = {0};
    star.cadence = (cadence)(CADENCES * gamc_uniform(random));
    star.count = (int)log_uniform(random, star.cadence == SEVERAL_A_NIGHT ? 60.0 : 20.0, 200.0);
    star.span = log_uniform(random, 150.0, 3000.0);
    star.instruments =
        1 + (int)(gamc_uniform(random) *
                  fmin(MOST_SURVEY_INSTRUMENTS, floor((double)star.count / each_instrument)));
    star.in_sequence = gamc_uniform(random) < 0.5;
    star.jitter = gamc_uniform(random) < 0.25 ? 0.0 : log_uniform(random, 0.5, 5.0);
    star.dof = gamc_uniform(random) < 0.2 ? uniform(random, 3.0, 8.0) : 0.0;
    star.offset = uniform(random, -3e4, 3e4);
    const int nights = star.cadence == SEVERAL_A_NIGHT ? star.count / 3 : star.count;
    const int planets = nights >= for_two_planets && gamc_uniform(random) < 0.6 ? 2 : 1;
    double period = log_uniform(random, 1.5, star.span / (planets == 2 ? 24.0 : 3.0));
    for (int j = 0; j < planets; j++) {
        const double amplitude = amplitude_at(&star, log_uniform(random, 15.0, 100.0));
        const double e = 0.6 * pow(gamc_uniform(random), 2.0);
        star.planets[j] = random_orbit(random, period, amplitude, e);
        period *= log_uniform(random, 2.5, 8.0);
    }
    return star;
}

const char *right_model(const survey_star *star) {
    int planets = 0;
    while (planets < MOST_SURVEY_PLANETS && star->planets[planets].period > 0.0) {
        planets++;
    }
    return star_model_line(TEXT("data: star.csv, jitter: %s, likelihood: %s",
                                star->jitter > 0.0 ? "true" : "false",
                                star->dof > 0.0 ? "student-t" : "normal"),
                           TEXT("%d", planets));
}

const char *observe_distant_transit(const gamc_random *random, double *period) {
    const double error = 0.002;
    const double transit = -uniform(random, 1500.0, 4000.0);
    *period = log_uniform(random, 3.0, 30.0);
    /* With omega at 90 degrees, periastron is conjunction. */
    const true_orbit path = {*period, log_uniform(random, 5.0, 30.0), 0.0, M_PI_2, transit};
    observe_star(&(survey_star){.count = 40, .span = 230.0, .cadence = NIGHTLY, .planets = {path}},
                 random);
    return star_model_line("data: star.csv, circular: true, jitter: false",
                           TEXT("[{conjunction: {normal: [%.5f, %g]}}]",
                                SURVEY_START + transit + error * gamc_normal(random), error));
}

const char *failed_at_set_up(const char *model) {
    fixture *f = open_fixture(model);
    const gamc_checks checks = gamc_merge_checks(&f->journal.checks, test_arena());
    const char *names = "";
    for (uint64_t i = 0; i < checks.count; i++) {
        if (checks.items[i].outcome != GAMC_CHECK_PASSED) {
            names = TEXT("%s%s ", names, checks.items[i].name);
        }
    }
    close_fixture(f);
    return names;
}

const char *failed_checks(const json_t *summary) {
    const json_t *checks = json_object_get(summary, "checks");
    const char *names = "";
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const json_t *check = json_array_get(checks, i);
        if (!json_is_true(json_object_get(check, "passed"))) {
            names = TEXT("%s%s ", names, json_string_value(json_object_get(check, "name")));
        }
    }
    return names;
}

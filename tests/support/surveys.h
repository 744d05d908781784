/* Stars as a survey would see them: at night, in seasons, with several instruments, and with the
 * faults that the checks of the radial-velocity model look for. */
#ifndef TESTS_SURVEYS_H
#define TESTS_SURVEYS_H

#include "support/program.h"
#include "support/stars.h"

enum { MOST_SURVEY_PLANETS = 3, MOST_SURVEY_INSTRUMENTS = 3 };
#define SURVEY_START 2459000.0

typedef enum { ANY_TIME, NIGHTLY, SEVERAL_A_NIGHT, CADENCES } cadence;

typedef struct true_orbit {
    double period, amplitude, e, omega;
    double periastron; /* in days from SURVEY_START */
} true_orbit;

typedef struct survey_star {
    int count;
    double span;
    cadence cadence;
    int instruments;  /* named A, B and C; 0 means 1 */
    bool in_sequence; /* each replaces the last; or else they take turns */
    double jitter;    /* beside uncertainties of 1.5 to 2.5 m/s */
    double dof;       /* of Student-t noise, or 0 */
    double offset;    /* the first instrument's */
    double slope, curvature;
    double activity, activity_time; /* the sd and the time of Ornstein-Uhlenbeck noise */
    /* The last instrument sees the signal times 1 + scale_error, and its clock is off. */
    double scale_error, clock_error;
    true_orbit planets[MOST_SURVEY_PLANETS]; /* until a period of 0 */
} survey_star;

/* Writes star.csv. */
void observe_star(const survey_star *star, const gamc_random *random);

double log_uniform(const gamc_random *random, double lower, double upper);
/* The amplitude that a star's velocities measure to so many sigma. */
double amplitude_at(const survey_star *star, double sigmas);
true_orbit random_orbit(const gamc_random *random, double period, double amplitude, double e);

/* 20 to 200 velocities of one or two well-detected planets, with everything else varied too. */
survey_star random_star(const gamc_random *random);
/* A `model:` line that is right for a star without faults. */
const char *right_model(const survey_star *star);

/* 40 velocities of a planet that transited some ten spans before them. Gives its `model:` line. */
const char *observe_distant_transit(const gamc_random *random, double *period);

/* The names of the checks that fail before any draw, each followed by a space. */
const char *failed_at_set_up(const char *model);
/* The same for a run's summary. */
const char *failed_checks(const json_t *summary);

#endif

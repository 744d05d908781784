/* A kernel on trial: the evaluations that it asks for, and how fast it forgets where it was. */
#ifndef AUTO_TRIAL_H
#define AUTO_TRIAL_H

#include <gamc/ext/archive.h>
#include <gamc/sdk/arena.h>
#include <gamc/target.h>

/* It points to itself, so it cannot be copied. */
typedef struct trial {
    gamc_target target; /* for the kernel; it counts, and passes each call on */
    const gamc_target *real;
    double evaluations; /* in densities, with derivatives at what they usually cost */

    /* The latest steps, in a ring. */
    size_t n, capacity;
    uint64_t steps;
    double *positions; /* coordinate by coordinate */
    double *log_densities;
    double *costs;
    double *diverged;
    double charged; /* the evaluations up to the last step */
} trial;

/* Check the arena afterwards. */
void trial_open(trial *record, gamc_arena *arena, const gamc_target *real, size_t capacity);
void trial_add(trial *record, const double *x, double log_density, bool diverged);
size_t trial_length(const trial *record);
/* Step k of those kept, the oldest first. It gives the log density. */
double trial_point(const trial *record, size_t k, double *x);

typedef struct verdict {
    double evaluations_a_step;
    double steps_a_draw;       /* for each effective draw of the slowest coordinate */
    double usual_steps_a_draw; /* the same from lag 1 alone, which one long stay does not sway */
    double divergences;        /* their share of the steps */
} verdict;

/* `scratch` holds `capacity` numbers. */
verdict trial_verdict(const trial *record, double *scratch);
void trial_archive(trial *record, const gamc_archive *archive);

#endif

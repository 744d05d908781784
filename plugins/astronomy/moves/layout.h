/* How the moves divide a star's parameters. docs/methods/weak-signals.md has the method.
 *
 * The velocity is linear in some: the offsets, the trend, and one or two for each planet. Each of
 * those has a column over the data. A planet's other parameters are its place. All the rest belong
 * to the noise. */
#ifndef ASTRONOMY_LAYOUT_H
#define ASTRONOMY_LAYOUT_H

#include "amplitude.h"
#include "astronomy/search/fit.h"

enum { MOST_NOISE_PARAMETERS = 24 };

/* With two columns, omega is not part of the place, and the phase is the mean anomaly in the middle
 * of the data. A circular orbit then has no phase either. */
enum { PLACE_PERIOD, PLACE_E, PLACE_OMEGA, PLACE_PHASE, PLACE_SIZE };

typedef struct orbit_place {
    double at[PLACE_SIZE];
} orbit_place;

/* Planets with the same priors. The moves take them as a set, with no order. */
typedef struct planet_class {
    size_t count, members[MOST_PLANETS]; /* by their periods in the best fit */
    size_t width;                        /* its columns */
    phase_kind phase;                    /* with one column */
    prior priors[PLACE_SIZE], amplitude;
    double log_constants[PLACE_SIZE], amplitude_log_constant;
    amplitude_mixture stand_in;
    double peak_width;   /* in frequency */
    double finest_scale; /* of a local step, as a part of the widest */
} planet_class;

/* An offset, a term of the trend, or any other linear parameter that is not a planet's. */
typedef struct linear_term {
    size_t at;
    double mean, sd; /* of the normal that stands for its prior */
    double log_constant;
} linear_term;

typedef struct move_layout {
    const star_system *system;
    const search_result *searched;
    const rival_list *rivals;
    const start_distribution *starts;

    size_t planet_count, class_count;
    planet_class *classes;
    size_t class_of[MOST_PLANETS], first_column[MOST_PLANETS];
    /* The planets that the chart keeps in order are not all of one class, so the moves keep it. */
    bool keeps_order;
    double log_labellings; /* of the ways in which one set of planets is a point of the prior */

    size_t term_count;
    linear_term *terms;
    size_t noise_count, noise[MOST_NOISE_PARAMETERS];
    double noise_log_constant;

    /* Columns are in the order of the observations, and padded to `size`. Column 0 is the data,
     * less the fixed terms and the others' means. The terms follow, and then the planets. */
    size_t size, column_count;
    double *time, *term_columns;
    /* For each observation, what a Student-t's weight is in the best fit. Otherwise 1. */
    double *usual_weights;
} move_layout;

static inline const planet_class *class_of(const move_layout *layout, size_t j) {
    return &layout->classes[layout->class_of[j]];
}

static inline bool has_weak_signal(const move_layout *layout) {
    for (size_t j = 0; j < layout->planet_count; j++) {
        if (is_weak_signal(layout->searched, j)) {
            return true;
        }
    }
    return false;
}

/* Then the posterior has few peaks, and the moves are there for the shape of an orbit. */
static inline bool has_only_clear_orbits(const move_layout *layout) {
    return !has_weak_signal(layout) && !has_process(layout->system);
}

/* Whether a parameter is free, and neither a planet's nor a linear term. */
bool is_noise_parameter(const star_system *system, size_t at);

/* The layout lies in `arena`, and points to the arguments. The first rival is the best fit. */
gamc_status make_layout(const star_system *system, const search_result *searched,
                        const rival_list *rivals, const start_distribution *starts,
                        gamc_arena *arena, move_layout *layout, gamc_error *error);

#endif

/* Stars for the radial-velocity model: the shared ones that have references, and simulated ones. */
#ifndef TESTS_STARS_H
#define TESTS_STARS_H

#include "support/fixture.h"

typedef struct known_star {
    const char *name;    /* of its reference */
    const char *options; /* the model's, but for the planets */
    const char *rough_periods;
    const char *count;
} known_star;

enum { KNOWN_STAR_COUNT = 5 };
extern const known_star known_stars[KNOWN_STAR_COUNT];

/* A pipeline's `model:` line. `options` is the inside of a YAML mapping. */
const char *star_model_line(const char *options, const char *planets);

/* Writes star.csv, from the inside of a `simulate:` mapping. */
void simulate_star(const char *truth);

/* The quantities that the model reports at a point. They last until the test ends. */
const double *reported_at(fixture *f, const double *x);
/* One of them, by name, where the coordinates are zero: at the best fit. */
double reported_at_centre(fixture *f, const char *name);

#endif

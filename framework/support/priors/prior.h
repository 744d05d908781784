/* The prior of one parameter: a fixed value, or a normalised density on a finite range. */
#ifndef GAMC_SUPPORT_PRIOR_H
#define GAMC_SUPPORT_PRIOR_H

#include <gamc/random.h>

#include <math.h>

typedef enum {
    PRIOR_FIXED,    /* at `lower`, which is also `upper` */
    PRIOR_UNIFORM,  /* on the range */
    PRIOR_CIRCLE,   /* uniform on one turn, which may be moved; its middle stays in [a, a + 2 pi) */
    PRIOR_JEFFREYS, /* 1 / (x + a); log-uniform where a = 0 */
    PRIOR_NORMAL,   /* mean a, standard deviation b */
    PRIOR_BETA,     /* shapes a and b, stretched over the range */
    PRIOR_RAYLEIGH  /* x exp(-x^2 / 2 a^2), from 0 */
} prior_kind;

typedef struct prior {
    prior_kind kind;
    double lower, upper;
    double a, b;
} prior;

/* A range within this part of a turn is a whole turn, as 0 to 6.2832 is. */
#define TURN_TOLERANCE 1e-4

static inline prior fixed_at(double value) {
    return (prior){.kind = PRIOR_FIXED, .lower = value, .upper = value};
}

/* With a knee of 1, in days or m/s. */
static inline prior modified_jeffreys(double lower, double upper) {
    return (prior){PRIOR_JEFFREYS, lower, upper, .a = 1.0};
}

static inline prior uniform_about(double centre, double half_width) {
    return (prior){PRIOR_UNIFORM, .lower = centre - half_width, .upper = centre + half_width};
}

static inline prior whole_circle(void) {
    return (prior){.kind = PRIOR_CIRCLE, .upper = 2.0 * M_PI};
}

/* The width of a PRIOR_JEFFREYS in ln(x + a), where it is flat. */
static inline double jeffreys_log_range(const prior *distribution) {
    return log1p((distribution->upper - distribution->lower) /
                 (distribution->lower + distribution->a));
}

/* The prior of x - zero. */
prior prior_counted_from(const prior *distribution, double zero);

/* The logarithm of the factor that normalises the density as the kinds above give it. A normal's
 * is exp(-z^2 / 2), and a beta's is u^(a-1) (1 - u)^(b-1) with u on (0, 1). */
double prior_log_constant(const prior *distribution);
/* Without that constant, for a value within the range. */
double prior_log_density(const prior *distribution, double value);
double prior_draw(const prior *distribution, const gamc_random *random);
/* `value` if it is strictly within the range; otherwise a value a little inside the nearer end. */
double prior_admit(const prior *distribution, double value);
/* The angle, or time, that is a whole number of cycles from `value` and nearest to `centre`. */
double nearest_cycle(double value, double cycle, double centre);
/* The same angle, within the turn that a PRIOR_CIRCLE covers. */
double into_circle(const prior *distribution, double angle);
/* The part of the range that holds nearly all the mass. */
prior prior_bulk(const prior *distribution);

/* As lgamma, and safe on any thread. */
double log_gamma(double x);

#endif

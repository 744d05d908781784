/* The proposal q: a mixture of multivariate Student-t components. After the fitted ones comes a
 * guard, a light component with very heavy tails, which bounds target / q far from the fit.
 *
 * A set of points is stored coordinate by coordinate: x[i] of point k is points[i * stride + k].
 * Counts of points are multiples of GAMC_MAX_LANES. */
#ifndef GAMC_SHARED_MIXTURE_H
#define GAMC_SHARED_MIXTURE_H

#include "support/simd/vector.h"

#include <gamc/ext/archive.h>
#include <gamc/ext/mixture.h>
#include <gamc/random.h>
#include <gamc/sdk/arena.h>

/* Without the guard. */
enum { MOST_COMPONENTS = GAMC_MAX_MIXTURE_COMPONENTS - 1 };
/* Beyond this ratio of target to q, local moves free the chain sooner than a better fit would. */
enum { LARGEST_COUNTED_RATIO = 50 };

typedef struct component {
    double *centre;
    double *factor;  /* L, as in dense.h */
    double *inverse; /* L^-1, stored alike */
    double weight;
    double degrees;
    double log_determinant; /* of L */
    double log_height;      /* of weight * density at the centre */
} component;

typedef struct mixture {
    size_t n;
    uint64_t count; /* without the guard, which is parts[count] */
    uint64_t capacity;
    const struct mixture_lanes *lanes;
    component parts[MOST_COMPONENTS + 1];
} mixture;

static inline double component_parameters(size_t n) {
    return 0.5 * (double)(n + 1) * (double)(n + 2);
}

/* Check the arena afterwards. Each starts as a standard one. */
component component_create(gamc_arena *arena, size_t n);
mixture mixture_create(gamc_arena *arena, size_t n, size_t capacity);
/* Makes room for at least this many components, and the guard. */
void mixture_reserve(gamc_arena *arena, mixture *q, size_t capacity);

void component_copy(size_t n, const component *from, component *to);
void mixture_copy(const mixture *from, mixture *to);
void mixture_copy_with_guard(const mixture *from, mixture *to);
/* After a change of the factor. It calls component_update_height. */
void component_update(size_t n, component *part);
/* After a change of the weight, the degrees or the log determinant. */
void component_update_height(size_t n, component *part);
/* In place: z becomes centre + L z. */
void component_place(size_t n, const component *part, double *z);
/* |L^-1 (x - centre)|^2, from the factor alone. It leaves L^-1 (x - centre) in `whitened`. */
double component_distance(size_t n, const component *part, const double *x, double *whitened);

/* x = centre + L z sqrt(v / chi^2), for a standard normal z and v degrees of freedom. */
void component_draw(size_t n, const component *part, const gamc_random *random, double *x);
/* The log of the weighted sum of `count` components at one point. It fills each one's distance and
 * share, as in a point_set. `scratch` has n numbers. */
double components_log_density(size_t n, size_t count, const component *parts, const double *x,
                              double *scratch, double *distances, double *shares);
/* The same for q, with its guard. */
double mixture_log_density(const mixture *q, const double *x, double *scratch, double *distances,
                           double *shares);
/* The same, where only log q is wanted. */
double mixture_log_q(const mixture *q, const double *x, double *scratch);
/* The index of a component, drawn by its weight. */
size_t mixture_pick(const mixture *q, const gamc_random *random);
/* A Student-t preconditioned Crank-Nicolson step from x to y, which is reversible with respect to
 * q. It picks a component by its share of q(x), and with d the distance of x from it:
 *
 *     y = centre + sqrt(1 - rho^2) (x - centre) + rho sqrt((v + d) / chi2(v + n)) L z
 *
 * `distances` and `shares` are those at x. */
void mixture_step_locally(const mixture *q, const gamc_random *random, double rho, const double *x,
                          const double *distances, const double *shares, double *y);
void component_archive(size_t n, component *part, const gamc_archive *archive);
void mixture_archive(mixture *q, const gamc_archive *archive);

typedef struct point_set {
    size_t count, stride;
    double *points;
    double *distances; /* |L^-1 (x - centre)|^2, a row for each component */
    double *shares;    /* each component's share of q(x), a row each */
    double *log_q;
} point_set;

/* With room for `rows` components. Check the arena afterwards. */
point_set point_set_create(gamc_arena *arena, size_t n, size_t rows, size_t capacity);

/* The vectors of points that are measured at once, and the scratch that takes for each dimension.
 */
enum { MEASURED_BLOCKS = 4, SCRATCH_A_DIMENSION = MEASURED_BLOCKS * GAMC_MAX_LANES };
enum { MOST_DRAWN_AT_ONCE = 64 };
/* Fills the set with draws from q, their shares and log q, and copies them into `points`, one after
 * another. `scratch` has n * SCRATCH_A_DIMENSION numbers. */
void mixture_draw_set(const mixture *q, const gamc_random *random, point_set *set, double *scratch,
                      double *points);

/* Sums over a sample, with s a point's weight times a component's share of it. */
typedef struct component_share {
    double worth, squares; /* of s, and of s^2 */
    double excess;         /* of s times the residual */
    double total;          /* of the weights in the component */
} component_share;

typedef struct mixture_lanes {
    /* Turns point k, a vector z, into centre + radii[k] L z of the component `chosen[k]`. */
    void (*place)(const mixture *q, const double *chosen, const double *radii, point_set *set);
    /* Fills the distances to the first `rows` components. `scratch` has n * SCRATCH_A_DIMENSION. */
    void (*measure)(const mixture *q, size_t rows, point_set *set, double *scratch);
    /* From those distances, fills the shares and log q of the first `rows` components alone. */
    void (*weigh)(const mixture *q, size_t rows, point_set *set);
    /* The sum of weights[k] exp(log_p[k] - log_q[k] - shift), each ratio softly capped. */
    double (*ratio_sum)(const point_set *set, const double *weights, const double *log_p,
                        double shift);
    /* Gives each point its weight in component k: its own, times k's share of it, times its
     * residual if there are any, times (v + n) / (v + distance). */
    component_share (*weigh_for_component)(const mixture *q, size_t k, const point_set *set,
                                           const double *weights, const double *residuals,
                                           double *result);
    /* With d = x - centre, the sums of weight d and of weight d d'. */
    void (*sum_offsets)(size_t n, const point_set *set, const double *weights, const double *centre,
                        double *result);
    void (*sum_products)(size_t n, const point_set *set, const double *weights,
                         const double *centre, double *products);
} mixture_lanes;

GAMC_VECTOR_DECLARE(const mixture_lanes, mixture_lanes);

#endif

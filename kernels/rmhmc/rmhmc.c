/* Riemannian manifold Hamiltonian Monte Carlo (Girolami and Calderhead 2011), with
 *
 *     H(x, p) = -log density + log det G(x) / 2 + p' G(x)^-1 p / 2
 *
 * The generalised leapfrog has two implicit stages, each solved by iteration:
 *
 *     q  = p - h/2 dH/dx(x, q)
 *     x* = x + h/2 (G(x)^-1 + G(x*)^-1) q
 *     p* = q - h/2 dH/dx(x*, q)
 *
 * Detailed balance needs the iteration to find the way back too, which it may not. So each step is
 * also solved in reverse, and one that does not return is rejected (Lelievre, Santet and Stoltz
 * 2023). */
#include "broyden.h"
#include "sdk/kernel/sizing.h"
#include "shared/geometry/manifold.h"

/* In the metric's norm, in which the target is about one unit wide. */
static const double RETURNED = 1e-4;

enum { STEP_SIZE, LEAPFROGS, ABANDONED, STATISTIC_COUNT };

typedef struct rmhmc {
    gamc_manifold manifold;
    uint64_t most_steps;
    double *statistics;

    broyden solver;
    gamc_local_point trial;
    double *momentum, *midway;     /* p and q */
    double *origin, *first_midway; /* what the way back must find */
    double *straight;              /* the move in a constant metric, in its units */
    double *base_force, *velocity, *unknown;
} rmhmc;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    (void)host;
    GAMC_TRY(gamc_manifold_create(sizeof(rmhmc),
                                  GAMC_GRADIENT | GAMC_METRIC | GAMC_METRIC_DERIVATIVES, options,
                                  setup, instance, error));
    rmhmc *kernel = *instance;
    gamc_arena *arena = &kernel->manifold.arena;
    const size_t n = kernel->manifold.n;
    kernel->most_steps = (uint64_t)gamc_integer(options, "max_leapfrogs");
    kernel->trial = gamc_manifold_point(&kernel->manifold, GAMC_METRIC);
    kernel->solver = broyden_create(arena, n);
    double **vectors[] = {&kernel->momentum,     &kernel->midway,   &kernel->origin,
                          &kernel->first_midway, &kernel->straight, &kernel->base_force,
                          &kernel->velocity,     &kernel->unknown};
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++) {
        *vectors[i] = gamc_doubles(arena, n);
    }
    static const char *const names[] = {
        [STEP_SIZE] = "stepsize__", [LEAPFROGS] = "n_leapfrog__", [ABANDONED] = "abandoned__"};
    shape->statistic_count = STATISTIC_COUNT;
    shape->statistic_names = names;
    gamc_suggest_length(shape, n, 500, 2000);
    return gamc_arena_check(arena, error);
}

/* velocity = G^-1 momentum */
static void find_velocity(size_t n, const gamc_local_point *point, const double *momentum,
                          double *velocity) {
    gamc_copy(n, momentum, velocity);
    gamc_factor_solve(n, point->factor, velocity);
    gamc_factor_solve_transposed(n, point->factor, velocity);
}

static double energy(rmhmc *kernel, const gamc_local_point *point) {
    const size_t n = kernel->manifold.n;
    find_velocity(n, point, kernel->momentum, kernel->velocity);
    return point->log_determinant - point->log_density +
           0.5 * gamc_dot(n, kernel->momentum, kernel->velocity);
}

/* The part of -dH/dx that does not depend on the momentum. */
static void find_base_force(rmhmc *kernel, const gamc_local_point *point) {
    const size_t n = kernel->manifold.n;
    double *inverse = kernel->manifold.inverse;
    gamc_factor_inverse(n, point->factor, inverse);
    for (size_t k = 0; k < n; k++) {
        kernel->base_force[k] =
            point->gradient[k] - 0.5 * gamc_dot(n * n, inverse, point->derivatives + k * n * n);
    }
}

/* impulse = -h/2 dH/dx(point, midway) */
static void find_impulse(rmhmc *kernel, const gamc_local_point *point, double h, double *impulse) {
    const size_t n = kernel->manifold.n;
    double *product = kernel->manifold.drift;
    find_velocity(n, point, kernel->midway, kernel->velocity);
    for (size_t k = 0; k < n; k++) {
        gamc_multiply(n, n, point->derivatives + k * n * n, kernel->velocity, product);
        impulse[k] =
            0.5 * h * (kernel->base_force[k] + 0.5 * gamc_dot(n, kernel->velocity, product));
    }
}

/* An implicit stage. Its unknown u is a change, in the units of G = L L' at the
 * step's first point. */
typedef struct stage {
    rmhmc *kernel;
    const gamc_local_point *point;
    double h;
} stage;

/* q = p + L u */
static gamc_status map_momentum(void *context, const double *u, double *image, gamc_error *error) {
    (void)error;
    const stage *at = context;
    rmhmc *kernel = at->kernel;
    const size_t n = kernel->manifold.n;
    gamc_copy(n, u, kernel->midway);
    gamc_factor_multiply(n, at->point->factor, kernel->midway);
    gamc_add_scaled(n, 1.0, kernel->momentum, kernel->midway);
    find_impulse(kernel, at->point, at->h, image);
    gamc_factor_solve(n, at->point->factor, image);
    return GAMC_OK;
}

/* x* = x + L'^-1 u */
static gamc_status map_position(void *context, const double *u, double *image, gamc_error *error) {
    const stage *at = context;
    rmhmc *kernel = at->kernel;
    const size_t n = kernel->manifold.n;
    gamc_local_point *trial = &kernel->trial;
    gamc_copy(n, u, trial->position);
    gamc_factor_solve_transposed(n, at->point->factor, trial->position);
    gamc_add_scaled(n, 1.0, at->point->position, trial->position);
    GAMC_TRY(gamc_manifold_evaluate(&kernel->manifold, trial, error));
    find_velocity(n, trial, kernel->midway, image);
    gamc_factor_multiply_transposed(n, at->point->factor, image);
    for (size_t i = 0; i < n; i++) {
        image[i] = 0.5 * (kernel->straight[i] + at->h * image[i]);
    }
    return GAMC_OK;
}

/* Solves the two implicit stages, and leaves q in `midway` and x* in `trial`. */
static gamc_status solve_stages(rmhmc *kernel, const gamc_local_point *point, double h,
                                gamc_error *error) {
    const size_t n = kernel->manifold.n;
    stage context = {kernel, point, h};
    double *u = kernel->unknown;
    memset(u, 0, n * sizeof *u);
    GAMC_TRY(broyden_solve(&kernel->solver, map_momentum, &context, u, error));
    gamc_copy(n, kernel->midway, kernel->straight);
    gamc_factor_solve(n, point->factor, kernel->straight);
    gamc_scale(n, h, kernel->straight);
    gamc_copy(n, kernel->straight, u);
    return broyden_solve(&kernel->solver, map_position, &context, u, error);
}

/* Whether `found` is `expected`, which this overwrites, in the units that `whiten` gives. */
static bool returned(size_t n, const gamc_local_point *point,
                     void (*whiten)(size_t, const double *, double *), const double *found,
                     double *expected) {
    gamc_add_scaled(n, -1.0, found, expected);
    whiten(n, point->factor, expected);
    return gamc_dot(n, expected, expected) < RETURNED * RETURNED;
}

/* Moves `there` and the momentum one step on from `from`, which may be `there` itself. */
static gamc_status leapfrog(rmhmc *kernel, const gamc_local_point *from, double h,
                            gamc_error *error) {
    const size_t n = kernel->manifold.n;
    gamc_local_point *to = &kernel->manifold.there;
    gamc_copy(n, from->position, kernel->origin);
    GAMC_TRY(solve_stages(kernel, from, h, error));
    gamc_copy(n, kernel->trial.position, to->position);
    GAMC_TRY(gamc_manifold_evaluate(&kernel->manifold, to, error));
    find_base_force(kernel, to);
    find_impulse(kernel, to, h, kernel->momentum);
    gamc_add_scaled(n, 1.0, kernel->midway, kernel->momentum);

    gamc_copy(n, kernel->midway, kernel->first_midway);
    GAMC_TRY(solve_stages(kernel, to, -h, error));
    return returned(n, to, gamc_factor_solve, kernel->midway, kernel->first_midway) &&
                   returned(n, to, gamc_factor_multiply_transposed, kernel->trial.position,
                            kernel->origin)
               ? GAMC_OK
               : GAMC_REJECTED;
}

static gamc_status propose(gamc_manifold *manifold, double *log_ratio, gamc_error *error) {
    rmhmc *kernel = (rmhmc *)manifold;
    const gamc_local_point *point = &manifold->here;
    gamc_normals(manifold->random, manifold->n, kernel->momentum);
    gamc_factor_multiply(manifold->n, point->factor, kernel->momentum);
    const double first_energy = energy(kernel, point);
    /* A random length keeps the trajectory from matching a period of the target. */
    const uint64_t steps =
        1 + (uint64_t)(gamc_uniform(manifold->random) * (double)kernel->most_steps);
    find_base_force(kernel, point);
    kernel->statistics[ABANDONED] = 1.0;
    for (uint64_t i = 0; i < steps; i++) {
        kernel->statistics[LEAPFROGS] += 1.0;
        GAMC_TRY(leapfrog(kernel, point, manifold->tuner.step_size, error));
        point = &manifold->there;
    }
    kernel->statistics[ABANDONED] = 0.0;
    *log_ratio = first_energy - energy(kernel, point);
    return GAMC_OK;
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    rmhmc *kernel = instance;
    kernel->statistics = state->statistics;
    state->statistics[LEAPFROGS] = state->statistics[ABANDONED] = 0.0;
    return gamc_manifold_step(&kernel->manifold, propose, state, error);
}

static const gamc_option options[] = {
    {.name = "max_leapfrogs",
     .type = GAMC_TYPE_INTEGER,
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
     .default_value = "4",
     .minimum = 1,
     .maximum = 10000,
     .help = "the most leapfrog steps in a trajectory; each takes from 1 to this many"},
    GAMC_STEP_OPTIONS("0.7"),
    GAMC_SOFTABS_OPTIONS,
    {0}};

static const gamc_kernel_api api = {
    .create = create,
    .destroy = gamc_delete,
    .step = step,
    .end_warmup = gamc_manifold_end_warmup,
    .extension = gamc_manifold_extension,
};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_KERNEL,
    .name = "rmhmc",
    .summary = "Riemannian manifold Hamiltonian Monte Carlo, with the generalised leapfrog",
    .options = options,
    .api = &api,
};

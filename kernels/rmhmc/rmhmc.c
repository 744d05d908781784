/* Riemannian manifold Hamiltonian Monte Carlo (Girolami and Calderhead 2011), with
 *
 *     H(x, p) = -log density + log det G(x) / 2 + p' G(x)^-1 p / 2
 *
 * The generalised leapfrog has two implicit stages, each solved by fixed-point iteration:
 *
 *     q  = p - h/2 dH/dx(x, q)
 *     x* = x + h/2 (G(x)^-1 + G(x*)^-1) q
 *     p* = q - h/2 dH/dx(x*, q)
 *
 * Detailed balance needs the iteration to find the way back too, which it may not. So each step is
 * also solved in reverse, and one that does not return is rejected (Lelievre, Santet and Stoltz
 * 2023). */
#include <gamc/sdk/manifold.h>

/* Distances are in the metric's norm, in which the target is about one unit wide. */
static const double SOLVED = 1e-6;
static const double RETURNED = 1e-4;
enum { MOST_ITERATIONS = 40 };

enum { STEP_SIZE, LEAPFROGS, UNSOLVED, STATISTIC_COUNT };

typedef struct rmhmc {
    gamc_manifold manifold;
    uint64_t most_steps;
    double *statistics;

    gamc_point trial; /* where the position's iteration stands */
    double *origin;   /* x */
    double *momentum, *midway, *midway_back;
    double *base_force, *velocity, *first_velocity, *change;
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
    kernel->most_steps = (uint64_t)gamc_integer(options, "steps");
    kernel->trial = gamc_manifold_point(&kernel->manifold, GAMC_METRIC);
    double **vectors[] = {&kernel->origin,         &kernel->momentum,   &kernel->midway,
                          &kernel->midway_back,    &kernel->base_force, &kernel->velocity,
                          &kernel->first_velocity, &kernel->change};
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++) {
        *vectors[i] = gamc_doubles(arena, n);
    }
    static const char *const names[] = {
        [STEP_SIZE] = "stepsize__", [LEAPFROGS] = "n_leapfrog__", [UNSOLVED] = "unsolved__"};
    shape->statistic_count = STATISTIC_COUNT;
    shape->statistic_names = names;
    gamc_suggest_length(shape, n, 500, 2000);
    return gamc_arena_check(arena, error);
}

/* velocity = G^-1 momentum */
static void find_velocity(size_t n, const gamc_point *point, const double *momentum,
                          double *velocity) {
    gamc_copy(n, momentum, velocity);
    gamc_factor_solve(n, point->factor, velocity);
    gamc_factor_solve_transposed(n, point->factor, velocity);
}

static double energy(rmhmc *kernel, const gamc_point *point) {
    const size_t n = kernel->manifold.n;
    find_velocity(n, point, kernel->momentum, kernel->velocity);
    return point->log_determinant - point->log_density +
           0.5 * gamc_dot(n, kernel->momentum, kernel->velocity);
}

/* The part of -dH/dx that does not depend on the momentum. */
static void find_base_force(rmhmc *kernel, const gamc_point *point) {
    const size_t n = kernel->manifold.n;
    double *inverse = kernel->manifold.inverse;
    gamc_factor_inverse(n, point->factor, inverse);
    for (size_t k = 0; k < n; k++) {
        kernel->base_force[k] =
            point->gradient[k] - 0.5 * gamc_dot(n * n, inverse, point->derivatives + k * n * n);
    }
}

/* result = from - h/2 dH/dx(point, at). `result` may be `at`. */
static void kick(rmhmc *kernel, const gamc_point *point, double h, const double *from,
                 const double *at, double *result) {
    const size_t n = kernel->manifold.n;
    double *product = kernel->manifold.drift;
    find_velocity(n, point, at, kernel->velocity);
    for (size_t k = 0; k < n; k++) {
        gamc_multiply(n, n, point->derivatives + k * n * n, kernel->velocity, product);
        const double force = kernel->base_force[k] + 0.5 * gamc_dot(n, kernel->velocity, product);
        result[k] = from[k] + 0.5 * h * force;
    }
}

/* The length of a - b, where `whiten` takes it to the metric's units. `b` may be `change`. */
static double distance(rmhmc *kernel, const gamc_point *point,
                       void (*whiten)(size_t, const double *, double *), const double *a,
                       const double *b) {
    const size_t n = kernel->manifold.n;
    for (size_t i = 0; i < n; i++) {
        kernel->change[i] = a[i] - b[i];
    }
    whiten(n, point->factor, kernel->change);
    return sqrt(gamc_dot(n, kernel->change, kernel->change));
}

static gamc_status unsolved(rmhmc *kernel) {
    kernel->statistics[UNSOLVED] = 1.0;
    return GAMC_REJECTED;
}

/* The first stage. */
static gamc_status solve_momentum(rmhmc *kernel, const gamc_point *point, double h,
                                  double *midway) {
    const size_t n = kernel->manifold.n;
    gamc_copy(n, kernel->momentum, midway);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        gamc_copy(n, midway, kernel->change);
        kick(kernel, point, h, kernel->momentum, midway, midway);
        if (distance(kernel, point, gamc_factor_solve, midway, kernel->change) < SOLVED) {
            return GAMC_OK;
        }
    }
    return unsolved(kernel);
}

/* The second stage, which leaves x* in trial.position. */
static gamc_status solve_position(rmhmc *kernel, const gamc_point *point, double h,
                                  gamc_error *error) {
    const size_t n = kernel->manifold.n;
    gamc_point *trial = &kernel->trial;
    find_velocity(n, point, kernel->midway, kernel->first_velocity);
    gamc_copy(n, point->position, trial->position);
    gamc_add_scaled(n, h, kernel->first_velocity, trial->position);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        GAMC_TRY(gamc_manifold_evaluate(&kernel->manifold, trial, error));
        find_velocity(n, trial, kernel->midway, kernel->velocity);
        gamc_copy(n, trial->position, kernel->change);
        for (size_t i = 0; i < n; i++) {
            trial->position[i] =
                point->position[i] + 0.5 * h * (kernel->first_velocity[i] + kernel->velocity[i]);
        }
        if (distance(kernel, trial, gamc_factor_multiply_transposed, trial->position,
                     kernel->change) < SOLVED) {
            return GAMC_OK;
        }
    }
    return unsolved(kernel);
}

/* Moves `there` and the momentum one step on from `from`, which may be `there` itself. */
static gamc_status leapfrog(rmhmc *kernel, const gamc_point *from, double h, gamc_error *error) {
    const size_t n = kernel->manifold.n;
    gamc_point *to = &kernel->manifold.there;
    gamc_copy(n, from->position, kernel->origin);
    GAMC_TRY(solve_momentum(kernel, from, h, kernel->midway));
    GAMC_TRY(solve_position(kernel, from, h, error));
    gamc_copy(n, kernel->trial.position, to->position);
    GAMC_TRY(gamc_manifold_evaluate(&kernel->manifold, to, error));
    find_base_force(kernel, to);
    kick(kernel, to, h, kernel->midway, kernel->midway, kernel->momentum);

    GAMC_TRY(solve_momentum(kernel, to, -h, kernel->midway_back));
    if (!(distance(kernel, to, gamc_factor_solve, kernel->midway, kernel->midway_back) <
          RETURNED)) {
        return unsolved(kernel);
    }
    GAMC_TRY(solve_position(kernel, to, -h, error));
    const double missed = distance(kernel, &kernel->trial, gamc_factor_multiply_transposed,
                                   kernel->trial.position, kernel->origin);
    return missed < RETURNED ? GAMC_OK : unsolved(kernel);
}

static gamc_status propose(gamc_manifold *manifold, double *log_ratio, gamc_error *error) {
    rmhmc *kernel = (rmhmc *)manifold;
    const gamc_point *point = &manifold->here;
    gamc_normals(manifold->random, manifold->n, kernel->momentum);
    gamc_factor_multiply(manifold->n, point->factor, kernel->momentum);
    const double first_energy = energy(kernel, point);
    /* A random length keeps the trajectory from matching a period of the target. */
    const uint64_t steps =
        1 + (uint64_t)(gamc_uniform(manifold->random) * (double)kernel->most_steps);
    find_base_force(kernel, point);
    for (uint64_t i = 0; i < steps; i++) {
        kernel->statistics[LEAPFROGS] += 1.0;
        GAMC_TRY(leapfrog(kernel, point, manifold->tuner.step_size, error));
        point = &manifold->there;
    }
    *log_ratio = first_energy - energy(kernel, point);
    return GAMC_OK;
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    rmhmc *kernel = instance;
    kernel->statistics = state->statistics;
    state->statistics[LEAPFROGS] = state->statistics[UNSOLVED] = 0.0;
    return gamc_manifold_step(&kernel->manifold, propose, state, error);
}

static const gamc_option options[] = {
    {.name = "steps",
     .type = GAMC_TYPE_INTEGER,
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
     .default_value = "6",
     .minimum = 1,
     .maximum = 10000,
     .help = "A trajectory has from 1 to this many leapfrog steps, at random"},
    GAMC_STEP_OPTIONS("0.8"),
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

/* What the radial-velocity model costs on the shared stars, and how elliptical its coordinates
 * make their posteriors: the evaluations that an independence sampler, proposing from one fitted
 * Student-t, needs for an effective draw of its worst coordinate or that coordinate's square. */
#include "host/diagnostics/effective.h"
#include "support/fixture.h"
#include "support/stars.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/variates.h>

#include <math.h>
#include <time.h>

enum { MOST = 32, BATCH = 8, CALLS = 200, TRIALS = 15, DRAWS = 100000, REFITS = 3 };

typedef enum { DENSITY, IN_BATCH, GRADIENT, METRIC, REPORT, CALL_KINDS } call_kind;

static const double dof = 10.0;

static double cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static gamc_status call(fixture *f, call_kind kind, const double *x, double *out) {
    const gamc_model *model = &f->model;
    void *work = f->chain.evaluator.workspace;
    switch (kind) {
    case DENSITY:
        return model->api->log_density(model->instance, work, x, out, &f->error);
    case IN_BATCH:
        return model->batch->log_densities(model->instance, work, BATCH, x, out, &f->error);
    case GRADIENT:
        return model->gradient->gradient(model->instance, work, x, out, out + 1, &f->error);
    case METRIC:
        return model->metric->metric(model->instance, work, x, out, out + 1, out + MOST, &f->error);
    default:
        return model->api->report(model->instance, work, x, f->random, out, &f->error);
    }
}

/* For one point, as the least of several trials. */
static double nanoseconds(fixture *f, call_kind kind, const double *points) {
    double out[MOST * MOST];
    double least = INFINITY;
    for (int trial = 0; trial < TRIALS; trial++) {
        const double start = cpu_seconds();
        for (size_t i = 0; i < CALLS; i++) {
            REQUIRE_OK(call(f, kind, points + i * BATCH * f->target->dimension, out), &f->error);
        }
        least = fmin(least, cpu_seconds() - start);
    }
    return 1e9 * least / CALLS / (kind == IN_BATCH ? BATCH : 1);
}

typedef struct ellipse {
    double mean[MOST], factor[MOST * MOST];
} ellipse;

static void sample_independently(fixture *f, const ellipse *shape, size_t count, double *draws) {
    const size_t n = f->target->dimension;
    double current = -INFINITY;
    for (size_t k = 0; k < count; k++) {
        double *x = draws + k * n;
        gamc_normals(f->random, n, x);
        gamc_scale(n, sqrt(dof / gamc_chi_squared(f->random, dof)), x);
        double weight = 0.5 * (dof + (double)n) * log1p(gamc_dot(n, x, x) / dof);
        gamc_factor_multiply(n, shape->factor, x);
        gamc_add_scaled(n, 1.0, shape->mean, x);
        double log_density = 0.0;
        weight += call(f, DENSITY, x, &log_density) == GAMC_OK ? log_density : (double)-INFINITY;
        if (k == 0 || log(gamc_uniform(f->random)) < weight - current) {
            current = weight;
        } else {
            gamc_copy(n, x - n, x);
        }
    }
}

static ellipse fit_ellipse(size_t n, size_t count, const double *draws) {
    ellipse shape = {{0}, {0}};
    for (size_t k = 0; k < count; k++) {
        gamc_add_scaled(n, 1.0 / (double)count, draws + k * n, shape.mean);
    }
    for (size_t k = 0; k < count; k++) {
        double away[MOST];
        gamc_copy(n, draws + k * n, away);
        gamc_add_scaled(n, -1.0, shape.mean, away);
        for (size_t i = 0; i < n; i++) {
            gamc_add_scaled(n, away[i] / (double)count, away, shape.factor + i * n);
        }
    }
    REQUIRE(gamc_cholesky(n, shape.factor, shape.factor));
    return shape;
}

static double evaluations_a_draw(fixture *f, double *draws) {
    const size_t n = f->target->dimension;
    ellipse shape = {{0}, {0}};
    gamc_set_diagonal(n, 0.7, shape.factor);
    for (int refit = 0; refit < REFITS; refit++) {
        sample_independently(f, &shape, DRAWS / 5, draws);
        shape = fit_ellipse(n, DRAWS / 5, draws);
    }
    sample_independently(f, &shape, DRAWS, draws);
    gamc_autocovariance series = gamc_make_autocovariance(test_arena(), 1, DRAWS);
    double *column = gamc_doubles(test_arena(), DRAWS);
    double least = INFINITY;
    for (size_t i = 0; i < 2 * n; i++) {
        for (size_t k = 0; k < DRAWS; k++) {
            const double away = draws[k * n + i / 2] - shape.mean[i / 2];
            column[k] = i % 2 ? away * away : away;
        }
        gamc_set_chains(&series, column);
        least = fmin(least, gamc_pooled_ess(&series));
    }
    return DRAWS / least;
}

static double set_up_milliseconds(const char *pipeline) {
    double least = INFINITY;
    for (int trial = 0; trial < 3; trial++) {
        const double start = cpu_seconds();
        close_fixture(open_fixture(pipeline));
        least = fmin(least, cpu_seconds() - start);
    }
    return 1e3 * least;
}

static void measure(void) {
    printf("\n%-12s %17s %44s %12s\n", "", "set-up, ms", "one point, ns", "evaluations");
    printf("%-12s %8s %8s %8s %8s %8s %8s %8s %12s\n", "star", "rough", "search", "density",
           "batch", "gradient", "Hessian", "report", "a draw");
    double *draws = gamc_doubles(test_arena(), (size_t)DRAWS * MOST);
    for (const known_star *star = known_stars; star < known_stars + KNOWN_STAR_COUNT; star++) {
        const char *pipeline = star_model_line(star->options, star->rough_periods);
        printf("%-12s %8.1f %8.1f", star->name, set_up_milliseconds(pipeline),
               set_up_milliseconds(star_model_line(star->options, star->count)));
        fixture *f = open_fixture(pipeline);
        const double evaluations = evaluations_a_draw(f, draws);
        for (call_kind kind = 0; kind < CALL_KINDS; kind++) {
            printf(" %8.0f", nanoseconds(f, kind, draws));
        }
        printf(" %12.1f\n", evaluations);
        close_fixture(f);
    }
}

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(measure), {0}};
    return run_suite(argc, argv, cases);
}

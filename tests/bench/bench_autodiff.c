/* What a recorded model costs beside the same density written by hand in plain C. */
#include "support/fixture.h"

#include <gamc/sdk/data.h>

#include <math.h>
#include <time.h>

enum { BATCH = 8, MOST_PARAMETERS = 20, ROUNDS = 9 };
enum { BY_HAND, DENSITY, IN_A_BATCH, GRADIENT, METRIC, KINDS };

typedef double hand_written(const gamc_data *data, const double *x);

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double logistic(const gamc_data *data, const double *beta) {
    const gamc_datum *x = &data->variables[0];
    const gamc_datum *y = &data->variables[1];
    double sum = 0.0;
    for (size_t j = 0; j < x->columns; j++) {
        sum -= beta[j] * beta[j] / 200.0;
    }
    for (size_t i = 0; i < y->count; i++) {
        const double *row = x->values + i * x->columns;
        double parts[4] = {0}; /* apart, so that the additions overlap; 4 divides the columns */
        for (size_t j = 0; j < x->columns; j += 4) {
            for (size_t k = 0; k < 4; k++) {
                parts[k] += row[j + k] * beta[j + k];
            }
        }
        const double odds = (parts[0] + parts[1]) + (parts[2] + parts[3]);
        sum += y->values[i] * odds - 0.5 * (odds + fabs(odds)) - log(1.0 + exp(-fabs(odds)));
    }
    return sum;
}

static double schools(const gamc_data *data, const double *x) {
    const size_t n = data->variables[0].count;
    const double tau = exp(x[n + 1]);
    double sum = x[n + 1] - x[n] * x[n] / 50.0 - log1p(tau * tau / 25.0);
    for (size_t j = 0; j < n; j++) {
        const double score =
            (data->variables[0].values[j] - x[n] - tau * x[j]) / data->variables[1].values[j];
        sum -= 0.5 * (x[j] * x[j] + score * score);
    }
    return sum;
}

static double garch(const gamc_data *data, const double *x) {
    const double alpha0 = exp(x[1]);
    const double alpha1 = 1.0 / (1.0 + exp(-x[2]));
    const double share = 1.0 / (1.0 + exp(-x[3]));
    double sum = x[1] + log(alpha1 * (1.0 - alpha1) * (1.0 - alpha1) * share * (1.0 - share));
    double variance = 0.25;
    for (size_t t = 0; t < data->variables[0].count; t++) {
        const double shock = pow(data->variables[0].values[t] - x[0], 2.0);
        sum -= 0.5 * (shock / variance + log(variance));
        variance = alpha0 + alpha1 * shock + (1.0 - alpha1) * share * variance;
    }
    return sum;
}

static double line(const gamc_data *data, const double *x) {
    const size_t n = data->variables[0].count;
    double squares = 0.0;
    for (size_t i = 0; i < n; i++) {
        squares +=
            pow(data->variables[1].values[i] - x[0] - x[1] * data->variables[0].values[i], 2);
    }
    return -0.5 * (squares * exp(-2.0 * x[2]) + x[0] * x[0] + x[1] * x[1]) - (double)(n - 1) * x[2];
}

/* The least of several rounds, in nanoseconds a point. */
static double time_calls(fixture *f, int kind, hand_written *plain, const gamc_data *data,
                         int calls) {
    const gamc_model *model = &f->model;
    const size_t n = model->shape.dimension;
    double points[BATCH * MOST_PARAMETERS];
    double values[BATCH];
    double gradient[MOST_PARAMETERS];
    double metric[MOST_PARAMETERS * MOST_PARAMETERS];
    gamc_normals(test_random(1), BATCH * n, points);
    for (size_t i = 0; i < BATCH * n; i++) {
        points[i] = 0.01 * points[i] + f->chain.state.position[i % n];
    }
    void *work = NULL;
    REQUIRE_OK(model->api->create_workspace(model->instance, &work, &f->error), &f->error);
    hand_written *volatile opaque = plain;
    double least = HUGE_VAL;
    for (int round = 0; round < ROUNDS; round++) {
        const double start = seconds();
        for (int call = 0; call < calls; call += kind == IN_A_BATCH ? BATCH : 1) {
            const double *x = points + (size_t)(call % BATCH) * n;
            if (kind == BY_HAND) {
                values[0] = opaque(data, x);
            } else if (kind == DENSITY) {
                model->api->log_density(model->instance, work, x, values, &f->error);
            } else if (kind == IN_A_BATCH) {
                model->batch->log_densities(model->instance, work, BATCH, x, values, &f->error);
            } else if (kind == GRADIENT) {
                model->gradient->gradient(model->instance, work, x, values, gradient, &f->error);
            } else {
                model->metric->metric(model->instance, work, x, values, gradient, metric,
                                      &f->error);
            }
        }
        least = fmin(least, seconds() - start);
    }
    model->api->destroy_workspace(work);
    return 1e9 * least / calls;
}

/* Gives the cost of a gradient, in hand-written densities. */
static double compare(const char *model, hand_written *plain, const char *json, int calls) {
    write_file("data.json", json);
    fixture *f = open_fixture(TEXT("model: {use: %s, data: data.json}", model));
    gamc_data data;
    REQUIRE_OK(gamc_read_data(test_arena(), &f->journal.host, "data.json", &data, &f->error),
               &f->error);
    double cost[KINDS];
    for (int kind = 0; kind < KINDS; kind++) {
        cost[kind] = time_calls(f, kind, plain, &data, calls);
    }
    printf("\n%-20s by hand %6.0f ns; times that: density %.2f, in a batch %.2f, gradient %.2f, "
           "Hessian %.1f",
           model, cost[BY_HAND], cost[DENSITY] / cost[BY_HAND], cost[IN_A_BATCH] / cost[BY_HAND],
           cost[GRADIENT] / cost[BY_HAND], cost[METRIC] / cost[BY_HAND]);
    close_fixture(f);
    return cost[GRADIENT] / cost[BY_HAND];
}

/* A JSON array of whole numbers from 0 to range - 1, plus `offset`. */
static const char *array(const gamc_random *random, int count, int range, double offset) {
    const char *text = "";
    for (int i = 0; i < count; i++) {
        text = TEXT("%s,%g", text, floor(range * gamc_uniform(random)) + offset);
    }
    return TEXT("[%s]", text + 1);
}

static void recorded_models(void) {
    enum { ROWS = 1000 };
    const gamc_random *random = test_random(2);
    const char *rows = "";
    for (int i = 0; i < ROWS; i++) {
        rows = TEXT("%s,%s", rows, array(random, MOST_PARAMETERS, 4, -1.5));
    }
    const double gradient =
        compare("recorded-logistic", logistic,
                TEXT("{\"x\": [%s], \"y\": %s}", rows + 1, array(random, ROWS, 2, 0)), 16);
    CHECK(gradient <= 5.0, "a gradient of logistic regression costs %.1f densities", gradient);
    compare("eight-schools", schools,
            TEXT("{\"y\": %s, \"sigma\": %s}", array(random, 8, 30, 0), array(random, 8, 9, 9)),
            4000);
    compare("garch", garch, TEXT("{\"y\": %s, \"sigma1\": 0.5}", array(random, 200, 9, 0)), 800);
    compare("kilpisjarvi", line,
            TEXT("{\"x\": %s, \"y\": %s, \"pmualpha\": 0, \"psalpha\": 1, \"pmubeta\": 0, "
                 "\"psbeta\": 1}",
                 array(random, 62, 62, 0), array(random, 62, 9, 0)),
            4000);
    putchar('\n');
}

static void solvers(void) {
    static const char *const names[] = {"rk45", "adams", "bdf"};
    for (size_t k = 0; k < 3; k++) {
        fixture *f = NULL;
        const gamc_status status =
            try_fixture(TEXT("model: {use: lotka-volterra, solver: %s, data: " SOURCE_DIR
                             "/pipelines/data/predators.csv}",
                             names[k]),
                        &f);
        if (status == GAMC_OK) {
            printf("\nlotka-volterra, %-5s density %6.1f us, gradient %6.1f us", names[k],
                   1e-3 * time_calls(f, DENSITY, NULL, NULL, 16),
                   1e-3 * time_calls(f, GRADIENT, NULL, NULL, 16));
        }
        CHECK(status == GAMC_OK || k > 0, "%s", f->error.message);
        close_fixture(f);
    }
    putchar('\n');
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(recorded_models), TEST(solvers), {0}};
    return run_suite(argc, argv, cases);
}

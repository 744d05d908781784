/* Models made with gamc/sdk/model.h: constraints, names, the prior, and reading data. */
#include "support/fixture.h"

#include <math.h>

static void report_at(fixture *f, const double *x, double *values) {
    void *workspace = NULL;
    const gamc_model_api *api = f->model.api;
    REQUIRE_OK(api->create_workspace(f->model.instance, &workspace, &f->error), &f->error);
    REQUIRE_OK(api->report(f->model.instance, workspace, x, f->random, values, &f->error),
               &f->error);
    api->destroy_workspace(workspace);
}

static double density_at(fixture *f, const double *x) {
    double value = 0.0;
    REQUIRE_OK(f->target->log_density(f->target->context, x, &value, &f->error), &f->error);
    return value;
}

static void constraints_hold_and_bring_their_jacobians(void) {
    enum { N = 11 };
    static const double step = 1e-6;
    fixture *f = open_fixture("model: constraints");
    REQUIRE(f->model.shape.dimension == N && f->model.shape.quantity_count == N + 1);
    CHECK_CONTAINS(f->model.shape.quantities[N].name, "shares.4");
    for (int trial = 0; trial < 20; trial++) {
        double x[N];
        double v[N + 1];
        double moved[N + 1];
        gamc_normals(f->random, N, x);
        const double log_jacobian = density_at(f, x);
        report_at(f, x, v);
        CHECK(v[0] > 2.0 && v[1] < -1.0 && v[2] < -1.0, "a bound is broken");
        CHECK(v[1] < v[3] && v[3] < v[0] && v[2] < v[4] && v[4] < v[0], "an interval is broken");
        CHECK(v[5] < v[6] && v[6] < v[7], "the order is broken");
        CHECK(fmin(fmin(v[8], v[9]), fmin(v[10], v[11])) > 0.0, "a share is not positive");
        CHECK_NEAR(v[8] + v[9] + v[10] + v[11], 1.0, 1e-14);
        /* Each value depends on no later coordinate, so the determinant is the diagonal's. */
        double expected = 0.0;
        for (int i = 0; i < N; i++) {
            x[i] += step;
            report_at(f, x, moved);
            x[i] -= step;
            expected += log(fabs(moved[i] - v[i]) / step);
            CHECK(i == 0 || fabs(moved[i - 1] - v[i - 1]) < 1e-12, "value %d looks ahead", i);
        }
        CHECK_NEAR(log_jacobian, expected, 1e-4);
    }
    CHECK(!f->model.prior, "a model that marks no prior offers one");
    close_fixture(f);
}

static double log_logistic(double u) {
    return fmin(u, 0.0) - log1p(exp(-fabs(u)));
}

/* Far out, values round to their bounds. They must not pass them, and the Jacobian stays exact. */
static void constraints_hold_far_from_the_origin(void) {
    enum { N = 11 };
    fixture *f = open_fixture("model: constraints");
    for (int trial = 0; trial < 2000; trial++) {
        double u[N];
        double v[N + 1];
        const double reach = pow(300.0, gamc_uniform(f->random));
        for (int i = 0; i < N; i++) {
            u[i] = reach * (2.0 * gamc_uniform(f->random) - 1.0);
        }
        report_at(f, u, v);
        CHECK(v[0] >= 2.0 && v[5] <= v[6] && v[6] <= v[7], "trial %d breaks an order", trial);
        double expected = u[0] + u[1] + u[2] + u[6] + u[7];
        for (int k = 0; k < 2; k++) {
            CHECK(v[1 + k] <= -1.0 && v[1 + k] <= v[3 + k] && v[3 + k] <= v[0],
                  "trial %d: %.17g is not in %.17g to %.17g", trial, v[3 + k], v[1 + k], v[0]);
            expected += log(v[0] - v[1 + k]) + log_logistic(u[3 + k]) + log_logistic(-u[3 + k]);
        }
        double log_left = 0.0;
        for (int k = 0; k < 4; k++) {
            const double odds = k < 3 ? u[8 + k] - log(3.0 - k) : (double)INFINITY;
            const double log_share = log_left + log_logistic(odds);
            CHECK_NEAR(v[8 + k], exp(log_share), 1e-11 * exp(log_share) + 1e-300);
            expected += log_share;
            log_left += log_logistic(-odds);
        }
        CHECK_NEAR(v[8] + v[9] + v[10] + v[11], 1.0, 1e-13);
        CHECK_NEAR(density_at(f, u), expected, 1e-13 * N * reach);
    }
    close_fixture(f);
}

static const char groups[] = "{\"groups\": 2,\n\"group\": [2, 1, 2],\n"
                             "\"x\": [[1, 2], [3, 4], [5, 6]],\n\"y\": [1.5, -2, 1e1]}";

static void matrices_indices_options_and_the_prior_are_as_written(void) {
    write_file("g.json", groups);
    fixture *f = open_fixture("model: {use: groups, data: g.json, width: 2}");
    const double x[] = {0.5, -1.0, 2.0, 0.25};
    const double constant = -0.5 * log(2.0 * M_PI);
    const double prior = 4.0 * (constant - M_LN2) - (0.25 + 1.0 + 4.0 + 0.0625) / 8.0;
    const double likelihood = 3.0 * constant - (0.0 + 9.5 * 9.5 + 0.25) / 2.0;
    CHECK_NEAR(density_at(f, x), prior + likelihood, 1e-12);
    const gamc_target_prior *apart = f->target->extension(f->target->context, GAMC_TARGET_PRIOR);
    REQUIRE(apart && (apart->flags & GAMC_PRIOR_NORMALISED));
    double value = 0.0;
    double gradient[4];
    double metric[16];
    REQUIRE_OK(apart->log_prior(f->target->context, x, &value, gradient, metric, &f->error),
               &f->error);
    CHECK_NEAR(value, prior, 1e-12);
    CHECK_NEAR(gradient[2], -0.5, 1e-14);
    CHECK_NEAR(metric[5], 0.25, 1e-14);
    close_fixture(f);
}

static double schools_density(const char *text) {
    write_file("s.txt", text);
    fixture *f = open_fixture("model: {use: eight-schools, data: s.txt}");
    REQUIRE(f->model.shape.dimension == 4);
    const double value = density_at(f, (double[]){0.3, -0.2, 1.0, 0.5});
    close_fixture(f);
    return value;
}

static void tables_and_json_give_the_same_model(void) {
    static const char *const forms[] = {
        "school,y,sigma\nA,2.5,3\nB,-1,4\n",
        "Sigma;Y\r\n3;2,5\r\n4;-1\r\n",
        "\xEF\xBB\xBF{\"y\": [2.5, -1], \"sigma\": [3, 4]}\r\n",
        "{\"note\": \"a: NaN \\\" {\", \"far\": [NaN, -Infinity, Inf, \"-inf\"], \"pair\": {\"1\": "
        "2},"
        "\"none\": [], \"y\": [25e-1, -1], \"sigma\": [3.0, 4]}",
    };
    const double expected = schools_density("{\"y\": [2.5, -1], \"sigma\": [3, 4]}");
    for (size_t k = 0; k < sizeof forms / sizeof *forms; k++) {
        CHECK_NEAR(schools_density(forms[k]), expected, 0.0);
    }
}

static void bad_data_are_refused_by_their_line(void) {
    static const struct {
        const char *model, *text, *where, *message;
    } cases[] = {
        {"eight-schools", "{\"y\": [1, 2],\n\"sigma\": [1, 2,]}", "d.txt:2", "Remove the comma"},
        {"eight-schools", "{\"y\": [1, 2],\n// ours\n\"sigma\": 1}", "d.txt:2", "no comments"},
        {"eight-schools", "{'y': [1, 2]}", "d.txt:1", "double quotes"},
        {"eight-schools", "{\"y\": [1, 2],\n\"y\": [1]}", "d.txt:2", "duplicate"},
        {"eight-schools", "{\"y\": [1, 2], \"sigmas\": [1, 2]}", "d.txt:1", "Is it 'sigmas'"},
        {"eight-schools", "{\"y\": [1, 2],\n\n\"sigma\": [1, -2]}", "d.txt:3",
         "value 2 of 'sigma' is -2, and must be at least 0"},
        {"eight-schools", "{\"sigma\": 1,\n\"y\": [1, NaN]}", "d.txt:2", "must be finite"},
        {"eight-schools", "{\"sigma\": 1,\n\"y\": [1, null]}", "d.txt:2", "missing value"},
        {"eight-schools", "{\"sigma\": 1,\n\"y\": [1, \"two\"]}", "d.txt:2", "numbers only"},
        {"eight-schools", "{\"sigma\": 1,\n\"y\": []}", "d.txt:2", "is empty"},
        {"eight-schools", "{\"y\": [1, 2],\n\"sigma\": [1, 2, 3]}", "d.txt:2",
         "y has 2 values and sigma has 3"},
        {"eight-schools", "[{\"y\": 1, \"sigma\": 2}]", "d.txt:1", "is a list"},
        {"eight-schools", "y,sigma\n1,2\n2,-3\n", "d.txt:3", "at least 0"},
        {"eight-schools", "y,sigma\n1,2\n2,3\nthree,4\n5,6\n", "d.txt:4", "three"},
        {"eight-schools", "y,error\n1,2\n2,3\n", "d.txt:1", "has: y, error"},
        {"eight-schools", "1,2\n2,3\n", "d.txt:1", "no header was found"},
        {"groups", "{\"groups\": 1,\n\"x\": [[1, 2], [3]]}", "d.txt:2", "unequal length"},
        {"groups", "{\"x\": [1, 2],\n\"groups\": 1.5}", "d.txt:2", "one whole number"},
        {"groups", "{\"groups\": 2, \"x\": [1, 2], \"y\": [1, 2],\n\"group\": [0, 1]}", "d.txt:2",
         "from 1 to 2"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        write_file("d.txt", cases[k].text);
        fixture *f = NULL;
        const gamc_status status =
            try_fixture(TEXT("model: {use: %s, data: d.txt}", cases[k].model), &f);
        CHECK(status == GAMC_BAD_INPUT, "case %zu ends in %d", k, status);
        CHECK_CONTAINS(f->error.where, cases[k].where);
        CHECK_CONTAINS(f->error.message, cases[k].message);
        close_fixture(f);
    }
    fixture *f = NULL;
    CHECK(try_fixture("model: eight-schools", &f) == GAMC_BAD_INPUT, "it ran without data");
    CHECK_CONTAINS(f->error.message, "Add `data: FILE`");
    close_fixture(f);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(constraints_hold_and_bring_their_jacobians),
                               TEST(constraints_hold_far_from_the_origin),
                               TEST(matrices_indices_options_and_the_prior_are_as_written),
                               TEST(tables_and_json_give_the_same_model),
                               TEST(bad_data_are_refused_by_their_line),
                               {0}};
    return run_suite(argc, argv, cases);
}

/* The statements of gamc/sdk/model.h for what follows a fit: observations, predictions, fixed
 * values, starts, groups, and what is shown and stored. */
#include "sdk/model/labels.h"
#include "support/fixture.h"
#include "support/program.h"

#include <gamc/ext/coordinates.h>
#include <gamc/ext/curves.h>
#include <gamc/ext/observed.h>
#include <gamc/ext/predictive.h>

#include <math.h>

#define GROWTH "model: {use: growth, data: g.csv}\n"
#define FIXING "model: {use: statements, case: fixing}\nsampler: am\n"

static const void *offered(const fixture *f, const char *name) {
    const void *found = f->model.api->extension(f->model.instance, name);
    REQUIRE(found);
    return found;
}

static double density_at(fixture *f, const double *x) {
    double value = -HUGE_VAL;
    const gamc_status status = f->target->log_density(f->target->context, x, &value, &f->error);
    return status == GAMC_OK ? value : -HUGE_VAL;
}

/* `moments` has each observation's mean and variance. */
static void check_predictions(const char *which, double value, size_t count,
                              const double moments[][2]) {
    enum { DRAWS = 20000, MOST = 16 };
    const double most_kurtosis = 16.0; /* that of the gamma with a shape of 1/2 is 15 */
    fixture *f = open_fixture(TEXT("model: {use: statements, case: %s}", which));
    const gamc_model_predictive *own = offered(f, GAMC_MODEL_PREDICTIVE);
    double means[MOST] = {0};
    double squares[MOST] = {0};
    for (int k = 0; k < DRAWS; k++) {
        double drawn[MOST];
        REQUIRE(own->predict(f->model.instance, f->chain.evaluator.workspace, &value, f->random,
                             drawn, &f->error) == GAMC_OK);
        for (size_t i = 0; i < count; i++) {
            const double z = (drawn[i] - moments[i][0]) / sqrt(moments[i][1]);
            means[i] += z / DRAWS;
            squares[i] += z * z / DRAWS;
        }
    }
    for (size_t i = 0; i < count; i++) {
        CHECK(fabs(means[i]) < 4.5 / sqrt(DRAWS), "mean %zu is %g sd off", i + 1, means[i]);
        CHECK(fabs(squares[i] - 1.0) < 4.5 * sqrt((most_kurtosis - 1.0) / DRAWS),
              "variance %zu is %g times its own", i + 1, squares[i]);
    }
    close_fixture(f);
}

static void each_family_predicts_with_its_own_mean_and_variance(void) {
    const double p = 1.0 / (1.0 + exp(-2.0));
    const double moments[][2] = {{1.0, 4.0},
                                 {exp(2.125), expm1(0.25) * exp(4.25)},
                                 {1.0, 4.0 * 1.2},
                                 {1.0, 8.0},
                                 {0.5, 0.75},
                                 {0.5, 0.25},
                                 {0.25, 0.125},
                                 {2.0 / 11.0, 4.0 / 1210.0},
                                 {0.4, 0.04},
                                 {p, p * (1.0 - p)},
                                 {1000.0 / 3.0, 2000.0 / 9.0},
                                 {2.0, 2.0},
                                 {300.0, 300.0},
                                 {20.0, 220.0}};
    check_predictions("families", 2.0, sizeof moments / sizeof *moments, moments);
    check_predictions("mixture", 3.0, 2, (const double[][2]){{0.0, 10.0}, {0.0, 10.0}});
}

static void a_reported_draw_does_not_depend_on_the_branch_before(void) {
    fixture *f = open_fixture("model: {use: statements, case: branch}");
    CU_ASSERT(f->model.shape.flags & GAMC_MODEL_RANDOM_REPORT);
    double values[2][2];
    for (int k = 0; k < 2; k++) {
        density_at(f, (double[]){k == 0 ? -1.0 : 1.0});
        REQUIRE_OK(
            gamc_report(&f->chain.evaluator, (double[]){1.0}, test_random(7), values[k], &f->error),
            &f->error);
    }
    CHECK_NEAR(values[0][1], M_E + gamc_normal(test_random(7)), 1e-14);
    CHECK_NEAR(values[1][1], values[0][1], 0.0);
    close_fixture(f);
}

static void fixed_values_leave_the_conditional_density(void) {
    fixture *f = open_fixture(FIXING "parameters: {w.2: 3, shares: 0.5}");
    REQUIRE(f->target->dimension == 3 && f->model.shape.quantity_count == 6);
    CU_ASSERT_FALSE(f->model.prior->flags & GAMC_PRIOR_NORMALISED);
    CHECK_CONTAINS(journal_text(&f->journal), "gives no evidence");
    /* top = 8, and the free elements of w are a half and a quarter of it. */
    const double x[] = {log(8.0), 0.0, -log(3.0)};
    const double z = (log(8.0) - log(1e6)) / 0.01;
    const double prior = -0.5 * z * z - log(0.01 * sqrt(2.0 * M_PI)) + log(2.0) + log(1.5);
    CHECK_NEAR(density_at(f, x), prior + 0.5 * log(4.0 * 3.0 * 2.0), 1e-8);
    CU_ASSERT(density_at(f, (double[]){log(2.0), 0.0, 0.0}) == -HUGE_VAL);
    double values[6];
    double found[3] = {0};
    REQUIRE_OK(gamc_report(&f->chain.evaluator, x, f->random, values, &f->error), &f->error);
    CHECK_NEAR(values[2], 3.0, 0.0);
    const gamc_model_coordinates *inverse = offered(f, GAMC_MODEL_COORDINATES);
    REQUIRE(inverse->coordinates(f->model.instance, f->chain.evaluator.workspace, values, found,
                                 &f->error) == GAMC_OK);
    CHECK_NEAR(found[2], x[2], 1e-12);
    close_fixture(f);
}

static void chains_start_about_the_models_value_and_wider_than_the_posterior(void) {
    enum { COUNT = 200 };
    fixture *f = open_fixture(FIXING);
    double squares = 0.0;
    for (int k = 0; k < COUNT; k++) {
        double x[5];
        REQUIRE(f->model.start->start(f->model.instance, f->chain.evaluator.workspace, f->random, x,
                                      &f->error) == GAMC_OK);
        squares += pow((x[0] - log(1e6)) / 0.01, 2.0) / COUNT;
    }
    /* 1.4 to 2.8 sds, each known to 5%. */
    CHECK_NEAR(sqrt(squares), 2.2, 1.1);
    close_fixture(f);
}

/* These note the count, the first point and the last. */
static void note_panel(void *text, const gamc_panel *panel) {
    *(const char **)text = TEXT("%s| %s:", *(const char **)text, panel->y_label);
}

static void note_points(void *text, const char *label, uint64_t count, const double *x,
                        const double *y, const double *error) {
    (void)label;
    *(const char **)text = TEXT("%s %d (%g %g) (%g %g) %g ", *(const char **)text, (int)count, x[0],
                                y[0], x[count - 1], y[count - 1], error ? error[0] : 0.0);
}

static void note_curve(void *text, uint64_t count, const double *x, const double *y) {
    note_points(text, NULL, count, x, y, NULL);
}

static void a_curve_rises_in_x_and_its_residuals_are_the_best_draws(void) {
    fixture *f = open_fixture("model: {use: statements, case: curve}");
    const gamc_model_curves *own = offered(f, GAMC_MODEL_CURVES);
    const char *text = "";
    const gamc_curve_sink sink = {(void *)&text, note_panel, note_points, note_curve};
    REQUIRE(own->curves(f->model.instance, f->chain.evaluator.workspace, (double[]){3.0},
                        (double[]){5.0}, &sink, &f->error) == GAMC_OK);
    CHECK_CONTAINS(text, "| y: 3 (2 7) (1 2) 0.5  3 (0 0) (2 10) 0 | residual: 3 (2 1) (1 -1) 0.5 "
                         "| y: 3 (2 7) (1 2) 0.5  200 (0 0) (2 10) 0 ");
    close_fixture(f);
}

static const char *row_labels(const char *rows, const char *note) {
    write_file("g.csv", TEXT("chick,day,weight\n%s", rows));
    fixture *f = open_fixture(GROWTH);
    CHECK_CONTAINS(journal_text(&f->journal), note);
    gamc_observations data;
    ((const gamc_model_observed *)offered(f, GAMC_MODEL_OBSERVED))
        ->observations(f->model.instance, &data);
    REQUIRE(data.column_count == 2 && strcmp(data.columns[0].name, "weight") == 0);
    const char *labels = "";
    for (size_t i = 0; i < data.count; i++) {
        labels = TEXT("%s%s|", labels, data.columns[1].texts[i]);
    }
    close_fixture(f);
    return labels;
}

static void labels_are_groups_in_sorted_order(void) {
    CHECK_CONTAINS(row_labels("b,1,5\n\"a, é\",2,6\nb,3,7\n", "2 groups, in this order: a, é, b\n"),
                   "b|a, é|b|");
    CHECK_CONTAINS(
        row_labels("10,1,5\n9,2,6\n1.10,3,7\n1.1,3,7\nx,1,1\n", ": 1.1, 1.10, 9, 10, x\n"),
        "10|9|1.10|1.1|x|");
    CHECK_CONTAINS(row_labels("EU,1,5\nNA,2,6\nEU,3,7\n", "warning: g.csv: 'NA' under 'chick'"),
                   "EU|NA|EU|");
    CHECK_CONTAINS(row_labels("red,1,5\nRed.,2,6\nred,3,7\n", "are taken for two groups"),
                   "|Red.|");
    /* An accent, and Hangul, in Unicode's two forms. */
    static const char *const alike[][2] = {{"Zoe\u0308", "Zo\u00EB"},
                                           {"\u1112\u1161\u11AB", "\uD55C"}};
    for (size_t i = 0; i < sizeof alike / sizeof *alike; i++) {
        row_labels(TEXT("%s,1,5\n%s,2,6\n", alike[i][0], alike[i][1]), "are taken for two groups");
    }
    CU_ASSERT_FALSE(gamc_may_compose_to("Zoe\u0308", "Zoe"));
    CU_ASSERT_FALSE(gamc_may_compose_to("Zoe\u0308", "Zoe\u0301"));
    CU_ASSERT_FALSE(gamc_may_compose_to("Zoe\u0308", "Z\u00F6e"));
    CHECK_CONTAINS(row_labels("a,1,5\nb,2,6\nTotal,3,11\n", "the last row has 'Total'"), "|Total|");
}

static void slips_are_refused(void) {
    static const char *const cases[][3] = {
        {FIXING "parameters: {tpo: 1}", "test.yaml:3", "Did you mean 'top'?"},
        {FIXING "parameters: {w.4: 1}", "test.yaml:3", "'w.4' is no parameter"},
        {FIXING "parameters: {top: -1}", "test.yaml:3", "outside its bounds"},
        {FIXING "parameters: {top: {normal: [0, 1]}}", "test.yaml:3", "has its own priors"},
        {FIXING "parameters: {shares.1: 0.5}", "test.yaml:3", "all of them or none"},
        {FIXING "parameters: {shares: 0.3}", "test.yaml:3", "must sum to 1"},
        {FIXING "parameters: {top: 2, w: 1, shares: 0.5}", "test.yaml:3", "nothing to sample"},
        {"model: {use: statements, case: random-density}", "test.yaml:1", "a random draw enters"},
        {"model: {use: statements, case: bad-start}", "test.yaml:1",
         "ad_start for 'mu' is outside"},
        {"model: {use: statements, case: unknown-name}", "test.yaml:1", "ad_hide names 'nu'"},
        {GROWTH, "g.csv:3", "no label under 'chick'"}};
    write_file("g.csv", "chick,day,weight\na,1,5\n,2,6\nb,3,7\n");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture *f = NULL;
        CHECK(try_fixture(cases[i][0], &f) == GAMC_BAD_INPUT, "%s is accepted", cases[i][0]);
        CHECK_CONTAINS(f->error.where, cases[i][1]);
        CHECK_CONTAINS(f->error.message, cases[i][2]);
        close_fixture(f);
    }
}

static outcome run_growth(const char *run, const char *writer) {
    write_file("p.yaml",
               TEXT("model: {use: growth, data: " SOURCE_DIR "/docs/examples/growth.csv}\n"
                    "run: {seed: 1, %s}\noutput: {use: csv, %s}\n",
                    run, writer));
    return RUN_HOST("p.yaml", "--force");
}

static void hidden_values_are_printed_only_where_they_fall_short(void) {
    const char *out = REQUIRE_STATUS(run_growth("draws: 2000", ""), 0).out;
    CHECK_CONTAINS(out, "slope.5    white ");
    CHECK_CONTAINS(out, "hides 6 more values");
    CU_ASSERT_PTR_NULL(strstr(out, "z.1"));
    CHECK_CONTAINS(read_file("draws/chain-1.csv"), ",sigma,slope.1,");
    CHECK_CONTAINS(REQUIRE_STATUS(run_growth("draws: 20", ""), 0).out, "\nz.1 ");
}

static void the_pipeline_chooses_what_is_stored(void) {
    REQUIRE_STATUS(run_growth("draws: 20", "only: [z, mu, tau], except: tau"), 0);
    CHECK_CONTAINS(read_file("draws/chain-1.csv"), "__,mu,z.1,z.2,z.3,z.4,z.5,z.6\n");
    const char *out = REQUIRE_STATUS(RUN_HOST("summary", "draws"), 0).out;
    CHECK(strstr(out, "\nz.6 ") && !strstr(out, "\ntau "), "it printed:\n%s", out);
    CHECK_CONTAINS(REQUIRE_STATUS(run_growth("", "only: slop"), 2).err, "Did you mean 'slope'?");
    CHECK_CONTAINS(REQUIRE_STATUS(run_growth("", "only: mu, except: mu"), 2).err,
                   "no variable is left");
}

int main(int argc, char **argv) {
    const test_case cases[] = {
        TEST(each_family_predicts_with_its_own_mean_and_variance),
        TEST(a_reported_draw_does_not_depend_on_the_branch_before),
        TEST(fixed_values_leave_the_conditional_density),
        TEST(chains_start_about_the_models_value_and_wider_than_the_posterior),
        TEST(a_curve_rises_in_x_and_its_residuals_are_the_best_draws),
        TEST(labels_are_groups_in_sorted_order),
        TEST(slips_are_refused),
        TEST(hidden_values_are_printed_only_where_they_fall_short),
        TEST(the_pipeline_chooses_what_is_stored),
        {0}};
    return run_suite(argc, argv, cases);
}

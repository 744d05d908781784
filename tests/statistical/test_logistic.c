#include "support/fixture.h"
#include "support/program.h"

#include <math.h>

enum { ROWS = 8 };
static const double dose[ROWS] = {-1.5, -1.0, -0.4, 0.0, 0.3, 0.8, 1.1, 2.0};
static const int cured[ROWS] = {0, 0, 1, 0, 1, 0, 1, 1};
static const double PRIOR_SD = 3.0;

/* Each row starts with `before`. */
static void write_table(const char *header, const char *before, const char *no, const char *yes,
                        bool response_first) {
    const char *text = header;
    for (int r = 0; r < ROWS; r++) {
        const char *number = TEXT("%g", dose[r]);
        const char *word = cured[r] ? yes : no;
        text = TEXT("%s%s%s,%s\n", text, before, response_first ? word : number,
                    response_first ? number : word);
    }
    write_file("data.csv", text);
}

static double log_posterior(double intercept, double slope) {
    const double variance = PRIOR_SD * PRIOR_SD;
    double sum =
        -(intercept * intercept + slope * slope) / (2.0 * variance) - log(2.0 * M_PI * variance);
    for (int r = 0; r < ROWS; r++) {
        const double p = 1.0 / (1.0 + exp(-intercept - slope * dose[r]));
        sum += log(cured[r] ? p : 1.0 - p);
    }
    return sum;
}

static const char *model_line(const char *options) {
    return TEXT("model: {use: logistic, data: data.csv, prior_sd: %g, %s}\n", PRIOR_SD, options);
}

static double density_at(fixture *f, double intercept, double slope) {
    double result = 0.0;
    REQUIRE(f->target->dimension == 2);
    REQUIRE_OK(f->target->log_density(f->target->context, (const double[]){intercept, slope},
                                      &result, &f->error),
               &f->error);
    return result;
}

static void check_reads(const char *options, const char *note) {
    fixture *f = open_fixture(model_line(options));
    CHECK_NEAR(density_at(f, 0.4, -1.3), log_posterior(0.4, -1.3), 1e-12);
    CHECK_CONTAINS(journal_text(&f->journal), note);
    close_fixture(f);
}

static void each_way_to_write_the_response_gives_one_density(void) {
    static const char *const words[][2] = {{"0", "1"},     {"-1", "+1"},  {"1", "2"},
                                           {"0.0", "1.0"}, {"No", "Yes"}, {"FALSE", "TRUE"}};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        write_table("dose,cured\n", "", words[i][0], words[i][1], false);
        check_reads("", TEXT("'%s' in 4 of 8 rows", words[i][1]));
    }
    write_table("dose,state\n", "", "ill", "well", false);
    check_reads("success: well", "'well' in 4");
    write_table("dose,ill\n", "", "1.0", "0.0", false);
    check_reads("success: 0", "'0.0' in 4");
}

static void columns_are_found_or_chosen(void) {
    write_table("", "", "0", "1", false);
    check_reads("", "beta.1 is the coefficient of column 1");
    write_table("Y,dose\n", "", "0", "1", true);
    check_reads("", "beta.1 is the coefficient of column 2");
    write_table("cured,dose\n", "", "no", "yes", true);
    check_reads("", "(\"cured\") is taken as the response");
    write_table("ID,ward,dose,cured\n", "17,east,", "0", "1", false);
    check_reads("", "(\"ward\") holds text, such as \"east\" on line 2");
    write_table("age,cured,dose\n", "40,", "0", "1", true);
    check_reads("response: cured, predictors: [dose]", "column 3");
}

static void bad_tables_are_refused_at_their_line(void) {
    static const char *const rows[][4] = {
        {"x,y\n1,0\n2,1\n3,2\n", "", "data.csv:4", "a third value, '2'"},
        {"x,y\n1,0\n2,1\n3,NA\n", "", "data.csv:4", "\"y\""},
        {"x,y\n1,no\n2,yes\n3,\n", "", "data.csv:4", "\"y\""},
        {"x,y\n1,0\n2,1\nabc,1\n4,0\n", "", "data.csv:4", "abc"},
        {"x,y\n(0.81),0\n2.5,1\n3.5,1\n", "", "data.csv:2", "\"(0.81)\" in column 1"},
        {"x,y\n0.5,0\n(0.81),1\n(1.2),1\n(2),0\n", "", "data.csv:3", "a minus sign"},
        {"x y\n(0.81) 0\n2.5 1\n3.5 1\n", "", "data.csv:2", "(0.81)"},
        {"x,y\nabc,0\n2.5,1\n3.5,1\n", "", "data.csv:2", "abc"},
        {"x,y\nabout 28.5,0\n2.5,1\n3.5,1\n", "", "data.csv:2", "about 28.5"},
        {"x,y\n1.5,0\n2.5-,1\n3.5-,1\n", "", "data.csv:3", "minus sign in front"},
        {"x,y\n45%,0\n12%,1\n", "", "data.csv:2", "the number alone"},
        {"x;y\n$1,200;0\n$80;1\n", "", "data.csv:2", "the number alone"},
        {"x,y\n2.5 kg,0\n3 kg,1\n", "", "data.csv:2", "the number alone"},
        {"x,y\n4,0\n<0.5,1\n<0.5,0\n", "", "data.csv:3", "<0.5"},
        {"x,y\n1,cat\n2,dog\n", "", "data.csv:1", "Set 'success' to 'cat' or 'dog'"},
        {"x,y\n1,cat\n2,dog\n", "success: cow", ":1", "Set 'success' to 'cat' or 'dog'"},
        {"x,y\n1,0\n2,1\n", "response: z", ":1", "z"},
        {"x,y\n1,0\n2,1\n", "predictors: [x, y]", ":1", "already the response"},
        {"x,y\n1,0\n2,1\n", "predictors: [], intercept: false", ":1", "no coefficient"}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        write_file("data.csv", rows[i][0]);
        fixture *f = NULL;
        CU_ASSERT_EQUAL(try_fixture(model_line(rows[i][1]), &f), GAMC_BAD_INPUT);
        CHECK_CONTAINS(f->error.where, rows[i][2]);
        CHECK_CONTAINS(f->error.message, rows[i][3]);
        close_fixture(f);
    }
}

static void many_rows_and_huge_log_odds_stay_finite(void) {
    write_file("truth.yaml", TEXT("%ssimulate: {path: data.csv, count: 3000, beta: [1], seed: 1}\n",
                                  model_line("")));
    REQUIRE_STATUS(RUN_HOST("simulate", "truth.yaml"), 0);
    fixture *f = open_fixture(model_line(""));
    CHECK_NEAR(density_at(f, 0.0, 0.0), log_posterior(0.0, 0.0) - (3000 - ROWS) * M_LN2, 1e-9);
    CU_ASSERT(isfinite(density_at(f, 0.0, 1e6)));
    CU_ASSERT(density_at(f, 0.0, 1.0) > fmax(density_at(f, 0.0, 0.6), density_at(f, 0.0, 1.5)));
    close_fixture(f);
}

/* Eight rows leave the posterior skewed, so the metric varies over it. */
static void the_geometric_kernels_agree_with_quadrature(void) {
    double mass = 0.0;
    double sum = 0.0;
    for (int i = -80; i <= 80; i++) {
        for (int j = -120; j <= 120; j++) {
            const double weight = exp(log_posterior(0.1 * i, 0.1 * j));
            mass += weight;
            sum += weight * 0.1 * j;
        }
    }
    write_table("dose,cured\n", "", "0", "1", false);
    static const char *const samplers[] = {"smmala", "mmala", "rmhmc", "gamc"};
    for (size_t i = 0; i < sizeof samplers / sizeof *samplers; i++) {
        json_t *summary =
            fit(TEXT("%ssampler: %s\nrun: {chains: 2, seed: 1}\n", model_line(""), samplers[i]));
        const double error = summary_value(summary, "beta.1", "mcse_mean");
        CU_ASSERT(error < 0.05);
        CHECK_NEAR(summary_value(summary, "beta.1", "mean"), sum / mass, 4.5 * error);
        json_decref(summary);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(each_way_to_write_the_response_gives_one_density),
                               TEST(columns_are_found_or_chosen),
                               TEST(bad_tables_are_refused_at_their_line),
                               TEST(many_rows_and_huge_log_odds_stay_finite),
                               TEST(the_geometric_kernels_agree_with_quadrature),
                               {0}};
    return run_suite(argc, argv, cases);
}

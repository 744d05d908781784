#include "support/comparison.h"

#include <math.h>

#define FUNNEL "model: {use: funnel, dimension: 4, scale: 0.3}\n"
#define SHORT_RUN "run: {chains: 2, warmup: 1000, draws: 10000, seed: 3}\n"

static void the_table_holds_each_runs_own_figures(void) {
    json_t *table =
        compare(FUNNEL SHORT_RUN
                "samplers: [mala, am]\noutput: [{use: summary, path: runs/summary.json}]\n");
    static const char *const paths[] = {"runs/1-mala/summary.json", "runs/2-am/summary.json"};
    static const char *const names[] = {"v", "x.1", "x.2", "x.3"};
    for (size_t row = 0; row < 2; row++) {
        json_t *summary = read_json(paths[row]);
        double least = INFINITY;
        double greatest = 0.0;
        double sum = 0.0;
        double rhat = 0.0;
        for (size_t i = 0; i < 4; i++) {
            const double ess = summary_value(summary, names[i], "ess_geyer");
            least = fmin(least, ess);
            greatest = fmax(greatest, ess);
            sum += ess;
            rhat = fmax(rhat, summary_value(summary, names[i], "rhat"));
        }
        double seconds = 0.0;
        double acceptance = 0.0;
        for (size_t i = 0; i < 2; i++) {
            const json_t *chain = json_array_get(json_object_get(summary, "chains"), i);
            seconds += json_number_value(json_object_get(chain, "warmup_seconds")) +
                       json_number_value(json_object_get(chain, "sampling_seconds"));
            acceptance += json_number_value(json_object_get(chain, "acceptance"));
        }
        CHECK_NEAR(compared_value(table, row, "ess_min"), least, 1e-9);
        CHECK_NEAR(compared_value(table, row, "ess_max"), greatest, 1e-9);
        CHECK_NEAR(compared_value(table, row, "ess_mean"), sum / 4.0, 1e-9);
        CHECK_NEAR(compared_value(table, row, "ess_median"), (sum - least - greatest) / 2.0, 1e-9);
        CHECK_NEAR(compared_value(table, row, "rhat_max"), rhat, 1e-12);
        CHECK_NEAR(compared_value(table, row, "seconds"), seconds / 2.0, 1e-12);
        CHECK_NEAR(compared_value(table, row, "acceptance"), acceptance / 2.0, 1e-12);
        CHECK_NEAR(compared_value(table, row, "ess_per_second") * seconds / 2.0, least, 1e-6);
        CHECK_NEAR(compared_value(table, row, "speedup") *
                       compared_value(table, 0, "ess_per_second"),
                   compared_value(table, row, "ess_per_second"), 1e-6);
        CHECK_CONTAINS(read_file("out/table.txt"), TEXT(" %.0f ", least));
        json_decref(summary);
    }
    json_t *alone = fit(FUNNEL SHORT_RUN "sampler: am\n");
    CHECK_NEAR(summary_value(compared_row(table, 1), "v", "mean"),
               summary_value(alone, "v", "mean"), 0.0);
    json_decref(alone);
    json_decref(table);
}

static const char *row_of(const char *table, const char *label) {
    const char *start = strstr(table, TEXT("\n%s ", label));
    REQUIRE(start);
    return TEXT("%.*s", (int)strcspn(start + 1, "\n"), start + 1);
}

static void a_stuck_or_biased_sampler_shows(void) {
    write_file("p.yaml",
               FUNNEL SHORT_RUN "samplers:\n  - {use: mala, step_size: 1e6, label: stuck}\n  - "
                                "smmala\n  - gamc\n  - {use: gamc, handover: always}\n");
    const outcome result = REQUIRE_STATUS(RUN_HOST("compare", "p.yaml", "--output", "out"), 0);
    CHECK_CONTAINS(row_of(result.out, "stuck"), "undefined");
    CHECK_CONTAINS(row_of(result.out, "stuck"), "not converged");
    CU_ASSERT_PTR_NULL(strstr(row_of(result.out, "smmala"), "not converged"));
    CU_ASSERT_PTR_NULL(strstr(row_of(result.out, "gamc"), "see warning"));
    CHECK_CONTAINS(row_of(result.out, "gamc(handover: always)"), "see warning");
    CHECK_CONTAINS(result.err, "gamc(handover: always): 'handover: always'");
    CU_ASSERT_PTR_NULL(strstr(read_file("out/autocorrelations.svg"), "nan"));
}

static void the_figures_name_each_sampler_and_labels_stay_text(void) {
    write_file("p.yaml", FUNNEL SHORT_RUN "samplers: [{use: am, label: '../<b>\"é\" & co'}, "
                                          "ram]\noutput: [{use: csv, path: draws/}]\n");
    const outcome result = REQUIRE_STATUS(
        RUN_HOST("compare", "p.yaml", "--output", "out", "--parameter", "x.2", "--format", "json"),
        0);
    CU_ASSERT_STRING_EQUAL(result.out, read_file("out/table.json"));
    CU_ASSERT(file_exists("1-b-co/draws/chain-2.csv"));
    json_t *table = read_json("out/table.json");
    CU_ASSERT_STRING_EQUAL(json_string_value(json_object_get(compared_row(table, 0), "label")),
                           "../<b>\"é\" & co");
    json_decref(table);
    static const char *const figures[] = {"running-means", "autocorrelations", "traces"};
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
        const char *svg = read_file(TEXT("out/%s.svg", figures[i]));
        CHECK_CONTAINS(svg, "&#60;b&#62;");
        CHECK_CONTAINS(svg, ">ram<");
        CHECK_CONTAINS(svg, "x.2");
        CU_ASSERT_PTR_NULL(strstr(svg, "<b>"));
    }
}

static void one_draw_and_unequal_lengths_are_no_fault(void) {
    json_t *table = compare(FUNNEL "samplers: [am, smmala]\nrun: {chains: 1, draws: 1}\n");
    CU_ASSERT(isnan(compared_value(table, 0, "speedup")));
    CHECK_CONTAINS(read_file("out/table.txt"), "The runs differ in length");
    json_decref(table);
}

static void bad_input_is_refused_before_anything_runs(void) {
    write_file("out/traces.svg", "precious");
    write_file("p.yaml", FUNNEL SHORT_RUN "sampler: am\n");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("compare", "p.yaml"), 2).err,
                   "p.yaml:3: there is nothing to compare");
    write_file("p.yaml",
               FUNNEL SHORT_RUN "samplers:\n  - am\n  - {use: mala, preconditioner: [1]}\n");
    const outcome result =
        REQUIRE_STATUS(RUN_HOST("compare", "p.yaml", "--output", "out", "--force"), 2);
    CHECK_CONTAINS(result.err, "p.yaml:5: the preconditioner");
    CU_ASSERT_PTR_NULL(strstr(result.err, "running"));
    write_file("p.yaml", FUNNEL SHORT_RUN "samplers: [am]\n");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("compare", "p.yaml", "--output", "out"), 2).err,
                   "--force");
    CHECK_CONTAINS(
        REQUIRE_STATUS(
            RUN_HOST("compare", "p.yaml", "--output", "out", "--force", "--parameter", "x3"), 2)
            .err,
        "such as 'x.3'");
    CU_ASSERT_STRING_EQUAL(read_file("out/traces.svg"), "precious");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(the_table_holds_each_runs_own_figures),
                               TEST(a_stuck_or_biased_sampler_shows),
                               TEST(the_figures_name_each_sampler_and_labels_stay_text),
                               TEST(one_draw_and_unequal_lengths_are_no_fault),
                               TEST(bad_input_is_refused_before_anything_runs),
                               {0}};
    return run_suite(argc, argv, cases);
}

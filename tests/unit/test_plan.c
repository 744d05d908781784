/* What the pipeline reader makes of good input. */
#include "host/plan/plan.h"
#include "support/suite.h"

static gamc_plan read_plan(const char *path, const char *const *overrides) {
    gamc_plan_request request = {.path = path, .overrides = overrides};
    while (overrides && overrides[request.override_count]) {
        request.override_count++;
    }
    gamc_plan plan = {0};
    gamc_error error;
    REQUIRE_OK(gamc_plan_read(&request, &plan, &error), &error);
    return plan;
}

static gamc_plan plan_of(const char *text, const char *const *overrides) {
    write_file("p.yaml", text);
    return read_plan("p.yaml", overrides);
}

static void numbers_in_every_usual_form(void) {
    gamc_plan plan = plan_of("model: {use: funnel, scale: '2.'}\n"
                             "sampler: {use: gamc, schedule: {use: exponential, rate: 1e-4}}\n"
                             "run: {draws: 1e5, warmup: 10_000, thin: +2, chains: 3.0,\n"
                             "      seed: 9007199254740993, finite_differences: No}\n",
                             NULL);
    CHECK_NEAR(gamc_number(plan.model, "scale"), 2.0, 0.0);
    CHECK_NEAR(gamc_number(gamc_find(plan.sampler, "schedule"), "rate"), 1e-4, 0.0);
    CU_ASSERT_EQUAL(plan.run.draws, 100000);
    CU_ASSERT_EQUAL(plan.run.warmup, 10000);
    CU_ASSERT_EQUAL(plan.run.thin, 2);
    CU_ASSERT_EQUAL(plan.run.chains, 3);
    CU_ASSERT_EQUAL(plan.run.seed, 9007199254740993ULL);
    CU_ASSERT_FALSE(plan.run.finite_differences);
    gamc_plan_free(&plan);
}

static void defaults_fill_what_is_left_out_or_empty(void) {
    gamc_plan plan = plan_of("---\nmodel: student-t\nrun:\noutput: ~\n...\n", NULL);
    CU_ASSERT_EQUAL(gamc_integer(plan.model, "dimension"), 20);
    CU_ASSERT_FALSE(gamc_find(plan.model, "dimension")->given);
    CU_ASSERT_STRING_EQUAL(plan.sampler->plugin->name, "auto");
    CU_ASSERT_EQUAL(plan.run.chains, 4);
    CU_ASSERT_FALSE(plan.run.warmup_given);
    CU_ASSERT_EQUAL(plan.outputs->count, 0);
    gamc_plan_free(&plan);
}

static void overrides_reach_any_key(void) {
    gamc_plan plan = plan_of(
        "model: funnel\nsampler: gamc\noutput: [{use: csv, path: a}]\nrun: {draws: 9}\n",
        (const char *const[]){"model.dimension=7", "sampler.schedule.rate=0.5", "run.draws=500",
                              "sampler.adaptive={use: am, form: haario}", "output.1.path=b=c",
                              "output.2={use: summary, path: s}", "run.until.ess=9", NULL});
    CU_ASSERT_EQUAL(gamc_integer(plan.model, "dimension"), 7);
    CHECK_NEAR(gamc_number(gamc_find(plan.sampler, "schedule"), "rate"), 0.5, 0.0);
    CU_ASSERT_STRING_EQUAL(gamc_text(gamc_find(plan.sampler, "adaptive"), "form"), "haario");
    CU_ASSERT_EQUAL(plan.run.draws, 500);
    CHECK_NEAR(plan.run.until_ess, 9.0, 0.0);
    REQUIRE(plan.outputs->count == 2);
    CU_ASSERT_STRING_EQUAL(gamc_text(&plan.outputs->items[0], "path"), "b=c");
    gamc_plan_free(&plan);
}

static void each_use_of_an_anchor_is_its_own(void) {
    gamc_plan plan = plan_of("model: funnel\nsamplers:\n"
                             "  - &base {use: nuts, max_depth: 5, label: short}\n"
                             "  - *base\n"
                             "  - {<<: *base, max_depth: 7, label: long}\n",
                             (const char *const[]){"samplers.2.max_depth=6", NULL});
    REQUIRE(plan.samplers->count == 3);
    for (int i = 0; i < 3; i++) {
        CU_ASSERT_EQUAL(gamc_integer(&plan.samplers->items[i], "max_depth"), 5 + i);
    }
    CU_ASSERT_STRING_EQUAL(plan.labels[2], "long");
    gamc_plan_free(&plan);
}

static const char *data_path(const gamc_plan *plan) {
    return gamc_find(plan->model, "data")->items[0].text;
}

static void inputs_are_beside_the_pipeline_and_outputs_are_not(void) {
    write_file("work/p.yaml", "model: {use: radial-velocity, data: v.csv, planets: 1}\n"
                              "output: {use: csv, path: out}\n");
    write_file("work/v.csv", "");
    write_file("v.csv", "");
    write_file("typed.csv", "");
    gamc_plan plan = read_plan("work/p.yaml", NULL);
    CU_ASSERT_STRING_EQUAL(data_path(&plan), "work/v.csv");
    CU_ASSERT_STRING_EQUAL(gamc_text(&plan.outputs->items[0], "path"), "out");
    gamc_plan_free(&plan);
    plan = read_plan("work/p.yaml", (const char *const[]){"model.data=typed.csv", NULL});
    CU_ASSERT_STRING_EQUAL(data_path(&plan), "typed.csv");
    gamc_plan_free(&plan);
}

static void files_as_windows_saves_them(void) {
    const char text[] = "# Gliese\xe9\r\nmodel:\r\n  use: funnel\r\n  dimension: 3\r\n";
    char wide[2 * sizeof text] = "\xff\xfe";
    for (size_t i = 0; text[i]; i++) {
        wide[2 + 2 * i] = text[i];
    }
    write_file("0.yaml", text);
    write_file("1.yaml", "\xef\xbb\xbfmodel: {use: funnel, dimension: 3}");
    write_bytes("2.yaml", wide, sizeof wide);
    for (int i = 0; i < 3; i++) {
        gamc_plan plan = read_plan(TEXT("%d.yaml", i), NULL);
        CU_ASSERT_EQUAL(gamc_integer(plan.model, "dimension"), 3);
        gamc_plan_free(&plan);
    }
}

static void a_printed_plan_reads_back_alike_from_anywhere(void) {
    write_file("a: b #c.csv", "");
    gamc_plan plan = plan_of("model: {use: radial-velocity, data: 'a: b #c.csv', planets: 2}\n"
                             "run: {draws: 10, until: {ess: 5}}\n"
                             "output: {use: summary, path: 'null'}\n",
                             NULL);
    const char *text = gamc_plan_text(test_arena(), &plan, plan.sampler, &plan.run);
    write_file("elsewhere/p.yaml", text);
    gamc_plan again = read_plan("elsewhere/p.yaml", NULL);
    CU_ASSERT_EQUAL(again.run.seed, plan.run.seed);
    CHECK_CONTAINS(data_path(&again), "/a: b #c.csv");
    CU_ASSERT_STRING_EQUAL(gamc_plan_text(test_arena(), &again, again.sampler, &again.run), text);
    gamc_plan_free(&again);
    gamc_plan_free(&plan);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(numbers_in_every_usual_form),
                               TEST(defaults_fill_what_is_left_out_or_empty),
                               TEST(overrides_reach_any_key),
                               TEST(each_use_of_an_anchor_is_its_own),
                               TEST(inputs_are_beside_the_pipeline_and_outputs_are_not),
                               TEST(files_as_windows_saves_them),
                               TEST(a_printed_plan_reads_back_alike_from_anywhere),
                               {0}};
    return run_suite(argc, argv, cases);
}

/* GAMC on the paper's Student-t and on the funnel: exact by default, and biased as published. */
#include "support/comparison.h"

#include <math.h>

static double mean_variance(const json_t *summary) {
    double sum = 0.0;
    for (int i = 1; i <= 20; i++) {
        sum += pow(summary_value(summary, TEXT("x.%d", i), "sd"), 2.0);
    }
    return sum / 20.0;
}

/* The standard errors are about 0.005 and 0.006. */
static void gamc_is_exact(void) {
    json_t *summary =
        fit("model: student-t\nsampler: gamc\nrun: {chains: 1, draws: 4e4, thin: 100, seed: 1}\n");
    CHECK_NEAR(mean_variance(summary), 1.0, 0.02);
    json_decref(summary);
    summary =
        fit("model: funnel\nsampler: gamc\nrun: {chains: 2, draws: 3e4, thin: 50, seed: 1}\n");
    CHECK_NEAR(summary_value(summary, "v", "mean"), 0.0, 0.03);
    CU_ASSERT(summary_value(summary, "v", "mcse_mean") < 0.0075);
    json_decref(summary);
}

static void both_handovers_reach_the_papers_ess_and_the_published_one_is_biased(void) {
    json_t *table = compare("model: student-t\nsamplers: [{use: gamc, handover: always}, "
                            "gamc]\nrun: {chains: 3, warmup: 1e4, draws: 1e5, seed: 1}\n");
    CU_ASSERT(compared_value(table, 0, "ess_min") >= 1000.0);
    CU_ASSERT(compared_value(table, 1, "ess_min") >= 1000.0);
    /* Near 0.82, with a standard error of about 0.01. */
    CU_ASSERT(mean_variance(compared_row(table, 0)) < 0.9);
    json_decref(table);
}

static void the_papers_pipelines_run(void) {
    static const char *const names[] = {"student-t", "one-planet", "two-planets", "bias"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const outcome result = REQUIRE_STATUS(
            RUN_HOST("compare", TEXT(SOURCE_DIR "/pipelines/paper/%s.yaml", names[i]), "--set",
                     "run.chains=1", "--set", "run.warmup=100", "--set", "run.draws=100"),
            0);
        CHECK_CONTAINS(result.out, "GAMC published");
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {
        TEST(gamc_is_exact),
        TEST(both_handovers_reach_the_papers_ess_and_the_published_one_is_biased),
        TEST(the_papers_pipelines_run),
        {0}};
    return run_suite(argc, argv, cases);
}

/* Every bundled kernel passes the battery, and wrong ones fail it. In the environment,
 * BATTERY_SEED gives another seed, and BATTERY_KERNEL one kernel, in YAML, in place of all. */
#include "host/plan/plan.h"
#include "programs/validate/battery/battery.h"
#include "support/suite.h"

#include <stdlib.h>
#include <time.h>

static gamc_battery_result run_battery(const char *sampler, gamc_battery_target target) {
    const char *seed = getenv("BATTERY_SEED");
    const gamc_plan_request request = {
        .path = "battery.yaml",
        .text = TEXT("model: funnel\nsampler: %s\nrun: {seed: %s}", sampler, seed ? seed : "1")};
    gamc_plan plan = {0};
    gamc_error error = {0};
    gamc_battery_result result;
    const clock_t start = clock();
    REQUIRE_OK(gamc_plan_read(&request, &plan, &error), &error);
    REQUIRE_OK(gamc_battery_run(plan.sampler, target, plan.run.seed, &result, &error), &error);
    gamc_plan_free(&plan);
    printf("\n    %s (%.2f s): %s", sampler, (double)(clock() - start) / CLOCKS_PER_SEC,
           result.reason);
    return result;
}

static void check_verdict(const char *sampler, gamc_battery_target target,
                          gamc_battery_verdict verdict) {
    const gamc_battery_result result = run_battery(sampler, target);
    CHECK(result.verdict == verdict, "%s on %s has verdict %d, not %d: %s", sampler,
          gamc_battery_name(target), result.verdict, verdict, result.reason);
}

static void check_passes_all(const char *sampler) {
    for (gamc_battery_target target = 0; target < GAMC_BATTERY_TARGET_COUNT; target++) {
        /* Only mala makes no claim to adapt its scale. */
        const bool beyond = target == GAMC_BATTERY_SCALES && strcmp(sampler, "mala") == 0;
        check_verdict(sampler, target, beyond ? GAMC_BATTERY_SKIPPED : GAMC_BATTERY_PASSED);
    }
}

static void every_kernel_passes(void) {
    const char *only = getenv("BATTERY_KERNEL");
    if (only) {
        check_passes_all(only);
        return;
    }
    gamc_loader loader = {0};
    gamc_error error = {0};
    const char **names = NULL;
    size_t count = 0;
    size_t kernels = 0;
    REQUIRE_OK(gamc_plugin_names(&loader, &names, &count, &error), &error);
    for (size_t i = 0; i < count; i++) {
        const gamc_plugin *plugin = NULL;
        if (!file_exists(TEXT(BUILD_DIR "/lib/gamc/%s.so", names[i]))) {
            continue;
        }
        REQUIRE_OK(gamc_load(&loader, names[i], 0, &plugin, &error), &error);
        if (plugin->kind == GAMC_KIND_KERNEL) {
            /* By default its own work is sized for densities of a millisecond. */
            const bool is_surrogate = strcmp(names[i], "surrogate") == 0;
            check_passes_all(is_surrogate ? "{use: surrogate, evaluation_seconds: 1e-6}"
                                          : names[i]);
            kernels++;
        }
    }
    CHECK(kernels >= 13, "only %zu kernels were found", kernels);
    gamc_loader_close(&loader);
}

static void other_forms_pass(void) {
    check_passes_all("{use: am, form: haario}");
    check_passes_all("{use: nuts, metric: diagonal}");
    check_passes_all("{use: mams, reparameterise: false, tolerance: 0.3}");
    check_passes_all("{use: walnuts, reparameterise: false, tolerance: 0.3}");
    check_passes_all("{use: hmc, metric: low-rank}");
    check_passes_all("{use: gamc, adaptive: pcn, schedule: {use: exponential, rate: 1e-3}}");
    check_passes_all(
        "{use: gamc, geometric: nuts, adaptive: pcn, schedule: {use: every, period: 20}}");
    check_verdict("{use: mala, preconditioner: [1e10, 1e-10, 1, 1e5, 1e-5]}", GAMC_BATTERY_SCALES,
                  GAMC_BATTERY_PASSED);
    check_verdict("{use: smmala, softabs_alpha: 1000, softabs_units: model}", GAMC_BATTERY_GAUSSIAN,
                  GAMC_BATTERY_PASSED);
}

static void every_geometric_kernel_composes_with_every_adaptive_one(void) {
    static const char *const geometric[] = {"mala", "smmala", "mmala", "rmhmc"};
    static const char *const adaptive[] = {"am", "ram", "dram"};
    for (size_t i = 0; i < sizeof geometric / sizeof *geometric; i++) {
        for (size_t j = 0; j < sizeof adaptive / sizeof *adaptive; j++) {
            check_verdict(
                TEXT(
                    "{use: gamc, geometric: %s, adaptive: %s, schedule: {use: every, period: 200}}",
                    geometric[i], adaptive[j]),
                GAMC_BATTERY_FUNNEL, GAMC_BATTERY_PASSED);
        }
    }
}

/* A failure for slow mixing would not show that the moments are checked. */
static void check_caught(const char *sampler, gamc_battery_target target) {
    const gamc_battery_result result = run_battery(sampler, target);
    CHECK(result.verdict == GAMC_BATTERY_FAILED, "%s was not caught: %s", sampler, result.reason);
    CHECK_CONTAINS(result.reason, "and should be");
}

static void mala_without_its_proposal_ratio_fails(void) {
    check_caught(BUILD_DIR "/tests/plugins/mala-without-ratio.so", GAMC_BATTERY_GAUSSIAN);
}

static void the_published_handover_fails(void) {
    check_caught("{use: gamc, handover: always}", GAMC_BATTERY_STUDENT_T);
}

static void a_kernel_that_never_moves_fails(void) {
    check_verdict("{use: mala, step_size: 1e6}", GAMC_BATTERY_GAUSSIAN, GAMC_BATTERY_FAILED);
}

static void a_target_that_the_kernel_refuses_is_skipped(void) {
    const gamc_battery_result result =
        run_battery("{use: mala, preconditioner: [1, 1]}", GAMC_BATTERY_GAUSSIAN);
    CU_ASSERT_EQUAL(result.verdict, GAMC_BATTERY_SKIPPED);
    CHECK_CONTAINS(result.reason, "the preconditioner has 2 numbers");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(every_kernel_passes),
                               TEST(other_forms_pass),
                               TEST(every_geometric_kernel_composes_with_every_adaptive_one),
                               TEST(mala_without_its_proposal_ratio_fails),
                               TEST(the_published_handover_fails),
                               TEST(a_kernel_that_never_moves_fails),
                               TEST(a_target_that_the_kernel_refuses_is_skipped),
                               {0}};
    return run_suite(argc, argv, cases);
}

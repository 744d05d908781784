/* The default sampler, with no starting values, on posteriors that hide a part of themselves.
 * bench-verdict runs the same over more seeds. */
#include "support/known_targets.h"

#include <math.h>
#include <string.h>

static const char *const gradients[] = {", gradient: true", ", gradient: false"};

static size_t mode_count(const json_t *summary) {
    return json_array_size(json_object_get(summary, "modes"));
}

static void every_part_is_found(void) {
    static const char *const names[] = {"halo",      "spike",    "narrow-mode",
                                        "far-modes", "mirrored", "axis-halo"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const known_target *target = find_known_target(names[i]);
        for (int seed = 1; seed <= 4; seed++) {
            json_t *summary = fit_known(target, gradients[seed % 2], TEXT("run: {seed: %d}", seed));
            CHECK(is_clean(summary) && is_right(summary, target), "%s, seed %d", names[i], seed);
            CU_ASSERT_EQUAL(mode_count(summary), target->lighter_weight > 0.0 ? 2 : 1);
            json_decref(summary);
        }
    }
}

static void a_halo_or_a_spike_in_other_dimensions(void) {
    static const char *const sizes[] = {", dimension: 1", ", dimension: 3", ", dimension: 30"};
    for (size_t i = 0; i < 2 * sizeof sizes / sizeof *sizes; i++) {
        const known_target *target = find_known_target(i % 2 == 0 ? "halo" : "spike");
        json_t *summary = fit_known(target, sizes[i / 2], "run: {seed: 1}");
        CHECK(is_clean(summary) && is_right(summary, target), "%s%s", target->name, sizes[i / 2]);
        json_decref(summary);
    }
}

/* Only a draw from the prior, or a point far outside the first mode, can lead to the second. */
static void a_mode_far_from_the_models_own_starts(void) {
    static const char *const priors[] = {"full", "hidden"};
    for (int i = 0; i < 4; i++) {
        json_t *summary =
            fit(TEXT("model: {use: two-modes, dimension: %d, prior_sd: 1000, prior: %s}\n"
                     "run: {seed: %d}",
                     i < 2 ? 10 : 50, priors[i % 2], i + 1));
        CHECK_NEAR(summary_value(summary, "first", "mean"), 0.3,
                   4.0 * summary_value(summary, "first", "mcse_mean"));
        json_decref(summary);
    }
}

static void check_right_or_flagged(const known_target *target) {
    int right = 0;
    for (int seed = 1; seed <= 6; seed++) {
        json_t *summary = fit_known(target, gradients[seed % 2], TEXT("run: {seed: %d}", seed));
        CHECK(is_right(summary, target) || !is_clean(summary), "%s, seed %d is clean and wrong",
              target->name, seed);
        right += is_right(summary, target);
        json_decref(summary);
    }
    CHECK(right >= 3, "%s: only %d of 6 are right", target->name, right);
}

static void curved_ridges_and_corners_are_right_or_flagged(void) {
    check_right_or_flagged(find_known_target("banana"));
    check_right_or_flagged(find_known_target("ring"));
    check_right_or_flagged(find_known_target("corner"));
}

/* The root mean square of N calibrated scores is 1, with an error of 1 / sqrt(2N). */
static void stated_errors_are_calibrated(void) {
    enum { RUNS = 60 };
    double evidences = 0.0;
    double weights = 0.0;
    for (int seed = 1; seed <= RUNS; seed++) {
        const known_target *target = find_known_target(seed % 2 == 0 ? "narrow-mode" : "far-modes");
        json_t *summary =
            fit_known(target, ", prior: true", TEXT("run: {seed: %d, draws: 1000}", seed));
        evidences += pow(evidence_score(summary), 2.0) / RUNS;
        weights += pow(weight_score(summary, target), 2.0) / RUNS;
        json_decref(summary);
    }
    CHECK(sqrt(evidences) > 0.7 && sqrt(evidences) < 1.4, "evidences: %.2f", sqrt(evidences));
    CHECK(sqrt(weights) > 0.7 && sqrt(weights) < 1.4, "weights: %.2f", sqrt(weights));
}

static json_t *fit_damaged(const char *name, const char *damage, int seed) {
    return fit_known(
        find_known_target(name), "",
        TEXT("sampler: {fitted: {use: damaged-fit, %s}}\nrun: {seed: %d}", damage, seed));
}

static void a_fit_with_a_mode_removed_is_caught(void) {
    for (int seed = 1; seed <= 3; seed++) {
        json_t *summary = fit_damaged("narrow-mode", "damage: remove-mode", seed);
        CU_ASSERT_FALSE(is_converged(summary));
        CHECK_CONTAINS(failure_of(summary, "modes_visited"), "missed a mode that the search found");
        json_decref(summary);
    }
    json_t *control = fit_damaged("narrow-mode", "damage: none", 1);
    CU_ASSERT(is_clean(control));
    json_decref(control);
}

static void a_fit_with_thin_tails_is_caught(void) {
    for (int seed = 1; seed <= 3; seed++) {
        json_t *summary = fit_damaged("skewed", "damage: thin-tails, width: 0.4", seed);
        CHECK_CONTAINS(failure_of(summary, "proposal_tails"), "is far too thin somewhere");
        json_decref(summary);
    }
    json_t *control = fit_damaged("skewed", "damage: none", 1);
    CU_ASSERT(is_clean(control));
    json_decref(control);
}

/* Neither of these knows of the search, so the default sampler makes the jumps itself. */
static void other_kernels_take_the_seats(void) {
    const known_target *target = find_known_target("narrow-mode");
    json_t *summary = fit_known(target, ", prior: true",
                                "sampler: {fitted: am, geometric: mala}\nrun: {seed: 1}");
    CU_ASSERT(is_clean(summary) && is_right(summary, target));
    CHECK(fabs(evidence_score(summary)) < 4.0, "the evidence is %.1f errors off",
          evidence_score(summary));
    json_decref(summary);

    summary = fit("model: {use: funnel, dimension: 6, scale: 3}\n"
                  "sampler: {geometric: hmc}\nrun: {seed: 1, draws: 100}");
    const json_t *chain = json_array_get(json_object_get(summary, "chains"), 0);
    const json_t *facts = json_object_get(chain, "facts");
    CU_ASSERT(json_is_number(json_object_get(facts, "geometric_evaluations_per_effective_draw")));
    json_decref(summary);
}

/* As another kernel's child it is not asked to search. */
static void it_works_without_a_search(void) {
    const known_target *target = find_known_target("skewed");
    for (int i = 0; i < 2; i++) {
        json_t *summary = fit_known(
            target, gradients[i], "sampler: {use: pcn, scout: auto}\nrun: {seed: 1, draws: 5000}");
        CU_ASSERT(is_converged(summary) && is_right(summary, target));
        CU_ASSERT_EQUAL(mode_count(summary), 0);
        json_decref(summary);
    }
}

static void no_finite_differences_are_taken_for_nothing(void) {
    write_file("p.yaml", "model: {use: plain-normal, dimension: 20}\nrun: {seed: 1}");
    CU_ASSERT_PTR_NULL(strstr(REQUIRE_STATUS(RUN_HOST("p.yaml"), 0).err, "finite differences"));
    write_file("p.yaml", "model: {use: known-target, shape: banana, gradient: false}\n"
                         "run: {seed: 1, draws: 100, finite_differences: false}");
    REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(every_part_is_found),
                               TEST(a_halo_or_a_spike_in_other_dimensions),
                               TEST(a_mode_far_from_the_models_own_starts),
                               TEST(curved_ridges_and_corners_are_right_or_flagged),
                               TEST(stated_errors_are_calibrated),
                               TEST(a_fit_with_a_mode_removed_is_caught),
                               TEST(a_fit_with_thin_tails_is_caught),
                               TEST(other_kernels_take_the_seats),
                               TEST(it_works_without_a_search),
                               TEST(no_finite_differences_are_taken_for_nothing),
                               {0}};
    return run_suite(argc, argv, cases);
}

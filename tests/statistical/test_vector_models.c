/* The samplers on a model that evaluates a vector of points as fast as one. pcn then evaluates
 * local proposals ahead, and the search has a population of walkers in place of pilots. */
#include "support/known_targets.h"

#include <math.h>

static const char vectors[] = ", gradient: false, vectors: true, prior: true";

/* One component fits six unit exponentials so poorly that the chain rests on its local moves. */
static void prefetched_local_moves_are_exact(void) {
    const double tail = 0.05;
    json_t *summary = fit_known(find_known_target("corner"), vectors,
                                "sampler: {use: pcn, max_components: 1}\n"
                                "run: {seed: 1, warmup: 4000, draws: 60000}");
    for (int i = 1; i <= 6; i++) {
        const char *name = TEXT("x.%d", i);
        const double error = summary_value(summary, name, "mcse_mean");
        CHECK(error < 0.02, "%s has the error %g", name, error);
        CHECK_NEAR(summary_value(summary, name, "mean"), 1.0, 4.5 * error);
        const double allowed = 4.5 * sqrt(tail / summary_value(summary, name, "ess_tail"));
        CHECK_NEAR(-expm1(-summary_value(summary, name, "q05")), tail, allowed);
        CHECK_NEAR(exp(-summary_value(summary, name, "q95")), tail, allowed);
    }
    json_decref(summary);
}

static void the_default_is_right_without_pilots(void) {
    static const char *const names[] = {"ring", "corner", "banana", "mirrored"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const known_target *target = find_known_target(names[i]);
        json_t *summary = fit_known(target, vectors, "run: {seed: 1, draws: 10000}");
        CHECK(is_converged(summary) && is_right(summary, target), "%s", names[i]);
        CHECK(fabs(evidence_score(summary)) < 4.5, "the evidence of %s", names[i]);
        CHECK_CONTAINS(chosen_sampler(summary), "pcn, which proposes from the search's fit");
        json_decref(summary);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {
        TEST(prefetched_local_moves_are_exact), TEST(the_default_is_right_without_pilots), {0}};
    return run_suite(argc, argv, cases);
}

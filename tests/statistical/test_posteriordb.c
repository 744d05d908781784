/* Four models of posteriordb against its references. Each runs to an ESS at which this fit's own
 * error in a mean is a sixth of the tolerance. */
#include "support/program.h"

static void check_fit_by(const char *sampler, const char *run, const char *model,
                         const char *name) {
    json_t *summary = fit(TEXT("model: {use: %s, data: " SHARED_DIR "/data/posteriordb/%s.json}\n"
                               "sampler: %s\nrun: {seed: 1, until: {ess: 4000}, %s}",
                               model, name, sampler, run));
    check_agrees(summary, name);
    json_decref(summary);
}

static void check_fit(const char *model, const char *name) {
    check_fit_by("auto", "", model, name);
}

static void eight_schools(void) {
    check_fit("eight-schools", "eight_schools");
}

static void garch(void) {
    check_fit("garch", "garch");
}

static void kilpisjarvi(void) {
    check_fit("kilpisjarvi", "kilpisjarvi_mod");
}

static void lynx_and_hare(void) {
    check_fit("lotka-volterra", "hudson_lynx_hare");
}

/* A gradient through CVODES costs six densities, so this takes a sampler that needs none. */
static void on_cvodes(void) {
#ifndef GAMC_HAS_CVODES
    skip("the build has no SUNDIALS");
#endif
    check_fit_by("pcn", "chains: 2, warmup: 10000", "lotka-volterra, solver: adams",
                 "hudson_lynx_hare");
}

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(eight_schools), TEST(garch),     TEST(kilpisjarvi),
                               TEST(lynx_and_hare), TEST(on_cvodes), {0}};
    return run_suite(argc, argv, cases);
}

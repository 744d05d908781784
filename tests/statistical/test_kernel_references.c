/* nuts, hmc and pcn against every published reference. The default sampler meets them in the tests
 * of each model. Each fit runs to an ESS at which its error in a mean is a fifth of the tolerance.
 */
#include "support/program.h"
#include "support/stars.h"

static void check_reference(const char *kernel, const char *model_line, const char *name) {
    json_t *summary = fit(
        TEXT("%ssampler: %s\nrun: {seed: 1, chains: 2, until: {ess: 2500}}", model_line, kernel));
    check_agrees(summary, name);
    json_decref(summary);
}

static void check_references(const char *kernel) {
    static const char *const general[][2] = {{"eight-schools", "eight_schools"},
                                             {"garch", "garch"},
                                             {"kilpisjarvi", "kilpisjarvi_mod"},
                                             {"lotka-volterra", "hudson_lynx_hare"}};
    for (size_t i = 0; i < KNOWN_STAR_COUNT; i++) {
        const known_star *star = &known_stars[i];
        check_reference(kernel, star_model_line(star->options, star->rough_periods), star->name);
    }
    for (size_t i = 0; i < sizeof general / sizeof *general; i++) {
        check_reference(kernel,
                        TEXT("model: {use: %s, data: " SHARED_DIR "/data/posteriordb/%s.json}\n",
                             general[i][0], general[i][1]),
                        general[i][1]);
    }
}

static void nuts_agrees(void) {
    check_references("nuts");
}

static void hmc_agrees(void) {
    check_references("hmc");
}

static void pcn_agrees(void) {
    check_references("pcn");
}

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(nuts_agrees), TEST(hmc_agrees), TEST(pcn_agrees), {0}};
    return run_suite(argc, argv, cases);
}

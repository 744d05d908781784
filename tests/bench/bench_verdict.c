/* How often a verdict is clean and wrong, how often it raises a false alarm, and whether stated
 * errors are honest. It prints the tables for docs/performance.md.
 *
 *     bench-verdict [hard_targets | false_alarms | calibration] */
#include "support/known_targets.h"

#include <math.h>

enum { HARD_SEEDS = 40, EASY_SEEDS = 50, CALIBRATION_SEEDS = 100 };

static void hard_targets(void) {
    static const char *const names[] = {"halo",     "spike",     "narrow-mode", "far-modes",
                                        "mirrored", "axis-halo", "ring",        "corner",
                                        "banana",   "cliff"};
    printf("\n| Target | Gradient | Clean and right | Flagged and right | Flagged and wrong | "
           "Clean and "
           "wrong |\n|---|---|--:|--:|--:|--:|\n");
    for (size_t i = 0; i < 2 * sizeof names / sizeof *names; i++) {
        const known_target *target = find_known_target(names[i / 2]);
        int counts[2][2] = {{0}};
        for (int seed = 1; seed <= HARD_SEEDS; seed++) {
            json_t *summary = fit_known(target, i % 2 == 0 ? "" : ", gradient: false",
                                        TEXT("run: {seed: %d}", seed));
            counts[is_clean(summary)][is_right(summary, target)]++;
            json_decref(summary);
        }
        printf("| %s | %s | %d | %d | %d | %d |\n", target->name, i % 2 == 0 ? "yes" : "no",
               counts[1][1], counts[0][1], counts[0][0], counts[1][0]);
        CU_ASSERT_EQUAL(counts[1][0], 0);
    }
}

static void false_alarms(void) {
    static const char *const models[] = {
        "{use: student-t}", "{use: student-t, dimension: 5, dof: 4}",
        "{use: known-target, shape: skewed}", "{use: plain-normal, dimension: 10, spread: 100}",
        ("{use: logistic, data: " SOURCE_DIR "/pipelines/data/logistic.csv}")};
    static const char *const samplers[] = {"auto", "nuts", "pcn"};
    printf("\n| Sampler | Runs | With any warning |\n|---|--:|--:|\n");
    for (size_t i = 0; i < sizeof samplers / sizeof *samplers; i++) {
        const size_t runs = EASY_SEEDS * sizeof models / sizeof *models;
        int alarms = 0;
        for (size_t k = 0; k < runs; k++) {
            json_t *summary = fit(TEXT("model: %s\nsampler: %s\nrun: {seed: %zu}",
                                       models[k / EASY_SEEDS], samplers[i], k + 1));
            alarms += !is_clean(summary);
            json_decref(summary);
        }
        printf("| `%s` | %zu | %d |\n", samplers[i], runs, alarms);
        CU_ASSERT((size_t)alarms * 50 < runs);
    }
}

static void calibration(void) {
    static const char *const names[] = {"halo", "spike", "skewed", "narrow-mode", "far-modes"};
    printf("\n| Target | ln Z | The lighter mode's weight |\n|---|--:|--:|\n");
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const known_target *target = find_known_target(names[i]);
        double evidences = 0.0;
        double weights = 0.0;
        for (int seed = 1; seed <= CALIBRATION_SEEDS; seed++) {
            json_t *summary = fit_known(target, ", prior: true", TEXT("run: {seed: %d}", seed));
            evidences += pow(evidence_score(summary), 2.0) / CALIBRATION_SEEDS;
            weights += pow(weight_score(summary, target), 2.0) / CALIBRATION_SEEDS;
            json_decref(summary);
        }
        printf("| %s | %.2f | %s |\n", target->name, sqrt(evidences),
               target->lighter_weight > 0.0 ? TEXT("%.2f", sqrt(weights)) : "");
        CU_ASSERT(sqrt(evidences) > 0.7 && sqrt(evidences) < 1.4);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(hard_targets), TEST(false_alarms), TEST(calibration), {0}};
    return run_suite(argc, argv, cases);
}

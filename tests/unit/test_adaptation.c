/* The step-size tuner and the running estimates. */
#include "shared/walk/running.h"
#include "support/fixture.h"

#include <gamc/sdk/tuning.h>

#include <math.h>

/* Accepts with probability exp(-step / scale), so 0.5 is met at scale log 2. */
static double tuned_step(double scale, int updates) {
    const gamc_random *random = test_random(1);
    gamc_tuner tuner = gamc_tuner_create(1.0, 0.5);
    for (int i = 0; i < updates; i++) {
        gamc_tuner_update(&tuner, gamc_uniform(random) < exp(-tuner.step_size / scale));
    }
    gamc_tuner_settle(&tuner);
    return tuner.step_size / (scale * M_LN2);
}

static void the_tuner_finds_any_scale(void) {
    for (int power = -12; power <= 12; power += 6) {
        /* The error of log step is 1.44 / sqrt(updates), and a third more for the weights. */
        CHECK_NEAR(log(tuned_step(pow(10.0, power), 100)), 0.0, 1.2);
        CHECK_NEAR(log(tuned_step(pow(10.0, power), 10000)), 0.0, 0.1);
    }
}

static void the_step_stays_finite_and_under_its_cap(void) {
    gamc_tuner rising = gamc_tuner_create(1.0, 0.5);
    gamc_tuner falling = rising;
    gamc_tuner capped = rising;
    capped.largest = 2.0;
    for (int i = 0; i < 10000; i++) {
        gamc_tuner_update(&rising, 1.0);
        gamc_tuner_update(&falling, 0.0);
        gamc_tuner_update(&capped, 1.0);
    }
    gamc_tuner_settle(&capped);
    CU_ASSERT(isfinite(rising.step_size * rising.step_size));
    CU_ASSERT(falling.step_size * falling.step_size > 0.0);
    CHECK_NEAR(capped.step_size, 2.0, 1e-9);
}

static void the_running_covariance_is_the_sample_covariance(void) {
    enum { N = 3, COUNT = 200 };
    static const double offset = 1e6; /* where sums of squares would cancel */
    double points[COUNT][N];
    double mean[N] = {0};
    const gamc_random *random = test_random(2);
    gamc_covariance covariance = gamc_covariance_create(test_arena(), N);
    for (size_t k = 0; k < COUNT; k++) {
        gamc_normals(random, N, points[k]);
        points[k][1] += points[k][0] + offset;
        gamc_add_scaled(N, 1.0 / COUNT, points[k], mean);
        gamc_covariance_add(&covariance, points[k], 1.0);
    }
    double product[N * N];
    gamc_factor_product(N, covariance.factor, product);
    for (size_t i = 0; i < N; i++) {
        CHECK_NEAR(covariance.mean[i], mean[i], 1e-8);
        for (size_t j = 0; j < N; j++) {
            double sum = i == j; /* the identity that it starts from, with weight 1 */
            for (size_t k = 0; k < COUNT; k++) {
                sum += (points[k][i] - mean[i]) * (points[k][j] - mean[j]);
            }
            CHECK_NEAR(covariance.spread * product[i * N + j], sum / (COUNT + 1), 1e-8);
        }
    }
}

static void windows_double_and_forget(void) {
    gamc_window window = gamc_window_create(test_arena(), 1);
    for (int k = 1; k <= 40; k++) {
        const bool full = gamc_window_add(&window, &(double){k});
        CU_ASSERT_EQUAL(full, (k & (k + 1)) == 0);
        if (full) {
            CHECK_NEAR(window.values[0], (3.0 * k + 1.0) / 4.0, 1e-12);
        }
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(the_tuner_finds_any_scale),
                               TEST(the_step_stays_finite_and_under_its_cap),
                               TEST(the_running_covariance_is_the_sample_covariance),
                               TEST(windows_double_and_forget),
                               {0}};
    return run_suite(argc, argv, cases);
}

#include "astronomy/orbits/kepler.h"
#include "support/suite.h"

enum { COUNT = 8000 };

static const double eccentricities[] = {0.0, 1e-9, 0.01, 0.1,  0.2, 0.3,  0.4,  0.45,  0.5,  0.55,
                                        0.6, 0.7,  0.8,  0.85, 0.9, 0.95, 0.99, 0.995, 0.999};
enum { ECCENTRICITY_COUNT = sizeof eccentricities / sizeof *eccentricities };

typedef struct solution {
    double cosine[COUNT], sine[COUNT];
} solution;

/* An even grid over three turns, then both sides of periastron and apastron down to 1e-16 turns,
 * then the same a million turns on. */
static const double *mean_anomalies(void) {
    double *turns = gamc_doubles(test_arena(), COUNT);
    for (size_t i = 0; i < COUNT / 2; i++) {
        const double side = i % 2 ? 1.0 : -1.0;
        turns[i] = 3.0 * (double)i / (0.5 * COUNT) - 1.5;
        turns[COUNT / 2 + i] = side * pow(10.0, -32.0 * (double)i / COUNT) +
                               (i % 5 == 0 ? 0.5 : 0.0) + (i % 7 == 0 ? 1e6 : 0.0);
    }
    return turns;
}

static const solution *solve(gamc_vector_path path, const double *turns, double e, double omega) {
    double k[GAMC_MAX_LANES];
    double h[GAMC_MAX_LANES];
    for (size_t lane = 0; lane < GAMC_MAX_LANES; lane++) {
        k[lane] = e * cos(omega);
        h[lane] = e * sin(omega);
    }
    solution *solved = gamc_allocate(test_arena(), 1, sizeof *solved);
    GAMC_VECTOR_SELECT(solve_kepler, path)(COUNT, turns, k, h, solved->cosine, solved->sine);
    return solved;
}

/* Unlike fmax, this keeps a NaN. */
static double worse(double worst, double miss) {
    return isnan(worst) || fabs(miss) <= worst ? worst : fabs(miss);
}

static double residual(double anomaly, double e, double turns) {
    return remainder(anomaly - e * sin(anomaly) - TURN * remainder(turns, 1.0), TURN);
}

static void plain_version_solves_the_equation(void) {
    const double *turns = mean_anomalies();
    for (size_t j = 0; j < ECCENTRICITY_COUNT; j++) {
        const double e = eccentricities[j];
        double worst = 0.0;
        for (size_t i = 0; i < COUNT; i++) {
            const double anomaly = eccentric_anomaly(TURN * remainder(turns[i], 1.0), e);
            worst = worse(worst, residual(anomaly, e, turns[i]));
        }
        CHECK(worst <= 1e-14, "e = %g: off by %g", e, worst);
    }
}

static void each_path_solves_the_equation(void) {
    const double *turns = mean_anomalies();
    for (gamc_vector_path path = 0; path <= gamc_vector_level(); path++) {
        for (size_t j = 0; j < ECCENTRICITY_COUNT; j++) {
            const double e = eccentricities[j];
            const solution *solved = solve(path, turns, e, 0.0);
            double worst = 0.0;
            for (size_t i = 0; i < COUNT; i++) {
                const double anomaly = atan2(solved->sine[i], solved->cosine[i]);
                worst = worse(worst, residual(anomaly, e, turns[i]));
                worst = worse(worst, hypot(solved->sine[i], solved->cosine[i]) - 1.0);
            }
            CHECK(worst <= 1e-12, "%s, e = %g: off by %g", gamc_vector_path_name(path), e, worst);
        }
    }
}

static void each_path_matches_the_plain_version_at_any_omega(void) {
    const double *anomalies = mean_anomalies();
    double *turns = gamc_doubles(test_arena(), COUNT);
    for (gamc_vector_path path = 0; path <= gamc_vector_level(); path++) {
        for (size_t j = 0; j < ECCENTRICITY_COUNT; j++) {
            const double e = eccentricities[j];
            const double omega = 0.7 * (double)j;
            for (size_t i = 0; i < COUNT; i++) {
                turns[i] = anomalies[i] + omega / TURN;
            }
            const solution *solved = solve(path, turns, e, omega);
            double worst = 0.0;
            for (size_t i = 0; i < COUNT; i++) {
                const double plain = eccentric_anomaly(TURN * remainder(turns[i], 1.0) - omega, e);
                worst = worse(worst, solved->cosine[i] - cos(plain + omega));
                worst = worse(worst, solved->sine[i] - sin(plain + omega));
            }
            /* Rounding in M is magnified by dE/dM, which reaches 1 / (1 - e). */
            CHECK(worst <= 1e-13 / (1.0 - e), "%s, e = %g: off by %g", gamc_vector_path_name(path),
                  e, worst);
        }
    }
}

static void a_hard_lane_leaves_the_others_alone(void) {
    const double *turns = mean_anomalies();
    const double k[GAMC_MAX_LANES] = {0.3, 0.99, 0.3, NAN, 0.3, 1.0, 0.3, 0.7};
    const double h[GAMC_MAX_LANES] = {0};
    solution *mixed = gamc_allocate(test_arena(), 1, sizeof *mixed);
    for (gamc_vector_path path = 0; path <= gamc_vector_level(); path++) {
        const solution *alone = solve(path, turns, 0.3, 0.0);
        GAMC_VECTOR_SELECT(solve_kepler, path)(COUNT, turns, k, h, mixed->cosine, mixed->sine);
        size_t changed = 0;
        for (size_t i = 0; i < COUNT; i += 2) {
            changed += mixed->sine[i] != alone->sine[i] || mixed->cosine[i] != alone->cosine[i];
        }
        CHECK(changed == 0, "%s: %zu changed", gamc_vector_path_name(path), changed);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(plain_version_solves_the_equation),
                               TEST(each_path_solves_the_equation),
                               TEST(each_path_matches_the_plain_version_at_any_omega),
                               TEST(a_hard_lane_leaves_the_others_alone),
                               {0}};
    return run_suite(argc, argv, cases);
}

/* The fast periodogram against its definition, on every vector path. */
#include "astronomy/search/scan.h"
#include "support/fixture.h"

enum { MOST_EPOCHS = 1000 };

static void check_periodogram(size_t size, double scale, size_t frequencies) {
    const double span = 7000.0;
    const gamc_random *random = test_random(size);
    double time[MOST_EPOCHS];
    double pull[MOST_EPOCHS];
    double total = 0.0;
    for (size_t i = 0; i < size; i++) {
        time[i] = span * (gamc_uniform(random) - 0.5);
        pull[i] = scale * (gamc_normal(random) + cos(2.0 * M_PI * 9.01 * time[i]));
        total += fabs(pull[i]);
    }
    const epochs data = {.size = size, .time = time};
    const trials grid = {.count = frequencies, .first = 9.0, .spacing = 0.25 / span};
    double *exact = gamc_doubles(test_arena(), frequencies);
    for (size_t k = 0; k < frequencies; k++) {
        double real = 0.0;
        double imaginary = 0.0;
        for (size_t i = 0; i < size; i++) {
            const double angle = 2.0 * M_PI * (grid.first + (double)k * grid.spacing) * time[i];
            real += pull[i] * cos(angle);
            imaginary += pull[i] * sin(angle);
        }
        exact[k] = hypot(real, imaginary);
    }
    for (gamc_vector_path path = 0; path <= gamc_vector_level(); path++) {
        double power[MOST_FREQUENCIES];
        GAMC_VECTOR_SELECT(schuster_periodogram, path)(&data, pull, &grid, power);
        for (size_t k = 0; k < frequencies; k++) {
            CHECK_NEAR(sqrt(power[k]), exact[k], 1e-4 * total);
        }
    }
}

static void it_matches_the_plain_sum(void) {
    check_periodogram(GAMC_MAX_LANES, 1.0, FREQUENCY_STRIDE);
    check_periodogram(72, 1e-18, (size_t)3 * FREQUENCY_STRIDE);
    check_periodogram(MOST_EPOCHS, 1e18, MOST_FREQUENCIES);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(it_matches_the_plain_sum), {0}};
    return run_suite(argc, argv, cases);
}

#include "host/chain/stream.h"
#include "support/fixture.h"

#include <gamc/sdk/variates.h>

#include <math.h>

enum { DRAWS = 4000000, BINS = 46 };

static double normal_cdf(double x) {
    return 0.5 * erfc(-x * M_SQRT1_2);
}

/* Bins a fifth wide out to 4.4, so that the wedges and the tail of the ziggurat each have some. */
static void normals_fill_each_bin(void) {
    const gamc_random *random = test_random(1);
    double counts[BINS] = {0};
    for (int i = 0; i < DRAWS; i++) {
        counts[(int)fmin(fmax(5.0 * gamc_normal(random) + 0.5 * BINS, 0.0), BINS - 1.0)]++;
    }
    for (int bin = 0; bin < BINS; bin++) {
        const double below = bin == 0 ? 0.0 : normal_cdf((bin - 0.5 * BINS) / 5.0);
        const double above = bin == BINS - 1 ? 1.0 : normal_cdf((bin + 1 - 0.5 * BINS) / 5.0);
        const double expected = DRAWS * (above - below);
        CHECK_NEAR(counts[bin], expected, 4.5 * sqrt(expected));
    }
}

static void gammas_have_their_moments(void) {
    const gamc_random *random = test_random(2);
    const double count = 200000;
    const double shapes[] = {0.3, 1.0, 1.5, 23.0};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        const double k = shapes[i];
        double mean = 0.0;
        double variance = 0.0;
        for (int draw = 0; draw < (int)count; draw++) {
            const double x = gamc_gamma(random, k);
            mean += x / count;
            variance += (x - k) * (x - k) / count;
        }
        CHECK_NEAR(mean, k, 4.5 * sqrt(k / count));
        CHECK_NEAR(variance, k, 4.5 * sqrt((2.0 * k * k + 6.0 * k) / count));
    }
}

static void seeds_chains_and_uses_are_independent(void) {
    enum { STREAMS = 4, LENGTH = 100000 };
    gamc_stream streams[STREAMS];
    gamc_stream_open(&streams[0], 1, 2, GAMC_STREAM_KERNEL);
    gamc_stream_open(&streams[1], 2, 1, GAMC_STREAM_KERNEL);
    gamc_stream_open(&streams[2], 1, 3, GAMC_STREAM_KERNEL);
    gamc_stream_open(&streams[3], 1, 2, GAMC_STREAM_START);
    double products[STREAMS] = {0};
    for (int i = 0; i < LENGTH; i++) {
        const double first = gamc_uniform(&streams[0].random) - 0.5;
        products[0] += 12.0 * first * first / LENGTH;
        for (int other = 1; other < STREAMS; other++) {
            products[other] += 12.0 * first * (gamc_uniform(&streams[other].random) - 0.5) / LENGTH;
        }
    }
    for (int other = 0; other < STREAMS; other++) {
        CHECK_NEAR(products[other], other == 0, 4.5 / sqrt(LENGTH));
    }
}

static void a_position_is_the_whole_state(void) {
    gamc_stream stream;
    gamc_stream copy;
    gamc_stream_open(&stream, 5, 1, GAMC_STREAM_KERNEL);
    gamc_stream_open(&copy, 5, 1, GAMC_STREAM_KERNEL);
    for (int i = 0; i < 300; i++) {
        gamc_stream_seek(&copy, gamc_stream_tell(&stream));
        CHECK_NEAR(gamc_normal(&copy.random), gamc_normal(&stream.random), 0.0);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(normals_fill_each_bin),
                               TEST(gammas_have_their_moments),
                               TEST(seeds_chains_and_uses_are_independent),
                               TEST(a_position_is_the_whole_state),
                               {0}};
    return run_suite(argc, argv, cases);
}

/* How often the search finds every period of a simulated system, given only the count of planets,
 * and how often it misses one without a warning. */
#include "support/surveys.h"

#include <math.h>

enum { SYSTEMS = 40, MOST = 3 };

static const double span = 1000.0;

typedef struct family {
    const char *name;
    int planets, velocities;
    double least_e, most_e, least_k, most_k; /* the noise is 2.8 m/s */
    double ratio;                            /* of neighbouring periods, or 0 for any */
} family;

static const family families[] = {{"one planet", 1, 40, 0.0, 0.6, 8.0, 100.0, 0.0},
                                  {"e from 0.6 to 0.9", 1, 80, 0.6, 0.9, 30.0, 300.0, 0.0},
                                  {"e = 0.95", 1, 150, 0.95, 0.95, 100.0, 500.0, 0.0},
                                  {"two, near 2:1", 2, 60, 0.0, 0.3, 10.0, 50.0, 2.02},
                                  {"three planets", 3, 100, 0.0, 0.5, 6.0, 100.0, 0.0}};

static void simulate_system(const family *kind, int seed, const gamc_random *random,
                            double *periods) {
    const char *planets = "";
    for (int j = 0; j < kind->planets; j++) {
        const double ratio = kind->ratio > 0.0 ? kind->ratio : log_uniform(random, 1.5, 5.0);
        periods[j] = j > 0 ? periods[j - 1] * ratio
                           : log_uniform(random, 2.0, 400.0 / pow(5.0, kind->planets - 1));
        const double amplitude = log_uniform(random, kind->least_k, kind->most_k);
        const double e = kind->least_e + (kind->most_e - kind->least_e) * gamc_uniform(random);
        const double omega = 360.0 * gamc_uniform(random);
        planets = TEXT("%s{period: %.17g, K: %g, e: %g, omega: %g deg, M0: %g deg}, ", planets,
                       periods[j], amplitude, e, omega, 360.0 * gamc_uniform(random));
    }
    simulate_star(TEXT("seed: %d, count: %d, span: %g, uncertainty: 2, jitter: 2, planets: [%s]",
                       seed, kind->velocities, span, planets));
}

static void measure(void) {
    const gamc_random *random = test_random(1);
    printf("\n%-20s %10s %8s %8s %8s\n", "systems", "velocities", "found", "warned", "missed");
    for (const family *kind = families; kind < families + sizeof families / sizeof *families;
         kind++) {
        int found = 0;
        int warned = 0;
        for (int seed = 1; seed <= SYSTEMS; seed++) {
            double periods[MOST] = {0};
            simulate_system(kind, seed, random, periods);
            fixture *f = open_fixture(star_model_line("data: star.csv", TEXT("%d", kind->planets)));
            const double *start = reported_at(f, f->chain.state.position);
            bool right = true;
            for (size_t j = 0; j < (size_t)kind->planets; j++) {
                right &= fabs(1.0 / start[5 * j] - 1.0 / periods[j]) * span < 0.3;
            }
            found += right;
            warned += !right && (f->journal.warnings.count > 0 ||
                                 strstr(journal_text(&f->journal), "rival period"));
            close_fixture(f);
        }
        printf("%-20s %10d %8d %8d %8d\n", kind->name, kind->velocities, found, warned,
               SYSTEMS - found - warned);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(measure), {0}};
    return run_suite(argc, argv, cases);
}

/* The default sampler and tempering each weigh one planet against two, on simulated velocities. */
#include "support/program.h"

#include <math.h>

typedef struct weighed {
    double value, error;
    bool converged;
} weighed;

static void simulate(const char *planets) {
    write_file("simulate.yaml",
               TEXT("model: {use: radial-velocity, data: star.csv}\n"
                    "simulate: {path: star.csv, seed: 1, count: 60, span: 500, planets: [%s]}\n",
                    planets));
    REQUIRE_STATUS(RUN_HOST("simulate", "simulate.yaml"), 0);
}

static weighed weigh_with(const char *sampler, const char *lengths, const char *options) {
    json_t *summary = fit(TEXT("model: {use: radial-velocity, data: star.csv, %s}\n"
                               "sampler: %s\n"
                               "run: {seed: 1, chains: 2, %s}\n",
                               options, sampler, lengths));
    const weighed result = {evidence_in(summary, "value"), evidence_in(summary, "error"),
                            json_is_true(json_object_get(summary, "converged"))};
    json_decref(summary);
    return result;
}

static weighed weigh_tempered(const char *options) {
    return weigh_with("tempering", "warmup: 4000, draws: 4000", options);
}

static void check_agreement(weighed one, weighed other) {
    CHECK(fmax(one.error, other.error) < 0.5, "the errors are %g and %g", one.error, other.error);
    CHECK_NEAR(one.value, other.value, 4.5 * hypot(one.error, other.error));
}

/* The two samplers must agree. */
static weighed weigh(const char *options) {
    const weighed tempered = weigh_tempered(options);
    const weighed usual = weigh_with("auto", "draws: 4000", options);
    check_agreement(tempered, usual);
    return tempered;
}

#define INNER "{period: 23.4, K: 15, e: 0.2}"

static void a_second_planet_is_favoured_where_there_is_one(void) {
    simulate(INNER ", {period: 71, K: 5, e: 0.1}");
    const double log_odds = weigh("planets: 2").value - weigh("planets: 1").value;
    CHECK(log_odds > 10.0, "the log odds are %g", log_odds);
}

/* Most of a needless planet's prior is ruled out, but not its smallest amplitudes. Its
 * period has many narrow peaks, which tempering seldom finds in so short a run. It must then say
 * so. */
static void and_mildly_disfavoured_where_there_is_none(void) {
    simulate(INNER);
    const weighed needless = weigh_with("auto", "draws: 4000", "planets: 2");
    CHECK(needless.error < 0.5, "the error is %g", needless.error);
    const weighed tempered = weigh_tempered("planets: 2");
    if (tempered.converged) {
        check_agreement(tempered, needless);
    }
    const double log_odds = needless.value - weigh("planets: 1").value;
    CHECK(log_odds < 0.0 && log_odds > -6.0, "the log odds are %g", log_odds);
}

/* With a normal prior on the offset, and nothing else free, the velocities are jointly normal. */
static void a_star_without_planets_has_its_exact_evidence(void) {
    write_file("star.csv", "1.5,3,2\n2.5,-1,2\n4.5,6,2\n7.5,2,2\n9.5,0,2\n");
    const double count = 5.0;
    const double sum = 10.0;
    const double squares = 50.0;
    const double noise = 2.0 * 2.0;
    const double prior = 7.0 * 7.0;
    const double exact = -0.5 * (count * log(2.0 * M_PI * noise) + log1p(count * prior / noise) +
                                 (squares - prior * sum * sum / (noise + count * prior)) / noise);
    const weighed got = weigh("planets: 0, jitter: false, offset: {normal: [0, 7]}");
    CHECK_NEAR(got.value, exact, 4.5 * got.error);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(a_second_planet_is_favoured_where_there_is_one),
                               TEST(and_mildly_disfavoured_where_there_is_none),
                               TEST(a_star_without_planets_has_its_exact_evidence),
                               {0}};
    return run_suite(argc, argv, cases);
}

/* A restored value that no run could have saved is refused or does no harm. The checksum keeps such
 * values out, so this is the second guard. */
#include "host/storage/checkpoint/snapshot.h"
#include "support/fixture.h"

#include <gamc/sdk/dense.h>

#include <math.h>
#include <string.h>

typedef struct forgery {
    const char *sampler, *field;
    double value;
    bool refused;
    bool seen;
} forgery;

static void forge_numbers(void *context, const char *name, uint64_t count, double *values) {
    forgery *change = context;
    if (count > 0 && strcmp(name, change->field) == 0) {
        values[0] = change->value;
        change->seen = true;
    }
}

static void forge_integers(void *context, const char *name, uint64_t count, uint64_t *values) {
    /* Every other field keeps the value that it has, but a version reads as 0 unless it is given.
     */
    double value = strcmp(name, "state_version") == 0 ? 2.0 : -1.0;
    forge_numbers(context, name, count, &value);
    if (value >= 0.0) {
        values[0] = (uint64_t)value;
    }
}

static void check_forgery(forgery change) {
    write_file("d.csv", "x,y\n-1,0\n0.5,0\n0,1\n2,1\n");
    fixture *f = open_fixture(TEXT(
        "model: {use: logistic, data: d.csv}\nsampler: %s\nrun: {warmup: 400}", change.sampler));
    for (int i = 0; i < 390; i++) {
        REQUIRE_OK(gamc_chain_warm(&f->chain, &f->error), &f->error);
    }
    const gamc_archive archive = {&change, 1, forge_numbers, forge_integers};
    const gamc_status status =
        gamc_archive_of(&f->chain)->archive(f->chain.kernel, &archive, &f->error);
    CHECK(change.seen && (status != GAMC_OK) == change.refused, "%s = %g gives status %d",
          change.field, change.value, status);
    if (status == GAMC_OK) {
        CU_ASSERT(gamc_all_finite(20, sample_positions(f, 10)));
    }
    close_fixture(f);
}

static void counts_and_indices_are_checked(void) {
    static const char ladder[] = "{use: tempering, temperatures: 3, kernel: am}";
    static const forgery changes[] = {{"nuts", "window_steps", -1e300, .refused = false},
                                      {"auto", "steps_per_draw", 1e18, .refused = false},
                                      {"auto", "mode_of_component", 1e18, .refused = false},
                                      {"auto", "choice", 1e18, .refused = false},
                                      {"pcn", "degrees", -1e300, .refused = false},
                                      {"pcn", "degrees", NAN, .refused = false},
                                      {ladder, "rung_count", 1e9, .refused = true},
                                      {ladder, "rung_count", 1, .refused = true},
                                      {ladder, "rung_count", 0, .refused = true},
                                      {ladder, "rungs_used", 1e9, .refused = true},
                                      {ladder, "bridge_links", 1e9, .refused = false},
                                      {ladder, "bridge_draws", 1e12, .refused = false},
                                      {ladder, "bridge_batch_length", 0, .refused = false}};
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        check_forgery(changes[i]);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(counts_and_indices_are_checked), {0}};
    return run_suite(argc, argv, cases);
}

/* What a parent kernel learns of its child: from extensions, or failing those from names. */
#include "support/fixture.h"

#include <gamc/sdk/child.h>

#include <math.h>
#include <string.h>

#define STANDING(options) "{use: '" BUILD_DIR "/tests/plugins/standing.so', " options "}"

enum { DIVERGENCE = GAMC_STATISTIC_DIVERGENCE, UNDEFINED = GAMC_STATISTIC_UNDEFINED_WHEN_IDLE };

/* What comes before and after a kernel: nothing, or a parent that must pass its answers on. */
static const char *const seats[][2] = {{"", ""},
                                       {"{use: gamc, geometric: ", "}"},
                                       {"{use: gamc, adaptive: ", "}"},
                                       {"{use: tempering, kernel: ", "}"},
                                       {"{use: gamc, adaptive: {use: tempering, kernel: ", "}}"}};
enum { SEAT_COUNT = sizeof seats / sizeof *seats };

static const struct {
    const char *kernel, *column;
    uint32_t flags;
} columns[] = {{"nuts", "divergent__", DIVERGENCE},
               {"nuts", "energy__", UNDEFINED},
               {"nuts", "n_leapfrog__", 0},
               {"hmc", "divergent__", DIVERGENCE},
               {"hmc", "energy__", UNDEFINED},
               {STANDING("declares: false"), "divergent__", DIVERGENCE},
               {STANDING("declares: false"), "energy__", UNDEFINED},
               {STANDING("declares: false"), "own__", 0},
               {STANDING("declares: true"), "divergent__", 0},
               {STANDING("declares: true"), "energy__", 0},
               {STANDING("declares: true"), "own__", DIVERGENCE | UNDEFINED}};
enum { COLUMN_COUNT = sizeof columns / sizeof *columns };

static fixture *open_seated(const char *const seat[2], const char *kernel) {
    return open_fixture(
        TEXT("model: {use: funnel, dimension: 2}\nsampler: %s%s%s", seat[0], kernel, seat[1]));
}

static gamc_child as_child(const gamc_chain *chain) {
    return (gamc_child){.options = chain->options,
                        .api = chain->api,
                        .kernel = chain->kernel,
                        .shape = chain->shape};
}

static uint32_t index_of(const gamc_kernel_shape *shape, const char *column) {
    for (uint32_t i = 0; i < shape->statistic_count; i++) {
        if (strcmp(shape->statistic_names[i], column) == 0) {
            return i;
        }
    }
    abandon_at(__FILE__, __LINE__, TEXT("there is no column %s", column));
}

static void a_column_keeps_its_meaning_in_every_seat(void) {
    for (size_t seat = 0; seat < SEAT_COUNT; seat++) {
        for (size_t i = 0; i < COLUMN_COUNT; i++) {
            fixture *f = open_seated(seats[seat], columns[i].kernel);
            const gamc_child child = as_child(&f->chain);
            const uint32_t flags =
                gamc_child_statistic_flags(&child, index_of(&child.shape, columns[i].column));
            CHECK(flags == columns[i].flags, "%s of %s%s has the flags %u", columns[i].column,
                  seats[seat][0], columns[i].kernel, flags);
            close_fixture(f);
        }
    }
}

static void an_idle_column_is_nan_only_where_it_has_no_value(void) {
    static const char *const idle[] = {
        "{use: gamc, schedule: {use: constant, probability: 1}, adaptive: ", "}"};
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        fixture *f = open_seated(idle, columns[i].kernel);
        REQUIRE_OK(gamc_chain_warm(&f->chain, &f->error), &f->error);
        const double value =
            f->chain.state.statistics[index_of(&f->chain.shape, columns[i].column)];
        CHECK(columns[i].flags & UNDEFINED ? isnan(value) : value == 0.0, "%s of %s is %g",
              columns[i].column, columns[i].kernel, value);
        close_fixture(f);
    }
}

static void adaptation_after_warmup_is_known_in_every_seat(void) {
    static const struct {
        const char *kernel;
        bool adapts;
    } rows[] = {{"am", false},
                {"{use: am, adapt: always}", true},
                {"{use: gamc, handover: always}", true},
                {STANDING("declares: false"), false},
                {STANDING("declares: false, adapt: always"), true},
                {STANDING("declares: true"), true},
                {STANDING("declares: true, adapt: always"), false}};
    for (size_t seat = 0; seat < SEAT_COUNT; seat++) {
        for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
            fixture *f = open_seated(seats[seat], rows[i].kernel);
            const gamc_child child = as_child(&f->chain);
            CHECK(gamc_child_adapts_after_warmup(&child) == rows[i].adapts, "wrong for %s%s",
                  seats[seat][0], rows[i].kernel);
            close_fixture(f);
        }
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(a_column_keeps_its_meaning_in_every_seat),
                               TEST(an_idle_column_is_nan_only_where_it_has_no_value),
                               TEST(adaptation_after_warmup_is_known_in_every_seat),
                               {0}};
    return run_suite(argc, argv, cases);
}

/* A model and a chain in this process, from a pipeline's text.
 *
 *     fixture *f = open_fixture("model: {use: funnel, dimension: 5}\nsampler: am");
 *     f->target->gradient(f->target->context, x, &log_density, gradient, &f->error);
 *     close_fixture(f);
 *
 * Without `sampler:` no kernel is created, and the target gives every derivative. The seed is 1
 * unless the text has one. */
#ifndef TESTS_FIXTURE_H
#define TESTS_FIXTURE_H

#include "host/chain/chain.h"
#include "host/system/journal.h"
#include "support/suite.h"

typedef struct fixture {
    gamc_plan plan;
    gamc_journal journal;
    gamc_model model;
    gamc_chain chain; /* started: chain.state.position has a density */
    const gamc_target *target;
    const gamc_random *random;
    gamc_error error;
} fixture;

fixture *open_fixture(const char *pipeline);
/* For a pipeline that may be refused. `*opened` is to be closed whatever the outcome. */
gamc_status try_fixture(const char *pipeline, fixture **opened);
void close_fixture(fixture *f);

/* Runs warm-up if it has not ended, and gives the next `count` positions, one after another. */
double *sample_positions(fixture *f, size_t count);

/* Every note and warning so far, one a line. */
const char *journal_text(const gamc_journal *journal);

/* A stream that lasts until the test ends. */
const gamc_random *test_random(uint64_t seed);

#endif

/* The kernel's state, for the files that share it. */
#ifndef TEMPERING_TEMPERING_H
#define TEMPERING_TEMPERING_H

#include "evidence.h"
#include "heated.h"
#include "shared/evidence/tally.h"

enum {
    LEAST_WARMUP = 10000,
    /* Up to this many parameters, that warm-up lets each child learn a covariance for itself. */
    LARGEST_WITH_HOT_CHILDREN = 20
};

typedef struct tempering {
    gamc_arena arena;
    const gamc_host *host;
    const gamc_random *random;
    size_t n;
    double reach;
    bool may_prune;
    bool jumps;
    bool gives_evidence;

    reference reference;
    ladder ladder;
    gamc_scatter first_mode;
    modes modes;
    evidence evidence;

    /* What the search found. `starts` is NULL without one. */
    double *starts;
    tally measured;
    heated heated;
    uint64_t weighed_draws, draws_beyond_search;

    uint64_t suggested_warmup;
    uint64_t tasks_done;
    uint64_t opened_at; /* the iteration from which the hot children count theirs */
    bool started;
    bool warming;
} tempering;

static inline bool has_search(const tempering *self) {
    return self->starts != NULL;
}

/* Whether the hot rungs move by the search's fit, in place of their children. */
static inline bool heats_fit(const tempering *self) {
    return self->heated.rungs != NULL;
}

/* The chain's columns are those of the cold child, and every child has the same options. */
static inline const gamc_child *cold_child(const tempering *self) {
    return &ladder_cold(&self->ladder)->child;
}

gamc_status tempering_step(void *instance, gamc_state *state, gamc_error *error);
/* By the timetable of warm-up. */
bool tempering_has_opened(const tempering *self);

void tempering_facts(const void *instance, const gamc_fact_sink *sink);

extern const gamc_kernel_search tempering_search;
/* First in the archive, as it settles which other fields there are. */
gamc_status tempering_archive_search(tempering *self, const gamc_archive *archive,
                                     gamc_error *error);

#endif

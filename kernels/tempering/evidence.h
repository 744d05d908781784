/* The log evidence, by two routes that fail in different ways.
 *
 * Along the ladder, from the prior: it takes in every mode, but only if replicas travel the whole
 * way. A posterior that is a needle in its prior lets them leave and never return.
 *
 * Directly, from the mixture fitted to the modes: it needs no such travel, and is mostly far more
 * precise. But it needs a mixture that overlaps the posterior, and knows only the modes visited. */
#ifndef TEMPERING_EVIDENCE_H
#define TEMPERING_EVIDENCE_H

#include "ladder.h"
#include "modes.h"
#include "shared/evidence/bridge.h"

typedef struct evidence {
    bridge along_ladder;
    bridge direct; /* without a link if there is no mixture */
    double *from, *to;
} evidence;

/* Check the arena afterwards. */
evidence evidence_create(gamc_arena *arena, size_t rung_capacity);

/* Once, when the ladder and the mixture are frozen. */
void evidence_start(evidence *self, const ladder *rungs, modes *found);
/* `rungs` is NULL after a step that left the ladder alone. */
void evidence_observe(evidence *self, const ladder *rungs, const jump_weights *jump, bool warming);

void evidence_report(const evidence *self, const ladder *rungs, const gamc_host *host,
                     const gamc_fact_sink *sink);
void evidence_archive(evidence *self, const gamc_archive *archive);

#endif

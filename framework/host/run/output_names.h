/* The names by which a checkpoint records its run's outputs, so that a resumed run replaces only
 * its own. Each writer has two in a row: its path as it was given, for a run that has been moved,
 * and its full path, for one that is resumed from another folder. A failure shows in the arena. */
#ifndef GAMC_OUTPUT_NAMES_H
#define GAMC_OUTPUT_NAMES_H

#include "host/run/outputs.h"
#include "host/system/journal.h"

gamc_texts gamc_name_outputs(gamc_arena *arena, const gamc_outputs *outputs);
/* Adds the pairs that `to` lacks. */
void gamc_merge_output_names(gamc_arena *arena, const gamc_texts *from, gamc_texts *to);
/* Whether `earlier` has either name of the writer with this index in `names`. */
bool gamc_was_written_to(const gamc_texts *names, size_t output, const gamc_texts *earlier);

#endif

/* What keeps the samplers of a comparison apart: in the table, and on disk. Failures to allocate
 * show in the arena. */
#ifndef GAMC_COMPARE_NAMES_H
#define GAMC_COMPARE_NAMES_H

#include "host/plan/plan.h"

/* The user's label, or else the kernel's name, with its given options if another has that name. */
const char *gamc_sampler_label(gamc_arena *arena, const gamc_plan *plan, size_t index);
/* "2-gamc-always" */
const char *gamc_sampler_folder(gamc_arena *arena, const char *label, size_t index);
/* A copy of `value` in which the output path a/b has become a/folder/b. */
gamc_value gamc_outputs_in_folder(gamc_arena *arena, const gamc_value *value, const char *folder);

#endif

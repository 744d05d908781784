/* Labels that differ in their bytes, and that a reader would take for one. */
#ifndef GAMC_MODEL_LABELS_H
#define GAMC_MODEL_LABELS_H

#include <gamc/sdk/arena.h>

#include <stdbool.h>

/* In lower case, without spaces or a closing full stop. */
const char *gamc_plain_label(gamc_arena *arena, const char *label);

bool gamc_has_combining_mark(const char *label);
/* Whether `composed` is `label`, but for one character beyond ASCII in place of some letters with
 * their combining marks. It has no table of which character that is, so it may say yes wrongly. */
bool gamc_may_compose_to(const char *label, const char *composed);

#endif

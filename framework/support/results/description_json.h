/* A description as JSON, which is how stored draws keep it. docs/reference/outputs.md lists the
 * keys. */
#ifndef GAMC_SUPPORT_DESCRIPTION_JSON_H
#define GAMC_SUPPORT_DESCRIPTION_JSON_H

#include <gamc/ext/descriptions.h>
#include <gamc/sdk/arena.h>

#include <stdbool.h>

/* On one line, without the name. A failure shows in the arena. */
const char *gamc_description_to_json(gamc_arena *arena, const gamc_description *about);
/* It passes over keys that it does not know. False where the text is no JSON object. */
bool gamc_description_from_json(gamc_arena *arena, const char *name, const char *text,
                                gamc_description *about);

#endif

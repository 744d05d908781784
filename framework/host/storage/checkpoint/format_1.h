/* The names of the columns, which a checkpoint of format 1 only counts. Each function fills in the
 * items of `stored`. `present` are the run's own. */
#ifndef GAMC_FORMAT_1_H
#define GAMC_FORMAT_1_H

#include "host/storage/checkpoint/identity.h"
#include "host/system/journal.h"

/* Check the arena afterwards. */
void gamc_name_format_1_statistics(gamc_arena *arena, const gamc_identity *identity,
                                   const gamc_texts *present, gamc_texts *stored);
/* They are the first of the present ones, so a model of release 1.0 adds values only at the end. */
gamc_status gamc_name_format_1_values(const gamc_texts *present, gamc_texts *stored,
                                      gamc_error *error);

#endif

/* Facts, copied into an arena as they come. A failure shows in the arena. */
#ifndef GAMC_FACT_LIST_H
#define GAMC_FACT_LIST_H

#include <gamc/ext/facts.h>
#include <gamc/sdk/arena.h>

typedef struct gamc_fact_list {
    gamc_arena *arena;
    gamc_fact *facts;
    uint32_t count;
} gamc_fact_list;

gamc_fact_sink gamc_sink_into(gamc_fact_list *list);

#endif

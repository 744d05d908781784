/* The checks of a run, as the host, the model and the kernels report them. */
#ifndef GAMC_CHECK_LIST_H
#define GAMC_CHECK_LIST_H

#include <gamc/ext/checks.h>
#include <gamc/sdk/arena.h>

/* All zero is an empty list. Several reports may share a name. */
typedef struct gamc_check_list {
    gamc_check *items;
    uint32_t count;
} gamc_check_list;

/* Copies the report, unless the list has it already. A failure shows in the arena. */
void gamc_check_list_add(gamc_check_list *list, gamc_arena *arena, const gamc_check *check);

/* One check for each name, in alphabetical order, so that no thread decides it. Each has its worst
 * outcome, and the messages of all its reports that did not pass. */
gamc_checks gamc_merge_checks(const gamc_check_list *list, gamc_arena *arena);

#endif

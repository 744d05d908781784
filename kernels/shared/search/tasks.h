/* What both searches ask of the host. */
#ifndef GAMC_SHARED_TASKS_H
#define GAMC_SHARED_TASKS_H

#include <gamc/ext/search.h>
#include <gamc/sdk/arena.h>

/* Runs `count` tasks, whose results are `size` numbers each, and lie in the arena. */
static inline gamc_status run_tasks(const gamc_search_host *host, gamc_arena *arena,
                                    gamc_search_task *task, const void *job, size_t count,
                                    size_t size, double **results, gamc_error *error) {
    *results = gamc_doubles(arena, count * size);
    GAMC_TRY(gamc_arena_check(arena, error));
    return host->run_tasks(host->context, task, job, (uint32_t)count, size, *results, error);
}

/* Its result is the log density at a start that the host finds, and then that start. */
static inline gamc_status find_start_task(const void *job, uint32_t index,
                                          const gamc_task_tools *tools, double *result,
                                          gamc_error *error) {
    (void)job, (void)index;
    return tools->find_start(tools->context, result + 1, result, error);
}

#endif

/* Memory that is taken piece by piece and freed at once. A failure is remembered, so a run of
 * allocations needs one check:
 *
 *     kernel->mean = gamc_doubles(&kernel->arena, n);
 *     kernel->factor = gamc_doubles(&kernel->arena, n * n);
 *     GAMC_TRY(gamc_arena_check(&kernel->arena, error));
 *
 * One thread uses an arena at a time. */
#ifndef GAMC_SDK_ARENA_H
#define GAMC_SDK_ARENA_H

#include <gamc/status.h>

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* All zero is an empty arena. */
typedef struct gamc_arena {
    struct gamc_arena_block *blocks;
    bool failed;
} gamc_arena;

/* Zeroed, aligned to a cache line and padded to whole lines, so that threads share none. NULL
 * only on failure, also for a count of zero. */
void *gamc_allocate(gamc_arena *arena, size_t count, size_t size);
double *gamc_doubles(gamc_arena *arena, size_t count);

/* On failure these give "", so the result is always a string. */
const char *gamc_copy_text(gamc_arena *arena, const char *text);
GAMC_PRINTF(2, 3) const char *gamc_print_text(gamc_arena *arena, const char *format, ...);

/* Returns an array with room for item number `count`: `items` itself, or a larger copy. It is
 * for arrays that only this function has made, one item at a time from NULL. NULL on failure. */
void *gamc_grow(gamc_arena *arena, void *items, size_t count, size_t size);

static inline gamc_status gamc_out_of_memory(gamc_error *error) {
    return GAMC_FAIL(error, "out of memory");
}

static inline gamc_status gamc_arena_check(const gamc_arena *arena, gamc_error *error) {
    return arena->failed ? gamc_out_of_memory(error) : GAMC_OK;
}

/* Leaves the arena empty. The arena may itself lie in one of its blocks. */
void gamc_arena_free(gamc_arena *arena);

/* A zeroed struct whose first member is a gamc_arena, which owns the struct too. NULL on failure.
 * gamc_delete frees it and all that its arena holds, so it can serve as a plugin's `destroy`. It
 * passes over NULL. */
void *gamc_new(size_t size);
void gamc_delete(void *object);

#ifdef __cplusplus
}
#endif

#endif

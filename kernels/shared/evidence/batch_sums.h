/* Sums of several series over consecutive batches of equally many draws, for means with Monte Carlo
 * errors. When all batches are full neighbours merge, so memory does not grow with the run. */
#ifndef GAMC_SHARED_BATCH_SUMS_H
#define GAMC_SHARED_BATCH_SUMS_H

#include <gamc/ext/archive.h>
#include <gamc/sdk/arena.h>

#include <stdint.h>

enum { BATCH_COUNT = 256 };

typedef struct batch_sums {
    double *sums; /* batch after batch, `width` numbers each */
    uint64_t draws;
    uint64_t batch_length;
} batch_sums;

/* With room for `width` series. Check the arena afterwards. */
batch_sums batch_sums_create(gamc_arena *arena, size_t width);
/* Counts one more draw, and gives the sums to which its values are to be added. */
double *batch_sums_next(batch_sums *self, size_t width);
double batch_sums_total(const batch_sums *self, size_t width, size_t series);
/* The standard error of the sum over series of factors[i] times their totals. It is infinite with
 * too few draws. */
double batch_sums_error(const batch_sums *self, size_t width, const double *factors);
/* The fields' names begin with `name`. */
void batch_sums_archive(batch_sums *self, size_t width, const char *name,
                        const gamc_archive *archive);

#endif

/* What the checks behind the verdict share. docs/reference/verdict.md describes each. */
#ifndef GAMC_JUDGE_H
#define GAMC_JUDGE_H

#include "diagnose.h"
#include "support/results/display.h"
#include "support/results/summary.h"

#include <gamc/ext/bounds.h>
#include <gamc/sdk/check.h>

typedef struct gamc_judgement {
    gamc_arena arena;
    const gamc_results *results;
    const gamc_host *host; /* it takes the checks */
    gamc_totals totals;
    bool is_out_of_evaluations;
} gamc_judgement;

/* "P.1, K.1 and 12 more". All zero is an empty list. */
typedef struct gamc_name_list {
    const char *first_few;
    uint32_t count;
} gamc_name_list;

void gamc_name_quantity(gamc_judgement *self, gamc_name_list *names, uint32_t quantity);
const char *gamc_names_text(gamc_judgement *self, const gamc_name_list *names);

/* The advice to run at least `factor` times as long. */
const char *gamc_advise_more_draws(gamc_judgement *self, double factor);

/* Means over one stretch of one chain. `value` is the distance from the pooled median, in half
 * widths of the pooled 90% interval. It is clipped, so that every moment exists. */
typedef struct gamc_batch {
    double value, size, square, fourth;
    double below, above;    /* the shares beyond the pooled 5% and 95% quantiles */
    double outside, excess; /* the share that is clipped, and what that takes from `square` */
} gamc_batch;

/* One quantity's draws, with each chain cut into the same number of batches. */
typedef struct gamc_batch_table {
    size_t chains, batches_a_chain;
    gamc_batch *batches; /* chain after chain */
    double unit;         /* of `value`, in the quantity's own */
} gamc_batch_table;

/* batch_table.c. It gives a unit of 0, and no means, for a quantity that does not vary. */
gamc_status gamc_fill_batch_table(const gamc_judgement *self, uint32_t quantity,
                                  gamc_batch_table *table, gamc_error *error);
/* The same file. Hands each piece of a stretch of draws to `take`. */
typedef void gamc_piece_reader(void *context, size_t count, const double *values);
gamc_status gamc_read_pieces(const gamc_results *results, uint32_t chain, uint32_t quantity,
                             uint64_t first, uint64_t end, gamc_piece_reader *take, void *context,
                             gamc_error *error);
/* The normal score of an F statistic, by Paulson's approximation. */
double gamc_score_of_f(double f, double degrees_above, double degrees_below);

/* Each reports its checks. */
gamc_status gamc_check_mixing(gamc_judgement *self, bool *mixed, gamc_error *error);
gamc_status gamc_check_short_chains(gamc_judgement *self, bool *mixed, gamc_error *error);
gamc_status gamc_check_spreads(gamc_judgement *self, gamc_error *error);
gamc_status gamc_check_bounds(gamc_judgement *self, gamc_error *error);

#endif

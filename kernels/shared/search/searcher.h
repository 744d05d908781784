/* What the stages of a search share. */
#ifndef GAMC_SHARED_SEARCHER_H
#define GAMC_SHARED_SEARCHER_H

#include "peak.h"
#include "search.h"
#include "shared/mixture/fit.h"
#include "tasks.h"

/* A part of the posterior with a fit of its own: a peak, or a wide halo around one. Its target is
 * the posterior times its share of the joint proposal, so the regions' targets add up to the
 * posterior. */
typedef struct region {
    peak top;
    size_t mode; /* the index of the first region that belongs to the same mode */
    double weight;
    double bulk_scale; /* how many times wider than the peak's normal its first fit is; or 0 */
    sample points;
    fitter fit;
    mixture q;
    bool is_provisional; /* its points only lead toward the target */

    /* Of the last round. */
    double acceptance, effective_share;
    uint32_t name;     /* a bit of its own, which stays with it when others are dropped */
    uint32_t overlaps; /* the names of the regions with which it shares much of its mass */
} region;

/* A component that covers a tail, beside its region's fit. */
typedef struct patch {
    component shape;
    size_t region;
} patch;

typedef struct searcher {
    gamc_arena arena;
    const search_request *request;
    const gamc_search_host *host;
    size_t n;
    peak_list peaks; /* the heaviest first */
    bool is_complete, is_abandoned;

    region regions[MOST_MODES];
    size_t region_count;
    patch patches[MOST_COMPONENTS];
    size_t patch_count;
    double patched_ratio; /* the largest that they leave where it could matter */
    mixture joint;
    size_t region_of[MOST_COMPONENTS + 1];
    double log_evidence;
    double acceptance, effective_share; /* over all regions */
    /* The effective share over the acceptance, which is near 1 unless w has a long tail: the least
     * of the last two rounds'. */
    double tail_cover;
    double *scratch; /* n numbers */
} searcher;

/* ascent.c. Fills self->peaks. */
gamc_status find_peaks(searcher *self, gamc_error *error);
/* normality.c. The sd of the log weights about the heaviest peak, at the least. It is infinite
 * where that is no summit. */
gamc_status measure_misfit(searcher *self, double *sd, gamc_error *error);
/* screen.c. Up to `most` points from which a climb may not lead to a known peak. */
gamc_status screen_starts(const searcher *self, gamc_arena *arena, size_t most, double **starts,
                          size_t *count, gamc_error *error);
/* regions.c. Makes the first regions from the peaks. */
gamc_status open_regions(searcher *self, gamc_error *error);
/* The same file. Makes self->joint, in which each region has `evenness` of an equal share, and the
 * rest by its weight. */
void join_regions(searcher *self, double evenness);
/* The same file. Each region's share of the joint proposal at x. */
void share_among_regions(const searcher *self, const double *x, double *shares);
/* The same file. As in gamc/ext/fit.h, over the regions. */
double largest_ratio(const searcher *self);
/* A normal about a peak that is `scale` times as wide as its own. The scale is 0 where there is
 * none. */
typedef struct widening {
    double scale, log_mass;
} widening;

/* halo.c. Those that are wider in all directions, and one for each column of the peak's factor. */
gamc_status find_bulk_and_halo(const searcher *self, const peak *top, widening *bulk,
                               widening *halo, gamc_error *error);
gamc_status find_axis_halos(const searcher *self, const peak *top, widening *halos,
                            gamc_error *error);
/* valleys.c. Sets each region's mode. */
gamc_status group_regions(searcher *self, gamc_error *error);
/* rounds.c. Improves the fits until that stops paying, or has cost `budget` densities. */
gamc_status refine_fits(searcher *self, double budget, gamc_error *error);
/* The same file. One more round, which only judges the proposal. */
gamc_status judge_proposal(searcher *self, gamc_error *error);
/* patches.c. Call it straight after the regions were fitted. */
gamc_status patch_tails(searcher *self, gamc_error *error);
/* pilots.c. Runs short chains of a kernel, and refits to their draws. A pilot is given up once it
 * has cost `budget` densities. Where none is of use, `measured` is left as it was. */
gamc_status run_pilots(searcher *self, const gamc_value *kernel, size_t steps_a_draw, double budget,
                       efficiency *measured, gamc_error *error);
/* population.c. Fits the proposal anew to the paths of many walkers, and judges it. A fit that
 * `is_trusted` stays as it is, unless their first round finds it thin. */
gamc_status run_population(searcher *search, bool is_trusted, gamc_error *error);

#endif

/* One search of the posterior: it finds the peaks, and fits one proposal over them all. The method
 * is in docs/methods/search.md. */
#ifndef GAMC_SHARED_SEARCH_H
#define GAMC_SHARED_SEARCH_H

#include "shared/mixture/mixture.h"

#include <gamc/ext/search.h>
#include <gamc/host.h>
#include <gamc/value.h>

enum {
    /* Beyond this a dense fit costs more than it could save. */
    LARGEST_SEARCHED = 256,
    /* Beyond this the hierarchical kernel needed fewer gradients than the usual one on every model
     * that was tried, so no pilots compare them. */
    LARGEST_FOR_USUAL_GEOMETRIC = 32,
    /* Beyond this, climbs for other modes would cost more than the draws, where no fit can work. */
    LARGEST_SEARCHED_WITHOUT_FIT = 64,
    MOST_MODES = 16,
    SEARCH_STARTS = 128
};

/* With a lower `tail_cover`, a fit is thin somewhere. */
#define SOUND_TAIL_COVER 0.65

typedef struct search_request {
    size_t n;
    uint32_t native;            /* as in gamc_target */
    size_t components_per_mode; /* at the most; 0 leaves it to the search */
    /* Kernels for pilot chains, which explore where the fit alone does poorly. The first wants a
     * gradient. Either may be NULL. */
    const gamc_value *geometric, *gradient_free;
    /* A rival to the first, or NULL. With one, the search may also give up its fit. */
    const gamc_value *hierarchical;
    bool gives_evidence;   /* the prior is normalised, so even a slow fit is of use */
    const gamc_host *host; /* for those kernels */
} search_request;

/* How a kernel does on the target. */
typedef struct efficiency {
    double cost_a_step;  /* in densities */
    double steps_a_draw; /* for each effective draw of the slowest coordinate */
    double divergences;  /* their share of the steps */
} efficiency;

typedef struct findings {
    gamc_arena arena;
    size_t n;
    gamc_modes modes;
    /* False where the search ended while it was still meeting new modes, or had to leave some out.
     */
    bool is_complete;
    /* No fit could work. There are then no modes, and nothing below is set. */
    bool is_abandoned;

    mixture q;
    uint64_t mode_of[MOST_COMPONENTS + 1]; /* for each component, from 0 */
    double *covariance;                    /* of the heaviest mode */
    double log_evidence;                   /* of the density as the model gives it */
    double typical_log_ratio;              /* the mean of log (target / q) under the target */
    double largest_ratio;                  /* as in gamc/ext/fit.h */
    double tail_cover; /* near 1, unless the weights of fresh points have a long tail */
    double acceptance; /* of independent proposals */
    efficiency fitted;
    efficiency geometric; /* all NaN where it had no pilot */
    bool is_untrusted;    /* the fit is poor or thin, and no pilots were run */
    bool has_neck;        /* the highest peak lies down a funnel, far beyond the fit */
    bool is_hierarchical; /* that kernel won, and `geometric` is of it */

    /* SEARCH_STARTS points from about the posterior. */
    double *starts;
    /* Only from learning/learn.h, which fills none of the measures of the fit above. */
    const struct learnt_copy *copy;
} findings;

/* It stores `found` as soon as that exists. It is freed by gamc_delete. */
gamc_status search_posterior(const search_request *request, const gamc_search_host *host,
                             findings **found, gamc_error *error);

#endif

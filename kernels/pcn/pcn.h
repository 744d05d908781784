/* The state of the pcn kernel, shared by its files. */
#ifndef PCN_H
#define PCN_H

#include "shared/mixture/fit.h"
#include "shared/mixture/renewal.h"

#include <gamc/ext/facts.h>
#include <gamc/sdk/child.h>
#include <gamc/sdk/tuning.h>

/* Independent proposals are made and evaluated this many at a time. */
enum { BATCH = 2 * GAMC_MAX_LANES };

typedef struct move {
    const double *x;
    double log_density;
    double log_ratio; /* log (target / q) */
    bool local;
} move;

/* Local proposals from the chain's point, which were evaluated together ahead of their turns. */
typedef struct prefetched {
    bool is_used; /* the target takes as long for a vector of points as for one */
    double *points;
    double log_densities[GAMC_MAX_LANES];
    uint64_t left; /* the first so many have not been tried */
} prefetched;

/* Of the steps after warm-up. A stay is a run of rejections. */
typedef struct chain_monitor {
    uint64_t steps, stay, longest_stay, steps_beyond_fit;
    double largest_log_ratio;
} chain_monitor;

typedef struct pcn {
    gamc_arena arena;
    const gamc_host *host;
    const gamc_target *target;
    const gamc_random *random;
    size_t n;
    mixture q;

    /* The chain's point, as last seen. The log ratio is NaN after a change of q. */
    double *position;
    double log_density, log_ratio;

    double distances[MOST_COMPONENTS + 1], shares[MOST_COMPONENTS + 1]; /* of pcn_log_q */
    point_set batch;
    double *queue; /* the batch's points, one after another */
    double queued_log_densities[BATCH];
    uint64_t next, evaluated;
    double *nearby; /* a local proposal */
    prefetched ahead;
    gamc_tuner reach; /* rho */
    double local_share, local_credit;

    bool adapting;
    bool seeded;     /* the reference came from another kernel */
    bool placed;     /* q has a centre */
    bool fit_is_due; /* another kernel has given points */
    gamc_child scout;
    uint64_t scout_steps;
    sample points;
    fitter fit;
    double held; /* the present point's weight so far */
    uint64_t window_length, window_steps;
    double independent_steps, independent_acceptance; /* sums over the window, or over sampling */
    double last_rate; /* independent draws a step, in the window before */
    bool settled;
    uint32_t given_most_components; /* 0 unless the user set it */
    bool has_given_mixture;         /* q is a parent's, and only rho is tuned */
    renewal line; /* its stride is NaN where independent proposals take Metropolis steps */
    gamc_mixture_step last_step;

    chain_monitor seen;
} pcn;

/* moves.c */

/* log q at one point. It leaves the distances and shares there. */
double pcn_log_q(pcn *kernel, const double *x);
/* Moves on to the next turn, and tells its kind. */
bool pcn_next_is_local(pcn *kernel);
/* A proposal lasts until the one after. `alone` evaluates none ahead of its turn. */
gamc_status pcn_propose_independent(pcn *kernel, bool alone, move *next, gamc_error *error);
/* One to `rescue` the chain has a shorter, random rho. */
gamc_status pcn_propose_local(pcn *kernel, bool rescue, move *next, gamc_error *error);
/* After a change of q. */
void pcn_forget_proposals(pcn *kernel);
/* One stride along kernel->line. If it moves the state, `next` is where to. */
gamc_status pcn_stride(pcn *kernel, bool alone, gamc_state *state, move *next, bool *moved,
                       gamc_error *error);

/* warmup.c */

/* The steps for which the scout explores, unless another kernel gives a shape first. */
uint64_t pcn_scouting_length(size_t n);
bool pcn_scouting(const pcn *kernel, const gamc_state *state);
gamc_status pcn_scout(pcn *kernel, gamc_state *state, gamc_error *error);
/* Makes sure that q is ready for a step from `x`. */
void pcn_prepare(pcn *kernel, const double *x);
/* Puts the point that the chain is about to leave into the sample. */
void pcn_release(pcn *kernel);
/* Call it after the decision, and before kernel->position follows the chain. */
void pcn_learn(pcn *kernel, const move *tried, double acceptance, bool accepted);
/* Ends the window if it is due. */
void pcn_review(pcn *kernel, gamc_state *state);
/* Readies the short warm-up of a kernel that has been given its mixture. */
void pcn_expect(pcn *kernel, const gamc_mixture *given);
/* That warm-up's part of a step. */
void pcn_tune_reach(pcn *kernel, const move *tried, gamc_state *state);
/* The share of local moves after warm-up. */
double pcn_final_local_share(const pcn *kernel);

/* monitor.c */

void pcn_watch(pcn *kernel, bool accepted);
void pcn_facts(const void *instance, const gamc_fact_sink *sink);

/* archive.c */

gamc_status pcn_archive(void *instance, const gamc_archive *archive, gamc_error *error);

#endif

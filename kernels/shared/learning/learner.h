/* What the stages of learning share. Each gives GAMC_REJECTED where no copy is to be had. */
#ifndef GAMC_SHARED_LEARNER_H
#define GAMC_SHARED_LEARNER_H

#include "learn.h"
#include "shapes.h"
#include "shared/copy/training.h"
#include "shared/search/peak.h"
#include "shared/search/tasks.h"

enum { MOST_LEARNT_PEAKS = 32, MOST_PATCHES = 32 };

/* A part of the posterior with its own copy, and its own mixture to draw candidates from. */
typedef struct copy_region {
    peak top;
    size_t mode;  /* its number among the peaks; a halo has its core's */
    bool is_halo; /* it is wider or narrower than another region about the same peak */
    copy learnt;
    bool is_fitted;
    mixture envelope; /* fitted to the tempered copy. Its guard has the shape of the whole */
    double log_mass, tempered_log_mass; /* the integrals of the copy, and of its power */
    double low;                         /* the log density below which it has little mass */
} copy_region;

/* The one component that describes all of a region. */
static inline const component *whole_of(const copy_region *part) {
    return &part->envelope.parts[part->envelope.count];
}

typedef struct drawn_round {
    size_t first, count; /* in the record */
    const double *log_h; /* the density that each point was drawn from, up to a constant */
    const double *points;
} drawn_round;

/* How the chains would do with a proposal. */
typedef struct assessment {
    double efficiency;     /* effective draws for each evaluation */
    double log_mean_ratio; /* of target / g, over the evidence */
    double thin_share;     /* of the mass, where proposals would be far too rare */
} assessment;

typedef struct learner {
    gamc_arena *arena;
    const learning_request *request;
    const gamc_search_host *host;
    size_t n;
    const gamc_target_residuals *residuals; /* or NULL */
    bool uses_gradient;

    evaluation *record;
    size_t evaluation_count;

    peak peaks[MOST_LEARNT_PEAKS];
    size_t peak_count;
    bool met_many_peaks; /* the climbs were stopped while they still found new ones */

    copy_region regions[MOST_COPIES];
    size_t region_count;
    component patches[MOST_PATCHES]; /* further components of the mixture, at the ends of ridges */
    size_t patch_owners[MOST_PATCHES];
    size_t patch_count;
    double open_mass; /* the share of the posterior at the end of a ridge that may go on */
    copy_set joint;   /* its copies share their memory with the regions' */
    double power;     /* that tempers the copies for learning; under 1 */
    double log_evidence;
    candidates block;

    drawn_round last_round;
    assessment last_assessment;
    double efficiency; /* by the last two rounds */
} learner;

/* The copy of such a density is given up sooner. */
static inline bool is_cheap(const learner *self) {
    const double cheap_seconds = 2e-4;
    return self->request->seconds < cheap_seconds;
}

/* record.c. Evaluates the points at once, and adds them to the record in their order. A point
 * that `is_detailed`, which may be NULL, also gets its residuals or its gradient if there are any.
 */
gamc_status evaluate_points(learner *self, size_t count, const double *points,
                            const bool *is_detailed, bool is_drawn, gamc_error *error);
/* The same file. For a point that is evaluated already, and that lasts as long as the learner. */
gamc_status record_evaluation(learner *self, evaluation made, gamc_error *error);

/* peaks.c. Fills self->peaks, the heaviest first. */
gamc_status find_peaks_cheaply(learner *self, gamc_error *error);

/* regions.c. It begins as the normal of this shape. */
gamc_status open_copy_region(learner *self, const peak *top, size_t mode, bool is_halo,
                             gamc_error *error);
/* The same file. Makes self->joint and self->log_evidence, with `evenness` of q shared equally. */
void join_copy_regions(learner *self, double evenness);
/* The same file. Refits the copies and envelopes, and drops those that are not needed. */
gamc_status refit_copy_regions(learner *self, gamc_error *error);

/* envelope.c. Fits each region's envelope to this power of its copy, and measures its masses.
 * `overlaps` gets, for each in turn, the others' MOST_COPIES shares of it. */
gamc_status fit_envelopes(learner *self, double power, double *overlaps, gamc_error *error);

/* frontier.c. Fills self->patches, for a joint mixture that has none. */
gamc_status patch_frontier(learner *self, gamc_error *error);

/* rounds.c. Draws, evaluates and refits, for as long as that spares evaluations. */
gamc_status learn_in_rounds(learner *self, gamc_error *error);
/* The same file. How the chains would draw from self->joint, with a cap to be chosen. */
filter_setting sampling_setting(const learner *self);
/* assess.c. How chains with this setting would do, by the last round's points. */
gamc_status assess_proposal(learner *self, const filter_setting *setting, assessment *found,
                            gamc_error *error);

/* probes.c. Looks for mass that the copies lack, and opens regions for it: at the peaks that
 * have none, and then far outside and deep inside those that there are. */
gamc_status probe_for_mass(learner *self, bool *has_opened, gamc_error *error);

/* limits.c. The highest cap that the stated cost of a density allows. */
double affordable_log_cap(const learner *self);
/* The same file. How the chains are to draw from self->joint, and SEARCH_STARTS points for them. */
gamc_status choose_limits(learner *self, filter_setting *setting, double **starts,
                          gamc_error *error);

/* modes.c. Sets each region's mode. */
gamc_status group_modes(learner *self, gamc_error *error);
/* The same file. Fills the findings' modes, and each component's. */
gamc_status list_learnt_modes(const learner *self, findings *found, gamc_error *error);

#endif

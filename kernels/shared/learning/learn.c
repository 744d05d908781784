/* The order of the stages, and what they leave for the chains. */
#include "learner.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { MOST_OPENINGS = 5 };

/* A climb's estimate of a mass is rough, so a peak is tried down to this share of the heaviest. The
 * error of its logarithm grows with the dimension. */
static const double least_log_share = -11.0;
static const double log_error_a_dimension = 0.25;
/* The copies are learnt at a temperature of 1 + this / sqrt(n), which reaches well into the tails.
 */
static const double tempering_excess = 1.3;
/* With a poorer copy the tails cannot be trusted, and the usual search is the better way. That
 * costs tens of thousands of evaluations, so it is put off longer where they are dear. */
static const double least_efficiency_when_cheap = 0.3;
static const double least_efficiency = 0.1;
/* Nor can they where this share of the mass still lay in thin tails. */
static const double most_thin_share = 0.01;
/* A copy with a lower efficiency is set against the mixture alone. */
static const double doubtful_efficiency = 0.75;
/* The share of the final mixture that the regions have equally, so that light modes are visited. */
static const double final_evenness = 0.03;

static gamc_status open_copy_regions(learner *self, gamc_error *error) {
    const double least =
        self->peaks[0].log_mass + least_log_share - log_error_a_dimension * (double)self->n;
    const size_t most = self->met_many_peaks ? MOST_COPIES / 2 : MOST_COPIES;
    for (size_t k = 0; k < self->peak_count && k < most && self->peaks[k].log_mass > least; k++) {
        GAMC_TRY(open_copy_region(self, &self->peaks[k], k, false, error));
    }
    return self->region_count > 0 ? GAMC_OK : GAMC_REJECTED;
}

/* A density that is rough, or noisy, may leave the copy no better than a mixture that is fitted to
 * it. The mixture then proposes alone. */
static gamc_status try_mixture_alone(learner *self, bool *is_alone, gamc_error *error) {
    const size_t count = self->region_count;
    mixture *former = gamc_allocate(self->arena, count, sizeof *former);
    if (!former) {
        return gamc_out_of_memory(error);
    }
    for (size_t k = 0; k < count; k++) {
        former[k] = mixture_create(self->arena, self->n, self->regions[k].envelope.capacity);
    }
    GAMC_TRY(gamc_arena_check(self->arena, error));
    for (size_t k = 0; k < count; k++) {
        mixture_copy_with_guard(&self->regions[k].envelope, &former[k]);
    }
    const filter_setting setting = sampling_setting(self);
    assessment filtered;
    GAMC_TRY(assess_proposal(self, &setting, &filtered, error));
    const size_t patch_count = self->patch_count;
    double overlaps[MOST_COPIES * MOST_COPIES];
    GAMC_TRY(fit_envelopes(self, 1.0, overlaps, error));
    join_copy_regions(self, final_evenness);
    self->joint.count = 0;
    assessment alone;
    GAMC_TRY(assess_proposal(self, &(filter_setting){0}, &alone, error));
    /* The copy has been fitted to these very points, so its efficiency is overestimated. */
    const double needed_gain = 1.3;
    *is_alone = filtered.efficiency < needed_gain * alone.efficiency;
    if (*is_alone) {
        self->last_assessment = alone;
        self->efficiency = alone.efficiency;
        return GAMC_OK;
    }
    self->patch_count = patch_count;
    for (size_t k = 0; k < count; k++) {
        self->regions[k].envelope = former[k];
    }
    return GAMC_OK;
}

static gamc_status conclude(learner *self, findings *found, gamc_error *error) {
    GAMC_TRY(group_modes(self, error));
    bool is_alone = false;
    if (self->efficiency < doubtful_efficiency) {
        GAMC_TRY(try_mixture_alone(self, &is_alone, error));
    }
    join_copy_regions(self, final_evenness);
    learnt_copy *learnt = gamc_allocate(self->arena, 1, sizeof *learnt);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    *learnt =
        (learnt_copy){.copies = self->joint,
                      .log_mean_ratio = self->log_evidence + self->last_assessment.log_mean_ratio,
                      .efficiency = self->efficiency};
    if (is_alone) {
        learnt->copies.count = 0;
    }
    GAMC_TRY(choose_limits(self, &learnt->setting, &found->starts, error));
    found->copy = learnt;
    found->q = self->joint.q;
    found->log_evidence = found->typical_log_ratio = self->log_evidence;
    found->is_complete = true;
    return list_learnt_modes(self, found, error);
}

static gamc_status run_stages(learner *self, findings *found, gamc_error *error) {
    const gamc_target *target = self->request->target;
    self->n = found->n = target->dimension;
    self->residuals = copied_residuals(target);
    self->uses_gradient = !self->residuals && target->native & GAMC_GRADIENT &&
                          self->host->gradient_cost < (double)self->n + 1.0;
    self->power = 1.0 / (1.0 + tempering_excess / sqrt((double)self->n));
    self->joint.q = mixture_create(self->arena, self->n, MOST_COMPONENTS);
    for (size_t k = 0; k < MOST_PATCHES; k++) {
        self->patches[k] = component_create(self->arena, self->n);
    }
    self->block = candidates_create(self->arena, target);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    GAMC_TRY(find_peaks_cheaply(self, error));
    GAMC_TRY(open_copy_regions(self, error));
    bool has_opened = true;
    for (int openings = 0; has_opened; openings++) {
        if (openings > MOST_OPENINGS) {
            return GAMC_REJECTED;
        }
        GAMC_TRY(learn_in_rounds(self, error));
        GAMC_TRY(probe_for_mass(self, &has_opened, error));
    }
    if (self->efficiency < (is_cheap(self) ? least_efficiency_when_cheap : least_efficiency) ||
        fmax(self->last_assessment.thin_share, self->open_mass) > most_thin_share) {
        return GAMC_REJECTED;
    }
    return conclude(self, found, error);
}

/* The peaks that were found become rivals, so the climbs are not wasted. */
static gamc_status fall_back(learner *self, const search_request *fallback, findings **found,
                             gamc_error *error) {
    const size_t n = self->n;
    gamc_search_host host = *self->host;
    double *rivals = gamc_doubles(self->arena, (self->peak_count + host.rival_count) * n);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    for (size_t k = 0; k < self->peak_count + host.rival_count; k++) {
        const double *rival = k < self->peak_count ? self->peaks[k].shape.centre
                                                   : host.rivals + (k - self->peak_count) * n;
        gamc_copy(n, rival, rivals + k * n);
    }
    host.rivals = rivals;
    host.rival_count += (uint32_t)self->peak_count;
    /* Pilots on finite differences would take a hundred thousand evaluations. */
    search_request request = *fallback;
    if (!is_cheap(self) && !(request.native & GAMC_GRADIENT)) {
        request.geometric = NULL;
    }
    return search_posterior(&request, &host, found, error);
}

gamc_status learn_posterior(const learning_request *request, const search_request *fallback,
                            const gamc_search_host *host, findings **found, gamc_error *error) {
    findings *learnt = gamc_new(sizeof *learnt);
    if (!learnt) {
        return gamc_out_of_memory(error);
    }
    /* The copies lie in the learner's memory, so that is the findings' own. */
    learner *self = gamc_allocate(&learnt->arena, 1, sizeof *self);
    gamc_status status = gamc_arena_check(&learnt->arena, error);
    if (status == GAMC_OK) {
        self->arena = &learnt->arena;
        self->request = request;
        self->host = host;
        status = run_stages(self, learnt, error);
    }
    if (status != GAMC_REJECTED) {
        *found = learnt;
        return status;
    }
    status = fall_back(self, fallback, found, error);
    gamc_delete(learnt);
    return status;
}

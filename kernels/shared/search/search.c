/* The order of the stages, and what they leave for the chains. */
#include "searcher.h"

#include <gamc/sdk/dense.h>

#include <math.h>
#include <stdlib.h>

/* The points that the rounds may draw before pilots are thought of, and again after. */
static const double least_budget = 16000.0;
static const double budget_a_dimension = 600.0;
static const double most_budgeted_dimensions = 32.0;
/* With many parameters, more points than this buy little over the peak's own normal, and cost as
 * much as the draws of a geometric kernel. */
static const double large_budget = 6000.0;
/* A fit this close has no frontier to probe, and one below the last is all frontier. */
static const double close_acceptance = 0.85;
static const double close_ratio = 2.5;
static const double least_patched_acceptance = 0.15;
/* A fit is used untested by pilots only with this acceptance, and no larger ratio. */
static const double trusted_acceptance = 0.35;
static const double trusted_ratio = 100.0;
/* Where a population of walkers can test a trusted fit cheaply, it does so below this. */
static const double unprobed_acceptance = 0.7;
/* The least that a gradient-based kernel is likely to need for an effective draw. */
static const double fewest_gradients = 5.0;
/* One that needs no more leaves a rival too little to gain. */
static const double ample_gradients = 100.0;
/* A pilot with a larger share of divergences has missed the part that would have slowed it. */
static const double harmless_divergences = 0.005;
static const double price_of_divergences = 5.0;
/* The peak of a Student-t has little of the mass too, but there the fit has no larger log ratio. */
static const double neck_log_ratio = 2.0;
/* A gradient by finite differences that costs no more densities is as good as the model's own. */
static const double cheap_differences = 9.0;
/* A pilot on finite differences that needs more of them for its warm-up is not worth having. */
static const double differenced_gradients = 1e4;
/* Steps of a gradient-free pilot for each of its draws. */
enum { PILOT_THINNING = 16 };
/* With more parameters, such a pilot's random walk learns less than a fair fit's rounds have. */
enum { LARGEST_WALKED = 32 };
static const double negligible_log_share = -10.0;
/* In the final proposal, so that a chain comes by a light mode often enough to weigh it. */
static const double final_evenness = 0.03;

/* An independence sampler that accepts a share a has an autocorrelation time of 2 / a - 1 at the
 * least, and one of about twice the mean of w under the target where w has a long tail. */
static double fitted_steps_a_draw(const searcher *self) {
    const double least = 1e-4;
    return 2.0 / fmax(fmin(self->acceptance, self->effective_share), least) - 1.0;
}

/* The hierarchical kernel then needs no pilots, and the fit has no modes to join. */
static bool is_large_and_single(const searcher *self) {
    return self->request->hierarchical && self->n > LARGEST_FOR_USUAL_GEOMETRIC &&
           self->region_count == 1;
}

static gamc_status refine_and_patch(searcher *self, gamc_error *error) {
    const double usual_budget =
        least_budget + budget_a_dimension * fmin((double)self->n, most_budgeted_dimensions);
    GAMC_TRY(refine_fits(self, is_large_and_single(self) ? large_budget : usual_budget, error));
    const bool is_close =
        self->acceptance >= close_acceptance && largest_ratio(self) <= close_ratio;
    /* The tails lighten only so far in one fit, and a close one can afford to go further. */
    for (size_t k = 0; is_close && k < self->region_count; k++) {
        region *part = &self->regions[k];
        if (part->points.count > 0) {
            fit_to_sample(&part->fit, &part->points, &part->q);
        }
    }
    if (is_close || self->acceptance < least_patched_acceptance) {
        return GAMC_OK;
    }
    GAMC_TRY(patch_tails(self, error));
    GAMC_TRY(self->patch_count > 0 ? judge_proposal(self, error) : GAMC_OK);
    return GAMC_OK;
}

/* Of target / q at a peak, over its mean. */
static double log_ratio_at(const searcher *self, const peak *top) {
    const double log_q = mixture_log_q(&self->joint, top->shape.centre, self->scratch);
    return top->log_density - log_q - self->log_evidence;
}

/* Climbs run far down a funnel's neck, and end nowhere or far from the mass. However good the fit
 * looks, it is thin on the way there. */
static bool has_neck(searcher *self) {
    join_regions(self, final_evenness);
    const peak *highest = self->peaks.items;
    for (const peak *top = self->peaks.items; top < self->peaks.items + self->peaks.count; top++) {
        highest = top->log_density > highest->log_density ? top : highest;
    }
    const bool is_massless = highest->log_mass < self->log_evidence + negligible_log_share;
    return !highest->is_summit || (is_massless && log_ratio_at(self, highest) > neck_log_ratio);
}

static double cost_a_draw(const efficiency *measured) {
    const double cost = measured->cost_a_step * measured->steps_a_draw;
    if (isnan(cost)) {
        return INFINITY;
    }
    return measured->divergences > harmless_divergences ? price_of_divergences * cost : cost;
}

/* The hierarchical kernel has pilots of its own only where the usual one does poorly, or
 * is sure to. */
static gamc_status run_geometric_pilots(searcher *self, double budget, findings *found,
                                        gamc_error *error) {
    const search_request *request = self->request;
    const bool is_large = request->hierarchical && self->n > LARGEST_FOR_USUAL_GEOMETRIC;
    if (!is_large && !found->has_neck) {
        GAMC_TRY(run_pilots(self, request->geometric, 1, budget, &found->geometric, error));
    }
    const double usual_cost = cost_a_draw(&found->geometric);
    if (request->hierarchical && usual_cost > ample_gradients * self->host->gradient_cost) {
        efficiency rival = {NAN, NAN, NAN};
        GAMC_TRY(run_pilots(self, request->hierarchical, 1, budget, &rival, error));
        found->is_hierarchical = cost_a_draw(&rival) < usual_cost;
        if (found->is_hierarchical) {
            found->geometric = rival;
        }
    }
    return GAMC_OK;
}

/* A pilot on such a model would use one vector lane, or all of them for finite differences. */
static bool suits_population(const searcher *self) {
    const search_request *request = self->request;
    const bool wants_geometric =
        request->native & GAMC_GRADIENT || (request->geometric && request->geometric->given);
    const bool fit_is_fair_for_its_size =
        self->n > LARGEST_WALKED && self->acceptance >= least_patched_acceptance;
    return request->native & GAMC_NATIVE_VECTOR_BATCHES && !wants_geometric &&
           !fit_is_fair_for_its_size;
}

static gamc_status fit_regions(searcher *self, findings *found, gamc_error *error) {
    const search_request *request = self->request;
    GAMC_TRY(refine_and_patch(self, error));
    found->has_neck = request->hierarchical && has_neck(self);
    const bool is_trusted = !found->has_neck && self->acceptance >= trusted_acceptance &&
                            self->tail_cover >= SOUND_TAIL_COVER &&
                            largest_ratio(self) <= trusted_ratio;
    if (suits_population(self) && !(is_trusted && self->acceptance >= unprobed_acceptance)) {
        return run_population(self, is_trusted, error);
    }
    if (is_trusted) {
        return GAMC_OK;
    }
    if (is_large_and_single(self)) {
        found->is_untrusted = true;
        return GAMC_OK;
    }
    const double gradient_cost = self->host->gradient_cost;
    const bool gradients_may_pay = request->native & GAMC_GRADIENT ||
                                   gradient_cost <= cheap_differences ||
                                   fitted_steps_a_draw(self) > fewest_gradients * gradient_cost;
    const double budget =
        request->native & GAMC_GRADIENT ? HUGE_VAL : differenced_gradients * gradient_cost;
    efficiency unused;
    if (request->geometric && gradients_may_pay) {
        GAMC_TRY(run_geometric_pilots(self, budget, found, error));
    }
    if (isnan(found->geometric.cost_a_step) && self->n > LARGEST_WALKED &&
        self->acceptance >= least_patched_acceptance) {
        return GAMC_OK;
    }
    if (request->gradient_free && isnan(found->geometric.cost_a_step)) {
        GAMC_TRY(
            run_pilots(self, request->gradient_free, PILOT_THINNING, INFINITY, &unused, error));
    }
    return refine_and_patch(self, error);
}

static int by_weight(const void *left, const void *right) {
    const gamc_mode *a = left;
    const gamc_mode *b = right;
    if (a->weight != b->weight) {
        return a->weight > b->weight ? -1 : 1;
    }
    return (a->log_mass < b->log_mass) - (a->log_mass > b->log_mass);
}

static const double *copy_of(findings *found, size_t count, const double *values) {
    double *copy = gamc_doubles(&found->arena, count);
    if (copy) {
        gamc_copy(count, values, copy);
    }
    return copy;
}

static gamc_status list_modes(const searcher *self, findings *found, gamc_error *error) {
    const size_t n = self->n;
    gamc_mode *modes = gamc_allocate(&found->arena, self->region_count, sizeof *modes);
    GAMC_TRY(gamc_arena_check(&found->arena, error));
    gamc_mode *mode_of_region[MOST_MODES];
    size_t count = 0;
    for (size_t k = 0; k < self->region_count; k++) {
        const region *part = &self->regions[k];
        if (part->mode == k) {
            modes[count] = (gamc_mode){0.0,
                                       part->top.log_density,
                                       part->top.log_mass,
                                       copy_of(found, n, part->top.shape.centre),
                                       copy_of(found, n * n, part->top.shape.factor),
                                       part->top.is_summit};
        }
        mode_of_region[k] = part->mode == k ? &modes[count++] : mode_of_region[part->mode];
        mode_of_region[k]->weight += part->weight;
    }
    GAMC_TRY(gamc_arena_check(&found->arena, error));
    const double *peak_of_region[MOST_MODES];
    for (size_t k = 0; k < self->region_count; k++) {
        peak_of_region[k] = mode_of_region[k]->peak;
    }
    qsort(modes, count, sizeof *modes, by_weight);
    for (size_t i = 0; i <= self->joint.count; i++) {
        while (modes[found->mode_of[i]].peak != peak_of_region[self->region_of[i]]) {
            found->mode_of[i]++;
        }
    }
    found->modes = (gamc_modes){count, modes, found->is_complete};
    return GAMC_OK;
}

/* By systematic resampling of the regions' points. */
static gamc_status start_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                              double *result, gamc_error *error) {
    (void)index;
    const searcher *self = job;
    const size_t n = self->n;
    double due = gamc_uniform(tools->random) / SEARCH_STARTS;
    size_t count = 0;
    for (const region *part = self->regions; part < self->regions + self->region_count; part++) {
        const sample *points = &part->points;
        const double unit = part->weight / sample_worth(points);
        for (size_t k = 0; k < points->count; k++) {
            for (due -= unit * points->weights[k]; due < 0.0 && count < SEARCH_STARTS; count++) {
                for (size_t i = 0; i < n; i++) {
                    result[count * n + i] = points->set.points[i * points->set.stride + k];
                }
                due += 1.0 / SEARCH_STARTS;
            }
        }
    }
    for (; count < SEARCH_STARTS; count++) {
        gamc_copy(n, count > 0 ? result : self->regions[0].top.shape.centre, result + count * n);
    }
    (void)error;
    return GAMC_OK;
}

/* Peaks that had no room, or went on turning up, do not matter in two cases. They may have next to
 * none of the mass, as in a funnel's neck. Or they may be places on one ridge that the fit covers.
 */
static bool are_peaks_accounted_for(const searcher *self) {
    const double largest_log_ratio = 3.0;
    bool are_covered = true;
    for (size_t k = 0; k < self->region_count; k++) {
        are_covered &= self->regions[k].mode == 0;
    }
    for (const peak *top = self->peaks.items; top < self->peaks.items + self->peaks.count; top++) {
        are_covered &= log_ratio_at(self, top) < largest_log_ratio;
    }
    return are_covered || self->peaks.items[0].log_mass < self->log_evidence + negligible_log_share;
}

static gamc_status conclude(searcher *self, findings *found, gamc_error *error) {
    const size_t n = self->n;
    GAMC_TRY(group_regions(self, error));
    double total = 0.0;
    const region *heaviest = self->regions;
    for (const region *part = self->regions; part < self->regions + self->region_count; part++) {
        total += part->weight;
        heaviest = part->weight > heaviest->weight ? part : heaviest;
    }
    for (size_t k = 0; k < self->region_count; k++) {
        self->regions[k].weight /= total;
    }
    join_regions(self, final_evenness);
    found->q = mixture_create(&found->arena, n, self->joint.count);
    found->covariance = gamc_doubles(&found->arena, n * n);
    GAMC_TRY(run_tasks(self->host, &found->arena, start_task, self, 1, SEARCH_STARTS * n,
                       &found->starts, error));
    mixture_copy_with_guard(&self->joint, &found->q);
    gamc_factor_product(n, heaviest->fit.whole.parts[0].factor, found->covariance);
    found->is_complete = self->is_complete || are_peaks_accounted_for(self);
    found->tail_cover = self->tail_cover;
    found->log_evidence = self->log_evidence;
    /* The region's own ratio is to a proposal that has all the weight. */
    found->typical_log_ratio = heaviest->fit.typical_log_ratio - log(heaviest->weight);
    if (!isfinite(found->typical_log_ratio)) {
        found->typical_log_ratio = self->log_evidence;
    }
    found->largest_ratio = largest_ratio(self);
    found->acceptance = self->acceptance;
    found->fitted = (efficiency){.cost_a_step = 1.0, .steps_a_draw = fitted_steps_a_draw(self)};
    return list_modes(self, found, error);
}

static gamc_status run_stages(searcher *self, findings *found, gamc_error *error) {
    self->scratch = gamc_doubles(&self->arena, self->n);
    GAMC_TRY(find_peaks(self, error));
    if (self->is_abandoned) {
        found->is_abandoned = true;
        found->modes.is_complete = 1;
        return GAMC_OK;
    }
    GAMC_TRY(open_regions(self, error));
    if (self->host->wants_modes_only) {
        found->is_complete = self->is_complete;
        GAMC_TRY(group_regions(self, error));
        return list_modes(self, found, error);
    }
    GAMC_TRY(fit_regions(self, found, error));
    return conclude(self, found, error);
}

gamc_status search_posterior(const search_request *request, const gamc_search_host *host,
                             findings **found, gamc_error *error) {
    *found = gamc_new(sizeof **found);
    searcher *self = gamc_new(sizeof *self);
    if (!*found || !self) {
        gamc_delete(self);
        return gamc_out_of_memory(error);
    }
    (*found)->n = self->n = request->n;
    (*found)->geometric = (efficiency){NAN, NAN, NAN};
    self->request = request;
    self->host = host;
    self->is_complete = true;
    const gamc_status status = run_stages(self, *found, error);
    gamc_delete(self);
    return status;
}

#include "tally.h"

#include <gamc/sdk/check.h>
#include <gamc/sdk/kernel.h>

/* A long run needs no more for the evidence than every few draws. */
enum { ALL_BRIDGED = 8192, BRIDGED_STRIDE = 8 };

/* The draws at which both the fit and the posterior have weight, for an error to be believed. */
static const double least_overlap = 20.0;
/* A mode is missed if it has under this share of the visits that the search expects, once that
 * would be so many. */
static const double missed_share = 0.2;
static const double telling_visits = 100.0;
/* A chain enters a lighter mode so seldom that chance alone can leave it that short. */
static const double least_checked_weight = 0.02;

tally tally_create(gamc_arena *arena, size_t n) {
    return (tally){.n = n,
                   .q = mixture_create(arena, n, 0),
                   .evidence = bridge_create(arena, 1),
                   .visits = batch_sums_create(arena, MOST_MODES),
                   .scratch = gamc_doubles(arena, n)};
}

void tally_adopt(tally *self, gamc_arena *arena, const findings *found) {
    const mixture *q = &found->q;
    mixture_reserve(arena, &self->q, q->count);
    if (arena->failed) {
        return;
    }
    mixture_copy_with_guard(q, &self->q);
    memcpy(self->mode_of, found->mode_of, sizeof self->mode_of);
    self->mode_count = found->modes.count;
    const gamc_mode *modes = found->modes.items;
    for (size_t k = 0; k < self->mode_count; k++) {
        double odds_against = 0.0;
        for (size_t other = 0; other < self->mode_count; other++) {
            odds_against += exp(modes[other].log_mass - modes[k].log_mass);
        }
        self->mode_weights[k] = modes[k].weight;
        self->least_weights[k] = fmin(modes[k].weight, 1.0 / odds_against);
    }
    self->log_evidence = found->log_evidence;
    self->typical_log_ratio = found->typical_log_ratio;
    self->is_complete = found->is_complete;
    bridge_start(&self->evidence, 1, &found->log_evidence);
}

double tally_log_q(const tally *self, const double *x) {
    return mixture_log_q(&self->q, x, self->scratch);
}

void tally_add_visit(tally *self, const double *x, bool is_beyond) {
    if (self->mode_count < 2) {
        return;
    }
    double distances[MOST_COMPONENTS + 1];
    double shares[MOST_COMPONENTS + 1];
    mixture_log_density(&self->q, x, self->scratch, distances, shares);
    double *sums = batch_sums_next(&self->visits, self->mode_count);
    for (size_t i = 0; i <= self->q.count && !is_beyond; i++) {
        sums[self->mode_of[i]] += shares[i];
    }
}

void tally_add(tally *self, const double *x, const gamc_mixture_step *step) {
    self->draws++;
    if (!isnan(step->at_proposal) &&
        (self->draws < ALL_BRIDGED || self->draws % BRIDGED_STRIDE == 0)) {
        bridge_add(&self->evidence, &step->at_proposal, &step->at_chain);
    }
    tally_add_visit(self, x, false);
}

void tally_report_modes(const tally *self, const char *advice, const gamc_host *host,
                        const gamc_fact_sink *sink) {
    if (self->mode_count < 2) {
        return;
    }
    const double draws = (double)self->visits.draws;
    double visits = 0.0;
    for (size_t k = 0; k < self->mode_count; k++) {
        visits += batch_sums_total(&self->visits, self->mode_count, k);
    }
    bool missed = false;
    for (size_t k = 0; k < self->mode_count && draws > 0.0; k++) {
        double factors[MOST_MODES] = {0};
        factors[k] = 1.0 / draws;
        const double weight = batch_sums_total(&self->visits, self->mode_count, k) / draws;
        const double expected = self->mode_weights[k];
        /* A light mode that a chain happened to miss has no scatter to show its error. */
        const double error = fmax(batch_sums_error(&self->visits, self->mode_count, factors),
                                  sqrt(fmax(expected - weight, 0.0) / draws));
        char name[sizeof GAMC_MODE_WEIGHT_FACT + 20];
        snprintf(name, sizeof name, GAMC_MODE_WEIGHT_FACT "%zu", k + 1);
        sink->add(sink->context, &(const gamc_fact){name, NULL, weight, fmin(error, 0.5)});
        missed |= expected > least_checked_weight && expected * visits > telling_visits &&
                  weight * draws < missed_share * self->least_weights[k] * visits;
    }
    if (missed) {
        gamc_report_check(host, "modes_visited", GAMC_CHECK_NOT_CONVERGED,
                          "a chain all but missed a mode that the search found. %s", advice);
    } else {
        gamc_report_check(host, "modes_visited", GAMC_CHECK_PASSED,
                          "each chain visited the modes that the search found");
    }
}

void report_evidence(const bridge *evidence, const gamc_host *host, const gamc_fact_sink *sink) {
    const estimate found = bridge_estimate(evidence);
    if (found.overlap >= least_overlap) {
        sink->add(sink->context,
                  &(const gamc_fact){"log_evidence", NULL, found.value, found.error});
    } else {
        gamc_log(host, GAMC_LOG_NOTE,
                 "a chain gives no evidence, as it is too short or the fit too far from the "
                 "posterior. Raise run.draws, or use `sampler: tempering`");
    }
}

void tally_report(const tally *self, bool is_normalised, const gamc_host *host,
                  const gamc_fact_sink *sink) {
    if (is_normalised) {
        report_evidence(&self->evidence, host, sink);
    }
    tally_report_modes(self, "Run ten times as long (run.draws), or try `sampler: tempering`", host,
                       sink);
    if (self->is_complete) {
        gamc_report_check(host, "search", GAMC_CHECK_PASSED,
                          "the search's last starts led to no new mode that matters");
    } else {
        gamc_report_check(host, "search", GAMC_CHECK_NOT_CONVERGED,
                          "the posterior has more modes than the search could find or keep. Narrow "
                          "the priors, give an order to parts that can swap, or try `sampler: "
                          "tempering`");
    }
}

void tally_archive(tally *self, gamc_arena *arena, const gamc_archive *archive) {
    uint64_t capacity = self->q.capacity;
    gamc_archive_bounded(archive, "room_for_components", MOST_COMPONENTS, &capacity);
    mixture_reserve(arena, &self->q, capacity);
    if (arena->failed) {
        return;
    }
    mixture_archive(&self->q, archive);
    gamc_archive_bounded(archive, "modes", MOST_MODES, &self->mode_count);
    for (size_t i = 0; i <= self->q.count; i++) {
        gamc_archive_bounded(archive, "mode_of_component", MOST_MODES - 1, &self->mode_of[i]);
        self->mode_of[i] = self->mode_of[i] < self->mode_count ? self->mode_of[i] : 0;
    }
    gamc_archive_numbers(archive, "mode_weights", self->mode_count, self->mode_weights);
    gamc_archive_numbers(archive, "least_weights", self->mode_count, self->least_weights);
    gamc_archive_numbers(archive, "searched_log_evidence", 1, &self->log_evidence);
    gamc_archive_numbers(archive, "typical_log_ratio", 1, &self->typical_log_ratio);
    gamc_archive_flag(archive, "search_is_complete", &self->is_complete);
    gamc_archive_count(archive, "tallied_draws", &self->draws);
    bridge_archive(&self->evidence, archive);
    batch_sums_archive(&self->visits, self->mode_count > 1 ? self->mode_count : 0, "visit",
                       archive);
}

/* What the kernel says of a chain, and its checks of the ladder. */
#include "tempering.h"

#include <gamc/sdk/check.h>
#include <gamc/sdk/kernel.h>

/* With fewer, the weights of the modes rest on too few crossings. */
static const uint64_t FEW_ROUND_TRIPS = 10;
static const double POOR_SWAP_ACCEPTANCE = 0.1;
/* Of the draws, beyond the search. Less could be the thin tail of a mode that it found. */
static const double TELLING_SHARE = 0.01;

static double share_beyond_search(const tempering *self) {
    return (double)self->draws_beyond_search / fmax((double)self->weighed_draws, 1.0);
}

static bool search_missed_some(const tempering *self) {
    return share_beyond_search(self) > TELLING_SHARE;
}

/* Few round trips are usual for a sharp peak in a wide prior. They matter where the modes and
 * their weights rest on the ladder. */
static void check_round_trips(const tempering *self, double least_acceptance) {
    const bool are_few = self->ladder.round_trips < FEW_ROUND_TRIPS;
    const char *advice = "Raise run.warmup and run.draws";
    if (least_acceptance < POOR_SWAP_ACCEPTANCE && self->ladder.count == self->ladder.capacity) {
        advice = "Raise `temperatures` and run.warmup";
    }
    uint32_t outcome = GAMC_CHECK_WARNING;
    const char *cause = NULL;
    if (!has_search(self)) {
        cause = "there was no other search for modes";
    } else if (!self->measured.is_complete) {
        outcome = GAMC_CHECK_NOT_CONVERGED;
        cause = "the posterior has more modes than the search could find or keep";
    } else if (search_missed_some(self)) {
        cause = "the search has proved to miss part of this posterior";
    } else if (!self->jumps && self->measured.mode_count > 1) {
        cause = "nothing else moves the chain between the modes";
        advice = "Leave out `jumps: false`";
    }
    if (are_few && cause) {
        gamc_report_check(self->host, "round_trips", outcome,
                          "few points went from the hottest temperature to the coldest and back, "
                          "and %s, so a mode may be missed. %s",
                          cause, advice);
        return;
    }
    if (are_few) {
        gamc_log(
            self->host, GAMC_LOG_NOTE,
            "few points went from the hottest temperature to the coldest and back, as is usual "
            "for a sharp peak in a wide prior, so the list of modes rests mostly on the search");
    }
    gamc_report_check(self->host, "round_trips", GAMC_CHECK_PASSED,
                      "points went from the hottest temperature to the coldest and back, or the "
                      "search showed no sign of having missed a mode");
}

static void report_search(const tempering *self, const gamc_fact_sink *sink) {
    gamc_add_fact(sink, "share_beyond_search", share_beyond_search(self));
    if (search_missed_some(self)) {
        gamc_log(self->host, GAMC_LOG_NOTE,
                 "tempering reached a part of the posterior that the search missed. The draws and "
                 "the evidence include it, and any list of modes does not");
    }
    tally_report_modes(&self->measured,
                       self->jumps ? "Run ten times as long (run.draws)"
                                   : "Leave out `jumps: false`",
                       self->host, sink);
}

void tempering_facts(const void *instance, const gamc_fact_sink *sink) {
    const tempering *self = instance;
    const ladder *rungs = &self->ladder;
    gamc_child_facts(cold_child(self), "kernel", sink);
    if (rungs->count == 0) {
        return;
    }
    double least = 1.0;
    for (size_t k = 0; k + 1 < rungs->count; k++) {
        least = fmin(least, ladder_acceptance(rungs, k));
    }
    const size_t searched_components = has_search(self) ? self->measured.q.count : 0;
    gamc_add_fact(sink, "temperatures", (double)rungs->count);
    gamc_add_fact(sink, "least_beta", ladder_rung(rungs, 1)->beta);
    gamc_add_fact(sink, "least_swap_acceptance", least);
    gamc_add_fact(sink, "mixture_components",
                  (double)(searched_components + self->modes.fitted_count));
    gamc_add_fact(sink, "round_trips", (double)rungs->round_trips);
    check_round_trips(self, least);
    if (has_search(self)) {
        report_search(self, sink);
    }
    if (self->gives_evidence) {
        evidence_report(&self->evidence, rungs, self->host, sink);
    }
}

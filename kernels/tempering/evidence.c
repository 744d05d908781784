#include "evidence.h"

#include <gamc/sdk/check.h>
#include <gamc/sdk/kernel.h>

/* Below these, a route's own estimate of its error cannot be trusted. */
static const double LEAST_OVERLAP = 50.0;
static const uint64_t FEWEST_ROUND_TRIPS = 20;
/* The routes disagree if they differ by this many standard errors. */
static const double DISAGREEMENT = 5.0;

evidence evidence_create(gamc_arena *arena, size_t rung_capacity) {
    return (evidence){.along_ladder = bridge_create(arena, rung_capacity - 1),
                      .direct = bridge_create(arena, 1),
                      .from = gamc_doubles(arena, rung_capacity),
                      .to = gamc_doubles(arena, rung_capacity)};
}

static void weigh_rungs(evidence *self, const ladder *rungs) {
    for (size_t k = 0; k + 1 < rungs->count; k++) {
        const rung *hotter = ladder_rung(rungs, k);
        const rung *colder = ladder_rung(rungs, k + 1);
        self->from[k] = (colder->beta - hotter->beta) * log_ratio(&hotter->replica);
        self->to[k] = (colder->beta - hotter->beta) * log_ratio(&colder->replica);
    }
}

void evidence_start(evidence *self, const ladder *rungs, modes *found) {
    weigh_rungs(self, rungs);
    bridge_start(&self->along_ladder, rungs->count - 1, self->to);
    if (modes_can_jump(found)) {
        const replica *cold = &ladder_cold(rungs)->replica;
        const double weight = modes_weigh(found, cold->position, cold->log_density);
        bridge_start(&self->direct, 1, &weight);
    }
}

void evidence_observe(evidence *self, const ladder *rungs, const jump_weights *jump, bool warming) {
    void (*const take)(bridge *, const double *, const double *) =
        warming ? bridge_tune : bridge_add;
    if (rungs) {
        weigh_rungs(self, rungs);
        take(&self->along_ladder, self->from, self->to);
    }
    if (self->direct.link_count > 0) {
        take(&self->direct, &jump->proposed, &jump->current);
    }
}

void evidence_report(const evidence *self, const ladder *rungs, const gamc_host *host,
                     const gamc_fact_sink *sink) {
    const estimate stepped = bridge_estimate(&self->along_ladder);
    const estimate direct = bridge_estimate(&self->direct);
    const bool stepped_holds =
        stepped.overlap >= LEAST_OVERLAP && rungs->round_trips >= FEWEST_ROUND_TRIPS;
    const bool direct_holds = direct.overlap >= LEAST_OVERLAP;
    const bool use_direct = direct_holds && (!stepped_holds || direct.error < stepped.error);
    estimate chosen = use_direct ? direct : stepped;
    if (!isfinite(chosen.error)) {
        gamc_report_check(
            host, "evidence", GAMC_CHECK_WARNING,
            "the run is too short to give an evidence. Raise run.warmup and run.draws");
        return;
    }
    const double difference = fabs(direct.value - stepped.value);
    if (!direct_holds && !stepped_holds) {
        gamc_report_check(
            host, "evidence", GAMC_CHECK_WARNING,
            "the evidence may be wrong by more than its stated error: too few replicas went "
            "from the prior to the posterior and back. Raise run.warmup and run.draws");
    } else if (direct_holds && stepped_holds &&
               difference > DISAGREEMENT * hypot(direct.error, stepped.error)) {
        gamc_report_check(
            host, "evidence", GAMC_CHECK_WARNING,
            "the two estimates of the evidence disagree, so its error is widened to their "
            "difference. Raise run.warmup and run.draws, and check that the model's prior "
            "integrates to 1");
        chosen.error = difference;
    } else {
        gamc_report_check(
            host, "evidence", GAMC_CHECK_PASSED,
            "a route to the evidence had the draws that it needs, and no other contradicts it");
    }
    sink->add(sink->context, &(const gamc_fact){"log_evidence", NULL, chosen.value, chosen.error});
    sink->add(sink->context,
              &(const gamc_fact){"evidence_route", use_direct ? "direct" : "ladder", NAN, NAN});
    gamc_add_fact(sink, "ladder_log_evidence", stepped.value);
    gamc_add_fact(sink, "ladder_log_evidence_error", stepped.error);
    gamc_add_fact(sink, "direct_log_evidence", direct.value);
    gamc_add_fact(sink, "direct_log_evidence_error", direct.error);
}

void evidence_archive(evidence *self, const gamc_archive *archive) {
    bridge_archive(&self->along_ladder, archive);
    bridge_archive(&self->direct, archive);
}

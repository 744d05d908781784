/* The verdict: the host's checks of the draws, then the model's own. */
#include "judge.h"

#include "host/chain/invalid_points.h"
#include "support/text/words.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_NAMES = 8 };

void gamc_name_quantity(gamc_judgement *self, gamc_name_list *names, uint32_t quantity) {
    const char *name = gamc_quantities(self->results->run)[quantity].name;
    if (names->count == 0) {
        names->first_few = gamc_print_text(&self->arena, "%.80s", name);
    } else if (names->count < MOST_NAMES) {
        names->first_few = gamc_print_text(&self->arena, "%s, %.80s", names->first_few, name);
    }
    names->count++;
}

const char *gamc_names_text(gamc_judgement *self, const gamc_name_list *names) {
    if (names->count <= MOST_NAMES) {
        return names->first_few;
    }
    return gamc_print_text(&self->arena, "%s and %u more", names->first_few,
                           names->count - MOST_NAMES);
}

/* Stored draws have their pipeline only as text, in which the keys stand as the host prints them.
 */
static const char *advise_on_flags(gamc_judgement *self, uint64_t draws) {
    const gamc_run *run = self->results->run;
    const gamc_value *checkpoints = gamc_find(gamc_find(run->plan, "run"), "checkpoints");
    const char *how = "";
    if (strstr(run->pipeline, "\noutput:")) {
        how = checkpoints && !checkpoints->integer
                  ? " --force"
                  : " --resume, which adds to the draws that the run has";
    }
    /* Targets that are met would stop the run at the same place again. */
    const char *until = strstr(run->pipeline, "\n  until:") ? " --set run.until=" : "";
    return gamc_print_text(&self->arena, "Try more draws: --set run.draws=%" PRIu64 "%s%s", draws,
                           until, how);
}

/* The count is 1, 2 or 5 times a power of ten. */
const char *gamc_advise_more_draws(gamc_judgement *self, double factor) {
    if (self->is_out_of_evaluations) {
        return "Raise run.max_evaluations";
    }
    const double most_advised = 1e15;
    const double wanted = fmin((double)self->totals.draws * factor, most_advised);
    uint64_t draws = 1000;
    for (int i = 0; (double)draws < wanted; i++) {
        const bool begins_with_two = i % 3 == 1;
        draws = begins_with_two ? draws / 2 * 5 : draws * 2;
    }
    if (!self->results->run->pipeline) {
        return gamc_print_text(&self->arena, "Try more draws: for each chain, about %" PRIu64,
                               draws);
    }
    return advise_on_flags(self, draws);
}

static void check_densities(const gamc_judgement *self) {
    static const char name[] = "valid_density";
    const gamc_results *results = self->results;
    for (uint32_t i = 0; i < results->run->chain_count; i++) {
        const gamc_chain_result *chain = &results->chains[i];
        for (uint32_t k = 0; k < chain->fact_count; k++) {
            const gamc_fact *fact = &chain->facts[k];
            if (fact->text && strcmp(fact->name, GAMC_INVALID_POINT_FACT) == 0) {
                gamc_report_check(
                    self->host, name, GAMC_CHECK_WARNING,
                    "the model gave NaN or infinity next to the posterior, first in chain %u, by "
                    "the point %s. Such points were rejected, so the draws lack that region. Mend "
                    "the model, or give minus infinity there if it is meant to be ruled out",
                    results->run->first_chain + i, fact->text);
                return;
            }
        }
    }
    /* Another program's draws do not say. */
    if (results->run->pipeline) {
        gamc_report_check(self->host, name, GAMC_CHECK_PASSED,
                          "the model gave no NaN or infinity next to the posterior");
    }
}

static gamc_status check_all(gamc_judgement *self, const gamc_check_sink *sink, gamc_error *error) {
    const gamc_results *results = self->results;
    bool mixed = false;
    GAMC_TRY(gamc_check_mixing(self, &mixed, error));
    /* Chains that fail the plain checks would fail these for the same reason. */
    if (mixed) {
        GAMC_TRY(gamc_check_spreads(self, error));
    }
    if (self->totals.draws == 0) {
        return GAMC_OK;
    }
    check_densities(self);
    GAMC_TRY(gamc_check_bounds(self, error));
    const gamc_model_checks *own = gamc_model_extension_of(results->run, GAMC_MODEL_CHECKS);
    if (own) {
        const gamc_status status = own->check(results->run->model, results, sink, error);
        GAMC_TRY(gamc_locate_error(gamc_find(results->run->plan, "model"), status, error));
    }
    return gamc_arena_check(&self->arena, error);
}

gamc_status gamc_judge(gamc_results *results, gamc_journal *journal, gamc_checks *checks,
                       gamc_error *error) {
    gamc_judgement self = {
        .results = results, .host = &journal->host, .totals = gamc_totals_of(results)};
    for (uint32_t i = 0; i < journal->checks.count; i++) {
        self.is_out_of_evaluations |= strcmp(journal->checks.items[i].name, GAMC_BUDGET_CHECK) == 0;
    }
    const gamc_status status = check_all(&self, &journal->check_sink, error);
    gamc_arena_free(&self.arena);
    GAMC_TRY(status);
    *checks = gamc_merge_checks(&journal->checks, &journal->arena);
    results->converged = 1;
    for (uint64_t i = 0; i < checks->count; i++) {
        results->converged &= checks->items[i].outcome != GAMC_CHECK_NOT_CONVERGED;
    }
    return gamc_arena_check(&journal->arena, error);
}

bool gamc_is_check_of_draws(const char *name) {
    return gamc_listed("draws|rhat|nested_rhat|stationarity|ess|spreads|tail_shares|sd_precision|"
                       "valid_density",
                       name);
}

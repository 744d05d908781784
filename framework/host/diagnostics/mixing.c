/* The checks of R-hat and ESS, and of whether there are any to check. */
#include "judge.h"

#include "host/chain/superchains.h"

#include <math.h>

/* Above this R-hat the chains are in different places, and more draws seldom bring them together.
 */
static const double far_apart = 1.5;
/* With fewer draws, even chains that mix may not have met yet. */
static const uint64_t short_run = 1000;
/* With this many chains, even a range of them holds superchains of two or more. */
enum { MANY_CHAINS = 2 * GAMC_STARTS_A_BLOCK };
/* Split R-hat is about 1 + 1 / (the ESS of a chain). With this ESS a chain is too long for that to
 * explain a high one. */
static const double long_chain_ess = 200.0;

typedef bool summary_test(const gamc_summary *summary);

static bool is_not_finite(const gamc_summary *summary) {
    return isnan(summary->mean);
}

static bool has_no_diagnostics(const gamc_summary *summary) {
    return !is_not_finite(summary) && !gamc_is_constant(summary) && isnan(summary->ess_bulk);
}

static bool disagrees(const gamc_summary *summary) {
    return summary->rhat >= GAMC_RHAT_LIMIT;
}

static bool has_few_draws(const gamc_summary *summary) {
    return fmin(summary->ess_bulk, summary->ess_tail) < GAMC_LEAST_ESS;
}

static gamc_name_list names_where(gamc_judgement *self, summary_test *test) {
    gamc_name_list names = {0};
    for (uint32_t i = 0; i < gamc_quantity_count(self->results->run); i++) {
        if (test(&self->results->summaries[i])) {
            gamc_name_quantity(self, &names, i);
        }
    }
    return names;
}

/* Whether the draws can be judged at all. */
static bool check_draws(gamc_judgement *self) {
    static const char name[] = "draws";
    const gamc_host *host = self->host;
    if (self->totals.varying == 0) {
        gamc_report_check(host, name, GAMC_CHECK_NOT_CONVERGED,
                          "no chain ever moved. Try a longer warm-up (run.warmup), more draws "
                          "(run.draws), or another sampler");
        return false;
    }
    const gamc_name_list not_finite = names_where(self, is_not_finite);
    const bool some_not_finite = not_finite.count > 0 && self->totals.draws > 0;
    const bool too_short =
        self->totals.draws == 0 || names_where(self, has_no_diagnostics).count > 0;
    const bool alone = self->results->run->chain_count == 1;
    if (some_not_finite) {
        gamc_report_check(host, name, GAMC_CHECK_NOT_CONVERGED,
                          "some draws of %s are NaN or infinite. Check how the model computes what "
                          "it reports",
                          gamc_names_text(self, &not_finite));
    }
    if (too_short) {
        gamc_report_check(host, name, GAMC_CHECK_NOT_CONVERGED,
                          "the chains are too short to judge. %s",
                          gamc_advise_more_draws(self, 2.0));
    }
    if (alone) {
        gamc_report_check(host, name, GAMC_CHECK_NOT_CONVERGED,
                          "R-hat is undefined for one chain. Try more chains: --set run.chains=4");
    }
    const bool sound = !some_not_finite && !too_short && !alone;
    if (sound) {
        gamc_report_check(host, name, GAMC_CHECK_PASSED, "every draw is finite, and chains move");
    }
    return sound;
}

/* For chains that mix, R-hat - 1 and 1 / ESS both fall as 1 / draws. */
static const char *advise(gamc_judgement *self, bool by_rhat) {
    const double margin = 2.0;
    const gamc_totals *totals = &self->totals;
    const double for_ess = GAMC_LEAST_ESS / totals->least_ess;
    const double for_rhat = by_rhat ? (totals->worst_rhat - 1.0) / (GAMC_RHAT_LIMIT - 1.0) : 0.0;
    const char *more = gamc_advise_more_draws(self, margin * fmax(for_ess, for_rhat));
    if (!by_rhat || totals->worst_rhat <= far_apart) {
        return more;
    }
    const char *apart =
        "The chains are far apart: they are stuck, still on their way in, or in different "
        "modes. Try a longer warm-up (run.warmup), better starting values, or another "
        "sampler; tempering can cross between modes.";
    return totals->draws < short_run
               ? gamc_print_text(&self->arena, "%s Or the run is merely too short. %s", apart, more)
               : apart;
}

static bool has_many_short_chains(const gamc_judgement *self) {
    const uint32_t chains = self->results->run->chain_count;
    return chains >= MANY_CHAINS && self->totals.least_ess < long_chain_ess * chains;
}

gamc_status gamc_check_mixing(gamc_judgement *self, bool *mixed, gamc_error *error) {
    const gamc_totals *totals = &self->totals;
    const gamc_summary worst = {.rhat = totals->worst_rhat, .ess_bulk = totals->least_ess};
    const gamc_numeral rhat = gamc_cell_text(&worst, GAMC_CELL_RHAT);
    const gamc_numeral ess = gamc_cell_text(&worst, GAMC_CELL_ESS_BULK);
    const bool sound = check_draws(self);
    const gamc_name_list apart = names_where(self, disagrees);
    const gamc_name_list few = names_where(self, has_few_draws);
    const bool nested = sound && apart.count > 0 && has_many_short_chains(self);
    bool agree = apart.count == 0;
    if (nested) {
        GAMC_TRY(gamc_check_short_chains(self, &agree, error));
    } else if (!agree) {
        gamc_report_check(self->host, "rhat", GAMC_CHECK_NOT_CONVERGED,
                          "the chains disagree on %s (R-hat up to %s). %s",
                          gamc_names_text(self, &apart), rhat.text, advise(self, true));
    } else if (!isnan(totals->worst_rhat)) {
        gamc_report_check(self->host, "rhat", GAMC_CHECK_PASSED,
                          "the chains agree (the largest R-hat is %s)", rhat.text);
    }
    if (few.count > 0) {
        /* The advice on R-hat covers both. */
        const bool advised = !nested && !agree;
        gamc_report_check(self->host, "ess", GAMC_CHECK_NOT_CONVERGED,
                          "there are too few effective draws of %s (ESS down to %s)%s%s",
                          gamc_names_text(self, &few), ess.text, advised ? "" : ". ",
                          advised ? "" : advise(self, false));
    } else if (!isnan(totals->least_ess)) {
        gamc_report_check(self->host, "ess", GAMC_CHECK_PASSED,
                          "each value has at least %s effective draws (ESS)", ess.text);
    }
    *mixed = sound && agree && few.count == 0;
    return GAMC_OK;
}

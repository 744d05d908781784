/* Many short chains. Split R-hat is about 1 + 1 / (the ESS of one chain), so it fails such a run
 * however many chains there are. Nested R-hat (Margossian et al. 2024, Bayesian Analysis) compares
 * superchains, whose members share a start:
 *
 *     nested R-hat = sqrt(1 + B / W)
 *
 * with B the variance of the superchains' means, and W the mean variance within a superchain.
 * Chance gives B a share of the variance between the members of a superchain. What exceeds it is
 * the memory of the starts, and is held to the usual limit.
 *
 * That cannot see a drift that all chains share, nor chains that stay in modes which their starts
 * did not choose. So each chain's last third is also compared with its first. */
#include "judge.h"

#include "host/chain/superchains.h"

#include <math.h>

enum { THIRDS = 3 };

/* A normal score that chance passes about once in 30,000 tries. */
static const double significant = 4.0;
/* A shift between the thirds, in sd, that could show in a mean. */
static const double largest_drift = 0.1;
/* The correlation between the thirds of a chain that has forgotten where it was. */
static const double largest_correlation = 0.2;

typedef struct superchain {
    double members, mean;
} superchain;

typedef struct comparison {
    gamc_batch_table table;
    uint32_t first_chain;
    size_t superchain_count; /* with those that have no member among these chains */
    superchain *superchains;
} comparison;

/* A quantity is judged by its value, for the bulk, and by its distance from the median. */
static double figure_at(const comparison *it, size_t chain, size_t third, bool folded) {
    const gamc_batch *batch = &it->table.batches[chain * THIRDS + third];
    return folded ? batch->size : batch->value;
}

static double chain_mean(const comparison *it, size_t chain, bool folded) {
    double sum = 0.0;
    for (size_t third = 0; third < THIRDS; third++) {
        sum += figure_at(it, chain, third, folded);
    }
    return sum / THIRDS;
}

static superchain *superchain_of(const comparison *it, size_t chain) {
    return &it->superchains[gamc_superchain_of(it->first_chain + (uint32_t)chain) - 1];
}

typedef struct moments {
    double mean, variance;
} moments;

static moments pooled_moments(const comparison *it, bool folded) {
    const size_t count = it->table.chains * THIRDS;
    double mean = 0.0;
    double square = 0.0;
    for (size_t k = 0; k < count; k++) {
        mean += figure_at(it, k / THIRDS, k % THIRDS, folded) / (double)count;
        square += it->table.batches[k].square / (double)count;
    }
    return (moments){mean, square - mean * mean};
}

/* Sets `rhat`, and tells whether the starts are remembered. */
static bool remembers_starts(const comparison *it, bool folded, double *rhat) {
    const moments all = pooled_moments(it, folded);
    const double chains = (double)it->table.chains;
    memset(it->superchains, 0, it->superchain_count * sizeof *it->superchains);
    double groups = 0.0;
    for (size_t chain = 0; chain < it->table.chains; chain++) {
        superchain *group = superchain_of(it, chain);
        groups += group->members == 0.0;
        group->members += 1.0;
        group->mean += (chain_mean(it, chain, folded) - group->mean) / group->members;
    }
    double between = 0.0;
    double within = 0.0;
    for (size_t chain = 0; chain < it->table.chains; chain++) {
        const superchain *group = superchain_of(it, chain);
        between += pow(group->mean - all.mean, 2.0) / (groups - 1.0);
        within += pow(chain_mean(it, chain, folded) - group->mean, 2.0) / (chains - groups);
    }
    const double members = chains / groups;
    const double rest = fmax(all.variance - between / members, 0.0);
    *rhat = fmax(*rhat, sqrt(1.0 + between / members / rest));
    return sqrt(1.0 + (between - within) / members / rest) >= GAMC_RHAT_LIMIT &&
           gamc_score_of_f(between / within, groups - 1.0, chains - groups) > significant;
}

static bool drifts_or_sticks(const comparison *it, bool folded) {
    const moments all = pooled_moments(it, folded);
    const double chains = (double)it->table.chains;
    double drift = 0.0;
    double differences = 0.0;
    double sums = 0.0;
    for (size_t chain = 0; chain < it->table.chains; chain++) {
        const double first = figure_at(it, chain, 0, folded) - all.mean;
        const double last = figure_at(it, chain, THIRDS - 1, folded) - all.mean;
        drift += (last - first) / chains;
        differences += (last - first) * (last - first) / chains;
        sums += (last + first) * (last + first) / chains;
    }
    const double scatter = differences - drift * drift;
    const double correlation = (sums - scatter) / (sums + scatter);
    const bool drifts = fabs(drift) > largest_drift * sqrt(all.variance) &&
                        fabs(drift) > significant * sqrt(scatter / (chains - 1.0));
    const bool sticks = correlation > largest_correlation &&
                        gamc_score_of_f(sums / scatter, chains - 1.0, chains - 1.0) > significant;
    return drifts || sticks;
}

static void report(gamc_judgement *self, const gamc_name_list *remembering,
                   const gamc_name_list *unsettled, double rhat) {
    const double longer = 4.0;
    const gamc_numeral figure = gamc_cell_text(&(gamc_summary){.rhat = rhat}, GAMC_CELL_RHAT);
    if (remembering->count > 0) {
        gamc_report_check(self->host, "nested_rhat", GAMC_CHECK_NOT_CONVERGED,
                          "the chains still remember their starts in %s (nested R-hat up to %s). "
                          "Try a longer warm-up (run.warmup), or fewer and longer chains",
                          gamc_names_text(self, remembering), figure.text);
    } else {
        gamc_report_check(self->host, "nested_rhat", GAMC_CHECK_PASSED,
                          "the chains are many and short, and agree as well as chance allows (the "
                          "largest nested R-hat is %s)",
                          figure.text);
    }
    if (unsettled->count > 0) {
        gamc_report_check(self->host, "stationarity", GAMC_CHECK_NOT_CONVERGED,
                          "the chains drift together in %s, or each stays near where it was. %s",
                          gamc_names_text(self, unsettled), gamc_advise_more_draws(self, longer));
    } else {
        gamc_report_check(self->host, "stationarity", GAMC_CHECK_PASSED,
                          "the chains do not drift, and each forgets where it was");
    }
}

gamc_status gamc_check_short_chains(gamc_judgement *self, bool *mixed, gamc_error *error) {
    const gamc_run *run = self->results->run;
    comparison it = {.table = {.chains = run->chain_count, .batches_a_chain = THIRDS},
                     .first_chain = run->first_chain > 0 ? run->first_chain : 1};
    it.table.batches = gamc_allocate(&self->arena, it.table.chains * THIRDS, sizeof(gamc_batch));
    for (uint32_t chain = 0; chain < run->chain_count; chain++) {
        const size_t number = gamc_superchain_of(it.first_chain + chain);
        it.superchain_count = number > it.superchain_count ? number : it.superchain_count;
    }
    it.superchains = gamc_allocate(&self->arena, it.superchain_count, sizeof(superchain));
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    gamc_name_list remembering = {0};
    gamc_name_list unsettled = {0};
    double rhat = 1.0;
    for (uint32_t i = 0; i < gamc_quantity_count(run); i++) {
        GAMC_TRY(gamc_fill_batch_table(self, i, &it.table, error));
        if (it.table.unit == 0.0) {
            continue;
        }
        const bool in_bulk = remembers_starts(&it, false, &rhat);
        const bool in_tails = remembers_starts(&it, true, &rhat);
        if (in_bulk || in_tails) {
            gamc_name_quantity(self, &remembering, i);
        }
        if (drifts_or_sticks(&it, false) || drifts_or_sticks(&it, true)) {
            gamc_name_quantity(self, &unsettled, i);
        }
    }
    report(self, &remembering, &unsettled, rhat);
    *mixed = remembering.count == 0 && unsettled.count == 0;
    return GAMC_OK;
}

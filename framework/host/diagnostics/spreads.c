/* R-hat compares ranks, and so barely sees a chain that misses a wide, light part of the posterior.
 * These checks compare the chains' spreads and their shares of the pooled tails, and ask how well
 * the sd is known. Each needs both an effect that matters and more of it than chance explains. */
#include "judge.h"

#include <math.h>

enum { BATCHES_A_CHAIN = 10 };

/* The error of the pooled sd, as the chains' scatter shows it, that fails. A normal with the least
 * ESS that passes has half of this. */
static const double largest_scatter = 0.07;
/* ... unless it is under this multiple of what the ESS leads one to expect. */
static const double scatter_by_chance = 3.5;
/* The relative error of an sd that earns a warning. */
static const double largest_sd_error = 0.05;
/* Where clipping more than halves the sd, the tails fall as a power, and no run would fix it. */
static const double power_law_ratio = 2.0;
/* One stay beyond the clip earns it too, if it makes up this much of the sd. */
static const double largest_stay_share = 0.04;
/* Chains differ in a tail when its share, 5% in all, has this error by their scatter, and an F test
 * against the scatter within the chains has this normal score. */
static const double largest_share_error = 0.008;
static const double share_score = 4.5;
/* A batch needs some effective draws, or its neighbours are like it. */
static const double least_ess_a_batch = 5.0;

/* One-way analysis of variance of a figure of the batches. */
typedef struct scatter {
    double mean, least, most; /* of the chains' means */
    double between;           /* their variance */
    double within;            /* the variance that the batches predict for a chain's mean */
} scatter;

typedef double figure_of(const gamc_batch *batch);

static double value_of(const gamc_batch *batch) {
    return batch->value;
}

static double square_of(const gamc_batch *batch) {
    return batch->square;
}

static double fourth_of(const gamc_batch *batch) {
    return batch->fourth;
}

static double below_of(const gamc_batch *batch) {
    return batch->below;
}

static double above_of(const gamc_batch *batch) {
    return batch->above;
}

static double outside_of(const gamc_batch *batch) {
    return batch->outside;
}

static double excess_of(const gamc_batch *batch) {
    return batch->excess;
}

static double chain_mean(const gamc_batch_table *table, size_t chain, figure_of *figure) {
    double sum = 0.0;
    for (size_t k = 0; k < BATCHES_A_CHAIN; k++) {
        sum += figure(&table->batches[chain * BATCHES_A_CHAIN + k]);
    }
    return sum / BATCHES_A_CHAIN;
}

static scatter scatter_of(const gamc_batch_table *table, figure_of *figure) {
    const double chains = (double)table->chains;
    scatter found = {.least = INFINITY, .most = -INFINITY};
    for (size_t chain = 0; chain < table->chains; chain++) {
        found.mean += chain_mean(table, chain, figure) / chains;
    }
    for (size_t chain = 0; chain < table->chains; chain++) {
        const double mean = chain_mean(table, chain, figure);
        found.least = fmin(found.least, mean);
        found.most = fmax(found.most, mean);
        found.between += (mean - found.mean) * (mean - found.mean) / (chains - 1.0);
        for (size_t k = 0; k < BATCHES_A_CHAIN; k++) {
            const double deviation = figure(&table->batches[chain * BATCHES_A_CHAIN + k]) - mean;
            found.within += deviation * deviation;
        }
    }
    found.within /= chains * BATCHES_A_CHAIN * (BATCHES_A_CHAIN - 1.0);
    return found;
}

/* The relative error of an sd from N draws is sqrt((kurtosis - 1) / 4N). A chain that misses a tail
 * has the lowest kurtosis, so it is the one that says what chance could do. */
static double expected_sd_error(const gamc_batch_table *table, double ess) {
    double kurtosis = INFINITY;
    for (size_t chain = 0; chain < table->chains; chain++) {
        const double square = chain_mean(table, chain, square_of);
        kurtosis = fmin(kurtosis, chain_mean(table, chain, fourth_of) / (square * square));
    }
    const double normal_kurtosis = 3.0;
    return sqrt((fmax(kurtosis, normal_kurtosis) - 1.0) / (4.0 * ess));
}

/* Clipping hides a chain that stayed far out for a while. This gives the largest part of the sd
 * that one such stay makes up. A heavy tail's lone outliers crowd into no batch, and do not count.
 */
static double longest_stay_share(const gamc_batch_table *table, double draws_a_batch) {
    const double least_stay = 10.0;
    const double crowding = 3.0;
    const size_t count = table->chains * BATCHES_A_CHAIN;
    const double crowded =
        least_stay / draws_a_batch + crowding * scatter_of(table, outside_of).mean;
    double largest = 0.0;
    for (const gamc_batch *batch = table->batches; batch < table->batches + count; batch++) {
        largest = batch->outside > crowded ? fmax(largest, batch->excess) : largest;
    }
    const double square = scatter_of(table, square_of).mean + scatter_of(table, excess_of).mean;
    return 0.5 * largest / ((double)count * square);
}

typedef struct findings {
    gamc_name_list spreads, tails, imprecise;
    /* For the message, those of the first or the worst. */
    const char *spread_example, *tail_example;
    double sd_error;
} findings;

static void compare_spreads(gamc_judgement *self, const gamc_batch_table *table, uint32_t quantity,
                            findings *found) {
    const gamc_summary *summary = &self->results->summaries[quantity];
    const double chains = (double)table->chains;
    const scatter squares = scatter_of(table, square_of);
    const double offset = scatter_of(table, value_of).mean;
    const double by_chains = sqrt(squares.between / chains) / (2.0 * squares.mean);
    const double ess = fmin(summary->ess_bulk, summary->ess_tail);
    if (by_chains > fmax(largest_scatter, scatter_by_chance * expected_sd_error(table, ess))) {
        if (found->spreads.count == 0) {
            found->spread_example = gamc_print_text(
                &self->arena, "the widest chain is %s times as wide as the narrowest",
                gamc_significant(sqrt(squares.most / squares.least), 2).text);
        }
        gamc_name_quantity(self, &found->spreads, quantity);
        return;
    }
    /* The variance of all the batches, from its two parts. */
    const double pooled =
        ((chains - 1.0) * squares.between + chains * (BATCHES_A_CHAIN - 1.0) * squares.within) /
        (chains * BATCHES_A_CHAIN - 1.0);
    const double sd_error = sqrt(pooled / chains) / (2.0 * squares.mean);
    const double clipped_sd = table->unit * sqrt(squares.mean - offset * offset);
    const double stay = longest_stay_share(table, (double)self->totals.draws / BATCHES_A_CHAIN);
    if ((sd_error > largest_sd_error || stay > largest_stay_share) &&
        summary->sd < power_law_ratio * clipped_sd) {
        found->sd_error = fmax(found->sd_error, fmax(sd_error, 2.0 * stay));
        gamc_name_quantity(self, &found->imprecise, quantity);
    }
}

static void compare_tails(gamc_judgement *self, const gamc_batch_table *table, uint32_t quantity,
                          findings *found) {
    const double chains = (double)table->chains;
    const gamc_summary *summary = &self->results->summaries[quantity];
    if (fmin(summary->ess_bulk, summary->ess_tail) < least_ess_a_batch * BATCHES_A_CHAIN * chains) {
        return;
    }
    for (int upper = 0; upper < 2; upper++) {
        const scatter shares = scatter_of(table, upper ? above_of : below_of);
        const double score = gamc_score_of_f(shares.between / shares.within, chains - 1.0,
                                             chains * (BATCHES_A_CHAIN - 1.0));
        if (sqrt(shares.between / chains) > largest_share_error && score > share_score) {
            if (found->tails.count == 0) {
                found->tail_example = gamc_print_text(
                    &self->arena, "from %.1f%% to %.1f%% of a chain lies %s quantile",
                    100.0 * shares.least, 100.0 * shares.most,
                    upper ? "above the 95%" : "below the 5%");
            }
            gamc_name_quantity(self, &found->tails, quantity);
            return;
        }
    }
}

static void report(gamc_judgement *self, const findings *found) {
    /* Each chain must cross between the parts many times, where now some never do. */
    const double much_longer = 10.0;
    const gamc_host *host = self->host;
    if (found->spreads.count > 0) {
        gamc_report_check(host, "spreads", GAMC_CHECK_NOT_CONVERGED,
                          "the chains differ in the spread of %s (%s), so some have missed a part "
                          "of the posterior. %s",
                          gamc_names_text(self, &found->spreads), found->spread_example,
                          gamc_advise_more_draws(self, much_longer));
    } else {
        gamc_report_check(host, "spreads", GAMC_CHECK_PASSED, "the chains have like spreads");
    }
    if (found->tails.count > 0) {
        gamc_report_check(host, "tail_shares", GAMC_CHECK_NOT_CONVERGED,
                          "the chains differ in their shares of the tails of %s (%s). %s",
                          gamc_names_text(self, &found->tails), found->tail_example,
                          gamc_advise_more_draws(self, much_longer));
    } else {
        gamc_report_check(host, "tail_shares", GAMC_CHECK_PASSED,
                          "the chains have like shares of the tails");
    }
    if (found->imprecise.count > 0) {
        const double excess = found->sd_error / largest_sd_error;
        gamc_report_check(host, "sd_precision", GAMC_CHECK_WARNING,
                          "the sd of %s rests on a few visits to a long tail, and may be off by "
                          "%.0f%% or more. %s",
                          gamc_names_text(self, &found->imprecise), 100.0 * found->sd_error,
                          gamc_advise_more_draws(self, 2.0 * excess * excess));
    } else {
        gamc_report_check(host, "sd_precision", GAMC_CHECK_PASSED,
                          "no sd rests on a few visits to a tail");
    }
}

gamc_status gamc_check_spreads(gamc_judgement *self, gamc_error *error) {
    const size_t chains = self->results->run->chain_count;
    if (self->totals.draws < BATCHES_A_CHAIN) {
        return GAMC_OK;
    }
    gamc_batch_table table = {
        .chains = chains,
        .batches_a_chain = BATCHES_A_CHAIN,
        .batches = gamc_allocate(&self->arena, chains * BATCHES_A_CHAIN, sizeof *table.batches)};
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    findings found = {0};
    for (uint32_t i = 0; i < gamc_quantity_count(self->results->run); i++) {
        GAMC_TRY(gamc_fill_batch_table(self, i, &table, error));
        if (table.unit > 0.0) {
            compare_spreads(self, &table, i, &found);
            compare_tails(self, &table, i, &found);
        }
    }
    report(self, &found);
    return GAMC_OK;
}

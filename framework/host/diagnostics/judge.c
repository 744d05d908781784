#include "diagnose.h"
#include "support/results/summary.h"

#include <gamc/sdk/arena.h>

#include <inttypes.h>
#include <math.h>

enum { MOST_NAMES = 8 };

/* Above this R-hat the chains are in different places, and more draws seldom bring them together.
 */
static const double far_apart = 1.5;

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

/* "P.1, K.1 and 12 more", or NULL where the test picks no quantity. */
static const char *names_where(const gamc_results *results, summary_test *test, gamc_arena *arena) {
    const char *names = NULL;
    uint32_t count = 0;
    for (uint32_t i = 0; i < gamc_quantity_count(results->run); i++) {
        if (test(&results->summaries[i]) && count++ < MOST_NAMES) {
            names = gamc_print_text(arena, "%s%s%.80s", names ? names : "", names ? ", " : "",
                                    gamc_quantities(results->run)[i].name);
        }
    }
    return count > MOST_NAMES ? gamc_print_text(arena, "%s and %u more", names, count - MOST_NAMES)
                              : names;
}

/* Draws that should meet both limits with room to spare, as 1, 2 or 5 times a power of ten. For
 * chains that mix, R-hat - 1 and 1/ESS both fall as 1/draws. */
static uint64_t draws_to_try(const gamc_totals *totals) {
    const double for_ess = GAMC_LEAST_ESS / totals->least_ess;
    const double for_rhat = (fmin(totals->worst_rhat, far_apart) - 1.0) / (GAMC_RHAT_LIMIT - 1.0);
    const double factor = fmax(for_ess, isnan(totals->worst_rhat) ? 1.0 : for_rhat);
    const double wanted = 2.0 * (double)totals->draws * factor;
    uint64_t draws = 1000;
    for (int i = 0; (double)draws < wanted; i++) {
        draws = i % 3 == 1 ? draws / 2 * 5 : draws * 2;
    }
    return draws;
}

static void warn_of_mixing(const gamc_results *results, const gamc_totals *totals,
                           const gamc_host *host, gamc_arena *arena) {
    const char *apart = names_where(results, disagrees, arena);
    const char *few = names_where(results, has_few_draws, arena);
    if (!apart && !few) {
        return;
    }
    const gamc_summary worst = {.rhat = totals->worst_rhat, .ess_bulk = totals->least_ess};
    const bool named_already = apart && few && strcmp(apart, few) == 0;
    if (apart) {
        apart = gamc_print_text(arena, "the chains disagree on %s (R-hat up to %s)", apart,
                                gamc_cell_text(&worst, GAMC_CELL_RHAT).text);
    }
    if (few) {
        few = gamc_print_text(arena, "there are too few effective draws%s%s (ESS down to %s)",
                              named_already ? "" : " of ", named_already ? "" : few,
                              gamc_cell_text(&worst, GAMC_CELL_ESS_BULK).text);
    }
    const char *advice =
        totals->worst_rhat > far_apart
            ? "The chains are far apart: they are stuck, still on their way in, or in different "
              "modes. Try a longer warm-up (run.warmup), better starting values, or another "
              "sampler; tempering can cross between modes."
            : gamc_print_text(arena, "Try more draws: %s%" PRIu64,
                              results->run->pipeline ? "--set run.draws="
                                                     : "for each chain, about ",
                              draws_to_try(totals));
    gamc_log(host, GAMC_LOG_WARNING, GAMC_NOT_CONVERGED "%s%s%s. %s", apart ? apart : "",
             apart && few ? ", and " : "", few ? few : "", advice);
}

bool gamc_judge(const gamc_results *results, const gamc_host *host) {
    const gamc_totals totals = gamc_totals_of(results);
    if (totals.varying > 0 && totals.doubtful == 0) {
        return true;
    }
    if (totals.varying == 0) {
        gamc_log(host, GAMC_LOG_WARNING,
                 GAMC_NOT_CONVERGED "no chain ever moved. Try a longer warm-up (run.warmup), more "
                                    "draws (run.draws), or another sampler");
        return false;
    }
    gamc_arena arena = {0};
    const char *names = names_where(results, is_not_finite, &arena);
    if (names && totals.draws > 0) {
        gamc_log(host, GAMC_LOG_WARNING,
                 GAMC_NOT_CONVERGED "some draws of %s are NaN or infinite. Check how the model "
                                    "computes what it reports",
                 names);
    }
    if (totals.draws == 0 || names_where(results, has_no_diagnostics, &arena)) {
        gamc_log(host, GAMC_LOG_WARNING,
                 GAMC_NOT_CONVERGED "the chains are too short to judge. Try more draws: "
                                    "--set run.draws=1000");
    }
    if (results->run->chain_count == 1) {
        gamc_log(host, GAMC_LOG_WARNING,
                 GAMC_NOT_CONVERGED "R-hat is undefined for one chain. Try more "
                                    "chains: --set run.chains=4");
    }
    warn_of_mixing(results, &totals, host, &arena);
    gamc_arena_free(&arena);
    return false;
}

#include "support/results/verdict.h"

#include "support/results/lookup.h"

#include <math.h>
#include <string.h>

gamc_checks gamc_checks_of(const gamc_results *results) {
    static const gamc_check none;
    const gamc_checks *checks = gamc_results_extension_of(results, GAMC_RESULTS_CHECKS);
    return checks && checks->items ? *checks : (gamc_checks){0, &none};
}

const char *gamc_outcome_word(uint32_t outcome) {
    static const char *const words[] = {[GAMC_CHECK_PASSED] = "passed",
                                        [GAMC_CHECK_WARNING] = "warning",
                                        [GAMC_CHECK_NOT_CONVERGED] = "not_converged"};
    return words[outcome];
}

/* Many short chains are held to nested R-hat, in place of the table's. */
static bool is_nested(const gamc_results *results) {
    const gamc_checks checks = gamc_checks_of(results);
    for (uint64_t i = 0; i < checks.count; i++) {
        if (strcmp(checks.items[i].name, "nested_rhat") == 0) {
            return true;
        }
    }
    return false;
}

bool gamc_falls_short(const gamc_results *results, const gamc_summary *summary) {
    gamc_summary held = *summary;
    if (is_nested(results)) {
        held.rhat = 1.0;
    }
    return results->run->chain_count > 1 && gamc_is_doubtful(&held);
}

static void explain_convergence(const gamc_results *results, gamc_verdict *verdict) {
    const gamc_totals totals = gamc_totals_of(results);
    const gamc_summary worst = {.rhat = totals.worst_rhat, .ess_bulk = totals.least_ess};
    char agreement[128] = "by nested R-hat, as they are too short for the table's";
    if (!is_nested(results)) {
        snprintf(agreement, sizeof agreement, "the largest R-hat is %s",
                 gamc_cell_text(&worst, GAMC_CELL_RHAT).text);
    }
    snprintf(verdict->reason, sizeof verdict->reason,
             "The chains agree (%s), and each value has at least %s effective draws (ESS).",
             agreement, gamc_cell_text(&worst, GAMC_CELL_ESS_BULK).text);
    verdict->headline = results->warning_count > 0 ? "Converged, but read the warnings"
                                                   : "Converged: these draws pass every check";
    verdict->caveat = "No check can see a mode that the run never came near, or prove that the "
                      "model suits the data.";
}

gamc_verdict gamc_verdict_on(const gamc_results *results) {
    const gamc_totals totals = gamc_totals_of(results);
    uint32_t short_count = 0;
    for (uint32_t i = 0; i < gamc_quantity_count(results->run); i++) {
        short_count += gamc_falls_short(results, &results->summaries[i]);
    }
    gamc_verdict verdict = {.headline = "Not converged: do not trust these draws yet"};
    char *reason = verdict.reason;
    const size_t size = sizeof verdict.reason;
    if (results->converged) {
        explain_convergence(results, &verdict);
    } else if (totals.varying == 0) {
        snprintf(reason, size, "Every draw is the same.");
    } else if (results->run->chain_count == 1) {
        verdict.headline = "Not checked: one chain cannot show convergence";
        snprintf(reason, size, "R-hat compares chains, so it needs at least two.");
    } else if (short_count > 0) {
        snprintf(reason, size,
                 "Each value needs chains that agree (R-hat under %s) and at least %s effective "
                 "draws (ESS). %u of %u %s short.",
                 gamc_exact(GAMC_RHAT_LIMIT).text, gamc_exact(GAMC_LEAST_ESS).text, short_count,
                 totals.varying, short_count == 1 ? "falls" : "fall");
    } else {
        snprintf(reason, size,
                 "The table's figures do not show it, but another check failed. The warnings say "
                 "which, and what to do.");
    }
    return verdict;
}

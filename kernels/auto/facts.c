/* What the default sampler says of a chain. Where its two kernels take turns, each covers a
 * weakness of the other, so their own checks of those give way to one of the pair. */
#include "auto.h"

#include <gamc/ext/prior.h>
#include <gamc/sdk/check.h>
#include <gamc/sdk/kernel.h>

/* More of the geometric kernel's steps than this, and than a few, could move a tail quantile. */
static const double harmless_share = 0.001;
enum { HARMLESS_COUNT = 2 };

static const char *const seat_names[] = {[GEOMETRIC] = "geometric", [FITTED] = "fitted"};

static void pass_log(void *context, uint32_t level, const char *text) {
    const gamc_host *host = ((const chooser *)context)->host;
    host->log(host->context, level, text);
}

static const void *pass_extension(void *context, const char *name) {
    const chooser *kernel = context;
    return strcmp(name, GAMC_HOST_CHECKS) == 0
               ? &kernel->children_checks
               : kernel->host->extension(kernel->host->context, name);
}

static void pass_check(void *context, const gamc_check *check) {
    const chooser *kernel = context;
    const bool is_covered =
        uses(kernel, GEOMETRIC) && uses(kernel, FITTED) &&
        (strcmp(check->name, "divergences") == 0 || strcmp(check->name, "proposal_tails") == 0);
    if (!is_covered) {
        gamc_report_check(kernel->host, check->name, check->outcome, "%s", check->message);
    }
}

void auto_open_children_host(chooser *kernel) {
    kernel->children_host = (gamc_host){kernel, pass_log, pass_extension};
    kernel->children_checks = (gamc_check_sink){kernel, pass_check};
}

static void check_pair(const chooser *kernel) {
    const double harmless = fmax(HARMLESS_COUNT, harmless_share * (double)kernel->geometric_steps);
    if ((double)kernel->uncovered_divergences > harmless) {
        gamc_report_check(kernel->host, "divergences", GAMC_CHECK_WARNING,
                          "trajectories diverged where the fitted proposal is thin too, so the "
                          "draws may miss a narrow part of the posterior. Run ten times as long "
                          "(run.draws) and compare; or tighten the prior of a scale that can near "
                          "zero, or of a parameter that the data barely constrain");
    } else {
        gamc_report_check(kernel->host, "divergences", GAMC_CHECK_PASSED,
                          "next to no trajectory diverged where the fitted proposal is thin");
    }
}

void auto_explain(const chooser *kernel, char *text, size_t size) {
    const char *const names[] = {kernel->options[GEOMETRIC]->plugin->name,
                                 kernel->options[FITTED]->plugin->name};
    explain(&kernel->made, names, text, size);
}

bool auto_is_normalised(const chooser *kernel) {
    const gamc_target *target = kernel->target;
    const gamc_target_prior *prior = target->extension(target->context, GAMC_TARGET_PRIOR);
    return prior && prior->flags & GAMC_PRIOR_NORMALISED;
}

void auto_facts(const void *instance, const gamc_fact_sink *sink) {
    static const char *const step_names[] = {"geometric_steps_per_draw", "fitted_steps_per_draw"};
    static const char *const cost_names[] = {"geometric_evaluations_per_effective_draw",
                                             "fitted_evaluations_per_effective_draw"};
    const chooser *kernel = instance;
    char reason_text[REASON_SIZE];
    auto_explain(kernel, reason_text, sizeof reason_text);
    gamc_add_text_fact(sink, "chosen", reason_text);
    for (seat each = 0; each < SEAT_COUNT; each++) {
        gamc_add_fact(sink, step_names[each], (double)kernel->made.steps[each]);
        gamc_add_fact(sink, cost_names[each], kernel->made.costs[each]);
        if (uses(kernel, each)) {
            gamc_child_facts(&kernel->children[each], seat_names[each], sink);
        }
    }
    if (uses(kernel, GEOMETRIC) && uses(kernel, FITTED)) {
        gamc_add_fact(sink, "divergences_beyond_fit", (double)kernel->uncovered_divergences);
        check_pair(kernel);
    }
    const bool is_normalised = auto_is_normalised(kernel);
    const copy_chain *copied = kernel->learning.chain;
    if (copied) {
        copy_chain_report(copied, is_normalised, kernel->host, sink);
    }
    if (kernel->searched) {
        tally_report(&kernel->measured, is_normalised && !copied, kernel->host, sink);
    } else if (is_normalised) {
        gamc_log(kernel->host, GAMC_LOG_NOTE, "without a search, the run gives no evidence");
    }
}

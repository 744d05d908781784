/* Watches the chain after warm-up for places where q is too thin, and reports on it. */
#include "pcn.h"

#include <gamc/sdk/check.h>
#include <gamc/sdk/kernel.h>

/* With a thousand times the typical target / q, only local moves reach a point. */
static const double log_beyond_fit = 6.9;

void pcn_watch(pcn *kernel, bool accepted) {
    chain_monitor *seen = &kernel->seen;
    seen->steps++;
    seen->stay = accepted ? 0 : seen->stay + 1;
    if (seen->stay > seen->longest_stay) {
        seen->longest_stay = seen->stay;
    }
    seen->steps_beyond_fit += kernel->log_ratio > kernel->fit.typical_log_ratio + log_beyond_fit;
    if (kernel->log_ratio > seen->largest_log_ratio) {
        seen->largest_log_ratio = kernel->log_ratio;
    }
}

/* A stay, or a region that the fit misses, can move a tail quantile once it is this share of a run.
 * Where most moves are local, the chain does not rely on the fit to reach a region. */
static bool has_thin_fit(const pcn *kernel) {
    const double harmless_share = 0.02;
    const double fewest_harmful_steps = 100.0;
    const chain_monitor *seen = &kernel->seen;
    const double harmless = fmax(fewest_harmful_steps, harmless_share * (double)seen->steps);
    const bool is_mostly_local = kernel->local_share >= 0.5;
    if (is_mostly_local) {
        return (double)seen->longest_stay > 2.0 * harmless;
    }
    return (double)seen->longest_stay > harmless || (double)seen->steps_beyond_fit > 0.5 * harmless;
}

void pcn_facts(const void *instance, const gamc_fact_sink *sink) {
    const pcn *kernel = instance;
    const double ratio = exp(kernel->seen.largest_log_ratio - kernel->fit.typical_log_ratio);
    gamc_add_fact(sink, "mixture_components", (double)kernel->q.count);
    gamc_add_fact(sink, "mixture_dof", kernel->q.parts[0].degrees);
    gamc_add_fact(sink, "local_share", kernel->local_share);
    gamc_add_fact(sink, "local_rho", kernel->reach.step_size);
    gamc_add_fact(sink, "independent_acceptance",
                  kernel->independent_acceptance / kernel->independent_steps);
    gamc_add_fact(sink, "largest_ratio", ratio);
    gamc_add_fact(sink, "longest_stay", (double)kernel->seen.longest_stay);
    gamc_add_fact(sink, "share_beyond_fit",
                  (double)kernel->seen.steps_beyond_fit / (double)kernel->seen.steps);
    if (has_thin_fit(kernel)) {
        gamc_report_check(
            kernel->host, "proposal_tails", GAMC_CHECK_WARNING,
            "the fit that 'pcn' proposes from is far too thin somewhere, so the draws "
            "may miss part of a tail. Run ten times as long (run.draws), or compare "
            "with `sampler: nuts`");
    } else {
        gamc_report_check(kernel->host, "proposal_tails", GAMC_CHECK_PASSED,
                          "no chain was held for long where the fitted proposal is thin");
    }
}

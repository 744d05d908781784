/* From draws to summaries, and from summaries to a verdict. */
#ifndef GAMC_DIAGNOSE_H
#define GAMC_DIAGNOSE_H

#include <gamc/host.h>
#include <gamc/results.h>
#include <gamc/sdk/arena.h>

#include <stdbool.h>

/* With more draws of a quantity than this, over all chains, ESS and R-hat are approximated in
 * memory that does not grow. */
enum { GAMC_MOST_EXACT_DRAWS = 1 << 20 };

/* Fills one summary for each of the model's quantities, from results->run, ->chains[i].draws and
 * ->read_column, which it calls from up to `threads` threads. The result does not depend on their
 * number. Chains of unequal length are cut to the shortest. */
gamc_status gamc_summarise(const gamc_results *results, uint32_t threads, gamc_summary *summaries,
                           gamc_error *error);

/* The same with another limit, by which tests hold the one way to the other. */
gamc_status gamc_summarise_within(const gamc_results *results, uint32_t threads,
                                  size_t most_exact_draws, gamc_summary *summaries,
                                  gamc_error *error);

/* Sets results->estimates: the facts that have errors, pooled over results->chains. */
gamc_status gamc_pool_estimates(gamc_results *results, gamc_arena *arena, gamc_error *error);

/* Whether results->summaries show convergence. If not, it logs warnings that name the quantities
 * and say what to try. A constant quantity does not count, unless all are constant. */
bool gamc_judge(const gamc_results *results, const gamc_host *host);

#endif

/* How far the fit can be trusted, and telling the user. docs/reference/radial-velocities.md lists
 * the checks.
 */
#ifndef ASTRONOMY_VERDICT_H
#define ASTRONOMY_VERDICT_H

#include "astronomy/search/fit.h"

/* What the user's options said, where that changes a check or its advice. */
typedef struct user_choices {
    bool counted; /* only the number of planets is given */
    bool min_period_given;
} user_choices;

typedef struct prior_effects {
    bool misled; /* the offsets' priors made the search find false planets, which are not judged */
    bool confined; /* a prior keeps K or an offset far from what the data prefer */
} prior_effects;

/* Reports the checks that need no draws, and notes the planets. It comes between find_planets and
 * standardise_chart, and changes nothing of theirs. */
gamc_status check_fit(const gamc_host *host, user_choices choices, const star_system *system,
                      const double *best, const search_result *searched, prior_effects *effects,
                      gamc_error *error);

#endif

/* The checks that verdict.c runs, each on the checker's current variant. The host keeps the
 * worst outcome under each name, so a check may report a pass after its faults. */
#ifndef ASTRONOMY_CHECKS_H
#define ASTRONOMY_CHECKS_H

#include "variant.h"

/* As DETECTION_MARGIN, against something that the user has stated. Where that is right, a Bayes
 * factor of B against it comes at most once in B times, so this is once in 150. */
#define CONFLICT_MARGIN 5.0

/* Whether the prior leaves planet j's period less than one peak of the periodogram. */
bool has_known_period(const star_system *system, size_t j);

/* conflicts.c: priors and fixed values that the data contradict. */

gamc_status check_offsets(fit_checker *checker, gamc_error *error);
gamc_status check_other_priors(fit_checker *checker, gamc_error *error);
/* Jitters that are held too small make any change to the model look good. So the first call frees
 * them where the data ask for it. The second says so, if no other check has explained the scatter.
 */
void free_jitters(fit_checker *checker);
void check_scatter(fit_checker *checker);

/* short_periods.c */
void check_short_periods(fit_checker *checker, bool min_period_given);

/* signals.c: a trend and another planet. */

typedef struct signals {
    bool sought_trend, sought_planet;
    int degree; /* of the trend that was found, or 0 */
    double sigmas;
    double log_bayes_factor; /* for the best further planet */
    bool has_planet;
} signals;

signals find_signals(fit_checker *checker);
void report_signals(fit_checker *checker, const signals *seen);

/* instruments.c */

typedef struct misfit {
    size_t instrument;
    bool failed;
    bool explained;      /* by a scale and a shift of the orbits; or else it only scatters */
    double gain;         /* in log likelihood, from letting it go its own way */
    double scale, shift; /* the shift in days, or 0 where it is the lesser fault */
    double scatter, uncertainty;
} misfit;

/* The instrument that follows the orbits least. */
misfit worst_instrument(fit_checker *checker);
/* Replaces `worst` with an instrument that is worse, in that the planets are better off without it.
 */
gamc_status try_without_each_instrument(fit_checker *checker, misfit *worst, gamc_error *error);
void report_instrument(fit_checker *checker, const misfit *worst);

/* activity.c, on the user's own model. */
void check_activity(const fit_checker *checker);

/* correlation.c */
gamc_status check_correlation(fit_checker *checker, gamc_error *error);

#endif

/* The modes of a pipeline's model with Laplace's approximation at each, from the default's search.
 */
#ifndef GAMC_PEAKS_H
#define GAMC_PEAKS_H

#include "host/run/job.h"

typedef struct gamc_peak {
    gamc_mode mode;       /* its weight is Laplace's mass, over that of all */
    double *values, *sds; /* for each quantity */
} gamc_peak;

typedef struct gamc_peaks {
    gamc_job job;
    size_t count;
    gamc_peak *items; /* the heaviest first */
    bool is_complete;
} gamc_peaks;

/* `peaks` starts zeroed, and its job is closed whatever the outcome. The plan's sampler must be the
 * default. */
gamc_status gamc_peaks_open(gamc_peaks *peaks, const gamc_plan *plan, gamc_journal *journal,
                            gamc_error *error);
gamc_status gamc_peaks_find(gamc_peaks *peaks, const gamc_observer *observer, gamc_error *error);

/* Each is a gamc_printer (gamc/sdk/output.h) of a gamc_peaks. */
gamc_status gamc_print_peaks(FILE *file, const void *context, gamc_error *error);
gamc_status gamc_print_peaks_json(FILE *file, const void *context, gamc_error *error);
gamc_status gamc_print_peaks_csv(FILE *file, const void *context, gamc_error *error);

#endif

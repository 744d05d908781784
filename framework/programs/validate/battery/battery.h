/* The statistical battery: runs a kernel on targets with known moments, and holds its averages to
 * them within their Monte Carlo error. No clock decides anything, so one seed gives one verdict. */
#ifndef GAMC_BATTERY_H
#define GAMC_BATTERY_H

#include <gamc/status.h>
#include <gamc/value.h>

#include <stdint.h>

typedef enum {
    GAMC_BATTERY_GAUSSIAN,
    GAMC_BATTERY_SCALES,
    GAMC_BATTERY_STUDENT_T,
    GAMC_BATTERY_FUNNEL,
    GAMC_BATTERY_BOUNDED,
    GAMC_BATTERY_TARGET_COUNT
} gamc_battery_target;

typedef enum {
    GAMC_BATTERY_PASSED,
    GAMC_BATTERY_FAILED,
    /* The kernel refuses the target, or mixes too slowly on it to be judged. That is no fault: a
     * kernel need not adapt its scale. On the Gaussian, slow mixing is a failure. */
    GAMC_BATTERY_SKIPPED
} gamc_battery_verdict;

typedef struct gamc_battery_result {
    gamc_battery_verdict verdict;
    /* One line for the user, whatever the verdict. A failure names the moment and both values. */
    char reason[GAMC_ERROR_TEXT_SIZE];
} gamc_battery_result;

/* One word, such as "student-t". */
const char *gamc_battery_name(gamc_battery_target target);

/* `kernel` is a kernel with its options, as a plan's `sampler` is. The status is not GAMC_OK only
 * where the kernel ends in an error, or memory runs out. It takes from a tenth of a second to
 * several, on the caller's thread. */
gamc_status gamc_battery_run(const gamc_value *kernel, gamc_battery_target target, uint64_t seed,
                             gamc_battery_result *result, gamc_error *error);

#endif

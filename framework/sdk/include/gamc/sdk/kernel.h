/* What most kernels need: the Metropolis decision, and shorthands for their extensions. */
#ifndef GAMC_SDK_KERNEL_H
#define GAMC_SDK_KERNEL_H

#include <gamc/ext/archive.h>
#include <gamc/ext/facts.h>
#include <gamc/kernel.h>

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* A point without a density gets -INFINITY, so that it is rejected as any poor proposal is. */
static inline gamc_status gamc_proposal_density(const gamc_target *target, const double *x,
                                                double *log_density, gamc_error *error) {
    const gamc_status status = target->log_density(target->context, x, log_density, error);
    if (status == GAMC_REJECTED) {
        *log_density = -INFINITY;
        return GAMC_OK;
    }
    return status;
}

/* min(1, e^log_ratio), and 0 for NaN. */
static inline double gamc_acceptance(double log_ratio) {
    if (log_ratio >= 0.0) {
        return 1.0;
    }
    return log_ratio < 0.0 ? exp(log_ratio) : 0.0;
}

/* Sets the state's acceptance, and with that probability moves the chain to `proposal`, whose log
 * density is `log_density`. True if it moved. It takes one uniform number either way. */
static inline bool gamc_metropolis(const gamc_random *random, gamc_state *state, size_t n,
                                   const double *proposal, double log_density, double log_ratio) {
    state->acceptance = gamc_acceptance(log_ratio);
    if (gamc_uniform(random) >= state->acceptance) {
        return false;
    }
    memcpy(state->position, proposal, n * sizeof *proposal);
    state->log_density = log_density;
    return true;
}

static inline void gamc_add_fact(const gamc_fact_sink *sink, const char *name, double value) {
    const gamc_fact fact = {name, NULL, value, NAN};
    sink->add(sink->context, &fact);
}

static inline void gamc_add_text_fact(const gamc_fact_sink *sink, const char *name,
                                      const char *text) {
    const gamc_fact fact = {name, text, NAN, NAN};
    sink->add(sink->context, &fact);
}

static inline void gamc_archive_numbers(const gamc_archive *archive, const char *name, size_t count,
                                        double *values) {
    archive->numbers(archive->context, name, count, values);
}

static inline void gamc_archive_count(const gamc_archive *archive, const char *name,
                                      uint64_t *count) {
    archive->integers(archive->context, name, 1, count);
}

/* For a count that sizes the fields after it. If it is restored too large, those do not match. */
static inline void gamc_archive_bounded(const gamc_archive *archive, const char *name,
                                        uint64_t most, uint64_t *count) {
    gamc_archive_count(archive, name, count);
    *count = *count < most ? *count : most;
}

static inline void gamc_archive_flag(const gamc_archive *archive, const char *name, bool *flag) {
    uint64_t value = *flag;
    gamc_archive_count(archive, name, &value);
    *flag = value != 0;
}

#endif

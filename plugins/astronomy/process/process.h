/* A Gaussian process G of unit variance, measured with white noise. Each row of the data belongs to
 * a channel, and measures a G(t) + b G'(t) with its channel's a and b (Rajpaul et al. 2015):
 *
 *     Sigma = covariance of those + diag(the row's variance + its channel's white variance).
 *
 * Nothing here knows of stars. docs/reference/activity.md states the kernels. */
#ifndef ASTRONOMY_PROCESS_H
#define ASTRONOMY_PROCESS_H

#include "support/simd/vector.h"

#include <gamc/sdk/arena.h>

#include <stdint.h>

typedef enum {
    KERNEL_QUASI_PERIODIC, /* the only one that needs a dense factor */
    KERNEL_FAST_QUASI_PERIODIC,
    KERNEL_ROTATION,
    KERNEL_SHO,
    KERNEL_MATERN
} kernel_kind;

/* The settings are the kernel's shapes, of which it reads some, and then those of each channel. */
enum {
    SHAPE_DECAY,
    SHAPE_ROTATION,
    SHAPE_SMOOTHNESS,
    SHAPE_QUALITY,
    SHAPE_EXTRA_QUALITY,
    SHAPE_MIX,
    SHAPE_COUNT
};
enum { CHANNEL_AMPLITUDE, CHANNEL_DERIVATIVE, CHANNEL_WHITE, PER_CHANNEL };

enum { MOST_HARMONICS = 8, MOST_DENSE_ROWS = 2000 };

#define NO_DIRECTION SIZE_MAX

typedef struct gaussian_process {
    gamc_vector_path path;
    kernel_kind kernel;
    size_t harmonics;     /* of the fast quasi-periodic kernel */
    bool has_derivatives; /* whether any b may be other than 0 */
    size_t channel_count;
    size_t count;       /* of rows */
    const double *time; /* rising */
    const double *variance;
    const uint32_t *channel;
    const struct fixed_basis *fixed; /* or NULL */
} gaussian_process;

static inline size_t channel_setting(size_t channel, size_t member) {
    return SHAPE_COUNT + PER_CHANNEL * channel + member;
}

static inline size_t setting_count(const gaussian_process *process) {
    return channel_setting(process->channel_count, 0);
}

typedef double setting_row[GAMC_MAX_LANES];

/* One thread's state. The caller fills the first three members. */
typedef struct process_work {
    setting_row *settings; /* one point in each lane; functions of one point read lane 0 */
    /* For each setting, the direction of a gradient that moves it, or NO_DIRECTION. */
    size_t *direction;
    size_t direction_count;

    /* The last factor Sigma = L L'. */
    const struct process_solver *solver; /* NULL if there is none */
    double *factored;                    /* its settings */
    double log_determinant;
    double *scale; /* L's diagonal */

    double *block;  /* as many columns as lanes, row after row */
    double *memory; /* the solver's own */
    double *fixed_memory;
} process_work;

/* Check the arena afterwards. */
process_work *new_process_work(gamc_arena *arena, const gaussian_process *process);

/* The functions of one point. A column has process->count numbers. */

/* Gives ln det Sigma, which is not finite where there is no factor. It keeps the factor for the
 * functions below, and does nothing if it has it already. */
double factor_process(const gaussian_process *process, process_work *work);

/* The same, but L is always triangular, so that each whitened row rests on the earlier ones alone.
 */
double factor_in_order(const gaussian_process *process, process_work *work);

typedef enum {
    BY_INVERSE,            /* L^-1, which whitens */
    BY_INVERSE_TRANSPOSED, /* L^-T, which then gives Sigma^-1 */
    BY_FACTOR              /* L, which turns standard normals into a draw */
} factor_product;

/* Column c starts at c stride. `out` may be `in`. */
void multiply_strided(const gaussian_process *process, process_work *work, factor_product by,
                      size_t count, size_t stride, const double *in, double *out);

/* In place, for columns that follow each other. */
static inline void multiply_columns(const gaussian_process *process, process_work *work,
                                    factor_product by, size_t count, double *columns) {
    multiply_strided(process, work, by, count, process->count, columns, columns);
}

/* The same for a block, which holds one column in each lane. It has padded_rows of them. */
void multiply_block(const gaussian_process *process, process_work *work, factor_product by,
                    double *block);

/* Of Sigma^-1. */
void inverse_diagonal(const gaussian_process *process, process_work *work, double *diagonal);

/* A residual r, L^-1 r and Sigma^-1 r. */
typedef struct misfit_parts {
    const double *residual, *white, *solved;
} misfit_parts;

/* The derivative of r' Sigma^-1 r + ln det Sigma in each direction. */
void process_gradient(const gaussian_process *process, process_work *work,
                      const misfit_parts *parts, double *gradient);

/* The mean and the variance of a channel's a G + b G' at rising times, given residuals. */
typedef struct prediction {
    size_t channel, count;
    const double *time;
    double *mean, *variance;
} prediction;

gamc_status predict_process(const gaussian_process *process, process_work *work,
                            const double *residual, const prediction *wanted, gamc_error *error);

/* With one point in each of the first `used` lanes: whitens a block, and gives each lane's sum of
 * squares and ln det Sigma. `scales` is NULL, or a block that gets L's diagonal. No lane's result
 * depends on another. It may discard the factor of one point. */
typedef struct point_batch {
    size_t used;
    double *block, *scales;
    double *squares, *log_determinants;
} point_batch;

void whiten_points(const gaussian_process *process, process_work *work, const point_batch *batch);

/* The dense factor works on square tiles of this side. */
enum { TILE = GAMC_MAX_LANES };

static inline size_t padded_rows(const gaussian_process *process) {
    return (process->count + TILE - 1) / TILE * TILE;
}

/* For a process whose settings never change, but for the white variance of one channel. Where that
 * saves time, it sets process->fixed to a basis in `arena` that makes Sigma diagonal. The work
 * holds the settings, and any made before this call cannot use the basis. */
gamc_status fix_basis(gamc_arena *arena, gaussian_process *process, process_work *work,
                      size_t channel, gamc_error *error);

/* The most by which the fast quasi-periodic kernel differs from the exact one, at any lag. */
double approximation_error(size_t harmonics, double smoothness);

#endif

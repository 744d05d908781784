/* A linear map T that makes the target look like a standard normal, x = mean + T z, and its fit.
 * T T' is the covariance that Hamiltonian kernels call the inverse metric. */
#ifndef GAMC_SHARED_PRECONDITIONER_H
#define GAMC_SHARED_PRECONDITIONER_H

#include "sdk/dense/eigen.h"

#include <gamc/ext/archive.h>
#include <gamc/sdk/dense.h>

typedef enum { GAMC_DIAGONAL, GAMC_LOW_RANK, GAMC_DENSE } gamc_preconditioner_form;

/* The directions that the low-rank form may stretch. Each costs 8 n operations a leapfrog. */
enum { GAMC_MOST_RANK = 32 };

/* Dense: T is `factor`. Otherwise T = diag(scales) (I + sum of (stretches[k] - 1) u_k u_k'), with
 * the orthonormal u_k in `directions`. */
typedef struct gamc_preconditioner {
    size_t n;
    gamc_preconditioner_form form;
    double *factor;
    double *scales;
    uint64_t rank;
    double *directions;
    double stretches[GAMC_MOST_RANK];
} gamc_preconditioner;

/* It starts as the identity. Check the arena afterwards. */
gamc_preconditioner gamc_preconditioner_create(gamc_arena *arena, size_t n,
                                               gamc_preconditioner_form form);
void gamc_preconditioner_set_scales(gamc_preconditioner *map, const double *scales);
void gamc_preconditioner_archive(gamc_preconditioner *map, const gamc_archive *archive);

/* In place: x = T x, T' x, T^-1 x and T'^-1 x. */
void gamc_precondition(const gamc_preconditioner *map, double *x);
void gamc_precondition_transposed(const gamc_preconditioner *map, double *x);
void gamc_precondition_inverse(const gamc_preconditioner *map, double *x);
void gamc_precondition_inverse_transposed(const gamc_preconditioner *map, double *x);

/* Draws with their gradients, and room to fit a preconditioner to them. */
typedef struct gamc_fisher_fit {
    size_t n;
    size_t capacity;
    uint64_t count;
    double *draws, *gradients; /* a row each */

    size_t order; /* of the matrices below */
    gamc_eigen eigen;
    double *scales, *basis, *projected, *draw_moments, *gradient_moments, *root, *product;
    gamc_preconditioner trial;
} gamc_fisher_fit;

/* Check the arena afterwards. */
gamc_fisher_fit gamc_fisher_create(gamc_arena *arena, const gamc_preconditioner *map,
                                   size_t capacity);
/* There must be room. */
void gamc_fisher_add(gamc_fisher_fit *fit, const double *x, const double *gradient);
/* Refits `map` and forgets the draws. False, with `map` unchanged, where they show nothing. */
bool gamc_fisher_refit(gamc_fisher_fit *fit, gamc_preconditioner *map);
void gamc_fisher_archive(gamc_fisher_fit *fit, const gamc_archive *archive);

#endif

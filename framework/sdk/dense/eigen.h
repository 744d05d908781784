/* The eigenvalues and eigenvectors of a symmetric matrix. */
#ifndef GAMC_SDK_EIGEN_H
#define GAMC_SDK_EIGEN_H

#include <gamc/sdk/arena.h>
#include <gamc/sdk/dense.h>

/* A = sum over k of values[k] v_k v_k', with v_k the n numbers from vectors[k * n]. */
typedef struct gamc_eigen {
    double *values; /* rising */
    double *vectors;
    double *work;
    int *integer_work;
    size_t capacity;
} gamc_eigen;

/* Room for any n up to `capacity`. Check the arena afterwards. */
gamc_eigen gamc_eigen_create(gamc_arena *arena, size_t capacity);
/* False where `matrix` is not finite, or LAPACK does not converge. */
bool gamc_eigen_decompose(gamc_eigen *eigen, size_t n, const double *matrix);

#endif

/* A symmetric tridiagonal matrix A whose diagonal is constant but for its two ends. */
#ifndef STUDENT_T_BAND_H
#define STUDENT_T_BAND_H

#include "support/simd/vector.h"

#include <stddef.h>

typedef struct band {
    size_t n;
    double end, middle, beside;
} band;

/* x' A x */
typedef double band_form_function(const band *matrix, const double *x);
GAMC_VECTOR_DECLARE(band_form_function, band_form);

/* y = factor A x */
typedef void band_product_function(const band *matrix, double factor, const double *x, double *y);
GAMC_VECTOR_DECLARE(band_product_function, band_product);

#endif

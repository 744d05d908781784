/* The reference metric of SoftAbs: R = D |D^-1 H D^-1| D, where D^2 is the size of H's diagonal,
 * and |A| is A with each eigenvalue's sign dropped. Where H is positive definite, R = H. */
#include "sdk/dense/eigen.h"
#include "shared/geometry/softabs.h"

#include <math.h>

/* The smallest eigenvalue of a unit-diagonal matrix that rounding leaves some digits of. */
static const double SMALLEST_RESOLVED = 1e-13;

bool gamc_softabs_refer(gamc_softabs *softabs, const double *typical) {
    const size_t n = softabs->n;
    /* A unit diagonal keeps small eigenvalues from drowning in the rounding of large ones. A
     * coordinate without curvature keeps the scale that it had. */
    double *scales = softabs->slopes;
    double *matrix = softabs->scratch;
    gamc_factor_product(n, softabs->reference, matrix);
    size_t flat = 0;
    for (size_t i = 0; i < n; i++) {
        const double curvature = fabs(typical[i * n + i]);
        flat += curvature == 0.0;
        scales[i] = sqrt(curvature == 0.0 ? matrix[i * n + i] : curvature);
    }
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++) {
            const double element = typical[i * n + j];
            matrix[i * n + j] = i == j && element == 0.0 ? 1.0 : element / (scales[i] * scales[j]);
        }
    }
    if (flat == n || !gamc_eigen_decompose(&softabs->eigen, n, matrix)) {
        return false;
    }
    for (size_t k = 0; k < n; k++) {
        const double root = sqrt(fmax(fabs(softabs->eigen.values[k]), SMALLEST_RESOLVED));
        for (size_t i = 0; i < n; i++) {
            softabs->basis[k * n + i] = root * scales[i] * softabs->eigen.vectors[k * n + i];
        }
    }
    gamc_factor_product(n, softabs->basis, matrix);
    if (!gamc_cholesky(n, matrix, matrix)) {
        return false;
    }
    gamc_copy(n * n, matrix, softabs->reference);
    return true;
}

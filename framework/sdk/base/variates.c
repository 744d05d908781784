/* Gamma variates by Marsaglia and Tsang (2000): d (1 + c z)^3 with z normal, d = shape - 1/3 and
 * c = 1 / sqrt(9 d), kept by rejection. */
#include <gamc/sdk/variates.h>

#include <math.h>

double gamc_gamma(const gamc_random *random, double shape) {
    if (!(shape > 0.0 && isfinite(shape))) {
        return NAN;
    }
    if (shape < 1.0) {
        const double boosted = gamc_gamma(random, shape + 1.0);
        return boosted * pow(gamc_uniform(random), 1.0 / shape);
    }
    static const double squeeze = 0.0331; /* their bound, which spares most logarithms */
    const double d = shape - 1.0 / 3.0;
    const double c = 1.0 / sqrt(9.0 * d);
    for (;;) {
        const double z = gamc_normal(random);
        const double root = 1.0 + c * z;
        if (root <= 0.0) {
            continue;
        }
        const double v = root * root * root;
        const double u = gamc_uniform(random);
        if (u < 1.0 - squeeze * z * z * z * z || log(u) < 0.5 * z * z + d * (1.0 - v + log(v))) {
            return d * v;
        }
    }
}

double gamc_chi_squared(const gamc_random *random, double degrees) {
    return 2.0 * gamc_gamma(random, 0.5 * degrees);
}

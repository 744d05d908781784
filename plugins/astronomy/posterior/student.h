/* The Student-t likelihood of a residual r with squared scale V and nu degrees of freedom is
 *
 *     (nu / 2) log V - ((nu + 1) / 2) log(nu V + r^2) + n(nu),
 *     n = log Gamma((nu + 1) / 2) - log Gamma(nu / 2) + (nu / 2) log nu - (log pi) / 2. */
#ifndef ASTRONOMY_STUDENT_H
#define ASTRONOMY_STUDENT_H

#include "astronomy/orbits/jet.h"

/* n and its derivatives. Gamma's recurrence raises x = nu / 2 to where Stirling's series for
 * log Gamma(x + 1/2) - log Gamma(x) is within 1e-13. */
static inline jet student_constant(gamc_lanes dof) {
    enum { RAISE = 14 };
    const jet nu = {.value = dof, .first = gamc_broadcast(1.0)};
    jet x = line(0.0, 0.5, nu);
    jet ratio = constant(1.0);
    for (int i = 0; i < RAISE; i++) {
        ratio = times(ratio, times(x, inverse(line(0.5, 1.0, x))));
        x = line(1.0, 1.0, x);
    }
    const jet w = inverse(x);
    const jet z = times(w, w);
    const jet tail = line(1.0 / 192.0, 1.0, times(z, line(-1.0 / 640.0, 17.0 / 14336.0, z)));
    const jet series = times(w, line(-0.125, 1.0, times(z, tail)));
    const jet square = line(0.0, M_1_PI, times(x, times(ratio, ratio)));
    return plus(series, line(0.0, 0.5, plus(logarithm(square), times(nu, logarithm(nu)))));
}

#endif

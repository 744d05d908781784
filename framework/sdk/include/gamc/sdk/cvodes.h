/* Methods for ode.h from SUNDIALS CVODES. Link gamc::cvodes, which exists where SUNDIALS does, and
 * defines GAMC_HAS_CVODES. So do the flags from pkg-config. */
#ifndef GAMC_SDK_CVODES_H
#define GAMC_SDK_CVODES_H

#include <gamc/sdk/ode.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Hidden, so that a plugin that lacks them fails as it is linked, and not as it is loaded. */
#pragma GCC visibility push(hidden)

/* Adams-Moulton with fixed-point iteration, for equations that are not stiff. */
extern const gamc_ode_method gamc_cvodes_adams;
/* Backward differences with Newton's method and a dense Jacobian, for stiff equations. */
extern const gamc_ode_method gamc_cvodes_bdf;

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif

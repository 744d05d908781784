/* OpenBLAS, as the plugins use it: many threads call it, and each call stays on its own thread.
 * A call that OpenBLAS spread over threads would round in another way, and so change the draws.
 *
 * The calling program may use the same OpenBLAS, so nothing here outlasts a hold. Any thread may
 * call these functions. */
#ifndef GAMC_BLAS_H
#define GAMC_BLAS_H

#include <stdint.h>

/* Looks for OpenBLAS among the libraries of a plugin that dlopen has just loaded. */
void gamc_blas_notice(void *plugin_handle);

/* A thread calls plugins only between these two. They nest, and cover plugins loaded meanwhile.
 * The pthread build has one setting for the process, so while any thread holds it, the calling
 * program's own calls have one thread too. The OpenMP build has a setting for each thread. */
void gamc_blas_hold(void);
void gamc_blas_release(void);

/* How many threads of the process may be in the plugins loaded so far, at once: at least one.
 * OpenBLAS has a fixed number of buffers, and crashes beyond it. Jobs that run side by side have to
 * share this number. */
uint32_t gamc_blas_most_callers(void);

#endif

/* A recorded function on R^n, and its derivatives. A model built on model.h needs none of this.
 *
 * The first call for each kind of result compiles the record into a program, and later calls
 * allocate nothing. A function that calls ad_value is recorded again where that value changes,
 * into the same memory, which grows only for a branch longer than any before. One thread uses a
 * tape at a time. */
#ifndef GAMC_SDK_TAPE_H
#define GAMC_SDK_TAPE_H

#include <gamc/sdk/autodiff.h>
#include <gamc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { GAMC_TAPE_OUTPUTS = 4 };

/* It takes its inputs, computes, and sets its outputs. It must depend on nothing but the inputs
 * and a context that never changes. */
typedef void gamc_recorder(gamc_tape *tape);

/* Records the function at the origin. `context` must outlive the tape. Pass the tape to
 * gamc_delete, also after a failure. */
gamc_status gamc_tape_create(gamc_recorder *recorder, void *context, gamc_tape **tape,
                             gamc_error *error);
size_t gamc_tape_dimension(const gamc_tape *tape);

/* For the recorder. Each call of gamc_tape_input gives the next `length` coordinates. */
void *gamc_tape_context(const gamc_tape *tape);
ad_var gamc_tape_input(gamc_tape *tape, size_t length);
void gamc_tape_set_output(gamc_tape *tape, size_t output, ad_var value);
/* Ends the recording as bad input, unless it has already failed, and gives NaN. `where` may be
 * NULL. The recorder runs on to its end. */
GAMC_PRINTF(3, 4)
ad_var gamc_tape_refuse(gamc_tape *tape, const char *where, const char *format, ...);

/* All the elements of an output. */
gamc_status gamc_tape_evaluate(gamc_tape *tape, size_t output, const double *x, double *values,
                               gamc_error *error);

/* The rest are for an output that is one number. This takes `count` points, one after another,
 * and gives each a vector lane. */
gamc_status gamc_tape_evaluate_many(gamc_tape *tape, size_t output, size_t count,
                                    const double *points, double *values, gamc_error *error);
gamc_status gamc_tape_gradient(gamc_tape *tape, size_t output, const double *x, double *value,
                               double *gradient, gamc_error *error);
/* n * n second and n * n * n third derivatives, exactly symmetric. */
gamc_status gamc_tape_hessian(gamc_tape *tape, size_t output, const double *x, double *hessian,
                              gamc_error *error);
gamc_status gamc_tape_third(gamc_tape *tape, size_t output, const double *x, double *third,
                            gamc_error *error);

#ifdef __cplusplus
}
#endif

#endif

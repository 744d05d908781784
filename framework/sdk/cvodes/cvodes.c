/* ode.h on CVODES, with forward sensitivities.
 *
 * CVODES lets the sensitivities influence its steps. A density must be one function whether or not
 * its gradient is wanted, so the states always come from an integrator that has none. */
#include "sdk/ode/sensitivities.h"

#include <gamc/sdk/arena.h>
#include <gamc/sdk/cvodes.h>

#include <cvodes/cvodes.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

typedef struct integrator {
    void *memory;
    SUNMatrix matrix;
    SUNLinearSolver linear;
    SUNNonlinearSolver iteration;
    SUNNonlinearSolver sensitivity_iteration;
} integrator;

typedef struct solver {
    gamc_arena arena;
    gamc_ode ode;
    int columns; /* of sensitivities */
    SUNContext context;
    N_Vector state;
    N_Vector *sensitivities;
    integrator plain;
    integrator sensitive;
    double *packed; /* the sensitivities end to end, then their rates */
    double *scratch;
    double *tolerances;
    const double *parameters; /* of the solve in hand */
} solver;

/* What a function of rates returns to CVODES: 0, or 1 for a recoverable failure, which makes it
 * try a shorter step. */
static int rates_status(size_t count, const double *rates) {
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(rates[i])) {
            return 1;
        }
    }
    return 0;
}

static int state_rates(double time, N_Vector state, N_Vector rates, void *instance) {
    const solver *self = instance;
    self->ode.rates(self->ode.context, time, NV_DATA_S(state), self->parameters, NV_DATA_S(rates));
    return rates_status(self->ode.state_count, NV_DATA_S(rates));
}

static void pack(const solver *self, N_Vector *vectors, double *values) {
    const size_t n = self->ode.state_count;
    for (size_t k = 0; k < (size_t)self->columns; k++) {
        memcpy(values + k * n, NV_DATA_S(vectors[k]), n * sizeof *values);
    }
}

static void unpack(const solver *self, const double *values, N_Vector *vectors) {
    const size_t n = self->ode.state_count;
    for (size_t k = 0; k < (size_t)self->columns; k++) {
        memcpy(NV_DATA_S(vectors[k]), values + k * n, n * sizeof *values);
    }
}

static int sensitivity_rates(int columns, double time, N_Vector state, N_Vector unused_rates,
                             N_Vector *sensitivities, N_Vector *rates, void *instance,
                             N_Vector spare, N_Vector other_spare) {
    (void)unused_rates, (void)spare, (void)other_spare;
    const solver *self = instance;
    const size_t count = (size_t)columns * self->ode.state_count;
    pack(self, sensitivities, self->packed);
    gamc_ode_sensitivity_rates(&self->ode, time, NV_DATA_S(state), self->parameters, self->packed,
                               self->scratch, self->packed + count);
    unpack(self, self->packed + count, rates);
    return rates_status(count, self->packed + count);
}

/* Plugins never print, and a failed solve is only a rejection. */
static bool open_quiet_context(solver *self) {
#if SUNDIALS_VERSION_MAJOR >= 7
    SUNLogger logger = NULL;
    return SUNContext_Create(SUN_COMM_NULL, &self->context) == 0 &&
           SUNContext_ClearErrHandlers(self->context) == 0 &&
           SUNContext_GetLogger(self->context, &logger) == 0 &&
           SUNLogger_SetWarningFilename(logger, "/dev/null") == 0;
#else
    return SUNContext_Create(NULL, &self->context) == 0;
#endif
}

static bool open_integrator(solver *self, int family, integrator *it) {
    const gamc_ode *ode = &self->ode;
    it->memory = CVodeCreate(family, self->context);
    if (!it->memory || CVodeInit(it->memory, state_rates, 0.0, self->state) ||
#if SUNDIALS_VERSION_MAJOR < 7
        CVodeSetErrFile(it->memory, NULL) ||
#endif
        CVodeSetUserData(it->memory, self) ||
        CVodeSStolerances(it->memory, ode->relative_tolerance, ode->absolute_tolerance) ||
        CVodeSetMaxNumSteps(it->memory, (long)ode->max_steps)) {
        return false;
    }
    if (family == CV_ADAMS) {
        it->iteration = SUNNonlinSol_FixedPoint(self->state, 0, self->context);
        return it->iteration && CVodeSetNonlinearSolver(it->memory, it->iteration) == 0;
    }
    const sunindextype n = (sunindextype)ode->state_count;
    it->matrix = SUNDenseMatrix(n, n, self->context);
    it->linear = it->matrix ? SUNLinSol_Dense(self->state, it->matrix, self->context) : NULL;
    return it->linear && CVodeSetLinearSolver(it->memory, it->linear, it->matrix) == 0;
}

static bool add_sensitivities(solver *self, int family, integrator *it) {
    if (CVodeSensInit(it->memory, self->columns, CV_STAGGERED, sensitivity_rates,
                      self->sensitivities) ||
        CVodeSensSStolerances(it->memory, self->ode.relative_tolerance, self->tolerances) ||
        CVodeSetSensErrCon(it->memory, SUNTRUE)) {
        return false;
    }
    if (family != CV_ADAMS) {
        return true;
    }
    it->sensitivity_iteration =
        SUNNonlinSol_FixedPointSens(self->columns, self->state, 0, self->context);
    return it->sensitivity_iteration &&
           CVodeSetNonlinearSolverSensStg(it->memory, it->sensitivity_iteration) == 0;
}

static gamc_status create(int family, const gamc_ode *ode, void **instance, gamc_error *error) {
    GAMC_TRY(gamc_ode_check(ode, error));
    solver *self = *instance = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    const size_t columns = ode->parameter_count + ode->state_count;
    self->ode = *ode;
    self->columns = (int)columns;
    self->packed = gamc_doubles(&self->arena, 2 * columns * ode->state_count);
    self->scratch = gamc_doubles(&self->arena, gamc_ode_scratch_size(ode));
    self->tolerances = gamc_doubles(&self->arena, columns);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    for (size_t k = 0; k < columns; k++) {
        self->tolerances[k] = ode->absolute_tolerance;
    }
    if (open_quiet_context(self)) {
        self->state = N_VNew_Serial((sunindextype)ode->state_count, self->context);
    }
    self->sensitivities = self->state ? N_VCloneVectorArray(self->columns, self->state) : NULL;
    if (self->sensitivities) {
        N_VConst(0.0, self->state);
        unpack(self, self->packed, self->sensitivities);
        if (open_integrator(self, family, &self->plain) &&
            open_integrator(self, family, &self->sensitive) &&
            add_sensitivities(self, family, &self->sensitive)) {
            return GAMC_OK;
        }
    }
    return GAMC_FAIL(error, "CVODES cannot be set up for these equations and tolerances");
}

static void close_integrator(integrator *it) {
    CVodeFree(&it->memory);
    SUNNonlinSolFree(it->iteration);
    SUNNonlinSolFree(it->sensitivity_iteration);
    SUNLinSolFree(it->linear);
    SUNMatDestroy(it->matrix);
}

static void destroy(void *instance) {
    solver *self = instance;
    if (!self) {
        return;
    }
    close_integrator(&self->plain);
    close_integrator(&self->sensitive);
    if (self->sensitivities) {
        N_VDestroyVectorArray(self->sensitivities, self->columns);
    }
    N_VDestroy(self->state);
    if (self->context) {
        SUNContext_Free(&self->context);
    }
    gamc_delete(self);
}

/* Gives the states from the plain integrator, or the sensitivities from the other. */
static bool integrate(solver *self, const gamc_ode_problem *problem, bool sensitive, double *out) {
    const size_t n = self->ode.state_count;
    void *memory = sensitive ? self->sensitive.memory : self->plain.memory;
    memcpy(NV_DATA_S(self->state), problem->initial_state, n * sizeof *out);
    gamc_ode_initial_sensitivities(&self->ode, self->packed);
    unpack(self, self->packed, self->sensitivities);
    if (CVodeReInit(memory, problem->initial_time, self->state) ||
        (sensitive && CVodeSensReInit(memory, CV_STAGGERED, self->sensitivities))) {
        return false;
    }
    double time = problem->initial_time;
    for (size_t t = 0; t < problem->time_count; t++) {
        if (problem->times[t] > time &&
            (CVode(memory, problem->times[t], self->state, &time, CV_NORMAL) < 0 ||
             (sensitive && CVodeGetSens(memory, &time, self->sensitivities) < 0))) {
            return false;
        }
        if (sensitive) {
            pack(self, self->sensitivities, out + t * (size_t)self->columns * n);
        } else {
            memcpy(out + t * n, NV_DATA_S(self->state), n * sizeof *out);
        }
    }
    return true;
}

static gamc_status solve(void *instance, const gamc_ode_problem *problem, double *states,
                         double *sensitivities) {
    solver *self = instance;
    self->parameters = problem->parameters;
    const bool solved = integrate(self, problem, false, states) &&
                        (!sensitivities || integrate(self, problem, true, sensitivities));
    return solved ? GAMC_OK : GAMC_REJECTED;
}

static gamc_status create_adams(const gamc_ode *ode, void **instance, gamc_error *error) {
    return create(CV_ADAMS, ode, instance, error);
}

static gamc_status create_bdf(const gamc_ode *ode, void **instance, gamc_error *error) {
    return create(CV_BDF, ode, instance, error);
}

const gamc_ode_method gamc_cvodes_adams = {create_adams, destroy, solve};
const gamc_ode_method gamc_cvodes_bdf = {create_bdf, destroy, solve};

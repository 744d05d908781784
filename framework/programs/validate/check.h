/* A check of one plugin. Each runs in a process of its own, which ends with its verdict, so a
 * check frees nothing unless it measures memory. */
#ifndef GAMC_VALIDATE_CHECK_H
#define GAMC_VALIDATE_CHECK_H

#include "programs/validate/subject.h"

typedef enum {
    GAMC_REQUIREMENT_UNFINISHED,
    GAMC_REQUIREMENT_PASSED,
    GAMC_REQUIREMENT_SKIPPED,
    GAMC_REQUIREMENT_FAILED,
    GAMC_REQUIREMENT_CRASHED,
    GAMC_REQUIREMENT_HUNG,
    GAMC_REQUIREMENT_REFUSED /* the user's options or data are at fault, and no check can run */
} gamc_requirement_verdict;

/* A check that returns has passed. */
typedef struct gamc_requirement {
    const char *name;
    void (*run)(gamc_subject *subject, int variant);
    int variant;
} gamc_requirement;

typedef struct gamc_kind_checks {
    /* Creates an instance, works with it, destroys it, and frees all. The seed varies the work. */
    void (*exercise)(gamc_subject *subject, uint64_t seed);
    const gamc_requirement *checks; /* ends with a NULL name */
} gamc_kind_checks;

extern const gamc_requirement gamc_opening_checks[], gamc_closing_checks[];
extern const gamc_kind_checks gamc_model_requirements, gamc_kernel_requirements,
    gamc_schedule_requirements, gamc_writer_requirements;
/* Creates a model once, and skips the check if it says that it is not thread-safe. */
void gamc_prepare_for_global_state(gamc_subject *subject);
/* NULL for an unknown kind. */
const gamc_kind_checks *gamc_requirements_of(uint32_t kind);

/* [any thread] Ends the check. */
GAMC_PRINTF(2, 3)
_Noreturn void gamc_conclude(gamc_requirement_verdict verdict, const char *format, ...);
#define GAMC_EXPECT(holds, ...)                                                                    \
    ((holds) ? (void)0 : gamc_conclude(GAMC_REQUIREMENT_FAILED, __VA_ARGS__))
/* Ends the check unless the call that was last announced ended in GAMC_OK. */
void gamc_expect_ok(gamc_status status, const gamc_error *error);
/* Ends the check as refused, with the error's text, unless the status is GAMC_OK. */
void gamc_accept_input(gamc_status status, const gamc_error *error);
/* As gamc_expect_ok, for `create`, which may refuse the user's input. */
void gamc_expect_created(gamc_status status, const gamc_error *error);

/* Names the plugin's function that is about to be called, for the message should it not return.
 * `x` may be NULL. Only the check's first thread is heard. */
void gamc_announce(const char *function, const double *x, size_t n);
/* What was last announced, as in "`gradient` at x = (1, 2)". */
const char *gamc_announced(void);

/* Runs work(first) and work(second) at once. */
void gamc_run_together(void *(*work)(void *), void *first, void *second);

/* Memory for a check, which fails where there is none. */
void *gamc_check_allocate(gamc_arena *arena, size_t count, size_t size);

/* `count` doubles between margins. All of it starts as a NaN that no arithmetic gives. */
double *gamc_guarded(gamc_arena *arena, size_t count);
void gamc_mark_unwritten(double *values, size_t count);
/* These blame the call that was last announced. */
void gamc_expect_margins(const double *values, size_t count, const char *buffer);
void gamc_expect_written(const double *values, size_t count, const char *buffer);

/* The same bits, or both NaN. */
bool gamc_same_number(double a, double b);

/* Asks for a name that no extension has. `extension` may be NULL. */
void gamc_expect_no_unknown(const void *(*extension)(const void *instance, const char *name),
                            const void *instance);

#endif

/* What checks of every kind assert with. */
#include "host/system/blas.h"
#include "programs/validate/check.h"

#include <math.h>

/* A matrix row written past the end of a vector still lands in the margin. */
enum { MARGIN = 4096 };

static const uint64_t unwritten = UINT64_C(0x7ff8a5a5c0dec0de);

void gamc_expect_ok(gamc_status status, const gamc_error *error) {
    GAMC_EXPECT(status != GAMC_REJECTED, "%s gives GAMC_REJECTED, which has no meaning there",
                gamc_announced());
    GAMC_EXPECT(status == GAMC_OK || status == GAMC_FAILED || status == GAMC_BAD_INPUT,
                "%s gives %d, which is no gamc_status", gamc_announced(), status);
    GAMC_EXPECT(status == GAMC_OK, "%s fails: %s", gamc_announced(),
                error->message[0] ? error->message : "it gives no message, as GAMC_FAIL would");
}

void gamc_accept_input(gamc_status status, const gamc_error *error) {
    if (status != GAMC_OK) {
        gamc_conclude(GAMC_REQUIREMENT_REFUSED, "%s%s%s", error->where, error->where[0] ? ": " : "",
                      error->message);
    }
}

void gamc_expect_created(gamc_status status, const gamc_error *error) {
    if (status == GAMC_BAD_INPUT) {
        gamc_accept_input(status, error);
    } else {
        gamc_expect_ok(status, error);
    }
}

void gamc_expect_no_unknown(const void *(*extension)(const void *instance, const char *name),
                            const void *instance) {
    gamc_announce("extension", NULL, 0);
    GAMC_EXPECT(!extension || !extension(instance, "gamc.conformance.unknown/1"),
                "`extension` must give NULL for a name that it does not know");
}

typedef struct task {
    void *(*work)(void *context);
    void *context;
} task;

static void *run_task(void *context) {
    const task *given = context;
    gamc_blas_hold();
    given->work(given->context);
    gamc_blas_release();
    return NULL;
}

/* As in a run, they take turns where OpenBLAS is safe for only one caller. */
void gamc_run_together(void *(*work)(void *), void *first, void *second) {
    const bool together = gamc_blas_most_callers() > 1;
    task other_task = {work, second};
    pthread_t other;
    if (!together) {
        work(first);
    }
    GAMC_EXPECT(pthread_create(&other, NULL, run_task, &other_task) == 0, "cannot start a thread");
    if (together) {
        work(first);
    }
    pthread_join(other, NULL);
}

void *gamc_check_allocate(gamc_arena *arena, size_t count, size_t size) {
    void *memory = gamc_allocate(arena, count, size);
    GAMC_EXPECT(memory, "out of memory");
    return memory;
}

void gamc_mark_unwritten(double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        memcpy(&values[i], &unwritten, sizeof unwritten);
    }
}

static uint64_t bits_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

double *gamc_guarded(gamc_arena *arena, size_t count) {
    /* One more in front, as the ABI promises no alignment beyond a double's. */
    double *memory = gamc_check_allocate(arena, 1 + MARGIN + count + MARGIN, sizeof *memory);
    gamc_mark_unwritten(memory, 1 + MARGIN + count + MARGIN);
    return memory + 1 + MARGIN;
}

void gamc_expect_margins(const double *values, size_t count, const char *buffer) {
    for (ptrdiff_t k = 0; k < MARGIN; k++) {
        const ptrdiff_t sides[] = {(ptrdiff_t)count + k, -1 - k};
        for (size_t side = 0; side < 2; side++) {
            GAMC_EXPECT(bits_of(values[sides[side]]) == unwritten,
                        "%s writes %g to %s[%td], and that buffer holds %zu values",
                        gamc_announced(), values[sides[side]], buffer, sides[side], count);
        }
    }
}

void gamc_expect_written(const double *values, size_t count, const char *buffer) {
    for (size_t i = 0; i < count; i++) {
        GAMC_EXPECT(bits_of(fabs(values[i])) != unwritten,
                    "%s does not set %s[%zu], or builds on what was there. Buffers arrive "
                    "uninitialised.",
                    gamc_announced(), buffer, i);
    }
}

bool gamc_same_number(double a, double b) {
    return bits_of(a) == bits_of(b) || (isnan(a) && isnan(b));
}

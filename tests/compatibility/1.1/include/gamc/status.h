/* How a call ends, and how it says why. */
#ifndef GAMC_STATUS_H
#define GAMC_STATUS_H

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

/* A caller takes any value that it does not know as GAMC_FAILED. */
typedef int32_t gamc_status;

enum {
    GAMC_OK = 0,
    /* The point has no density: it is outside the support, or a solver gave up. The host counts
     * it and the chain goes on. Outputs are unspecified, and no message is needed. */
    GAMC_REJECTED = 1,
    /* The run cannot go on. The error holds the reason. Exit status 1. */
    GAMC_FAILED = 2,
    /* As GAMC_FAILED, where the user's options or data are at fault. Exit status 2. */
    GAMC_BAD_INPUT = 3
};

enum { GAMC_ERROR_TEXT_SIZE = 2048 };

/* Owned by the caller, and written only by a call that ends in GAMC_FAILED or GAMC_BAD_INPUT.
 * The host prints "where: message". */
typedef struct gamc_error {
    /* "file:line". Left empty, it becomes the place that names the plugin in the pipeline. */
    char where[GAMC_ERROR_TEXT_SIZE];
    /* What is wrong, then what would be right. UTF-8. */
    char message[GAMC_ERROR_TEXT_SIZE];
} gamc_error;

#if defined(__GNUC__)
#define GAMC_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define GAMC_PRINTF(format_at, first_at)
#endif

/* Text that does not fit is cut short. `where` may be NULL. No argument may point into `error`. */
GAMC_PRINTF(3, 4)
static inline void gamc_set_error(gamc_error *error, const char *where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    (void)snprintf(error->where, sizeof error->where, "%s", where ? where : "");
}

/* return GAMC_FAIL(error, "cannot write %s", path);
 * return GAMC_REFUSE(error, option->where, "the period must be positive"); */
#define GAMC_FAIL(error, ...) (gamc_set_error((error), NULL, __VA_ARGS__), (gamc_status)GAMC_FAILED)
#define GAMC_REFUSE(error, where, ...)                                                             \
    (gamc_set_error((error), (where), __VA_ARGS__), (gamc_status)GAMC_BAD_INPUT)

/* Passes on any status but GAMC_OK. */
#define GAMC_TRY(call)                                                                             \
    do {                                                                                           \
        const gamc_status gamc_tried = (call);                                                     \
        if (gamc_tried != GAMC_OK) {                                                               \
            return gamc_tried;                                                                     \
        }                                                                                          \
    } while (0)

#endif

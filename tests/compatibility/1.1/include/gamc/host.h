/* The services that the host lends to a plugin. The table outlives every instance. Random
 * numbers are lent to each chain (random.h), and child plugins arrive as option values. */
#ifndef GAMC_HOST_H
#define GAMC_HOST_H

#include <gamc/status.h>

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

enum {
    /* How the input was understood, or what was chosen. `check` prints these with the plan. */
    GAMC_LOG_NOTE = 1,
    /* A reason to doubt the results. It goes to standard error, and into the results. */
    GAMC_LOG_WARNING = 2
};

typedef struct gamc_host {
    void *context;
    /* [any thread] The host copies the text, and shows a repeated one once: each chain's kernel
     * may say the same thing. */
    void (*log)(void *context, uint32_t level, const char *text);
    /* [any thread] */
    const void *(*extension)(void *context, const char *name);
} gamc_host;

GAMC_PRINTF(3, 4)
static inline void gamc_log(const gamc_host *host, uint32_t level, const char *format, ...) {
    char text[GAMC_ERROR_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    host->log(host->context, level, text);
}

#endif

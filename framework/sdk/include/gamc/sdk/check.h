/* Reporting a check from anywhere that has the host: a model's `create`, or a kernel's `facts`. */
#ifndef GAMC_SDK_CHECK_H
#define GAMC_SDK_CHECK_H

#include <gamc/ext/checks.h>
#include <gamc/host.h>

/* A host that takes no checks gets those that did not pass as warnings. */
GAMC_PRINTF(4, 5)
static inline void gamc_report_check(const gamc_host *host, const char *name, uint32_t outcome,
                                     const char *format, ...) {
    char message[GAMC_ERROR_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const gamc_check_sink *sink =
        (const gamc_check_sink *)host->extension(host->context, GAMC_HOST_CHECKS);
    if (sink) {
        const gamc_check check = {name, message, outcome};
        sink->add(sink->context, &check);
    } else if (outcome != GAMC_CHECK_PASSED) {
        host->log(host->context, GAMC_LOG_WARNING, message);
    }
}

#endif

/* Outcomes that the host has beside those of gamc/status.h. They come with no message. No plugin is
 * given one, and one that a plugin returns is a failure (gamc_locate_error). */
#ifndef GAMC_HOST_STATUS_H
#define GAMC_HOST_STATUS_H

#include <gamc/status.h>

/* The values leave room for the ABI's own to grow. */
enum {
    /* The work stopped early: the user asked it to, or another chain or rank failed. */
    GAMC_INTERRUPTED = 100,
    /* Stored bytes are absent, cut short, or not those that were written. */
    GAMC_DAMAGED = 101,
    /* This reader does not know the file's layout. Another may. */
    GAMC_OTHER_LAYOUT = 102
};

#endif

/* Kernel extension: save and restore. One function lists the kernel's state, and the archive
 * copies it one way or the other, so the two cannot drift apart. */
#ifndef GAMC_EXT_ARCHIVE_H
#define GAMC_EXT_ARCHIVE_H

#include <gamc/status.h>

#include <stdint.h>

#define GAMC_KERNEL_ARCHIVE "gamc.kernel.archive/1"

/* A fault, such as a field of another name or size, is remembered by the archive and reported by
 * its owner. The field is then left as it was. */
typedef struct gamc_archive {
    void *context;
    uint32_t restoring; /* 0 copies out of the kernel, 1 into it */
    void (*numbers)(void *context, const char *name, uint64_t count, double *values);
    void (*integers)(void *context, const char *name, uint64_t count, uint64_t *values);
} gamc_archive;

typedef struct gamc_kernel_archive {
    /* [between steps] Lists all that later steps depend on, children included, in a fixed order.
     * A new instance with the same options, once restored, takes the same steps bit for bit: it
     * gets no `end_warmup` if the saved one already had. The state and the random stream are the
     * host's to keep. In restoring, GAMC_REJECTED says that the saved state is of no use. The host
     * then tunes a new instance, as it does after any fault. */
    gamc_status (*archive)(void *kernel, const gamc_archive *archive, gamc_error *error);
} gamc_kernel_archive;

#endif

/* Kernel extension: what the kernel chose and measured, for the results. */
#ifndef GAMC_EXT_FACTS_H
#define GAMC_EXT_FACTS_H

#include <gamc/fact.h>

#define GAMC_KERNEL_FACTS "gamc.kernel.facts/1"

typedef struct gamc_fact_sink {
    void *context;
    void (*add)(void *context, const gamc_fact *fact); /* copies the fact and its texts */
} gamc_fact_sink;

typedef struct gamc_kernel_facts {
    /* [after the chain's last step] This is also the time to log warnings about the chain. */
    void (*facts)(const void *kernel, const gamc_fact_sink *sink);
} gamc_kernel_facts;

#endif

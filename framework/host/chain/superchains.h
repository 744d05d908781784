/* Which chains share a start. Nested R-hat needs groups that do, and every other diagnostic wants
 * as many starts as it can get. So the first 16 chains have a start each, the next 48 use those
 * again, and so on for each 64. It depends on a chain's number alone. */
#ifndef GAMC_SUPERCHAINS_H
#define GAMC_SUPERCHAINS_H

#include <stdint.h>

enum { GAMC_STARTS_A_BLOCK = 16, GAMC_CHAINS_A_BLOCK = 64 };

/* Both numbers count from 1. */
static inline uint32_t gamc_superchain_of(uint32_t chain) {
    return (chain - 1) / GAMC_CHAINS_A_BLOCK * GAMC_STARTS_A_BLOCK +
           (chain - 1) % GAMC_STARTS_A_BLOCK + 1;
}

#endif

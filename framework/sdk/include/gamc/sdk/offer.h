/* A plugin's extensions as a table, for its `extension` function to search. */
#ifndef GAMC_SDK_OFFER_H
#define GAMC_SDK_OFFER_H

#include <stddef.h>
#include <string.h>

typedef struct gamc_offer {
    const char *name;
    const void *extension;
} gamc_offer;

/* The table ends with an entry whose name is NULL. */
static inline const void *gamc_find_offer(const gamc_offer *offers, const char *name) {
    while (offers->name && strcmp(offers->name, name) != 0) {
        offers++;
    }
    return offers->extension;
}

#endif

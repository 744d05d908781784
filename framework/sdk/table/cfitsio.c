#include "cfitsio.h"

#include "support/text/characters.h"
#include "support/text/symbol.h"

#include <stdio.h>
#include <string.h>

/* The versions of its ABI, from 3.47 on. These functions are the same in each. */
enum { OLDEST_VERSION = 8, NEWEST_VERSION = 12 };

#define FIND(name) gamc_find_function(handle, #name, (void *)&library->name)

bool gamc_load_cfitsio(cfitsio *library) {
    /* It is never closed: it keeps its drivers in global tables. */
    void *handle = NULL;
    for (int version = NEWEST_VERSION; !handle && version >= OLDEST_VERSION; version--) {
        char name[sizeof "libcfitsio.so.-2147483648"];
        snprintf(name, sizeof name, "libcfitsio.so.%d", version);
        handle = dlopen(name, RTLD_LAZY | RTLD_LOCAL);
    }
    return handle && FIND(ffomem) && FIND(ffclos) && FIND(ffmahd) && FIND(ffghadll) &&
           FIND(ffgnrwll) && FIND(ffgncl) && FIND(ffeqtyll) && FIND(ffgky) && FIND(ffgcv) &&
           FIND(ffgcf) && FIND(ffgerr) && FIND(ffcmsg);
}

enum { CARD = 80, LONGEST_VALUE = 68 };

/* A value in quotes cannot be too long. */
static bool is_overlong(const char *bytes) {
    char card[CARD + 1] = "";
    memcpy(card, bytes, CARD);
    const char *sign = strchr(card, '=');
    if (card[0] != 'T' || !sign) {
        return false;
    }
    const char *value = sign + 1 + strspn(sign + 1, " ");
    return *value != '\'' && strcspn(value, *value == '(' ? ")" : " /") >= LONGEST_VALUE;
}

bool gamc_has_overlong_card(const char *bytes, size_t size) {
    static const char first[] = "XTENSION";
    static const char last[] = "END     ";
    bool in_header = false;
    for (size_t at = 0; at + CARD <= size; at += CARD) {
        const char *card = bytes + at;
        in_header |= at % GAMC_FITS_BLOCK == 0 && memcmp(card, first, strlen(first)) == 0;
        in_header &= memcmp(card, last, strlen(last)) != 0;
        if (in_header && is_overlong(card)) {
            return true;
        }
    }
    return false;
}

#include "support/text/locale.h"

#include <locale.h>

void gamc_use_plain_locale(void) {
    /* For "C", glibc hands out a static object: this neither allocates nor fails. */
    uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

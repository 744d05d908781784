#include <gamc/sdk/format.h>

#include <locale.h>
#include <stdlib.h>
#include <string.h>

bool gamc_parse_number(const char *text, double *value) {
    if (text[0] == '\0' || strpbrk(text, " \t\n\v\f\r(xX")) {
        return false;
    }
    /* For "C", glibc hands out a static object: this neither allocates nor fails. */
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        return false;
    }
    char *end = NULL;
    *value = strtod_l(text, &end, plain);
    freelocale(plain);
    return *end == '\0';
}

#include "support/text/rounded.h"

#include <gamc/sdk/format.h>
#include <gamc/status.h>

#include <locale.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Beyond these, an exponent is easier to read than the zeros. */
enum { MOST_LEADING_ZEROS = 6, MOST_TRAILING_ZEROS = 5, MOST_DIGITS = 17 };
/* Up to so many decimals, a small value keeps its zeros, so that it reads like its neighbours: the
 * limits +0.00000103 and -0.00000097 of one estimate. */
enum { MOST_PLAIN_DECIMALS = MOST_LEADING_ZEROS + 2 };

/* snprintf, with a decimal point whatever the thread's locale. */
GAMC_PRINTF(1, 2) static gamc_numeral print_plainly(const char *format, ...) {
    gamc_numeral numeral;
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    const locale_t before = uselocale(plain);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(numeral.text, sizeof numeral.text, format, arguments);
    va_end(arguments);
    uselocale(before);
    if (plain) {
        freelocale(plain);
    }
    return numeral;
}

/* The power of ten of the first digit, once the value is rounded to so many digits. */
static int leading_power(double value, int digits) {
    const gamc_numeral numeral = print_plainly("%.*e", digits - 1, value);
    return (int)strtol(strchr(numeral.text, 'e') + 1, NULL, 10);
}

gamc_numeral gamc_exact(double value) {
    gamc_numeral numeral;
    gamc_format_number(value, numeral.text);
    return numeral;
}

gamc_numeral gamc_fixed(double value, int decimals) {
    if (!isfinite(value)) {
        return gamc_exact(value);
    }
    if (fabs(value) <= 0.5 * pow(10.0, -decimals)) {
        const bool brief = decimals > 0 && decimals <= MOST_PLAIN_DECIMALS;
        return print_plainly("%.*f", brief ? decimals : 0, 0.0);
    }
    const int power = leading_power(value, MOST_DIGITS);
    if (power + decimals >= MOST_DIGITS) {
        return gamc_exact(value);
    }
    const bool is_tiny = power < -MOST_LEADING_ZEROS && decimals > MOST_PLAIN_DECIMALS;
    if (is_tiny || decimals < -MOST_TRAILING_ZEROS) {
        return print_plainly("%.*e", power + decimals > 0 ? power + decimals : 0, value);
    }
    if (decimals < 0) {
        return print_plainly("%.0f%0*d", value / pow(10.0, -decimals), -decimals, 0);
    }
    return print_plainly("%.*f", decimals, value);
}

gamc_numeral gamc_significant(double value, int digits) {
    if (!isfinite(value) || value == 0.0) {
        return gamc_exact(value + 0.0);
    }
    if (digits < 1) {
        digits = 1;
    } else if (digits > MOST_DIGITS) {
        digits = MOST_DIGITS;
    }
    const int power = leading_power(value, digits);
    if (power >= digits && power < digits + MOST_TRAILING_ZEROS) {
        return gamc_fixed(value, digits - 1 - power);
    }
    return print_plainly("%.*g", digits, value);
}

int gamc_decimals_for(double uncertainty) {
    return isfinite(uncertainty) ? 1 - leading_power(uncertainty / 1.5, MOST_DIGITS) : 0;
}

/* Numbers as text and back, alike in every locale. */
#ifndef GAMC_SDK_FORMAT_H
#define GAMC_SDK_FORMAT_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Twice the longest text: the digits are moved in blocks of a fixed size. */
enum { GAMC_NUMBER_TEXT_SIZE = 48 };

/* The fewest digits that read back bit for bit: "0.1", "100", "1e-07", "-0", "nan", "-inf".
 * Returns the length. */
size_t gamc_format_number(double value, char text[GAMC_NUMBER_TEXT_SIZE]);

/* A number's text as a value. It lasts to the end of the statement that asks for it:
 *
 *     fprintf(file, "%s", gamc_fixed(seconds, 2).text);
 */
typedef struct gamc_numeral {
    char text[GAMC_NUMBER_TEXT_SIZE];
} gamc_numeral;

/* As gamc_format_number. */
gamc_numeral gamc_exact(double value);
/* Rounded to `decimals` places, which is negative for tens or hundreds. A value that would need a
 * long row of zeros gets an exponent. A zero has no sign. */
gamc_numeral gamc_fixed(double value, int decimals);
/* Rounded to so many significant digits, at least 1 and at most 17, without trailing zeros. */
gamc_numeral gamc_significant(double value, int digits);

/* The whole text as a decimal number with a point and an optional exponent, or as nan or inf.
 * Surrounding spaces and hexadecimal are refused. */
bool gamc_parse_number(const char *text, double *value);

#ifdef __cplusplus
}
#endif

#endif

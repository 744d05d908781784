/* The results as a newcomer reads them on a terminal. */
#ifndef GAMC_PRINT_H
#define GAMC_PRINT_H

#include <gamc/results.h>

#include <stdbool.h>
#include <stdio.h>

/* The table, the pooled estimates, acceptance and time, and the verdict. Notes and warnings are
 * the caller's to print. */
void gamc_print_results(FILE *file, const gamc_results *results);
/* The same as a gamc_printer (gamc/sdk/output.h). */
gamc_status gamc_results_printer(FILE *file, const void *results, gamc_error *error);

/* One cell of a table on a terminal: `gap` spaces, then the text padded to `width` characters. */
void gamc_print_cell(FILE *file, int gap, const char *text, size_t width, bool is_right_aligned);

#endif

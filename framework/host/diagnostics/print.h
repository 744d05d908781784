/* The results as a newcomer reads them on a terminal. */
#ifndef GAMC_PRINT_H
#define GAMC_PRINT_H

#include <gamc/results.h>

#include <stdio.h>

/* The table, the pooled estimates, acceptance and time, and the verdict. Notes and warnings are
 * the caller's to print. */
void gamc_print_results(FILE *file, const gamc_results *results);

#endif

/* The parts of the manual that are made from the declared commands and options. Each takes the
 * place of one line in its template, and goes to standard output. */
#ifndef GAMC_MANUAL_H
#define GAMC_MANUAL_H

#include "programs/cli/command.h"

gamc_status gamc_print_man_commands(gamc_invocation *call, gamc_error *error);
gamc_status gamc_print_completion_words(gamc_invocation *call, gamc_error *error);
gamc_status gamc_print_option_tables(gamc_invocation *call, gamc_error *error);

#endif

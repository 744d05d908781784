/* SIGINT, SIGTERM and SIGPIPE. Signals belong to the process, so this module's state is global. */
#ifndef GAMC_SIGNALS_H
#define GAMC_SIGNALS_H

#include <gamc/gamc.h>

#include <stdbool.h>

void gamc_catch_signals(void);
/* From now on SIGINT and SIGTERM interrupt this context. With NULL they end the program at once, as
 * a second SIGINT always does. */
void gamc_interrupt_on_signal(gamc_context *context);
/* The last of those two to have come, or 0. */
int gamc_caught_signal(void);
/* SIGPIPE ends nothing. This tells whether it came. */
bool gamc_pipe_broke(void);

#endif

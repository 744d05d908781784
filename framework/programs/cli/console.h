/* Standard error and signals: notes, warnings, errors and progress. There is one of each to a
 * process, so their state is the program's only global state. */
#ifndef GAMC_CONSOLE_H
#define GAMC_CONSOLE_H

#include "host/run/job.h"

/* Shows the journal's texts as they come. `quiet` hides notes and progress. Notes are held back
 * until they are released, as gamc_run_watched does, so that a refusal stands alone. */
void gamc_console_attach(gamc_journal *journal, bool quiet);
void gamc_console_release_notes(void);
void gamc_console_error(const gamc_error *error);

/* gamc_job_run with progress shown, and with SIGINT and SIGTERM stopping the chains in order. */
gamc_status gamc_run_watched(gamc_job *job, gamc_error *error);

/* Outside gamc_run_watched those signals end the program at once, as does a second SIGINT. */
void gamc_catch_signals(void);
int gamc_caught_signal(void);
/* SIGPIPE ends nothing. This tells whether it came. */
bool gamc_pipe_broke(void);
const atomic_int *gamc_interrupt_flag(void);

#endif

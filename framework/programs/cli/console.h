/* Notes, warnings, errors and progress on standard error. A process has one of those, so this
 * module's state is global. */
#ifndef GAMC_CONSOLE_H
#define GAMC_CONSOLE_H

#include "host/system/journal.h"

#include <gamc/gamc.h>

/* Shows the journal's texts as they come. `quiet` hides notes and progress. Notes are held back
 * until they are released, as sampling does, so that a refusal stands alone. */
void gamc_console_attach(gamc_journal *journal, bool quiet);
void gamc_console_release_notes(void);
void gamc_console_error(const gamc_error *error);

/* Between these two, progress is shown, and SIGINT and SIGTERM interrupt the context. The second
 * passes `status` on, and makes a failure of GAMC_INTERRUPTED. */
void gamc_console_begin_sampling(gamc_context *context);
gamc_status gamc_console_end_sampling(gamc_status status, gamc_error *error);

#endif

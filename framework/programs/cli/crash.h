/* The message of a process in which a plugin crashes or exits: which plugin, and which chain.
 * Signals belong to the process, so this module's state is global. */
#ifndef GAMC_CRASH_H
#define GAMC_CRASH_H

#include <gamc/gamc.h>

/* [main thread] Calls `work(argument)`. Meanwhile such an end of any of the context's threads is
 * explained on standard error, and the signal then takes its usual course. So is a plugin that
 * leaves an interrupt unanswered. */
void gamc_watch_for_crashes(gamc_context *context, void (*work)(void *argument), void *argument);
/* A sentence to add to the message, which must last as long as the watch. */
void gamc_advise_on_crash(const char *advice);

#endif

/* The last words of a process in which a plugin crashes or exits: which plugin, and which chain.
 * Signals belong to the process, so this module's state is global. */
#ifndef GAMC_CRASH_H
#define GAMC_CRASH_H

#include "host/chain/chain.h"
#include "host/system/activity.h"

#include <pthread.h>

/* [main thread] From now on, until it is called with NULL, such an end is explained on standard
 * error. The signal then takes its usual course. */
void gamc_watch_for_crashes(const gamc_plan *plan);
/* A sentence to add to the message, which must last as long as the watch. */
void gamc_advise_on_crash(const char *advice);

/* If `thread` is working on a chain, it says on standard error which plugin it is in. */
void gamc_name_hung_plugin(pthread_t thread);

/* Calls `work` with a second stack ready, on which an overflow of the first can be reported. */
void gamc_with_spare_stack(void (*work)(void *context), void *context);

#endif

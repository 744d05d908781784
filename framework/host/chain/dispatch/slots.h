/* Inside the dispatcher: which thread may work, and the helpers that fill the slots left. Each
 * function is called with the dispatcher's lock, unless it says otherwise. */
#ifndef GAMC_SLOTS_H
#define GAMC_SLOTS_H

#include "host/chain/dispatch/dispatcher.h"

void gamc_wake_if_answered(gamc_dispatcher *self, gamc_request *request);
/* Free slots go first to the threads that have their answers, as each will soon ask for more. Then
 * they go to the oldest request: to its own thread, and to helpers. `awake_helpers` will look at
 * the queue without being woken. */
void gamc_hand_out_slots(gamc_dispatcher *self, uint32_t awake_helpers);
/* Evaluates the calling thread's request until it is answered. Between two pieces it gives its slot
 * to any thread that waits for one, so that this thread's next points join the queue sooner. */
void gamc_work_on_own_request(gamc_dispatcher *self, gamc_request *request);

#endif

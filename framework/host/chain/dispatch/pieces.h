/* Inside the dispatcher: its queue of requests, and the way of a piece from claim to answer. Each
 * function is called with the dispatcher's lock, unless it says otherwise. */
#ifndef GAMC_PIECES_H
#define GAMC_PIECES_H

#include "host/chain/dispatch/dispatcher.h"

void gamc_time_piece(gamc_dispatcher *self, gamc_query query, uint32_t count, double seconds);

bool gamc_is_wanted(const gamc_request *request, uint32_t point);
bool gamc_is_answered(const gamc_request *request);

void gamc_enqueue(gamc_dispatcher *self, gamc_request *request);
/* The request must have a point left to claim. It leaves the queue with its last. */
gamc_piece gamc_claim_piece(gamc_dispatcher *self, gamc_request *request);
/* No further point is claimed. The status that counts is the first point's, as in a plain loop. */
void gamc_fail_request(gamc_dispatcher *self, gamc_request *request, uint32_t point,
                       gamc_status status, const gamc_error *error);

/* Without the lock: adds the answers to the request's log, if they were expensive. */
gamc_status gamc_log_piece(gamc_dispatcher *self, gamc_piece piece, gamc_error *error);
void gamc_end_piece(gamc_dispatcher *self, gamc_piece piece, gamc_status status,
                    const gamc_error *error);
/* Without the lock: answers it in this process or a worker, and logs it. */
gamc_status gamc_evaluate_piece(gamc_dispatcher *self, gamc_piece piece, void *workspace,
                                gamc_error *error);

#endif

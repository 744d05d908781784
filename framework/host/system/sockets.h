/* Whole messages over a local stream socket. No call raises SIGPIPE, or ends on a signal. */
#ifndef GAMC_SOCKETS_H
#define GAMC_SOCKETS_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

typedef enum gamc_reception { GAMC_RECEIVED, GAMC_CLOSED, GAMC_TOO_LATE } gamc_reception;

/* As fork, with a socket between the two processes, of which each gets its end in `socket`. On a
 * failure it gives minus errno. */
pid_t gamc_fork_with_socket(int *socket);

/* Two parts as one message, so that the other end wakes once. False where it has closed. */
bool gamc_send_all(int socket, const void *head, size_t head_size, const void *body,
                   size_t body_size);
/* `deadline` is in the time of gamc_wall_seconds, and may be infinite. */
gamc_reception gamc_receive_all(int socket, void *bytes, size_t size, double deadline);

/* A number, and with it an open file, or -1 for none. */
bool gamc_send_with_file(int socket, int number, int file);
bool gamc_receive_with_file(int socket, int *number, int *file);

#endif

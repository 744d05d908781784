/* The two places for a child kernel. */
#ifndef GAMC_SEAT_H
#define GAMC_SEAT_H

typedef enum seat { GEOMETRIC, ADAPTIVE, SEAT_COUNT } seat;

#endif

/* Reading velocity files as the radial-velocity model does, without a fit. */
#ifndef TESTS_VELOCITIES_H
#define TESTS_VELOCITIES_H

#include "astronomy/data/observations.h"
#include "support/suite.h"

/* All of it lasts until the test ends. */
typedef struct reading {
    gamc_status status;
    observations data;
    const char *said; /* "where: message" of a refusal; or else the notes and warnings */
} reading;

/* `options` are the model's, as in "data: star.csv, velocity_unit: km/s". */
reading read_with(const char *options);
/* Writes star.txt, and reads it with any further options. */
reading read_content(const char *content, const char *options);

#endif

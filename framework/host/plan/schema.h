/* The declared options as a JSON Schema, so that an editor can check and complete a pipeline. */
#ifndef GAMC_SCHEMA_H
#define GAMC_SCHEMA_H

#include "host/plan/loader.h"

#include <stdio.h>

gamc_status gamc_print_schema(FILE *file, const gamc_catalogue *plugins, gamc_error *error);

#endif

#ifndef GAMC_MODEL_JSON_DATA_H
#define GAMC_MODEL_JSON_DATA_H

#include <gamc/sdk/data.h>
#include <gamc/sdk/text.h>

gamc_status gamc_parse_json_data(gamc_arena *arena, const gamc_text_file *file, gamc_data *data,
                                 gamc_error *error);

#endif

/* The words of a header line: names, units, and what is neither. */
#ifndef GAMC_SDK_TABLE_NAMES_H
#define GAMC_SDK_TABLE_NAMES_H

#include "reader.h"

/* As gamc_split_line, keeping a unit with its name: "RV (m / s)" is one cell between blanks. */
const fields *gamc_split_names(reader *self, const char *text, char separator);
/* Joins neighbours, such as "RV" and "error", that make an expected name, until `width` are left.
 * Only for a line that was split at blanks. */
void gamc_join_expected(reader *self, size_t width);

const char *gamc_without_brackets(gamc_arena *arena, const char *text);
/* Parts "RV [m/s]" into a name and a unit. */
void gamc_name_column(gamc_arena *arena, const char *cell, gamc_column *column);
size_t gamc_count_expected(const reader *self, const fields *line);
bool gamc_is_prose(const fields *line);

typedef enum annotation { ANNOTATION_NONE, ANNOTATION_UNITS, ANNOTATION_TYPES } annotation;

/* Whether the line gives the columns' units or types. If so it is left split in self->fields. */
annotation gamc_find_annotation(reader *self, const source_line *line);
/* Gives the columns the units of such a line, if it is clear which is whose. */
bool gamc_take_units(reader *self, const source_line *line);

#endif

#include "support/comparison.h"

#include <math.h>

json_t *compare(const char *pipeline) {
    write_file("compare.yaml", pipeline);
    REQUIRE_STATUS(RUN_HOST("compare", "compare.yaml", "--output", "out", "--force"), 0);
    return read_json("out/table.json");
}

const json_t *compared_row(const json_t *table, size_t row) {
    const json_t *entry = json_array_get(json_object_get(table, "samplers"), row);
    REQUIRE(entry);
    return entry;
}

double compared_value(const json_t *table, size_t row, const char *field) {
    const json_t *value = json_object_get(compared_row(table, row), field);
    REQUIRE(value);
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

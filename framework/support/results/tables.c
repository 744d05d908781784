#include "support/results/tables.h"

#include "support/results/lookup.h"
#include "support/text/words.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define PREFIX "table."
#define COLUMNS ".columns"

enum { FACT_NAME_SIZE = 3 * GAMC_TABLE_NAME_SIZE };

bool gamc_is_table_fact(const gamc_fact *fact) {
    return strncmp(fact->name, PREFIX, strlen(PREFIX)) == 0;
}

static const gamc_fact *find(const gamc_chain_result *chain, const char *name) {
    return gamc_fact_named(chain->fact_count, chain->facts, name);
}

static void name_cell(char *name, const char *table, uint32_t row, const char *column) {
    snprintf(name, FACT_NAME_SIZE, PREFIX "%s.%u.%s", table, row + 1, column);
}

static const gamc_fact *find_cell(const gamc_result_table *table, uint32_t row, uint32_t column) {
    char name[FACT_NAME_SIZE];
    name_cell(name, table->name, row, table->columns[column]);
    return find(table->chain, name);
}

/* The length of the table's name, if the fact lists its columns. Otherwise 0. */
static size_t heading_length(const gamc_fact *fact) {
    if (!fact->text || !gamc_is_table_fact(fact)) {
        return 0;
    }
    const char *name = fact->name + strlen(PREFIX);
    const size_t length = strcspn(name, ".");
    return length < GAMC_TABLE_NAME_SIZE && strcmp(name + length, COLUMNS) == 0 ? length : 0;
}

static void read_table(const gamc_chain_result *chain, const gamc_fact *heading,
                       gamc_result_table *table) {
    *table = (gamc_result_table){.chain = chain};
    memcpy(table->name, heading->name + strlen(PREFIX), heading_length(heading));
    for (const char *at = heading->text; *at && table->column_count < GAMC_MOST_TABLE_COLUMNS;) {
        const size_t length = strcspn(at, " ");
        snprintf(table->columns[table->column_count++], GAMC_TABLE_NAME_SIZE, "%.*s", (int)length,
                 at);
        at += length + strspn(at + length, " ");
    }
    char name[FACT_NAME_SIZE];
    snprintf(name, sizeof name, PREFIX "%s.caption", table->name);
    const gamc_fact *caption = find(chain, name);
    table->caption = caption && caption->text ? caption->text : "";
    while (table->column_count > 0 && find_cell(table, table->row_count, 0)) {
        table->row_count++;
    }
}

/* Each task of a job array has the same tables, so the first chain that has any speaks for all. */
bool gamc_result_table_at(const gamc_results *results, uint32_t index, gamc_result_table *table) {
    uint32_t seen = 0;
    for (uint32_t c = 0; seen == 0 && c < results->run->chain_count; c++) {
        const gamc_chain_result *chain = &results->chains[c];
        for (uint32_t i = 0; i < chain->fact_count; i++) {
            if (heading_length(&chain->facts[i]) > 0 && seen++ == index) {
                read_table(chain, &chain->facts[i], table);
                return true;
            }
        }
    }
    return false;
}

gamc_fact gamc_result_cell(const gamc_result_table *table, uint32_t row, uint32_t column) {
    const gamc_fact *cell = find_cell(table, row, column);
    return cell ? *cell : (gamc_fact){.value = NAN};
}

bool gamc_is_flag_column(const char *column) {
    return gamc_listed("picked|converged", column);
}

const char *gamc_result_cell_text(const gamc_result_table *table, uint32_t row, uint32_t column,
                                  gamc_numeral *room) {
    enum { DIGITS = 6, FEW_DIGITS = 3, ERROR_DIGITS = 2, DECIMALS = 3 };
    const gamc_fact cell = gamc_result_cell(table, row, column);
    const char *name = table->columns[column];
    if (cell.text) {
        return cell.text;
    }
    if (isnan(cell.value)) {
        return "-";
    }
    if (gamc_is_flag_column(name)) {
        return cell.value != 0.0 ? "yes" : "no";
    }
    if (strcmp(name, "log_evidence") == 0) {
        *room = gamc_fixed(cell.value, DECIMALS);
    } else if (strcmp(name, "probability") == 0) {
        *room = gamc_significant(cell.value, FEW_DIGITS);
    } else if (cell.value == rint(cell.value)) {
        *room = gamc_exact(cell.value);
    } else {
        *room = gamc_significant(cell.value, strcmp(name, "error") == 0 ? ERROR_DIGITS : DIGITS);
    }
    return room->text;
}

void gamc_begin_table(const gamc_fact_sink *sink, const char *name, const char *caption,
                      const char *columns) {
    char key[FACT_NAME_SIZE];
    snprintf(key, sizeof key, PREFIX "%s.caption", name);
    sink->add(sink->context, &(gamc_fact){key, caption, NAN, NAN});
    snprintf(key, sizeof key, PREFIX "%s" COLUMNS, name);
    sink->add(sink->context, &(gamc_fact){key, columns, NAN, NAN});
}

void gamc_add_table_cell(const gamc_fact_sink *sink, const char *name, uint32_t row,
                         const char *column, const char *text, double value) {
    char key[FACT_NAME_SIZE];
    name_cell(key, name, row, column);
    sink->add(sink->context, &(gamc_fact){key, text, value, NAN});
}

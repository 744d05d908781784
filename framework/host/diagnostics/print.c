#include "print.h"
#include "support/results/display.h"
#include "support/results/estimates.h"
#include "support/results/search_results.h"
#include "support/results/tables.h"
#include "support/results/verdict.h"
#include "support/text/characters.h"

#include <gamc/sdk/escape.h>

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    NAME_COLUMN,
    LABEL_COLUMN,
    UNIT_COLUMN,
    FIRST_CELL,
    COLUMN_COUNT = FIRST_CELL + GAMC_TABLE_COLUMNS,
    GAP = 2
};

typedef struct table_row {
    gamc_arena arena;
    const char *texts[COLUMN_COUNT];
    bool doubtful;
} table_row;

/* Row 0 is the heading. */
static void fill_row(const gamc_results *results, const gamc_estimate *estimates, uint32_t number,
                     table_row *row) {
    gamc_arena_free(&row->arena);
    if (number == 0) {
        *row = (table_row){.texts = {"parameter", "group", "unit"}};
        for (int i = 0; i < GAMC_TABLE_COLUMNS; i++) {
            row->texts[FIRST_CELL + i] = gamc_column_heading(i);
        }
        return;
    }
    const gamc_estimate shown = gamc_in_suitable_unit(&estimates[number - 1]);
    *row = (table_row){.texts = {shown.about.name, shown.label ? shown.label : "",
                                 shown.about.unit ? shown.about.unit : ""},
                       .doubtful = gamc_falls_short(results, &shown.summary)};
    for (int i = 0; i < GAMC_TABLE_COLUMNS; i++) {
        row->texts[FIRST_CELL + i] = gamc_column_text(&row->arena, &shown, i);
    }
}

void gamc_print_cell(FILE *file, int gap, const char *text, size_t width, bool is_right_aligned) {
    const int padding = (int)(width - gamc_text_length(text));
    fprintf(file, "%*s", gap + (is_right_aligned ? padding : 0), "");
    gamc_write_plain_text(file, text);
    fprintf(file, "%*s", is_right_aligned ? 0 : padding, "");
}

static void print_row(FILE *file, const table_row *row, const size_t *widths) {
    for (int i = 0; i < COLUMN_COUNT; i++) {
        if (widths[i] > 0) {
            gamc_print_cell(file, i > 0 ? GAP : 0, row->texts[i], widths[i], i >= FIRST_CELL);
        }
    }
    fputs(row->doubtful ? "  !\n" : "\n", file);
}

static bool has_row(const gamc_results *results, uint32_t number) {
    return number == 0 || gamc_is_shown(results, number - 1);
}

static void print_table(FILE *file, const gamc_results *results, const gamc_estimate *estimates) {
    const uint32_t count = gamc_quantity_count(results->run);
    size_t widths[COLUMN_COUNT] = {0};
    bool has_units = false;
    bool has_labels = false;
    uint32_t hidden = 0;
    bool has_upper_limits = false;
    table_row row = {0};
    for (uint32_t number = 0; number <= count; number++) {
        if (!has_row(results, number)) {
            hidden++;
            continue;
        }
        fill_row(results, estimates, number, &row);
        has_labels |= number > 0 && row.texts[LABEL_COLUMN][0] != '\0';
        has_units |= number > 0 && row.texts[UNIT_COLUMN][0] != '\0';
        has_upper_limits |= number > 0 && gamc_upper_limit(&estimates[number - 1]) > 0.0;
        for (int i = 0; i < COLUMN_COUNT; i++) {
            const size_t length = gamc_text_length(row.texts[i]);
            widths[i] = length > widths[i] ? length : widths[i];
        }
    }
    widths[UNIT_COLUMN] *= has_units;
    widths[LABEL_COLUMN] *= has_labels;
    for (uint32_t number = 0; number <= count; number++) {
        if (has_row(results, number)) {
            fill_row(results, estimates, number, &row);
            print_row(file, &row, widths);
        }
    }
    if (hidden > 0) {
        fprintf(file, "The model hides %u more value%s, which the verdict covers too.\n", hidden,
                hidden == 1 ? "" : "s");
    }
    gamc_arena_free(&row.arena);
    if (has_upper_limits) {
        fputs("\nA value with \"<\" is consistent with zero, and lies below that with 95% "
              "probability.\n",
              file);
    }
}

static void print_modes(FILE *file, const gamc_results *results) {
    const uint32_t count = gamc_mode_count(results);
    if (count < 2) {
        return;
    }
    fprintf(file, "\nThe posterior has %u modes, and the table is over them all:\n", count);
    for (uint32_t k = 0; k < count; k++) {
        const gamc_weighed_mode mode = gamc_mode_at(results, k);
        char text[3 * GAMC_NUMBER_TEXT_SIZE];
        const gamc_fact weight = {.value = mode.weight, .error = mode.error};
        fprintf(file, "  weight %s%s", gamc_fact_text(&weight, text), mode.peak ? " at " : "");
        gamc_write_plain_text(file, mode.peak ? mode.peak : "");
        fputc('\n', file);
    }
}

static void print_estimates(FILE *file, const gamc_results *results) {
    const char *before = "\n";
    for (uint32_t i = 0; i < results->estimate_count; i++) {
        char text[3 * GAMC_NUMBER_TEXT_SIZE];
        if (gamc_is_mode_fact(&results->estimates[i])) {
            continue;
        }
        fputs(before, file);
        gamc_write_plain_text(file, results->estimates[i].name);
        fputs(": ", file);
        gamc_write_plain_text(file, gamc_fact_text(&results->estimates[i], text));
        fputc('\n', file);
        before = "";
    }
}

/* Row 0 is the heading. */
static const char *text_in(const gamc_result_table *table, uint32_t row, uint32_t column,
                           gamc_numeral *room) {
    return row == 0 ? table->columns[column] : gamc_result_cell_text(table, row - 1, column, room);
}

static void print_result_table(FILE *file, const gamc_result_table *table) {
    size_t widths[GAMC_MOST_TABLE_COLUMNS] = {0};
    gamc_numeral room;
    for (uint32_t row = 0; row <= table->row_count; row++) {
        for (uint32_t column = 0; column < table->column_count; column++) {
            const size_t length = gamc_text_length(text_in(table, row, column, &room));
            widths[column] = length > widths[column] ? length : widths[column];
        }
    }
    fputc('\n', file);
    gamc_write_plain_text(file, table->caption);
    fputs(table->row_count > 0 ? "\n" : "\n  None.\n", file);
    for (uint32_t row = 0; table->row_count > 0 && row <= table->row_count; row++) {
        for (uint32_t column = 0; column < table->column_count; column++) {
            gamc_print_cell(file, GAP, text_in(table, row, column, &room), widths[column], true);
        }
        fputc('\n', file);
    }
}

static void print_evaluations(FILE *file, const gamc_effort *effort) {
    if (effort->densities == GAMC_UNKNOWN_COUNT) {
        return;
    }
    fprintf(file, "Evaluations: %" PRIu64 " of the density", effort->densities);
    if (effort->gradients > 0) {
        fprintf(file, ", %" PRIu64 " with the gradient", effort->gradients);
    }
    if (effort->metrics > 0) {
        fprintf(file, ", %" PRIu64 " with the metric", effort->metrics);
    }
    fputs(".\n", file);
}

static void print_effort(FILE *file, const gamc_results *results) {
    const gamc_totals totals = gamc_totals_of(results);
    const gamc_effort effort = gamc_effort_of(results);
    const uint32_t chains = results->run->chain_count;
    fprintf(file, "\n%u chain%s of %" PRIu64 " draw%s", chains, chains == 1 ? "" : "s",
            totals.draws, totals.draws == 1 ? "" : "s");
    if (gamc_mode_count(results) > 0) {
        fprintf(file, " after one search for them all and %" PRIu64 " steps of tuning",
                totals.warmup);
    } else if (totals.warmup > 0) {
        fprintf(file, " after %" PRIu64 " warm-up steps", totals.warmup);
    }
    if (!isnan(totals.acceptance)) {
        fprintf(file, ", acceptance %s", gamc_fixed(totals.acceptance, 2).text);
    }
    fputs(".\n", file);
    if (!isnan(totals.warmup_seconds + totals.sampling_seconds)) {
        fputs("CPU time: ", file);
        if (!isnan(results->setup_seconds)) {
            fprintf(file, "%s s set-up, ", gamc_significant(results->setup_seconds, 2).text);
        }
        if (effort.search_seconds > 0.0) {
            fprintf(file, "%s s search, ", gamc_significant(effort.search_seconds, 2).text);
        }
        fprintf(file, "%s s warm-up, %s s sampling.\n",
                gamc_significant(totals.warmup_seconds, 2).text,
                gamc_significant(totals.sampling_seconds, 2).text);
    }
    print_evaluations(file, &effort);
}

void gamc_print_results(FILE *file, const gamc_results *results) {
    gamc_arena arena = {0};
    const gamc_estimate *estimates = gamc_estimates_of(&arena, results);
    if (estimates) {
        print_table(file, results, estimates);
    } else {
        fputs("There is not enough memory for the table.\n", file);
    }
    gamc_arena_free(&arena);
    print_modes(file, results);
    print_estimates(file, results);
    gamc_result_table table;
    for (uint32_t i = 0; gamc_result_table_at(results, i, &table); i++) {
        print_result_table(file, &table);
    }
    print_effort(file, results);
    const gamc_verdict verdict = gamc_verdict_on(results);
    bool marked = false;
    for (uint32_t i = 0; i < gamc_quantity_count(results->run); i++) {
        marked |= gamc_falls_short(results, &results->summaries[i]);
    }
    fprintf(file, "\n%s.\n%s%s\n", verdict.headline, verdict.reason,
            marked ? " See the rows marked \"!\"." : "");
    if (verdict.caveat) {
        fprintf(file, "%s\n", verdict.caveat);
    }
}

gamc_status gamc_results_printer(FILE *file, const void *results, gamc_error *error) {
    (void)error;
    gamc_print_results(file, results);
    return GAMC_OK;
}

/* A column of labels as groups. They are numbered in sorted order, so the order of the rows changes
 * nothing, and groups that are numbered from 1 keep their numbers. */
#include "../autodiff/graph.h"
#include "data_details.h"
#include "labels.h"
#include "recorded.h"
#include "support/text/words.h"

#include <gamc/sdk/format.h>

#include <stdlib.h>

typedef struct labelled_row {
    const char *label;
    double number; /* infinite for a label that is none */
    size_t row;
} labelled_row;

static int by_label(const void *left, const void *right) {
    const labelled_row *a = left;
    const labelled_row *b = right;
    if (a->number != b->number) {
        return a->number < b->number ? -1 : 1;
    }
    return strcmp(a->label, b->label);
}

static gamc_status read_label(recorded_model *model, const gamc_datum *column, labelled_row *own,
                              gamc_error *error) {
    if (model->data.is_table) {
        const size_t index = (size_t)(column - model->data.variables);
        own->label = gamc_copy_text(&model->arena, gamc_table_cell(&model->table, own->row, index));
        if (!own->label[0]) {
            return GAMC_REFUSE(error, gamc_table_where(&model->table, own->row),
                               "this row has no label under '%s', so it is in no group",
                               column->name);
        }
        /* NA may be a country, or a gap. */
        if (gamc_table_missing(&model->table, own->row, index)) {
            gamc_log(model->host, GAMC_LOG_WARNING,
                     "%s: '%s' under '%s' is taken for the label of a group. If it marks a missing "
                     "value, take those rows out.",
                     model->data.path, own->label, column->name);
        }
    } else {
        own->label = gamc_copy_text(&model->arena, gamc_exact(column->values[own->row]).text);
    }
    if (!gamc_parse_number(own->label, &own->number) || !isfinite(own->number)) {
        own->number = HUGE_VAL;
    }
    return GAMC_OK;
}

static void log_grouping(recorded_model *model, const grouping *groups) {
    enum { MOST_LISTED = 12 };
    const char *list = "";
    for (size_t k = 0; k < groups->count && k < MOST_LISTED; k++) {
        list = gamc_print_text(&model->arena, "%s%s%s", list, k > 0 ? ", " : "",
                               gamc_excerpt(&model->arena, groups->labels[k]));
    }
    gamc_log(model->host, GAMC_LOG_NOTE, "'%s' has %zu group%s, in this order: %s%s",
             groups->column->name, groups->count, groups->count == 1 ? "" : "s", list,
             groups->count > MOST_LISTED ? ", ..." : "");
}

/* A slip of typing makes a group of its own, and so does a spreadsheet's row of totals. `forms` has
 * room for the groups. */
static void warn_of_slips(recorded_model *model, const grouping *groups, labelled_row *forms) {
    const char *path = model->data.path;
    const char *name = groups->column->name;
    for (size_t k = 0; k < groups->count; k++) {
        forms[k] = (labelled_row){gamc_plain_label(&model->arena, groups->labels[k]), .row = k};
    }
    const size_t last = groups->column->count - 1;
    const char *last_form = forms[(size_t)groups->numbers[last] - 1].label;
    if (gamc_listed("total|totals|total:|grandtotal|sum|mean|average", last_form)) {
        gamc_log(model->host, GAMC_LOG_WARNING,
                 "%s: the last row has '%s' under '%s', and is taken for data. If it sums up the "
                 "others, take it out.",
                 path, groups->row_labels[last], name);
    }
    qsort(forms, groups->count, sizeof *forms, by_label);
    for (size_t k = 1; k < groups->count; k++) {
        if (by_label(&forms[k - 1], &forms[k]) == 0) {
            gamc_log(
                model->host, GAMC_LOG_WARNING,
                "%s: '%s' and '%s' under '%s' are taken for two groups. If they are one, spell "
                "them alike.",
                path, groups->labels[forms[k - 1].row], groups->labels[forms[k].row], name);
            return;
        }
    }
}

/* macOS stores an accent apart from its letter, and most other systems store the two as one. */
static void warn_of_accents(recorded_model *model, const grouping *groups) {
    enum { MOST_COMPARED = 100 }; /* each is set against all the others */
    size_t compared = 0;
    for (size_t k = 0; k < groups->count && compared < MOST_COMPARED; k++) {
        if (!gamc_has_combining_mark(groups->labels[k])) {
            continue;
        }
        compared++;
        for (size_t other = 0; other < groups->count; other++) {
            if (other != k && gamc_may_compose_to(groups->labels[k], groups->labels[other])) {
                gamc_log(model->host, GAMC_LOG_WARNING,
                         "%s: '%s' and '%s' under '%s' are taken for two groups. The first has an "
                         "accent as a character of its own. If they are one, spell them alike "
                         "(Unicode's form NFC).",
                         model->data.path, groups->labels[k], groups->labels[other],
                         groups->column->name);
                return;
            }
        }
    }
}

static gamc_status read_grouping(recorded_model *model, const char *name, grouping *groups,
                                 gamc_error *error) {
    gamc_arena *arena = &model->arena;
    GAMC_TRY(model->data.is_table ? gamc_find_variable(&model->data, name, &groups->column, error)
                                  : gamc_find_datum(&model->data, name, &groups->column, error));
    const size_t count = groups->column->count;
    labelled_row *rows = gamc_allocate(arena, count, sizeof *rows);
    groups->asked = gamc_copy_text(arena, name);
    groups->labels = gamc_allocate(arena, count, sizeof *groups->labels);
    groups->row_labels = gamc_allocate(arena, count, sizeof *groups->row_labels);
    groups->numbers = gamc_doubles(arena, count);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t i = 0; i < count; i++) {
        rows[i].row = i;
        GAMC_TRY(read_label(model, groups->column, &rows[i], error));
    }
    qsort(rows, count, sizeof *rows, by_label);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || by_label(&rows[i - 1], &rows[i]) != 0) {
            groups->labels[groups->count++] = rows[i].label;
        }
        groups->row_labels[rows[i].row] = groups->labels[groups->count - 1];
        groups->numbers[rows[i].row] = (double)groups->count;
    }
    log_grouping(model, groups);
    warn_of_slips(model, groups, rows);
    warn_of_accents(model, groups);
    return gamc_arena_check(arena, error);
}

const grouping *gamc_ad_find_grouping(gamc_tape *tape, const char *name) {
    const recording *state = recording_of(tape);
    for (size_t k = 0; k < state->model->grouping_count; k++) {
        if (strcmp(state->model->groupings[k].asked, name) == 0) {
            return &state->model->groupings[k];
        }
    }
    recorded_model *model = state->unfinished;
    if (!model) {
        gamc_tape_refuse(tape, NULL, "read the groups '%s' outside any branch on ad_value", name);
        return NULL;
    }
    grouping groups = {0};
    gamc_error error;
    if (!gamc_ad_require_data(tape, name)) {
        return NULL;
    }
    if (read_grouping(model, name, &groups, &error) != GAMC_OK) {
        gamc_tape_refuse(tape, error.where, "%s", error.message);
        return NULL;
    }
    grouping *all = gamc_grow(&model->arena, model->groupings, model->grouping_count, sizeof *all);
    if (!all) {
        return NULL;
    }
    model->groupings = all;
    all[model->grouping_count] = groups;
    return &all[model->grouping_count++];
}

size_t gamc_ad_group_count(gamc_tape *tape, const char *name) {
    const grouping *groups = gamc_ad_find_grouping(tape, name);
    return groups ? groups->count : 1;
}

ad_var gamc_ad_groups(gamc_tape *tape, const char *name) {
    const grouping *groups = gamc_ad_find_grouping(tape, name);
    if (!groups) {
        return ad_of(NAN);
    }
    const ad_var numbers = ad_constants(tape, groups->column->count, groups->numbers);
    if (numbers.node) {
        numbers.node->name = groups->column->name;
        numbers.node->where = groups->column->where;
    }
    return numbers;
}

ad_var gamc_ad_by_group(gamc_tape *tape, ad_var values, const char *name) {
    const recording *state = recording_of(tape);
    const grouping *groups = gamc_ad_find_grouping(tape, name);
    if (!groups) {
        return ad_of(NAN);
    }
    if (ad_length(values) != groups->count) {
        return gamc_tape_refuse(tape, groups->column->where,
                                "'%s' has %zu groups, and %s has %zu values. Take its length from "
                                "ad_group_count.",
                                name, groups->count, gamc_ad_name(values), ad_length(values));
    }
    recorded_model *model = state->unfinished;
    for (const entry *own = state->now.reported.last; model && !model->arena.failed && own;
         own = own->previous) {
        for (size_t k = 0; values.node && own->value.node == values.node && k < groups->count;
             k++) {
            model->descriptions[own->first_value + k].display.label = groups->labels[k];
        }
    }
    return ad_gather(tape, values, gamc_ad_groups(tape, name));
}

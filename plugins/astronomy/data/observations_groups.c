/* A column that is not in use may still sort the rows into stars, into instruments, or into good
 * and bad. Its name or its words tell where they can, and otherwise the velocities do. */
#include "observations_names.h"
#include "observations_offsets.h"
#include "sdk/table/details.h"
#include "support/text/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_CODE = 20, /* instruments are numbered from 0 or 1; S/N and seconds are larger */
    LINES_LISTED = 10
};

/* Groups differ if chance would part them so once in 30,000 files, and their offsets remove this
 * much of the variance. */
static const double sure_significance = 4.0;
static const double least_explained = 0.15;
/* They agree if chance parts them more once in 200, and the rough fit is close enough to have shown
 * an offset: within this many typical uncertainties. */
static const double chance_significance = 2.6;
static const double closest_scatter = 3.0;
/* A group with more of the rows than this is the rule, and the others are exceptions. */
static const double ruling_share = 0.8;

typedef struct group {
    const char *label;
    size_t size;
    size_t first; /* in the file's kept rows */
    interval times;
} group;

typedef struct grouping {
    const data_file *file;
    size_t column;
    size_t count;
    group *groups;
    size_t *of_row;
} grouping;

typedef struct labelled_row {
    const char *label;
    size_t index;
} labelled_row;

/* In any case, as `select` compares them. */
static int by_label(const void *first, const void *second) {
    const labelled_row *a = first;
    const labelled_row *b = second;
    size_t same = 0;
    while (a->label[same] && gamc_lower(a->label[same]) == gamc_lower(b->label[same])) {
        same++;
    }
    const int order = gamc_lower(a->label[same]) - gamc_lower(b->label[same]);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

static grouping make_grouping(const data_file *file, size_t column, gamc_arena *arena) {
    labelled_row *rows = gamc_allocate(arena, file->count, sizeof *rows);
    grouping made = {.file = file,
                     .column = column,
                     .groups = gamc_allocate(arena, file->count, sizeof *made.groups),
                     .of_row = gamc_allocate(arena, file->count, sizeof *made.of_row)};
    if (arena->failed) {
        return made;
    }
    for (size_t i = 0; i < file->count; i++) {
        rows[i] = (labelled_row){gamc_table_cell(&file->table, file->rows[i].row, column), i};
    }
    qsort(rows, file->count, sizeof *rows, by_label);
    for (const labelled_row *at = rows; at < rows + file->count; at++) {
        const double time = file->rows[at->index].time;
        if (at == rows || !gamc_same_word(at->label, at[-1].label)) {
            made.groups[made.count++] = (group){at->label, 0, at->index, {time, time}};
        }
        group *own = &made.groups[made.count - 1];
        own->size++;
        own->times = (interval){fmin(own->times.low, time), fmax(own->times.high, time)};
        made.of_row[at->index] = made.count - 1;
    }
    return made;
}

static const gamc_column *column_of(const grouping *self) {
    return &self->file->table.columns[self->column];
}

static const char *place_of(const grouping *self, size_t index) {
    return gamc_table_where(&self->file->table, self->file->rows[index].row);
}

static const group *largest_group(const grouping *self) {
    const group *largest = self->groups;
    for (const group *at = self->groups; at < self->groups + self->count; at++) {
        if (at->size > largest->size || (at->size == largest->size && at->first < largest->first)) {
            largest = at;
        }
    }
    return largest;
}

static bool is_blank_group(const grouping *self, const group *one) {
    return gamc_table_missing(&self->file->table, self->file->rows[one->first].row, self->column);
}

/* Text as it is written in a pipeline. */
static const char *as_yaml(gamc_arena *arena, const char *text) {
    const size_t length = strlen(text);
    if (length > 0 && !strpbrk(text, ",:#[]{}&*!|>'\"%@`?~\t") && *text != '-' &&
        !gamc_same_word(text, "null")) {
        return text;
    }
    char *quoted = gamc_allocate(arena, 2 * length + sizeof "''", 1);
    if (!quoted) {
        return "";
    }
    char *end = quoted;
    for (*end++ = '\''; *text; text++) {
        *end++ = *text;
        if (*text == '\'') {
            *end++ = '\'';
        }
    }
    *end = '\'';
    return quoted;
}

/* The column's name, or its number where the name would not find it. */
static const char *column_key(const grouping *self) {
    const gamc_table *table = &self->file->table;
    const char *name = column_of(self)->name;
    size_t found = GAMC_NO_COLUMN;
    if (*name && find_column(table, name, &found) && found == self->column) {
        return as_yaml(table->arena, name);
    }
    return gamc_print_text(table->arena, "%zu", self->column + 1);
}

static const char *selection(const grouping *self, const group *kept) {
    gamc_arena *arena = self->file->table.arena;
    return gamc_print_text(arena, "`select: {%s: %s}`", column_key(self),
                           as_yaml(arena, kept->label));
}

/* The option that gives the column this part in its own file, and in no other. */
static const char *assignment(const grouping *self, const char *part) {
    const data_file *file = self->file;
    gamc_arena *arena = file->table.arena;
    const char *own = gamc_print_text(arena, "{%s: %s}", part, column_key(self));
    if (file->file_count == 1) {
        return gamc_print_text(arena, "`columns: %s`", own);
    }
    const char *list = "";
    for (size_t i = 0; i < file->file_count; i++) {
        list = gamc_print_text(arena, "%s%s%s", list, i ? ", " : "", i == file->index ? own : "{}");
    }
    return gamc_print_text(arena, "`columns: [%s]`", list);
}

static const char *label_of(const grouping *self, const group *one) {
    return gamc_excerpt(self->file->table.arena, one->label);
}

static void warn_of_stars(const grouping *self) {
    const group *first = NULL;
    const group *second = NULL;
    size_t count = 0;
    for (size_t i = 0; i < self->file->count; i++) {
        const group *own = &self->groups[self->of_row[i]];
        if (own->first == i && !is_blank_group(self, own)) {
            count++;
            first = first ? first : own;
            if (!second && !same_but_for_spelling(first->label, own->label)) {
                second = own;
            }
        }
    }
    if (first && second) {
        gamc_log(self->file->host, GAMC_LOG_WARNING,
                 "%s: the rows are fitted as one star, though %s sorts them into %zu groups, such "
                 "as \"%s\" and \"%s\"; to keep one, say %s, or if they are one star, %s",
                 place_of(self, second->first), gamc_table_label(&self->file->table, self->column),
                 count, label_of(self, first), label_of(self, second), selection(self, first),
                 assignment(self, "ignore"));
    }
}

/* `cause` follows the column's name. */
static void warn_of_exceptions(const grouping *self, const group *usual, const char *cause) {
    const data_file *file = self->file;
    const gamc_table *table = &file->table;
    const char *lines = "";
    size_t first = 0;
    size_t count = 0;
    for (size_t i = 0; i < file->count; i++) {
        if (&self->groups[self->of_row[i]] != usual && count++ < LINES_LISTED) {
            first = count == 1 ? i : first;
            lines = gamc_print_text(table->arena, "%s%s%zu", lines, count > 1 ? ", " : "",
                                    gamc_table_line_number(table, file->rows[i].row));
        }
    }
    gamc_log(file->host, GAMC_LOG_WARNING,
             "%s: %s marks %zu row%s with \"%s\"%s, on line%s %s%s%s; marked rows are fitted like "
             "the rest. To leave them out, say %s; to keep them, %s",
             place_of(self, first), gamc_table_label(table, self->column), count,
             count > 1 ? "s" : "", label_of(self, &self->groups[self->of_row[first]]),
             self->count > 2 ? " or the like" : "", count > 1 ? "s" : "", lines,
             count > LINES_LISTED ? ", ..." : "", cause, selection(self, usual),
             assignment(self, "ignore"));
}

static void warn_of_groups(const grouping *self, const char *cause) {
    const data_file *file = self->file;
    const group *largest = largest_group(self);
    if ((double)largest->size > ruling_share * (double)file->count && largest->size < file->count &&
        file->count - largest->size <= LINES_LISTED) {
        warn_of_exceptions(self, largest, cause);
        return;
    }
    gamc_log(
        file->host, GAMC_LOG_WARNING,
        "%s: %s sorts the rows into %zu groups that are fitted with one offset%s. If they are "
        "instruments, say %s; to keep one group, such as one star, %s; if they belong together, "
        "%s",
        gamc_table_header_place(&file->table), gamc_table_label(&file->table, self->column),
        self->count, cause, assignment(self, "instrument"), selection(self, largest),
        assignment(self, "ignore"));
}

static bool names_stars(const grouping *self) {
    size_t designations = 0;
    for (size_t k = 0; k < self->count; k++) {
        designations += is_star_designation(self->groups[k].label);
    }
    /* A different name in every row is that of the spectrum. */
    const bool unique = self->count == self->file->count && self->count > FEW_LABELS;
    return !unique && (is_star_name(column_of(self)->name) || 2 * designations > self->count);
}

/* The rows that a column of flags passes, or NULL if it is no such column. */
static const group *unflagged_group(const grouping *self) {
    const char *passing = passing_flags(column_of(self)->name);
    bool flags = passing != NULL;
    for (size_t k = 0; k < self->count; k++) {
        flags = flags || is_word_of_rejection(self->groups[k].label);
    }
    if (!flags || self->count > FEW_LABELS) {
        return NULL;
    }
    for (const group *at = self->groups; at < self->groups + self->count; at++) {
        if (gamc_listed(passing ? passing : "", at->label) ||
            gamc_listed("ok|good|pass|passed|valid", at->label)) {
            return at;
        }
    }
    return largest_group(self);
}

/* The largest magnitude in a column of whole numbers. Infinite for any other. */
static double largest_whole_number(const data_file *file, size_t column) {
    double largest = 0.0;
    for (size_t i = 0; i < file->count; i++) {
        double value = 0.0;
        gamc_error unreadable;
        if (gamc_table_number(&file->table, file->rows[i].row, column, 0, &value, &unreadable) ==
                GAMC_OK &&
            value != floor(value)) {
            return INFINITY;
        }
        largest = fmax(largest, fabs(value));
    }
    return largest;
}

/* How the groups lie in time, and in the file. */
typedef struct arrangement {
    bool successive; /* one ends before the next begins */
    bool nightly;    /* each lies within a day */
    bool stacked;    /* they are blocks of the file that cover the same times, as in a survey */
} arrangement;

static arrangement arrangement_of(const grouping *self) {
    const data_file *file = self->file;
    double covered = 0.0;
    double longest = 0.0;
    for (const group *at = self->groups; at < self->groups + self->count; at++) {
        covered += at->times.high - at->times.low;
        longest = fmax(longest, at->times.high - at->times.low);
    }
    size_t blocks = 1;
    for (size_t i = 1; i < file->count; i++) {
        blocks += self->of_row[i] != self->of_row[i - 1];
    }
    const interval times = time_range(file);
    const bool successive = covered < times.high - times.low;
    return (arrangement){.successive = successive,
                         .nightly = successive && longest < 1.0,
                         .stacked = !successive && blocks == self->count};
}

/* Larger numbers that change with the era are codes too, unless they are all round, as exposure
 * times are, or years. */
static bool holds_codes(const grouping *self, arrangement layout) {
    enum { ROUND_STEP = 10, FIRST_YEAR = 1950, LAST_YEAR = 2100 };
    const double largest = largest_whole_number(self->file, self->column);
    if (self->count > FEW_LABELS || isinf(largest)) {
        return false;
    }
    bool rounded = true;
    for (size_t k = 0; k < self->count; k++) {
        rounded = rounded && strtol(self->groups[k].label, NULL, 10) % ROUND_STEP == 0;
    }
    const bool years = largest > FIRST_YEAR && largest < LAST_YEAR;
    return largest <= LARGEST_CODE || (layout.successive && !rounded && !years);
}

/* Labels get a warning unless their groups are seen to agree. Quantities, such as exposure times,
 * get one only if their groups are seen to differ. */
static void judge_by_velocities(const grouping *self, rough_motion *motion, gamc_arena *lasting,
                                gamc_arena *scratch) {
    const data_file *file = self->file;
    const arrangement layout = arrangement_of(self);
    const bool words = column_of(self)->kind == GAMC_COLUMN_TEXT;
    const bool many = self->count > FEW_LABELS;
    const bool labels = !is_condition_name(column_of(self)->name) &&
                        (words || layout.stacked || holds_codes(self, layout));
    const bool tells_time = layout.successive && (many || (layout.nightly && !words));
    if (tells_time) {
        return;
    }
    if (!motion->file) {
        *motion = fit_rough_motion(file, lasting);
    }
    if (lasting->failed) {
        return;
    }
    const group_contrast found = contrast_groups(motion, self->of_row, scratch);
    if (!found.splits_instruments) {
        return;
    }
    const bool differ = found.significance > sure_significance &&
                        found.explained > least_explained &&
                        found.scatter_without > motion->typical_sigma;
    /* An offset between eras passes for a long orbit, and a survey's stars each have their own. */
    const bool agree = found.significance < chance_significance && !layout.successive &&
                       !(many && layout.stacked) &&
                       found.scatter_with < closest_scatter * motion->typical_sigma;
    if (differ) {
        warn_of_groups(self, gamc_print_text(scratch,
                                             ", though their velocities differ: offsets of their "
                                             "own cut a rough fit's scatter from %.3g to %.3g m/s",
                                             found.scatter_without, found.scatter_with));
    } else if (labels && !agree) {
        warn_of_groups(self, "");
    } else if (labels) {
        gamc_log(file->host, GAMC_LOG_NOTE,
                 "%s: %s sorts the rows into %zu groups, whose velocities agree", file->table.path,
                 gamc_table_label(&file->table, self->column), self->count);
    }
}

static void judge_column(const data_file *file, size_t column, rough_motion *motion,
                         gamc_arena *lasting, gamc_arena *scratch) {
    const grouping self = make_grouping(file, column, scratch);
    if (self.count < 2) {
        return;
    }
    const group *unflagged = unflagged_group(&self);
    const bool repeats_labels = 2 * self.count <= file->count;
    if (names_stars(&self)) {
        warn_of_stars(&self);
    } else if (unflagged) {
        warn_of_exceptions(&self, unflagged, "");
    } else if (repeats_labels && !(file->one_instrument && self.count <= FEW_LABELS)) {
        judge_by_velocities(&self, motion, lasting, scratch);
    }
}

/* A measured quantity, with many values that are not whole, makes no groups. */
static bool may_group(const data_file *file, size_t column) {
    const gamc_column *about = &file->table.columns[column];
    if (is_taken(file, column) || file->ignored[column] ||
        gamc_declaration_of(&file->table, column)->auxiliary) {
        return false;
    }
    if (about->kind == GAMC_COLUMN_EMPTY) {
        return passing_flags(about->name) != NULL; /* "*" may be a flag, and no missing value */
    }
    return about->kind != GAMC_COLUMN_NUMBERS || is_star_name(about->name) ||
           count_labels(&file->table, column) <= FEW_LABELS ||
           isfinite(largest_whole_number(file, column));
}

gamc_status check_unused_columns(const data_file *file, gamc_error *error) {
    gamc_arena lasting = {0};
    rough_motion motion = {0};
    bool failed = false;
    for (size_t column = 0; column < file->table.column_count && !failed; column++) {
        gamc_arena scratch = {0};
        if (may_group(file, column)) {
            judge_column(file, column, &motion, &lasting, &scratch);
        }
        failed = scratch.failed || lasting.failed;
        gamc_arena_free(&scratch);
    }
    gamc_arena_free(&lasting);
    return failed ? gamc_out_of_memory(error) : GAMC_OK;
}

/* The estimates and the priors as tables for a paper: a plain `tabular`, or AASTeX's `deluxetable`.
 * Neither needs a package. */
#include "support/results/display.h"
#include "support/results/estimates.h"
#include "support/results/search_results.h"
#include "support/results/symbols.h"
#include "support/results/verdict.h"

#include <gamc/sdk/escape.h>

#include <math.h>
#include <stdlib.h>

/* What AASTeX's page holds beside a table's notes. A shorter table floats, and stays whole. */
enum { LINES_A_PAGE = 46 };

typedef struct row {
    gamc_description about;
    const gamc_estimate *estimate; /* NULL for a value that is not reported */
    size_t place, group_place;     /* group_place is that of its group's first row */
} row;

typedef struct table {
    gamc_arena arena;
    FILE *file;
    const gamc_results *results;
    bool is_aastex, is_of_priors;
    size_t count;
    row *rows;
    bool has_meanings, has_units, has_upper_limits, has_defaults;
} table;

static const char *group_of(const row *own) {
    return own->about.group ? own->about.group : "";
}

static int by_place(const row *a, const row *b) {
    return (a->place > b->place) - (a->place < b->place);
}

static int by_group_name(const void *left, const void *right) {
    const int order = strcmp(group_of(left), group_of(right));
    return order != 0 ? order : by_place(left, right);
}

static int by_group_place(const void *left, const void *right) {
    const row *a = left;
    const row *b = right;
    const int order = (a->group_place > b->group_place) - (a->group_place < b->group_place);
    return order != 0 ? order : by_place(a, b);
}

static int by_name(const void *left, const void *right) {
    return strcmp(((const gamc_estimate *)left)->about.name,
                  ((const gamc_estimate *)right)->about.name);
}

static void add_row(table *self, const gamc_description *about, const gamc_estimate *estimate) {
    self->rows[self->count] = (row){*about, estimate, .place = self->count};
    self->count++;
    self->has_meanings |= about->meaning != NULL;
    self->has_units |= about->unit != NULL;
    self->has_upper_limits |= estimate && gamc_upper_limit(estimate) > 0.0;
    self->has_defaults |= self->is_of_priors && about->flags & GAMC_DESCRIPTION_DEFAULT_PRIOR;
}

/* In the order of the descriptions, and then the quantities that have none. */
static void list_estimates(table *self, gamc_descriptions all) {
    const uint32_t count = gamc_quantity_count(self->results->run);
    gamc_estimate *sorted = gamc_estimates_of(&self->arena, self->results);
    bool *listed = gamc_allocate(&self->arena, count, sizeof *listed);
    if (!sorted || !listed) {
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        sorted[i] = gamc_in_suitable_unit(&sorted[i]);
    }
    qsort(sorted, count, sizeof *sorted, by_name);
    for (uint32_t i = 0; i < all.count + count; i++) {
        const gamc_description *about = i < all.count ? &all.items[i] : NULL;
        const gamc_estimate key = {
            .about.name =
                about ? about->name : gamc_quantities(self->results->run)[i - all.count].name};
        const gamc_estimate *found = bsearch(&key, sorted, count, sizeof key, by_name);
        const bool is_shown = about || gamc_is_shown(self->results, i - all.count);
        if (found && is_shown && !listed[found - sorted]) {
            listed[found - sorted] = true;
            add_row(self, &found->about, found);
        } else if (!found && about &&
                   about->flags & (GAMC_DESCRIPTION_FIXED | GAMC_DESCRIPTION_MEASURED)) {
            add_row(self, about, NULL);
        }
    }
}

static gamc_status list_rows(table *self, gamc_error *error) {
    const gamc_descriptions all = gamc_descriptions_of(self->results);
    self->rows =
        gamc_allocate(&self->arena, (size_t)all.count + gamc_quantity_count(self->results->run),
                      sizeof *self->rows);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    for (uint32_t i = 0; self->is_of_priors && i < all.count; i++) {
        if (gamc_has_prior(&all.items[i])) {
            add_row(self, &all.items[i], NULL);
        }
    }
    if (!self->is_of_priors) {
        list_estimates(self, all);
    }
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    qsort(self->rows, self->count, sizeof *self->rows, by_group_name);
    for (row *own = self->rows; own < self->rows + self->count; own++) {
        const bool follows = own > self->rows && strcmp(group_of(own), group_of(own - 1)) == 0;
        own->group_place = follows ? own[-1].group_place : own->place;
    }
    qsort(self->rows, self->count, sizeof *self->rows, by_group_place);
    return GAMC_OK;
}

/* Within mathematics. */
static void write_number(FILE *file, const char *text) {
    const char *exponent = strchr(text, 'e');
    if (strchr(text, 'n')) {
        fprintf(file, strstr(text, "inf") ? "%s\\infty" : "%s\\cdots", *text == '-' ? "-" : "");
    } else if (exponent) {
        fprintf(file, "%.*s \\times 10^{%ld}", (int)(exponent - text), text,
                strtol(exponent + 1, NULL, 10));
    } else {
        fputs(text, file);
    }
}

/* Within mathematics. */
static void write_with_limits(FILE *file, const gamc_statement *stated) {
    const bool is_even = strcmp(stated->above.text, stated->below.text) == 0;
    fputs(stated->is_upper_limit ? "<{" : "{", file);
    write_number(file, stated->value.text);
    fputc('}', file);
    if (*stated->above.text) {
        fputs(is_even ? " \\pm " : "^{+", file);
        write_number(file, stated->above.text);
    }
    if (!is_even) {
        fputs("}_{-", file);
        write_number(file, stated->below.text);
        fputc('}', file);
    }
}

/* A value under a thousandth shares a power of ten with its limits. */
static void write_estimate(FILE *file, const gamc_estimate *estimate) {
    const double size = fmax(fabs(estimate->summary.q05), fabs(estimate->summary.q95));
    const int power = size > 1e-300 && size < 1e-3 ? (int)floor(log10(size)) : 0;
    const gamc_estimate scaled = gamc_scale_estimate(estimate, pow(10.0, -power));
    const gamc_statement stated = gamc_state_estimate(&scaled);
    const bool is_bracketed = power != 0 && *stated.above.text;
    fputs(is_bracketed ? "$(" : "$", file);
    write_with_limits(file, &stated);
    fputs(is_bracketed ? ")" : "", file);
    if (power != 0) {
        fprintf(file, " \\times 10^{%d}", power);
    }
    fputc('$', file);
}

static void write_number_between(FILE *file, const char *before, const char *number,
                                 const char *after) {
    fprintf(file, "%s$", before);
    write_number(file, number);
    fprintf(file, "$%s", after);
}

static void write_prior(FILE *file, const gamc_description *about) {
    const gamc_prior_words words = gamc_prior_in_words(&about->prior);
    gamc_write_latex_text(file, words.family);
    for (uint32_t i = 0; i < words.count; i++) {
        fprintf(file, "%s%s", i == 0 ? " (" : ", ", words.names[i]);
        write_number_between(file, " ", words.numbers[i].text, i + 1 == words.count ? ")" : "");
    }
    if (*words.lower.text) {
        write_number_between(file, *words.upper.text ? ", " : ", above ", words.lower.text, "");
    }
    if (*words.upper.text) {
        write_number_between(file, *words.lower.text ? " to " : ", below ", words.upper.text, "");
    }
    fputs(about->flags & GAMC_DESCRIPTION_DEFAULT_PRIOR ? "\\,$^\\dagger$" : "", file);
}

static void write_value(const table *self, const row *own) {
    if (own->about.flags & (GAMC_DESCRIPTION_FIXED | GAMC_DESCRIPTION_MEASURED)) {
        write_number_between(self->file, "", gamc_described_value(&own->about).text,
                             own->about.flags & GAMC_DESCRIPTION_FIXED ? " (fixed)" : "");
    } else if (own->estimate) {
        write_estimate(self->file, own->estimate);
    } else {
        write_prior(self->file, &own->about);
    }
}

static int column_count(const table *self) {
    return 2 + self->has_meanings + self->has_units;
}

static void write_rows(const table *self) {
    FILE *file = self->file;
    for (const row *own = self->rows; own < self->rows + self->count; own++) {
        const bool opens_group = own->place == own->group_place;
        if (opens_group && own > self->rows) {
            fputs("\\noalign{\\smallskip}\n", file);
        }
        if (opens_group && own->about.group) {
            fprintf(file, "\\multicolumn{%d}{l}{\\textit{", column_count(self));
            gamc_write_latex_text(file, own->about.group);
            fputs("}} \\\\\n", file);
        }
        fputs(own->about.group ? "\\quad " : "", file);
        gamc_write_latex_symbol(file, &own->about);
        if (own->estimate && own->estimate->label) {
            fputs(" (", file);
            gamc_write_latex_text(file, own->estimate->label);
            fputc(')', file);
        }
        if (self->has_meanings) {
            fputs(" & ", file);
            gamc_write_latex_text(file, own->about.meaning ? own->about.meaning : "");
        }
        fputs(" & ", file);
        write_value(self, own);
        if (self->has_units) {
            fputs(" & ", file);
            gamc_write_latex_unit(file, &own->about);
        }
        fputs(own + 1 < self->rows + self->count || !self->is_aastex ? " \\\\\n" : "\n", file);
    }
}

static void write_sentence(FILE *file, const char *text) {
    gamc_write_latex_text(file, text);
    fputc('\n', file);
}

static void write_notes(const table *self) {
    FILE *file = self->file;
    const gamc_descriptions all = gamc_descriptions_of(self->results);
    if (self->is_of_priors) {
        fputs(self->count == 0 ? "The model does not state its priors.\n" : "", file);
        fputs(self->has_defaults ? "$^\\dagger$The default.\n" : "", file);
    } else {
        fputs(self->results->converged ? "" : "\\textbf{The run has not converged.}\n", file);
        write_sentence(file, "Values are posterior medians, with the central 68.3% interval.");
    }
    if (self->has_upper_limits) {
        write_sentence(file, "Upper limits are at 95% probability.");
    }
    if (!self->is_of_priors && gamc_mode_count(self->results) > 1) {
        fprintf(file, "The posterior has %u modes, and the values are over them all.\n",
                gamc_mode_count(self->results));
    }
    for (uint32_t i = 0; i < all.convention_count; i++) {
        write_sentence(file, all.conventions[i]);
    }
}

static void write_headings(const table *self, const char *form) {
    fprintf(self->file, form, "Parameter");
    const char *const headings[] = {self->has_meanings ? "Description" : NULL,
                                    self->is_of_priors ? "Prior" : "Value",
                                    self->has_units ? "Unit" : NULL};
    for (size_t i = 0; i < sizeof headings / sizeof *headings; i++) {
        if (headings[i]) {
            fputs(" & ", self->file);
            fprintf(self->file, form, headings[i]);
        }
    }
}

static size_t line_count(const table *self) {
    size_t lines = self->count;
    for (const row *own = self->rows; own < self->rows + self->count; own++) {
        lines += own->place == own->group_place;
    }
    return lines;
}

static void write_table(const table *self) {
    FILE *file = self->file;
    const int columns = column_count(self);
    fprintf(file, "%% %s.\n", gamc_verdict_on(self->results).headline);
    if (self->is_aastex) {
        fputs(line_count(self) > LINES_A_PAGE ? "\\startlongtable\n" : "", file);
        fprintf(file, "\\begin{deluxetable*}{%.*s}\n\\tabletypesize{\\footnotesize}\n", columns,
                "llll");
        fprintf(file, "\\tablecaption{%s\\label{tab:%s}}\n\\tablehead{",
                self->is_of_priors ? "Priors" : "Fitted parameters",
                self->is_of_priors ? "priors" : "parameters");
        write_headings(self, "\\multicolumn{1}{l}{%s}");
        fputs("}\n\\startdata\n", file);
        write_rows(self);
        fputs("\\enddata\n\\tablecomments{", file);
        write_notes(self);
        fputs("}\n\\end{deluxetable*}\n", file);
        return;
    }
    fprintf(file, "{\\renewcommand{\\arraystretch}{1.2}%%\n\\begin{tabular}{%.*s}\n\\hline\n",
            columns, "llll");
    write_headings(self, "%s");
    fputs(" \\\\\n\\hline\n", file);
    write_rows(self);
    fputs("\\hline\n\\end{tabular}}\n\\par\\smallskip{\\footnotesize\\noindent\n", file);
    write_notes(self);
    fputs("\\par}\n", file);
}

static gamc_status print(table self, gamc_error *error) {
    const gamc_status status = list_rows(&self, error);
    if (status == GAMC_OK) {
        write_table(&self);
    }
    gamc_arena_free(&self.arena);
    return status;
}

gamc_status gamc_print_summary_latex(FILE *file, const void *results, gamc_error *error) {
    return print((table){.file = file, .results = results}, error);
}

gamc_status gamc_print_summary_aastex(FILE *file, const void *results, gamc_error *error) {
    return print((table){.file = file, .results = results, .is_aastex = true}, error);
}

gamc_status gamc_print_priors_latex(FILE *file, const void *results, gamc_error *error) {
    return print((table){.file = file, .results = results, .is_of_priors = true}, error);
}

gamc_status gamc_print_priors_aastex(FILE *file, const void *results, gamc_error *error) {
    return print((table){.file = file, .results = results, .is_aastex = true, .is_of_priors = true},
                 error);
}

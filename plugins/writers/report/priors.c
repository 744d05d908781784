/* What the model states beside its draws: its priors, its facts of the data, and its conventions.
 */
#include "report.h"
#include "support/results/descriptions.h"

enum { MOST_ROWS = 500, UNFOLDED_ROWS = 40, MOST_CONVENTIONS = 20 };

static bool is_measured(const gamc_description *about) {
    return about->flags & GAMC_DESCRIPTION_MEASURED;
}

static size_t count_rows(gamc_descriptions all, bool (*is_wanted)(const gamc_description *)) {
    size_t count = 0;
    for (uint32_t i = 0; i < all.count; i++) {
        count += is_wanted(&all.items[i]);
    }
    return count;
}

/* A column that would be empty in every row is left out. */
typedef struct columns {
    bool group, meaning, unit;
} columns;

static columns columns_in_use(gamc_descriptions all, bool (*is_wanted)(const gamc_description *)) {
    columns used = {0};
    for (uint32_t i = 0; i < all.count; i++) {
        const gamc_description *about = &all.items[i];
        if (is_wanted(about)) {
            used.group |= about->group && *about->group;
            used.meaning |= about->meaning && *about->meaning;
            used.unit |= about->unit && *about->unit;
        }
    }
    return used;
}

static void write_heading(FILE *file, bool is_used, const char *text) {
    if (is_used) {
        write_element(file, "<th class=\"words\">", text, "</th>");
    }
}

static void write_cell(FILE *file, bool is_used, const char *text) {
    if (is_used) {
        write_element(file, "<td class=\"words\">", text, "</td>");
    }
}

static void write_row(const report *page, columns used, const gamc_description *about) {
    FILE *file = page->file;
    write_element(file, "<tr><th>", about->name, "</th>");
    write_cell(file, used.group, about->group);
    write_cell(file, used.meaning, about->meaning);
    write_element(
        file, "<td class=\"words\">",
        is_measured(about) ? gamc_described_value(about).text : gamc_prior_text(page->arena, about),
        about->flags & GAMC_DESCRIPTION_DEFAULT_PRIOR ? " <i>(default)</i></td>" : "</td>");
    write_cell(file, used.unit, about->unit);
    fputs("</tr>\n", file);
}

static void write_rows(const report *page, const char *id, const char *heading,
                       bool (*is_wanted)(const gamc_description *)) {
    const gamc_descriptions all = gamc_descriptions_of(page->results);
    const size_t count = count_rows(all, is_wanted);
    FILE *file = page->file;
    if (count == 0) {
        return;
    }
    if (count > UNFOLDED_ROWS) {
        fprintf(file, "<details><summary>Show %zu of the %zu</summary>\n",
                count < MOST_ROWS ? count : MOST_ROWS, count);
    }
    const columns used = columns_in_use(all, is_wanted);
    fprintf(file, "<div class=\"scroll\"><table id=\"%s\"><thead><tr><th>name</th>", id);
    write_heading(file, used.group, "of");
    write_heading(file, used.meaning, "meaning");
    write_heading(file, true, heading);
    write_heading(file, used.unit, "unit");
    fputs("</tr></thead><tbody>\n", file);
    size_t written = 0;
    for (uint32_t i = 0; i < all.count && written < MOST_ROWS; i++) {
        if (is_wanted(&all.items[i])) {
            write_row(page, used, &all.items[i]);
            written++;
        }
    }
    fprintf(file, "</tbody></table></div>\n%s", count > UNFOLDED_ROWS ? "</details>\n" : "");
}

void write_conventions(const report *page) {
    const gamc_descriptions all = gamc_descriptions_of(page->results);
    for (uint32_t i = 0; i < all.convention_count && i < MOST_CONVENTIONS; i++) {
        write_element(page->file, i == 0 ? "<p id=\"conventions\">" : " ", all.conventions[i], "");
    }
    fputs(all.convention_count > 0 ? "</p>\n" : "", page->file);
    write_rows(page, "measured", "value", is_measured);
}

void write_priors(const report *page) {
    if (count_rows(gamc_descriptions_of(page->results), gamc_has_prior) > 0) {
        fputs("<h2>Priors</h2>\n", page->file);
        write_rows(page, "priors", "prior", gamc_has_prior);
    }
}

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

static void write_row(const report *page, const gamc_description *about) {
    FILE *file = page->file;
    write_element(file, "<tr><th>", about->name, "</th>");
    write_element(file, "<td class=\"words\">", about->group, "</td>");
    write_element(file, "<td class=\"words\">", about->meaning, "</td>");
    write_element(
        file, "<td class=\"words\">",
        is_measured(about) ? gamc_described_value(about).text : gamc_prior_text(page->arena, about),
        about->flags & GAMC_DESCRIPTION_DEFAULT_PRIOR ? " <i>(default)</i></td>" : "</td>");
    write_element(file, "<td class=\"words\">", about->unit, "</td></tr>\n");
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
    fprintf(file,
            "<div class=\"scroll\"><table id=\"%s\"><thead><tr><th>name</th><th "
            "class=\"words\">of</th><th class=\"words\">meaning</th><th class=\"words\">%s</th><th "
            "class=\"words\">unit</th></tr></thead><tbody>\n",
            id, heading);
    size_t written = 0;
    for (uint32_t i = 0; i < all.count && written < MOST_ROWS; i++) {
        if (is_wanted(&all.items[i])) {
            write_row(page, &all.items[i]);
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

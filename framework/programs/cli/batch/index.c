/* The index as CSV and as HTML. The rows are read one at a time, once to order them and once for
 * each file. */
#include "batch.h"

#include <gamc/sdk/escape.h>
#include <gamc/sdk/format.h>
#include <gamc/sdk/output.h>

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_COLUMNS = 240 };

typedef struct entry {
    const batch_star *star;
    int urgency; /* the least comes first */
} entry;

typedef struct listing {
    gamc_arena arena;
    const batch *all;
    batch_counts counts;
    size_t count;
    entry *entries;
    size_t name_count;
    const char *names[MOST_COLUMNS]; /* of the values that any star has */
} listing;

static const char *text_in(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static const char *message_at(const json_t *row, size_t i) {
    const char *text = json_string_value(json_array_get(json_object_get(row, "messages"), i));
    return text ? text : "";
}

static size_t message_count(const json_t *row) {
    return json_array_size(json_object_get(row, "messages"));
}

static void note_names(listing *self, const json_t *values) {
    for (size_t i = 0; i < json_array_size(values) && self->name_count < MOST_COLUMNS; i++) {
        const char *name = text_in(json_array_get(values, i), "name");
        size_t at = 0;
        while (at < self->name_count && strcmp(self->names[at], name) != 0) {
            at++;
        }
        if (at == self->name_count) {
            self->names[self->name_count++] = gamc_copy_text(&self->arena, name);
        }
    }
}

static int by_urgency(const void *left, const void *right) {
    const entry *a = left;
    const entry *b = right;
    if (a->urgency != b->urgency) {
        return a->urgency - b->urgency;
    }
    const int order = strverscmp(a->star->name, b->star->name);
    return order != 0 ? order : strcmp(a->star->folder, b->star->folder);
}

static void survey(listing *self) {
    for (const batch_star *star = self->all->stars; star < self->all->stars + self->all->count;
         star++) {
        json_t *row = load_row(self->all, star);
        if (!row) {
            self->counts.undone++;
            continue;
        }
        const row_status status = status_of_row(row);
        const bool is_clean = status == ROW_CONVERGED && message_count(row) == 0;
        self->counts.by_status[status]++;
        self->counts.warned += status == ROW_CONVERGED && !is_clean;
        self->counts.stopped += json_is_true(json_object_get(row, "stopped"));
        self->entries[self->count++] = (entry){star, (int)status + is_clean};
        note_names(self, json_object_get(row, "values"));
        json_decref(row);
    }
    qsort(self->entries, self->count, sizeof *self->entries, by_urgency);
}

static void print_csv_number(FILE *file, const json_t *number) {
    fprintf(file, ",%s", json_is_number(number) ? gamc_exact(json_number_value(number)).text : "");
}

/* A value's own name heads its median. */
static const char *const value_keys[] = {"q50", "q16", "q84", "upper_limit"};
enum { VALUE_KEYS = sizeof value_keys / sizeof *value_keys };

static void print_csv_row(FILE *file, const listing *self, const batch_star *star,
                          const json_t *row) {
    gamc_arena arena = {0};
    const row_status status = status_of_row(row);
    const char *messages = "";
    for (size_t i = 0; i < message_count(row); i++) {
        messages =
            gamc_print_text(&arena, "%s%s%s", messages, i > 0 ? " | " : "", message_at(row, i));
    }
    const char *const texts[] = {star->name, row_status_words[status], star->file, star->folder};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        gamc_write_csv_text(file, texts[i]);
        fputc(',', file);
    }
    fprintf(file, "%" PRIu64 ",%zu", star->seed,
            status >= ROW_NOT_CONVERGED ? message_count(row) : 0);
    print_csv_number(file, json_object_get(row, "modes"));
    print_csv_number(file, json_object_get(row, "log_evidence"));
    const json_t *values = json_object_get(row, "values");
    for (size_t column = 0; column < self->name_count; column++) {
        size_t at = 0;
        while (at < json_array_size(values) &&
               strcmp(text_in(json_array_get(values, at), "name"), self->names[column]) != 0) {
            at++;
        }
        for (size_t k = 0; k < VALUE_KEYS; k++) {
            print_csv_number(file, json_object_get(json_array_get(values, at), value_keys[k]));
        }
    }
    fputc(',', file);
    gamc_write_csv_text(file, messages);
    fputc('\n', file);
    gamc_arena_free(&arena);
}

typedef void row_printer(FILE *file, const listing *self, const batch_star *star,
                         const json_t *row);

static void print_rows(FILE *file, const listing *self, row_printer *print) {
    for (const entry *own = self->entries; own < self->entries + self->count; own++) {
        json_t *row = load_row(self->all, own->star);
        print(file, self, own->star, row);
        json_decref(row);
    }
}

static gamc_status print_csv(FILE *file, const void *context, gamc_error *error) {
    (void)error;
    const listing *self = context;
    gamc_arena arena = {0};
    fputs("name,status,file,folder,seed,warnings,modes,log_evidence", file);
    for (size_t column = 0; column < self->name_count; column++) {
        for (size_t k = 0; k < VALUE_KEYS; k++) {
            fputc(',', file);
            gamc_write_csv_text(file,
                                gamc_print_text(&arena, "%s%s%s", self->names[column],
                                                k > 0 ? "_" : "", k > 0 ? value_keys[k] : ""));
        }
    }
    fputs(",message\n", file);
    print_rows(file, self, print_csv_row);
    gamc_arena_free(&arena);
    return GAMC_OK;
}

static void print_element(FILE *file, const char *before, const char *text, const char *after) {
    fputs(before, file);
    gamc_write_xml_text(file, text);
    fputs(after, file);
}

static void print_link(FILE *file, const batch_star *star, const char *name) {
    fprintf(file, "<a href=\"./%s/", star->folder);
    for (const char *at = name; *at; at++) {
        const bool is_plain = strchr("abcdefghijklmnopqrstuvwxyz0123456789./-_", *at);
        fprintf(file, is_plain ? "%c" : "%%%02X", (unsigned char)*at);
    }
    print_element(file, "\">", star->name, "</a>");
}

/* A line for each group, such as a planet. */
static void print_values(FILE *file, const json_t *row) {
    const json_t *values = json_object_get(row, "values");
    const char *group = "";
    for (size_t i = 0; i < json_array_size(values); i++) {
        const json_t *value = json_array_get(values, i);
        if (strcmp(group, text_in(value, "group")) != 0) {
            group = text_in(value, "group");
            print_element(file, i > 0 ? "<br><b>" : "<b>", group, "</b> ");
        }
        print_element(file, "<span>", text_in(value, "text"), "</span> ");
    }
    const json_int_t modes = json_integer_value(json_object_get(row, "modes"));
    if (modes > 1) {
        fprintf(file, "<br><i>These are over %lld modes.</i>", (long long)modes);
    }
}

static void print_html_row(FILE *file, const listing *self, const batch_star *star,
                           const json_t *row) {
    const row_status status = status_of_row(row);
    const bool has_results = status >= ROW_NOT_CONVERGED;
    const char *converged_class = message_count(row) > 0 ? "wary" : "good";
    const char *report = report_name(self->all);
    fprintf(file, "<tr class=\"%s\"><th>", status == ROW_CONVERGED ? converged_class : "bad");
    print_link(file, star, has_results && report ? report : STAR_LOG);
    fprintf(file, "</th><td class=\"status\">%s</td><td>", row_status_words[status]);
    print_values(file, row);
    fputs("</td><td class=\"messages\">", file);
    for (size_t i = 0; i < message_count(row); i++) {
        print_element(file, "<p>", message_at(row, i), "</p>");
    }
    fputs("</td></tr>\n", file);
}

static const char page_head[] =
    "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
    "style-src 'unsafe-inline'\">\n<link rel=\"icon\" href=\"data:,\">\n<title>Index of the "
    "stars</title>\n<style>\n"
    "body{max-width:1280px;margin:0 auto;padding:12px 16px 48px;color:#1a1a1a;background:#fff;"
    "font:15px/1.45 system-ui,sans-serif}\n"
    "h1{font-size:1.5em;margin:.8em 0 .2em}div{overflow-x:auto}a{color:#005a8c}\n"
    "table{border-collapse:collapse;width:100%;min-width:44em}\n"
    "th,td{padding:.35em .7em;text-align:left;vertical-align:top;border-bottom:1px solid #ddd}\n"
    "thead th{border-color:#777}tbody th{font-weight:500;min-width:7em;overflow-wrap:anywhere}\n"
    "b{font-weight:600}span{white-space:nowrap;margin-left:.5em}\n"
    ".status{white-space:nowrap;border-left:5px solid #0072b2}\n"
    ".wary .status{border-left-color:#e69f00;background:#fdf6e3}\n"
    ".bad .status{border-left-color:#b33c00;background:#fdece3;font-weight:600}\n"
    ".messages{width:38%;font-size:.88em;color:#444;overflow-wrap:anywhere}"
    ".messages p{margin:0 0 .4em}\n"
    "</style></head><body>\n<h1>Index of the stars</h1>\n";

static gamc_status print_html(FILE *file, const void *context, gamc_error *error) {
    (void)error;
    const listing *self = context;
    gamc_arena arena = {0};
    fputs(page_head, file);
    print_element(
        file, "<p>", counts_text(&arena, &self->counts),
        " Those that need a look come first. Values are medians with their 68% limits, or "
        "95% upper limits. <a href=\"" INDEX_CSV "\">" INDEX_CSV "</a> has every digit.</p>\n");
    fputs("<div><table><thead><tr><th>star</th><th>verdict</th><th>estimates</th><th>warnings</th>"
          "</tr></thead><tbody>\n",
          file);
    print_rows(file, self, print_html_row);
    fputs("</tbody></table></div></body></html>\n", file);
    gamc_arena_free(&arena);
    return GAMC_OK;
}

const char *counts_text(gamc_arena *arena, const batch_counts *counts) {
    size_t total = counts->undone;
    const char *parts = "";
    for (int status = ROW_STATUSES; status-- > 0;) {
        const size_t count = counts->by_status[status];
        total += count;
        if (count > 0) {
            parts = gamc_print_text(arena, "%s, %zu %s", parts, count, row_status_words[status]);
        }
        if (status == ROW_CONVERGED && counts->warned > 0) {
            parts = gamc_print_text(arena, "%s (%zu with warnings)", parts, counts->warned);
        }
    }
    if (counts->undone > 0) {
        parts = gamc_print_text(arena, "%s, %zu not yet fitted", parts, counts->undone);
    }
    return gamc_print_text(arena, "%zu star%s:%s.", total, total == 1 ? "" : "s",
                           parts + (*parts != '\0'));
}

static gamc_status write_files(listing *self, gamc_error *error) {
    const char *csv = gamc_print_text(&self->arena, "%s/" INDEX_CSV, self->all->folder);
    const char *html = gamc_print_text(&self->arena, "%s/" INDEX_HTML, self->all->folder);
    self->entries = gamc_allocate(&self->arena, self->all->count, sizeof *self->entries);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    survey(self);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    GAMC_TRY(gamc_write_whole(csv, print_csv, self, error));
    return gamc_write_whole(html, print_html, self, error);
}

gamc_status write_index(const batch *self, batch_counts *counts, gamc_error *error) {
    listing made = {.all = self};
    const gamc_status status = write_files(&made, error);
    *counts = made.counts;
    gamc_arena_free(&made.arena);
    return status;
}

/* A star's run is the pipeline with the user's --set, and then more of those. */
#include "batch.h"
#include "host/system/output_files.h"
#include "support/text/utf8.h"

#include <inttypes.h>
#include <strings.h>

static const char usual_report[] = "report.html";

typedef struct override_list {
    gamc_arena *arena;
    size_t count;
    const char **items;
} override_list;

static void add(override_list *list, const char *text) {
    const char **items = gamc_grow(list->arena, list->items, list->count, sizeof *items);
    if (items) {
        list->items = items;
        items[list->count++] = text;
    }
}

/* YAML refuses control characters, and takes some others for the end of a line. */
static bool needs_escape(uint32_t code) {
    enum { DELETE = 0x7F, LAST_CONTROL = 0x9F, LINE_END = 0x2028, PARAGRAPH_END = 0x2029 };
    enum { BYTE_ORDER_MARK = 0xFEFF, FIRST_NONCHARACTER = 0xFFFE };
    return code < ' ' || code == '"' || code == '\\' || (code >= DELETE && code <= LAST_CONTROL) ||
           code == LINE_END || code == PARAGRAPH_END || code == BYTE_ORDER_MARK ||
           code == FIRST_NONCHARACTER || code == FIRST_NONCHARACTER + 1;
}

/* As a YAML scalar that stays text. */
static const char *quoted(gamc_arena *arena, const char *text) {
    enum { LONGEST_ESCAPE = sizeof "\\u007F" - 1 };
    const char *const text_end = text + strlen(text);
    char *start = gamc_allocate(arena, LONGEST_ESCAPE * strlen(text) + sizeof "\"\"", 1);
    if (!start) {
        return "";
    }
    char *end = start;
    *end++ = '"';
    for (const char *at = text; at < text_end;) {
        uint32_t code = 0;
        const size_t length = read_utf8(at, (size_t)(text_end - at), &code);
        if (length > 0 && needs_escape(code)) {
            end += snprintf(end, LONGEST_ESCAPE + 1, "\\u%04X", code);
            at += length;
        } else {
            *end++ = *at++;
        }
    }
    *end = '"';
    return start;
}

/* The pipeline's own selection stays, but for one by the same column. */
static void add_selection(override_list *list, const batch *self, const char *name) {
    gamc_arena *arena = list->arena;
    const gamc_value *earlier = gamc_find(self->call->plan.model, "select");
    const char *rules =
        gamc_print_text(arena, "%s: %s", quoted(arena, self->column), quoted(arena, name));
    for (uint64_t i = 0; earlier && i < earlier->count; i++) {
        const gamc_value *rule = &earlier->items[i];
        if (strcasecmp(rule->name, self->column) != 0) {
            rules = gamc_print_text(arena, "%s, %s: %s", rules, quoted(arena, rule->name),
                                    quoted(arena, rule->text));
        }
    }
    add(list, gamc_print_text(arena, "model.select={%s}", rules));
}

/* The file is as the user named it, and not beside the pipeline. */
static override_list begin_with_data(gamc_arena *arena, const batch *self, const char *file) {
    override_list list = {.arena = arena};
    for (size_t i = 0; i < self->call->flag_count; i++) {
        if (strcmp(self->call->flags[i].name, "--set") == 0) {
            add(&list, self->call->flags[i].value);
        }
    }
    add(&list, gamc_print_text(arena, "model.data=%s", quoted(arena, gamc_full_path(arena, file))));
    return list;
}

const char *const *trial_overrides(gamc_arena *arena, const batch *self) {
    /* The data are not read yet, so any file that exists can stand for them. */
    override_list list = begin_with_data(arena, self, self->call->operands[0]);
    add(&list, NULL);
    return list.items;
}

static void move_paths(override_list *list, const batch *self, const batch_star *star,
                       const char *key, const gamc_value *block) {
    gamc_arena *arena = list->arena;
    for (uint64_t i = 0; block && i < block->count; i++) {
        const gamc_value *option = &block->items[i];
        if (option->type == GAMC_TYPE_OUTPUT_PATH) {
            add(list, gamc_print_text(arena, "%s.%s=%s", key, option->name,
                                      quoted(arena, star_path(arena, self, star, option->text))));
        }
    }
}

static const gamc_value *outputs_of(const batch *self) {
    const gamc_value *outputs = gamc_find(&self->call->plan.root, "output");
    return outputs && outputs->count > 0 ? outputs : NULL;
}

static bool is_report(const gamc_value *writer) {
    return strcmp(writer->plugin->name, "report") == 0;
}

static void add_outputs(override_list *list, const batch *self, const batch_star *star) {
    gamc_arena *arena = list->arena;
    const gamc_value *outputs = outputs_of(self);
    const char *title = quoted(arena, star->name);
    if (!outputs) {
        add(list,
            gamc_print_text(arena,
                            "output=[{use: summary, path: %s}, {use: report, path: %s, title: %s}]",
                            quoted(arena, star_path(arena, self, star, "summary.json")),
                            quoted(arena, star_path(arena, self, star, usual_report)), title));
    }
    for (uint64_t i = 0; outputs && i < outputs->count; i++) {
        const char *key = gamc_print_text(arena, "output.%" PRIu64, i + 1);
        move_paths(list, self, star, key, &outputs->items[i]);
        if (is_report(&outputs->items[i]) && !gamc_find(&outputs->items[i], "title")) {
            add(list, gamc_print_text(arena, "%s.title=%s", key, title));
        }
    }
}

const char *const *star_overrides(gamc_arena *arena, const batch *self, const batch_star *star) {
    override_list list = begin_with_data(arena, self, star->file);
    if (self->column) {
        add_selection(&list, self, star->name);
    }
    add(&list, gamc_print_text(arena, "run.seed=%" PRIu64, star->seed));
    add(&list, gamc_print_text(arena, "run.threads=%u", self->threads));
    move_paths(&list, self, star, "run", gamc_find(&self->call->plan.root, "run"));
    add_outputs(&list, self, star);
    add(&list, NULL);
    return list.items;
}

static bool leaves_folder(const char *path) {
    bool goes_up = false;
    for (const char *part = path; *part; part += strcspn(part, "/"), part += *part == '/') {
        goes_up |= strcspn(part, "/") == 2 && strncmp(part, "..", 2) == 0;
    }
    return goes_up || *path == '/' || *path == '~';
}

gamc_status check_outputs(const gamc_value *plan, gamc_error *error) {
    if (plan->type == GAMC_TYPE_OUTPUT_PATH && leaves_folder(plan->text)) {
        return GAMC_REFUSE(error, plan->where,
                           "every star would write to %s. In a batch, give a path within the "
                           "star's own folder, such as summary.json",
                           plan->text);
    }
    for (uint64_t i = 0; i < plan->count; i++) {
        GAMC_TRY(check_outputs(&plan->items[i], error));
    }
    return GAMC_OK;
}

const char *report_name(const batch *self) {
    const gamc_value *outputs = outputs_of(self);
    for (uint64_t i = 0; outputs && i < outputs->count; i++) {
        if (is_report(&outputs->items[i])) {
            return gamc_text(&outputs->items[i], "path");
        }
    }
    return outputs ? NULL : usual_report;
}

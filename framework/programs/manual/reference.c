/* A Markdown table of options for the pipeline, and one for each plugin. */
#include "host/plan/bind.h"
#include "programs/manual/manual.h"

enum { MOST_RECORDS = 64 };

/* The records whose fields have been spelt out for one plugin, and under which keys. */
typedef struct page {
    gamc_arena *arena;
    const gamc_option *fields[MOST_RECORDS];
    const char *keys[MOST_RECORDS];
    size_t count;
} page;

static void print_cell(const char *text) {
    for (; *text; text++) {
        if (strchr("|*<\\", *text)) {
            putchar('\\');
        }
        putchar(*text);
    }
}

static const char *key_with_fields(const page *self, const gamc_option *fields) {
    for (size_t i = 0; i < self->count; i++) {
        if (self->fields[i] == fields) {
            return self->keys[i];
        }
    }
    return NULL;
}

static const char *default_cell(gamc_arena *arena, const gamc_option *option) {
    if (option->flags & GAMC_OPTION_REQUIRED) {
        return "required";
    }
    const char *text = gamc_default_text(option);
    return text ? gamc_print_text(arena, "`%s`", text) : "";
}

static void print_rows(page *self, const char *prefix, const gamc_option *options) {
    for (const gamc_option *option = options; option && option->name; option++) {
        const char *key = gamc_print_text(self->arena, "%s%s", prefix, option->name);
        const char *earlier = key_with_fields(self, option->fields);
        const bool alternative = option != options && gamc_same_option(option - 1, option);
        printf("| `%s` | %s", key, alternative ? "or " : "");
        print_cell(gamc_describe_form(self->arena, option));
        printf("%s | %s | ", earlier ? gamc_print_text(self->arena, ", as for `%s`", earlier) : "",
               default_cell(self->arena, option));
        print_cell(option->help ? option->help : "");
        puts(" |");
        if (option->fields && !earlier) {
            const char *inner = gamc_print_text(self->arena, "%s%s", key,
                                                option->flags & GAMC_OPTION_MAP ? ".NAME" : "");
            if (self->count < MOST_RECORDS) {
                self->fields[self->count] = option->fields;
                self->keys[self->count++] = inner;
            }
            print_rows(self, gamc_print_text(self->arena, "%s.", inner), option->fields);
        }
    }
}

static void print_table(gamc_arena *arena, const gamc_option *options) {
    if (options && options->name) {
        puts("\n| Key | Takes | Default | Meaning |\n|---|---|---|---|");
        print_rows(&(page){.arena = arena}, "", options);
    }
}

static gamc_status print_plugin(gamc_arena *arena, const gamc_listing *listing, gamc_error *error) {
    printf("\n### %s\n\n", listing->name);
    print_cell(listing->plugin->summary);
    puts(".");
    print_table(arena, listing->plugin->options);
    const gamc_model_simulate *simulator = NULL;
    GAMC_TRY(gamc_find_simulator(listing->plugin, &simulator, error));
    if (simulator) {
        puts("\nUnder `simulate`:");
        print_table(arena, simulator->options);
    }
    return GAMC_OK;
}

gamc_status gamc_print_option_tables(gamc_invocation *call, gamc_error *error) {
    static const char *const headings[] = {[GAMC_KIND_MODEL] = "Models",
                                           [GAMC_KIND_KERNEL] = "Kernels",
                                           [GAMC_KIND_SCHEDULE] = "Schedules",
                                           [GAMC_KIND_WRITER] = "Writers"};
    gamc_catalogue found;
    GAMC_TRY(gamc_load_all(&call->plan.loader, &call->journal.host, &found, error));
    puts("## The pipeline");
    print_table(&call->arena, gamc_pipeline_options);
    for (uint32_t kind = GAMC_KIND_MODEL; kind <= GAMC_KIND_WRITER; kind++) {
        printf("\n## %s\n", headings[kind]);
        for (size_t i = 0; i < found.count; i++) {
            if (found.items[i].plugin->kind == kind) {
                GAMC_TRY(print_plugin(&call->arena, &found.items[i], error));
            }
        }
    }
    return GAMC_OK;
}

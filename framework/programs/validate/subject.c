#include "host/plan/bind.h"
#include "programs/validate/check.h"

#include <unistd.h>

static bool is_pipeline(const char *operand) {
    const char *dot = strrchr(operand, '.');
    return dot && (strcmp(dot, ".yaml") == 0 || strcmp(dot, ".yml") == 0);
}

static void gather(gamc_subject *subject, const gamc_value *value, size_t index) {
    if (value->plugin && gamc_is_plugin_path(value->text) && subject->count++ == index) {
        subject->options = value;
    }
    for (uint64_t i = 0; i < value->count; i++) {
        gather(subject, &value->items[i], index);
    }
}

static void from_pipeline(gamc_subject *subject, size_t index) {
    const gamc_plan_request request = {.path = subject->request->operand,
                                       .overrides = subject->request->overrides,
                                       .override_count = subject->request->override_count};
    gamc_accept_input(gamc_plan_read(&request, &subject->plan, &subject->error), &subject->error);
    gather(subject, &subject->plan.root, index);
    if (subject->count == 0) {
        subject->count = 1;
        subject->options = subject->plan.model;
    }
}

static void add_key(gamc_subject *subject, gamc_node *map, const char *key, const char *text) {
    const gamc_node item = {.shape = GAMC_NODE_SCALAR,
                            .key = key,
                            .where = map->where,
                            .text = text,
                            .from_command_line = true};
    gamc_accept_input(gamc_node_append(&subject->arena, map, item, &subject->error),
                      &subject->error);
}

static void from_plugin(gamc_subject *subject) {
    const gamc_validation *request = subject->request;
    gamc_error *error = &subject->error;
    const gamc_plugin *plugin = NULL;
    const gamc_status loaded =
        gamc_load(&subject->plan.loader, request->operand, 0, &plugin, error);
    const bool exists =
        gamc_is_plugin_path(request->operand) && access(request->operand, R_OK) == 0;
    GAMC_EXPECT(loaded == GAMC_OK || !exists, "%s", error->message);
    gamc_accept_input(loaded, error);

    gamc_node map = {.shape = GAMC_NODE_MAP, .where = request->operand};
    add_key(subject, &map, "use", request->operand);
    for (size_t i = 0; i < request->override_count; i++) {
        gamc_accept_input(gamc_apply_override(&subject->arena, &map, request->overrides[i], error),
                          error);
    }
    for (const gamc_option *option = plugin->options; option && option->name; option++) {
        if (option->type == GAMC_TYPE_OUTPUT_PATH && !gamc_node_find(&map, option->name) &&
            (option->flags & GAMC_OPTION_REQUIRED)) {
            add_key(subject, &map, option->name, option->name); /* it moves to the scratch folder */
        }
    }
    const gamc_option form[] = {{.name = gamc_kind_name(plugin->kind),
                                 .type = GAMC_TYPE_MODEL + plugin->kind - GAMC_KIND_MODEL},
                                {0}};
    gamc_binder binder = {.arena = &subject->arena, .loader = &subject->plan.loader, .folder = ""};
    gamc_value *options = gamc_check_allocate(&subject->arena, 1, sizeof *options);
    gamc_accept_input(gamc_bind(&binder, form, &map, options, error), error);
    subject->options = options;
    subject->count = 1;
}

void gamc_subject_open(gamc_subject *subject, const gamc_validation *request, size_t index) {
    subject->request = request;
    gamc_journal_open(&subject->journal);
    gamc_announce("dlopen", NULL, 0);
    if (is_pipeline(request->operand)) {
        from_pipeline(subject, index);
    } else {
        from_plugin(subject);
    }
    GAMC_EXPECT(subject->options, "%s changed during the checks", request->operand);
    subject->plugin = subject->options->plugin;
    const char *file = gamc_plugin_file(&subject->plan.loader, subject->plugin);
    file += strncmp(file, "./", 2) == 0 ? 2 : 0;
    subject->file =
        file[0] == '/' ? file : gamc_print_text(&subject->arena, "%s/%s", request->home, file);
}

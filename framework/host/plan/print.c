/* A plan back to YAML, through libyaml's emitter, which knows what needs quotes. */
#include "host/plan/bind.h"
#include "host/plan/plan.h"
#include "support/results/provenance.h"

#include <gamc/sdk/format.h>

#include <limits.h>
#include <stdlib.h>
#include <yaml.h>

/* A failure stays in the emitter, which then drops each later event. */
typedef struct printer {
    yaml_emitter_t emitter;
    yaml_event_t event;
    bool failed;
} printer;

static void emit(printer *out, int made) {
    if (made && out->failed) {
        yaml_event_delete(&out->event);
    } else if (!made || !yaml_emitter_emit(&out->emitter, &out->event)) {
        out->failed = true;
    }
}

static void print_text(printer *out, const char *text) {
    /* YAML is Unicode, and a file's name need not be. */
    char printable[PATH_MAX];
    const yaml_scalar_style_t style =
        gamc_reads_as_null(text) ? YAML_DOUBLE_QUOTED_SCALAR_STYLE : YAML_ANY_SCALAR_STYLE;
    if (yaml_scalar_event_initialize(&out->event, NULL, NULL, (const yaml_char_t *)text, -1, 1, 1,
                                     style)) {
        emit(out, 1);
        return;
    }
    snprintf(printable, sizeof printable, "%s", text);
    for (char *at = printable; *at; at++) {
        *at = (char)((unsigned char)*at > SCHAR_MAX ? '?' : *at);
    }
    emit(out, yaml_scalar_event_initialize(&out->event, NULL, NULL, (yaml_char_t *)printable, -1, 1,
                                           1, style));
}

static void print_integer(printer *out, const char *key, int64_t value) {
    char text[GAMC_NUMBER_TEXT_SIZE];
    snprintf(text, sizeof text, "%lld", (long long)value);
    if (key) {
        print_text(out, key);
    }
    print_text(out, text);
}

static void begin_map(printer *out, bool on_one_line) {
    emit(out, yaml_mapping_start_event_initialize(&out->event, NULL, NULL, 1,
                                                  on_one_line ? YAML_FLOW_MAPPING_STYLE
                                                              : YAML_BLOCK_MAPPING_STYLE));
}

static void end_map(printer *out) {
    emit(out, yaml_mapping_end_event_initialize(&out->event));
}

/* In full, so that the text means the same wherever it is saved. */
static void print_input(printer *out, const char *path) {
    char buffer[PATH_MAX];
    print_text(out, gamc_input_name(path, buffer));
}

static bool is_flat(const gamc_value *value) {
    for (uint64_t i = 0; i < value->count; i++) {
        if (value->items[i].count > 0 || value->items[i].type == GAMC_TYPE_INPUT_PATH) {
            return false;
        }
    }
    return true;
}

static void print_value(printer *out, const gamc_value *value, int depth) {
    const bool on_one_line = depth > 0 && is_flat(value);
    if (value->type == GAMC_TYPE_LIST) {
        emit(out, yaml_sequence_start_event_initialize(&out->event, NULL, NULL, 1,
                                                       on_one_line ? YAML_FLOW_SEQUENCE_STYLE
                                                                   : YAML_BLOCK_SEQUENCE_STYLE));
        for (uint64_t i = 0; i < value->count; i++) {
            print_value(out, &value->items[i], depth + 1);
        }
        emit(out, yaml_sequence_end_event_initialize(&out->event));
    } else if (value->type == GAMC_TYPE_RECORD || value->plugin) {
        begin_map(out, on_one_line);
        if (value->plugin) {
            print_text(out, "use");
            if (gamc_is_plugin_path(value->text)) {
                print_input(out, value->text);
            } else {
                print_text(out, value->text);
            }
        }
        for (uint64_t i = 0; i < value->count; i++) {
            print_text(out, value->items[i].name);
            print_value(out, &value->items[i], depth + 1);
        }
        end_map(out);
    } else if (value->type == GAMC_TYPE_INTEGER) {
        print_integer(out, NULL, value->integer);
    } else if (value->type == GAMC_TYPE_INPUT_PATH) {
        print_input(out, value->text);
    } else {
        print_text(out, value->text);
    }
}

static void print_field(printer *out, const char *key, const gamc_value *value, int depth) {
    if (value && (value->type != GAMC_TYPE_LIST || value->count > 0)) {
        print_text(out, key);
        print_value(out, value, depth);
    }
}

/* The threads are left out: they change no draw, and differ between machines. */
static void print_settings(printer *out, const gamc_value *given, const gamc_run_settings *run) {
    print_text(out, "run");
    begin_map(out, false);
    print_integer(out, "chains", run->chains);
    if (run->warmup_given) {
        print_integer(out, "warmup", (int64_t)run->warmup);
    }
    print_integer(out, "draws", (int64_t)run->draws);
    print_integer(out, "thin", (int64_t)run->thin);
    print_integer(out, "seed", (int64_t)run->seed);
    print_field(out, "start", run->start ? gamc_find(given, "start") : NULL, 1);
    print_field(out, "until", gamc_find(given, "until"), 1);
    print_field(out, "max_evaluations", gamc_find(given, "max_evaluations"), 1);
    print_field(out, "processes", gamc_find(given, "processes"), 1);
    print_field(out, "finite_differences", gamc_find(given, "finite_differences"), 1);
    end_map(out);
}

static bool print_plan(FILE *file, const gamc_plan *plan, const gamc_value *sampler,
                       const gamc_run_settings *run) {
    printer out = {.failed = false};
    if (!yaml_emitter_initialize(&out.emitter)) {
        return false;
    }
    yaml_emitter_set_output_file(&out.emitter, file);
    yaml_emitter_set_unicode(&out.emitter, 1);
    yaml_emitter_set_width(&out.emitter, -1);
    emit(&out, yaml_stream_start_event_initialize(&out.event, YAML_UTF8_ENCODING));
    emit(&out, yaml_document_start_event_initialize(&out.event, NULL, NULL, NULL, 1));
    begin_map(&out, false);
    print_field(&out, "model", plan->model, 0);
    print_field(&out, "parameters", plan->parameters, 0);
    print_field(&out, "sampler", sampler, 0);
    print_settings(&out, gamc_find(&plan->root, "run"), run);
    print_field(&out, "output", plan->outputs, 0);
    end_map(&out);
    emit(&out, yaml_document_end_event_initialize(&out.event, 1));
    emit(&out, yaml_stream_end_event_initialize(&out.event));
    yaml_emitter_delete(&out.emitter);
    return !out.failed;
}

const char *gamc_plan_text(gamc_arena *arena, const gamc_plan *plan, const gamc_value *sampler,
                           const gamc_run_settings *run) {
    char *buffer = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&buffer, &size);
    bool printed = file && print_plan(file, plan, sampler, run);
    printed = file && fclose(file) == 0 && printed;
    arena->failed |= !printed;
    const char *text = gamc_copy_text(arena, printed ? buffer : "");
    free(buffer);
    return text;
}

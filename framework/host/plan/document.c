/* From libyaml's events to a tree. */
#include "host/plan/document.h"

#include <string.h>
#include <yaml.h>

/* Far above any real pipeline, and low enough that a refusal is immediate. */
enum { DEEPEST_NESTING = 64, MOST_NODES = 100000, MOST_KEYS = 1000, MOST_TEXT = 1 << 24 };

typedef struct reader {
    gamc_arena *arena;
    const gamc_source *source;
    yaml_parser_t parser;
    yaml_event_t event;
    gamc_node anchors; /* a mapping, the latest last */
    size_t node_count;
    size_t aliased_bytes;
} reader;

bool gamc_reads_as_null(const char *text) {
    return !*text || strcmp(text, "~") == 0 || strcasecmp(text, "null") == 0;
}

gamc_node *gamc_node_find(const gamc_node *map, const char *key) {
    for (size_t i = map && map->shape == GAMC_NODE_MAP ? map->count : 0; i-- > 0;) {
        if (strcmp(map->items[i].key, key) == 0) {
            return &map->items[i];
        }
    }
    return NULL;
}

gamc_status gamc_node_append(gamc_arena *arena, gamc_node *parent, gamc_node item,
                             gamc_error *error) {
    gamc_node *items = gamc_grow(arena, parent->items, parent->count, sizeof *items);
    if (!items) {
        return gamc_out_of_memory(error);
    }
    items[parent->count++] = item;
    parent->items = items;
    return GAMC_OK;
}

static const char *place(const reader *in, size_t line_from_zero) {
    return in->source->is_snippet
               ? in->source->name
               : gamc_print_text(in->arena, "%s:%zu", in->source->name, line_from_zero + 1);
}

static size_t line_at_offset(const char *text, size_t offset) {
    size_t line = 0;
    for (size_t i = 0; i < offset && text[i]; i++) {
        line += text[i] == '\n';
    }
    return line;
}

static const char *advise_on_line(const gamc_source *source, size_t line) {
    const char *text = source->text;
    for (; *text && line > 0; text++) {
        line -= *text == '\n';
    }
    if (text[strcspn(text, "\t\n")] == '\t') {
        return "Indent with spaces: YAML forbids tabs there.";
    }
    if (strncmp(text, "```", 3) == 0) {
        return "Remove the line of backticks, which is Markdown.";
    }
    if (source->encoding_guessed) {
        return "Save the file as UTF-8, and check the indentation, colons, brackets and quotes.";
    }
    return text[strcspn(text, "\\\n")] == '\\'
               ? "A backslash is an escape between double quotes: use single ones."
               : "Check the indentation, colons, brackets and quotes.";
}

static gamc_status refuse_syntax(const reader *in, gamc_error *error) {
    const yaml_parser_t *parser = &in->parser;
    const char *text = in->source->text;
    if (!parser->problem) {
        return gamc_out_of_memory(error);
    }
    size_t line = parser->error == YAML_READER_ERROR ? line_at_offset(text, parser->problem_offset)
                                                     : parser->problem_mark.line;
    const char *context = "";
    if (parser->context && parser->context_mark.line != line && !in->source->is_snippet) {
        context = gamc_print_text(in->arena, " (%s that begins on line %zu)", parser->context,
                                  parser->context_mark.line + 1);
    }
    const size_t length = strlen(text);
    const size_t last_line = line_at_offset(text, length > 0 ? length - 1 : 0);
    line = line < last_line ? line : last_line;
    return GAMC_REFUSE(error, place(in, line), "broken YAML: %s%s. %s", parser->problem, context,
                       advise_on_line(in->source, line));
}

static gamc_status advance(reader *in, gamc_error *error) {
    yaml_event_delete(&in->event);
    return yaml_parser_parse(&in->parser, &in->event) ? GAMC_OK : refuse_syntax(in, error);
}

static gamc_status count_node(reader *in, int depth, const char *where, gamc_error *error) {
    if (depth > DEEPEST_NESTING) {
        return GAMC_REFUSE(error, where, "this is nested more than %d levels deep",
                           DEEPEST_NESTING);
    }
    if (++in->node_count > MOST_NODES) {
        return GAMC_REFUSE(error, where,
                           "the pipeline holds more than %d values, counting each use of an alias",
                           MOST_NODES);
    }
    return GAMC_OK;
}

/* Gives `node` items of its own, so that --set changes one use of an anchor and not all. */
static gamc_status unshare(reader *in, gamc_node *node, int depth, const char *where,
                           gamc_error *error) {
    GAMC_TRY(count_node(in, depth, where, error));
    in->aliased_bytes +=
        (node->text ? strlen(node->text) : 0) + (node->key ? strlen(node->key) : 0);
    if (in->aliased_bytes > MOST_TEXT) {
        return GAMC_REFUSE(error, where, "the aliases stand for more than %d MiB of text",
                           MOST_TEXT >> 20);
    }
    const gamc_node original = *node;
    node->count = 0;
    for (size_t i = 0; i < original.count; i++) {
        gamc_node item = original.items[i];
        GAMC_TRY(unshare(in, &item, depth + 1, where, error));
        GAMC_TRY(gamc_node_append(in->arena, node, item, error));
    }
    return GAMC_OK;
}

static gamc_status read_alias(reader *in, int depth, gamc_node *node, gamc_error *error) {
    const char *name = (const char *)in->event.data.alias.anchor;
    const char *where = node->where;
    const gamc_node *anchored = gamc_node_find(&in->anchors, name);
    if (!anchored) {
        return GAMC_REFUSE(error, where, "the alias *%s has no anchor &%s before it", name, name);
    }
    *node = *anchored;
    node->key = NULL;
    in->node_count--; /* the alias counts as what it stands for */
    return unshare(in, node, depth, where, error);
}

/* Read as Windows-1252, another script is a run of accents that no Western word has. */
static bool is_garbled(const char *text) {
    enum { LONGEST_RUN = 3 };
    size_t run = 0;
    for (; *text && run <= LONGEST_RUN; text++) {
        run = (unsigned char)*text < 0x80 ? 0 : run + (*text == '\xC2' || *text == '\xC3');
    }
    return run > LONGEST_RUN;
}

static gamc_status read_scalar(const reader *in, gamc_node *node, gamc_error *error) {
    const char *text = (const char *)in->event.data.scalar.value;
    if (strlen(text) != in->event.data.scalar.length) {
        return GAMC_REFUSE(error, node->where, "a value may not hold a NUL character");
    }
    if (in->source->encoding_guessed && is_garbled(text)) {
        return GAMC_REFUSE(
            error, node->where,
            "this text is neither UTF-8 nor Western European. Save the file as UTF-8.");
    }
    const bool is_null =
        in->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE && gamc_reads_as_null(text);
    node->shape = is_null ? GAMC_NODE_EMPTY : GAMC_NODE_SCALAR;
    node->text = gamc_copy_text(in->arena, text);
    return GAMC_OK;
}

static gamc_status read_node(reader *in, int depth, gamc_node *node, gamc_error *error);

static gamc_status read_list(reader *in, int depth, gamc_node *list, gamc_error *error) {
    list->shape = GAMC_NODE_LIST;
    GAMC_TRY(advance(in, error));
    while (in->event.type != YAML_SEQUENCE_END_EVENT) {
        gamc_node item;
        GAMC_TRY(read_node(in, depth + 1, &item, error));
        GAMC_TRY(gamc_node_append(in->arena, list, item, error));
    }
    return GAMC_OK;
}

/* The limit keeps the search for a repeated key short. */
static gamc_status add_key(const reader *in, gamc_node *map, gamc_node item, gamc_error *error) {
    if (map->count == MOST_KEYS) {
        return GAMC_REFUSE(error, item.where, "%s may have at most %d %s",
                           map == &in->anchors ? "a pipeline" : "a mapping", MOST_KEYS,
                           map == &in->anchors ? "anchors" : "keys");
    }
    return gamc_node_append(in->arena, map, item, error);
}

/* `<<: *anchor` supplies the keys that the mapping lacks. */
static gamc_status merge(reader *in, gamc_node *map, const gamc_node *from, gamc_error *error) {
    if (from->shape != GAMC_NODE_MAP && from->shape != GAMC_NODE_LIST) {
        return GAMC_REFUSE(error, from->where, "'<<' takes a mapping, or a list of them");
    }
    for (size_t i = 0; i < from->count; i++) {
        if (from->shape == GAMC_NODE_LIST) {
            GAMC_TRY(merge(in, map, &from->items[i], error));
        } else if (!gamc_node_find(map, from->items[i].key)) {
            GAMC_TRY(add_key(in, map, from->items[i], error));
        }
    }
    return GAMC_OK;
}

static gamc_status read_map(reader *in, int depth, gamc_node *map, gamc_error *error) {
    gamc_node merged = {.shape = GAMC_NODE_LIST};
    map->shape = GAMC_NODE_MAP;
    GAMC_TRY(advance(in, error));
    while (in->event.type != YAML_MAPPING_END_EVENT) {
        gamc_node key;
        gamc_node item;
        GAMC_TRY(read_node(in, depth + 1, &key, error));
        if (!key.text) {
            return GAMC_REFUSE(error, key.where, "a key must be a word, not a list or a mapping");
        }
        const gamc_node *earlier = gamc_node_find(map, key.text);
        if (earlier) {
            return GAMC_REFUSE(error, key.where,
                               "the key '%s' is repeated (first at %s). Keep one.", key.text,
                               earlier->where);
        }
        GAMC_TRY(read_node(in, depth + 1, &item, error));
        item.key = key.text;
        item.where = key.where;
        GAMC_TRY(add_key(in, strcmp(key.text, "<<") == 0 ? &merged : map, item, error));
    }
    return merge(in, map, &merged, error);
}

static const char *anchor_name(const reader *in) {
    const yaml_event_t *event = &in->event;
    const yaml_char_t *name = NULL;
    if (event->type == YAML_SCALAR_EVENT) {
        name = event->data.scalar.anchor;
    } else if (event->type == YAML_SEQUENCE_START_EVENT) {
        name = event->data.sequence_start.anchor;
    } else if (event->type == YAML_MAPPING_START_EVENT) {
        name = event->data.mapping_start.anchor;
    }
    return name ? gamc_copy_text(in->arena, (const char *)name) : NULL;
}

/* Starts on the node's first event, and ends on the one after its last. */
static gamc_status read_node(reader *in, int depth, gamc_node *node, gamc_error *error) {
    *node = (gamc_node){.where = place(in, in->event.start_mark.line),
                        .from_command_line = in->source->from_command_line};
    GAMC_TRY(count_node(in, depth, node->where, error));
    const char *anchor = anchor_name(in);
    switch (in->event.type) {
    case YAML_ALIAS_EVENT:
        GAMC_TRY(read_alias(in, depth, node, error));
        break;
    case YAML_SEQUENCE_START_EVENT:
        GAMC_TRY(read_list(in, depth, node, error));
        break;
    case YAML_MAPPING_START_EVENT:
        GAMC_TRY(read_map(in, depth, node, error));
        break;
    default:
        GAMC_TRY(read_scalar(in, node, error));
    }
    if (anchor) {
        gamc_node anchored = *node;
        anchored.key = anchor;
        GAMC_TRY(add_key(in, &in->anchors, anchored, error));
    }
    return advance(in, error);
}

/* Empty documents, as after a closing `---`, are passed over. */
static gamc_status read_stream(reader *in, gamc_node *root, gamc_error *error) {
    *root = (gamc_node){.where = place(in, 0)};
    GAMC_TRY(advance(in, error));
    GAMC_TRY(advance(in, error));
    while (in->event.type == YAML_DOCUMENT_START_EVENT) {
        gamc_node document;
        GAMC_TRY(advance(in, error));
        GAMC_TRY(read_node(in, 0, &document, error));
        if (document.shape != GAMC_NODE_EMPTY && root->shape != GAMC_NODE_EMPTY) {
            return GAMC_REFUSE(error, document.where,
                               "a second YAML document begins here. A file holds one pipeline: "
                               "remove the '---'.");
        }
        if (document.shape != GAMC_NODE_EMPTY) {
            *root = document;
        }
        GAMC_TRY(advance(in, error));
    }
    return gamc_arena_check(in->arena, error);
}

gamc_status gamc_parse_document(gamc_arena *arena, const gamc_source *source, gamc_node *root,
                                gamc_error *error) {
    reader in = {.arena = arena, .source = source, .anchors = {.shape = GAMC_NODE_MAP}};
    if (!yaml_parser_initialize(&in.parser)) {
        return gamc_out_of_memory(error);
    }
    yaml_parser_set_input_string(&in.parser, (const unsigned char *)source->text,
                                 strlen(source->text));
    const gamc_status status = read_stream(&in, root, error);
    yaml_event_delete(&in.event);
    yaml_parser_delete(&in.parser);
    return status;
}

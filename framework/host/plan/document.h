/* A YAML document as a tree, where each node knows its place. All of it lives in one arena. */
#ifndef GAMC_DOCUMENT_H
#define GAMC_DOCUMENT_H

#include <gamc/sdk/arena.h>
#include <gamc/status.h>

#include <stddef.h>

typedef enum { GAMC_NODE_EMPTY, GAMC_NODE_SCALAR, GAMC_NODE_LIST, GAMC_NODE_MAP } gamc_node_shape;

typedef struct gamc_node {
    gamc_node_shape shape;
    const char *key;   /* in a mapping */
    const char *where; /* "file:line": the key's, where there is one */
    const char *text;  /* of a scalar */
    bool from_command_line;
    size_t count;
    struct gamc_node *items;
} gamc_node;

/* Places are "name:line", or just `name` for a snippet such as a default or a --set value. */
typedef struct gamc_source {
    const char *name;
    const char *text;
    bool is_snippet;
    bool from_command_line;
    bool encoding_guessed; /* the file was not Unicode */
} gamc_source;

/* Aliases and merge keys are expanded into copies. A repeated key is refused. */
gamc_status gamc_parse_document(gamc_arena *arena, const gamc_source *source, gamc_node *root,
                                gamc_error *error);

/* Whether YAML takes this text for no value, unless it is quoted. */
bool gamc_reads_as_null(const char *text);

/* NULL where `map` is no mapping or lacks the key. */
gamc_node *gamc_node_find(const gamc_node *map, const char *key);
gamc_status gamc_node_append(gamc_arena *arena, gamc_node *parent, gamc_node item,
                             gamc_error *error);

/* Applies "run.draws=500". A number in the key picks a list's item, from 1. */
gamc_status gamc_apply_override(gamc_arena *arena, gamc_node *root, const char *assignment,
                                gamc_error *error);

#endif

/* ECSV describes its columns in comments, as YAML. The next line has their names:
 *
 *     # datatype:
 *     # - {name: rv, unit: m / s, datatype: float64}
 *     # delimiter: ','
 *     # meta: !!omap
 *     # - __serialized_columns__:
 *     #     rv: {data: {name: rv}, mask: {name: rv.mask}}
 *     #     time: {__class__: astropy.time.core.Time, format: mjd, value: {name: time}}
 *
 * The last are astropy's objects, each with the columns that hold its parts. */
#include "names.h"

#include <yaml.h>

/* Astropy nests a few levels. The parser's time grows with the square of the depth. */
enum { DEEPEST_NESTING = 200 };

typedef struct ecsv {
    gamc_table *table;
    yaml_document_t document;
} ecsv;

static yaml_node_t *node_at(ecsv *self, int index) {
    return yaml_document_get_node(&self->document, index);
}

/* These take NULL, or a node of another type, for an empty one. */
static const char *text_of(const yaml_node_t *node) {
    return node && node->type == YAML_SCALAR_NODE ? (const char *)node->data.scalar.value : "";
}

static size_t item_count(const yaml_node_t *node) {
    if (!node || node->type != YAML_SEQUENCE_NODE) {
        return 0;
    }
    return (size_t)(node->data.sequence.items.top - node->data.sequence.items.start);
}

static size_t pair_count(const yaml_node_t *node) {
    if (!node || node->type != YAML_MAPPING_NODE) {
        return 0;
    }
    return (size_t)(node->data.mapping.pairs.top - node->data.mapping.pairs.start);
}

static const yaml_node_t *member(ecsv *self, const yaml_node_t *node, const char *key) {
    for (size_t i = 0; i < pair_count(node); i++) {
        const yaml_node_pair_t *pair = &node->data.mapping.pairs.start[i];
        if (strcmp(text_of(node_at(self, pair->key)), key) == 0) {
            return node_at(self, pair->value);
        }
    }
    return NULL;
}

static const char *copy_member(ecsv *self, const yaml_node_t *node, const char *key) {
    const char *text = text_of(member(self, node, key));
    return *text ? gamc_copy_text(self->table->arena, text) : NULL;
}

/* The column that a node such as {name: rv} stands for. */
static size_t column_of(ecsv *self, const yaml_node_t *node) {
    const char *name = text_of(member(self, node, "name"));
    if (!*name) {
        return GAMC_NO_COLUMN;
    }
    gamc_column wanted;
    gamc_name_column(self->table->arena, name, &wanted);
    for (size_t j = 0; j < self->table->column_count; j++) {
        if (strcmp(self->table->columns[j].name, wanted.name) == 0) {
            return j;
        }
    }
    return GAMC_NO_COLUMN;
}

/* The column with a part's values. If another holds its mask, that is applied. */
static size_t take_part(ecsv *self, const yaml_node_t *part) {
    gamc_table *table = self->table;
    const yaml_node_t *data = member(self, part, "data");
    const size_t column = column_of(self, data ? data : part);
    const size_t mask = column_of(self, member(self, part, "mask"));
    if (column != GAMC_NO_COLUMN && mask != GAMC_NO_COLUMN) {
        table->body->declarations[mask].auxiliary = true;
        for (size_t row = 0; row < table->row_count; row++) {
            if (gamc_listed("true|1", gamc_table_cell(table, row, mask))) {
                gamc_empty_cell(table, row, column);
            }
        }
    }
    return column;
}

static void take_object(ecsv *self, const yaml_node_t *object) {
    gamc_declaration *declarations = self->table->body->declarations;
    take_part(self, object);
    size_t column = take_part(self, member(self, object, "value"));
    const size_t whole = take_part(self, member(self, object, "jd1"));
    const size_t fraction = take_part(self, member(self, object, "jd2"));
    const char *format = copy_member(self, object, "format");
    const char *class_name = text_of(member(self, object, "__class__"));
    if (whole != GAMC_NO_COLUMN && fraction == whole + 1) {
        column = whole;
        format = "jd";
        declarations[whole].continued = true;
        declarations[fraction].auxiliary = true;
    }
    if (column != GAMC_NO_COLUMN && strstr(class_name, "astropy.time.")) {
        declarations[column].time_format = format;
        declarations[column].time_scale = copy_member(self, object, "scale");
        declarations[column].interval = strstr(class_name, "TimeDelta") != NULL;
    }
}

static void take_objects(ecsv *self, const yaml_node_t *meta) {
    static const char key[] = "__serialized_columns__";
    const yaml_node_t *objects = member(self, meta, key);
    /* An ordered map is a list of maps. */
    for (size_t i = 0; !objects && i < item_count(meta); i++) {
        objects = member(self, node_at(self, meta->data.sequence.items.start[i]), key);
    }
    for (size_t i = 0; i < pair_count(objects); i++) {
        take_object(self, node_at(self, objects->data.mapping.pairs.start[i].value));
    }
}

static void take_datatypes(ecsv *self, const yaml_node_t *list) {
    struct gamc_table_body *body = self->table->body;
    for (size_t i = 0; i < item_count(list); i++) {
        const yaml_node_t *item = node_at(self, list->data.sequence.items.start[i]);
        size_t column = column_of(self, item);
        /* Someone has renamed it in the line of names alone. */
        if (column == GAMC_NO_COLUMN && item_count(list) == self->table->column_count) {
            column = i;
        }
        if (column != GAMC_NO_COLUMN) {
            const char *unit = copy_member(self, item, "unit");
            body->columns[column].unit = unit ? unit : body->columns[column].unit;
            body->declarations[column].description = copy_member(self, item, "description");
        }
    }
}

/* Whether the line has a name for each column when it is split in this way. */
static bool names_columns(reader *from, size_t header, char separator, size_t count) {
    return gamc_split_line(from, from->lines[header].text, separator)->filled == count;
}

/* A file that was edited may no longer keep to its description. Its layout is then worked out. */
static gamc_status read_structure(ecsv *self, reader *from, size_t header, gamc_error *error) {
    const yaml_node_t *root = yaml_document_get_root_node(&self->document);
    const size_t count = item_count(member(self, root, "datatype"));
    const char separator = *text_of(member(self, root, "delimiter")) == ',' ? ',' : BLANKS;
    if (count == 0 || !names_columns(from, header, separator, count)) {
        GAMC_TRY(gamc_find_layout(from, error));
        return gamc_find_header(from, error);
    }
    GAMC_TRY(gamc_take_layout(from, separator, header, header + 1, error));
    GAMC_TRY(gamc_make_columns(from, count, error));
    const fields *names = gamc_split_line(from, from->header->text, separator);
    for (size_t j = 0; j < count; j++) {
        gamc_name_column(self->table->arena, names->cells[j], &self->table->body->columns[j]);
    }
    return gamc_keep_remarks(from, header, error);
}

static gamc_status read_described(ecsv *self, reader *from, size_t header, gamc_error *error) {
    GAMC_TRY(read_structure(self, from, header, error));
    GAMC_TRY(gamc_fill_rows(from, error));
    const yaml_node_t *root = yaml_document_get_root_node(&self->document);
    take_datatypes(self, member(self, root, "datatype"));
    take_objects(self, member(self, root, "meta"));
    self->table->body->format = "an ECSV table";
    return gamc_arena_check(self->table->arena, error);
}

/* The comments after the first, each on its own line of the file. NULL if memory is short. */
static char *gather_yaml(const reader *from, size_t header) {
    size_t size = from->lines[header].number + 1;
    for (size_t i = 1; i < header; i++) {
        size += strlen(from->lines[i].text);
    }
    char *yaml = gamc_allocate(from->scratch, size, 1);
    char *end = yaml;
    uint32_t number = 1;
    for (const source_line *line = from->lines + 1; yaml && line < from->lines + header; line++) {
        for (; number < line->number; number++) {
            *end++ = '\n';
        }
        const bool aside = line->text[-2] == '#'; /* "##" opens a comment on the YAML */
        if (!aside) {
            end = stpcpy(end, line->text + (line->text[0] == ' '));
        }
    }
    return yaml;
}

static bool nests_too_deeply(const char *yaml) {
    int depth = 0;
    for (; *yaml && depth <= DEEPEST_NESTING; yaml++) {
        depth += *yaml == '[' || *yaml == '{';
        depth -= depth > 0 && (*yaml == ']' || *yaml == '}');
    }
    return depth > DEEPEST_NESTING;
}

static gamc_status load_yaml(ecsv *self, const char *yaml, gamc_error *error) {
    if (nests_too_deeply(yaml)) {
        return GAMC_REFUSE(error, line_place(self->table, 1),
                           "the ECSV header nests more than the limit of %d brackets",
                           DEEPEST_NESTING);
    }
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        return gamc_out_of_memory(error);
    }
    yaml_parser_set_input_string(&parser, (const unsigned char *)yaml, strlen(yaml));
    gamc_status status = GAMC_OK;
    if (!yaml_parser_load(&parser, &self->document)) {
        status = GAMC_REFUSE(error, line_place(self->table, parser.problem_mark.line + 1),
                             "the ECSV header, which gives the units and masks, is not valid YAML: "
                             "%s; mend it, or write the table again",
                             parser.problem ? parser.problem : "out of memory");
    }
    yaml_parser_delete(&parser);
    return status;
}

gamc_status gamc_read_ecsv(reader *self, gamc_error *error) {
    size_t header = 0;
    while (header < self->line_count && self->lines[header].comment) {
        header++;
    }
    if (header == 0 || header == self->line_count || !strstr(self->lines[0].text, "%ECSV")) {
        return GAMC_REJECTED;
    }
    const char *yaml = gather_yaml(self, header);
    if (!yaml) {
        return gamc_out_of_memory(error);
    }
    ecsv described = {.table = self->table};
    GAMC_TRY(load_yaml(&described, yaml, error));
    const gamc_status status = read_described(&described, self, header, error);
    yaml_document_delete(&described.document);
    return status;
}

/* Lists, mappings and plugins. Single values are in scalar.c. */
#include "host/plan/bind.h"
#include "support/text/words.h"

/* They stop a plugin whose default child is itself, and a tree of kernels that aliases double. */
enum { DEEPEST_PLUGIN = 16, MOST_PLUGINS = 1000 };

const gamc_option *gamc_next_option(const gamc_option *option) {
    const gamc_option *next = option + 1;
    while (gamc_same_option(option, next)) {
        next++;
    }
    return next;
}

const gamc_option *gamc_find_option(const gamc_option *options, const char *name) {
    for (const gamc_option *option = options; option && option->name; option++) {
        if (strcmp(option->name, name) == 0) {
            return option;
        }
    }
    return NULL;
}

static gamc_status parse_default(const gamc_binder *binder, const gamc_option *option,
                                 const char *where, gamc_node *node, gamc_error *error) {
    const gamc_source source = {.name = where, .text = option->default_value, .is_snippet = true};
    return gamc_parse_document(binder->arena, &source, node, error);
}

static void mark_default(gamc_value *value) {
    value->given = 0;
    for (uint64_t i = 0; i < value->count; i++) {
        mark_default((gamc_value *)&value->items[i]);
    }
}

/* Other programs' words for our keys, which no likeness of spelling would find. */
static const char *usual_key(const char *key) {
    return gamc_listed("init|inits|initial|initial_values|initvals|initial_state|guess|p0|x0", key)
               ? "start"
               : "";
}

static gamc_status check_key(const gamc_binder *binder, const gamc_option *options,
                             const char *owner, const gamc_node *item, gamc_error *error) {
    if (gamc_find_option(options, item->key)) {
        return GAMC_OK;
    }
    gamc_suggestion suggestion = {.word = item->key};
    const char *known = "";
    for (const gamc_option *option = options; option && option->name;
         option = gamc_next_option(option)) {
        gamc_suggest(&suggestion, option->name);
        if (strcmp(option->name, usual_key(item->key)) == 0) {
            suggestion = (gamc_suggestion){.word = item->key, .best = option->name};
        }
        known = gamc_print_text(binder->arena, "%s%s%s", known, *known ? ", " : "", option->name);
    }
    if (strchr(item->key, ':')) {
        return GAMC_REFUSE(error, item->where,
                           "unknown key '%s' in %s. YAML needs a space after the colon.", item->key,
                           owner);
    }
    if (suggestion.best) {
        return GAMC_REFUSE(error, item->where, "unknown key '%s' in %s; did you mean '%s'?",
                           item->key, owner, suggestion.best);
    }
    return GAMC_REFUSE(error, item->where, "unknown key '%s' in %s, which takes: %s", item->key,
                       owner, *known ? known : "no options");
}

/* Leaves `value->type` zero for an option that stays absent. */
static gamc_status bind_field(gamc_binder *binder, const gamc_option *option, const char *owner,
                              const gamc_node *map, gamc_value *value, gamc_error *error) {
    const gamc_node *item = gamc_node_find(map, option->name);
    if (item && item->shape != GAMC_NODE_EMPTY) {
        return gamc_bind(binder, option, item, value, error);
    }
    if (option->flags & GAMC_OPTION_REQUIRED) {
        return GAMC_REFUSE(error, item ? item->where : map->where, "%s needs '%s': %s", owner,
                           option->name,
                           option->help ? option->help : gamc_describe_form(binder->arena, option));
    }
    if (option->default_value) {
        gamc_node fallback;
        GAMC_TRY(parse_default(binder, option, map->where, &fallback, error));
        GAMC_TRY(gamc_bind(binder, option, &fallback, value, error));
        mark_default(value);
    }
    return GAMC_OK;
}

static gamc_status bind_fields(gamc_binder *binder, const gamc_option *options, const char *owner,
                               const gamc_node *map, gamc_value *value, gamc_error *error) {
    for (size_t i = 0; i < map->count; i++) {
        if (!value->plugin || strcmp(map->items[i].key, "use") != 0) {
            GAMC_TRY(check_key(binder, options, owner, &map->items[i], error));
        }
    }
    size_t capacity = 0;
    while (options && options[capacity].name) {
        capacity++;
    }
    gamc_value *fields = gamc_allocate(binder->arena, capacity, sizeof *fields);
    GAMC_TRY(gamc_arena_check(binder->arena, error));
    value->items = fields;
    for (const gamc_option *option = options; option && option->name;
         option = gamc_next_option(option)) {
        gamc_value *field = &fields[value->count];
        GAMC_TRY(bind_field(binder, option, owner, map, field, error));
        field->name = option->name;
        value->count += field->type != 0;
    }
    return GAMC_OK;
}

gamc_status gamc_bind_record(gamc_binder *binder, const gamc_option *options, const char *owner,
                             const gamc_node *map, gamc_value *value, gamc_error *error) {
    *value = (gamc_value){.where = map->where, .type = GAMC_TYPE_RECORD, .given = 1, .text = ""};
    if (map->shape != GAMC_NODE_MAP && map->shape != GAMC_NODE_EMPTY) {
        return GAMC_REFUSE(error, map->where, "%s must be a mapping, with lines like '%s: ...'",
                           owner, options->name);
    }
    return bind_fields(binder, options, owner, map, value, error);
}

/* A mapping without `use` adjusts the option's default plugin. */
static gamc_status find_plugin_name(const gamc_binder *binder, const gamc_option *option,
                                    const gamc_node *node, gamc_node *name, gamc_error *error) {
    const gamc_node *use = node->shape == GAMC_NODE_MAP ? gamc_node_find(node, "use") : node;
    gamc_node fallback;
    if (!use && option->default_value) {
        GAMC_TRY(parse_default(binder, option, node->where, &fallback, error));
        use = fallback.shape == GAMC_NODE_MAP ? gamc_node_find(&fallback, "use") : &fallback;
    }
    if (!use || use->shape != GAMC_NODE_SCALAR) {
        return GAMC_REFUSE(error, use ? use->where : node->where,
                           "'%s' needs 'use: NAME', with a plugin's name or the path of a shared "
                           "object. `gamc-host list` shows the names.",
                           option->name);
    }
    *name = *use;
    return GAMC_OK;
}

static gamc_status bind_plugin(gamc_binder *binder, const gamc_option *option,
                               const gamc_node *node, gamc_value *value, gamc_error *error) {
    gamc_node name;
    GAMC_TRY(find_plugin_name(binder, option, node, &name, error));
    if (binder->plugin_depth == DEEPEST_PLUGIN) {
        return GAMC_REFUSE(error, name.where, "plugins are nested more than %d deep",
                           DEEPEST_PLUGIN);
    }
    if (binder->loader->loaded_count >= MOST_PLUGINS) {
        return GAMC_REFUSE(error, name.where,
                           "the pipeline uses more than %d plugins, counting each use",
                           MOST_PLUGINS);
    }
    value->text = name.text;
    if (gamc_is_plugin_path(name.text)) {
        value->text = gamc_resolve_input(binder, &name);
    }
    const uint32_t kind = option->type - GAMC_TYPE_MODEL + GAMC_KIND_MODEL;
    const gamc_status status = gamc_load(binder->loader, value->text, kind, &value->plugin, error);
    if (status != GAMC_OK) {
        snprintf(error->where, sizeof error->where, "%s", name.where);
        return status;
    }
    const char *owner =
        gamc_print_text(binder->arena, "the %s '%s'", gamc_kind_name(kind), value->plugin->name);
    gamc_binder inner = *binder;
    inner.plugin_depth++;
    return bind_fields(&inner, value->plugin->options, owner, node, value, error);
}

static bool item_fits(const gamc_option *option, const gamc_node *node) {
    if (node->shape == GAMC_NODE_MAP) {
        return option->type == GAMC_TYPE_RECORD || gamc_is_plugin_type(option->type);
    }
    return node->shape == GAMC_NODE_SCALAR && option->type != GAMC_TYPE_RECORD;
}

static bool form_fits(const gamc_option *option, const gamc_node *node) {
    if (option->flags & GAMC_OPTION_MAP) {
        return node->shape == GAMC_NODE_MAP;
    }
    return (option->flags & GAMC_OPTION_LIST && node->shape == GAMC_NODE_LIST) ||
           item_fits(option, node);
}

static gamc_status refuse_shape(const gamc_binder *binder, const gamc_option *forms,
                                const gamc_option *end, const gamc_node *node, gamc_error *error) {
    static const char *const shapes[] = {"empty", NULL, "a list", "a mapping"};
    gamc_arena *arena = binder->arena;
    const char *takes = "";
    for (const gamc_option *form = forms; form != end; form++) {
        takes = gamc_print_text(arena, "%s%s%s", takes, *takes ? "; or " : "",
                                gamc_describe_form(arena, form));
        if (form->type == GAMC_TYPE_RECORD && form->fields->name &&
            !(form->flags & GAMC_OPTION_OR_NUMBER)) {
            takes = gamc_print_text(arena, "%s, as in {%s: ...}", takes, form->fields->name);
        }
    }
    return GAMC_REFUSE(error, node->where, "'%s' cannot be %s. It takes %s.", forms->name,
                       node->shape == GAMC_NODE_SCALAR ? gamc_print_text(arena, "'%s'", node->text)
                                                       : shapes[node->shape],
                       takes);
}

static gamc_status bind_item(gamc_binder *binder, const gamc_option *option, const gamc_node *node,
                             gamc_value *value, gamc_error *error) {
    *value = (gamc_value){.where = node->where, .type = option->type, .given = 1, .text = ""};
    if (!item_fits(option, node)) {
        return refuse_shape(binder, option, option + 1, node, error);
    }
    if (option->type == GAMC_TYPE_RECORD) {
        const char *owner = gamc_print_text(binder->arena, "'%s'", option->name);
        return bind_fields(binder, option->fields, owner, node, value, error);
    }
    return gamc_is_plugin_type(option->type) ? bind_plugin(binder, option, node, value, error)
                                             : gamc_bind_scalar(binder, option, node, value, error);
}

/* An entry of a map with GAMC_OPTION_OR_NUMBER. Messages name the entry, and not the map. */
static gamc_status bind_record_or_number(gamc_binder *binder, const gamc_option *option,
                                         const gamc_node *node, gamc_value *value,
                                         gamc_error *error) {
    if (node->shape == GAMC_NODE_LIST) {
        return GAMC_REFUSE(error, node->where,
                           "'%s' cannot be a list. It takes a number, or a mapping such as "
                           "{uniform: [0, 10]}.",
                           node->key);
    }
    const gamc_option form = {node->key,
                              node->shape == GAMC_NODE_MAP ? GAMC_TYPE_RECORD : GAMC_TYPE_NUMBER,
                              .fields = option->fields};
    return bind_item(binder, &form, node, value, error);
}

static gamc_status bind_form(gamc_binder *binder, const gamc_option *option, const gamc_node *node,
                             gamc_value *value, gamc_error *error) {
    if (!(option->flags & (GAMC_OPTION_LIST | GAMC_OPTION_MAP))) {
        return bind_item(binder, option, node, value, error);
    }
    const bool is_map = option->flags & GAMC_OPTION_MAP;
    const bool is_lone = !is_map && node->shape != GAMC_NODE_LIST;
    const size_t count = is_lone ? 1 : node->count;
    if (count == 0 && option->flags & GAMC_OPTION_REQUIRED) {
        return GAMC_REFUSE(error, node->where, "'%s' needs at least one item", option->name);
    }
    gamc_value *items = gamc_allocate(binder->arena, count, sizeof *items);
    GAMC_TRY(gamc_arena_check(binder->arena, error));
    *value = (gamc_value){.where = node->where,
                          .type = is_map ? GAMC_TYPE_RECORD : GAMC_TYPE_LIST,
                          .given = 1,
                          .text = "",
                          .items = items};
    for (size_t i = 0; i < count; i++) {
        const gamc_node *item = is_lone ? node : &node->items[i];
        if (option->flags & (GAMC_OPTION_OF_LISTS | GAMC_OPTION_OR_NUMBER) &&
            item->shape == GAMC_NODE_EMPTY) {
            continue;
        }
        gamc_value *bound = &items[value->count++];
        if (gamc_is_map_of_lists(option) && item->shape == GAMC_NODE_LIST) {
            gamc_option list = *option;
            list.flags = GAMC_OPTION_LIST;
            GAMC_TRY(bind_form(binder, &list, item, bound, error));
        } else if (option->flags & GAMC_OPTION_OR_NUMBER) {
            GAMC_TRY(bind_record_or_number(binder, option, item, bound, error));
        } else {
            GAMC_TRY(bind_item(binder, option, item, bound, error));
        }
        bound->name = is_map ? item->key : NULL;
    }
    return GAMC_OK;
}

/* Where several forms fit the shape, the first that accepts the value wins. If none does, the
 * message is the first one's. */
gamc_status gamc_bind(gamc_binder *binder, const gamc_option *forms, const gamc_node *node,
                      gamc_value *value, gamc_error *error) {
    const gamc_option *end = gamc_next_option(forms);
    const gamc_option *first = forms;
    while (first != end && !form_fits(first, node)) {
        first++;
    }
    if (first == end) {
        return refuse_shape(binder, forms, end, node, error);
    }
    const gamc_status status = bind_form(binder, first, node, value, error);
    for (const gamc_option *form = first + 1; form != end && status != GAMC_OK; form++) {
        gamc_error ignored;
        if (form_fits(form, node) && bind_form(binder, form, node, value, &ignored) == GAMC_OK) {
            return GAMC_OK;
        }
    }
    return status;
}

/* The options that a plugin declares. The host checks the pipeline against them, so a plugin
 * parses no YAML and meets no value of the wrong type or range. */
#ifndef GAMC_OPTION_H
#define GAMC_OPTION_H

#include <stdint.h>

enum {
    GAMC_TYPE_BOOLEAN = 1,
    GAMC_TYPE_INTEGER = 2,
    GAMC_TYPE_NUMBER = 3, /* finite */
    GAMC_TYPE_TEXT = 4,
    GAMC_TYPE_CHOICE = 5,      /* one of `choices` */
    GAMC_TYPE_INPUT_PATH = 6,  /* a readable file, named relative to the pipeline file */
    GAMC_TYPE_OUTPUT_PATH = 7, /* a file or folder, named relative to the working directory */
    GAMC_TYPE_RECORD = 8,      /* a mapping with the keys in `fields` */
    GAMC_TYPE_MODEL = 9,       /* a plugin: `name`, or `{use: name, option: value}` */
    GAMC_TYPE_KERNEL = 10,
    GAMC_TYPE_SCHEDULE = 11,
    GAMC_TYPE_WRITER = 12,
    GAMC_TYPE_LIST = 13 /* of values only: what GAMC_OPTION_LIST gives */
};

enum {
    GAMC_OPTION_REQUIRED = 1 << 0,
    /* A list of the type. A lone item is taken as a list of one. */
    GAMC_OPTION_LIST = 1 << 1,
    /* A mapping from keys of the user's choice to the type. It arrives as a record. */
    GAMC_OPTION_MAP = 1 << 2,
    GAMC_OPTION_AT_LEAST = 1 << 3, /* value >= minimum */
    GAMC_OPTION_ABOVE = 1 << 4,    /* value > minimum */
    GAMC_OPTION_AT_MOST = 1 << 5,  /* value <= maximum */
    GAMC_OPTION_BELOW = 1 << 6     /* value < maximum */
};

/* An array of options ends with an entry whose name is NULL. The name "use" is the pipeline's.
 *
 * Neighbouring entries with one name are alternative forms of one option, such as a count or a
 * list of records. The host takes the first that accepts what the user wrote. Whether the option is
 * required, and its default, come from the first entry. */
typedef struct gamc_option {
    const char *name;
    uint32_t type;
    uint32_t flags;
    /* As the user would write it in YAML. With NULL, an option that is left out stays absent. */
    const char *default_value;
    double minimum;
    double maximum;
    const char *const *choices; /* ends with NULL */
    const struct gamc_option *fields;
    const char *help; /* one line */
} gamc_option;

#endif

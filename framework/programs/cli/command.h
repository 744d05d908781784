/* What a subcommand declares, and what it is given. */
#ifndef GAMC_COMMAND_H
#define GAMC_COMMAND_H

#include "host/plan/plan.h"
#include "host/system/journal.h"

#include <gamc/gamc.h>

enum {
    GAMC_EXIT_FAILED = 1,
    GAMC_EXIT_BAD_INPUT = 2,
    GAMC_EXIT_MISSED = 3,
    GAMC_EXIT_SIGNAL = 128
};

typedef struct gamc_flag {
    const char *name;  /* "--set" */
    const char *value; /* "KEY=VALUE", or NULL where it takes none */
    const char *help;
} gamc_flag;

#define GAMC_FLAG_SET                                                                              \
    { "--set", "KEY=VALUE", "override a key of the pipeline, as in --set run.draws=500" }
#define GAMC_FLAG_FORCE                                                                            \
    { "--force", NULL, "overwrite existing results" }
#define GAMC_FLAG_QUIET                                                                            \
    { "--quiet", NULL, "show no progress and no notes; warnings and errors remain" }

typedef struct gamc_given_flag {
    const char *name;
    const char *value; /* "" where it takes none */
} gamc_given_flag;

/* It lasts for the command, and main frees all of it. */
typedef struct gamc_invocation {
    gamc_arena arena;
    const char **operands;
    size_t operand_count;
    gamc_given_flag *flags;
    size_t flag_count;
    /* It shows notes and warnings on standard error. */
    gamc_journal journal;
    /* Its log goes to that journal. */
    gamc_context *context;
    /* Empty until gamc_read_plan. */
    gamc_plan plan;
    /* For a command that ends in GAMC_OK to set, where 0 is not the right exit status. */
    int exit_status;
} gamc_invocation;

typedef struct gamc_command {
    const char *name;
    const char *operands; /* as in the usage line: "PIPELINE" */
    const char *summary;
    size_t least_operands, most_operands;
    const gamc_flag *flags; /* ends with a NULL name; or NULL */
    gamc_status (*run)(gamc_invocation *call, gamc_error *error);
} gamc_command;

/* All of them, by name. It ends with NULL. */
extern const gamc_command *const gamc_commands[];
extern const gamc_command gamc_command_run;

/* `words` follow the command's name. */
gamc_status gamc_parse_arguments(const gamc_command *command, size_t count, char *const *words,
                                 gamc_invocation *call, gamc_error *error);

void gamc_invocation_close(gamc_invocation *call);

/* The last value given for the flag, or NULL. */
const char *gamc_flag_value(const gamc_invocation *call, const char *name);

/* The first operand, with each --set. */
gamc_plan_request gamc_plan_request_of(gamc_invocation *call);
/* Opens that request as a fit of call->context. */
gamc_status gamc_open_operand(gamc_invocation *call, gamc_fit **fit, gamc_error *error);
/* Reads that request into call->plan. */
gamc_status gamc_read_plan(gamc_invocation *call, gamc_error *error);

#endif

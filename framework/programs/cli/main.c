/* gamc-host: picks the subcommand, and turns its outcome into an exit status. */
#include "host/system/blas.h"
#include "host/system/machine.h"
#include "programs/cli/command.h"
#include "programs/cli/console.h"
#include "programs/cli/signals.h"
#include "support/text/locale.h"
#include "support/text/words.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { HELP_COLUMN = 24 };

static void print_entry(FILE *file, const char *name, const char *operands, const char *help) {
    const int width = fprintf(file, "  %s %s", name, operands ? operands : "");
    fprintf(file, "%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", help);
}

static void print_flags(FILE *file, const gamc_command *command) {
    fputs("\nFlags:\n", file);
    for (const gamc_flag *flag = command->flags; flag && flag->name; flag++) {
        print_entry(file, flag->name, flag->value, flag->help);
    }
    print_entry(file, "--help", NULL, "show this, or a command's flags");
}

static void print_help(FILE *file, const gamc_command *command) {
    if (command) {
        fprintf(file, "Usage: gamc-host %s %s\n  %s\n", command->name, command->operands,
                command->summary);
        print_flags(file, command);
        return;
    }
    fputs(
        "Usage: gamc-host PIPELINE [FLAGS]\n"
        "       gamc-host COMMAND ...\n\n"
        "Draws from a model's posterior by Markov chain Monte Carlo, as a YAML file describes.\n\n"
        "Commands:\n",
        file);
    for (const gamc_command *const *each = gamc_commands; *each; each++) {
        print_entry(file, (*each)->name, (*each)->operands, (*each)->summary);
    }
    print_flags(file, &gamc_command_run);
    print_entry(file, "--version", NULL, "show the version");
    fputs("\nExit status: 0 done, 1 the run failed, 2 bad input, 3 run.until was not reached or\n"
          "run.max_evaluations ran out, 128+N stopped by signal N. Plugins are looked for in\n"
          "GAMC_PLUGIN_PATH, then beside the program.\n",
          file);
}

static const gamc_command *find_command(const char *word, gamc_suggestion *suggestion) {
    for (const gamc_command *const *each = gamc_commands; *each; each++) {
        if (strcmp((*each)->name, word) == 0) {
            return *each;
        }
        gamc_suggest(suggestion, (*each)->name);
    }
    return NULL;
}

static bool has_word(int count, char *const *words, const char *word) {
    for (int i = 1; i < count && strcmp(words[i], "--") != 0; i++) {
        if (strcmp(words[i], word) == 0) {
            return true;
        }
    }
    return false;
}

static gamc_status dispatch(int count, char *const *words, gamc_invocation *call,
                            gamc_error *error) {
    if (count < 2) {
        print_help(stderr, NULL);
        call->exit_status = GAMC_EXIT_BAD_INPUT;
        return GAMC_OK;
    }
    gamc_suggestion suggestion = {.word = words[1]};
    const gamc_command *command = find_command(words[1], &suggestion);
    if (has_word(count, words, "--help") || has_word(count, words, "-h") ||
        strcmp(words[1], "help") == 0) {
        print_help(stdout, command);
        return GAMC_OK;
    }
    if (has_word(count, words, "--version")) {
        printf("gamc-host %s (plugin ABI %d)\n", GAMC_VERSION, GAMC_ABI_VERSION);
        return GAMC_OK;
    }
    if (!command && suggestion.best && !strpbrk(words[1], "./-") && access(words[1], F_OK) != 0) {
        return GAMC_REFUSE(error, NULL, "'%s' is neither a command nor a file; did you mean '%s'?",
                           words[1], suggestion.best);
    }
    const int first = command ? 2 : 1;
    command = command ? command : &gamc_command_run;
    GAMC_TRY(gamc_parse_arguments(command, (size_t)(count - first), words + first, call, error));
    gamc_console_attach(&call->journal, gamc_flag_value(call, "--quiet") != NULL);
    call->context = gamc_context_new();
    if (!call->context) {
        return gamc_out_of_memory(error);
    }
    gamc_on_log(call->context, call->journal.host.log, call->journal.host.context);
    GAMC_TRY(command->run(call, error));
    gamc_console_release_notes();
    return GAMC_OK;
}

int main(int argc, char **argv) {
    gamc_invocation call = {0};
    gamc_error error = {0};
    gamc_journal_open(&call.journal);
    gamc_use_plain_locale(); /* a plugin may call setlocale */
    gamc_catch_signals();
    gamc_allow_many_files();
    /* Without this, OpenBLAS starts a thread for each core as it loads, and they would sit idle. */
    setenv("OPENBLAS_NUM_THREADS", "1", 1);
    gamc_blas_hold();
    gamc_status status = dispatch(argc, argv, &call, &error);
    const bool unwritten = status == GAMC_OK && (fflush(stdout) != 0 || ferror(stdout));
    if (unwritten && gamc_pipe_broke()) {
        call.exit_status = GAMC_EXIT_SIGNAL + SIGPIPE;
    } else if (unwritten) {
        status = GAMC_FAIL(&error, "cannot write to standard output: %s", strerror(errno));
    }
    if (status != GAMC_OK) {
        gamc_console_error(&error);
        call.exit_status = status == GAMC_BAD_INPUT ? GAMC_EXIT_BAD_INPUT : GAMC_EXIT_FAILED;
    }
    gamc_invocation_close(&call);
    gamc_blas_release();
    return gamc_caught_signal() ? GAMC_EXIT_SIGNAL + gamc_caught_signal() : call.exit_status;
}

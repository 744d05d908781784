#include "programs/cli/console.h"

#include "host/system/machine.h"
#include "programs/cli/signals.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* A run shorter than the first shows no progress. Piped lines then come ever more rarely. */
static const double first_bar_seconds = 0.3;
static const double first_line_seconds = 2.0;
static const double longest_gap_seconds = 300.0;

static struct {
    bool quiet;
    bool holding; /* notes wait until the input is known to be good */
    const gamc_journal *held;
    bool terminal;
    bool colour;
    bool bar_shown; /* guarded by the lock on stderr */
    double start;
    double next_line;
} console;

static void erase_bar(void) {
    if (console.bar_shown) {
        fputs("\r\033[K", stderr);
        console.bar_shown = false;
    }
}

/* Users' text reaches the terminal as text: no control character in it is obeyed. */
static void print_plain(const char *text) {
    for (; *text; text++) {
        const bool control = ((unsigned char)*text < ' ' && *text != '\n' && *text != '\t');
        fputc(control ? '?' : *text, stderr);
    }
}

static void print_message(const char *label, const char *colour, const char *text) {
    flockfile(stderr);
    erase_bar();
    fputs(console.colour ? colour : "", stderr);
    print_plain(label);
    fputs(console.colour ? ":\033[0m " : ": ", stderr);
    print_plain(text);
    fputc('\n', stderr);
    funlockfile(stderr);
}

static void show(void *context, uint32_t level, const char *text) {
    (void)context;
    if (level != GAMC_LOG_NOTE) {
        print_message("warning", "\033[1;33m", text);
    } else if (!console.quiet && !console.holding) {
        print_message("note", "\033[2m", text);
    }
}

void gamc_console_attach(gamc_journal *journal, bool quiet) {
    const char *kind = getenv("TERM");
    const char *no_colour = getenv("NO_COLOR");
    console.quiet = quiet;
    console.terminal = isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
    console.colour = console.terminal && !(no_colour && *no_colour);
    setvbuf(stderr, NULL, _IOLBF, 0);
    console.holding = true;
    console.held = journal;
    journal->show = show;
}

void gamc_console_release_notes(void) {
    const uint32_t count = console.holding ? console.held->notes.count : 0;
    console.holding = false;
    for (uint32_t i = 0; i < count; i++) {
        show(NULL, GAMC_LOG_NOTE, console.held->notes.items[i]);
    }
}

void gamc_console_error(const gamc_error *error) {
    print_message(error->where[0] ? error->where : "gamc-host", "\033[1;31m", error->message);
}

static int terminal_width(void) {
    enum { USUAL_WIDTH = 80 };
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                           : USUAL_WIDTH;
}

static void show_progress(void *context, const gamc_progress *progress) {
    (void)context;
    const double elapsed = gamc_wall_seconds() - console.start;
    if (elapsed < console.next_line) {
        return;
    }
    char line[GAMC_PROGRESS_SIZE];
    gamc_format_progress(progress, elapsed, console.terminal ? terminal_width() - 1 : 0, line);
    flockfile(stderr);
    if (console.terminal) {
        fprintf(stderr, "\r%s\033[K", line);
        console.bar_shown = true;
    } else {
        fprintf(stderr, "%s\n", line);
        console.next_line = elapsed + fmin(elapsed, longest_gap_seconds);
    }
    (void)fflush(stderr); /* progress that cannot be shown is no reason to stop */
    funlockfile(stderr);
}

void gamc_console_begin_sampling(gamc_context *context) {
    gamc_on_progress(context, console.quiet ? NULL : show_progress, NULL);
    gamc_console_release_notes();
    console.start = gamc_wall_seconds();
    console.next_line = console.terminal ? first_bar_seconds : first_line_seconds;
    gamc_interrupt_on_signal(context);
}

gamc_status gamc_console_end_sampling(gamc_status status, gamc_error *error) {
    gamc_interrupt_on_signal(NULL);
    erase_bar();
    (void)fflush(stderr);
    if (status != GAMC_INTERRUPTED) {
        return status;
    }
    const char *cause = "a signal to another rank";
    if (gamc_caught_signal() != 0) {
        cause = gamc_caught_signal() == SIGINT ? "SIGINT" : "SIGTERM";
    }
    return GAMC_FAIL(error, "stopped by %s. Any draws written so far are incomplete.", cause);
}

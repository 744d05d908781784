/* The child keeps its verdict, and what it is doing, in memory that it shares with the parent. */
#include "programs/validate/isolate.h"

#include "host/plan/function_model.h"
#include "programs/validate/symbols.h"

#include <errno.h>
#include <execinfo.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SHOWN_COORDINATES = 6, MOST_FRAMES = 64, SIGNAL_STACK = 1 << 18, SHOWN_OUTPUT = 400 };

typedef struct shared_page {
    gamc_requirement_outcome outcome;
    atomic_flag concluded;
    char function[64];
    size_t n;
    double x[SHOWN_COORDINATES];
    /* Where a signal found the child. */
    gamc_image image;
    int frame_count;
    void *frames[MOST_FRAMES];
} shared_page;

/* Signal handlers and gamc_conclude need it, and a process runs one check at a time. */
static shared_page *page;
static _Thread_local bool is_first_thread;

void gamc_conclude(gamc_requirement_verdict verdict, const char *format, ...) {
    while (atomic_flag_test_and_set(&page->concluded)) {
        pause(); /* another thread is ending the process */
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(page->outcome.reason, sizeof page->outcome.reason, format, arguments);
    va_end(arguments);
    page->outcome.verdict = verdict;
    (void)fflush(NULL);
    _exit(EXIT_SUCCESS);
}

void gamc_announce(const char *function, const double *x, size_t n) {
    if (is_first_thread) {
        strncpy(page->function, function, sizeof page->function - 1);
        page->n = x ? n : 0;
        for (size_t i = 0; i < page->n && i < SHOWN_COORDINATES; i++) {
            page->x[i] = x[i];
        }
    }
}

const char *gamc_announced(void) {
    static _Thread_local char text[256];
    int used = snprintf(text, sizeof text, "`%s`", page->function);
    for (size_t i = 0; i < page->n && i < SHOWN_COORDINATES; i++) {
        used += snprintf(text + used, sizeof text - (size_t)used, "%s%.6g", i ? ", " : " at x = (",
                         page->x[i]);
    }
    if (page->n > 0) {
        snprintf(text + used, sizeof text - (size_t)used,
                 page->n > SHOWN_COORDINATES ? ", ...)" : ")");
    }
    return text;
}

static void record_frames(int signal) {
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): its first call, which loads, is past */
    page->frame_count = backtrace(page->frames, MOST_FRAMES);
    raise(signal);
}

static void catch_signals(void) {
    static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGALRM};
    static char stack[SIGNAL_STACK]; /* endless recursion leaves no room on the usual one */
    backtrace(page->frames, 1);
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    const struct sigaction action = {.sa_handler = record_frames,
                                     .sa_flags = (int)(SA_ONSTACK | SA_RESETHAND)};
    for (size_t k = 0; k < sizeof signals / sizeof *signals; k++) {
        sigaction(signals[k], &action, NULL);
    }
}

static _Noreturn void run_child(const gamc_validation *request, size_t index,
                                const gamc_requirement *check, int output) {
    static gamc_subject subject;
    is_first_thread = true;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    catch_signals();
    gamc_subject_open(&subject, request, index);
    gamc_requirement_outcome *outcome = &page->outcome;
    outcome->subject_count = subject.count;
    outcome->kind = subject.plugin->kind;
    snprintf(outcome->name, sizeof outcome->name, "%s", subject.plugin->name);
    snprintf(outcome->file, sizeof outcome->file, "%s", subject.file);
    page->image = gamc_image_of(gamc_plugin_address(subject.plugin));
    check->run(&subject, check->variant);
    gamc_conclude(GAMC_REQUIREMENT_PASSED, "%s", "");
}

/* With SIGCHLD blocked. False where the time runs out first. */
static bool wait_for(pid_t child, const sigset_t *awaited, double seconds, int *status) {
    const struct timespec limit = {(time_t)seconds, (long)(1e9 * (seconds - floor(seconds)))};
    while (waitpid(child, status, WNOHANG) == 0) {
        if (sigtimedwait(awaited, NULL, &limit) < 0 && errno == EAGAIN) {
            return false;
        }
    }
    return true;
}

/* ", inside NAME" for the innermost of the plugin's own functions that the signal found. */
static const char *whereabouts(gamc_arena *arena) {
    for (int k = 0; k < page->frame_count && k < MOST_FRAMES; k++) {
        const uintptr_t offset = (uintptr_t)page->frames[k] - page->image.base;
        if (offset < page->image.size) {
            const char *name = gamc_symbol_at(arena, page->outcome.file, offset);
            return gamc_print_text(arena, ", inside %s (offset 0x%zx, for addr2line)",
                                   name ? name : "the plugin", (size_t)offset);
        }
    }
    return "";
}

static void judge(bool in_time, int status, double seconds, int output,
                  gamc_requirement_outcome *outcome) {
    gamc_arena arena = {0};
    char printed[SHOWN_OUTPUT + 1] = "";
    ssize_t size = pread(output, printed, SHOWN_OUTPUT, 0);
    const bool prints = size > 0;
    while (size > 0 && printed[size - 1] == '\n') {
        printed[--size] = '\0';
    }
    const char *reason = NULL;
    *outcome = page->outcome;
    if (!in_time) {
        outcome->verdict = GAMC_REQUIREMENT_HUNG;
        reason = gamc_print_text(&arena,
                                 "no end after %g s, in %s%s. If it is only slow, raise --seconds",
                                 seconds, gamc_announced(), whereabouts(&arena));
    } else if (WIFSIGNALED(status)) {
        outcome->verdict = GAMC_REQUIREMENT_CRASHED;
        reason = gamc_print_text(&arena, "%s in %s%s", strsignal(WTERMSIG(status)),
                                 gamc_announced(), whereabouts(&arena));
    } else if (outcome->verdict == GAMC_REQUIREMENT_UNFINISHED) {
        outcome->verdict = GAMC_REQUIREMENT_CRASHED;
        reason = gamc_print_text(&arena,
                                 "%s ended the process with status %d, where a plugin must "
                                 "return GAMC_FAIL",
                                 gamc_announced(), WEXITSTATUS(status));
    } else if (prints && outcome->verdict <= GAMC_REQUIREMENT_SKIPPED) {
        outcome->verdict = GAMC_REQUIREMENT_FAILED;
        reason = "a plugin must not print, and has gamc_log for that";
    }
    if (reason) {
        snprintf(outcome->reason, sizeof outcome->reason, "%s.%s%s", reason,
                 prints ? " It printed: " : "", printed);
    }
    gamc_arena_free(&arena);
}

static gamc_status supervise(const gamc_validation *request, size_t subject,
                             const gamc_requirement *check, int output,
                             gamc_requirement_outcome *outcome, gamc_error *error) {
    static const double seconds_to_die = 1.0;
    sigset_t awaited;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigprocmask(SIG_BLOCK, &awaited, NULL);
    signal(SIGCHLD, SIG_DFL); /* an inherited SIG_IGN would discard the child's status */
    (void)fflush(NULL);
    const pid_t child = fork();
    if (child < 0) {
        return GAMC_FAIL(error, "cannot start a check: %s", strerror(errno));
    }
    if (child == 0) {
        run_child(request, subject, check, output);
    }
    int status = 0;
    const bool in_time = wait_for(child, &awaited, request->seconds, &status);
    if (!in_time) {
        kill(child, SIGALRM); /* it says where it is */
        if (!wait_for(child, &awaited, seconds_to_die, &status)) {
            kill(child, SIGKILL);
            waitpid(child, &status, 0);
        }
    }
    judge(in_time, status, request->seconds, output, outcome);
    return GAMC_OK;
}

gamc_status gamc_isolate(const gamc_validation *request, size_t subject,
                         const gamc_requirement *check, gamc_requirement_outcome *outcome,
                         gamc_error *error) {
    page = mmap(NULL, sizeof *page, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED) {
        return gamc_out_of_memory(error);
    }
    const int output = memfd_create("output", 0);
    const gamc_status status = output < 0
                                   ? GAMC_FAIL(error, "cannot start a check: %s", strerror(errno))
                                   : supervise(request, subject, check, output, outcome, error);
    if (output >= 0) {
        close(output);
    }
    munmap(page, sizeof *page);
    return status;
}

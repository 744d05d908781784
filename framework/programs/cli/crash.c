#include "programs/cli/crash.h"

#include "host/plan/loader.h"

#include <errno.h>
#include <execinfo.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum { SPARE_STACK = 1 << 17, MESSAGE_TIMEOUT_SECONDS = 5 };
/* Only a thread itself can read its stack. This signal is ignored where nothing handles it. */
enum { INQUIRY_SIGNAL = SIGURG };

static const struct {
    int number;
    const char *how;
} crashes[] = {{SIGSEGV, "crashed (SIGSEGV, a bad address or a full stack)"},
               {SIGBUS, "crashed (SIGBUS, a bad address)"},
               {SIGFPE, "crashed (SIGFPE, an arithmetic fault)"},
               {SIGILL, "crashed (SIGILL, an illegal instruction)"},
               {SIGTRAP, "crashed (SIGTRAP, a trap)"},
               {SIGABRT, "crashed (SIGABRT, a call of abort)"}};

enum { CRASH_COUNT = sizeof crashes / sizeof *crashes };

static const gamc_context *volatile watched;
static const char *volatile advised;
static atomic_flag is_reporting = ATOMIC_FLAG_INIT;

void gamc_advise_on_crash(const char *advice) {
    advised = advice;
}

/* It takes no memory and no lock of stdio, as the signal may have come with either in use. */
static void name_culprit(const char *how) {
    uint32_t number = 0;
    const gamc_plugin *culprit = gamc_running_plugin(watched, &number);
    char chain[32] = "";
    char who[256] = "the program";
    char line[2 * GAMC_ERROR_TEXT_SIZE];
    if (number > 0) {
        snprintf(chain, sizeof chain, "chain %u: ", number);
    }
    if (culprit) {
        snprintf(who, sizeof who, "the %s plugin '%s'", gamc_kind_name(culprit->kind),
                 culprit->name);
    }
    snprintf(line, sizeof line, "%sgamc-host: %s%s %s.%s %s\n", isatty(STDERR_FILENO) ? "\n" : "",
             chain, who, how, culprit ? " `gamc-host validate` may find the fault." : "",
             advised ? advised : "");
    (void)!write(STDERR_FILENO, line, strlen(line));
}

static void explain(const char *how) {
    while (atomic_flag_test_and_set(&is_reporting)) {
        pause(); /* another thread is ending the process */
    }
    alarm(MESSAGE_TIMEOUT_SECONDS);
    name_culprit(how);
}

static void on_inquiry(int number) {
    (void)number;
    const int saved = errno;
    uint32_t chain = 0;
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): it is meant for a handler */
    gamc_running_plugin(NULL, &chain);
    if (watched && chain > 0) {
        /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): the thread is stuck already */
        name_culprit("has not returned since the signal, and may hang. SIGINT (Ctrl-C) "
                     "now ends the program at once");
    }
    errno = saved;
}

static void name_hung_plugin(void *user, const void *thread) {
    (void)user;
    pthread_kill(*(const pthread_t *)thread, INQUIRY_SIGNAL);
}

static void on_crash(int number) {
    for (size_t i = 0; watched && i < CRASH_COUNT; i++) {
        if (crashes[i].number == number) {
            /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): the alarm ends a deadlock */
            explain(crashes[i].how);
        }
    }
    sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    raise(number);
}

/* Otherwise exit(0) in a plugin would pass for a run that is done. */
static void on_exit_call(void) {
    if (watched) {
        explain("called exit in the middle of the run");
        _exit(EXIT_FAILURE);
    }
}

/* An overflow of the first stack can be reported only on a second. */
static void with_spare_stack(void *user, void (*work)(void *argument), void *argument) {
    (void)user;
    const stack_t spare = {.ss_sp = malloc(SPARE_STACK), .ss_size = SPARE_STACK};
    stack_t before;
    const bool in_use = spare.ss_sp && sigaltstack(&spare, &before) == 0;
    work(argument);
    if (in_use) {
        sigaltstack(&before, NULL);
    }
    free(spare.ss_sp);
}

void gamc_watch_for_crashes(gamc_context *context, void (*work)(void *argument), void *argument) {
    void *frame = NULL;
    backtrace(&frame, 1); /* its first call loads a library, which a handler must not */
    atexit(on_exit_call);
    sigaction(INQUIRY_SIGNAL, &(struct sigaction){.sa_handler = on_inquiry, .sa_flags = SA_RESTART},
              NULL);
    const struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_ONSTACK};
    struct sigaction earlier[CRASH_COUNT];
    for (size_t i = 0; i < CRASH_COUNT; i++) {
        sigaction(crashes[i].number, &action, &earlier[i]);
    }
    gamc_wrap_threads(context, with_spare_stack, NULL);
    gamc_on_hang(context, name_hung_plugin, NULL);
    watched = context;
    with_spare_stack(NULL, work, argument);
    watched = NULL;
    advised = NULL;
    for (size_t i = 0; i < CRASH_COUNT; i++) {
        sigaction(crashes[i].number, &earlier[i], NULL);
    }
}

#include "host/run/crash.h"

#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_FRAMES = 128, SPARE_STACK = 1 << 17, LAST_WORDS_SECONDS = 5 };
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

static const gamc_plan *volatile watched;
static const char *volatile advised;
static struct sigaction earlier[CRASH_COUNT];
static atomic_flag speaking = ATOMIC_FLAG_INIT;

void gamc_advise_on_crash(const char *advice) {
    advised = advice;
}

static const void *image_of(const void *address) {
    Dl_info found;
    return dladdr(address, &found) ? found.dli_fbase : NULL;
}

/* The innermost plugin on the stack. A model is known without that, since it may have left no
 * frame there, and its kernel would take the blame. NULL where no plugin is running. */
static const gamc_plugin *find_culprit(const gamc_plan *plan) {
    const gamc_chain *current = gamc_current_chain();
    if (current && current->evaluator.in_model) {
        return plan->model->plugin;
    }
    void *frames[MOST_FRAMES];
    const int count = backtrace(frames, MOST_FRAMES);
    for (int i = 0; i < count; i++) {
        const void *image = image_of(frames[i]);
        for (size_t k = 0; image && k < plan->loader.loaded_count; k++) {
            if (image == image_of(plan->loader.loaded[k].plugin)) {
                return plan->loader.loaded[k].plugin;
            }
        }
    }
    return NULL;
}

/* It takes no memory and no lock of stdio, as the signal may have come with either in use. */
static void name_culprit(const gamc_plan *plan, const char *how) {
    const gamc_plugin *culprit = find_culprit(plan);
    const gamc_chain *current = gamc_current_chain();
    char chain[32] = "";
    char who[256] = "the program";
    char line[2 * GAMC_ERROR_TEXT_SIZE];
    if (current) {
        snprintf(chain, sizeof chain, "chain %u: ", current->number);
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

static void explain(const gamc_plan *plan, const char *how) {
    while (atomic_flag_test_and_set(&speaking)) {
        pause(); /* another thread is ending the process */
    }
    alarm(LAST_WORDS_SECONDS);
    name_culprit(plan, how);
}

static void on_inquiry(int number) {
    (void)number;
    const int saved = errno;
    if (watched && gamc_current_chain()) {
        /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): the thread is stuck already */
        name_culprit(watched, "has not returned since the signal, and may hang. SIGINT (Ctrl-C) "
                              "now ends the program at once");
    }
    errno = saved;
}

void gamc_name_hung_plugin(pthread_t thread) {
    pthread_kill(thread, INQUIRY_SIGNAL);
}

static void on_crash(int number) {
    for (size_t i = 0; watched && i < CRASH_COUNT; i++) {
        if (crashes[i].number == number) {
            /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): the alarm ends a deadlock */
            explain(watched, crashes[i].how);
        }
    }
    sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    raise(number);
}

/* Otherwise exit(0) in a plugin would pass for a run that is done. */
static void on_exit_call(void) {
    if (watched) {
        explain(watched, "called exit in the middle of the run");
        _exit(EXIT_FAILURE);
    }
}

void gamc_watch_for_crashes(const gamc_plan *plan) {
    if (plan) {
        void *frame = NULL;
        backtrace(&frame, 1); /* its first call loads a library, which a handler must not */
        atexit(on_exit_call);
        sigaction(INQUIRY_SIGNAL,
                  &(struct sigaction){.sa_handler = on_inquiry, .sa_flags = SA_RESTART}, NULL);
    }
    const struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_ONSTACK};
    for (size_t i = 0; (plan || watched) && i < CRASH_COUNT; i++) {
        sigaction(crashes[i].number, plan ? &action : &earlier[i], plan ? &earlier[i] : NULL);
    }
    watched = plan;
    advised = NULL;
}

void gamc_with_spare_stack(void (*work)(void *context), void *context) {
    const stack_t spare = {.ss_sp = malloc(SPARE_STACK), .ss_size = SPARE_STACK};
    stack_t before;
    const bool in_use = spare.ss_sp && sigaltstack(&spare, &before) == 0;
    work(context);
    if (in_use) {
        sigaltstack(&before, NULL);
    }
    free(spare.ss_sp);
}

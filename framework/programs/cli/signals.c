#include "programs/cli/signals.h"

#include "host/system/machine.h"
#include "programs/cli/command.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

/* `timeout` and launchers send one signal by two ways, which is not a user's second try. */
static const double same_signal_seconds = 1.0;

static atomic_int caught;
static _Atomic double caught_at;
static gamc_context *_Atomic sampling;
static atomic_bool pipe_broke;

void gamc_interrupt_on_signal(gamc_context *context) {
    atomic_store(&sampling, context);
}

static void on_signal(int number) {
    const double now = gamc_wall_seconds();
    if (atomic_exchange(&caught, number) == 0) {
        atomic_store(&caught_at, now);
    }
    const double first = atomic_load(&caught_at);
    gamc_context *context = atomic_load(&sampling);
    if (!context || (number == SIGINT && first > 0.0 && now - first > same_signal_seconds)) {
        _exit(GAMC_EXIT_SIGNAL + number);
    }
    gamc_interrupt(context);
}

static void on_broken_pipe(int number) {
    (void)number;
    atomic_store(&pipe_broke, true);
}

bool gamc_pipe_broke(void) {
    return atomic_load(&pipe_broke);
}

void gamc_catch_signals(void) {
    const struct sigaction stop = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &stop, NULL);
    sigaction(SIGTERM, &stop, NULL);
    /* A write past the limit on file size then fails with a reason, as on a full disk. */
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
    /* A reader that leaves early, as `head` does, must not cost the run its outputs. */
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = on_broken_pipe, .sa_flags = SA_RESTART},
              NULL);
}

int gamc_caught_signal(void) {
    return atomic_load(&caught);
}

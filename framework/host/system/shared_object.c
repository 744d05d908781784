/* Where SUNDIALS is built with MPI it brings in UCX, which takes SIGHUP and the signals of a crash
 * as it loads. That is undone. Other handlers stay, since a language's runtime may need its own. */
#include "host/system/shared_object.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>

enum { SIGNAL_COUNT = SIGSYS + 1 };

static bool belongs_to_ucx(const struct sigaction *action) {
    void *address = NULL;
    memcpy(&address, &action->sa_handler, sizeof address);
    Dl_info place;
    return dladdr(address, &place) && place.dli_fname && strstr(place.dli_fname, "/libucs.so");
}

void *gamc_open_shared_object(const char *path) {
    struct sigaction before[SIGNAL_COUNT] = {0};
    stack_t stack = {.ss_flags = SS_DISABLE};
    for (int number = 1; number < SIGNAL_COUNT; number++) {
        sigaction(number, NULL, &before[number]);
    }
    sigaltstack(NULL, &stack);

    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);

    for (int number = 1; handle && number < SIGNAL_COUNT; number++) {
        struct sigaction now = {0};
        sigaction(number, NULL, &now);
        if (now.sa_handler != before[number].sa_handler && belongs_to_ucx(&now)) {
            sigaction(number, &before[number], NULL);
            sigaltstack(&stack, NULL);
        }
    }
    return handle;
}

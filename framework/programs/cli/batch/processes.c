/* Keeps a process at work in each slot, until no star is left.
 *
 * Ranks share out the stars as they go: each claims one by making a folder of its number, which
 * succeeds for one rank alone on any shared file system. */
#include "batch.h"
#include "host/system/machine.h"
#include "programs/cli/console.h"
#include "programs/cli/signals.h"

#include <gamc/sdk/output.h>
#include <gamc/sdk/text.h>

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* For a process to save its checkpoints, once it has been asked to stop. */
static const double grace_seconds = 20.0;
/* Lines of progress come ever more rarely. */
static const double first_line_seconds = 2.0;
static const double longest_gap_seconds = 60.0;

enum { POLL_NANOSECONDS = 50 * 1000 * 1000, LARGEST_LOG = 1 << 24 };

typedef struct slot {
    pid_t process; /* 0 while it is free */
    const batch_star *star;
    double started, asked_to_stop; /* the second is 0 until it has been */
} slot;

typedef struct scheduler {
    gamc_arena arena;
    const batch *all;
    slot *slots;
    size_t busy, next; /* processes; the next star */
    const char *hashed_file;
    uint64_t data_hash;
    sigset_t mask_before;
    double started, next_line;
} scheduler;

static const char *claim_path(gamc_arena *arena, const batch *all, size_t index) {
    return gamc_print_text(arena, "%s/.claim-%zu", all->folder, index);
}

static bool claim(const batch *all, size_t index) {
    gamc_arena arena = {0};
    const bool is_ours = all->cluster->others == 0 ||
                         mkdir(claim_path(&arena, all, index), ACCESSPERMS) == 0 || errno != EEXIST;
    gamc_arena_free(&arena);
    return is_ours;
}

static void clear_claims(const batch *all) {
    for (size_t i = 0; all->cluster->others > 0 && all->cluster->rank == 0 && i < all->count; i++) {
        gamc_arena arena = {0};
        rmdir(claim_path(&arena, all, i));
        gamc_arena_free(&arena);
    }
}

static gamc_status start(scheduler *self, slot *free_slot, const batch_star *star, uint64_t stamp,
                         gamc_error *error) {
    gamc_arena arena = {0};
    const char *folder = star_path(&arena, self->all, star, "");
    const gamc_status status = mkdir(folder, ACCESSPERMS) == 0 || errno == EEXIST
                                   ? GAMC_OK
                                   : gamc_cannot_write(folder, error);
    gamc_arena_free(&arena);
    GAMC_TRY(status);
    remove_row(self->all, star);
    (void)fflush(NULL); /* or the child would write it again */
    const pid_t parent = getpid();
    const pid_t process = fork();
    if (process == 0) {
        if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent) {
            _exit(GAMC_EXIT_FAILED);
        }
        pthread_sigmask(SIG_SETMASK, &self->mask_before, NULL);
        fit_star(self->all, star, stamp);
    }
    if (process < 0) {
        return GAMC_FAIL(error, "cannot start a process: %s", strerror(errno));
    }
    *free_slot = (slot){process, star, gamc_wall_seconds(), 0.0};
    self->busy++;
    return GAMC_OK;
}

static gamc_status fill(scheduler *self, slot *free_slot, gamc_error *error) {
    const batch *all = self->all;
    while (self->next < all->count && !gamc_caught_signal()) {
        const batch_star *star = &all->stars[self->next];
        if (!claim(all, self->next++)) {
            continue;
        }
        if (star->file != self->hashed_file) {
            self->hashed_file = star->file;
            self->data_hash = hash_file(star->file);
        }
        const uint64_t stamp = row_stamp(all, star, self->data_hash);
        if (!all->resume || !is_finished(all, star, stamp)) {
            return start(self, free_slot, star, stamp, error);
        }
    }
    return GAMC_OK;
}

/* After a crash, the star's log has the message that names the plugin. */
static const char *cause_of_end(gamc_arena *arena, const batch *all, const slot *ended,
                                int wait_status) {
    static const char prefix[] = "gamc-host: ";
    if (ended->asked_to_stop > 0.0) {
        return gamc_print_text(arena, "it was stopped at the time limit of %g s", all->time_limit);
    }
    gamc_text_file log = {.text = ""};
    gamc_error unread;
    const bool has_log = gamc_read_text(arena, star_path(arena, all, ended->star, STAR_LOG),
                                        LARGEST_LOG, &log, &unread) == GAMC_OK;
    const char *message = has_log ? strstr(log.text, prefix) : NULL;
    if (message) {
        message += strlen(prefix);
        return gamc_print_text(arena, "%.*s", (int)strcspn(message, "\n"), message);
    }
    return WIFSIGNALED(wait_status)
               ? gamc_print_text(arena, "its process was ended by signal %d (%s)",
                                 WTERMSIG(wait_status), strsignal(WTERMSIG(wait_status)))
               : gamc_print_text(arena, "its process ended with the status %d",
                                 WEXITSTATUS(wait_status));
}

static gamc_status poll_process(scheduler *self, slot *own, bool is_stopping, gamc_error *error) {
    const batch *all = self->all;
    const double now = gamc_wall_seconds();
    int wait_status = 0;
    if (waitpid(own->process, &wait_status, WNOHANG) == 0) {
        const bool is_late = all->time_limit > 0.0 && now - own->started > all->time_limit;
        if (own->asked_to_stop == 0.0 && (is_stopping || is_late)) {
            kill(own->process, SIGTERM);
            own->asked_to_stop = now;
        } else if (own->asked_to_stop > 0.0 && now - own->asked_to_stop > grace_seconds) {
            kill(own->process, SIGKILL);
        }
        return GAMC_OK;
    }
    own->process = 0;
    self->busy--;
    json_t *row = load_row(all, own->star);
    const bool has_row = row != NULL;
    json_decref(row);
    if (has_row || is_stopping || gamc_caught_signal()) {
        return GAMC_OK;
    }
    gamc_arena arena = {0};
    const gamc_status status = store_fault_row(all, own->star, ROW_FAILED,
                                               cause_of_end(&arena, all, own, wait_status), error);
    gamc_arena_free(&arena);
    return status;
}

static void show_progress(scheduler *self) {
    const double elapsed = gamc_wall_seconds() - self->started;
    if (elapsed >= self->next_line && self->all->cluster->rank == 0 &&
        !gamc_flag_value(self->all->call, "--quiet")) {
        fprintf(stderr, "%zu of %zu stars, %.0f s\n", self->next - self->busy, self->all->count,
                elapsed);
        self->next_line = elapsed + fmin(elapsed, longest_gap_seconds);
    }
}

/* After a failure of its own, it still sees its processes to their end. */
static gamc_status work(scheduler *self, const sigset_t *ends, gamc_error *error) {
    gamc_status status = GAMC_OK;
    for (;;) {
        for (slot *own = self->slots; own < self->slots + self->all->slots; own++) {
            gamc_error later;
            if (own->process != 0) {
                const gamc_status polled =
                    poll_process(self, own, status != GAMC_OK || gamc_caught_signal(),
                                 status == GAMC_OK ? error : &later);
                if (status == GAMC_OK) {
                    status = polled;
                }
            }
            if (own->process == 0 && status == GAMC_OK) {
                status = fill(self, own, error);
            }
        }
        if (self->busy == 0) {
            return status == GAMC_OK && gamc_caught_signal() ? GAMC_INTERRUPTED : status;
        }
        show_progress(self);
        sigtimedwait(ends, NULL, &(struct timespec){.tv_nsec = POLL_NANOSECONDS});
    }
}

gamc_status fit_stars(const batch *self, gamc_error *error) {
    scheduler runner = {
        .all = self, .started = gamc_wall_seconds(), .next_line = first_line_seconds};
    runner.slots = gamc_allocate(&runner.arena, self->slots, sizeof *runner.slots);
    clear_claims(self);
    gamc_status status =
        gamc_cluster_agree(self->cluster, gamc_arena_check(&runner.arena, error), error);
    if (status == GAMC_OK) {
        sigset_t ends;
        sigemptyset(&ends);
        sigaddset(&ends, SIGCHLD);
        /* A launcher may have left it ignored, and the system would then reap them unseen. */
        sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
        pthread_sigmask(SIG_BLOCK, &ends, &runner.mask_before);
        status = gamc_cluster_agree(self->cluster, work(&runner, &ends, error), error);
        pthread_sigmask(SIG_SETMASK, &runner.mask_before, NULL);
    }
    clear_claims(self);
    gamc_arena_free(&runner.arena);
    return status;
}

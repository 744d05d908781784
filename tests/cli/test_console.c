/* Progress, colour and signals, on a terminal and on a pipe. Each run is endless, and is stopped
 * once it has shown what is wanted, so nothing here depends on the machine's speed. */
#include "support/program.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SCREEN_SIZE = 1 << 20 };

static const char endless[] = "model: plain-normal\nsampler: mala\n"
                              "run: {seed: 1, threads: 1, warmup: 1e12}\n";

/* ends[0] reads what is written to ends[1]. */
static void open_channel(bool terminal, int ends[2]) {
    if (!terminal) {
        REQUIRE(pipe(ends) == 0);
        return;
    }
    require_path("/dev/pts/ptmx"); /* a chroot may have no terminals */
    ends[0] = posix_openpt(O_RDWR | O_NOCTTY);
    const char *name = grantpt(ends[0]) == 0 && unlockpt(ends[0]) == 0 ? ptsname(ends[0]) : NULL;
    REQUIRE(name);
    ends[1] = open(name, O_RDWR | O_NOCTTY);
}

static outcome watch(bool terminal, const char *no_colour, const char *awaited, int signal_number) {
    int ends[2];
    open_channel(terminal, ends);
    write_file("p.yaml", endless);
    const pid_t child = fork();
    REQUIRE(child >= 0);
    if (child == 0) {
        dup2(ends[1], STDERR_FILENO);
        setenv("TERM", "xterm", 1);
        setenv("NO_COLOR", no_colour, 1);
        execl(HOST_PROGRAM, HOST_PROGRAM, "p.yaml", (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    close(ends[1]);
    char *screen = gamc_allocate(test_arena(), SCREEN_SIZE, 1);
    size_t size = 0;
    bool stopped = false;
    for (ssize_t got = 0; (got = read(ends[0], screen + size, SCREEN_SIZE - 1 - size)) > 0;) {
        size += (size_t)got;
        if (!stopped && strstr(screen, awaited)) {
            stopped = kill(child, signal_number) == 0;
        }
    }
    close(ends[0]);
    if (!stopped) {
        kill(child, SIGKILL);
    }
    int status = 0;
    REQUIRE(waitpid(child, &status, 0) == child && WIFEXITED(status));
    return (outcome){WEXITSTATUS(status), "", screen};
}

static void a_terminal_gets_a_bar_and_colour(void) {
    const char *screen = REQUIRE_STATUS(watch(true, "", "acceptance", SIGINT), 128 + SIGINT).err;
    CHECK_CONTAINS(screen, "\rwarm-up  [----");
    CHECK_CONTAINS(screen, " left");
    CHECK_CONTAINS(screen, "\033[0m");
    CHECK_CONTAINS(screen, "stopped by SIGINT");
}

static void no_color_is_heeded(void) {
    const char *screen = REQUIRE_STATUS(watch(true, "1", "acceptance", SIGINT), 128 + SIGINT).err;
    CHECK_CONTAINS(screen, "note: ");
    CU_ASSERT_PTR_NULL(strstr(screen, "\033[0m"));
}

static void a_pipe_gets_plain_lines(void) {
    const char *log = REQUIRE_STATUS(watch(false, "", "acceptance", SIGTERM), 128 + SIGTERM).err;
    CHECK_CONTAINS(log, "\nwarm-up    0%, acceptance 0.");
    CU_ASSERT_PTR_NULL(strpbrk(log, "\r\033"));
}

static void quiet_leaves_only_warnings(void) {
    write_file("p.yaml", "model: plain-normal\nrun: {seed: 1}\n");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml"), 0).err, "note: the sampler chose");
    CU_ASSERT_STRING_EQUAL(REQUIRE_STATUS(RUN_HOST("p.yaml", "--quiet"), 0).err, "");
    CHECK_CONTAINS(RUN_HOST("p.yaml", "--quiet", "--set", "run.draws=9").err, "warning: ");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(a_terminal_gets_a_bar_and_colour),
                               TEST(no_color_is_heeded),
                               TEST(a_pipe_gets_plain_lines),
                               TEST(quiet_leaves_only_warnings),
                               {0}};
    return run_suite(argc, argv, cases);
}

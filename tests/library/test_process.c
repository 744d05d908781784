/* libgamc.so as a guest in another program's process. */
#include "library/own_model.h"
#include "support/runs.h"

#include <fcntl.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static const char *process_state(void) {
    struct rlimit files;
    stack_t stack;
    sigset_t blocked;
    REQUIRE(getrlimit(RLIMIT_NOFILE, &files) == 0 && sigaltstack(NULL, &stack) == 0 &&
            pthread_sigmask(SIG_BLOCK, NULL, &blocked) == 0);
    const char *state = TEXT("%s %p %.1f %lu %p\n", setlocale(LC_ALL, NULL),
                             (void *)uselocale((locale_t)0), 0.5, files.rlim_cur, stack.ss_sp);
    for (int number = 1; number <= SIGSYS; number++) {
        struct sigaction action = {0};
        sigaction(number, NULL, &action);
        state = TEXT("%s%d: %#jx %d\n", state, number, (uintmax_t)(uintptr_t)action.sa_handler,
                     sigismember(&blocked, number));
    }
    for (char **variable = environ; *variable; variable++) {
        state = TEXT("%s%s\n", state, *variable);
    }
    return state;
}

typedef struct witness {
    gamc_context *context;
    atomic_int logs, reports, in_other_locale;
} witness;

static bool has_decimal_comma(void) {
    char text[8];
    snprintf(text, sizeof text, "%.1f", 0.5);
    return text[1] == ',';
}

static void hear(void *user, uint32_t level, const char *text) {
    (void)level, (void)text;
    witness *self = user;
    self->logs++;
    self->in_other_locale += !has_decimal_comma();
}

static void watch(void *user, const gamc_progress *progress) {
    (void)progress;
    witness *self = user;
    self->reports++;
    self->in_other_locale += !has_decimal_comma();
    gamc_interrupt(self->context);
}

/* A star's default sampler loads OpenBLAS. It returns what was printed meanwhile. */
static const char *run_and_fail(witness *seen) {
    const int saved[] = {dup(STDOUT_FILENO), dup(STDERR_FILENO)};
    const int file = open("printed", O_WRONLY | O_CREAT, S_IRUSR | S_IWUSR);
    REQUIRE(fflush(NULL) == 0 && dup2(file, STDOUT_FILENO) >= 0 && dup2(file, STDERR_FILENO) >= 0);
    gamc_fit *fits[3];
    gamc_error error;
    const gamc_status star =
        try_run(seen->context,
                TEXT("model: {use: radial-velocity, epoch: 1.5, data: " SOURCE_DIR
                     "/pipelines/data/one-planet.csv}\n"
                     "run: {seed: 1, chains: 2, draws: 50}\n%s",
                     every_output()),
                GAMC_FIT_FORCE, &fits[0], &error);
    const gamc_status refused = try_run(seen->context, "model: none", 0, &fits[1], &error);
    gamc_on_progress(seen->context, watch, seen);
    const gamc_status endless =
        try_run(seen->context, "model: own\nsampler: am\nrun: {warmup: 1e12}", 0, &fits[2], &error);
    REQUIRE(fflush(NULL) == 0 && dup2(saved[0], STDOUT_FILENO) >= 0 &&
            dup2(saved[1], STDERR_FILENO) >= 0);
    close(file), close(saved[0]), close(saved[1]);
    CU_ASSERT(star == GAMC_OK && refused == GAMC_BAD_INPUT && endless == GAMC_INTERRUPTED);
    CHECK_CONTAINS(gamc_fit_text(fits[0], GAMC_FIT_JSON), "epoch: 1.5");
    for (size_t i = 0; i < 3; i++) {
        gamc_fit_close(fits[i]);
    }
    return read_file("printed");
}

static void check_untouched(void) {
    const char *before = process_state();
    REQUIRE(has_decimal_comma());
    const own_model model = own_normal(0.0);
    witness seen = {.context = context_with(&model)};
    gamc_on_log(seen.context, hear, &seen);
    CU_ASSERT_STRING_EQUAL(run_and_fail(&seen), "");
    gamc_context_free(seen.context);
    CU_ASSERT(seen.logs > 0 && seen.reports > 0 && seen.in_other_locale == 0);
    const char *after = process_state();
    size_t same = 0;
    while (before[same] && before[same] == after[same]) {
        same++;
    }
    CHECK(before[same] == after[same], "%.30s\nbecame\n%.30s", before + same, after + same);
}

static void locale_environment_and_signals_stay_as_they_were(void) {
    REQUIRE_STATUS(RUN("localedef", "-i", "tr_TR", "-f", "ISO-8859-9", "./commas"), 0);
    REQUIRE(setenv("LOCPATH", ".", 1) == 0 && unsetenv("OPENBLAS_NUM_THREADS") == 0);
    /* An unknown name has every plugin opened, and one of the tests' calls setlocale. */
    REQUIRE(unsetenv("GAMC_PLUGIN_PATH") == 0);
    REQUIRE(setlocale(LC_ALL, "commas"));
    /* While it is set, glibc leaks in newlocale, which a plugin's library may call. */
    unsetenv("LOCPATH");
    check_untouched();

    const locale_t own = duplocale(LC_GLOBAL_LOCALE);
    REQUIRE(own && setlocale(LC_ALL, "C"));
    uselocale(own);
    check_untouched();
    uselocale(LC_GLOBAL_LOCALE);
    freelocale(own);
}

typedef struct runner {
    own_model model;
    const char *pipeline;
    pthread_barrier_t *start;
    gamc_fit *fit;
    gamc_status status;
    gamc_error error;
} runner;

static gamc_status run_in_new_context(runner *self, gamc_context *context) {
    static const double y[] = {2.5, -12.5, 4.0};
    static const double sigma[] = {3.5, 4.0, 5.0};
    const gamc_input_column columns[] = {{"y", .numbers = y}, {"sigma", .numbers = sigma}};
    GAMC_TRY(gamc_add_table(context, "schools", 3, 2, columns, &self->error));
    GAMC_TRY(gamc_add_plugin_folder(context, BUILD_DIR "/tests/plugins", &self->error));
    GAMC_TRY(gamc_add_plugin(context, &self->model.plugin, NULL, &self->error));
    return try_run(context, self->pipeline, GAMC_FIT_FORCE, &self->fit, &self->error);
}

static void *run(void *argument) {
    runner *self = argument;
    if (self->start) {
        pthread_barrier_wait(self->start);
    }
    gamc_context *context = gamc_context_new();
    self->status = run_in_new_context(self, context);
    gamc_context_free(context);
    return NULL;
}

static void check_two_at_once(const char *model) {
    const char *netcdf = strstr(every_output(), "netcdf") ? "netcdf" : "summary";
    pthread_barrier_t start;
    pthread_t threads[2];
    runner runners[2];
    pthread_barrier_init(&start, NULL, 2);
    for (int i = 0; i < 2; i++) {
        runners[i] = (runner){own_normal(i),
                              TEXT("model: %s\nrun: {seed: %d, chains: 2, threads: 3, draws: 500}\n"
                                   "output: [{use: csv, path: %d}, {use: %s, path: %d.json}]",
                                   model, i, i, netcdf, i),
                              .start = &start};
        REQUIRE(pthread_create(&threads[i], NULL, run, &runners[i]) == 0);
    }
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    pthread_barrier_destroy(&start);
    for (int i = 0; i < 2; i++) {
        runner alone = {runners[i].model, .pipeline = runners[i].pipeline};
        run(&alone);
        REQUIRE_OK(runners[i].status, &runners[i].error);
        REQUIRE_OK(alone.status, &alone.error);
        CHECK(same_draws(runners[i].fit, alone.fit), "%s differs beside another run", model);
        gamc_fit_close(runners[i].fit);
        gamc_fit_close(alone.fit);
    }
}

static void two_contexts_run_at_once(void) {
    check_two_at_once("own");
    check_two_at_once("{use: eight-schools, data: schools}");
}

static double thread_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

enum { TAKEN_BYTES = 64 << 20 };

/* Another thread of the program, which takes time and memory. */
static void *be_busy(void *taken) {
    static const double busy_seconds = 0.3;
    *(void **)taken = malloc(TAKEN_BYTES);
    while (thread_seconds() < busy_seconds) {
    }
    return NULL;
}

static void *taken_elsewhere;

static gamc_status let_another_thread_work(const void *model, void **workspace, gamc_error *error) {
    (void)model, (void)workspace;
    pthread_t thread;
    if (!taken_elsewhere && (pthread_create(&thread, NULL, be_busy, &taken_elsewhere) != 0 ||
                             pthread_join(thread, NULL) != 0)) {
        return GAMC_FAIL(error, "no thread");
    }
    return GAMC_OK;
}

static void other_threads_time_and_memory_are_not_counted(void) {
    const gamc_model_api api = {.create = create_own,
                                .create_workspace = let_another_thread_work,
                                .log_density = own_density};
    own_model model = own_normal(0.0);
    model.plugin.api = &api;
    gamc_context *context = context_with(&model);
    gamc_set_memory_budget(context, TAKEN_BYTES / 2);
    const double start = thread_seconds();
    gamc_fit *fit = run_text(context, "model: own\nsampler: am\nrun: {seed: 1, draws: 100}", 0);
    CU_ASSERT(gamc_fit_results(fit)->setup_seconds <= thread_seconds() - start);
    CU_ASSERT_PTR_NOT_NULL(taken_elsewhere);
    free(taken_elsewhere);
    gamc_fit_close(fit);
    gamc_context_free(context);
}

static gamc_status refuse_the_host(void *host, gamc_error *error) {
    return getpid() == *(const pid_t *)host ? GAMC_FAIL(error, "called in the host") : GAMC_OK;
}

static void *check_fit(void *argument) {
    runner *self = argument;
    self->status = gamc_fit_check(self->fit, &self->error);
    return NULL;
}

/* An interpreter may check a fit on a thread that then ends, and may not wait for its children. */
static void worker_processes_serve_a_host_inside_another_program(void) {
    pid_t host = getpid();
    runner forking = {.model = own_normal(0.0)};
    gamc_context *context = context_with(&forking.model);
    gamc_fit *plain =
        run_text(context, "model: own\nsampler: am\nrun: {seed: 1, warmup: 50, draws: 50}", 0);
    forking.model.visit = refuse_the_host;
    forking.model.user = &host;
    struct sigaction before;
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_IGN}, &before);
    const char *state = process_state();
    REQUIRE_OK(gamc_open_text(context,
                              "model: own\nsampler: am\n"
                              "run: {seed: 1, warmup: 50, draws: 50, threads: 2, processes: {}}",
                              NULL, &forking.fit, &forking.error),
               &forking.error);
    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, check_fit, &forking) == 0);
    pthread_join(thread, NULL);
    REQUIRE_OK(forking.status, &forking.error);
    REQUIRE_OK(gamc_fit_run(forking.fit, &forking.error), &forking.error);
    CHECK(waitpid(-1, NULL, WNOHANG) < 0, "a child outlived the run");
    CU_ASSERT_STRING_EQUAL(process_state(), state);
    sigaction(SIGCHLD, &before, NULL);
    CU_ASSERT(same_draws(plain, forking.fit));
    gamc_fit_close(plain);
    gamc_fit_close(forking.fit);
    gamc_context_free(context);
}

static gamc_status nap(void *unused, gamc_error *error) {
    (void)unused, (void)error;
    usleep(200);
    return GAMC_OK;
}

static void logged_answers_of_a_model_that_has_changed_are_refused(void) {
    const char *pipeline = "model: own\nrun: {seed: 1, max_evaluations: 50}\n" DRAWS_AND_SUMMARY;
    own_model model = own_normal(0.0);
    model.visit = nap;
    gamc_context *context = context_with(&model);
    for (int i = 0; i < 2; i++) {
        gamc_fit *fit = run_text(context, pipeline, GAMC_FIT_RESUME);
        CU_ASSERT_EQUAL(gamc_fit_get(fit, GAMC_FIT_OUT_OF_EVALUATIONS), 1);
        gamc_fit_close(fit);
    }
    model.mean = 1.0;
    gamc_fit *fit = NULL;
    gamc_error error;
    CU_ASSERT_EQUAL(try_run(context, pipeline, GAMC_FIT_RESUME, &fit, &error), GAMC_BAD_INPUT);
    CHECK_CONTAINS(error.message, "or its data have changed");
    gamc_fit_close(fit);
    gamc_context_free(context);
}

int main(int argc, char **argv) {
    require_path("/usr/share/i18n/locales/tr_TR");
    const test_case cases[] = {TEST(locale_environment_and_signals_stay_as_they_were),
                               TEST(two_contexts_run_at_once),
                               TEST(worker_processes_serve_a_host_inside_another_program),
                               TEST(logged_answers_of_a_model_that_has_changed_are_refused),
                               TEST(other_threads_time_and_memory_are_not_counted),
                               {0}};
    return run_suite(argc, argv, cases);
}

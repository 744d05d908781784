/* The parallel loop, and the batches that it shares out. */
#include "host/system/thread_pool.h"
#include "support/runs.h"

#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

enum { SIZE = 5, CALLERS = 3, TASKS = 40, NAP_MICROSECONDS = 200 };

typedef struct census {
    gamc_thread_pool pool;
    atomic_int busy, busy_with[SIZE], by_workers, faults, calls[TASKS];
} census;

static gamc_status count_task(void *context, uint32_t index, uint32_t worker, gamc_error *error) {
    (void)error;
    census *self = context;
    self->faults += ++self->busy > SIZE;
    self->faults += ++self->busy_with[worker] > (worker == 0 ? CALLERS : 1);
    self->by_workers += worker > 0;
    self->calls[index]++;
    usleep(NAP_MICROSECONDS);
    self->busy_with[worker]--;
    self->busy--;
    return GAMC_OK;
}

static void *call_loops(void *context) {
    census *self = context;
    gamc_error error;
    for (int i = 0; i < 10; i++) {
        self->faults += gamc_parallel_for(&self->pool, TASKS, count_task, self, &error) != GAMC_OK;
    }
    return NULL;
}

static void several_callers_stay_within_the_size(void) {
    census self = {0};
    gamc_thread_pool_open(&self.pool, SIZE);
    gamc_thread_pool_add_callers(&self.pool, CALLERS);
    pthread_t threads[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        REQUIRE(pthread_create(&threads[i], NULL, call_loops, &self) == 0);
    }
    for (int i = 0; i < CALLERS; i++) {
        pthread_join(threads[i], NULL);
    }
    CU_ASSERT_EQUAL(self.pool.started, SIZE - CALLERS);
    gamc_thread_pool_close(&self.pool);
    CU_ASSERT_EQUAL(self.faults, 0);
    CU_ASSERT(self.by_workers > 0);
    for (int i = 0; i < TASKS; i++) {
        CU_ASSERT_EQUAL(self.calls[i], 10 * CALLERS);
    }
}

/* The first to fail is the last to say so. */
static gamc_status failing_task(void *context, uint32_t index, uint32_t worker, gamc_error *error) {
    (void)context, (void)worker;
    usleep(index == 7 ? 20 * NAP_MICROSECONDS : NAP_MICROSECONDS);
    return index < 7 ? GAMC_OK : GAMC_REFUSE(error, NULL, "task %u", index);
}

static gamc_status nesting_task(void *context, uint32_t index, uint32_t worker, gamc_error *error) {
    (void)worker;
    return gamc_parallel_for(context, index, failing_task, NULL, error);
}

static void the_error_is_that_of_the_lowest_index(void) {
    for (uint32_t size = 1; size <= SIZE; size++) {
        gamc_thread_pool pool;
        gamc_error error;
        gamc_thread_pool_open(&pool, size);
        CU_ASSERT_EQUAL(gamc_parallel_for(&pool, TASKS, failing_task, NULL, &error),
                        GAMC_BAD_INPUT);
        CU_ASSERT_STRING_EQUAL(error.message, "task 7");
        CU_ASSERT_EQUAL(gamc_parallel_for(&pool, 8, nesting_task, &pool, &error), GAMC_OK);
        CU_ASSERT_EQUAL(gamc_parallel_for(&pool, 9, nesting_task, &pool, &error), GAMC_BAD_INPUT);
        gamc_thread_pool_close(&pool);
    }
}

static outcome run_slow_model(const char *orders, int threads) {
    write_file("p.yaml",
               "model: slow-normal\nsampler: pcn\n"
               "run: {seed: 1, chains: 2, warmup: 1000, draws: 1500}\n" DRAWS_AND_SUMMARY);
    return RUN("env", TEXT("SLOW_NORMAL=%s", orders), (HOST_PROGRAM), "p.yaml", "--force", "--set",
               TEXT("run.threads=%d", threads));
}

static void results_do_not_depend_on_the_size(void) {
    const int status = run_slow_model("", 1).status;
    CHECK_CONTAINS(read_file("out/summary.json"), "first_invalid_point");
    REQUIRE_STATUS(RUN("mv", "out", "whole"), 0);
    REQUIRE_STATUS(run_slow_model("", 7), status);
    CHECK_AS_UNBROKEN("seven threads");
    REQUIRE_STATUS(run_slow_model("refuse", 7), status);
    CHECK_AS_UNBROKEN("workers without a workspace");
}

static void a_crash_in_a_worker_names_the_model_and_a_chain(void) {
    const char *words = REQUIRE_STATUS(run_slow_model("crash", 4), 128 + SIGABRT).err;
    CHECK_CONTAINS(words, "gamc-host: chain ");
    CHECK_CONTAINS(words, "the model plugin 'slow-normal' crashed (SIGABRT");
}

int main(int argc, char **argv) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    const test_case cases[] = {TEST(several_callers_stay_within_the_size),
                               TEST(the_error_is_that_of_the_lowest_index),
                               TEST(results_do_not_depend_on_the_size),
                               TEST(a_crash_in_a_worker_names_the_model_and_a_chain),
                               {0}};
    return run_suite(argc, argv, cases);
}

/* libgamc.so as a program uses it. */
#include "library/own_model.h"
#include "support/runs.h"

#include <gamc/sdk/table.h>

#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

#define STAR SOURCE_DIR "/pipelines/data/one-planet.csv"
#define SHORT_RUN "run: {seed: 1, chains: 2, draws: 300}\n"

static void check_fails(gamc_context *context, const char *pipeline, uint32_t key,
                        gamc_status status, const char *words) {
    gamc_fit *fit = NULL;
    gamc_error error = {0};
    CHECK(try_run(context, pipeline, key, &fit, &error) == status, "%s gave: %s", pipeline,
          error.message);
    CHECK_CONTAINS(TEXT("%s: %s", error.where, error.message), words);
    gamc_fit_close(fit);
}

static const char *listing(const char *folder) {
    return REQUIRE_STATUS(RUN("find", folder, "-mindepth", "1", "-not", "-name", ".*"), 0).out;
}

static void it_exports_the_header_and_nothing_else(void) {
    Dl_info place;
    REQUIRE(dladdr(gamc_version(), &place));
    CHECK_CONTAINS(place.dli_fname, "/lib/libgamc.so.1");
    static const char list[] =
        "nm -D --defined-only \"$0\" | sed -E '/ A GAMC_/d; s/.* T (\\w+)@@GAMC_1.*/\\1/' | sort";
    const char *exported = RUN("sh", "-c", list, place.dli_fname).out;
    const char *declared =
        RUN("sh", "-c", "grep -oP '^(?!typedef)[a-z].*?\\b\\Kgamc_\\w+(?=\\()' \"$0\" | sort",
            (SOURCE_DIR "/framework/include/gamc/gamc.h"))
            .out;
    CHECK_CONTAINS(declared, "gamc_fit_run\n");
    CHECK(strcmp(exported, declared) == 0, "it exports:\n%s", exported);
}

static void an_own_model_gives_its_posterior_and_no_file(void) {
    const own_model model = own_normal(3.0);
    gamc_context *context = context_with(&model);
    gamc_fit *fit = run_text(context, "model: own\nrun: {seed: 1}", 0);
    gamc_context_free(context);

    const gamc_results *results = gamc_fit_results(fit);
    CU_ASSERT(results->converged && results->warning_count == 0);
    CU_ASSERT_STRING_EQUAL(results->notes[0], "the mean is 3.0");
    CHECK_NEAR(results->summaries[0].mean, 3.0, 5.0 * results->summaries[0].mcse_mean);
    CU_ASSERT(gamc_fit_checks(fit)->count > 0);
    CU_ASSERT_EQUAL(gamc_fit_get(fit, GAMC_FIT_MODE_COUNT), 1);
    CU_ASSERT_DOUBLE_EQUAL(gamc_fit_mode_at(fit, 0).weight, 1.0, 0.0);
    CU_ASSERT(isnan(gamc_fit_mode_at(fit, 1).weight));
    CHECK_CONTAINS(gamc_fit_text(fit, GAMC_FIT_TABLE),
                   TEXT("Evaluations: %llu of",
                        (unsigned long long)gamc_fit_get(fit, GAMC_FIT_DENSITY_EVALUATIONS)));
    CHECK_CONTAINS(gamc_fit_text(fit, GAMC_FIT_TABLE), gamc_fit_text(fit, GAMC_FIT_VERDICT));
    CHECK_CONTAINS(gamc_fit_text(fit, GAMC_FIT_JSON), "\"converged\": true");
    CHECK_CONTAINS(gamc_fit_text(fit, GAMC_FIT_CSV), "\nx.2,");
    CHECK_CONTAINS(gamc_fit_text(fit, GAMC_FIT_LATEX), "tabular");

    const double *values = NULL;
    uint64_t count = 0;
    gamc_error error;
    REQUIRE_OK(gamc_fit_draws(fit, "x.1", &values, &count, &error), &error);
    double sum = 0.0;
    for (uint64_t i = 0; i < 4 * count; i++) {
        sum += values[i];
    }
    CHECK_NEAR(sum / (4.0 * (double)count), results->summaries[0].mean, 1e-9);
    CU_ASSERT_EQUAL(gamc_fit_draws(fit, "lp_", &values, &count, &error), GAMC_BAD_INPUT);
    CHECK_CONTAINS(error.message, "no column 'lp_'");
    gamc_fit_close(fit);
    CU_ASSERT_STRING_EQUAL(listing("."), "");
}

static gamc_fit *open_stored(gamc_context *context, const char *path) {
    gamc_fit *fit = NULL;
    gamc_error error;
    REQUIRE_OK(gamc_open_draws(context, (const char *[]){path, NULL}, 0, &fit, &error), &error);
    return fit;
}

/* The example's table as "harps". `spoilt` is a row to lose its velocity, from 1. */
static void add_star(gamc_context *context, const char *unit, size_t spoilt) {
    static const char *const names[] = {"time", "velocity", "uncertainty"};
    gamc_table table;
    gamc_error error;
    gamc_input_column columns[3];
    REQUIRE_OK(gamc_read_table(test_arena(), STAR, &table, &error), &error);
    for (size_t i = 0; i < 3; i++) {
        double *values = NULL;
        REQUIRE_OK(gamc_table_numbers(&table, i, &values, &error), &error);
        if (spoilt > 0 && i == 1) {
            values[spoilt - 1] = NAN;
        }
        columns[i] = (gamc_input_column){names[i], values, .unit = i > 0 ? unit : NULL};
    }
    REQUIRE_OK(gamc_add_table(context, "harps", table.row_count, 3, columns, &error), &error);
}

static void a_seed_gives_the_draws_of_gamc_host(void) {
    write_file("p.yaml", "model: {use: radial-velocity, data: " STAR "}\n" SHORT_RUN
                         "output: {use: csv, path: host}");
    REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
    gamc_context *context = gamc_context_new();
    gamc_fit *stored = open_stored(context, "host");
    add_star(context, "m/s", 0);
    const char *const from_file[] = {"output=[]", NULL};
    const char *const from_memory[] = {"output=[]", "model.data=harps", NULL};
    const char *const *const overrides[] = {from_file, from_memory};
    for (size_t i = 0; i < 2; i++) {
        gamc_fit *fit = NULL;
        gamc_error error;
        REQUIRE_OK(gamc_open_file(context, "p.yaml", overrides[i], &fit, &error), &error);
        REQUIRE_OK(gamc_fit_run(fit, &error), &error);
        CHECK(same_draws(fit, stored), "the draws differ with overrides %zu", i);
        gamc_fit_close(fit);
    }
    gamc_fit_close(stored);
    gamc_context_free(context);
}

static void data_from_memory_go_by_their_name(void) {
    static const char pipeline[] =
        "model: {use: radial-velocity, data: harps}\n" SHORT_RUN
        "output: [{use: csv, path: out/draws}, {use: summary, path: out/summary.json},\n"
        "         {use: report, path: out/report.html}]";
    REQUIRE(mkdir("tmp", S_IRWXU) == 0 && setenv("TMPDIR", "tmp", 1) == 0);
    gamc_context *context = gamc_context_new();
    add_star(context, "m/s", 0);
    gamc_fit *fit = run_text(context, pipeline, 0);
    CU_ASSERT_STRING_EQUAL(listing("tmp"), "");
    CHECK_CONTAINS(gamc_fit_run_info(fit)->pipeline, "- harps\n");
    gamc_fit_close(fit);
    CHECK_CONTAINS(read_file("out/summary.json"), "instrument 1 \\\"harps\\\"");
    REQUIRE_STATUS(RUN("grep", "-qE", "sha256 harps = [0-9a-f]{64}", "out/draws/chain-1.csv"), 0);
    CU_ASSERT_STRING_EQUAL(RUN("grep", "-rl", "gamc-memory", "out").out, "");
    gamc_fit_close(run_text(context, pipeline, GAMC_FIT_RESUME));

    add_star(context, "km/s", 0);
    check_fails(context, pipeline, GAMC_FIT_RESUME, GAMC_BAD_INPUT, ": harps (model.data.1) has");
    add_star(context, "m/s", 5);
    gamc_error error;
    CU_ASSERT_EQUAL(try_run(context, pipeline, 0, &fit, &error), GAMC_BAD_INPUT);
    CU_ASSERT_STRING_EQUAL(error.where, "harps:6");
    gamc_fit_close(fit);
    gamc_context_free(context);
    CU_ASSERT_STRING_EQUAL(listing("tmp"), "");
    unsetenv("TMPDIR");
}

/* They are read back from the file that a plugin would open. */
static void texts_and_numbers_arrive_as_they_are(void) {
    const char *const labels[] = {"a, \"b\"", "# 1", "Ångström;", NULL};
    const double wholes[] = {1, 12, 3, 4};
    const double numbers[] = {234, 0.1 + 0.2, -5e-324, 1.7976931348623157e308};
    const gamc_input_column columns[] = {{"a label", .texts = labels},
                                         {"n", .numbers = wholes},
                                         {"x, \"y\"", numbers, .unit = "km/s"}};
    gamc_context *context = gamc_context_new();
    gamc_fit *fit = NULL;
    gamc_error error;
    REQUIRE_OK(gamc_add_table(context, "t", 4, 3, columns, &error), &error);
    static const char schools[] = "{\"y\": [2.5, -12.5], \"sigma\": [3.5, 4]}";
    REQUIRE_OK(gamc_add_bytes(context, "s.json", schools, strlen(schools), &error), &error);
    fit = run_text(context, "model: {use: eight-schools, data: s.json}\n" SHORT_RUN, 0);
    CU_ASSERT_EQUAL(gamc_fit_get(fit, GAMC_FIT_DIMENSION), 4);
    gamc_fit_close(fit);

    REQUIRE(setenv("TMPDIR", ".", 1) == 0);
    REQUIRE_OK(gamc_open_text(context, "model: {use: logistic, data: t}", NULL, &fit, &error),
               &error);
    unsetenv("TMPDIR");
    gamc_table table;
    double *read = NULL;
    const char *path = RUN("sh", "-c", "printf %s gamc-memory-*/t").out;
    REQUIRE_OK(gamc_read_table(test_arena(), path, &table, &error), &error);
    REQUIRE(table.row_count == 4 && table.column_count == 3);
    REQUIRE_OK(gamc_table_numbers(&table, 2, &read, &error), &error);
    for (size_t i = 0; i < 4; i++) {
        CHECK_NEAR(read[i], numbers[i], 0.0);
        CU_ASSERT(labels[i] ? strcmp(gamc_table_cell(&table, i, 0), labels[i]) == 0
                            : gamc_table_missing(&table, i, 0));
    }
    CU_ASSERT_STRING_EQUAL(table.columns[2].name, columns[2].name);
    CU_ASSERT_STRING_EQUAL(table.columns[2].unit, "km/s");
    gamc_fit_close(fit);

    const gamc_input_column titles[] = {{"l", .texts = (const char *[]){"a", "b", "c", "d"}},
                                        {"m", .texts = (const char *[]){"x", "y", "5", "6"}}};
    REQUIRE_OK(gamc_add_table(context, "t", 4, 2, titles, &error), &error);
    check_fails(context, "model: {use: logistic, data: t}", 0, GAMC_BAD_INPUT,
                "t: the table of 4 rows and 2 columns would be read as one of 2");
    gamc_context_free(context);
}

static gamc_status fail_at_once(void *user, gamc_error *error) {
    return GAMC_FAIL(error, "%s", (const char *)user);
}

static void bad_input_is_an_error(void) {
    own_model model = own_normal(0.0);
    gamc_context *context = context_with(&model);
    check_fails(context, "", 0, GAMC_BAD_INPUT, "needs 'model'");
    check_fails(context, "model: [\xff", 0, GAMC_BAD_INPUT, "pipeline");
    check_fails(context, "model: owm", 0, GAMC_BAD_INPUT, "pipeline:1: unknown model 'owm'; did");
    check_fails(context, "model: own\nsampler: own", 0, GAMC_BAD_INPUT, "a kernel is needed");
    check_fails(context, "model: own\nrun: {draws: -1}", 0, GAMC_BAD_INPUT, "pipeline:2: 'draws'");
    check_fails(context, "model: {use: logistic, data: x}", 0, GAMC_BAD_INPUT, "cannot read x");
    check_fails(context, "model: own", GAMC_FIT_SAMPLER, GAMC_BAD_INPUT, "no item 1");
    check_fails(context, "model: own", GAMC_FIT_THREADS, GAMC_BAD_INPUT, "cannot set");
    model.visit = fail_at_once;
    model.user = "out of tea";
    check_fails(context, "model: own", 0, GAMC_FAILED, "out of tea");

    gamc_fit *fit = NULL;
    const double one = 1.0;
    const gamc_input_column columns[] = {
        {"x", .numbers = &one}, {"1", .numbers = &one}, {.name = "y"}};
    const gamc_status refusals[] = {
        gamc_add_table(context, "../up", 1, 1, columns, NULL),
        gamc_add_table(context, "t", 0, 1, columns, NULL),
        gamc_add_table(context, "t", 1, 1, columns + 1, NULL),
        gamc_add_table(context, "t", 1, 1, columns + 2, NULL),
        gamc_add_bytes(context, "", "", 0, NULL),
        gamc_add_bytes(context, "b", NULL, 1, NULL),
        gamc_add_plugin(context, &(gamc_plugin){.abi_version = GAMC_ABI_VERSION}, NULL, NULL),
        gamc_add_plugin(NULL, &model.plugin, NULL, NULL),
        gamc_add_plugin_folder(context, "nowhere", NULL),
        gamc_open_text(context, NULL, NULL, &fit, NULL),
        gamc_open_text(context, "model: own", (const char *[]){"run", NULL}, &fit, NULL),
        gamc_open_file(context, "nothing.yaml", NULL, &fit, NULL),
        gamc_open_draws(context, (const char *[]){"nothing.csv", NULL}, 0, &fit, NULL),
        gamc_open_draws(context, (const char *[]){STAR, NULL}, 2, &fit, NULL),
        gamc_fit_run(NULL, NULL)};
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++) {
        CHECK(refusals[i] == GAMC_BAD_INPUT, "call %zu gave %d", i, refusals[i]);
    }
    CU_ASSERT(!fit && !gamc_fit_results(fit) && !gamc_fit_text(fit, GAMC_FIT_TABLE));
    gamc_context_free(context);
}

static void a_context_has_its_own_plugin_folders(void) {
    REQUIRE(mkdir("mine", S_IRWXU) == 0);
    REQUIRE_STATUS(RUN("cp", (BUILD_DIR "/lib/gamc/funnel.so"), "mine/copied.so"), 0);
    gamc_context *with = gamc_context_new();
    gamc_context *without = gamc_context_new();
    gamc_error error;
    REQUIRE_OK(gamc_add_plugin_folder(with, "mine", &error), &error);
    gamc_fit_close(run_text(with, "model: copied\nsampler: am\n" SHORT_RUN, 0));
    check_fails(without, "model: copied", 0, GAMC_BAD_INPUT, "unknown model");
    gamc_context_free(with);
    gamc_context_free(without);
}

typedef struct countdown {
    gamc_context *context;
    int calls_left;
} countdown;

static gamc_status interrupt_at_zero(void *user, gamc_error *error) {
    (void)error;
    countdown *self = user;
    if (--self->calls_left == 0) {
        gamc_interrupt(self->context);
    }
    return GAMC_OK;
}

#define OWN_RUN "model: own\nsampler: am\nrun: {seed: 1, threads: 1, warmup: 200, draws: 2000}\n"

static void an_interrupted_run_resumes_unless_its_model_has_changed(void) {
    own_model model = own_normal(1.0);
    gamc_context *context = context_with(&model);
    gamc_fit *whole = run_text(context, OWN_RUN, 0);
    countdown orders = {context, 3000};
    model.visit = interrupt_at_zero;
    model.user = &orders;
    check_fails(context, OWN_RUN DRAWS_AND_SUMMARY, 0, GAMC_INTERRUPTED, "interrupted");
    check_fails(context, OWN_RUN, 0, GAMC_INTERRUPTED, "interrupted");
    gamc_clear_interrupt(context);

    model.mean = 1.001;
    check_fails(context, OWN_RUN DRAWS_AND_SUMMARY, GAMC_FIT_RESUME, GAMC_BAD_INPUT,
                "the model 'own' or its data have changed");
    model.mean = 1.0;
    orders.calls_left = 0;
    gamc_fit *resumed = run_text(context, OWN_RUN DRAWS_AND_SUMMARY, GAMC_FIT_RESUME);
    CHECK(-orders.calls_left < 7000, "it took %d calls", -orders.calls_left);
    CU_ASSERT(same_draws(whole, resumed));
    CU_ASSERT_EQUAL(gamc_add_plugin(context, &model.plugin, "2", NULL), GAMC_OK);
    check_fails(context, OWN_RUN DRAWS_AND_SUMMARY, GAMC_FIT_RESUME, GAMC_BAD_INPUT,
                "revision '2' here");
    gamc_fit_close(whole);
    gamc_fit_close(resumed);
    gamc_context_free(context);
}

/* With this budget most draws are in the checkpoints' files, which the second run replaces. */
static void a_fit_keeps_its_draws_when_its_outputs_are_overwritten(void) {
    static const char pipeline[] =
        "model: own\nsampler: am\nrun: {seed: 1, chains: 1, draws: 20000}\n" DRAWS_AND_SUMMARY;
    own_model model = own_normal(1.0);
    gamc_context *context = context_with(&model);
    gamc_set_memory_budget(context, 1000);
    check_fails(context, pipeline, 0, GAMC_BAD_INPUT, "the budget is");
    gamc_set_memory_budget(context, 400000);
    gamc_fit *first = run_text(context, pipeline, 0);
    gamc_fit *stored = open_stored(context, "out/draws");
    check_fails(context, pipeline, 0, GAMC_BAD_INPUT, "exists already");
    model.mean = 5.0;
    gamc_fit *second = run_text(context, pipeline, GAMC_FIT_FORCE);
    CU_ASSERT(same_draws(first, stored) && !same_draws(first, second));
    gamc_fit_close(first);
    gamc_fit_close(second);
    gamc_fit_close(stored);
    gamc_context_free(context);
}

static void gamc_host_and_the_library_are_one_build(void) {
    static const char pipeline[] = "model: funnel\nsampler: am\n" SHORT_RUN DRAWS_AND_SUMMARY;
    gamc_context *context = gamc_context_new();
    gamc_fit_close(run_text(context, pipeline, 0));
    gamc_context_free(context);
    write_file("p.yaml", pipeline);
    const char *log =
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.draws=400"), 0).err;
    CU_ASSERT_EQUAL(resumed_draws(log), 600);
    CU_ASSERT_PTR_NULL(strstr(log, "another build"));
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(it_exports_the_header_and_nothing_else),
                               TEST(an_own_model_gives_its_posterior_and_no_file),
                               TEST(a_seed_gives_the_draws_of_gamc_host),
                               TEST(data_from_memory_go_by_their_name),
                               TEST(texts_and_numbers_arrive_as_they_are),
                               TEST(bad_input_is_an_error),
                               TEST(a_context_has_its_own_plugin_folders),
                               TEST(an_interrupted_run_resumes_unless_its_model_has_changed),
                               TEST(a_fit_keeps_its_draws_when_its_outputs_are_overwritten),
                               TEST(gamc_host_and_the_library_are_one_build),
                               {0}};
    return run_suite(argc, argv, cases);
}

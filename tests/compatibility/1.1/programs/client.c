/* Calls every function of gamc/gamc.h, with a model of its own that offers some of the extensions
 * that came with this release. It prints what did not hold, and then exits with 1. */
#include <gamc/ext/bounds.h>
#include <gamc/ext/descriptions.h>
#include <gamc/ext/parameters.h>
#include <gamc/ext/quantiles.h>
#include <gamc/gamc.h>

#include <math.h>
#include <stdlib.h>

static gamc_error error;

static void expect(bool holds, const char *what) {
    if (!holds) {
        printf("not so: %s\n%s\n", what, error.message);
        exit(1);
    }
}

#define EXPECT(holds) expect((holds), #holds)
#define CALL(call) EXPECT((call) == GAMC_OK)

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *fault) {
    (void)options, (void)model, (void)fault;
    const gamc_parameter_list *listed = host->extension(host->context, GAMC_HOST_PARAMETERS);
    EXPECT(listed->count == 2 && listed->items[1].fixed == 3.0);
    static const gamc_quantity names[] = {{.name = "mu"}, {.name = "datum"}};
    *shape = (gamc_model_shape){.dimension = 2, .quantity_count = 2, .quantities = names};
    return GAMC_OK;
}

/* With a standard normal prior, mu is normal about 1.5 with a variance of 0.5. */
static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *fault) {
    (void)model, (void)workspace, (void)fault;
    *value = -0.5 * (x[0] - x[1]) * (x[0] - x[1]);
    return GAMC_OK;
}

static const void *extension(const void *model, const char *name) {
    static const gamc_model_parameters role = {GAMC_PARAMETERS_ARE_ARGUMENTS};
    static const gamc_description about = {.name = "mu", .symbol = "q", .subscript = "own"};
    static const gamc_descriptions descriptions = {.count = 1, .items = &about};
    (void)model;
    if (strcmp(name, GAMC_MODEL_DESCRIPTIONS) == 0) {
        return &descriptions;
    }
    return strcmp(name, GAMC_MODEL_PARAMETERS) == 0 ? &role : NULL;
}

static void count_log(void *user, uint32_t level, const char *text) {
    *(int *)user += level == GAMC_LOG_NOTE && *text;
}

static void note_progress(void *user, const gamc_progress *progress) {
    (void)user;
    EXPECT(progress->fraction >= 0.0 && progress->fraction <= 1.0);
}

static void wrap(void *user, void (*work)(void *argument), void *argument) {
    (void)user;
    work(argument);
}

static void check_results(gamc_fit *fit) {
    const gamc_results *results = gamc_fit_results(fit);
    const gamc_summary *mu = &results->summaries[0];
    EXPECT(results->converged && fabs(mu->mean - 1.5) < 5.0 * mu->mcse_mean);
    const gamc_quantiles *central = results->extension(results->context, GAMC_RESULTS_QUANTILES);
    EXPECT(fabs(central->q84 - central->q16 - 2.0 * sqrt(0.5)) < 0.2);
    const gamc_checks *checks = gamc_fit_checks(fit);
    uint64_t passed = 0;
    for (const gamc_check *check = checks->items; check < checks->items + checks->count; check++) {
        passed += strcmp(check->name, "rhat") == 0 && check->outcome == GAMC_CHECK_PASSED;
    }
    EXPECT(passed == 1);
    EXPECT(gamc_fit_get(fit, GAMC_FIT_MODE_COUNT) == 1 && gamc_fit_mode_at(fit, 0).weight == 1.0);
    EXPECT(gamc_fit_get(fit, GAMC_FIT_DENSITY_EVALUATIONS) > 0);
    EXPECT(!gamc_fit_get(fit, GAMC_FIT_MISSED_TARGETS));
    EXPECT(gamc_fit_text(fit, GAMC_FIT_JSON)[0] == '{');
    EXPECT(strstr(gamc_fit_text(fit, GAMC_FIT_LATEX), "own"));
    EXPECT(strstr(gamc_fit_text(fit, GAMC_FIT_TABLE), gamc_fit_text(fit, GAMC_FIT_VERDICT)));
}

static void fit_own_model(gamc_context *context) {
    static const gamc_model_api api = {
        .create = create, .log_density = log_density, .extension = extension};
    static const gamc_plugin model = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "own", "", NULL, &api};
    gamc_fit *fit = NULL;
    CALL(gamc_add_plugin(context, &model, "first", &error));
    CALL(gamc_open_text(context, "{model: own, parameters: {mu: {normal: [0, 1]}, datum: 3}}",
                        (const char *[]){"run={seed: 1, draws: 1000, threads: 2}", NULL}, &fit,
                        &error));
    CALL(gamc_fit_set(fit, GAMC_FIT_WRITE_LATER, 1, &error));
    CALL(gamc_fit_check(fit, &error));
    EXPECT(gamc_fit_get(fit, GAMC_FIT_DIMENSION) == 1 && gamc_fit_run_info(fit)->seed == 1);
    CALL(gamc_fit_prepare(fit, &error));
    CALL(gamc_fit_sample(fit, &error));
    check_results(fit);
    CALL(gamc_fit_write(fit, "{use: csv, path: own}", true, &error));

    gamc_fit *stored = NULL;
    const double *draws[2];
    uint64_t count = 0;
    CALL(gamc_open_draws(context, (const char *[]){"own", NULL}, GAMC_PARTIAL_DRAWS, &stored,
                         &error));
    CALL(gamc_fit_draws(fit, "mu", &draws[0], &count, &error));
    CALL(gamc_fit_draws(stored, "mu", &draws[1], &count, &error));
    EXPECT(count == 1000 && draws[0][4 * count - 1] == draws[1][4 * count - 1]);
    gamc_fit_close(stored);
    gamc_fit_close(fit);
}

static void fit_data_from_memory(gamc_context *context) {
    static const char text[] = "x,y\n-1,0\n0.5,0\n0,1\n2,1\n";
    const gamc_input_column columns[] = {{"x", (const double[]){-1, 0.5, 0, 2}, NULL, "m"},
                                         {"y", NULL, (const char *[]){"0", "0", "1", "1"}, NULL}};
    CALL(gamc_add_table(context, "table", 4, 2, columns, &error));
    CALL(gamc_add_bytes(context, "bytes", text, strlen(text), &error));
    const char *const pipelines[] = {"model: {use: logistic, data: table}\nrun: {draws: 10}",
                                     "model: {use: logistic, data: bytes}\nrun: {draws: 10}"};
    gamc_fit *fit = NULL;
    CALL(gamc_open_text(context, pipelines[0], NULL, &fit, &error));
    gamc_interrupt(context);
    EXPECT(gamc_fit_run(fit, &error) == GAMC_INTERRUPTED);
    gamc_fit_close(fit);
    gamc_clear_interrupt(context);
    CALL(gamc_open_text(context, pipelines[1], NULL, &fit, &error));
    CALL(gamc_fit_run(fit, &error));
    gamc_fit_close(fit);
    EXPECT(gamc_open_file(context, "absent.yaml", NULL, &fit, &error) == GAMC_BAD_INPUT && !fit);
}

int main(void) {
    int notes = 0;
    uint32_t chain = 0;
    char line[GAMC_PROGRESS_SIZE];
    gamc_context *context = gamc_context_new();
    EXPECT(strncmp(gamc_version(), "1.", 2) == 0);
    CALL(gamc_join_ranks(context, &error));
    CALL(gamc_add_plugin_folder(context, ".", &error));
    EXPECT(gamc_reports_failures(context) && !gamc_running_plugin(context, &chain));
    gamc_set_memory_budget(context, 1U << 30U);
    gamc_on_log(context, count_log, &notes);
    gamc_on_progress(context, note_progress, NULL);
    gamc_on_hang(context, NULL, NULL);
    gamc_wrap_threads(context, wrap, NULL);
    /* The library must read no more of this than the header of this release has. */
    gamc_format_progress(&(gamc_progress){.fraction = 0.5}, 1.0, 0, line);
    EXPECT(strstr(line, "50%"));
    fit_own_model(context);
    fit_data_from_memory(context);
    EXPECT(notes > 0);
    gamc_context_free(context);
    return 0;
}

/* The pipeline's own keys, and the way from its text to a plan. */
#include "host/plan/plan.h"

#include "host/plan/bind.h"
#include "host/plan/start_file.h"
#include "support/priors/mapped_prior.h"

#include <gamc/model.h>
#include <gamc/sdk/text.h>

#include <errno.h>
#include <sys/random.h>

#define BETWEEN (GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST)
/* With at most MOST_THIN steps a draw, every count of steps fits in 63 bits. */
#define MOST_STEPS 1e12
#define MOST_THIN 1e6
#define MOST_EVALUATIONS 1e15

enum { LARGEST_PIPELINE = 1 << 20 };

static const gamc_option until_options[] = {{"ess", GAMC_TYPE_NUMBER, GAMC_OPTION_ABOVE, "400",
                                             .help = "every bulk and tail ESS must reach this"},
                                            {"rhat", GAMC_TYPE_NUMBER, GAMC_OPTION_ABOVE, "1.01",
                                             .minimum = 1,
                                             .help = "every R-hat must fall below this"},
                                            {0}};

static const char *const failure_policies[] = {"stop", "reject", NULL};

static const gamc_option process_options[] = {
    {"time_limit", GAMC_TYPE_NUMBER, GAMC_OPTION_ABOVE,
     .help = "the seconds that one evaluation may take; no limit if left out"},
    {"on_failure", GAMC_TYPE_CHOICE, 0, "stop", .choices = failure_policies,
     .help = "whether a crash or the time limit ends the run, or rejects the point"},
    {0}};

static const gamc_option run_options[] = {
    {"chains", GAMC_TYPE_INTEGER, BETWEEN, "4", 1, GAMC_MOST_CHAINS,
     .help = "the number of independent chains"},
    {"warmup", GAMC_TYPE_INTEGER, BETWEEN, NULL, 0, MOST_STEPS,
     .help = "steps of warm-up in each chain; the sampler chooses if left out"},
    {"draws", GAMC_TYPE_INTEGER, BETWEEN, NULL, 1, MOST_STEPS,
     .help = "draws kept from each chain; the sampler chooses if left out"},
    {"thin", GAMC_TYPE_INTEGER, BETWEEN, "1", 1, MOST_THIN,
     .help = "keeps one draw in this many steps"},
    {"seed", GAMC_TYPE_INTEGER, GAMC_OPTION_AT_LEAST,
     .help = "the random seed; if left out, one is chosen and recorded"},
    {"start", GAMC_TYPE_NUMBER, GAMC_OPTION_MAP | GAMC_OPTION_OF_LISTS,
     .help = "starting values for some or all parameters, named and in units as in the results"},
    {"start", GAMC_TYPE_INPUT_PATH, .help = "the same as a JSON file, such as Stan's init files"},
    {"threads", GAMC_TYPE_INTEGER, BETWEEN, NULL, 1, GAMC_MOST_CHAINS,
     .help = "the number of threads; one for each usable core if left out"},
    {"until", GAMC_TYPE_RECORD, .fields = until_options,
     .help = "sample until these targets are met, with `draws` as the ceiling"},
    {"max_evaluations", GAMC_TYPE_INTEGER, BETWEEN, NULL, 1, MOST_EVALUATIONS,
     .help = "a budget of calls to the model; the run ends and saves its draws when it is spent"},
    {"processes", GAMC_TYPE_RECORD, .fields = process_options,
     .help = "evaluates the model in worker processes, as if it were not thread-safe"},
    {"finite_differences", GAMC_TYPE_BOOLEAN, 0, "true",
     .help = "whether finite differences may replace derivatives that the model lacks"},
    {"checkpoints", GAMC_TYPE_BOOLEAN, 0, "true",
     .help = "whether a run with outputs saves what --resume needs"},
    {"checkpoint_seconds", GAMC_TYPE_NUMBER, GAMC_OPTION_AT_LEAST, "30",
     .help = "the seconds between two checkpoints of a chain"},
    {0}};

static const gamc_option simulate_options[] = {
    {"path", GAMC_TYPE_OUTPUT_PATH, .help = "the CSV file to write; standard output if left out"},
    {"seed", GAMC_TYPE_INTEGER, GAMC_OPTION_AT_LEAST,
     .help = "the random seed of the simulated data; run.seed if left out"},
    {0}};

static const gamc_option parameter_options[] = {
    MAPPED_PRIOR_FIELDS,
    {"count", GAMC_TYPE_INTEGER, BETWEEN, NULL, 1, GAMC_MOST_VALUES,
     .help = "makes it a vector, NAME.1 and so on, with this prior on each element"},
    {"unit", GAMC_TYPE_TEXT, .help = "shown with the results; it converts nothing"},
    {0}};

const gamc_option gamc_pipeline_options[] = {
    {"model", GAMC_TYPE_MODEL, GAMC_OPTION_REQUIRED,
     .help = "the model to fit, as in 'model: {use: student-t}'"},
    {"parameters", GAMC_TYPE_RECORD, GAMC_OPTION_MAP | GAMC_OPTION_OR_NUMBER,
     .fields = parameter_options,
     .help = "a prior or a fixed value for each argument of a log likelihood, in their order"},
    {"sampler", GAMC_TYPE_KERNEL, 0, "auto",
     .help = "the kernel that samples the model's posterior"},
    {"samplers", GAMC_TYPE_KERNEL, GAMC_OPTION_LIST,
     .help = "the kernels for `compare`, each with an optional `label`"},
    {"run", GAMC_TYPE_RECORD, 0, "{}", .fields = run_options,
     .help = "the run's length, chains, threads and seed"},
    {"output", GAMC_TYPE_WRITER, GAMC_OPTION_LIST, "[]",
     .help = "what to store, beside the printed table"},
    {"simulate", GAMC_TYPE_RECORD, .fields = simulate_options,
     .help = "the values for `simulate`; the model adds its own keys"},
    {0}};

const gamc_option gamc_label_options[] = {
    {"label", GAMC_TYPE_TEXT, .help = "the sampler's name in the table and the figures"}, {0}};

const gamc_option *gamc_pipeline_option(const char *key) {
    return gamc_find_option(gamc_pipeline_options, key);
}

bool gamc_is_sampler_list(const gamc_option *option) {
    return option == gamc_pipeline_option("samplers");
}

/* Takes a key out of a mapping, where it is not wanted or the options cannot express it. */
static gamc_node take(gamc_node *map, const char *key) {
    gamc_node *item = gamc_node_find(map, key);
    if (!item) {
        return (gamc_node){.where = map->where};
    }
    const gamc_node taken = *item;
    map->count--;
    memmove(item, item + 1, (size_t)(map->items + map->count - item) * sizeof *item);
    return taken;
}

static gamc_status take_labels(gamc_plan *plan, gamc_node *samplers, gamc_error *error) {
    if (!samplers) {
        return GAMC_OK;
    }
    const bool is_list = samplers->shape == GAMC_NODE_LIST;
    const size_t count = is_list ? samplers->count : 1;
    plan->labels = gamc_allocate(&plan->arena, count, sizeof *plan->labels);
    GAMC_TRY(gamc_arena_check(&plan->arena, error));
    for (size_t i = 0; i < count; i++) {
        const gamc_node label = take(is_list ? &samplers->items[i] : samplers, "label");
        if (label.shape != GAMC_NODE_SCALAR && label.shape != GAMC_NODE_EMPTY) {
            return GAMC_REFUSE(error, label.where, "'label' takes text");
        }
        plan->labels[i] = label.shape == GAMC_NODE_SCALAR ? label.text : NULL;
    }
    return GAMC_OK;
}

static gamc_status bind_simulation(gamc_binder *binder, gamc_plan *plan, const gamc_node *block,
                                   gamc_error *error) {
    GAMC_TRY(gamc_find_simulator(plan->model->plugin, &plan->simulator, error));
    const gamc_model_simulate *simulator = plan->simulator;
    if (!simulator) {
        return GAMC_REFUSE(error, block->key ? block->where : plan->model->where,
                           "the model '%s' cannot simulate data", plan->model->plugin->name);
    }
    size_t count = 0;
    while (simulator->options && simulator->options[count].name) {
        count++;
    }
    const size_t own_count = sizeof simulate_options / sizeof *simulate_options;
    gamc_option *options = gamc_allocate(&plan->arena, count + own_count, sizeof *options);
    gamc_value *value = gamc_allocate(&plan->arena, 1, sizeof *value);
    GAMC_TRY(gamc_arena_check(&plan->arena, error));
    for (size_t i = 0; i < count + own_count; i++) {
        options[i] = i < count ? simulator->options[i] : simulate_options[i - count];
    }
    plan->simulate = value;
    return gamc_bind_record(binder, options, "'simulate'", block, value, error);
}

static gamc_status read_settings(const gamc_value *run, gamc_run_settings *settings,
                                 gamc_error *error) {
    const gamc_value *until = gamc_find(run, "until");
    const gamc_value *start = gamc_find(run, "start");
    *settings = (gamc_run_settings){
        .start = start && start->count > 0 ? start : NULL,
        .seed = (uint64_t)gamc_integer(run, "seed"),
        .chains = (uint32_t)gamc_integer(run, "chains"),
        .threads = (uint32_t)gamc_integer(run, "threads"),
        .thin = (uint64_t)gamc_integer(run, "thin"),
        .warmup_given = gamc_find(run, "warmup") != NULL,
        .warmup = (uint64_t)gamc_integer(run, "warmup"),
        .draws = (uint64_t)gamc_integer(run, "draws"),
        .until_ess = gamc_number(until, "ess"),
        .until_rhat = gamc_number(until, "rhat"),
        .max_evaluations = (uint64_t)gamc_integer(run, "max_evaluations"),
        .finite_differences = gamc_integer(run, "finite_differences") != 0,
    };
    if (!gamc_find(run, "seed")) {
        uint32_t bits = 0;
        if (getrandom(&bits, sizeof bits, 0) != sizeof bits) {
            return GAMC_FAIL(error, "cannot draw a seed: %s. Set run.seed.", strerror(errno));
        }
        /* Short enough to type, and to pass through any reader of the results. */
        settings->seed = bits >> 1;
    }
    return GAMC_OK;
}

static gamc_status read_start_file(gamc_binder *binder, gamc_plan *plan, gamc_error *error) {
    const gamc_value *start = gamc_run_option(plan, "start");
    if (!start || start->type != GAMC_TYPE_INPUT_PATH || binder->inputs_may_be_missing) {
        return GAMC_OK;
    }
    const gamc_option *form = run_options;
    while (!gamc_is_map_of_lists(form)) {
        form++;
    }
    return gamc_read_start_file(binder, form, start, &plan->run.start, error);
}

/* Text copied from a web page has no-break spaces, which YAML takes for letters. Only those
 * between two words stay, as a file's name may have one. */
static void mend_spaces(char *text) {
    static const char no_break[] = "\u00A0";
    const size_t size = strlen(no_break);
    char *out = text;
    for (const char *at = text; *at;) {
        if (strncmp(at, no_break, size) == 0 &&
            (out == text || strchr("\n :,-{[", out[-1]) || strchr("\n #}]\xC2", at[size]))) {
            *out++ = ' ';
            at += size;
        } else {
            *out++ = *at++;
        }
    }
    *out = '\0';
}

static gamc_status read_document(const gamc_plan_request *request, gamc_arena *arena,
                                 gamc_node *root, gamc_error *error) {
    gamc_source source = {.name = request->path, .text = request->text};
    if (!source.text) {
        gamc_text_file file;
        GAMC_TRY(gamc_read_text(arena, request->path, LARGEST_PIPELINE, &file, error));
        mend_spaces(file.text);
        source.text = file.text;
        source.encoding_guessed = strncmp(file.encoding, "UTF", strlen("UTF")) != 0;
    }
    GAMC_TRY(gamc_parse_document(arena, &source, root, error));
    if (root->shape != GAMC_NODE_MAP && root->shape != GAMC_NODE_EMPTY) {
        return GAMC_REFUSE(error, root->where,
                           "this is not a pipeline, which is a YAML mapping with lines like "
                           "'model: {use: student-t}'");
    }
    for (size_t i = 0; i < request->override_count; i++) {
        GAMC_TRY(gamc_apply_override(arena, root, request->overrides[i], error));
    }
    return GAMC_OK;
}

gamc_status gamc_plan_read(const gamc_plan_request *request, gamc_plan *plan, gamc_error *error) {
    gamc_node root;
    GAMC_TRY(read_document(request, &plan->arena, &root, error));
    if (request->for_search) {
        take(&root, "sampler");
        take(&root, "samplers");
        take(&root, "output");
    }
    GAMC_TRY(take_labels(plan, gamc_node_find(&root, "samplers"), error));
    const gamc_node simulation = take(&root, "simulate");

    const char *slash = strrchr(request->path, '/');
    const int folder_length = slash ? (int)(slash + 1 - request->path) : 0;
    plan->loader.resources = request->resources;
    gamc_binder binder = {
        .arena = &plan->arena,
        .loader = &plan->loader,
        .memory_files = &plan->memory_files,
        .folder = gamc_print_text(&plan->arena, "%.*s", folder_length, request->path),
        .inputs_may_be_missing = request->for_simulation,
    };
    GAMC_TRY(gamc_bind_record(&binder, gamc_pipeline_options, "the pipeline", &root, &plan->root,
                              error));
    plan->path = gamc_copy_text(&plan->arena, request->path);
    plan->model = gamc_find(&plan->root, "model");
    const gamc_value *parameters = gamc_find(&plan->root, "parameters");
    plan->parameters = parameters && parameters->count > 0 ? parameters : NULL;
    plan->sampler = gamc_find(&plan->root, "sampler");
    plan->samplers = gamc_find(&plan->root, "samplers");
    plan->outputs = gamc_find(&plan->root, "output");
    if (request->for_simulation || simulation.shape != GAMC_NODE_EMPTY) {
        GAMC_TRY(bind_simulation(&binder, plan, &simulation, error));
    }
    GAMC_TRY(read_settings(gamc_find(&plan->root, "run"), &plan->run, error));
    GAMC_TRY(read_start_file(&binder, plan, error));
    return gamc_arena_check(&plan->arena, error);
}

void gamc_plan_free(gamc_plan *plan) {
    gamc_memory_files_close(&plan->memory_files);
    gamc_loader_close(&plan->loader);
    gamc_arena_free(&plan->arena);
}

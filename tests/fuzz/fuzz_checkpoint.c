/* A checkpoint of each kernel, through to the steps that follow it. Those of the present format are
 * made here, and those of format 1 are the ones that release 1.0 left. */
#include "checkpoints.h"

static const char *const samplers[] = {"am",
                                       "ram",
                                       "dram",
                                       "mala",
                                       "smmala",
                                       "mmala",
                                       "rmhmc",
                                       "hmc",
                                       "nuts",
                                       "gamc",
                                       "pcn",
                                       "auto",
                                       "{use: nuts, metric: low-rank}",
                                       "{use: tempering, temperatures: 3, kernel: am}",
                                       "mams",
                                       "walnuts"};

static const char *const samplers_of_1_0[] = {"am",    "auto",   "dram",     "gamc", "hmc",
                                              "mala",  "mmala",  "nuts",     "pcn",  "ram",
                                              "rmhmc", "smmala", "tempering"};

#define RELEASE_1_0 SOURCE_DIR "/tests/compatibility/1.0/"

/* So the checkpoints are early and late in a warm-up of 400 steps, and after it. */
enum { STEPS_APART = 150 };

static void load_released(const gamc_plan *plan, const char *stage, const char *sampler) {
    char path[4096];
    snprintf(path, sizeof path, RELEASE_1_0 "stored/%s/%s/summary.json.checkpoint/chain-1.state",
             stage, sampler);
    fuzz_load_checkpoint(plan, path);
}

void fuzz_prepare(void) {
    static const char table[] = "x,y\n-1,0\n0.5,0\n0,1\n2,1\n";
    static const char star[] =
        "radial-velocity, data: " RELEASE_1_0 "pipelines/star.csv, trend: linear, angle_unit: deg, "
        "planets: [{period: 50, e: {beta: [0.867, 3.03]}}], star_mass: {normal: [1.0, 0.05]}";
    fuzz_write("d.csv", table, strlen(table));
    for (size_t i = 0; i < sizeof samplers / sizeof *samplers; i++) {
        /* Tempering's evidence needs a normalised prior. */
        const char *model =
            strstr(samplers[i], "tempering") ? "logistic, data: d.csv" : "student-t, dimension: 2";
        fuzz_make_checkpoints(fuzz_add_plan(model, samplers[i], "warmup: 400", ""), false,
                              STEPS_APART);
    }
    fuzz_make_checkpoints(fuzz_add_plan(star, "am", "warmup: 400", ""), false, STEPS_APART);
    for (size_t i = 0; i < sizeof samplers_of_1_0 / sizeof *samplers_of_1_0; i++) {
        const gamc_plan *plan =
            fuzz_add_plan("logistic, prior_sd: 2, data: " RELEASE_1_0 "pipelines/table.csv",
                          samplers_of_1_0[i], "warmup: 10000", "");
        load_released(plan, "warming", samplers_of_1_0[i]);
        load_released(plan, "sampling", samplers_of_1_0[i]);
    }
    fuzz_load_checkpoint(fuzz_add_plan(star, "auto", "", ""),
                         RELEASE_1_0 "stored/star/draws/checkpoint/chain-1.state");
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    fuzz_resume_edited(bytes, size);
    return 0;
}

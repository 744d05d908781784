/* What a release stored opens whole, and today's outputs have every field that its had. */
#include "support/releases.h"
#include "support/runs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The diagnostics' sums are in another order with vectors of another width. */
static const double rounding = 1e-6;

/* The kernels that declare a released state of no use. Their runs are tuned again, and lose the
 * sampler's facts. Every other must go on as it was. */
static bool is_rewritten(const char *kernel) {
    return is_release("1.0") && strcmp(kernel, "auto") == 0;
}

/* Each field of `old` is in `now`, and of the same type. With `values`, each number is the same. */
static void check_holds(const json_t *old, const json_t *now, bool values, const char *place) {
    if (!CHECK(now, "%s is gone", place) || (!values && (json_is_null(old) || json_is_null(now)))) {
        return;
    }
    CHECK(json_typeof(old) == json_typeof(now) || (json_is_boolean(old) && json_is_boolean(now)),
          "%s has another type", place);
    if (values && json_is_number(old)) {
        const double was = json_number_value(old);
        CHECK(fabs(json_number_value(now) - was) <= rounding * fabs(was),
              "%s was %.17g, and is %.17g", place, was, json_number_value(now));
    }
    const char *key = NULL;
    json_t *item = NULL;
    json_object_foreach((json_t *)old, key, item) {
        check_holds(item, json_object_get(now, key), values, TEXT("%s.%s", place, key));
    }
    for (size_t i = 0; i < json_array_size(old) && json_is_object(json_array_get(old, i)); i++) {
        check_holds(json_array_get(old, i), json_array_get(now, i), values,
                    TEXT("%s.%zu", place, i));
    }
}

/* A line for each item of a list. */
static const char *names_in(const json_t *summary, const char *key) {
    const json_t *list = json_object_get(summary, key);
    const char *names = TEXT("%s\n", key);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *name = json_object_get(json_array_get(list, i), "name");
        names = TEXT("%s%s\n", names, json_string_value(name));
    }
    return names;
}

static void check_names(const json_t *old, const json_t *now, const char *key, const char *place) {
    const char *lost = lost_line(names_in(old, key), names_in(now, key));
    CHECK(!*lost, "%s: %s is gone from the %s", place, lost, key);
}

/* The figures of the parameters are compared where they come from the same draws. */
static void check_json(const char *stored, const char *path, bool same_draws) {
    json_t *old = read_json(released(TEXT("stored/%s", stored)));
    json_t *now = read_json(path);
    const char *sampler = json_string_value(json_object_get(old, "sampler"));
    const json_t *chains = json_object_get(old, "chains");
    for (size_t i = 0; sampler && is_rewritten(sampler) && i < json_array_size(chains); i++) {
        json_object_clear(json_object_get(json_array_get(chains, i), "facts"));
    }
    check_names(old, now, "parameters", stored);
    if (same_draws) {
        check_names(old, now, "checks", stored);
    } else {
        /* Which checks are made, and which modes are found, depends on the draws. */
        for (const char *const *key = (const char *[]){"checks", "modes", NULL}; *key; key++) {
            while (json_array_remove(json_object_get(old, *key), 1) == 0) {
            }
        }
    }
    check_holds(old, now, false, stored);
    if (same_draws) {
        check_holds(json_object_get(old, "parameters"), json_object_get(now, "parameters"), true,
                    stored);
    }
    json_decref(old);
    json_decref(now);
}

static const char *draws_in(const char *path) {
    return REQUIRE_STATUS(RUN("grep", "-v", "^#", path), 0).out;
}

static void its_chains_give_its_summary_and_a_report(void) {
    lay_out("star");
    REQUIRE_STATUS(RUN_HOST("summary", "out/draws", "--output", "now.json"), 0);
    json_t *old = read_json("out/summary.json");
    json_t *now = read_json("now.json");
    check_holds(json_object_get(old, "parameters"), json_object_get(now, "parameters"), true,
                "star");
    json_decref(old);
    json_decref(now);
    REQUIRE_STATUS(RUN_HOST("report", "out/draws", "--pipeline", "star.yaml"), 0);
    CHECK_CONTAINS(read_file("report.html"), "Msini.1");
}

/* Lines such as "# seed = 1" as far as the sign, and the header. */
static void check_layout(const char *old, const char *now) {
    const char *text = read_file(now);
    char *rest =
        (char *)REQUIRE_STATUS(RUN("grep", "-oE", "^# *[a-z_]+ = |^[a-z].*__.*", old), 0).out;
    for (const char *start = NULL; (start = strsep(&rest, "\n"));) {
        CHECK_CONTAINS(text, start);
    }
}

static void its_pipelines_give_the_same_fields(void) {
    lay_out("star");
    const char *without_netcdf = file_exists(BUILD_DIR "/lib/gamc/netcdf.so") ? "" : "/netcdf/d";
    REQUIRE_STATUS(RUN("sed", "-i", without_netcdf, "star.yaml"), 0);
    REQUIRE_STATUS(RUN_HOST("star.yaml", "--force"), 0);
    check_json("star/summary.json", "out/summary.json", false);
    check_layout(released("stored/star/draws/chain-1.csv"), "out/draws/chain-1.csv");
    const char *heading = read_file(released("stored/star/summary.csv"));
    CU_ASSERT_NSTRING_EQUAL(read_file("out/summary.csv"), heading, strcspn(heading, "\r\n"));
    REQUIRE_STATUS(RUN_HOST("compare", "compare.yaml", "--output", "compared"), 0);
    check_json("compare/table.json", "compared/table.json", false);
}

static void its_finished_runs_are_written_out_and_made_longer(void) {
    static const char outputs[] =
        "output=[{use: csv, path: out/draws}, {use: summary, path: out/summary.json}]";
    lay_out("star");
    REQUIRE_STATUS(RUN_HOST("star.yaml", "--resume", "--set", outputs), 0);
    check_json("star/summary.json", "out/summary.json", true);
    const char *old = draws_in(released("stored/star/draws/chain-2.csv"));
    CU_ASSERT_STRING_EQUAL(draws_in("out/draws/chain-2.csv"), old);
    const outcome longer =
        RUN_HOST("star.yaml", "--resume", "--set", outputs, "--set", "run.draws=2000");
    CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(longer, 0).err), 2L * 40);
    CHECK_CONTAINS(longer.out, "Converged");
    CU_ASSERT_NSTRING_EQUAL(draws_in("out/draws/chain-2.csv"), old, strlen(old));

    lay_out("blocks");
    CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(RUN_HOST("blocks.yaml", "--resume"), 0).err), 520);
    check_json("blocks/summary.json", "out/summary.json", true);
}

/* A state that was misread would seldom go on to the right posterior. */
static void check_goes_on(const char *kernel, long draws, const json_t *reference) {
    const char *setting = TEXT("sampler=%s", kernel);
    static const char *const names[] = {"intercept", "beta.1"};
    const outcome resumed =
        RUN_HOST("kernel.yaml", "--set", setting, "--resume", "--set", "run.draws=3000");
    CHECK(resumed_draws(REQUIRE_STATUS(resumed, 0).err) == draws, "%s: %s", setting, resumed.err);
    CHECK((strstr(resumed.err, "is tuned again") != NULL) == is_rewritten(kernel), "%s: %s", kernel,
          resumed.err);
    json_t *summary = read_json("out/summary.json");
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        CHECK(summary_value(summary, names[i], "ess_bulk") > 100, "%s mixes poorly", setting);
        CHECK_NEAR(summary_value(summary, names[i], "mean"),
                   summary_value(reference, names[i], "mean"),
                   5.0 * hypot(summary_value(summary, names[i], "mcse_mean"),
                               summary_value(reference, names[i], "mcse_mean")));
    }
    json_decref(summary);
}

static void each_kernel_resumes_in_warmup_and_after(void) {
    lay_out("blocks");
    json_t *reference = fit("model: {use: logistic, data: table.csv, prior_sd: 2}\nrun: {seed: 2}");
    char *rest = (char *)RUN("ls", released("stored/warming")).out;
    REQUIRE(strstr(rest, "nuts\n"));
    for (const char *kernel = NULL; *(kernel = strsep(&rest, "\n"));) {
        const char *setting = TEXT("sampler=%s", kernel);
        lay_out(TEXT("warming/%s", kernel));
        check_goes_on(kernel, 0, reference);
        lay_out(TEXT("sampling/%s", kernel));
        REQUIRE_STATUS(RUN_HOST("kernel.yaml", "--set", setting, "--resume"), 0);
        check_json(TEXT("sampling/%s/summary.json", kernel), "out/summary.json", true);
        check_goes_on(kernel, 20, reference);
    }
    json_decref(reference);
}

/* The draws are added to with no new tuning, so the model's state and the sampler's were read. */
static void each_model_keeps_its_draws_and_goes_on(void) {
    char *rest = (char *)RUN("ls", released("stored/runs")).out;
    REQUIRE(is_release("1.0") || strstr(rest, "transits\n"));
    for (const char *name = NULL; *(name = strsep(&rest, "\n"));) {
        const char *pipeline = TEXT("runs/%s.yaml", name);
        lay_out(TEXT("runs/%s", name));
        REQUIRE_STATUS(RUN_HOST(pipeline, "--resume"), 0);
        check_json(TEXT("runs/%s/summary.json", name), "out/summary.json", true);
        const long draws = strtol(RUN("grep", "-oP", "draws: \\K\\d+", pipeline).out, NULL, 10);
        const outcome longer =
            RUN_HOST(pipeline, "--resume", "--set", TEXT("run.draws=%ld", draws + 20));
        CHECK(resumed_draws(REQUIRE_STATUS(longer, 0).err) == draws &&
                  !strstr(longer.err, "is tuned again"),
              "%s: %s", name, longer.err);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(its_chains_give_its_summary_and_a_report),
                               TEST(its_pipelines_give_the_same_fields),
                               TEST(its_finished_runs_are_written_out_and_made_longer),
                               TEST(each_kernel_resumes_in_warmup_and_after),
                               TEST(each_model_keeps_its_draws_and_goes_on),
                               {0}};
    return run_for_each_release(argc, argv, cases);
}

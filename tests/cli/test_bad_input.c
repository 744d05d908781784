/* Each fault gets exit status 2, its place and its cause, and no output is touched. */
#include "support/program.h"

#include <string.h>

#define TEST_PLUGINS BUILD_DIR "/tests/plugins/"

typedef struct fault {
    const char *pipeline;
    const char *place;
    const char *cause;
} fault;

static void check_faults(const fault *faults) {
    for (; faults->pipeline; faults++) {
        write_file("p.yaml",
                   TEXT("output: {use: summary, path: out/s.json}\n%s", faults->pipeline));
        const outcome results[] = {RUN_HOST("p.yaml"), RUN_HOST("check", "p.yaml")};
        for (size_t i = 0; i < 2; i++) {
            CHECK(results[i].status == 2, "status %d for:\n%s", results[i].status,
                  faults->pipeline);
            CHECK(strncmp(results[i].err, faults->place, strlen(faults->place)) == 0,
                  "expected %s in: %s", faults->place, results[i].err);
            CHECK_CONTAINS(results[i].err, faults->cause);
            CU_ASSERT_STRING_EQUAL(results[i].out, "");
        }
        CU_ASSERT_FALSE(file_exists("out"));
    }
}

static void broken_yaml(void) {
    check_faults((const fault[]){
        {"model: {use: funnel\n", "p.yaml:2: ", "broken YAML"},
        {"model:\n\tuse: funnel\n", "p.yaml:3: ", "Indent with spaces"},
        {"model:\n  use: funnel\n scale: 2\n", "p.yaml:4: ", "broken YAML"},
        {"```\nmodel: funnel\n", "p.yaml:2: ", "Markdown"},
        {"model: {use: logistic, data: \"C:\\data.csv\"}\n", "p.yaml:2: ", "use single ones"},
        {"model: {use: logistic, data: \xC7\xE2\xE5\xE7\xE4\xE0}\n", "p.yaml:2: ", "as UTF-8"},
        {"model: *nowhere\n", "p.yaml:2: ", "has no anchor"},
        {"model: funnel\n---\nmodel: funnel\n", "p.yaml:4: ", "second YAML document"},
        {"model: funnel\n[a]: 1\n", "p.yaml:3: ", "a key must be a word"},
        {"model: funnel\nrun: {draws:500}\n", "p.yaml:3: ", "colon"},
        {0}});
}

static void what_editors_and_browsers_add_is_no_fault(void) {
    const char *const forms[] = {
        "model:\n  use: funnel\nrun: {seed: 1, chains: 2}\noutput: {use: report, title: Ação à "
        "Genève}\n",
        "model:\n\u00A0\u00A0use:\u00A0funnel\u00A0\u00A0# ours\nrun:\u00A0{seed: 1,\u00A0chains: "
        "2\u00A0}\n"
        "output:\n-\u00A0{use: report, title: Ação à Genève}\u00A0",
        "# \xC7\xE2\xE5\xE7\xE4\xE0\r\nmodel: funnel\r\nrun: {seed: 1, chains: 2}\r\n"
        "output: {use: report, title: A\xE7\xE3o \xE0 Gen\xE8ve}\r\n"};
    const char *plans[3];
    for (size_t i = 0; i < 3; i++) {
        write_file("p.yaml", forms[i]);
        plans[i] = REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 0).out;
        CU_ASSERT_STRING_EQUAL(plans[i], plans[0]);
    }
}

static void unknown_and_repeated_keys(void) {
    check_faults((const fault[]){
        {"model: funnel\nsampelr: am\n", "p.yaml:3: ", "did you mean 'sampler'?"},
        {"model: funnel\nrun:\n  seed: 1\n  Draws: 5\n", "p.yaml:5: ", "did you mean 'draws'?"},
        {"model:\n  use: funnel\n  dim: 3\n", "p.yaml:4: ", "did you mean 'dimension'?"},
        {"model: {use: funnel, zzz: 3}\n", "p.yaml:2: ", "which takes: dimension, scale"},
        {"model: funnel\nrun:\n  seed: 1\n  seed: 2\n", "p.yaml:5: ", "first at p.yaml:4"},
        {"model: funnel\nsampler:\n  use: gamc\n  schedule: {rat: 1}\n", "p.yaml:5: ", "'rate'?"},
        {"run: {seed: 1}\n", "p.yaml:1: ", "needs 'model'"},
        {"model: {dimension: 3}\n", "p.yaml:2: ", "needs 'use: NAME'"},
        {0}});
}

static void wrong_types_and_ranges(void) {
    check_faults((const fault[]){
        {"model: funnel\nrun: {draws: many}\n", "p.yaml:3: ", "a whole number"},
        {"model: funnel\nrun: {draws: 2.5}\n", "p.yaml:3: ", "a whole number"},
        {"model: funnel\nrun: {chains: 0}\n", "p.yaml:3: ", "at least 1"},
        {"model: funnel\nrun: {seed: -1}\n", "p.yaml:3: ", "at least 0"},
        {"model: funnel\nrun: {seed: 99999999999999999999}\n", "p.yaml:3: ", "a whole number"},
        {"model: funnel\nrun: {draws: 1e12}\n", "p.yaml:3: ", "of memory"},
        {"model: funnel\nrun: 5\n", "p.yaml:3: ", "a mapping"},
        {"model: {use: funnel, scale: .nan}\n", "p.yaml:2: ", "a number"},
        {"model: {use: funnel, scale: inf}\n", "p.yaml:2: ", "a number"},
        {"model: {use: funnel, scale: [1]}\n", "p.yaml:2: ", "cannot be a list"},
        {"model: funnel\nsampler: {use: gamc, handover: alway}\n", "p.yaml:3: ", "'always'?"},
        {"model: funnel\nrun: {finite_differences: maybe}\n", "p.yaml:3: ", "true or false"},
        {0}});
}

static void bad_plugins(void) {
    write_file("text.so", "not a library");
    check_faults((const fault[]){
        {"model:\n  use: studnet-t\n", "p.yaml:3: ", "did you mean 'student-t'?"},
        {"model: funnel\nsampler: {use: gamc, geometric: smala}\n", "p.yaml:3: ", "did you mean"},
        {"model: am\n", "p.yaml:2: ", "is a kernel, and a model is needed"},
        {"model: ./absent.so\n", "p.yaml:2: ", "No such file"},
        {"model: text.so\n", "p.yaml:2: ", "not a plugin"},
        {"model: " TEST_PLUGINS "not-a-plugin.so\n", "p.yaml:2: ", "not a gamc plugin"},
        {"model: odd-simulation\nsimulate: {count: 1}\n", "gamc-host: ", "has no valid type"},
        {"model: " TEST_PLUGINS "from-the-future.so\n", "p.yaml:2: ", "ABI version 7"},
        {"model: plain-normal\nsampler: mala\nrun: {finite_differences: false}\n",
         "p.yaml:3: ", "'mala' needs the gradient"},
        {0}});
}

static void bad_data(void) {
    const char *model = "model:\n  use: radial-velocity\n  data: %s\n  planets: [{period: 3}]\n";
    write_file("empty.csv", "");
    write_file("word.csv", "time,rv,err\n1,2,1\n2,fast,1\n3,1,1\n4,0,1\n5,3,1\n");
    write_file("zero.csv", "time,rv,err\n1,2,1\n2,3,1\n3,1,0\n4,0,1\n5,3,1\n");
    check_faults((const fault[]){{TEXT(model, "absent.csv"), "p.yaml:4: ", "No such file"},
                                 {TEXT(model, "."), "p.yaml:4: ", "is a folder"},
                                 {TEXT(model, "empty.csv"), "empty.csv:1: ", "empty"},
                                 {TEXT(model, "word.csv"), "word.csv:3: ", "fast"},
                                 {TEXT(model, "zero.csv"), "zero.csv:4: ", "positive"},
                                 {0}});
}

static void pipelines_that_would_never_end(void) {
    const char *laughs = "a0: &a0 [x, x, x, x, x, x, x, x]\n";
    const char *nested = "model: ";
    const char *kernels = "am";
    for (int i = 1; i < 20; i++) {
        laughs = TEXT("%sa%d: &a%d [*a%d, *a%d, *a%d, *a%d]\n", laughs, i, i, i - 1, i - 1, i - 1,
                      i - 1);
        nested = TEXT("%s[[[[[", nested);
        kernels = TEXT("{use: gamc, adaptive: %s}", kernels);
    }
    check_faults((const fault[]){
        {laughs, "p.yaml:", "each use of an alias"},
        {nested, "p.yaml:2: ", "levels deep"},
        {TEXT("model: funnel\nsampler: %s\n", kernels), "p.yaml:3: ", "nested more than 16"},
        {0}});
}

static void bad_command_lines(void) {
    write_file("p.yaml", "model: funnel\n");
    write_file("table.csv", "1,2,3\n4,5,6\n");
    const struct {
        outcome result;
        const char *cause;
    } cases[] = {
        {RUN(HOST_PROGRAM), "Usage"},
        {RUN_HOST("absent.yaml"), "absent.yaml"},
        {RUN_HOST("table.csv"), "table.csv:1: this is not a pipeline"},
        {RUN_HOST("chekc", "p.yaml"), "did you mean 'check'?"},
        {RUN_HOST("p.yaml", "--froce"), "did you mean --force?"},
        {RUN_HOST("p.yaml", "p.yaml"), "unexpected argument"},
        {RUN_HOST("p.yaml", "--set"), "needs a value"},
        {RUN_HOST("p.yaml", "--set", "run.draws"), "KEY=VALUE"},
        {RUN_HOST("p.yaml", "--set", "run.drwas=5"), "--set run.drwas=5: unknown key"},
        {RUN_HOST("p.yaml", "--set", "run.draws=-5"), "--set run.draws=-5: 'draws' cannot be"},
        {RUN_HOST("describe", "funel"), "did you mean 'funnel'?"},
        {RUN_HOST("describe", "odd-simulation"), "has no valid type"},
        {RUN_HOST("compare", "p.yaml", "--format", "xml"), "--format takes table or json"},
        {RUN_HOST("simulate", "p.yaml"), "p.yaml:1: the model 'funnel' cannot simulate"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CHECK(cases[i].result.status == 2, "status %d for: %s", cases[i].result.status,
              cases[i].cause);
        CHECK_CONTAINS(cases[i].result.err, cases[i].cause);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(broken_yaml),
                               TEST(what_editors_and_browsers_add_is_no_fault),
                               TEST(unknown_and_repeated_keys),
                               TEST(wrong_types_and_ranges),
                               TEST(bad_plugins),
                               TEST(bad_data),
                               TEST(pipelines_that_would_never_end),
                               TEST(bad_command_lines),
                               {0}};
    return run_suite(argc, argv, cases);
}

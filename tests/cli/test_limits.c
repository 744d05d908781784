/* Input past the limits of docs/reference/limits.md is refused, under caps on memory and CPU time.
 */
#include "support/program.h"

#include <string.h>
#include <unistd.h>

#define MEBIBYTE (1 << 20)

/* A sanitizer reserves terabytes of addresses, and is many times slower. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define CAPS "ulimit -t 100"
#define MEASURES_MEMORY 0
#else
#define CAPS "ulimit -t 10 && ulimit -v 1000000"
#define MEASURES_MEMORY 1
#endif

#define RUN_CAPPED(...)                                                                            \
    RUN("sh", "-c", (CAPS " && exec \"$0\" \"$@\""), (HOST_PROGRAM), __VA_ARGS__)

/* `format` takes the number of its turn, once or not at all. */
static const char *repeat(const char *format, size_t count) {
    char *text = gamc_allocate(test_arena(), count, strlen(format) + 8);
    REQUIRE(text);
    char *end = text;
    for (size_t i = 0; i < count; i++) {
        end = strchr(format, '%') ? end + sprintf(end, format, i) : stpcpy(end, format);
    }
    return text;
}

static void check_refused(outcome result, const char *place, const char *cause) {
    CHECK(result.status == 2, "status %d for \"%s\": %s", result.status, cause, result.err);
    CHECK(strncmp(result.err, place, strlen(place)) == 0, "expected %s in: %s", place, result.err);
    CHECK_CONTAINS(result.err, cause);
}

static outcome check_pipeline(const char *text) {
    write_file("p.yaml", text);
    return RUN_CAPPED("check", "p.yaml");
}

static void refused(const char *pipeline, const char *cause) {
    check_refused(check_pipeline(pipeline), "p.yaml", cause);
}

static void size_of_a_pipeline(void) {
    static const char start[] = "model: funnel\n#";
    const char *largest = TEXT("%s%s", start, repeat("x", MEBIBYTE - strlen(start)));
    REQUIRE_STATUS(check_pipeline(largest), 0);
    refused(TEXT("%s\n", largest), "limit of 1 MiB");
    refused(TEXT("model: [%s]", repeat("1,", 99997)), "cannot be a list");
    refused(TEXT("model: [%s]", repeat("1,", 99998)), "more than 100000 values");
    refused(repeat("k%zu: 1\n", 1000), "unknown key 'k0'");
    refused(repeat("k%zu: 1\n", 1001), "at most 1000 keys");
    refused(TEXT("a: &a {%s}\nb: {<<: *a, more: 1}", repeat("k%zu: 1,", 1000)),
            "at most 1000 keys");
    check_refused(RUN_CAPPED("check", "/dev/zero"), "/dev/zero:1", "zero bytes");
}

static void nesting(void) {
    refused(TEXT("model: %s%s", repeat("[", 64), repeat("]", 64)), "cannot be a list");
    refused(TEXT("model: %s%s", repeat("[", 65), repeat("]", 65)), "more than 64 levels");
    refused(TEXT("model: %s", repeat("{a: [", 200000)), "more than 64 levels");
    refused(TEXT("model:\n%s", repeat("- ", 500000)), "more than 64 levels");
}

static void aliases(void) {
    const char *laughs = "a0: &a0 [x, x, x, x, x, x, x, x]\n";
    for (int i = 1; i < 20; i++) {
        laughs = TEXT("%sa%d: &a%d [%s]\n", laughs, i, i, repeat(TEXT("*a%d,", i - 1), 8));
    }
    refused(laughs, "each use of an alias");
    refused("model: &self {use: *self}", "no anchor");
    refused(TEXT("model: [%s%s]", repeat("&a%zu 1,", 1000), repeat("*a0,", 90000)), "be a list");
    refused(TEXT("model: [%s]", repeat("&a%zu 1,", 1001)), "at most 1000 anchors");
    refused(TEXT("model: {use: logistic, response: &a %s, predictors: [%s]}", repeat("x", 500000),
                 repeat("*a,", 90000)),
            "more than 16 MiB of text");
}

static const char *nested_kernels(size_t depth) {
    return TEXT("model: funnel\nsampler: %sam%s", repeat("{use: gamc, adaptive: ", depth - 1),
                repeat("}", depth - 1));
}

static void kernels_within_kernels(void) {
    REQUIRE_STATUS(check_pipeline(nested_kernels(16)), 0);
    refused(nested_kernels(17), "nested more than 16");
    const char *tree = "am";
    for (int i = 0; i < 10; i++) {
        tree = TEXT("{use: gamc, geometric: &k%d %s, adaptive: *k%d}", i, tree, i);
    }
    refused(TEXT("model: funnel\nsampler: %s", tree), "more than 1000 plugins");
    refused("model: funnel\nsampler: {use: tempering, kernel: {use: gamc, adaptive: tempering}}",
            "inside tempering");
    refused("model: funnel\nsampler: {use: tempering, temperatures: 1001}", "at most 1000");
}

static void dimension(void) {
    static const struct {
        const char *sampler;
        int most;
    } kernels[] = {{"am", 10000},
                   {"ram", 10000},
                   {"dram", 10000},
                   {"pcn", 10000},
                   {"smmala", 10000},
                   {"gamc", 10000},
                   {"mmala", 500},
                   {"{use: nuts, metric: dense}", 10000},
                   {"rmhmc", 500},
                   {"{use: mala, preconditioner: [1]}", 10000},
                   {"tempering", 1020},
                   {"{use: mams, metric: dense}", 10000},
                   {"{use: walnuts, metric: dense}", 10000}};
    static const char pipeline[] = "model: {use: plain-normal, dimension: %d}\nsampler: %s\n"
                                   "run: {chains: 1, draws: 10}";
    for (size_t i = 0; i < sizeof kernels / sizeof *kernels; i++) {
        refused(TEXT(pipeline, kernels[i].most + 1, kernels[i].sampler),
                TEXT("at most %d.", kernels[i].most));
    }
    for (const char *const *name = (const char *[]){"auto", "surrogate", "mams", "walnuts", NULL};
         *name; name++) {
        REQUIRE_STATUS(check_pipeline(TEXT(pipeline, 20000, *name)), 0);
    }
    refused("model: {use: plain-normal, dimension: 2}\n"
            "parameters: {a: {normal: [0, 1], count: 1e6}, b: 1}",
            "at most 1000000 parameters");
    refused("model: funnel\nsampler: {use: surrogate, batch_size: 4097}", "at most 4096");
    refused(TEXT(pipeline, 1000001, "mala"), "at most 1000000");
}

static void chains(void) {
    REQUIRE_STATUS(check_pipeline("model: funnel\nsampler: mala\nrun: {chains: 1e4, draws: 1}"), 0);
    refused("model: funnel\nrun: {chains: 10001}", "at most 10000");
    if (MEASURES_MEMORY) {
        refused("model: {use: funnel, dimension: 2000}\nsampler: am\nrun: {chains: 10000}",
                "of memory");
    }
    refused("model: funnel\nrun: {warmup: 1000000000001}", "at most 1000000000000");
    refused("model: funnel\nrun: {max_evaluations: 2e15}", "at most 1e+15");
    refused("model: funnel\nrun: {thin: 1000001}", "at most 1000000");
    refused("model: funnel\nrun: {draws: 1e12}", "free on disk");
    write_file("draws/first", "lp__,a\n1,2\n");
    for (int i = 0; i <= 10000; i++) {
        REQUIRE(link("draws/first", TEXT("draws/chain-%d.csv", i)) == 0);
    }
    check_refused(RUN_CAPPED("summary", "draws"), "draws", "limit of 10000 chains");
}

static void refused_table(const char *text, const char *place, const char *cause) {
    write_file("d.csv", text);
    check_refused(check_pipeline("model: {use: radial-velocity, data: d.csv}"), place, cause);
}

static void data_files(void) {
    refused_table(repeat("1\n", 10000001), "d.csv:10000001: ", "10000000 lines");
    refused_table(TEXT("t,rv,err\n%s", repeat("1234567812345678", MEBIBYTE + 1)),
                  "d.csv:2: ", "limit of 16 MiB");
    refused_table(repeat("1,", 100001), "d.csv:1: ", "100000 columns");
    refused_table(TEXT("%s\n%s", repeat("t,rv,err,", 7000), repeat("1,2,3\n", 5001)),
                  "d.csv:", "cells");
    refused_table(TEXT("t,rv,err,inst\n%s", repeat("1,2,3,i%zu\n", 1001)),
                  "d.csv:1002: ", "1000 instruments");
    write_file("d.csv", TEXT("t,rv,err\n%s", repeat("%zu.5,2,3\n", 2001)));
    check_refused(
        check_pipeline("model: {use: radial-velocity, data: d.csv, activity: quasi-periodic}"),
        "p.yaml:1: ", "2000 points at most");
    REQUIRE(truncate("d.csv", 512 * (off_t)MEBIBYTE + 1) == 0);
    check_refused(RUN_CAPPED("check", "p.yaml"), "d.csv", "limit of 512 MiB");

    write_file("d.json", TEXT("{\"y\": %s", repeat("[", MEBIBYTE)));
    check_refused(check_pipeline("model: {use: eight-schools, data: d.json}"),
                  "d.json:1: ", "depth");
}

/* Each card of the header is on a line of its own. */
static const char *fits_header(const char *cards) {
    enum { BLOCK = 2880 };
    const char *header = "";
    for (const char *card = cards; *card; card = strchr(card, '\n') + 1) {
        header = TEXT("%s%-80.*s", header, (int)strcspn(card, "\n"), card);
    }
    return TEXT("%-*s", BLOCK, TEXT("%sEND", header));
}

static void packed_and_declared_tables(void) {
    write_file("p.yaml", TEXT("model: funnel\n#%s", repeat("x", MEBIBYTE)));
    REQUIRE_STATUS(RUN("gzip", "p.yaml"), 0);
    check_refused(RUN_CAPPED("check", "p.yaml.gz"), "p.yaml.gz", "limit of 1 MiB");
    refused_table(TEXT("# %%ECSV 1.0\n# ---\n# meta: %s\nt rv err\n1 2 3\n", repeat("[", 201)),
                  "d.csv:1: ", "200 brackets");

    write_file("d.csv", TEXT("%s%s", fits_header("SIMPLE  = T\nBITPIX  = 8\nNAXIS   = 0\n"),
                             fits_header("XTENSION= 'BINTABLE'\nBITPIX  = 8\nNAXIS   = 2\n"
                                         "NAXIS1  = 1\nNAXIS2  = 10000001\nPCOUNT  = 0\n"
                                         "GCOUNT  = 1\nTFIELDS = 1\nTFORM1  = 'B'\n")));
    REQUIRE(truncate("d.csv", 10 * (off_t)MEBIBYTE) == 0);
    const outcome result = RUN_CAPPED("check", "p.yaml");
    const bool lacks_library = strstr(result.err, "needs the library CFITSIO");
    check_refused(result, "d.csv", lacks_library ? "CSV" : "limit of 10000000 rows");
}

static void refused_for_size(const char *pipeline, const char *path, off_t mebibytes) {
    write_file(path, "");
    REQUIRE(truncate(path, mebibytes * MEBIBYTE + 1) == 0);
    check_refused(check_pipeline(pipeline), path, TEXT("limit of %ld MiB", (long)mebibytes));
}

static void starts_and_stan_files(void) {
    refused_for_size("model: funnel\nrun: {start: start.json}", "start.json", 16);
    refused_for_size("model: {use: stan, library: " BUILD_DIR
                     "/tests/plugins/bridge-plain.so, data: d.json}",
                     "d.json", 1024);
    refused_for_size("model: {use: stan, program: m.stan}", "m.stan", 64);
}

static void planets_and_indicators(void) {
    static const char star[] = "model: {use: radial-velocity, data: d.csv, %s}";
    write_file("d.csv", TEXT("t,rv,err%s\n%s", repeat(",c%zu", 101),
                             repeat(TEXT("%%zu.5,2,3%s\n", repeat(",1", 101)), 80)));
    refused(TEXT(star, "planets: 21"), "at most 20");
    refused(TEXT(star, "planets: [{period: 3}, {up_to: 20}]"), "20 planets at most");
    refused(TEXT(star, "planets: 13, interacting: true, star_mass: 1"), "to 12 `planets`");
    refused(TEXT(star, TEXT("indicators: [%s]", repeat("c%zu,", 101))), "100 indicators");

    static const char transits[] = "model: {use: transit-times, data: %s, %s}";
    write_file("d.csv", TEXT("planet,time,error\n%s", repeat("p%zu,100.5,0.001\n", 13)));
    check_refused(check_pipeline(TEXT(transits, "d.csv", "")), "d.csv:14: ", "12 at most");
    refused(TEXT(transits, SOURCE_DIR "/pipelines/data/transit-pair.csv", "nbody_step: 1e-5"),
            "steps");
}

static void stored_draws(void) {
    write_file("c.csv", TEXT("lp__%s\n1\n", repeat(",a", 1100000)));
    check_refused(RUN_CAPPED("summary", "c.csv"), "c.csv:1: ", "1100000 columns");
    write_file("c.csv", TEXT("%slp__,a\n1,2\n", repeat("#a=1\n", 1100001)));
    check_refused(RUN_CAPPED("summary", "c.csv"), "c.csv:1100001: ", "1100000 comments");
    check_refused(RUN_CAPPED("summary", "/dev/zero"), "/dev/zero:1", "zero bytes");
}

static void draws_larger_than_the_memory(void) {
    enum { ROWS = 25000 };
    const char *padding = repeat(" ", 4000);
    FILE *file = fopen("c.csv", "w");
    REQUIRE(file);
    fprintf(file, "# method = sample\n# num_samples = %d\nlp__,a\n", ROWS);
    for (int i = 0; i < ROWS; i++) {
        fprintf(file, "-1,%d%s\n", i, padding);
    }
    REQUIRE(fclose(file) == 0);
    const char *command = TEXT("%s exec \"$0\" summary c.csv --format csv",
                               MEASURES_MEMORY ? "ulimit -v 90000;" : "");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN("sh", "-c", command, (HOST_PROGRAM)), 0).out,
                   "\na,,12499.5,");
    REQUIRE(truncate("c.csv", 95 * (off_t)MEBIBYTE) == 0);
    check_refused(RUN("sh", "-c", command, (HOST_PROGRAM)), "c.csv:", "cut off");
    write_file("c.csv", "# method = sample\n# num_samples = 1\nlp__,a\n");
    REQUIRE(truncate("c.csv", 300 * (off_t)MEBIBYTE) == 0);
    check_refused(RUN_CAPPED("summary", "c.csv"),
                  "c.csv:4: ", MEASURES_MEMORY ? "32 MiB" : "cut off");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(size_of_a_pipeline),
                               TEST(nesting),
                               TEST(aliases),
                               TEST(kernels_within_kernels),
                               TEST(dimension),
                               TEST(chains),
                               TEST(data_files),
                               TEST(packed_and_declared_tables),
                               TEST(starts_and_stan_files),
                               TEST(planets_and_indicators),
                               TEST(stored_draws),
                               TEST(draws_larger_than_the_memory),
                               {0}};
    return run_suite(argc, argv, cases);
}

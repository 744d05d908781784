/* libgamc exports all that a release's did, and a program built on that release's header runs. */
#include "support/releases.h"

#include <string.h>

#define DESCRIBE SOURCE_DIR "/tests/compatibility/describe-library"

static const char *lost_from(const char *library) {
    return lost_line(read_file(released("library.txt")),
                     REQUIRE_STATUS(RUN((DESCRIBE), library), 0).out);
}

static void every_symbol_keeps_its_version(void) {
    CU_ASSERT_STRING_EQUAL(lost_from(BUILD_DIR "/lib/libgamc.so"), "");
}

/* A library of empty functions, from today's version script after `sed`. */
static const char *lost_after(const char *edit, const char *soname) {
    static const char script[] =
        "sed \"$1\" " SOURCE_DIR "/framework/host/api/libgamc.map >stub.map\n"
        "grep -oE '\\bgamc_\\w+' stub.map | sed 's/.*/void &(void) {}/' >stub.c\n"
        "cc -shared -fPIC stub.c -o stub.so -Wl,--version-script=stub.map,-soname,\"$2\"\n";
    REQUIRE_STATUS(RUN("bash", "-euc", script, "bash", edit, soname), 0);
    return lost_from("stub.so");
}

static void a_break_of_the_symbols_would_be_found(void) {
    CHECK_CONTAINS(lost_after("s/gamc_fit_run;/gamc_fit_go;/", GAMC_SONAME), "gamc_fit_run@");
    CHECK_CONTAINS(lost_after("s/GAMC_1.1 /GAMC_1 /", GAMC_SONAME), "GAMC_1.1");
    CHECK_CONTAINS(lost_after("s/gamc_fit_run;/& gamc_more;/", GAMC_SONAME), "GAMC_1.1 has");
    CHECK_CONTAINS(lost_after("", "libgamc.so.9"), "SONAME");
    CU_ASSERT_STRING_EQUAL(lost_after("$a GAMC_9 { global: gamc_more; };", GAMC_SONAME), "");
}

/* The headers go through `sed` first. */
static outcome run_client(const char *edit) {
    static const char script[] =
        "rm -rf include && cp -r \"$1/include\" . && sed -i \"$2\" include/gamc/gamc.h\n"
        "export PKG_CONFIG_PATH=" BUILD_DIR "/lib/pkgconfig\n"
        "cc -std=c11 -Iinclude \"$1/programs/client.c\" -o client $(pkg-config --libs libgamc) "
        "-lm -Wl,-rpath," BUILD_DIR "/lib\n";
    REQUIRE_STATUS(RUN("bash", "-euc", script, "bash", released(""), edit), 0);
    return RUN("./client");
}

static void a_program_built_on_its_header_runs(void) {
    const outcome ran = run_client("");
    CHECK(ran.status == 0, "%s%s", ran.out, ran.err);
}

static void a_renumbered_key_would_be_found(void) {
    CHECK_CONTAINS(run_client("s/GAMC_FIT_JSON = 205/GAMC_FIT_JSON = 206/").out, "GAMC_FIT_JSON");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(every_symbol_keeps_its_version),
                               TEST(a_break_of_the_symbols_would_be_found),
                               TEST(a_program_built_on_its_header_runs),
                               TEST(a_renumbered_key_would_be_found),
                               {0}};
    return run_for_releases_with("library.txt", argc, argv, cases);
}

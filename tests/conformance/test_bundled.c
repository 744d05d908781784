/* Validates every plugin in build/lib/gamc. One that needs options has a file options/NAME.txt,
 * where each line is one validation: KEY=VALUE pairs between semicolons, in which @SOURCE@ and
 * @BUILD@ stand for those folders. */
#include "support/program.h"

#include <gamc/plugin.h>

#include <ctype.h>
#include <dlfcn.h>
#include <glob.h>
#include <string.h>

enum { MOST_WORDS = 64 };

static const char *replace(const char *text, const char *mark, const char *by) {
    const char *at = strstr(text, mark);
    return at ? TEXT("%.*s%s%s", (int)(at - text), text, by, replace(at + strlen(mark), mark, by))
              : text;
}

static void validate(const char *plugin, const char *options) {
    /* The statistical tests put each kernel through the rest of the battery. */
    const char *words[MOST_WORDS] = {
        (HOST_PROGRAM), "validate",       plugin,   "--seconds",      "900", "--skip", "battery-s",
        "--skip",       "battery-funnel", "--skip", "battery-bounded"};
    size_t count = 0;
    while (words[count]) {
        count++;
    }
    char *rest = (char *)TEXT("%s", options);
    for (const char *pair = strsep(&rest, ";"); pair && *pair; pair = strsep(&rest, ";")) {
        REQUIRE(count + 2 < MOST_WORDS);
        words[count++] = "--set";
        words[count++] = replace(replace(pair + strspn(pair, " "), "@SOURCE@", SOURCE_DIR),
                                 "@BUILD@", BUILD_DIR);
    }
    const outcome result = run_program(words);
    CHECK(result.status == 0, "%s%s%s", result.out, result.err,
          result.status == 2 ? "Give its options in tests/conformance/options/NAME.txt." : "");
}

static void every_bundled_plugin_conforms(void) {
    glob_t found;
    REQUIRE(glob(BUILD_DIR "/lib/gamc/*.so", 0, NULL, &found) == 0);
    for (size_t k = 0; k < found.gl_pathc; k++) {
        const char *name = replace(strrchr(found.gl_pathv[k], '/') + 1, ".so", "");
        const char *path = TEXT(SOURCE_DIR "/tests/conformance/options/%s.txt", name);
        char *lines = (char *)(file_exists(path) ? read_file(path) : TEXT("\n"));
        while (*lines) {
            validate(found.gl_pathv[k], strsep(&lines, "\n"));
            REQUIRE(lines);
        }
    }
    globfree(&found);
}

/* The option reference, the schema and the man page are made of these lines. */
static void check_help(const char *plugin, const gamc_option *options) {
    for (const gamc_option *option = options; option && option->name; option++) {
        const char *help = option->help;
        CHECK(help && islower((unsigned char)help[0]) && help[strlen(help) - 1] != '.',
              "%s: the help of '%s' must start in lower case, and have no full stop", plugin,
              option->name);
        check_help(plugin, option->fields);
    }
}

static void every_option_has_help_in_one_style(void) {
    glob_t found;
    REQUIRE(glob(BUILD_DIR "/lib/gamc/*.so", 0, NULL, &found) == 0);
    for (size_t k = 0; k < found.gl_pathc; k++) {
        void *library = dlopen(found.gl_pathv[k], RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
        REQUIRE(library);
        const gamc_plugin *plugin = dlsym(library, GAMC_PLUGIN_SYMBOL);
        REQUIRE(plugin);
        check_help(plugin->name, plugin->options);
        dlclose(library);
    }
    globfree(&found);
}

static void models_made_with_the_sdk_conform(void) {
    write_file("d.json", "{\"y\": [2.8, 0.8, -0.3, 0.7, -0.1], \"sigma\": [1.5, 1, 1.6, 1.1, 0.9], "
                         "\"sigma1\": 0.5, \"groups\": 2, \"group\": [1, 2, 2, 1, 1],"
                         "\"x\": [[1, 2], [3, 4], [5, 6], [0, 1], [1, 0]]}");
    validate("eight-schools", "data=d.json");
    validate("garch", "data=d.json");
    validate("groups", "data=d.json");
    validate("constraints", "");
#ifdef GAMC_HAS_CVODES
    /* CVODES integrates the sensitivities, which meet the differences only at a tight tolerance. */
    write_file("d.csv", "time,prey,predator\n0,30,4\n1,47,6\n2,70,10\n");
    validate("lotka-volterra", "data=d.csv; solver=adams; tolerance=1e-9");
#else
    skip("the build has no SUNDIALS");
#endif
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(every_bundled_plugin_conforms),
                               TEST(every_option_has_help_in_one_style),
                               TEST(models_made_with_the_sdk_conform),
                               {0}};
    return run_suite(argc, argv, cases);
}

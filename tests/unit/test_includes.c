/* Holds the tree to the column "May include" in docs/architecture.md. The compiler says what each
 * source reads, given the build's own flags, so neither "../", a macro, a link nor an added search
 * path hides a file. */
#include "support/program.h"

#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_RULES = 64, MOST_NAMES = 8 };

typedef struct rule {
    const char *folder; /* from the top, where each NAME or KIND stands for any one name */
    const char *names[MOST_NAMES];
    size_t name_count;
} rule;

typedef struct tree {
    const char *root; /* with no links in it, and a slash at its end */
    rule rules[MOST_RULES];
    size_t rule_count;
} tree;

static const char *real_path(const char *path) {
    char resolved[PATH_MAX];
    REQUIRE(realpath(path, resolved));
    return TEXT("%s", resolved);
}

/* What follows `prefix`, or NULL where the text does not start with it. */
static const char *after(const char *prefix, const char *text) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

/* Takes the next `quoted` word from a cell. */
static const char *next_quoted(char **cell) {
    strsep(cell, "`");
    return *cell ? strsep(cell, "`") : NULL;
}

static void read_rule(tree *self, char *row) {
    char *cells[4];
    for (size_t i = 0; i < 4; i++) {
        cells[i] = strsep(&row, "|");
    }
    rule read = {0};
    for (const char *name = NULL; (name = next_quoted(&cells[3]));) {
        REQUIRE(read.name_count < MOST_NAMES);
        const bool from_top = after("kernels/", name) || after("plugins/", name);
        read.names[read.name_count++] = from_top ? name : TEXT("framework/%s", name);
    }
    while ((read.folder = next_quoted(&cells[1]))) {
        REQUIRE(self->rule_count < MOST_RULES);
        self->rules[self->rule_count++] = read;
    }
}

static tree read_tree(const char *root) {
    tree self = {.root = TEXT("%s/", real_path(root))};
    char *rest = strstr(read_file(SOURCE_DIR "/docs/architecture.md"), "| May include |\n");
    strsep(&rest, "\n");
    while (rest && *rest == '|') {
        read_rule(&self, strsep(&rest, "\n"));
    }
    REQUIRE(self.rule_count > 0);
    return self;
}

/* The start of `path` that is such a folder or file, or NULL. */
static const char *match(const char *pattern, const char *path) {
    const char *end = path;
    for (;; pattern++, end++) {
        const size_t wanted = strcspn(pattern, "/");
        const size_t found = strcspn(end, "/");
        const bool any = after("NAME", pattern) || after("KIND", pattern);
        if (!any && (wanted != found || strncmp(pattern, end, wanted) != 0)) {
            return NULL;
        }
        pattern += wanted;
        end += found;
        if (!*pattern || !*end) {
            return *pattern ? NULL : TEXT("%.*s", (int)(end - path), path);
        }
    }
}

/* The rule for `folder` among the first `count`, or NULL. */
static const rule *rule_among(const tree *self, size_t count, const char *folder) {
    for (size_t k = 0; k < count; k++) {
        if (strcmp(self->rules[k].folder, folder) == 0) {
            return &self->rules[k];
        }
    }
    return NULL;
}

/* A folder may name only those above it in the table. So there is no cycle, and a name that breaks
 * this grants nothing. */
static bool grants(const tree *self, const rule *own, const char *path) {
    for (size_t i = 0; i < own->name_count; i++) {
        const rule *named = rule_among(self, (size_t)(own - self->rules), own->names[i]);
        if (named && (match(named->folder, path) || grants(self, named, path))) {
            return true;
        }
    }
    return false;
}

static bool may_include(const tree *self, const char *owner, const char *path) {
    for (size_t k = 0; k < self->rule_count; k++) {
        const char *folder = match(self->rules[k].folder, owner);
        if (folder) {
            return after(TEXT("%s/", folder), path) || grants(self, &self->rules[k], path);
        }
    }
    return false;
}

/* The real path of each file that compiling `source` reads, itself too, one a line. */
static char *files_read(const char *compiler, const char *source) {
    const char *command = TEXT("%s -M -MT x \"$0\"", compiler);
    const char *listed = after("x:", REQUIRE_STATUS(RUN("sh", "-c", command, source), 0).out);
    REQUIRE(listed);
    char *text = NULL;
    size_t size = 0;
    FILE *lines = open_memstream(&text, &size);
    REQUIRE(lines);
    char path[PATH_MAX];
    size_t length = 0;
    for (const char *at = listed; *at; at++) {
        const bool escaped = *at == '\\' && at[1] != '\n';
        if (escaped || !strchr(" \\\n", *at)) {
            at += escaped;
            REQUIRE(length + 1 < sizeof path);
            path[length++] = *at;
        } else if (length > 0) {
            path[length] = '\0';
            length = 0;
            fprintf(lines, "%s\n", real_path(path));
        }
    }
    REQUIRE(fclose(lines) == 0);
    char *kept = (char *)TEXT("%s", text);
    free(text);
    return kept;
}

typedef struct compilation {
    const char *compiler; /* with its flags */
    const char *source;
    /* The source, from the top. For a plugin it is the object, whose place in the build says which
     * plugin it joins, wherever the source came from. */
    const char *owner;
} compilation;

/* Those of the product, ending with one that is all NULL. */
static const compilation *read_compilations(void) {
    json_t *all = read_json(BUILD_DIR "/compile_commands.json");
    compilation *list = gamc_allocate(test_arena(), json_array_size(all) + 1, sizeof *list);
    REQUIRE(list);
    for (size_t i = 0, count = 0; i < json_array_size(all); i++) {
        const char *folder = NULL;
        const char *command = NULL;
        const char *source = NULL;
        REQUIRE(json_unpack(json_array_get(all, i), "{s:s, s:s, s:s}", "directory", &folder,
                            "command", &command, "file", &source) == 0);
        const char *output = strstr(command, " -o ");
        REQUIRE(output);
        const char *object = after(BUILD_DIR "/", TEXT("%s/%s", folder, output + strlen(" -o ")));
        REQUIRE(object);
        if (!after("tests/", object)) {
            const char *owner =
                after("framework/", object) ? after(SOURCE_DIR "/", source) : object;
            list[count++] = (compilation){TEXT("%.*s", (int)(output - command), command),
                                          TEXT("%s", source), TEXT("%s", owner ? owner : object)};
        }
    }
    json_decref(all);
    return list;
}

/* The project's files that it reads and may not, each followed by a space. */
static const char *trespasses(const tree *self, const compilation *one) {
    const char *generated = TEXT("%s/", real_path(BUILD_DIR));
    const char *found = "";
    for (char *rest = files_read(one->compiler, one->source); *rest;) {
        const char *file = strsep(&rest, "\n");
        const char *path = after(self->root, file);
        if (path && !after(generated, file) && !may_include(self, one->owner, path)) {
            found = TEXT("%s%s ", found, path);
        }
    }
    return found;
}

static void each_folder_names_only_those_above_it(void) {
    const tree project = read_tree(SOURCE_DIR);
    for (size_t k = 0; k < project.rule_count; k++) {
        const rule *own = &project.rules[k];
        for (size_t i = 0; i < own->name_count; i++) {
            CHECK(rule_among(&project, k, own->names[i]), "%s names %s, which is no row above it",
                  own->folder, own->names[i]);
        }
    }
}

static void each_source_includes_only_what_it_may(void) {
    const tree project = read_tree(SOURCE_DIR);
    const compilation *list = read_compilations();
    REQUIRE(list->source);
    for (const compilation *one = list; one->source; one++) {
        const char *found = trespasses(&project, one);
        CHECK(!*found, "%s reads %sagainst the table in docs/architecture.md", one->source, found);
    }
}

/* What the headers in `folder` and below read beyond that folder, the ABI and the C library. */
static const char *strangers(const char *root, const char *folder) {
    write_file("library.c", "#include <assert.h>\n#include <float.h>\n#include <inttypes.h>\n"
                            "#include <limits.h>\n#include <math.h>\n#include <stdarg.h>\n"
                            "#include <stdbool.h>\n#include <stddef.h>\n#include <stdio.h>\n"
                            "#include <stdlib.h>\n#include <string.h>\n");
    const char *library = TEXT("\n%s", files_read("cc -std=c11", "library.c"));
    const char *own = TEXT("%s/%s/", real_path(root), folder);
    const char *abi = TEXT("%s/framework/include/", real_path(root));
    const char *compiler = TEXT("cc -std=c11 -I'%s' -I'%s../sdk/include' -I'%s..'", abi, abi, abi);
    const char *found = "";
    glob_t headers;
    REQUIRE(glob(TEXT("%s{,*/,*/*/}*.h", own), GLOB_BRACE, NULL, &headers) == 0);
    for (size_t k = 0; k < headers.gl_pathc; k++) {
        for (char *rest = files_read(compiler, headers.gl_pathv[k]); *rest;) {
            const char *file = strsep(&rest, "\n");
            if (!after(own, file) && !after(abi, file) && !strstr(library, TEXT("\n%s\n", file))) {
                found = TEXT("%s%s reads %s\n", found, headers.gl_pathv[k], file);
            }
        }
    }
    globfree(&headers);
    return found;
}

static const char abi_folder[] = "framework/include";
static const char sdk_folder[] = "framework/sdk/include/gamc/sdk";

static void installed_headers_need_only_the_c_library(void) {
    const char *found =
        TEXT("%s%s", strangers(SOURCE_DIR, abi_folder), strangers(SOURCE_DIR, sdk_folder));
    CHECK(!*found, "%s", found);
}

static void copy_sources(void) {
    REQUIRE_STATUS(
        RUN("cp", "-r", SOURCE_DIR "/framework", SOURCE_DIR "/kernels", SOURCE_DIR "/plugins", "."),
        0);
}

static void catches_planted_includes(void) {
    static const struct {
        const char *owner, *flags, *text, *caught;
    } plants[] = {
        {"kernels/am", "-Iframework", "#include <host/system/machine.h>",
         "framework/host/system/machine.h "},
        {"kernels/am", "", "#include \"../../framework/host/system/machine.h\"",
         "framework/host/system/machine.h "},
        {"kernels/am", "", "#include <gamc/../../host/system/machine.h>",
         "framework/host/system/machine.h "},
        {"kernels/am", "-isystem framework/host/system", "#define IT <machine.h>\n#include IT",
         "framework/host/system/machine.h "},
        {"kernels/am", "", "#include \"link.h\"", "framework/host/system/machine.h "},
        {"kernels/am", "-Iframework -Ikernels", "#include \"../ram/ram.c\"", "kernels/ram/ram.c "},
        {"plugins/models/funnel", "", "#include \"../other/own.h\"", "plugins/models/other/own.h "},
        {"framework/sdk/base", "-Iframework", "#include \"host/system/machine.h\"",
         "framework/host/system/machine.h "},
        {"framework/support/plot", "-Iframework", "#include \"host/system/machine.h\"",
         "framework/host/system/machine.h "},
        {"framework/host/system", "-Iframework", "#include \"host/cluster/transport.h\"",
         "framework/host/cluster/transport.h "},
        {"kernels/shared/walk", "", "#include \"../../gamc/seat.h\"", "kernels/gamc/seat.h "},
        {"plugins/astronomy/data", "", "#include \"../../models/other/own.h\"",
         "plugins/models/other/own.h "},
        {"framework/unlisted", "", "", "framework/unlisted/planted.c "},
    };
    copy_sources();
    write_file("plugins/models/other/own.h", "");
    REQUIRE_STATUS(RUN("ln", "-s", "../../framework/host/system/machine.h", "kernels/am/link.h"),
                   0);
    const tree copy = read_tree(".");
    for (size_t i = 0; i < sizeof plants / sizeof *plants; i++) {
        const char *source = TEXT("%s/planted.c", plants[i].owner);
        write_file(source, TEXT("%s\n", plants[i].text));
        const compilation one = {
            TEXT("cc -Iframework/include -Iframework/sdk/include %s", plants[i].flags), source,
            source};
        const char *found = trespasses(&copy, &one);
        CHECK(strcmp(found, plants[i].caught) == 0, "%s in %s gave \"%s\"", plants[i].text,
              plants[i].owner, found);
    }
}

static void catches_planted_headers(void) {
    copy_sources();
    write_file("framework/include/gamc/ext/planted.h",
               "#include <gamc/sdk/offer.h>\n#include <unistd.h>\n");
    write_file(TEXT("%s/planted.h", sdk_folder),
               "#include \"support/text/words.h\"\n#include <jansson.h>\n");
    const char *in_abi = strangers(".", abi_folder);
    CHECK_CONTAINS(in_abi, "/gamc/sdk/offer.h\n");
    CHECK_CONTAINS(in_abi, "/unistd.h\n");
    const char *in_sdk = strangers(".", sdk_folder);
    CHECK_CONTAINS(in_sdk, "/support/text/words.h\n");
    CHECK_CONTAINS(in_sdk, "/jansson.h\n");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(each_folder_names_only_those_above_it),
                               TEST(each_source_includes_only_what_it_may),
                               TEST(installed_headers_need_only_the_c_library),
                               TEST(catches_planted_includes),
                               TEST(catches_planted_headers),
                               {0}};
    return run_suite(argc, argv, cases);
}

/* Copies a project from share/gamc/templates, with @NAME@ and @PREFIX@ filled in. */
#include "host/system/output_files.h"
#include "programs/cli/command.h"

#include <gamc/sdk/output.h>
#include <gamc/sdk/text.h>

enum { MOST_FILES = 4, LONGEST_NAME = 64, LARGEST_TEMPLATE = 1 << 20 };

static gamc_status find_kind(const char *word, uint32_t *kind, gamc_error *error) {
    for (*kind = GAMC_KIND_MODEL; *kind <= GAMC_KIND_WRITER; ++*kind) {
        if (strcmp(word, gamc_kind_name(*kind)) == 0) {
            return GAMC_OK;
        }
    }
    return GAMC_REFUSE(error, NULL,
                       "'%s' is no kind of plugin. Use model, kernel, schedule or writer.", word);
}

/* It names a folder, a file and a CMake target, and stands in C and YAML without quoting. */
static gamc_status check_name(const char *name, gamc_error *error) {
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
    static const char *const taken[] = {"all",     "clean", "depend", "help",
                                        "install", "m",     "package"};
    if (!strspn(name, LETTERS) || name[strspn(name, LETTERS "0123456789-_")] ||
        strlen(name) > LONGEST_NAME) {
        return GAMC_REFUSE(error, NULL,
                           "'%s' cannot name a plugin. Start with a letter, and use at most %d "
                           "letters, digits, '-' and '_'.",
                           name, LONGEST_NAME);
    }
    for (size_t k = 0; k < sizeof taken / sizeof *taken; k++) {
        if (strcmp(name, taken[k]) == 0) {
            return GAMC_REFUSE(
                error, NULL, "the build has its own use for the name '%s'. Choose another.", name);
        }
    }
    return GAMC_OK;
}

typedef struct filling {
    const char *text, *name, *prefix;
} filling;

static gamc_status fill_in(FILE *file, const void *context, gamc_error *error) {
    (void)error;
    const filling *given = context;
    for (const char *text = given->text; *text;) {
        const bool is_name = strncmp(text, "@NAME@", strlen("@NAME@")) == 0;
        if (is_name || strncmp(text, "@PREFIX@", strlen("@PREFIX@")) == 0) {
            fputs(is_name ? given->name : given->prefix, file);
            text = strchr(text + 1, '@') + 1;
        } else {
            fputc(*text++, file);
        }
    }
    return GAMC_OK;
}

static gamc_status write_project(gamc_invocation *call, uint32_t kind, const char *name,
                                 gamc_output_files *output_files, gamc_error *error) {
    gamc_arena *arena = &call->arena;
    const char *prefix = gamc_install_prefix(arena);
    const char *files[MOST_FILES][2] = {{"../project.cmake", "CMakeLists.txt"},
                                        {"plugin.c", gamc_print_text(arena, "%s.c", name)},
                                        {"pipeline.yaml", "pipeline.yaml"},
                                        {"data.csv", "data.csv"}};
    const size_t count = kind == GAMC_KIND_MODEL ? MOST_FILES : MOST_FILES - 1;
    gamc_text_file templates[MOST_FILES];
    for (size_t k = 0; k < count; k++) {
        const char *source = gamc_print_text(arena, "%s/share/gamc/templates/%s/%s", prefix,
                                             gamc_kind_name(kind), files[k][0]);
        GAMC_TRY(gamc_read_text(arena, source, LARGEST_TEMPLATE, &templates[k], error));
        files[k][1] = gamc_print_text(arena, "%s/%s", name, files[k][1]);
        gamc_output_files_add(output_files, files[k][1], "");
    }
    GAMC_TRY(gamc_output_files_check(output_files, NULL, NULL, error));
    const gamc_output_file *existing = gamc_output_files_existing(output_files);
    if (existing) {
        return GAMC_REFUSE(error, NULL, "%s exists. Choose another name, or move that away.",
                           existing->path);
    }
    GAMC_TRY(gamc_output_files_clear(output_files, false, error));
    for (size_t k = 0; k < count; k++) {
        GAMC_TRY(gamc_write_whole(files[k][1], fill_in, &(filling){templates[k].text, name, prefix},
                                  error));
        printf("Wrote %s\n", files[k][1]);
    }
    return GAMC_OK;
}

static gamc_status new_project(gamc_invocation *call, gamc_error *error) {
    const char *name = call->operands[1];
    uint32_t kind = 0;
    GAMC_TRY(find_kind(call->operands[0], &kind, error));
    GAMC_TRY(check_name(name, error));
    gamc_output_files output_files = {0};
    const gamc_status status = write_project(call, kind, name, &output_files, error);
    gamc_output_files_close(&output_files);
    GAMC_TRY(status);
    printf("\nTo build, check and run it:\n  cd %s\n  cmake -B build && cmake --build build\n"
           "  gamc-host validate pipeline.yaml\n  gamc-host pipeline.yaml\n",
           name);
    return GAMC_OK;
}

const gamc_command gamc_command_new = {
    .name = "new",
    .operands = "KIND NAME",
    .summary = "write a working project for a model, kernel, schedule or writer",
    .least_operands = 2,
    .most_operands = 2,
    .run = new_project,
};

/* The checks that all four kinds share. */
#include "host/plan/function_model.h"
#include "host/system/machine.h"
#include "programs/validate/check.h"
#include "programs/validate/symbols.h"

const gamc_kind_checks *gamc_requirements_of(uint32_t kind) {
    static const gamc_kind_checks *const kinds[] = {[GAMC_KIND_MODEL] = &gamc_model_requirements,
                                                    [GAMC_KIND_KERNEL] = &gamc_kernel_requirements,
                                                    [GAMC_KIND_SCHEDULE] =
                                                        &gamc_schedule_requirements,
                                                    [GAMC_KIND_WRITER] = &gamc_writer_requirements};
    return kind <= GAMC_KIND_WRITER ? kinds[kind] : NULL;
}

static void check_options(const gamc_option *options) {
    for (const gamc_option *option = options; option && option->name; option++) {
        const bool is_form = option != options && strcmp(option[-1].name, option->name) == 0;
        for (const gamc_option *earlier = options; !is_form && earlier < option; earlier++) {
            GAMC_EXPECT(strcmp(earlier->name, option->name) != 0,
                        "the option '%s' is declared twice", option->name);
        }
        GAMC_EXPECT(is_form || (option->help && option->help[0] && !strchr(option->help, '\n')),
                    "the option '%s' needs one line of help", option->name);
        const bool has_range = (option->flags & (GAMC_OPTION_AT_LEAST | GAMC_OPTION_ABOVE)) &&
                               (option->flags & (GAMC_OPTION_AT_MOST | GAMC_OPTION_BELOW));
        GAMC_EXPECT(!has_range || option->minimum <= option->maximum,
                    "the option '%s' has the minimum %g and the maximum %g", option->name,
                    option->minimum, option->maximum);
        check_options(option->fields);
    }
}

/* Loading has checked all that the host needs to be safe. */
static void descriptor(gamc_subject *subject, int variant) {
    (void)variant;
    const gamc_plugin *plugin = subject->plugin;
    const char *slash = strrchr(subject->file, '/');
    const char *file = slash ? slash + 1 : subject->file;
    GAMC_EXPECT(strcmp(file, gamc_print_text(&subject->arena, "%s.so", plugin->name)) == 0,
                "the plugin calls itself '%s' and its file is %s, so it cannot be found by name",
                plugin->name, file);
    GAMC_EXPECT(plugin->summary[0] && !strchr(plugin->summary, '\n'),
                "the summary must be one line");
    check_options(plugin->options);
}

static void exports(gamc_subject *subject, int variant) {
    (void)variant;
    if (gamc_is_function_model(subject->plugin)) {
        gamc_conclude(GAMC_REQUIREMENT_SKIPPED, "it is a log likelihood without a descriptor");
    }
    enum { LONGEST_LIST = 200 };
    const char *others = "";
    for (const char **name = gamc_exported_symbols(&subject->arena, subject->file); name && *name;
         name++) {
        /* Such names belong to the compiler and the linker. */
        const bool reserved = strncmp(*name, "__", 2) == 0 || strcmp(*name, "_init") == 0 ||
                              strcmp(*name, "_fini") == 0;
        if (!reserved && strcmp(*name, GAMC_PLUGIN_SYMBOL) != 0 && strlen(others) < LONGEST_LIST) {
            others = gamc_print_text(&subject->arena, "%s, %s", others, *name);
        }
    }
    GAMC_EXPECT(
        !others[0],
        "beside its descriptor it exports %s. Another library's symbol of the same name "
        "could take the place of one. Make them static, or compile with -fvisibility=hidden.",
        others + 2);
}

/* AddressSanitizer puts poisoned gaps between variables. */
__attribute__((no_sanitize("address"))) static char *copy_variables(gamc_arena *arena,
                                                                    const gamc_image *image) {
    char *copy = gamc_check_allocate(arena, image->variables_end, 1);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives the base as a number */
    const volatile char *base = (const volatile char *)image->base;
    for (size_t at = image->variables; at < image->variables_end; at++) {
        copy[at] = base[at];
    }
    return copy;
}

static void global_state(gamc_subject *subject, int variant) {
    (void)variant;
    const gamc_image image = gamc_image_of(gamc_plugin_address(subject->plugin));
    const char *before = copy_variables(&subject->arena, &image);
    if (subject->plugin->kind == GAMC_KIND_MODEL) {
        gamc_prepare_for_global_state(subject);
    }
    /* A function without a descriptor has no other place for the data that it reads once. */
    if (gamc_is_function_model(subject->plugin)) {
        before = copy_variables(&subject->arena, &image);
    }
    for (uint64_t seed = 1; seed <= 2; seed++) {
        gamc_requirements_of(subject->plugin->kind)->exercise(subject, seed);
        const char *after = copy_variables(&subject->arena, &image);
        for (size_t at = image.variables; at < image.variables_end; at++) {
            if (before[at] == after[at]) {
                continue;
            }
            const char *name = gamc_symbol_at(&subject->arena, subject->file, at);
            /* C++ sets up a function's static constants on first use, and does so safely. */
            if (seed == 1 && name &&
                (strncmp(name, "_ZZ", 3) == 0 || strncmp(name, "_ZGV", 4) == 0)) {
                continue;
            }
            gamc_conclude(GAMC_REQUIREMENT_FAILED,
                          "it writes to the global or static variable `%s` (offset 0x%zx), which "
                          "all chains and instances share. Keep that in the instance, or for a "
                          "model's scratch in the workspace.",
                          name ? name : "whose name is stripped", at);
        }
        before = after;
    }
}

static size_t bytes_in_use(void) {
    /* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the sanitizers' */
    extern size_t __sanitizer_get_current_allocated_bytes(void) __attribute__((weak));
    return __sanitizer_get_current_allocated_bytes ? __sanitizer_get_current_allocated_bytes()
                                                   : (size_t)gamc_heap_bytes();
}

/* Caches in the allocator and in libraries fill up. A leak goes on. */
static void leaks(gamc_subject *subject, int variant) {
    (void)variant;
    enum { ROUNDS = 24 };
    size_t least_growth = SIZE_MAX;
    for (int round = 0; round < ROUNDS; round++) {
        const size_t before = bytes_in_use();
        gamc_requirements_of(subject->plugin->kind)->exercise(subject, 1);
        const size_t after = bytes_in_use();
        if (after <= before) {
            return;
        }
        least_growth = after - before < least_growth ? after - before : least_growth;
    }
    gamc_conclude(GAMC_REQUIREMENT_FAILED,
                  "each time that it is created, used and destroyed, %zu bytes or more stay "
                  "allocated",
                  least_growth);
}

const gamc_requirement gamc_opening_checks[] = {
    {"descriptor", descriptor, 0}, {"exports", exports, 0}, {0}};
const gamc_requirement gamc_closing_checks[] = {
    {"global-state", global_state, 0}, {"leaks", leaks, 0}, {0}};

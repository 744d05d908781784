/* How a saved field finds its place, in a state that has changed since. */
#include "host/storage/checkpoint/record.h"
#include "support/suite.h"

#include <gamc/sdk/archive.h>
#include <gamc/sdk/kernel.h>

#include <string.h>

enum { MOST_FIELDS = 16 };

/* The words of a script are fields, which hold one number each, but for these: "name{" and "}" are
 * a group, "?" makes the next optional, and "|" begins a child. "wide" holds two numbers. */
typedef struct script {
    const char *words;
    double values[MOST_FIELDS];
    size_t count;
} script;

static gamc_status follow(void *instance, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    script *self = instance;
    char *rest = (char *)TEXT("%s", self->words);
    for (char *word = NULL; (word = strsep(&rest, " "));) {
        char *brace = strchr(word, '{');
        if (brace) {
            *brace = '\0';
            gamc_archive_enter(archive, word);
        } else if (*word == '}') {
            gamc_archive_leave(archive);
        } else if (*word == '?') {
            gamc_archive_optional(archive);
        } else if (*word == '|') {
            gamc_archive_flag(archive, "child_warmed_up", &(bool){false});
        } else if (strcmp(word, "wide") == 0) {
            gamc_archive_numbers(archive, "a", 2, (double[2]){0});
        } else {
            gamc_archive_numbers(archive, word, 1, &self->values[self->count++]);
        }
    }
    return GAMC_OK;
}

/* The saved fields hold 1, 2, 3 and so on. It gives those restored, with 0 for one left as it was.
 */
static const char *restore(uint64_t format, const char *saved, const char *listed) {
    script from = {.words = saved};
    for (size_t i = 0; i < MOST_FIELDS; i++) {
        from.values[i] = (double)i + 1.0;
    }
    gamc_error error;
    gamc_plugin_state state;
    REQUIRE_OK(gamc_save_plugin(test_arena(), follow, &from, &state, &error), &error);
    state.version = format;
    script to = {.words = listed};
    if (gamc_restore_plugin(&state, follow, &to, &error) != GAMC_OK) {
        return "of no use";
    }
    const char *found = "";
    for (size_t i = 0; i < to.count; i++) {
        found = TEXT("%s%.0f", found, to.values[i]);
    }
    return found;
}

static void check_cases(uint64_t format, const char *const (*cases)[3]) {
    for (; **cases; cases++) {
        const char *found = restore(format, (*cases)[0], (*cases)[1]);
        CHECK(strcmp(found, (*cases)[2]) == 0, "format %d: '%s' read as '%s' is %s, not %s",
              (int)format, (*cases)[0], (*cases)[1], found, (*cases)[2]);
    }
}

static void fields_are_found_by_name_in_both_formats(void) {
    static const char *const cases[][3] = {
        {"a b c", "c a b", "312"},
        {"a b c", "a c", "13"},
        {"a b", "a ? c b", "102"},
        {"a b", "? b ? a", "21"},
        {"a b", "a c b", "of no use"},
        {"a b", "? wide b", "of no use"},
        {"a", "? new{ a b{ c } } a", "001"},
        /* A list. */
        {"a b a b", "b a b a", "2143"},
        {"a b a b", "a ? c a ? c", "1030"},
        {"a b a b", "a b", "of no use"},
        {"a", "a ? a", "of no use"},
        /* A parent that knows no groups. Its children's names are not its own. */
        {"b | a b | a b", "? a b | b a | b", "01325"},
        {"a | a", "| a", "2"},
        {"b | a", "b a |", "of no use"},
        {"| a a", "| a", "of no use"},
        {"| a a | b", "| a | b", "of no use"},
        {NULL}};
    check_cases(1, cases);
    check_cases(2, cases);
}

static void a_group_has_names_of_its_own(void) {
    static const char *const cases[][3] = {
        {"a x{ | a } y{ | a } b", "y{ | a } b x{ | a ? b } a", "34201"},
        {"x{ a } x{ a }", "x{ a } x{ a }", "12"},
        {"x{ a } b", "b", "2"},
        {"x{ a }", "? x{ a } ? y{ a }", "10"},
        {"x{ a }", "a", "of no use"},
        {"a", "x{ a }", "of no use"},
        {"x{ a }", "x{ a", "of no use"},
        {"a", "a }", "of no use"},
        {NULL}};
    check_cases(2, cases);
}

static void format_1_is_read_by_a_parent_that_has_groups(void) {
    static const char *const cases[][3] = {
        {"a | a b c | a", "? b a x{ | b ? d a } c y{ | a }", "0130245"}, {NULL}};
    check_cases(1, cases);
}

static void an_open_group_is_not_saved(void) {
    static const char *const scripts[] = {"x{ a", "a }"};
    for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++) {
        gamc_error error;
        gamc_plugin_state state;
        CU_ASSERT_EQUAL(
            gamc_save_plugin(test_arena(), follow, &(script){.words = scripts[i]}, &state, &error),
            GAMC_FAILED);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(fields_are_found_by_name_in_both_formats),
                               TEST(a_group_has_names_of_its_own),
                               TEST(format_1_is_read_by_a_parent_that_has_groups),
                               TEST(an_open_group_is_not_saved),
                               {0}};
    return run_suite(argc, argv, cases);
}

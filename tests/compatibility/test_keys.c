/* Every flag and every key of a release is still taken, with the same default. Keys are compared
 * through the JSON Schema: today's must allow all that the release's did. */
#include "support/releases.h"

#include <string.h>

static const char *loss_in(const json_t *old, const json_t *now, const char *place);

static bool has_member(const json_t *list, const json_t *member) {
    bool found = json_equal(list, member);
    for (size_t i = 0; i < json_array_size(list); i++) {
        found |= json_equal(json_array_get(list, i), member);
    }
    return found;
}

/* Either may be a lone value. */
static bool is_subset(const json_t *part, const json_t *whole) {
    bool within = json_is_array(part) || has_member(whole, part);
    for (size_t i = 0; i < json_array_size(part); i++) {
        within &= has_member(whole, json_array_get(part, i));
    }
    return within;
}

static const char *default_in(const json_t *description) {
    const char *start = strstr(json_string_value(description), " (default: ");
    return start ? start : "";
}

/* Each of the old branches needs a match. The loss that is named is the deepest. */
static const char *loss_in_branches(const json_t *old, const json_t *now, const char *place) {
    for (size_t i = 0; i < json_array_size(old); i++) {
        const char *deepest = place;
        for (size_t k = 0; deepest && k < json_array_size(now); k++) {
            const char *loss = loss_in(json_array_get(old, i), json_array_get(now, k), place);
            deepest = !loss || strlen(loss) > strlen(deepest) ? loss : deepest;
        }
        if (deepest) {
            return deepest;
        }
    }
    return NULL;
}

static const char *loss_in_keyword(const char *word, const json_t *old, const json_t *now,
                                   const char *place) {
    bool kept = false;
    if (strstr(word, "inimum")) {
        kept = json_number_value(now) <= json_number_value(old);
    } else if (strstr(word, "aximum")) {
        kept = json_number_value(now) >= json_number_value(old);
    } else if (strcmp(word, "type") == 0 || strcmp(word, "enum") == 0) {
        kept = is_subset(old, now);
    } else if (strcmp(word, "required") == 0) {
        kept = is_subset(now, old);
    } else if (strcmp(word, "description") == 0) {
        kept = !*default_in(old) || strcmp(default_in(old), default_in(now)) == 0;
    } else if (json_is_array(old)) {
        return loss_in_branches(old, now, place);
    } else {
        return loss_in(old, now, place);
    }
    return kept ? NULL : place;
}

static const char *loss_in_names(const json_t *old, const json_t *now, const char *place) {
    const char *name = NULL;
    json_t *schema = NULL;
    json_object_foreach((json_t *)old, name, schema) {
        const char *loss = loss_in(schema, json_object_get(now, name), TEXT("%s/%s", place, name));
        if (loss) {
            return loss;
        }
    }
    return NULL;
}

/* The place of something that `old` allows and `now` does not, or NULL. A keyword is a demand, so
 * one that is new is a loss, and one that is gone is none. */
static const char *loss_in(const json_t *old, const json_t *now, const char *place) {
    if (!json_is_object(old) || !json_is_object(now)) {
        return json_equal(old, now) ? NULL : place;
    }
    const char *word = NULL;
    json_t *demand = NULL;
    json_object_foreach((json_t *)now, word, demand) {
        const json_t *before = json_object_get(old, word);
        const char *inner = TEXT("%s/%s", place, word);
        const bool has_names = strcmp(word, "properties") == 0 || strcmp(word, "definitions") == 0;
        const char *loss = !before     ? inner
                           : has_names ? loss_in_names(before, demand, inner)
                                       : loss_in_keyword(word, before, demand, inner);
        if (loss) {
            return loss;
        }
    }
    return NULL;
}

/* Today's schema goes through `sed` first. */
static const char *loss_after(const char *edit) {
    write_file("old.json", REQUIRE_STATUS(RUN("gzip", "-dc", released("schema.json.gz")), 0).out);
    write_file(
        "now.json",
        REQUIRE_STATUS(RUN("sed", edit, (BUILD_DIR "/share/gamc/pipeline.schema.json")), 0).out);
    json_t *old = read_json("old.json");
    json_t *now = read_json("now.json");
    const char *loss = loss_in(old, now, "");
    json_decref(old);
    json_decref(now);
    return loss ? loss : "";
}

static void every_key_is_still_taken(void) {
    const char *loss = loss_after("");
    CHECK(!*loss, "the schema has lost %s", loss);
}

static void a_lost_key_would_be_found(void) {
    CHECK_CONTAINS(loss_after("s/\"thin\"/\"thinning\"/"), "/thin");
    CHECK_CONTAINS(loss_after("s/\"km\\/s\"/\"kms\"/"), "_unit/");
    CHECK_CONTAINS(loss_after("s/(default: 4)/(default: 8)/"), "/chains/description");
    CHECK_CONTAINS(loss_after("s/\"maximum\": 10000\\.0/\"maximum\": 100/"), "/maximum");
    CHECK_CONTAINS(loss_after("s/\"required\": \\[\\]/\"required\": [\"x\"]/"), "/required");
    CU_ASSERT_STRING_EQUAL(loss_after("s/\"maximum\": 10000\\.0/\"maximum\": 1e5/"), "");
    CU_ASSERT_STRING_EQUAL(loss_after("s/\"thin\": {/\"more\": true, &/"), "");
}

static void every_flag_is_still_taken(void) {
    char *rest = (char *)read_file(released("flags.txt"));
    REQUIRE(strstr(rest, "run --resume\n"));
    for (char *flag = NULL; *(flag = strsep(&rest, "\n"));) {
        const char *command = strsep(&flag, " ");
        const char *help = REQUIRE_STATUS(RUN_HOST(command, "--help"), 0).out;
        CHECK_CONTAINS(help, TEXT("Usage: gamc-host %s ", command));
        CHECK_CONTAINS(help, TEXT("\n  %s ", flag));
    }
}

int main(int argc, char **argv) {
    require_path(BUILD_DIR "/lib/gamc/netcdf.so");
    const test_case cases[] = {TEST(every_key_is_still_taken),
                               TEST(a_lost_key_would_be_found),
                               TEST(every_flag_is_still_taken),
                               {0}};
    return run_for_each_release(argc, argv, cases);
}

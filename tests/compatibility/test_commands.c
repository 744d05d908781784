/* A release's batches go on, and its commands give the files, fields and statuses that they gave.
 */
#include "support/releases.h"
#include "support/runs.h"

#include <string.h>

static const char *fields_from(const char *host) {
    lay_out("star");
    return REQUIRE_STATUS(RUN(released("programs/fields.sh"), host), 0).out;
}

static void its_commands_give_the_same_fields(void) {
    const char *promised = read_file(released("fields.txt"));
    CU_ASSERT_STRING_EQUAL(lost_line(promised, fields_from(HOST_PROGRAM)), "");
}

static void a_renamed_field_would_be_found(void) {
    write_file("renaming",
               "#!/bin/bash\nset -o pipefail\n" HOST_PROGRAM " \"$@\" | sed s/log_mass/mass/\n");
    REQUIRE_STATUS(RUN("chmod", "+x", "renaming"), 0);
    CHECK_CONTAINS(lost_line(read_file(released("fields.txt")), fields_from("./renaming")),
                   "log_mass");
}

/* A line for each cell, with its star and its column. The last column alone may hold a comma. */
static const char *cells_of(const char *index) {
    static const char program[] = "NR == 1 { n = split($0, names) }\n"
                                  "NR > 1 { for (i = 1; i < n; i++) print $1, names[i], $i }";
    return REQUIRE_STATUS(RUN("awk", "-F,", program, index), 0).out;
}

static void its_batch_is_indexed_again_with_no_fit(void) {
    const char *cells = cells_of(released("stored/batch/index.csv"));
    REQUIRE(strstr(cells, "HD 2 K.1 "));
    lay_out("batch");
    REQUIRE_STATUS(RUN("rm", "out/index.csv"), 0);
    REQUIRE_STATUS(RUN_HOST("batch", "batch.yaml", "stars.csv", "--split-by", "star", "--output",
                            "out", "--resume"),
                   0);
    CU_ASSERT_STRING_EQUAL(lost_line(cells, cells_of("out/index.csv")), "");
    CU_ASSERT_FALSE(file_exists("out/HD_1/log.txt"));
}

/* Another build passes over the logs, and searches again. */
static void a_run_that_stopped_in_its_search_goes_on(void) {
    lay_out("budget");
    REQUIRE(file_exists("out/summary.json.checkpoint/chain-1.search"));
    REQUIRE(file_exists("out/summary.json.checkpoint/chain-1.answers-0"));
    REQUIRE_STATUS(RUN_HOST("budget.yaml", "--resume"), 0);
    REQUIRE(rename("out", "whole") == 0);
    REQUIRE_STATUS(RUN_HOST("budget.yaml"), 0);
    json_t *resumed = read_json("whole/summary.json");
    json_t *fresh = read_json("out/summary.json");
    CHECK_NEAR(summary_value(resumed, "beta.1", "mean"), summary_value(fresh, "beta.1", "mean"), 0);
    json_decref(resumed);
    json_decref(fresh);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(its_commands_give_the_same_fields),
                               TEST(a_renamed_field_would_be_found),
                               TEST(its_batch_is_indexed_again_with_no_fit),
                               TEST(a_run_that_stopped_in_its_search_goes_on),
                               {0}};
    return run_for_releases_with("fields.txt", argc, argv, cases);
}

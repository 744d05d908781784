/* A chain's file, cut after each of its bytes in turn. */
#include "host/storage/csv/chain_file.h"
#include "support/program.h"

#include <string.h>

enum { DRAWS = 6 };

typedef struct reading {
    gamc_status status;
    gamc_error error;
    gamc_chain_file file;
} reading;

static void read_chain(reading *result, const char *bytes, size_t size, bool partial) {
    gamc_journal journal;
    gamc_journal_open(&journal);
    (void)remove("cut.csv");
    write_bytes("cut.csv", bytes, size);
    result->file = (gamc_chain_file){.arena = test_arena(), .path = "cut.csv"};
    result->status = gamc_read_chain_file(&result->file, partial, &journal.host, &result->error);
    CHECK(result->status != GAMC_OK || result->file.cut_off == (journal.warnings.count > 0),
          "%zu bytes: the warning and the cut do not go together", size);
    gamc_journal_close(&journal);
}

static size_t draws_of(const reading *result) {
    return result->status == GAMC_OK ? result->file.store.count - result->file.first_draw : 0;
}

/* The draws whose lines have ended within `size` bytes. */
static size_t whole_draws(const char *text, size_t size, size_t warmup_rows) {
    size_t rows = 0;
    for (const char *end = NULL; (end = memchr(text, '\n', size)); text = end + 1) {
        rows += *text == '-';
        size -= (size_t)(end + 1 - text);
    }
    return rows > warmup_rows ? rows - warmup_rows : 0;
}

/* From `complete` bytes on, nothing of the chain is missing. */
static void cut_everywhere(const char *text, size_t complete, size_t warmup_rows) {
    reading whole;
    reading cut;
    read_chain(&whole, text, strlen(text), false);
    REQUIRE(draws_of(&whole) == DRAWS);
    for (size_t size = 0; size < strlen(text); size++) {
        read_chain(&cut, text, size, false);
        CHECK(size >= complete
                  ? draws_of(&cut) == DRAWS
                  : cut.status == GAMC_BAD_INPUT && strncmp(cut.error.where, "cut.csv:", 8) == 0 &&
                        strstr(cut.error.message, "cut off"),
              "%zu bytes give %s", size, cut.status ? cut.error.message : "no error");
        gamc_store_close(&cut.file.store);

        read_chain(&cut, text, size, true);
        REQUIRE(draws_of(&cut) == whole_draws(text, size, warmup_rows));
        for (size_t i = 0; i < draws_of(&cut) * whole.file.column_count; i++) {
            const size_t column = i % whole.file.column_count;
            const size_t draw = i / whole.file.column_count;
            CHECK_NEAR(gamc_stored_value(&cut.file, column, draw),
                       gamc_stored_value(&whole.file, column, draw), 0.0);
        }
        gamc_store_close(&cut.file.store);
    }
    gamc_store_close(&whole.file.store);
}

static const char *our_chain(void) {
    write_file("data.txt", "1\n");
    write_file("p.yaml", "model: {use: labelled-line, data: data.txt, label: ω}\nsampler: am\n"
                         "run: {seed: 1, warmup: 500, draws: 6, chains: 1}\noutput: csv\n");
    REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
    return read_file("draws/chain-1.csv");
}

static void our_own_file(void) {
    const char *text = our_chain();
    cut_everywhere(text, (size_t)(strstr(text, "(Total)") - text) + strlen("(Total)"), 0);
}

static void cmdstan_as_written_and_as_saved_again(void) {
    static const char opening[] = "# method = sample (Default)\n#   num_samples = 12\n"
                                  "#   num_warmup = 3\n#   save_warmup = 1\n#   thin = 2\n";
    static const char *const rows[] = {
        "lp__,theta\n-9,100\n-8,200\n# Adaptation terminated\n"
        "-1.5,1.25\n-2.5,2.25\n-3.5,3.25\n-4.5,4.25\n-5.5,5.25\n-6.5,6.25e-05\n",
        "lp__;theta\n-9;100\n-8;200\n# Adaptation terminated;\n"
        "-1,5;1,25\n-2,5;2,25\n-3,5;3,25\n-4,5;4,25\n-5,5;5,25\n-6,5;6,25e-05\n"};
    for (size_t i = 0; i < 2; i++) {
        cut_everywhere(TEXT("%s%s# \n#  Elapsed Time: 1 seconds (Total)\n", opening, rows[i]),
                       strlen(opening) + strlen(rows[i]), 2);
    }
}

static void a_file_whose_last_blocks_became_zeros(void) {
    char *text = (char *)our_chain();
    const size_t size = strlen(text);
    for (size_t kept = (size_t)(strstr(text, "(Total)") - text); kept > 0; kept = kept * 15 / 16) {
        reading cut;
        memset(text + kept, 0, size - kept);
        read_chain(&cut, text, size, false);
        REQUIRE(cut.status == GAMC_BAD_INPUT);
        CHECK_CONTAINS(cut.error.message, "cut off");
        gamc_store_close(&cut.file.store);
        read_chain(&cut, text, size, true);
        CU_ASSERT_EQUAL(draws_of(&cut), whole_draws(text, kept, 0));
        gamc_store_close(&cut.file.store);
    }
}

static void a_file_without_its_comments(void) {
    static const char *const texts[] = {"lp__,a,b\n-1,2,3\n-2,3", "lp__,a,b\n-1,2,3\n-2,3,",
                                        "lp__,a,b\n-1,2,3\n-2,3,4e-"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        reading cut;
        read_chain(&cut, texts[i], strlen(texts[i]), false);
        REQUIRE(cut.status == GAMC_BAD_INPUT);
        CHECK_CONTAINS(cut.error.message, "cut off");
        gamc_store_close(&cut.file.store);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(our_own_file),
                               TEST(cmdstan_as_written_and_as_saved_again),
                               TEST(a_file_whose_last_blocks_became_zeros),
                               TEST(a_file_without_its_comments),
                               {0}};
    return run_suite(argc, argv, cases);
}

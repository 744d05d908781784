/* Draws read back the same, whether they are in memory or on disk. */
#include "host/storage/store.h"
#include "support/suite.h"

#include <stdlib.h>
#include <unistd.h>

enum { COLUMNS = 3, ROWS = 5 * GAMC_BLOCK_ROWS + 77, PIECE = 131 };
enum { BLOCK_BYTES = GAMC_BLOCK_ROWS * COLUMNS * (int)sizeof(double) };

static double *counting(void) {
    double *rows = gamc_doubles(test_arena(), (size_t)ROWS * COLUMNS);
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        rows[i] = i;
    }
    return rows;
}

static void append_until(gamc_store *store, size_t end) {
    gamc_error error;
    const double *rows = counting();
    while (store->count < end) {
        const size_t count = end - store->count < PIECE ? end - store->count : PIECE;
        REQUIRE_OK(gamc_store_append(store, count, rows + store->count * COLUMNS, &error), &error);
    }
}

static void check_and_close(gamc_store *store) {
    gamc_error error;
    double *values = gamc_doubles(test_arena(), (size_t)ROWS * COLUMNS);
    size_t wrong = 0;
    for (size_t first = 0; first < ROWS; first += PIECE) {
        REQUIRE_OK(gamc_store_read(store, 1, first, ROWS - first, values, &error), &error);
        for (size_t i = first; i < ROWS; i++) {
            wrong += values[i - first] != (double)(i * COLUMNS + 1);
        }
        REQUIRE_OK(gamc_store_read_rows(store, first, ROWS - first, values, &error), &error);
        for (size_t i = first * COLUMNS; i < (size_t)ROWS * COLUMNS; i++) {
            wrong += values[i - first * COLUMNS] != (double)i;
        }
    }
    CU_ASSERT_EQUAL(wrong, 0);
    gamc_store_close(store);
}

static void memory_keeps_to_its_budget(void) {
    for (size_t blocks = 0; blocks < 7; blocks++) {
        for (int named = 0; named < 2; named++) {
            gamc_store store = {.columns = COLUMNS,
                                .budget = blocks * BLOCK_BYTES + 1,
                                .path = named ? "draws" : NULL,
                                .scratch_folder = "."};
            append_until(&store, ROWS);
            CU_ASSERT_EQUAL(store.kept, blocks < 5 ? blocks : 5);
            check_and_close(&store);
        }
    }
}

static void a_file_is_taken_up_only_if_it_is_whole(void) {
    enum { SAVED = 3 * GAMC_BLOCK_ROWS };
    gamc_error error;
    gamc_store store = {.columns = COLUMNS, .budget = BLOCK_BYTES, .path = "draws"};
    append_until(&store, SAVED);
    REQUIRE_OK(gamc_store_flush(&store, true, &error), &error);
    const uint64_t checksum = store.checksum;
    append_until(&store, SAVED + GAMC_BLOCK_ROWS);
    gamc_store_close(&store);

    CU_ASSERT_EQUAL(gamc_store_load(&store, SAVED, checksum + 1, &error), GAMC_DAMAGED);
    CU_ASSERT_EQUAL(gamc_store_load(&store, ROWS, checksum, &error), GAMC_DAMAGED);
    REQUIRE_OK(gamc_store_load(&store, SAVED, checksum, &error), &error);
    append_until(&store, ROWS);
    check_and_close(&store);

    REQUIRE_OK(gamc_store_load(&store, SAVED, checksum, &error), &error);
    REQUIRE(truncate("draws", BLOCK_BYTES) == 0);
    CU_ASSERT_EQUAL(gamc_store_read(&store, 0, SAVED - 1, 1, &(double){0}, &error), GAMC_FAILED);
    CHECK_CONTAINS(error.message, "draws was cut short");
    gamc_store_close(&store);
}

int main(int argc, char **argv) {
    const test_case cases[] = {
        TEST(memory_keeps_to_its_budget), TEST(a_file_is_taken_up_only_if_it_is_whole), {0}};
    return run_suite(argc, argv, cases);
}

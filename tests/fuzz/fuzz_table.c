/* A data file, through the table and JSON readers, and through each bundled model that reads one.
 */
#include "host/chain/model.h"
#include "host/system/journal.h"
#include "tables.h"

#include <gamc/sdk/data.h>

static const char path[] = "data.txt";
static gamc_plan velocities[2];
static gamc_plan transits;
static gamc_plan others[2];
static size_t other_count;

void fuzz_prepare(void) {
    fuzz_write(path, "", 0);
    fuzz_plan("model: {use: radial-velocity, data: data.txt, planets: 1, missing: skip}",
              &velocities[0]);
    fuzz_plan("model: {use: radial-velocity, data: data.txt, missing: skip, bin: nightly, "
              "indicators: [{column: 4, as: series}]}",
              &velocities[1]);
    fuzz_plan("model: {use: transit-times, data: data.txt, missing: skip}", &transits);
    fuzz_plan("model: {use: logistic, data: data.txt}", &others[other_count++]);
#ifdef WITH_LOTKA_VOLTERRA
    fuzz_plan("model: {use: lotka-volterra, data: data.txt}", &others[other_count++]);
#endif
}

/* Each way parses the file afresh, so an input takes just one, chosen by its size. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    enum { WAYS = 4 };
    gamc_arena arena = {0};
    gamc_journal journal;
    gamc_model model = {0};
    gamc_data data;
    gamc_error error;
    gamc_journal_open(&journal);
    fuzz_write(path, bytes, size);
    if (size % WAYS == 0) {
        fuzz_read_cells(&arena, path);
    } else if (size % WAYS == 1) {
        fuzz_read_velocities(&arena, &journal.host, velocities[size / WAYS % 2].model);
        fuzz_read_transits(&arena, &journal.host, transits.model);
    } else if (size % WAYS == 2) {
        fuzz_accepted(gamc_read_data(&arena, &journal.host, path, &data, &error), &error);
    } else {
        const gamc_value *options = others[size / WAYS % other_count].model;
        fuzz_accepted(gamc_model_open(&model, &journal.host, options, &error), &error);
    }
    gamc_model_close(&model);
    gamc_journal_close(&journal);
    gamc_arena_free(&arena);
    return 0;
}

#include "support/velocities.h"

#include "support/fixture.h"

static void *keep(const void *items, size_t count, size_t size) {
    void *copy = gamc_allocate(test_arena(), count, size);
    REQUIRE(copy);
    return memcpy(copy, items, count * size);
}

static observations keep_observations(observations data) {
    data.time = keep(data.time, data.count, sizeof *data.time);
    data.velocity = keep(data.velocity, data.count, sizeof *data.velocity);
    data.sigma = keep(data.sigma, data.count, sizeof *data.sigma);
    data.instrument = keep(data.instrument, data.count, sizeof *data.instrument);
    data.instrument_names = keep(data.instrument_names, data.instrument_count, sizeof(char *));
    for (uint32_t i = 0; i < data.instrument_count; i++) {
        data.instrument_names[i] = TEXT("%s", data.instrument_names[i]);
    }
    data.time_system = TEXT("%s", data.time_system);
    return data;
}

reading read_with(const char *options) {
    fixture *f = NULL;
    const char *plugin = BUILD_DIR "/tests/plugins/velocity-reader.so";
    reading result = {.status = try_fixture(TEXT("model: {use: '%s', %s}", plugin, options), &f)};
    if (result.status == GAMC_OK) {
        result.data = keep_observations(*(const observations *)f->model.instance);
        result.said = journal_text(&f->journal);
    } else {
        result.said = TEXT("%s: %s", f->error.where, f->error.message);
    }
    close_fixture(f);
    return result;
}

reading read_content(const char *content, const char *options) {
    write_file("star.txt", content);
    return read_with(TEXT("data: star.txt, %s", options));
}

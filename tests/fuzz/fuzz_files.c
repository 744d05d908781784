/* The other files that users give. The first byte names the kind, as in the table at the end, and
 * the file follows. */
#include "host/run/job.h"
#include "models/stan/source.h"
#include "programs/cli/batch/batch.h"
#include "support/text/characters.h"
#include "tables.h"

#include <gamc/sdk/text.h>

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <zlib.h>

typedef struct input {
    const uint8_t *bytes;
    size_t size;
    gamc_arena arena;
    gamc_journal journal;
} input;

static const char path[] = "data.txt";
static const char second_path[] = "second.txt";
static const char star_pipeline[] = "model: {use: radial-velocity, planets: 0, select: {f: 0}}";
static gamc_plan velocities, indicators, transits, grouped;

void fuzz_prepare(void) {
    fuzz_write(path, "", 0);
    fuzz_write(second_path, "", 0);
    fuzz_write("stars.yaml", star_pipeline, strlen(star_pipeline));
    PROMISE(mkdir("star", S_IRWXU) == 0 || errno == EEXIST, "");
    fuzz_plan("model: {use: radial-velocity, data: data.txt, missing: skip}", &velocities);
    fuzz_plan("model: {use: radial-velocity, data: [data.txt, second.txt], planets: 0, "
              "missing: skip, repeats: last, activity: sho, "
              "indicators: [{column: fwhm, as: series}, {column: bis}]}",
              &indicators);
    fuzz_plan("model: {use: transit-times, data: [data.txt, second.txt], repeats: keep}",
              &transits);
    fuzz_plan("model: {use: " BUILD_DIR "/tests/plugins/growth.so, data: data.txt}", &grouped);
}

/* A form feed starts the second. */
static void write_two_files(const input *given) {
    const uint8_t *feed = memchr(given->bytes, '\f', given->size);
    const size_t first_size = feed ? (size_t)(feed - given->bytes) : given->size;
    fuzz_write(path, given->bytes, first_size);
    fuzz_write(second_path, feed ? feed + 1 : given->bytes,
               feed ? given->size - first_size - 1 : given->size);
}

static void open_model(input *given, const gamc_plan *plan) {
    gamc_model model = {0};
    gamc_error error;
    fuzz_accepted(gamc_model_open(&model, &given->journal.host, plan->model, &error), &error);
    gamc_model_close(&model);
}

static void pad(FILE *file, int filler, long multiple) {
    while (ftell(file) % multiple != 0) {
        fputc(filler, file);
    }
}

/* A blind change would shift every card after it. So in a header each line is a card, and the
 * padding is added here. The data follow the card END, up to a form feed and "XTENSION". */
static void read_fits(input *given) {
    enum { CARD = 80 };
    static const char next_part[] = "\fXTENSION";
    char *bytes = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&bytes, &size);
    PROMISE(file, "");
    const uint8_t *end = given->bytes + given->size;
    for (const uint8_t *at = given->bytes; at < end;) {
        const uint8_t *line_end = memchr(at, '\n', (size_t)(end - at));
        const size_t length = (size_t)((line_end ? line_end : end) - at);
        const bool ends_header = length == strlen("END") && memcmp(at, "END", length) == 0;
        fwrite(at, 1, length < CARD ? length : CARD, file);
        pad(file, ' ', ends_header ? GAMC_FITS_BLOCK : CARD);
        at = line_end ? line_end + 1 : end;
        if (ends_header) {
            const uint8_t *next = memmem(at, (size_t)(end - at), next_part, strlen(next_part));
            fwrite(at, 1, (size_t)((next ? next : end) - at), file);
            pad(file, 0, next ? GAMC_FITS_BLOCK : 1);
            at = next ? next + 1 : end;
        }
    }
    PROMISE(fclose(file) == 0, "");
    fuzz_write(path, bytes, size);
    free(bytes);
    fuzz_read_cells(&given->arena, path);
    fuzz_read_velocities(&given->arena, &given->journal.host, velocities.model);
}

/* The first two bytes are a place in the packed file, and the third is what to flip there, or 0 to
 * cut the file off. It must then be refused, or give the text that was packed. */
static void read_gzip(input *given) {
    enum { RECIPE = 3, MAGIC = 2, LIMIT = 1 << 20 };
    if (given->size <= RECIPE) {
        return;
    }
    const uint8_t *recipe = given->bytes;
    const size_t size = given->size - RECIPE;
    z_stream stream = {.next_in = (Bytef *)(recipe + RECIPE), .avail_in = (uInt)size};
    PROMISE(deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 1, Z_DEFAULT_STRATEGY) == Z_OK,
            "");
    stream.avail_out = (uInt)deflateBound(&stream, size);
    uint8_t *packed = stream.next_out = gamc_allocate(&given->arena, stream.avail_out, 1);
    PROMISE(packed && deflate(&stream, Z_FINISH) == Z_STREAM_END, "");
    size_t packed_size = stream.total_out;
    deflateEnd(&stream);
    const size_t place = MAGIC + recipe[0] + 256U * recipe[1];
    if (place < packed_size) {
        packed[place] ^= recipe[2];
        packed_size = recipe[2] == 0 ? place : packed_size;
    }
    fuzz_write(path, packed, packed_size);
    gamc_text_file unpacked;
    gamc_text_file plain;
    gamc_error error;
    if (fuzz_accepted(gamc_read_text(&given->arena, path, LIMIT, &unpacked, &error), &error)) {
        PROMISE(gamc_decode_text(&given->arena, path, recipe + RECIPE, size, &plain, &error) ==
                    GAMC_OK,
                error.message);
        PROMISE(strcmp(unpacked.text, plain.text) == 0, unpacked.text);
    }
}

static void read_indicators(input *given) {
    write_two_files(given);
    open_model(given, &indicators);
}

static void read_transit_files(input *given) {
    write_two_files(given);
    fuzz_read_transits(&given->arena, &given->journal.host, transits.model);
}

static void read_groups(input *given) {
    fuzz_write(path, given->bytes, given->size);
    open_model(given, &grouped);
}

static void read_start(input *given) {
    static const gamc_plan_request request = {
        .path = "fuzz.yaml",
        .text = "model: {use: student-t, dimension: 4}\nsampler: am\n"
                "parameters: {w: {normal: [0, 2], count: 2}, rate: {gamma: [2, 1]}, order: 3}\n"
                "run: {start: data.txt, chains: 1, threads: 1, seed: 1}"};
    gamc_plan plan = {0};
    gamc_job job = {0};
    gamc_error error;
    fuzz_write(path, given->bytes, given->size);
    if (fuzz_accepted(gamc_plan_read(&request, &plan, &error), &error)) {
        fuzz_accepted(gamc_job_open(&job, &plan, plan.sampler, NULL, &given->journal, &error),
                      &error);
    }
    gamc_job_close(&job);
    gamc_plan_free(&plan);
}

/* A program may include any file. These may name none outside the folder. */
static void read_stan_program(input *given) {
    stan_source source;
    gamc_error error;
    if (!memchr(given->bytes, '/', given->size) && !memchr(given->bytes, 0x1f, given->size)) {
        write_two_files(given);
        fuzz_accepted(read_stan_source(&given->arena, path, &source, &error), &error);
    }
}

/* Its folder is its own, and its pipeline selects its very name. */
static void check_star(const batch *all, const batch_star *star) {
    PROMISE(*star->folder && *star->folder != '.' && !strchr(star->folder, '/'), star->folder);
    PROMISE(star == all->stars || strcasecmp(star->folder, star[-1].folder) != 0, star->folder);
    gamc_plan_request request = {.path = "stars.yaml",
                                 .overrides = star_overrides(&all->call->arena, all, star)};
    while (request.overrides[request.override_count]) {
        request.override_count++;
    }
    gamc_plan plan = {0};
    gamc_error error;
    PROMISE(gamc_plan_read(&request, &plan, &error) == GAMC_OK, error.message);
    PROMISE(strcmp(gamc_text(gamc_find(plan.model, "select"), "star"), star->name) == 0,
            star->name);
    gamc_plan_free(&plan);
}

static void read_batch(input *given, bool is_row) {
    enum { MOST_STARS_CHECKED = 4 };
    gamc_invocation call = {.operands = (const char *[]){"stars.yaml", path}, .operand_count = 2};
    batch all = {.call = &call, .folder = ".", .column = "star", .threads = 1};
    batch_star star = {.name = "star", .file = path, .folder = "star"};
    batch_counts counts;
    gamc_error error;
    gamc_journal_open(&call.journal);
    fuzz_plan("model: {use: radial-velocity, data: data.txt, select: {f: 0}}", &call.plan);
    fuzz_write(is_row ? "star/.row.json" : path, given->bytes, given->size);
    if (is_row) {
        all.stars = &star;
        all.count = 1;
        (void)is_finished(&all, &star, 0);
        PROMISE(write_index(&all, &counts, &error) == GAMC_OK, error.message);
    } else if (fuzz_accepted(list_stars(&all, 1, &error), &error)) {
        for (size_t i = 0; i < all.count && i < MOST_STARS_CHECKED; i++) {
            check_star(&all, &all.stars[i]);
        }
    }
    gamc_invocation_close(&call);
}

static void read_batch_list(input *given) {
    read_batch(given, false);
}

static void read_batch_row(input *given) {
    read_batch(given, true);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static void (*const readers[UINT8_MAX + 1])(input * given) = {
        ['B'] = read_batch_list, ['F'] = read_fits,          ['G'] = read_groups,
        ['I'] = read_indicators, ['P'] = read_stan_program,  ['R'] = read_batch_row,
        ['S'] = read_start,      ['T'] = read_transit_files, ['Z'] = read_gzip};
    if (size == 0 || !readers[bytes[0]]) {
        return 0;
    }
    input given = {.bytes = bytes + 1, .size = size - 1};
    gamc_journal_open(&given.journal);
    readers[bytes[0]](&given);
    gamc_journal_close(&given.journal);
    gamc_arena_free(&given.arena);
    return 0;
}

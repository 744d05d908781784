/* The checks of a writer. They judge the files that it makes, and know nothing of their format. */
#include "programs/validate/mock_run.h"

#include <fts.h>
#include <sys/stat.h>

enum { DRAWS = 200, LONG_RUN = 3000 };

typedef struct listing {
    const char **paths;
    size_t count;
} listing;

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

/* The files under a folder, named relative to it, and its folders too where `all` says so. */
static listing list_files(gamc_subject *subject, const char *folder, bool all) {
    listing files = {0};
    FTS *tree = fts_open((char *[]){(char *)folder, NULL}, FTS_PHYSICAL | FTS_NOCHDIR, by_name);
    GAMC_EXPECT(tree, "cannot read %s", folder);
    for (const FTSENT *entry = fts_read(tree); entry; entry = fts_read(tree)) {
        if (entry->fts_level > 0 && (entry->fts_info == FTS_F || all)) {
            files.paths = gamc_grow(&subject->arena, files.paths, files.count, sizeof *files.paths);
            GAMC_EXPECT(files.paths, "out of memory");
            files.paths[files.count++] =
                gamc_copy_text(&subject->arena, entry->fts_path + strlen(folder) + 1);
        }
    }
    fts_close(tree);
    return files;
}

static void exercise(gamc_subject *subject, uint64_t seed) {
    gamc_mock_run *it = gamc_mock_run_open(subject, seed, DRAWS, false);
    gamc_mock_run_write(it, false);
    gamc_mock_run_close(it);
}

static void lifecycle(gamc_subject *subject, int variant) {
    (void)variant;
    gamc_mock_run *unused = gamc_mock_run_open(subject, 1, DRAWS, false);
    const char *folder = gamc_copy_text(&subject->arena, unused->folder);
    const gamc_output *writer = &unused->outputs.items[0];
    gamc_expect_no_unknown(writer->api->extension, writer->instance);
    gamc_mock_run_close(unused);
    const listing made = list_files(subject, folder, true);
    GAMC_EXPECT(made.count == 0,
                "a writer that is only created and destroyed makes %s. Nothing on disk may change "
                "before `begin_chain`, as the plan may yet be refused.",
                made.paths[0]);
    exercise(subject, 1);
}

static void files(gamc_subject *subject, int variant) {
    (void)variant;
    gamc_mock_run *it = gamc_mock_run_open(subject, 1, DRAWS, false);
    gamc_mock_run_write(it, false);
    const gamc_output_files *output_files = &it->outputs.output_files;
    const listing made = list_files(subject, it->folder, false);
    for (size_t k = 0; k < made.count; k++) {
        struct stat file;
        struct stat output_file;
        bool named = false;
        for (size_t i = 0; i < output_files->count; i++) {
            named = named || (stat(made.paths[k], &file) == 0 &&
                              stat(output_files->items[i].path, &output_file) == 0 &&
                              file.st_ino == output_file.st_ino);
        }
        GAMC_EXPECT(named,
                    "it makes %s, which `files` does not name, so the host cannot keep it "
                    "from overwriting results",
                    made.paths[k]);
    }
}

/* Gives the folder. */
static const char *write_run(gamc_subject *subject, uint64_t draws, bool at_once) {
    gamc_mock_run *it = gamc_mock_run_open(subject, 1, draws, false);
    const char *folder = gamc_copy_text(&subject->arena, it->folder);
    gamc_mock_run_write(it, at_once);
    gamc_mock_run_close(it);
    return folder;
}

/* How often each byte occurs, which does not depend on the order in which chains took turns. */
typedef struct byte_histogram {
    size_t size;
    size_t counts[1 << 8];
} byte_histogram;

static byte_histogram count_bytes(gamc_subject *subject, const char *folder, const char *name) {
    byte_histogram result = {0};
    FILE *file = fopen(gamc_print_text(&subject->arena, "%s/%s", folder, name), "rb");
    GAMC_EXPECT(file, "%s is made in one run and not in another", name);
    for (int byte = getc(file); byte != EOF; byte = getc(file)) {
        result.counts[byte]++;
        result.size++;
    }
    (void)fclose(file);
    return result;
}

/* A file may say when it was made, so a few bytes may differ. */
static void expect_same_files(gamc_subject *subject, const char *first, const char *second,
                              const char *when) {
    enum { STAMP_BYTES = 64 };
    const listing made = list_files(subject, first, false);
    for (size_t k = 0; k < made.count; k++) {
        const byte_histogram a = count_bytes(subject, first, made.paths[k]);
        const byte_histogram b = count_bytes(subject, second, made.paths[k]);
        size_t differing = 0;
        for (size_t byte = 0; byte < sizeof a.counts / sizeof *a.counts; byte++) {
            differing += a.counts[byte] > b.counts[byte] ? a.counts[byte] - b.counts[byte]
                                                         : b.counts[byte] - a.counts[byte];
        }
        GAMC_EXPECT(
            differing <= STAMP_BYTES,
            "from the same draws, %s has %zu bytes at first and %zu %s, and at least %zu differ",
            made.paths[k], a.size, b.size, when, differing / 2);
    }
}

static void determinism(gamc_subject *subject, int variant) {
    (void)variant;
    const char *first = write_run(subject, DRAWS, false);
    expect_same_files(subject, first, write_run(subject, DRAWS, false), "later");
}

static void threads(gamc_subject *subject, int variant) {
    (void)variant;
    const char *first = write_run(subject, LONG_RUN, false);
    expect_same_files(subject, first, write_run(subject, LONG_RUN, true),
                      "with the chains on two threads");
}

static void extreme_draws(gamc_subject *subject, int variant) {
    (void)variant;
    static const uint64_t lengths[] = {1, 2, DRAWS};
    for (size_t k = 0; k < 2 * sizeof lengths / sizeof *lengths; k++) {
        gamc_mock_run *it = gamc_mock_run_open(subject, 1, lengths[k / 2], k % 2);
        gamc_mock_run_write(it, false);
        gamc_mock_run_close(it);
    }
}

static const gamc_requirement checks[] = {
    {"lifecycle", lifecycle, 0},         {"files", files, 0},
    {"determinism", determinism, 0},     {"threads", threads, 0},
    {"extreme-draws", extreme_draws, 0}, {0}};

const gamc_kind_checks gamc_writer_requirements = {exercise, checks};

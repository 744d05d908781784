#include "support/runs.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *every_output(void) {
    return TEXT("output: [{use: csv, path: out/draws}, {use: summary, path: out/summary.json},\n"
                "         {use: report, path: out/report.html}%s]\n",
                file_exists(BUILD_DIR "/lib/gamc/netcdf.so")
                    ? ", {use: netcdf, path: out/posterior.nc}"
                    : "");
}

void repeat_with_drawn_seed(int status) {
    json_t *summary = read_json("out/summary.json");
    const char *seed = TEXT("run.seed=%lld", json_integer_value(json_object_get(summary, "seed")));
    json_decref(summary);
    REQUIRE(rename("out", "whole") == 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", seed), status);
}

void run_unbroken(int status) {
    REQUIRE_STATUS(RUN("rm", "-rf", "out", "whole"), 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml"), status);
    REQUIRE(rename("out", "whole") == 0);
}

typedef struct contents {
    char *bytes;
    size_t size;
} contents;

static contents without_times(const char *path) {
    struct stat about;
    contents all = {(char *)read_file(path), 0};
    REQUIRE(stat(path, &about) == 0);
    const char *const end = all.bytes + about.st_size;
    for (const char *line = all.bytes; line < end;) {
        const char *newline = memchr(line, '\n', (size_t)(end - line));
        const size_t size = (size_t)((newline ? newline + 1 : end) - line);
        if (strstr(path, ".nc") ||
            !(memmem(line, size, "seconds", strlen("seconds")) || memmem(line, size, "CPU", 3))) {
            memmove(all.bytes + all.size, line, size);
            all.size += size;
        }
        line += size;
    }
    return all;
}

void check_as_unbroken_at(const char *file, int line, const char *label) {
    glob_t found;
    REQUIRE(glob("whole/{,draws/}*.{csv,json,html,nc}", GLOB_BRACE, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = TEXT("out%s", found.gl_pathv[i] + strlen("whole"));
        if (!check_at(file, line, file_exists(path), "%s: %s is missing", label, path)) {
            continue;
        }
        const contents whole = without_times(found.gl_pathv[i]);
        const contents ours = without_times(path);
        size_t same = 0;
        while (same < whole.size && same < ours.size && whole.bytes[same] == ours.bytes[same]) {
            same++;
        }
        check_at(file, line, same > 0 && same == whole.size && same == ours.size,
                 "%s: from byte %zu, %s has \"%.80s\" for \"%.80s\"", label, same, path,
                 ours.bytes + same, whole.bytes + same);
    }
    globfree(&found);
}

const char *sabotage(long steps, int signal_number, int nap_microseconds) {
    return TEXT("SABOTAGE=%ld %d %d", steps, signal_number, nap_microseconds);
}

long resumed_draws(const char *log) {
    static const char words[] = " steps and ";
    const char *note = strstr(log, "note: resuming");
    const char *number = note ? strstr(note, words) : NULL;
    return number ? strtol(number + strlen(words), NULL, 10) : -1;
}

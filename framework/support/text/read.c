#include "support/text/characters.h"

#include <gamc/sdk/text.h>

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { FIRST_CAPACITY = 1 << 16, MEBIBYTE = 1 << 20 };

static gamc_status refuse_unreadable(const char *path, gamc_error *error) {
    return GAMC_REFUSE(error, path, "cannot read the file: %s", strerror(errno));
}

static gamc_status refuse_size(const char *path, size_t limit, gamc_error *error) {
    return GAMC_REFUSE(error, path, "the file is larger than the limit of %.5g MiB",
                       (double)limit / MEBIBYTE);
}

/* No encoding of text has so many zeros in a row. */
static bool is_binary(const char *bytes, size_t size) {
    static const char zeros[8] = {0};
    return memmem(bytes, size, zeros, sizeof zeros) != NULL;
}

/* It goes by what it gets, since a pipe has no size. A file that is binary from its start is read
 * only as far as decoding needs to refuse it. The caller frees `*bytes` in every case. */
static gamc_status read_bytes(FILE *stream, const char *path, size_t limit, char **bytes,
                              size_t *size, gamc_error *error) {
    for (size_t capacity = FIRST_CAPACITY;; capacity *= 2) {
        const size_t room = capacity > limit ? limit + 1 : capacity;
        char *larger = realloc(*bytes, room);
        if (!larger) {
            return gamc_out_of_memory(error);
        }
        *bytes = larger;
        *size += fread(larger + *size, 1, room - *size, stream);
        if (*size > limit) {
            return refuse_size(path, limit, error);
        }
        if (*size < room || (capacity == FIRST_CAPACITY && is_binary(*bytes, *size))) {
            return ferror(stream) ? refuse_unreadable(path, error) : GAMC_OK;
        }
    }
}

gamc_status gamc_read_text(gamc_arena *arena, const char *path, size_t byte_limit,
                           gamc_text_file *file, gamc_error *error) {
    struct stat about;
    if (stat(path, &about) == 0 && S_ISREG(about.st_mode) && (size_t)about.st_size > byte_limit) {
        return refuse_size(path, byte_limit, error);
    }
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        return refuse_unreadable(path, error);
    }
    char *bytes = NULL;
    size_t size = 0;
    gamc_status status = read_bytes(stream, path, byte_limit, &bytes, &size, error);
    (void)fclose(stream);
    if (status == GAMC_OK) {
        status = gamc_decode_text(arena, path, bytes, size, file, error);
    }
    free(bytes);
    return status;
}

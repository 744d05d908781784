/* What a chain's comments say of it: its method, and whether it is whole. */
#include "chain_file.h"
#include "support/results/summary.h"

#include "host/system/machine.h"

#include <inttypes.h>
#include <sys/stat.h>

typedef struct reader {
    gamc_arena scratch;
    gamc_chain_file *file;
    gamc_text_file source;
    gamc_error *error;
} reader;

static const char *place(reader *self, size_t line) {
    return gamc_print_text(&self->scratch, "%s:%zu", self->file->path, line);
}

/* Leaves each comment as a line of spaces, so that the others keep their numbers. */
static gamc_status take_comments(reader *self) {
    for (char *line = self->source.text; *line;) {
        self->file->last_line++;
        char *end = strchrnul(line, '\n');
        const char ending = *end;
        char *start = line + (*line == '"');
        if (gamc_is_comment(start)) {
            *end = '\0';
            GAMC_TRY(gamc_take_comment(self->file, start + 1, self->error));
            memset(line, ' ', (size_t)(end - line));
            *end = ending;
        }
        line = end + (ending == '\n');
    }
    return GAMC_OK;
}

/* Only a file's own comments can tell that a last line without its end is incomplete. */
static void drop_broken_line(reader *self) {
    char *end = strrchr(self->source.text, '\n');
    if (end && gamc_comment_text(self->file, "num_samples")) {
        self->file->last_row_broken = end[1 + strspn(end + 1, " \t,;")] != '\0';
        end[1] = '\0';
    }
}

/* The rows that `key` steps give once they are thinned. */
static uint64_t stated_rows(const gamc_chain_file *file, const char *key) {
    const uint64_t steps = gamc_comment_count(file, key);
    const uint64_t thin = gamc_comment_count(file, "thin");
    const bool thinned = steps != GAMC_UNKNOWN_COUNT && thin != GAMC_UNKNOWN_COUNT && thin > 1;
    return thinned ? (steps + thin - 1) / thin : steps;
}

static gamc_status check_length(reader *self, bool partial, const gamc_host *host) {
    gamc_chain_file *file = self->file;
    const char *algorithm = gamc_comment_text(file, "algorithm");
    if (gamc_comment_count(file, "save_warmup") == 1 &&
        !(algorithm && strcmp(algorithm, "fixed_param") == 0)) {
        const uint64_t rows = stated_rows(file, "num_warmup");
        file->first_draw = rows < file->store.count ? rows : file->store.count;
    }
    const uint64_t draws = file->store.count - file->first_draw;
    const uint64_t stated = stated_rows(file, "num_samples");
    const bool unclosed =
        gamc_comment_text(file, "gamc_version") && !gamc_comment_text(file, "(Total)");
    file->cut_off =
        stated != GAMC_UNKNOWN_COUNT && (draws < stated || unclosed || self->file->last_row_broken);
    const char *where = place(self, self->file->last_line);
    const char *cause =
        draws < stated
            ? gamc_print_text(&self->scratch, "it has %" PRIu64 " of its %" PRIu64 " draws", draws,
                              stated)
            : "it lacks its closing comments";
    if (file->cut_off && (!partial || draws == 0)) {
        return GAMC_REFUSE(self->error, where,
                           "the file is cut off: %s. The run may have been stopped, or the disk "
                           "full.%s",
                           cause,
                           draws > 0 ? " To use the draws that are there, add --partial." : "");
    }
    if (draws == 0) {
        return GAMC_REFUSE(self->error, where, "the file holds no draws");
    }
    if (file->cut_off) {
        gamc_log(host, GAMC_LOG_WARNING, "%s is cut off: %s", file->path, cause);
    } else if (stated != GAMC_UNKNOWN_COUNT && draws > stated) {
        gamc_log(host, GAMC_LOG_WARNING, "%s has %" PRIu64 " draws, and its comments say %" PRIu64,
                 file->path, draws, stated);
    }
    return GAMC_OK;
}

static gamc_status read_whole(reader *self, size_t limit, const gamc_host *host) {
    gamc_chain_file *file = self->file;
    gamc_store_close(&file->store);
    *file = (gamc_chain_file){.arena = file->arena, .path = file->path, .store = file->store};
    GAMC_TRY(gamc_read_text(&self->scratch, file->path, limit, &self->source, self->error));
    GAMC_TRY(take_comments(self));
    drop_broken_line(self);
    const char *body = self->source.text + strspn(self->source.text, " \t\n");
    if (!*body) {
        return GAMC_REFUSE(self->error,
                           place(self, self->file->last_line ? self->file->last_line : 1),
                           "the file is empty or cut off: it ends before its draws. The run may "
                           "have been stopped, or the disk full.");
    }
    const char *method = gamc_comment_text(file, "method");
    if (method && strcmp(method, "sample") != 0) {
        return GAMC_REFUSE(self->error, place(self, 1),
                           "this is the output of the method '%s'. A summary needs chains, from "
                           "the method 'sample'.",
                           method);
    }
    char *density = strcasestr(body, "lp__");
    if (density) {
        /* A spreadsheet or a database may have changed the case. */
        density[0] = 'l';
        density[1] = 'p';
    } else if (!method) {
        return GAMC_REFUSE(self->error, place(self, 1),
                           "the file has no column lp__, so it holds no draws. Give the files of "
                           "the csv writer, such as draws/chain-1.csv, or CmdStan's.");
    }
    return gamc_read_draws(file, &self->scratch, &self->source, host, self->error);
}

/* Where reading by lines comes to a halt, the whole text may yet show a harmless cause. That takes
 * memory for its bytes, and up to three times as much for decoding them. */
static gamc_status read_file(reader *self, bool partial, const gamc_host *host) {
    struct stat about = {0};
    const bool regular = stat(self->file->path, &about) == 0 && S_ISREG(about.st_mode);
    gamc_status status = regular ? gamc_stream_draws(self->file, &self->scratch,
                                                     (size_t)about.st_size, host, self->error)
                                 : GAMC_OTHER_LAYOUT;
    if (status == GAMC_OTHER_LAYOUT || (status == GAMC_BAD_INPUT && self->file->column_count > 0)) {
        const size_t limit = (size_t)(gamc_memory_bytes() / 4.0);
        if (status == GAMC_OTHER_LAYOUT || (size_t)about.st_size <= limit) {
            status = read_whole(self, limit, host);
        }
    }
    GAMC_TRY(status);
    return check_length(self, partial, host);
}

gamc_status gamc_read_chain_file(gamc_chain_file *file, bool partial, const gamc_host *host,
                                 gamc_error *error) {
    reader self = {.file = file, .error = error};
    const gamc_status status = read_file(&self, partial, host);
    gamc_arena_free(&self.scratch);
    return status;
}

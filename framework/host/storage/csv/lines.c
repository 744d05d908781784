/* A file as a sampler wrote it is read a line at a time, so it may be larger than the memory. */
#include "draws.h"
#include "support/text/characters.h"

/* Room for the most columns, each with every digit. */
enum { LONGEST_LINE = 1 << 25 };

static bool is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80) {
        text++;
    }
    return *text == '\0';
}

static gamc_status stream_line(reader *self, char *text, bool has_end) {
    gamc_chain_file *file = self->file;
    if ((*text == '#' || !self->row) && !is_ascii(text)) {
        gamc_text_file decoded;
        GAMC_TRY(
            gamc_decode_text(self->scratch, file->path, text, strlen(text), &decoded, self->error));
        text = decoded.text;
    }
    if (gamc_is_comment(text)) {
        return gamc_take_comment(file, text + 1, self->error);
    }
    if (!self->row && *text) {
        const char *method = gamc_comment_text(file, "method");
        if (!is_header_as_written(text) || !method || strcmp(method, "sample") != 0 ||
            !gamc_comment_text(file, "num_samples")) {
            return GAMC_OTHER_LAYOUT;
        }
    }
    file->last_row_broken = !has_end && !has_no_cell(text);
    return has_end ? gamc_read_draw_line(self, text, file->last_line, true, NULL) : GAMC_OK;
}

static gamc_status stream_lines(reader *self, FILE *stream, char *text, size_t room) {
    gamc_chain_file *file = self->file;
    while (fgets(text, (int)room, stream)) {
        const size_t length = strcspn(text, "\r\n");
        const bool has_end = text[length + (text[length] == '\r')] == '\n';
        file->last_line++;
        if (!has_end && (!feof(stream) || text[length + (text[length] == '\r')])) {
            return self->row ? GAMC_REFUSE(self->error, place(self, file->last_line),
                                           "the line is cut off or damaged, or longer than the "
                                           "limit of %d MiB",
                                           LONGEST_LINE >> 20)
                             : GAMC_OTHER_LAYOUT;
        }
        text[length] = '\0';
        GAMC_TRY(stream_line(self, text, has_end));
    }
    return self->row && !ferror(stream) ? GAMC_OK : GAMC_OTHER_LAYOUT;
}

gamc_status gamc_stream_draws(gamc_chain_file *file, gamc_arena *scratch, size_t size,
                              const gamc_host *host, gamc_error *error) {
    reader self = {.file = file, .scratch = scratch, .host = host, .error = error};
    const size_t room = (size < LONGEST_LINE ? size : LONGEST_LINE) + 2;
    char *text = gamc_allocate(scratch, room, 1);
    GAMC_TRY(gamc_arena_check(scratch, error));
    FILE *stream = fopen(file->path, "rbe");
    if (!stream) {
        return GAMC_OTHER_LAYOUT;
    }
    const gamc_status status = stream_lines(&self, stream, text, room);
    (void)fclose(stream);
    GAMC_TRY(status);
    gamc_warn_of_gaps(&self);
    return GAMC_OK;
}

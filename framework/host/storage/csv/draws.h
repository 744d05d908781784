/* What the two ways of reading a chain's draws share: from its whole text, and line by line. */
#ifndef GAMC_DRAWS_H
#define GAMC_DRAWS_H

#include "chain_file.h"

typedef struct reader {
    gamc_chain_file *file;
    gamc_arena *scratch;
    const gamc_host *host;
    gamc_error *error;
    size_t header_count; /* the file's columns, and any of remarks after them */
    double *row;         /* NULL until the header is read */
    size_t gap_count;
    size_t first_gap; /* its line */
} reader;

static inline const char *place(const reader *self, size_t line) {
    return gamc_print_text(self->scratch, "%s:%zu", self->file->path, line);
}

static inline bool has_no_cell(const char *rest) {
    return !rest || rest[strspn(rest, ", \t")] == '\0';
}

static inline bool is_header_as_written(const char *text) {
    return strncmp(text, "lp__,", strlen("lp__,")) == 0;
}

/* Takes the header, or a draw. `following` is the text after this line, or NULL. */
gamc_status gamc_read_draw_line(reader *self, char *text, size_t line, bool has_end,
                                const char *following);
void gamc_warn_of_gaps(const reader *self);

#endif

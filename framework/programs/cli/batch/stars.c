/* The stars, with a name, a folder and a seed for each. */
#include "batch.h"
#include "sdk/table/details.h"

#include <gamc/sdk/escape.h>

#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>
#include <xxhash.h>

enum { LONGEST_FOLDER = 80 };

const char *star_path(gamc_arena *arena, const batch *self, const batch_star *star,
                      const char *name) {
    return gamc_print_text(arena, "%s/%s/%s", self->folder, star->folder, name);
}

static const char *with_hash(gamc_arena *arena, const char *folder, const char *identity) {
    return gamc_print_text(arena, "%s-%08" PRIx32, folder,
                           (uint32_t)XXH64(identity, strlen(identity), 0));
}

/* A blank becomes an underscore. A name that needs any other change also gets a hash of the
 * original, so that it stays apart from other names. */
static const char *folder_for(gamc_arena *arena, const char *name) {
    static const char safe[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_+-.";
    char folder[LONGEST_FOLDER + 1] = "";
    bool is_changed = strlen(name) > LONGEST_FOLDER || *name == '\0' ||
                      strncasecmp(name, "index.", strlen("index.")) == 0;
    for (size_t i = 0; name[i] && i < LONGEST_FOLDER; i++) {
        /* A first dot would hide it, or be "..", and a first dash would make it a flag. */
        const bool is_safe = strchr(safe, name[i]) && !(i == 0 && strchr(".-", name[i]));
        folder[i] = (char)(is_safe ? name[i] : '_');
        is_changed |= !is_safe && name[i] != ' ';
    }
    if (is_changed) {
        return with_hash(arena, *folder ? folder : "_", name);
    }
    return gamc_copy_text(arena, folder);
}

static gamc_status add_star(batch *self, const char *name, const char *file, gamc_error *error) {
    gamc_arena *arena = &self->call->arena;
    batch_star *stars = gamc_grow(arena, self->stars, self->count, sizeof *stars);
    if (!stars) {
        return gamc_out_of_memory(error);
    }
    self->stars = stars;
    stars[self->count++] =
        (batch_star){gamc_copy_text(arena, name), file, folder_for(arena, name), 0};
    return gamc_arena_check(arena, error);
}

typedef struct cell {
    const char *text;
    size_t row;
} cell;

/* As `select` compares them. Of names that differ only in case, the first in the file serves. */
static int by_text(const void *left, const void *right) {
    const cell *a = left;
    const cell *b = right;
    const int order = strcasecmp(a->text, b->text);
    return order != 0 ? order : (a->row > b->row) - (a->row < b->row);
}

static gamc_status split_file(batch *self, const char *file, gamc_arena *scratch,
                              gamc_error *error) {
    gamc_table table;
    size_t column = 0;
    GAMC_TRY(gamc_read_table(scratch, file, &table, error));
    GAMC_TRY(gamc_table_column(&table, self->column, "--split-by", &column, error));
    cell *cells = gamc_allocate(scratch, table.row_count, sizeof *cells);
    GAMC_TRY(gamc_arena_check(scratch, error));
    for (size_t row = 0; row < table.row_count; row++) {
        cells[row] = (cell){gamc_table_cell(&table, row, column), row};
    }
    qsort(cells, table.row_count, sizeof *cells, by_text);
    for (const cell *own = cells; own < cells + table.row_count; own++) {
        if (own > cells && strcasecmp(own->text, own[-1].text) == 0) {
            continue;
        }
        if (*own->text) {
            GAMC_TRY(add_star(self, own->text, file, error));
        } else {
            gamc_log(&self->call->journal.host, GAMC_LOG_WARNING,
                     "%s: %s is empty, so this row and any like it belong to no star",
                     gamc_table_where(&table, own->row), gamc_table_label(&table, column));
        }
    }
    return GAMC_OK;
}

static gamc_status add_file(batch *self, const char *file, gamc_error *error) {
    gamc_arena scratch = {0};
    const char *base = strrchr(file, '/') ? strrchr(file, '/') + 1 : file;
    const char *stem = gamc_print_text(&scratch, "%.*s", (int)gamc_stem_length(base), base);
    const gamc_status status =
        self->column ? split_file(self, file, &scratch, error) : add_star(self, stem, file, error);
    gamc_arena_free(&scratch);
    return status;
}

/* Some file systems do not tell capitals from small letters. */
static int by_folder(const void *left, const void *right) {
    const batch_star *a = left;
    const batch_star *b = right;
    const int order = strcasecmp(a->folder, b->folder);
    return order != 0 ? order : strcmp(a->file, b->file);
}

static gamc_status make_folders_distinct(batch *self, gamc_error *error) {
    gamc_arena *arena = &self->call->arena;
    qsort(self->stars, self->count, sizeof *self->stars, by_folder);
    for (size_t first = 0, end = 0; first < self->count; first = end) {
        const char *shared = self->stars[first].folder;
        while (end < self->count && strcasecmp(self->stars[end].folder, shared) == 0) {
            end++;
        }
        for (batch_star *star = &self->stars[first]; end > first + 1 && star < &self->stars[end];
             star++) {
            star->folder = with_hash(arena, star->folder,
                                     gamc_print_text(arena, "%s\n%s", star->file, star->name));
        }
    }
    qsort(self->stars, self->count, sizeof *self->stars, by_folder);
    for (size_t i = 1; i < self->count; i++) {
        if (strcasecmp(self->stars[i].folder, self->stars[i - 1].folder) == 0) {
            return GAMC_REFUSE(error, self->stars[i].file, "the star '%s' is given twice",
                               gamc_plain_text(arena, self->stars[i].name));
        }
    }
    return gamc_arena_check(arena, error);
}

gamc_status list_stars(batch *self, uint64_t seed, gamc_error *error) {
    /* It stays exact in a spreadsheet, and in any reader of JSON. */
    const uint64_t seed_range = 1000000000000000;
    for (size_t i = 1; i < self->call->operand_count; i++) {
        GAMC_TRY(add_file(self, self->call->operands[i], error));
    }
    if (self->count == 0) {
        return GAMC_REFUSE(error, "--split-by", "the column '%s' names no star", self->column);
    }
    for (batch_star *star = self->stars; star < self->stars + self->count; star++) {
        star->seed = XXH64(star->name, strlen(star->name), seed) % seed_range;
    }
    return make_folders_distinct(self, error);
}

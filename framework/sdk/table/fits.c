/* A FITS table, binary or ASCII. Its cells become text with every digit, so that all else is as for
 * any other table. A row's "line" is its number. */
#include "cfitsio.h"
#include "names.h"
#include "support/text/characters.h"

#include <gamc/sdk/escape.h>
#include <gamc/sdk/format.h>

#include <float.h>
#include <math.h>
#include <strings.h>

enum { MOST_HDUS = 1000, FITS_END_OF_FILE = 107 };

typedef struct fits_reader {
    reader *base;
    cfitsio library;
    fits_file *file;
    int status;
    size_t size;    /* of the file */
    long long rows; /* as stored */
    bool is_ascii;
} fits_reader;

typedef struct fits_column {
    int number, type;
    long long repeat, width;
} fits_column;

/* "" where there is no such key. `index` numbers it, unless it is 0. */
static const char *text_key(fits_reader *self, const char *stem, int index, const char **comment) {
    gamc_arena *arena = self->base->table->arena;
    char key[FITS_TEXT_SIZE];
    char value[FITS_TEXT_SIZE] = "";
    char remark[FITS_TEXT_SIZE] = "";
    int status = 0;
    snprintf(key, sizeof key, "%s%.0d", stem, index);
    self->library.ffgky(self->file, FITS_STRING, key, value, remark, &status);
    if (comment) {
        *comment = gamc_plain_text(arena, status == 0 ? remark : "");
    }
    return gamc_plain_text(arena, status == 0 ? trim(value) : "");
}

/* 0 where there is no such key. */
static double number_key(fits_reader *self, const char *key) {
    double value = 0.0;
    int status = 0;
    self->library.ffgky(self->file, FITS_DOUBLE, key, &value, NULL, &status);
    return status == 0 ? value : 0.0;
}

static gamc_status check_status(fits_reader *self, gamc_error *error) {
    if (self->status <= 0) {
        return GAMC_OK;
    }
    char reason[FITS_TEXT_SIZE] = "";
    self->library.ffgerr(self->status, reason);
    return GAMC_REFUSE(error, self->base->table->path,
                       "the FITS file is damaged or cut off (%s); copy or make it again", reason);
}

/* How well the current header and data unit (HDU) suits: 0 if it is no table with rows, and
 * otherwise 1 plus the number of its columns that the caller expects. */
static size_t score_hdu(fits_reader *self, int type) {
    int columns = 0;
    long long rows = 0;
    if (type == FITS_IMAGE) {
        return 0;
    }
    self->library.ffgncl(self->file, &columns, &self->status);
    self->library.ffgnrwll(self->file, &rows, &self->status);
    size_t score = rows > 0 && columns > 0;
    for (int number = 1; score > 0 && self->base->expected && number <= columns; number++) {
        score += self->base->expected(text_key(self, "TTYPE", number, NULL));
    }
    return score;
}

/* The first table, unless a later one has more of the columns that the caller expects. */
static gamc_status choose_table(fits_reader *self, gamc_error *error) {
    int chosen = 0;
    int type = 0;
    size_t best = 0;
    for (int number = 1; number <= MOST_HDUS && self->status <= 0; number++) {
        self->library.ffmahd(self->file, number, &type, &self->status);
        const size_t score = self->status <= 0 ? score_hdu(self, type) : 0;
        if (score > best) {
            best = score;
            chosen = number;
        }
    }
    /* What follows the last HDU may be anything. */
    self->status = chosen > 0 || self->status == FITS_END_OF_FILE ? 0 : self->status;
    GAMC_TRY(check_status(self, error));
    gamc_table *table = self->base->table;
    if (chosen == 0) {
        return GAMC_REFUSE(error, table->path, "the FITS file holds no table with rows");
    }
    long long places[3] = {0};
    self->library.ffmahd(self->file, chosen, &type, &self->status);
    self->is_ascii = type == FITS_ASCII_TABLE;
    self->library.ffgnrwll(self->file, &self->rows, &self->status);
    self->library.ffghadll(self->file, &places[0], &places[1], &places[2], &self->status);
    /* CFITSIO would read past the end of a file in memory. */
    const double bytes = (double)self->rows * number_key(self, "NAXIS1");
    if (self->status <= 0 && !((double)places[1] + bytes <= (double)self->size)) {
        self->status = FITS_END_OF_FILE;
    }
    const char *name = text_key(self, "EXTNAME", 0, NULL);
    table->body->format = gamc_print_text(table->arena, "the table in extension %d%s%s", chosen - 1,
                                          *name ? ", " : "", name);
    return check_status(self, error);
}

/* With the fewest digits that give the same float, as 0.1 was typed and not 0.100000001. */
static gamc_numeral float_text(double value) {
    for (int digits = FLT_DIG;; digits++) {
        const gamc_numeral text = gamc_significant(value, digits);
        double read = NAN;
        if (digits == FLT_DECIMAL_DIG ||
            (gamc_parse_number(text.text, &read) && (float)read == (float)value)) {
            return text;
        }
    }
}

/* NULL for a null. `element` counts from 1. */
static const char *read_cell(fits_reader *self, const fits_column *column, long long row,
                             long long element, char *text) {
    gamc_arena *arena = self->base->table->arena;
    const cfitsio *library = &self->library;
    char is_null = 0;
    int any_null = 0;
    if (column->type == FITS_STRING) {
        library->ffgcv(self->file, FITS_STRING, column->number, row, 1, 1, "", &text, &any_null,
                       &self->status);
        return gamc_plain_text(arena, self->status <= 0 ? trim(text) : "");
    }
    union {
        char logical;
        long long whole;
        double real;
    } value = {0};
    const bool keeps_type = column->type == FITS_LOGICAL || column->type == FITS_LONG_LONG;
    library->ffgcf(self->file, keeps_type ? column->type : FITS_DOUBLE, column->number, row,
                   element, 1, &value, &is_null, &any_null, &self->status);
    if (is_null || (!keeps_type && isnan(value.real))) {
        return NULL;
    }
    if (column->type == FITS_LOGICAL) {
        return value.logical ? "true" : "false";
    }
    if (column->type == FITS_LONG_LONG) {
        return gamc_print_text(arena, "%lld", value.whole);
    }
    /* CFITSIO reads decimals to within a bit or two. Rounding gives back what was written. */
    if (self->is_ascii) {
        return gamc_copy_text(arena, gamc_significant(value.real, DBL_DIG).text);
    }
    return gamc_copy_text(
        arena, (column->type == FITS_FLOAT ? float_text(value.real) : gamc_exact(value.real)).text);
}

/* As astropy stores a time: a Julian date in two parts. */
static const char *read_split_time(fits_reader *self, const fits_column *column, long long row) {
    double parts[2] = {0};
    char are_null[2] = {0};
    int any_null = 0;
    self->library.ffgcf(self->file, FITS_DOUBLE, column->number, row, 1, 2, parts, are_null,
                        &any_null, &self->status);
    const double sum = parts[0] + parts[1];
    return any_null || isnan(sum) ? NULL
                                  : gamc_copy_text(self->base->table->arena, gamc_exact(sum).text);
}

static bool is_scalar_type(const fits_column *column) {
    enum { FITS_BIT = 1 };
    return column->type > FITS_BIT && column->type <= FITS_DOUBLE;
}

/* The cells that a column gives to each stored row. */
static long long cells_a_row(const fits_column *column) {
    return column->type == FITS_STRING ? column->repeat <= column->width : column->repeat;
}

/* A table that is stored as one row of arrays is unfolded: each element becomes a row, and a
 * scalar is repeated in all. Any other array is not read, and its cells say "(array)". */
static void fill_column(fits_reader *self, const fits_column *column, bool is_split_time) {
    gamc_table *table = self->base->table;
    const size_t index = (size_t)column->number - 1;
    const bool is_unfolded = table->row_count != (size_t)self->rows;
    const bool is_whole = is_unfolded && (size_t)cells_a_row(column) == table->row_count;
    const bool is_readable = is_scalar_type(column) && (cells_a_row(column) == 1 || is_whole);
    char *text = column->type == FITS_STRING && is_readable
                     ? gamc_allocate(self->base->scratch, (size_t)column->width + 1, 1)
                     : "";
    for (size_t row = 0; text && row < table->row_count && self->status <= 0; row++) {
        const long long stored_row = is_unfolded ? 1 : (long long)row + 1;
        const char *cell = "(array)";
        if (is_split_time) {
            cell = read_split_time(self, column, stored_row);
        } else if (is_readable) {
            cell = read_cell(self, column, stored_row, is_whole ? (long long)row + 1 : 1, text);
        }
        table->body->cells[row * table->column_count + index] = cell;
        if (!cell) {
            gamc_empty_cell(table, row, index);
        }
    }
}

/* The standard's column TIME counts from the date that the header gives, whole or in two parts. */
static const char *describe_time_zero(fits_reader *self) {
    static const struct {
        const char *stem, *system;
        double zero;
    } references[] = {{"BJDREF", "BJD", 0.0}, {"JDREF", "JD", 0.0}, {"MJDREF", "JD", 2400000.5}};
    gamc_arena *arena = self->base->table->arena;
    for (size_t i = 0; i < sizeof references / sizeof *references; i++) {
        const char *stem = references[i].stem;
        const double parts = number_key(self, gamc_print_text(arena, "%sI", stem)) +
                             number_key(self, gamc_print_text(arena, "%sF", stem));
        const double date = parts != 0.0 ? parts : number_key(self, stem);
        if (date != 0.0) {
            return gamc_print_text(arena, "%s - %s", references[i].system,
                                   gamc_exact(references[i].zero + date).text);
        }
    }
    return NULL;
}

static void take_column(fits_reader *self, const fits_column *column) {
    gamc_table *table = self->base->table;
    gamc_column *own = &table->body->columns[column->number - 1];
    gamc_declaration *declared = &table->body->declarations[column->number - 1];
    const char *remark = NULL;
    gamc_name_column(table->arena, text_key(self, "TTYPE", column->number, &remark), own);
    const char *unit = text_key(self, "TUNIT", column->number, NULL);
    own->unit = *unit ? unit : own->unit;
    const char *description = text_key(self, "TCOMM", column->number, NULL);
    const char *zero = strcasecmp(own->name, "time") == 0 ? describe_time_zero(self) : NULL;
    description = *description ? description : remark;
    declared->description = zero ? zero : description;
    const bool is_split_time = column->type == FITS_DOUBLE && column->repeat == 2 &&
                               table->row_count == (size_t)self->rows &&
                               *text_key(self, "TCTYP", column->number, NULL);
    fill_column(self, column, is_split_time);
}

static gamc_status read_table(fits_reader *self, gamc_error *error) {
    gamc_table *table = self->base->table;
    GAMC_TRY(choose_table(self, error));
    int count = 0;
    self->library.ffgncl(self->file, &count, &self->status);
    fits_column *columns = gamc_allocate(self->base->scratch, (size_t)count, sizeof *columns);
    GAMC_TRY(gamc_arena_check(self->base->scratch, error));
    /* IDL and ESO store a whole table as one row of arrays. */
    long long rows = self->rows;
    for (int i = 0; i < count; i++) {
        fits_column *own = &columns[i];
        own->number = i + 1;
        self->library.ffeqtyll(self->file, i + 1, &own->type, &own->repeat, &own->width,
                               &self->status);
        if (self->rows == 1 && is_scalar_type(own) && cells_a_row(own) > rows) {
            rows = cells_a_row(own);
        }
    }
    GAMC_TRY(check_status(self, error));
    if (rows > LINE_LIMIT || rows * count > CELL_LIMIT) {
        return GAMC_REFUSE(error, table->path,
                           "%lld rows of %d columns are more than the limit of %d rows or %d cells",
                           rows, count, LINE_LIMIT, CELL_LIMIT);
    }
    GAMC_TRY(gamc_make_columns(self->base, (size_t)count, error));
    struct gamc_table_body *body = table->body;
    table->row_count = (size_t)rows;
    body->cells = gamc_allocate(table->arena, (size_t)(rows * count), sizeof *body->cells);
    body->lines = gamc_allocate(table->arena, (size_t)rows, sizeof *body->lines);
    body->uneven = gamc_allocate(table->arena, (size_t)rows, sizeof *body->uneven);
    GAMC_TRY(gamc_arena_check(table->arena, error));
    for (uint32_t row = 0; row < rows; row++) {
        body->lines[row] = row + 1;
    }
    for (int i = 0; i < count; i++) {
        take_column(self, &columns[i]);
    }
    GAMC_TRY(gamc_arena_check(self->base->scratch, error));
    GAMC_TRY(gamc_arena_check(table->arena, error));
    return check_status(self, error);
}

gamc_status gamc_read_fits(reader *base, const gamc_text_file *file, gamc_error *error) {
    fits_reader self = {.base = base, .size = file->size};
    if (!gamc_load_cfitsio(&self.library)) {
        return GAMC_REFUSE(error, file->path,
                           "a FITS file needs the library CFITSIO (on Debian and Ubuntu, "
                           "libcfitsio-dev). Install it, or export the table as CSV");
    }
    if (gamc_has_overlong_card(file->text, file->size)) {
        return GAMC_REFUSE(error, file->path,
                           "the FITS file is damaged (a value in a header is too long); copy or "
                           "make it again");
    }
    /* From memory and under a name of ours, as CFITSIO takes brackets in a path for commands. */
    void *bytes = file->text;
    size_t size = (file->size + GAMC_FITS_BLOCK - 1) / GAMC_FITS_BLOCK * GAMC_FITS_BLOCK;
    self.library.ffomem(&self.file, "table", FITS_READ_ONLY, &bytes, &size, 0, NULL, &self.status);
    gamc_status status = check_status(&self, error);
    if (status == GAMC_OK) {
        base->table->header_line = 1;
        status = read_table(&self, error);
    }
    if (self.file) {
        self.library.ffclos(self.file, &(int){0});
    }
    self.library.ffcmsg();
    return status;
}

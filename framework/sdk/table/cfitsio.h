/* CFITSIO brings libcurl and some thirty other libraries, and the table reader is in every model.
 * So it is loaded only when a FITS file comes, and is not needed to build. The declarations are
 * those of its fitsio.h, under their short names. */
#ifndef GAMC_SDK_TABLE_CFITSIO_H
#define GAMC_SDK_TABLE_CFITSIO_H

#include <stdbool.h>
#include <stddef.h>

enum { FITS_TEXT_SIZE = 81, FITS_READ_ONLY = 0, FITS_IMAGE = 0, FITS_ASCII_TABLE = 1 };
enum {
    FITS_LOGICAL = 14,
    FITS_STRING = 16,
    FITS_FLOAT = 42,
    FITS_LONG_LONG = 81,
    FITS_DOUBLE = 82
};

typedef struct fits_file fits_file;

/* Each does nothing once `*status` is positive. */
typedef struct cfitsio {
    int (*ffomem)(fits_file **file, const char *name, int mode, void **bytes, size_t *size,
                  size_t growth, void *(*grow)(void *, size_t), int *status);
    int (*ffclos)(fits_file *file, int *status);
    int (*ffmahd)(fits_file *file, int number, int *type, int *status);
    int (*ffghadll)(fits_file *file, long long *header, long long *data, long long *end,
                    int *status);
    int (*ffgnrwll)(fits_file *file, long long *rows, int *status);
    int (*ffgncl)(fits_file *file, int *columns, int *status);
    int (*ffeqtyll)(fits_file *file, int column, int *type, long long *repeat, long long *width,
                    int *status);
    int (*ffgky)(fits_file *file, int type, const char *key, void *value, char *comment,
                 int *status);
    int (*ffgcv)(fits_file *file, int type, int column, long long row, long long element,
                 long long count, void *null, void *values, int *any_null, int *status);
    int (*ffgcf)(fits_file *file, int type, int column, long long row, long long element,
                 long long count, void *values, char *are_null, int *any_null, int *status);
    void (*ffgerr)(int status, char *text);
    void (*ffcmsg)(void);
} cfitsio;

/* False where the library is not installed. */
bool gamc_load_cfitsio(cfitsio *library);

/* Whether a card that describes a column has a longer value than the standard allows. CFITSIO would
 * copy that past the end of a buffer. */
bool gamc_has_overlong_card(const char *bytes, size_t size);

#endif

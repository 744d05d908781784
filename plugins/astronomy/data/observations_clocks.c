/* The formats and scales that a file may declare for its times, by astropy's names for them. */
#include "observations_file.h"
#include "observations_names.h"
#include "sdk/table/details.h"
#include "support/text/words.h"

#include <math.h>

/* The Julian date is zero + days * value. */
typedef struct time_format {
    const char *name;
    double zero;
    double days;
    const char *scale; /* of a count that has its own, whatever scale the file gives */
} time_format;

#define SECOND (1.0 / SECONDS_A_DAY)
#define JULIAN_YEAR 365.25
#define TROPICAL_YEAR 365.242198781

static const time_format formats[] = {
    {"mjd", 2400000.5, 1.0, NULL},
    {"plot_date", 2440587.5, 1.0, "utc"},
    {"unix", 2440587.5, SECOND, "utc"},
    {"unix_tai", 2440587.5, SECOND, "tai"},
    {"gps", 2444244.5 + 19.0 * SECOND, SECOND, "tai"},
    {"cxcsec", 2450814.5, SECOND, "tt"},
    {"tai_seconds", 2436204.5, SECOND, "tai"},
    {"jyear", 2451545.0 - 2000.0 * JULIAN_YEAR, JULIAN_YEAR, NULL},
    {"byear", 2415020.31352 - 1900.0 * TROPICAL_YEAR, TROPICAL_YEAR, NULL}};

static const gamc_declaration *declaration_of_times(const data_file *file) {
    return gamc_declaration_of(&file->table, file->columns[ROLE_TIME]);
}

/* The Julian date of 1 January, 0h, in the Gregorian calendar. */
static double new_year(double year) {
    const double past = year - 1.0;
    return 1721425.5 + 365.0 * past + floor(past / 4.0) - floor(past / 100.0) + floor(past / 400.0);
}

static void convert_decimal_years(data_file *file) {
    for (measurement *at = file->rows; at < file->rows + file->count; at++) {
        const double year = floor(at->time);
        at->time = new_year(year) + (at->time - year) * (new_year(year + 1.0) - new_year(year));
    }
}

static void convert_times(data_file *file, double zero, double days) {
    for (measurement *at = file->rows; at < file->rows + file->count; at++) {
        at->time = zero + days * at->time;
    }
}

static gamc_status add_next_column(data_file *file, gamc_error *error) {
    for (measurement *at = file->rows; at < file->rows + file->count; at++) {
        double part = 0.0;
        GAMC_TRY(gamc_table_number(&file->table, at->row, file->columns[ROLE_TIME] + 1, 0, &part,
                                   error));
        at->time += part;
    }
    return GAMC_OK;
}

static const time_format *find_format(const char *name) {
    for (size_t i = 0; name && i < sizeof formats / sizeof *formats; i++) {
        if (gamc_same_word(formats[i].name, name)) {
            return &formats[i];
        }
    }
    return NULL;
}

gamc_status check_time_format(const data_file *file, gamc_error *error) {
    const gamc_declaration *declared = declaration_of_times(file);
    const char *name = declared->time_format;
    if (!name || gamc_listed(declared->interval ? "jd|sec" : "jd|decimalyear", name) ||
        (!declared->interval && find_format(name))) {
        return GAMC_OK;
    }
    return GAMC_REFUSE(error, gamc_table_header_place(&file->table),
                       "%s holds times in astropy's format \"%s\", which is not read; set the "
                       "column's `format` to \"jd\", and write the table again",
                       gamc_table_label(&file->table, file->columns[ROLE_TIME]),
                       gamc_excerpt(file->table.arena, name));
}

gamc_status apply_time_format(data_file *file, gamc_error *error) {
    const gamc_declaration *declared = declaration_of_times(file);
    if (!declared->time_format) {
        return GAMC_OK;
    }
    if (declared->continued) {
        GAMC_TRY(add_next_column(file, error));
    }
    if (declared->interval) {
        convert_times(file, 0.0, gamc_same_word(declared->time_format, "sec") ? SECOND : 1.0);
        return GAMC_OK;
    }
    const time_format *format = find_format(declared->time_format);
    file->time_system = file->time_system && isnan(file->time_zero) ? file->time_system : "JD";
    if (format && format->days == 1.0) {
        /* Days stay as the file counts them. */
        file->time_system = gamc_same_word(format->name, "mjd") ? "MJD" : "JD";
        file->time_zero = format->zero;
    } else if (format) {
        convert_times(file, format->zero, format->days);
    } else if (gamc_same_word(declared->time_format, "decimalyear")) {
        convert_decimal_years(file);
    }
    return GAMC_OK;
}

const char *time_scale_of(const data_file *file) {
    const gamc_declaration *declared = declaration_of_times(file);
    const time_format *format = find_format(declared->time_format);
    if (format && format->scale) {
        return time_scale_in(format->scale);
    }
    /* Astropy writes UTC wherever nobody chose a scale, so a name such as "bjd_tdb" comes first. */
    const gamc_column *column = &file->table.columns[file->columns[ROLE_TIME]];
    const char *const sources[] = {column->name, column->unit, declared->time_scale,
                                   declared->description};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        if (sources[i] && time_scale_in(sources[i])) {
            return time_scale_in(sources[i]);
        }
    }
    return NULL;
}

/* In seconds. That of UTC has held since 2017, and was 5 s less in 2000. */
static double lag_behind_tdb(const char *scale) {
    if (gamc_same_word(scale, "utc")) {
        return 69.184;
    }
    return gamc_same_word(scale, "tai") ? 32.184 : 0.0;
}

static void report_scales(const data_file *files, const data_file *late, const data_file *early) {
    /* The fastest orbit of the default search, in days, with the whole scatter as its own. */
    static const double shortest_period = 0.5;
    gamc_arena *arena = late->table.arena;
    const double lag = lag_behind_tdb(time_scale_of(late)) - lag_behind_tdb(time_scale_of(early));
    const double shift = 2.0 * M_PI * velocity_scatter(late) * lag * SECOND / shortest_period;
    const char *offsets = "";
    for (const data_file *file = files; file < files + files->file_count; file++) {
        const char *scale = time_scale_of(file);
        /* The zero goes in only where it was added, so that the times count as they did. */
        const double zero = file->stated_zero > file->time_zero ? file->stated_zero : 0.0;
        const double days = zero + (scale ? lag_behind_tdb(scale) * SECOND : 0.0);
        offsets = gamc_print_text(arena, "%s%s%.*f", offsets, *offsets ? ", " : "",
                                  days > 0.0 ? 5 : 0, days);
    }
    gamc_log(
        files->host, shift > typical_sigma(late) ? GAMC_LOG_WARNING : GAMC_LOG_NOTE,
        "%s: the times are in %s, and those of %s in %s, which is about %.0f s ahead; they are "
        "not converted. `time_offset: [%s]` brings them to TDB, and any `time_offset` says "
        "that you know",
        gamc_table_header_place(&late->table), time_scale_of(late), early->table.path,
        time_scale_of(early), lag, offsets);
}

void check_time_scales(const data_file *files) {
    const data_file *late = NULL;
    const data_file *early = NULL;
    for (const data_file *file = files; file < files + files->file_count; file++) {
        const char *scale = time_scale_of(file);
        if (scale && (!late || lag_behind_tdb(scale) > lag_behind_tdb(time_scale_of(late)))) {
            late = file;
        }
        if (scale && (!early || lag_behind_tdb(scale) < lag_behind_tdb(time_scale_of(early)))) {
            early = file;
        }
    }
    if (late != early && late && early && !file_option(files, "time_offset")) {
        report_scales(files, late, early);
    }
}

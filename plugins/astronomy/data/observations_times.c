/* Times in days, counted from one zero in all files. */
#include "observations_file.h"
#include "observations_names.h"
#include "sdk/table/details.h"
#include "support/text/words.h"

#include <gamc/sdk/format.h>

#include <math.h>
#include <string.h>

static const double reduced_zero = 2400000.0;
static const double modified_zero = 2400000.5;
/* JD - 2400000 lies in this range from 1968 to 2050, and JD - 2450000 below half its start. */
static const double least_reduced = 40000.0;
static const double largest_reduced = 70000.0;
static const double century = 36525.0;
/* The Julian date of a day in 2132. No offset or time of observation is larger. */
static const double largest_julian_date = 2.5e6;
/* Unlabelled times in this range may be calendar years. */
static const double earliest_year = 1880.0;
static const double latest_year = 2100.0;
/* Times above this are more likely seconds, or dates such as 20240131. */
static const double largest_day_count = 1e7;
/* A gap of decades that is this much of the whole span suggests a mistyped time. */
static const double suspect_gap_share = 0.75;
/* A `time_offset` below this many days corrects a clock, and leaves the times' zero as it is. */
static const double largest_clock_error = 0.1;

/* The first number in the text, if it is from `least` to below `bound`; or NaN. */
static double number_in(const char *text, double least, double bound) {
    char digits[32] = "";
    size_t length = 0;
    for (text += strcspn(text, "0123456789"); *text && length + 1 < sizeof digits; text++) {
        if (strchr("0123456789.e", *text)) {
            digits[length++] = *text;
        } else if (*text != ',' && *text != ' ') {
            break;
        }
    }
    double offset = NAN;
    const bool read = gamc_parse_number(digits, &offset);
    return read && offset >= least && offset < bound ? offset : NAN;
}

/* The offset in "BJD - 2450000" or "JD-2,400,000.5"; or NaN. */
static double offset_in(const char *text) {
    return number_in(text, reduced_zero, largest_julian_date);
}

/* The whole offset of a column such as "MJD - 50000", whose system has the zero `zero`; or NaN. */
static double further_offset_in(const gamc_column *column, double zero) {
    return zero + fmin(number_in(column->name, least_reduced, largest_reduced),
                       number_in(column->unit, least_reduced, largest_reduced));
}

/* The offset that follows "JD" in a sentence such as "Epoch of observation (BJD-2450000)". */
static double offset_in_sentence(const char *text) {
    for (const char *at = text; (at = strstr(at, "JD")); at++) {
        const char *minus = at + 2 + (at[2] == '_' ? strspn(at + 2, "_TDBUC") : 0);
        minus += *minus == ' ';
        if (*minus == '-' && minus[1 + (minus[1] == ' ')] == '2' && !isnan(offset_in(minus))) {
            return offset_in(minus);
        }
    }
    return NAN;
}

/* A remark must name the column: it may be about another. */
static double offset_in_remarks(const gamc_table *table, const char *name) {
    for (size_t i = 0; *name && i < gamc_remarks_of(table)->count; i++) {
        const char *text = gamc_remarks_of(table)->lines[i].text;
        if (strstr(text, name) && !isnan(offset_in_sentence(text))) {
            return offset_in_sentence(text);
        }
    }
    return NAN;
}

/* What the file says of the column: in its description, or in a keyword such as the Exoplanet
 * Archive's `\TIME_REFERENCE_FRAME = "MJD"`. */
static const char *description_of_times(const data_file *file) {
    const gamc_table *table = &file->table;
    const char *description = gamc_declaration_of(table, file->columns[ROLE_TIME])->description;
    for (size_t i = 0; !description && i < gamc_remarks_of(table)->count; i++) {
        const char *text = gamc_remarks_of(table)->lines[i].text;
        text += strspn(text, " \t");
        char key[sizeof "time_reference_frame"] = "";
        const size_t length = strcspn(text, " \t=:");
        if (length < sizeof key && gamc_listed("time_reference_frame|time_format|time_system",
                                               memcpy(key, text, length))) {
            description = text + length;
        }
    }
    return description ? description : "";
}

/* The column's description gives the time system where its name and unit leave the zero unknown. */
static void take_description(data_file *file) {
    const char *description = description_of_times(file);
    double zero = NAN;
    const char *system = time_system_in(description, &zero);
    if (strcasestr(description, "modified julian")) {
        system = time_system_in("mjd", &zero);
    }
    if (isnan(file->time_zero) && system && (!file->time_system || !isnan(zero))) {
        file->time_system = system;
        file->time_zero = zero;
    }
}

static void find_system(data_file *file, const gamc_column *column) {
    file->time_system = time_system_in(column->name, &file->time_zero);
    if (!file->time_system) {
        file->time_system = time_system_in(column->unit, &file->time_zero);
    }
    take_description(file);
    double offset = fmin(offset_in(column->name), offset_in(column->unit));
    offset = isnan(offset) ? further_offset_in(column, file->time_zero) : offset;
    offset = isnan(offset) ? offset_in_remarks(&file->table, column->name) : offset;
    offset = isnan(offset) ? offset_in_sentence(description_of_times(file)) : offset;
    if (!isnan(offset) && offset != file->time_zero) {
        file->time_system = file->time_system && isnan(file->time_zero) ? file->time_system : "JD";
        file->time_zero = offset;
    }
}

static const char *describe_system(gamc_arena *arena, const char *system, double zero) {
    double own_zero = NAN;
    if (isnan(zero)) {
        return "days";
    }
    system = system ? system : "JD";
    time_system_in(system, &own_zero);
    if (zero == own_zero || (zero == 0.0 && isnan(own_zero))) {
        return system;
    }
    if (zero == 0.0) {
        return "JD";
    }
    const long tenths = lround(10.0 * fmod(zero, 1.0));
    return gamc_print_text(arena, "%s - %ld%s", system, (long)zero,
                           tenths ? gamc_print_text(arena, ".%ld", tenths) : "");
}

static void shift(data_file *file, double days) {
    for (size_t i = 0; i < file->count; i++) {
        file->rows[i].time += days;
    }
}

static gamc_status read_dates(data_file *file, gamc_error *error) {
    bool timed = false;
    for (measurement *at = file->rows; at < file->rows + file->count; at++) {
        GAMC_TRY(
            gamc_table_date(&file->table, at->row, file->columns[ROLE_TIME], &at->time, error));
        timed = timed || fmod(at->time, 1.0) != 0.5;
    }
    if (!timed) {
        gamc_log(file->host, GAMC_LOG_WARNING,
                 "%s: the dates have no time of day, so each is taken as 0h UTC; that blurs an "
                 "orbit of a few days",
                 gamc_table_where(&file->table, file->rows[0].row));
    }
    file->time_system = "JD";
    return GAMC_OK;
}

static gamc_status read_days(data_file *file, gamc_error *error) {
    const gamc_table *table = &file->table;
    const size_t column = file->columns[ROLE_TIME];
    const gamc_column *about = &table->columns[column];
    /* A lone letter is a unit only where it stands as one. */
    const char *unit = *about->unit || strlen(about->name) < 2 ? about->unit : about->name;
    if (gamc_listed("s|sec|second|seconds|ms|min|minutes|h|hr|hour|hours|yr|year|years|jyear|a",
                    unit)) {
        return GAMC_REFUSE(error, gamc_table_header_place(table),
                           "%s is in \"%s\"; times must be days or calendar dates",
                           gamc_table_label(table, column), unit);
    }
    GAMC_TRY(check_time_format(file, error));
    bool rounded = file->count > 1;
    for (measurement *at = file->rows; at < file->rows + file->count; at++) {
        GAMC_TRY(gamc_table_number(table, at->row, column, 0, &at->time, error));
    }
    find_system(file, about);
    GAMC_TRY(apply_time_format(file, error));
    for (measurement *at = file->rows; at < file->rows + file->count; at++) {
        if (!isfinite(at->time)) {
            return GAMC_REFUSE(error, gamc_table_where(table, at->row),
                               "the time is too large for its declared format");
        }
        rounded = rounded && at->time > reduced_zero && at->time == floor(at->time);
    }
    if (rounded) {
        gamc_log(file->host, GAMC_LOG_WARNING,
                 "%s: all times are whole days, as if a spreadsheet or a print-out had rounded "
                 "them; save them with every digit",
                 gamc_table_where(table, file->rows[0].row));
    }
    return GAMC_OK;
}

interval time_range(const data_file *file) {
    interval range = {INFINITY, -INFINITY};
    for (const measurement *at = file->rows; at < file->rows + file->count; at++) {
        range = (interval){fmin(range.low, at->time), fmax(range.high, at->time)};
    }
    return range;
}

gamc_status read_times(data_file *file, gamc_error *error) {
    const gamc_table *table = &file->table;
    const size_t column = file->columns[ROLE_TIME];
    const bool dates = table->columns[column].kind == GAMC_COLUMN_DATES;
    GAMC_TRY(dates ? read_dates(file, error) : read_days(file, error));
    const gamc_value *offset = file_option(file, "time_offset");
    const bool shifted = offset && offset->number != 0.0;
    if (shifted) {
        shift(file, offset->number);
    }
    if (shifted && fabs(offset->number) >= largest_clock_error) {
        file->time_zero = NAN;
    }
    const interval range = time_range(file);
    const double first = range.low;
    const double last = range.high;
    if (first > least_julian_date && last < 2.0 * least_julian_date) {
        file->time_zero = 0.0;
    }
    file->stated_zero = file->time_zero;
    if (first > earliest_year && last < latest_year && !file->time_system && !offset &&
        !*table->columns[column].unit) {
        gamc_log(file->host, GAMC_LOG_WARNING,
                 "%s: the times are read as days, but look like years; if so, convert them, and if "
                 "not, say `time_offset: 0`",
                 gamc_table_where(table, file->rows[0].row));
    }
    if (first > largest_day_count) {
        gamc_log(file->host, GAMC_LOG_WARNING,
                 "%s: the times are read as days, but are too large for Julian dates; seconds, or "
                 "dates such as 20240131, must be converted",
                 gamc_table_where(table, file->rows[0].row));
    }
    const char *scale = time_scale_of(file) ? time_scale_of(file) : "UTC";
    const char *calendar = gamc_print_text(table->arena, ", as calendar dates in %s", scale);
    gamc_log(file->host, GAMC_LOG_NOTE, "%s: time from %s%s%s: %.11g to %.11g (%s)", table->path,
             gamc_table_label(table, column), dates ? calendar : "",
             shifted ? ", plus `time_offset`" : "", first, last,
             describe_system(table->arena, file->time_system, file->time_zero));
    return GAMC_OK;
}

/* A count of days that may be JD - 2400000 or MJD, beside one that is surely MJD. */
static gamc_status check_half_day(const data_file *file, const data_file *known,
                                  gamc_error *error) {
    const double time = file->rows[0].time;
    if (time < least_reduced || time > largest_reduced || file_option(file, "time_offset")) {
        return GAMC_OK;
    }
    const char *where = gamc_table_where(&file->table, file->rows[0].row);
    if (file->time_system) {
        return GAMC_REFUSE(error, where,
                           "these times look like %s - 2400000, and those of %s are MJD, which is "
                           "half a day less; give each file its `time_offset`: 2400000 for this "
                           "one, and 2400000.5 for MJD",
                           file->time_system, known->table.path);
    }
    gamc_log(file->host, GAMC_LOG_WARNING,
             "%s: the times are taken to be MJD, like those of %s; if they are JD - 2400000, which "
             "is half a day more, give each file its `time_offset`",
             where, known->table.path);
    return GAMC_OK;
}

gamc_status align_times(data_file *files, gamc_arena *arena, observations *data,
                        gamc_error *error) {
    data_file *const end = files + files->file_count;
    const data_file *known = NULL;
    bool differ = false;
    for (const data_file *file = files; file < end; file++) {
        if (!isnan(file->time_zero)) {
            known = known ? known : file;
            differ = differ || file->time_zero != known->time_zero;
        }
    }
    for (data_file *file = files; known && file < end; file++) {
        if (differ && file->time_zero > 0.0) {
            gamc_log(file->host, GAMC_LOG_NOTE,
                     "%s: %.1f is added to the times, to match the other files", file->table.path,
                     file->time_zero);
            shift(file, file->time_zero);
            file->time_zero = 0.0;
        } else if (!differ && isnan(file->time_zero) && known->time_zero == modified_zero) {
            GAMC_TRY(check_half_day(file, known, error));
        }
    }
    data->time_zero = known ? known->time_zero : NAN;
    data->time_system = describe_system(arena, known ? known->time_system : NULL, data->time_zero);
    return GAMC_OK;
}

static gamc_status refuse_gap(const data_file *files, const measurement *early,
                              const measurement *late, gamc_error *error) {
    const gamc_table *table = &files[early->file].table;
    const bool reduced = early->time >= least_reduced;
    const bool full = late->time > least_julian_date;
    const char *gap = "2,450,000";
    const char *offsets = "2450000 for JD - 2450000";
    if (reduced) {
        gap = "2,400,000";
        offsets = "2400000 for JD - 2400000, or 2400000.5 for MJD";
    } else if (!full) {
        gap = "50,000";
        offsets = "2450000 for JD - 2450000, 2400000 for JD - 2400000, or 2400000.5 for MJD";
    }
    const char *advice = "write all times in one system";
    if (early->file != late->file) {
        advice = gamc_print_text(table->arena,
                                 "give `time_offset` a list of the days to add to each file: 0 for "
                                 "a full Julian date, %s",
                                 offsets);
    }
    return GAMC_REFUSE(error, gamc_table_where(table, early->row),
                       "the time here is %.11g and that at %s is %.11g: they differ by about %s "
                       "days, so they count from different zeros; %s",
                       early->time, gamc_table_where(&files[late->file].table, late->row),
                       late->time, gap, advice);
}

gamc_status check_gaps(const data_file *files, const measurement *all, size_t count,
                       gamc_error *error) {
    const double span = all[count - 1].time - all[0].time;
    for (const measurement *late = all + count - 1; late > all; late--) {
        const measurement *early = late - 1;
        const double gap = late->time - early->time;
        const bool full_beside_short = late->time > reduced_zero &&
                                       late->time < largest_julian_date &&
                                       early->time < largest_reduced;
        const bool short_beside_shorter = early->file != late->file && late->time > least_reduced &&
                                          late->time < largest_reduced &&
                                          early->time < least_reduced / 2.0;
        if (full_beside_short || (short_beside_shorter && !file_option(files, "time_offset"))) {
            return refuse_gap(files, early, late, error);
        }
        if (gap > century / 2.0 && gap > suspect_gap_share * span && count > 2) {
            gamc_log(files->host, GAMC_LOG_WARNING,
                     "%s: no time lies between this one and that at %s, %.0f years later; check "
                     "both for a slip",
                     gamc_table_where(&files[early->file].table, early->row),
                     gamc_table_where(&files[late->file].table, late->row), 100.0 * gap / century);
        }
    }
    return GAMC_OK;
}

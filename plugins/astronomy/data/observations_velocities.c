/* Velocities and uncertainties in m/s. Their unit comes from the options, the column, or a remark
 * above the rows. Where nothing states it, it is m/s, unless the sizes speak against that. */
#include "observations_file.h"
#include "observations_names.h"
#include "sdk/table/details.h"
#include "support/text/words.h"

#include <math.h>
#include <string.h>

const char *const observation_velocity_units[] = {"m/s", "km/s", "cm/s", NULL};

/* The steadiest spectrographs reach about 0.1 m/s, and few files claim under 0.2. */
static const double least_credible_sigma = 0.1;
static const double least_usual_sigma = 0.2;
/* Of data in km/s, only those of hot stars and faint binaries have errors above this, in m/s. */
static const double largest_usual_sigma = 500.0;
/* Real uncertainties are never this many times the scatter of the velocities. Those in m/s beside
 * velocities in km/s usually are. */
static const double largest_overstatement = 10.0;
enum { FEWEST_FOR_SCATTER = 5, LONGEST_UNIT = 20 };

typedef enum evidence { ASSUMED, FROM_REMARK, FROM_COLUMN, FROM_OPTION } evidence;

typedef struct unit {
    int power; /* it is 10^power m/s */
    evidence source;
    const char *reason;
} unit;

/* The powers 0, 3 and -2 pick m/s, km/s and cm/s. */
static const char *unit_name(int power) {
    return observation_velocity_units[(power != 0) + (power < 0)];
}

static bool mentions(const char *text, const char *word) {
    for (; *text; text++) {
        size_t same = 0;
        while (word[same] && gamc_lower(text[same]) == word[same]) {
            same++;
        }
        if (word[same] == '\0') {
            return true;
        }
    }
    return false;
}

/* Whether a unit of speed starts at `at`, as in "RV in km/s". After a number it is part of some
 * other quantity, as in "vsini = 2 km/s". */
static bool unit_stated_at(const char *text, const char *at, int *power) {
    if (!strchr("kcmKCM", *at) || (at > text && !strchr(" \t([\"'=:,", at[-1]))) {
        return false;
    }
    const char *before = at;
    while (before > text && before[-1] == ' ' && at - before < LONGEST_UNIT) {
        before--;
    }
    if (before > text && before[-1] >= '0' && before[-1] <= '9') {
        return false;
    }
    char word[LONGEST_UNIT + 1] = "";
    size_t length = 0;
    while (length < LONGEST_UNIT && at[length] &&
           !(length > 0 && gamc_lower(at[length - 1]) == 's')) {
        word[length] = at[length];
        length++;
    }
    const bool ends = gamc_lower(at[length]) < 'a' || strncmp(at + length, "ec", 2) == 0;
    return ends && length > 2 && length <= strlen("km / s") && speed_unit_in(word, power);
}

/* Remarks count only if those about velocities or units agree. */
static unit unit_in_remarks(const gamc_table *table) {
    const unit assumed = {.source = ASSUMED, .reason = "assumed"};
    unit found = assumed;
    for (size_t i = 0; i < gamc_remarks_of(table)->count; i++) {
        const char *text = gamc_remarks_of(table)->lines[i].text;
        if (!mentions(text, "rv") && !mentions(text, "vel") && !mentions(text, "vrad") &&
            !mentions(text, "unit")) {
            continue;
        }
        for (const char *at = text; *at; at++) {
            int power = 0;
            if (!unit_stated_at(text, at, &power)) {
                continue;
            }
            if (found.source == ASSUMED) {
                found = (unit){power, FROM_REMARK,
                               gamc_print_text(table->arena, "as line %zu says",
                                               gamc_remarks_of(table)->lines[i].number)};
            } else if (power != found.power) {
                return assumed;
            }
        }
    }
    return found;
}

static bool is_rate(const char *text) {
    return strchr(text, '/') || strstr(text, "-1") || strstr(text, "⁻¹");
}

/* Other words in a header's brackets may be remarks, as in "RV (corrected)". */
static bool is_other_quantity(const char *text) {
    return gamc_listed(
        "kg|g|msun|mjup|mearth|km|cm|nm|angstrom|au|pc|s|min|h|d|day|days|yr|deg|rad|"
        "mas|arcsec|mag|mmag|jy|hz|ppm|%|pix|pixel|adu",
        text);
}

/* Leaves `found` as it is where neither the option nor the column has anything to say. */
static gamc_status find_unit(const data_file *file, role wanted, const char *option_name,
                             unit *found, gamc_error *error) {
    const gamc_table *table = &file->table;
    const size_t index = file->columns[wanted];
    const gamc_column *column = &table->columns[index];
    const gamc_value *option = file_option(file, option_name);
    int power = 0;
    /* "1000 m / s" and the CDS's "10-3km.s-1" have a factor. */
    const bool scaled = strspn(column->unit, "0123456789.") > 0;
    const bool stated = (!scaled && speed_unit_in(column->unit, &power)) ||
                        (!is_rate(column->unit) && speed_unit_in(column->name, &power));
    if (stated) {
        *found = (unit){power, FROM_COLUMN, "as the header says"};
    } else if (!option && (is_rate(column->unit) || is_other_quantity(column->unit))) {
        return GAMC_REFUSE(error, gamc_table_header_place(table),
                           "the unit \"%s\" of %s is not known as a speed; use m/s, km/s or cm/s, "
                           "or choose other `columns`",
                           gamc_excerpt(table->arena, column->unit),
                           gamc_table_label(table, index));
    }
    /* One unit for several files is meant for those that state none. */
    const bool shared = option && gamc_find(file->options, option_name)->count < file->file_count;
    if (!option || (stated && shared)) {
        return GAMC_OK;
    }
    speed_unit_in(option->text, &power);
    if (stated && power != found->power) {
        gamc_log(file->host, GAMC_LOG_WARNING,
                 "%s: %s is read in %s, as `%s` says, though the file says %s",
                 gamc_table_header_place(table), gamc_table_label(table, index), option->text,
                 option_name, unit_name(found->power));
    }
    *found = (unit){power, FROM_OPTION, gamc_print_text(table->arena, "as `%s` says", option_name)};
    return GAMC_OK;
}

static gamc_status read_values(data_file *file, int velocity_power, int sigma_power,
                               gamc_error *error) {
    const gamc_table *table = &file->table;
    const size_t sigmas = file->columns[ROLE_SIGMA];
    for (measurement *at = file->rows; at < file->rows + file->count; at++) {
        GAMC_TRY(gamc_table_number(table, at->row, file->columns[ROLE_VELOCITY], velocity_power,
                                   &at->velocity, error));
        GAMC_TRY(gamc_table_number(table, at->row, sigmas, sigma_power, &at->sigma, error));
        if (at->sigma <= 0.0) {
            return GAMC_REFUSE(error, gamc_table_where(table, at->row),
                               "the uncertainty %s in %s is not positive; it must be a standard "
                               "deviation above zero%s",
                               gamc_excerpt(table->arena, gamc_table_cell(table, at->row, sigmas)),
                               gamc_table_label(table, sigmas),
                               table->header_line ? "" : ". `columns` can choose another column");
        }
    }
    return GAMC_OK;
}

double typical_sigma(const data_file *file) {
    double sum = 0.0;
    for (size_t i = 0; i < file->count; i++) {
        sum += log(file->rows[i].sigma);
    }
    return exp(sum / (double)file->count);
}

double velocity_scatter(const data_file *file) {
    double mean = 0.0;
    double squares = 0.0;
    for (size_t i = 0; i < file->count; i++) {
        const double step = file->rows[i].velocity - mean;
        mean += step / (double)(i + 1);
        squares += step * (file->rows[i].velocity - mean);
    }
    return sqrt(squares / (double)file->count);
}

static gamc_status check_sizes(const data_file *file, unit velocity, unit sigma,
                               gamc_error *error) {
    const char *where = gamc_table_where(&file->table, file->rows[0].row);
    const double typical = typical_sigma(file);
    const double spread = velocity_scatter(file);
    const char *each = file->file_count > 1 ? ", or a list with a unit for each file" : "";
    if (velocity.source == ASSUMED && typical < least_credible_sigma) {
        return GAMC_REFUSE(error, where,
                           "the velocities look like km/s, since their uncertainties are near "
                           "%.2g, but no unit is stated; say `velocity_unit: km/s` (or m/s)%s",
                           typical, each);
    }
    const bool both_stated = velocity.source >= FROM_COLUMN && sigma.source >= FROM_COLUMN;
    if (!both_stated && file->count >= FEWEST_FOR_SCATTER && spread > 0.0 &&
        typical > largest_overstatement * spread) {
        return GAMC_REFUSE(error, where,
                           "the uncertainties are %.0f times the scatter of the velocities, as if "
                           "these were in km/s and those in m/s; state both `velocity_unit` and "
                           "`uncertainty_unit`, or choose other `columns`",
                           typical / spread);
    }
    if (velocity.source == ASSUMED && typical < least_usual_sigma) {
        gamc_log(
            file->host, GAMC_LOG_WARNING,
            "%s: the velocities are taken to be in m/s, but uncertainties near %.2g would also "
            "suit km/s; say which with `velocity_unit`",
            where, typical);
    }
    const bool meant_for_others =
        velocity.source == FROM_OPTION && sigma.source < FROM_COLUMN &&
        gamc_find(file->options, "velocity_unit")->count < file->file_count;
    if (velocity.power > 0 && typical > largest_usual_sigma &&
        (velocity.source == FROM_REMARK || meant_for_others)) {
        gamc_log(file->host, GAMC_LOG_WARNING,
                 "%s: the velocities are read in km/s, %s, but uncertainties near %.2g look like "
                 "m/s; if so, say `velocity_unit: m/s`%s",
                 where, velocity.reason, typical / 1e3, each);
    }
    if (velocity.power > 0 && typical > largest_usual_sigma && velocity.source == FROM_COLUMN &&
        sigma.source == ASSUMED) {
        gamc_log(file->host, GAMC_LOG_WARNING,
                 "%s: the uncertainties state no unit and are read in km/s, like the velocities, "
                 "but near %.2g they look like m/s; say which with `uncertainty_unit`",
                 where, typical / 1e3);
    }
    return GAMC_OK;
}

gamc_status read_velocities(data_file *file, gamc_error *error) {
    const gamc_table *table = &file->table;
    unit velocity = unit_in_remarks(table);
    GAMC_TRY(find_unit(file, ROLE_VELOCITY, "velocity_unit", &velocity, error));
    unit sigma = {velocity.power, ASSUMED, "likewise"};
    GAMC_TRY(find_unit(file, ROLE_SIGMA, "uncertainty_unit", &sigma, error));
    if (velocity.source == ASSUMED && sigma.source == FROM_COLUMN) {
        velocity = (unit){sigma.power, FROM_REMARK, "like the uncertainty"};
    }
    GAMC_TRY(read_values(file, velocity.power, sigma.power, error));
    gamc_log(file->host, GAMC_LOG_NOTE, "%s: velocity from %s in %s, %s; uncertainty from %s in %s",
             table->path, gamc_table_label(table, file->columns[ROLE_VELOCITY]),
             unit_name(velocity.power), velocity.reason,
             gamc_table_label(table, file->columns[ROLE_SIGMA]), unit_name(sigma.power));
    return check_sizes(file, velocity, sigma, error);
}

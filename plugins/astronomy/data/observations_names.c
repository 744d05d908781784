#include "observations_names.h"
#include "support/text/words.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 100, MOST_WORDS = 12 };

static const char velocities[] = "rv|rvs|vrad|vel|velocity|velocities|radialvelocity|radvel|mnvel|"
                                 "radialvelocities|vr|hrv|rvel|rvc|vhelio|vbary";
static const char error_words[] = "e|err|errs|error|errors|sig|sigma|unc|uncert|uncertainty|"
                                  "uncertainties|sd|std|stdev|stddev|stderr|noise|σ|±";
/* These make an error of the name that they are joined to, and mean nothing alone. */
static const char error_prefixes[] = "s|d|u|δ|Δ";
/* What is derived from a velocity, or said of one. "f" and "n" mark VizieR's flags and notes. */
static const char qualifiers[] = "drift|res|resid|residual|residuals|model|fit|flag|f|n|berv|"
                                 "correction|offset|exp|exposure|id";
static const char star_words[] = "star|stars|target|targ|object|obj|host|system";
static const char catalogues[] =
    "hd|hip|hr|gj|gl|gliese|bd|cd|cps|tic|toi|kic|koi|epic|kepler|wasp|"
    "tyc|lhs|gaia|karmn|apogee";

/* A name in lower case, as its words and as one word, without a unit at its end. */
typedef struct phrase {
    char text[LONGEST_NAME + 1];
    const char *words[MOST_WORDS];
    size_t count;
    char joined[LONGEST_NAME + 1];
    bool has_speed_unit;
    int power;
} phrase;

static bool is_letter(char letter) {
    const char lower = gamc_lower(letter);
    return (lower >= 'a' && lower <= 'z') || (unsigned char)letter >= 0x80;
}

static bool is_figure(char letter) {
    return letter >= '0' && letter <= '9';
}

static void join_words(const phrase *name, size_t first, char *joined) {
    *joined = '\0';
    for (size_t i = first; i < name->count; i++) {
        joined = stpcpy(joined, name->words[i]);
    }
}

static void take_speed_unit(phrase *name) {
    static const struct {
        const char *spellings;
        int power;
    } units[] = {
        {"kms|kms1|kms⁻¹|kmsec|kmps|kmpers|kmpersec|kilometersecond|kilometerspersecond", 3},
        {"ms|ms1|ms⁻¹|msec|mps|mpers|mpersec|metersecond|meterspersecond", 0},
        {"cms|cms1|cms⁻¹|cmsec", -2}};
    for (size_t first = 0; first < name->count; first++) {
        join_words(name, first, name->joined);
        for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
            if (gamc_listed(units[i].spellings, name->joined)) {
                name->has_speed_unit = true;
                name->power = units[i].power;
                name->count = first;
                return;
            }
        }
    }
}

/* Stops at the first of `stops`. */
static void parse_until(const char *text, const char *stops, phrase *name) {
    *name = (phrase){0};
    const size_t length = strcspn(text, stops);
    for (size_t i = 0; i < length && i < LONGEST_NAME; i++) {
        if (!is_letter(text[i]) && !is_figure(text[i])) {
            continue;
        }
        name->text[i] = gamc_lower(text[i]);
        if ((i == 0 || name->text[i - 1] == '\0') && name->count < MOST_WORDS) {
            name->words[name->count++] = name->text + i;
        }
    }
    take_speed_unit(name);
    join_words(name, 0, name->joined);
}

/* "RV (HARPS)" is a velocity, and "e(RV)" its error. */
static void parse(const char *text, phrase *name) {
    const char *bracket = strpbrk(text, "([");
    parse_until(text, bracket && bracket > text && bracket[-1] == ' ' ? "([" : "", name);
}

/* `copy` has room for a name. */
static const char *copy_start(const char *text, size_t length, char *copy) {
    memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

/* A word may be numbered, as in "RV1" and "BJD2450000". */
static bool has_word(const phrase *name, const char *list) {
    for (size_t i = 0; i < name->count; i++) {
        char word[LONGEST_NAME + 1];
        const size_t length = strcspn(name->words[i], "0123456789");
        if (gamc_listed(list, copy_start(name->words[i], length, word))) {
            return true;
        }
    }
    return false;
}

static bool is_plain(const phrase *name) {
    return !has_word(name, error_words) && !has_word(name, qualifiers);
}

/* In rising order of preference. */
static const struct {
    const char *spellings;
    const char *name;
    double zero;
} time_systems[] = {{"mjd|mjdobs|modifiedjuliandate|modifiedjulianday", "MJD", 2400000.5},
                    {"rjd", "RJD", 2400000.0},
                    {"jd|jdutc|juliandate|julianday|julian", "JD", NAN},
                    {"hjd|jdhel|heliocentricjuliandate", "HJD", NAN},
                    {"bmjd", "BMJD", 2400000.5},
                    {"bkjd", "BKJD", 2454833.0},
                    {"btjd", "BTJD", 2457000.0},
                    {"bjd|jdb|bjdtdb|bjdutc|barycentricjuliandate", "BJD", NAN}};

enum { TIME_SYSTEM_COUNT = sizeof time_systems / sizeof *time_systems };

static int find_time_system(const phrase *name) {
    for (int i = 0; i < TIME_SYSTEM_COUNT; i++) {
        if (gamc_listed(time_systems[i].spellings, name->joined)) {
            return i;
        }
    }
    int i = TIME_SYSTEM_COUNT - 1;
    while (i >= 0 && !has_word(name, time_systems[i].spellings)) {
        i--;
    }
    return i;
}

const char *time_system_in(const char *name, double *zero) {
    phrase words;
    parse_until(name, "", &words);
    const int system = find_time_system(&words);
    *zero = system < 0 ? NAN : time_systems[system].zero;
    return system < 0 ? NULL : time_systems[system].name;
}

int rank_time_name(const char *name) {
    phrase words;
    parse(name, &words);
    if (!is_plain(&words) || words.count > 4) {
        return 0;
    }
    const int system = find_time_system(&words);
    if (system >= 0) {
        /* "BJD" comes before "BJD_DRS". */
        return 4 + 2 * system + gamc_listed(time_systems[system].spellings, words.joined);
    }
    if (gamc_listed("time|times|t|tobs|obstime|timestamp|datetime|timed|timedays|tdays|td|tmid|"
                    "midtime|timeutc|utctime|timetdb|observationtime",
                    words.joined)) {
        return 3;
    }
    if (gamc_listed("date|dateobs|obsdate|utdate|dateut|dateutc|utcdate|observationdate|utc|ut|iso|"
                    "isot|day|days",
                    words.joined)) {
        return 2;
    }
    return gamc_listed("epoch|epochs|x", words.joined);
}

static bool is_error_prefix(const char *head) {
    return gamc_listed(error_words, head) || gamc_listed(error_prefixes, head);
}

/* Whether `joined` is an entry of `list`, both in lower case, with a mark of error before or after
 * it. */
static bool is_error_of(const char *joined, const char *list) {
    const size_t whole = strlen(joined);
    while (*list) {
        const size_t length = strcspn(list, "|");
        if (length > 0 && length < whole) {
            if (memcmp(joined, list, length) == 0 && gamc_listed(error_words, joined + length)) {
                return true;
            }
            const size_t before = whole - length;
            char head[LONGEST_NAME + 1];
            if (memcmp(joined + before, list, length) == 0 &&
                is_error_prefix(copy_start(joined, before, head))) {
                return true;
            }
        }
        list += length + (list[length] == '|');
    }
    return false;
}

int rank_velocity_name(const char *name) {
    phrase words;
    parse(name, &words);
    if (gamc_listed(velocities, words.joined)) {
        return 3;
    }
    if (has_word(&words, velocities) && is_plain(&words) && words.count <= 3 &&
        !is_error_of(words.joined, velocities) && rank_time_name(name) == 0) {
        return 2;
    }
    return gamc_listed("v|y|value|drv", words.joined);
}

bool may_name_correction(const char *name) {
    phrase words;
    parse(name, &words);
    return strcmp(words.joined, "vbary") == 0;
}

int rank_sigma_name(const char *name, const char *velocity_name) {
    phrase words;
    phrase velocity;
    parse(name, &words);
    parse(velocity_name, &velocity);
    /* The S-value is an index of activity. */
    if (strcmp(words.joined, "svalue") == 0 || has_word(&words, qualifiers)) {
        return 0;
    }
    if (is_error_of(words.joined, velocity.joined)) {
        return RANK_PAIRED_SIGMA;
    }
    if (is_error_of(words.joined, velocities) || is_error_of(words.joined, "v|y") ||
        (has_word(&words, velocities) && has_word(&words, error_words) && words.count <= 4)) {
        return RANK_ANY_VELOCITY;
    }
    return gamc_listed(error_words, words.joined) ? RANK_BARE_SIGMA : 0;
}

bool names_error_of(const char *name, const char *other) {
    phrase words;
    phrase of;
    parse(name, &words);
    parse(other, &of);
    return *of.joined && is_error_of(words.joined, of.joined);
}

int rank_instrument_name(const char *name) {
    phrase words;
    parse(name, &words);
    if (gamc_listed("instrument|instruments|inst|instr|ins|insname|instname|instrumentname|instid|"
                    "instrumentid|instrume|spectrograph|spectrometer",
                    words.joined)) {
        return 3;
    }
    if (gamc_listed("tel|telescope|telvec|dataset|observatory|facility", words.joined)) {
        return 2;
    }
    return gamc_listed("source|obs|set|setup|site|spec", words.joined) ? RANK_VAGUE_INSTRUMENT : 0;
}

bool is_usual_name(const char *name) {
    phrase words;
    parse(name, &words);
    /* Words with a space between may be a title, or two names, so they must fit as a whole. */
    const char *space = strchr(name, ' ');
    if (space && words.count > 1 && !strchr("-([", space[1])) {
        return gamc_listed(velocities, words.joined) || is_error_of(words.joined, velocities) ||
               gamc_listed("juliandate|julianday|modifiedjuliandate|obstime|obsdate|utdate|bjdtdb",
                           words.joined);
    }
    return rank_time_name(name) || rank_velocity_name(name) || rank_sigma_name(name, "") ||
           rank_instrument_name(name) > RANK_VAGUE_INSTRUMENT;
}

bool is_star_name(const char *name) {
    phrase words;
    parse(name, &words);
    if (gamc_listed("name|simbad|simbadname|mainid|sourceid|sourcename", words.joined) ||
        gamc_listed(star_words, words.joined) || gamc_listed(catalogues, words.joined)) {
        return true;
    }
    static const char *const endings[] = {"id", "name", "no", "num", "number", "catname"};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        const int stem = (int)strlen(words.joined) - (int)strlen(endings[i]);
        char head[LONGEST_NAME + 1];
        snprintf(head, sizeof head, "%.*s", stem, words.joined);
        if (stem > 0 && strcmp(words.joined + stem, endings[i]) == 0 &&
            (gamc_listed(star_words, head) || gamc_listed(catalogues, head))) {
            return true;
        }
    }
    return false;
}

bool is_star_designation(const char *cell) {
    char prefix[sizeof "kepler"] = "";
    const size_t length = strcspn(cell, " _+-0123456789");
    return length < sizeof prefix && gamc_listed(catalogues, memcpy(prefix, cell, length)) &&
           is_figure(cell[length + strspn(cell + length, " _+-")]);
}

bool is_condition_name(const char *name) {
    static const char conditions[] =
        "exptime|texp|exp|exposure|exposuretime|itime|inttime|duration|nexp|nobs|nspec|snr|sn|ston|"
        "signaltonoise|counts|cts|flux|airmass|seeing|moon|weather|humidity|temp|temperature|night|"
        "nights|nightid|date|year|month|season|run|observer|pi|prog|progid|program|programme|"
        "proposal|fwhm|bis|contrast|berv|drift|norders";
    phrase words;
    parse(name, &words);
    return gamc_listed(conditions, words.joined) || has_word(&words, conditions);
}

const char *passing_flags(const char *name) {
    phrase words;
    parse(name, &words);
    /* VizieR's flags and limits are "f_RV" and "l_RV". */
    const bool of_velocity = words.count == 2 && gamc_listed("f|l", words.words[0]) &&
                             gamc_listed(velocities, words.words[1]);
    /* "ccf_mask" names the lines that were used. */
    const bool mask = gamc_listed("mask|masked", words.joined) ||
                      (has_word(&words, "mask") && has_word(&words, velocities));
    if (has_word(&words, "good|isgood|ok|valid|use|keep|include|accept|accepted|pass|passed") ||
        strcmp(words.joined, "used") == 0) {
        return "true|t|yes|y|1|1.0";
    }
    if (has_word(&words, "qc|quality|qual")) {
        /* As a number it may be a grade, a pass or a sum of faults, so the commonest is good. */
        return has_word(&words, "flag|flags") ? "|0|0.0" : "true|t|yes|y";
    }
    if (of_velocity || mask ||
        has_word(&words, "flag|flags|flagged|rvflag|qflag|dq|bad|isbad|reject|rejected|outlier|"
                         "exclude|excluded|discard|discarded|omit|clipped")) {
        return "|0|0.0|false|f|no|n|-|--";
    }
    return NULL;
}

bool is_word_of_rejection(const char *cell) {
    return gamc_listed("bad|reject|rejected|fail|failed|outlier|invalid|discard|discarded|exclude|"
                       "excluded",
                       cell);
}

bool same_but_for_spelling(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " _-.");
        b += strspn(b, " _-.");
        if (*a == '\0' || gamc_lower(*a) != gamc_lower(*b)) {
            return *a == *b;
        }
    }
}

const char *time_scale_in(const char *text) {
    static const char *const scales[][2] = {{"tdb|bjdtdb|jdtdb", "TDB"},
                                            {"utc|bjdutc|hjdutc|jdutc|mjdutc", "UTC"},
                                            {"tt", "TT"},
                                            {"tai", "TAI"}};
    phrase words;
    parse_until(text, "", &words);
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++) {
        if (has_word(&words, scales[i][0])) {
            return scales[i][1];
        }
    }
    return NULL;
}

bool speed_unit_in(const char *text, int *power) {
    phrase words;
    parse_until(text, "", &words);
    *power = words.power;
    return words.has_speed_unit;
}

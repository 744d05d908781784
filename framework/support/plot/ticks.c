/* Ticks are 1, 2 or 5 times a power of ten apart, as close as their labels allow. Digits that all
 * labels would share go into the axis's title. */
#include "canvas.h"

#include <float.h>
#include <string.h>

/* A label's digits, before those that all labels share go into the title; and the pixels below
 * which an axis takes only the shorter ones. */
enum { LONGEST_LABEL = 5, SHORT_LABEL = 4, SHORT_AXIS = 150 };

static gamc_numeral power_of_ten(int power) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    gamc_numeral numeral = {"10"};
    const gamc_numeral digits = gamc_exact(power);
    char *end = numeral.text + 2;
    for (const char *digit = digits.text; *digit; digit++) {
        end = stpcpy(end, *digit == '-' ? "⁻" : raised[*digit - '0']);
    }
    return numeral;
}

static gamc_numeral with_prefix(const char *prefix, const char *digits) {
    gamc_numeral numeral;
    snprintf(numeral.text, sizeof numeral.text, "%s%.32s", prefix, digits);
    return numeral;
}

static gamc_numeral with_minus_sign(gamc_numeral numeral) {
    return numeral.text[0] == '-' ? with_prefix("−", numeral.text + 1) : numeral;
}

/* Where ticks are being placed. */
typedef struct ruler {
    const gamc_scale *scale;
    bool vertical, inside;
    double length; /* in pixels */
} ruler;

static void add_tick(const ruler *along, double value, gamc_numeral label, gamc_ticks *ticks) {
    const double overhang = 2.5; /* pixels: under half of the gap between joined plots */
    const double pixel = gamc_pixel(along->scale, value);
    const double width = gamc_text_width(label.text, GAMC_TICK_FONT_SIZE);
    const double room = fmin(fabs(pixel - along->scale->start), fabs(pixel - along->scale->end));
    const bool fits = (along->vertical ? GAMC_TICK_FONT_SIZE : width) / 2.0 <= room + overhang;
    if (ticks->count < GAMC_MOST_TICKS && (fits || !along->inside)) {
        ticks->pixels[ticks->count] = pixel;
        ticks->labels[ticks->count++] = label;
        ticks->widest = fmax(ticks->widest, width);
    }
}

/* The digits of the longest label, where the last has the weight 10^power. */
static int label_digits(double largest, int power) {
    const int before_point = largest >= 1.0 ? (int)log10(largest) + 1 : 1;
    return before_point + (power < 0 ? -power : 0);
}

/* Ticks `step` apart, which is a multiple of 10^power. */
static gamc_ticks linear_ticks(const ruler *along, double low, double high, double step,
                               int power) {
    gamc_ticks ticks = {0};
    const int longest = along->length < SHORT_AXIS ? SHORT_LABEL : LONGEST_LABEL;
    double offset = 0.0;
    const double nearest = fmin(fabs(low), fabs(high));
    if (!along->scale->logarithmic && label_digits(fmax(-low, high), power) > longest &&
        nearest > 20.0 * (high - low)) {
        const int shared = (int)ceil(log10(high - low));
        const double unit = pow(10.0, shared > power ? shared : power + 1);
        offset = copysign(floor(fmax(-low, high) / unit) * unit, low);
        ticks.offset =
            with_prefix(offset > 0.0 ? " − " : " + ", gamc_significant(fabs(offset), 15).text);
    }
    const double largest = fmax(fabs(low - offset), fabs(high - offset));
    int factor = 0;
    if (label_digits(largest, power) > (power < 0 ? SHORT_LABEL : longest)) {
        /* Thousands read best, but a small number is shortest as a whole one. */
        if (power >= 0) {
            factor = (power + 1) / 3 * 3;
        } else if (largest < 0.1) {
            factor = power;
        }
        if (factor != 0) {
            ticks.factor = power_of_ten(factor);
        }
    }
    const double first = ceil((low - offset) / step - 1e-6);
    for (int i = 0; i <= GAMC_MOST_TICKS && (first + i) * step <= high - offset + 1e-6 * step;
         i++) {
        const double value = (first + i) * step;
        const gamc_numeral label =
            gamc_fixed(value / pow(10.0, factor), power < factor ? factor - power : 0);
        add_tick(along, offset + value, with_minus_sign(label), &ticks);
    }
    return ticks;
}

/* At every `stride` powers of ten, or with a stride of 0 at 1, 2 and 5 times each. */
static gamc_ticks logarithmic_ticks(const ruler *along, int stride) {
    const gamc_scale *scale = along->scale;
    static const double multiples[] = {1.0, 2.0, 5.0};
    static const char *const prefixes[] = {"", "2×", "5×"};
    const int count = stride == 0 ? 3 : 1;
    gamc_ticks ticks = {0};
    const bool plain = scale->low > -4.0 && scale->high < 5.0;
    for (int power = (int)floor(scale->low); power <= scale->high; power++) {
        if (stride > 0 && power % stride != 0) {
            continue;
        }
        for (int i = 0; i < count; i++) {
            const double value = multiples[i] * pow(10.0, power);

            if (log10(value) >= scale->low && log10(value) <= scale->high) {
                add_tick(along, value,
                         plain ? gamc_significant(value, 1)
                               : with_prefix(prefixes[i], power_of_ten(power).text),
                         &ticks);
            }
        }
    }
    return ticks;
}

static bool is_roomy(const ruler *along, const gamc_ticks *ticks) {
    /* A long axis looks better with more air than the labels strictly need. */
    const double air = fmin(along->length / (along->vertical ? 9.0 : 14.0), 36.0);
    const double needed = (along->vertical ? GAMC_TICK_FONT_SIZE : ticks->widest) + fmax(air, 4.0);
    for (size_t i = 1; i < ticks->count; i++) {
        if (fabs(ticks->pixels[i] - ticks->pixels[i - 1]) < needed) {
            return false;
        }
    }
    return ticks->count < GAMC_MOST_TICKS;
}

/* The first and the last; or where 0 lies between, the furthest two that mirror each other. */
static gamc_ticks ends_of(gamc_ticks ticks) {
    size_t first = 0;
    size_t last = ticks.count - 1;
    for (size_t zero = 1; zero + 1 < ticks.count; zero++) {
        const char *label = ticks.labels[zero].text;
        if (label[strspn(label, "0.")] == '\0') {
            const size_t reach = zero < last - zero ? zero : last - zero;
            first = zero - reach;
            last = zero + reach;
        }
    }
    ticks.pixels[0] = ticks.pixels[first];
    ticks.labels[0] = ticks.labels[first];
    ticks.pixels[1] = ticks.pixels[last];
    ticks.labels[1] = ticks.labels[last];
    ticks.count = 2;
    return ticks;
}

gamc_ticks gamc_choose_ticks(const gamc_axis *axis, const gamc_scale *scale, bool vertical,
                             bool inside) {
    const ruler along = {scale, vertical, inside, fabs(scale->end - scale->start)};
    if (axis->bare) {
        return (gamc_ticks){0};
    }
    for (int stride = 0; scale->logarithmic && scale->high - scale->low > 0.8;
         stride += stride < 5 ? 1 : 5) {
        const gamc_ticks ticks = logarithmic_ticks(&along, stride);
        if (is_roomy(&along, &ticks)) {
            return ticks;
        }
    }
    static const int multiples[] = {1, 2, 5};
    const double low = scale->logarithmic ? pow(10.0, scale->low) : scale->low;
    const double high = scale->logarithmic ? pow(10.0, scale->high) : scale->high;
    int power = (int)floor(log10(fmax(high - low, DBL_MIN) / GAMC_MOST_TICKS));
    power = axis->whole && power < 0 ? 0 : power;
    /* One label gives no scale. Where it comes to that, the ends of a closer set serve. */
    gamc_ticks ends = {0};
    for (int i = 0;; i++) {
        const int last = power + i / 3;
        const double step = multiples[i % 3] * pow(10.0, last);
        if (step * (GAMC_MOST_TICKS - 1) < high - low) {
            continue;
        }
        const gamc_ticks ticks = linear_ticks(&along, low, high, step, last);
        if (is_roomy(&along, &ticks)) {
            return ticks.count < 2 && ends.count == 2 ? ends : ticks;
        }
        const gamc_ticks pair = ends_of(ticks);
        ends = is_roomy(&along, &pair) ? pair : ends;
    }
}

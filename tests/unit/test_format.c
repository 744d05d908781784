#include "support/results/summary.h"
#include "support/suite.h"

#include <gamc/sdk/format.h>

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CHECK_TEXT(numeral, expected)                                                              \
    CHECK(strcmp((numeral).text, expected) == 0, "got %s for %s", (numeral).text, expected)

static uint64_t next_bits(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return *state ^ *state >> 32;
}

static int count_digits(const char *text) {
    text += strspn(text, "-0.");
    size_t end = strcspn(text, "e");
    while (end > 0 && strchr("0.", text[end - 1])) {
        end--;
    }
    return (int)end - (memchr(text, '.', end) != NULL);
}

/* It reads back, one digit fewer does not, and libc's nearest of that length is no other. */
static bool is_shortest(double value) {
    char text[GAMC_NUMBER_TEXT_SIZE];
    char other[GAMC_NUMBER_TEXT_SIZE];
    const size_t length = gamc_format_number(value, text);
    const int digits = count_digits(text);
    bool right = length == strlen(text) && strtod(text, NULL) == value;
    if (digits > 1) {
        snprintf(other, sizeof other, "%.*e", digits - 2, value);
        right = right && strtod(other, NULL) != value;
    }
    snprintf(other, sizeof other, "%.*e", digits - 1, value);
    right = right && (strtod(other, NULL) != value || strtold(other, NULL) == strtold(text, NULL));
    return right || CHECK(false, "%a gave %s", value, text);
}

static void writes_familiar_numbers(void) {
    CHECK_TEXT(gamc_exact(0.1), "0.1");
    CHECK_TEXT(gamc_exact(100.0), "100");
    CHECK_TEXT(gamc_exact(-2450000.5), "-2450000.5");
    CHECK_TEXT(gamc_exact(0.1 + 0.2), "0.30000000000000004");
    CHECK_TEXT(gamc_exact(0.0001), "0.0001");
    CHECK_TEXT(gamc_exact(1.5e-7), "1.5e-07");
    CHECK_TEXT(gamc_exact(1e15), "1000000000000000");
    CHECK_TEXT(gamc_exact(1e23), "1e+23");
    CHECK_TEXT(gamc_exact(DBL_MAX), "1.7976931348623157e+308");
    CHECK_TEXT(gamc_exact(DBL_TRUE_MIN), "5e-324");
    CHECK_TEXT(gamc_exact(0.0), "0");
    CHECK_TEXT(gamc_exact(-0.0), "-0");
    CHECK_TEXT(gamc_exact(-NAN), "nan");
    CHECK_TEXT(gamc_exact(-INFINITY), "-inf");
}

static void is_shortest_around_every_power(void) {
    for (int power = -1073; power <= 1023; power++) {
        const double value = ldexp(1.0, power);
        REQUIRE(is_shortest(value) && is_shortest(nextafter(value, 0.0)) &&
                is_shortest(nextafter(value, INFINITY)));
    }
    for (int power = -322; power <= 308; power++) {
        const double value = strtod(TEXT("1e%d", power), NULL);
        REQUIRE(is_shortest(value) && is_shortest(nextafter(value, 0.0)) &&
                is_shortest(nextafter(value, INFINITY)));
    }
}

static void is_shortest_at_random(void) {
    uint64_t state = 1;
    for (int i = 0; i < 50000; i++) {
        const uint64_t bits = next_bits(&state);
        double any = 0.0;
        memcpy(&any, &bits, sizeof any);
        const double ordinary = ldexp((double)(bits | 1), (int)(next_bits(&state) % 130) - 120);
        const double brief = (double)(1 + bits % 100000) / 1000.0;
        REQUIRE((!isfinite(any) || is_shortest(any)) && is_shortest(ordinary) &&
                is_shortest(brief));
    }
}

static void rounds_to_an_uncertainty(void) {
    CHECK_TEXT(gamc_fixed(4.2307312, gamc_decimals_for(0.0000368)), "4.230731");
    CHECK_TEXT(gamc_fixed(0.0996, gamc_decimals_for(0.0996)), "0.100");
    CHECK_TEXT(gamc_fixed(13712.0, gamc_decimals_for(240.0)), "13710");
    CHECK_TEXT(gamc_fixed(-0.004, 2), "0.00");
    CHECK_TEXT(gamc_fixed(-3.0, -1), "0");
    CHECK_TEXT(gamc_fixed(1.03e-6, 8), "0.00000103");
    CHECK_TEXT(gamc_fixed(9.7e-7, 8), "0.00000097");
    CHECK_TEXT(gamc_fixed(1.2345e-20, 23), "1.234e-20");
    CHECK_TEXT(gamc_fixed(1.2346e30, -27), "1.235e+30");
    CHECK_TEXT(gamc_fixed(1e300, 2), "1e+300");
    CHECK_TEXT(gamc_significant(1234.0, 2), "1200");
    CHECK_TEXT(gamc_significant(0.01049, 3), "0.0105");
    CHECK_TEXT(gamc_significant(0.26, 0), "0.3");
    CHECK_TEXT(gamc_significant(0.1, 100), "0.10000000000000001");
}

static void a_wide_sd_rounds_no_quantile_away(void) {
    const gamc_summary wide = {.mean = 2100, .sd = 2400, .q05 = 3.3, .q50 = 1700, .q95 = 6800};
    CHECK_TEXT(gamc_cell_text(&wide, GAMC_CELL_Q05), "3.3");
    CHECK_TEXT(gamc_cell_text(&wide, GAMC_CELL_Q95), "6800");
    const gamc_summary negative = {.sd = 2400, .q05 = -6800, .q50 = -1700, .q95 = -0.0142};
    CHECK_TEXT(gamc_cell_text(&negative, GAMC_CELL_Q95), "-0.014");
    /* Most of the draws lie in one narrow mode. */
    const gamc_summary peaked = {.sd = 2400, .q05 = -0.52, .q50 = 3.31, .q95 = 6800};
    CHECK_TEXT(gamc_cell_text(&peaked, GAMC_CELL_Q05), "-0.5");
    CHECK_TEXT(gamc_cell_text(&peaked, GAMC_CELL_Q50), "3.3");
    /* Here the digits of a figure near zero would be noise. */
    const gamc_summary centred = {.mean = 0.004, .sd = 2, .q05 = -3.3, .q50 = 0.004, .q95 = 3.3};
    CHECK_TEXT(gamc_cell_text(&centred, GAMC_CELL_MEAN), "0.0");
    CHECK_TEXT(gamc_cell_text(&centred, GAMC_CELL_Q50), "0.0");
}

static double read_back(gamc_numeral numeral) {
    double value = NAN;
    CHECK(gamc_parse_number(numeral.text, &value), "%s is no number", numeral.text);
    return value;
}

static void rounding_errs_by_half_a_unit_at_most(void) {
    uint64_t state = 2;
    for (int i = 0; i < 20000; i++) {
        /* Runs of nines carry into another digit, and halves are ties. */
        const double starts[] = {(double)(next_bits(&state) >> 11) * 0x1p-53 * 9.0 + 1.0,
                                 10.0 - pow(10.0, -(double)(next_bits(&state) % 16)),
                                 (double)(next_bits(&state) % 9) + 1.5};
        const int span = i % 2 ? 12 : 280;
        const int power = (int)(next_bits(&state) % (uint64_t)(2 * span)) - span;
        const double value = (i % 4 < 2 ? 1.0 : -1.0) * starts[i % 3] * pow(10.0, power);
        const double slack = 4.0 * DBL_EPSILON * fabs(value);
        const int decimals = (int)(next_bits(&state) % 24) - 4 - power;
        const gamc_numeral fixed = gamc_fixed(value, decimals);
        CHECK(fabs(read_back(fixed) - value) <= 0.5 * pow(10.0, -decimals) + slack,
              "%.17g to %d places is %s", value, decimals, fixed.text);
        const int digits = 1 + (int)(next_bits(&state) % 15);
        const gamc_numeral brief = gamc_significant(value, digits);
        CHECK(fabs(read_back(brief) - value) <= 0.5 * pow(10.0, power + 1 - digits) + slack &&
                  count_digits(brief.text) <= digits,
              "%.17g to %d digits is %s", value, digits, brief.text);
        CHECK_NEAR(read_back(gamc_exact(value)), value, 0.0);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(writes_familiar_numbers),
                               TEST(is_shortest_around_every_power),
                               TEST(is_shortest_at_random),
                               TEST(rounds_to_an_uncertainty),
                               TEST(a_wide_sd_rounds_no_quantile_away),
                               TEST(rounding_errs_by_half_a_unit_at_most),
                               {0}};
    return run_suite(argc, argv, cases);
}

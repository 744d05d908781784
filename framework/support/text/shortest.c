/* The shortest decimal that reads back as a double c 2^q, by the method of R. Giulietti, "The
 * Schubfach way to render doubles" (2020).
 *
 * Take k so that the interval of reals that round to the double is between 10^k and 10^(k+1)
 * wide. It then holds at most one multiple of 10^(k+1), which is the answer if it is there, and at
 * least one multiple of 10^k, of which the nearest is taken. The paper scales by a table of 617
 * approximate powers of ten. Here the scaling is exact, and from 1e-11 to 1e16 it is one product.
 */
#include <gamc/sdk/format.h>

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

__extension__ typedef unsigned __int128 double_word;

enum {
    FRACTION_BITS = 52,
    LOWEST_EXPONENT = -1074,
    MOST_DIGITS = 17,
    WORD_POWER = 27, /* the highest power of five in 64 bits */
    MOST_WORDS = 15  /* for 2^56 5^324, and one to spare */
};

/* clang-format off */
static const uint64_t powers_of_five[WORD_POWER + 1] = {
    1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625,
    1220703125, 6103515625, 30517578125, 152587890625, 762939453125, 3814697265625, 19073486328125,
    95367431640625, 476837158203125, 2384185791015625, 11920928955078125, 59604644775390625,
    298023223876953125, 1490116119384765625, 7450580596923828125};
/* clang-format on */

/* The functions that scale round down, and then set the lowest bit if anything was lost. The
 * result compares with any even number as the exact value would. */

/* m 5^fives / 2^twos */
static uint64_t scale_up(uint64_t m, int fives, int twos) {
    uint64_t words[MOST_WORDS] = {m};
    int count = 1;
    for (; fives > 0; fives -= WORD_POWER) {
        const uint64_t factor = powers_of_five[fives < WORD_POWER ? fives : WORD_POWER];
        double_word carry = 0;
        for (int i = 0; i < count; i++, carry >>= 64) {
            carry += (double_word)words[i] * factor;
            words[i] = (uint64_t)carry;
        }
        words[count++] = (uint64_t)carry;
    }
    const double_word top = (double_word)words[twos / 64 + 1] << 64 | words[twos / 64];
    return (uint64_t)(top >> twos % 64) | (twos >= 64 || m << (63 - twos) << 1 != 0);
}

/* m 2^twos / 5^fives */
static uint64_t scale_down(uint64_t m, int fives, int twos) {
    uint64_t words[MOST_WORDS] = {0};
    const double_word top = (double_word)m << twos % 64;
    words[twos / 64] = (uint64_t)top;
    words[twos / 64 + 1] = (uint64_t)(top >> 64);
    bool lost = false;
    for (; fives > 0; fives -= WORD_POWER) {
        const uint64_t divisor = powers_of_five[fives < WORD_POWER ? fives : WORD_POWER];
        double_word rest = 0;
        for (int i = twos / 64 + 1; i >= 0; i--) {
            rest = rest << 64 | words[i];
            words[i] = (uint64_t)(rest / divisor);
            rest %= divisor;
        }
        lost |= rest != 0;
    }
    return words[0] | lost;
}

/* m 2^q / 10^k */
static inline uint64_t scale(uint64_t m, int q, int k) {
    if (k < -WORD_POWER) {
        return scale_up(m, -k, k - q);
    }
    if (k >= 0) {
        return scale_down(m, k, q - k);
    }
    const int twos = k - q + 1; /* from 0 to 63, as m is doubled */
    const double_word product = (double_word)(2 * m) * powers_of_five[-k];
    return (uint64_t)(product >> twos) | ((uint64_t)product << (63 - twos) << 1 != 0);
}

/* The digits, with any trailing zeros, whose last has the weight 10^exponent. */
static uint64_t shortest_digits(uint64_t bits, int *exponent) {
    const uint64_t hidden = UINT64_C(1) << FRACTION_BITS;
    const int biased = (int)(bits >> FRACTION_BITS);
    const uint64_t c = biased ? bits % hidden + hidden : bits;
    const int q = LOWEST_EXPONENT + (biased ? biased - 1 : 0);
    /* Below a power of two the next double is half as far away. */
    const bool lopsided = c == hidden && biased > 1;
    /* floor(log10(2^q)), or of three quarters of it, with the logarithms in units of 2^-22 */
    const int k = (q * 1262611 - (lopsided ? 524031 : 0)) >> 22;
    *exponent = k;

    /* In quarters of 10^k. The interval's ends round to the double only where c is even. */
    const uint64_t lower = scale(4 * c - 2 + lopsided, q, k) + c % 2;
    const uint64_t upper = scale(4 * c + 2, q, k) - c % 2;
    const uint64_t middle = scale(4 * c, q, k);

    const uint64_t units = middle / 4;
    const uint64_t tens = units / 10 * 10;
    if (lower <= 4 * tens) {
        return tens;
    }
    if (4 * (tens + 10) <= upper) {
        return tens + 10;
    }
    const bool nearer_above = middle + units % 2 > 4 * units + 2;
    return units + ((lower > 4 * units) | (nearer_above & (4 * units + 4 <= upper)));
}

/* Splits the number into halves, quarters and digits, in the lanes of one word. */
static inline void write_eight_digits(uint64_t number, char *text) {
    uint64_t word = number / 10000 | number % 10000 << 32;
    uint64_t high = (word * 10486 >> 20) & UINT64_C(0x0000007f0000007f); /* each / 100 */
    word = high | (word - 100 * high) << 16;
    high = (word * 103 >> 10) & UINT64_C(0x000f000f000f000f); /* each / 10 */
    word = (high | (word - 10 * high) << 8) + UINT64_C(0x3030303030303030);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    memcpy(text, &word, sizeof word);
}

static inline void write_digits(uint64_t digits, char *text) {
    const uint64_t block = 100000000;
    text[0] = (char)('0' + digits / block / block);
    write_eight_digits(digits / block % block, text + 1);
    write_eight_digits(digits % block, text + 9);
}

static char *drop_zeros(char *end) {
    while (end[-1] == '0') {
        end--;
    }
    return end - (end[-1] == '.');
}

static char *write_exponent(int exponent, char *end) {
    *end++ = 'e';
    *end++ = exponent < 0 ? '-' : '+';
    const int size = exponent < 0 ? -exponent : exponent;
    if (size >= 100) {
        *end++ = (char)('0' + size / 100);
    }
    *end++ = (char)('0' + size / 10 % 10);
    *end++ = (char)('0' + size % 10);
    return end;
}

/* Returns the end of the text. */
static char *write_positive(double value, char *text) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    int exponent = 0;
    uint64_t digits = shortest_digits(bits, &exponent);
    for (; digits < UINT64_C(10000000000000000); digits *= 10) {
        exponent--;
    }
    exponent += MOST_DIGITS - 1; /* now that of the first digit */

    if (exponent < 0 && exponent >= -4) {
        memset(text, '0', 8);
        text[1] = '.';
        write_digits(digits, text + 1 - exponent);
        return drop_zeros(text + 1 - exponent + MOST_DIGITS);
    }
    const bool plain = exponent >= 0 && exponent < MOST_DIGITS - 1;
    const int before_point = plain ? exponent + 1 : 1;
    write_digits(digits, text);
    memmove(text + before_point + 1, text + before_point, MOST_DIGITS - 1);
    text[before_point] = '.';
    char *end = drop_zeros(text + MOST_DIGITS + 1);
    return plain ? end : write_exponent(exponent, end);
}

size_t gamc_format_number(double value, char text[GAMC_NUMBER_TEXT_SIZE]) {
    if (isnan(value)) {
        return (size_t)(stpcpy(text, "nan") - text);
    }
    text[0] = '-';
    char *start = text + (signbit(value) != 0);
    char *end = NULL;
    if (value == 0.0 || isinf(value)) {
        end = stpcpy(start, value == 0.0 ? "0" : "inf");
    } else {
        end = write_positive(fabs(value), start);
    }
    *end = '\0';
    return (size_t)(end - text);
}

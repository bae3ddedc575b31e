/* The quick way to read the commonest numbers: perhaps a minus, digits, and perhaps a point with
 * more digits. */
#ifndef FH_PREDICATES_NUMBERS_PLAIN_DECIMAL_H
#define FH_PREDICATES_NUMBERS_PLAIN_DECIMAL_H

#include "base/inline.h"
#include "predicates/numbers/number.h"

#include <string.h>

/* Appends a run of digits to `value`, which may wrap, and returns its end. Eight bytes are taken at
 * a time while there are so many. */
FH_INLINE const char *fh_append_digits(uint64_t *value, const char *at, const char *end)
{
    static const uint32_t tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    while (end - at >= 8) {
        uint64_t bytes = 0;
        memcpy(&bytes, at, sizeof bytes);
        if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
            bytes = __builtin_bswap64(bytes);
        /* A digit becomes its value, and any other byte 10 or more. */
        bytes ^= 0x3030303030303030U;
        const uint64_t others = (bytes | (bytes + 0x7676767676767676U)) & 0x8080808080808080U;
        const int count = others ? __builtin_ctzll(others) / 8 : 8;
        if (count == 0)
            return at;
        /* The digits are joined in pairs, in fours, and as a whole. */
        bytes <<= 64 - 8 * count;
        bytes = (bytes * 10 + (bytes >> 8)) & 0x00ff00ff00ff00ffU;
        bytes = (bytes * 100 + (bytes >> 16)) & 0x0000ffff0000ffffU;
        *value = *value * tens[count] + (uint32_t)(bytes * 10000 + (bytes >> 32));
        at += count;
        if (count < 8)
            return at;
    }
    for (; at < end && *at >= '0' && *at <= '9'; at++)
        *value = 10 * *value + (uint64_t)(*at - '0');
    return at;
}

/* Returns the end of the plain decimal that starts the text. NULL if there is none, or it is too
 * long for a machine integer. `has_point` is set if it has one, and else left alone. */
FH_INLINE const char *fh_plain_decimal_read(fh_number *number, bool *has_point, const char *at,
                                            const char *end)
{
    enum { MOST_DIGITS = 19 };
    const bool negative = at < end && *at == '-';
    const char *start = at + negative;
    uint64_t value = 0;
    at = fh_append_digits(&value, start, end);
    const ptrdiff_t whole = at - start;
    ptrdiff_t places = 0;
    if (at < end && *at == '.') {
        start = at + 1;
        at = fh_append_digits(&value, start, end);
        places = at - start;
        if (places == 0)
            return NULL;
        *has_point = true;
    }
    if (whole == 0 || whole + places > MOST_DIGITS || value > INT64_MAX)
        return NULL;
    for (places = value ? places : 0; value % 10 == 0 && value != 0; places--)
        value /= 10;
    number->mantissa = negative ? -(int64_t)value : (int64_t)value;
    number->exponent = (int32_t)-places;
    number->form = FH_NUMBER_DECIMAL;
    return at;
}

#endif

/* Where the point, the zeros and the exponent go in the text of a decimal number. */
#ifndef FH_PREDICATES_NUMBERS_DECIMAL_LAYOUT_H
#define FH_PREDICATES_NUMBERS_DECIMAL_LAYOUT_H

#include <stdint.h>
#include <string.h>

/* As in snprintf(), `length` counts all that is put, and `text` keeps what fits in `size`. */
typedef struct fh_bounded_text {
    char *text;
    size_t size, length;
} fh_bounded_text;

static inline void fh_bounded_put(fh_bounded_text *out, const char *letters, long count)
{
    if (out->length < out->size) {
        const size_t room = out->size - out->length;
        memcpy(out->text + out->length, letters, (size_t)count < room ? (size_t)count : room);
    }
    out->length += (size_t)count;
}

/* Adds the terminator, and returns the length that the whole text needs. */
static inline size_t fh_bounded_finish(fh_bounded_text *out)
{
    if (out->size > 0)
        out->text[out->length < out->size ? out->length : out->size - 1] = '\0';
    return out->length;
}

/* The most digits of a 64-bit integer. */
enum { FH_INTEGER_DIGITS = 20 };

extern const uint64_t fh_powers_of_ten[FH_INTEGER_DIGITS];

/* From "00" to "99". */
extern const char fh_digit_pairs[];

/* Of the digits below. 1233 / 4096 is just below log10(2). */
static inline long fh_digit_count(uint64_t value)
{
    const long least = (64L - __builtin_clzll(value | 1)) * 1233 >> 12;
    return least + ((value | 1) >= fh_powers_of_ten[least]);
}

/* Writes the digits so that they stop at `end`, and returns their start. */
static inline char *fh_integer_digits(char *end, uint64_t value)
{
    for (; value >= 100; value /= 100)
        memcpy(end -= 2, fh_digit_pairs + 2 * (value % 100), 2);
    if (value >= 10)
        memcpy(end -= 2, fh_digit_pairs + 2 * value, 2);
    else
        *--end = (char)('0' + value);
    return end;
}

/* Puts the number 0.digits times 10^point. It is written without an exponent if `point` is from
 * `least` to `most`. For the digits 25, `least` -2 and `most` 3:
 *
 *     point    -3       -2       0      1     3     4
 *     text     2.5e-4   0.0025   0.25   2.5   250   2.5e3
 */
void fh_decimal_lay_out(fh_bounded_text *out, const char *digits, long count, long point,
                        long least, long most);

#endif

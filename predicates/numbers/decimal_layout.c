/* The one layout of decimals, for exact numbers and for rounded ones. */
#include "predicates/numbers/decimal_layout.h"

#include "predicates/numbers/int128.h"

static void put_zeros(fh_bounded_text *out, long count)
{
    for (long i = 0; i < count; i++)
        fh_bounded_put(out, "0", 1);
}

static void put_positional(fh_bounded_text *out, const char *digits, long count, long point)
{
    if (point <= 0) {
        fh_bounded_put(out, "0.", 2);
        put_zeros(out, -point);
        fh_bounded_put(out, digits, count);
    } else if (point >= count) {
        fh_bounded_put(out, digits, count);
        put_zeros(out, point - count);
    } else {
        fh_bounded_put(out, digits, point);
        fh_bounded_put(out, ".", 1);
        fh_bounded_put(out, digits + point, count - point);
    }
}

void fh_decimal_lay_out(fh_bounded_text *out, const char *digits, long count, long point,
                        long least, long most)
{
    if (point >= least && point <= most) {
        put_positional(out, digits, count, point);
        return;
    }
    put_positional(out, digits, count, 1);
    fh_bounded_put(out, "e-", point < 1 ? 2 : 1);
    char buffer[FH_INTEGER_DIGITS];
    const char *start = fh_integer_digits(buffer + sizeof buffer, fh_magnitude(point - 1));
    fh_bounded_put(out, start, buffer + sizeof buffer - start);
}

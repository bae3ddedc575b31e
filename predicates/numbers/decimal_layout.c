/* The one layout of decimals, for exact numbers and for rounded ones. */
#include "predicates/numbers/decimal_layout.h"

#include "predicates/numbers/int128.h"

const uint64_t fh_powers_of_ten[FH_INTEGER_DIGITS] = {1U,
                                                      10U,
                                                      100U,
                                                      1000U,
                                                      10000U,
                                                      100000U,
                                                      1000000U,
                                                      10000000U,
                                                      100000000U,
                                                      1000000000U,
                                                      10000000000U,
                                                      100000000000U,
                                                      1000000000000U,
                                                      10000000000000U,
                                                      100000000000000U,
                                                      1000000000000000U,
                                                      10000000000000000U,
                                                      100000000000000000U,
                                                      1000000000000000000U,
                                                      10000000000000000000U};

const char fh_digit_pairs[] = "0001020304050607080910111213141516171819"
                              "2021222324252627282930313233343536373839"
                              "4041424344454647484950515253545556575859"
                              "6061626364656667686970717273747576777879"
                              "8081828384858687888990919293949596979899";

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

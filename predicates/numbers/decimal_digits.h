/* Decimal text of a given number of significant digits, whatever the locale. */
#ifndef FH_PREDICATES_NUMBERS_DECIMAL_DIGITS_H
#define FH_PREDICATES_NUMBERS_DECIMAL_DIGITS_H

#include <gmp.h>
#include <mpfr.h>
#include <stdbool.h>

/* What a text needs beyond its digits, the terminator included. */
enum { FH_DIGITS_SPARE = 16 };

/* Enough bits to hold so many digits. */
static inline long fh_digits_to_bits(unsigned digits)
{
    return 1 + (long)digits * 3322 / 1000;
}

/* Writes a finite value as a JSON number, with an exponent if it is below 1e-6 or has more
 * places before the point than digits. `trim` drops trailing zeros. */
void fh_digits_format(char *text, mpfr_srcptr value, unsigned digits, mpfr_rnd_t rounding,
                      bool trim);

/* The same, trimmed, for a fraction that so many digits give exactly. Otherwise returns false and
 * writes nothing. */
bool fh_digits_format_exact(char *text, mpq_srcptr value, unsigned digits);

#endif

/* Rounds an MPFR number or a fraction to significant digits, and writes them. */
#include "predicates/numbers/decimal_digits.h"

#include "predicates/numbers/decimal_layout.h"

#include <stdlib.h>

enum { MOST_LEADING_ZEROS = 5 };

void fh_digits_format(char *text, mpfr_srcptr value, unsigned digits, mpfr_rnd_t rounding,
                      bool trim)
{
    if (mpfr_zero_p(value)) {
        memcpy(text, "0", 2);
        return;
    }
    mpfr_exp_t point = 0;
    char *signed_figures = mpfr_get_str(NULL, &point, 10, digits, value, rounding);
    const bool negative = *signed_figures == '-';
    const char *figures = signed_figures + negative;
    long count = digits;
    while (trim && figures[count - 1] == '0')
        count--;
    fh_bounded_text out = {text, (size_t)digits + FH_DIGITS_SPARE, 0};
    fh_bounded_put(&out, "-", negative);
    fh_decimal_lay_out(&out, figures, count, point, -MOST_LEADING_ZEROS, digits);
    (void)fh_bounded_finish(&out);
    mpfr_free_str(signed_figures);
}

bool fh_digits_format_exact(char *text, mpq_srcptr value, unsigned digits)
{
    mpfr_t near;
    mpfr_init2(near, fh_digits_to_bits(digits) + 8);
    mpfr_set_q(near, value, MPFR_RNDN);
    mpfr_exp_t exponent = 0;
    char *figures = mpfr_get_str(NULL, &exponent, 10, digits, near, MPFR_RNDN);
    const long shift = exponent - (long)digits;
    mpq_t written;
    mpq_init(written);
    mpz_set_str(mpq_numref(written), figures, 10);
    mpz_ui_pow_ui(mpq_denref(written), 10, (unsigned long)labs(shift));
    if (shift > 0) {
        mpz_mul(mpq_numref(written), mpq_numref(written), mpq_denref(written));
        mpz_set_ui(mpq_denref(written), 1);
    }
    mpq_canonicalize(written);
    const bool exact = mpq_equal(written, value) != 0;
    if (exact)
        fh_digits_format(text, near, digits, MPFR_RNDN, true);
    mpq_clear(written);
    mpfr_free_str(figures);
    mpfr_clear(near);
    return exact;
}

#include "predicates/numbers/decimal_digits.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LEADING_ZEROS = 6 };

static char *put(char *text, const char *figures, long count)
{
    memcpy(text, figures, (size_t)count);
    return text + count;
}

static char *pad(char *text, long count)
{
    memset(text, '0', (size_t)count);
    return text + count;
}

/* The value is 0.figures times 10^exponent. No text shows more than `digits` digits. */
static void lay_out(char *text, const char *figures, long count, long exponent, long digits)
{
    const bool plain = exponent > -MOST_LEADING_ZEROS && exponent <= digits;
    const long whole = plain ? exponent : 1;
    if (whole <= 0) {
        text = put(pad(put(text, "0.", 2), -whole), figures, count);
    } else if (whole >= count) {
        text = pad(put(text, figures, count), whole - count);
    } else {
        text = put(put(put(text, figures, whole), ".", 1), figures + whole, count - whole);
    }
    *text = '\0';
    if (!plain)
        (void)snprintf(text, FH_DIGITS_SPARE - 2, "e%d", (int)(exponent - 1));
}

void fh_digits_format(char *text, mpfr_srcptr value, unsigned digits, mpfr_rnd_t rounding,
                      bool trim)
{
    if (mpfr_zero_p(value)) {
        lay_out(text, "0", 1, 1, 1);
        return;
    }
    mpfr_exp_t exponent = 0;
    char *signed_figures = mpfr_get_str(NULL, &exponent, 10, digits, value, rounding);
    const char *figures = signed_figures;
    if (*figures == '-')
        *text++ = *figures++;
    long count = digits;
    while (trim && figures[count - 1] == '0')
        count--;
    lay_out(text, figures, count, exponent, digits);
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

/* Writes numbers and points for the verifier's messages. */
#include "verify/support/describe.h"

#include "predicates/numbers/number.h"

#include <stdio.h>
#include <string.h>

enum { MOST_DIGITS = 60, POINT_DIGITS = 12 };

ref_words fh_ref_describe_number(mpfr_srcptr value, size_t digits)
{
    char mantissa[MOST_DIGITS + 8];
    mpfr_exp_t exponent = 0;
    digits = FLINT_MIN(digits, MOST_DIGITS);
    mpfr_get_str(mantissa, &exponent, 10, digits, value, MPFR_RNDN);
    ref_words words, tidy;
    (void)snprintf(words.text, sizeof words.text, "%se%ld", mantissa, exponent - (long)digits);
    fh_number number = {0};
    if (!fh_number_parse(&number, words.text, strlen(words.text)) &&
        fh_number_format(tidy.text, sizeof tidy.text, &number) < MOST_DIGITS + 20)
        words = tidy;
    fh_number_clear(&number);
    return words;
}

ref_words fh_ref_describe_point(fh_point *point)
{
    MPFR_DECL_INIT(value, 64);
    ref_words words, coordinate[2];
    for (int axis = 0; axis < 2; axis++) {
        fh_point_approximate(value, point, axis);
        coordinate[axis] = fh_ref_describe_number(value, POINT_DIGITS);
    }
    (void)snprintf(words.text, sizeof words.text, "(%.90s, %.90s)", coordinate[0].text,
                   coordinate[1].text);
    return words;
}

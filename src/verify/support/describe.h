/* Numbers and points for messages, whatever their size and the locale. */
#ifndef FH_VERIFY_SUPPORT_DESCRIBE_H
#define FH_VERIFY_SUPPORT_DESCRIBE_H

#include "predicates/algebraic/point.h"

typedef struct ref_words {
    char text[200];
} ref_words;

/* To at most `digits` digits, of which 60 is the most. */
ref_words fh_ref_describe_number(mpfr_srcptr value, size_t digits);

/* As "(x, y)". */
ref_words fh_ref_describe_point(fh_point *point);

#endif

/* An exact input number in 16 bytes. Each value has one form only: decimal where it fits, else
 * binary, else big. So whatever is derived from the form depends on the value alone. */
#ifndef FH_PREDICATES_NUMBERS_NUMBER_H
#define FH_PREDICATES_NUMBERS_NUMBER_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { FH_NUMBER_DECIMAL, FH_NUMBER_BINARY, FH_NUMBER_BIG } fh_number_form;

/* Text may have this many significant digits (a fraction, in each part), and a decimal other than 0
 * may lie between 10 to plus and minus this power. A double needs at most 767 and 324. */
#define FH_NUMBER_LIMIT 20000

/* All zeros is the number 0. Only a big number owns memory, which comes from GMP's allocator. A
 * mantissa is no multiple of its base, and is not INT64_MIN. */
typedef struct fh_number {
    union {
        int64_t mantissa; /* times 10 or 2 to the exponent */
        mpq_ptr big;
    };
    int32_t exponent;
    fh_number_form form;
} fh_number;

/* Reads all of `text` as a decimal (2.5e-3) or a fraction (1/3), whatever the locale. Returns NULL,
 * or the cause as a phrase that can follow the quoted text, such as "is not a number"; the number
 * is then 0. */
const char *fh_number_parse(fh_number *number, const char *text, size_t length);

fh_number fh_number_from_double(double finite);
fh_number fh_number_from_mpq(mpq_srcptr value);
fh_number fh_number_copy(const fh_number *number);
void fh_number_clear(fh_number *number);

void fh_number_get_mpq(mpq_ptr value, const fh_number *number);

/* Rounded to nearest; infinite past the range of doubles. */
double fh_number_get_double(const fh_number *number);

int fh_number_compare(const fh_number *a, const fh_number *b);

/* Equal values have equal hashes for each `seed`. */
uint64_t fh_number_hash(const fh_number *number, uint64_t seed);

/* Writes the value exactly, as a decimal if it has one within the limit (0.25, 1.5e-200) and else
 * as p/q, in the manner of snprintf: returns the length that the whole text needs. */
size_t fh_number_format(char *text, size_t size, const fh_number *number);

#endif

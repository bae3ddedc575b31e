/* Coordinates as callers give them and get them back. */
#ifndef FH_QUERY_COORDINATES_H
#define FH_QUERY_COORDINATES_H

#include "base/context.h"
#include "base/memory.h"
#include "predicates/numbers/number.h"
#include "predicates/numbers/rational_vector.h"

/* `role` names the point in a message. The caller clears both numbers, which are 0 on failure. */
fh_status fh_coordinates_from_doubles(fh_context *context, fh_number point[2], const char *role,
                                      const double xy[2]);
fh_status fh_coordinates_from_text(fh_context *context, fh_number point[2], const char *role,
                                   const char *const xy[2]);
void fh_coordinates_clear(fh_number point[2]);

bool fh_coordinates_equal(const fh_number a[2], const fh_number b[2]);
bool fh_coordinates_are_zero(const fh_number point[2]);
void fh_coordinates_get_vector(fh_vector *vector, const fh_number point[2]);

/* Rounded to nearest, whatever the caller's rounding mode. */
void fh_coordinates_get(const fh_number point[2], double *x, double *y);

/* The nearest double, or the next one towards `outward` if that is on the wrong side. */
double fh_bound_get(const fh_number *bound, double outward);

/* A list of points as exact text. All zeros is an empty one. */
typedef struct fh_point_texts {
    FH_ARRAY(char) characters;
    FH_ARRAY(size_t) starts;
} fh_point_texts;

/* False when memory runs out. */
bool fh_point_texts_add(fh_point_texts *texts, const fh_number point[2]);
void fh_point_texts_get(const fh_point_texts *texts, size_t index, const char **x, const char **y);
void fh_point_texts_clear(fh_point_texts *texts);

#endif

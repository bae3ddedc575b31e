/* Computed numbers and algebraic points in a saved free space. They may be longer than any number
 * of the input. */
#ifndef FH_IO_SAVED_EXACT_POINT_H
#define FH_IO_SAVED_EXACT_POINT_H

#include "io/json/reader.h"
#include "io/stream/output.h"
#include "predicates/algebraic/point.h"

/* ["x", "y"], each a short decimal or else p/q. */
void fh_put_fractions(fh_output *out, mpq_srcptr x, mpq_srcptr y);

bool fh_json_expect_pair(fh_json *json, const fh_json_value *value);

/* Like fh_json_get_number(), without its limits. The caller clears the numbers, also on failure. */
bool fh_json_get_computed(fh_json *json, const fh_json_value *value, fh_number *number);
bool fh_json_get_computed_pair(fh_json *json, const fh_json_value *value, fh_number pair[2]);
bool fh_json_get_fractions(fh_json *json, const fh_json_value *value, mpq_ptr x, mpq_ptr y);

/* A JSON object. Give it a point from fh_point_simplify(), which also survives saving as it is. */
void fh_put_exact(fh_output *out, const fh_point *point);

/* Reads that object into an initialised point. If it is well formed but names no point, the reader
 * does not fail, and *cause says why; otherwise that is NULL. */
void fh_json_get_exact(fh_json *json, const fh_json_value *value, fh_point *point,
                       const char **cause);

#endif

/* The phrases of an explanation. Each call writes one thing to both the text and the JSON. */
#ifndef FH_EXPLAIN_SAY_H
#define FH_EXPLAIN_SAY_H

#include "explain/explanation.h"

static inline void fh_say(fh_inquiry *self, const char *text, const char *json)
{
    fh_put(&self->made->text, text);
    fh_put(&self->made->json, json);
}

void fh_say_index(fh_inquiry *self, size_t index);

/* In degrees in the text, and in radians in the JSON. */
void fh_say_angle(fh_inquiry *self, double angle);

/* (x, y), and ["x", "y"]. */
void fh_say_numbers(fh_inquiry *self, const fh_number xy[2]);

/* Rounded, and as expressions that SymPy reads. This simplifies the point. */
void fh_say_point(fh_inquiry *self, fh_point *point);

/* The same for constants with at most one root. */
void fh_say_duo(fh_inquiry *self, fh_duo point);

/* Rounded only. */
void fh_say_roughly(fh_inquiry *self, fh_duo point);

/* A site, or a wall: they are numbered as in fh_features_at(). */
void fh_say_feature(fh_inquiry *self, size_t feature);

/* The curves of edges, by sites as in fh_carrier; and the midline of parallel lines s0 s1, s2 s3.
 */
enum { FH_CARRIER_MIDLINE = FH_CARRIER_CONCHOID + 1 };

/* An integer polynomial in x and y that is 0 on the curve (equation.c). */
void fh_say_equation(fh_inquiry *self, const fh_carrier *curve);

#endif

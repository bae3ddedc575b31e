/* The phrases of an explanation. Each call writes one thing to both the text and the JSON. */
#ifndef FH_EXPLAIN_DESCRIBE_H
#define FH_EXPLAIN_DESCRIBE_H

#include "explain/explanation.h"

static inline void fh_describe(fh_explainer *self, const char *text, const char *json)
{
    fh_put(&self->made->text, text);
    fh_put(&self->made->json, json);
}

void fh_describe_index(fh_explainer *self, size_t index);

/* In degrees in the text, and in radians in the JSON. */
void fh_describe_angle(fh_explainer *self, double angle);

/* Two angles, as the members "from" and "to". */
void fh_describe_range(fh_explainer *self, double from, double to);

/* (x, y), and ["x", "y"]. */
void fh_describe_numbers(fh_explainer *self, const fh_number xy[2]);

/* Rounded, and as expressions that SymPy reads. This simplifies the point. */
void fh_describe_point(fh_explainer *self, fh_point *point);

/* The same for constants, and for a vertex of the free space. */
void fh_describe_xy(fh_explainer *self, fh_xy point);
void fh_describe_vertex(fh_explainer *self, size_t vertex);

/* Rounded only. */
void fh_describe_roughly(fh_explainer *self, fh_xy point);

/* A site, or a wall: they are numbered as in fh_features_at(). */
void fh_describe_feature(fh_explainer *self, size_t feature);

/* The curves of edges, by sites as in fh_carrier; and the midline of parallel lines s0 s1, s2 s3.
 */
enum { FH_CARRIER_MIDLINE = FH_CARRIER_CONCHOID + 1 };

/* An integer polynomial in x and y that is 0 on the curve (equation.c). */
void fh_describe_equation(fh_explainer *self, const fh_carrier *curve);

#endif

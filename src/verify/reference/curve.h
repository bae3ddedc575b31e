/* The curves that a boundary can lie on, each in one form however it arises. */
#ifndef FH_VERIFY_REFERENCE_CURVE_H
#define FH_VERIFY_REFERENCE_CURVE_H

#include "freespace/result/result.h"
#include "verify/reference/scene.h"

/* A *contact* names a curve by sites, as a carrier does, or with this kind names the site s0. */
enum { REF_CONTACT_SITE = FH_CARRIER_CONCHOID + 1 };

typedef enum {
    REF_LINE,     /* the line `first` */
    REF_OFFSET,   /* the line `first` moved right by the reach, where that is no rational line */
    REF_CIRCLE,   /* about the point `first` */
    REF_ELLIPSE,  /* of the lines `first` and `second` */
    REF_CONCHOID, /* of the line `first` and the point `second` */
    REF_SITE      /* the point `first` */
} ref_curve_kind;

/* All zeros is an initialised curve. */
typedef struct ref_curve {
    ref_curve_kind kind;
    ref_triple first, second;
    uint32_t site; /* one that is near: no part of the curve's identity */
} ref_curve;

void fh_ref_curve_clear(ref_curve *curve);

/* False if the contact gives no curve of its own: equal sites, parallel walls, a corner in line
 * with its wall. The curve must be as new. */
bool fh_ref_curve_set(ref_curve *curve, const ref_scene *scene, const fh_carrier *contact);

/* A total order; 0 for the same curve. */
int fh_ref_curve_compare(const ref_curve *a, const ref_curve *b);

static inline bool fh_ref_curve_is_straight(const ref_curve *curve)
{
    return curve->kind == REF_LINE || curve->kind == REF_OFFSET;
}

/* The coordinate that grows with the parameter of a straight curve. */
int fh_ref_curve_axis(const ref_curve *curve);

/* The direction of the ladder or radius in chart 0 or 1: the upper or the lower half of the unit
 * circle, counter-clockwise as t goes from -1 to 1. */
void fh_ref_chart_direction(ref_path *path, int chart);

/* A straight curve is one path over all t. The others are two, by the charts of their direction: a
 * circle then runs counter-clockwise and an ellipse clockwise. Not for a site. */
void fh_ref_curve_path(ref_path *path, const ref_scene *scene, const ref_curve *curve, int chart);

/* A term that is zero where the path is on the curve. For an offset it is also zero on the other
 * offset, for a conchoid at its corner, and for a site on one line through it. */
void fh_ref_curve_equation(ref_term *equation, const ref_scene *scene, const ref_curve *curve,
                           const ref_path *path);

/* A rational line on which a line, circle or site `other` meets the circle. */
void fh_ref_circle_cutter(ref_triple *line, const ref_curve *circle, const ref_curve *other);

#endif

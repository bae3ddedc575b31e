/* Sites and circle points in double-doubles, in the terrain's coordinates. They settle the near
 * ties that doubles leave, such as those of a terrain that was itself computed in doubles. */
#ifndef FH_PREDICATES_CARRIERS_CIRCLE_LINE_PRECISE_H
#define FH_PREDICATES_CARRIERS_CIRCLE_LINE_PRECISE_H

#include "predicates/carriers/circle_line.h"
#include "predicates/enclosures/double_double.h"

/* Says nothing at extreme scales, or where the line of a circle point is all but tangent. */
typedef struct fh_precise_point {
    fh_double_double x, y;
} fh_precise_point;

fh_precise_point fh_precise_of_site(const fh_sites *sites, size_t site);
fh_precise_point fh_precise_circle_point(const fh_sites *sites, const fh_circle_point *point);

fh_precise_point fh_precise_less(fh_precise_point a, fh_precise_point b);

/* start + times step. */
fh_precise_point fh_precise_move(fh_precise_point start, fh_double_double times,
                                 fh_precise_point step);

/* The sign of a - b, or 0 if it is in doubt. */
int fh_precise_compare(fh_double_double a, fh_double_double b);

/* As fh_circle_point_order(), for points of the circle about `centre`, or 0 if it is in doubt. */
int fh_precise_order(const fh_precise_point *centre, const fh_precise_point *a,
                     const fh_precise_point *b);

#endif

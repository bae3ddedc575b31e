/* An exact point as double-doubles, which is the quick way to round it to doubles. */
#ifndef FH_PREDICATES_ALGEBRAIC_POINT_DOUBLE_DOUBLE_H
#define FH_PREDICATES_ALGEBRAIC_POINT_DOUBLE_DOUBLE_H

#include "predicates/algebraic/point.h"
#include "predicates/enclosures/double_double.h"

/* Says nothing at extreme scales, or if the parameter is too close to another root. */
void fh_double_double_from_point(fh_double_double xy[2], const fh_point *point);

#endif

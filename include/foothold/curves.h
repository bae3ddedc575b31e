/* The curves that the middle of a ladder traces, on their own. A ladder is a segment of twice the
 * reach. With one end on a wall and a corner in its other half, its middle traces a conchoid; with
 * its ends on two walls, an ellipse. */
#ifndef FOOTHOLD_CURVES_H
#define FOOTHOLD_CURVES_H

#include <foothold/context.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The relevant parts of one such curve, exactly. Immutable, so any number of threads may read it.
 */
typedef struct fh_curve fh_curve;

/* The conchoid of a corner and a wall. A corner is x, y, and a wall x, y, x, y of two different
 * points. A double means its exact binary value; a text means what is typed, as a decimal or as
 * p/q. The reach is positive. The caller owns *curve, which is NULL on failure. */
FH_API fh_status fh_curve_conchoid(fh_context *context, const double corner[2],
                                   const double wall[4], double reach, fh_curve **curve);
FH_API fh_status fh_curve_conchoid_text(fh_context *context, const char *const corner[2],
                                        const char *const wall[4], const char *reach,
                                        fh_curve **curve);

/* The ellipse of two walls, with arguments and ownership as for fh_curve_conchoid(). */
FH_API fh_status fh_curve_ellipse(fh_context *context, const double first[4],
                                  const double second[4], double reach, fh_curve **curve);
FH_API fh_status fh_curve_ellipse_text(fh_context *context, const char *const first[4],
                                       const char *const second[4], const char *reach,
                                       fh_curve **curve);

/* Releases the curve. Accepts NULL. */
FH_API void fh_curve_free(fh_curve *curve);

/* A part is reported as the simplest thing it is: parallel walls give segments, perpendicular ones
 * arcs of a circle, a corner in line with its wall a segment, and a ladder that cannot move a
 * point. The first four values are those of fh_edge_kind. */
typedef enum fh_part_kind {
    FH_PART_SEGMENT = 0,
    FH_PART_CIRCLE = 1,
    FH_PART_ELLIPSE = 2,
    FH_PART_CONCHOID = 3,
    FH_PART_POINT = 4
} fh_part_kind;

/* How many parts the curve has, from 0 to 4. Parts are maximal and disjoint, except that two
 * branches of a conchoid may meet at the corner. They do not depend on the order of a wall's ends,
 * or of the walls. */
FH_API size_t fh_curve_part_count(const fh_curve *curve);

/* What a part is. Here and below, `part` must be below the count. */
FH_API fh_part_kind fh_curve_part_kind(const fh_curve *curve, size_t part);

/* Nonzero if the part is a point, or a whole circle or ellipse. */
FH_API int fh_curve_part_is_closed(const fh_curve *curve, size_t part);

/* The point at `share` of a part, from 0 at its start to 1 at its end. Equal steps of the share are
 * equal steps along a segment, of the eccentric angle counter-clockwise on a circle or an ellipse,
 * and of the ladder's end along the wall, turning clockwise, on a conchoid. Each coordinate is
 * right to one unit in its last place, but may be given as 0 if it is below 1e-17 of the reach. */
FH_API fh_status fh_curve_point(fh_context *context, const fh_curve *curve, size_t part,
                                double share, double *x, double *y);

/* The bytes that a number of so many significant digits needs, and the most digits. */
#define FH_DIGITS_SIZE(digits) ((size_t)(digits) + 16)
#define FH_MOST_POINT_DIGITS 1000000

/* As fh_curve_point(), to any number of significant digits, written to buffers of
 * FH_DIGITS_SIZE(digits). A coordinate is right to one unit in its last digit, but may be given as
 * 0 if it is below 10^-digits of the reach. Trailing zeros are dropped. */
FH_API fh_status fh_curve_point_text(fh_context *context, const fh_curve *curve, size_t part,
                                     const char *share, unsigned digits, char *x, char *y);

/* A polyline from the part's start to its end: no point of either is farther than `tolerance` from
 * the other. *xy holds x, y, x, y, ... of *count points, at least two; the caller releases it with
 * fh_polyline_free(). A tolerance that doubles cannot honour, below about 1e-13 of the reach or of
 * the coordinates, gives FH_ERROR_LIMIT. On failure *xy is NULL. */
FH_API fh_status fh_curve_flatten(fh_context *context, const fh_curve *curve, size_t part,
                                  double tolerance, double **xy, size_t *count);

/* Releases the points of a polyline. Accepts NULL. */
FH_API void fh_polyline_free(double *xy);

#ifdef __cplusplus
}
#endif
#endif

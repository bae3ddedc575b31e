/* A set of exact points with the approximations that filters work on, and its predicates. */
#ifndef FH_PREDICATES_SITES_SITES_H
#define FH_PREDICATES_SITES_SITES_H

#include "base/context.h"
#include "base/decision_counts.h"
#include "base/recording.h"
#include "predicates/numbers/number.h"

#include <math.h>

/* The *frame* is the plane moved by -origin and divided by the unit (for a terrain, the reach). */
typedef struct fh_sites {
    size_t count;
    fh_number *exact; /* x, y, x, y, ... */
    double *xy;       /* in the frame, within fh_site_error() of the truth, and finite */
    double slack;     /* see fh_site_error() */
    mpq_t origin_x, origin_y, unit_squared;
    fh_number unit_squared_number;

    /* NULL, or each coordinate as (exact - origin) * grid_scale: an integer below 2^60 in size. */
    int64_t *grid;
    mpq_t grid_scale;
    bool narrow_grid;              /* there is one, and its coordinates are below 2^29 in size */
    uint64_t grid_unit_squared[2]; /* on the grid, as numerator and denominator; 0 if too long */

    /* One over the unit is inverse_unit * 2^inverse_unit_exponent, rounded. */
    double inverse_unit;
    long inverse_unit_exponent;

    /* NULL after fh_sites_adopt(). The order is that of the leaves of a k-d tree, and splits[i] is
     * the node that parts site i - 1 from site i: twice its depth, plus its axis. The sites before
     * it are less on that axis than those after it, or equal there and less on the other. */
    uint16_t *splits;
} fh_sites;

/* Frame coordinates are clamped to this size, and then say nothing. */
#define FH_FRAME_LIMIT 0x1p100

/* Bounds the error of both frame coordinates of a site. */
static inline double fh_site_error(const fh_sites *sites, size_t site)
{
    const double size = fabs(sites->xy[2 * site]) + fabs(sites->xy[2 * site + 1]);
    return size < FH_FRAME_LIMIT ? 0x1p-50 * size + sites->slack : INFINITY;
}

/* Bounds the error of one frame coordinate that is not clamped. */
static inline double fh_coordinate_error(const fh_sites *sites, double coordinate)
{
    return 0x1p-50 * fabs(coordinate) + sites->slack;
}

/* Whether two frame coordinates prove the order of the exact ones. Clamping keeps order. */
static inline bool fh_surely_apart(const fh_sites *sites, double a, double b)
{
    return fabs(b - a) > fh_coordinate_error(sites, a) + fh_coordinate_error(sites, b);
}

/* The sign of a - b for one coordinate, given in the frame and exactly. */
static inline int fh_order_coordinates(const fh_sites *sites, double a, const fh_number *exact_a,
                                       double b, const fh_number *exact_b)
{
    if (fh_surely_apart(sites, a, b))
        return a < b ? -1 : 1;
    return fh_number_compare(exact_a, exact_b);
}

/* The exact order of two points on `axis`, then on the other, from both forms of each. */
static inline int fh_order_points(const fh_sites *sites, const double a[2],
                                  const fh_number exact_a[2], const double b[2],
                                  const fh_number exact_b[2], size_t axis)
{
    int order = 0;
    for (size_t i = 0; i < 2 && order == 0; i++, axis ^= 1)
        order = fh_order_coordinates(sites, a[axis], &exact_a[axis], b[axis], &exact_b[axis]);
    return order;
}

/* The sign of a - b for the x (axis 0) or the y of two sites. */
int fh_sites_compare_axis(const fh_sites *sites, size_t a, size_t b, size_t axis);

/* By x, then y. An antenna always runs forward in this order, so that its pieces line up. */
bool fh_site_precedes(const fh_sites *sites, uint32_t a, uint32_t b);

/* The most sites of a set, so that the halves of a triangulation's edges have 32-bit indices. */
#define FH_MOST_SITES 700000000U

/* Takes over `exact` (2 * count numbers from fh_allocate), also on failure. Drops repeats and puts
 * the sites in a spatial order; order, origin and approximations depend on the set alone. The
 * origin is central, whatever the outliers. If `rank` is not NULL, rank[i] receives the site that
 * input point i became. If `unit_squared` is NULL, the unit is about the spread of the points.
 * Afterwards fh_sites_clear() is due, also on failure; it is safe on all zeros too. */
fh_status fh_sites_build(fh_context *context, fh_sites *sites, fh_number *exact, size_t count,
                         mpq_srcptr unit_squared, uint32_t *rank);

/* The same, but leaves `exact` as it is, and to its owner. */
fh_status fh_sites_build_copy(fh_context *context, fh_sites *sites, fh_number *exact, size_t count,
                              mpq_srcptr unit_squared);

/* As fh_sites_build(), for points that keep their order and number, as in a saved file. */
fh_status fh_sites_adopt(fh_context *context, fh_sites *sites, fh_number *exact, size_t count,
                         mpq_srcptr unit_squared);

void fh_sites_clear(fh_sites *sites);

/* The least x and y in the frame, then the greatest, of the sites from `begin` up to `end`. */
void fh_sites_box(double corners[4], const fh_sites *sites, size_t begin, size_t end);

/* Of a subtree of at least two sites, the first site of its second half. */
size_t fh_sites_first_split(const fh_sites *sites, size_t begin, size_t end);

void fh_site_get_mpq(mpq_ptr x, mpq_ptr y, const fh_sites *sites, size_t site);

/* An exact displacement over the unit: each coordinate within 2^-51 of itself plus 2^-1000, or
 * clamped to FH_FRAME_LIMIT. */
void fh_frame_vector(double vector[2], const fh_sites *sites, mpq_srcptr dx, mpq_srcptr dy);

/* An exact point in the frame, with the same error. */
void fh_frame_point(double xy[2], const fh_sites *sites, mpq_srcptr x, mpq_srcptr y);

/* Exact signs, by a filter, by integers or by GMP. In the float build, plain doubles. */
#define fh_sites_cross FH_BUILD_NAME(fh_sites_cross)
#define fh_sites_dot FH_BUILD_NAME(fh_sites_dot)
#define fh_sites_distance FH_BUILD_NAME(fh_sites_distance)

/* The signs of (b - a) x (d - c) and (b - a) . (d - c). */
int fh_sites_cross(const fh_sites *sites, uint32_t a, uint32_t b, uint32_t c, uint32_t d,
                   fh_decisions *decisions);
int fh_sites_dot(const fh_sites *sites, uint32_t a, uint32_t b, uint32_t c, uint32_t d,
                 fh_decisions *decisions);

/* The sign of |a - b|^2 - times * unit^2. */
int fh_sites_distance(const fh_sites *sites, uint32_t a, uint32_t b, unsigned times,
                      fh_decisions *decisions);

/* +1 if c is left of the line from a to b. */
static inline int fh_sites_orientation(const fh_sites *sites, uint32_t a, uint32_t b, uint32_t c,
                                       fh_decisions *decisions)
{
    return fh_sites_cross(sites, a, b, a, c, decisions);
}

#endif

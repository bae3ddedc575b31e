/* Exact predicates on circle points: the points where a line meets the circle of radius one unit
 * about a site. Such points end the circular arcs of the boundary, in section 4 of the paper. The
 * predicates run in machine integers where the sites have a coarse enough grid, and else in GMP. */
#ifndef FH_PREDICATES_CARRIERS_CIRCLE_LINE_H
#define FH_PREDICATES_CARRIERS_CIRCLE_LINE_H

#include "predicates/algebraic/point.h"
#include "predicates/numbers/int128.h"
#include "predicates/sites/sites.h"

/* A line meets the circle in two points, which `side` tells apart.
 *
 *                 .---.
 *          -1   /       \   +1
 *       -------o---------o------->  line
 *              |    + centre
 *               \       /
 *                 '---'
 */
typedef enum {
    FH_LINE_CHORD,    /* from site a to site b */
    FH_LINE_BISECTOR, /* between the centre and site a, with the centre on its left */
    FH_LINE_AXIS      /* from the centre towards increasing x */
} fh_line_kind;

/* The sites named lie within two units of the centre; unused ones are the centre. */
typedef struct fh_circle_point {
    uint32_t centre, a, b;
    uint8_t line;
    int8_t side; /* +1 for the later of the two points along the line, -1 for the earlier */
} fh_circle_point;

enum { FH_CIRCLE_KERNEL_REGISTERS = 13 };

/* Scratch for the predicates. Each thread needs its own. */
typedef struct fh_circle_kernel {
    const fh_sites *sites;
    fh_decisions *decisions;
    int64_t stretch, radius_squared; /* on the stretched grid; 0 if that is too fine */
    mpz_t registers[FH_CIRCLE_KERNEL_REGISTERS];

    /* Off that grid, the sites of one predicate are multiplied by scale = 2^twos 5^fives rest,
     * which makes integers of them, and of the radius squared. */
    long twos, fives;
    mpz_t rest, scale;
} fh_circle_kernel;

void fh_circle_kernel_init(fh_circle_kernel *kernel, const fh_sites *sites,
                           fh_decisions *decisions);
void fh_circle_kernel_clear(fh_circle_kernel *kernel);

/* The predicates of sites.h, for sites within four units of each other. On a coarse grid, where
 * ties abound, they go straight to integers. */

static inline int64_t fh_circle_kernel_step(const fh_circle_kernel *kernel, size_t from, size_t to,
                                            size_t axis)
{
    return kernel->sites->grid[2 * to + axis] - kernel->sites->grid[2 * from + axis];
}

/* The sign of (a - apex) x (b - apex). */
static inline int fh_circle_kernel_orientation(const fh_circle_kernel *kernel, uint32_t apex,
                                               uint32_t a, uint32_t b)
{
    if (FH_FLOAT || !kernel->stretch)
        return fh_sites_orientation(kernel->sites, apex, a, b, kernel->decisions);
    fh_count_decision(kernel->decisions, FH_DECISION_ORIENTATION, FH_BY_INTEGERS);
    return FH_SIGN(
        fh_circle_kernel_step(kernel, apex, a, 0) * fh_circle_kernel_step(kernel, apex, b, 1) -
        fh_circle_kernel_step(kernel, apex, a, 1) * fh_circle_kernel_step(kernel, apex, b, 0));
}

static inline int fh_circle_kernel_dot(const fh_circle_kernel *kernel, uint32_t a, uint32_t b,
                                       uint32_t c, uint32_t d)
{
    if (FH_FLOAT || !kernel->stretch)
        return fh_sites_dot(kernel->sites, a, b, c, d, kernel->decisions);
    fh_count_decision(kernel->decisions, FH_DECISION_ORIENTATION, FH_BY_INTEGERS);
    return FH_SIGN(fh_circle_kernel_step(kernel, a, b, 0) * fh_circle_kernel_step(kernel, c, d, 0) +
                   fh_circle_kernel_step(kernel, a, b, 1) * fh_circle_kernel_step(kernel, c, d, 1));
}

static inline int fh_circle_kernel_distance(const fh_circle_kernel *kernel, uint32_t a, uint32_t b,
                                            unsigned times)
{
    if (FH_FLOAT || !kernel->stretch)
        return fh_sites_distance(kernel->sites, a, b, times, kernel->decisions);
    fh_count_decision(kernel->decisions, FH_DECISION_DISTANCE, FH_BY_INTEGERS);
    const int64_t x = fh_circle_kernel_step(kernel, a, b, 0) * kernel->stretch;
    const int64_t y = fh_circle_kernel_step(kernel, a, b, 1) * kernel->stretch;
    return FH_SIGN(x * x + y * y - times * kernel->radius_squared);
}

/* +1 if the line crosses the circle, 0 if it touches, -1 if it misses. Unless it misses,
 * `direction` receives the unit vector from the centre to the point, within 2^-48. */
int fh_circle_point_find(fh_circle_kernel *kernel, const fh_circle_point *point,
                         double direction[2]);

/* +1 if the point is left of the line of `other`, which has the same centre. */
int fh_circle_point_side(fh_circle_kernel *kernel, const fh_circle_point *point,
                         const fh_circle_point *other);

/* For two points of one circle that are less than a radius apart: -1 if `a` comes first
 * counter-clockwise. At any distance, the result is 0 exactly if they are the same point. */
int fh_circle_point_order(fh_circle_kernel *kernel, const fh_circle_point *a,
                          const fh_circle_point *b);

/* Whether points of two circles are the same point. The centres are within four units. */
bool fh_circle_points_coincide(fh_circle_kernel *kernel, const fh_circle_point *a,
                               const fh_circle_point *b);

/* The point in the terrain's coordinates; the centre if there is no such point. */
void fh_circle_point_exact(fh_point *exact, const fh_sites *sites, const fh_circle_point *point);

#endif

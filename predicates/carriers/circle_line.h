/* Exact predicates on cuts: the points where a line meets the circle of radius one unit about a
 * site. They run in machine integers where the sites have a coarse enough grid, and else in GMP. */
#ifndef FH_PREDICATES_CARRIERS_CIRCLE_LINE_H
#define FH_PREDICATES_CARRIERS_CIRCLE_LINE_H

#include "predicates/algebraic/point.h"
#include "predicates/numbers/int128.h"
#include "predicates/sites/sites.h"

typedef enum {
    FH_LINE_CHORD,    /* from site a to site b */
    FH_LINE_BISECTOR, /* between the centre and site a, with the centre on its left */
    FH_LINE_AXIS      /* from the centre towards increasing x */
} fh_line_kind;

/* The sites named lie within two units of the centre; unused ones are the centre. */
typedef struct fh_cut {
    uint32_t centre, a, b;
    uint8_t line;
    int8_t side; /* +1 for the later of the two points along the line, -1 for the earlier */
} fh_cut;

enum { FH_CUT_REGISTERS = 13 };

/* One a thread. */
typedef struct fh_cutter {
    const fh_sites *sites;
    fh_tally *tally;
    int64_t stretch, radius_squared; /* on the stretched grid; 0 if that is too fine */
    mpq_t registers[FH_CUT_REGISTERS];
} fh_cutter;

void fh_cutter_init(fh_cutter *cutter, const fh_sites *sites, fh_tally *tally);
void fh_cutter_clear(fh_cutter *cutter);

/* The predicates of sites.h, for sites within four units of each other. On a coarse grid, where
 * ties abound, they go straight to integers. */

static inline int64_t fh_cutter_step(const fh_cutter *cutter, size_t from, size_t to, size_t axis)
{
    return cutter->sites->grid[2 * to + axis] - cutter->sites->grid[2 * from + axis];
}

/* The sign of (a - apex) x (b - apex). */
static inline int fh_cutter_turn(const fh_cutter *cutter, uint32_t apex, uint32_t a, uint32_t b)
{
    if (FH_FLOAT || !cutter->stretch)
        return fh_sites_orientation(cutter->sites, apex, a, b, cutter->tally);
    fh_tally_count(cutter->tally, FH_TALLY_ORIENTATION, FH_BY_INTEGERS);
    return FH_SIGN(fh_cutter_step(cutter, apex, a, 0) * fh_cutter_step(cutter, apex, b, 1) -
                   fh_cutter_step(cutter, apex, a, 1) * fh_cutter_step(cutter, apex, b, 0));
}

static inline int fh_cutter_dot(const fh_cutter *cutter, uint32_t a, uint32_t b, uint32_t c,
                                uint32_t d)
{
    if (FH_FLOAT || !cutter->stretch)
        return fh_sites_dot(cutter->sites, a, b, c, d, cutter->tally);
    fh_tally_count(cutter->tally, FH_TALLY_ORIENTATION, FH_BY_INTEGERS);
    return FH_SIGN(fh_cutter_step(cutter, a, b, 0) * fh_cutter_step(cutter, c, d, 0) +
                   fh_cutter_step(cutter, a, b, 1) * fh_cutter_step(cutter, c, d, 1));
}

static inline int fh_cutter_distance(const fh_cutter *cutter, uint32_t a, uint32_t b,
                                     unsigned times)
{
    if (FH_FLOAT || !cutter->stretch)
        return fh_sites_distance(cutter->sites, a, b, times, cutter->tally);
    fh_tally_count(cutter->tally, FH_TALLY_DISTANCE, FH_BY_INTEGERS);
    const int64_t x = fh_cutter_step(cutter, a, b, 0) * cutter->stretch;
    const int64_t y = fh_cutter_step(cutter, a, b, 1) * cutter->stretch;
    return FH_SIGN(x * x + y * y - times * cutter->radius_squared);
}

/* +1 if the line crosses the circle, 0 if it touches, -1 if it misses. Unless it misses,
 * `direction` receives the unit vector from the centre to the cut, within 2^-48. */
int fh_cut_find(fh_cutter *cutter, const fh_cut *cut, double direction[2]);

/* +1 if the cut is left of the line of `other`, which has the same centre. */
int fh_cut_side(fh_cutter *cutter, const fh_cut *cut, const fh_cut *other);

/* For two cuts of one circle that are less than a radius apart: -1 if `a` comes first
 * counter-clockwise. At any distance, the result is 0 exactly if they are the same point. */
int fh_cut_order(fh_cutter *cutter, const fh_cut *a, const fh_cut *b);

/* Whether cuts of two circles are the same point. The centres are within four units. */
bool fh_cuts_coincide(fh_cutter *cutter, const fh_cut *a, const fh_cut *b);

/* The cut in the terrain's coordinates; the centre if there is no such cut. */
void fh_cut_point(fh_point *point, const fh_sites *sites, const fh_cut *cut);

#endif

/* Most vertices among walls lie where an offset meets the circle of its corner: one reach from that
 * corner, along the wall's normal. On a grid they are written down at once, without a polynomial.
 */
#include "freespace/result/event_simple.h"

#include "predicates/algebraic/point_simplify.h"

#include <flint/ulong_extras.h>

/* The corner, and the step that has the point on its right. Returns false for any other event. The
 * general path has the squared length of this very step, times `stretch`, for its radicand. */
static bool is_along_normal(uint32_t *corner, int64_t step[2], fmpz_t stretch,
                            const fh_canonical_terrain *canonical, const fh_event *event)
{
    const fh_root_name *name = &event->root;
    const bool offset_end = event->carrier.kind == FH_WALL_CARRIER_OFFSET &&
                            name->predicate.kind == FH_WALL_NOTHING &&
                            (name->low == 0 || name->low == 1);
    if (!canonical->sites.grid || !(offset_end || (event->carrier.kind == FH_WALL_CARRIER_CIRCLE &&
                                                   name->predicate.kind == FH_WALL_TILT)))
        return false;
    const uint32_t *ends = offset_end ? event->carrier.site : name->predicate.site;
    for (size_t axis = 0; axis < 2; axis++)
        step[axis] = canonical->sites.grid[2 * (size_t)ends[1] + axis] -
                     canonical->sites.grid[2 * (size_t)ends[0] + axis];
    *corner = event->carrier.site[offset_end && name->low == 1];
    if (offset_end) {
        fh_grid_stretch(stretch, &canonical->sites, canonical->reach);
        return true;
    }
    /* u is at right angles to the step, so this product is far from 0. */
    const double t = event->near;
    const double right =
        event->carrier.chart * ((1 - t * t) * (double)step[1] - 2 * t * (double)step[0]);
    const int64_t common = (int64_t)n_gcd((ulong)llabs(step[0]), (ulong)llabs(step[1]));
    for (size_t axis = 0; axis < 2; axis++)
        step[axis] /= right > 0 ? common : -common;
    return true;
}

static void place_along_normal(fh_point *point, const fh_canonical_terrain *canonical,
                               size_t corner, const int64_t step[2], const fmpz_t stretch)
{
    mpq_t value;
    fmpq xy[2];
    fmpz normal[2] = {0, 0};
    mpq_init(value);
    for (size_t axis = 0; axis < 2; axis++) {
        fmpq_init(&xy[axis]);
        fh_number_get_mpq(value, &canonical->sites.exact[2 * corner + axis]);
        fmpq_set_mpq(&xy[axis], value);
        fmpz_mul_si(&normal[axis], stretch, axis ? -step[0] : step[1]);
    }
    fh_point_set_fmpq(point, &xy[0], &xy[1]);
    fmpz *square = fmpq_numref(point->radicand);
    fmpz_fmma(square, &normal[0], &normal[0], &normal[1], &normal[1]);
    fmpq_set_mpq(&xy[0], canonical->reach);
    fmpq_div_fmpz(&xy[0], &xy[0], square);
    fmpq_mul_fmpz(point->shift_x, &xy[0], &normal[0]);
    fmpq_mul_fmpz(point->shift_y, &xy[0], &normal[1]);
    for (size_t axis = 0; axis < 2; axis++) {
        fmpq_clear(&xy[axis]);
        fmpz_clear(&normal[axis]);
    }
    mpq_clear(value);
}

void fh_event_simple_point(fh_point *point, const fh_canonical_terrain *canonical,
                           const fh_event *event)
{
    uint32_t corner = 0;
    int64_t step[2];
    fmpz_t stretch;
    fmpz_init_set_ui(stretch, 1);
    if (is_along_normal(&corner, step, stretch, canonical, event))
        place_along_normal(point, canonical, corner, step, stretch);
    else
        fh_event_point(point, canonical, event);
    fmpz_clear(stretch);
    fh_point_simplify(point);
}

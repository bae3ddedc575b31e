/* Sorts the ends of segments into sweep order, and constructs crossings as exact rationals. */
#include "overlay/event_points.h"

#include "base/sort.h"
#include "predicates/sites/rational_point.h"

#include <string.h>

int fh_sweep_compare(const fh_number a[2], const double a_rounded[2], const fh_number b[2],
                     const double b_rounded[2])
{
    /* Rounding keeps the order, so doubles that differ settle it with no error bound. */
    for (int axis = 0; axis < 2; axis++) {
        if (a_rounded[axis] != b_rounded[axis])
            return a_rounded[axis] < b_rounded[axis] ? -1 : 1;
        const int order = fh_number_compare(&a[axis], &b[axis]);
        if (order)
            return order;
    }
    return 0;
}

typedef struct {
    const fh_number *xy;
    double *rounded;
} point_list;

static bool point_precedes(void *data, uint32_t a, uint32_t b)
{
    const point_list *list = data;
    const size_t i = 2 * (size_t)a, j = 2 * (size_t)b;
    return fh_sweep_compare(&list->xy[i], &list->rounded[i], &list->xy[j], &list->rounded[j]) < 0;
}

/* Copies the distinct points, in sweep order, to `exact` and `rounded`. */
static bool copy_in_order(const fh_number *xy, size_t count, fh_number *exact, double *rounded,
                          uint32_t *rank, size_t *distinct)
{
    point_list list = {xy, fh_allocate(2 * count, sizeof(double))};
    uint32_t *order = fh_allocate(count, sizeof *order);
    bool sorted = list.rounded && order;
    for (size_t i = 0; sorted && i < count; i++) {
        order[i] = (uint32_t)i;
        list.rounded[2 * i] = fh_number_get_double(&xy[2 * i]);
        list.rounded[2 * i + 1] = fh_number_get_double(&xy[2 * i + 1]);
    }
    sorted = sorted && fh_sort_indices(order, count, point_precedes, &list);
    size_t kept = 0;
    for (size_t i = 0; sorted && i < count; i++) {
        if (i == 0 || point_precedes(&list, order[i - 1], order[i])) {
            for (size_t axis = 0; axis < 2; axis++) {
                exact[2 * kept + axis] = fh_number_copy(&xy[2 * (size_t)order[i] + axis]);
                rounded[2 * kept + axis] = list.rounded[2 * (size_t)order[i] + axis];
            }
            kept++;
        }
        rank[order[i]] = (uint32_t)(kept - 1);
    }
    *distinct = kept;
    fh_free(order);
    fh_free(list.rounded);
    return sorted;
}

fh_status fh_event_points_build(fh_context *context, fh_event_points *points, const fh_number *xy,
                                size_t count, mpq_srcptr unit_squared, uint32_t *rank)
{
    fh_number *exact = fh_allocate(2 * count, sizeof *exact);
    double *rounded = fh_allocate(2 * count, sizeof *rounded);
    size_t distinct = 0;
    if (!exact || !rounded || !copy_in_order(xy, count, exact, rounded, rank, &distinct)) {
        fh_free(exact);
        fh_free(rounded);
        return fh_out_of_memory(context);
    }
    *points = (fh_event_points){.rounded = rounded};
    const fh_status status = fh_sites_adopt(context, &points->sites, exact, distinct, unit_squared);
    if (status)
        fh_event_points_clear(points);
    return status;
}

fh_status fh_event_points_absorb_crossings(fh_context *context, fh_event_points *points,
                                           uint32_t *rank)
{
    const size_t count = fh_event_points_count(points);
    fh_number *borrowed = fh_allocate(2 * count, sizeof *borrowed);
    if (!borrowed)
        return fh_out_of_memory(context);
    for (size_t i = 0; i < count; i++)
        memcpy(&borrowed[2 * i], fh_event_point_xy(points, i), 2 * sizeof *borrowed);
    fh_event_points all;
    const fh_status status =
        fh_event_points_build(context, &all, borrowed, count, points->sites.unit_squared, rank);
    fh_free(borrowed);
    if (!status) {
        fh_event_points_clear(points);
        *points = all;
    }
    return status;
}

void fh_event_points_clear(fh_event_points *points)
{
    for (size_t i = 0; i < points->crossings.count; i++)
        fh_number_clear(&points->crossings.items[i]);
    fh_free(points->crossings.items);
    fh_free(points->rounded);
    fh_sites_clear(&points->sites);
}

void fh_crossing_init(fh_crossing *crossing, const fh_sites *sites, uint32_t a, uint32_t b,
                      uint32_t c, uint32_t d)
{
    fh_vector ends[4];
    const uint32_t site[4] = {a, b, c, d};
    for (int i = 0; i < 4; i++) {
        fh_vector_init(&ends[i]);
        fh_site_get_mpq(ends[i].xy[0], ends[i].xy[1], sites, site[i]);
    }
    fh_vector *at = &ends[0];
    fh_vector_crossing(at, &ends[0], &ends[1], &ends[2], &ends[3]);
    for (int axis = 0; axis < 2; axis++) {
        crossing->xy[axis] = fh_number_from_mpq(at->xy[axis]);
        crossing->rounded[axis] = fh_number_get_double(&crossing->xy[axis]);
    }
    fh_frame_point(crossing->frame, sites, at->xy[0], at->xy[1]);
    for (int i = 0; i < 4; i++)
        fh_vector_clear(&ends[i]);
}

void fh_crossing_clear(fh_crossing *crossing)
{
    fh_number_clear(&crossing->xy[0]);
    fh_number_clear(&crossing->xy[1]);
}

int fh_crossing_side(const fh_crossing *crossing, const fh_sites *sites, uint32_t a, uint32_t b)
{
    return fh_sites_side_of_point(sites, a, b, crossing->xy, crossing->frame);
}

/* Snap rounding. A cell of the grid is hot if it holds the end of a segment or a crossing, and each
 * segment is bent through the centres of the hot cells that it meets. A cell owns its left and
 * lower sides. */
#include "io/features/noding.h"

#include "predicates/numbers/int128.h"

#include <stdlib.h>

enum { SEGMENTS_BETWEEN_REPORTS = 1024 };

/* In steps of the grid: at most 2^53 in size. */
typedef struct {
    int64_t x, y;
} cell;

typedef FH_ARRAY(cell) cell_list;

static int compare_cells(const void *first, const void *second)
{
    const cell *a = first;
    const cell *b = second;
    return a->x != b->x ? FH_SIGN(a->x - b->x) : FH_SIGN(a->y - b->y);
}

static int64_t nearest_step(const fh_number *coordinate, double step)
{
    mpq_t steps;
    mpq_t unit;
    mpq_inits(steps, unit, NULL);
    fh_number_get_mpq(steps, coordinate);
    mpq_set_d(unit, step);
    mpq_div(steps, steps, unit);
    mpq_set_ui(unit, 1, 2);
    mpq_add(steps, steps, unit);
    mpz_fdiv_q(mpq_numref(unit), mpq_numref(steps), mpq_denref(steps));
    const int64_t nearest = mpz_get_si(mpq_numref(unit));
    mpq_clears(steps, unit, NULL);
    return nearest;
}

/* Sorted, without repeats. */
static bool find_hot_cells(cell_list *hot, const fh_segment_soup *soup, const double step[2])
{
    const size_t count = soup->overlay.junctions.count;
    hot->items = fh_allocate(count, sizeof *hot->items);
    if (!hot->items)
        return false;
    for (size_t i = 0; i < count; i++) {
        const fh_number *xy =
            fh_event_point_xy(&soup->points, soup->overlay.junctions.items[i].point);
        hot->items[i] = (cell){nearest_step(&xy[0], step[0]), nearest_step(&xy[1], step[1])};
    }
    qsort(hot->items, count, sizeof(cell), compare_cells);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || compare_cells(&hot->items[i], &hot->items[hot->count - 1]) != 0)
            hot->items[hot->count++] = hot->items[i];
    return true;
}

/* For a cell whose x is between those of the ends. */
static bool meets(cell from, cell to, cell at)
{
    if ((at.y < from.y && at.y < to.y) || (at.y > from.y && at.y > to.y))
        return false;
    const int64_t dx = to.x - from.x;
    const int64_t dy = to.y - from.y;
    const fh_int128 side = 2 * ((fh_int128)dx * (at.y - from.y) - (fh_int128)dy * (at.x - from.x));
    const fh_int128 corner = llabs(dx) + llabs(dy);
    return (side < corner && -side < corner) || side == dx - dy;
}

static size_t first_in_column(const cell_list *hot, int64_t x)
{
    size_t low = 0;
    for (size_t high = hot->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (hot->items[middle].x < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* `route` is scratch. Mirrored so that the segment runs up and to the right, its cells sort in the
 * order in which it meets them. */
static bool bend(fh_segment_soup *bent, const fh_segment *segment, const cell ends[2],
                 const cell_list *hot, cell_list *route, const double step[2])
{
    const cell mirror = {ends[0].x <= ends[1].x ? 1 : -1, ends[0].y <= ends[1].y ? 1 : -1};
    const size_t end = first_in_column(hot, ends[mirror.x > 0].x + 1);
    route->count = 0;
    for (size_t i = first_in_column(hot, ends[mirror.x < 0].x); i < end; i++) {
        const cell at = hot->items[i];
        if (meets(ends[0], ends[1], at) &&
            !FH_PUSH(*route, (cell){at.x * mirror.x, at.y * mirror.y}))
            return false;
    }
    if (route->count > 1)
        qsort(route->items, route->count, sizeof(cell), compare_cells);
    for (size_t i = 0; i < route->count; i++) {
        const double xy[2] = {(double)(route->items[i].x * mirror.x) * step[0],
                              (double)(route->items[i].y * mirror.y) * step[1]};
        if (!fh_soup_add(bent, xy, i > 0, segment))
            return false;
    }
    return true;
}

static fh_status bend_all(fh_context *context, fh_segment_soup *bent, const fh_segment_soup *soup,
                          const double step[2])
{
    cell_list hot = {0};
    cell_list route = {0};
    fh_status status = find_hot_cells(&hot, soup, step) ? FH_OK : fh_out_of_memory(context);
    for (size_t i = 0; i < soup->segments.count && status == FH_OK; i++) {
        const fh_segment *segment = &soup->segments.items[i];
        cell ends[2];
        for (int end = 0; end < 2; end++) {
            const double *xy = &soup->xy.items[2 * (size_t)(end ? segment->to : segment->from)];
            ends[end] = (cell){(int64_t)(xy[0] / step[0]), (int64_t)(xy[1] / step[1])};
        }
        if (!bend(bent, segment, ends, &hot, &route, step))
            status = fh_out_of_memory(context);
        else if (i % SEGMENTS_BETWEEN_REPORTS == 0)
            status = fh_progress(context, "snapping", i, soup->segments.count);
    }
    fh_free(hot.items);
    fh_free(route.items);
    return status;
}

fh_status fh_soup_snap(fh_context *context, fh_segment_soup *soup, const double step[2])
{
    for (size_t i = 0; i < soup->xy.count; i++)
        soup->xy.items[i] = round(soup->xy.items[i] / step[i % 2]) * step[i % 2];
    fh_status status = fh_soup_node(context, soup);
    fh_segment_soup bent = {0};
    if (status == FH_OK)
        status = bend_all(context, &bent, soup, step);
    fh_soup_clear(soup);
    *soup = bent;
    return status == FH_OK ? fh_soup_node(context, soup) : status;
}

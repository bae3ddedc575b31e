/* Finds three sectors that cover the circle: from the end of one, go as far as a second allows,
 * and then a third. */
#include "query/cover.h"

#include <math.h>
#include <stdlib.h>

/* Half the angle of a point's sector, or negative if it has none. */
static double half_width(const double xy[2], double margin)
{
    const double distance = hypot(xy[0], xy[1]);
    if (distance <= -margin)
        return FH_FULL_TURN;
    return distance < margin ? -1 : acos(margin / distance) + FH_COVER_SLACK;
}

bool fh_sectors_add(fh_sectors *sectors, const double a[2], const double b[2], double margin,
                    uint32_t item)
{
    const double *const ends[2] = {a, b};
    double start = INFINITY;
    double end = -INFINITY;
    double first = 0;
    for (int i = 0; i < (a == b ? 1 : 2); i++) {
        const double half = half_width(ends[i], margin);
        double middle = atan2(ends[i][1], ends[i][0]);
        if (i == 0)
            first = middle;
        middle = first + remainder(middle - first, FH_FULL_TURN);
        if (half >= 0) {
            start = fmin(start, middle - half);
            end = fmax(end, middle + half);
        }
    }
    if (start > end)
        return true;
    const double shift = FH_FULL_TURN * floor(start / FH_FULL_TURN);
    return FH_PUSH(*sectors, (fh_sector){start - shift, end - shift, item, 0});
}

static int by_start(const void *left, const void *right)
{
    const fh_sector *a = left;
    const fh_sector *b = right;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->item > b->item) - (a->item < b->item);
}

void fh_sectors_prepare(fh_sectors *sectors)
{
    fh_sector *all = sectors->items;
    if (sectors->count > 1)
        qsort(all, sectors->count, sizeof *all, by_start);
    for (uint32_t i = 0, furthest = 0; i < sectors->count; i++) {
        furthest = all[i].end > all[furthest].end ? i : furthest;
        all[i].furthest = furthest;
    }
}

/* How far the sector leads on from an angle in any turn. */
static double carry(const fh_sector *sector, double angle)
{
    return fmax(angle, sector->end + FH_FULL_TURN * floor((angle - sector->start) / FH_FULL_TURN));
}

/* The sector that leads furthest started in the angle's own turn, or in the one before. */
static const fh_sector *best_from(const fh_sectors *sectors, double angle)
{
    const fh_sector *all = sectors->items;
    const double within = angle - FH_FULL_TURN * floor(angle / FH_FULL_TURN);
    size_t started = 0;
    for (size_t beyond = sectors->count; started < beyond;) {
        const size_t middle = (started + beyond) / 2;
        if (all[middle].start <= within)
            started = middle + 1;
        else
            beyond = middle;
    }
    const fh_sector *earlier = &all[all[sectors->count - 1].furthest];
    const fh_sector *own = started ? &all[all[started - 1].furthest] : earlier;
    return own->end >= earlier->end - FH_FULL_TURN && started ? own : earlier;
}

bool fh_sectors_complete(const fh_sector *first, const fh_sectors *second, const fh_sectors *third,
                         uint32_t items[2])
{
    if (second->count == 0 || third->count == 0)
        return false;
    double angle = first->end;
    for (int i = 0; i < 2; i++) {
        /* The slack makes up for the rounding in which the two calls may differ. */
        const fh_sector *best = best_from(i ? third : second, angle);
        angle = carry(best, angle + FH_COVER_SLACK / 4);
        items[i] = best->item;
    }
    return angle >= first->start + FH_FULL_TURN;
}

bool fh_sectors_cover(const fh_sector *a, const fh_sector *b, const fh_sector *c)
{
    return fmax(carry(c, carry(b, a->end)), carry(b, carry(c, a->end))) >= a->start + FH_FULL_TURN;
}

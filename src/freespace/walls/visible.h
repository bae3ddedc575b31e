/* The features near a site or a wall, and those of them that its carriers can meet first.
 *
 * The contact is on the edge of a carrier's disk or half-disk, which is convex. If any terrain lies
 * in that, the segment to it from the contact does too. So only what is *visible* from the contact
 * counts: not what lies behind its own walls, and not a solid wall that faces away from it. */
#ifndef FH_FREESPACE_WALLS_VISIBLE_H
#define FH_FREESPACE_WALLS_VISIBLE_H

#include "freespace/walls/tracer.h"

#define fh_find_roots FH_BUILD_NAME(fh_find_roots)
#define fh_split_chord FH_BUILD_NAME(fh_split_chord)
#define fh_site_line_of FH_BUILD_NAME(fh_site_line_of)
#define fh_exact_sides FH_BUILD_NAME(fh_exact_sides)
#define fh_is_hidden FH_BUILD_NAME(fh_is_hidden)
#define fh_may_span FH_BUILD_NAME(fh_may_span)
#define fh_look_from_site FH_BUILD_NAME(fh_look_from_site)
#define fh_look_from_wall FH_BUILD_NAME(fh_look_from_wall)

/* Makes `a` the origin, and starts the features afresh with the roots within `radius` of the
 * segment from a to b. */
void fh_find_roots(fh_tracer *tracer, uint32_t a, uint32_t b, double radius);

/* The segment between two sites. A step's error is at least 2^-52 of its size, so 64 times that is
 * ample for the filters' rounding. */
FH_INLINE fh_feature fh_feature_between(const fh_tracer *tracer, uint32_t a, uint32_t b)
{
    const fh_rounded_step from = fh_step_between(tracer->precise, tracer->origin, a);
    const fh_rounded_step to = fh_step_between(tracer->precise, tracer->origin, b);
    const double error = FH_FLOAT
                             ? 0x1p-46 * (fabs(from.x) + fabs(from.y) + fabs(to.x) + fabs(to.y))
                             : 64 * (from.error + to.error);
    return (fh_feature){a,          b,          FH_NONE,       .ax = from.x, .ay = from.y,
                        .bx = to.x, .by = to.y, .error = error};
}

void fh_split_chord(fh_feature halves[2], const fh_tracer *tracer, const fh_feature *chord);

fh_site_line fh_site_line_of(const fh_tracer *tracer, uint32_t from, uint32_t to);

/* With FH_LEFT and FH_RIGHT, which are strict: where a feature may have a corner. */
enum { FH_ON_LINE = 4 };

static inline unsigned fh_side_of_sign(int orientation)
{
    if (orientation == 0)
        return FH_ON_LINE;
    return orientation > 0 ? FH_LEFT : FH_RIGHT;
}

/* The later stage of the call below. */
unsigned fh_exact_sides(fh_tracer *tracer, const fh_site_line *line, const fh_feature *feature);

/* The sides of a line that a feature may be on. They are exact for a wall, a foothold, and a run
 * with a hull; FH_ON_LINE is then exact too, unless both other bits are set. */
FH_INLINE unsigned fh_feature_sides(fh_tracer *tracer, const fh_site_line *line,
                                    const fh_feature *feature)
{
    const double a = line->dx * (feature->ay - line->y) - line->dy * (feature->ax - line->x);
    const double b = line->dx * (feature->by - line->y) - line->dy * (feature->bx - line->x);
    const double bound = line->weight * (line->error + feature->error) + 0x1p-1000;
    if (!(fabs(a) > bound && fabs(b) > bound))
        return fh_exact_sides(tracer, line, feature);
    return (a > 0 ? FH_LEFT : FH_RIGHT) | (b > 0 ? FH_LEFT : FH_RIGHT);
}

/* Of a point from a feature's segment. Rounding moves the nearest point along the segment, by a few
 * roundings of the coordinates. */
static inline double fh_squared_distance_to(const fh_feature *feature, double x, double y)
{
    const double dx = feature->bx - feature->ax, dy = feature->by - feature->ay;
    const double px = x - feature->ax, py = y - feature->ay;
    const double along = px * dx + py * dy, length = dx * dx + dy * dy;
    const double part = along <= 0 ? 0 : along >= length ? 1 : along / length;
    return (px - part * dx) * (px - part * dx) + (py - part * dy) * (py - part * dy);
}

/* Whether a point is surely left of a wall. Each of the two vectors from it is off by less than
 * `error` over 32. */
static inline bool fh_is_behind(const fh_feature *wall, double x, double y, double error)
{
    const double ax = wall->ax - x, ay = wall->ay - y, bx = wall->bx - x, by = wall->by - y;
    return ax * by - ay * bx >
           error * (fabs(ax) + fabs(ay) + fabs(bx) + fabs(by) + error) + 0x1p-1000;
}

/* These set the contact, and make the shortlists the features that are visible from it. The site is
 * the origin. A wall is seen from its right, or from both sides. */
void fh_look_from_site(fh_tracer *tracer);
void fh_look_from_wall(fh_tracer *tracer, uint32_t a, uint32_t b, bool both_sides);

/* Whether no carrier on the contact needs the feature. */
bool fh_is_hidden(fh_tracer *tracer, const fh_feature *feature);

/* Whether the feature may come within `most` of the contact, and may go `least` from it. */
bool fh_may_span(const fh_tracer *tracer, const fh_feature *feature, double least, double most);

#endif

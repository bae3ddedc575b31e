/* Which carriers there are: the reach curves of Section 5.2 of the paper, and the ladder's
 * 2-contact tracings of Section 5.3.1. We list them from pairs of nearby features, where the paper
 * traces the free space of the ladder.
 *
 * A site owns its circle, its conchoids, and the gaps to later corners. A wall owns itself, its
 * offsets, and its ellipses with longer walls. */
#include "freespace/walls/carriers.h"

#include "freespace/walls/blockers.h"
#include "freespace/walls/isolated.h"
#include "freespace/walls/partners.h"
#include "freespace/walls/subdivide.h"
#include "freespace/walls/visible.h"

static int orientation(fh_tracer *tracer, uint32_t a, uint32_t b, uint32_t c)
{
    return fh_precise_orientation(tracer->precise, a, b, c, &tracer->sweep.decisions);
}

static int dot_sign(fh_tracer *tracer, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    return fh_sites_dot(tracer->sweep.sites, a, b, c, d, &tracer->sweep.decisions);
}

/* A ladder that rests on two contacts points from the hull of the back one's sites to that of the
 * front one's. Traces the charts that this allows, if any two sites are more than sqrt(times)
 * reaches apart. */
static void trace_ladder(fh_tracer *tracer, fh_wall_carrier carrier, unsigned sides, unsigned times)
{
    const fh_sites *sites = tracer->sweep.sites;
    const int backs = carrier.kind == FH_WALL_CARRIER_ELLIPSE ? 2 : 1;
    bool long_enough = false;
    for (int i = 0; i < 2 * backs && !long_enough; i++)
        long_enough = fh_sites_distance(sites, carrier.site[i % 2], carrier.site[2 + i / 2], times,
                                        &tracer->sweep.decisions) > 0;
    sides = long_enough ? fh_unblocked_sides(tracer, &carrier, sides) : 0;
    for (carrier.chart = -1; sides && carrier.chart <= 1; carrier.chart += 2) {
        bool possible = false;
        for (int i = 0; i < 2 * backs && !possible; i++)
            possible = fh_sites_compare_axis(sites, carrier.site[i % 2], carrier.site[2 + i / 2],
                                             0) == carrier.chart;
        if (possible)
            fh_trace_wall_carrier(tracer, &carrier, sides);
    }
}

/* The sides of the line from a to b that a corner on it leaves open. */
static unsigned open_sides(fh_tracer *tracer, uint32_t a, uint32_t b, uint32_t corner)
{
    const fh_cone cone = tracer->cones[corner];
    if (cone.first == FH_NONE)
        return 0;
    unsigned sides = FH_LEFT | FH_RIGHT;
    for (int i = 0; i < 2 && cone.first != corner; i++) {
        const uint32_t far = i ? cone.last : cone.first;
        const int side = orientation(tracer, a, b, far);
        if (side == 0 && dot_sign(tracer, corner, far, corner, corner == a ? b : a) > 0)
            return 0;
        sides &= side > 0 ? FH_RIGHT : side < 0 ? FH_LEFT : sides;
    }
    return sides;
}

static void trace_gap(fh_tracer *tracer, uint32_t a, uint32_t b)
{
    unsigned sides = open_sides(tracer, a, b, b);
    if (sides)
        sides &= open_sides(tracer, a, b, a);
    if (sides && fh_sites_distance(tracer->sweep.sites, a, b, 4, &tracer->sweep.decisions) < 0)
        fh_trace_wall_carrier(tracer, &(fh_wall_carrier){{a, b, a, a}, FH_WALL_CARRIER_LINE, 1},
                              sides);
}

/* Whether a conchoid's half-disk may be empty on one side, where its wall has the end `near`. That
 * end must be past the corner's perpendicular, and each wall at the corner must lie on the other
 * side of the ladder at one of the wall's ends. */
static bool may_be_empty(fh_tracer *tracer, uint32_t corner, uint32_t near, uint32_t far, int side)
{
    const fh_cone cone = tracer->cones[corner];
    if (dot_sign(tracer, near, corner, near, far) <= 0)
        return false;
    for (int i = 0; i < 2 && cone.first != corner; i++) {
        const uint32_t end = i ? cone.last : cone.first;
        if (orientation(tracer, corner, near, end) != -side &&
            orientation(tracer, corner, far, end) != -side)
            return false;
    }
    return true;
}

/* With `in_wedge`, the corner's walls are on one side of every ladder to the wall. */
static void trace_conchoid(fh_tracer *tracer, uint32_t corner, const fh_feature *wall,
                           bool in_wedge)
{
    const int side = orientation(tracer, wall->a, wall->b, corner);
    if (side == 0 || (side > 0 && wall->solid))
        return;
    const uint32_t a = side < 0 ? wall->a : wall->b;
    const uint32_t b = side < 0 ? wall->b : wall->a;
    const unsigned sides = (may_be_empty(tracer, corner, a, b, 1) ? FH_LEFT : 0) |
                           (may_be_empty(tracer, corner, b, a, -1) ? FH_RIGHT : 0);
    if (!sides)
        return;
    tracer->spared = (in_wedge ? FH_CONE_TEST : 0U) |
                     (fh_may_span(tracer, wall, 0, 1) ? 0U : FH_PAST_TEST) |
                     (fh_may_span(tracer, wall, 2, INFINITY) ? 0U : FH_HOLDS_TEST);
    trace_ladder(tracer, (fh_wall_carrier){{a, b, corner, a}, FH_WALL_CARRIER_CONCHOID, 1}, sides,
                 1);
}

/* The lines of the two walls that bound the cone at hand make four quadrants. */
typedef enum { ANY_QUADRANT, IN_CONE, OPPOSITE_CONE, LEFT_WEDGE, RIGHT_WEDGE } quadrant;

static inline quadrant quadrant_of(const fh_contact *contact, double x, double y, double error)
{
    const fh_site_line *first = &contact->bounds[0], *last = &contact->bounds[1];
    const double a = first->dx * y - first->dy * x, b = last->dx * y - last->dy * x;
    if (!((fabs(a) > first->weight * error + 0x1p-1000) &
          (fabs(b) > last->weight * error + 0x1p-1000)))
        return ANY_QUADRANT;
    static const quadrant by_signs[2][2] = {{OPPOSITE_CONE, RIGHT_WEDGE}, {LEFT_WEDGE, IN_CONE}};
    return by_signs[a > 0][b > 0];
}

static inline bool is_off_wedges(quadrant place)
{
    return place == IN_CONE || place == OPPOSITE_CONE;
}

/* The ladders on the site at hand and on one wall or lone foothold. */
static void trace_site_with(fh_tracer *tracer, const fh_feature *partner)
{
    const uint32_t site = tracer->origin;
    const fh_wall_run *run = &tracer->runs->all.items[partner->run];
    const quadrant a = quadrant_of(&tracer->contact, partner->ax, partner->ay, partner->error);
    const quadrant b = quadrant_of(&tracer->contact, partner->bx, partner->by, partner->error);
    if ((a == b) & is_off_wedges(a))
        return;
    const double most = 2 + partner->error + 0x1p-40;
    if (run->owns[0] & (run->a > site) & !is_off_wedges(a) &
        !(partner->ax * partner->ax + partner->ay * partner->ay > most * most))
        trace_gap(tracer, site, run->a);
    if (run->owns[1] & (run->b > site) & !is_off_wedges(b) &
        !(partner->bx * partner->bx + partner->by * partner->by > most * most))
        trace_gap(tracer, site, run->b);
    if (run->a != run->b && !(run->solid && fh_is_behind(partner, 0, 0, partner->error)) &&
        fh_may_span(tracer, partner, 1, 2))
        trace_conchoid(tracer, site, partner, a == b && a != ANY_QUADRANT);
}

/* A corner's circle is valid between the outward normals of its two walls. */
static bool circle_meets_chart(const fh_tracer *tracer, uint32_t site, int chart)
{
    const fh_cone cone = tracer->cones[site];
    return cone.first == cone.last ||
           fh_sites_compare_axis(tracer->sweep.sites, cone.first, site, 1) == chart ||
           fh_sites_compare_axis(tracer->sweep.sites, site, cone.last, 1) == chart;
}

void fh_trace_site(fh_tracer *tracer, uint32_t site)
{
    tracer->on_wall = false;
    fh_look_from_site(tracer);
    if (tracer->cones[site].first == site && fh_site_is_alone(tracer, site) &&
        fh_batch_add_vertex(tracer->batch, fh_vertex_at_site(tracer->sweep.sites, site)) == FH_NONE)
        tracer->sweep.status = FH_ERROR_MEMORY;
    for (int8_t chart = -1; chart <= 1; chart += 2)
        if (circle_meets_chart(tracer, site, chart))
            fh_trace_wall_carrier(
                tracer, &(fh_wall_carrier){{site, site, site, site}, FH_WALL_CARRIER_CIRCLE, chart},
                FH_RIGHT);
    fh_visit_site_partners(tracer, trace_site_with);
}

/* The two wall sides open away from the crossing of their lines, so the first ends in front of the
 * second, and the second starts in front of the first. Parallel ones always leave a wall in each
 * half-disk. */
static void trace_ellipse(fh_tracer *tracer, const uint32_t *one, const uint32_t *other)
{
    const int opening = fh_sites_cross(tracer->sweep.sites, one[0], one[1], other[0], other[1],
                                       &tracer->sweep.decisions);
    const uint32_t *first = opening > 0 ? one : other;
    const uint32_t *second = opening > 0 ? other : one;
    if (opening == 0 || orientation(tracer, second[0], second[1], first[1]) >= 0 ||
        orientation(tracer, first[0], first[1], second[0]) >= 0)
        return;
    /* Neither angle between the ladder and a wall is obtuse. */
    const fh_wall_carrier carrier = {
        {first[0], first[1], second[0], second[1]}, FH_WALL_CARRIER_ELLIPSE, 1};
    if ((dot_sign(tracer, first[0], first[1], second[0], first[1]) > 0 ||
         dot_sign(tracer, first[0], first[1], second[1], first[1]) > 0) &&
        (dot_sign(tracer, second[0], second[1], second[0], first[0]) > 0 ||
         dot_sign(tracer, second[0], second[1], second[0], first[1]) > 0))
        trace_ladder(tracer, carrier, FH_RIGHT, 4);
}

/* Any measure serves that both walls of a pair compute alike. */
static double extent_of(const fh_sites *sites, uint32_t a, uint32_t b)
{
    const double *from = sites->xy + 2 * (size_t)a;
    const double *to = sites->xy + 2 * (size_t)b;
    return fabs(to[0] - from[0]) + fabs(to[1] - from[1]);
}

/* The ladders on the wall side at hand and on another wall. */
static void trace_wall_side_with(fh_tracer *tracer, const fh_feature *partner)
{
    const uint32_t own[2] = {tracer->contact.feature.a, tracer->contact.feature.b};
    const fh_wall_run *run = &tracer->runs->all.items[partner->run];
    const double extent = extent_of(tracer->sweep.sites, own[0], own[1]);
    const double other_extent = extent_of(tracer->sweep.sites, run->a, run->b);
    if (run->a == run->b || other_extent < extent ||
        (other_extent == extent && run->wall <= tracer->wall))
        return;
    trace_ellipse(tracer, own, (uint32_t[]){run->a, run->b});
    if (!run->solid)
        trace_ellipse(tracer, own, (uint32_t[]){run->b, run->a});
}

/* The tracer looks from that wall side. */
static void trace_wall_side(fh_tracer *tracer, uint32_t a, uint32_t b)
{
    fh_trace_wall_carrier(tracer, &(fh_wall_carrier){{a, b, a, a}, FH_WALL_CARRIER_OFFSET, 1},
                          FH_RIGHT);
    fh_visit_wall_partners(tracer, trace_wall_side_with);
}

void fh_trace_wall(fh_tracer *tracer, uint32_t wall)
{
    const fh_wall *own = &tracer->canonical->walls[wall];
    const unsigned sides = own->solid ? FH_RIGHT : FH_LEFT | FH_RIGHT;
    tracer->on_wall = true;
    tracer->wall = wall;
    fh_look_from_wall(tracer, own->from, own->to, !own->solid);
    fh_trace_wall_carrier(
        tracer,
        &(fh_wall_carrier){{own->from, own->to, own->from, own->from}, FH_WALL_CARRIER_LINE, 1},
        sides);
    if (!own->solid) {
        fh_look_from_wall(tracer, own->to, own->from, false);
        trace_wall_side(tracer, own->to, own->from);
        fh_look_from_wall(tracer, own->from, own->to, false);
    }
    trace_wall_side(tracer, own->from, own->to);
}

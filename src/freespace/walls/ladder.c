/* Where a carrier is valid, and where a half-disk beside its ladder is empty. By Theorem 3.1 and
 * Section 5.3 of the paper, the body is then at the limit of stability. Validity is close to its
 * relevant 2-contact tracings (Section 5.3.3). Testing the half-disk against each obstacle, in
 * place of its walk through the graph of tracings, is ours.
 *
 *               . - - - .
 *            .     empty   .        left of u
 *           .    half-disk  .
 *     back  +-------P------>+  front, P + R u */
#include "freespace/walls/ladder.h"

static int side_of(fh_carrier_sweep *sweep, uint32_t site)
{
    const fh_wall_carrier *carrier = &sweep->motion.carrier;
    if (carrier->kind != FH_WALL_CARRIER_LINE)
        return fh_sweep_sign_of_site(sweep, FH_WALL_SIDE, site);
    if (site == carrier->site[0] || site == carrier->site[1])
        return 0;
    return fh_precise_orientation(sweep->precise, carrier->site[0], carrier->site[1], site,
                                  &sweep->decisions);
}

/* The walls at the corner recede from the body. */
static bool circle_is_valid(fh_tracer *tracer, uint32_t corner)
{
    const fh_cone cone = tracer->cones[corner];
    return cone.first == corner ||
           (fh_sweep_sign_of_directed(&tracer->sweep, FH_WALL_TILT, corner, cone.first) < 0 &&
            fh_sweep_sign_of_directed(&tracer->sweep, FH_WALL_TILT, corner, cone.last) < 0);
}

/* The wall enters the disk on one side of the ladder; the corner's walls must lie there too. */
static unsigned conchoid_sides(fh_tracer *tracer, const uint32_t *site)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    if (side_of(sweep, site[0]) <= 0 || side_of(sweep, site[1]) >= 0)
        return 0;
    const fh_cone cone = tracer->cones[site[2]];
    const int empty = -fh_sweep_sign_of_directed(sweep, FH_WALL_TILT, site[0], site[1]);
    if (!(tracer->spared & FH_CONE_TEST) && cone.first != site[2] &&
        (side_of(sweep, cone.first) == empty || side_of(sweep, cone.last) == empty))
        return 0;
    if ((!(tracer->spared & FH_HOLDS_TEST) &&
         fh_sweep_sign_of_site(sweep, FH_WALL_HOLDS_CORNER, site[2]) <= 0) ||
        (!(tracer->spared & FH_PAST_TEST) &&
         fh_sweep_sign_of_site(sweep, FH_WALL_PAST_CORNER, site[2]) <= 0))
        return 0;
    return empty > 0 ? FH_LEFT : FH_RIGHT;
}

/* Both walls enter the disk on the left. Where they share a corner, the headings already keep the
 * ladder's ends on the right side of it. */
static bool ellipse_is_valid(fh_carrier_sweep *sweep, const uint32_t *site)
{
    const bool apart = site[0] != site[3];
    return fh_sweep_sign_of_directed(sweep, FH_WALL_TILT, site[0], site[1]) > 0 &&
           fh_sweep_sign_of_directed(sweep, FH_WALL_TILT, site[2], site[3]) > 0 &&
           fh_sweep_sign_of_directed(sweep, FH_WALL_HEADING, site[0], site[1]) > 0 &&
           fh_sweep_sign_of_directed(sweep, FH_WALL_HEADING, site[2], site[3]) < 0 &&
           fh_sweep_sign_of_line(sweep, FH_WALL_FRONT_FOOT, site[1], site[0]) > 0 &&
           fh_sweep_sign_of_line(sweep, FH_WALL_BACK_FOOT, site[2], site[3]) > 0 &&
           (!apart || (fh_sweep_sign_of_line(sweep, FH_WALL_FRONT_FOOT, site[0], site[1]) > 0 &&
                       fh_sweep_sign_of_line(sweep, FH_WALL_BACK_FOOT, site[3], site[2]) > 0));
}

unsigned fh_rule_valid(fh_tracer *tracer, unsigned sides)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    const uint32_t *site = sweep->motion.carrier.site;
    switch (sweep->motion.carrier.kind) {
    case FH_WALL_CARRIER_LINE:
        return tracer->on_wall || (fh_sweep_sign_of_site(sweep, FH_WALL_IN_REACH, site[1]) > 0 &&
                                   fh_sweep_sign_of_site(sweep, FH_WALL_IN_REACH, site[0]) > 0)
                   ? sides
                   : 0;
    case FH_WALL_CARRIER_CIRCLE:
        return circle_is_valid(tracer, site[0]) ? sides : 0;
    case FH_WALL_CARRIER_CONCHOID:
        return conchoid_sides(tracer, site) & sides;
    case FH_WALL_CARRIER_ELLIPSE:
        return ellipse_is_valid(sweep, site) ? sides : 0;
    default:
        return sides;
    }
}

/* Where a carrier is valid its ladder ends inside its walls. That fixes the sides of their corners,
 * and the side of each end from a wall that shares one. Solving for them instead would only find
 * roots that tie with the end of the carrier. */

/* The number of a corner among those of the carrier's walls, or -1. */
static int own_corner(const fh_wall_carrier *carrier, uint32_t corner)
{
    const int count = carrier->kind == FH_WALL_CARRIER_ELLIPSE    ? 4
                      : carrier->kind == FH_WALL_CARRIER_CONCHOID ? 2
                                                                  : 0;
    for (int i = 0; i < count; i++)
        if (carrier->site[i] == corner)
            return i;
    return -1;
}

static int obstacle_side(fh_carrier_sweep *sweep, uint32_t corner)
{
    const int own = own_corner(&sweep->motion.carrier, corner);
    return own < 0 ? side_of(sweep, corner) : own % 3 == 0 ? 1 : -1;
}

/* The side of a wall's line on which the ladder's front (0) or back (1) end lies. */
static int end_facing(fh_carrier_sweep *sweep, uint32_t a, uint32_t b, int end)
{
    const fh_wall_carrier *carrier = &sweep->motion.carrier;
    for (int i = 0; i < 2; i++) {
        const int own = own_corner(carrier, i ? b : a);
        if (own >= 0 && own / 2 == end)
            return fh_precise_orientation(sweep->precise, a, b, carrier->site[own ^ 1],
                                          &sweep->decisions);
    }
    return fh_sweep_sign_of_directed(sweep, end ? FH_WALL_BACK_FACING : FH_WALL_FRONT_FACING, a, b);
}

/* The corners of the walls that the ladder rests on are never in its half-disk. */
static bool corner_blocks(fh_tracer *tracer, const fh_feature *obstacle, int end)
{
    return own_corner(&tracer->sweep.motion.carrier, end ? obstacle->b : obstacle->a) < 0 &&
           fh_end_in_reach(&tracer->sweep, obstacle, end) >= 0;
}

/* A wall meets the half-disk, its arc included and its diameter not, if one of its corners does, or
 * it crosses the ladder, or else it meets the arc twice and the middle of that chord does. */
static bool blocks(fh_tracer *tracer, const fh_feature *obstacle, int empty)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    const uint32_t a = obstacle->a;
    const uint32_t b = obstacle->b;
    const int side_a = obstacle_side(sweep, a);
    if (side_a == empty && corner_blocks(tracer, obstacle, 0))
        return true;
    const int side_b = a == b ? side_a : obstacle_side(sweep, b);
    if (a == b || (side_a != empty && side_b != empty))
        return false;
    if (side_b == empty && corner_blocks(tracer, obstacle, 1))
        return true;
    if (side_a != side_b && end_facing(sweep, a, b, 0) * end_facing(sweep, a, b, 1) < 0)
        return true;
    return fh_foot_is_inside(sweep, obstacle) && fh_foot_side(sweep, a, b) == empty &&
           fh_sweep_sign_of_line(sweep, FH_WALL_LINE_NEAR, a, b) >= 0;
}

/* Only corners that are next to each other on their line have a gap between them. */
static bool is_between(fh_carrier_sweep *sweep, uint32_t corner)
{
    const uint32_t *end = sweep->motion.carrier.site;
    return corner != end[0] && corner != end[1] && side_of(sweep, corner) == 0 &&
           fh_sites_dot(sweep->sites, corner, end[0], corner, end[1], &sweep->decisions) < 0;
}

unsigned fh_rule_ladder(fh_tracer *tracer, unsigned sides)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    const bool gap = sweep->motion.carrier.kind == FH_WALL_CARRIER_LINE && !tracer->on_wall;
    for (size_t i = 0; i < tracer->obstacle_count && sides; i++) {
        const fh_feature *obstacle = fh_candidate_obstacle(tracer, i);
        if (gap && (is_between(sweep, obstacle->a) || is_between(sweep, obstacle->b)))
            return 0;
        for (unsigned side = FH_RIGHT; side <= FH_LEFT; side++)
            if (sides & side && blocks(tracer, obstacle, side == FH_LEFT ? 1 : -1))
                sides &= ~side;
    }
    return sides;
}

/* Isolated points. Other than a lone foothold, one is held by contacts exactly a reach away: two
 * opposite, or three about it. So it lies on a circle or an offset, where another contact begins or
 * ends. A point reported here that is not isolated is the end of a piece too, and joins it. The
 * argument is ours. */
#include "freespace/walls/isolated.h"

#include "freespace/walls/piece.h"
#include "freespace/walls/visible.h"

/* The sign of R less the distance from P to a feature. If it is 0, *contact is the corner that is
 * touched, or the wall. */
static int nearness(fh_carrier_sweep *sweep, const fh_feature *feature, fh_extreme_point *contact)
{
    const uint32_t a = feature->a;
    const uint32_t b = feature->b;
    *contact = (fh_extreme_point){a, b, 0};
    if (a != b && fh_foot_is_inside(sweep, feature))
        return fh_sweep_sign_of_line(sweep, FH_WALL_LINE_NEAR, a, b);
    contact->a = contact->b =
        a == b || fh_sweep_sign_of_line(sweep, FH_WALL_FOOT, a, b) <= 0 ? a : b;
    return fh_sweep_sign_of_site(sweep, FH_WALL_IN_REACH, contact->a);
}

bool fh_is_strictly_in_reach(fh_carrier_sweep *sweep, const fh_feature *feature)
{
    fh_extreme_point contact;
    return nearness(sweep, feature, &contact) > 0;
}

static bool origin_reaches(fh_tracer *tracer, const fh_feature *feature)
{
    const int filtered = fh_feature_nearness(feature, &(fh_pose){.ux = 1});
    if (filtered)
        return filtered > 0;
    fh_extreme_point contact;
    if (!feature->is_chord)
        return nearness(&tracer->sweep, feature, &contact) >= 0;
    fh_feature halves[2];
    fh_split_chord(halves, tracer, feature);
    return origin_reaches(tracer, &halves[0]) || origin_reaches(tracer, &halves[1]);
}

bool fh_site_is_alone(fh_tracer *tracer, uint32_t site)
{
    const fh_wall_carrier carrier = {{site, site, site, site}, FH_WALL_CARRIER_SITE, 1};
    if (!fh_sweep_begin(&tracer->sweep, &carrier))
        return false;
    for (size_t i = 0; i < tracer->shortlists.count; i++)
        if (origin_reaches(tracer, &tracer->features.items[tracer->shortlists.items[i]]))
            return false;
    return true;
}

static int contact_side(fh_carrier_sweep *sweep, const fh_extreme_point *contact)
{
    return contact->a == contact->b ? fh_sweep_sign_of_site(sweep, FH_WALL_SIDE, contact->a)
                                    : fh_foot_side(sweep, contact->a, contact->b);
}

/* The side of u on which a feature is in reach, or 0 if it touches the diameter along u. */
static int reached_side(fh_carrier_sweep *sweep, const fh_feature *feature)
{
    if (feature->sure.side[0] && feature->sure.side[0] == feature->sure.side[1])
        return feature->sure.side[0];
    const int side = fh_sweep_sign_of_site(sweep, FH_WALL_SIDE, feature->a);
    if (side == fh_sweep_sign_of_site(sweep, FH_WALL_SIDE, feature->b))
        return side;
    if (fh_sweep_sign_of_directed(sweep, FH_WALL_FRONT_FACING, feature->a, feature->b) *
            fh_sweep_sign_of_directed(sweep, FH_WALL_BACK_FACING, feature->a, feature->b) <=
        0)
        return 0;
    return fh_foot_side(sweep, feature->a, feature->b);
}

/* The sign of (first - P) x (second - P). A wall from a to b is touched in the direction
 * -facing * perp(b - a). */
static int contacts_orientation(fh_carrier_sweep *sweep, const fh_extreme_point *first,
                                const fh_extreme_point *second)
{
    if (first->a == first->b && second->a == second->b)
        return fh_sweep_sign_of_directed(sweep, FH_WALL_FACING, first->a, second->a);
    const bool swapped = second->a == second->b;
    const fh_extreme_point *wall = swapped ? first : second;
    const fh_extreme_point *other = swapped ? second : first;
    const int facing = fh_sweep_sign_of_directed(sweep, FH_WALL_FACING, wall->a, wall->b);
    if (other->a != other->b)
        return facing * fh_sweep_sign_of_directed(sweep, FH_WALL_FACING, other->a, other->b) *
               fh_sites_cross(sweep->sites, other->a, other->b, wall->a, wall->b,
                              &sweep->decisions);
    const fh_wall_predicate dot = {{wall->a, wall->b, other->a, wall->a}, FH_WALL_CORNER_DOT};
    return (swapped ? facing : -facing) * fh_sweep_sign(sweep, &dot);
}

static bool contacts_surround(fh_tracer *tracer)
{
    for (size_t i = 0; i < tracer->extremes[1].count; i++)
        for (size_t j = 0; j < tracer->extremes[0].count; j++)
            if (contacts_orientation(&tracer->sweep, &tracer->extremes[1].items[i],
                                     &tracer->extremes[0].items[j]) < 0)
                return true;
    return false;
}

/* Opposite contacts hold the body fast unless they are parallel walls, or something strictly in
 * reach lies on their line, or has anything across the line from it. */
bool fh_is_isolated(fh_tracer *tracer)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    const uint32_t *own = sweep->motion.carrier.site;
    bool reached[2] = {false, false};
    bool opposite = false;
    tracer->extremes[0].count = tracer->extremes[1].count = 0;
    for (size_t i = 0; i < tracer->obstacle_count; i++) {
        fh_extreme_point contact;
        const int near = nearness(sweep, fh_candidate_obstacle(tracer, i), &contact);
        const bool corner = contact.a == contact.b;
        if (near < 0 || (near == 0 && corner && (contact.a == own[0] || contact.a == own[1])))
            continue;
        const int side = near ? reached_side(sweep, fh_candidate_obstacle(tracer, i))
                              : contact_side(sweep, &contact);
        if (side == 0 &&
            (near || (!corner && sweep->motion.carrier.kind == FH_WALL_CARRIER_OFFSET)))
            return false;
        if (side == 0)
            opposite = true;
        else if (near)
            reached[side > 0] = true;
        else if (!FH_PUSH(tracer->extremes[side > 0], contact))
            sweep->status = FH_ERROR_MEMORY;
    }
    if (!reached[0] && !reached[1])
        return opposite || contacts_surround(tracer);
    return opposite && !(reached[0] && reached[1]) && tracer->extremes[reached[0]].count == 0;
}

/* An opposite contact is a double root, and two more contacts are roots that meet. */
static bool is_suspect(const fh_sweep_event *events, const uint32_t *roots, size_t count)
{
    const fh_sweep_event *root = &events[roots[0]];
    bool suspect = root->may_tie;
    for (size_t i = 1; i < count; i++)
        suspect |= (events[roots[i]].low <= root->high) & (root->low <= events[roots[i]].high);
    return suspect;
}

/* The rule has solved the predicate of every contact that can begin or end next to an unstable
 * place. */
void fh_find_isolated(fh_tracer *tracer, uint32_t from, uint32_t to)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    if (!fh_tracer_has_room(tracer, FH_RESERVE(tracer->pending, sweep->touches.count + 1)))
        return;
    uint32_t *roots = tracer->pending.items + tracer->pending.count;
    const fh_sweep_event *events = sweep->events.items;
    size_t count = 0;
    for (size_t i = 0; i < sweep->touches.count; i++) {
        const fh_sweep_event *root = &events[sweep->touches.items[i]];
        roots[count] = sweep->touches.items[i];
        count += (root->high >= events[from].low) & (root->low <= events[to].high);
    }
    sweep->at_event = true;
    for (size_t i = 0; i < count; i++) {
        sweep->now = roots[i];
        if (is_suspect(sweep->events.items, roots + i, count - i) &&
            fh_sweep_order(sweep, from, sweep->now) <= 0 &&
            fh_sweep_order(sweep, sweep->now, to) <= 0 && fh_is_isolated(tracer))
            fh_add_event_vertex(tracer, sweep->now);
    }
}

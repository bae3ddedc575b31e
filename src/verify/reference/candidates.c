/* Lists the carriers of each site and wall. A site has its circle, the gaps to later sites, and the
 * conchoids about it. A wall has its own line, and on each side that is not solid its offset and
 * the ellipses on which it is the first wall. Tests in doubles only rule out, as in prune.c. */
#include "verify/reference/tracer.h"

typedef struct {
    ref_tracer *tracer;
    const ref_position *anchor;
    double radius; /* beyond which nothing matters */
} gatherer;

static bool add_sight(void *data, uint32_t feature)
{
    const gatherer *self = data;
    ref_tracer *tracer = self->tracer;
    const ref_terrain *terrain = tracer->terrain;
    const fh_wall *wall = fh_ref_wall_of(terrain, feature);
    double end[2][2], slack = REF_LEAST_SLACK;
    for (int axis = 0; axis < 2; axis++) {
        end[0][axis] = fh_ref_position_step(
            self->anchor, &terrain->positions[wall ? wall->from : feature].position, axis);
        end[1][axis] =
            wall ? fh_ref_position_step(self->anchor, &terrain->positions[wall->to].position, axis)
                 : end[0][axis];
        slack += REF_SLACK_SHARE * (fabs(end[0][axis]) + fabs(end[1][axis]));
    }
    const double far =
        self->radius + slack + fabs(end[1][0] - end[0][0]) + fabs(end[1][1] - end[0][1]);
    if (end[0][0] * end[0][0] + end[0][1] * end[0][1] > far * far)
        return true;
    if (!FH_RESERVE(tracer->sights, 1))
        return false;
    ref_sight *sight = &tracer->sights.items[tracer->sights.count++];
    for (int i = 0; i < 4; i++)
        sight->end[i / 2][i % 2] = end[i / 2][i % 2];
    sight->direction = wall ? terrain->directions[feature - terrain->site_count] : NULL;
    sight->slack = slack;
    sight->feature = feature;
    sight->run = 0;
    return true;
}

/* The least and the greatest distance from a point to a sight, or bounds beyond them. */
static void distances(double range[2], const ref_sight *sight, const double point[2], double slack)
{
    const double a[2] = {sight->end[0][0] - point[0], sight->end[0][1] - point[1]};
    const double b[2] = {sight->end[1][0] - point[0], sight->end[1][1] - point[1]};
    const double first = a[0] * a[0] + a[1] * a[1], second = b[0] * b[0] + b[1] * b[1];
    const double *d = sight->direction;
    const bool beside = d && !(a[0] * d[0] + a[1] * d[1] > 0) && !(b[0] * d[0] + b[1] * d[1] < 0);
    slack += sight->slack;
    range[0] =
        (beside ? fabs(a[0] * d[1] - a[1] * d[0]) : sqrt(first < second ? first : second)) - slack;
    range[1] = sqrt(first < second ? second : first) + slack;
}

static const double ORIGIN[2] = {0, 0};

static void gather(ref_tracer *tracer, uint32_t feature, uint32_t anchor)
{
    const ref_terrain *terrain = tracer->terrain;
    ref_box box = {0};
    fh_ref_terrain_around(&box, terrain, &terrain->features.boxes[feature], 2);
    const fh_wall *wall = fh_ref_wall_of(terrain, feature);
    double radius = 2 * terrain->most_reach;
    for (int axis = 0; axis < 2 && wall; axis++)
        radius += 1.01 * fabs(fh_ref_position_step(&terrain->positions[wall->from].position,
                                                   &terrain->positions[wall->to].position, axis));
    tracer->sights.count = 0;
    tracer->wall = feature < terrain->site_count ? FH_NONE : feature;
    tracer->failed |=
        !fh_ref_tree_visit(&terrain->features, &box, &terrain->features.boxes[feature], add_sight,
                           &(gatherer){tracer, &terrain->positions[anchor].position, radius});
    fh_ref_box_clear(&box);
}

static void trace_charts(ref_tracer *tracer, fh_carrier carrier, int hand)
{
    /* A unit that is this far below the reach exceeds the extent. Nothing is then at full reach of
     * any point in the hull of the sites. */
    if (carrier.kind != FH_CARRIER_CHORD && tracer->terrain->least_reach > 4)
        return;
    for (int chart = 0; chart < (fh_ref_is_straight(&carrier) ? 1 : 2) && !tracer->failed; chart++)
        fh_ref_trace(tracer, &(ref_contact){carrier, (uint8_t)chart, (int8_t)hand});
}

/* The side of the line from a to b on which the corner's walls leave a half-plane empty: 1 for the
 * left, 2 for the right, both or none. A wall from a to b leaves none, being no gap. */
static unsigned free_sides(const ref_tracer *tracer, uint32_t a, uint32_t b, uint32_t site)
{
    const uint32_t *edge = tracer->corners[site].edge;
    unsigned sides = 3;
    for (int i = 0; i < 2 && edge[0] != FH_NONE; i++) {
        const int side = fh_ref_sites_side(tracer->terrain, a, b, edge[i]);
        sides &= edge[i] == a || edge[i] == b ? 0 : side > 0 ? 2 : side < 0 ? 1 : 3;
    }
    return sides;
}

/* For a site on the line through two others. */
static bool is_between(const ref_terrain *terrain, uint32_t a, uint32_t b, uint32_t site)
{
    ref_triple vectors[2] = {0};
    fh_ref_point_difference(&vectors[0], &terrain->sites[site], &terrain->sites[a]);
    fh_ref_point_difference(&vectors[1], &terrain->sites[site], &terrain->sites[b]);
    fh_ref_normals_dot(&vectors[0].at[2], &vectors[0], &vectors[1]);
    const bool between = fmpz_sgn(&vectors[0].at[2]) < 0;
    fh_ref_triple_clear(&vectors[0]);
    fh_ref_triple_clear(&vectors[1]);
    return between;
}

/* False if a site lies between the anchor and the other end; or if each side that is free has a
 * site that is in reach wherever both ends are. */
static bool may_be_gap(const ref_tracer *tracer, uint32_t site, const ref_sight *other,
                       unsigned sides)
{
    const double *b = other->end[0], span = sqrt(b[0] * b[0] + b[1] * b[1]);
    const double reach = tracer->terrain->least_reach, most = tracer->terrain->most_reach;
    const double slide = span < most ? span / 2 : most - span / 2;
    for (size_t i = 0; i < tracer->sights.count && sides; i++) {
        const ref_sight *sight = &tracer->sights.items[i];
        if (sight->direction || sight == other || sight->feature == site)
            continue;
        const double *q = sight->end[0], slack = 4 * (sight->slack + other->slack);
        /* Both are times the span, as is their error. */
        const double height = b[0] * q[1] - b[1] * q[0];
        const double along = fabs(b[0] * q[0] + b[1] * q[1] - span * span / 2);
        const double doubt = slack * (span + fabs(q[0]) + fabs(q[1]));
        int side = (height > doubt) - (height < -doubt);
        if (!side) {
            side = fh_ref_sites_side(tracer->terrain, site, other->feature, sight->feature);
            if (!side && !(along > span * span / 2 + doubt) &&
                is_between(tracer->terrain, site, other->feature, sight->feature))
                return false;
        }
        const double x = along + (slide + slack) * span + doubt, y = fabs(height) + doubt;
        if (side && reach > 0 && x * x + y * y < reach * reach * span * span)
            sides &= side > 0 ? 2 : 1;
    }
    return sides != 0;
}

static void trace_gap(ref_tracer *tracer, uint32_t site, const ref_sight *other)
{
    const uint32_t end = other->feature;
    if (end <= site || tracer->corners[end].is_hidden)
        return;
    unsigned sides = free_sides(tracer, site, end, site);
    sides &= sides ? free_sides(tracer, site, end, end) : 0;
    if (sides && may_be_gap(tracer, site, other, sides))
        trace_charts(tracer, (fh_carrier){FH_CARRIER_CHORD, 0, {site, end}}, 0);
}

/* Whether a corner that is right of a wall is within reach of its line. */
static bool has_two_branches(const ref_terrain *terrain, uint32_t feature, uint32_t site)
{
    const ref_triple *line = &terrain->lines[feature - terrain->site_count];
    fmpz_t height = {0}, reach = {0};
    fh_ref_line_value(height, line, &terrain->sites[site]);
    fmpz_mul(height, height, height);
    fmpz_mul(height, height, fmpq_denref(terrain->reach_squared));
    fh_ref_normals_dot(reach, line, line);
    fmpz_mul(reach, reach, fmpq_numref(terrain->reach_squared));
    fmpz_mul(reach, reach, &terrain->sites[site].at[2]);
    fmpz_mul(reach, reach, &terrain->sites[site].at[2]);
    const bool is_within = fmpz_cmp(height, reach) <= 0;
    fmpz_clear(height);
    fmpz_clear(reach);
    return is_within;
}

/* Some ladder toward the wall from a to b must have each wall of the corner behind it. */
static bool may_lean(const ref_tracer *tracer, uint32_t site, uint32_t a, uint32_t b, int hand)
{
    const uint32_t *edge = tracer->corners[site].edge;
    for (int i = 0; i < 2 && edge[0] != FH_NONE; i++)
        if (hand * fh_ref_sites_side(tracer->terrain, site, a, edge[i]) >= 0 &&
            hand * fh_ref_sites_side(tracer->terrain, site, b, edge[i]) >= 0)
            return false;
    return true;
}

static void trace_conchoids(ref_tracer *tracer, uint32_t site, const ref_sight *sight)
{
    const fh_wall *wall = fh_ref_wall_of(tracer->terrain, sight->feature);
    double range[2];
    distances(range, sight, ORIGIN, 0);
    if (range[1] < tracer->terrain->least_reach || range[0] > 2 * tracer->terrain->most_reach)
        return;
    const int side = fh_ref_sites_side(tracer->terrain, wall->from, wall->to, site);
    if (!side || (side > 0 && wall->solid))
        return;
    const uint32_t a = side < 0 ? wall->from : wall->to, b = side < 0 ? wall->to : wall->from;
    for (int hand = -1; hand <= 1; hand += 2) {
        /* The wall must reach past the foot of the perpendicular on that hand. */
        const double *end = sight->end[(hand > 0) == (side > 0)], *d = sight->direction;
        if (-side * hand * (end[0] * d[0] + end[1] * d[1]) > sight->slack ||
            !may_lean(tracer, site, a, b, hand))
            continue;
        const int branch = has_two_branches(tracer->terrain, sight->feature, site) ? hand : 0;
        trace_charts(tracer, (fh_carrier){FH_CARRIER_CONCHOID, (int8_t)branch, {a, b, site}}, hand);
    }
}

/* A site is an isolated point if no other foothold is in reach of it. */
static void add_if_isolated(ref_tracer *tracer, uint32_t site)
{
    const ref_terrain *terrain = tracer->terrain;
    ref_list *near = &tracer->touching;
    near->count = 0;
    for (size_t i = 0; i < tracer->sights.count; i++) {
        const ref_sight *sight = &tracer->sights.items[i];
        double range[2];
        distances(range, sight, ORIGIN, 0);
        if (sight->feature != site && range[1] < tracer->terrain->least_reach)
            return;
        tracer->failed |=
            !(range[0] > tracer->terrain->most_reach) && !FH_PUSH(*near, sight->feature);
    }
    bool is_isolated = near->count == 1;
    if (!is_isolated) {
        ref_path path;
        fh_ref_path_init(&path);
        fh_ref_path_set_triple(&path, &terrain->sites[site]);
        fh_ref_list_sort(near);
        tracer->failed |=
            !fh_ref_is_stuck(terrain, near, &(ref_place){.path = &path}, &is_isolated);
        fh_ref_path_clear(&path);
    }
    if (!is_isolated)
        return;
    ref_drawing *drawing = tracer->drawing;
    if (!FH_PUSH(drawing->contacts, (ref_contact){{FH_CARRIER_CHORD, 0, {site, site}}, 0, 0}) ||
        !FH_PUSH(drawing->stops, (ref_stop){.contact = (uint32_t)drawing->contacts.count - 1})) {
        tracer->failed = true;
        return;
    }
    (void)fh_ref_position_shift(&drawing->stops.items[drawing->stops.count - 1].position,
                                &terrain->positions[site],
                                (ref_near[]){near_exactly(0), near_exactly(0)});
}

static void trace_site(ref_tracer *tracer, uint32_t site)
{
    gather(tracer, site, site);
    if (tracer->corners[site].edge[0] == FH_NONE)
        add_if_isolated(tracer, site);
    trace_charts(tracer, (fh_carrier){FH_CARRIER_CIRCLE, 0, {site}}, 0);
    for (size_t i = 0; i < tracer->sights.count; i++) {
        const ref_sight *sight = &tracer->sights.items[i];
        (sight->direction ? trace_conchoids : trace_gap)(tracer, site, sight);
    }
}

/* Whether two walls, which do not cross, may have points a ladder apart. */
static bool may_span(const ref_tracer *tracer, const ref_sight *first, const ref_sight *second)
{
    /* All of both is within `size` of the anchor and of one corner. */
    const double *corner = second->end[0];
    double size = 2 * (first->slack + second->slack);
    for (int axis = 0; axis < 2; axis++)
        size += fabs(first->end[1][axis] - first->end[0][axis]) +
                fabs(second->end[1][axis] - corner[axis]);
    if (sqrt(corner[0] * corner[0] + corner[1] * corner[1]) + size <
        2 * tracer->terrain->least_reach)
        return false;
    bool may_be_less = false, may_be_more = false;
    for (int i = 0; i < 4; i++) {
        const ref_sight *wall = i < 2 ? first : second, *other = i < 2 ? second : first;
        double range[2];
        distances(range, wall, other->end[i % 2], other->slack);
        may_be_less |= !(range[0] > 2 * tracer->terrain->most_reach);
        may_be_more |= !(range[1] < 2 * tracer->terrain->least_reach);
    }
    return may_be_less && may_be_more;
}

static bool has_part_on_right(const ref_terrain *terrain, const uint32_t line[2],
                              const uint32_t wall[2])
{
    return fh_ref_sites_side(terrain, line[0], line[1], wall[0]) < 0 ||
           fh_ref_sites_side(terrain, line[0], line[1], wall[1]) < 0;
}

/* The second wall must turn clockwise from the first, which fixes its direction. */
static void trace_ellipse(ref_tracer *tracer, const uint32_t own[2], const fh_wall *wall)
{
    const ref_terrain *terrain = tracer->terrain;
    const int turn = fh_ref_sites_turn(terrain, own[0], own[1], wall->from, wall->to);
    const uint32_t other[2] = {turn < 0 ? wall->from : wall->to, turn < 0 ? wall->to : wall->from};
    if (turn && (turn < 0 || !wall->solid) && has_part_on_right(terrain, own, other) &&
        has_part_on_right(terrain, other, own))
        trace_charts(tracer,
                     (fh_carrier){FH_CARRIER_ELLIPSE, 0, {own[0], own[1], other[0], other[1]}}, 1);
}

static void trace_wall(ref_tracer *tracer, uint32_t feature, bool reversed)
{
    const fh_wall *wall = fh_ref_wall_of(tracer->terrain, feature);
    const uint32_t own[2] = {reversed ? wall->to : wall->from, reversed ? wall->from : wall->to};
    gather(tracer, feature, own[0]);
    if (tracer->failed)
        return;
    if (!reversed)
        trace_charts(tracer, (fh_carrier){FH_CARRIER_CHORD, 0, {own[0], own[1]}}, 0);
    trace_charts(tracer, (fh_carrier){FH_CARRIER_OFFSET, 0, {own[0], own[1]}}, 0);
    const ref_sight *sights = tracer->sights.items, *first = sights;
    while (first->feature != feature)
        first++;
    for (const ref_sight *second = sights; second < sights + tracer->sights.count; second++)
        if (second->direction && second != first && may_span(tracer, first, second))
            trace_ellipse(tracer, own, fh_ref_wall_of(tracer->terrain, second->feature));
}

bool fh_ref_trace_features(ref_drawing *drawing, const ref_terrain *terrain,
                           const ref_corner *corners, size_t first, size_t end)
{
    ref_tracer tracer = {.terrain = terrain, .corners = corners, .drawing = drawing};
    fh_ref_sweep_init(&tracer.sweep, terrain);
    for (size_t i = first; i < end && !tracer.failed; i++) {
        const uint32_t feature = (uint32_t)(terrain->features.order[i] - terrain->features.boxes);
        const fh_wall *wall = fh_ref_wall_of(terrain, feature);
        if (wall)
            trace_wall(&tracer, feature, false);
        if (wall && !wall->solid)
            trace_wall(&tracer, feature, true);
        if (!wall && !corners[feature].is_hidden)
            trace_site(&tracer, feature);
    }
    fh_ref_sweep_clear(&tracer.sweep);
    fh_free(tracer.sights.items);
    fh_free(tracer.active.items);
    fh_free(tracer.stack.items);
    fh_free(tracer.touching.items);
    fh_free(tracer.bearings.items);
    return !tracer.failed;
}

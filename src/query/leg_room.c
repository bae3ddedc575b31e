/* Cuts the terrain down to one leg's reach, exactly, and then into pieces. */
#include "query/leg_room.h"

#include "query/cover.h"

/* Irrational lengths are rounded inward, this many bits below the leg's reach. */
enum { ROOT_BITS = 60 };

enum { FIRST_RIM_PIECES = 16, MANY_PIECES = 1024 };

/* A foot on the rim is drawn in by this share, which is more than the error of its direction. */
static const double RIM_SHARE = 1 - 0x1p-48;

static void to_local(const fh_leg_room *room, const fh_vector *point, double xy[2])
{
    mpq_t offset;
    mpq_init(offset);
    for (int axis = 0; axis < 2; axis++) {
        mpq_sub(offset, point->xy[axis], room->body->xy[axis]);
        mpq_div(offset, offset, room->span);
        xy[axis] = mpq_get_d(offset);
    }
    mpq_clear(offset);
}

static void place_at(const fh_leg_room *room, uint32_t feature, double parameter, double xy[2])
{
    if (feature == FH_NONE) {
        xy[0] = room->centre[0] + room->radius * cos(parameter);
        xy[1] = room->centre[1] + room->radius * sin(parameter);
        return;
    }
    const fh_leg_feature *on = &room->features.items[feature];
    for (int axis = 0; axis < 2; axis++)
        xy[axis] = on->xy[0][axis] + parameter * (on->xy[1][axis] - on->xy[0][axis]);
}

void fh_leg_room_foot(const fh_leg_room *room, const fh_leg_piece *piece, fh_vector *foot)
{
    const double middle = (piece->range[0] + piece->range[1]) / 2;
    if (piece->feature == FH_NONE) {
        mpq_set_d(foot->xy[0], RIM_SHARE * cos(middle));
        mpq_set_d(foot->xy[1], RIM_SHARE * sin(middle));
        fh_vector_advance(foot, &room->hip, room->reach, foot);
        return;
    }
    const fh_leg_feature *on = &room->features.items[piece->feature];
    mpq_t share;
    mpq_init(share);
    mpq_set_d(share, middle);
    fh_vector_mix(foot, on->ends[0], on->ends[1], share);
    mpq_clear(share);
}

/* An error in the share moves the nearest point along the feature, by less than the slack. */
static double distance_from(const fh_leg_feature *feature, const double xy[2])
{
    const double *a = feature->xy[0];
    const double step[2] = {feature->xy[1][0] - a[0], feature->xy[1][1] - a[1]};
    const double along = (xy[0] - a[0]) * step[0] + (xy[1] - a[1]) * step[1];
    const double squared = step[0] * step[0] + step[1] * step[1];
    const double share = along <= 0 ? 0 : along >= squared ? 1 : along / squared;
    return hypot(a[0] + share * step[0] - xy[0], a[1] + share * step[1] - xy[1]);
}

static bool is_clear(const fh_leg_room *room, const fh_leg_piece *piece)
{
    const double extent = room->radius * (piece->range[1] - piece->range[0]) / 2 + FH_COVER_SLACK;
    for (size_t i = 0; i < room->features.count; i++) {
        const fh_leg_feature *feature = &room->features.items[i];
        if (feature->wall != FH_NONE && room->reachable->canonical->walls[feature->wall].solid &&
            distance_from(feature, piece->middle) <= extent)
            return false;
    }
    return true;
}

/* `inside` says that a piece of the rim is known to lie in a region. */
static void add_piece(fh_leg_room *room, uint32_t feature, double from, double to, bool inside)
{
    fh_leg_piece piece = {feature, {from, to}, .has_foot = true, .is_clear = inside};
    place_at(room, feature, from, piece.ends[0]);
    place_at(room, feature, to, piece.ends[1]);
    place_at(room, feature, (from + to) / 2, piece.middle);
    if (feature == FH_NONE)
        piece.bulge = room->radius * (to - from) * (to - from) / 8;
    if (feature == FH_NONE && !inside) {
        fh_vector *foot = fh_vector_pool_take(&room->pool);
        fh_leg_room_foot(room, &piece, foot);
        const fh_rational_point point = fh_rational_point_at(&room->reachable->kernel, foot);
        piece.has_foot = fh_reachable_in_region(room->reachable, &point);
        piece.is_clear = is_clear(room, &piece);
        fh_vector_pool_release(&room->pool, room->pool.count - 1);
    }
    if (piece.has_foot || !piece.is_clear)
        fh_reachable_allocated(room->reachable, FH_PUSH(room->pieces, piece));
}

static void add_feature(fh_leg_room *room, const fh_vector *a, const fh_vector *b, uint32_t wall)
{
    fh_leg_feature feature = {.ends = {a, b}, .wall = wall};
    to_local(room, a, feature.xy[0]);
    to_local(room, b, feature.xy[1]);
    const uint32_t index = (uint32_t)room->features.count;
    if (!fh_reachable_allocated(room->reachable, FH_PUSH(room->features, feature)))
        return;
    add_piece(room, index, 0, 0, false);
    if (wall != FH_NONE) {
        add_piece(room, index, 1, 1, false);
        add_piece(room, index, 0, 1, false);
        room->has_walls = true;
    }
}

void fh_wall_step(fh_vector *origin, fh_vector *step, const fh_canonical_terrain *canonical,
                  uint32_t wall)
{
    fh_site_get_mpq(origin->xy[0], origin->xy[1], &canonical->sites, canonical->walls[wall].from);
    fh_site_get_mpq(step->xy[0], step->xy[1], &canonical->sites, canonical->walls[wall].to);
    fh_vector_subtract(step, step, origin);
}

/* The line is within reach where (share - middle)^2 <= half^2. A corner within reach is an end;
 * any other is replaced by the crossing on its side, rounded inward. */
static void add_wall(fh_leg_room *room, uint32_t wall)
{
    fh_vector *ends[2] = {fh_vector_pool_take(&room->pool), fh_vector_pool_take(&room->pool)};
    fh_vector *origin = fh_vector_pool_take(&room->pool);
    fh_vector *step = fh_vector_pool_take(&room->pool);
    mpq_t length_squared, middle, half, share;
    mpq_inits(length_squared, middle, half, share, NULL);
    fh_wall_step(origin, step, room->reachable->canonical, wall);
    fh_vector_subtract(ends[0], &room->hip, origin);
    fh_vector_dot(length_squared, step, step);
    fh_vector_dot(middle, ends[0], step);
    mpq_div(middle, middle, length_squared);
    fh_vector_cross(half, ends[0], step);
    mpq_mul(half, half, half);
    mpq_div(half, half, length_squared);
    mpq_sub(half, room->robot->reach_squared[room->leg], half);
    mpq_div(half, half, length_squared);

    bool within = mpq_sgn(half) >= 0;
    const double log_share = fh_rational_log(room->reach) - fh_rational_log(length_squared) / 2;
    if (within)
        fh_rational_root(half, half, fh_decimal_exponent_below(log_share - ROOT_BITS), FH_DOWN);
    for (int side = 0; side < 2 && within; side++) {
        mpq_set_ui(share, (unsigned long)side, 1);
        fh_vector_advance(ends[side], origin, share, step);
        if (fh_robot_reaches(room->robot, room->leg, room->body, ends[side]))
            continue;
        (side ? mpq_add : mpq_sub)(share, middle, half);
        if (mpq_sgn(share) < 0 || mpq_cmp_ui(share, 1, 1) > 0)
            mpq_set_ui(share, mpq_sgn(share) > 0, 1);
        fh_vector_advance(ends[side], origin, share, step);
        within = fh_robot_reaches(room->robot, room->leg, room->body, ends[side]);
    }
    if (within)
        add_feature(room, ends[0], ends[1], wall);
    mpq_clears(length_squared, middle, half, share, NULL);
}

static void add_point(fh_leg_room *room, const fh_vector *point)
{
    if (fh_robot_reaches(room->robot, room->leg, room->body, point))
        add_feature(room, point, point, FH_NONE);
}

void fh_leg_room_fill(fh_leg_room *room)
{
    fh_reachable *reachable = room->reachable;
    mpq_srcptr squared = room->robot->reach_squared[room->leg];
    fh_vector_init(&room->hip);
    mpq_init(room->reach);
    for (int axis = 0; axis < 2; axis++)
        mpq_add(room->hip.xy[axis], room->body->xy[axis], room->robot->hips[room->leg].xy[axis]);
    fh_rational_root(room->reach, squared,
                     fh_decimal_exponent_below(fh_rational_log(squared) / 2 - ROOT_BITS), FH_DOWN);
    to_local(room, &room->hip, room->centre);
    mpq_ptr radius = fh_vector_pool_take(&room->pool)->xy[0];
    mpq_div(radius, room->reach, room->span);
    room->radius = mpq_get_d(radius);

    for (size_t i = 0; i < reachable->feet.count; i++)
        add_point(room, fh_rational_point_value(&reachable->kernel, &reachable->feet.items[i],
                                                fh_vector_pool_take(&room->pool)));
    for (size_t i = 0; i < reachable->near.walls.count; i++)
        add_wall(room, reachable->near.walls.items[i]);
    if (reachable->canonical->wall_count == 0)
        return;
    const fh_rational_point body = fh_rational_point_at(&reachable->kernel, room->body);
    if (mpq_sgn(room->robot->margin) == 0 && fh_reachable_is_foothold(reachable, &body))
        add_point(room, room->body);
    const size_t count = room->pieces.count;
    for (int i = 0; i < FIRST_RIM_PIECES; i++)
        add_piece(room, FH_NONE, FH_FULL_TURN * (i - 0.5) / FIRST_RIM_PIECES,
                  FH_FULL_TURN * (i + 0.5) / FIRST_RIM_PIECES, false);
    room->has_walls |= room->pieces.count > count;
}

bool fh_leg_room_refine(fh_leg_room *room)
{
    fh_leg_piece *coarse = room->pieces.items;
    const size_t count = room->pieces.count;
    room->pieces.items = NULL;
    room->pieces.count = room->pieces.capacity = 0;
    bool halved = false;
    for (size_t i = 0; i < count; i++) {
        const double *range = coarse[i].range;
        const bool is_cut = coarse[i].feature == FH_NONE && !coarse[i].is_clear;
        if (range[0] == range[1] || (count > MANY_PIECES && !is_cut)) {
            fh_reachable_allocated(room->reachable, FH_PUSH(room->pieces, coarse[i]));
            continue;
        }
        const double middle = (range[0] + range[1]) / 2;
        add_piece(room, coarse[i].feature, range[0], middle, coarse[i].is_clear);
        add_piece(room, coarse[i].feature, middle, range[1], coarse[i].is_clear);
        halved = true;
    }
    fh_free(coarse);
    return halved;
}

void fh_leg_room_clear(fh_leg_room *room)
{
    fh_vector_clear(&room->hip);
    mpq_clear(room->reach);
    fh_vector_pool_clear(&room->pool);
    fh_free(room->features.items);
    fh_free(room->pieces.items);
}

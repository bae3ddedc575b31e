/* Tries the straight line, then routes along the boundary, at a precision that grows until one can
 * be followed. */
#include "plan/headings.h"
#include "plan/join.h"
#include "plan/roadmap.h"

enum {
    STRAIGHT_HALVINGS = 3,
    FIRST_BITS = 32,
    FIRST_ATTEMPTS = 16, /* in the first round with walls */
    LATER_ATTEMPTS = 4
};

typedef struct {
    fh_roadmap map;
    fh_route route;
    unsigned draws;
    long bits;      /* for the next round */
    bool impatient; /* the last round gave up on a place that more effort might pass */
} search;

/* A number in (-1, 1) with no simple relation to the terrain, and another each time. */
static double draw(search *state)
{
    const double golden = 0.6180339887498949;
    return ldexp(floor(ldexp(fmod(++state->draws * golden, 1), 24)), -23) - 1 + 0x1p-24;
}

/* Joins the ends by two lines that meet a little off the straight one, so that they pass through no
 * vertex and along no edge, but by accident. Later bends are wider. */
static void add_bend(search *state, int attempt)
{
    fh_walker *walker = state->map.walker;
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    const fh_rational_point *ends = state->map.errand->ends;
    const fh_rational_point middle =
        fh_rational_point_between(kernel, &walker->pool, &ends[0], &ends[1], 1, 2);
    fh_vector *bend = fh_vector_pool_take(&walker->pool);
    fh_vector_subtract(bend, ends[1].exact, ends[0].exact);
    fh_vector_turn_left(bend);
    const double log_length = fh_rational_point_log_distance(kernel, &ends[0], &ends[1]);
    mpq_ptr share = fh_vector_pool_take(&walker->pool)->xy[0];
    mpq_set_d(share, draw(state));
    mpq_div_2exp(share, share, (mp_bitcnt_t)fmax(fmax(log_length, 0) + 2 - attempt, 1));
    fh_vector_advance(bend, middle.exact, share, bend);
    const uint32_t station = fh_roadmap_add_station(&state->map, bend, FH_NONE, NULL);
    for (uint32_t end = 0; end < 2; end++)
        fh_roadmap_add_line(&state->map, end, station);
}

/* Blocks the route where it failed, and draws a triangle about the place. Its sides lead past a
 * needless narrow, and across to the far side of a hole that nearly touches. */
static void add_detour(search *state, const fh_setback *setback, int attempt)
{
    fh_roadmap *map = &state->map;
    fh_walker *walker = map->walker;
    if (setback->stretch->edge == FH_NONE) {
        map->passages.items[setback->stretch->passage].blocked = true;
    } else {
        const uint32_t station =
            fh_roadmap_add_station(map, setback->place, setback->stretch->edge, setback->share);
        if (fh_walker_ok(walker))
            map->stations.items[station].blocked = true;
    }
    const double third = 2.0943951023931953;
    const double heading = third * draw(state);
    const double radius = ldexp(1, -(attempt % 4));
    fh_vector *corner = fh_vector_pool_take(&walker->pool);
    uint32_t corners[3];
    for (int i = 0; i < 3; i++) {
        mpq_set_d(corner->xy[0], radius * cos(heading + i * third));
        mpq_set_d(corner->xy[1], radius * sin(heading + i * third));
        fh_vector_advance(corner, setback->place, walker->reachable.canonical->reach, corner);
        corners[i] = fh_roadmap_add_station(map, corner, FH_NONE, NULL);
    }
    for (int i = 0; i < 3; i++)
        fh_roadmap_add_line(map, corners[i], corners[(i + 1) % 3]);
}

static size_t size_in_bits(mpq_srcptr value)
{
    return mpz_sizeinbase(mpq_numref(value), 2) + mpz_sizeinbase(mpq_denref(value), 2);
}

/* The size of the longest number of the problem, which bounds how fine its features can be. Walls
 * have a rational reach, so there it is measured in reaches from the start, whatever the scale. */
static long longest_number(fh_walker *walker, const fh_errand *errand)
{
    const fh_canonical_terrain *canonical = walker->reachable.canonical;
    fh_vector *point = fh_vector_pool_take(&walker->pool);
    size_t longest = canonical->wall_count > 0 ? 0 : size_in_bits(canonical->sites.unit_squared);
    for (size_t i = 0; i <= canonical->sites.count; i++) {
        if (i < canonical->sites.count)
            fh_site_get_mpq(point->xy[0], point->xy[1], &canonical->sites, i);
        else
            fh_vector_set(point, errand->ends[1].exact);
        fh_vector_subtract(point, point, errand->ends[0].exact);
        for (int axis = 0; axis < 2; axis++) {
            if (canonical->wall_count > 0)
                mpq_div(point->xy[axis], point->xy[axis], canonical->reach);
            if (size_in_bits(point->xy[axis]) > longest)
                longest = size_in_bits(point->xy[axis]);
        }
    }
    return (long)longest;
}

typedef enum { UNDECIDED, FOLLOWED, SEPARATED } verdict;

static verdict run_round(search *state, int round, fh_trail *trail, fh_obstacle *barrier)
{
    fh_roadmap *map = &state->map;
    fh_walker *walker = map->walker;
    const bool walls = walker->reachable.canonical->wall_count > 0;
    const fh_checkpoint checkpoint = fh_trail_checkpoint(walker, trail);
    const int attempts = !walls ? 1 : round == 0 ? FIRST_ATTEMPTS : LATER_ATTEMPTS;
    fh_roadmap_begin(map, state->bits);
    state->impatient = false;
    for (int attempt = 0; attempt < attempts && fh_walker_ok(walker); attempt++) {
        fh_walker_begin(walker, "routing", 0);
        add_bend(state, attempt);
        fh_setback setback = {0};
        if (fh_roadmap_route(map, &state->route) &&
            fh_route_follow(map, &state->route, round, trail, &setback))
            return FOLLOWED;
        state->impatient |= setback.impatient;
        if (walls && attempt == 0 && fh_walker_ok(walker) &&
            fh_barriers_find(walker, map->errand, &map->barriers, barrier, map->bits))
            return SEPARATED;
        if (walls && setback.stretch)
            add_detour(state, &setback, attempt);
        fh_trail_rewind(walker, trail, checkpoint);
        if ((setback.at_end && attempt > 0) || fh_roadmap_exhausted(map))
            break;
    }
    return UNDECIDED;
}

/* Among points a failure only ever shows that the precision is too low, and the bound is far above
 * any that a feature of the free space can need: it serves to end the search in a forged one. */
static bool may_go_on(search *state, int round)
{
    fh_walker *walker = state->map.walker;
    if (round == 0 || !fh_walker_ok(walker))
        return fh_walker_ok(walker);
    const long factor = walker->reachable.canonical->wall_count > 0 ? 3 : 256;
    const bool fresh = !fh_roadmap_exhausted(&state->map);
    if (fresh && (round == 1 || (state->bits < factor * longest_number(walker, state->map.errand) &&
                                 state->bits < FH_MOST_COURSE_BITS / 8))) {
        state->bits *= 4;
        return true;
    }
    if (fresh && state->impatient && round <= FH_MOST_EFFORT)
        return true;
    return fh_reachable_check(
        &walker->reachable,
        FH_FAIL(walker->reachable.context, FH_ERROR_LIMIT,
                "start and goal share a component, but no walk between them was found: the way is "
                "so narrow that it needs too many steps, or feet that slide"));
}

static bool search_roadmap(fh_walker *walker, const fh_errand *errand, fh_trail *trail,
                           fh_obstacle *barrier)
{
    search state = {.bits = FIRST_BITS};
    fh_roadmap_init(&state.map, walker, errand);
    verdict result = UNDECIDED;
    for (int round = 0; result == UNDECIDED && may_go_on(&state, round); round++)
        result = run_round(&state, round, trail, barrier);
    fh_roadmap_clear(&state.map);
    fh_free(state.route.items);
    return result == FOLLOWED;
}

/* Any way out of a gate will do: the route can come back through it, and is straightened later. */
static void leave_gate(fh_walker *walker, fh_trail *way_out, long finest)
{
    const fh_spots headings = fh_headings_find(walker, &way_out->start);
    fh_move move;
    bool found = false;
    for (long halvings = 4; !found && halvings < 2 * finest; halvings *= 2)
        for (size_t i = 0; i < headings.count && !found; i++)
            found =
                fh_head_for(walker, &way_out->start, &headings.items[i], (double)-halvings, &move);
    if (found)
        fh_trail_add(walker, way_out, &move.stance, &move.to);
    fh_free(headings.items);
}

/* Moves an end of the errand out of a cramped place, by a trail that starts there. */
static void escape(fh_walker *walker, fh_errand *errand, int end, fh_trail *way_out)
{
    const fh_vector *place = errand->ends[end].exact;
    const size_t size = size_in_bits(place->xy[0]) + size_in_bits(place->xy[1]);
    const long finest = 2 * (long)size + 512;
    fh_trail_escape(walker, way_out, finest);
    if (way_out->moves.count == 0 && errand->locations[end].vertex != FH_NONE &&
        fh_is_gate(walker, &way_out->start))
        leave_gate(walker, way_out, finest);
    errand->ends[end] = fh_trail_end(way_out);
    errand->locations[end] = fh_errand_locate(walker, errand, errand->ends[end].exact);
}

bool fh_errand_search(fh_walker *walker, const fh_errand *errand, fh_trail *trail,
                      fh_obstacle *barrier)
{
    fh_walker_begin(walker, "routing", 0);
    if (fh_trail_bridge(walker, trail, &errand->ends[1], STRAIGHT_HALVINGS))
        return true;
    fh_errand roomy = *errand;
    fh_trail from_goal = {.start = errand->ends[1]};
    for (int end = 0; end < 2 && walker->reachable.canonical->wall_count > 0; end++)
        escape(walker, &roomy, end, end ? &from_goal : trail);
    const bool found = fh_trail_bridge(walker, trail, &roomy.ends[1], 0) ||
                       search_roadmap(walker, &roomy, trail, barrier);
    for (size_t i = from_goal.moves.count; found && i-- > 0;) {
        const fh_rational_point to = fh_trail_at(&from_goal, i);
        fh_trail_add(walker, trail, &from_goal.moves.items[i].stance, &to);
    }
    fh_free(from_goal.moves.items);
    if (found && fh_walker_ok(walker)) {
        /* Shortcuts are found much faster between places of few digits. */
        fh_trail_tidy(walker, trail);
        fh_trail_straighten(walker, trail);
    }
    return found && fh_walker_ok(walker);
}

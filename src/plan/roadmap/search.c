/* Tries the terrain, then routes along the boundary, at a precision that grows until one can
 * be followed. */
#include "plan/roadmap/search.h"

#include "plan/moves/join.h"
#include "plan/obstacles/bands.h"
#include "plan/roadmap/roadmap.h"
#include "plan/terrain/landing.h"

enum {
    FIRST_BITS = 32,
    MOST_POLYLINE_BITS = 512,
    FIRST_ATTEMPTS = 16, /* in the first round with walls */
    LATER_ATTEMPTS = 4,
    MOST_BANDS = 64 /* attempts that end on a band are quick, and are counted apart */
};

typedef struct {
    fh_roadmap map;
    fh_route route;
    unsigned draws;
    long bits;       /* for the next round */
    bool impatient;  /* the last round gave up on a place that more effort might pass */
    bool only_bands; /* every route of the last round ended on a band, until none was left */
    double stop[2];  /* where the latest route failed */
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
    fh_planner *planner = state->map.planner;
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const fh_rational_point *ends = state->map.problem->ends;
    const fh_rational_point middle =
        fh_rational_point_between(kernel, &planner->pool, &ends[0], &ends[1], 1, 2);
    fh_vector *bend = fh_vector_pool_take(&planner->pool);
    fh_vector_subtract(bend, ends[1].exact, ends[0].exact);
    fh_vector_turn_left(bend);
    const double log_length = fh_rational_point_log_distance(kernel, &ends[0], &ends[1]);
    mpq_ptr fraction = fh_vector_pool_take(&planner->pool)->xy[0];
    mpq_set_d(fraction, draw(state));
    mpq_div_2exp(fraction, fraction, (mp_bitcnt_t)fmax(fmax(log_length, 0) + 2 - attempt, 1));
    fh_vector_advance(bend, middle.exact, fraction, bend);
    const uint32_t extra_node = fh_roadmap_add_extra_node(&state->map, bend, FH_NONE, NULL);
    for (uint32_t end = 0; end < 2; end++)
        fh_roadmap_add_line(&state->map, end, extra_node);
}

/* Blocks the route where it failed, and draws a triangle about the place. Its sides lead past a
 * needless narrow, and across to the far side of a hole that nearly touches. */
static void add_detour(search *state, const fh_route_failure *failure, int attempt)
{
    fh_roadmap *map = &state->map;
    fh_planner *planner = map->planner;
    if (failure->section->edge == FH_NONE) {
        map->interior_links.items[failure->section->interior_link].blocked = true;
    } else {
        const uint32_t extra_node = fh_roadmap_add_extra_node(
            map, failure->place, failure->section->edge, failure->fraction);
        if (fh_planner_ok(planner))
            map->extra_nodes.items[extra_node].blocked = true;
    }
    const double third = 2.0943951023931953;
    const double heading = third * draw(state);
    const double radius = ldexp(1, -(attempt % 4));
    fh_vector *corner = fh_vector_pool_take(&planner->pool);
    uint32_t corners[3];
    for (int i = 0; i < 3; i++) {
        mpq_set_d(corner->xy[0], radius * cos(heading + i * third));
        mpq_set_d(corner->xy[1], radius * sin(heading + i * third));
        fh_vector_advance(corner, failure->place, planner->reachable.canonical->reach, corner);
        corners[i] = fh_roadmap_add_extra_node(map, corner, FH_NONE, NULL);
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
static long longest_number(fh_planner *planner, const fh_spider_problem *problem)
{
    const fh_canonical_terrain *canonical = planner->reachable.canonical;
    fh_vector *point = fh_vector_pool_take(&planner->pool);
    size_t longest = canonical->wall_count > 0 ? 0 : size_in_bits(canonical->sites.unit_squared);
    for (size_t i = 0; i <= canonical->sites.count; i++) {
        if (i < canonical->sites.count)
            fh_site_get_mpq(point->xy[0], point->xy[1], &canonical->sites, i);
        else
            fh_vector_set(point, problem->ends[1].exact);
        fh_vector_subtract(point, point, problem->ends[0].exact);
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

static verdict run_round(search *state, int round, fh_body_path *path, fh_obstacle *barrier)
{
    fh_roadmap *map = &state->map;
    fh_planner *planner = map->planner;
    const bool walls = planner->reachable.canonical->wall_count > 0;
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, path);
    const int attempts = !walls ? 1 : round == 0 ? FIRST_ATTEMPTS : LATER_ATTEMPTS;
    fh_roadmap_begin(map, state->bits);
    state->impatient = false;
    int bands = 0, others = 0;
    bool routed = true;
    for (int attempt = 0;
         attempt < attempts + bands && bands < MOST_BANDS && fh_planner_ok(planner); attempt++) {
        fh_planner_begin(planner, "routing", 0);
        add_bend(state, attempt);
        fh_route_failure failure = {0};
        routed = fh_roadmap_route(map, &state->route);
        if (routed && fh_route_follow(map, &state->route, round, path, &failure))
            return FOLLOWED;
        state->impatient |= failure.impatient;
        *(failure.on_band ? &bands : &others) += routed;
        for (int axis = 0; failure.section && axis < 2; axis++)
            state->stop[axis] = mpq_get_d(failure.place->xy[axis]);
        if (walls && attempt == 0 && fh_planner_ok(planner) &&
            fh_barriers_find(planner, map->problem, &map->barriers, barrier, map->bits))
            return SEPARATED;
        if (walls && failure.section)
            add_detour(state, &failure, attempt);
        fh_body_path_rewind(planner, path, checkpoint);
        if ((failure.at_end && attempt > 0) || fh_roadmap_exhausted(map))
            break;
    }
    state->only_bands = bands > 0 && others == 0 && !routed;
    return UNDECIDED;
}

/* Among points a failure only ever shows that the precision is too low, and the bound is far above
 * any that a feature of the free space can need: it serves to end the search in a forged one. */
static bool may_go_on(search *state, int round)
{
    fh_planner *planner = state->map.planner;
    if (round == 0 || !fh_planner_ok(planner))
        return fh_planner_ok(planner);
    const long factor = planner->reachable.canonical->wall_count > 0 ? 3 : 256;
    const bool fresh = !state->only_bands && !fh_roadmap_exhausted(&state->map);
    if (fresh &&
        (round == 1 || (state->bits < factor * longest_number(planner, state->map.problem) &&
                        state->bits < FH_MOST_GUIDE_BITS / 8))) {
        state->bits *= 4;
        return true;
    }
    if (fresh && state->impatient && round <= FH_MOST_EFFORT)
        return true;
    return fh_reachable_check(
        &planner->reachable,
        FH_FAIL(
            planner->reachable.context, FH_ERROR_LIMIT,
            "no walk was found, and none is ruled out: start and goal share a component, but near "
            "(%.9g, %.9g) the way is so narrow that the search gave up; try a longer reach",
            state->stop[0], state->stop[1]));
}

static bool search_roadmap(search *state, fh_body_path *path, fh_obstacle *barrier)
{
    verdict result = UNDECIDED;
    for (int round = 0; result == UNDECIDED && may_go_on(state, round); round++)
        result = run_round(state, round, path, barrier);
    return result == FOLLOWED;
}

/* From the end of the path to the goal, by one landing at each. */
static bool walk_on_terrain(fh_roadmap *map, fh_body_path *path)
{
    fh_planner *planner = map->planner;
    const fh_landing from = fh_landing_find(planner, &map->problem->ends[0]);
    if (from.on.feature == FH_NONE)
        return false;
    const fh_landing to = fh_landing_find(planner, &map->problem->ends[1]);
    if (to.on.feature == FH_NONE)
        return false;
    fh_foothold_graph_search(&map->footholds, &from.on, &to.on);
    return fh_foothold_graph_reached(&map->footholds, to.on.feature) &&
           fh_walk_between_landings(&map->footholds, path, &from, &to);
}

/* Moves an end of the problem out of a cramped place, by a path that starts there. */
static void escape(fh_planner *planner, fh_spider_problem *problem, int end, fh_body_path *way_out)
{
    const fh_vector *place = problem->ends[end].exact;
    const size_t size = size_in_bits(place->xy[0]) + size_in_bits(place->xy[1]);
    fh_body_path_escape(planner, way_out, 2 * (long)size + 512);
    problem->ends[end] = fh_body_path_end(way_out);
    problem->locations[end] = fh_spider_problem_locate(planner, problem, problem->ends[end].exact);
}

static void report_band(fh_planner *planner, const fh_band *band)
{
    fh_reachable_check(
        &planner->reachable,
        FH_FAIL(
            planner->reachable.context, FH_ERROR_LIMIT,
            "every walk has too many steps: at least %.0f, where the limit is %d. Start and goal "
            "share a component, but each way between them runs along a thin band between walls "
            "that are nearly two reaches apart, as at (%.9g, %.9g); try a longer reach",
            band->moves, FH_MOST_BAND_MOVES, mpq_get_d(band->place->xy[0]),
            mpq_get_d(band->place->xy[1])));
}

/* If there are bands: whether the barriers separate the ends, or both do, which is a failure. */
static bool is_ruled_out(search *state, fh_obstacle *barrier)
{
    fh_roadmap *map = &state->map;
    const fh_band_list bands = fh_bands_find(map->planner, map->problem);
    const bool barred = bands.count > 0 && fh_barriers_find(map->planner, map->problem,
                                                            &map->barriers, barrier, state->bits);
    const fh_band *easiest =
        barred ? NULL : fh_bands_bottleneck(map->planner, map->problem, &bands, &map->barriers);
    if (easiest)
        report_band(map->planner, easiest);
    fh_free(bands.items);
    return barred || !fh_planner_ok(map->planner);
}

bool fh_roadmap_search(fh_planner *planner, const fh_spider_problem *problem, fh_body_path *path,
                       fh_obstacle *barrier)
{
    fh_planner_begin(planner, "routing", 0);
    fh_spider_problem roomy = *problem;
    fh_body_path from_goal = {.start = problem->ends[1]};
    search state = {.bits = FIRST_BITS};
    fh_roadmap_init(&state.map, planner, &roomy);
    const bool walls = planner->reachable.canonical->wall_count > 0;
    bool found = walls && walk_on_terrain(&state.map, path);
    const bool ruled_out = walls && !found && is_ruled_out(&state, barrier);
    if (walls && !found && !ruled_out) {
        escape(planner, &roomy, 0, path);
        escape(planner, &roomy, 1, &from_goal);
        found = path->moves.count + from_goal.moves.count > 0 && walk_on_terrain(&state.map, path);
    }
    found = (found || (!ruled_out && search_roadmap(&state, path, barrier))) &&
            fh_body_path_add_reversed(planner, path, &from_goal);
    fh_roadmap_clear(&state.map);
    fh_free(state.route.items);
    fh_free(from_goal.moves.items);
    return found;
}

/* Among points an edge is short, and its last vertex describes it well enough. Adds that from its
 * doubles if they are good, as an offset from a site, which is far quicker than a guide curve. */
static bool add_short_edge(fh_roadmap *map, const fh_route_section *section, mpq_srcptr reach,
                           fh_point_list *places)
{
    const fh_freespace *space = map->problem->space;
    if (section->edge == FH_NONE || section->last_vertex == FH_NONE ||
        space->canonical->wall_count > 0)
        return false;
    const fh_vertex *vertex = &space->vertices.items[section->last_vertex];
    fh_rational_kernel *kernel = fh_planner_kernel(map->planner);
    const fh_rational_point site =
        fh_rational_point_of_site(kernel, space->edges.items[section->edge].carrier.site[0]);
    if (!(vertex->error + site.error < 0x1p-20))
        return false;
    fh_vector *place = fh_vector_pool_take(&map->planner->pool);
    mpq_set_d(place->xy[0], vertex->x - site.xy[0]);
    mpq_set_d(place->xy[1], vertex->y - site.xy[1]);
    fh_vector_advance(
        place, fh_rational_point_value(kernel, &site, fh_vector_pool_take(&map->planner->pool)),
        reach, place);
    fh_reachable_allocated(&map->planner->reachable,
                           FH_PUSH(*places, fh_rational_point_at(kernel, place)));
    return true;
}

static void add_section(fh_roadmap *map, const fh_route_section *section, fh_point_list *places)
{
    fh_planner *planner = map->planner;
    fh_vector *fractions = fh_vector_pool_take(&planner->pool);
    const fh_guide_curve guide = fh_route_section_guide(map, section, fractions);
    const unsigned long parts = 1 + (unsigned long)(4 * guide.sweep);
    mpq_sub(fractions->xy[1], fractions->xy[1], fractions->xy[0]);
    mpq_ptr part = fh_vector_pool_take(&planner->pool)->xy[0];
    mpq_set_ui(part, 1, parts);
    mpq_mul(part, part, fractions->xy[1]);
    for (unsigned long i = 0; i < parts; i++) {
        fh_vector *place = fh_vector_pool_take(&planner->pool);
        mpq_add(fractions->xy[0], fractions->xy[0], part);
        fh_guide_curve_point(place, &guide, fractions->xy[0]);
        fh_reachable_allocated(
            &planner->reachable,
            FH_PUSH(*places, fh_rational_point_at(fh_planner_kernel(planner), place)));
    }
}

void fh_roadmap_polyline(fh_planner *planner, const fh_spider_problem *problem,
                         fh_point_list *places)
{
    search state = {0};
    fh_roadmap_init(&state.map, planner, problem);
    const fh_rational_kernel *kernel = fh_planner_kernel(planner);
    mpq_ptr reach = fh_vector_pool_take(&planner->pool)->xy[0];
    fh_rational_root(reach, kernel->sites->unit_squared,
                     fh_decimal_exponent_below(kernel->log_reach - FIRST_BITS), FH_DOWN);
    bool routed = false;
    for (long bits = FIRST_BITS; !routed && bits <= MOST_POLYLINE_BITS; bits *= 2) {
        fh_roadmap_begin(&state.map, bits);
        add_bend(&state, 0);
        routed = fh_roadmap_route(&state.map, &state.route);
    }
    if (routed && fh_reachable_allocated(&planner->reachable, FH_PUSH(*places, problem->ends[0])))
        for (size_t i = 0; i < state.route.count && fh_planner_tick(planner); i++)
            if (!add_short_edge(&state.map, &state.route.items[i], reach, places))
                add_section(&state.map, &state.route.items[i], places);
    fh_roadmap_clear(&state.map);
    fh_free(state.route.items);
}

/* The route is cut into cells, each with a stable waypoint about as far from it as the cell is
 * long. Where two neighbours cannot be joined the longer is halved, so the waypoints close in on
 * the route just where it is hard to keep to. Among point footholds that always ends: cells that
 * were halved for ever would shrink to one point, near which any two stances meet. Among walls a
 * thin part of the route is passed on the terrain itself, where that can be reached. */
#include "freespace/topology/graph.h"
#include "plan/moves/common_stance.h"
#include "plan/moves/join.h"
#include "plan/roadmap/roadmap.h"
#include "plan/terrain/landing.h"

/* Base-2 logarithms of lengths in reaches. Below the second, the dearer ways to join are tried. */
static const double LOG_LONGEST_CELL = 0;
static const double LOG_SMALL_CELL = -2.5;

/* Below this a way over the terrain is looked for, between so many cells behind and ahead. */
static const double LOG_THIN_CELL = -5;
enum { BYPASS_CELLS = 48 };

/* Along a band between walls that is 2^-k reaches wide, a move is about 2^(-k / 2) long. So many
 * halvings of the width are put up with for each unit of effort. */
enum { THINNESS_PER_EFFORT = 12, MOST_THINNESS = THINNESS_PER_EFFORT * (FH_MOST_EFFORT + 1) };

enum { MOST_HALVINGS = 1024 }; /* of one straight move; they are made by recursion */

typedef struct {
    fh_guide_curve guide;
    const fh_vector *fractions; /* at which the section begins and ends */
    fh_rational_point vertex;   /* close to where it ends; all zeros until needed */
    size_t halvings;
    bool tried_bypass;
    double depth; /* in bits below the reach, of its shortest cell halved */
} guided_section;

typedef struct {
    uint32_t section; /* FH_NONE for an end of the walk */
    const fh_vector *fractions;
    const fh_vector *ends[2], *middle; /* on the guide curve */
    double log_length;
    bool has_waypoint, too_thin, on_band; /* too thin for this effort, and for any */
    fh_rational_point waypoint;
    size_t moves;               /* of the path before this cell was joined to it */
    bool has_landing, bypassed; /* it has been looked for; the path comes over the terrain */
    fh_landing landing;
} cell;

typedef struct {
    fh_roadmap *map;
    fh_planner *planner;
    const fh_route *route;
    fh_body_path *path;
    int effort;
    guided_section *sections;
    FH_ARRAY(cell) joined, ahead; /* stacks, whose tops are neighbours */
} follower;

static const fh_vector *point_on(follower *walk, uint32_t index, mpq_srcptr fraction)
{
    fh_vector *point = fh_vector_pool_take(&walk->planner->pool);
    fh_guide_curve_point(point, &walk->sections[index].guide, fraction);
    return point;
}

static mpq_srcptr middle_fraction(follower *walk, const fh_vector *fractions)
{
    mpq_ptr middle = fh_vector_pool_take(&walk->planner->pool)->xy[0];
    mpq_add(middle, fractions->xy[0], fractions->xy[1]);
    mpq_div_2exp(middle, middle, 1);
    return middle;
}

/* Takes as the waypoint, if it is stable, a round place near middle + inward / 2^halvings. A `tied`
 * one must be a move from the middle, so that it is not beyond some thin hole. */
static bool try_waypoint(follower *walk, cell *part, const fh_rational_point *middle,
                         const fh_vector *inward, long halvings, bool tied)
{
    fh_planner *planner = walk->planner;
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const size_t pool_mark = planner->pool.count;
    fh_vector *place = fh_vector_pool_take(&planner->pool);
    fh_vector_set(place, middle->exact);
    if (inward) {
        mpq_ptr fraction = fh_vector_pool_take(&planner->pool)->xy[0];
        mpq_set_ui(fraction, 1, 1);
        mpq_div_2exp(fraction, fraction, (mp_bitcnt_t)halvings);
        fh_vector_advance(place, place, fraction, inward);
    }
    fh_vector_round(
        place, place,
        fh_decimal_exponent_below(kernel->log_reach + part->log_length - (double)halvings - 2));
    const fh_rational_point waypoint = fh_rational_point_at(kernel, place);
    fh_stance stance;
    if (tied ? !fh_common_stance_any(planner, middle, &waypoint, &stance)
             : !fh_planner_stable(planner, &waypoint)) {
        fh_vector_pool_release(&planner->pool, pool_mark);
        return false;
    }
    part->waypoint = waypoint;
    return true;
}

/* Looks ever closer to an edge, on the side of the free space. */
static bool find_room(follower *walk, cell *part, const fh_rational_point *middle,
                      const fh_vector *inward, bool tied)
{
    const bool may_be_band =
        part->log_length > LOG_SMALL_CELL - 1 && walk->planner->reachable.canonical->wall_count > 0;
    for (long halvings = 2; halvings <= (tied ? 4 : walk->map->bits); halvings += 2) {
        if (try_waypoint(walk, part, middle, inward, halvings, tied)) {
            /* In a thin place, keep away from the far side too. */
            if (halvings > 2 && !part->too_thin)
                try_waypoint(walk, part, middle, inward, halvings + 1, tied);
            return true;
        }
        part->on_band = may_be_band && halvings >= MOST_THINNESS;
        part->too_thin =
            part->on_band || (may_be_band && halvings >= THINNESS_PER_EFFORT * (walk->effort + 1L));
        if (part->on_band)
            break;
    }
    return false;
}

/* Off the edge where there is room. A chord, an antenna or an interior link can also be walked
 * upon. */
static bool find_waypoint(follower *walk, cell *part, const fh_rational_point ends[2],
                          const fh_rational_point *middle)
{
    const fh_route_section *section = &walk->route->items[part->section];
    const fh_edge *edge =
        section->edge == FH_NONE ? NULL : &walk->map->problem->space->edges.items[section->edge];
    if (!edge && try_waypoint(walk, part, middle, NULL, 2, true))
        return true;
    if (edge && !edge->antenna) {
        fh_vector *inward = fh_vector_pool_take(&walk->planner->pool);
        fh_vector_subtract(inward, ends[section->forward].exact, ends[!section->forward].exact);
        fh_vector_turn_left(inward);
        if (find_room(walk, part, middle, inward, edge->carrier.kind == FH_CARRIER_CHORD))
            return true;
    }
    return fh_planner_stable(walk->planner, middle);
}

/* Puts a cell on the stack of those ahead, unless it is too short for the precision. */
static void push_cell(follower *walk, uint32_t index, mpq_srcptr first, mpq_srcptr last,
                      const fh_vector *from, const fh_vector *to)
{
    fh_rational_kernel *kernel = fh_planner_kernel(walk->planner);
    fh_vector *fractions = fh_vector_pool_take(&walk->planner->pool);
    mpq_set(fractions->xy[0], first);
    mpq_set(fractions->xy[1], last);
    const fh_rational_point ends[2] = {fh_rational_point_at(kernel, from),
                                       fh_rational_point_at(kernel, to)};
    const fh_rational_point middle =
        fh_rational_point_at(kernel, point_on(walk, index, middle_fraction(walk, fractions)));
    cell part = {index, fractions, {from, to}, middle.exact, .waypoint = middle};
    part.log_length = 1 + fmax(fh_rational_point_log_distance(kernel, &ends[0], &middle),
                               fh_rational_point_log_distance(kernel, &middle, &ends[1]));
    if (part.log_length < (double)-walk->map->bits)
        return;
    part.has_waypoint =
        part.log_length <= LOG_LONGEST_CELL && find_waypoint(walk, &part, ends, &middle);
    fh_reachable_allocated(&walk->planner->reachable, FH_PUSH(walk->ahead, part));
}

static void open_section(follower *walk, uint32_t index)
{
    guided_section *opened = &walk->sections[index];
    fh_vector *fractions = fh_vector_pool_take(&walk->planner->pool);
    opened->guide = fh_route_section_guide(walk->map, &walk->route->items[index], fractions);
    opened->fractions = fractions;
    push_cell(walk, index, fractions->xy[0], fractions->xy[1],
              point_on(walk, index, fractions->xy[0]), point_on(walk, index, fractions->xy[1]));
}

/* Whether a section and the next are the two sides of one angle of the free space. */
static bool stays_in_sector(const follower *walk, uint32_t index)
{
    const fh_freespace *space = walk->map->problem->space;
    const fh_route_section *sections = &walk->route->items[index];
    const bool forward = sections[0].forward;
    const uint32_t first = sections[!forward].edge;
    const uint32_t second = sections[forward].edge;
    return first != FH_NONE && second != FH_NONE && sections[1].forward == forward &&
           half_is_free(space, 2 * first) && half_next(space->topology, 2 * first) == 2 * second;
}

/* Through the vertex, if any, at which the route goes from one cell's section to the next one's. */
static bool join_sections(follower *walk, const cell *a, const cell *b, int halvings)
{
    fh_planner *planner = walk->planner;
    const fh_spider_problem *problem = walk->map->problem;
    uint32_t index = a->section;
    while (index < b->section && walk->route->items[index].last_vertex == FH_NONE)
        index++;
    if (index == b->section)
        return false;
    const uint32_t vertex = walk->route->items[index].last_vertex;
    fh_rational_point *guess = &walk->sections[index].vertex;
    if (!guess->exact) {
        fh_rational_kernel *kernel = fh_planner_kernel(planner);
        fh_vector *place = fh_vector_pool_take(&planner->pool);
        fh_vertex_guess(place, kernel, problem->space, vertex, 4 * walk->map->bits);
        *guess = fh_rational_point_at(kernel, place);
    }
    /* Behind the tip of a thin hole, two areas overlap in a sliver where the stance must change. */
    const int deep = (int)fmin(2 * (double)walk->map->bits, MOST_HALVINGS);
    return (stays_in_sector(walk, index) &&
            fh_join_round_vertex(planner, walk->path, guess, &b->waypoint, deep)) ||
           fh_join_at_vertex(planner, walk->path, guess, &b->waypoint, halvings) ||
           fh_join_by_supporting_line(planner, walk->path, problem, vertex, guess, &b->waypoint,
                                      halvings);
}

/* A way that opens on closing in stays open for many halvings, so deep down the dear ways among
 * walls are tried at only four depths of each doubling. */
static bool is_trial_depth(double log_length)
{
    const long depth = lround(fmin(-log_length, (double)FH_MOST_GUIDE_BITS));
    long spacing = 1;
    while (depth >= 16 && 8 * spacing <= depth)
        spacing *= 2;
    return depth % spacing == 0;
}

static bool join_cells(follower *walk, const cell *a, const cell *b)
{
    fh_planner *planner = walk->planner;
    const int halvings = 2 + 2 * (walk->effort < 3 ? walk->effort : 3);
    if (!b->has_waypoint)
        return false;
    if (fh_body_path_bridge(planner, walk->path, &b->waypoint, halvings))
        return true;
    const bool walls = planner->reachable.canonical->wall_count > 0;
    const double log_length = fmax(a->log_length, b->log_length);
    if (log_length > LOG_SMALL_CELL || (walls && !is_trial_depth(log_length)))
        return false;
    if (fh_join_by_stances(planner, walk->path, &b->waypoint))
        return true;
    if (!walls)
        return false;
    if (a->section == FH_NONE || b->section == FH_NONE)
        return fh_join_by_swerving(planner, walk->path, &(a->section == FH_NONE ? a : b)->waypoint,
                                   &b->waypoint, halvings);
    return join_sections(walk, a, b, halvings);
}

static bool join_and_count(follower *walk, const cell *a, const cell *b)
{
    const size_t ticks = walk->planner->ticks;
    const bool joined = join_cells(walk, a, b);
    const double depth = -fmax(a->log_length, b->log_length);
    if (walk->planner->reachable.canonical->wall_count > 0 && depth > 64 && isfinite(depth))
        walk->map->deep_work += depth * depth * (double)(walk->planner->ticks - ticks);
    return joined;
}

/* In length, or in its fraction of the guide curve: rounding may leave a jump that no halving ends.
 */
static bool is_finest(follower *walk, const cell *part)
{
    mpq_ptr fraction = fh_vector_pool_take(&walk->planner->pool)->xy[0];
    mpq_sub(fraction, part->fractions->xy[1], part->fractions->xy[0]);
    const fh_guide_curve *guide = &walk->sections[part->section].guide;
    return part->log_length < (double)(2 - walk->map->bits) ||
           (guide->kind != FH_EDGE_SEGMENT &&
            fh_rational_log(fraction) < (double)-guide->precision);
}

/* A cell is not halved below the precision, nor in a section that is using up its allowance of
 * small cells much faster than it is being passed: a thin band can take any number of steps.
 * Closing in on a point takes a few for each bit of depth, and at high precision each is dear. */
static bool may_halve(follower *walk, const cell *part)
{
    if (is_finest(walk, part) || fh_roadmap_exhausted(walk->map))
        return false;
    guided_section *along = &walk->sections[part->section];
    if (part->log_length > LOG_SMALL_CELL || walk->planner->reachable.canonical->wall_count == 0)
        return true;
    const double first = mpq_get_d(along->fractions->xy[0]);
    const double whole = mpq_get_d(along->fractions->xy[1]) - first;
    const double passed = whole != 0 ? (mpq_get_d(part->fractions->xy[0]) - first) / whole : 1;
    const int effort = walk->effort < FH_MOST_EFFORT ? walk->effort : FH_MOST_EFFORT;
    const double allowance = ldexp(fmin(1, 512 / (double)walk->map->bits), 8 + 4 * effort);
    along->depth = fmax(along->depth, -part->log_length);
    const double zooming = fmin(4 * (double)walk->map->bits, 128 + 8 * along->depth);
    return (double)++along->halvings <= zooming + allowance * (fmin(fabs(passed), 1) + 1.0 / 64);
}

static bool give_up(follower *walk, const cell *part, bool at_end, fh_route_failure *failure)
{
    *failure = (fh_route_failure){&walk->route->items[part->section],
                                  middle_fraction(walk, part->fractions),
                                  part->waypoint.exact,
                                  at_end,
                                  !is_finest(walk, part),
                                  part->on_band};
    return false;
}

/* The feature on which the body can land from the cell's waypoint, or FH_NONE. */
static uint32_t landing_feature(follower *walk, cell *part)
{
    if (!part->has_waypoint)
        return FH_NONE;
    if (!part->has_landing)
        part->landing = fh_landing_find(walk->planner, &part->waypoint);
    part->has_landing = true;
    return part->landing.on.feature;
}

/* Goes over the terrain, from the latest cell that has a landing to the farthest that can be had.
 */
static bool bypass(follower *walk)
{
    fh_foothold_graph *footholds = &walk->map->footholds;
    size_t kept = walk->joined.count;
    while (landing_feature(walk, &walk->joined.items[kept - 1]) == FH_NONE)
        if (--kept == 0 || walk->joined.count - kept > BYPASS_CELLS)
            return false;
    const fh_landing *from = &walk->joined.items[kept - 1].landing;
    cell *ahead = walk->ahead.items;
    (void)landing_feature(walk, &ahead[0]);
    fh_foothold_graph_search(footholds, &from->on, &ahead[0].landing.on);
    size_t target = 0;
    while (!fh_foothold_graph_reached(footholds, landing_feature(walk, &ahead[target]))) {
        target = target + BYPASS_CELLS < walk->ahead.count ? walk->ahead.count - BYPASS_CELLS
                                                           : target + 1;
        if (target == walk->ahead.count)
            return false;
    }
    fh_body_path over = {.start = from->body};
    const bool walked = fh_walk_between_landings(footholds, &over, from, &ahead[target].landing);
    if (walked) {
        if (kept < walk->joined.count)
            walk->path->moves.count = walk->joined.items[kept].moves;
        ahead[target].moves = walk->path->moves.count;
        ahead[target].bypassed = true;
        for (size_t i = 0; i < over.moves.count; i++)
            fh_body_path_add(walk->planner, walk->path, &over.moves.items[i].stance,
                             &over.moves.items[i].to);
        walk->joined.count = kept;
        walk->ahead.count = target;
        fh_reachable_allocated(&walk->planner->reachable, FH_PUSH(walk->joined, ahead[target]));
    }
    fh_free(over.moves.items);
    return walked && fh_planner_ok(walk->planner);
}

/* Among walls, once for each section. */
static bool try_bypass(follower *walk, const cell *part)
{
    bool *tried = &walk->sections[part->section].tried_bypass;
    if (*tried || walk->planner->reachable.canonical->wall_count == 0)
        return false;
    *tried = true;
    return bypass(walk);
}

static bool advance(follower *walk, fh_route_failure *failure)
{
    const cell behind = walk->joined.items[walk->joined.count - 1];
    cell next = walk->ahead.items[walk->ahead.count - 1];
    next.moves = walk->path->moves.count;
    if (next.too_thin)
        return try_bypass(walk, &next) || give_up(walk, &next, false, failure);
    if (join_and_count(walk, &behind, &next)) {
        walk->ahead.count--;
        walk->planner->done = next.section == FH_NONE ? walk->route->count : next.section;
        return fh_reachable_allocated(&walk->planner->reachable, FH_PUSH(walk->joined, next));
    }
    const bool go_back = next.has_waypoint && behind.log_length > next.log_length;
    const cell *longer = go_back ? &behind : &next;
    if (longer->section == FH_NONE)
        return false;
    if (longer->log_length < LOG_THIN_CELL && try_bypass(walk, longer))
        return true;
    if (!may_halve(walk, longer))
        return give_up(walk, longer, behind.section == FH_NONE || next.section == FH_NONE, failure);
    mpq_srcptr middle = middle_fraction(walk, longer->fractions);
    if (go_back) {
        walk->joined.count--;
        walk->path->moves.count = behind.moves;
    } else {
        walk->ahead.count--;
    }
    push_cell(walk, longer->section, middle, longer->fractions->xy[1], longer->middle,
              longer->ends[1]);
    push_cell(walk, longer->section, longer->fractions->xy[0], middle, longer->ends[0],
              longer->middle);
    if (longer->bypassed)
        return bypass(walk) || give_up(walk, longer, false, failure);
    return fh_planner_tick(walk->planner);
}

static cell end_cell(const fh_roadmap *map, int end)
{
    return (cell){.section = FH_NONE,
                  .log_length = -INFINITY,
                  .has_waypoint = true,
                  .waypoint = map->problem->ends[end]};
}

bool fh_route_follow(fh_roadmap *map, const fh_route *route, int effort, fh_body_path *path,
                     fh_route_failure *failure)
{
    fh_planner *planner = map->planner;
    follower walk = {.map = map,
                     .planner = planner,
                     .route = route,
                     .path = path,
                     .effort = effort,
                     .sections = fh_allocate_zeroed(route->count, sizeof(guided_section))};
    *failure = (fh_route_failure){0};
    fh_planner_begin(planner, "following", route->count);
    bool going = walk.sections && FH_PUSH(walk.joined, end_cell(map, 0)) &&
                 FH_PUSH(walk.ahead, end_cell(map, 1));
    fh_reachable_allocated(&planner->reachable, going);
    for (size_t index = route->count; going && index-- > 0; going = fh_planner_tick(planner))
        open_section(&walk, (uint32_t)index);
    while (going && walk.ahead.count > 0)
        going = advance(&walk, failure);
    fh_free(walk.sections);
    fh_free(walk.joined.items);
    fh_free(walk.ahead.items);
    return going && fh_planner_ok(planner);
}

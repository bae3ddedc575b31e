/* The route is cut into cells, each with a stable waypoint about as far from it as the cell is
 * long. Where two neighbours cannot be joined the longer is halved, so the waypoints close in on
 * the route just where it is hard to keep to. Among point footholds that always ends: cells that
 * were halved for ever would shrink to one point, near which any two stances meet. */
#include "freespace/topology/graph.h"
#include "plan/moves/common_stance.h"
#include "plan/moves/join.h"
#include "plan/roadmap/roadmap.h"

/* Base-2 logarithms of lengths in reaches. Below the second, the dearer ways to join are tried. */
static const double LOG_LONGEST_CELL = 0;
static const double LOG_SMALL_CELL = -2.5;

/* Along a band between walls that is 2^-k reaches wide, a move is about 2^(-k / 2) long. So many
 * halvings of the width are put up with for each unit of effort. */
enum { THINNESS_PER_EFFORT = 12 };

enum { MOST_HALVINGS = 1024 }; /* of one straight move; they are made by recursion */

typedef struct {
    fh_guide_curve guide;
    const fh_vector *fractions; /* at which the section begins and ends */
    fh_rational_point vertex;   /* close to where it ends; all zeros until needed */
    size_t halvings;
    double depth; /* in bits below the reach, of its shortest cell halved */
} guided_section;

typedef struct {
    uint32_t guided_section; /* FH_NONE for an end of the walk */
    const fh_vector *fractions;
    const fh_vector *ends[2], *middle; /* on the guide curve */
    double log_length;
    bool has_waypoint, too_thin;
    fh_rational_point waypoint;
    size_t moves; /* of the path before this cell was joined to it */
} cell;

typedef struct {
    fh_roadmap *map;
    fh_planner *planner;
    const fh_route *route;
    fh_body_path *path;
    int effort;
    guided_section *guided_sections;
    FH_ARRAY(cell) joined, ahead; /* stacks, whose tops are neighbours */
} follower;

static const fh_vector *point_on(follower *walk, uint32_t index, mpq_srcptr fraction)
{
    fh_vector *point = fh_vector_pool_take(&walk->planner->pool);
    fh_guide_curve_point(point, &walk->guided_sections[index].guide, fraction);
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
            if (halvings > 2)
                try_waypoint(walk, part, middle, inward, halvings + 1, tied);
            return true;
        }
        part->too_thin = may_be_band && halvings >= THINNESS_PER_EFFORT * (walk->effort + 1L);
        if (part->too_thin)
            break;
    }
    return false;
}

/* Off the edge where there is room. A chord, an antenna or an interior link can also be walked
 * upon. */
static bool find_waypoint(follower *walk, cell *part, const fh_rational_point ends[2],
                          const fh_rational_point *middle)
{
    const fh_route_section *section = &walk->route->items[part->guided_section];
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

static void open_guided_section(follower *walk, uint32_t index)
{
    const fh_route_section *section = &walk->route->items[index];
    fh_vector_pool *pool = &walk->planner->pool;
    guided_section *opened = &walk->guided_sections[index];
    if (section->edge == FH_NONE) {
        const fh_rational_point *places =
            walk->map->interior_links.items[section->interior_link].places;
        opened->guide =
            fh_guide_curve_of_line(fh_planner_kernel(walk->planner), pool, places, places + 1);
    } else {
        opened->guide = fh_roadmap_guide(walk->map, section->edge);
    }
    fh_vector *fractions = fh_vector_pool_take(pool);
    for (int end = 0; end < 2; end++)
        if (section->fractions[end])
            mpq_set(fractions->xy[end], section->fractions[end]);
        else
            mpq_set_ui(fractions->xy[end], end == section->forward, 1);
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
static bool join_guided_sections(follower *walk, const cell *a, const cell *b, int halvings)
{
    fh_planner *planner = walk->planner;
    const fh_spider_problem *problem = walk->map->problem;
    uint32_t index = a->guided_section;
    while (index < b->guided_section && walk->route->items[index].last_vertex == FH_NONE)
        index++;
    if (index == b->guided_section)
        return false;
    const uint32_t vertex = walk->route->items[index].last_vertex;
    fh_rational_point *guess = &walk->guided_sections[index].vertex;
    if (!guess->exact) {
        fh_rational_kernel *kernel = fh_planner_kernel(planner);
        fh_vector *place = fh_vector_pool_take(&planner->pool);
        fh_vertex_guess(place, kernel, problem->space, vertex, 4 * walk->map->bits);
        *guess = fh_rational_point_at(kernel, place);
    }
    /* Behind the tip of a thin hole, two areas overlap in a sliver where the stance must change. */
    const int deep = (int)fmin(2 * (double)walk->map->bits, MOST_HALVINGS);
    return fh_join_round_vertex(planner, walk->path, guess, &b->waypoint, halvings) ||
           (stays_in_sector(walk, index) &&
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
    if (a->guided_section == FH_NONE || b->guided_section == FH_NONE)
        return fh_join_by_swerving(planner, walk->path,
                                   &(a->guided_section == FH_NONE ? a : b)->waypoint, &b->waypoint,
                                   halvings);
    return join_guided_sections(walk, a, b, halvings);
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
    const fh_guide_curve *guide = &walk->guided_sections[part->guided_section].guide;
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
    guided_section *along = &walk->guided_sections[part->guided_section];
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
    *failure = (fh_route_failure){&walk->route->items[part->guided_section],
                                  middle_fraction(walk, part->fractions), part->waypoint.exact,
                                  at_end, !is_finest(walk, part)};
    return false;
}

static bool advance(follower *walk, fh_route_failure *failure)
{
    const cell behind = walk->joined.items[walk->joined.count - 1];
    cell next = walk->ahead.items[walk->ahead.count - 1];
    next.moves = walk->path->moves.count;
    if (next.too_thin)
        return give_up(walk, &next, false, failure);
    if (join_and_count(walk, &behind, &next)) {
        walk->ahead.count--;
        walk->planner->done =
            next.guided_section == FH_NONE ? walk->route->count : next.guided_section;
        return fh_reachable_allocated(&walk->planner->reachable, FH_PUSH(walk->joined, next));
    }
    const bool go_back = next.has_waypoint && behind.log_length > next.log_length;
    const cell *longer = go_back ? &behind : &next;
    if (longer->guided_section == FH_NONE)
        return false;
    if (!may_halve(walk, longer))
        return give_up(walk, longer,
                       behind.guided_section == FH_NONE || next.guided_section == FH_NONE, failure);
    mpq_srcptr middle = middle_fraction(walk, longer->fractions);
    if (go_back) {
        walk->joined.count--;
        walk->path->moves.count = behind.moves;
    } else {
        walk->ahead.count--;
    }
    push_cell(walk, longer->guided_section, middle, longer->fractions->xy[1], longer->middle,
              longer->ends[1]);
    push_cell(walk, longer->guided_section, longer->fractions->xy[0], middle, longer->ends[0],
              longer->middle);
    return fh_planner_tick(walk->planner);
}

static cell end_cell(const fh_roadmap *map, int end)
{
    return (cell){.guided_section = FH_NONE,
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
                     .guided_sections = fh_allocate_zeroed(route->count, sizeof(guided_section))};
    *failure = (fh_route_failure){0};
    fh_planner_begin(planner, "following", route->count);
    bool going = walk.guided_sections && FH_PUSH(walk.joined, end_cell(map, 0)) &&
                 FH_PUSH(walk.ahead, end_cell(map, 1));
    fh_reachable_allocated(&planner->reachable, going);
    for (size_t index = route->count; going && index-- > 0; going = fh_planner_tick(planner))
        open_guided_section(&walk, (uint32_t)index);
    while (going && walk.ahead.count > 0)
        going = advance(&walk, failure);
    fh_free(walk.guided_sections);
    fh_free(walk.joined.items);
    fh_free(walk.ahead.items);
    return going && fh_planner_ok(planner);
}

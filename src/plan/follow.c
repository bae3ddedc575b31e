/* The route is cut into cells, each with a stable waypoint about as far from it as the cell is
 * long. Where two neighbours cannot be joined the longer is halved, so the waypoints close in on
 * the route just where it is hard to keep to. Among point footholds that always ends: cells that
 * were halved for ever would shrink to one point, near which any two stances meet. */
#include "freespace/topology/graph.h"
#include "plan/join.h"
#include "plan/roadmap.h"
#include "plan/stride.h"

/* Base-2 logarithms of lengths in reaches. Below the second, the dearer ways to join are tried. */
static const double LOG_LONGEST_CELL = 0;
static const double LOG_SMALL_CELL = -2.5;

/* Along a band between walls that is 2^-k reaches wide, a move is about 2^(-k / 2) long. So many
 * halvings of the width are put up with for each unit of effort. */
enum { THINNESS_PER_EFFORT = 12 };

enum { MOST_HALVINGS = 1024 }; /* of one straight move; they are made by recursion */

typedef struct {
    fh_guide_curve course;
    const fh_vector *shares;  /* at which the stretch begins and ends */
    fh_rational_point vertex; /* close to where it ends; all zeros until needed */
    size_t halvings;
    double depth; /* in bits below the reach, of its shortest cell halved */
} lane;

typedef struct {
    uint32_t lane; /* FH_NONE for an end of the walk */
    const fh_vector *shares;
    const fh_vector *ends[2], *middle; /* on the course */
    double log_length;
    bool has_waypoint, too_thin;
    fh_rational_point waypoint;
    size_t moves; /* of the trail before this cell was joined to it */
} cell;

typedef struct {
    fh_roadmap *map;
    fh_walker *walker;
    const fh_route *route;
    fh_trail *trail;
    int effort;
    lane *lanes;
    FH_ARRAY(cell) joined, ahead; /* stacks, whose tops are neighbours */
} follower;

static const fh_vector *point_on(follower *walk, uint32_t index, mpq_srcptr share)
{
    fh_vector *point = fh_vector_pool_take(&walk->walker->pool);
    fh_guide_curve_point(point, &walk->lanes[index].course, share);
    return point;
}

static mpq_srcptr middle_share(follower *walk, const fh_vector *shares)
{
    mpq_ptr middle = fh_vector_pool_take(&walk->walker->pool)->xy[0];
    mpq_add(middle, shares->xy[0], shares->xy[1]);
    mpq_div_2exp(middle, middle, 1);
    return middle;
}

/* Takes as the waypoint, if it is stable, a round place near middle + inward / 2^halvings. A `tied`
 * one must be a stride from the middle, so that it is not beyond some thin hole. */
static bool try_waypoint(follower *walk, cell *part, const fh_rational_point *middle,
                         const fh_vector *inward, long halvings, bool tied)
{
    fh_walker *walker = walk->walker;
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    const size_t spots = walker->pool.count;
    fh_vector *place = fh_vector_pool_take(&walker->pool);
    fh_vector_set(place, middle->exact);
    if (inward) {
        mpq_ptr share = fh_vector_pool_take(&walker->pool)->xy[0];
        mpq_set_ui(share, 1, 1);
        mpq_div_2exp(share, share, (mp_bitcnt_t)halvings);
        fh_vector_advance(place, place, share, inward);
    }
    fh_vector_round(
        place, place,
        fh_decimal_exponent_below(kernel->log_reach + part->log_length - (double)halvings - 2));
    const fh_rational_point waypoint = fh_rational_point_at(kernel, place);
    fh_stance stance;
    if (tied ? !fh_stride_any(walker, middle, &waypoint, &stance)
             : !fh_walker_stable(walker, &waypoint)) {
        fh_vector_pool_release(&walker->pool, spots);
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
        part->log_length > LOG_SMALL_CELL - 1 && walk->walker->reachable.canonical->wall_count > 0;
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

/* Off the edge where there is room. A chord, an antenna or a passage can also be walked upon. */
static bool find_waypoint(follower *walk, cell *part, const fh_rational_point ends[2],
                          const fh_rational_point *middle)
{
    const fh_route_section *stretch = &walk->route->items[part->lane];
    const fh_edge *edge =
        stretch->edge == FH_NONE ? NULL : &walk->map->errand->space->edges.items[stretch->edge];
    if (!edge && try_waypoint(walk, part, middle, NULL, 2, true))
        return true;
    if (edge && !edge->antenna) {
        fh_vector *inward = fh_vector_pool_take(&walk->walker->pool);
        fh_vector_subtract(inward, ends[stretch->forward].exact, ends[!stretch->forward].exact);
        fh_vector_turn_left(inward);
        if (find_room(walk, part, middle, inward, edge->carrier.kind == FH_CARRIER_CHORD))
            return true;
    }
    return fh_walker_stable(walk->walker, middle);
}

/* Puts a cell on the stack of those ahead, unless it is too short for the precision. */
static void push_cell(follower *walk, uint32_t index, mpq_srcptr first, mpq_srcptr last,
                      const fh_vector *from, const fh_vector *to)
{
    fh_rational_kernel *kernel = fh_walker_kernel(walk->walker);
    fh_vector *shares = fh_vector_pool_take(&walk->walker->pool);
    mpq_set(shares->xy[0], first);
    mpq_set(shares->xy[1], last);
    const fh_rational_point ends[2] = {fh_rational_point_at(kernel, from),
                                       fh_rational_point_at(kernel, to)};
    const fh_rational_point middle =
        fh_rational_point_at(kernel, point_on(walk, index, middle_share(walk, shares)));
    cell part = {index, shares, {from, to}, middle.exact, .waypoint = middle};
    part.log_length = 1 + fmax(fh_rational_point_log_distance(kernel, &ends[0], &middle),
                               fh_rational_point_log_distance(kernel, &middle, &ends[1]));
    if (part.log_length < (double)-walk->map->bits)
        return;
    part.has_waypoint =
        part.log_length <= LOG_LONGEST_CELL && find_waypoint(walk, &part, ends, &middle);
    fh_reachable_allocated(&walk->walker->reachable, FH_PUSH(walk->ahead, part));
}

static void open_lane(follower *walk, uint32_t index)
{
    const fh_route_section *stretch = &walk->route->items[index];
    fh_vector_pool *pool = &walk->walker->pool;
    lane *opened = &walk->lanes[index];
    if (stretch->edge == FH_NONE) {
        const fh_rational_point *places = walk->map->passages.items[stretch->passage].places;
        opened->course =
            fh_guide_curve_of_line(fh_walker_kernel(walk->walker), pool, places, places + 1);
    } else {
        opened->course = fh_roadmap_course(walk->map, stretch->edge);
    }
    fh_vector *shares = fh_vector_pool_take(pool);
    for (int end = 0; end < 2; end++)
        if (stretch->shares[end])
            mpq_set(shares->xy[end], stretch->shares[end]);
        else
            mpq_set_ui(shares->xy[end], end == stretch->forward, 1);
    opened->shares = shares;
    push_cell(walk, index, shares->xy[0], shares->xy[1], point_on(walk, index, shares->xy[0]),
              point_on(walk, index, shares->xy[1]));
}

/* Whether a stretch and the next are the two sides of one angle of the free space. */
static bool stays_in_sector(const follower *walk, uint32_t index)
{
    const fh_freespace *space = walk->map->errand->space;
    const fh_route_section *stretches = &walk->route->items[index];
    const bool forward = stretches[0].forward;
    const uint32_t first = stretches[!forward].edge;
    const uint32_t second = stretches[forward].edge;
    return first != FH_NONE && second != FH_NONE && stretches[1].forward == forward &&
           half_is_free(space, 2 * first) && half_next(space->topology, 2 * first) == 2 * second;
}

/* Through the vertex, if any, at which the route goes from one cell's lane to the next one's. */
static bool join_lanes(follower *walk, const cell *a, const cell *b, int halvings)
{
    fh_walker *walker = walk->walker;
    const fh_errand *errand = walk->map->errand;
    uint32_t index = a->lane;
    while (index < b->lane && walk->route->items[index].last_vertex == FH_NONE)
        index++;
    if (index == b->lane)
        return false;
    const uint32_t vertex = walk->route->items[index].last_vertex;
    fh_rational_point *guess = &walk->lanes[index].vertex;
    if (!guess->exact) {
        fh_rational_kernel *kernel = fh_walker_kernel(walker);
        fh_vector *place = fh_vector_pool_take(&walker->pool);
        fh_vertex_guess(place, kernel, errand->space, vertex, 4 * walk->map->bits);
        *guess = fh_rational_point_at(kernel, place);
    }
    /* Behind the tip of a thin hole, two areas overlap in a sliver where the stance must change. */
    const int deep = (int)fmin(2 * (double)walk->map->bits, MOST_HALVINGS);
    return fh_join_round_vertex(walker, walk->trail, guess, &b->waypoint, halvings) ||
           (stays_in_sector(walk, index) &&
            fh_join_round_vertex(walker, walk->trail, guess, &b->waypoint, deep)) ||
           fh_join_at_vertex(walker, walk->trail, guess, &b->waypoint, halvings) ||
           fh_join_by_rail(walker, walk->trail, errand, vertex, guess, &b->waypoint, halvings);
}

/* A way that opens on closing in stays open for many halvings, so deep down the dear ways among
 * walls are tried at only four depths of each doubling. */
static bool is_trial_depth(double log_length)
{
    const long depth = lround(fmin(-log_length, (double)FH_MOST_COURSE_BITS));
    long spacing = 1;
    while (depth >= 16 && 8 * spacing <= depth)
        spacing *= 2;
    return depth % spacing == 0;
}

static bool join_cells(follower *walk, const cell *a, const cell *b)
{
    fh_walker *walker = walk->walker;
    const int halvings = 2 + 2 * (walk->effort < 3 ? walk->effort : 3);
    if (!b->has_waypoint)
        return false;
    if (fh_trail_bridge(walker, walk->trail, &b->waypoint, halvings))
        return true;
    const bool walls = walker->reachable.canonical->wall_count > 0;
    const double log_length = fmax(a->log_length, b->log_length);
    if (log_length > LOG_SMALL_CELL || (walls && !is_trial_depth(log_length)))
        return false;
    if (fh_join_by_stances(walker, walk->trail, &b->waypoint))
        return true;
    if (!walls)
        return false;
    if (a->lane == FH_NONE || b->lane == FH_NONE)
        return fh_join_by_swerving(walker, walk->trail, &(a->lane == FH_NONE ? a : b)->waypoint,
                                   &b->waypoint, halvings);
    return join_lanes(walk, a, b, halvings);
}

static bool join_and_count(follower *walk, const cell *a, const cell *b)
{
    const size_t ticks = walk->walker->ticks;
    const bool joined = join_cells(walk, a, b);
    const double depth = -fmax(a->log_length, b->log_length);
    if (walk->walker->reachable.canonical->wall_count > 0 && depth > 64 && isfinite(depth))
        walk->map->deep_work += depth * depth * (double)(walk->walker->ticks - ticks);
    return joined;
}

/* In length, or in its share of the course: rounding may leave a jump that no halving ends. */
static bool is_finest(follower *walk, const cell *part)
{
    mpq_ptr share = fh_vector_pool_take(&walk->walker->pool)->xy[0];
    mpq_sub(share, part->shares->xy[1], part->shares->xy[0]);
    const fh_guide_curve *course = &walk->lanes[part->lane].course;
    return part->log_length < (double)(2 - walk->map->bits) ||
           (course->kind != FH_EDGE_SEGMENT && fh_rational_log(share) < (double)-course->precision);
}

/* A cell is not halved below the precision, nor in a lane that is using up its allowance of small
 * cells much faster than it is being passed: a thin band can take any number of steps. Closing in
 * on a point takes a few for each bit of depth, and at high precision each is dear. */
static bool may_halve(follower *walk, const cell *part)
{
    if (is_finest(walk, part) || fh_roadmap_exhausted(walk->map))
        return false;
    lane *along = &walk->lanes[part->lane];
    if (part->log_length > LOG_SMALL_CELL || walk->walker->reachable.canonical->wall_count == 0)
        return true;
    const double first = mpq_get_d(along->shares->xy[0]);
    const double whole = mpq_get_d(along->shares->xy[1]) - first;
    const double passed = whole != 0 ? (mpq_get_d(part->shares->xy[0]) - first) / whole : 1;
    const int effort = walk->effort < FH_MOST_EFFORT ? walk->effort : FH_MOST_EFFORT;
    const double allowance = ldexp(fmin(1, 512 / (double)walk->map->bits), 8 + 4 * effort);
    along->depth = fmax(along->depth, -part->log_length);
    const double zooming = fmin(4 * (double)walk->map->bits, 128 + 8 * along->depth);
    return (double)++along->halvings <= zooming + allowance * (fmin(fabs(passed), 1) + 1.0 / 64);
}

static bool give_up(follower *walk, const cell *part, bool at_end, fh_setback *setback)
{
    *setback = (fh_setback){&walk->route->items[part->lane], middle_share(walk, part->shares),
                            part->waypoint.exact, at_end, !is_finest(walk, part)};
    return false;
}

static bool advance(follower *walk, fh_setback *setback)
{
    const cell behind = walk->joined.items[walk->joined.count - 1];
    cell next = walk->ahead.items[walk->ahead.count - 1];
    next.moves = walk->trail->moves.count;
    if (next.too_thin)
        return give_up(walk, &next, false, setback);
    if (join_and_count(walk, &behind, &next)) {
        walk->ahead.count--;
        walk->walker->done = next.lane == FH_NONE ? walk->route->count : next.lane;
        return fh_reachable_allocated(&walk->walker->reachable, FH_PUSH(walk->joined, next));
    }
    const bool go_back = next.has_waypoint && behind.log_length > next.log_length;
    const cell *longer = go_back ? &behind : &next;
    if (longer->lane == FH_NONE)
        return false;
    if (!may_halve(walk, longer))
        return give_up(walk, longer, behind.lane == FH_NONE || next.lane == FH_NONE, setback);
    mpq_srcptr middle = middle_share(walk, longer->shares);
    if (go_back) {
        walk->joined.count--;
        walk->trail->moves.count = behind.moves;
    } else {
        walk->ahead.count--;
    }
    push_cell(walk, longer->lane, middle, longer->shares->xy[1], longer->middle, longer->ends[1]);
    push_cell(walk, longer->lane, longer->shares->xy[0], middle, longer->ends[0], longer->middle);
    return fh_walker_tick(walk->walker);
}

static cell end_cell(const fh_roadmap *map, int end)
{
    return (cell){.lane = FH_NONE,
                  .log_length = -INFINITY,
                  .has_waypoint = true,
                  .waypoint = map->errand->ends[end]};
}

bool fh_route_follow(fh_roadmap *map, const fh_route *route, int effort, fh_trail *trail,
                     fh_setback *setback)
{
    fh_walker *walker = map->walker;
    follower walk = {.map = map,
                     .walker = walker,
                     .route = route,
                     .trail = trail,
                     .effort = effort,
                     .lanes = fh_allocate_zeroed(route->count, sizeof(lane))};
    *setback = (fh_setback){0};
    fh_walker_begin(walker, "following", route->count);
    bool going = walk.lanes && FH_PUSH(walk.joined, end_cell(map, 0)) &&
                 FH_PUSH(walk.ahead, end_cell(map, 1));
    fh_reachable_allocated(&walker->reachable, going);
    for (size_t index = route->count; going && index-- > 0; going = fh_walker_tick(walker))
        open_lane(&walk, (uint32_t)index);
    while (going && walk.ahead.count > 0)
        going = advance(&walk, setback);
    fh_free(walk.lanes);
    fh_free(walk.joined.items);
    fh_free(walk.ahead.items);
    return going && fh_walker_ok(walker);
}

/* Finds bands, and bounds the moves along them. The stance of a move has a foot that is not ahead
 * of where the move begins, and that foot is within reach of where it ends. So if a rectangle holds
 * the band, and no foothold is within reach of one of its points and `stride` or more behind it,
 * every move in the band gains less than `stride`. Moves can be reversed, so either way along the
 * band may count as ahead. Doubles only choose what to try. */
#include "plan/obstacles/bands.h"

#include "plan/moves/guide_curve.h"

#include <stdlib.h>

enum {
    VERTEX_BITS = 160, /* a thinner band gets the bound of one about this wide */
    ROOT_BITS = 200,
    MOST_HALVINGS = 6 /* of a band with footholds behind one part and ahead of another */
};

/* Between edges that are further from parallel, in radians, that many moves go further than any
 * walk. */
static const double MOST_TILT = 0x1p-14;
static const double MOST_MOVES = 0x1p60;

/* Two edges in *band coordinates*: along the wall of the first and to its left, from its first
 * vertex. Lengths in them are times the length of the wall, which keeps them rational. */
typedef struct {
    fh_planner *planner;
    const fh_spider_problem *problem;
    fh_band_list bands;
    uint32_t edges[2];
    fh_box box; /* of the first edge */

    const fh_vector *axis;
    fh_vector *guesses[2][2], *ends[2][2]; /* each edge's vertices: as usual, and converted */
    mpq_ptr reach_squared, reach;          /* the second is rounded up */
    mpq_ptr error;                         /* exceeds that of any point between two `ends` */
} edge_pair;

/* A rectangle in band coordinates. `back` is the middle of its rear side. */
typedef struct {
    int ahead; /* +1 or -1 */
    fh_vector *back;
    mpq_ptr length, half_width, stride;
    mpq_ptr across;         /* a foothold further aside is not in reach and `stride` behind */
    mpq_ptr radius_squared; /* one further from `back` is not in reach of the rear side */
} rectangle;

static fh_vector *new_vector(const edge_pair *pair)
{
    return fh_vector_pool_take(&pair->planner->pool);
}

static mpq_ptr new_number(const edge_pair *pair)
{
    return new_vector(pair)->xy[0];
}

static void root_above(mpq_ptr root, mpq_srcptr square)
{
    fh_rational_root(root, square,
                     fh_decimal_exponent_below(fh_rational_log(square) / 2 - ROOT_BITS), FH_UP);
}

static fh_vector *in_band_coordinates(const edge_pair *pair, const fh_vector *point)
{
    fh_vector *offset = new_vector(pair), *result = new_vector(pair);
    fh_vector_subtract(offset, point, pair->guesses[0][0]);
    fh_vector_dot(result->xy[0], pair->axis, offset);
    fh_vector_cross(result->xy[1], pair->axis, offset);
    return result;
}

/* The fraction of the way from a to b at which the first coordinate is `along`. */
static mpq_ptr fraction_at(const edge_pair *pair, const fh_vector *a, const fh_vector *b,
                           mpq_srcptr along)
{
    fh_vector *parts = new_vector(pair);
    mpq_sub(parts->xy[0], along, a->xy[0]);
    mpq_sub(parts->xy[1], b->xy[0], a->xy[0]);
    mpq_div(parts->xy[0], parts->xy[0], parts->xy[1]);
    return parts->xy[0];
}

/* In the terrain's coordinates, a point close to the first edge. */
static fh_rational_point place_at(const edge_pair *pair, mpq_srcptr along)
{
    fh_vector *place = new_vector(pair);
    fh_vector_mix(place, pair->guesses[0][0], pair->guesses[0][1],
                  fraction_at(pair, pair->ends[0][0], pair->ends[0][1], along));
    return fh_rational_point_at(fh_planner_kernel(pair->planner), place);
}

static mpq_ptr middle_of(const edge_pair *pair, mpq_srcptr a, mpq_srcptr b)
{
    mpq_ptr middle = new_number(pair);
    mpq_add(middle, a, b);
    mpq_div_2exp(middle, middle, 1);
    return middle;
}

/* The least and the greatest second coordinate of the band between two first ones. */
static fh_vector *sides_between(const edge_pair *pair, mpq_srcptr low, mpq_srcptr high)
{
    fh_vector *sides = new_vector(pair), *corner = new_vector(pair);
    for (int i = 0; i < 4; i++) {
        fh_vector *const *ends = pair->ends[i / 2];
        fh_vector_mix(corner, ends[0], ends[1],
                      fraction_at(pair, ends[0], ends[1], i % 2 ? high : low));
        if (i == 0 || mpq_cmp(corner->xy[1], sides->xy[0]) < 0)
            mpq_set(sides->xy[0], corner->xy[1]);
        if (i == 0 || mpq_cmp(corner->xy[1], sides->xy[1]) > 0)
            mpq_set(sides->xy[1], corner->xy[1]);
    }
    mpq_sub(sides->xy[0], sides->xy[0], pair->error);
    mpq_add(sides->xy[1], sides->xy[1], pair->error);
    return sides;
}

/* For a width w, the walls' footholds in reach lie within sqrt(2 R w) of the perpendicular, which a
 * tilt of up to w / length moves. The stride is a little more than that, and is checked later. */
static rectangle enclose(const edge_pair *pair, mpq_srcptr low, mpq_srcptr high)
{
    const rectangle box = {1,
                           new_vector(pair),
                           new_number(pair),
                           new_number(pair),
                           new_number(pair),
                           new_number(pair),
                           new_number(pair)};
    const fh_vector *sides = sides_between(pair, low, high);
    mpq_set(box.back->xy[0], low);
    mpq_set(box.back->xy[1], middle_of(pair, sides->xy[0], sides->xy[1]));
    mpq_sub(box.length, high, low);
    mpq_sub(box.half_width, sides->xy[1], box.back->xy[1]);
    mpq_ptr term = new_number(pair);
    mpq_set_ui(term, 33, 8);
    mpq_mul(term, term, box.half_width);
    mpq_mul(term, term, pair->reach);
    root_above(box.stride, term);
    mpq_div(term, term, box.length);
    mpq_add(box.stride, box.stride, term);
    mpq_add(box.radius_squared, pair->reach, box.half_width);
    mpq_mul(box.radius_squared, box.radius_squared, box.radius_squared);
    mpq_mul(term, box.stride, box.stride);
    mpq_sub(term, pair->reach_squared, term);
    root_above(box.across, mpq_sgn(term) > 0 ? term : pair->reach_squared);
    mpq_add(box.across, box.across, box.half_width);
    return box;
}

/* Keeps the part of a segment whose first coordinate is at most (`side` is +1) or at least (-1) a
 * bound. False if there is none. */
static bool clip(const edge_pair *pair, fh_vector *const ends[2], mpq_srcptr bound, int side)
{
    bool beyond[2];
    for (int i = 0; i < 2; i++)
        beyond[i] =
            side > 0 ? mpq_cmp(ends[i]->xy[0], bound) > 0 : mpq_cmp(ends[i]->xy[0], bound) < 0;
    if (beyond[0] != beyond[1])
        fh_vector_mix(ends[beyond[1]], ends[0], ends[1],
                      fraction_at(pair, ends[0], ends[1], bound));
    return !(beyond[0] && beyond[1]);
}

/* False proves that no point between two sites is within reach of a point of the rectangle and a
 * stride or more behind it. Such points lie in a box about it, or in a disk about its rear side. */
static bool may_trail(const edge_pair *pair, const rectangle *box, const uint32_t sites[2])
{
    fh_vector *in_box[2], *in_disk[2];
    for (int i = 0; i < 2; i++) {
        in_disk[i] = new_vector(pair);
        fh_site_get_mpq(in_disk[i]->xy[0], in_disk[i]->xy[1],
                        fh_planner_kernel(pair->planner)->sites, sites[i]);
        in_box[i] = in_band_coordinates(pair, in_disk[i]);
        fh_vector_subtract(in_box[i], in_box[i], box->back);
        if (box->ahead < 0)
            mpq_sub(in_box[i]->xy[0], box->length, in_box[i]->xy[0]);
        fh_vector_set(in_disk[i], in_box[i]);
    }
    mpq_ptr bound = new_number(pair);
    mpq_neg(bound, box->stride);
    if (clip(pair, in_disk, bound, 1)) {
        fh_vector *origin = new_vector(pair), *nearest = new_vector(pair);
        fh_vector_subtract(origin, box->back, box->back);
        fh_vector_nearest(nearest, in_disk[0], in_disk[1], origin);
        fh_vector_dot(origin->xy[0], nearest, nearest);
        if (mpq_cmp(origin->xy[0], box->radius_squared) <= 0)
            return true;
    }
    if (!clip(pair, in_box, bound, -1))
        return false;
    mpq_add(bound, bound, box->length);
    if (!clip(pair, in_box, bound, 1))
        return false;
    mpq_neg(bound, box->across);
    return (mpq_cmp(in_box[0]->xy[1], box->across) <= 0 ||
            mpq_cmp(in_box[1]->xy[1], box->across) <= 0) &&
           (mpq_cmp(in_box[0]->xy[1], bound) >= 0 || mpq_cmp(in_box[1]->xy[1], bound) >= 0);
}

static bool any_may_trail(const edge_pair *pair, const rectangle *box, const fh_features *near)
{
    fh_planner *planner = pair->planner;
    const size_t pool_mark = planner->pool.count;
    bool found = false;
    for (size_t i = 0; i < near->sites.count && !found; i++) {
        found = may_trail(pair, box, (uint32_t[]){near->sites.items[i], near->sites.items[i]});
        fh_vector_pool_release(&planner->pool, pool_mark);
    }
    for (size_t i = 0; i < near->walls.count && !found; i++) {
        const fh_wall *wall = &planner->reachable.canonical->walls[near->walls.items[i]];
        found = may_trail(pair, box, (uint32_t[]){wall->from, wall->to});
        fh_vector_pool_release(&planner->pool, pool_mark);
    }
    return found;
}

/* Box and disk overlap, and the box holds the middle of the band. If no wall meets them, they are
 * in a region just if that is. */
static bool strides_are_short(const edge_pair *pair, rectangle *box, mpq_srcptr low,
                              mpq_srcptr high)
{
    fh_reachable *reachable = &pair->planner->reachable;
    const fh_rational_point from = place_at(pair, low), to = place_at(pair, high);
    const fh_rational_point middle = place_at(pair, middle_of(pair, low, high));
    /* The rectangle is less than a reach wide. */
    if (mpq_cmp(box->stride, pair->reach) >= 0 || fh_reachable_in_region(reachable, &middle) ||
        !fh_reachable_allocated(reachable,
                                fh_nearby_find(reachable->nearby, from.xy, to.xy,
                                               3 + 4 * (from.error + to.error), &reachable->near)))
        return false;
    if (!any_may_trail(pair, box, &reachable->near))
        return true;
    box->ahead = -1;
    return !any_may_trail(pair, box, &reachable->near);
}

/* A lower bound that adds up over neighbouring parts, since it leaves out a move that they share.
 */
static double count_moves(const edge_pair *pair, mpq_srcptr low, mpq_srcptr high, int halvings)
{
    const size_t pool_mark = pair->planner->pool.count;
    rectangle box = enclose(pair, low, high);
    mpq_ptr ratio = new_number(pair);
    mpq_div(ratio, box.length, box.stride);
    /* mpq_get_d() rounds towards zero. The factor allows for the rounding of sums. */
    double moves = fh_rational_log(ratio) > log2(MOST_MOVES) ? MOST_MOVES : mpq_get_d(ratio);
    moves = floor(moves * (1 - 0x1p-40)) - 1;
    if (ldexp(moves, MOST_HALVINGS - halvings + 1) < FH_MOST_BAND_MOVES ||
        !fh_planner_tick(pair->planner)) {
        moves = 0;
    } else if (!strides_are_short(pair, &box, low, high)) {
        mpq_srcptr middle = middle_of(pair, low, high);
        moves = halvings == 0 ? 0
                              : count_moves(pair, low, middle, halvings - 1) +
                                    count_moves(pair, middle, high, halvings - 1);
    }
    fh_vector_pool_release(&pair->planner->pool, pool_mark);
    return moves;
}

/* Lists the part between two first coordinates, or its parts on either side of the ends of the walk
 * from `first_end` on. */
static void add_parts(edge_pair *pair, mpq_srcptr low, mpq_srcptr high, int first_end)
{
    const fh_vector *sides = sides_between(pair, low, high);
    for (int end = first_end; end < 2; end++) {
        const fh_vector *at = in_band_coordinates(pair, pair->problem->ends[end].exact);
        if (mpq_cmp(low, at->xy[0]) < 0 && mpq_cmp(at->xy[0], high) < 0 &&
            mpq_cmp(sides->xy[0], at->xy[1]) <= 0 && mpq_cmp(at->xy[1], sides->xy[1]) <= 0) {
            add_parts(pair, low, at->xy[0], end + 1);
            add_parts(pair, at->xy[0], high, end + 1);
            return;
        }
    }
    fh_band band = {{pair->edges[0], pair->edges[1]},
                    .moves = count_moves(pair, low, high, MOST_HALVINGS)};
    if (band.moves <= FH_MOST_BAND_MOVES)
        return;
    /* The band is far longer than the errors, so these fractions of the true edges lie in it. */
    mpq_srcptr middle = middle_of(pair, low, high);
    for (int side = 0; side < 2; side++)
        band.fractions[side] = fraction_at(pair, pair->ends[side][0], pair->ends[side][1], middle);
    band.place = place_at(pair, middle).exact;
    fh_reachable_allocated(&pair->planner->reachable, FH_PUSH(pair->bands, band));
}

static void convert_edges(edge_pair *pair)
{
    const fh_freespace *space = pair->problem->space;
    const fh_rational_kernel *kernel = fh_planner_kernel(pair->planner);
    const uint32_t *sites = space->edges.items[pair->edges[0]].carrier.site;
    pair->axis = fh_site_step(new_vector(pair), kernel, &pair->planner->pool, sites[0], sites[1]);
    for (int i = 0; i < 4; i++) {
        const fh_edge *edge = &space->edges.items[pair->edges[i / 2]];
        fh_vector *guess = pair->guesses[i / 2][i % 2] = new_vector(pair);
        fh_vertex_guess(guess, kernel, space, i % 2 ? edge->to : edge->from, VERTEX_BITS);
        pair->ends[i / 2][i % 2] = in_band_coordinates(pair, guess);
    }
    pair->reach_squared = new_number(pair);
    fh_vector_dot(pair->reach_squared, pair->axis, pair->axis);
    mpq_mul(pair->reach_squared, pair->reach_squared, kernel->sites->unit_squared);
    pair->reach = new_number(pair);
    root_above(pair->reach, pair->reach_squared);
    /* A vertex is off by at most 2^-VERTEX_BITS reaches on each axis, and no slope is over 1. */
    pair->error = new_number(pair);
    mpq_div_2exp(pair->error, pair->reach, VERTEX_BITS - 3);
}

static void examine_pair(edge_pair *pair)
{
    convert_edges(pair);
    fh_vector *const *first = pair->ends[0], *const *second = pair->ends[1];
    mpq_ptr low = new_number(pair), high = new_number(pair);
    mpq_add(low, (mpq_cmp(first[0]->xy[0], second[1]->xy[0]) > 0 ? first[0] : second[1])->xy[0],
            pair->error);
    mpq_sub(high, (mpq_cmp(first[1]->xy[0], second[0]->xy[0]) < 0 ? first[1] : second[0])->xy[0],
            pair->error);
    fh_vector *run = new_vector(pair);
    fh_vector_subtract(run, second[0], second[1]);
    mpq_abs(run->xy[1], run->xy[1]);
    if (mpq_cmp(low, high) < 0 && mpq_cmp(run->xy[1], run->xy[0]) < 0)
        add_parts(pair, low, high, 0);
}

static bool may_bound_band(const edge_pair *pair, uint32_t item)
{
    const fh_freespace *space = pair->problem->space;
    const fh_edge *edge = item < space->edges.count ? &space->edges.items[item] : NULL;
    return edge && edge->carrier.kind == FH_CARRIER_OFFSET && !edge->antenna &&
           space->vertices.items[edge->from].component == pair->problem->locations[0].component;
}

static bool are_nearly_opposite(const edge_pair *pair)
{
    const fh_rational_kernel *kernel = fh_planner_kernel(pair->planner);
    const fh_vector *steps[2];
    for (int side = 0; side < 2; side++) {
        const uint32_t *sites = pair->problem->space->edges.items[pair->edges[side]].carrier.site;
        steps[side] =
            fh_site_step(new_vector(pair), kernel, &pair->planner->pool, sites[0], sites[1]);
    }
    fh_vector *products = new_vector(pair);
    fh_vector_dot(products->xy[0], steps[0], steps[1]);
    fh_vector_cross(products->xy[1], steps[0], steps[1]);
    return mpq_sgn(products->xy[0]) < 0 &&
           fh_rational_log(products->xy[1]) < fh_rational_log(products->xy[0]) + log2(MOST_TILT);
}

static bool is_beside_first(void *data, const fh_box *box)
{
    const edge_pair *pair = data;
    return boxes_meet(box, &pair->box);
}

/* Returns true to end the search. */
static bool try_second(void *data, uint32_t item)
{
    edge_pair *pair = data;
    if (item <= pair->edges[0] || !may_bound_band(pair, item))
        return false;
    const size_t pool_mark = pair->planner->pool.count, count = pair->bands.count;
    pair->edges[1] = item;
    if (are_nearly_opposite(pair))
        examine_pair(pair);
    if (pair->bands.count == count)
        fh_vector_pool_release(&pair->planner->pool, pool_mark);
    return !fh_planner_tick(pair->planner);
}

static int compare_bands(const void *first, const void *second)
{
    const fh_band *a = first, *b = second;
    if (a->moves != b->moves)
        return a->moves > b->moves ? -1 : 1;
    const int order = mpq_cmp(a->place->xy[0], b->place->xy[0]);
    return order ? order : mpq_cmp(a->place->xy[1], b->place->xy[1]);
}

fh_band_list fh_bands_find(fh_planner *planner, const fh_spider_problem *problem)
{
    edge_pair pair = {.planner = planner, .problem = problem};
    fh_planner_begin(planner, "barriers", problem->space->edges.count);
    for (uint32_t edge = 0; edge < planner->total && fh_planner_ok(planner); edge++) {
        if (!may_bound_band(&pair, edge))
            continue;
        planner->done = pair.edges[0] = edge;
        pair.box = edge_box(problem->space, edge);
        for (int axis = 0; axis < 2; axis++) {
            pair.box.low[axis] -= 0x1p-20;
            pair.box.high[axis] += 0x1p-20;
        }
        (void)fh_edge_tree_find(&problem->locator->tree, is_beside_first, try_second, &pair);
    }
    if (pair.bands.count > 0)
        qsort(pair.bands.items, pair.bands.count, sizeof(fh_band), compare_bands);
    return pair.bands;
}

/* A point of the edge lies outside the band, and so far from the segment compared with the error of
 * `place`. */
bool fh_band_is_passed(fh_planner *planner, const fh_freespace *space, const fh_band *band,
                       int side, const fh_vector *point)
{
    const uint32_t *sites = space->edges.items[band->edges[side]].carrier.site;
    fh_vector *offset = fh_vector_pool_take(&planner->pool);
    const fh_vector *step =
        fh_site_step(offset, fh_planner_kernel(planner), &planner->pool, sites[0], sites[1]);
    fh_vector_subtract(offset, point, band->place);
    return fh_vector_dot_sign(offset, step) > 0;
}

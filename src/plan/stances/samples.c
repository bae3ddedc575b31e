/* A tile is a square of TILE_CELLS spacings. At each level it takes the points of a lattice that
 * are inside regions, and one site or point of a wall from each cell that has none yet. A foot
 * belongs to the tile that its local coordinates fall in. */
#include "plan/stances/samples.h"

#include <stdlib.h>
#include <string.h>

enum {
    TILE_CELLS = 4,
    FEW_SITES = TILE_CELLS * TILE_CELLS, /* in a tile, which are not worth thinning */
    MOST_CELLS = 2 * TILE_CELLS << FH_FINEST_LEVEL
};

/* No search keeps enough stances to go this many tiles. */
static const double FARTHEST_TILE = 0x1p50;

typedef struct fh_tile {
    int64_t index[2];
    fh_foot_list feet; /* level by level */
    uint32_t ends[FH_FINEST_LEVEL + 1];
    int levels;       /* that have been made */
    int all_sites_at; /* the first level that leaves out none, if it has been made */
    bool has_walls;   /* or a region */
} tile;

/* The making of one level of a tile. */
typedef struct {
    fh_samples *samples;
    tile *tile;
    int level, cells;
    double centre[2];
    mpq_t spacing;
    uint8_t *taken; /* a bit for each cell */
} tile_work;

void fh_samples_init(fh_samples *samples, const fh_robot_model *model, fh_reachable *reachable)
{
    *samples = (fh_samples){.model = model, .reachable = reachable};
    mpq_init(samples->spacing);
    const double wanted = 0.3401 * fmin(model->scale, fmax(2 * model->stride, model->scale / 2));
    fh_local_to_length(samples->spacing, model, wanted);
    fh_rational_round(samples->spacing, samples->spacing, fh_local_decimal_exponent(model, wanted),
                      FH_NEAREST);
    double local[2];
    fh_frame_vector(local, model->sites, samples->spacing, samples->spacing);
    samples->local_spacing = local[0];
    samples->tile_size = TILE_CELLS * local[0];
}

void fh_samples_clear(fh_samples *samples)
{
    mpq_clear(samples->spacing);
    for (size_t i = 0; i < samples->tiles.count; i++)
        fh_free(samples->tiles.items[i].feet.items);
    fh_free(samples->tiles.items);
    fh_free(samples->feet.items);
    fh_free(samples->tile_at.slots);
    fh_free(samples->foot_of_site.slots);
    fh_free(samples->near.sites.items);
    fh_free(samples->near.walls.items);
    fh_vector_pool_clear(&samples->pool);
}

/* In tiles. The shift keeps the lattice of every level off the tiles' sides. */
static double tile_coordinate(const fh_samples *samples, double local)
{
    return local / samples->tile_size + 0x1p-10;
}

static int64_t tile_index(const fh_samples *samples, double local)
{
    return (int64_t)floor(
        fmax(fmin(tile_coordinate(samples, local), FARTHEST_TILE), -FARTHEST_TILE));
}

/* NULL when memory runs out. */
static tile *tile_at(fh_samples *samples, int64_t x, int64_t y)
{
    const fh_map_key key = fh_map_key_of_cell(x, y);
    const uint32_t index = fh_index_map_get(&samples->tile_at, key);
    if (index != FH_NONE)
        return &samples->tiles.items[index];
    const bool fits =
        FH_PUSH(samples->tiles, (tile){.index = {x, y}, .all_sites_at = FH_FINEST_LEVEL + 1}) &&
        fh_index_map_set(&samples->tile_at, key, (uint32_t)samples->tiles.count - 1);
    return fh_reachable_allocated(samples->reachable, fits)
               ? &samples->tiles.items[samples->tiles.count - 1]
               : NULL;
}

static fh_map_key key_of_site(uint32_t site)
{
    return (fh_map_key){{site}};
}

static void add_foot(fh_samples *samples, tile *home, const fh_foot *foot)
{
    const uint32_t index = (uint32_t)samples->feet.count, site = foot->point.site;
    fh_reachable_allocated(samples->reachable,
                           FH_PUSH(samples->feet, *foot) && FH_PUSH(home->feet, index) &&
                               (site == FH_NONE || fh_index_map_set(&samples->foot_of_site,
                                                                    key_of_site(site), index)));
}

static bool has_site(const fh_samples *samples, uint32_t site)
{
    return fh_index_map_get(&samples->foot_of_site, key_of_site(site)) != FH_NONE;
}

/* The site that is at a point, if there is one; otherwise the point. */
static fh_rational_point as_site(fh_samples *samples, const fh_rational_point *point)
{
    fh_reachable *reachable = samples->reachable;
    if (fh_reachable_allocated(reachable, fh_nearby_find(reachable->nearby, point->xy, point->xy,
                                                         2 * point->error, &samples->near)))
        for (size_t i = 0; i < samples->near.sites.count; i++) {
            const fh_rational_point site =
                fh_site_point(samples->model->sites, samples->near.sites.items[i]);
            if (fh_rational_point_equal(&reachable->kernel, point, &site))
                return site;
        }
    return *point;
}

void fh_samples_add(fh_samples *samples, const fh_rational_point *point)
{
    fh_foot foot = {.point = as_site(samples, point),
                    .on_wall = samples->reachable->canonical->wall_count > 0};
    fh_local_from_point(foot.xy, samples->model, &foot.point);
    tile *home = tile_at(samples, tile_index(samples, foot.xy[0]), tile_index(samples, foot.xy[1]));
    for (size_t i = 0; home && i < home->feet.count; i++)
        if (fh_rational_point_equal(&samples->reachable->kernel, point,
                                    &samples->feet.items[home->feet.items[i]].point))
            return;
    if (home)
        add_foot(samples, home, &foot);
}

/* The cell of the tile that holds a place, or -1. */
static int cell_of(const tile_work *work, const double xy[2])
{
    int cell = 0;
    for (int axis = 0; axis < 2; axis++) {
        const double coordinate = tile_coordinate(work->samples, xy[axis]);
        const double low = (double)work->tile->index[axis];
        if (!(coordinate >= low && coordinate < low + 1))
            return -1;
        const int along = (int)((coordinate - low) * work->cells);
        cell = cell * work->cells + (along < work->cells ? along : work->cells - 1);
    }
    return cell;
}

/* Whether the cell was free. */
static bool take_cell(tile_work *work, int cell)
{
    if (cell < 0 || (work->taken[cell / 8] >> cell % 8 & 1))
        return false;
    work->taken[cell / 8] |= (uint8_t)(1U << cell % 8);
    return true;
}

static void add_sites(tile_work *work)
{
    fh_samples *samples = work->samples;
    const fh_canonical_terrain *canonical = samples->reachable->canonical;
    /* The disk that was searched is less than twice the tile. */
    const bool all =
        work->level >= FH_ALL_SITES_LEVEL || samples->near.sites.count <= 2 * (size_t)FEW_SITES;
    bool left_out = false;
    for (size_t i = 0; i < samples->near.sites.count; i++) {
        const uint32_t site = samples->near.sites.items[i];
        fh_foot foot = {.point = fh_site_point(&canonical->sites, site)};
        fh_local_from_point(foot.xy, samples->model, &foot.point);
        const int cell = cell_of(work, foot.xy);
        if (cell < 0)
            continue;
        if (!take_cell(work, cell) && !all) {
            left_out = left_out || !has_site(samples, site);
        } else if (!has_site(samples, site)) {
            foot.on_wall = canonical->first_incident &&
                           canonical->first_incident[site] < canonical->first_incident[site + 1];
            add_foot(samples, work->tile, &foot);
        }
    }
    if (!left_out)
        work->tile->all_sites_at = work->level;
}

static fh_foot foot_at(const fh_samples *samples, const fh_vector *exact, bool on_wall)
{
    fh_foot foot = {.point = fh_rational_point_at(&samples->reachable->kernel, exact),
                    .on_wall = on_wall};
    fh_local_from_point(foot.xy, samples->model, &foot.point);
    return foot;
}

uint32_t fh_samples_make(fh_samples *samples, const double xy[2], double grain)
{
    fh_vector *exact = fh_vector_pool_take(&samples->pool);
    fh_local_to_vector(exact, samples->model, xy);
    fh_vector_round(exact, exact, fh_local_decimal_exponent(samples->model, grain));
    const fh_foot foot = foot_at(samples, exact, false);
    if (fh_reachable_is_foothold(samples->reachable, &foot.point) &&
        fh_reachable_allocated(samples->reachable, FH_PUSH(samples->feet, foot)))
        return (uint32_t)samples->feet.count - 1;
    fh_vector_pool_release(&samples->pool, samples->pool.count - 1);
    return FH_NONE;
}

/* The points from + t * step of a wall, for t = first + i * pitch. */
typedef struct {
    fh_vector from, step, offset;
    mpq_t first, pitch, length_squared;
} wall_ruler;

/* Along an axis the points have round coordinates; otherwise they have round values of t. */
static void set_pitch(wall_ruler *ruler, const tile_work *work)
{
    const fh_robot_model *model = work->samples->model;
    const int axis = mpq_sgn(ruler->step.xy[0]) == 0;
    mpq_set_ui(ruler->first, 0, 1);
    if (mpq_sgn(ruler->step.xy[1 - axis]) == 0) {
        mpq_div(ruler->pitch, work->spacing, ruler->step.xy[axis]);
        mpq_abs(ruler->pitch, ruler->pitch);
        mpq_sub(ruler->first, model->origin.xy[axis], ruler->from.xy[axis]);
        mpq_div(ruler->first, ruler->first, ruler->step.xy[axis]);
    } else {
        const double log_pitch =
            fh_rational_log(work->spacing) - fh_rational_log(ruler->length_squared) / 2;
        const long exponent = fh_decimal_exponent_below(log_pitch);
        mpz_ui_pow_ui(mpq_numref(ruler->pitch), 10, (unsigned long)labs(exponent));
        mpz_set_ui(mpq_denref(ruler->pitch), 1);
        if (exponent < 0)
            mpq_inv(ruler->pitch, ruler->pitch);
        const double digit = floor(exp2(log_pitch - fh_rational_log(ruler->pitch)));
        mpq_set_d(ruler->offset.xy[0], fmax(digit, 1));
        mpq_mul(ruler->pitch, ruler->pitch, ruler->offset.xy[0]);
    }
    mpq_div_2exp(ruler->pitch, ruler->pitch, 1);
}

static void add_wall(tile_work *work, wall_ruler *ruler, const fh_wall *wall)
{
    fh_samples *samples = work->samples;
    const fh_robot_model *model = samples->model;
    fh_site_get_mpq(ruler->from.xy[0], ruler->from.xy[1], model->sites, wall->from);
    fh_site_get_mpq(ruler->step.xy[0], ruler->step.xy[1], model->sites, wall->to);
    fh_vector_subtract(&ruler->step, &ruler->step, &ruler->from);
    fh_vector_dot(ruler->length_squared, &ruler->step, &ruler->step);
    set_pitch(ruler, work);
    if (mpq_cmp_ui(ruler->pitch, 1, 1) >= 0)
        return;

    /* Makes `first` a point next to the tile's centre; the others are counted from it in doubles.
     */
    mpq_ptr t = ruler->offset.xy[0], whole = ruler->offset.xy[1];
    fh_local_to_vector(&ruler->offset, model, work->centre);
    fh_vector_subtract(&ruler->offset, &ruler->offset, &ruler->from);
    fh_vector_dot(t, &ruler->offset, &ruler->step);
    mpq_div(t, t, ruler->length_squared);
    mpq_sub(t, t, ruler->first);
    mpq_div(t, t, ruler->pitch);
    fh_rational_round(whole, t, 0, FH_NEAREST);
    mpq_mul(t, whole, ruler->pitch);
    mpq_add(ruler->first, ruler->first, t);
    double middle[2], stride[2];
    fh_vector_advance(&ruler->offset, &ruler->from, ruler->first, &ruler->step);
    fh_local_from_vector(middle, model, &ruler->offset);
    for (int axis = 0; axis < 2; axis++)
        mpq_mul(ruler->offset.xy[axis], ruler->pitch, ruler->step.xy[axis]);
    fh_frame_vector(stride, model->sites, ruler->offset.xy[0], ruler->offset.xy[1]);

    const int most =
        2 + (int)(0.71 * samples->tile_size / fh_local_distance(stride, (double[2]){0}));
    for (int i = -most; i <= most; i++) {
        const int cell =
            cell_of(work, (const double[]){middle[0] + i * stride[0], middle[1] + i * stride[1]});
        if (cell < 0)
            continue;
        mpq_set_si(t, i, 1);
        mpq_mul(t, t, ruler->pitch);
        mpq_add(t, t, ruler->first);
        if (mpq_sgn(t) <= 0 || mpq_cmp_ui(t, 1, 1) >= 0 || !take_cell(work, cell))
            continue;
        fh_vector *exact = fh_vector_pool_take(&samples->pool);
        fh_vector_advance(exact, &ruler->from, t, &ruler->step);
        const fh_foot foot = foot_at(samples, exact, true);
        add_foot(samples, work->tile, &foot);
    }
}

static void add_walls(tile_work *work)
{
    const fh_samples *samples = work->samples;
    wall_ruler ruler;
    fh_vector_init(&ruler.from);
    fh_vector_init(&ruler.step);
    fh_vector_init(&ruler.offset);
    mpq_inits(ruler.first, ruler.pitch, ruler.length_squared, NULL);
    for (size_t i = 0; i < samples->near.walls.count; i++)
        add_wall(work, &ruler, &samples->reachable->canonical->walls[samples->near.walls.items[i]]);
    fh_vector_clear(&ruler.from);
    fh_vector_clear(&ruler.step);
    fh_vector_clear(&ruler.offset);
    mpq_clears(ruler.first, ruler.pitch, ruler.length_squared, NULL);
}

/* For points of the tile, of which `known` is on no solid wall. Returns -1 if `point` is on one,
 * and otherwise the parity of those between them. `known` may be NULL. */
static int crossings_between(const fh_samples *samples, const fh_rational_point *known,
                             const fh_rational_point *point)
{
    fh_rational_kernel *kernel = &samples->reachable->kernel;
    int parity = 0;
    for (size_t i = 0; i < samples->near.walls.count; i++) {
        const fh_wall *wall = &samples->reachable->canonical->walls[samples->near.walls.items[i]];
        if (!wall->solid)
            continue;
        const fh_rational_point from = fh_rational_point_of_site(kernel, wall->from);
        const fh_rational_point to = fh_rational_point_of_site(kernel, wall->to);
        const int side = fh_rational_point_orientation(kernel, &from, &to, point);
        if (side == 0 && fh_rational_point_on_segment(kernel, point, &from, &to))
            return -1;
        if (known && side * fh_rational_point_orientation(kernel, &from, &to, known) < 0)
            parity ^= (fh_rational_point_orientation(kernel, known, point, &from) > 0) !=
                      (fh_rational_point_orientation(kernel, known, point, &to) > 0);
    }
    return parity;
}

static bool is_beside_wall(const fh_samples *samples, const fh_rational_point *point)
{
    const fh_canonical_terrain *canonical = samples->reachable->canonical;
    for (size_t i = 0; i < samples->near.walls.count; i++) {
        const fh_wall *wall = &canonical->walls[samples->near.walls.items[i]];
        double nearest[2];
        fh_local_nearest(nearest, &canonical->sites.xy[2 * (size_t)wall->from],
                         &canonical->sites.xy[2 * (size_t)wall->to], point->xy);
        if (fh_local_distance(nearest, point->xy) < samples->local_spacing / 8)
            return true;
    }
    return false;
}

static void add_lattice(tile_work *work)
{
    fh_samples *samples = work->samples;
    const int count = TILE_CELLS << work->level;
    fh_rational_point known;
    bool has_known = false, known_inside = false;
    for (int i = 0; i < count * count; i++) {
        const int steps[2] = {i / count, i % count};
        if (work->level > 0 && steps[0] % 2 == 0 && steps[1] % 2 == 0)
            continue;
        fh_vector *exact = fh_vector_pool_take(&samples->pool);
        for (int axis = 0; axis < 2; axis++) {
            mpq_set_d(exact->xy[axis], (double)work->tile->index[axis] * count + steps[axis]);
            mpq_mul(exact->xy[axis], exact->xy[axis], work->spacing);
            mpq_add(exact->xy[axis], exact->xy[axis], samples->model->origin.xy[axis]);
        }
        fh_foot foot = foot_at(samples, exact, false);
        const int parity = crossings_between(samples, has_known ? &known : NULL, &foot.point);
        const bool is_first = parity >= 0 && !has_known;
        if (is_first) {
            known = foot.point;
            known_inside = fh_reachable_in_region(samples->reachable, &known);
            has_known = true;
        }
        if (parity >= 0 && known_inside != (parity == 1)) {
            work->tile->has_walls = true;
            foot.on_wall = is_beside_wall(samples, &foot.point);
            add_foot(samples, work->tile, &foot);
        } else if (!work->tile->has_walls) {
            return;
        } else if (!is_first) {
            fh_vector_pool_release(&samples->pool, samples->pool.count - 1);
        }
    }
}

static void make_level(fh_samples *samples, tile *made)
{
    const fh_robot_model *model = samples->model;
    uint8_t taken[MOST_CELLS * MOST_CELLS / 8];
    tile_work work = {.samples = samples, .tile = made, .level = made->levels++, .taken = taken};
    double centre[2];
    for (int axis = 0; axis < 2; axis++) {
        work.centre[axis] = ((double)made->index[axis] + 0.5) * samples->tile_size;
        centre[axis] = work.centre[axis] + model->origin_in_frame.xy[axis];
    }
    const double radius = 0.72 * samples->tile_size + 4 * model->origin_in_frame.error +
                          4 * fh_local_error(model, work.centre);
    if (!fh_reachable_allocated(
            samples->reachable,
            fh_nearby_find(samples->reachable->nearby, centre, centre, radius, &samples->near)))
        return;
    made->has_walls = made->has_walls || samples->near.walls.count > 0;

    /* Walls are thinned half as much as points, since a robot at its limits stands on them. */
    work.cells = (made->has_walls ? 2 * TILE_CELLS : TILE_CELLS) << work.level;
    memset(taken, 0, (size_t)(work.cells * work.cells / 8));
    for (size_t i = 0; i < made->feet.count; i++) {
        const fh_foot *foot = &samples->feet.items[made->feet.items[i]];
        if (foot->on_wall || !foot->point.exact)
            take_cell(&work, cell_of(&work, foot->xy));
    }
    if (made->all_sites_at > work.level)
        add_sites(&work);
    if (samples->reachable->canonical->wall_count > 0) {
        mpq_init(work.spacing);
        mpq_div_2exp(work.spacing, samples->spacing, (mp_bitcnt_t)work.level);
        add_walls(&work);
        if (work.level <= FH_FINEST_REGION_LEVEL + (model->stride < model->scale / 2))
            add_lattice(&work);
        mpq_clear(work.spacing);
    }
    made->ends[work.level] = (uint32_t)made->feet.count;
    samples->finest_level = work.level > samples->finest_level ? work.level : samples->finest_level;
}

static double gap(double value, double low, double high)
{
    return value < low ? low - value : value > high ? value - high : 0;
}

static fh_coverage gather_tile(fh_samples *samples, tile *from, const fh_box *box, double radius,
                               int level, fh_foot_list *list)
{
    while (from->levels <= level && (from->has_walls || from->all_sites_at >= from->levels))
        make_level(samples, from);
    const uint32_t count = from->ends[level < from->levels ? level : from->levels - 1];
    if (fh_reachable_allocated(samples->reachable, FH_RESERVE(*list, count)))
        for (uint32_t i = 0; i < count; i++) {
            const double *xy = samples->feet.items[from->feet.items[i]].xy;
            const double x = gap(xy[0], box->low[0], box->high[0]);
            const double y = gap(xy[1], box->low[1], box->high[1]);
            list->items[list->count] = from->feet.items[i];
            list->count += x * x + y * y <= radius * radius;
        }
    if (from->has_walls)
        return FH_SOME_OF_WALLS;
    return from->all_sites_at <= level ? FH_ALL_FOOTHOLDS : FH_SOME_SITES;
}

fh_coverage fh_samples_gather(fh_samples *samples, const fh_box *box, double radius, int level,
                              fh_foot_list *list)
{
    int64_t low[2], high[2];
    for (int axis = 0; axis < 2; axis++) {
        low[axis] = tile_index(samples, box->low[axis] - radius);
        high[axis] = tile_index(samples, box->high[axis] + radius);
    }
    list->count = 0;
    fh_coverage coverage = FH_ALL_FOOTHOLDS;
    for (int64_t x = low[0]; x <= high[0]; x++)
        for (int64_t y = low[1]; y <= high[1]; y++) {
            tile *from = tile_at(samples, x, y);
            if (!from)
                return coverage;
            const fh_coverage here = gather_tile(samples, from, box, radius, level, list);
            coverage = here > coverage ? here : coverage;
        }
    return coverage;
}

/* Weighted A* on a grid whose cells cost more where the footholds surround the body less well. The
 * path is then pulled taut. */
#include "plan/stances/guide.h"

#include "plan/stances/queue.h"

enum { MOST_BLOCKED = 16, WINDOW = 6, DIRECTIONS = 8 };

static const double MOST_CELLS_APART = 2e5, CRAMPED_COST = 6, UNSTABLE_COST = 30, BLOCKED_COST = 60;

typedef struct {
    int32_t index[2];
    uint32_t parent;
    float cost; /* for each length walked here; infinite where the legs reach nothing */
    double spent;
    bool done;
} grid_cell;

typedef struct {
    fh_samples *samples;
    double pitch, ends[2][2], blocked[MOST_BLOCKED][2];
    size_t blocked_count;
    FH_ARRAY(grid_cell) cells;
    fh_index_map cell_at;
    fh_queue queue;
    fh_foot_list feet;
} guide_grid;

/* How deep a place is in the hull of the feet that its legs reach, by sixteen directions; or minus
 * infinity if two legs reach none even from nearby. */
static double depth_at(guide_grid *grid, const double place[2])
{
    static const double c = 0.9238795325, s = 0.3826834324, h = 0.7071067812;
    const double directions[DIRECTIONS][2] = {{1, 0}, {c, s},  {h, h},  {s, c},
                                              {0, 1}, {-s, c}, {-h, h}, {-c, s}};
    const fh_robot_model *model = grid->samples->model;
    double low[DIRECTIONS] = {0}, high[DIRECTIONS] = {0};
    int stranded = 0;
    bool cramped = false;
    for (int leg = 0; leg < FH_LEGS; leg++) {
        if (model->kind[leg] != leg)
            continue;
        const double hip[2] = {place[0] + model->hip[leg][0], place[1] + model->hip[leg][1]};
        fh_samples_gather(grid->samples, &(fh_box){{hip[0], hip[1]}, {hip[0], hip[1]}},
                          model->reach[leg] + grid->pitch / 2, 0, &grid->feet);
        bool reaches = false;
        for (size_t i = 0; i < grid->feet.count; i++) {
            const double *xy = grid->samples->feet.items[grid->feet.items[i]].xy;
            if (fh_local_distance(xy, hip) > model->reach[leg])
                continue;
            reaches = true;
            for (int j = 0; j < DIRECTIONS; j++) {
                const double along =
                    directions[j][0] * (xy[0] - place[0]) + directions[j][1] * (xy[1] - place[1]);
                low[j] = along < low[j] ? along : low[j];
                high[j] = along > high[j] ? along : high[j];
            }
        }
        stranded += grid->feet.count == 0;
        cramped = cramped || !reaches;
    }
    double depth = cramped ? 0 : INFINITY;
    for (int j = 0; j < DIRECTIONS; j++)
        depth = fmin(depth, fmin(high[j], -low[j]));
    return stranded > (model->kind[FH_LEGS - 1] > 0) ? -INFINITY : depth;
}

static double cost_at(guide_grid *grid, const double place[2])
{
    const fh_robot_model *model = grid->samples->model;
    const double depth = depth_at(grid, place);
    if (depth < 0)
        return INFINITY;
    for (size_t i = 0; i < grid->blocked_count; i++)
        if (fh_local_distance(place, grid->blocked[i]) < model->extent)
            return BLOCKED_COST;
    if (depth <= 1.5 * model->margin)
        return UNSTABLE_COST;
    const double lack = fmax(1 - (depth - 1.5 * model->margin) / (0.45 * model->scale), 0);
    return 1 + (CRAMPED_COST - 1) * lack * lack;
}

/* FH_NONE on failure. */
static uint32_t cell_at(guide_grid *grid, int32_t x, int32_t y)
{
    const fh_map_key key = fh_map_key_of_cell(x, y);
    uint32_t index = fh_index_map_get(&grid->cell_at, key);
    if (index != FH_NONE)
        return index;
    const double place[2] = {grid->ends[0][0] + x * grid->pitch,
                             grid->ends[0][1] + y * grid->pitch};
    const grid_cell cell = {{x, y}, FH_NONE, (float)cost_at(grid, place), INFINITY, false};
    index = (uint32_t)grid->cells.count;
    return fh_reachable_allocated(grid->samples->reachable,
                                  FH_PUSH(grid->cells, cell) &&
                                      fh_index_map_set(&grid->cell_at, key, index))
               ? index
               : FH_NONE;
}

static uint32_t cell_near(guide_grid *grid, const double place[2])
{
    return cell_at(grid, (int32_t)lround((place[0] - grid->ends[0][0]) / grid->pitch),
                   (int32_t)lround((place[1] - grid->ends[0][1]) / grid->pitch));
}

static void relax_neighbours(guide_grid *grid, uint32_t from, uint32_t goal, double weight)
{
    const grid_cell here = grid->cells.items[from];
    for (int i = 0; i < 9; i++) {
        const int dx = i / 3 - 1, dy = i % 3 - 1;
        const uint32_t to = cell_at(grid, here.index[0] + dx, here.index[1] + dy);
        if (to == FH_NONE)
            return;
        grid_cell *next = &grid->cells.items[to];
        const double spent =
            here.spent + (dx && dy ? 1.41421356 : 1) * (here.cost + next->cost) / 2;
        if (next->done || !(spent < next->spent))
            continue;
        next->spent = spent;
        next->parent = from;
        const int32_t *last = grid->cells.items[goal].index;
        const double left = hypot(next->index[0] - last[0], next->index[1] - last[1]);
        fh_reachable_allocated(grid->samples->reachable,
                               fh_queue_push(&grid->queue, spent + weight * left, to, 0));
    }
}

/* Cell 0 is the start's. */
static bool search_grid(guide_grid *grid, uint32_t goal, double weight, size_t budget)
{
    fh_reachable *reachable = grid->samples->reachable;
    for (size_t i = 0; i < grid->cells.count; i++) {
        grid->cells.items[i].spent = i ? INFINITY : 0;
        grid->cells.items[i].done = false;
    }
    grid->queue.count = 0;
    fh_reachable_allocated(reachable, fh_queue_push(&grid->queue, 0, 0, 0));
    while (grid->queue.count > 0 && budget > 0 && reachable->status == FH_OK) {
        const uint32_t cell = fh_queue_pop(&grid->queue).item;
        if (cell == goal)
            return true;
        if (grid->cells.items[cell].done)
            continue;
        grid->cells.items[cell].done = true;
        relax_neighbours(grid, cell, goal, weight);
        if (--budget % 4096 == 0)
            fh_reachable_check(reachable, fh_progress(reachable->context, "routing", 0, 0));
    }
    return false;
}

static double line_cost(guide_grid *grid, const double a[2], const double b[2])
{
    const double length = fh_local_distance(a, b);
    const int parts = 1 + (int)(2 * length / grid->pitch);
    double sum = 0;
    for (int i = 0; i < parts && sum < INFINITY; i++) {
        const double share = (i + 0.5) / parts;
        const uint32_t cell = cell_near(
            grid, (const double[]){a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])});
        sum += cell == FH_NONE ? INFINITY : grid->cells.items[cell].cost;
    }
    return sum * length / parts;
}

/* Each pass drops at most every other corner, so that all passes take n log n. */
static void pull_taut(fh_guide *guide, guide_grid *grid)
{
    fh_guide_corner *corners = guide->items;
    for (size_t before = 0; before != guide->count;) {
        before = guide->count;
        size_t kept = 1;
        for (size_t i = 1; i < before; i++) {
            const double *last = corners[kept - 1].xy;
            if (i + 1 < before) {
                const double direct = line_cost(grid, last, corners[i + 1].xy);
                i += direct < INFINITY &&
                     direct <= 1.01 * (line_cost(grid, last, corners[i].xy) +
                                       line_cost(grid, corners[i].xy, corners[i + 1].xy));
            }
            corners[kept++] = corners[i];
        }
        guide->count = kept;
    }
}

static void add_corner(fh_guide *guide, fh_samples *samples, const double xy[2])
{
    fh_reachable_allocated(samples->reachable,
                           FH_PUSH(*guide, (fh_guide_corner){{xy[0], xy[1]}, 0}));
}

/* Guides are built from the goal back. */
static void reverse_and_measure(fh_guide *guide)
{
    fh_guide_corner *corners = guide->items;
    for (size_t i = 1; i < guide->count; i++)
        corners[i].left = corners[i - 1].left + fh_local_distance(corners[i - 1].xy, corners[i].xy);
    for (size_t i = 0; i < guide->count / 2; i++) {
        const fh_guide_corner swapped = corners[i];
        corners[i] = corners[guide->count - 1 - i];
        corners[guide->count - 1 - i] = swapped;
    }
}

/* The goal's cell if a path leads there, and otherwise FH_NONE. A search that spreads too far is
 * begun again with more haste, which keeps the work in proportion to the distance. The first gets
 * much, since a cell costs far less than the stances tried where a hasty guide leads nowhere. */
static uint32_t find_path(guide_grid *grid)
{
    const double apart = fh_local_distance(grid->ends[0], grid->ends[1]) / grid->pitch;
    if (!(apart > 4 && apart < MOST_CELLS_APART) || cell_at(grid, 0, 0) == FH_NONE)
        return FH_NONE;
    const uint32_t goal = cell_near(grid, grid->ends[1]);
    if (goal == FH_NONE)
        return FH_NONE;
    grid->cells.items[0].cost = grid->cells.items[goal].cost = 1;
    const size_t budget = 4000 + 12 * (size_t)apart;
    const bool found = search_grid(grid, goal, 1.2, 5 * budget) ||
                       search_grid(grid, goal, 2, budget) ||
                       search_grid(grid, goal, 5, 60000 + 4 * budget);
    return found ? goal : FH_NONE;
}

void fh_guide_find(fh_guide *guide, fh_samples *samples, const fh_vector *const ends[2],
                   const fh_vector *blocked, size_t blocked_count)
{
    guide_grid grid = {.samples = samples, .pitch = samples->model->scale / 2};
    for (int end = 0; end < 2; end++)
        fh_local_from_vector(grid.ends[end], samples->model, ends[end]);
    for (; grid.blocked_count < blocked_count && grid.blocked_count < MOST_BLOCKED;
         grid.blocked_count++)
        fh_local_from_vector(grid.blocked[grid.blocked_count], samples->model,
                             &blocked[grid.blocked_count]);
    const uint32_t goal = find_path(&grid);
    add_corner(guide, samples, grid.ends[1]);
    if (goal != FH_NONE)
        for (uint32_t cell = grid.cells.items[goal].parent; cell != 0;
             cell = grid.cells.items[cell].parent) {
            const int32_t *index = grid.cells.items[cell].index;
            add_corner(guide, samples,
                       (const double[]){grid.ends[0][0] + index[0] * grid.pitch,
                                        grid.ends[0][1] + index[1] * grid.pitch});
        }
    add_corner(guide, samples, grid.ends[0]);
    if (samples->reachable->status == FH_OK) {
        pull_taut(guide, &grid);
        reverse_and_measure(guide);
    }
    fh_free(grid.cells.items);
    fh_free(grid.cell_at.slots);
    fh_free(grid.queue.items);
    fh_free(grid.feet.items);
}

void fh_guide_through(fh_guide *guide, fh_samples *samples, const fh_vector *const ends[2],
                      const fh_rational_point *places, size_t count, bool backward)
{
    const fh_robot_model *model = samples->model;
    double xy[2];
    fh_local_from_vector(xy, model, ends[1]);
    add_corner(guide, samples, xy);
    for (size_t i = 0; i < count && samples->reachable->status == FH_OK; i++) {
        fh_local_from_point(xy, model, &places[backward ? i : count - 1 - i]);
        if (fh_local_distance(xy, guide->items[guide->count - 1].xy) > model->scale / 2)
            add_corner(guide, samples, xy);
    }
    fh_local_from_vector(xy, model, ends[0]);
    add_corner(guide, samples, xy);
    reverse_and_measure(guide);
}

/* The squared distance from a segment, and the length left from its nearest point. */
static double measure_from(const fh_guide *guide, uint32_t segment, const double place[2],
                           double *left)
{
    const fh_guide_corner *a = &guide->items[segment], *b = a + 1;
    double nearest[2];
    const double share = fh_local_nearest(nearest, a->xy, b->xy, place);
    *left = a->left + share * (b->left - a->left);
    return (nearest[0] - place[0]) * (nearest[0] - place[0]) +
           (nearest[1] - place[1]) * (nearest[1] - place[1]);
}

uint32_t fh_guide_locate(const fh_guide *guide, uint32_t segment, const double place[2])
{
    uint32_t best = segment;
    double least = INFINITY, left = 0;
    for (uint32_t i = segment > WINDOW ? segment - WINDOW : 0;
         i <= segment + WINDOW && i + 1 < guide->count; i++) {
        const double squared = measure_from(guide, i, place, &left);
        if (squared <= least) {
            least = squared;
            best = i;
        }
    }
    return best;
}

double fh_guide_length_left(const fh_guide *guide, uint32_t segment, const double place[2],
                            double slack)
{
    double left = 0, next_left = 0;
    double squared = measure_from(guide, segment, place, &left);
    if (segment + 2 < guide->count) {
        const double next = measure_from(guide, segment + 1, place, &next_left);
        left = next < squared ? next_left : left;
        squared = next < squared ? next : squared;
    }
    return left + 1.5 * (sqrt(squared + slack * slack) - slack);
}

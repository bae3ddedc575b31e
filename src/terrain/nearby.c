/* Three box trees. Sites and short walls are in a spatial order already. The box of a long wall
 * would hold much that is far from it, so long walls are split into parts, in a tree of their
 * own. The trees only propose: each site and whole wall is then measured against the query. */
#include "terrain/nearby.h"

#include "base/sort.h"
#include "spatial/box_tree.h"

enum {
    MOST_PARTS = 1024,     /* of one wall */
    SPARE_PARTS = 1 << 16, /* of all walls, beyond two for each */
    SHORTEST_PART = 4      /* in reaches */
};

typedef struct {
    const fh_sites *sites;
    const fh_wall *walls;
    size_t wall_count;
} wall_set;

struct fh_nearby {
    wall_set set;
    fh_box_tree site_tree, short_tree, part_tree;
    FH_ARRAY(uint32_t) short_walls;
    uint32_t *wall_of_part;
    double (*disks)[3]; /* NULL, or about each short wall: its middle and a radius */
};

static const double *site_xy(const fh_sites *sites, size_t site)
{
    return &sites->xy[2 * site];
}

/* A clamped coordinate stands for any beyond it. */
static fh_box site_box(const void *sites, size_t site)
{
    const double *xy = site_xy(sites, site);
    fh_box box;
    for (int axis = 0; axis < 2; axis++) {
        const double error = 2 * fh_coordinate_error(sites, xy[axis]);
        box.low[axis] = xy[axis] <= -FH_FRAME_LIMIT ? -INFINITY : xy[axis] - error;
        box.high[axis] = xy[axis] >= FH_FRAME_LIMIT ? INFINITY : xy[axis] + error;
    }
    return box;
}

static fh_box wall_box(const wall_set *set, uint32_t wall)
{
    fh_box box = site_box(set->sites, set->walls[wall].from);
    const fh_box other = site_box(set->sites, set->walls[wall].to);
    fh_box_include(&box, &other);
    return box;
}

static fh_box short_wall_box(const void *data, size_t item)
{
    const fh_nearby *nearby = data;
    return wall_box(&nearby->set, nearby->short_walls.items[item]);
}

/* Bounds how far a point of the wall is from the matching point of its approximation. */
static inline double wall_error(const wall_set *set, const fh_wall *wall)
{
    return 2 * (fh_site_error(set->sites, wall->from) + fh_site_error(set->sites, wall->to));
}

/* 0 for a short wall. Parts shorter than the wall's error would gain nothing. */
static size_t part_count(const wall_set *set, size_t wall, double part_length)
{
    const fh_wall *ends = &set->walls[wall];
    const double *a = site_xy(set->sites, ends->from), *b = site_xy(set->sites, ends->to);
    const double length = fabs(b[0] - a[0]) + fabs(b[1] - a[1]);
    if (length <= part_length)
        return 0;
    const double count = length / (part_length + wall_error(set, ends));
    return count < MOST_PARTS ? (size_t)count + 1 : MOST_PARTS;
}

/* The shortest parts that keep the index linear in size, and their number. */
static double choose_part_length(const wall_set *set, size_t *total)
{
    double length = SHORTEST_PART;
    for (;;) {
        *total = 0;
        for (size_t wall = 0; wall < set->wall_count; wall++)
            *total += part_count(set, wall, length);
        if (*total <= 2 * set->wall_count + SPARE_PARTS && *total < FH_NONE)
            return length;
        length *= 2;
    }
}

typedef struct {
    fh_box *boxes;
    uint32_t *walls, *order;
    size_t count;
    int axis; /* that they are being sorted along */
} part_list;

static void split_wall(part_list *list, const wall_set *set, uint32_t wall, size_t count)
{
    const fh_wall *ends = &set->walls[wall];
    const double *a = site_xy(set->sites, ends->from), *b = site_xy(set->sites, ends->to);
    /* The wall's error is at least 2^-49 of its coordinates, so twice that covers the rounding. */
    const double error = 2 * wall_error(set, ends);
    for (size_t i = 0; i < count; i++, list->count++) {
        fh_box *box = &list->boxes[list->count];
        for (int axis = 0; axis < 2; axis++) {
            const double step = (b[axis] - a[axis]) / (double)count;
            const double start = a[axis] + step * (double)i, end = start + step;
            box->low[axis] = (step > 0 ? start : end) - error;
            box->high[axis] = (step > 0 ? end : start) + error;
        }
        if (count == 1)
            *box = wall_box(set, wall);
        list->walls[list->count] = wall;
        list->order[list->count] = (uint32_t)list->count;
    }
}

static bool part_precedes(void *data, uint32_t a, uint32_t b)
{
    const part_list *list = data;
    return list->boxes[a].low[list->axis] < list->boxes[b].low[list->axis];
}

/* Sort-tile-recursive packing: columns along x, and each column along y. Columns of about the
 * square root of the count keep every level of the tree compact enough. */
static bool order_parts(part_list *list)
{
    list->axis = 0;
    if (!fh_sort_indices(list->order, list->count, part_precedes, list))
        return false;
    size_t column = FH_LEAF_SIZE;
    while (column * column < list->count * FH_LEAF_SIZE)
        column *= 2;
    list->axis = 1;
    for (size_t first = 0; first < list->count; first += column) {
        const size_t left = list->count - first;
        if (!fh_sort_indices(&list->order[first], left < column ? left : column, part_precedes,
                             list))
            return false;
    }
    return true;
}

static fh_box part_box(const void *data, size_t item)
{
    const part_list *list = data;
    return list->boxes[list->order[item]];
}

static bool index_walls(fh_nearby *nearby)
{
    const wall_set *set = &nearby->set;
    size_t total = 0;
    const double length = choose_part_length(set, &total);
    part_list list = {.boxes = fh_allocate(total, sizeof(fh_box)),
                      .walls = fh_allocate_zeroed(total, sizeof(uint32_t)),
                      .order = fh_allocate_zeroed(total, sizeof(uint32_t))};
    nearby->wall_of_part = list.order;
    bool fits = list.boxes && list.walls && list.order;
    for (uint32_t wall = 0; fits && wall < set->wall_count; wall++) {
        const size_t count = part_count(set, wall, length);
        if (count)
            split_wall(&list, set, wall, count);
        else
            fits = FH_PUSH(nearby->short_walls, wall);
    }
    fits =
        fits && order_parts(&list) &&
        fh_box_tree_build(&nearby->part_tree, total, part_box, &list) &&
        fh_box_tree_build(&nearby->short_tree, nearby->short_walls.count, short_wall_box, nearby);
    for (size_t i = 0; fits && i < total; i++)
        nearby->wall_of_part[i] = list.walls[list.order[i]];
    fh_free(list.boxes);
    fh_free(list.walls);
    return fits;
}

static fh_status build_index(fh_context *context, fh_nearby **nearby, wall_set set,
                             size_t site_count)
{
    fh_nearby *made = fh_allocate_zeroed(1, sizeof *made);
    *nearby = NULL;
    if (!made)
        return fh_out_of_memory(context);
    made->set = set;
    if (!fh_box_tree_build(&made->site_tree, site_count, site_box, set.sites) ||
        !index_walls(made)) {
        fh_nearby_free(made);
        return fh_out_of_memory(context);
    }
    *nearby = made;
    return FH_OK;
}

fh_status fh_nearby_build(fh_context *context, fh_nearby **nearby,
                          const fh_canonical_terrain *canonical)
{
    return build_index(context, nearby,
                       (wall_set){&canonical->sites, canonical->walls, canonical->wall_count},
                       canonical->sites.count);
}

fh_status fh_nearby_build_walls(fh_context *context, fh_nearby **nearby, const fh_sites *sites,
                                const fh_wall *walls, size_t count)
{
    const fh_status status = build_index(context, nearby, (wall_set){sites, walls, count}, 0);
    if (status != FH_OK)
        return status;
    fh_nearby *made = *nearby;
    made->disks = fh_allocate(made->short_walls.count, sizeof *made->disks);
    for (size_t i = 0; made->disks && i < made->short_walls.count; i++) {
        const fh_wall *wall = &walls[made->short_walls.items[i]];
        const double *a = site_xy(sites, wall->from), *b = site_xy(sites, wall->to);
        made->disks[i][0] = 0.5 * (a[0] + b[0]);
        made->disks[i][1] = 0.5 * (a[1] + b[1]);
        made->disks[i][2] =
            0.5 * hypot(b[0] - a[0], b[1] - a[1]) + 4 * wall_error(&made->set, wall);
    }
    if (made->disks)
        return FH_OK;
    fh_nearby_free(made);
    *nearby = NULL;
    return fh_out_of_memory(context);
}

void fh_nearby_free(fh_nearby *nearby)
{
    if (!nearby)
        return;
    fh_free(nearby->site_tree.boxes);
    fh_free(nearby->short_tree.boxes);
    fh_free(nearby->part_tree.boxes);
    fh_free(nearby->short_walls.items);
    fh_free(nearby->wall_of_part);
    fh_free(nearby->disks);
    fh_free(nearby);
}

double fh_nearby_east(const fh_nearby *nearby)
{
    return fh_box_tree_bounds(&nearby->site_tree).high[0];
}

typedef struct {
    const wall_set *set;
    fh_capsule capsule;
    bool is_point;
    const uint32_t *walls; /* by item of the tree being searched */
    fh_features *found;
    double (*disks)[3];
} query;

/* The root of this is off by under 2^-49 of the sum of the sizes of the coordinates, plus 2^-400:
 * an error in the parameter moves the foot along the segment by a few roundings of |p - a|. */
static inline double squared_distance(const double p[2], const double a[2], const double b[2])
{
    const double dx = b[0] - a[0], dy = b[1] - a[1], px = p[0] - a[0], py = p[1] - a[1];
    double parameter = (px * dx + py * dy) / (dx * dx + dy * dy + 0x1p-1000);
    parameter = parameter > 0 ? parameter : 0;
    parameter = parameter < 1 ? parameter : 1;
    const double x = px - parameter * dx, y = py - parameter * dy;
    return x * x + y * y;
}

static bool straddles(const double a[2], const double b[2], const double c[2], const double d[2])
{
    const double dx = b[0] - a[0], dy = b[1] - a[1];
    return (dx * (c[1] - a[1]) > dy * (c[0] - a[0])) != (dx * (d[1] - a[1]) > dy * (d[0] - a[0]));
}

/* Where rounding hides a crossing, an end of one segment is within the margins of the other. */
static bool wall_is_near(const query *near, const fh_wall *wall)
{
    const double *a = near->capsule.a, *b = near->capsule.b;
    const double *c = site_xy(near->set->sites, wall->from);
    const double *d = site_xy(near->set->sites, wall->to);
    const double radius = near->capsule.radius + 4 * wall_error(near->set, wall);
    const double limit = radius * radius;
    if (near->is_point)
        return squared_distance(a, c, d) <= limit;
    return squared_distance(c, a, b) <= limit || squared_distance(d, a, b) <= limit ||
           squared_distance(a, c, d) <= limit || squared_distance(b, c, d) <= limit ||
           (straddles(a, b, c, d) && straddles(c, d, a, b));
}

static bool collect_sites(void *data, size_t first, size_t end)
{
    const query *near = data;
    if (!FH_RESERVE(near->found->sites, FH_LEAF_SIZE))
        return false;
    const double *a = near->capsule.a;
    size_t count = near->found->sites.count;
    for (size_t site = first; site < end; site++) {
        const double *p = site_xy(near->set->sites, site);
        const double radius = near->capsule.radius + 8 * fh_site_error(near->set->sites, site);
        const double squared = near->is_point
                                   ? (p[0] - a[0]) * (p[0] - a[0]) + (p[1] - a[1]) * (p[1] - a[1])
                                   : squared_distance(p, a, near->capsule.b);
        near->found->sites.items[count] = (uint32_t)site;
        count += squared <= radius * radius;
    }
    near->found->sites.count = count;
    return true;
}

static bool collect_walls(void *data, size_t first, size_t end)
{
    const query *near = data;
    if (!FH_RESERVE(near->found->walls, FH_LEAF_SIZE))
        return false;
    size_t count = near->found->walls.count;
    for (size_t item = first; item < end; item++) {
        near->found->walls.items[count] = near->walls[item];
        count += wall_is_near(near, &near->set->walls[near->walls[item]]);
    }
    near->found->walls.count = count;
    return true;
}

static bool collect_disks(void *data, size_t first, size_t end)
{
    const query *near = data;
    if (!FH_RESERVE(near->found->walls, FH_LEAF_SIZE))
        return false;
    uint32_t *found = near->found->walls.items;
    size_t count = near->found->walls.count;
    for (size_t item = first; item < end; item++) {
        const double *disk = near->disks[item];
        const double x = disk[0] - near->capsule.a[0], y = disk[1] - near->capsule.a[1];
        const double radius = near->capsule.radius + disk[2];
        found[count] = near->walls[item];
        count += x * x + y * y <= radius * radius;
    }
    near->found->walls.count = count;
    return true;
}

static bool index_precedes(void *unused, uint32_t a, uint32_t b)
{
    (void)unused;
    return a < b;
}

/* A long wall is found once for each of its parts that is proposed. */
static bool drop_repeats(fh_features *found, size_t first)
{
    if (found->walls.count < first + 2)
        return true;
    uint32_t *walls = found->walls.items;
    if (!fh_sort_indices(&walls[first], found->walls.count - first, index_precedes, NULL))
        return false;
    size_t last = first;
    for (size_t i = first + 1; i < found->walls.count; i++)
        if (walls[i] != walls[last])
            walls[++last] = walls[i];
    found->walls.count = last + 1;
    return true;
}

bool fh_nearby_find(const fh_nearby *nearby, const double a[2], const double b[2], double radius,
                    fh_features *found)
{
    const double size = fabs(a[0]) + fabs(a[1]) + fabs(b[0]) + fabs(b[1]) + radius;
    query near = {.set = &nearby->set,
                  .capsule = {{a[0], a[1]}, {b[0], b[1]}, radius + 0x1p-46 * size + 0x1p-390},
                  .is_point = a[0] == b[0] && a[1] == b[1],
                  .walls = nearby->short_walls.items,
                  .found = found,
                  .disks = nearby->disks};
    if (!(size < 0x1p200)) { /* squares might overflow, and everything is near */
        near.capsule = (fh_capsule){.radius = INFINITY};
        near.is_point = true;
    }
    found->sites.count = found->walls.count = 0;
    if (!fh_box_tree_search(&nearby->site_tree, &near.capsule, collect_sites, &near) ||
        !fh_box_tree_search(&nearby->short_tree, &near.capsule,
                            near.disks && near.is_point ? collect_disks : collect_walls, &near))
        return false;
    const size_t short_count = found->walls.count;
    near.walls = nearby->wall_of_part;
    return fh_box_tree_search(&nearby->part_tree, &near.capsule, collect_walls, &near) &&
           drop_repeats(found, short_count);
}

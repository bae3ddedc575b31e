/* Lengths are in doubles, and only order the search. A link is made exactly when it is taken. */
#include "plan/terrain/foothold_graph.h"

#include "base/heap.h"

#include <float.h>

/* What a link costs besides its length, in reaches: feet have to change at each corner. */
static const double CORNER_COST = 0.25;

typedef struct fh_feature_node {
    bool reached;
    uint32_t parent;
    uint32_t region_link; /* one more than the first at this feature, or 0 */
    double cost;          /* the least of any link to it that is sure to hold; 0 if none yet */
    fh_rational_point exit, entry; /* on the parent, and on this feature */
} node;

/* One direction of a segment through a region. */
typedef struct fh_region_link {
    fh_rational_point exit;
    fh_feature_point entry;
    uint32_t next; /* as the node's `region_link` */
} region_link;

typedef struct fh_open_link {
    double estimate, cost;
    uint32_t from, to, region_link;
} open_link;

static const fh_canonical_terrain *terrain_of(const fh_foothold_graph *graph)
{
    return graph->planner->reachable.canonical;
}

/* NULL for a site. */
static const fh_wall *wall_of(const fh_canonical_terrain *terrain, uint32_t feature)
{
    return feature < terrain->sites.count ? NULL : &terrain->walls[feature - terrain->sites.count];
}

static uint32_t feature_of(const fh_canonical_terrain *terrain, uint32_t wall)
{
    return (uint32_t)terrain->sites.count + wall;
}

static bool allocated(fh_foothold_graph *graph, bool success)
{
    return fh_reachable_allocated(&graph->planner->reachable, success) && success;
}

fh_feature_point fh_feature_nearest(fh_planner *planner, fh_vector_pool *pool, uint32_t feature,
                                    const fh_rational_point *target)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const fh_wall *wall = wall_of(planner->reachable.canonical, feature);
    if (!wall)
        return (fh_feature_point){feature, fh_rational_point_of_site(kernel, feature)};
    const fh_rational_point ends[2] = {fh_rational_point_of_site(kernel, wall->from),
                                       fh_rational_point_of_site(kernel, wall->to)};
    for (int end = 0; end < 2; end++)
        if (fh_rational_point_alignment(kernel, &ends[end], &ends[!end], target) <= 0)
            return (fh_feature_point){feature, ends[end]};
    fh_vector *nearest = fh_vector_pool_take(pool);
    const size_t pool_mark = pool->count;
    fh_vector_nearest(nearest, fh_rational_point_value(kernel, &ends[0], fh_vector_pool_take(pool)),
                      fh_rational_point_value(kernel, &ends[1], fh_vector_pool_take(pool)),
                      fh_rational_point_value(kernel, target, fh_vector_pool_take(pool)));
    fh_vector_pool_release(pool, pool_mark);
    return (fh_feature_point){feature, fh_rational_point_at(kernel, nearest)};
}

static bool find_near(fh_planner *planner, const fh_rational_point *a, const fh_rational_point *b,
                      double radius, fh_features *near)
{
    const double generous = (radius + 2 * (a->error + b->error)) * (1 + 0x1p-40);
    return fh_reachable_allocated(
        &planner->reachable,
        fh_nearby_find(planner->reachable.nearby, a->xy, b->xy, generous, near));
}

bool fh_feature_under(fh_planner *planner, const fh_rational_point *foothold,
                      fh_feature_point *nearest)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_features *near = &planner->reachable.crossed;
    double radius = 0x1p-20;
    while (find_near(planner, foothold, foothold, radius, near) &&
           near->sites.count + near->walls.count == 0)
        radius *= 2;
    /* What was found may lie a little beyond the radius, and so hide something nearer. */
    if (!find_near(planner, foothold, foothold, 2 * radius, near))
        return false;
    fh_vector *squares = fh_vector_pool_take(&planner->pool);
    fh_vector *buffers[2] = {fh_vector_pool_take(&planner->pool),
                             fh_vector_pool_take(&planner->pool)};
    for (size_t i = 0; i < near->sites.count + near->walls.count; i++) {
        const uint32_t feature = fh_features_at(near, planner->reachable.canonical, i);
        const fh_feature_point point =
            fh_feature_nearest(planner, &planner->pool, feature, foothold);
        fh_vector_distance_squared(squares->xy[0],
                                   fh_rational_point_value(kernel, foothold, buffers[0]),
                                   fh_rational_point_value(kernel, &point.place, buffers[1]));
        if (i == 0 || mpq_cmp(squares->xy[0], squares->xy[1]) < 0) {
            mpq_swap(squares->xy[0], squares->xy[1]);
            *nearest = point;
        }
    }
    return true;
}

/* Whether the site is on the outline of a region, and no such wall leads east from it. */
static bool is_eastmost(const fh_foothold_graph *graph, const fh_rational_point *site)
{
    const fh_canonical_terrain *terrain = terrain_of(graph);
    fh_rational_kernel *kernel = fh_planner_kernel(graph->planner);
    bool on_outline = false;
    for (uint32_t i = terrain->first_incident[site->site];
         i < terrain->first_incident[site->site + 1]; i++) {
        const fh_wall *wall = &terrain->walls[terrain->incident[i]];
        const fh_rational_point far =
            fh_rational_point_of_site(kernel, wall->from == site->site ? wall->to : wall->from);
        if (wall->solid && fh_rational_point_compare(kernel, &far, site, 0) > 0)
            return false;
        on_outline |= wall->solid;
    }
    return on_outline;
}

/* The first outline that a ray to the east meets. Its feature is FH_NONE if there is none. */
static fh_feature_point shoot_east(fh_foothold_graph *graph, const fh_rational_point *site)
{
    fh_planner *planner = graph->planner;
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_vector *step = fh_vector_pool_take(&planner->pool);
    fh_site_get_mpq(step->xy[0], step->xy[1], kernel->sites, site->site);
    mpq_add(step->xy[0], step->xy[0], terrain_of(graph)->reach);
    const fh_rational_point ahead = fh_rational_point_at(kernel, step);
    fh_rational_point far = *site;
    far.xy[0] = fmax(fh_nearby_east(planner->reachable.nearby), far.xy[0]);
    fh_feature_point first = {.feature = FH_NONE};
    if (!find_near(planner, site, &far, 0, &graph->near))
        return first;
    for (size_t i = 0; i < graph->near.walls.count; i++) {
        const fh_wall *wall = &terrain_of(graph)->walls[graph->near.walls.items[i]];
        const fh_rational_point from = fh_rational_point_of_site(kernel, wall->from);
        const fh_rational_point to = fh_rational_point_of_site(kernel, wall->to);
        if (!wall->solid || fh_rational_point_compare(kernel, &from, site, 1) ==
                                fh_rational_point_compare(kernel, &to, site, 1))
            continue;
        const fh_rational_point hit =
            fh_rational_point_crossing(kernel, &planner->pool, &from, &to, site, &ahead);
        if (fh_rational_point_compare(kernel, &hit, site, 0) > 0 &&
            (first.feature == FH_NONE ||
             fh_rational_point_compare(kernel, &hit, &first.place, 0) < 0))
            first =
                (fh_feature_point){feature_of(terrain_of(graph), graph->near.walls.items[i]), hit};
    }
    return first;
}

static void add_region_link(fh_foothold_graph *graph, const fh_feature_point *from,
                            const fh_feature_point *to)
{
    uint32_t *first = &graph->nodes[from->feature].region_link;
    if (allocated(graph, FH_PUSH(graph->region_links, (region_link){from->place, *to, *first})))
        *first = (uint32_t)graph->region_links.count;
}

/* Each hole of a region is linked from its eastmost corner to an outline further east, and so in
 * the end to the outer one. */
static void link_holes(fh_foothold_graph *graph)
{
    fh_planner *planner = graph->planner;
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const size_t pool_mark = planner->pool.count;
    for (uint32_t i = 0; i < kernel->sites->count && fh_planner_ok(planner); i++) {
        const fh_feature_point corner = {i, fh_rational_point_of_site(kernel, i)};
        if (!is_eastmost(graph, &corner.place))
            continue;
        fh_feature_point hit = shoot_east(graph, &corner.place);
        if (hit.feature != FH_NONE) {
            const fh_rational_point middle =
                fh_rational_point_between(kernel, &planner->pool, &corner.place, &hit.place, 1, 2);
            if (fh_reachable_in_region(&planner->reachable, &middle)) {
                hit.place = fh_rational_point_copy(&graph->pool, &hit.place);
                add_region_link(graph, &corner, &hit);
                add_region_link(graph, &hit, &corner);
            }
        }
        fh_vector_pool_release(&planner->pool, pool_mark);
    }
    graph->lasting = graph->pool.count;
}

static double distance(const double a[2], const double b[2])
{
    return hypot(a[0] - b[0], a[1] - b[1]);
}

/* As fh_feature_nearest(), in doubles. */
static void nearest_in_frame(const fh_canonical_terrain *terrain, uint32_t feature,
                             const double target[2], double nearest[2])
{
    const fh_wall *wall = wall_of(terrain, feature);
    const double *a = &terrain->sites.xy[2 * (size_t)(wall ? wall->from : feature)];
    const double *b = &terrain->sites.xy[2 * (size_t)(wall ? wall->to : feature)];
    const double step[2] = {b[0] - a[0], b[1] - a[1]};
    const double along = ((target[0] - a[0]) * step[0] + (target[1] - a[1]) * step[1]) /
                         (step[0] * step[0] + step[1] * step[1] + DBL_MIN);
    for (int axis = 0; axis < 2; axis++)
        nearest[axis] = a[axis] + fmin(fmax(along, 0), 1) * step[axis];
}

static bool is_sooner(const void *first, const void *second)
{
    const open_link *a = first, *b = second;
    return a->estimate < b->estimate;
}

/* Queues a link, unless a cheaper one to its feature is queued that is `sure` to hold. */
static void offer(fh_foothold_graph *graph, open_link link, const double exit[2],
                  const double entry[2], const double goal[2], bool sure)
{
    const node *from = &graph->nodes[link.from];
    node *to = &graph->nodes[link.to];
    link.cost = from->cost + distance(from->entry.xy, exit) + distance(exit, entry) + CORNER_COST;
    link.estimate = link.cost + distance(entry, goal);
    if (to->reached || (to->cost > 0 && to->cost <= link.cost) ||
        !allocated(graph, FH_RESERVE(graph->open, 1) && FH_PUSH(graph->touched, link.to)))
        return;
    if (sure)
        to->cost = link.cost;
    fh_heap_push(graph->open.items, &graph->open.count, sizeof link, is_sooner, &link);
}

/* One of the two features is a site. */
static void offer_direct(fh_foothold_graph *graph, uint32_t from, uint32_t to, const double goal[2],
                         bool touching)
{
    const fh_canonical_terrain *terrain = terrain_of(graph);
    const bool from_wall = wall_of(terrain, from) != NULL;
    const fh_rational_point site = fh_site_point(&terrain->sites, from_wall ? to : from);
    double other[2];
    nearest_in_frame(terrain, from_wall ? from : to, site.xy, other);
    const fh_wall *wall = wall_of(terrain, from_wall ? from : to);
    const double error = site.error + (wall ? fh_site_error(&terrain->sites, wall->from) +
                                                  fh_site_error(&terrain->sites, wall->to)
                                            : site.error);
    offer(graph, (open_link){.from = from, .to = to}, from_wall ? other : site.xy,
          from_wall ? site.xy : other, goal,
          touching || distance(site.xy, other) + 16 * error < 0.99);
}

static void expand(fh_foothold_graph *graph, uint32_t feature, const double goal[2])
{
    const fh_canonical_terrain *terrain = terrain_of(graph);
    const fh_wall *wall = wall_of(terrain, feature);
    for (int end = 0; wall && end < 2; end++)
        offer_direct(graph, feature, end ? wall->to : wall->from, goal, true);
    for (uint32_t i = wall ? 0 : terrain->first_incident[feature];
         !wall && i < terrain->first_incident[feature + 1]; i++)
        offer_direct(graph, feature, feature_of(terrain, terrain->incident[i]), goal, true);
    for (uint32_t i = graph->nodes[feature].region_link; i > 0;) {
        const region_link *link = &graph->region_links.items[i - 1];
        offer(graph, (open_link){.from = feature, .to = link->entry.feature, .region_link = i},
              link->exit.xy, link->entry.place.xy, goal, true);
        i = link->next;
    }
    const fh_rational_point ends[2] = {fh_site_point(&terrain->sites, wall ? wall->from : feature),
                                       fh_site_point(&terrain->sites, wall ? wall->to : feature)};
    if (!graph->spans_gaps || !find_near(graph->planner, &ends[0], &ends[1], 1, &graph->near))
        return;
    for (size_t i = 0; i < graph->near.sites.count; i++)
        offer_direct(graph, feature, graph->near.sites.items[i], goal, false);
    for (size_t i = 0; !wall && i < graph->near.walls.count; i++)
        offer_direct(graph, feature, feature_of(terrain, graph->near.walls.items[i]), goal, false);
}

/* Reaches the link's feature, unless it spans a gap that proves longer than the reach. */
static bool take(fh_foothold_graph *graph, const open_link *link)
{
    fh_planner *planner = graph->planner;
    node *to = &graph->nodes[link->to];
    if (link->region_link) {
        to->exit = graph->region_links.items[link->region_link - 1].exit;
        to->entry = graph->region_links.items[link->region_link - 1].entry.place;
    } else {
        const bool from_wall = wall_of(terrain_of(graph), link->from) != NULL;
        const fh_rational_point site =
            fh_site_point(&terrain_of(graph)->sites, from_wall ? link->to : link->from);
        to->exit = fh_feature_nearest(planner, &graph->pool, link->from, &site).place;
        to->entry = fh_feature_nearest(planner, &graph->pool, link->to, &site).place;
        if (!fh_rational_point_reaches(fh_planner_kernel(planner), &to->exit, &to->entry))
            return false;
    }
    to->parent = link->from;
    to->cost = link->cost;
    return to->reached = true;
}

/* Forgets the latest search. */
static bool prepare(fh_foothold_graph *graph)
{
    const fh_canonical_terrain *terrain = terrain_of(graph);
    if (!graph->nodes) {
        graph->nodes = fh_allocate_zeroed(terrain->sites.count + terrain->wall_count, sizeof(node));
        if (!allocated(graph, graph->nodes != NULL))
            return false;
        link_holes(graph);
    }
    for (size_t i = 0; i < graph->touched.count; i++) {
        node *old = &graph->nodes[graph->touched.items[i]];
        *old = (node){.region_link = old->region_link};
    }
    graph->touched.count = graph->open.count = 0;
    fh_vector_pool_release(&graph->pool, graph->lasting);
    return fh_planner_ok(graph->planner);
}

void fh_foothold_graph_search(fh_foothold_graph *graph, const fh_feature_point *start,
                              const fh_feature_point *goal)
{
    if (!prepare(graph) || !allocated(graph, FH_PUSH(graph->touched, start->feature)))
        return;
    node *first = &graph->nodes[start->feature];
    first->reached = true;
    first->parent = FH_NONE;
    first->entry = fh_rational_point_copy(&graph->pool, &start->place);
    expand(graph, start->feature, goal->place.xy);
    while (graph->open.count > 0 && !fh_foothold_graph_reached(graph, goal->feature) &&
           fh_planner_tick(graph->planner)) {
        const open_link link = graph->open.items[0];
        fh_heap_pop(graph->open.items, &graph->open.count, sizeof link, is_sooner);
        if (!graph->nodes[link.to].reached && take(graph, &link))
            expand(graph, link.to, goal->place.xy);
    }
}

bool fh_foothold_graph_reached(const fh_foothold_graph *graph, uint32_t feature)
{
    return graph->nodes && feature != FH_NONE && graph->nodes[feature].reached;
}

static void add_corner(fh_foothold_graph *graph, fh_point_list *corners,
                       const fh_rational_point *corner)
{
    allocated(graph, FH_PUSH(*corners, fh_rational_point_copy(&graph->planner->pool, corner)));
}

void fh_foothold_graph_trace(fh_foothold_graph *graph, const fh_feature_point *end,
                             fh_point_list *corners)
{
    add_corner(graph, corners, &end->place);
    for (const node *at = &graph->nodes[end->feature];; at = &graph->nodes[at->parent]) {
        add_corner(graph, corners, &at->entry);
        if (at->parent == FH_NONE)
            return;
        add_corner(graph, corners, &at->exit);
    }
}

void fh_foothold_graph_clear(fh_foothold_graph *graph)
{
    fh_free(graph->nodes);
    fh_free(graph->region_links.items);
    fh_free(graph->open.items);
    fh_free(graph->touched.items);
    fh_free(graph->near.sites.items);
    fh_free(graph->near.walls.items);
    fh_vector_pool_clear(&graph->pool);
}

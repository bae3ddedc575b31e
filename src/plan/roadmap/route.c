/* A* over the roadmap, by the straight distances between its nodes. */
#include "base/heap.h"
#include "freespace/topology/graph.h"
#include "plan/roadmap/roadmap.h"

#include <stdlib.h>

/* Interior link `index`, or a part of edge `index`. At a node it is known as 2 * its number + its
 * end. */
typedef struct {
    uint32_t nodes[2];
    uint32_t index;
    bool is_interior_link;
    uint32_t next[2]; /* at each end, the next link's end at the same node */
} link;

typedef struct {
    double cost;
    uint32_t first, arrival; /* ends of links; FH_NONE for none */
    bool settled;
} node;

typedef struct {
    double estimate;
    uint32_t node;
} entry;

/* After the roadmap's nodes come *corners*, one for each half-edge. A closed half-edge starts at a
 * corner instead of its vertex, and shares it only with the other side of its angle of free space.
 */
typedef struct {
    const fh_roadmap *map;
    uint32_t vertex_count, first_corner;
    node *nodes;
    FH_ARRAY(link) links;
    FH_ARRAY(entry) heap;
} graph;

static const fh_extra_node *extra_node_at(const graph *roads, uint32_t at)
{
    if (at < roads->vertex_count || at >= roads->first_corner)
        return NULL;
    return &roads->map->extra_nodes.items[at - roads->vertex_count];
}

/* For a node that is no extra node. */
static uint32_t vertex_at(const graph *roads, uint32_t at)
{
    if (at < roads->vertex_count)
        return at;
    return half_origin(roads->map->problem->space, at - roads->first_corner);
}

static uint32_t origin_node(const graph *roads, uint32_t half)
{
    const fh_freespace *space = roads->map->problem->space;
    if (!roads->map->barriers.closed || !roads->map->barriers.closed[half])
        return half_origin(space, half);
    return roads->first_corner +
           (half_is_free(space, half ^ 1) ? half_next(space->topology, half ^ 1) : half);
}

static bool add_link(graph *roads, uint32_t from, uint32_t to, uint32_t index,
                     bool is_interior_link)
{
    link added = {{from, to}, index, is_interior_link, {0}};
    for (int end = 0; end < 2; end++) {
        const fh_extra_node *extra_node = extra_node_at(roads, added.nodes[end]);
        if (extra_node && extra_node->blocked)
            return true;
    }
    for (uint32_t end = 0; end < 2; end++) {
        added.next[end] = roads->nodes[added.nodes[end]].first;
        roads->nodes[added.nodes[end]].first = 2 * (uint32_t)roads->links.count + end;
    }
    return FH_PUSH(roads->links, added);
}

static int compare_extra_nodes(const void *first, const void *second)
{
    const fh_extra_node *a = *(const fh_extra_node *const *)first;
    const fh_extra_node *b = *(const fh_extra_node *const *)second;
    if (a->edge != b->edge)
        return a->edge < b->edge ? -1 : 1;
    const int order = a->edge == FH_NONE ? 0 : mpq_cmp(a->fraction, b->fraction);
    return order ? order : (a > b) - (a < b);
}

/* Links each edge from its first vertex through its extra nodes to its last. */
static bool link_edges(graph *roads)
{
    const fh_roadmap *map = roads->map;
    const fh_extra_node **sorted =
        fh_allocate(map->extra_nodes.count, sizeof(const fh_extra_node *));
    if (!sorted)
        return false;
    for (size_t i = 0; i < map->extra_nodes.count; i++)
        sorted[i] = &map->extra_nodes.items[i];
    qsort(sorted, map->extra_nodes.count, sizeof(const fh_extra_node *), compare_extra_nodes);
    bool fits = true;
    size_t next = 0;
    for (size_t i = 0; i < map->edges.count && fits; i++) {
        const uint32_t edge = map->edges.items[i];
        const bool open = !map->barriers.on_edge || !map->barriers.on_edge[edge];
        uint32_t from = origin_node(roads, 2 * edge);
        for (; next < map->extra_nodes.count && sorted[next]->edge == edge; next++) {
            const uint32_t to =
                roads->vertex_count + (uint32_t)(sorted[next] - map->extra_nodes.items);
            fits = fits && (!open || add_link(roads, from, to, edge, false));
            from = to;
        }
        fits =
            fits && (!open || add_link(roads, from, origin_node(roads, 2 * edge + 1), edge, false));
    }
    fh_free(sorted);
    return fits;
}

static bool link_interior_links(graph *roads)
{
    for (uint32_t i = 0; i < roads->map->interior_links.count; i++) {
        const fh_interior_link *interior_link = &roads->map->interior_links.items[i];
        if (!interior_link->blocked &&
            !add_link(roads, interior_link->nodes[0], interior_link->nodes[1], i, true))
            return false;
    }
    return true;
}

static double distance(const graph *roads, uint32_t a, uint32_t b)
{
    double xy[2][2];
    for (int i = 0; i < 2; i++) {
        const fh_extra_node *extra_node = extra_node_at(roads, i ? b : a);
        const fh_vertex *vertices = roads->map->problem->space->vertices.items;
        xy[i][0] = extra_node ? extra_node->place.xy[0] : vertices[vertex_at(roads, i ? b : a)].x;
        xy[i][1] = extra_node ? extra_node->place.xy[1] : vertices[vertex_at(roads, i ? b : a)].y;
    }
    return hypot(xy[0][0] - xy[1][0], xy[0][1] - xy[1][1]);
}

static bool is_nearer(const void *first, const void *second)
{
    const entry *a = first, *b = second;
    return a->estimate < b->estimate;
}

static bool heap_push(graph *roads, entry added)
{
    if (!FH_RESERVE(roads->heap, 1))
        return false;
    fh_heap_push(roads->heap.items, &roads->heap.count, sizeof(entry), is_nearer, &added);
    return true;
}

static uint32_t heap_pop(graph *roads)
{
    const uint32_t least = roads->heap.items[0].node;
    fh_heap_pop(roads->heap.items, &roads->heap.count, sizeof(entry), is_nearer);
    return least;
}

/* False when memory runs out. */
static bool explore(graph *roads, uint32_t start, uint32_t goal)
{
    if (!heap_push(roads, (entry){0, start}))
        return false;
    while (roads->heap.count > 0 && !roads->nodes[goal].settled) {
        const uint32_t at = heap_pop(roads);
        node *here = &roads->nodes[at];
        if (here->settled)
            continue;
        here->settled = true;
        for (uint32_t end = here->first; end != FH_NONE;
             end = roads->links.items[end / 2].next[end % 2]) {
            const uint32_t to = roads->links.items[end / 2].nodes[1 - end % 2];
            node *there = &roads->nodes[to];
            const double cost = here->cost + distance(roads, at, to);
            if (there->settled || (there->arrival != FH_NONE && there->cost <= cost))
                continue;
            there->cost = cost;
            there->arrival = end;
            if (!heap_push(roads, (entry){cost + distance(roads, to, goal), to}))
                return false;
        }
    }
    return true;
}

static fh_route_section section_from(const graph *roads, uint32_t end)
{
    const link *taken = &roads->links.items[end / 2];
    const uint32_t to = taken->nodes[1 - end % 2];
    const fh_extra_node *extra_nodes[2] = {extra_node_at(roads, taken->nodes[end % 2]),
                                           extra_node_at(roads, to)};
    fh_route_section section = {.edge = taken->is_interior_link ? FH_NONE : taken->index,
                                .interior_link = taken->is_interior_link ? taken->index : FH_NONE,
                                .forward = end % 2 == 0,
                                .last_vertex = extra_nodes[1] ? FH_NONE : vertex_at(roads, to)};
    for (int i = 0; i < 2; i++)
        section.fractions[i] =
            extra_nodes[i] && !taken->is_interior_link ? extra_nodes[i]->fraction : NULL;
    return section;
}

bool fh_roadmap_route(fh_roadmap *map, fh_route *route)
{
    if (!fh_planner_ok(map->planner))
        return false;
    graph roads = {.map = map, .vertex_count = (uint32_t)map->problem->space->vertices.count};
    roads.first_corner = roads.vertex_count + (uint32_t)map->extra_nodes.count;
    const size_t node_count =
        roads.first_corner + (map->barriers.closed ? 2 * map->problem->space->edges.count : 0);
    roads.nodes = fh_allocate(node_count, sizeof(node));
    for (size_t i = 0; roads.nodes && i < node_count; i++)
        roads.nodes[i] = (node){.first = FH_NONE, .arrival = FH_NONE};

    /* Searched from the goal, so that the way back is the route in order. */
    const uint32_t start = roads.vertex_count;
    const uint32_t goal = start + 1;
    const size_t links = map->edges.count + map->extra_nodes.count + map->interior_links.count;
    bool fits = roads.nodes && FH_RESERVE(roads.links, links) && link_edges(&roads) &&
                link_interior_links(&roads) && explore(&roads, goal, start);
    const bool found = fits && roads.nodes[start].settled;
    route->count = 0;
    for (uint32_t at = start; found && fits && at != goal;) {
        const uint32_t end = roads.nodes[at].arrival;
        fits = FH_PUSH(*route, section_from(&roads, end ^ 1));
        at = roads.links.items[end / 2].nodes[end % 2];
    }
    fh_free(roads.nodes);
    fh_free(roads.links.items);
    fh_free(roads.heap.items);
    return fh_reachable_allocated(&map->planner->reachable, fits) && found;
}

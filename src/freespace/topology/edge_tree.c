/* Orders the items, and bounds them in parallel, a leaf at a time. */
#include "freespace/topology/edge_tree.h"

#include "base/each.h"
#include "freespace/topology/evaluator.h"
#include "spatial/hilbert.h"

#include <float.h>

/* A vertex with a larger error would spoil the boxes, as one with an infinite error does. */
#define USEFUL_ERROR 0.25

static const fh_box nothing = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static double lesser(double a, double b)
{
    return a < b ? a : b;
}

/* An item that stays within `bulge` of the box of its two vertices. */
typedef struct {
    uint32_t from, to;
    double bulge;
    fh_box box;
} item_span;

static bool box_from_vertices(fh_evaluator *evaluator, void *data)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    item_span *span = data;
    const fh_adaptive_vector from = evaluator_vertex(evaluator, span->from),
                             to = evaluator_vertex(evaluator, span->to);
    const fh_adaptive_ball bulge = fh_adaptive_from_ball(pool, (fh_ball){0, span->bulge});
    const fh_adaptive_vector box = fh_adaptive_vector_add(
        pool, fh_adaptive_vector_hull(pool, from, to), (fh_adaptive_vector){bulge, bulge});
    span->box = fh_adaptive_vector_box(pool, box);
    return pool->precision || from.x.ball.radius + to.x.ball.radius <= USEFUL_ERROR;
}

static fh_status item_box(fh_context *context, const fh_edge_tree *tree, uint32_t item, fh_box *box)
{
    const fh_freespace *space = tree->space;
    const uint32_t isolated = tree_isolated_point(tree, item);
    item_span span = {isolated, isolated, 0, nothing};
    if (isolated == FH_NONE) {
        const fh_edge *edge = &space->edges.items[item];
        const fh_vertex *vertices = space->vertices.items;
        const fh_edge_kind kind = fh_shape_kind(edge);
        if (vertices[edge->from].error + vertices[edge->to].error <= USEFUL_ERROR ||
            kind == FH_EDGE_ELLIPSE) {
            *box = edge_box(space, item);
            return FH_OK;
        }
        /* Circles and conchoids stay within a reach of their centre or corner. */
        span = (item_span){edge->from, edge->to, kind == FH_EDGE_SEGMENT ? 0 : 2, nothing};
    }
    const fh_status status = fh_evaluate_adaptively(context, space, box_from_vertices, &span);
    *box = span.box;
    return status;
}

/* A float that is not above the value: the margin is twice what rounding to a float can add. */
static float float_below(double value)
{
    const double below = lesser(value, FLT_MAX) - 0x1p-23 * lesser(fabs(value), FLT_MAX) - 0x1p-120;
    return below < -FLT_MAX ? -INFINITY : (float)below;
}

typedef struct {
    fh_context *context;
    fh_edge_tree *tree;
} build_job;

static fh_status bound_leaf(void *shared, uint32_t leaf)
{
    const build_job *job = shared;
    fh_edge_tree *tree = job->tree;
    fh_box all = nothing;
    for (size_t i = FH_TREE_FAN * (size_t)leaf; i < tree_children_end(tree, 1, leaf); i++) {
        if (tree->nodes.item_count - i > 2 * (size_t)FH_TREE_FAN) {
            tree_prefetch(tree, 0, i + 2 * (size_t)FH_TREE_FAN);
            tree_prefetch_ends(tree, i + FH_TREE_FAN);
        }
        fh_box box;
        const fh_status status = item_box(job->context, tree, tree->items[i], &box);
        if (status != FH_OK)
            return status;
        for (size_t axis = 0; axis < 2; axis++) {
            tree->item_boxes[4 * i + axis] = float_below(box.low[axis]);
            tree->item_boxes[4 * i + 2 + axis] = -float_below(-box.high[axis]);
        }
        fh_box_include(&all, &box);
    }
    tree->nodes.boxes[leaf] = all;
    return FH_OK;
}

static void item_midpoint(const void *data, uint32_t item, double xy[2])
{
    const fh_edge_tree *tree = data;
    const fh_vertex *vertices = tree->space->vertices.items;
    const uint32_t isolated = tree_isolated_point(tree, item);
    const fh_edge *edges = tree->space->edges.items;
    const fh_vertex *from = &vertices[isolated == FH_NONE ? edges[item].from : isolated];
    const fh_vertex *to = &vertices[isolated == FH_NONE ? edges[item].to : isolated];
    xy[0] = from->x / 2 + to->x / 2;
    xy[1] = from->y / 2 + to->y / 2;
}

static bool list_items(fh_edge_tree *tree, size_t *count)
{
    const fh_freespace *space = tree->space;
    tree->items = fh_allocate(space->edges.count + space->isolated_count, sizeof *tree->items);
    bool *has_edge = fh_allocate_zeroed(space->vertices.count, sizeof *has_edge);
    const bool listed = tree->items && has_edge;
    for (uint32_t edge = 0; listed && edge < space->edges.count; edge++) {
        has_edge[space->edges.items[edge].from] = has_edge[space->edges.items[edge].to] = true;
        tree->items[(*count)++] = edge;
    }
    for (size_t vertex = 0; listed && vertex < space->vertices.count; vertex++)
        if (!has_edge[vertex])
            tree->items[(*count)++] = (uint32_t)(space->edges.count + vertex);
    fh_free(has_edge);
    return listed && fh_hilbert_sort(tree->items, *count, item_midpoint, tree);
}

fh_status fh_edge_tree_build(fh_context *context, fh_edge_tree *tree, const fh_freespace *space)
{
    *tree = (fh_edge_tree){.space = space};
    size_t count = 0;
    if (!list_items(tree, &count))
        return fh_out_of_memory(context);
    tree->item_boxes = fh_allocate(count, 4 * sizeof *tree->item_boxes);
    if (!tree->item_boxes || !fh_box_tree_allocate(&tree->nodes, count, FH_TREE_FAN))
        return fh_out_of_memory(context);
    tree->height = tree->nodes.level_count;
    build_job job = {context, tree};
    const fh_status status =
        fh_for_each(context, "indexing edges", tree_level_size(tree, 1), bound_leaf, &job);
    if (status == FH_OK)
        fh_box_tree_bound_levels(&tree->nodes);
    return status;
}

void fh_edge_tree_clear(fh_edge_tree *tree)
{
    fh_free(tree->item_boxes);
    fh_free(tree->items);
    fh_free(tree->nodes.boxes);
    *tree = (fh_edge_tree){0};
}

typedef struct {
    const fh_edge_tree *tree;
    fh_box_test wanted;
    bool (*visit)(void *data, uint32_t item);
    void *data;
} search;

static bool is_wanted(void *data, const fh_box *box)
{
    const search *query = data;
    return query->wanted(query->data, box);
}

static bool visit_items(void *data, size_t first, size_t end)
{
    const search *query = data;
    for (size_t i = first; i < end; i++) {
        const fh_box box = tree_box(query->tree, 0, i);
        if (query->wanted(query->data, &box) && query->visit(query->data, query->tree->items[i]))
            return false;
    }
    return true;
}

bool fh_edge_tree_find(const fh_edge_tree *tree, fh_box_test wanted,
                       bool (*visit)(void *data, uint32_t item), void *data)
{
    search query = {tree, wanted, visit, data};
    return tree->nodes.item_count > 0 &&
           !fh_box_tree_visit(&tree->nodes, is_wanted, visit_items, &query);
}

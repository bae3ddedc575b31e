/* Builds the reference's boundary of the free space, as a plane graph. */
#include "verify/reference/boundary.h"

#include "base/parallel.h"

typedef struct {
    fh_context *context;
    ref_boundary *boundary;
    ref_drawing *drawings; /* by entry */
} building;

static fh_status trace_task(void *shared, size_t worker, size_t entry)
{
    (void)worker;
    const building *work = shared;
    const ref_boundary *boundary = work->boundary;
    return fh_ref_trace(&work->drawings[entry], boundary->scene, &boundary->atlas, (uint32_t)entry)
               ? FH_OK
               : fh_out_of_memory(work->context);
}

/* Moves the stops, and copies the pieces. */
static fh_status append(fh_context *context, ref_drawing *all, ref_drawing *part)
{
    if (all->stops.count + part->stops.count >= FH_NONE / 2)
        return FH_FAIL(context, FH_ERROR_LIMIT, "the free space is too large to verify");
    if (!FH_RESERVE(all->stops, part->stops.count) || !FH_RESERVE(all->pieces, part->pieces.count))
        return fh_out_of_memory(context);
    for (size_t i = 0; i < part->pieces.count; i++) {
        ref_piece piece = part->pieces.items[i];
        piece.stop[0] += (uint32_t)all->stops.count;
        piece.stop[1] += (uint32_t)all->stops.count;
        all->pieces.items[all->pieces.count++] = piece;
    }
    for (size_t i = 0; i < part->stops.count; i++)
        all->stops.items[all->stops.count++] = part->stops.items[i];
    part->stops.count = 0;
    return FH_OK;
}

static fh_status trace_all(building *work)
{
    const size_t count = work->boundary->atlas.entries.count;
    work->drawings = fh_allocate_zeroed(count, sizeof *work->drawings);
    if (!work->drawings)
        return fh_out_of_memory(work->context);
    fh_status status = fh_run_parallel(work->context, "tracing", count, trace_task, work);
    for (size_t i = 0; i < count; i++) {
        if (status == FH_OK)
            status = append(work->context, &work->boundary->drawing, &work->drawings[i]);
        fh_ref_drawing_clear(&work->drawings[i]);
    }
    fh_free(work->drawings);
    return status;
}

static bool build_trees(ref_boundary *boundary)
{
    const ref_drawing *drawing = &boundary->drawing;
    if (!fh_ref_tree_init(&boundary->stops, drawing->stops.count) ||
        !fh_ref_tree_init(&boundary->pieces, drawing->pieces.count))
        return false;
    for (size_t i = 0; i < drawing->stops.count; i++) {
        const ref_box *box = &drawing->stops.items[i].box;
        fh_ref_box_join(&boundary->stops.boxes[i], box, box);
    }
    for (uint32_t i = 0; i < drawing->pieces.count; i++)
        fh_ref_box_join(&boundary->pieces.boxes[i], &fh_ref_stop_of(boundary, 2 * i)->box,
                        &fh_ref_stop_of(boundary, 2 * i + 1)->box);
    fh_ref_tree_build(&boundary->stops);
    fh_ref_tree_build(&boundary->pieces);
    return true;
}

/* Comparing refines the points, so it is done on copies. */
bool fh_ref_find_node(const ref_boundary *boundary, const fh_point *point, const ref_box *box,
                      uint32_t limit, uint32_t *node)
{
    ref_list near = {0};
    fh_point sought, other;
    fh_point_init(&sought);
    fh_point_init(&other);
    fh_point_set(&sought, point);
    const bool done = fh_ref_tree_find(&boundary->stops, box, &near);
    *node = FH_NONE;
    for (size_t i = 0; done && i < near.count && near.items[i] < limit && *node == FH_NONE; i++) {
        fh_point_set(&other, &boundary->drawing.stops.items[near.items[i]].point);
        if (fh_point_compare(&sought, &other) == 0)
            *node = near.items[i];
    }
    fh_point_clear(&sought);
    fh_point_clear(&other);
    fh_free(near.items);
    return done;
}

static fh_status node_task(void *shared, size_t worker, size_t index)
{
    (void)worker;
    const building *work = shared;
    ref_stop *stop = &work->boundary->drawing.stops.items[index];
    if (!fh_ref_find_node(work->boundary, &stop->point, &stop->box, (uint32_t)index, &stop->node))
        return fh_out_of_memory(work->context);
    if (stop->node == FH_NONE)
        stop->node = (uint32_t)index;
    return FH_OK;
}

static bool list_ends(ref_boundary *boundary)
{
    const size_t stop_count = boundary->drawing.stops.count;
    const uint32_t end_count = 2 * (uint32_t)boundary->drawing.pieces.count;
    uint32_t *first = boundary->first_end = fh_allocate_zeroed(stop_count + 1, sizeof *first);
    boundary->ends = fh_allocate(end_count, sizeof *boundary->ends);
    if (!first || !boundary->ends)
        return false;
    for (uint32_t end = 0; end < end_count; end++)
        first[fh_ref_stop_of(boundary, end)->node]++;
    for (size_t i = 0; i < stop_count; i++)
        first[i + 1] += first[i];
    for (uint32_t end = 0; end < end_count; end++)
        boundary->ends[--first[fh_ref_stop_of(boundary, end)->node]] = end;
    return true;
}

/* The reference checks itself: with the free space on the left, as much arrives as leaves. */
static fh_status check_closed(fh_context *context, const ref_boundary *boundary)
{
    for (size_t node = 0; node < boundary->drawing.stops.count; node++) {
        int balance = 0;
        for (uint32_t i = boundary->first_end[node]; i < boundary->first_end[node + 1]; i++)
            balance += fh_ref_side_from(boundary, boundary->ends[i]);
        if (balance)
            return FH_FAIL(context, FH_ERROR_INTERNAL, "the reference boundary does not close up");
    }
    return FH_OK;
}

fh_status fh_ref_boundary_build(fh_context *context, ref_boundary *boundary, const ref_scene *scene)
{
    building work = {.context = context, .boundary = boundary};
    boundary->scene = scene;
    fh_status status = fh_ref_atlas_build(context, &boundary->atlas, scene);
    if (status == FH_OK)
        status = trace_all(&work);
    fh_ref_leaves_clear(&boundary->atlas.leaves);
    if (status == FH_OK && !build_trees(boundary))
        status = fh_out_of_memory(context);
    if (status == FH_OK)
        status = fh_run_parallel(context, "joining", boundary->stops.count, node_task, &work);
    if (status == FH_OK && !list_ends(boundary))
        status = fh_out_of_memory(context);
    return status == FH_OK ? check_closed(context, boundary) : status;
}

void fh_ref_boundary_clear(ref_boundary *boundary)
{
    fh_ref_atlas_clear(&boundary->atlas);
    fh_ref_drawing_clear(&boundary->drawing);
    fh_ref_tree_clear(&boundary->stops);
    fh_ref_tree_clear(&boundary->pieces);
    fh_free(boundary->first_end);
    fh_free(boundary->ends);
    *boundary = (ref_boundary){0};
}

bool fh_ref_is_vertex(const ref_boundary *boundary, uint32_t stop)
{
    if (boundary->drawing.stops.items[stop].node != stop)
        return false;
    const uint32_t first = boundary->first_end[stop];
    if (boundary->first_end[stop + 1] != first + 2)
        return true;
    const ref_piece *a = fh_ref_piece_of(boundary, boundary->ends[first]);
    const ref_piece *b = fh_ref_piece_of(boundary, boundary->ends[first + 1]);
    return a->entry != b->entry || a->branch != b->branch;
}

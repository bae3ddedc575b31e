/* Builds the reference's boundary of the free space, as a plane graph. */
#include "verify/reference/boundary.h"

#include "base/each.h"
#include "base/parallel.h"
#include "verify/reference/curve.h"
#include "verify/reference/tracer.h"

#include <string.h>

/* Drawings are gathered after each round, so that few are held twice. */
enum { TASK_FEATURES = 32, ROUND_TASKS = 4096 };

typedef struct {
    fh_context *context;
    ref_boundary *boundary;
    ref_corner *corners;
    size_t first_task;
    ref_drawing *drawings; /* by task of the round */
    ref_member *members;   /* the stops */
    int8_t *balance; /* by stop: the pieces that leave with the free space on their left, less those
                        that arrive */
} building;

static fh_status trace_task(void *shared, size_t worker, size_t task)
{
    (void)worker;
    const building *work = shared;
    const ref_terrain *terrain = work->boundary->terrain;
    const size_t first = (work->first_task + task) * TASK_FEATURES;
    return fh_ref_trace_features(&work->drawings[task], terrain, work->corners, first,
                                 FLINT_MIN(first + TASK_FEATURES, terrain->features.count))
               ? FH_OK
               : fh_out_of_memory(work->context);
}

static fh_status trace_round(building *work, size_t count)
{
    ref_drawing *all = &work->boundary->drawing;
    fh_status status = fh_run_parallel(work->context, "tracing", count, trace_task, work);
    for (size_t i = 0; i < count; i++) {
        if (status == FH_OK && all->stops.count + work->drawings[i].stops.count >= FH_NONE / 2)
            status =
                FH_FAIL(work->context, FH_ERROR_LIMIT, "the free space is too large to verify");
        if (status == FH_OK && !fh_ref_drawing_append(all, &work->drawings[i]))
            status = fh_out_of_memory(work->context);
        fh_ref_drawing_clear(&work->drawings[i]);
    }
    return status;
}

static fh_status trace_all(building *work)
{
    const ref_terrain *terrain = work->boundary->terrain;
    const size_t tasks = (terrain->features.count + TASK_FEATURES - 1) / TASK_FEATURES;
    work->corners = fh_allocate(terrain->site_count, sizeof *work->corners);
    work->drawings = fh_allocate_zeroed(FLINT_MIN(tasks, ROUND_TASKS), sizeof *work->drawings);
    fh_status status = work->corners && work->drawings
                           ? fh_ref_corners_find(work->context, work->corners, terrain)
                           : fh_out_of_memory(work->context);
    for (; work->first_task < tasks && status == FH_OK; work->first_task += ROUND_TASKS)
        status = trace_round(work, FLINT_MIN(tasks - work->first_task, ROUND_TASKS));
    fh_free(work->corners);
    fh_free(work->drawings);
    return status;
}

/* As much boundary arrives at a point as leaves it. So a stop that is out of balance is not alone,
 * and if only one other is near, that is the same point. */
static bool are_plainly_one(const building *work, const ref_member *group)
{
    const ref_drawing *drawing = &work->boundary->drawing;
    if (group->size == 1 || (group->size == 2 && work->balance[group->index]))
        return true;
    const uint32_t site = fh_ref_stop_site(drawing, &drawing->stops.items[group->index]);
    for (uint32_t i = 1; i < group->size; i++)
        if (site == FH_NONE ||
            site != fh_ref_stop_site(drawing, &drawing->stops.items[group[i].index]))
            return false;
    return true;
}

typedef struct {
    fh_point point;
    uint32_t node;
} known_point;

/* Keeps the different points in order, and looks each stop up among them. */
static void join_exactly(const ref_boundary *boundary, const ref_member *group, known_point *known)
{
    size_t count = 0;
    for (uint32_t i = 0; i < group->size; i++) {
        ref_stop *stop = &boundary->drawing.stops.items[group[i].index];
        known_point next = {.node = group[i].index};
        fh_point_init(&next.point);
        fh_ref_stop_point(&next.point, boundary->terrain, &boundary->drawing, stop);
        size_t low = 0, middle = 0;
        int order = 1;
        for (size_t high = count; low < high && order;) {
            middle = (low + high) / 2;
            order = fh_point_compare(&next.point, &known[middle].point);
            low = order > 0 ? middle + 1 : low;
            high = order < 0 ? middle : high;
        }
        stop->node = order ? next.node : known[middle].node;
        if (order) {
            memmove(&known[low + 1], &known[low], (count++ - low) * sizeof *known);
            known[low] = next;
        } else {
            fh_point_clear(&next.point);
        }
    }
    while (count)
        fh_point_clear(&known[--count].point);
}

static fh_status join_group(void *shared, uint32_t index)
{
    const building *work = shared;
    const ref_member *group = &work->members[index];
    if (!group->size || are_plainly_one(work, group)) {
        for (uint32_t i = 0; i < group->size; i++)
            work->boundary->drawing.stops.items[group[i].index].node = group->index;
        return FH_OK;
    }
    known_point *known = fh_allocate(group->size, sizeof *known);
    if (!known)
        return fh_out_of_memory(work->context);
    join_exactly(work->boundary, group, known);
    fh_free(known);
    return FH_OK;
}

static fh_status join_stops(building *work)
{
    const ref_drawing *drawing = &work->boundary->drawing;
    const size_t count = drawing->stops.count;
    work->members = fh_allocate(count, sizeof *work->members);
    work->balance = fh_allocate_zeroed(count, sizeof *work->balance);
    bool done = work->members && work->balance;
    for (uint32_t i = 0; done && i < count; i++)
        work->members[i] = (ref_member){.position = &drawing->stops.items[i].position, .index = i};
    for (uint32_t end = 0; done && end < 2 * drawing->pieces.count; end++) {
        int8_t *balance = &work->balance[fh_ref_piece_of(work->boundary, end)->stop[end % 2]];
        *balance = (int8_t)(*balance + fh_ref_side_from(work->boundary, end));
    }
    const fh_status status = done && fh_ref_positions_group(work->members, count)
                                 ? fh_for_each(work->context, "joining", count, join_group, work)
                                 : fh_out_of_memory(work->context);
    fh_free(work->members);
    fh_free(work->balance);
    return status;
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

static fh_status mark_vertex(void *shared, uint32_t stop)
{
    const ref_boundary *boundary = shared;
    const uint32_t first = boundary->first_end[stop];
    bool is_vertex = boundary->drawing.stops.items[stop].node == stop;
    if (boundary->first_end[stop + 1] == first + 2) {
        const fh_carrier *own = &fh_ref_contact_of(boundary, boundary->ends[first])->carrier;
        fh_carrier other = fh_ref_contact_of(boundary, boundary->ends[first + 1])->carrier;
        const uint32_t *site = other.site;
        is_vertex = !fh_ref_carrier_way(boundary->terrain, own, &other);
        /* The ellipse of perpendicular walls is a circle, and is claimed as one. */
        if (is_vertex && other.kind == FH_CARRIER_ELLIPSE) {
            other = (fh_carrier){FH_CARRIER_TRAMMEL, 0, {site[0], site[1], site[2], site[3]}};
            is_vertex = !fh_ref_carrier_way(boundary->terrain, own, &other);
        }
    }
    boundary->is_vertex[stop] = is_vertex;
    return FH_OK;
}

static bool build_tree(ref_boundary *boundary)
{
    const ref_drawing *drawing = &boundary->drawing;
    for (uint32_t i = 0; i < drawing->stops.count; i++)
        if (drawing->stops.items[i].node == i &&
            boundary->first_end[i] == boundary->first_end[i + 1] && !FH_PUSH(boundary->isolated, i))
            return false;
    if (!fh_ref_tree_init(&boundary->pieces, drawing->pieces.count + boundary->isolated.count))
        return false;
    ref_box *box = boundary->pieces.boxes, other = {0};
    for (uint32_t i = 0; i < drawing->pieces.count; i++, box++) {
        fh_ref_position_box(box, &fh_ref_stop_of(boundary, 2 * i)->position);
        fh_ref_position_box(&other, &fh_ref_stop_of(boundary, 2 * i + 1)->position);
        fh_ref_box_join(box, box, &other);
    }
    for (size_t i = 0; i < boundary->isolated.count; i++)
        fh_ref_position_box(box++, &drawing->stops.items[boundary->isolated.items[i]].position);
    fh_ref_box_clear(&other);
    fh_ref_tree_build(&boundary->pieces);
    return true;
}

fh_status fh_ref_boundary_build(fh_context *context, ref_boundary *boundary,
                                const ref_terrain *terrain)
{
    building work = {.context = context, .boundary = boundary};
    boundary->terrain = terrain;
    fh_status status = trace_all(&work);
    if (status == FH_OK)
        status = join_stops(&work);
    if (status != FH_OK)
        return status;
    const size_t count = boundary->drawing.stops.count;
    boundary->is_vertex = fh_allocate(count, sizeof *boundary->is_vertex);
    if (!boundary->is_vertex || !list_ends(boundary) || !build_tree(boundary))
        return fh_out_of_memory(context);
    status = fh_for_each(context, "finding vertices", count, mark_vertex, boundary);
    return status == FH_OK ? check_closed(context, boundary) : status;
}

void fh_ref_boundary_clear(ref_boundary *boundary)
{
    fh_ref_drawing_clear(&boundary->drawing);
    fh_ref_tree_clear(&boundary->pieces);
    fh_free(boundary->isolated.items);
    fh_free(boundary->is_vertex);
    fh_free(boundary->first_end);
    fh_free(boundary->ends);
    *boundary = (ref_boundary){0};
}

/* Grows with the degree of the stop's point. */
static int difficulty(const ref_drawing *drawing, const ref_stop *stop)
{
    const int kind = stop->equation.kind,
              carrier = drawing->contacts.items[stop->contact].carrier.kind;
    if (kind == REF_NO_EQUATION)
        return fh_ref_stop_site(drawing, stop) == FH_NONE;
    if (carrier == FH_CARRIER_CHORD)
        return 2;
    if (kind == REF_LEG || kind == REF_FORWARD || kind == REF_ACROSS || kind == REF_HEIGHT ||
        (kind == REF_SIDE && carrier != FH_CARRIER_ELLIPSE))
        return 3;
    return 4 + (kind == REF_OPPOSITE) + 2 * (carrier == FH_CARRIER_CONCHOID);
}

void fh_ref_node_point(fh_point *point, const ref_boundary *boundary, uint32_t node)
{
    const ref_drawing *drawing = &boundary->drawing;
    const ref_stop *best = &drawing->stops.items[node];
    for (uint32_t i = boundary->first_end[node]; i < boundary->first_end[node + 1]; i++) {
        const ref_stop *stop = fh_ref_stop_of(boundary, boundary->ends[i]);
        best = difficulty(drawing, stop) < difficulty(drawing, best) ? stop : best;
    }
    fh_ref_stop_point(point, boundary->terrain, drawing, best);
}

bool fh_ref_nodes_near(const ref_boundary *boundary, const ref_box *box, ref_list *nodes)
{
    const ref_drawing *drawing = &boundary->drawing;
    ref_list found = {0};
    ref_box own = {0};
    bool done = fh_ref_tree_find(&boundary->pieces, box, &found);
    nodes->count = 0;
    for (size_t i = 0; done && i < 2 * found.count; i++) {
        const uint32_t item = found.items[i / 2];
        const uint32_t node = item < drawing->pieces.count
                                  ? fh_ref_stop_of(boundary, 2 * item + (uint32_t)(i % 2))->node
                                  : boundary->isolated.items[item - drawing->pieces.count];
        fh_ref_position_box(&own, &drawing->stops.items[node].position);
        done = !fh_ref_boxes_meet(&own, box) || FH_PUSH(*nodes, node);
    }
    fh_ref_list_sort(nodes);
    fh_ref_box_clear(&own);
    fh_free(found.items);
    return done;
}

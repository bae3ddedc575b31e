/* The faces of the interior, with their cycles cut into simple rings. */
#include "base/argument.h"
#include "base/host.h"
#include "freespace/topology/graph.h"

#include <string.h>

typedef struct {
    const fh_freespace *space;
    fh_faces *faces;
    fh_groups cycles;           /* for each component, the cycle with the outline of each face */
    fh_groups inner_boundaries; /* for each such cycle */

    /* For each cycle, a half-edge of it by which a search from the exterior of its boundary
     * component first enters its face. That is on the outline: holes can be reached only through
     * the face. */
    uint32_t *entry;

    /* The half-edges that are in no ring yet, and where among them each vertex is left. */
    uint32_t *path, *position;
} ring_cutter;

static uint32_t face_component(const void *data, uint32_t cycle)
{
    const fh_freespace *space = data;
    const fh_cycle *self = &space->topology->cycles.items[cycle];
    if (!cycle_is_free(space, cycle) || space->topology->outer[self->boundary] == cycle)
        return FH_NONE;
    return cycle_component(space, cycle);
}

static uint32_t enclosing_face(const void *face_of, uint32_t boundary)
{
    return ((const uint32_t *)face_of)[boundary];
}

/* Answers for the inner boundaries of the components that have just one face. */
static bool enclose_in_only_faces(const fh_freespace *space, uint32_t *face_of)
{
    enum { NO_FACE, SEVERAL, FIRST_CYCLE };
    if (!fh_clear_enclosing(space, face_of) || !space->certified)
        return true;
    uint32_t *only = fh_allocate_zeroed(space->component_count, sizeof *only);
    if (!only)
        return false;
    for (uint32_t cycle = 0; cycle < space->topology->cycles.count; cycle++) {
        const uint32_t component = face_component(space, cycle);
        if (component != FH_NONE)
            only[component] = only[component] == NO_FACE ? cycle + FIRST_CYCLE : SEVERAL;
    }
    for (uint32_t boundary = 0; boundary < space->topology->edges.count; boundary++) {
        const uint32_t face =
            only[space->vertices.items[boundary_vertex(space, boundary)].component];
        if (face >= FIRST_CYCLE && boundary_is_inner(space, boundary))
            face_of[boundary] = face - FIRST_CYCLE;
    }
    fh_free(only);
    return true;
}

static fh_status group_inner_boundaries(fh_context *context, const fh_freespace *space,
                                        fh_groups *inner_boundaries)
{
    const size_t boundaries = space->topology->edges.count;
    uint32_t *face_of = fh_allocate(boundaries, sizeof *face_of);
    if (!face_of || !enclose_in_only_faces(space, face_of)) {
        fh_free(face_of);
        return fh_out_of_memory(context);
    }
    fh_host host;
    fh_host_enter(&host);
    fh_status status = fh_find_enclosing_faces(context, space, face_of);
    fh_host_leave(&host);
    if (status == FH_OK)
        status = fh_groups_build(context, inner_boundaries, space->topology->cycles.count,
                                 boundaries, enclosing_face, face_of);
    fh_free(face_of);
    return status;
}

/* `queue` has room for every cycle. */
static void find_entries(const fh_topology *topology, uint32_t *entry, uint32_t *queue)
{
    memset(entry, 0xff, topology->cycles.count * sizeof *entry);
    size_t count = 0;
    for (size_t boundary = 0; boundary < topology->edges.count; boundary++) {
        const uint32_t outer = topology->outer[boundary];
        if (outer != FH_NONE)
            queue[count++] = entry[outer] = topology->cycles.items[outer].half;
    }
    for (size_t done = 0; done < count; done++) {
        uint32_t half = queue[done];
        do {
            uint32_t *beyond = &entry[topology->cycle_of[half ^ 1]];
            if (*beyond == FH_NONE)
                queue[count++] = *beyond = half ^ 1;
            half = half_next(topology, half);
        } while (half != queue[done]);
    }
}

/* Follows a cycle from its entry; each return to a vertex closes a ring. Keeps the one with the
 * entry if `entry_ring`, and otherwise the rest. */
static void cut_cycle(const ring_cutter *job, uint32_t cycle, bool entry_ring)
{
    const fh_freespace *space = job->space;
    fh_groups *rings = &job->faces->rings;
    uint32_t length = 0, half = job->entry[cycle];
    do {
        job->position[half_origin(space, half)] = length;
        job->path[length++] = half;
        const uint32_t start = job->position[half_origin(space, half ^ 1)];
        if (start != FH_NONE) {
            const bool keep = (job->path[start] == job->entry[cycle]) == entry_ring;
            uint32_t end = rings->first[rings->count];
            for (uint32_t i = start; i < length; i++) {
                job->position[half_origin(space, job->path[i])] = FH_NONE;
                if (keep)
                    rings->items[end++] = job->path[i] / 2;
            }
            if (keep)
                rings->first[++rings->count] = end;
            length = start;
        }
        half = half_next(space->topology, half);
    } while (half != job->entry[cycle]);
}

static void add_rings(const ring_cutter *job, uint32_t cycle)
{
    cut_cycle(job, cycle, true);
    cut_cycle(job, cycle, false);
}

static fh_status cut_faces(fh_context *context, ring_cutter *job)
{
    const fh_freespace *space = job->space;
    const fh_topology *topology = space->topology;
    fh_faces *faces = job->faces;
    faces->count = job->cycles.first[job->cycles.count];
    faces->first_ring = fh_allocate(faces->count + 1, sizeof *faces->first_ring);
    faces->rings.first = fh_allocate(space->edges.count + 1, sizeof *faces->rings.first);
    faces->rings.items = fh_allocate(space->edges.count, sizeof *faces->rings.items);
    job->entry = fh_allocate(topology->cycles.count, sizeof *job->entry);
    job->path = fh_allocate(space->edges.count + topology->cycles.count, sizeof *job->path);
    job->position = fh_allocate(space->vertices.count, sizeof *job->position);
    if (!faces->first_ring || !faces->rings.first || !faces->rings.items || !job->entry ||
        !job->path || !job->position)
        return fh_out_of_memory(context);

    find_entries(topology, job->entry, job->path);
    memset(job->position, 0xff, space->vertices.count * sizeof *job->position);
    faces->rings.first[0] = faces->first_ring[0] = 0;
    for (size_t face = 0; face < faces->count; face++) {
        const uint32_t cycle = job->cycles.items[face];
        add_rings(job, cycle);
        for (uint32_t i = job->inner_boundaries.first[cycle];
             i < job->inner_boundaries.first[cycle + 1]; i++)
            add_rings(job, topology->outer[job->inner_boundaries.items[i]]);
        faces->first_ring[face + 1] = (uint32_t)faces->rings.count;
    }
    faces->first_face = job->cycles.first;
    job->cycles.first = NULL;
    return FH_OK;
}

fh_status fh_faces_build(fh_context *context, const fh_freespace *space, fh_faces **faces)
{
    if (faces)
        *faces = NULL;
    if (!space || !faces)
        return fh_null_argument(context, "space or faces");
    const fh_topology *topology = space->topology;
    ring_cutter job = {.space = space, .faces = fh_allocate_zeroed(1, sizeof(fh_faces))};
    fh_status status = job.faces ? FH_OK : fh_out_of_memory(context);
    if (status == FH_OK)
        status = fh_groups_build(context, &job.cycles, space->component_count,
                                 topology->cycles.count, face_component, space);
    if (status == FH_OK)
        status = group_inner_boundaries(context, space, &job.inner_boundaries);
    if (status == FH_OK)
        status = cut_faces(context, &job);
    fh_groups_clear(&job.cycles);
    fh_groups_clear(&job.inner_boundaries);
    fh_free(job.entry);
    fh_free(job.path);
    fh_free(job.position);
    if (status != FH_OK)
        fh_faces_free(job.faces);
    *faces = status == FH_OK ? job.faces : NULL;
    return status;
}

void fh_faces_free(fh_faces *faces)
{
    if (!faces)
        return;
    fh_free(faces->first_face);
    fh_free(faces->first_ring);
    fh_groups_clear(&faces->rings);
    fh_free(faces);
}

size_t fh_faces_count(const fh_faces *faces, size_t component)
{
    return faces->first_face[component + 1] - faces->first_face[component];
}

size_t fh_faces_ring_count(const fh_faces *faces, size_t component, size_t face)
{
    const uint32_t *first = &faces->first_ring[faces->first_face[component] + face];
    return first[1] - first[0];
}

size_t fh_faces_ring(const fh_faces *faces, size_t component, size_t face, size_t ring,
                     size_t *edges, size_t capacity)
{
    const uint32_t *first =
        &faces->rings.first[faces->first_ring[faces->first_face[component] + face] + ring];
    const size_t length = first[1] - first[0];
    for (size_t i = 0; i < length && i < capacity; i++)
        edges[i] = faces->rings.items[first[0] + i];
    return length;
}

/* Follows the half-edges round their cycles, and groups the cycles into boundary components. Both
 * are numbered in the order of their least half-edges. */
#include "base/ranges.h"
#include "base/union_find.h"
#include "freespace/topology/graph.h"

#define PHASE "tracing cycles"

typedef struct {
    const fh_freespace *space;
    bool is_alone;         /* one thread takes the ranges, in order */
    uint32_t *first_cycle; /* by range of half-edges, and one more; at first the counts, one up */
    uint32_t *parents;     /* by cycle */
} tracing;

static bool is_least(const fh_topology *topology, uint32_t first)
{
    uint32_t half = half_next(topology, first);
    while (half > first)
        half = half_next(topology, half);
    return half == first;
}

/* A range labels the cycles whose least half-edges it holds, counting up from its own start. Any
 * other cycle that it meets is labelled, or is about to be by a range that has begun. */
static void label_cycles(void *shared, size_t worker, size_t first, size_t end)
{
    (void)worker;
    const tracing *job = shared;
    const fh_topology *topology = job->space->topology;
    uint32_t *labels = topology->cycle_of, label = (uint32_t)first;
    for (uint32_t start = label; start < end; start++) {
        if (__atomic_load_n(&labels[start], __ATOMIC_RELAXED) != FH_NONE ||
            !(job->is_alone || is_least(topology, start)))
            continue;
        uint32_t half = start;
        do {
            __atomic_store_n(&labels[half], label, __ATOMIC_RELAXED);
            half = half_next(topology, half);
        } while (half != start);
        label++;
    }
    job->first_cycle[first / FH_RANGE + 1] = label - (uint32_t)first;
}

/* Turns labels into numbers. The two sides of an edge are in one boundary component. */
static void number_cycles(void *shared, size_t worker, size_t first, size_t end)
{
    (void)worker;
    const tracing *job = shared;
    const fh_topology *topology = job->space->topology;
    uint32_t *cycle_of = topology->cycle_of, next = job->first_cycle[first / FH_RANGE];
    for (uint32_t half = (uint32_t)first; half < end; half++) {
        const uint32_t cycle = cycle_of[half] =
            job->first_cycle[cycle_of[half] / FH_RANGE] + cycle_of[half] % FH_RANGE;
        if (cycle == next)
            topology->cycles.items[next++] =
                (fh_cycle){half, FH_NONE, half_is_free(job->space, half)};
        if (half % 2)
            fh_sets_unite_concurrently(job->parents, cycle_of[half - 1], cycle);
    }
}

static uint32_t edge_boundary(const void *topology, uint32_t edge)
{
    return half_boundary(topology, 2 * edge);
}

static fh_status group_boundaries(fh_context *context, tracing *job, size_t cycle_count)
{
    fh_topology *topology = job->space->topology;
    const size_t edge_count = job->space->edges.count;
    job->parents = fh_allocate(cycle_count, sizeof *job->parents);
    if (!job->parents || !FH_RESERVE(topology->cycles, cycle_count))
        return fh_out_of_memory(context);
    topology->cycles.count = cycle_count;
    fh_sets_reset(job->parents, cycle_count);
    const fh_status status = fh_for_ranges(context, PHASE, 2 * edge_count, number_cycles, job);
    if (status != FH_OK)
        return status;
    fh_cycle *cycles = topology->cycles.items;
    uint32_t count = 0;
    for (uint32_t cycle = 0; cycle < cycle_count; cycle++) {
        const uint32_t parent = job->parents[cycle];
        cycles[cycle].boundary = count; /* for a root, which is its own parent */
        cycles[cycle].boundary = cycles[parent].boundary;
        count += parent == cycle;
    }
    return fh_groups_build(context, &topology->edges, count, edge_count, edge_boundary, topology);
}

fh_status fh_trace_cycles(fh_context *context, const fh_freespace *space)
{
    const size_t halves = 2 * space->edges.count, ranges = (halves + FH_RANGE - 1) / FH_RANGE;
    tracing job = {space, ranges == 1 || fh_thread_count(context) == 1,
                   fh_allocate_zeroed(ranges + 1, sizeof *job.first_cycle), NULL};
    if (!job.first_cycle)
        return fh_out_of_memory(context);
    fh_status status =
        fh_fill_bytes(context, PHASE, space->topology->cycle_of, 0xff, halves * sizeof(uint32_t));
    if (status == FH_OK)
        status = fh_for_ranges(context, PHASE, halves, label_cycles, &job);
    for (size_t range = 0; range < ranges; range++)
        job.first_cycle[range + 1] += job.first_cycle[range];
    if (status == FH_OK)
        status = group_boundaries(context, &job, job.first_cycle[ranges]);
    fh_free(job.parents);
    fh_free(job.first_cycle);
    return status;
}

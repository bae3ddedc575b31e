/* The pipeline: canonical terrain, pieces, boundary, components, measures. doc/architecture.md
 * lists its phases. Their order follows Sections 4.5 and 5.4 of the paper. */
#include "freespace/compute.h"

#include "base/argument.h"
#include "base/host.h"
#include "base/thread_decisions.h"
#include "freespace/assemble/join.h"
#include "freespace/assemble/maximal.h"
#include "freespace/measure/measure.h"
#include "freespace/options.h"
#include "freespace/points/chords.h"
#include "freespace/points/points.h"
#include "freespace/topology/topology.h"
#include "freespace/walls/walls.h"

#include <foothold/boundary.h>

static fh_status find_pieces(fh_context *context, fh_freespace *space, fh_batch *pieces)
{
    const bool walls = space->canonical->wall_count > 0;
    if (!space->certified && fh_thread_recorder && fh_thread_recorder->formula)
        return (walls ? fh_trace_walls_recording : fh_trace_points_recording)(context, space,
                                                                              pieces);
    if (walls)
        return (space->certified ? fh_trace_walls : fh_trace_walls_float)(context, space, pieces);
    return (space->certified ? fh_trace_points : fh_trace_points_float)(context, space, pieces);
}

/* Moves an array to one of another declared type. */
#define HAND_OVER(to, from)                                                                        \
    ((to).items = (from).items, (to).count = (from).count, (to).capacity = (from).capacity)

static fh_status find_boundary(fh_context *context, fh_freespace *space)
{
    fh_batch pieces = {0};
    fh_status status = find_pieces(context, space, &pieces);
    HAND_OVER(space->vertices, pieces.vertices);
    HAND_OVER(space->edges, pieces.edges);
    HAND_OVER(space->events, pieces.events);
    fh_phase_done(&space->statistics, "carriers");
    if (status == FH_OK)
        status = fh_join_vertices(context, space, pieces.chord_ends.items, pieces.chord_ends.count);
    fh_phase_done(&space->statistics, "vertices");
    if (status == FH_OK)
        status = fh_link_chords(context, space, pieces.chord_ends.items, pieces.chord_ends.count);
    fh_free(pieces.chord_ends.items);
    if (status == FH_OK)
        status = fh_merge_edges(context, space);
    fh_phase_done(&space->statistics, "edges");
    return status;
}

static fh_status find_components(fh_context *context, fh_freespace *space)
{
    fh_status status = find_boundary(context, space);
    if (status == FH_OK)
        status = fh_topology_build(context, space);
    fh_phase_done(&space->statistics, "components");
    return status;
}

fh_status fh_freespace_of_canonical(fh_context *context, fh_canonical_terrain *canonical,
                                    fh_freespace **space)
{
    *space = fh_allocate_zeroed(1, sizeof **space);
    if (!*space) {
        fh_canonical_terrain_free(canonical);
        return fh_out_of_memory(context);
    }
    (*space)->canonical = canonical;
    (*space)->certified = true;
    fh_phases_begin(&(*space)->statistics);
    const fh_status status = find_components(context, *space);
    if (status != FH_OK) {
        fh_freespace_free(*space);
        *space = NULL;
    }
    return status;
}

static fh_status compute(fh_context *context, const fh_terrain *terrain, const fh_options *options,
                         fh_freespace *space)
{
    space->certified = options->arithmetic == FH_ARITHMETIC_EXACT;
    fh_phases_begin(&space->statistics);
    fh_status status =
        fh_canonical_terrain_build(context, &space->canonical, terrain, options->reach_squared);
    fh_phase_done(&space->statistics, "ground");
    if (status == FH_OK)
        status = find_components(context, space);
    if (status == FH_OK)
        status = fh_measures_build(context, space, options->digits);
    fh_phase_done(&space->statistics, "measures");
    return status;
}

fh_status fh_freespace_compute(fh_context *context, const fh_terrain *terrain,
                               const fh_options *options, fh_freespace **space)
{
    if (!space)
        return fh_null_argument(context, "space");
    *space = NULL;
    if (!terrain)
        return FH_FAIL(context, FH_ERROR_INPUT, "no terrain was given");
    fh_status status = fh_options_check(context, options);
    if (status != FH_OK)
        return status;
    fh_freespace *result = fh_allocate_zeroed(1, sizeof *result);
    if (!result)
        return fh_out_of_memory(context);
    fh_host host;
    fh_host_enter(&host);
    /* Some decisions are counted in the result and some by thread. In the end both have all. */
    const fh_decisions callers = fh_thread_decisions;
    fh_thread_decisions = (fh_decisions){0};
    status = compute(context, terrain, options, result);
    fh_decisions_add(&result->statistics.decisions, &fh_thread_decisions);
    fh_thread_decisions = result->statistics.decisions;
    fh_decisions_add(&fh_thread_decisions, &callers);
    fh_host_leave(&host);
    if (status == FH_OK)
        *space = result;
    else
        fh_freespace_free(result);
    return status;
}

fh_status fh_freespace_measure_again(fh_context *context, fh_freespace *space, unsigned digits)
{
    if (!space)
        return fh_null_argument(context, "space");
    fh_options checked = {0};
    fh_status status = fh_options_set_digits(context, &checked, digits);
    fh_host host;
    fh_host_enter(&host);
    if (status == FH_OK)
        status = fh_measures_build(context, space, digits);
    fh_host_leave(&host);
    return status;
}

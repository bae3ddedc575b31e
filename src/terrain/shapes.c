/* A sweep tells which face lies on the left of each solid wall. The walls of one face then close up
 * into its outline and its holes. */
#include "terrain/shapes.h"

#include "base/argument.h"
#include "base/host.h"
#include "overlay/overlay.h"
#include "terrain/terrain.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint32_t face, first_wall;
    bool is_hole;
} ring;

typedef struct {
    fh_context *context;
    const fh_canonical_terrain *canonical;
    fh_terrain *terrain;
    uint32_t *rank, *site_of_rank; /* in the order of the sweep */
    uint32_t *face, *next;         /* by wall; FH_NONE for a bare one */
    FH_ARRAY(ring) rings;
} tracer;

static fh_status refuse(const tracer *trace)
{
    return FH_FAIL(trace->context, FH_ERROR_INPUT,
                   "the solid walls of the saved terrain do not bound regions");
}

static uint32_t find_wall(const fh_canonical_terrain *canonical, uint32_t from, uint32_t to)
{
    for (uint32_t i = canonical->first_incident[from]; i < canonical->first_incident[from + 1]; i++)
        if (canonical->walls[canonical->incident[i]].to == to)
            return canonical->incident[i];
    return FH_NONE;
}

static fh_status read_faces(tracer *trace, fh_overlay *overlay)
{
    for (size_t i = 0; i < overlay->subsegments.count; i++) {
        const fh_subsegment *part = &overlay->subsegments.items[i];
        const bool along = part->above.winding.solid == 1;
        if (part->above.winding.solid != along || part->below.winding.solid != !along)
            return refuse(trace);
        const uint32_t ends[] = {trace->site_of_rank[overlay->junctions.items[part->from].point],
                                 trace->site_of_rank[overlay->junctions.items[part->to].point]};
        const uint32_t wall = find_wall(trace->canonical, ends[!along], ends[along]);
        if (wall == FH_NONE)
            return refuse(trace);
        trace->face[wall] = fh_overlay_face(overlay, along ? part->above.face : part->below.face);
    }
    return FH_OK;
}

static fh_status sweep(tracer *trace, fh_event_points *points, const fh_segments *segments)
{
    fh_overlay overlay = {0};
    uint32_t crossing = FH_NONE;
    fh_status status = fh_overlay_build(trace->context, &overlay, points, segments->items,
                                        segments->count, &crossing);
    if (!status)
        status = crossing == FH_NONE ? read_faces(trace, &overlay) : refuse(trace);
    fh_overlay_clear(&overlay);
    return status;
}

static fh_status find_faces(tracer *trace)
{
    const fh_canonical_terrain *canonical = trace->canonical;
    const fh_sites *sites = &canonical->sites;
    fh_event_points points;
    fh_status status = fh_event_points_build(trace->context, &points, sites->exact, sites->count,
                                             sites->unit_squared, trace->rank);
    if (status)
        return status;
    for (uint32_t site = 0; site < sites->count; site++)
        trace->site_of_rank[trace->rank[site]] = site;
    fh_segments segments = {0};
    for (size_t i = 0; i < canonical->wall_count && !status; i++) {
        const fh_wall *wall = &canonical->walls[i];
        const uint32_t from = trace->rank[wall->from], to = trace->rank[wall->to];
        const fh_segment along = {from, to, {1, 0}, 1}, against = {to, from, {-1, 0}, 1};
        trace->face[i] = trace->next[i] = FH_NONE;
        if (wall->solid && !FH_PUSH(segments, from < to ? along : against))
            status = fh_out_of_memory(trace->context);
    }
    if (!status && segments.count > 0)
        status = sweep(trace, &points, &segments);
    fh_free(segments.items);
    fh_event_points_clear(&points);
    return status;
}

/* Turning away from the face, and not through it, keeps a ring from touching itself. */
static uint32_t successor(const tracer *trace, uint32_t wall)
{
    const fh_canonical_terrain *canonical = trace->canonical;
    const uint32_t site = canonical->walls[wall].to;
    const uint32_t *about = &canonical->incident[canonical->first_incident[site]];
    const uint32_t degree = canonical->first_incident[site + 1] - canonical->first_incident[site];
    uint32_t place = 0;
    while (about[place] != wall)
        place++;
    for (uint32_t turn = 1; turn < degree; turn++) {
        const uint32_t other = about[(place + turn) % degree];
        if (trace->face[other] == trace->face[wall] && canonical->walls[other].from == site)
            return other;
    }
    return FH_NONE;
}

/* A simple ring turns the way it winds at its least corner. */
static fh_status trace_ring(tracer *trace, uint32_t first)
{
    const fh_wall *walls = trace->canonical->walls;
    uint32_t wall = first, least = first;
    do {
        if (wall == FH_NONE || trace->face[wall] == FH_NONE || trace->next[wall] != FH_NONE)
            return refuse(trace);
        if (trace->rank[walls[wall].to] < trace->rank[walls[least].to])
            least = wall;
        trace->next[wall] = successor(trace, wall);
        wall = trace->next[wall];
    } while (wall != first);
    fh_decisions decisions = {0};
    const int turn =
        fh_sites_orientation(&trace->canonical->sites, walls[least].from, walls[least].to,
                             walls[trace->next[least]].to, &decisions);
    return FH_PUSH(trace->rings, (ring){trace->face[first], first, turn < 0})
               ? FH_OK
               : fh_out_of_memory(trace->context);
}

static int compare_rings(const void *first, const void *second)
{
    const ring *a = first, *b = second;
    if (a->face != b->face)
        return a->face < b->face ? -1 : 1;
    if (a->is_hole != b->is_hole)
        return a->is_hole ? 1 : -1;
    return (a->first_wall > b->first_wall) - (a->first_wall < b->first_wall);
}

static fh_status push_site(const tracer *trace, size_t site)
{
    const fh_number *exact = &trace->canonical->sites.exact[2 * site];
    fh_number xy[] = {fh_number_copy(&exact[0]), fh_number_copy(&exact[1])};
    return fh_terrain_push_point(trace->context, trace->terrain, xy);
}

static fh_status end_path(const tracer *trace, fh_path_kind kind, size_t first)
{
    return fh_terrain_add_path(trace->context, trace->terrain, kind, first,
                               fh_terrain_point_count(trace->terrain), 0);
}

static fh_status add_ring(const tracer *trace, const ring *traced)
{
    const size_t first = fh_terrain_point_count(trace->terrain);
    uint32_t wall = traced->first_wall;
    fh_status status = FH_OK;
    do {
        status = push_site(trace, trace->canonical->walls[wall].from);
        wall = trace->next[wall];
    } while (!status && wall != traced->first_wall);
    return status ? status
                  : end_path(trace, traced->is_hole ? FH_PATH_HOLE : FH_PATH_OUTLINE, first);
}

static fh_status add_polygons(tracer *trace)
{
    if (trace->rings.count > 0)
        qsort(trace->rings.items, trace->rings.count, sizeof(ring), compare_rings);
    fh_status status = FH_OK;
    for (size_t i = 0; i < trace->rings.count && !status; i++) {
        const ring *traced = &trace->rings.items[i];
        const bool continues_face = i > 0 && traced[-1].face == traced->face;
        status = traced->is_hole == continues_face ? add_ring(trace, traced) : refuse(trace);
    }
    return status;
}

static fh_status add_segment(const tracer *trace, const fh_wall *wall)
{
    const size_t first = fh_terrain_point_count(trace->terrain);
    fh_status status = push_site(trace, wall->from);
    if (!status)
        status = push_site(trace, wall->to);
    return status ? status : end_path(trace, FH_PATH_LINE, first);
}

static fh_status add_walls(tracer *trace)
{
    const size_t sites = trace->canonical->sites.count, walls = trace->canonical->wall_count;
    uint32_t *indices = fh_allocate(2 * (sites + walls), sizeof *indices);
    if (!indices)
        return fh_out_of_memory(trace->context);
    trace->rank = indices;
    trace->site_of_rank = trace->rank + sites;
    trace->face = trace->site_of_rank + sites;
    trace->next = trace->face + walls;
    fh_status status = find_faces(trace);
    for (uint32_t i = 0; i < walls && !status; i++) {
        if (!trace->canonical->walls[i].solid)
            status = add_segment(trace, &trace->canonical->walls[i]);
        else if (trace->next[i] == FH_NONE)
            status = trace_ring(trace, i);
    }
    if (!status)
        status = add_polygons(trace);
    fh_free(trace->rings.items);
    fh_free(indices);
    return status;
}

static fh_status add_crs(fh_context *context, fh_terrain *terrain, const char *crs)
{
    if (!crs || terrain->has_several_crs)
        return FH_OK;
    if (!terrain->crs) {
        terrain->crs = fh_allocate(strlen(crs) + 1, 1);
        if (!terrain->crs)
            return fh_out_of_memory(context);
        memcpy(terrain->crs, crs, strlen(crs) + 1);
    } else if (strcmp(terrain->crs, crs) != 0) {
        fh_free(terrain->crs);
        terrain->crs = NULL;
        terrain->has_several_crs = true;
        fh_note(context, "the terrain has more than one \"crs\", so the output names none");
    }
    return FH_OK;
}

fh_status fh_terrain_add_canonical(fh_context *context, fh_terrain *terrain,
                                   const fh_canonical_terrain *canonical)
{
    if (!terrain)
        return fh_null_argument(context, "terrain");
    fh_host host;
    fh_host_enter(&host);
    const size_t before = fh_terrain_point_count(terrain);
    tracer trace = {.context = context, .canonical = canonical, .terrain = terrain};
    const uint32_t *first_incident = canonical->first_incident;
    fh_status status = canonical->wall_count > 0 ? add_walls(&trace) : FH_OK;
    for (size_t site = 0; site < canonical->sites.count && !status; site++)
        if (!first_incident || first_incident[site] == first_incident[site + 1])
            status = push_site(&trace, site);
    if (!status)
        status = add_crs(context, terrain, canonical->crs);
    if (status)
        fh_terrain_truncate(terrain, before);
    fh_host_leave(&host);
    return status;
}

fh_status fh_terrain_resolve_poly(fh_context *context, const fh_terrain *terrain,
                                  fh_terrain **shapes)
{
    *shapes = NULL;
    if (!fh_terrain_has_poly_segments(terrain))
        return FH_OK;
    fh_host host;
    fh_host_enter(&host);
    fh_canonical_terrain *canonical = NULL;
    fh_status status = fh_canonical_terrain_build_unit(context, &canonical, terrain);
    if (!status) {
        *shapes = fh_terrain_new();
        status = *shapes ? fh_terrain_add_canonical(context, *shapes, canonical)
                         : fh_out_of_memory(context);
    }
    fh_canonical_terrain_free(canonical);
    if (status) {
        fh_terrain_free(*shapes);
        *shapes = NULL;
    }
    fh_host_leave(&host);
    return status;
}

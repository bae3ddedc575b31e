/* The saved free space, version 1. doc/formats.md defines it. */
#include "io/common/freespace_writers.h"

#include "base/inline.h"
#include "freespace/result/event.h"
#include "freespace/result/round_vertex.h"
#include "freespace/result/shape.h"
#include "io/saved/exact_point.h"
#include "io/saved/terrain.h"

FH_INLINE void put_after(fh_output *out, const char *before, size_t index)
{
    fh_put(out, before);
    fh_put_index(out, index);
}

FH_INLINE void put_pair(fh_output *out, const char *before, const uint32_t site[2])
{
    fh_put(out, before);
    put_after(out, "[", site[0]);
    put_after(out, ", ", site[1]);
    fh_put(out, "]");
}

static void put_summary(fh_output *out, const fh_freespace *space)
{
    fh_put(out, ",\n \"summary\": {");
    for (fh_count what = 0; what < (fh_count)FH_COUNTS; what++)
        fh_put_format(out, "%s\"%s\": %zu", what ? ", " : "", fh_count_names[what],
                      fh_freespace_count(space, what));
    for (fh_measure what = 0; what < (fh_measure)FH_MEASURES; what++) {
        const char *low = NULL;
        const char *high = NULL;
        fh_freespace_measure_text(space, what, &low, &high);
        fh_put_format(out, ",\n  \"%s\": [\"%s\", \"%s\"]", fh_measure_names[what], low, high);
    }
    fh_put(out, "}");
}

static void put_position(fh_output *out, const fh_scaled_double xy[2], const fh_vertex *vertex)
{
    fh_put(out, "{\"x\": ");
    fh_put_scaled_double(out, xy[0]);
    fh_put(out, ", \"y\": ");
    fh_put_scaled_double(out, xy[1]);
    put_after(out, ", \"component\": ", vertex->component);
    fh_put(out, ", \"exact\": ");
}

static void put_named_vertex(fh_output *out, const fh_freespace *space, const fh_vertex *vertex)
{
    fh_scaled_double xy[2];
    fh_vertex_round(xy, space, vertex);
    put_position(out, xy, vertex);
    if (vertex->form == FH_VERTEX_SITE) {
        put_after(out, "{\"site\": ", vertex->site[0]);
        fh_put(out, "}");
    } else if (vertex->form == FH_VERTEX_ROUNDED) {
        fh_put(out, "{\"rounded\": [");
        fh_put_double(out, vertex->x);
        fh_put(out, ", ");
        fh_put_double(out, vertex->y);
        fh_put(out, "]}");
    } else {
        if (vertex->form == FH_VERTEX_CIRCLES) {
            put_pair(out, "{\"circles\": ", vertex->site);
        } else {
            put_after(out, "{\"circle\": ", vertex->site[0]);
            put_pair(out, ", \"line\": ", vertex->site + 1);
        }
        fh_put(out, vertex->side > 0 ? ", \"side\": 1}" : ", \"side\": -1}");
    }
}

/* What the algebraic vertices of a range share, from when the first is met. */
typedef struct {
    bool has_point, has_arena;
    fh_point point;
    fh_expr_arena arena;
} scratch;

static void put_algebraic_vertex(fh_output *out, const fh_freespace *space, const fh_vertex *vertex,
                                 scratch *room)
{
    if (!room->has_point)
        fh_point_init(&room->point);
    room->has_point = true;
    if (vertex->form == FH_VERTEX_EVENT) {
        if (!room->has_arena)
            fh_expr_arena_init(&room->arena, &space->canonical->sites, space->canonical->reach);
        room->has_arena = true;
        fh_event_simple_point(&room->point, &room->arena, &space->events.items[vertex->site[0]]);
    } else {
        fh_vertex_exact(&room->point, space, vertex);
    }
    fh_scaled_double xy[2];
    fh_point_round(xy, &room->point);
    put_position(out, xy, vertex);
    fh_put_exact(out, &room->point);
}

/* With `listed`, each comes after its separator. */
static void put_some_vertices(fh_output *out, const fh_freespace *space, size_t first, size_t end,
                              bool listed)
{
    scratch room;
    room.has_point = room.has_arena = false;
    for (size_t i = first; i < end && out->status == FH_OK; i++) {
        if (listed)
            fh_put(out, i ? ",\n  " : "\n  ");
        const fh_vertex vertex = fh_written_vertex(space, i);
        if (vertex.form == FH_VERTEX_EVENT || vertex.form == FH_VERTEX_STORED)
            put_algebraic_vertex(out, space, &vertex, &room);
        else
            put_named_vertex(out, space, &vertex);
        fh_put(out, "}");
    }
    if (room.has_point)
        fh_point_clear(&room.point);
    if (room.has_arena)
        fh_expr_arena_clear(&room.arena);
}

void fh_put_json_vertex(fh_output *out, const fh_freespace *space, size_t index)
{
    put_some_vertices(out, space, index, index + 1, false);
}

static void put_vertices(fh_output *out, const void *shared, size_t first, size_t end)
{
    put_some_vertices(out, shared, first, end, true);
}

/* Only the float build can take parallel lines to cross, and then there is no centre to give. */
static void put_crossing(fh_output *out, const fh_freespace *space, const fh_edge *edge)
{
    put_pair(out, ", \"lines\": [", edge->carrier.site);
    put_pair(out, ", ", edge->carrier.site + 2);
    fh_put(out, "]");
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    if (fh_shape_centre(x, y, space, edge)) {
        fh_put(out, ", \"centre\": ");
        fh_put_fractions(out, x, y);
    }
    mpq_clears(x, y, NULL);
}

static void put_carrier(fh_output *out, const fh_freespace *space, const fh_edge *edge)
{
    const uint32_t *site = edge->carrier.site;
    const fh_number *exact = space->canonical->sites.exact;
    switch (edge->carrier.kind) {
    case FH_CARRIER_CHORD:
        put_pair(out, ", \"line\": ", site);
        break;
    case FH_CARRIER_OFFSET:
        put_pair(out, ", \"offset\": ", site);
        break;
    case FH_CARRIER_CIRCLE:
        put_after(out, ", \"site\": ", site[0]);
        fh_put(out, ", \"centre\": ");
        fh_put_point(out, &exact[2 * (size_t)site[0]]);
        break;
    case FH_CARRIER_CONCHOID:
        put_pair(out, ", \"line\": ", site);
        put_after(out, ", \"site\": ", site[2]);
        fh_put(out, ", \"corner\": ");
        fh_put_point(out, &exact[2 * (size_t)site[2]]);
        put_after(out, edge->carrier.branch < 0 ? ", \"branch\": -" : ", \"branch\": ",
                  edge->carrier.branch != 0);
        break;
    default:
        put_crossing(out, space, edge);
    }
}

static void put_edge(fh_output *out, const void *shared, size_t index)
{
    const fh_freespace *space = shared;
    const fh_edge *edge = &space->edges.items[index];
    fh_put(out, index ? ",\n  {\"kind\": \"" : "\n  {\"kind\": \"");
    fh_put(out, fh_edge_kind_names[fh_shape_kind(edge)]);
    put_after(out, "\", \"from\": ", edge->from);
    put_after(out, ", \"to\": ", edge->to);
    fh_put(out, edge->antenna ? ", \"antenna\": true" : ", \"antenna\": false");
    put_carrier(out, space, edge);
    fh_put(out, "}");
}

static void put_component(fh_output *out, const void *shared, size_t index)
{
    const fh_component_counts *counts = (const fh_component_counts *)shared + index;
    put_after(out, index ? ",\n  {\"holes\": " : "\n  {\"holes\": ", counts->holes);
    put_after(out, ", \"vertices\": ", counts->vertices);
    put_after(out, ", \"edges\": ", counts->edges);
    fh_put(out, "}");
}

static void put_list(fh_output *out, const char *name, size_t count, fh_item_writer put_item,
                     const void *shared)
{
    fh_put_format(out, ",\n \"%s\": [", name);
    fh_put_items(out, count, put_item, shared);
    fh_put(out, count ? "\n ]" : "]");
}

static void put_body(fh_output *out, const fh_freespace *space)
{
    if (!space->certified) {
        fh_put(out, ",\n \"origin\": ");
        fh_put_fractions(out, space->canonical->sites.origin_x, space->canonical->sites.origin_y);
    }
    fh_put(out, ",\n ");
    fh_put_terrain(out, space->canonical);
    fh_put(out, ",\n \"vertices\": [");
    fh_put_ranges(out, space->vertices.count, put_vertices, space);
    fh_put(out, space->vertices.count ? "\n ]" : "]");
    put_list(out, "edges", space->edges.count, put_edge, space);
    fh_component_counts *counts = NULL;
    if (out->status == FH_OK &&
        fh_output_check(out, fh_count_components(out->context, space, &counts)))
        put_list(out, "components", space->component_count, put_component, counts);
    fh_free(counts);
}

void fh_put_json(fh_output *out, const fh_freespace *space, const fh_write_options *options)
{
    fh_put_heading(out, FH_FREESPACE_FORMAT, 1, space->canonical);
    fh_put(out, space->certified ? ", \"arithmetic\": \"exact\", \"certified\": true"
                                 : ", \"arithmetic\": \"float\", \"certified\": false");
    put_summary(out, space);
    if (!options->summary)
        put_body(out, space);
    fh_put(out, "}\n");
}

/* Makes edges maximal: a vertex goes where one edge continues another on the same curve. This step
 * is ours, and undoes the splits that carriers make wherever another edge might end. */
#include "freespace/assemble/maximal.h"

#include "freespace/assemble/broken.h"
#include "freespace/result/shape.h"

typedef struct {
    uint32_t arriving, leaving; /* the one such edge, NO_EDGE, or SEVERAL */
    int32_t surplus;
} junction;

/* Edges are stored plus FIRST_EDGE, so that all zeros is a vertex without any. */
enum { NO_EDGE, SEVERAL, FIRST_EDGE };

static bool parallel(fh_freespace *space, const uint32_t *a, const uint32_t *b)
{
    return (a[0] == b[0] && a[1] == b[1]) ||
           fh_sites_cross(&space->canonical->sites, a[0], a[1], b[0], b[1],
                          &space->statistics.decisions) == 0;
}

static bool on_line(fh_freespace *space, const uint32_t *line, uint32_t site)
{
    return site == line[0] || site == line[1] || parallel(space, line, (uint32_t[]){line[0], site});
}

static bool same_line(fh_freespace *space, const uint32_t *a, const uint32_t *b)
{
    return on_line(space, a, b[0]) && on_line(space, a, b[1]);
}

static bool same_lines(fh_freespace *space, const uint32_t *a, const uint32_t *b)
{
    return (same_line(space, a, b) && same_line(space, a + 2, b + 2)) ||
           (same_line(space, a, b + 2) && same_line(space, a + 2, b));
}

static bool same_centre(fh_freespace *space, const fh_edge *a, const fh_edge *b)
{
    if (a->carrier.kind == FH_CARRIER_CIRCLE && b->carrier.kind == FH_CARRIER_CIRCLE)
        return a->carrier.site[0] == b->carrier.site[0];
    if (a->carrier.kind == FH_CARRIER_CIRCLE || b->carrier.kind == FH_CARRIER_CIRCLE) {
        const uint32_t centre = (a->carrier.kind == FH_CARRIER_CIRCLE ? a : b)->carrier.site[0];
        const uint32_t *lines = (a->carrier.kind == FH_CARRIER_CIRCLE ? b : a)->carrier.site;
        return on_line(space, lines, centre) && on_line(space, lines + 2, centre);
    }
    if (same_lines(space, a->carrier.site, b->carrier.site))
        return true;
    mpq_t ax, ay, bx, by;
    mpq_inits(ax, ay, bx, by, NULL);
    const bool same = fh_shape_centre(ax, ay, space, a) && fh_shape_centre(bx, by, space, b) &&
                      mpq_equal(ax, bx) && mpq_equal(ay, by);
    mpq_clears(ax, ay, bx, by, NULL);
    return same;
}

/* The edges share a point, so parallel lines are one line. An ellipse determines its two lines. */
static bool continues(fh_freespace *space, const fh_edge *a, const fh_edge *b)
{
    const fh_edge_kind kind = fh_shape_kind(a);
    if (kind != fh_shape_kind(b) || a->antenna != b->antenna)
        return false;
    const uint32_t *first = a->carrier.site;
    const uint32_t *second = b->carrier.site;
    switch (kind) {
    case FH_EDGE_SEGMENT:
        return parallel(space, first, second);
    case FH_EDGE_CIRCLE:
        return same_centre(space, a, b);
    case FH_EDGE_ELLIPSE:
        return same_lines(space, first, second);
    default:
        return first[2] == second[2] && a->carrier.branch == b->carrier.branch &&
               same_line(space, first, second);
    }
}

static void fill_junctions(const fh_freespace *space, junction *junctions)
{
    for (uint32_t i = 0; i < space->edges.count; i++) {
        const fh_edge *edge = &space->edges.items[i];
        junction *from = &junctions[edge->from];
        junction *to = &junctions[edge->to];
        from->leaving = from->leaving == NO_EDGE ? i + FIRST_EDGE : SEVERAL;
        to->arriving = to->arriving == NO_EDGE ? i + FIRST_EDGE : SEVERAL;
        from->surplus -= !edge->antenna;
        to->surplus += !edge->antenna;
    }
}

/* Lets the arriving edge swallow the leaving one, which is marked by from = FH_NONE. */
static bool dissolve(fh_freespace *space, junction *junctions, const junction *here)
{
    if (here->arriving < FIRST_EDGE || here->leaving < FIRST_EDGE ||
        here->arriving == here->leaving)
        return false;
    fh_edge *first = &space->edges.items[here->arriving - FIRST_EDGE];
    fh_edge *second = &space->edges.items[here->leaving - FIRST_EDGE];
    if (!continues(space, first, second))
        return false;
    first->to = second->to;
    second->from = FH_NONE;
    if (junctions[first->to].arriving != SEVERAL)
        junctions[first->to].arriving = here->arriving;
    return true;
}

static void renumber_edges(fh_freespace *space, const junction *junctions)
{
    size_t kept = 0;
    for (size_t i = 0; i < space->edges.count; i++) {
        fh_edge edge = space->edges.items[i];
        if (edge.from == FH_NONE)
            continue;
        edge.from = (uint32_t)junctions[edge.from].surplus;
        edge.to = (uint32_t)junctions[edge.to].surplus;
        space->edges.items[kept++] = edge;
    }
    space->edges.count = kept;
}

fh_status fh_merge_edges(fh_context *context, fh_freespace *space)
{
    junction *junctions = fh_allocate_zeroed(space->vertices.count, sizeof *junctions);
    if (!junctions)
        return fh_out_of_memory(context);
    fill_junctions(space, junctions);
    fh_vertex *vertices = space->vertices.items;
    uint32_t kept = 0;
    for (size_t i = 0; i < space->vertices.count; i++) {
        if (junctions[i].surplus != 0) {
            const fh_status status = fh_boundary_broken(context, space, &vertices[i]);
            while (++i < space->vertices.count)
                if (junctions[i].surplus != 0)
                    fh_record_open_end(vertices[i].x, vertices[i].y);
            fh_free(junctions);
            return status;
        }
        if (dissolve(space, junctions, &junctions[i]))
            continue;
        junctions[i].surplus = (int32_t)kept; /* from here on, the vertex's new index */
        if (kept++ != i)
            vertices[kept - 1] = vertices[i];
    }
    /* An edge goes only with a vertex. */
    if (kept < space->vertices.count)
        renumber_edges(space, junctions);
    space->vertices.count = kept;
    fh_free(junctions);
    return FH_OK;
}

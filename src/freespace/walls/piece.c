/* Makes an edge and its vertices from a range of a carrier that bounds the free space. */
#include "freespace/walls/piece.h"

/* The corner that P is at, where the event's name shows it; else FH_NONE. */
static uint32_t corner_at(const fh_carrier_sweep *sweep, uint32_t event)
{
    const fh_wall_carrier *carrier = &sweep->motion.carrier;
    if (carrier->kind == FH_WALL_CARRIER_LINE && event <= FH_LAST_EVENT)
        return carrier->site[event];
    const bool passing = sweep->events.items[event].name.predicate.kind == FH_WALL_PAST_CORNER;
    return passing ? carrier->site[2] : FH_NONE;
}

uint32_t fh_add_event_vertex(fh_tracer *tracer, uint32_t event)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    uint32_t corner = corner_at(sweep, event);
    while (sweep->events.items[event].same != event)
        event = sweep->events.items[event].same;
    fh_sweep_event *at = &sweep->events.items[event];
    if (at->vertex != FH_NONE)
        return at->vertex;
    corner = corner == FH_NONE ? corner_at(sweep, event) : corner;
    fh_vertex vertex;
    if (corner != FH_NONE) {
        vertex = fh_vertex_at_site(sweep->sites, corner);
    } else {
        double place[2];
        double error = fh_sweep_place(sweep, at->low, at->high, place);
        for (size_t axis = 0; axis < 2; axis++)
            place[axis] += sweep->sites->xy[2 * (size_t)sweep->motion.anchor + axis];
        error += 0x1p-53 * (fabs(place[0]) + fabs(place[1])) +
                 fh_site_error(sweep->sites, sweep->motion.anchor);
        fh_vertex_start(&vertex, place[0], place[1], FH_FLOAT ? 0 : error);
        const fh_event named = fh_sweep_name(sweep, at);
        FH_RECORD(carrier_end, &named, vertex.x, vertex.y);
        vertex.form = FH_FLOAT ? FH_VERTEX_ROUNDED : FH_VERTEX_EVENT;
        vertex.site[0] = FH_FLOAT ? 0 : (uint32_t)tracer->batch->events.count;
        if (!FH_FLOAT && !FH_PUSH(tracer->batch->events, named))
            sweep->status = FH_ERROR_MEMORY;
    }
    at->vertex = fh_batch_add_vertex(tracer->batch, vertex);
    if (at->vertex == FH_NONE)
        sweep->status = FH_ERROR_MEMORY;
    return at->vertex;
}

static fh_carrier carrier_of(fh_tracer *tracer, unsigned outside, bool backward)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    const uint32_t *s = sweep->motion.carrier.site;
    switch (sweep->motion.carrier.kind) {
    case FH_WALL_CARRIER_LINE:
        return (fh_carrier){FH_CARRIER_CHORD, 0, {s[backward], s[!backward]}};
    case FH_WALL_CARRIER_OFFSET:
        return (fh_carrier){FH_CARRIER_OFFSET, 0, {s[0], s[1]}};
    case FH_WALL_CARRIER_CIRCLE:
        return (fh_carrier){FH_CARRIER_CIRCLE, 0, {s[0]}};
    case FH_WALL_CARRIER_ELLIPSE: {
        const bool round =
            fh_sites_dot(sweep->sites, s[0], s[1], s[2], s[3], &sweep->decisions) == 0;
        return (fh_carrier){
            round ? FH_CARRIER_TRAMMEL : FH_CARRIER_ELLIPSE, 0, {s[0], s[1], s[2], s[3]}};
    }
    default: {
        const int8_t branch = outside == FH_LEFT ? 1 : -1;
        const bool smooth = fh_sweep_sign_of_site(sweep, FH_WALL_SMOOTH, s[2]) > 0;
        return (fh_carrier){FH_CARRIER_CONCHOID, (int8_t)(smooth ? 0 : branch), {s[0], s[1], s[2]}};
    }
    }
}

/* Conchoids and ellipses have the free space on their left when the ladder turns clockwise. An
 * antenna between parallel walls is found from both, and kept from the one that it runs along. */
void fh_flush_piece(fh_tracer *tracer)
{
    const unsigned outside = tracer->piece.sides;
    if (!outside)
        return;
    tracer->piece.sides = 0;
    fh_carrier_sweep *sweep = &tracer->sweep;
    const fh_wall_carrier *carrier = &sweep->motion.carrier;
    const bool antenna = outside == (FH_LEFT | FH_RIGHT);
    const bool backward = antenna
                              ? !fh_site_precedes(sweep->sites, carrier->site[0], carrier->site[1])
                              : carrier->kind > FH_WALL_CARRIER_CIRCLE || outside == FH_LEFT;
    if (backward && carrier->kind == FH_WALL_CARRIER_OFFSET)
        return;
    const uint32_t start = fh_add_event_vertex(tracer, tracer->piece.from);
    const uint32_t end = fh_add_event_vertex(tracer, tracer->piece.to);
    const fh_edge edge = {carrier_of(tracer, outside, backward), backward ? end : start,
                          backward ? start : end, antenna};
    if (!FH_PUSH(tracer->batch->edges, edge))
        sweep->status = FH_ERROR_MEMORY;
}

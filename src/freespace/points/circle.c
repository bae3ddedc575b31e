/* Reads the boundary off the spans of one circle: its arcs (Proposition 4.1 and Section 4.3 of the
 * paper), and the ends of straight edges on it. The handling of ties and of isolated points is
 * ours; doc/method.md argues that nothing is missed. */
#include "freespace/points/circle.h"

typedef struct {
    fh_torus *torus;
    const fh_neighbourhood *neighbourhood;
    fh_batch *batch;
} reading;

static uint32_t site_of(const reading *self, uint32_t neighbour)
{
    return self->neighbourhood->neighbours.items[neighbour].site;
}

static int orientation(const reading *self, uint32_t a, uint32_t b, uint32_t c)
{
    return fh_circle_kernel_orientation(&self->neighbourhood->kernel, a, b, c);
}

/* The sign of (a - apex) . (b - apex). */
static int acuteness(const reading *self, uint32_t apex, uint32_t a, uint32_t b)
{
    return fh_circle_kernel_dot(&self->neighbourhood->kernel, apex, a, apex, b);
}

static int beyond(const reading *self, uint32_t neighbour, unsigned times)
{
    return fh_neighbour_beyond(self->neighbourhood, neighbour, times);
}

static bool is_live(const reading *self, uint32_t parameter)
{
    const fh_parameter *at = &self->torus->parameters.items[parameter];
    return fh_prefilter_is_live(&self->torus->prefilter, at->x, at->y);
}

static bool same_place(const reading *self, uint32_t p, uint32_t q)
{
    return q != FH_NONE && fh_parameters_order(self->torus, p, q) == 0;
}

static uint32_t vertex_at(const reading *self, uint32_t parameter)
{
    if (parameter == FH_START && self->torus->at_start != FH_NONE)
        parameter = self->torus->at_start;
    fh_parameter *at = &self->torus->parameters.items[parameter];
    if (at->vertex != FH_NONE)
        return at->vertex;
    if (!FH_RESERVE(self->batch->vertices, 1))
        return FH_NONE;
    at->vertex = (uint32_t)self->batch->vertices.count++;
    fh_vertex_on_circle(&self->batch->vertices.items[at->vertex], self->neighbourhood->sites, at);
    return at->vertex;
}

static bool add_chord_end(const reading *self, uint32_t from, uint32_t to, uint32_t parameter,
                          bool begins)
{
    const fh_chord_end end = {from, to, vertex_at(self, parameter), begins};
    return end.vertex != FH_NONE && FH_PUSH(self->batch->chord_ends, end);
}

/* Where a foothold of the line from a to b lies from the parameter's point, which is on that line
 * too: -1 towards a, 0 at the point, +1 towards b. */
static int along_chord(const reading *self, uint32_t neighbour, uint32_t a, uint32_t b, bool later)
{
    const uint32_t site = site_of(self, neighbour);
    const int outside = beyond(self, neighbour, 1);
    const int half =
        fh_circle_kernel_dot(&self->neighbourhood->kernel, self->neighbourhood->centre, site, a, b);
    const int outward = later ? 1 : -1;
    return half * outward < 0 ? -outward : outside * outward;
}

/* An arc ends where it meets the line through its two footholds, and the boundary goes on along
 * that line. The line is named by the footholds next to the point, which only a tie can hide. At a
 * foothold, fh_trace_centre() has the whole picture. */
static bool continue_on_chord(const reading *self, const fh_span *span, uint32_t parameter,
                              bool begins)
{
    const uint32_t a = site_of(self, span->nearest[FH_AHEAD]);
    const uint32_t b = site_of(self, span->nearest[FH_BEHIND]);
    uint32_t from = a;
    uint32_t to = b;
    for (uint32_t i = 0; self->torus->tied && i < self->neighbourhood->neighbours.count; i++) {
        const uint32_t site = site_of(self, i);
        if (site != a && site != b && orientation(self, a, b, site) != 0)
            continue;
        const int position = along_chord(self, i, a, b, begins);
        if (position == 0)
            return true;
        if (site != a && site != b && acuteness(self, site, from, to) < 0)
            *(position < 0 ? &from : &to) = site;
    }
    return add_chord_end(self, from, to, parameter, begins);
}

/* Adds the end U of a straight edge at which the centre s goes out of reach. The edge lies between
 * s and a foothold `far` outside the circle, so U is where `far` crosses the line of the radius:
 *
 *     s - - - - =======U - - - - far
 *     |          edge  |
 *     |<------ R ----->|
 *
 * Of the two spans beside U, `within` is the one on which `far` lies on `side`. It has the
 * footholds of that side that are strictly in reach of U, and `without` has those just in reach.
 * The edge has the outside on `side` if `far` is the nearest in `within`, and the nearest in
 * `without` is at least a quarter-turn from the radius: at less, it would stay in reach along the
 * edge. */
static bool end_of_reach(const reading *self, int side, const fh_span *within,
                         const fh_span *without, uint32_t parameter)
{
    const uint32_t far = within->nearest[side];
    const uint32_t just_in_reach = without->nearest[side];
    if (!same_place(self, parameter, self->torus->intervals.items[far].middle))
        return true;
    const int outside = beyond(self, far, 1);
    if (outside <= 0 || (just_in_reach != FH_NONE && beyond(self, just_in_reach, 2) < 0))
        return true;
    const uint32_t centre = self->neighbourhood->centre;
    return side == FH_AHEAD ? add_chord_end(self, site_of(self, far), centre, parameter, true)
                            : add_chord_end(self, centre, site_of(self, far), parameter, false);
}

/* Here footholds leave behind and enter ahead, and none is strictly in reach. The point is stable,
 * and then isolated, if the farthest of each side make an angle of at most 90 degrees at the
 * centre: the triangle then holds the centre of its circumcircle. */
static bool surrounded_at_full_reach(const reading *self, uint32_t parameter)
{
    const uint32_t centre = self->neighbourhood->centre;
    uint32_t ahead = FH_NONE;
    uint32_t behind = FH_NONE;
    for (uint32_t i = 0; i < self->torus->intervals.count; i++) {
        const fh_reach_interval *interval = &self->torus->intervals.items[i];
        const uint32_t site = site_of(self, i);
        if (same_place(self, parameter, interval->enter) &&
            (ahead == FH_NONE || orientation(self, centre, ahead, site) < 0))
            ahead = site;
        if (same_place(self, parameter, interval->leave) &&
            (behind == FH_NONE || orientation(self, centre, behind, site) > 0))
            behind = site;
    }
    return ahead != FH_NONE && behind != FH_NONE && acuteness(self, centre, ahead, behind) >= 0;
}

/* A neighbour with a `length` up to this is strictly inside the circle, since the gap to 1 is a
 * thousand times FH_LENGTH_ERROR. Longer ones are left to the exact test. */
#define INNER_LENGTH 0.999F

/* A quick test of whether end_of_reach() can find anything at a breakpoint. That takes a foothold
 * `far` that
 * - is the nearest on `side` in `within`, but not in `without`;
 * - may be outside the circle;
 * - crosses the line of the radius here. Without ties a point has one parameter, so this is a
 *   comparison of indices; with ties it is left to end_of_reach().
 * It is nearly always false, and written without branches: if there is no `far`, neighbour 0 is
 * read in its place. */
static inline bool may_cross_radius(const reading *self, int side, const fh_span *within,
                                    const fh_span *without, uint32_t parameter)
{
    const bool changes =
        (within->nearest[side] != FH_NONE) & (within->nearest[side] != without->nearest[side]);
    const uint32_t far = within->nearest[side] & -(uint32_t)changes;
    return changes & (self->neighbourhood->offsets.length[far] > INNER_LENGTH) &
           (self->torus->tied | (self->torus->intervals.items[far].middle == parameter));
}

/* What may change at a breakpoint, as bits: a straight edge ends for lack of reach, with the
 * outside ahead or behind; an arc closes or opens on a chord; nothing is strictly in reach (BARE);
 * an arc starts. CHANGES is above them all. */
enum {
    ENDS_AHEAD = 1,
    ENDS_BEHIND = 2,
    CLOSES = 4,
    OPENS = 8,
    BARE = 16,
    STARTS_ARC = 32,
    CHANGES = 64
};

static bool read_breakpoint(const reading *self, const fh_span *before, const fh_span *after,
                            unsigned what)
{
    const uint32_t here = after->from;
    if (what & ENDS_AHEAD && !end_of_reach(self, FH_AHEAD, before, after, here))
        return false;
    if (what & ENDS_BEHIND && !end_of_reach(self, FH_BEHIND, after, before, here))
        return false;
    if (what & CLOSES && !continue_on_chord(self, before, here, true))
        return false;
    if (what & OPENS && !continue_on_chord(self, after, here, false))
        return false;
    return !(what & BARE) || !surrounded_at_full_reach(self, here) ||
           vertex_at(self, here) != FH_NONE;
}

/* Whether an arc that passes from one span to the next is left whole. Another edge can end on it
 * only at a tie. */
static bool runs_on(const reading *self, const fh_span *before, const fh_span *after)
{
    const fh_torus *torus = self->torus;
    return before->bounds & after->bounds &
           ((!torus->tied) | ((after->from == FH_START) & (torus->at_start == FH_NONE)));
}

static bool add_arc(const reading *self, uint32_t from, uint32_t to)
{
    const uint32_t start = vertex_at(self, from);
    const uint32_t end = vertex_at(self, to);
    return start != FH_NONE && end != FH_NONE &&
           FH_PUSH(
               self->batch->edges,
               (fh_edge){{FH_CARRIER_CIRCLE, 0, {self->neighbourhood->centre}}, start, end, false});
}

static bool read_arc(const reading *self, size_t first)
{
    const fh_span *spans = self->torus->spans.items;
    const size_t count = self->torus->spans.count;
    for (size_t last = first;;) {
        const size_t next = last + 1 == count ? 0 : last + 1;
        if (next == first || !runs_on(self, &spans[last], &spans[next]))
            return add_arc(self, spans[first].from, spans[next].from);
        last = next;
    }
}

/* Lists in `chosen` the spans at whose start something may happen, each times CHANGES plus what. An
 * arc that is the whole circle starts at its first true breakpoint. */
static size_t list_changes(const reading *self)
{
    const fh_torus *torus = self->torus;
    const fh_span *before = &torus->spans.items[torus->spans.count - 1];
    size_t count = 0;
    bool whole = torus->spans.count > 1;
    for (uint32_t i = 0; i < torus->spans.count; i++) {
        const fh_span *after = &torus->spans.items[i];
        const bool unbroken = runs_on(self, before, after);
        const bool bare = torus->tied & (before->nearest[FH_AHEAD] == FH_NONE) &
                          (after->nearest[FH_BEHIND] == FH_NONE);
        const unsigned what =
            (unsigned)(ENDS_AHEAD * may_cross_radius(self, FH_AHEAD, before, after, after->from) +
                       ENDS_BEHIND * may_cross_radius(self, FH_BEHIND, after, before, after->from) +
                       CLOSES * before->closes + OPENS * after->opens + BARE * bare +
                       STARTS_ARC * (after->bounds & !unbroken));
        torus->chosen.items[count] = CHANGES * i + what;
        count += what != 0;
        whole &= unbroken;
        before = after;
    }
    if (whole)
        torus->chosen.items[count++] = CHANGES + STARTS_ARC;
    return count;
}

/* The middle of two footholds 2R apart is stable. It is isolated unless others in reach of it (by
 * Thales, those that see the two at a right angle or more) make a triangle or a line that lets the
 * body move: that takes one strictly in reach, and one on the line or on its other side. */
static bool middle_is_isolated(const reading *self, uint32_t opposite)
{
    const uint32_t centre = self->neighbourhood->centre;
    unsigned strictly = 0;
    unsigned at_all = 0;
    for (uint32_t i = 0; i < self->neighbourhood->neighbours.count; i++) {
        const uint32_t site = site_of(self, i);
        const int outside = site == opposite ? 1 : acuteness(self, site, centre, opposite);
        if (outside > 0)
            continue;
        const int side = orientation(self, centre, opposite, site);
        const unsigned sides = side == 0 ? 3 : side > 0 ? 1 : 2;
        at_all |= sides;
        strictly |= outside < 0 ? sides : 0;
        if (strictly && at_all == 3)
            return false;
    }
    return true;
}

static bool read_middles(const reading *self)
{
    for (uint32_t i = 0; i < self->neighbourhood->neighbours.count; i++) {
        const uint32_t site = site_of(self, i);
        uint32_t points[2];
        if (beyond(self, i, 4) != 0 || site < self->neighbourhood->centre ||
            !middle_is_isolated(self, site))
            continue;
        if (fh_parameter_add(self->torus, FH_NONE, i, 2, points) &&
            vertex_at(self, points[1]) == FH_NONE)
            return false;
    }
    return !self->torus->out_of_memory;
}

bool fh_read_spans(fh_torus *torus, fh_batch *batch)
{
    const reading self = {torus, &torus->neighbourhood, batch};
    const fh_span *spans = torus->spans.items;
    const size_t count = torus->spans.count;
    if (count == 0 || torus->neighbourhood.neighbours.count == 0)
        return true;
    if (count > UINT32_MAX / CHANGES || !FH_RESERVE(torus->chosen, count + 1))
        return false;
    for (size_t i = 0, listed = list_changes(&self); i < listed; i++) {
        const size_t at = torus->chosen.items[i] / CHANGES;
        const unsigned what = torus->chosen.items[i] % CHANGES;
        /* An arc never reaches from a live sector into a dead one, so its start tells if it is
         * true. */
        if (is_live(&self, spans[at].from) &&
            (!read_breakpoint(&self, &spans[at ? at - 1 : count - 1], &spans[at], what) ||
             (what & STARTS_ARC && !read_arc(&self, at))))
            return false;
    }
    return !torus->tied || read_middles(&self);
}

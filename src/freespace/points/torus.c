/* The two envelopes of a circle, and the spans into which they part it: Section 4.3 of the paper
 * (Theorem 4.10). Our curves differ from those of its Proposition 4.9, so two may meet twice, and
 * they are compared by an orientation. doc/method.md has the argument. */
#include "freespace/points/torus.h"

/* Whether the circle is strictly right of the line from one neighbour to another just after the
 * start of an arc; and if so, whether it is on the line at the arc's start, and at its end. */
typedef unsigned verdict;
enum { RIGHT = 1, OPENS = 2, CLOSES = 4 };

/* Counter-clockwise, the circle is right of the line from its earlier intersection up to its later
 * one. */
static verdict judge_by_intersections(fh_torus *torus, uint32_t a, uint32_t b, uint32_t from,
                                      uint32_t *until)
{
    const fh_neighbourhood *neighbourhood = &torus->neighbourhood;
    uint32_t points[2];
    /* The order of the two intersections from FH_START, or 2 if the line misses the circle. */
    const int sequence = fh_parameter_add(torus, a, b, 3, points)
                             ? fh_parameters_order(torus, points[0], points[1])
                             : 2;
    bool right = false;
    if (sequence == 0 || sequence == 2)
        right = fh_circle_kernel_orientation(
                    &neighbourhood->kernel, neighbourhood->neighbours.items[a].site,
                    neighbourhood->neighbours.items[b].site, neighbourhood->centre) < 0;
    if (sequence == 2)
        return right ? RIGHT : 0;
    const int earlier = fh_parameters_order(torus, points[0], from);
    const int later = fh_parameters_order(torus, points[1], from);
    if (sequence != 0)
        right = sequence < 0 ? earlier <= 0 && later > 0 : earlier <= 0 || later > 0;

    /* Whichever side this is, one intersection ends it. */
    const uint32_t next = points[right];
    const int past = right ? later : earlier;
    const int order = past > 0 ? fh_parameters_order(torus, next, *until) : 1;
    if (order < 0)
        *until = next;
    const bool closes = order <= 0 || (*until == FH_END && torus->at_start != FH_NONE &&
                                       fh_parameters_order(torus, next, FH_START) == 0);
    return (verdict)(right * (RIGHT + OPENS * (earlier == 0) + CLOSES * closes));
}

FH_INLINE verdict judge(fh_torus *torus, uint32_t a, uint32_t b, uint32_t from, uint32_t *until)
{
    /* No arithmetic is needed to see that an intersection lies on its own line, and doubles would
     * miss it. */
    const fh_circle_point *start = &torus->parameters.items[from].point;
    const bool own = (start->a == torus->neighbourhood.neighbours.items[a].site) &
                     (start->b == torus->neighbourhood.neighbours.items[b].site);
    const int side = own ? 0 : fh_torus_steady_side(torus, a, b, from, *until);
    if (side == 0)
        return judge_by_intersections(torus, a, b, from, until);
    fh_count_decision(torus->neighbourhood.decisions, FH_DECISION_ORIENTATION, FH_BY_DOUBLES);
    return (verdict)(side < 0) * RIGHT;
}

static inline int order(void *torus, uint32_t p, uint32_t q)
{
    return fh_parameters_order(torus, p, q);
}

/* Seen from the circle, angles ahead grow clockwise. Both sides share this one merge, through a
 * swap of the two neighbours. */
typedef struct {
    fh_torus *torus;
    int side;
} family;

static inline int family_order(void *self, uint32_t p, uint32_t q)
{
    return order(((family *)self)->torus, p, q);
}

FH_INLINE uint32_t nearer(void *self, uint32_t a, uint32_t b, uint32_t from, uint32_t *until)
{
    const family *curves = self;
    const bool right = a == b || judge(curves->torus, a, b, from, until) & RIGHT;
    return b ^ ((a ^ b) & -(uint32_t)(right == (curves->side == FH_AHEAD)));
}

/* Parts the arc from `span.from` to `end`. It bounds the free space where the two angles exceed a
 * half-turn: right of the line from the foothold ahead to the one behind. There is room for one
 * span, and for `later` ones after this arc. */
static inline bool add_spans(fh_torus *torus, fh_span span, uint32_t end, size_t later)
{
    const uint32_t ahead = span.nearest[FH_AHEAD];
    const uint32_t behind = span.nearest[FH_BEHIND];
    while ((ahead != FH_NONE) & (behind != FH_NONE) & (ahead != behind)) {
        uint32_t until = end;
        const verdict found = judge(torus, ahead, behind, span.from, &until);
        span.bounds = found & RIGHT;
        span.opens = found & OPENS;
        span.closes = found & CLOSES;
        if (until == end)
            break;
        torus->spans.items[torus->spans.count++] = span;
        if (!FH_RESERVE(torus->spans, later + 1))
            return false;
        span.from = until;
    }
    torus->spans.items[torus->spans.count++] = span;
    return true;
}

static bool overlay(fh_torus *torus)
{
    fh_diagram_cursor cursors[FH_SIDES];
    size_t breaks = 0;
    for (int side = 0; side < FH_SIDES; side++) {
        fh_diagrams *envelope = &torus->envelopes[side];
        if (!FH_PUSH(envelope->breaks, (fh_break){FH_END, FH_NONE, FH_NONE}))
            return false;
        cursors[side] = (fh_diagram_cursor){envelope->breaks.items, NULL, FH_NONE};
        breaks += envelope->breaks.count;
    }
    if (!FH_RESERVE(torus->spans, breaks))
        return false;
    fh_diagram_cursor ahead = cursors[FH_AHEAD];
    fh_diagram_cursor behind = cursors[FH_BEHIND];
    for (uint32_t from = FH_START; from != FH_END;) {
        const int first = order(torus, ahead.next->parameter, behind.next->parameter);
        const uint32_t end = fh_diagram_cursors_parameter(&ahead, &behind, first);
        const fh_span span = {.from = from, .nearest = {ahead.label, behind.label}};
        if ((from != FH_START || order(torus, from, end) != 0) &&
            !add_spans(torus, span, end, breaks))
            return false;
        fh_diagram_cursor_pass(&ahead, first <= 0);
        fh_diagram_cursor_pass(&behind, first >= 0);
        from = end;
    }
    return true;
}

/* Each keeps both its curves, and all sectors are live. */
static void choose_in_strip(fh_torus *torus)
{
    const fh_neighbourhood *neighbourhood = &torus->neighbourhood;
    for (uint32_t i = 0; i < neighbourhood->offsets.count; i++)
        if (neighbourhood->strip.members.items[i].needed & FH_FOR_CIRCLE)
            torus->chosen.items[torus->chosen.count++] = 4 * i + 3;
    torus->prefilter.live = torus->chosen.count ? UINT64_MAX : 0;
}

bool fh_torus_choose(fh_torus *torus)
{
    const fh_offsets *offsets = &torus->neighbourhood.offsets;
    torus->chosen.count = 0;
    if (!FH_RESERVE(torus->chosen, offsets->count) ||
        !fh_neighbourhood_find_strip(&torus->neighbourhood))
        return false;
    if (torus->neighbourhood.strip.applies)
        choose_in_strip(torus);
    else if (fh_prefilter_load(&torus->prefilter, offsets))
        torus->chosen.count = fh_prefilter_choose(&torus->prefilter, offsets, torus->chosen.items);
    return true;
}

bool fh_torus_merge(fh_torus *torus)
{
    static const fh_family curves = {family_order, nearer, NULL};
    const uint32_t centre = torus->neighbourhood.centre;
    torus->parameters.count = torus->precise.count = torus->intervals.count = torus->spans.count =
        0;
    torus->at_start = FH_NONE;
    torus->tied = false;
    if (!torus->prefilter.live)
        return true;
    if (!fh_neighbourhood_place(&torus->neighbourhood))
        return false;
    const fh_circle_point axis = {centre, centre, centre, FH_LINE_AXIS, 1};
    for (uint32_t end = FH_START; end <= FH_END; end++)
        if (!FH_PUSH(torus->parameters, (fh_parameter){8 * end, 1, 0, 0x1p-47, axis, FH_NONE, end}))
            return false;
    if (!fh_torus_draw(torus))
        return false;
    for (family self = {torus, 0}; self.side < FH_SIDES; self.side++)
        if (!fh_diagrams_lower(&curves, &self, &torus->envelopes[self.side]))
            return false;
    return overlay(torus) && !torus->out_of_memory;
}

bool fh_torus_solve(fh_torus *torus)
{
    return fh_torus_choose(torus) && fh_torus_merge(torus);
}

void fh_torus_clear(fh_torus *torus)
{
    fh_neighbourhood_clear(&torus->neighbourhood);
    fh_diagrams_clear(&torus->envelopes[FH_AHEAD]);
    fh_diagrams_clear(&torus->envelopes[FH_BEHIND]);
    fh_free(torus->parameters.items);
    fh_free(torus->precise.items);
    fh_free(torus->intervals.items);
    fh_free(torus->spans.items);
    fh_free(torus->chosen.items);
}

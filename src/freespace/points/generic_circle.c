/* Traces a circle in general position from its candidates, and leaves any other to the merge of its
 * envelopes. Both ways give the same pieces; in the same order too, unless the merge meets a tie
 * away from the boundary. */
#include "freespace/points/candidates.h"
#include "freespace/points/circle.h"

/* Up to this many neighbours, the prefilter costs more than it saves. */
enum { UNFILTERED = 14 };

/* The lanes' signs are right if offsets are within 2^-30, as they are below this error of the
 * centre. Beyond it the float build, which has no better offsets, takes each sign singly in
 * doubles, where a recorder sees it. */
#define SHARP_CENTRE 0x1p-32

/* The points at which something happens on a circle. */
typedef struct {
    size_t count;
    fh_parameter at[FH_MOST_CHANGES];
    unsigned what[FH_MOST_CHANGES];
    uint8_t order[FH_MOST_CHANGES]; /* counter-clockwise from FH_START */
} change_list;

/* The kinds come in runs, so the branch between these two is foreseen. */
static inline bool place_on_interval(fh_parameter *at, uint32_t centre,
                                     const fh_neighbour *foothold, unsigned kind)
{
    const fh_bisector line = fh_bisector_of(foothold);
    const bool middle = kind == FH_AT_MIDDLE;
    const double height = middle ? 1 : line.height;
    const double half = line.half * (double)((kind == FH_AT_LEAVE) - (kind == FH_AT_ENTER));
    at->x = height * line.x - half * line.y;
    at->y = height * line.y + half * line.x;
    at->error = line.error;
    const uint32_t swap = (centre ^ foothold->site) & -(uint32_t)middle;
    at->point =
        (fh_circle_point){centre, foothold->site ^ swap, centre ^ swap,
                          middle ? FH_LINE_CHORD : FH_LINE_BISECTOR, kind == FH_AT_ENTER ? -1 : 1};
    return fh_bisector_is_sharp(&line);
}

static inline bool place_on_chord(fh_parameter *at, uint32_t centre, const fh_neighbour *ahead,
                                  const fh_neighbour *behind, unsigned kind)
{
    const fh_neighbour_line line = fh_line_through(ahead, behind);
    const double squared = 1 - line.height * line.height;
    at->error = 0;
    at->point = (fh_circle_point){centre, ahead->site, behind->site, FH_LINE_CHORD,
                                  kind == FH_AT_OPENS ? -1 : 1};
    return fh_parameter_on_line(at, &line, squared) & (squared > 0x1p-30);
}

static bool place_changes(change_list *list, const fh_neighbourhood *neighbourhood,
                          const fh_candidates *circle, const uint32_t *sites)
{
    bool sharp = true;
    list->count = (size_t)circle->change_count;
    for (size_t i = 0; i < list->count; i++) {
        const fh_candidate change = circle->changes[i];
        const unsigned kind = fh_candidate_part(change, FH_CANDIDATE_KIND);
        const fh_neighbour a =
            fh_neighbour_place(neighbourhood, sites[fh_candidate_part(change, FH_CANDIDATE_A)]);
        fh_parameter *at = &list->at[i];
        if (kind < FH_AT_OPENS) {
            sharp &= place_on_interval(at, neighbourhood->centre, &a, kind);
        } else {
            const fh_neighbour b =
                fh_neighbour_place(neighbourhood, sites[fh_candidate_part(change, FH_CANDIDATE_B)]);
            sharp &= place_on_chord(at, neighbourhood->centre, &a, &b, kind);
        }
        at->key = fh_key_of(at->x, at->y);
        list->what[i] = fh_candidate_part(change, FH_CANDIDATE_WHAT);
    }
    return sharp;
}

/* Each change takes as its place the number of those before it, which needs no branch. Errors are
 * below FH_LOOSEST, so keys in units of 2^-27 are in their true order if they are this far apart,
 * and from the jump. */
enum { KEY_UNITS = 1 << 27, CLEAR_UNITS = 32, BLOCK = 8 };

static bool sort_changes(change_list *list)
{
    int32_t keys[FH_MOST_CHANGES + BLOCK];
    const size_t count = list->count;
    /* The lowest bits part equal keys. */
    for (size_t i = 0; i < count; i++)
        keys[i] = ((int32_t)(list->at[i].key * KEY_UNITS) & -FH_MOST_CHANGES) + (int32_t)i;
    for (size_t i = 0; i < BLOCK; i++)
        keys[count + i] = 0;
    for (size_t first = 0; first < count; first += BLOCK) {
        int32_t places[BLOCK] = {0};
        for (size_t i = 0; i < count; i++)
            for (size_t k = 0; k < BLOCK; k++)
                places[k] += keys[i] < keys[first + k];
        for (size_t k = 0; k < BLOCK && first + k < count; k++)
            list->order[places[k]] = (uint8_t)(first + k);
    }
    double before = 0;
    bool clear = true;
    for (size_t i = 0; i < count; i++) {
        clear &= list->at[list->order[i]].key - before > (double)CLEAR_UNITS / KEY_UNITS;
        before = list->at[list->order[i]].key;
    }
    return clear & (8 - before > (double)CLEAR_UNITS / KEY_UNITS);
}

/* Nothing happens within an arc, so it ends at the change after its start. An arc that passes
 * FH_START is listed last, and so is its end unless a straight edge ends there. Which pieces a
 * change has cannot be foreseen, so all are written, and those that it has are counted. */
static void add_pieces(fh_batch *batch, const fh_sites *sites, const change_list *list)
{
    const size_t count = list->count, lead = list->order[0];
    const size_t skip =
        (list->what[lead] & FH_ARC_ENDS) != 0 && list->at[lead].point.line == FH_LINE_BISECTOR;
    const uint32_t first = (uint32_t)batch->vertices.count;
    fh_edge *arc = batch->edges.items + batch->edges.count;
    fh_chord_end *end = batch->chord_ends.items + batch->chord_ends.count;
    for (size_t i = 0; i < count; i++) {
        const size_t change = list->order[i + skip == count ? 0 : i + skip];
        const fh_circle_point *point = &list->at[change].point;
        const unsigned what = list->what[change];
        const uint32_t vertex = first + (uint32_t)i;
        fh_vertex_on_circle(&batch->vertices.items[vertex], sites, &list->at[change]);
        *arc = (fh_edge){{FH_CARRIER_CIRCLE, 0, {point->centre}},
                         vertex,
                         i + 1 == count ? first : vertex + 1,
                         false};
        arc += (what & FH_ARC_STARTS) != 0;
        const bool between = (point->line == FH_LINE_CHORD) & (point->a != point->centre);
        *end = (fh_chord_end){point->b, point->a, vertex, true};
        end += (what & FH_NONE_AHEAD) != 0;
        *end = (fh_chord_end){point->a, point->b, vertex, between & (point->side > 0)};
        end += between | ((what & FH_NONE_BEHIND) != 0);
    }
    batch->vertices.count += count;
    batch->edges.count = (size_t)(arc - batch->edges.items);
    batch->chord_ends.count = (size_t)(end - batch->chord_ends.items);
}

/* Shows the recorder the order of the points that were found. */
static void record_changes(const change_list *list)
{
    for (const uint8_t *next = list->order + 1; next < list->order + list->count; next++)
        FH_RECORD(circle_order, &list->at[next[-1]].point, &list->at[*next].point,
                  list->at[next[-1]].key - list->at[*next].key);
}

/* `chosen` is as the prefilter lists it, or NULL for all the neighbours. */
static bool find_changes(change_list *list, const fh_neighbourhood *neighbourhood,
                         const uint32_t *chosen, size_t count, uint64_t live)
{
    const fh_offsets *offsets = &neighbourhood->offsets;
    if (count > FH_FEW_CURVES ||
        (FH_FLOAT && !(fh_site_error(neighbourhood->sites, neighbourhood->centre) < SHARP_CENTRE)))
        return false;
    fh_candidates circle;
    uint32_t sites[FH_FEW_CURVES];
    /* A foothold that is level with the centre ties with FH_START, and a tie changes the order in
     * which the merge lists vertices. */
    bool level = false;
    for (size_t i = 0; i < count; i++) {
        const size_t neighbour = chosen ? chosen[i] / 4 : i;
        circle.x[i] = offsets->x[neighbour];
        circle.y[i] = offsets->y[neighbour];
        sites[i] = offsets->site[neighbour];
        level |= circle.y[i] == 0;
    }
    for (size_t i = 0; i < FH_MOST_LANES; i++)
        circle.x[count + i] = circle.y[count + i] = 1;
    circle.count = (int)count;
    circle.live = live;
    if (level || !FH_LANES_CHOOSE(fh_candidates_evaluate)(&circle) ||
        !place_changes(list, neighbourhood, &circle, sites) || !sort_changes(list))
        return false;
    if (FH_RECORDING)
        record_changes(list);
    if (!FH_FLOAT) {
        neighbourhood->decisions->count[FH_DECISION_SIGN][FH_BY_DOUBLES] +=
            (size_t)circle.evaluated;
        neighbourhood->decisions->count[FH_DECISION_ORDER][FH_BY_DOUBLES] += list->count;
    }
    return true;
}

/* With ties, the name that a vertex gets depends on the order of the neighbours, so they are then
 * taken in that of the centre's own search. */
static bool trace_by_merging(fh_torus *torus, bool is_chosen, fh_batch *batch)
{
    fh_neighbourhood *neighbourhood = &torus->neighbourhood;
    if (is_chosen && torus->chosen.count > FH_FEW_CURVES) {
        if (!fh_torus_merge(torus))
            return false;
        if (!torus->tied || !neighbourhood->is_shared)
            return fh_read_spans(torus, batch);
    }
    if (neighbourhood->is_shared && !fh_neighbourhood_visit(neighbourhood, neighbourhood->centre))
        return false;
    return fh_torus_solve(torus) && fh_read_spans(torus, batch);
}

bool fh_trace_circle(fh_torus *torus, fh_batch *batch)
{
    const fh_neighbourhood *neighbourhood = &torus->neighbourhood;
    const bool filtered = neighbourhood->offsets.count > UNFILTERED;
    if (torus->expects_ties)
        return trace_by_merging(torus, false, batch);
    if (filtered && !fh_torus_choose(torus))
        return false;
    if (filtered && !torus->prefilter.live)
        return true;
    change_list list;
    if (!(filtered
              ? find_changes(&list, neighbourhood, torus->chosen.items, torus->chosen.count,
                             torus->prefilter.live)
              : find_changes(&list, neighbourhood, NULL, neighbourhood->offsets.count, UINT64_MAX)))
        return trace_by_merging(torus, filtered, batch);
    if (list.count == 0)
        return true;
    if (!FH_RESERVE(batch->vertices, list.count) || !FH_RESERVE(batch->edges, list.count) ||
        !FH_RESERVE(batch->chord_ends, 2 * list.count))
        return false;
    add_pieces(batch, neighbourhood->sites, &list);
    return true;
}

/* A beam search that keeps what it passes over, and so is complete.
 *
 * The guide is cut into short *bands*. The beam expands a few of the cheapest nodes of each, with
 * the coarsest footholds, so its work is in proportion to the guide's length. All other nodes, and
 * all that have more to give, wait in reserve until the beam runs dry. The reserve is drawn on in
 * two orders by turns: one tries many different stances close to the obstacle, and the other
 * spreads out to find a way round it. A place that is drawn on often gets finer footholds. */
#include "base/hash.h"
#include "plan/stances/search.h"
#include "plan/stances/stances.h"

enum {
    BANDS_IN_A_STRIDE = 8,
    NARROWEST_BEAM = 6,
    WIDEST_BEAM = 16,
    WIDENING = 6,
    LONG_WAY = 80, /* in strides, as is the next */
    STRETCH = 12,
    FIRST_KEEP = 3,
    FIRST_KEEP_AT_START = 64,
    FIRST_VISITS = 24 /* to a cell before its footholds are refined; then four times as many */
};

/* Among walls there are always finer footholds that get a hair nearer. So there the patience is
 * not renewed by that, but earned back at so many stances for each scale gained. */
static const double EARNED_BY_A_SCALE = 5e6;

/* The tag of a queue's entry is the node's rounds at the time, or this for the end of a walk. */
static const uint32_t ARRIVAL = FH_NONE;

typedef struct {
    fh_stance_graph *graph;
    fh_queue beam, reserves[2];
    fh_index_map band_uses, cell_entries, cell_visits, likeness_entries;
    uint32_t width;              /* expansions in each band */
    double haste;                /* the cost that is expected for each stride left */
    double least_haste, strides; /* the latter of the whole guide */
    uint32_t mark;               /* the nearest node when the haste was last set */
    int first_level;
    uint32_t nearest;
    size_t turn, examined_when_nearer;
    double record; /* the length left when the search last got notably nearer */
} guided_search;

static void note_memory(const guided_search *search, bool allocated)
{
    fh_reachable_allocated(search->graph->samples.reachable, allocated);
}

/* Adds 1 to a count, and returns what it was. */
static uint32_t count_in(const guided_search *search, fh_index_map *counts, fh_map_key key)
{
    uint32_t count = fh_index_map_get(counts, key);
    count = count == FH_NONE ? 0 : count;
    note_memory(search, fh_index_map_set(counts, key, count + 1));
    return count;
}

static int64_t cell_index(const guided_search *search, double local)
{
    return (int64_t)floor(2 * local / search->graph->model.scale);
}

static fh_map_key cell_of(const guided_search *search, const fh_stance_node *node)
{
    return fh_map_key_of_cell(cell_index(search, node->place[0]),
                              cell_index(search, node->place[1]));
}

/* The same for stances whose feet are in the same cells, and seldom for others. */
static fh_map_key likeness_of(const guided_search *search, uint32_t index)
{
    const fh_stance_graph *graph = search->graph;
    fh_map_key key = {{0}};
    for (int leg = 0; leg < FH_LEGS && index != FH_ROOT_NODE; leg++) {
        const uint32_t foot = graph->nodes.items[index].feet[leg];
        if (foot == FH_NONE)
            continue;
        const double *xy = graph->samples.feet.items[foot].xy;
        const uint64_t sum =
            fh_hash_add((uint64_t)cell_index(search, xy[0]), (uint64_t)cell_index(search, xy[1]));
        key.words[graph->model.kind[leg]] += (uint32_t)(fh_hash_mix(sum) >> 32);
    }
    return key;
}

/* The length left, in strides. It is counted from the start, since the goal may be too far for
 * doubles to tell places apart. */
static double standing_of(const guided_search *search, const fh_stance_node *node)
{
    const fh_stance_graph *graph = search->graph;
    return fmax(fmin((node->left - graph->guide.items[0].left) / graph->model.stride, 1e8), -1e8);
}

/* `work` is what the node's last expansion examined. */
static void put_in_reserve(guided_search *search, uint32_t index, size_t work)
{
    const fh_stance_node *node = &search->graph->nodes.items[index];
    const double key = standing_of(search, node) + 0.25 * node->rounds + (double)work / 4000;
    const uint32_t alike = count_in(search, &search->likeness_entries, likeness_of(search, index));
    const uint32_t beside = count_in(search, &search->cell_entries, cell_of(search, node));
    note_memory(
        search,
        fh_queue_push(&search->reserves[0], key + 0.5 * log2(1 + alike), index, node->rounds) &&
            fh_queue_push(&search->reserves[1], key + 0.25 * beside, index, node->rounds));
}

static double key_in_beam(const guided_search *search, uint32_t index, uint32_t tag)
{
    const fh_stance_graph *graph = search->graph;
    const fh_stance_node *node = &graph->nodes.items[index];
    if (tag != ARRIVAL)
        return node->cost + search->haste * standing_of(search, node);
    return node->cost + graph->penalty_weight * node->arrival - search->haste * search->strides;
}

static void put_in_beam(guided_search *search, uint32_t index)
{
    const fh_stance_graph *graph = search->graph;
    const fh_stance_node *node = &graph->nodes.items[index];
    note_memory(search, fh_queue_push(&search->beam, key_in_beam(search, index, 0), index, 0));
    if (node->arrival >= 0)
        note_memory(search, fh_queue_push(&search->beam, key_in_beam(search, index, ARRIVAL), index,
                                          ARRIVAL));
    if (node->left < graph->nodes.items[search->nearest].left)
        search->nearest = index;
    if (node->left < search->record - graph->model.stride / BANDS_IN_A_STRIDE) {
        const double earned =
            EARNED_BY_A_SCALE * (search->record - node->left) / graph->model.scale;
        const size_t spent = graph->examined - search->examined_when_nearer;
        search->examined_when_nearer +=
            graph->met_walls && earned < (double)spent ? (size_t)earned : spent;
        search->record = node->left;
    }
}

static void expand(guided_search *search, uint32_t index, int level, size_t most)
{
    fh_stance_graph *graph = search->graph;
    const int rounds = graph->nodes.items[index].rounds;
    const size_t first_keep = index == FH_ROOT_NODE ? FIRST_KEEP_AT_START : FIRST_KEEP;
    const size_t first = graph->nodes.count, examined = graph->examined;
    level = level > rounds - 1 ? level : rounds - 1;
    const bool more =
        fh_stance_graph_expand(graph, index, level < FH_FINEST_LEVEL ? level : FH_FINEST_LEVEL,
                               first_keep << (rounds < 7 ? 2 * rounds : 14), most);
    for (size_t child = first; child < graph->nodes.count; child++)
        put_in_beam(search, (uint32_t)child);
    if (more)
        put_in_reserve(search, index, graph->examined - examined);
}

static bool is_current(const guided_search *search, fh_queue_entry entry)
{
    const fh_stance_node *node = &search->graph->nodes.items[entry.item];
    return !node->superseded && node->rounds == entry.tag;
}

static void draw_on_beam(guided_search *search, fh_queue_entry entry, size_t most)
{
    if (!is_current(search, entry))
        return;
    const double standing = standing_of(search, &search->graph->nodes.items[entry.item]);
    const int64_t band = (int64_t)floor(BANDS_IN_A_STRIDE * fmin(standing, 0.5));
    if (count_in(search, &search->band_uses, fh_map_key_of_cell(band, 0)) < search->width)
        expand(search, entry.item, search->first_level, most);
    else
        put_in_reserve(search, entry.item, 0);
}

/* False if it is empty. Both orders hold the same entries. */
static bool draw_on_reserve(guided_search *search, size_t most)
{
    fh_queue *reserve = &search->reserves[search->turn++ % 2];
    while (reserve->count > 0) {
        const fh_queue_entry entry = fh_queue_pop(reserve);
        if (!is_current(search, entry))
            continue;
        const uint32_t visits = count_in(search, &search->cell_visits,
                                         cell_of(search, &search->graph->nodes.items[entry.item]));
        int level = 0;
        for (uint32_t ratio = visits / FIRST_VISITS; ratio > 0 && entry.item != FH_ROOT_NODE;
             ratio /= 4)
            level++;
        expand(search, entry.item, level, most);
        return true;
    }
    return false;
}

/* On a long way the haste follows what the last stretch cost, so that hard terrain does not fill
 * every band. What is left of the beam behind that stretch goes to the reserve. */
static void adapt_haste(guided_search *search)
{
    const fh_stance_node *nodes = search->graph->nodes.items;
    const fh_stance_node *mark = &nodes[search->mark], *front = &nodes[search->nearest];
    const double gained = standing_of(search, mark) - standing_of(search, front);
    if (search->strides < LONG_WAY || gained < STRETCH)
        return;
    search->haste = fmax(search->least_haste, 1.15 * (front->cost - mark->cost) / gained);
    search->mark = search->nearest;
    fh_queue *beam = &search->beam;
    const size_t count = beam->count;
    beam->count = 0;
    for (size_t i = 0; i < count; i++) {
        const fh_queue_entry entry = beam->items[i];
        if (entry.tag == ARRIVAL || nodes[entry.item].left < mark->left)
            note_memory(search, fh_queue_push(beam, key_in_beam(search, entry.item, entry.tag),
                                              entry.item, entry.tag));
        else if (is_current(search, entry))
            put_in_reserve(search, entry.item, 0);
    }
}

/* Among walls, where going on could prove nothing, also if it is far from enough at this rate. */
static bool is_full(const guided_search *search)
{
    const fh_stance_graph *graph = search->graph;
    const double kept = (double)graph->nodes.count;
    const double gained = -standing_of(search, &graph->nodes.items[search->nearest]);
    return kept > FH_MOST_STANCES_KEPT ||
           (graph->met_walls && gained > 3 * LONG_WAY &&
            kept * search->strides > 1.5 * FH_MOST_STANCES_KEPT * gained);
}

static fh_search_result run(guided_search *search, size_t patience)
{
    fh_stance_graph *graph = search->graph;
    fh_reachable *reachable = graph->samples.reachable;

    expand(search, FH_ROOT_NODE, 0, FH_MOST_STANCES_EXAMINED);
    search->examined_when_nearer = graph->examined;
    for (size_t ticks = 0; fh_stance_graph_ok(graph); ticks++) {
        const size_t most = search->examined_when_nearer + patience;
        if (search->beam.count > 0) {
            const fh_queue_entry entry = fh_queue_pop(&search->beam);
            if (entry.tag == ARRIVAL)
                return (fh_search_result){FH_SEARCH_ARRIVED, entry.item};
            draw_on_beam(search, entry, most);
        } else if (graph->examined > most) {
            break;
        } else if (!draw_on_reserve(search, most)) {
            return (fh_search_result){FH_SEARCH_EXHAUSTED, search->nearest};
        }
        adapt_haste(search);
        if (is_full(search))
            return (fh_search_result){FH_SEARCH_FULL, search->nearest};
        if (ticks % 4096 == 0) {
            const double total = fmin(search->strides, 1e9),
                         left = search->record / graph->model.stride;
            fh_reachable_check(reachable,
                               fh_progress(reachable->context, "routing",
                                           (size_t)fmax(total - left, 0), (size_t)total));
        }
    }
    return (fh_search_result){FH_SEARCH_STALLED, search->nearest};
}

fh_search_result fh_search_along_guide(fh_stance_graph *graph, fh_beam beam, size_t patience)
{
    fh_stance_graph_restart(graph);
    if (!fh_stance_graph_ok(graph))
        return (fh_search_result){FH_SEARCH_STALLED, FH_ROOT_NODE};
    guided_search search = {
        .graph = graph, .first_level = beam == FH_BEAM_FINE, .record = graph->guide.items[0].left};

    /* A steady gait costs 5 or 6 for each stride. Expecting less fills every band, which finds the
     * best walks; expecting more goes on with the first good one, which a long way calls for. */
    search.strides = search.record / graph->model.stride;
    const double strides = 1 + search.strides;
    search.haste = search.least_haste =
        1 +
        graph->penalty_weight * (2 + 3.5 * fmin(strides / 40, 1) + 1.5 * fmin(strides / 250, 1));
    search.width = (uint32_t)fmin(fmax(85 / sqrt(strides), NARROWEST_BEAM), WIDEST_BEAM);
    search.width *= beam == FH_BEAM_WIDE ? WIDENING : 1;
    const fh_search_result result = run(&search, patience);
    fh_free(search.beam.items);
    fh_free(search.reserves[0].items);
    fh_free(search.reserves[1].items);
    fh_free(search.band_uses.slots);
    fh_free(search.cell_entries.slots);
    fh_free(search.cell_visits.slots);
    fh_free(search.likeness_entries.slots);
    return result;
}

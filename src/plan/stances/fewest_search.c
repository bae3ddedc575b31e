/* A* over all stances, with the bound of hops.h. Of stances that tie it takes the one nearest the
 * goal, since in dense terrain very many do. The penalties of a whole walk are scaled to less than
 * one step, so they only break the ties that remain. */
#include "plan/stances/search.h"
#include "plan/stances/stances.h"

static const uint32_t ARRIVAL = 1;

static void enqueue(const fh_stance_graph *graph, fh_queue *queue, uint32_t index)
{
    const fh_stance_node *node = &graph->nodes.items[index];
    const bool arrives = node->arrival >= 0;
    const double steps = floor(node->cost);
    const double left = arrives ? 0 : fmax(fh_stance_graph_steps_left(graph, node->feet), 1);
    const double penalty =
        node->cost - steps + (arrives ? graph->penalty_weight * node->arrival : 0);
    const double key = steps + left + (left + penalty) / (double)graph->steps_to_beat;
    fh_reachable_allocated(graph->samples.reachable,
                           fh_queue_push(queue, key, index, arrives ? ARRIVAL : 0));
}

static fh_search_result run(fh_stance_graph *graph, fh_queue *queue, size_t patience)
{
    fh_reachable *reachable = graph->samples.reachable;
    fh_reachable_allocated(reachable, fh_queue_push(queue, 0, FH_ROOT_NODE, 0));
    for (size_t ticks = 0; fh_stance_graph_ok(graph) && graph->examined <= patience; ticks++) {
        if (queue->count == 0)
            return (fh_search_result){FH_SEARCH_EXHAUSTED, FH_ROOT_NODE};
        const fh_queue_entry entry = fh_queue_pop(queue);
        if (entry.tag == ARRIVAL)
            return (fh_search_result){FH_SEARCH_ARRIVED, entry.item};
        if (graph->nodes.items[entry.item].superseded)
            continue;
        const size_t first = graph->nodes.count;
        if (fh_stance_graph_expand(graph, entry.item, FH_ALL_SITES_LEVEL, FH_MOST_STANCES_KEPT,
                                   patience) ||
            graph->nodes.count > FH_MOST_STANCES_KEPT)
            break;
        for (size_t child = first; child < graph->nodes.count; child++)
            enqueue(graph, queue, (uint32_t)child);
        if (ticks % 1024 == 0)
            fh_reachable_check(reachable, fh_progress(reachable->context, "shortening",
                                                      (size_t)entry.key, graph->steps_to_beat));
    }
    return (fh_search_result){FH_SEARCH_STALLED, FH_ROOT_NODE};
}

fh_search_result fh_search_fewest(fh_stance_graph *graph, size_t steps_to_beat, size_t patience)
{
    if (!fh_hops_count(&graph->hops, &graph->samples, graph->local_ends[0], graph->local_ends[1],
                       steps_to_beat))
        return (fh_search_result){FH_SEARCH_STALLED, FH_ROOT_NODE};
    graph->steps_to_beat = steps_to_beat;
    graph->penalty_weight = 1 / (FH_MOST_PENALTY * (double)(steps_to_beat + 1));
    fh_stance_graph_restart(graph);
    fh_queue queue = {0};
    const fh_search_result result = run(graph, &queue, patience);
    fh_free(queue.items);
    return result;
}

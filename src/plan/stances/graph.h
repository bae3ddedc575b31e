/* The part of the graph of stances that a search has found. Two stances are joined if they share
 * two feet and support a common place. Nodes form a tree: each holds the cheapest way found to its
 * stance when it was made, and a cheaper way makes a new node. */
#ifndef FH_PLAN_STANCES_GRAPH_H
#define FH_PLAN_STANCES_GRAPH_H

#include "plan/stances/guide.h"
#include "plan/stances/hops.h"
#include "plan/stances/queue.h"

/* Node 0 is no stance. Its neighbours are those that support the start. */
enum { FH_ROOT_NODE = 0 };

typedef struct fh_stance_node {
    uint32_t feet[FH_LEGS]; /* among the samples; FH_NONE for the lifted leg */
    uint32_t parent, segment;
    double cost;     /* 1 for each step up to and with this one, and the penalties */
    double place[2]; /* about where the body enters the stance */
    double left;     /* the length of the way from here, by the guide */
    float arrival;   /* the penalty for ending here, or -1 if it does not support the goal */
    uint16_t rounds; /* how often it has been expanded */
    bool superseded;
    bool is_cramped; /* entered with little room, where footholds are plentiful */
    bool is_tight;   /* entered with next to none, wherever that is */
} fh_stance_node;

typedef struct fh_stance_graph {
    fh_robot_model model;
    fh_samples samples;
    fh_guide guide;
    const fh_vector *ends[2];
    double local_ends[2][2];

    /* The penalties of a step, for want of room and for distance, are at most
     * FH_MOST_PENALTY times this. */
    double penalty_weight;
    bool allows_irrational; /* meetings */

    /* If this is set, a stance is left out unless a walk through it might have fewer steps. */
    size_t steps_to_beat;
    fh_hops hops;

    FH_ARRAY(fh_stance_node) nodes;
    fh_index_map node_of_stance;
    size_t examined;
    bool met_irrational, met_walls, left_out_footholds;

    fh_foot_list feet[FH_LEGS];
    FH_ARRAY(struct fh_stance_offer) offers;
    fh_queue shortlists[FH_LEGS + 1]; /* by lifted leg, and for stances that support the goal */
} fh_stance_graph;

#define FH_MOST_PENALTY 32.0

/* The guide is still to be made. Failures stick in `reachable`. */
void fh_stance_graph_init(fh_stance_graph *graph, fh_reachable *reachable, const fh_robot *robot,
                          const fh_vector *start, const fh_vector *goal);
void fh_stance_graph_clear(fh_stance_graph *graph);

/* Forgets all nodes but the root. */
void fh_stance_graph_restart(fh_stance_graph *graph);

static inline bool fh_stance_graph_ok(const fh_stance_graph *graph)
{
    return graph->samples.reachable->status == FH_OK;
}

/* It lasts until the next expansion. */
fh_tripod fh_stance_graph_tripod(const fh_stance_graph *graph, const uint32_t feet[FH_LEGS]);

/* A lower bound on the steps after one on a stance, once the hops are counted. */
double fh_stance_graph_steps_left(const fh_stance_graph *graph, const uint32_t feet[FH_LEGS]);

/* Appends nodes for the neighbours of one, among the samples up to `level`: the `keep` most
 * promising new ones for each leg that they lift, and as many that support the goal. It stops early
 * once `examined` passes `most`. Returns whether a later call, with a finer level or more to keep,
 * could add others. */
bool fh_stance_graph_expand(fh_stance_graph *graph, uint32_t node, int level, size_t keep,
                            size_t most);

#endif

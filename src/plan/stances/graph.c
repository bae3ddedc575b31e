/* Expansion of a node. Each neighbour is *offered*: it is scored in doubles, and kept on a
 * shortlist if it is among the best. Only those that stay on it are decided exactly, if the filter
 * left them open. */
#include "plan/stances/graph.h"

#include "plan/stances/exact_meeting.h"
#include "plan/stances/room.h"
#include "plan/stances/stances.h"

#include <string.h>

/* In strides: what a step gains at a steady gait, and the most that one of the first few offered
 * may lose. In scales: how far off the guide counts as on it. */
static const double USUAL_GAIN = 0.45, MOST_LOSS = 0.15, GUIDE_SLACK = 0.7;

/* In comfortable rooms: with less, a step is *tight*. For the spider this is an 80th of its reach.
 */
static const double TIGHT_ROOM = 0.2;

/* Footholds in a leg's reach are scarce up to the first, and plentiful from twice as many. */
enum { SCARCE_FOOTHOLDS = 20, FEW_TO_KEEP = 8 };

/* Penalties, in steps. A little room costs few steps and is worth many; more of it is dear where
 * footholds are scarce. */
static const double FOR_A_STRIDE_WALKED = 2, FOR_A_FOOT_ON_A_WALL = 0.5, FOR_A_TIE = 0.25;
static const double FOR_A_TIGHT_STEP = 6, FOR_NO_ROOM_IF_SCARCE = 0.3, FOR_NO_ROOM_IF_PLENTIFUL = 4;

/* What a good step is charged. A known stance is not looked at again to gain less. */
static const double USUAL_PENALTY = 1.5;

/* The most triples that are tried at a start among walls, where no level is complete anyway. */
static const double MOST_TRIPLES_AMONG_WALLS = 4e6;

typedef struct fh_stance_offer {
    fh_stance_node node;
    bool is_sure;
} offer;

typedef struct {
    fh_stance_graph *graph;
    uint32_t parent_index;
    fh_stance_node parent;
    fh_tripod tripod;     /* the parent's, unless that is the root */
    fh_supported_set set; /* likewise */
    size_t keep;
    double steps; /* up to and with the neighbour, in the search for the fewest */
    double for_no_room;
    bool left_out;
} expansion;

void fh_stance_graph_init(fh_stance_graph *graph, fh_reachable *reachable, const fh_robot *robot,
                          const fh_vector *start, const fh_vector *goal)
{
    *graph = (fh_stance_graph){.ends = {start, goal}, .penalty_weight = 1};
    fh_robot_model_init(&graph->model, robot, &reachable->canonical->sites, start);
    fh_samples_init(&graph->samples, &graph->model, reachable);
    for (int end = 0; end < 2; end++)
        fh_local_from_vector(graph->local_ends[end], &graph->model, graph->ends[end]);
}

void fh_stance_graph_clear(fh_stance_graph *graph)
{
    for (int leg = 0; leg < FH_LEGS; leg++) {
        fh_free(graph->feet[leg].items);
        fh_free(graph->shortlists[leg].items);
    }
    fh_free(graph->shortlists[FH_LEGS].items);
    fh_free(graph->offers.items);
    fh_free(graph->nodes.items);
    fh_free(graph->node_of_stance.slots);
    fh_free(graph->guide.items);
    fh_free(graph->hops.items);
    fh_samples_clear(&graph->samples);
    fh_robot_model_clear(&graph->model);
}

void fh_stance_graph_restart(fh_stance_graph *graph)
{
    fh_free(graph->node_of_stance.slots);
    graph->node_of_stance = (fh_index_map){0};
    graph->nodes.count = graph->examined = 0;
    if (!fh_stance_graph_ok(graph))
        return;
    const fh_stance_node root = {.parent = FH_NONE,
                                 .place = {graph->local_ends[0][0], graph->local_ends[0][1]},
                                 .left = graph->guide.items[0].left,
                                 .arrival = -1};
    fh_reachable_allocated(graph->samples.reachable, FH_PUSH(graph->nodes, root));
}

fh_tripod fh_stance_graph_tripod(const fh_stance_graph *graph, const uint32_t feet[FH_LEGS])
{
    fh_tripod tripod = {.lifted = 0};
    for (int leg = 0; leg < FH_LEGS; leg++)
        if (feet[leg] == FH_NONE)
            tripod.lifted = leg;
        else
            tripod.feet[leg] = &graph->samples.feet.items[feet[leg]];
    return tripod;
}

/* How much farther a place is than a leg on that foot allows, less an allowance for errors. */
static double excess(const fh_stance_graph *graph, int leg, uint32_t foot, const double place[2])
{
    const fh_robot_model *model = &graph->model;
    const double *xy = graph->samples.feet.items[foot].xy;
    const double body[2] = {xy[0] - model->hip[leg][0], xy[1] - model->hip[leg][1]};
    return fh_local_distance(body, place) * (1 - 0x1p-40) - model->reach[leg] -
           fh_local_allowance(&graph->model, xy);
}

double fh_stance_graph_steps_left(const fh_stance_graph *graph, const uint32_t feet[FH_LEGS])
{
    double sum = 0;
    for (int leg = 0; leg < FH_LEGS; leg++)
        if (feet[leg] != FH_NONE)
            sum += fh_hops_of(&graph->hops, &graph->model, leg, feet[leg]);
    return sum;
}

/* Legs of one kind can trade places, so their feet are sorted. */
static fh_map_key key_of(const fh_robot_model *model, const uint32_t feet[FH_LEGS])
{
    fh_map_key key = {{feet[0], feet[1], feet[2], feet[3]}};
    for (int i = 1; i < FH_LEGS; i++)
        for (int j = model->kind[i]; j < i; j++)
            if (model->kind[j] == model->kind[i] && key.words[j] > key.words[i]) {
                const uint32_t swapped = key.words[j];
                key.words[j] = key.words[i];
                key.words[i] = swapped;
            }
    return key;
}

/* Whether a way of that cost would be worth a new node. One that was expanded is only replaced in
 * the search for the fewest steps, and for fewer steps. */
static bool improves(const fh_stance_graph *graph, uint32_t known, double cost)
{
    if (known == FH_NONE)
        return true;
    const fh_stance_node *node = &graph->nodes.items[known];
    if (graph->steps_to_beat && (int64_t)cost < (int64_t)node->cost)
        return true;
    return node->rounds == 0 && cost < node->cost - 0.2 * graph->penalty_weight;
}

static bool is_wanted(const fh_stance_graph *graph, const uint32_t feet[FH_LEGS], double cost)
{
    return improves(graph, fh_index_map_get(&graph->node_of_stance, key_of(&graph->model, feet)),
                    cost);
}

static double room_penalty(const expansion *work, double room)
{
    const double share = fmax(room, 0) / work->graph->model.comfort;
    if (share >= 1)
        return 0;
    return work->for_no_room * (1 - 0.7 * share) + (share < TIGHT_ROOM ? FOR_A_TIGHT_STEP : 0);
}

static double length_penalty(const fh_robot_model *model, const double a[2], const double b[2])
{
    return FOR_A_STRIDE_WALKED * fmin(fh_local_distance(a, b) / model->stride, 2);
}

/* Sets `arrival`. */
static void examine_goal(const expansion *work, fh_stance_node *node, const fh_tripod *tripod)
{
    const fh_stance_graph *graph = work->graph;
    fh_supported_set set;
    fh_supported_set_init(&set, &graph->model, tripod);
    const double room = fh_room_at(&set, graph->local_ends[1]);
    const fh_likelihood verdict = fh_room_verdict(&set, room);
    if (verdict == FH_SURELY ||
        (verdict == FH_PERHAPS && fh_tripod_supports(&graph->model, tripod, graph->ends[1])))
        node->arrival = (float)room_penalty(work, room);
}

/* Sets `left`, and `arrival` if the goal is near. */
static void estimate_way(const expansion *work, fh_stance_node *node, const fh_tripod *tripod)
{
    const fh_stance_graph *graph = work->graph;
    const fh_robot_model *model = &graph->model;
    double mean[2];
    fh_tripod_mean_body(mean, model, tripod);
    node->left =
        fh_guide_length_left(&graph->guide, node->segment, mean, GUIDE_SLACK * model->scale);
    if (fh_local_distance(mean, graph->local_ends[1]) < 1.01 * model->extent)
        examine_goal(work, node, tripod);
}

/* How much room the triangle alone would give at its best place. */
static double room_in_triangle(const fh_robot_model *model, const fh_tripod *tripod)
{
    const double *a = fh_tripod_foot(tripod, 0)->xy, *b = fh_tripod_foot(tripod, 1)->xy,
                 *c = fh_tripod_foot(tripod, 2)->xy;
    const double area = fabs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
    const double round =
        fh_local_distance(a, b) + fh_local_distance(b, c) + fh_local_distance(c, a);
    return (area > 0 ? area / round : 0) - model->margin;
}

static double score_of(const fh_stance_graph *graph, const fh_stance_node *node)
{
    if (node->arrival >= 0)
        return node->cost + graph->penalty_weight * node->arrival;
    const double strides = node->left / graph->model.stride;
    return node->cost + 1 +
           strides * (1 / USUAL_GAIN + graph->penalty_weight * FOR_A_STRIDE_WALKED);
}

/* Sets `place`, and adds the penalties to `cost`. */
static fh_likelihood enter(const expansion *work, fh_stance_node *node, const fh_tripod *tripod)
{
    const fh_stance_graph *graph = work->graph;
    const fh_robot_model *model = &graph->model;
    fh_handover handover = {.place = {node->place[0], node->place[1]}};
    fh_likelihood verdict = FH_PERHAPS;
    double penalty = 0;
    if (work->parent_index == FH_ROOT_NODE) {
        fh_supported_set set;
        fh_supported_set_init(&set, model, tripod);
        handover.room = fh_room_at(&set, handover.place);
        verdict = fh_room_verdict(&set, handover.room);
        for (int i = 0; i < 3; i++)
            penalty += fh_tripod_foot(tripod, i)->on_wall ? FOR_A_FOOT_ON_A_WALL : 0;
    } else {
        verdict = fh_handover_find(&handover, model, &work->set, &work->tripod, tripod);
        penalty = tripod->feet[work->tripod.lifted]->on_wall ? FOR_A_FOOT_ON_A_WALL : 0;
    }
    if (verdict == FH_SURELY_NOT)
        return verdict;
    penalty +=
        room_penalty(work, handover.room) + length_penalty(model, node->place, handover.place);
    penalty += verdict == FH_PERHAPS ? FOR_A_TIE : 0;
    node->cost += graph->penalty_weight * penalty;
    node->is_cramped =
        handover.room < 0.7 * model->comfort && work->for_no_room > FOR_NO_ROOM_IF_PLENTIFUL / 2;
    node->is_tight = handover.room < TIGHT_ROOM * model->comfort;
    memcpy(node->place, handover.place, sizeof node->place);
    if (node->arrival >= 0)
        node->arrival += (float)length_penalty(model, node->place, graph->local_ends[1]);
    return verdict;
}

/* A shortlist has the worst score first. */
static bool is_beaten(const expansion *work, const fh_queue *shortlist, double score)
{
    return shortlist->count >= work->keep && score >= -shortlist->items[0].key;
}

/* Whether a walk with these feet, and at least `more` steps besides theirs, is too long to matter.
 */
static bool is_too_long(const expansion *work, const uint32_t feet[FH_LEGS], double more)
{
    const fh_stance_graph *graph = work->graph;
    return graph->steps_to_beat && work->steps + fh_stance_graph_steps_left(graph, feet) + more >=
                                       (double)graph->steps_to_beat;
}

static void make_offer(expansion *work, const uint32_t feet[FH_LEGS])
{
    fh_stance_graph *graph = work->graph;
    graph->examined++;
    /* When most neighbours are kept, most are known already; otherwise most are not joined. */
    if (work->keep > FEW_TO_KEEP &&
        !is_wanted(graph, feet, work->parent.cost + 1 + USUAL_PENALTY * graph->penalty_weight))
        return;
    offer made = {.node = {.feet = {feet[0], feet[1], feet[2], feet[3]},
                           .parent = work->parent_index,
                           .segment = work->parent.segment,
                           .cost = work->parent.cost + 1,
                           .place = {work->parent.place[0], work->parent.place[1]},
                           .arrival = -1}};
    fh_stance_node *node = &made.node;
    const fh_tripod tripod = fh_stance_graph_tripod(graph, feet);
    estimate_way(work, node, &tripod);
    if (node->arrival < 0 && work->steps + 1 == (double)graph->steps_to_beat)
        return;
    if (work->keep <= FEW_TO_KEEP && node->arrival < 0 &&
        node->left > work->parent.left + MOST_LOSS * graph->model.stride) {
        work->left_out = true;
        return;
    }
    fh_queue *shortlist = &graph->shortlists[node->arrival >= 0 ? FH_LEGS : tripod.lifted];
    const double most_room = room_in_triangle(&graph->model, &tripod);
    const double least_penalty = graph->penalty_weight * room_penalty(work, most_room);
    if (is_beaten(work, shortlist, score_of(graph, node) + least_penalty)) {
        work->left_out = true;
        return;
    }
    const fh_likelihood verdict = enter(work, node, &tripod);
    if (verdict == FH_SURELY_NOT || !is_wanted(graph, feet, node->cost))
        return;
    made.is_sure = verdict == FH_SURELY;
    const double score = score_of(graph, node);
    uint32_t slot = (uint32_t)graph->offers.count;
    if (shortlist->count >= work->keep) {
        work->left_out = true;
        if (is_beaten(work, shortlist, score))
            return;
        slot = fh_queue_pop(shortlist).item;
        graph->offers.items[slot] = made;
    } else if (!fh_reachable_allocated(graph->samples.reachable, FH_PUSH(graph->offers, made))) {
        return;
    }
    fh_reachable_allocated(graph->samples.reachable, fh_queue_push(shortlist, -score, slot, 0));
}

static bool is_joined(const expansion *work, const fh_stance_node *node)
{
    enum { COST_IN_OFFERS = 200 };
    fh_stance_graph *graph = work->graph;
    const fh_tripod tripod = fh_stance_graph_tripod(graph, node->feet);
    graph->examined += COST_IN_OFFERS;
    if (work->parent_index == FH_ROOT_NODE)
        return fh_tripod_supports(&graph->model, &tripod, graph->ends[0]);
    const fh_meeting meeting = fh_tripods_meet(&graph->model, &work->tripod, &tripod, NULL);
    if (meeting != FH_MEET_IRRATIONALLY)
        return meeting == FH_MEET_RATIONALLY;
    graph->met_irrational = true;
    return graph->allows_irrational;
}

static void accept_offers(const expansion *work)
{
    fh_stance_graph *graph = work->graph;
    for (size_t i = 0; i < graph->offers.count && fh_stance_graph_ok(graph); i++) {
        fh_stance_node *node = &graph->offers.items[i].node;
        const fh_map_key key = key_of(&graph->model, node->feet);
        const uint32_t known = fh_index_map_get(&graph->node_of_stance, key);
        if (!improves(graph, known, node->cost) ||
            !(graph->offers.items[i].is_sure || is_joined(work, node)))
            continue;
        if (known != FH_NONE)
            graph->nodes.items[known].superseded = true;
        node->segment = fh_guide_locate(&graph->guide, node->segment, node->place);
        fh_reachable_allocated(
            graph->samples.reachable,
            FH_PUSH(graph->nodes, *node) &&
                fh_index_map_set(&graph->node_of_stance, key, (uint32_t)graph->nodes.count - 1));
    }
}

/* Gathers the feet that a leg reaches from somewhere in a box, and perhaps more. */
static fh_coverage gather_for(expansion *work, int leg, fh_box box, int level)
{
    fh_stance_graph *graph = work->graph;
    const double radius = graph->model.reach[leg] + fh_local_allowance(&graph->model, box.low);
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] += graph->model.hip[leg][axis];
        box.high[axis] += graph->model.hip[leg][axis];
    }
    const fh_coverage coverage =
        fh_samples_gather(&graph->samples, &box, radius, level, &graph->feet[leg]);

    /* Where footholds are scarce, room costs many steps, so less is paid for it. */
    const double count = (double)graph->feet[leg].count;
    const double plenty =
        coverage == FH_SOME_OF_WALLS ? 1 : fmin(fmax(count / SCARCE_FOOTHOLDS - 1, 0), 1);
    work->for_no_room =
        FOR_NO_ROOM_IF_SCARCE + plenty * (FOR_NO_ROOM_IF_PLENTIFUL - FOR_NO_ROOM_IF_SCARCE);
    return coverage;
}

/* About the set, by its triangle and its disks. */
static fh_box box_about(const expansion *work)
{
    const fh_robot_model *model = &work->graph->model;
    fh_box box;
    for (int axis = 0; axis < 2; axis++) {
        double low = INFINITY, high = -INFINITY, disks_low = -INFINITY, disks_high = INFINITY;
        for (int i = 0; i < 3; i++) {
            const int leg = fh_tripod_leg(&work->tripod, i);
            const double foot = work->tripod.feet[leg]->xy[axis];
            low = fmin(low, foot + model->margin);
            high = fmax(high, foot - model->margin);
            disks_low = fmax(disks_low, foot - model->hip[leg][axis] - model->reach[leg]);
            disks_high = fmin(disks_high, foot - model->hip[leg][axis] + model->reach[leg]);
        }
        box.low[axis] = fmax(low, disks_low);
        box.high[axis] = fmax(fmin(high, disks_high), box.low[axis]);
    }
    return box;
}

static fh_coverage offer_neighbours(expansion *work, int level)
{
    fh_stance_graph *graph = work->graph;
    const fh_robot_model *model = &graph->model;
    work->tripod = fh_stance_graph_tripod(graph, work->parent.feet);
    const int landing = work->tripod.lifted;
    const fh_coverage coverage = gather_for(work, landing, box_about(work), level);
    work->tripod = fh_stance_graph_tripod(graph, work->parent.feet);
    fh_supported_set_init(&work->set, model, &work->tripod);
    graph->examined += graph->steps_to_beat ? graph->feet[landing].count / 8 : 0;
    for (size_t i = 0; i < graph->feet[landing].count; i++) {
        const uint32_t foot = graph->feet[landing].items[i];
        bool disks_meet = true;
        for (int j = 0; j < 3 && disks_meet; j++) {
            const double centre[2] = {work->set.origin[0] + work->set.centres[j][0],
                                      work->set.origin[1] + work->set.centres[j][1]};
            disks_meet = excess(graph, landing, foot, centre) <= work->set.radii[j];
        }
        for (int j = 0; j < 3 && disks_meet; j++) {
            const int lifting = fh_tripod_leg(&work->tripod, j);
            uint32_t feet[FH_LEGS];
            memcpy(feet, work->parent.feet, sizeof feet);
            feet[landing] = foot;
            feet[lifting] = FH_NONE;
            if (!is_too_long(work, feet, 0) &&
                !(model->has_margin && fh_surely_across(&work->set, &work->tripod, lifting,
                                                        graph->samples.feet.items[foot].xy)))
                make_offer(work, feet);
        }
    }
    return coverage;
}

/* The cross product of two feet as seen from the start. */
static double turn_about_start(const fh_stance_graph *graph, uint32_t first, uint32_t second)
{
    const double *a = graph->samples.feet.items[first].xy,
                 *b = graph->samples.feet.items[second].xy;
    const double *start = graph->local_ends[0];
    return (a[0] - start[0]) * (b[1] - start[1]) - (a[1] - start[1]) * (b[0] - start[0]);
}

/* Offers the stances with two given feet whose triangle may hold the start. */
static void offer_thirds(expansion *work, const int legs[3], uint32_t feet[FH_LEGS])
{
    fh_stance_graph *graph = work->graph;
    const fh_robot_model *model = &graph->model;
    const uint32_t a = feet[legs[0]], b = feet[legs[1]];
    const double allowance =
        model->extent * fh_local_allowance(&graph->model, graph->local_ends[0]);
    const double first = turn_about_start(graph, a, b);
    const fh_foot_list *thirds = &graph->feet[legs[2]];
    graph->examined += 1 + thirds->count / 16;
    for (size_t i = 0; i < thirds->count; i++) {
        const uint32_t c = thirds->items[i];
        if (model->kind[legs[2]] == model->kind[legs[1]] && c < b)
            continue;
        const double second = turn_about_start(graph, b, c), third = turn_about_start(graph, c, a);
        if ((first > allowance || second > allowance || third > allowance) &&
            (first < -allowance || second < -allowance || third < -allowance))
            continue;
        feet[legs[2]] = c;
        if (!is_too_long(work, feet, 0))
            make_offer(work, feet);
    }
}

/* Of the feet that were gathered for a leg. */
static uint32_t fewest_hops(const fh_stance_graph *graph, int leg)
{
    uint32_t fewest = FH_NONE;
    for (size_t i = 0; i < graph->feet[leg].count; i++) {
        const uint32_t hops =
            fh_hops_of(&graph->hops, &graph->model, leg, graph->feet[leg].items[i]);
        fewest = hops < fewest ? hops : fewest;
    }
    return fewest;
}

static void offer_with_lifted(expansion *work, int lifted, size_t most)
{
    fh_stance_graph *graph = work->graph;
    const int *kind = graph->model.kind;
    const int legs[3] = {lifted <= 0, 1 + (lifted <= 1), 2 + (lifted <= 2)};
    const fh_foot_list *firsts = &graph->feet[legs[0]], *seconds = &graph->feet[legs[1]];
    uint32_t feet[FH_LEGS] = {FH_NONE, FH_NONE, FH_NONE, FH_NONE};
    const double third_hops = fewest_hops(graph, legs[2]);
    for (size_t i = 0; i < firsts->count; i++)
        for (size_t j = 0; j < seconds->count; j++) {
            if (graph->examined > most || graph->offers.count > FH_MOST_STANCES_KEPT) {
                work->left_out = true;
                return;
            }
            feet[legs[0]] = firsts->items[i];
            feet[legs[1]] = seconds->items[j];
            feet[legs[2]] = FH_NONE;
            if ((kind[legs[1]] != kind[legs[0]] || feet[legs[1]] >= feet[legs[0]]) &&
                !is_too_long(work, feet, third_hops))
                offer_thirds(work, legs, feet);
        }
}

static fh_coverage offer_first_stances(expansion *work, int level, size_t most)
{
    fh_stance_graph *graph = work->graph;
    const double *start = graph->local_ends[0];
    fh_coverage coverage = FH_ALL_FOOTHOLDS;
    double triples = 1;
    for (int leg = 0; leg < FH_LEGS; leg++) {
        const fh_coverage here =
            gather_for(work, leg, (fh_box){{start[0], start[1]}, {start[0], start[1]}}, level);
        coverage = here > coverage ? here : coverage;
        triples *= leg ? (double)graph->feet[leg].count : FH_LEGS;
    }
    if (coverage == FH_SOME_OF_WALLS && level > 0 && triples > MOST_TRIPLES_AMONG_WALLS)
        return coverage;
    for (int lifted = 0; lifted < FH_LEGS; lifted++)
        if (graph->model.kind[lifted] == lifted)
            offer_with_lifted(work, lifted, most);
    return coverage;
}

bool fh_stance_graph_expand(fh_stance_graph *graph, uint32_t node, int level, size_t keep,
                            size_t most)
{
    expansion work = {
        .graph = graph, .parent_index = node, .parent = graph->nodes.items[node], .keep = keep};
    work.steps = floor(work.parent.cost) + 1;
    graph->nodes.items[node].rounds++;
    graph->examined += 16;
    graph->offers.count = 0;
    for (int i = 0; i <= FH_LEGS; i++)
        graph->shortlists[i].count = 0;
    const fh_coverage coverage = node == FH_ROOT_NODE ? offer_first_stances(&work, level, most)
                                                      : offer_neighbours(&work, level);
    accept_offers(&work);
    graph->met_walls = graph->met_walls || coverage == FH_SOME_OF_WALLS;
    graph->left_out_footholds = graph->left_out_footholds || coverage != FH_ALL_FOOTHOLDS;
    return work.left_out || (coverage != FH_ALL_FOOTHOLDS && level < FH_FINEST_LEVEL);
}

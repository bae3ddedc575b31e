/* For a margin near the widest that the legs allow. Feet must then stand so precisely that no
 * lattice has them, and steps are as short as the margin leaves room. So each foot is made to
 * measure, on its leg's circle, and the search takes its lengths from the room that it finds.
 *
 * It is a beam with one layer for each step. It draws its feet at random about a few good guesses,
 * takes only meetings that the filter is sure of, and proves nothing. */
#include "base/hash.h"
#include "plan/stances/room.h"
#include "plan/stances/search.h"
#include "plan/stances/stances.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHARE = 2, /* of a layer, for each pair of a leg that lands and one that lifts */
    WIDTH = SHARE * FH_LEGS * (FH_LEGS - 1),
    TRIES = 24, /* to place one foot */
    FIRST_STANCES = 12,
    FIRST_TRIES = 3000, /* to improve one of those */
    MOST_REFUSALS = 64, /* of feet that are off the terrain, in one layer */
    IDLE_STEPS = 100    /* in which the robot must get nearer */
};

/* In rooms: how far ahead the body may be for which a foot is placed, and the distance that e times
 * the room is worth. */
static const double FARTHEST_AHEAD = 10, WORTH_OF_ROOM = 0.3;

/* How much the feet count in where the robot is, so that those behind are drawn along. */
static const double WEIGHT_OF_FEET = 0.25;

static const double HALF_TURN = 3.14159265358979323846;

typedef struct {
    uint32_t node;
    double room;            /* where the body enters the stance */
    double last_landing[2]; /* where the lifted leg stood, or will do as a guess */
} member;

typedef struct {
    const member *from;
    int lifting;
    double foot[2], score;
} proposal;

typedef struct {
    fh_stance_graph *graph;
    member layers[2][WIDTH];
    size_t counts[2];
    FH_ARRAY(proposal) proposals;
    size_t corner; /* of the guide, which the robot makes for */
    double room;   /* the most in the present layer */
    uint64_t draws;
} creeping_search;

/* Between 0 and 1. */
static double draw(creeping_search *search)
{
    return (double)(fh_hash_mix(fh_hash_add(1, ++search->draws)) >> 11) * 0x1p-53;
}

/* Of either sign, and of any size from about `least` up to 1. */
static double draw_turn(creeping_search *search, double least)
{
    return (2 * draw(search) - 1) * pow(fmin(least, 1), draw(search));
}

/* Puts a foot `spare` inside the circle that a leg reaches from a body, towards `guess` as seen
 * from the hip, but turned a little. */
static void put_on_circle(double foot[2], const fh_robot_model *model, int leg,
                          const double body[2], const double guess[2], double turn, double spare)
{
    const double hip[2] = {body[0] + model->hip[leg][0], body[1] + model->hip[leg][1]};
    const double x = guess[0] - hip[0], y = guess[1] - hip[1];
    const double towards[2] = {x - turn * y, y + turn * x};
    const double length = fh_local_distance(towards, (double[2]){0});
    for (int axis = 0; axis < 2; axis++)
        foot[axis] =
            hip[axis] + (length > 0 ? (model->reach[leg] - spare) / length : 0) * towards[axis];
}

/* A place in the middle of the directions that two feet leave to a third (query/cover.h). */
static void guess_third(double guess[2], const fh_robot_model *model, const double body[2],
                        const double a[2], const double b[2])
{
    const double from[2] = {a[0] - body[0], a[1] - body[1]},
                 to[2] = {b[0] - body[0], b[1] - body[1]};
    const double between =
        atan2(from[0] * to[1] - from[1] * to[0], from[0] * to[0] + from[1] * to[1]);
    const double wider = acos(fmin(model->margin / fh_local_distance(b, body), 1)) -
                         acos(fmin(model->margin / fh_local_distance(a, body), 1));
    const double angle =
        atan2(from[1], from[0]) + HALF_TURN + (between + (between > 0 ? wider : -wider)) / 2;
    guess[0] = body[0] + model->extent * cos(angle);
    guess[1] = body[1] + model->extent * sin(angle);
}

static double room_on(const fh_robot_model *model, const fh_tripod *tripod, const double place[2])
{
    fh_supported_set set;
    fh_supported_set_init(&set, model, tripod);
    const double room = fh_room_at(&set, place);
    return fh_room_verdict(&set, room) == FH_SURELY ? room : 0;
}

/* False if memory runs out. */
static bool add_member(creeping_search *search, fh_stance_node node, member made)
{
    fh_stance_graph *graph = search->graph;
    const fh_tripod tripod = fh_stance_graph_tripod(graph, node.feet);
    node.arrival = room_on(&graph->model, &tripod, graph->local_ends[1]) > made.room / 4 ? 0 : -1;
    made.node = (uint32_t)graph->nodes.count;
    if (!fh_reachable_allocated(graph->samples.reachable, FH_PUSH(graph->nodes, node)))
        return false;
    search->layers[1][search->counts[1]++] = made;
    return true;
}

/* Moves the feet of a stance at the start to where they give it the most room. */
static void add_first_member(creeping_search *search, fh_stance_node node)
{
    fh_stance_graph *graph = search->graph;
    const fh_robot_model *model = &graph->model;
    const double *start = graph->local_ends[0];
    fh_tripod tripod = fh_stance_graph_tripod(graph, node.feet);
    fh_foot feet[FH_LEGS], before[FH_LEGS];
    memset(feet, 0, sizeof feet);
    double room = room_on(model, &tripod, start);
    for (int i = 0; i < 3; i++) {
        const int leg = fh_tripod_leg(&tripod, i);
        feet[leg] = *tripod.feet[leg];
        tripod.feet[leg] = &feet[leg];
    }
    for (int turn = 0; turn < FIRST_TRIES; turn++) {
        const double size = fabs(draw_turn(search, 1e-7));
        const double spare = (room + size * model->scale * draw(search)) / FH_LEG_WEIGHT;
        memcpy(before, feet, sizeof feet);
        for (int leg = 0; leg < FH_LEGS; leg++)
            put_on_circle(feet[leg].xy, model, leg, start, before[leg].xy,
                          4 * size * (2 * draw(search) - 1), spare);
        const double now = room_on(model, &tripod, start);
        if (now > room)
            room = now;
        else
            memcpy(feet, before, sizeof feet);
    }
    for (int i = 0; i < 3 && room > 0; i++) {
        const int leg = fh_tripod_leg(&tripod, i);
        const uint32_t foot = fh_samples_make(&graph->samples, feet[leg].xy, room / 16);
        node.feet[leg] = foot == FH_NONE ? node.feet[leg] : foot;
    }
    tripod = fh_stance_graph_tripod(graph, node.feet);
    member made = {.room = room_on(model, &tripod, start)};
    for (int axis = 0; axis < 2; axis++)
        made.last_landing[axis] = start[axis] + 2 * model->hip[tripod.lifted][axis];
    if (made.room > 0)
        add_member(search, node, made);
}

/* Lower is better. Room is worth more the less there is. */
static double score_of(const creeping_search *search, const fh_handover *handover,
                       const fh_tripod *tripod)
{
    const fh_stance_graph *graph = search->graph;
    double place[2];
    fh_tripod_mean_body(place, &graph->model, tripod);
    for (int axis = 0; axis < 2; axis++)
        place[axis] += (1 - WEIGHT_OF_FEET) * (handover->place[axis] - place[axis]);
    return fh_local_distance(place, graph->guide.items[search->corner].xy) -
           WORTH_OF_ROOM * search->room * log(handover->room / search->room);
}

static void propose(creeping_search *search, const member *from, int lifting)
{
    fh_stance_graph *graph = search->graph;
    const fh_robot_model *model = &graph->model;
    const fh_stance_node *node = &graph->nodes.items[from->node];
    const fh_tripod tripod = fh_stance_graph_tripod(graph, node->feet);
    fh_supported_set set;
    fh_supported_set_init(&set, model, &tripod);
    fh_foot landing = {.on_wall = false};
    fh_tripod next = tripod;
    next.feet[tripod.lifted] = &landing;
    next.feet[next.lifted = lifting] = NULL;
    int shared[2];
    fh_tripods_shared_legs(shared, &tripod, &next);
    const double *aim = graph->guide.items[search->corner].xy;
    const double away = fmax(fh_local_distance(node->place, aim), search->room);
    proposal best = {from, lifting, {0, 0}, INFINITY};
    for (int turn = 0; turn < TRIES; turn++) {
        const double ahead = FARTHEST_AHEAD * search->room * draw(search) / away;
        double body[2], third[2];
        for (int axis = 0; axis < 2; axis++)
            body[axis] = node->place[axis] + ahead * (aim[axis] - node->place[axis]);
        if (turn % 2 == 0)
            guess_third(third, model, body, tripod.feet[shared[0]]->xy, tripod.feet[shared[1]]->xy);
        const double *guess = turn % 2 == 0   ? third
                              : turn % 4 == 1 ? from->last_landing
                                              : tripod.feet[lifting]->xy;
        put_on_circle(landing.xy, model, tripod.lifted, body, guess,
                      draw_turn(search, search->room / model->scale), search->room / FH_LEG_WEIGHT);
        fh_handover handover;
        if (fh_handover_find(&handover, model, &set, &tripod, &next) != FH_SURELY)
            continue;
        const double score = score_of(search, &handover, &next);
        if (score < best.score)
            best = (proposal){from, lifting, {landing.xy[0], landing.xy[1]}, score};
    }
    graph->examined += TRIES;
    if (best.score < INFINITY)
        fh_reachable_allocated(graph->samples.reachable, FH_PUSH(search->proposals, best));
}

/* False if its foot is off the terrain, or no longer serves once it is rounded. */
static bool accept(creeping_search *search, const proposal *chosen)
{
    fh_stance_graph *graph = search->graph;
    const uint32_t foot = fh_samples_make(&graph->samples, chosen->foot, search->room / 16);
    if (foot == FH_NONE)
        return false;
    fh_stance_node node = graph->nodes.items[chosen->from->node];
    const fh_tripod tripod = fh_stance_graph_tripod(graph, node.feet);
    node.parent = chosen->from->node;
    node.feet[tripod.lifted] = foot;
    node.feet[chosen->lifting] = FH_NONE;
    const fh_tripod next = fh_stance_graph_tripod(graph, node.feet);
    fh_supported_set set;
    fh_supported_set_init(&set, &graph->model, &tripod);
    fh_handover handover;
    if (fh_handover_find(&handover, &graph->model, &set, &tripod, &next) != FH_SURELY)
        return false;
    memcpy(node.place, handover.place, sizeof node.place);
    const double *lifted = tripod.feet[chosen->lifting]->xy;
    return add_member(search, node, (member){0, handover.room, {lifted[0], lifted[1]}});
}

static int by_score(const void *left, const void *right)
{
    const proposal *a = left, *b = right;
    if (a->score != b->score)
        return a->score < b->score ? -1 : 1;
    return a->from != b->from ? (a->from > b->from) - (a->from < b->from) : a->lifting - b->lifting;
}

/* Some changes of legs always have less room than others, and a gait needs them too. So each pair
 * of a leg that lands and one that lifts has its own share of the layer. */
static void make_layer(creeping_search *search)
{
    fh_stance_graph *graph = search->graph;
    search->proposals.count = 0;
    for (size_t i = 0; i < search->counts[0]; i++)
        for (int leg = 0; leg < FH_LEGS; leg++)
            if (graph->nodes.items[search->layers[0][i].node].feet[leg] != FH_NONE)
                propose(search, &search->layers[0][i], leg);
    if (search->proposals.count > 1)
        qsort(search->proposals.items, search->proposals.count, sizeof(proposal), by_score);
    int taken[FH_LEGS][FH_LEGS] = {{0}};
    for (size_t i = 0, refusals = 0; i < search->proposals.count && refusals < MOST_REFUSALS; i++) {
        const proposal *chosen = &search->proposals.items[i];
        const int landing =
            fh_stance_graph_tripod(graph, graph->nodes.items[chosen->from->node].feet).lifted;
        if (taken[landing][chosen->lifting] >= SHARE)
            continue;
        if (accept(search, chosen))
            taken[landing][chosen->lifting]++;
        else
            refusals++;
    }
}

/* Makes the new layer the present one. Returns its node that has arrived, or else the nearest. */
static uint32_t turn_layer(creeping_search *search)
{
    fh_stance_graph *graph = search->graph;
    memcpy(search->layers[0], search->layers[1], sizeof search->layers[0]);
    search->counts[0] = search->counts[1];
    search->counts[1] = 0;
    const fh_guide_corner *corner = &graph->guide.items[search->corner];
    uint32_t best = FH_ROOT_NODE;
    double least = INFINITY;
    search->room = 0;
    for (size_t i = 0; i < search->counts[0]; i++) {
        const member *one = &search->layers[0][i];
        fh_stance_node *node = &graph->nodes.items[one->node];
        if (node->arrival >= 0)
            return one->node;
        const double away = fh_local_distance(node->place, corner->xy);
        node->left = corner->left + away;
        best = away < least ? one->node : best;
        least = fmin(away, least);
        search->room = fmax(search->room, one->room);
    }
    search->corner += least < graph->model.scale / 4 && search->corner + 1 < graph->guide.count;
    return best;
}

static fh_search_result run(creeping_search *search)
{
    fh_stance_graph *graph = search->graph;
    fh_reachable *reachable = graph->samples.reachable;
    const double whole = graph->guide.items[0].left;
    uint32_t nearest = FH_ROOT_NODE;
    double record = whole;
    for (size_t steps = 1; fh_stance_graph_ok(graph) && search->counts[1] > 0; steps++) {
        const uint32_t best = turn_layer(search);
        const fh_stance_node *nodes = graph->nodes.items;
        if (nodes[best].arrival >= 0)
            return (fh_search_result){FH_SEARCH_ARRIVED, best};
        nearest = nodes[best].left < nodes[nearest].left ? best : nearest;
        if (steps % IDLE_STEPS == 0) {
            const double left = nodes[nearest].left;
            if (record - left < search->room)
                break;
            if ((double)steps * whole > FH_MOST_CREEPING_STEPS * (whole - left))
                return (fh_search_result){FH_SEARCH_FULL, nearest};
            record = left;
            fh_reachable_check(reachable, fh_progress(reachable->context, "routing",
                                                      (size_t)(1000 - 1000 * left / whole), 1000));
        }
        make_layer(search);
    }
    return (fh_search_result){FH_SEARCH_STALLED, nearest};
}

fh_search_result fh_search_by_creeping(fh_stance_graph *graph)
{
    fh_stance_graph_restart(graph);
    if (!fh_stance_graph_ok(graph))
        return (fh_search_result){FH_SEARCH_STALLED, FH_ROOT_NODE};
    creeping_search search = {.graph = graph, .corner = 1};
    fh_stance_graph_expand(graph, FH_ROOT_NODE, 0, FIRST_STANCES / FH_LEGS, SIZE_MAX);
    const size_t count = graph->nodes.count;
    for (size_t i = 1; i < count && i <= FIRST_STANCES; i++)
        add_first_member(&search, graph->nodes.items[i]);
    const fh_search_result result = run(&search);
    fh_free(search.proposals.items);
    return result;
}

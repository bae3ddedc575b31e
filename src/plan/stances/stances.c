/* Searches from the start and from the goal by turns, with growing patience. Either end may be the
 * one that is enclosed, and a hard place is often easier from its other side. */
#include "plan/stances/stances.h"

#include "plan/stances/search.h"
#include "plan/stances/waypoints.h"

#include <stdio.h>

enum { MOST_ATTEMPTS = 8, ATTEMPTS_AMONG_POINTS = 6, ATTEMPTS_AMONG_WALLS = 4, BRIEF_ATTEMPTS = 2 };

/* In stances examined. The first is for each pair of attempts. */
static const size_t PATIENCE[ATTEMPTS_AMONG_POINTS / 2] = {1000000, 4000000,
                                                           FH_MOST_STANCES_EXAMINED};
enum { BRIEF_PATIENCE = 80000, QUICK_SEARCH = 1000000 };

/* With --fewest-steps, penalties only choose among walks that are about as short. */
static const double WEIGHT_FOR_FEWEST = 0.01;

typedef struct {
    const fh_walk_problem *problem;
    fh_plan *plan;
    fh_walk_result *result;
    fh_reachable reachable;

    /* Where each attempt stopped. */
    fh_vector stops[MOST_ATTEMPTS];
    int attempts;
    int creeping_pair; /* of attempts, or MOST_ATTEMPTS if none does */
    bool spent[2];     /* another attempt from that end would get no farther */
    bool met_walls, was_full, crept_too_slowly;
    double finest_pitch; /* of the feet on walls */
    size_t examined;
} walk_search;

static bool creeps(const walk_search *search)
{
    return search->attempts / 2 == search->creeping_pair;
}

static void prepare(walk_search *search, fh_stance_graph *graph, int from)
{
    const fh_walk_problem *problem = search->problem;
    fh_stance_graph_init(graph, &search->reachable, problem->robot, problem->ends[from],
                         problem->ends[!from]);
    graph->penalty_weight = problem->fewest_steps ? WEIGHT_FOR_FEWEST : 1;
    for (size_t i = 0; i < problem->foot_count; i++)
        fh_samples_add(&graph->samples, &problem->feet[i]);
    if (problem->guide_count > 0)
        fh_guide_through(&graph->guide, &graph->samples, graph->ends, problem->guide,
                         problem->guide_count, from);
    else
        fh_guide_find(&graph->guide, &graph->samples, graph->ends, search->stops,
                      creeps(search) ? 0 : (size_t)(search->attempts - from));
}

static void drop_steps(fh_plan *plan, size_t first)
{
    for (; plan->steps.count > first; plan->steps.count--) {
        fh_step *step = &plan->steps.items[plan->steps.count - 1];
        fh_coordinates_clear(step->to);
        for (int leg = 0; leg < FH_LEGS; leg++)
            fh_coordinates_clear(step->feet[leg]);
    }
}

/* Puts what a search found in place of the steps from `first` on, if it has fewer. */
static void take_if_shorter(fh_plan *plan, size_t first, const fh_stance_graph *graph,
                            fh_search_result found, int from)
{
    if (found.end == FH_SEARCH_ARRIVED && fh_stance_graph_ok(graph) &&
        fh_steps_to_node(graph, found.node) < plan->steps.count - first) {
        drop_steps(plan, first);
        fh_append_steps(plan, graph, found.node, from);
    }
}

static double cost_of(const fh_stance_graph *graph, uint32_t node)
{
    return graph->nodes.items[node].cost + graph->nodes.items[node].arrival;
}

/* A few cramped steps among many may be the fault of the thinning, and tight ones among scarce
 * footholds that of the beam. If the walk was quick to find, it is worth another search. */
static void look_for_room(fh_plan *plan, size_t first, fh_stance_graph *graph, uint32_t last,
                          int from)
{
    size_t cramped = 0, tight = 0;
    for (uint32_t node = last; graph->nodes.items[node].parent != FH_ROOT_NODE;
         node = graph->nodes.items[node].parent) {
        cramped += graph->nodes.items[node].is_cramped;
        tight += graph->nodes.items[node].is_tight;
    }
    const bool finer =
        cramped > 0 && 16 * cramped <= plan->steps.count - first && graph->examined <= QUICK_SEARCH;
    if (!finer && (tight == 0 || graph->met_walls || graph->examined > QUICK_SEARCH / 8))
        return;
    const double cost = cost_of(graph, last);
    const fh_search_result found =
        fh_search_along_guide(graph, finer ? FH_BEAM_FINE : FH_BEAM_WIDE, BRIEF_PATIENCE);
    if (found.end == FH_SEARCH_ARRIVED && cost_of(graph, found.node) < cost) {
        drop_steps(plan, first);
        fh_append_steps(plan, graph, found.node, from);
    }
}

static void accept_walk(walk_search *search, fh_stance_graph *graph, uint32_t node, int from)
{
    fh_plan *plan = search->plan;
    const size_t first = plan->steps.count;
    search->result->verdict = FH_WALK_FOUND;
    fh_append_steps(plan, graph, node, from);
    if (!search->problem->fewest_steps) {
        look_for_room(plan, first, graph, node, from);
        return;
    }
    if (graph->left_out_footholds)
        take_if_shorter(plan, first, graph,
                        fh_search_along_guide(graph, FH_BEAM_FINE, PATIENCE[0] / 4), from);
    search->result->fewest = plan->steps.count - first == 1;
    if (search->result->fewest || search->problem->canonical->wall_count > 0)
        return;
    graph->met_irrational = false;
    const fh_search_result fewer =
        fh_search_fewest(graph, plan->steps.count - first, FH_MOST_STANCES_EXAMINED);
    search->result->fewest = fewer.end == FH_SEARCH_ARRIVED || fewer.end == FH_SEARCH_EXHAUSTED;
    take_if_shorter(plan, first, graph, fewer, from);

    /* A shorter walk through an irrational point fits in no plan, but is a walk. */
    graph->allows_irrational = true;
    if (search->result->fewest && graph->met_irrational)
        search->result->fewest =
            fh_search_fewest(graph, plan->steps.count - first, FH_MOST_STANCES_EXAMINED).end ==
            FH_SEARCH_EXHAUSTED;
}

/* All stances that rational waypoints lead to have been visited, and none is at the other end. */
static fh_walk_verdict verdict_when_enclosed(fh_stance_graph *graph)
{
    if (graph->met_irrational) {
        graph->allows_irrational = true;
        const fh_search_end end =
            fh_search_along_guide(graph, FH_BEAM_PLAIN, FH_MOST_STANCES_EXAMINED).end;
        if (end == FH_SEARCH_ARRIVED)
            return FH_WALK_IRRATIONAL;
        if (end != FH_SEARCH_EXHAUSTED)
            return FH_WALK_UNDECIDED;
    }
    return FH_WALK_NONE;
}

/* Among points a long way holds harder places, and the other methods cost more on it too. */
static size_t brief_patience(walk_search *search)
{
    if (search->problem->canonical->wall_count > 0)
        return BRIEF_PATIENCE;
    fh_rational_kernel *kernel = &search->reachable.kernel;
    const fh_rational_point from = fh_rational_point_at(kernel, search->problem->ends[0]);
    const fh_rational_point to = fh_rational_point_at(kernel, search->problem->ends[1]);
    const double reaches = exp2(fh_rational_point_log_distance(kernel, &from, &to));
    return (size_t)fmin(BRIEF_PATIENCE * (1 + reaches / 16), (double)PATIENCE[0]);
}

static size_t patience_of(walk_search *search)
{
    const int pair = search->attempts / 2;
    return search->problem->effort == FH_EFFORT_BRIEF
               ? brief_patience(search)
               : PATIENCE[pair - (pair > search->creeping_pair)];
}

static void attempt(walk_search *search)
{
    const int from = search->attempts % 2;
    fh_stance_graph graph;
    prepare(search, &graph, from);
    const fh_search_result found =
        creeps(search) ? fh_search_by_creeping(&graph)
                       : fh_search_along_guide(&graph, FH_BEAM_PLAIN, patience_of(search));
    if (fh_stance_graph_ok(&graph)) {
        fh_local_to_vector(&search->stops[search->attempts], &graph.model,
                           graph.nodes.items[found.node].place);
        fh_vector_round(&search->stops[search->attempts], &search->stops[search->attempts],
                        fh_local_decimal_exponent(&graph.model, graph.model.scale / 50));
        search->result->stances = graph.nodes.count - 1;
        search->examined += graph.examined;
        search->met_walls = search->met_walls || graph.met_walls;
        search->was_full = search->was_full || found.end == FH_SEARCH_FULL;
        search->crept_too_slowly = creeps(search) && found.end == FH_SEARCH_FULL;
        search->spent[from] = search->spent[from] || found.end != FH_SEARCH_STALLED;
        search->finest_pitch = fmin(search->finest_pitch, ldexp(mpq_get_d(graph.samples.spacing),
                                                                -1 - graph.samples.finest_level));
        if (found.end == FH_SEARCH_ARRIVED) {
            accept_walk(search, &graph, found.node, from);
        } else if (found.end == FH_SEARCH_EXHAUSTED &&
                   search->problem->canonical->wall_count == 0) {
            search->result->enclosed_end = from;
            search->result->verdict = verdict_when_enclosed(&graph);
        }
    }
    fh_stance_graph_clear(&graph);
}

/* Of the places where the attempts from one end stopped, the nearest to the other end. */
static void describe_stop(char *text, size_t size, const walk_search *search, int from)
{
    const fh_vector *best = &search->stops[from];
    mpq_t least, squared;
    mpq_inits(least, squared, NULL);
    for (int i = from; i < search->attempts; i += 2) {
        fh_vector_distance_squared(squared, &search->stops[i], search->problem->ends[!from]);
        if (i == from || mpq_cmp(squared, least) < 0) {
            mpq_set(least, squared);
            best = &search->stops[i];
        }
    }
    mpq_clears(least, squared, NULL);
    (void)snprintf(text, size, "(%.12g, %.12g)", mpq_get_d(best->xy[0]), mpq_get_d(best->xy[1]));
}

static void give_account(const walk_search *search)
{
    fh_walk_result *result = search->result;
    char *text = result->account;
    const size_t size = sizeof result->account;
    if (result->verdict == FH_WALK_NONE) {
        (void)snprintf(text, size,
                       "the %zu stances that can be reached from the %s do not support the %s",
                       result->stances, result->enclosed_end ? "goal" : "start",
                       result->enclosed_end ? "start" : "goal");
    } else if (result->verdict == FH_WALK_IRRATIONAL) {
        (void)snprintf(text, size,
                       "every walk changes feet at a single point that is not rational, which a "
                       "plan cannot hold; any smaller margin or longer legs may give a walk");
    } else if (result->verdict == FH_WALK_UNDECIDED && search->crept_too_slowly) {
        (void)snprintf(text, size,
                       "no walk was found, and none is ruled out: the robot can move, but its "
                       "margin leaves so little room that it would take over %d steps",
                       FH_MOST_CREEPING_STEPS);
    } else if (result->verdict == FH_WALK_UNDECIDED) {
        char stops[2][64], tried[80];
        for (int from = 0; from < 2; from++)
            describe_stop(stops[from], sizeof stops[from], search, from);
        if (search->was_full || !search->met_walls)
            (void)snprintf(tried, sizeof tried, "and was stopped by its limit on stances");
        else
            (void)snprintf(tried, sizeof tried, "with feet on walls as close as %.2g apart",
                           search->finest_pitch);
        (void)snprintf(text, size,
                       "no walk was found, and none is ruled out: the search examined %zu stances "
                       "%s; from the start the robot got as far as %s, and from the goal as far "
                       "as %s",
                       search->examined, tried, stops[0], stops[1]);
    }
}

static bool may_go_on(const walk_search *search)
{
    int most = search->met_walls ? ATTEMPTS_AMONG_WALLS : ATTEMPTS_AMONG_POINTS;
    if (search->problem->effort == FH_EFFORT_BRIEF)
        most = BRIEF_ATTEMPTS;
    if (search->creeping_pair < MOST_ATTEMPTS)
        most += 2;
    return search->reachable.status == FH_OK && search->result->verdict == FH_WALK_UNDECIDED &&
           search->attempts < most && !search->crept_too_slowly;
}

/* With a wide margin among walls two more attempts creep: first, if the steps are very short. */
static int choose_creeping_pair(const fh_walk_problem *problem)
{
    fh_robot_model model;
    fh_robot_model_init(&model, problem->robot, &problem->canonical->sites, problem->ends[0]);
    const bool is_wide = problem->canonical->wall_count > 0 && model.margin > model.scale / 4;
    const int pair = !is_wide ? MOST_ATTEMPTS : model.stride < model.scale / 4 ? 0 : 1;
    fh_robot_model_clear(&model);
    return pair;
}

fh_status fh_walk_search(fh_context *context, const fh_walk_problem *problem, fh_plan *plan,
                         fh_walk_result *result)
{
    *result = (fh_walk_result){.verdict = FH_WALK_UNDECIDED};
    walk_search search = {.problem = problem,
                          .plan = plan,
                          .result = result,
                          .finest_pitch = INFINITY,
                          .creeping_pair = choose_creeping_pair(problem)};
    fh_reachable_init(&search.reachable, context, problem->canonical, problem->nearby);
    for (int i = 0; i < MOST_ATTEMPTS; i++)
        fh_vector_init(&search.stops[i]);
    for (; may_go_on(&search); search.attempts++)
        if (search.spent[search.attempts % 2] && !creeps(&search))
            fh_vector_set(&search.stops[search.attempts], &search.stops[search.attempts - 2]);
        else
            attempt(&search);
    const fh_status status = search.reachable.status;
    if (status == FH_OK)
        give_account(&search);
    for (int i = 0; i < MOST_ATTEMPTS; i++)
        fh_vector_clear(&search.stops[i]);
    fh_reachable_clear(&search.reachable);
    return status;
}

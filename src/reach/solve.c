/* Each end must be stable, which is cheap to ask and often all that it takes. So the least reach
 * that holds both comes first, and is the low end of the search for the one that joins them. */
#include "reach/solve.h"

#include "plan/terrain/foothold_graph.h"
#include "reach/among_points.h"
#include "reach/among_walls.h"

#include <stdlib.h>

enum { SPACINGS_SAMPLED = 31 };

static int compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* The base-2 logarithm of a typical distance between sites that are neighbours in their order. */
static long typical_spacing(const fh_sites *sites)
{
    if (sites->count < 2)
        return 0;
    double logs[SPACINGS_SAMPLED];
    fh_vector pair[2];
    for (size_t i = 0; i < 2; i++)
        fh_vector_init(&pair[i]);
    for (size_t i = 0; i < SPACINGS_SAMPLED; i++) {
        for (size_t next = 0; next < 2; next++)
            fh_site_get_mpq(pair[next].xy[0], pair[next].xy[1], sites,
                            i * (sites->count - 1) / SPACINGS_SAMPLED + next);
        fh_vector_subtract(&pair[0], &pair[0], &pair[1]);
        fh_vector_dot(pair[1].xy[0], &pair[0], &pair[0]);
        logs[i] = mpq_sgn(pair[1].xy[0]) ? fh_rational_log(pair[1].xy[0]) / 2 : 0;
    }
    for (size_t i = 0; i < 2; i++)
        fh_vector_clear(&pair[i]);
    qsort(logs, SPACINGS_SAMPLED, sizeof *logs, compare_doubles);
    return lround(logs[SPACINGS_SAMPLED / 2]);
}

static bool is_in_hull(fh_reachable *base, const fh_rational_point *place)
{
    base->feet.count = 0;
    for (uint32_t site = 0; site < base->canonical->sites.count; site++) {
        const fh_rational_point foot = fh_rational_point_of_site(&base->kernel, site);
        fh_reachable_add(base, &foot);
    }
    fh_stance stance;
    return fh_stance_among_feet(base, place, &stance);
}

/* For two different footholds. */
static bool share_piece(fh_planner *base, const fh_rational_point places[2])
{
    fh_feature_point under[2];
    if (base->reachable.canonical->wall_count == 0 ||
        !fh_feature_under(base, &places[0], &under[0]) ||
        !fh_feature_under(base, &places[1], &under[1]))
        return false;
    fh_foothold_graph graph = {.planner = base};
    fh_foothold_graph_search(&graph, &under[0], &under[1]);
    const bool reached = fh_foothold_graph_reached(&graph, under[1].feature);
    fh_foothold_graph_clear(&graph);
    return reached;
}

/* Solves the question as it stands, if the solution so far is not enough for it. */
static void raise_solution(fh_reach_question *question, long digits, fh_reach_solution *solution)
{
    const bool walls = question->base.reachable.canonical->wall_count > 0;
    mpq_srcptr known = solution->squares.xy[1];
    fh_bracket bracket;
    fh_bracket_init(&bracket);
    if (mpq_sgn(known) == 0 || !fh_bracket_try(question, &bracket, known)) {
        if (walls)
            fh_bracket_find_high(question, &bracket);
        if (fh_question_ok(question) && walls)
            fh_reach_among_walls(question, &bracket, digits, &solution->neck);
        else if (fh_question_ok(question))
            fh_reach_among_points(question, &bracket, &solution->neck);
        mpq_set(solution->squares.xy[0], bracket.ends[!walls]);
        mpq_set(solution->squares.xy[1], bracket.ends[1]);
        solution->neck_is_exact = !walls || question->ends[0] == question->ends[1];
    }
    fh_bracket_clear(question, &bracket);
}

static void solve(fh_reach_question *question, const fh_vector ends[2], long digits,
                  fh_reach_solution *solution)
{
    fh_reachable *base = &question->base.reachable;
    const uint32_t count = fh_vector_equal(&ends[0], &ends[1]) ? 1 : 2;
    fh_rational_point places[2];
    for (uint32_t end = 0; end < count; end++) {
        places[end] = fh_rational_point_at(&base->kernel, &ends[end]);
        if (!is_in_hull(base, &places[end])) {
            solution->outside_end = end;
            return;
        }
    }
    uint32_t footholds = 0;
    for (uint32_t end = 0; end < count; end++) {
        question->ends[0] = question->ends[1] = &ends[end];
        if (fh_reachable_is_foothold(base, &places[end]))
            footholds++;
        else
            raise_solution(question, digits, solution);
    }
    question->ends[0] = &ends[0];
    if (count == 2 && (footholds < 2 || !share_piece(&question->base, places)))
        raise_solution(question, digits, solution);
}

fh_status fh_reach_solve(fh_context *context, const fh_canonical_terrain *terrain,
                         const fh_vector ends[2], long digits, fh_reach_solution *solution)
{
    solution->outside_end = FH_NONE;
    const long log_unit = typical_spacing(&terrain->sites);
    mpq_t unit_squared;
    mpq_init(unit_squared);
    mpq_set_ui(unit_squared, 1, 1);
    (log_unit < 0 ? mpq_div_2exp : mpq_mul_2exp)(unit_squared, unit_squared,
                                                 2 * (mp_bitcnt_t)labs(log_unit));
    fh_canonical_terrain *scaled = NULL;
    fh_nearby *nearby = NULL;
    fh_status status = fh_canonical_terrain_rebuild(context, &scaled, terrain, unit_squared);
    mpq_clear(unit_squared);
    if (status == FH_OK)
        status = fh_nearby_build(context, &nearby, scaled);
    if (status == FH_OK) {
        fh_reach_question question;
        fh_planner_init(&question.base, context, scaled, nearby);
        solve(&question, ends, digits, solution);
        status = fh_planner_clear(&question.base);
    }
    fh_nearby_free(nearby);
    fh_canonical_terrain_free(scaled);
    return status;
}

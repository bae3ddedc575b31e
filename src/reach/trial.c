/* Selects parts of the terrain, and computes their free spaces. */
#include "reach/trial.h"

#include "freespace/compute.h"
#include "terrain/terrain.h"

/* Base-2 logarithms: the first window's radius in reaches, and its growth. */
enum { LOG_FIRST_WINDOW = 3, LOG_WINDOW_GROWTH = 2 };

/* A window may well fail, so it is tried only if the terrain holds this many of its size. */
enum { LEAST_WINDOWS = 6 };

static size_t feature_count(const fh_reach_question *question)
{
    const fh_canonical_terrain *terrain = question->base.reachable.canonical;
    return terrain->sites.count + terrain->wall_count;
}

void fh_selection_add_near(fh_reach_question *question, fh_selection *part, const fh_vector *a,
                           const fh_vector *b, double log_radius)
{
    fh_reachable *base = &question->base.reachable;
    if (!part->has)
        part->has = fh_allocate_zeroed(feature_count(question), sizeof(bool));
    const fh_rational_point from = fh_rational_point_at(&base->kernel, a);
    const fh_rational_point to = fh_rational_point_at(&base->kernel, b);
    const double radius = exp2(log_radius - base->kernel.log_reach) + 0x1p-1000;
    const fh_features *near = &part->near;
    const bool found =
        part->has && fh_nearby_find(base->nearby, from.xy, to.xy,
                                    1.001 * (radius + 2 * (from.error + to.error)), &part->near);
    if (!fh_reachable_allocated(base, found) || !found)
        return;
    for (size_t i = 0; i < near->sites.count + near->walls.count; i++) {
        const uint32_t feature = fh_features_at(near, base->canonical, i);
        if (!part->has[feature])
            part->has[feature] = fh_reachable_allocated(base, FH_PUSH(part->features, feature));
    }
}

void fh_selection_clear(fh_selection *part)
{
    fh_free(part->has);
    fh_free(part->features.items);
    fh_free(part->near.sites.items);
    fh_free(part->near.walls.items);
    *part = (fh_selection){0};
}

bool fh_selection_is_large(const fh_reach_question *question, const fh_selection *part)
{
    return part->features.count > feature_count(question) / 3;
}

static fh_status push_site(fh_context *context, fh_terrain *terrain, const fh_sites *sites,
                           size_t site)
{
    fh_number xy[2] = {fh_number_copy(&sites->exact[2 * site]),
                       fh_number_copy(&sites->exact[2 * site + 1])};
    return fh_terrain_push_point(context, terrain, xy);
}

static fh_status push_feature(fh_context *context, fh_terrain *terrain,
                              const fh_canonical_terrain *whole, uint32_t feature)
{
    if (feature < whole->sites.count)
        return push_site(context, terrain, &whole->sites, feature);
    const fh_wall *wall = &whole->walls[feature - whole->sites.count];
    const size_t first = fh_terrain_point_count(terrain);
    fh_status status = push_site(context, terrain, &whole->sites, wall->from);
    if (status == FH_OK)
        status = push_site(context, terrain, &whole->sites, wall->to);
    return status == FH_OK
               ? fh_terrain_add_path(context, terrain, FH_PATH_LINE, first, first + 2, 0)
               : status;
}

static fh_status build_terrain(const fh_reachable *base, fh_canonical_terrain **canonical,
                               const fh_selection *part, mpq_srcptr reach_squared)
{
    if (!part)
        return fh_canonical_terrain_rebuild(base->context, canonical, base->canonical,
                                            reach_squared);
    fh_terrain *terrain = fh_terrain_new();
    fh_status status = terrain ? FH_OK : fh_out_of_memory(base->context);
    for (size_t i = 0; status == FH_OK && i < part->features.count; i++)
        status = push_feature(base->context, terrain, base->canonical, part->features.items[i]);
    if (status == FH_OK)
        status = fh_canonical_terrain_build(base->context, canonical, terrain, reach_squared);
    fh_terrain_free(terrain);
    return status;
}

static void answer(const fh_reach_question *question, fh_trial *trial)
{
    fh_planner *planner = &trial->planner;
    fh_context *context = planner->reachable.context;
    fh_spider_problem *problem = &trial->problem;
    if (question->ends[0] == question->ends[1]) {
        problem->ends[0] = fh_rational_point_at(fh_planner_kernel(planner), question->ends[0]);
        trial->joined = fh_planner_stable(planner, &problem->ends[0]);
        return;
    }
    fh_canonical_terrain *canonical = trial->canonical;
    trial->canonical = NULL;
    if (!fh_reachable_check(&planner->reachable,
                            fh_freespace_of_canonical(context, canonical, &trial->space)) ||
        !fh_reachable_check(&planner->reachable,
                            fh_locator_build(context, trial->space, &trial->locator)))
        return;
    *problem = (fh_spider_problem){.space = trial->space, .locator = trial->locator};
    for (int end = 0; end < 2; end++)
        fh_spider_problem_set_end(planner, problem, end, question->ends[end]);
    trial->joined = problem->locations[0].where != FH_OUTSIDE &&
                    problem->locations[1].where != FH_OUTSIDE &&
                    problem->locations[0].component == problem->locations[1].component;
}

fh_trial *fh_trial_run(fh_reach_question *question, const fh_selection *part,
                       mpq_srcptr reach_squared)
{
    fh_reachable *base = &question->base.reachable;
    fh_canonical_terrain *canonical = NULL;
    if (!fh_question_ok(question) ||
        !fh_reachable_check(base, fh_progress(base->context, "trials", 0, 0)) ||
        !fh_reachable_check(base, build_terrain(base, &canonical, part, reach_squared)))
        return NULL;
    fh_trial *trial = fh_allocate_zeroed(1, sizeof *trial);
    if (!trial) {
        fh_canonical_terrain_free(canonical);
        fh_reachable_allocated(base, false);
        return NULL;
    }
    trial->canonical = canonical;
    const fh_status status = fh_nearby_build(base->context, &trial->nearby, canonical);
    fh_planner_init(&trial->planner, base->context, canonical, trial->nearby);
    if (fh_reachable_check(&trial->planner.reachable, status))
        answer(question, trial);
    if (fh_planner_ok(&trial->planner))
        return trial;
    fh_trial_free(question, trial);
    return NULL;
}

void fh_trial_free(fh_reach_question *question, fh_trial *trial)
{
    if (!trial)
        return;
    fh_reachable_check(&question->base.reachable, fh_planner_clear(&trial->planner));
    fh_locator_free(trial->locator);
    fh_nearby_free(trial->nearby);
    fh_freespace_free(trial->space);
    fh_canonical_terrain_free(trial->canonical);
    fh_free(trial);
}

/* Whether the end is unstable, or its component lies well within `radius` reaches of the segment
 * between the ends. Among points an edge stays within 2 reaches of its vertices, and the free space
 * at a place depends on the sites within 1 more. The other 1 is far above all rounding here. */
static bool is_enclosed(const fh_trial *trial, int end, double radius)
{
    const fh_location *location = &trial->problem.locations[end];
    const fh_rational_point *ends = trial->problem.ends;
    const double step[2] = {ends[1].xy[0] - ends[0].xy[0], ends[1].xy[1] - ends[0].xy[1]};
    for (size_t i = 0; location->where != FH_OUTSIDE && i < trial->space->vertices.count; i++) {
        const fh_vertex *vertex = &trial->space->vertices.items[i];
        if (vertex->component != location->component)
            continue;
        const double x = vertex->x - ends[0].xy[0], y = vertex->y - ends[0].xy[1];
        const double along =
            fmin(fmax((x * step[0] + y * step[1]) / (step[0] * step[0] + step[1] * step[1]), 0), 1);
        const double error = 64 * (vertex->error + ends[0].error + ends[1].error);
        if (!(hypot(x - along * step[0], y - along * step[1]) + error < radius - 4))
            return false;
    }
    return true;
}

fh_trial *fh_trial_decide(fh_reach_question *question, mpq_srcptr reach_squared)
{
    const fh_vector *const *ends = question->ends;
    const double log_reach = fh_rational_log(reach_squared) / 2;
    fh_selection window = {0};
    fh_trial *trial = NULL;
    if (ends[0] == ends[1]) {
        /* The place is no foothold, so regions count by their walls alone. */
        fh_selection_add_near(question, &window, ends[0], ends[0], log_reach);
        trial = fh_trial_run(question, &window, reach_squared);
    }
    for (int log_radius = LOG_FIRST_WINDOW;
         !trial && fh_question_ok(question) && question->base.reachable.canonical->wall_count == 0;
         log_radius += LOG_WINDOW_GROWTH) {
        fh_selection_add_near(question, &window, ends[0], ends[1], log_reach + log_radius);
        if (window.features.count > feature_count(question) / LEAST_WINDOWS)
            break;
        trial = fh_trial_run(question, &window, reach_squared);
        const double radius = ldexp(1, log_radius);
        if (trial && !trial->joined && !is_enclosed(trial, 0, radius) &&
            !is_enclosed(trial, 1, radius)) {
            fh_trial_free(question, trial);
            trial = NULL;
        }
    }
    fh_selection_clear(&window);
    return trial ? trial : fh_trial_run(question, NULL, reach_squared);
}

/* Measures how near a place is to the start's component, by the guide curves of its edges. */
#include "reach/neck.h"

#include "plan/moves/guide_curve.h"
#include "plan/roadmap/search.h"

enum { NECK_HALVINGS = 48, GUIDE_BITS = 64 };

/* A place, and a distance in reaches, to compare with the start's component in a trial. */
typedef struct {
    fh_trial *trial;
    fh_rational_point place;
    double tolerance;
} probe;

static bool is_box_close(void *data, const fh_box *box)
{
    const probe *at = data;
    const double radius = at->tolerance + at->place.error;
    const fh_box about = {{at->place.xy[0] - radius, at->place.xy[1] - radius},
                          {at->place.xy[0] + radius, at->place.xy[1] + radius}};
    return boxes_meet(box, &about);
}

static bool is_point_close(const probe *at, const fh_vector *point)
{
    fh_rational_kernel *kernel = fh_planner_kernel(&at->trial->planner);
    const fh_rational_point other = fh_rational_point_at(kernel, point);
    return fh_rational_point_log_distance(kernel, &at->place, &other) < log2(at->tolerance);
}

static bool is_item_close(void *data, uint32_t item)
{
    const probe *at = data;
    fh_planner *planner = &at->trial->planner;
    const fh_freespace *space = at->trial->space;
    const uint32_t lone = tree_isolated_point(&at->trial->locator->tree, item);
    const uint32_t vertex = lone != FH_NONE ? lone : space->edges.items[item].from;
    if (space->vertices.items[vertex].component != at->trial->problem.locations[0].component)
        return false;
    const size_t pool_mark = planner->pool.count;
    fh_vector *point = fh_vector_pool_take(&planner->pool);
    fh_vertex_guess(point, fh_planner_kernel(planner), space, vertex, GUIDE_BITS);
    bool close = is_point_close(at, point);
    if (!close && lone == FH_NONE) {
        const fh_guide_curve guide =
            fh_guide_curve_of_edge(fh_planner_kernel(planner), &planner->pool, space,
                                   &space->edges.items[item], GUIDE_BITS);
        mpq_ptr fraction = fh_vector_pool_take(&planner->pool)->xy[0];
        fh_guide_curve_fraction(fraction, &guide, at->place.exact);
        fh_guide_curve_point(point, &guide, fraction);
        close = is_point_close(at, point);
    }
    fh_vector_pool_release(&planner->pool, pool_mark);
    return close;
}

bool fh_trial_leads_to(fh_trial *trial, const fh_vector *place)
{
    const fh_location location = fh_spider_problem_locate(&trial->planner, &trial->problem, place);
    return location.where != FH_OUTSIDE &&
           location.component == trial->problem.locations[0].component;
}

static bool is_by_start(fh_trial *trial, const fh_vector *place, double tolerance)
{
    probe at = {trial, fh_rational_point_at(fh_planner_kernel(&trial->planner), place), tolerance};
    return fh_trial_leads_to(trial, place) ||
           fh_edge_tree_find(&trial->locator->tree, is_box_close, is_item_close, &at);
}

size_t fh_neck_among(fh_trial *low, const fh_point_list *places, double tolerance)
{
    size_t last = places->count;
    while (last > 0 && !is_by_start(low, places->items[last - 1].exact, tolerance))
        last--;
    return last;
}

/* The last place of a route that is within `tolerance` of the start's component at the low reach.
 */
static void find_last_near(fh_vector *neck, const fh_bracket *bracket, const fh_point_list *route,
                           double tolerance)
{
    fh_trial *low = bracket->trials[0], *high = bracket->trials[1];
    const size_t last = fh_neck_among(low, route, tolerance);
    fh_vector_set(neck, last > 0 ? route->items[last - 1].exact : high->problem.ends[0].exact);
    if (last == 0 || last == route->count)
        return;
    fh_vector *beyond = fh_vector_pool_take(&high->planner.pool);
    fh_vector *middle = fh_vector_pool_take(&high->planner.pool);
    mpq_ptr half = fh_vector_pool_take(&high->planner.pool)->xy[0];
    mpq_set_ui(half, 1, 2);
    fh_vector_set(beyond, route->items[last].exact);
    for (int i = 0; i < NECK_HALVINGS; i++) {
        fh_vector_mix(middle, neck, beyond, half);
        fh_vector_set(is_by_start(low, middle, tolerance) ? neck : beyond, middle);
    }
}

/* A boundary moves by about the square root of a change of reach at most, and mostly by about that
 * change. A route may leave it at a tangent, so the error is the square root of the tolerance. The
 * finer tolerance is trusted if it leads to about the same place. */
double fh_neck_estimate(fh_bracket *bracket, fh_vector *neck)
{
    fh_planner *planner = &bracket->trials[1]->planner;
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const double gap =
        fmax(fh_rational_log(bracket->ends[1]) - fh_rational_log(bracket->ends[0]), 0x1p-29);
    const double tolerances[2] = {fmax(sqrt(gap), FH_NECK_TOLERANCE), 2 * gap};
    fh_point_list route = {0};
    fh_roadmap_polyline(planner, &bracket->trials[1]->problem, &route);
    fh_rational_point places[2];
    for (int i = 0; i < 2; i++) {
        fh_vector *place = fh_vector_pool_take(&planner->pool);
        find_last_near(place, bracket, &route, tolerances[i]);
        places[i] = fh_rational_point_at(kernel, place);
    }
    fh_free(route.items);
    const int chosen =
        fh_rational_point_log_distance(kernel, places, places + 1) < log2(tolerances[0]) / 2 + 2;
    fh_vector_set(neck, places[chosen].exact);
    return log2(tolerances[chosen]) / 2 + 1;
}

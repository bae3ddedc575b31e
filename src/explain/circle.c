/* The envelopes of one site's circle, and what that circle puts on the boundary (Sections 4 and 5.2
 * of the paper). The envelopes come from the code that computes the free space of points. Its
 * prefilter is passed over, since what that keeps is right only where the circle may be on the
 * boundary. */
#include "explain/circle.h"

#include "base/sort.h"
#include "explain/describe.h"
#include "explain/drawing.h"
#include "query/coordinates.h"

double fh_circle_angle(fh_torus *torus, uint32_t parameter)
{
    if (parameter == FH_START || parameter == FH_END)
        return parameter == FH_END ? FH_FULL_TURN : 0;
    const fh_parameter *at = &torus->parameters.items[parameter];
    double direction[2] = {at->x, at->y};
    fh_circle_point_find(&torus->neighbourhood.kernel, &at->point, direction);
    const double angle = atan2(direction[1], direction[0]);
    /* The key knows the side of the cut, which a rounded direction may not. */
    if (fabs(angle) < 1)
        return at->key > 4 ? FH_FULL_TURN - fabs(angle) : fabs(angle);
    return angle < 0 ? angle + FH_FULL_TURN : angle;
}

/* Returns FH_NONE after a failure. */
static uint32_t find_centre(fh_explainer *self, const fh_number xy[2])
{
    const fh_sites *sites = &self->terrain->sites;
    for (size_t site = 0; site < sites->count; site++)
        if (fh_coordinates_equal(xy, &sites->exact[2 * site]))
            return (uint32_t)site;
    char typed[2][64];
    for (int axis = 0; axis < 2; axis++)
        fh_number_format(typed[axis], sizeof typed[axis], &xy[axis]);
    fh_explainer_check(
        self,
        FH_FAIL(self->context, FH_ERROR_INPUT,
                "there is no lone foothold or corner at exactly (%s, %s) to draw a circle about",
                typed[0], typed[1]));
    return FH_NONE;
}

static bool site_precedes(void *sites, uint32_t a, uint32_t b)
{
    return fh_site_precedes(sites, a, b);
}

/* Finds what is near the centre, with the sites from left to right. The torus needs them distinct,
 * which only a damaged file's are not. */
static bool find_neighbours(fh_explainer *self, uint32_t centre)
{
    const fh_sites *sites = &self->terrain->sites;
    fh_explainer_near_sites(self, centre, centre, 2, &self->near);
    uint32_t *near = self->near.sites.items;
    fh_explainer_allocated(self, fh_sort_indices(near, self->near.sites.count, site_precedes,
                                                 &self->space->canonical->sites));
    for (size_t i = 1; i < self->near.sites.count && fh_explainer_check(self, FH_OK); i++)
        if (!fh_site_precedes(sites, near[i - 1], near[i]))
            fh_explainer_check(self,
                               FH_FAIL(self->context, FH_ERROR_INPUT,
                                       "sites %u and %u of the saved free space are one point",
                                       near[i - 1], near[i]));
    return fh_explainer_check(self, FH_OK);
}

static bool solve(fh_explainer *self, fh_torus *torus, uint32_t centre)
{
    fh_neighbourhood *neighbourhood = &torus->neighbourhood;
    uint32_t *sites = self->near.sites.items;
    size_t count = 0;
    for (size_t i = 0; i < self->near.sites.count; i++)
        if (sites[i] != centre &&
            fh_sites_distance(neighbourhood->sites, centre, sites[i], 4, &self->decisions) <= 0)
            sites[count++] = sites[i];
    fh_neighbourhood_begin(neighbourhood, centre);
    if (!fh_neighbourhood_add(neighbourhood, sites, count) || !FH_RESERVE(torus->chosen, count + 1))
        return false;
    for (uint32_t i = 0; i < count; i++)
        torus->chosen.items[torus->chosen.count++] = 4 * i + (1 << FH_AHEAD) + (1 << FH_BEHIND);
    torus->prefilter.live = UINT64_MAX;
    return fh_torus_merge(torus);
}

static void describe_range(fh_explainer *self, fh_torus *torus, uint32_t from, uint32_t to)
{
    const double start = fh_circle_angle(torus, from), end = fh_circle_angle(torus, to);
    const bool wraps = fh_parameters_order(torus, from, to) > 0;
    fh_describe_range(self, start, wraps ? end + FH_FULL_TURN : end);
}

static void describe_neighbours(fh_explainer *self, fh_torus *torus)
{
    const size_t count = torus->neighbourhood.neighbours.count;
    fh_put_format(&self->made->text, ". Angles about it are in degrees.\nneighbours: %zu\n", count);
    fh_describe(self, "", ",\n\"neighbours\": [");
    for (size_t i = 0; i < count; i++) {
        const fh_reach_interval *interval = &torus->intervals.items[i];
        const size_t site = torus->neighbourhood.neighbours.items[i].site;
        fh_put_format(&self->made->text, "  %zu: ", i);
        fh_put_format(&self->made->json, "%s\n {\"site\": %zu, \"at\": ", i ? "," : "", site);
        fh_describe_numbers(self, &self->terrain->sites.exact[2 * site]);
        if (interval->enter == FH_NONE) {
            fh_describe(self, " is in reach of one point only\n", ", \"in_reach\": null}");
            continue;
        }
        fh_describe(self, " is in reach from ", ", \"in_reach\": {");
        describe_range(self, torus, interval->enter, interval->leave);
        fh_describe(self, "\n", "}}");
    }
    fh_describe(self, "", "]");
}

static void describe_envelope(fh_explainer *self, fh_torus *torus, int side)
{
    const char *name = side == FH_AHEAD ? "ahead" : "behind";
    fh_put_format(&self->made->text, "the envelope %s:\n", name);
    fh_put_format(&self->made->json, ",\n\"%s\": [", name);
    const fh_span *spans = torus->spans.items;
    for (size_t first = 0, last = 0; first < torus->spans.count; first = ++last) {
        const uint32_t nearest = spans[first].nearest[side];
        while (last + 1 < torus->spans.count && spans[last + 1].nearest[side] == nearest)
            last++;
        fh_describe(self, "  ", first ? ",\n {" : "\n {");
        describe_range(self, torus, spans[first].from, fh_span_end(torus, last));
        fh_describe(self, nearest == FH_NONE ? ": none" : ": neighbour ", ", \"neighbour\": ");
        if (nearest == FH_NONE)
            fh_describe(self, "", "null");
        else
            fh_describe_index(self, nearest);
        fh_describe(self, "\n", "}");
    }
    fh_describe(self, "", "]");
}

static void describe_walls(fh_explainer *self, fh_circle_report *report, uint32_t centre)
{
    const fh_element limit = fh_tower_times(self->reach_squared, 4);
    fh_describe(self, "", ",\n\"walls\": [");
    for (size_t i = 0; i < self->near.walls.count; i++) {
        const uint32_t index = self->near.walls.items[i];
        const fh_wall *wall = &self->terrain->walls[index];
        const fh_xy from = fh_explainer_step(self, centre, wall->from),
                    to = fh_explainer_step(self, centre, wall->to);
        const fh_xy step = fh_xy_sub(to, from);
        const fh_element area = fh_xy_cross(from, to);
        const fh_element squared =
            fh_tower_sign(fh_xy_dot(from, step)) >= 0 ? fh_xy_dot(from, from)
            : fh_tower_sign(fh_xy_dot(to, step)) <= 0
                ? fh_xy_dot(to, to)
                : fh_tower_div(fh_tower_mul(area, area), fh_xy_dot(step, step));
        if (fh_tower_compare(squared, limit) > 0)
            continue;
        fh_describe(self, report->walls.count ? "  " : "walls within two reaches:\n  ",
                    report->walls.count ? ",\n " : "\n ");
        fh_describe_feature(self, self->terrain->sites.count + index);
        fh_describe(self, "\n", "");
        fh_explainer_allocated(self, FH_PUSH(report->walls, index));
    }
    fh_describe(self, "", "]");
}

/* A ladder between perpendicular walls draws the circle about their crossing, too. */
static bool is_on_circle(fh_explainer *self, const fh_edge *edge, uint32_t centre)
{
    const fh_sites *sites = &self->terrain->sites;
    const uint32_t *site = edge->carrier.site;
    if (edge->carrier.kind != FH_CARRIER_TRAMMEL)
        return edge->carrier.kind == FH_CARRIER_CIRCLE && site[0] == centre;
    return fh_sites_orientation(sites, site[0], site[1], centre, &self->decisions) == 0 &&
           fh_sites_orientation(sites, site[2], site[3], centre, &self->decisions) == 0;
}

static void describe_arcs(fh_explainer *self, fh_circle_report *report, uint32_t centre)
{
    const fh_xy middle = fh_explainer_site(self, centre);
    fh_describe(self, "arcs on the boundary:\n", ",\n\"arcs\": [");
    for (size_t i = 0; i < self->space->edges.count; i++) {
        const fh_edge *edge = &self->space->edges.items[i];
        if (!is_on_circle(self, edge, centre))
            continue;
        const double from = fh_xy_angle(fh_xy_sub(fh_explainer_adopt(self, edge->from), middle));
        const double end = fh_xy_angle(fh_xy_sub(fh_explainer_adopt(self, edge->to), middle));
        const bool wraps = fh_explainer_order_about(self, middle, edge->from, edge->to) >= 0;
        const double to = fmax(from, wraps ? end + FH_FULL_TURN : end);
        fh_describe(self, "  edge ", report->arcs.count ? ",\n {\"edge\": " : "\n {\"edge\": ");
        fh_describe_index(self, i);
        fh_describe(self, ", ", ", \"angles\": {");
        fh_describe_range(self, from, to);
        fh_describe(self, "\n    from ", "},\n  \"from\": ");
        fh_describe_vertex(self, edge->from);
        fh_describe(self, "\n    to ", ",\n  \"to\": ");
        fh_describe_vertex(self, edge->to);
        fh_describe(self, "\n", "}");
        fh_explainer_allocated(self, FH_PUSH(report->arcs, from) && FH_PUSH(report->arcs, to));
    }
    fh_describe(self, report->arcs.count ? "" : "  none\n", "]");
}

static void describe_isolated_points(fh_explainer *self, uint32_t centre)
{
    const fh_freespace *space = self->space;
    const fh_sites *sites = &self->terrain->sites;
    uint8_t *joined = fh_allocate_zeroed(space->vertices.count, 1);
    fh_explainer_allocated(self, joined != NULL);
    if (!joined)
        return;
    for (size_t i = 0; i < space->edges.count; i++)
        joined[space->edges.items[i].from] = joined[space->edges.items[i].to] = 1;
    const fh_xy middle = fh_explainer_site(self, centre);
    const double *xy = &sites->xy[2 * (size_t)centre];
    size_t count = 0;
    fh_describe(self, "", ",\n\"isolated_points\": [");
    for (size_t i = 0; i < space->vertices.count; i++) {
        const fh_vertex *vertex = &space->vertices.items[i];
        const double error = 2 * (vertex->error + fh_site_error(sites, centre));
        if (joined[i] || hypot(vertex->x - xy[0], vertex->y - xy[1]) > 2 + 2 * error)
            continue;
        const fh_xy leg = fh_xy_sub(fh_explainer_adopt(self, i), middle);
        if (fh_tower_compare(fh_xy_dot(leg, leg), self->reach_squared) != 0)
            continue;
        fh_describe(self, count ? "  vertex " : "isolated points on it:\n  vertex ",
                    count ? ",\n {\"vertex\": " : "\n {\"vertex\": ");
        count++;
        fh_describe_index(self, i);
        fh_describe(self, ", ", ", \"angle\": ");
        fh_describe_angle(self, fh_xy_angle(leg));
        fh_describe(self, "\n    at ", ", \"point\": ");
        fh_describe_vertex(self, i);
        fh_describe(self, "\n", "}");
    }
    fh_describe(self, "", "]");
    fh_free(joined);
}

void fh_answer_circle(fh_explainer *self, const fh_number xy[2])
{
    const uint32_t centre = find_centre(self, xy);
    fh_circle_report *report = centre == FH_NONE ? NULL : fh_allocate_zeroed(1, sizeof *report);
    if (centre == FH_NONE || !fh_explainer_allocated(self, report != NULL)) {
        fh_free(report);
        return;
    }
    fh_torus *torus = &report->torus;
    torus->neighbourhood.sites = &self->terrain->sites;
    torus->neighbourhood.decisions = &self->decisions;
    fh_circle_kernel_init(&torus->neighbourhood.kernel, &self->terrain->sites, &self->decisions);
    if (find_neighbours(self, centre) && fh_explainer_allocated(self, solve(self, torus, centre))) {
        fh_describe(self, "The circle about ", ",\n\"centre\": ");
        fh_describe_feature(self, centre);
        describe_neighbours(self, torus);
        describe_walls(self, report, centre);
        for (int side = 0; side < FH_SIDES && report->walls.count == 0; side++)
            describe_envelope(self, torus, side ? FH_BEHIND : FH_AHEAD);
        if (report->walls.count > 0)
            fh_describe(self, "Beside walls, the arcs are found without envelopes.\n",
                        ",\n\"ahead\": null, \"behind\": null");
        describe_arcs(self, report, centre);
        describe_isolated_points(self, centre);
        if (fh_explainer_check(self, FH_OK))
            fh_draw_torus(self, report);
    }
    fh_torus_clear(torus);
    fh_free(report->walls.items);
    fh_free(report->arcs.items);
    fh_free(report);
}

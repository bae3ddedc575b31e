/* The envelopes of one foothold's circle, and the arcs that they put on the boundary (Section 4 of
 * the paper). They come from the code that computes the free space. Its prefilter is passed over,
 * since what that keeps is right only where the circle may be on the boundary. */
#include "explain/circle.h"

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
    if (self->terrain->wall_count > 0) {
        fh_explainer_check(self,
                           FH_FAIL(self->context, FH_ERROR_INPUT,
                                   "the torus is that of point footholds, but this terrain has "
                                   "walls: explain its ladder or an edge instead"));
        return FH_NONE;
    }
    for (size_t site = 0; site < sites->count; site++)
        if (fh_coordinates_equal(xy, &sites->exact[2 * site]))
            return (uint32_t)site;
    char typed[2][64];
    for (int axis = 0; axis < 2; axis++)
        fh_number_format(typed[axis], sizeof typed[axis], &xy[axis]);
    fh_explainer_check(self,
                       FH_FAIL(self->context, FH_ERROR_INPUT,
                               "there is no foothold at exactly (%s, %s) to draw a circle about",
                               typed[0], typed[1]));
    return FH_NONE;
}

static bool solve(fh_explainer *self, fh_torus *torus, uint32_t centre)
{
    fh_neighbourhood *neighbourhood = &torus->neighbourhood;
    fh_explainer_near_sites(self, centre, centre, 2, &self->near);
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
    fh_describe(self, "", "\"from\": ");
    fh_describe_angle(self, start);
    fh_describe(self, " to ", ", \"to\": ");
    fh_describe_angle(self, fmax(start, wraps ? end + FH_FULL_TURN : end));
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

static void describe_arc(fh_explainer *self, fh_torus *torus, uint32_t from, uint32_t to)
{
    describe_range(self, torus, from, to);
    fh_point point;
    fh_point_init(&point);
    for (int end = 0; end < 2; end++) {
        fh_circle_point_exact(&point, &self->terrain->sites,
                              &torus->parameters.items[end ? to : from].point);
        fh_describe(self, end ? "\n    to " : "\n    from ",
                    end ? ",\n  \"to_point\": " : ",\n  \"from_point\": ");
        fh_describe_point(self, &point);
    }
    fh_point_clear(&point);
    fh_describe(self, "\n", "}");
}

/* An arc that passes the cut is given once, at its start. */
static void describe_arcs(fh_explainer *self, fh_torus *torus)
{
    const fh_span *spans = torus->spans.items;
    const size_t count = torus->spans.count;
    size_t arcs = 0;
    fh_describe(self, "arcs on the boundary:\n", ",\n\"arcs\": [");
    for (size_t first = 0; first < count; first++) {
        if (!spans[first].bounds || spans[(first + count - 1) % count].bounds)
            continue;
        size_t last = first;
        while (spans[(last + 1) % count].bounds)
            last = (last + 1) % count;
        fh_describe(self, "  ", arcs++ ? ",\n {" : "\n {");
        describe_arc(self, torus, spans[first].from, fh_span_end(torus, last));
    }
    if (arcs == 0 && count > 0 && spans[0].bounds) {
        fh_describe(self, "  ", "\n {");
        describe_arc(self, torus, FH_START, FH_END);
        arcs++;
    }
    fh_describe(self, arcs ? "" : "  none\n", "]");
}

void fh_answer_circle(fh_explainer *self, const fh_number xy[2])
{
    const uint32_t centre = find_centre(self, xy);
    fh_torus *torus = centre == FH_NONE ? NULL : fh_allocate_zeroed(1, sizeof *torus);
    if (centre == FH_NONE || !fh_explainer_allocated(self, torus != NULL)) {
        fh_free(torus);
        return;
    }
    torus->neighbourhood.sites = &self->terrain->sites;
    torus->neighbourhood.decisions = &self->decisions;
    fh_circle_kernel_init(&torus->neighbourhood.kernel, &self->terrain->sites, &self->decisions);
    if (fh_explainer_allocated(self, solve(self, torus, centre))) {
        fh_describe(self, "The circle about ", ",\n\"centre\": ");
        fh_describe_feature(self, centre);
        describe_neighbours(self, torus);
        describe_envelope(self, torus, FH_AHEAD);
        describe_envelope(self, torus, FH_BEHIND);
        describe_arcs(self, torus);
        fh_draw_torus(self, torus);
    }
    fh_torus_clear(torus);
    fh_free(torus);
}

/* Describes and draws one slice of the free space of the half-disk (Section 3 of the paper). */
#include "explain/describe.h"
#include "explain/drawing.h"
#include "explain/slice.h"
#include "query/coordinates.h"

#include <stdlib.h>

#define COVER "fill=\"#f7e3bd\" stroke=\"#c98a00\""

#define EXAMPLE FH_DRAW_LINE(FH_DRAW_PURPLE, "1.5")

enum { MOST_OUTLINES = 40 };

typedef struct {
    fh_pixel from, to, centre;
    double angles[2]; /* of an arc */
    bool is_arc, is_drawn;
} page_edge;

typedef struct {
    fh_explainer *explainer;
    double bulge; /* the angle of the heading's opposite */
    FH_ARRAY(page_edge) edges;
} slice_report;

static void show_edge(void *data, const fh_slice_edge *edge)
{
    slice_report *report = data;
    fh_explainer *self = report->explainer;
    fh_describe(self, "", report->edges.count ? ",\n" : "\n");
    fh_describe(self, edge->is_arc ? "an arc about " : "a segment against ",
                edge->is_arc ? "{\"kind\": \"circle\"" : "{\"kind\": \"segment\"");
    for (size_t i = 0; i < edge->feature_count; i++) {
        fh_describe(self, i ? " and " : "", i ? ", " : ", \"features\": [");
        fh_describe_feature(self, edge->features[i]);
    }
    fh_describe(self, "\n  from ", "],\n \"from\": ");
    fh_describe_xy(self, edge->from);
    fh_describe(self, "\n  to ", ",\n \"to\": ");
    fh_describe_xy(self, edge->to);
    fh_describe(self, "\n", "}");

    page_edge drawn = {.from = fh_pixel_of(self, edge->from),
                       .to = fh_pixel_of(self, edge->to),
                       .is_arc = edge->is_arc};
    for (int end = 0; end < 2 && edge->is_arc; end++) {
        drawn.centre = fh_pixel_of_site(self, edge->features[0]);
        const fh_pixel at = end ? drawn.to : drawn.from;
        const double angle = atan2(drawn.centre.y - at.y, at.x - drawn.centre.x);
        drawn.angles[end] = report->bulge + remainder(angle - report->bulge, FH_FULL_TURN);
    }
    fh_explainer_allocated(self, FH_PUSH(report->edges, drawn));
}

static int order_pixels(fh_pixel a, fh_pixel b)
{
    return a.x != b.x ? (a.x > b.x) - (a.x < b.x) : (a.y > b.y) - (a.y < b.y);
}

static int order_edges(const void *first, const void *second)
{
    const page_edge *a = first, *b = second;
    const int order = order_pixels(a->from, b->from);
    return order ? order : order_pixels(a->to, b->to);
}

/* One that starts there and is not yet drawn, or NULL. */
static page_edge *edge_from(const slice_report *report, fh_pixel start)
{
    page_edge *edges = report->edges.items;
    size_t low = 0;
    for (size_t high = report->edges.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (order_pixels(edges[middle].from, start) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < report->edges.count && order_pixels(edges[low].from, start) == 0; low++)
        if (!edges[low].is_drawn)
            return &edges[low];
    return NULL;
}

/* As many edges start at a point as end there, and however they are joined, the loops wind once
 * about the cover. A point is placed far more finely than doubles hold, so it has one pixel. */
static void draw_cover(const slice_report *report)
{
    fh_explanation *made = report->explainer->made;
    fh_output *out = &made->under;
    if (report->edges.count == 0)
        return;
    qsort(report->edges.items, report->edges.count, sizeof(page_edge), order_edges);
    fh_put(out, "<path " COVER);
    fh_svg_put_attribute(&made->svg, out, "stroke-width", made->svg.stroke);
    fh_put(out, " d=\"");
    for (size_t i = 0; i < report->edges.count; i++) {
        page_edge *edge = &report->edges.items[i];
        if (!edge->is_drawn)
            fh_draw_to(out, "M", edge->from);
        for (; edge && !edge->is_drawn; edge = edge_from(report, edge->to)) {
            edge->is_drawn = true;
            if (edge->is_arc)
                fh_draw_arc(out, edge->centre, made->svg.view.reach, edge->angles[0],
                            fmax(edge->angles[0], edge->angles[1]));
            else
                fh_draw_to(out, "L", edge->to);
        }
    }
    fh_draw_close(out);
}

/* One half-disk that just touches the terrain, on a long edge near the middle of the page. */
static void draw_example(const slice_report *report)
{
    fh_explainer *self = report->explainer;
    const fh_view *view = &self->made->svg.view;
    fh_pixel best = {0};
    double most = 0;
    for (size_t i = 0; i < report->edges.count; i++) {
        const page_edge *edge = &report->edges.items[i];
        const fh_pixel at = edge->is_arc ? fh_pixel_step(edge->centre, view->reach,
                                                         (edge->angles[0] + edge->angles[1]) / 2)
                                         : (fh_pixel){(edge->from.x + 3 * edge->to.x) / 4,
                                                      (edge->from.y + 3 * edge->to.y) / 4};
        const double merit =
            fmin(view->reach / 2, hypot(edge->to.x - edge->from.x, edge->to.y - edge->from.y)) /
            (1 + hypot(at.x - view->width / 2, at.y - view->height / 2));
        best = merit > most ? at : best;
        most = fmax(most, merit);
    }
    if (!(most > 0) || view->reach < 10)
        return;
    fh_draw_sector(&self->made->over, EXAMPLE, best, view->reach, report->bulge + FH_FULL_TURN / 4,
                   report->bulge + 3 * FH_FULL_TURN / 4);
    fh_draw_circle(&self->made->over, FH_DRAW_BODY, best, 3.5);
    fh_draw_key(self, FH_SWATCH_LINE, EXAMPLE, "a half-disk that just touches");
}

void fh_answer_heading(fh_explainer *self, const fh_number xy[2])
{
    if (fh_coordinates_are_zero(xy)) {
        fh_explainer_check(self, FH_FAIL(self->context, FH_ERROR_INPUT,
                                         "the heading is (0, 0), which points nowhere"));
        return;
    }
    const fh_xy heading = fh_explainer_numbers(self, xy);
    slice_report report = {.explainer = self, .bulge = fh_xy_angle(fh_xy_times(heading, -1))};
    fh_draw_overview(self, "The free space of the half-disk, for one heading", 1);
    fh_describe(self, "The half-disk that bulges towards ", ",\n\"heading\": ");
    fh_describe_numbers(self, xy);
    fh_describe(self, ", at ", ",\n\"angle\": ");
    fh_describe_angle(self, fh_xy_angle(heading));
    fh_describe(self, " degrees, is empty to the right of these edges:\n", ",\n\"edges\": [");
    fh_slice_trace(self, heading, show_edge, &report);
    fh_describe(self, "", "]");
    fh_put_format(&self->made->text, "edges: %zu\n", report.edges.count);

    draw_cover(&report);
    const size_t sites = self->terrain->sites.count;
    for (size_t site = 0; site < sites && sites <= MOST_OUTLINES; site++)
        if (fh_explainer_degree(self, site) == 0)
            fh_draw_sector(&self->made->under,
                           FH_DRAW_LINE("#c98a00", "0.8") " stroke-opacity=\"0.5\"",
                           fh_pixel_of_site(self, site), self->made->svg.view.reach,
                           report.bulge - FH_FULL_TURN / 4, report.bulge + FH_FULL_TURN / 4);
    fh_draw_key(self, FH_SWATCH_AREA, "fill=\"#fff\" stroke=\"#c98a00\"", "half-disk is empty");
    fh_draw_key(self, FH_SWATCH_AREA, COVER, "covered for this heading");
    fh_draw_key(self, FH_SWATCH_AREA, FH_DRAW_AREA(FH_SVG_FILL, "1"), "for all: free space");
    draw_example(&report);
    fh_free(report.edges.items);
}

/* Explains one vertex or one edge of the boundary. */
#include "explain/describe.h"
#include "explain/drawing.h"
#include "explain/inner_points.h"
#include "explain/ties.h"
#include "freespace/result/shape.h"

#define EDGE FH_DRAW_LINE(FH_SVG_EDGE, "5")

/* By fh_carrier_kind: the words that come before each of its sites. */
static const struct {
    const char *name, *words[4];
} forms[] = {
    {"line", {"the line through ", " and "}},
    {"offset", {"the line one reach to the right of that from ", " to "}},
    {"about_site", {"the circle about "}},
    {"about_crossing",
     {"the circle of a ladder that ends on the line through ", " and ", ", and on that through ",
      " and "}},
    {"ellipse",
     {"the ellipse of a ladder that ends on the line through ", " and ", ", and on that through ",
      " and "}},
    {"conchoid",
     {"the conchoid of a ladder that ends on the line through ", " and ", ", and leans on "}}};

static bool exists(fh_explainer *self, const char *name, size_t index, size_t count)
{
    if (index >= count)
        fh_explainer_check(self,
                           FH_FAIL(self->context, FH_ERROR_INPUT,
                                   "there is no %s %zu: the free space has %zu, counted from 0",
                                   name, index, count));
    return index < count;
}

/* Leaves the JSON object open. */
static void describe_edge(fh_explainer *self, size_t index)
{
    const fh_edge *edge = &self->space->edges.items[index];
    const char *const *words = forms[edge->carrier.kind].words;
    fh_put_format(&self->made->text, "edge %zu%s lies on ", index,
                  edge->antenna ? ", an antenna," : "");
    fh_put_format(
        &self->made->json,
        "\"edge\": %zu, \"kind\": \"%s\", \"antenna\": %s, \"form\": \"%s\", \"sites\": [", index,
        fh_edge_kind_names[fh_shape_kind(edge)], edge->antenna ? "true" : "false",
        forms[edge->carrier.kind].name);
    for (int i = 0; i < 4 && words[i]; i++) {
        fh_describe(self, words[i], i ? ", " : "");
        fh_describe_numbers(self, &self->terrain->sites.exact[2 * (size_t)edge->carrier.site[i]]);
    }
    fh_describe(self, "", "]");
}

/* Adopts a vertex, and finds what is in its reach. */
static fh_xy visit_vertex(fh_explainer *self, size_t index)
{
    const fh_vertex *vertex = &self->space->vertices.items[index];
    const double frame[2] = {vertex->x, vertex->y};
    fh_explainer_near(self, frame, frame, vertex->error, 1, &self->near);
    return fh_explainer_adopt(self, index);
}

static unsigned show_vertex(fh_explainer *self, size_t index, bool in_key)
{
    const fh_freespace *space = self->space;
    fh_describe(self, "vertex ", "\"vertex\": ");
    fh_describe_index(self, index);
    fh_describe(self, " is at ", ", \"point\": ");
    fh_describe_vertex(self, index);
    fh_describe(self, "\n", ",\n \"edges\": [");
    size_t edges = 0;
    for (size_t i = 0; i < space->edges.count; i++) {
        if (space->edges.items[i].from != index && space->edges.items[i].to != index)
            continue;
        fh_describe(self, "  ", edges++ ? ",\n  {" : "\n  {");
        describe_edge(self, i);
        fh_describe(self, "\n", "}");
    }
    fh_describe(self, edges ? "" : "  it is an isolated point\n", "]");
    const unsigned failed = fh_show_ties(self, visit_vertex(self, index));
    fh_describe_assumptions(self, failed, in_key);
    return failed;
}

void fh_answer_vertex(fh_explainer *self, size_t vertex)
{
    if (!exists(self, "vertex", vertex, self->space->vertices.count))
        return;
    fh_include_ties(self, visit_vertex(self, vertex));
    fh_draw_close_up(self, "A vertex of the free space", 1.25);
    fh_key_ties(self);
    fh_describe(self, "", ",\n");
    show_vertex(self, vertex, true);
}

/* Shows each point at which an assumption fails that is not yet among those `failed`. */
static unsigned show_inner_points(fh_explainer *self, const fh_inner_points *inner, unsigned failed)
{
    fh_output *const parts[3] = {&self->made->text, &self->made->json, &self->made->over};
    const unsigned at_ends = failed;
    fh_describe(self, "", ",\n\"within\": [");
    for (size_t i = 0; i < inner->count && fh_explainer_goes_on(self, "ties", i, inner->count);
         i++) {
        const size_t lengths[3] = {parts[0]->length, parts[1]->length, parts[2]->length};
        const fh_element mark = self->tower.top;
        fh_describe(self, "Within it, at ",
                    failed == at_ends ? "\n{\"point\": " : ",\n{\"point\": ");
        fh_describe_xy(self, inner->items[i]);
        fh_describe(self, "\n", "");
        fh_explainer_near_point(self, inner->items[i]);
        const unsigned here = fh_show_ties(self, inner->items[i]);
        fh_describe_assumptions(self, here, false);
        fh_describe(self, "", "}");
        fh_tower_release(&self->tower, mark);
        for (int k = 0; k < 3 && !(here & ~failed) && parts[k]->status == FH_OK; k++)
            parts[k]->length = lengths[k];
        failed |= here;
    }
    fh_describe(self, "", "]");
    return failed;
}

void fh_answer_edge(fh_explainer *self, size_t edge)
{
    if (!exists(self, "edge", edge, self->space->edges.count))
        return;
    const fh_edge *shown = &self->space->edges.items[edge];
    const fh_inner_points inner = fh_inner_points_of(self, shown);
    fh_include_ties(self, visit_vertex(self, shown->from));
    fh_include_ties(self, visit_vertex(self, shown->to));
    fh_draw_close_up(self, "An edge of the free space", 1.25);
    fh_draw_key(self, FH_SWATCH_LINE, EDGE, "the edge");
    fh_key_ties(self);
    fh_draw_open(&self->made->over, EDGE);
    fh_svg_put_edge(&self->made->svg, &self->made->over, shown, true);
    fh_draw_close(&self->made->over);

    fh_describe(self, "", ",\n");
    describe_edge(self, edge);
    fh_describe(self, "\n  where ", ",\n\"equation\": ");
    fh_describe_equation(self, &shown->carrier);
    fh_describe(self, "\nIts start, ", ",\n\"from\": {");
    unsigned failed = show_vertex(self, shown->from, false);
    fh_describe(self, "Its end, ", "},\n\"to\": {");
    failed |= show_vertex(self, shown->to, false);
    fh_describe(self, "", "}");
    failed = show_inner_points(self, &inner, failed);
    fh_free(inner.items);
    fh_describe(self, "In all:\n", "");
    fh_describe_assumptions(self, failed, true);
}

/* A comparison as a picture: the exact free space, the other boundary over it, a ring about each
 * difference, and the letters of the first wrong decision at their footholds. */
#include "compare/comparison.h"
#include "io/svg/picture.h"

#include <stdio.h>

#define MARK_COLOUR "#b5179e"
#define OTHER_COLOUR "#00875a"

/* On the page. Past the first few, differences are numbered only, and then just ringed. */
enum { RING = 8, LETTER_WIDTH = 6, LINE_HEIGHT = 13, MOST_NAMED = 8, MOST_NUMBERED = 20 };

typedef struct {
    fh_svg svg;
    const fh_comparison *comparison;
    fh_box taken[MOST_NUMBERED + FH_MOST_LETTERS]; /* by the labels so far */
    size_t taken_count;
} marking;

static void to_page(double page[2], const fh_view *view, const double place[2])
{
    page[0] = view->width / 2 + (place[0] - view->frame_centre[0]) * view->reach;
    page[1] = view->height / 2 - (place[1] - view->frame_centre[1]) * view->reach;
}

static void put_other_boundary(const marking *self)
{
    const fh_svg *svg = &self->svg;
    const fh_flat_boundary *flat = &self->comparison->other;
    if (flat->segments.count == 0 || !isfinite(svg->view.reach))
        return;
    fh_put(svg->out, "<g id=\"other\" fill=\"none\" stroke=\"" OTHER_COLOUR "\"");
    fh_svg_put_attribute(svg, svg->out, "stroke-width", 0.7 * svg->stroke);
    fh_put(svg->out, ">\n<path d=\"");
    for (size_t i = 0; i < flat->segments.count; i++) {
        const fh_flat_segment *segment = &flat->segments.items[i];
        for (int end = 0; end < 2 && !segment->is_twin; end++) {
            double page[2];
            to_page(page, &svg->view, segment->end[end]);
            fh_put(svg->out, end ? "L" : "\nM");
            fh_svg_put_position(svg, svg->out, page);
        }
        /* Readers of XML limit the length of an attribute. */
        fh_put(svg->out, i % 4096 == 4095 ? "\"/>\n<path d=\"" : "");
    }
    fh_put(svg->out, "\"/>\n</g>\n");
}

static bool has_room(const marking *self, const fh_box *box)
{
    bool room = box->low[0] >= 0 && box->high[0] <= self->svg.view.width && box->low[1] >= 0 &&
                box->high[1] <= self->svg.view.height;
    for (size_t i = 0; i < self->taken_count && room; i++) {
        const fh_box *other = &self->taken[i];
        room = box->low[0] >= other->high[0] || box->high[0] <= other->low[0] ||
               box->low[1] >= other->high[1] || box->high[1] <= other->low[1];
    }
    return room;
}

/* Right or left of the point, and above or below it: the first that is free. */
static void put_label(marking *self, const double page[2], double clearance, const char *text)
{
    enum { TRIES = 20 };
    const double width = LETTER_WIDTH * (double)strlen(text) + 2;
    fh_box box = {0};
    for (int i = 0; i <= TRIES; i++) {
        const int row = i % TRIES / 4;
        const double x = i % 2 ? page[0] - clearance - width : page[0] + clearance;
        const double y =
            i / 2 % 2 ? page[1] + row * LINE_HEIGHT : page[1] - (row + 1) * LINE_HEIGHT;
        box = (fh_box){{x, y}, {x + width, y + LINE_HEIGHT}};
        if (has_room(self, &box))
            break;
    }
    self->taken[self->taken_count++] = box;
    for (int halo = 1; halo >= 0; halo--) {
        fh_put(self->svg.out, halo ? "<text stroke=\"#fff\" stroke-width=\"3\"" : "<text");
        fh_svg_put_attribute(&self->svg, self->svg.out, "x", box.low[0]);
        fh_svg_put_attribute(&self->svg, self->svg.out, "y", box.high[1] - 3);
        fh_put(self->svg.out, ">");
        fh_put_words(self->svg.out, text);
        fh_put(self->svg.out, "</text>\n");
    }
}

static void put_rings(const marking *self, const fh_number *xy)
{
    const fh_svg *svg = &self->svg;
    const fh_differences *found = &self->comparison->differences;
    const double shrink = fmin(1, fmax(0.25, 8 / sqrt((double)found->count + 1)));
    fh_put(svg->out, "<g id=\"differences\" fill=\"none\" stroke=\"" MARK_COLOUR "\"");
    fh_svg_put_attribute(svg, svg->out, "stroke-width", 1.8 * shrink);
    fh_put(svg->out, ">\n");
    for (size_t i = 0; i < found->count; i++) {
        if (!found->items[i].has_place)
            continue;
        double page[2];
        fh_view_point(page, &svg->view, &xy[2 * i]);
        fh_put(svg->out, "<circle");
        fh_svg_put_attribute(svg, svg->out, "cx", page[0]);
        fh_svg_put_attribute(svg, svg->out, "cy", page[1]);
        fh_svg_put_attribute(svg, svg->out, "r", RING * shrink);
        fh_put_format(svg->out, "><title>%zu. ", i + 1);
        fh_put_words(svg->out, fh_difference_names[found->items[i].kind]);
        fh_put(svg->out, "</title></circle>\n");
    }
    fh_put(svg->out, "</g>\n");
}

static void put_labels(marking *self, const fh_number *xy)
{
    const fh_svg *svg = &self->svg;
    const fh_differences *found = &self->comparison->differences;
    fh_put(svg->out, "<g id=\"labels\" font-family=\"Helvetica, Arial, sans-serif\" "
                     "font-size=\"11\" font-weight=\"bold\" fill=\"" MARK_COLOUR "\">\n");
    double page[2];
    char text[48];
    for (size_t i = 0; i < found->count && i < MOST_NUMBERED && found->items[i].has_place; i++) {
        fh_view_point(page, &svg->view, &xy[2 * i]);
        (void)snprintf(text, sizeof text, "%zu%s%s", i + 1, found->count <= MOST_NAMED ? " " : "",
                       found->count <= MOST_NAMED ? fh_difference_names[found->items[i].kind] : "");
        put_label(self, page, RING + 1, text);
    }
    const fh_wrong_decision *decision = fh_comparison_decision(self->comparison, 0);
    for (size_t i = 0; decision && svg->view.reach > 4 * RING && i < decision->site_count; i++) {
        fh_view_site(page, &svg->view, &svg->space->canonical->sites, decision->site[i]);
        put_label(self, page, 3, (const char[]){(char)('A' + i), 0});
    }
    fh_put(svg->out, "</g>\n");
}

void fh_put_comparison_svg(fh_output *out, const void *subject)
{
    const fh_comparison *comparison = subject;
    /* A picture has a caption only if it has further points, so there is at least the origin. */
    const size_t count = comparison->differences.count, points = count ? count : 1;
    fh_number *xy = fh_allocate(2 * points, sizeof *xy);
    if (!xy) {
        fh_output_check(out, fh_out_of_memory(out->context));
        return;
    }
    for (size_t i = 0; i < points; i++)
        fh_comparison_point(&xy[2 * i], comparison,
                            count ? comparison->differences.items[i].place : (const double[2]){0});
    marking self = {.comparison = comparison};
    fh_svg_begin(&self.svg, out, comparison->exact, NULL, xy, points);
    put_other_boundary(&self);
    put_rings(&self, xy);
    put_labels(&self, xy);
    char caption[96];
    (void)snprintf(caption, sizeof caption, "exact against %s%s: %zu difference%s",
                   comparison->is_float ? "float" : "theirs",
                   comparison->other.segments.count ? " (green)" : "", count,
                   count == 1 ? "" : "s");
    fh_svg_end(&self.svg, caption);
    for (size_t i = 0; i < 2 * points; i++)
        fh_number_clear(&xy[i]);
    fh_free(xy);
}

/* The torus of a circle as the paper draws it: a square, with the angle u of a point U of the
 * circle across, and the angle theta of a half-disk's diameter upwards. A foothold q covers the
 * angles from phi - pi to phi, where phi is the direction from q to U. The envelope ahead is the
 * top of such regions, and the envelope behind their bottom; a gap between them lies in the region
 * of the centre alone. */
#include "explain/circle.h"
#include "explain/drawing.h"

#include <stdio.h>

#define HALF_TURN (FH_FULL_TURN / 2)
#define AHEAD FH_DRAW_LINE(FH_DRAW_GREEN, "2.5")
#define BEHIND FH_DRAW_LINE(FH_DRAW_PURPLE, "2.5")
#define ARC FH_DRAW_LINE(FH_DRAW_ORANGE, "5")
#define GAP FH_DRAW_AREA(FH_DRAW_ORANGE, "0.75")
#define REGION FH_DRAW_AREA("#3f7fb8", "0.2") " stroke=\"#3f7fb8\" stroke-width=\"0.6\""
#define OWN_REGION FH_DRAW_AREA("#000", "0.1")

enum { SIDE = 410, LEFT = 44, TOP = 16, MOST_LABELS = 16, STEPS_A_TURN = 240 };

/* Within the square. */
static fh_pixel on_torus(double u, double theta)
{
    return (fh_pixel){SIDE * u / FH_FULL_TURN, SIDE * (1 - theta / FH_FULL_TURN)};
}

/* The angle at U from the radius to a neighbour, from 0 to a half-turn. */
static double angle_to(const fh_neighbour *q, double u)
{
    return atan2(fabs(q->y * cos(u) - q->x * sin(u)), 1 - q->x * cos(u) - q->y * sin(u));
}

/* Adds the curve of a neighbour on one side, from u = `from` to `to`, moved up by `shift`. */
static void add_curve(fh_output *out, const char *start, const fh_neighbour *q, int side,
                      double from, double to, double shift)
{
    const int steps = 1 + (int)(fabs(to - from) * STEPS_A_TURN / FH_FULL_TURN);
    for (int i = 0; i <= steps; i++) {
        /* Not quite at the ends, where U may be the neighbour itself. */
        const double u = from + (to - from) * fmin(1 - 1e-4, fmax(1e-4, (double)i / steps));
        const double phi = side == FH_AHEAD ? u - angle_to(q, u) : u + angle_to(q, u);
        fh_draw_to(out, i ? "L" : start, on_torus(u, phi + shift));
    }
}

static void draw_region(fh_output *out, const fh_neighbour *q, size_t number, bool labelled)
{
    const double distance = hypot(q->x, q->y), spread = acos(fmin(1, distance / 2));
    const double middle = fmod(atan2(q->y, q->x) + FH_FULL_TURN, FH_FULL_TURN);
    /* A neighbour outside the circle passes from ahead to behind at the angle pi, not 0. */
    const double jump = distance > 1 ? -FH_FULL_TURN : 0;
    fh_draw_open(out, REGION);
    add_curve(out, "M", q, FH_AHEAD, middle - spread, middle, 0);
    add_curve(out, "L", q, FH_BEHIND, middle, middle + spread, jump);
    add_curve(out, "L", q, FH_BEHIND, middle + spread, middle, jump - HALF_TURN);
    add_curve(out, "L", q, FH_AHEAD, middle, middle - spread, -HALF_TURN);
    fh_put(out, "Z");
    fh_draw_close(out);
    char text[24];
    (void)snprintf(text, sizeof text, "%zu", number);
    if (labelled)
        fh_draw_label(out, FH_SVG_EDGE, on_torus(middle, middle + jump / 2 - HALF_TURN / 2), text);
}

static void draw_span(fh_output *out, fh_torus *torus, size_t index)
{
    const fh_span *span = &torus->spans.items[index];
    const fh_neighbour *neighbours = torus->neighbourhood.neighbours.items;
    const double from = fh_circle_angle(torus, span->from);
    const double to = fh_circle_angle(torus, fh_span_end(torus, index));
    if (span->bounds) {
        fh_draw_open(out, GAP);
        add_curve(out, "M", &neighbours[span->nearest[FH_AHEAD]], FH_AHEAD, from, to, 0);
        add_curve(out, "L", &neighbours[span->nearest[FH_BEHIND]], FH_BEHIND, to, from, -HALF_TURN);
        fh_draw_close(out);
    }
    for (int side = 0; side < FH_SIDES; side++) {
        if (span->nearest[side] == FH_NONE)
            continue;
        fh_draw_open(out, side == FH_AHEAD ? AHEAD : BEHIND);
        add_curve(out, "M", &neighbours[span->nearest[side]], side, from, to,
                  side == FH_AHEAD ? 0 : -HALF_TURN);
        fh_draw_close(out);
    }
}

/* Shows a group in the square, with the copies that wrap round. */
static void put_wrapped(fh_output *out, const char *id)
{
    for (int across = -1; across <= 1; across++)
        for (int up = -2; up <= 1; up++)
            fh_put_format(out, "<use xlink:href=\"#%s\" x=\"%d\" y=\"%d\"/>\n", id, SIDE * across,
                          SIDE * up);
}

static void draw_square(fh_output *out, fh_torus *torus)
{
    const size_t count = torus->neighbourhood.neighbours.count;
    fh_put_format(out, "<svg width=\"%d\" height=\"%d\">\n<defs><g id=\"neighbours\">\n", SIDE,
                  SIDE);
    fh_draw_open(out, OWN_REGION);
    for (int i = 0; i < 4; i++) {
        const double u = i == 1 || i == 2 ? FH_FULL_TURN : 0;
        fh_draw_to(out, i ? "L" : "M", on_torus(u, i < 2 ? u : u - HALF_TURN));
    }
    fh_draw_close(out);
    for (size_t i = 0; i < count; i++)
        if (torus->intervals.items[i].enter != FH_NONE)
            draw_region(out, &torus->neighbourhood.neighbours.items[i], i, count <= MOST_LABELS);
    fh_put(out, "</g><g id=\"envelopes\">\n");
    for (size_t i = 0; i < torus->spans.count; i++)
        draw_span(out, torus, i);
    fh_put(out, "</g></defs>\n");
    put_wrapped(out, "neighbours");
    put_wrapped(out, "envelopes");
    fh_put_format(out, "</svg>\n<rect width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#000\"/>\n",
                  SIDE, SIDE);
    static const char *const ticks[] = {"0", "&#960;/2", "&#960;", "3&#960;/2", "2&#960;"};
    for (int i = 0; i <= 4; i++) {
        const fh_pixel at = on_torus(i * HALF_TURN / 2, i * HALF_TURN / 2);
        fh_draw_label(out, FH_SVG_BLACK, (fh_pixel){at.x, SIDE + 18}, ticks[i]);
        fh_draw_label(out, FH_SVG_BLACK, (fh_pixel){-18, at.y}, ticks[i]);
    }
    fh_draw_label(out, FH_SVG_BLACK, (fh_pixel){SIDE / 2.0, SIDE + 38},
                  "u, round the circle; upwards &#952;, the angle of the half-disk");
}

void fh_draw_torus(fh_explainer *self, fh_torus *torus)
{
    const fh_neighbourhood *neighbourhood = &torus->neighbourhood;
    const fh_xy site = fh_explainer_site(self, neighbourhood->centre);
    fh_draw_close_up(self, "A circle and its torus", site, site, 2);
    fh_explanation *made = self->made;
    made->panel_width = LEFT + SIDE + 20;
    const fh_pixel centre = fh_pixel_of(self, site);
    const double reach = made->svg.view.reach;
    fh_draw_circle(&made->over, FH_DRAW_LINE(FH_SVG_BLACK, "1"), centre, reach);
    fh_draw_circle(&made->over, FH_DRAW_LINE(FH_SVG_BLACK, "1.5"), centre, 6);
    fh_draw_circle(&made->over, FH_DRAW_REACH, centre, 2 * reach);
    fh_draw_segment(&made->over, FH_DRAW_REACH, centre, fh_pixel_step(centre, reach, 0));
    fh_draw_label(&made->over, "#666", (fh_pixel){centre.x + 0.6 * reach, centre.y + 10}, "u = 0");
    const size_t count = neighbourhood->neighbours.count;
    for (size_t i = 0; i < count && count <= MOST_LABELS; i++) {
        const fh_neighbour *q = &neighbourhood->neighbours.items[i];
        char text[24];
        (void)snprintf(text, sizeof text, "%zu", i);
        fh_draw_label(&made->over, FH_SVG_EDGE,
                      fh_pixel_step(fh_pixel_of_site(self, q->site), 12, atan2(q->y, q->x)), text);
    }

    fh_draw_to(&made->panel, "<g transform=\"translate(",
               (fh_pixel){made->svg.view.width + LEFT, TOP});
    fh_put(&made->panel, ")\">\n");
    draw_square(&made->panel, torus);
    for (size_t i = 0; i < torus->spans.count; i++) {
        if (!torus->spans.items[i].bounds)
            continue;
        const double from = fh_circle_angle(torus, torus->spans.items[i].from);
        const double to = fmax(from, fh_circle_angle(torus, fh_span_end(torus, i)));
        fh_draw_segment(&made->panel, ARC, on_torus(from, 0), on_torus(to, 0));
        fh_draw_open(&made->over, ARC);
        fh_draw_to(&made->over, "M", fh_pixel_step(centre, reach, from));
        fh_draw_arc(&made->over, centre, reach, from, to);
        fh_draw_close(&made->over);
    }
    fh_put(&made->panel, "</g>\n");
    fh_draw_key(self, FH_SWATCH_AREA, REGION, "a neighbour's region");
    fh_draw_key(self, FH_SWATCH_AREA, OWN_REGION, "the centre's");
    fh_draw_key(self, FH_SWATCH_LINE, AHEAD, "envelope ahead");
    fh_draw_key(self, FH_SWATCH_LINE, BEHIND, "behind");
    fh_draw_key(self, FH_SWATCH_AREA, GAP, "their gap");
    fh_draw_key(self, FH_SWATCH_LINE, ARC, "boundary arc");
}

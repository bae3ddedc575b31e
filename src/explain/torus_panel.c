/* The torus of a circle as the paper draws it: a square, with the angle u of a point U of the
 * circle across, and the angle theta of a half-disk's diameter upwards. A foothold q covers the
 * angles from phi - pi to phi, where phi is the direction from q to U. The envelope ahead is the
 * top of such regions, and the envelope behind their bottom; a gap between them lies in the region
 * of the centre alone. A wall covers all that its points in reach do. All of this is in doubles. */
#include "explain/circle.h"
#include "explain/drawing.h"
#include "explain/placement.h"

#include <stdio.h>

#define HALF_TURN (FH_FULL_TURN / 2)
#define AHEAD FH_DRAW_LINE(FH_DRAW_GREEN, "2.5")
#define BEHIND FH_DRAW_LINE(FH_DRAW_PURPLE, "2.5")
#define ARC FH_DRAW_LINE(FH_DRAW_ORANGE, "5")
#define GAP FH_DRAW_AREA(FH_DRAW_ORANGE, "0.75")
#define REGION FH_DRAW_AREA("#3f7fb8", "0.2") " stroke=\"#3f7fb8\" stroke-width=\"0.6\""
#define ALL_REGIONS "fill=\"#3f7fb8\" opacity=\"0.3\"" /* as one, where there are many */
#define SOLID FH_DRAW_AREA(FH_SVG_REGION, "1")
#define OWN_REGION FH_DRAW_AREA("#000", "0.1")

enum {
    SIDE = 410,
    LEFT = 44,
    TOP = 16,
    MOST_LABELS = 16,
    MOST_OUTLINES = 200,
    STEPS_A_TURN = 240,
    COLUMNS = 480
};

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

/* Where a neighbour is seen along the radius, and by how much its curve jumps there. One outside
 * the circle passes from ahead to behind at the angle pi, not 0. */
static double middle_of(const fh_neighbour *q, double *jump)
{
    *jump = hypot(q->x, q->y) > 1 ? -FH_FULL_TURN : 0;
    return fmod(atan2(q->y, q->x) + FH_FULL_TURN, FH_FULL_TURN);
}

static void draw_region(fh_output *out, const fh_neighbour *q)
{
    double jump = 0;
    const double middle = middle_of(q, &jump), spread = acos(fmin(1, hypot(q->x, q->y) / 2));
    fh_draw_open(out, "");
    add_curve(out, "M", q, FH_AHEAD, middle - spread, middle, 0);
    add_curve(out, "L", q, FH_BEHIND, middle, middle + spread, jump);
    add_curve(out, "L", q, FH_BEHIND, middle + spread, middle, jump - HALF_TURN);
    add_curve(out, "L", q, FH_AHEAD, middle, middle - spread, -HALF_TURN);
    fh_put(out, "Z");
    fh_draw_close(out);
}

/* From the centre, in reaches: the unit vector along a wall, how far to the right of the centre its
 * line is, and how far along it the corners are. */
typedef struct {
    double along[2], offset, ends[2];
} wall_line;

static wall_line line_of(fh_explainer *self, const fh_wall *wall, uint32_t centre)
{
    const fh_element mark = self->tower.top;
    const fh_xy step = fh_explainer_step(self, wall->from, wall->to);
    const fh_xy unit = fh_xy_div(fh_explainer_one_reach(self, step), self->reach_squared);
    const fh_xy from = fh_explainer_step(self, centre, wall->from);
    const double angle = fh_xy_angle(step);
    const wall_line line = {{cos(angle), sin(angle)},
                            fh_tower_double(fh_xy_cross(from, unit)),
                            {fh_tower_double(fh_xy_dot(from, unit)),
                             fh_tower_double(fh_xy_dot(fh_xy_add(from, step), unit))}};
    fh_tower_release(&self->tower, mark);
    return line;
}

static double column_angle(int column)
{
    return FH_FULL_TURN * (column + 0.4937) / COLUMNS; /* clear of the ties of a grid */
}

/* Where U is along the line, and how far to its left. */
static void place_on(const wall_line *line, double u, double *along, double *height)
{
    *along = line->along[0] * cos(u) + line->along[1] * sin(u);
    *height = line->along[0] * sin(u) - line->along[1] * cos(u) + line->offset;
}

/* Gives the bottom and the top of a wall's region in a column. Returns the side of the wall that U
 * is on, or 0 if no part of it is in reach. */
static int wall_column(const wall_line *line, int column, double range[2])
{
    double along = 0, height = 0;
    place_on(line, column_angle(column), &along, &height);
    const double half = sqrt(fmax(0, 1 - height * height));
    const double from = fmax(-half, line->ends[0] - along), to = fmin(half, line->ends[1] - along);
    const double first = atan2(height, -from), second = atan2(height, -to);
    const double heading = atan2(line->along[1], line->along[0]);
    range[0] = heading + fmin(first, second) - HALF_TURN;
    range[1] = heading + fmax(first, second);
    return !(to - from > 1e-9) ? 0 : height > 0 ? 1 : -1;
}

/* Along the bottom of a run of columns, or back along its top. */
static void add_wall_curve(fh_output *out, const wall_line *line, int first, int end, bool top)
{
    double range[2];
    for (int step = 0; step <= end - first; step++) {
        const int at = top ? end - step : first + step;
        if (step % 3 && step < end - first)
            continue;
        wall_column(line, at < end ? at : end - 1, range);
        fh_draw_to(out, top || step ? "L" : "M",
                   on_torus(FH_FULL_TURN * at / COLUMNS, range[top] + FH_FULL_TURN));
    }
}

static void draw_wall_region(fh_output *out, const wall_line *line)
{
    double range[2];
    for (int first = 0, end = 1; first < COLUMNS; first = end++) {
        const int side = wall_column(line, first, range);
        while (end < COLUMNS && wall_column(line, end, range) == side)
            end++;
        if (side == 0)
            continue;
        fh_draw_open(out, "");
        add_wall_curve(out, line, first, end, false);
        add_wall_curve(out, line, first, end, true);
        fh_put(out, "Z");
        fh_draw_close(out);
    }
}

/* Also marks the columns whose U is in a region, by the walls that the radius crosses. */
static void draw_wall_regions(fh_explainer *self, const fh_circle_report *report,
                              bool inside[COLUMNS])
{
    const uint32_t centre = report->torus.neighbourhood.centre;
    for (int column = 0; column < COLUMNS && report->walls.count > 0; column++) {
        const fh_element mark = self->tower.top;
        const double u = column_angle(column);
        inside[column] =
            fh_enters_region(self, centre,
                             (fh_xy){fh_tower_integer(&self->tower, lround(1e9 * cos(u))),
                                     fh_tower_integer(&self->tower, lround(1e9 * sin(u)))});
        fh_tower_release(&self->tower, mark);
    }
    for (size_t i = 0; i < report->walls.count; i++) {
        const fh_wall *wall = &self->terrain->walls[report->walls.items[i]];
        const wall_line line = line_of(self, wall, centre);
        draw_wall_region(&self->made->panel, &line);
        for (int column = 0;
             column < COLUMNS && wall->solid && wall->from != centre && wall->to != centre;
             column++) {
            double along = 0, height = 0;
            place_on(&line, column_angle(column), &along, &height);
            const double crossing = along * line.offset / (line.offset - height);
            inside[column] ^=
                line.offset * height < 0 && crossing >= line.ends[0] && crossing < line.ends[1];
        }
    }
}

static void draw_envelopes(fh_output *out, fh_torus *torus, size_t index)
{
    const fh_span *span = &torus->spans.items[index];
    const double from = fh_circle_angle(torus, span->from);
    const double to = fh_circle_angle(torus, fh_span_end(torus, index));
    for (int side = 0; side < FH_SIDES; side++) {
        if (span->nearest[side] == FH_NONE)
            continue;
        fh_draw_open(out, side == FH_AHEAD ? AHEAD : BEHIND);
        add_curve(out, "M", &torus->neighbourhood.neighbours.items[span->nearest[side]], side, from,
                  to, side == FH_AHEAD ? 0 : -HALF_TURN);
        fh_draw_close(out);
    }
}

/* The part of the centre's own region between two columns. */
static void draw_band(fh_output *out, const char *style, double from, double to)
{
    fh_draw_open(out, style);
    for (int i = 0; i < 4; i++) {
        const double u = i == 1 || i == 2 ? to : from;
        fh_draw_to(out, i ? "L" : "M", on_torus(u, i < 2 ? u : u - HALF_TURN));
    }
    fh_draw_close(out);
}

static void draw_number(fh_output *out, fh_pixel at, size_t number)
{
    char text[24];
    (void)snprintf(text, sizeof text, "%zu", number);
    fh_draw_label(out, FH_SVG_EDGE, at, text);
}

/* Shows a group in the square, with the copies that wrap round. */
static void put_wrapped(fh_output *out, const char *id, const char *style)
{
    fh_put_format(out, "<g %s>\n", style);
    for (int across = -1; across <= 1; across++)
        for (int up = -2; up <= 2; up++)
            fh_put_format(out, "<use xlink:href=\"#%s\" x=\"%d\" y=\"%d\"/>\n", id, SIDE * across,
                          SIDE * up);
    fh_put(out, "</g>\n");
}

static bool draw_solid_columns(fh_output *out, const bool inside[COLUMNS + 1])
{
    bool any_inside = false;
    for (int first = 0, end = 1; first < COLUMNS; first = end++) {
        while (inside[first] && inside[end])
            end++;
        if (!inside[first])
            continue;
        any_inside = true;
        fh_draw_open(out, SOLID);
        for (int i = 0; i < 4; i++)
            fh_draw_to(out, i ? "L" : "M",
                       on_torus(FH_FULL_TURN * (i == 1 || i == 2 ? end : first) / COLUMNS,
                                i < 2 ? 0 : FH_FULL_TURN));
        fh_draw_close(out);
    }
    return any_inside;
}

/* Returns whether some of the circle is in a region. */
static bool draw_square(fh_explainer *self, fh_circle_report *report)
{
    fh_output *out = &self->made->panel;
    fh_torus *torus = &report->torus;
    const fh_neighbour *neighbours = torus->neighbourhood.neighbours.items;
    const size_t count = torus->neighbourhood.neighbours.count;
    bool inside[COLUMNS + 1] = {false};
    fh_put_format(out, "<svg width=\"%d\" height=\"%d\">\n<defs><g id=\"neighbours\">\n", SIDE,
                  SIDE);
    for (size_t i = 0; i < count; i++)
        if (torus->intervals.items[i].enter != FH_NONE &&
            fh_explainer_degree(self, neighbours[i].site) == 0)
            draw_region(out, &neighbours[i]);
    draw_wall_regions(self, report, inside);
    fh_put(out, "</g><g id=\"centre\">\n");
    draw_band(out, OWN_REGION, 0, FH_FULL_TURN);
    fh_put(out, "</g><g id=\"gaps\">\n");
    for (size_t i = 0; i < report->arcs.count; i += 2)
        draw_band(out, GAP, report->arcs.items[i], report->arcs.items[i + 1]);
    fh_put(out, "</g><g id=\"envelopes\">\n");
    for (size_t i = 0; i < torus->spans.count && report->walls.count == 0; i++)
        draw_envelopes(out, torus, i);
    for (size_t i = 0; i < count && count <= MOST_LABELS; i++) {
        double jump = 0;
        const double middle = middle_of(&neighbours[i], &jump);
        if (torus->intervals.items[i].enter != FH_NONE &&
            fh_explainer_degree(self, neighbours[i].site) == 0)
            draw_number(out, on_torus(middle, middle + jump / 2 - HALF_TURN / 2), i);
    }
    fh_put(out, "</g></defs>\n");
    /* The regions in white leave of each gap's band what the centre alone covers. */
    put_wrapped(out, "gaps", "");
    put_wrapped(out, "neighbours", "fill=\"#fff\"");
    put_wrapped(out, "centre", "");
    const size_t regions = count + report->walls.count;
    put_wrapped(out, "neighbours", regions > MOST_LABELS ? ALL_REGIONS : REGION);
    if (regions > MOST_LABELS && regions <= MOST_OUTLINES)
        put_wrapped(out, "neighbours", FH_DRAW_LINE("#3f7fb8", "0.3"));
    put_wrapped(out, "envelopes", "");
    const bool any_inside = draw_solid_columns(out, inside);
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
    return any_inside;
}

void fh_draw_torus(fh_explainer *self, fh_circle_report *report)
{
    const fh_neighbourhood *neighbourhood = &report->torus.neighbourhood;
    const fh_xy site = fh_explainer_site(self, neighbourhood->centre);
    fh_draw_include(self, site);
    fh_draw_close_up(self, "A circle and its torus", 2);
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
        draw_number(&made->over,
                    fh_pixel_step(fh_pixel_of_site(self, q->site), 12, atan2(q->y, q->x)), i);
    }

    fh_draw_to(&made->panel, "<g transform=\"translate(",
               (fh_pixel){made->svg.view.width + LEFT, TOP});
    fh_put(&made->panel, ")\">\n");
    const bool any_inside = draw_square(self, report);
    for (size_t i = 0; i < report->arcs.count; i += 2) {
        const double from = report->arcs.items[i], to = report->arcs.items[i + 1];
        fh_draw_segment(&made->panel, ARC, on_torus(from, 0), on_torus(fmin(to, FH_FULL_TURN), 0));
        if (to > FH_FULL_TURN)
            fh_draw_segment(&made->panel, ARC, on_torus(0, 0), on_torus(to - FH_FULL_TURN, 0));
        fh_draw_open(&made->over, ARC);
        fh_draw_to(&made->over, "M", fh_pixel_step(centre, reach, from));
        fh_draw_arc(&made->over, centre, reach, from, to);
        fh_draw_close(&made->over);
    }
    fh_put(&made->panel, "</g>\n");
    fh_draw_key(self, FH_SWATCH_AREA, REGION,
                report->walls.count ? "a wall's or neighbour's region" : "a neighbour's region");
    fh_draw_key(self, FH_SWATCH_AREA, OWN_REGION, "the centre's");
    if (any_inside)
        fh_draw_key(self, FH_SWATCH_AREA, SOLID, "inside a polygon");
    if (report->walls.count == 0) {
        fh_draw_key(self, FH_SWATCH_LINE, AHEAD, "envelope ahead");
        fh_draw_key(self, FH_SWATCH_LINE, BEHIND, "behind");
    }
    fh_draw_key(self, FH_SWATCH_AREA, GAP, "gap");
    fh_draw_key(self, FH_SWATCH_LINE, ARC, "boundary arc");
}

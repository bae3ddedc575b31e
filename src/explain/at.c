/* Why a place is stable or not: the free space of the half-disk above one point (Section 3 of the
 * paper). The footholds in reach of an unstable place span less than a half-turn, so the empty
 * half-disks form one interval of directions, whose ends are square to the outermost footholds. */
#include "explain/describe.h"
#include "explain/drawing.h"
#include "explain/leg.h"
#include "query/stability.h"

#define STANCE FH_DRAW_AREA(FH_DRAW_GREEN, "0.2")
#define LEG FH_DRAW_LINE(FH_DRAW_GREEN, "2")
#define HALF_DISK FH_DRAW_AREA(FH_DRAW_ORANGE, "0.3")
#define DIRECTIONS FH_DRAW_LINE(FH_SVG_THIN, "4")
#define OUTERMOST FH_DRAW_LINE(FH_DRAW_PURPLE, "1.5")

static void show_feet(fh_explainer *self, fh_pixel body, const fh_support *support)
{
    fh_output *out = &self->made->over;
    fh_pixel places[3];
    fh_describe(self, " is stable. These feet are in reach, and their hull holds it:",
                ",\n\"stable\": true,\n\"empty_half_disks\": [],\n\"feet\": [");
    fh_draw_open(out, STANCE);
    for (int i = 0; i < 3; i++) {
        const fh_vector *foot = &support->feet[i];
        fh_number xy[2] = {fh_number_from_mpq(foot->xy[0]), fh_number_from_mpq(foot->xy[1])};
        fh_describe(self, "\n  ", i ? ", " : "");
        fh_describe_numbers(self, xy);
        places[i] = fh_pixel_of(self, fh_explainer_numbers(self, xy));
        fh_draw_to(out, i ? "L" : "M", places[i]);
        fh_number_clear(&xy[0]);
        fh_number_clear(&xy[1]);
    }
    fh_draw_close(out);
    fh_describe(self, "\n", "]");
    for (int i = 0; i < 3; i++) {
        fh_draw_segment(out, LEG, body, places[i]);
        fh_draw_circle(out, LEG, places[i], 5);
    }
    fh_draw_key(self, FH_SWATCH_LINE, LEG, "legs");
    fh_draw_key(self, FH_SWATCH_AREA, STANCE, "hull of the feet");
}

/* One end of the interval: the half-disk that has this foothold on its diameter. */
static void show_limit(fh_explainer *self, fh_xy body, const fh_leg *outermost, bool is_start)
{
    const char *name = is_start ? "from" : "to";
    fh_put_format(&self->made->json, ",\n \"%s_direction\": ", name);
    fh_describe(self, is_start ? "  from the direction " : "  to the direction ", "");
    fh_describe_xy(self, fh_xy_times(fh_xy_left(outermost->step), is_start ? 1 : -1));
    fh_put_format(&self->made->json, ",\n \"%s_contact\": ", name);
    fh_describe(self, ",\n    where its diameter meets ", "");
    fh_describe_feature(self, outermost->feature);
    fh_describe(self, "\n", "");
    const fh_pixel foot = fh_pixel_of(self, fh_xy_add(body, outermost->step));
    fh_draw_segment(&self->made->over, OUTERMOST, fh_pixel_of(self, body), foot);
    fh_draw_circle(&self->made->over, OUTERMOST, foot, 5);
}

/* Returns the two ends of the interval as angles. */
static void show_interval(fh_explainer *self, fh_xy body, const fh_legs *legs, double ends[2])
{
    const fh_leg *first = legs->all.items, *last = first;
    for (size_t i = 1; i < legs->all.count; i++) {
        const fh_leg *next = &legs->all.items[i];
        first = fh_xy_turn(first->step, next->step) < 0 ? next : first;
        last = fh_xy_turn(last->step, next->step) > 0 ? next : last;
    }
    const fh_xy spread = {fh_xy_dot(first->step, last->step), fh_xy_cross(first->step, last->step)};
    const double width = fh_xy_angle((fh_xy){fh_tower_times(spread.x, -1), spread.y});
    ends[0] = fh_xy_angle(fh_xy_left(last->step));
    ends[1] = ends[0] + (width > 0.75 * FH_FULL_TURN ? 0 : fmin(width, FH_FULL_TURN / 2));
    fh_describe(self, "The half-disk about it is empty if it bulges strictly between ",
                "{\"from\": ");
    fh_describe_angle(self, ends[0]);
    fh_describe(self, " and ", ", \"to\": ");
    fh_describe_angle(self, ends[1]);
    fh_describe(self, " degrees:\n", ", \"whole\": false");
    show_limit(self, body, last, true);
    show_limit(self, body, first, false);
    fh_draw_key(self, FH_SWATCH_LINE, OUTERMOST, "outermost footholds");
}

static void show_half_disks(fh_explainer *self, fh_xy body)
{
    double ends[2] = {0, FH_FULL_TURN};
    fh_explainer_near_point(self, body);
    const fh_legs legs = fh_legs_from(self, body);
    fh_describe(self, " is not stable.\n",
                ",\n\"stable\": false,\n\"feet\": [],\n\"empty_half_disks\": [");
    if (legs.all.count > 0) {
        show_interval(self, body, &legs, ends);
    } else {
        fh_describe(self, "No foothold is in reach, so every half-disk about it is empty.\n",
                    "{\"from\": 0, \"whole\": true, \"to\": ");
        fh_put_double(&self->made->json, FH_FULL_TURN);
    }
    fh_describe(self, "", "}]");
    fh_free(legs.all.items);

    fh_output *out = &self->made->over;
    const fh_pixel centre = fh_pixel_of(self, body);
    const double reach = self->made->svg.view.reach, middle = (ends[0] + ends[1]) / 2;
    fh_draw_sector(out, HALF_DISK, centre, reach, middle - FH_FULL_TURN / 4,
                   middle + FH_FULL_TURN / 4);
    fh_draw_key(self, FH_SWATCH_AREA, HALF_DISK, "an empty half-disk");
    if (legs.all.count == 0) {
        fh_draw_key(self, FH_SWATCH_NONE, "",
                    "No foothold is in reach, so all half-disks are empty.");
        return;
    }
    fh_draw_sector(out, FH_DRAW_LINE(FH_SVG_THIN, "0.7"), centre, reach, ends[0], ends[1]);
    fh_draw_open(out, DIRECTIONS);
    fh_draw_to(out, "M", fh_pixel_step(centre, reach, ends[0]));
    fh_draw_arc(out, centre, reach, ends[0], ends[1]);
    fh_draw_close(out);
    fh_draw_key(self, FH_SWATCH_LINE, DIRECTIONS, "directions of all empty ones");
}

void fh_answer_at(fh_explainer *self, const fh_number xy[2])
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    fh_number_get_mpq(x, &xy[0]);
    fh_number_get_mpq(y, &xy[1]);
    fh_support support;
    fh_support_init(&support);
    if (fh_explainer_check(
            self, fh_support_find(self->context, &support, self->terrain, self->nearby, x, y))) {
        const fh_xy body = fh_explainer_numbers(self, xy);
        fh_draw_include(self, body);
        fh_draw_close_up(self, support.stable ? "A stable place" : "An unstable place", 1.4);
        const fh_pixel centre = fh_pixel_of(self, body);
        fh_draw_circle(&self->made->over, FH_DRAW_REACH, centre, self->made->svg.view.reach);
        fh_draw_key(self, FH_SWATCH_AREA, FH_DRAW_AREA(FH_SVG_FILL, "1"), "free space");
        fh_draw_key(self, FH_SWATCH_LINE, FH_DRAW_REACH, "reach");
        fh_describe(self, "", ",\n\"at\": ");
        fh_describe_numbers(self, xy);
        if (support.stable)
            show_feet(self, centre, &support);
        else
            show_half_disks(self, body);
        fh_draw_circle(&self->made->over, FH_DRAW_BODY, centre, 4.5);
    }
    fh_support_clear(&support);
    mpq_clears(x, y, NULL);
}

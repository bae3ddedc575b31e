/* Why a place is stable or not: the free space of the half-disk above one point (Section 3 of the
 * paper). The footholds in reach of an unstable place span less than a half-turn, so the empty
 * half-disks form one interval of directions, whose ends are square to the outermost footholds. */
#include "explain/say.h"
#include "explain/sighting.h"
#include "explain/sketch.h"
#include "query/stability.h"

#define STANCE FH_SKETCH_AREA(FH_SKETCH_GREEN, "0.2")
#define LEG FH_SKETCH_LINE(FH_SKETCH_GREEN, "2")
#define HALF_DISK FH_SKETCH_AREA(FH_SKETCH_ORANGE, "0.3")
#define DIRECTIONS FH_SKETCH_LINE(FH_SVG_THIN, "4")
#define OUTERMOST FH_SKETCH_LINE(FH_SKETCH_PURPLE, "1.5")

static void show_feet(fh_inquiry *self, fh_pixel body, const fh_support *support)
{
    fh_output *out = &self->made->over;
    fh_pixel places[3];
    fh_say(self, " is stable. These feet are in reach, and their hull holds it:",
           ",\n\"stable\": true,\n\"empty_half_disks\": [],\n\"feet\": [");
    fh_sketch_open(out, STANCE);
    for (int i = 0; i < 3; i++) {
        const fh_vector *foot = &support->feet[i];
        fh_number xy[2] = {fh_number_from_mpq(foot->xy[0]), fh_number_from_mpq(foot->xy[1])};
        fh_say(self, "\n  ", i ? ", " : "");
        fh_say_numbers(self, xy);
        places[i] = fh_sketch_place(self, fh_inquiry_numbers(self, xy));
        fh_sketch_to(out, i ? "L" : "M", places[i]);
        fh_number_clear(&xy[0]);
        fh_number_clear(&xy[1]);
    }
    fh_sketch_close(out);
    fh_say(self, "\n", "]");
    for (int i = 0; i < 3; i++) {
        fh_sketch_segment(out, LEG, body, places[i]);
        fh_sketch_circle(out, LEG, places[i], 5);
    }
    fh_sketch_key(self, FH_SWATCH_LINE, LEG, "legs");
    fh_sketch_key(self, FH_SWATCH_AREA, STANCE, "hull of the feet");
}

/* One end of the interval: the half-disk that has this foothold on its diameter. */
static void show_limit(fh_inquiry *self, fh_duo body, const fh_sighting *outermost, bool is_start)
{
    const char *name = is_start ? "from" : "to";
    fh_put_format(&self->made->json, ",\n \"%s_direction\": ", name);
    fh_say(self, is_start ? "  from the direction " : "  to the direction ", "");
    fh_say_duo(self, fh_duo_times(fh_duo_left(outermost->leg), is_start ? 1 : -1));
    fh_put_format(&self->made->json, ",\n \"%s_contact\": ", name);
    fh_say(self, ",\n    where its diameter meets ", "");
    fh_say_feature(self, outermost->feature);
    fh_say(self, "\n", "");
    const fh_pixel foot = fh_sketch_place(self, fh_duo_add(body, outermost->leg));
    fh_sketch_segment(&self->made->over, OUTERMOST, fh_sketch_place(self, body), foot);
    fh_sketch_circle(&self->made->over, OUTERMOST, foot, 5);
}

/* Returns the two ends of the interval as angles. */
static void show_interval(fh_inquiry *self, fh_duo body, const fh_sightings *seen, double ends[2])
{
    const fh_sighting *first = seen->all.items, *last = first;
    for (size_t i = 1; i < seen->all.count; i++) {
        const fh_sighting *next = &seen->all.items[i];
        first = fh_duo_turn(first->leg, next->leg) < 0 ? next : first;
        last = fh_duo_turn(last->leg, next->leg) > 0 ? next : last;
    }
    const fh_duo spread = {fh_duo_dot(first->leg, last->leg), fh_duo_cross(first->leg, last->leg)};
    const double width = fh_sketch_angle((fh_duo){fh_tower_times(spread.x, -1), spread.y});
    ends[0] = fh_sketch_angle(fh_duo_left(last->leg));
    ends[1] = ends[0] + (width > 0.75 * FH_SKETCH_TURN ? 0 : fmin(width, FH_SKETCH_TURN / 2));
    fh_say(self, "The half-disk about it is empty if it bulges strictly between ", "{\"from\": ");
    fh_say_angle(self, ends[0]);
    fh_say(self, " and ", ", \"to\": ");
    fh_say_angle(self, ends[1]);
    fh_say(self, " degrees:\n", ", \"whole\": false");
    show_limit(self, body, last, true);
    show_limit(self, body, first, false);
    fh_sketch_key(self, FH_SWATCH_LINE, OUTERMOST, "outermost footholds");
}

static void show_half_disks(fh_inquiry *self, fh_duo body, mpq_srcptr x, mpq_srcptr y)
{
    double frame[2], ends[2] = {0, FH_SKETCH_TURN};
    fh_frame_point(frame, &self->terrain->sites, x, y);
    const double size = fabs(frame[0]) + fabs(frame[1]);
    fh_inquiry_look(self, frame, frame, size < FH_FRAME_LIMIT ? 0x1p-50 * size : INFINITY, 1,
                    &self->near);
    const fh_sightings seen = fh_sightings_from(self, body);
    fh_say(self, " is not stable.\n",
           ",\n\"stable\": false,\n\"feet\": [],\n\"empty_half_disks\": [");
    if (seen.all.count > 0) {
        show_interval(self, body, &seen, ends);
    } else {
        fh_say(self, "No foothold is in reach, so every half-disk about it is empty.\n",
               "{\"from\": 0, \"whole\": true, \"to\": ");
        fh_put_double(&self->made->json, FH_SKETCH_TURN);
    }
    fh_say(self, "", "}]");
    fh_free(seen.all.items);

    fh_output *out = &self->made->over;
    const fh_pixel centre = fh_sketch_place(self, body);
    const double reach = self->made->svg.view.reach, middle = (ends[0] + ends[1]) / 2;
    fh_sketch_sector(out, HALF_DISK, centre, reach, middle - FH_SKETCH_TURN / 4,
                     middle + FH_SKETCH_TURN / 4);
    fh_sketch_sector(out, FH_SKETCH_LINE(FH_SVG_THIN, "0.7"), centre, reach, ends[0], ends[1]);
    fh_sketch_open(out, DIRECTIONS);
    fh_sketch_to(out, "M", fh_sketch_step(centre, reach, ends[0]));
    fh_sketch_arc(out, centre, reach, ends[0], ends[1]);
    fh_sketch_close(out);
    fh_sketch_key(self, FH_SWATCH_AREA, HALF_DISK, "an empty half-disk");
    fh_sketch_key(self, FH_SWATCH_LINE, DIRECTIONS, "directions of all empty ones");
}

void fh_answer_at(fh_inquiry *self, const fh_number xy[2])
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    fh_number_get_mpq(x, &xy[0]);
    fh_number_get_mpq(y, &xy[1]);
    fh_support support;
    fh_support_init(&support);
    if (fh_inquiry_check(
            self, fh_support_find(self->context, &support, self->terrain, self->nearby, x, y))) {
        const fh_duo body = fh_inquiry_numbers(self, xy);
        fh_sketch_close_up(self, support.stable ? "A stable place" : "An unstable place", body,
                           body, 1.4);
        const fh_pixel centre = fh_sketch_place(self, body);
        fh_sketch_circle(&self->made->over, FH_SKETCH_REACH, centre, self->made->svg.view.reach);
        fh_sketch_key(self, FH_SWATCH_AREA, FH_SKETCH_AREA(FH_SVG_FILL, "1"), "free space");
        fh_sketch_key(self, FH_SWATCH_LINE, FH_SKETCH_REACH, "reach");
        fh_say(self, "", ",\n\"at\": ");
        fh_say_numbers(self, xy);
        if (support.stable)
            show_feet(self, centre, &support);
        else
            show_half_disks(self, body, x, y);
        fh_sketch_circle(&self->made->over, "fill=\"#fff\" stroke=\"#000\" stroke-width=\"2\"",
                         centre, 4.5);
    }
    fh_support_clear(&support);
    mpq_clears(x, y, NULL);
}

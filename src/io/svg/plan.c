/* A plan over its ground: the triangles that it stands on, the footprints, the path and the robot.
 * Where the robot would be too small to see, a close-up below follows it. */
#include "io/common/plan_writers.h"
#include "io/svg/picture.h"
#include "io/svg/walker.h"

#include <stdio.h>

#define PATH_COLOUR "#c2261b"

enum { CAPTION_SIZE = 400, NUMBER_SIZE = 64 };

/* In pixels: the least reach that needs no close-up, the reach in one, and its height. */
enum { CLEAR_REACH = 40, CLOSE_REACH = 80, CLOSE_HEIGHT = 200, INSET = 16 };

/* An element that the caller closes. */
static void open_circle(const fh_svg *svg, const fh_number xy[2], double radius)
{
    double page[2];
    fh_view_point(page, &svg->view, xy);
    fh_put(svg->out, "<circle");
    fh_svg_put_attribute(svg, svg->out, "cx", page[0]);
    fh_svg_put_attribute(svg, svg->out, "cy", page[1]);
    fh_svg_put_attribute(svg, svg->out, "r", radius);
}

static void put_position(const fh_svg *svg, const char *before, const fh_number xy[2])
{
    double page[2];
    fh_view_point(page, &svg->view, xy);
    fh_put(svg->out, before);
    fh_svg_put_position(svg, svg->out, page);
}

static void put_stances(const fh_walker_picture *picture)
{
    const fh_svg *svg = picture->svg;
    fh_put(svg->out, "<g id=\"stances\" fill=\"" FH_SVG_TRIANGLE "\" fill-opacity=\".07\" "
                     "stroke=\"#8a6c00\" stroke-opacity=\".3\"");
    fh_svg_put_attribute(svg, svg->out, "stroke-width", 0.25 * picture->pen);
    fh_put(svg->out, ">\n");
    for (size_t i = 0; i < picture->plan->steps.count; i++) {
        const fh_step *step = &picture->plan->steps.items[i];
        for (uint32_t foot = 0; foot < 3; foot++)
            put_position(svg, foot ? "L" : "<path d=\"M",
                         step->feet[foot + (foot >= step->lifted)]);
        fh_put(svg->out, "Z\"/>\n");
    }
    fh_put(svg->out, "</g>\n");
}

/* Rings of four sizes, so that a foothold shows each leg that has stood on it. */
static void put_footprints(const fh_walker_picture *picture)
{
    const fh_svg *svg = picture->svg;
    fh_put(svg->out, "<g id=\"footprints\" fill=\"none\"");
    fh_svg_put_attribute(svg, svg->out, "stroke-width", 0.6 * picture->pen);
    fh_put(svg->out, ">\n");
    for (unsigned leg = 0; leg < FH_LEGS; leg++) {
        fh_put_format(svg->out, "<g stroke=\"%s\">\n", fh_svg_leg_colours[leg]);
        for (size_t i = 0; i < picture->plan->steps.count; i++) {
            const fh_step *step = &picture->plan->steps.items[i];
            if (leg != step->lifted && (i == 0 || step[-1].lifted == leg)) {
                open_circle(svg, step->feet[leg], (1.6 + 0.4 * leg) * picture->pen);
                fh_put_format(svg->out, "><title>leg %u, step %zu</title></circle>\n", leg + 1,
                              i + 1);
            }
        }
        fh_put(svg->out, "</g>\n");
    }
    fh_put(svg->out, "</g>\n");
}

static void put_path(const fh_walker_picture *picture, const char *id)
{
    const fh_svg *svg = picture->svg;
    fh_put_format(svg->out, "<path id=\"%s\" fill=\"none\" stroke=\"" PATH_COLOUR "\"", id);
    fh_svg_put_attribute(svg, svg->out, "stroke-width", 0.8 * picture->pen);
    for (size_t steps = 0; steps <= picture->plan->steps.count; steps++)
        put_position(svg, steps ? "L" : " d=\"M", fh_plan_position(picture->plan, steps));
    fh_put(svg->out, "\"/>\n");
}

/* The start is a ring and the goal a disk. */
static void put_ends(const fh_svg *svg, const fh_plan *plan, double pen)
{
    for (int end = 0; end < 2; end++) {
        open_circle(svg, end ? plan->to : plan->from, 2.6 * pen);
        fh_svg_put_attribute(svg, svg->out, "stroke-width", 0.8 * pen);
        fh_put_format(svg->out,
                      " stroke=\"" PATH_COLOUR "\" fill=\"%s\"><title>%s</title></circle>\n",
                      end ? PATH_COLOUR : "#fff", end ? "goal" : "start");
    }
}

/* Draws the ground and the walk again, enlarged, and moves them so that the body stays put. */
static void put_close_up(const fh_walker_picture *picture)
{
    const fh_svg *svg = picture->svg;
    const double width = svg->view.width - 2 * INSET;
    fh_put(svg->out, "<svg id=\"close-up\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    fh_svg_put_attribute(svg, svg->out, "x", INSET);
    fh_svg_put_attribute(svg, svg->out, "y", svg->view.height);
    fh_svg_put_attribute(svg, svg->out, "width", width);
    fh_svg_put_attribute(svg, svg->out, "height", CLOSE_HEIGHT);
    fh_put(svg->out, ">\n<g transform=\"translate(");
    fh_svg_put_position(svg, svg->out, (double[]){width / 2, CLOSE_HEIGHT / 2.0});
    fh_put(svg->out, ") scale(");
    fh_put_fixed(svg->out, CLOSE_REACH / svg->view.reach, 3);
    fh_put(svg->out, ")\"><g");
    fh_svg_put_following(picture);
    fh_put(svg->out,
           "<use xlink:href=\"#ground\"/><use xlink:href=\"#walk\"/></g></g>\n"
           "<rect width=\"100%\" height=\"100%\" fill=\"none\" stroke=\"#777\"/>\n</svg>\n");
}

static const char *abridged(char text[NUMBER_SIZE], const fh_number *number, fh_direction direction)
{
    enum { SHOWN_DIGITS = 4 };
    mpq_t value;
    mpq_init(value);
    fh_number_get_mpq(value, number);
    if (mpq_sgn(value) != 0)
        fh_rational_round(value, value,
                          fh_decimal_exponent_below(fh_rational_log(value)) + 1 - SHOWN_DIGITS,
                          direction);
    fh_number shown = fh_number_from_mpq(value);
    fh_number_format(text, NUMBER_SIZE, &shown);
    fh_number_clear(&shown);
    mpq_clear(value);
    return text;
}

static void describe(char *caption, const fh_plan *plan)
{
    char length[NUMBER_SIZE];
    char margin[NUMBER_SIZE];
    if (plan->outcome != FH_PLAN_FOUND)
        (void)snprintf(caption, CAPTION_SIZE, "No walk: %s", plan->reason);
    else
        (void)snprintf(caption, CAPTION_SIZE, "%zu step%s%s, path length %s, least margin %s",
                       plan->steps.count, plan->steps.count == 1 ? "" : "s",
                       plan->fewest == FH_FEWEST_PROVED ? " (the fewest)" : "",
                       abridged(length, &plan->length[0], FH_NEAREST),
                       abridged(margin, &plan->margin, FH_DOWN));
}

/* Two corners of the box that holds the body's path, and all that is within so many reaches of it.
 */
static void bound_walk(fh_number box[4], const fh_plan *plan, unsigned long reaches)
{
    mpq_t room;
    mpq_t bound;
    mpq_inits(room, bound, NULL);
    mpq_set_ui(room, reaches, 1);
    mpq_mul(room, room, plan->canonical->reach);
    for (int i = 0; i < 4; i++) {
        const int outward = i < 2 ? -1 : 1;
        const fh_number *outermost = &plan->to[i % 2];
        for (size_t steps = 0; steps <= plan->steps.count; steps++)
            if (outward * fh_number_compare(&fh_plan_position(plan, steps)[i % 2], outermost) > 0)
                outermost = &fh_plan_position(plan, steps)[i % 2];
        fh_number_get_mpq(bound, outermost);
        (i < 2 ? mpq_sub : mpq_add)(bound, bound, room);
        box[i] = fh_number_from_mpq(bound);
    }
    mpq_clears(room, bound, NULL);
}

void fh_put_plan_svg(fh_output *out, const fh_plan *plan, const fh_freespace *space,
                     const fh_write_options *options)
{
    /* The spider's free space would mislead about any other robot. */
    const bool is_spider = fh_robot_is_spider(&plan->robot);
    const fh_freespace bare = {.canonical = plan->canonical, .certified = true};
    const bool walks = plan->steps.count > 0;
    fh_number box[4];
    bound_walk(box, plan, is_spider ? 0 : walks ? 1 : 3);
    fh_svg svg;
    fh_svg_fit(&svg, out, is_spider ? space : &bare, options, box, 2, !is_spider);
    const double reach = svg.view.reach;
    const bool is_small = walks && reach < CLEAR_REACH && reach > 1e-3;
    if (is_small)
        fh_svg_expect_close_up(&svg, CLOSE_HEIGHT + INSET / 2.0, CLOSE_REACH / reach);
    fh_svg_put_ground(&svg);

    const fh_walker_picture picture = {&svg, plan, fmin(2, reach / 32)};
    if (walks) {
        fh_put(out, "<g id=\"walk\">\n");
        put_stances(&picture);
        put_footprints(&picture);
        put_path(&picture, "path");
        put_ends(&svg, plan, picture.pen);
        fh_svg_put_walker(&picture);
        fh_put(out, "</g>\n");
    }
    if (!walks || reach < CLEAR_REACH) {
        /* The overview needs marks that can be seen. */
        const fh_walker_picture bold = {&svg, plan, 1.5};
        if (walks)
            put_path(&bold, "route");
        put_ends(&svg, plan, bold.pen);
    }
    if (is_small)
        put_close_up(&picture);
    char caption[CAPTION_SIZE];
    describe(caption, plan);
    fh_svg_end(&svg, caption);
    for (int i = 0; i < 4; i++)
        fh_number_clear(&box[i]);
}

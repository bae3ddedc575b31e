/* A plan over its free space: the path, the footprints, and a spider that walks by SMIL animation.
 * A tool that does not animate shows the spider at the start. */
#include "io/common/plan_writers.h"
#include "io/svg/picture.h"

#include <math.h>
#include <stdio.h>

#define PATH_COLOUR "#c2261b"
#define SPIDER_COLOUR "#2b1a12"
#define PRINT_COLOUR "#e08a00"

static const double SECONDS_PER_STEP = 0.6;
static const double MOST_SECONDS = 120;

enum { BODY = FH_LEGS, CAPTION_SIZE = 400 };

typedef struct {
    fh_svg svg;
    fh_output *out;
    const fh_plan *plan;
    double pen; /* the width of the path */
} drawing;

/* Where a foot, or the BODY, is after some steps. A foot that stays lifted is shown at the
 * body. */
static const fh_number *position_of(const fh_plan *plan, unsigned part, size_t steps)
{
    const fh_step *all = plan->steps.items;
    if (part != BODY && steps < plan->steps.count && all[steps].lifted != part)
        return all[steps].feet[part];
    if (part != BODY && steps > 0 && all[steps - 1].lifted != part)
        return all[steps - 1].feet[part];
    return fh_plan_position(plan, steps);
}

static void put_length(const drawing *picture, const char *name, double length)
{
    fh_put_format(picture->out, " %s=\"", name);
    fh_svg_put_length(&picture->svg, picture->out, length);
    fh_put(picture->out, "\"");
}

static void put_position(const drawing *picture, const char *before, const fh_number xy[2])
{
    double page[2];
    fh_view_point(page, &picture->svg.view, xy);
    fh_put(picture->out, before);
    fh_svg_put_position(&picture->svg, picture->out, page);
}

/* An element that the caller closes. */
static void open_circle(const drawing *picture, const fh_number xy[2], double radius)
{
    double page[2];
    fh_view_point(page, &picture->svg.view, xy);
    fh_put(picture->out, "<circle");
    put_length(picture, "cx", page[0]);
    put_length(picture, "cy", page[1]);
    put_length(picture, "r", radius);
}

static void put_footprints(const drawing *picture)
{
    const fh_plan *plan = picture->plan;
    fh_put(picture->out, "<g id=\"footprints\" fill=\"none\" stroke=\"" PRINT_COLOUR "\"");
    put_length(picture, "stroke-width", 0.7 * picture->pen);
    fh_put(picture->out, ">\n");
    for (size_t i = 0; i < plan->steps.count; i++) {
        const fh_step *step = &plan->steps.items[i];
        for (unsigned leg = 0; leg < FH_LEGS; leg++)
            if (leg != step->lifted && (i == 0 || step[-1].lifted == leg)) {
                open_circle(picture, step->feet[leg], 2 * picture->pen);
                fh_put(picture->out, "/>\n");
            }
    }
    fh_put(picture->out, "</g>\n");
}

static void put_path(const drawing *picture)
{
    fh_put(picture->out, "<path id=\"path\" fill=\"none\" stroke=\"" PATH_COLOUR
                         "\" stroke-linejoin=\"round\" stroke-linecap=\"round\"");
    put_length(picture, "stroke-width", picture->pen);
    for (size_t steps = 0; steps <= picture->plan->steps.count; steps++)
        put_position(picture, steps ? "L" : " d=\"M", fh_plan_position(picture->plan, steps));
    fh_put(picture->out, "\"/>\n");
}

/* The start is a ring and the goal a disk. */
static void put_ends(const drawing *picture)
{
    for (int end = 0; end < 2; end++) {
        open_circle(picture, end ? picture->plan->to : picture->plan->from, 3.2 * picture->pen);
        put_length(picture, "stroke-width", 0.8 * picture->pen);
        fh_put_format(picture->out,
                      " stroke=\"" PATH_COLOUR "\" fill=\"%s\"><title>%s</title></circle>\n",
                      end ? PATH_COLOUR : "#fff", end ? "goal" : "start");
    }
}

static void close_animation(const drawing *picture)
{
    fh_put(picture->out, "\" repeatCount=\"indefinite\" dur=\"");
    const double seconds = SECONDS_PER_STEP * (double)(picture->plan->steps.count + 2);
    fh_put_fixed(picture->out, fmin(seconds, MOST_SECONDS), 1);
    fh_put(picture->out, "s\"/>");
}

/* The walk rests for the time of a step at either end. */
static size_t steps_at_frame(const fh_plan *plan, size_t frame)
{
    return frame == 0 ? 0 : frame > plan->steps.count ? plan->steps.count : frame - 1;
}

static void put_leg_shape(const drawing *picture, const char *before, unsigned leg, size_t steps)
{
    fh_put(picture->out, before);
    put_position(picture, "M", position_of(picture->plan, BODY, steps));
    put_position(picture, "L", position_of(picture->plan, leg, steps));
}

static void put_leg(const drawing *picture, unsigned leg)
{
    const fh_plan *plan = picture->plan;
    put_leg_shape(picture, "<path d=\"", leg, 0);
    fh_put(picture->out, "\"><animate attributeName=\"d\" values=\"");
    for (size_t frame = 0; frame < plan->steps.count + 3; frame++)
        put_leg_shape(picture, frame ? ";" : "", leg, steps_at_frame(plan, frame));
    close_animation(picture);
    fh_put(picture->out, "<animate attributeName=\"opacity\" calcMode=\"discrete\" values=\"1");
    for (size_t i = 0; i < plan->steps.count; i++)
        fh_put(picture->out, plan->steps.items[i].lifted == leg ? ";.3" : ";1");
    fh_put(picture->out, ";1");
    close_animation(picture);
    fh_put(picture->out, "</path>\n");
}

static void put_spider(const drawing *picture)
{
    const fh_plan *plan = picture->plan;
    fh_put(picture->out, "<g id=\"spider\" fill=\"" SPIDER_COLOUR "\" stroke=\"" SPIDER_COLOUR
                         "\" stroke-linecap=\"round\"");
    put_length(picture, "stroke-width", 0.8 * picture->pen);
    fh_put(picture->out, ">\n");
    for (unsigned leg = 0; leg < FH_LEGS; leg++)
        put_leg(picture, leg);
    open_circle(picture, plan->from, 1.4 * picture->pen);
    fh_put(picture->out, ">");
    for (int axis = 0; axis < 2; axis++) {
        fh_put_format(picture->out, "<animate attributeName=\"c%c\" values=\"", "xy"[axis]);
        for (size_t frame = 0; frame < plan->steps.count + 3; frame++) {
            double page[2];
            fh_view_point(page, &picture->svg.view,
                          fh_plan_position(plan, steps_at_frame(plan, frame)));
            fh_put(picture->out, frame ? ";" : "");
            fh_svg_put_length(&picture->svg, picture->out, page[axis]);
        }
        close_animation(picture);
    }
    fh_put(picture->out, "</circle>\n</g>\n");
}

static void describe(char *caption, const fh_plan *plan)
{
    if (plan->outcome != FH_PLAN_FOUND) {
        (void)snprintf(caption, CAPTION_SIZE, "No walk: %s", plan->reason);
        return;
    }
    enum { SHOWN_DIGITS = 4, LENGTH_SIZE = 64 };
    mpq_t length;
    mpq_init(length);
    fh_number_get_mpq(length, &plan->length[0]);
    if (mpq_sgn(length) != 0)
        fh_rational_round(length, length,
                          fh_decimal_exponent_below(fh_rational_log(length)) + 1 - SHOWN_DIGITS,
                          FH_NEAREST);
    fh_number shown = fh_number_from_mpq(length);
    char text[LENGTH_SIZE];
    fh_number_format(text, sizeof text, &shown);
    (void)snprintf(caption, CAPTION_SIZE, "%zu step%s, path length %s", plan->steps.count,
                   plan->steps.count == 1 ? "" : "s", text);
    fh_number_clear(&shown);
    mpq_clear(length);
}

void fh_put_plan_svg(fh_output *out, const fh_plan *plan, const fh_freespace *space,
                     const fh_write_options *options)
{
    drawing picture = {.out = out, .plan = plan};
    const fh_number ends[] = {plan->from[0], plan->from[1], plan->to[0], plan->to[1]};
    fh_svg_begin(&picture.svg, out, space, options, ends, 2);
    picture.pen = fmax(0.6, fmin(2, picture.svg.view.reach / 16));
    if (plan->steps.count > 0) {
        put_footprints(&picture);
        put_path(&picture);
    }
    put_ends(&picture);
    if (plan->steps.count > 0)
        put_spider(&picture);
    char caption[CAPTION_SIZE];
    describe(caption, plan);
    fh_svg_end(&picture.svg, caption);
}

/* The animation has a frame for each position of the body, and rests for a step at either end. */
#include "io/svg/walker.h"

#define BODY_COLOUR "#2b2b33"

const char *const fh_svg_leg_colours[FH_LEGS] = {"#0072b2", "#009e73", "#b4479b", "#d55e00"};

static const double SECONDS_PER_STEP = 0.6;
static const double MOST_SECONDS = 240;

typedef struct {
    const fh_walker_picture *picture;
    const fh_plan *plan;
    fh_output *out;
    double hips[FH_LEGS][2]; /* on the page, from the body */
    unsigned leg;            /* that is being drawn */
} animator;

/* Writes what an attribute is when so many steps are done. */
typedef void (*frame_writer)(const animator *self, size_t steps);

static double page_length(const fh_view *view, mpq_srcptr length)
{
    mpq_t scaled;
    mpq_init(scaled);
    mpq_mul(scaled, length, view->scale);
    const double rounded = mpq_get_d(scaled);
    mpq_clear(scaled);
    return rounded;
}

static void put_at(const animator *self, const char *before, const double page[2])
{
    fh_put(self->out, before);
    fh_svg_put_position(self->picture->svg, self->out, page);
}

static void body_at(const animator *self, size_t steps, double page[2])
{
    fh_view_point(page, &self->picture->svg->view, fh_plan_position(self->plan, steps));
}

/* The step that begins then, or at the goal the last. */
static const fh_step *step_at(const animator *self, size_t steps)
{
    return &self->plan->steps.items[steps < self->plan->steps.count ? steps : steps - 1];
}

static void put_body_position(const animator *self, size_t steps)
{
    double page[2];
    body_at(self, steps, page);
    put_at(self, "", page);
}

static void put_opposite_position(const animator *self, size_t steps)
{
    double page[2];
    body_at(self, steps, page);
    put_at(self, "", (double[]){-page[0], -page[1]});
}

/* A foot that stays lifted is shown at its hip. */
static void put_leg_shape(const animator *self, size_t steps)
{
    double hip[2];
    body_at(self, steps, hip);
    for (int axis = 0; axis < 2; axis++)
        hip[axis] += self->hips[self->leg][axis];
    double foot[2] = {hip[0], hip[1]};
    const fh_step *step = step_at(self, steps);
    if (step->lifted == self->leg && steps > 0 && steps < self->plan->steps.count)
        step--;
    if (step->lifted != self->leg)
        fh_view_point(foot, &self->picture->svg->view, step->feet[self->leg]);
    put_at(self, "M", hip);
    put_at(self, "L", foot);
}

static void put_leg_opacity(const animator *self, size_t steps)
{
    fh_put(self->out, step_at(self, steps)->lifted == self->leg ? ".35" : "1");
}

static void put_triangle_shape(const animator *self, size_t steps)
{
    const fh_step *step = step_at(self, steps);
    for (uint32_t i = 0; i < 3; i++) {
        double foot[2];
        fh_view_point(foot, &self->picture->svg->view, step->feet[i + (i >= step->lifted)]);
        put_at(self, i ? "L" : "M", foot);
    }
    fh_put(self->out, "Z");
}

/* `opening` is the element up to its values. What jumps has one value fewer than what glides. */
static void put_animation(const animator *self, const char *opening, bool jumps, frame_writer write)
{
    const size_t count = self->plan->steps.count;
    fh_put_format(self->out, "<%s%s values=\"", opening, jumps ? " calcMode=\"discrete\"" : "");
    for (size_t frame = 0; frame < count + (jumps ? 2 : 3); frame++) {
        fh_put(self->out, frame ? ";" : "");
        write(self, frame == 0 ? 0 : frame > count ? count : frame - 1);
    }
    fh_put(self->out, "\" repeatCount=\"indefinite\" dur=\"");
    fh_put_fixed(self->out, fmin(SECONDS_PER_STEP * (double)(count + 2), MOST_SECONDS), 1);
    fh_put(self->out, "s\"/>");
}

/* Closes the tag of a group. */
static void put_translation(const animator *self, frame_writer write)
{
    fh_put(self->out, " transform=\"translate(");
    write(self, 0);
    fh_put(self->out, ")\">");
    put_animation(self, "animateTransform attributeName=\"transform\" type=\"translate\"", false,
                  write);
    fh_put(self->out, "\n");
}

static void put_width(const animator *self, double pens)
{
    fh_svg_put_attribute(self->picture->svg, self->out, "stroke-width", pens * self->picture->pen);
}

static void put_triangle(const animator *self)
{
    fh_put(self->out, "<path id=\"support-triangle\" fill=\"" FH_SVG_TRIANGLE
                      "\" fill-opacity=\".45\" stroke=\"#8a6c00\"");
    put_width(self, 0.4);
    fh_put(self->out, " d=\"");
    put_triangle_shape(self, 0);
    fh_put(self->out, "\">");
    put_animation(self, "animate attributeName=\"d\"", true, put_triangle_shape);
    fh_put(self->out, "</path>\n");
}

static void put_leg(const animator *self)
{
    fh_put_format(self->out, "<path id=\"leg-%u\" stroke=\"%s\"", self->leg + 1,
                  fh_svg_leg_colours[self->leg]);
    put_width(self, 1.2);
    fh_put(self->out, " d=\"");
    put_leg_shape(self, 0);
    fh_put(self->out, "\">");
    put_animation(self, "animate attributeName=\"d\"", false, put_leg_shape);
    put_animation(self, "animate attributeName=\"opacity\"", true, put_leg_opacity);
    fh_put(self->out, "</path>\n");
}

/* The hips in the order of their directions from their mean, so that the outline is simple. */
static void put_outline(const animator *self)
{
    double angles[FH_LEGS];
    for (int leg = 0; leg < FH_LEGS; leg++) {
        double offset[2] = {0, 0};
        for (int i = 0; i < 2 * FH_LEGS; i++)
            offset[i % 2] += self->hips[leg][i % 2] - self->hips[i / 2][i % 2];
        angles[leg] = atan2(offset[1], offset[0]);
    }
    fh_put(self->out, "<path fill-opacity=\".25\" stroke=\"" BODY_COLOUR "\"");
    put_width(self, 0.6);
    for (int drawn = 0; drawn < FH_LEGS; drawn++) {
        int next = 0;
        for (int leg = 1; leg < FH_LEGS; leg++)
            next = angles[leg] < angles[next] ? leg : next;
        put_at(self, drawn ? "L" : " d=\"M", self->hips[next]);
        angles[next] = INFINITY;
    }
    fh_put(self->out, "Z\"/>\n");
}

static void put_circle(const animator *self, const double centre[2], double radius,
                       const char *style)
{
    fh_put(self->out, "<circle");
    fh_svg_put_attribute(self->picture->svg, self->out, "cx", centre[0]);
    fh_svg_put_attribute(self->picture->svg, self->out, "cy", centre[1]);
    fh_svg_put_attribute(self->picture->svg, self->out, "r", radius);
    fh_put_format(self->out, "%s/>\n", style);
}

static void put_body(const animator *self)
{
    static const double centre[2];
    const double pen = self->picture->pen;
    fh_put(self->out, "<g id=\"body\" fill=\"" BODY_COLOUR "\"");
    put_width(self, 0.4);
    put_translation(self, put_body_position);
    put_outline(self);
    for (int leg = 0; leg < FH_LEGS; leg++)
        put_circle(self, self->hips[leg], 1.2 * pen, "");
    if (mpq_sgn(self->plan->robot.margin) > 0)
        put_circle(self, centre, page_length(&self->picture->svg->view, self->plan->robot.margin),
                   " id=\"margin\" fill=\"#fff\" fill-opacity=\".7\" stroke=\"" BODY_COLOUR "\"");
    put_circle(self, centre, 0.8 * pen, "");
    fh_put(self->out, "</g>\n");
}

static animator animator_of(const fh_walker_picture *picture)
{
    animator self = {.picture = picture, .plan = picture->plan, .out = picture->svg->out};
    for (int leg = 0; leg < FH_LEGS; leg++)
        for (int axis = 0; axis < 2; axis++)
            self.hips[leg][axis] =
                (axis ? -1 : 1) *
                page_length(&picture->svg->view, self.plan->robot.hips[leg].xy[axis]);
    return self;
}

void fh_svg_put_walker(const fh_walker_picture *picture)
{
    animator self = animator_of(picture);
    fh_put_format(self.out, "<g id=\"%s\">\n",
                  fh_robot_is_spider(&self.plan->robot) ? "spider" : "robot");
    put_triangle(&self);
    for (self.leg = 0; self.leg < FH_LEGS; self.leg++)
        put_leg(&self);
    put_body(&self);
    fh_put(self.out, "</g>\n");
}

void fh_svg_put_following(const fh_walker_picture *picture)
{
    const animator self = animator_of(picture);
    put_translation(&self, put_opposite_position);
}

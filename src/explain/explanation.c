/* The public calls that make and write an explanation. */
#include "explain/explanation.h"

#include "base/argument.h"
#include "base/host.h"
#include "explain/drawing.h"
#include "io/saved/terrain.h"
#include "query/coordinates.h"

enum { PARTS = 6 };

static fh_output *part_of(fh_explanation *explanation, int index)
{
    fh_output *const parts[PARTS] = {&explanation->text, &explanation->json,  &explanation->under,
                                     &explanation->over, &explanation->panel, &explanation->key};
    return parts[index];
}

void fh_explanation_free(fh_explanation *explanation)
{
    if (!explanation)
        return;
    for (int i = 0; i < PARTS; i++)
        fh_free(part_of(explanation, i)->text);
    if (explanation->svg.space)
        fh_view_clear(&explanation->svg.view);
    fh_free(explanation);
}

/* It has at most one answer: to a point, to an index, or to the whole terrain. */
typedef struct {
    const char *name;
    void (*to_point)(fh_explainer *self, const fh_number xy[2]);
    void (*to_index)(fh_explainer *self, size_t index);
    const char *xy[2];
    const double *doubles; /* in place of those texts */
    size_t index;
} question;

static void answer(fh_explainer *self, const question *asked, const fh_number xy[2])
{
    fh_explanation *made = self->made;
    for (int i = 0; i < PARTS; i++)
        *part_of(made, i) = fh_output_open(self->context, NULL, NULL);
    fh_tower_init(&self->tower);
    mpq_inits(self->box[0], self->box[1], self->box[2], self->box[3], NULL);
    self->one = fh_tower_integer(&self->tower, 1);
    self->reach_squared = fh_tower_rational(&self->tower, self->terrain->sites.unit_squared);
    self->reach = fh_tower_sqrt(self->reach_squared);
    fh_put_heading(&made->json, "foothold-explanation", 1, self->terrain);
    fh_put_format(&made->json, ",\n\"question\": \"%s\"", asked->name);
    if (asked->to_point)
        asked->to_point(self, xy);
    else if (asked->to_index)
        asked->to_index(self, asked->index);
    else
        fh_answer_ladder(self);
    fh_put(&made->json, "}\n");
    for (int i = 1; i < PARTS; i++)
        fh_explainer_check(self, part_of(made, i)->status);
    fh_tower_clear(&self->tower);
    mpq_clears(self->box[0], self->box[1], self->box[2], self->box[3], NULL);
    fh_free(self->near.sites.items);
    fh_free(self->near.walls.items);
}

static fh_status ask(fh_context *context, const fh_freespace *space, const question *asked,
                     fh_explanation **explanation)
{
    if (explanation)
        *explanation = NULL;
    if (!space || !explanation ||
        (asked->to_point && !asked->doubles && (!asked->xy[0] || !asked->xy[1])))
        return fh_null_argument(context, asked->to_point ? "space, x, y or explanation"
                                                         : "space or explanation");
    if (!space->certified)
        return FH_FAIL(context, FH_ERROR_INPUT,
                       "only a free space in exact arithmetic can be explained");
    fh_host host;
    fh_host_enter(&host);
    fh_explainer self = {.context = context, .space = space, .terrain = space->canonical};
    fh_number xy[2] = {0};
    fh_status status = FH_OK;
    if (asked->doubles)
        status = fh_coordinates_from_doubles(context, xy, "the point", asked->doubles);
    else if (asked->to_point)
        status = fh_coordinates_from_text(context, xy, "the point", asked->xy);
    if (status == FH_OK)
        status = fh_nearby_build(context, &self.nearby, self.terrain);
    if (status == FH_OK) {
        self.made = fh_allocate_zeroed(1, sizeof *self.made);
        if (self.made)
            answer(&self, asked, xy);
        status = self.made ? self.made->text.status : fh_out_of_memory(context);
    }
    if (status == FH_OK)
        *explanation = self.made;
    else
        fh_explanation_free(self.made);
    fh_nearby_free(self.nearby);
    fh_coordinates_clear(xy);
    fh_host_leave(&host);
    return status;
}

fh_status fh_explain_at(fh_context *context, const fh_freespace *space, double x, double y,
                        fh_explanation **explanation)
{
    const question asked = {.name = "at", .to_point = fh_answer_at, .doubles = (double[]){x, y}};
    return ask(context, space, &asked, explanation);
}

fh_status fh_explain_at_text(fh_context *context, const fh_freespace *space, const char *x,
                             const char *y, fh_explanation **explanation)
{
    const question asked = {.name = "at", .to_point = fh_answer_at, .xy = {x, y}};
    return ask(context, space, &asked, explanation);
}

fh_status fh_explain_heading(fh_context *context, const fh_freespace *space, double x, double y,
                             fh_explanation **explanation)
{
    const question asked = {
        .name = "heading", .to_point = fh_answer_heading, .doubles = (double[]){x, y}};
    return ask(context, space, &asked, explanation);
}

fh_status fh_explain_heading_text(fh_context *context, const fh_freespace *space, const char *x,
                                  const char *y, fh_explanation **explanation)
{
    const question asked = {.name = "heading", .to_point = fh_answer_heading, .xy = {x, y}};
    return ask(context, space, &asked, explanation);
}

fh_status fh_explain_circle(fh_context *context, const fh_freespace *space, double x, double y,
                            fh_explanation **explanation)
{
    const question asked = {
        .name = "circle", .to_point = fh_answer_circle, .doubles = (double[]){x, y}};
    return ask(context, space, &asked, explanation);
}

fh_status fh_explain_circle_text(fh_context *context, const fh_freespace *space, const char *x,
                                 const char *y, fh_explanation **explanation)
{
    const question asked = {.name = "circle", .to_point = fh_answer_circle, .xy = {x, y}};
    return ask(context, space, &asked, explanation);
}

fh_status fh_explain_ladder(fh_context *context, const fh_freespace *space,
                            fh_explanation **explanation)
{
    return ask(context, space, &(question){.name = "ladder"}, explanation);
}

fh_status fh_explain_vertex(fh_context *context, const fh_freespace *space, size_t vertex,
                            fh_explanation **explanation)
{
    const question asked = {.name = "vertex", .to_index = fh_answer_vertex, .index = vertex};
    return ask(context, space, &asked, explanation);
}

fh_status fh_explain_edge(fh_context *context, const fh_freespace *space, size_t edge,
                          fh_explanation **explanation)
{
    const question asked = {.name = "edge", .to_index = fh_answer_edge, .index = edge};
    return ask(context, space, &asked, explanation);
}

static void put_picture(fh_output *out, const void *explanation)
{
    fh_drawing_write(out, explanation);
}

static void put_kept_text(fh_output *out, const void *subject)
{
    const fh_output *kept = subject;
    fh_put_bytes(out, kept->text, kept->length);
}

fh_status fh_explanation_write_to(fh_context *context, const fh_explanation *explanation,
                                  fh_format format, fh_write_callback callback, void *user)
{
    if (!explanation || !callback)
        return fh_null_argument(context, "explanation, file or callback");
    if (format != FH_FORMAT_TEXT && format != FH_FORMAT_JSON && format != FH_FORMAT_SVG)
        return FH_FAIL(context, FH_ERROR_INPUT, "an explanation is written as text, JSON or SVG");
    if (format == FH_FORMAT_SVG)
        return fh_output_write(context, put_picture, explanation, callback, user);
    return fh_output_write(context, put_kept_text,
                           format == FH_FORMAT_TEXT ? &explanation->text : &explanation->json,
                           callback, user);
}

fh_status fh_explanation_write(fh_context *context, const fh_explanation *explanation,
                               fh_format format, FILE *file)
{
    return fh_explanation_write_to(context, explanation, format, fh_file_callback(file), file);
}

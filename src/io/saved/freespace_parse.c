/* Parses the members of a saved free space. freespace_read.c then makes a whole result of them. */
#include "io/saved/freespace_parse.h"

#include "io/common/freespace_writers.h"
#include "io/saved/boundary_parse.h"
#include "io/saved/exact_point.h"
#include "io/saved/terrain.h"

enum { ARITHMETIC, SUMMARY, VERTICES, EDGES, COMPONENTS, CERTIFIED, ORIGIN, MEMBERS };
enum { REQUIRED_MEMBERS = CERTIFIED };

static const char *const names[MEMBERS] = {"arithmetic", "summary",   "vertices", "edges",
                                           "components", "certified", "origin"};

typedef struct {
    fh_saved_terrain terrain;
    fh_saved_boundary boundary;
    unsigned seen;
    bool certified;
    size_t certified_line;
    mpq_t origin[2];
} parser;

static void read_arithmetic(fh_json *json, fh_freespace *space)
{
    const fh_json_value *value = fh_json_take(json);
    space->certified = fh_json_is_text(value, "exact");
    if (!space->certified && !fh_json_is_text(value, "float"))
        fh_json_fail(json, value->line, "\"arithmetic\" must be \"exact\" or \"float\"");
}

static void read_count(fh_json *json, const fh_json_value *object, fh_count what,
                       fh_figures *claimed)
{
    claimed->has_count[what] = fh_json_get_index(
        json, fh_json_member(json, object, fh_count_names[what]), SIZE_MAX, &claimed->count[what]);
}

static void read_summary(fh_saved_boundary *saved)
{
    fh_json *json = saved->json;
    fh_figures *claimed = &saved->claims->summary;
    const fh_json_value *summary = fh_json_take(json);
    for (fh_count what = 0; what < (fh_count)FH_COUNTS; what++)
        read_count(json, summary, what, claimed);

    const char *text[FH_MEASURES][2];
    for (int what = 0; what < FH_MEASURES; what++) {
        const fh_json_value *pair = fh_json_member(json, summary, fh_measure_names[what]);
        fh_number *bounds = claimed->measure[what];
        if (!fh_json_get_computed_pair(json, pair, bounds))
            return;
        claimed->has_measure[what] = true;
        text[what][0] = pair->first->text;
        text[what][1] = pair->first->next->text;
        if (strchr(text[what][0], '/') || strchr(text[what][1], '/'))
            fh_json_fail(json, pair->line, "\"%s\" must hold decimals", pair->key);
        if (fh_number_compare(&bounds[0], &bounds[1]) > 0)
            fh_json_fail(fh_contradiction(saved), pair->line,
                         "the bounds of \"%s\" are in the wrong order", pair->key);
    }
    const char *const typed[FH_MEASURES][2] = {
        {text[0][0], text[0][1]}, {text[1][0], text[1][1]}, {text[2][0], text[2][1]}};
    if (fh_json_status(json) == FH_OK)
        fh_json_abort(json, fh_measures_adopt(fh_json_context(json), saved->space, typed));
}

static void read_component(fh_saved_boundary *saved, const fh_json_value *value)
{
    fh_figures claimed = {0};
    read_count(saved->json, value, FH_COUNT_HOLES, &claimed);
    read_count(saved->json, value, FH_COUNT_VERTICES, &claimed);
    read_count(saved->json, value, FH_COUNT_EDGES, &claimed);
    if (fh_json_status(saved->json) == FH_OK && !FH_PUSH(saved->claims->components, claimed))
        fh_json_abort(saved->json, fh_out_of_memory(fh_json_context(saved->json)));
}

static void read_list(fh_saved_boundary *saved,
                      void (*read_item)(fh_saved_boundary *, const fh_json_value *))
{
    fh_json_enter(saved->json, FH_JSON_ARRAY);
    while (fh_json_next(saved->json)) {
        const fh_json_value *item = fh_json_take(saved->json);
        if (fh_json_expect(saved->json, item, FH_JSON_OBJECT))
            read_item(saved, item);
    }
}

static void read_member(parser *file, fh_json *json)
{
    switch (fh_saved_member(json, names, MEMBERS, &file->seen)) {
    case ARITHMETIC:
        read_arithmetic(json, file->boundary.space);
        break;
    case SUMMARY:
        read_summary(&file->boundary);
        break;
    case VERTICES:
        read_list(&file->boundary, fh_saved_vertex_read);
        break;
    case EDGES:
        read_list(&file->boundary, fh_saved_edge_read);
        break;
    case COMPONENTS:
        read_list(&file->boundary, read_component);
        break;
    case CERTIFIED:
        file->certified_line = fh_json_line(json);
        fh_json_get_bool(json, fh_json_take(json), &file->certified);
        break;
    case ORIGIN:
        fh_json_get_fractions(json, fh_json_take(json), file->origin[0], file->origin[1]);
        break;
    default:
        fh_json_skip(json);
    }
}

static void check_members(parser *file, fh_json *json)
{
    const unsigned body = 1U << VERTICES | 1U << EDGES | 1U << COMPONENTS;
    if ((file->seen >> SUMMARY & 1) && !(file->seen & body))
        fh_json_fail(json, fh_json_line(json),
                     "this is only a summary: save the free space without --summary");
    fh_saved_require(json, names, REQUIRED_MEMBERS, file->seen);
    const bool exact = file->boundary.space->certified;
    if ((file->seen >> CERTIFIED & 1) && file->certified != exact)
        fh_json_fail(fh_contradiction(&file->boundary), file->certified_line,
                     "\"certified\" does not agree with \"arithmetic\"");
    if (!exact && !(file->seen >> ORIGIN & 1))
        fh_json_fail(json, fh_json_line(json), "\"origin\" is missing");
}

/* Another release may choose another origin for the same terrain. */
static void move_to_frame(fh_freespace *space, mpq_srcptr x, mpq_srcptr y)
{
    double step[2];
    fh_frame_point(step, &space->canonical->sites, x, y);
    for (size_t i = 0; i < space->vertices.count; i++) {
        fh_vertex *vertex = &space->vertices.items[i];
        if (vertex->form == FH_VERTEX_ROUNDED) {
            vertex->x += step[0];
            vertex->y += step[1];
        }
    }
}

static fh_status parse(fh_context *context, fh_json *json, fh_freespace *space, fh_claims *claims)
{
    parser file = {.terrain = {.format = FH_FREESPACE_FORMAT, .newest = 1},
                   .boundary = {.json = json, .space = space, .claims = claims}};
    mpq_inits(file.origin[0], file.origin[1], NULL);
    fh_json_enter(json, FH_JSON_OBJECT);
    while (fh_json_next(json))
        if (!fh_saved_terrain_read(json, &file.terrain))
            read_member(&file, json);
    check_members(&file, json);
    space->canonical = fh_saved_terrain_finish(context, json, &file.terrain);
    fh_saved_boundary_finish(&file.boundary);
    if (fh_json_status(json) == FH_OK && file.boundary.rounded_line)
        move_to_frame(space, file.origin[0], file.origin[1]);
    mpq_clears(file.origin[0], file.origin[1], NULL);
    const fh_status status = fh_json_close(json);
    return file.boundary.contradicted ? FH_REJECTED : status;
}

fh_status fh_freespace_parse(fh_context *context, fh_source *source, fh_freespace **space,
                             fh_claims *claims)
{
    *claims = (fh_claims){0};
    *space = fh_allocate_zeroed(1, sizeof **space);
    if (!*space)
        return fh_out_of_memory(context);
    fh_json *json = NULL;
    fh_status status = fh_json_open(context, source, &json);
    if (status == FH_OK)
        status = parse(context, json, *space, claims);
    if (status != FH_OK) {
        fh_freespace_free(*space);
        *space = NULL;
        fh_claims_clear(claims);
    }
    return status;
}

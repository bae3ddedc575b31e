/* The public calls that write a free space or a plan, and the choice of a writer by format. */
#include "base/argument.h"
#include "io/common/freespace_writers.h"
#include "io/common/plan_writers.h"
#include "io/svg/picture.h"

#include <foothold/definitions.h>

typedef struct {
    const fh_freespace *space;
    const fh_plan *plan; /* NULL if it is the free space that is written */
    fh_format format;
    const fh_write_options *options;
} write_request;

static void put_svg(fh_output *out, const fh_freespace *space, const fh_write_options *options)
{
    fh_svg svg;
    fh_svg_begin(&svg, out, space, options, NULL, 0);
    fh_svg_end(&svg, NULL);
}

static void put_freespace(fh_output *out, const void *subject)
{
    const write_request *request = subject;
    static void (*const writers[])(fh_output *, const fh_freespace *, const fh_write_options *) = {
        [FH_FORMAT_TEXT] = fh_put_text, [FH_FORMAT_JSON] = fh_put_json,
        [FH_FORMAT_SVG] = put_svg,      [FH_FORMAT_GEOJSON] = fh_put_geojson,
        [FH_FORMAT_WKT] = fh_put_wkt,   [FH_FORMAT_WKB] = fh_put_wkb};
    writers[request->format](out, request->space, request->options);
}

static void put_plan(fh_output *out, const void *subject)
{
    const write_request *request = subject;
    const fh_plan *plan = request->plan;
    const fh_write_options *options = request->options;
    switch (request->format) {
    case FH_FORMAT_TEXT:
        fh_put_plan_text(out, plan, options->summary);
        break;
    case FH_FORMAT_JSON:
        fh_put_plan_json(out, plan, options->summary);
        break;
    case FH_FORMAT_SVG:
        fh_put_plan_svg(out, plan, request->space, options);
        break;
    case FH_FORMAT_GEOJSON:
        fh_put_plan_geojson(out, plan);
        break;
    case FH_FORMAT_WKT:
        fh_put_plan_wkt(out, plan);
        break;
    case FH_FORMAT_WKB:
        fh_put_plan_wkb(out, plan);
        break;
    case FH_FORMAT_CSV:
        fh_put_plan_csv(out, plan);
        break;
    }
}

static fh_status write_result(fh_context *context, write_request request,
                              fh_write_callback callback, void *user)
{
    const fh_status status = fh_write_options_check(context, &request.options, request.format);
    if (status != FH_OK)
        return status;
    return fh_output_write(context, request.plan ? put_plan : put_freespace, &request, callback,
                           user);
}

fh_status fh_freespace_write_to(fh_context *context, const fh_freespace *space, fh_format format,
                                const fh_write_options *options, fh_write_callback callback,
                                void *user)
{
    if (!space)
        return fh_null_argument(context, "space");
    if (format == FH_FORMAT_CSV)
        return FH_FAIL(context, FH_ERROR_INPUT, "a free space cannot be written as CSV");
    const write_request request = {space, NULL, format, options};
    return write_result(context, request, callback, user);
}

fh_status fh_freespace_write(fh_context *context, const fh_freespace *space, fh_format format,
                             const fh_write_options *options, FILE *file)
{
    return fh_freespace_write_to(context, space, format, options, fh_file_callback(file), file);
}

typedef struct {
    const fh_freespace *space;
    size_t vertex;
} vertex_request;

static void put_vertex(fh_output *out, const void *subject)
{
    const vertex_request *request = subject;
    fh_put_json_vertex(out, request->space, request->vertex);
}

fh_status fh_freespace_vertex_write_to(fh_context *context, const fh_freespace *space,
                                       size_t vertex, fh_write_callback callback, void *user)
{
    if (!space || !callback)
        return fh_null_argument(context, "space or callback");
    if (vertex >= space->vertices.count)
        return FH_FAIL(context, FH_ERROR_INPUT, "there is no vertex %zu: the free space has %zu",
                       vertex, space->vertices.count);
    return fh_output_write(context, put_vertex, &(vertex_request){space, vertex}, callback, user);
}

fh_status fh_plan_write_to(fh_context *context, const fh_plan *plan, const fh_freespace *space,
                           fh_format format, const fh_write_options *options,
                           fh_write_callback callback, void *user)
{
    if (!plan)
        return fh_null_argument(context, "plan");
    if (format == FH_FORMAT_SVG && !space && fh_robot_is_spider(&plan->robot))
        return FH_FAIL(context, FH_ERROR_INPUT, "a plan needs its free space to be drawn as SVG");
    const write_request request = {space, plan, format, options};
    return write_result(context, request, callback, user);
}

fh_status fh_plan_write(fh_context *context, const fh_plan *plan, const fh_freespace *space,
                        fh_format format, const fh_write_options *options, FILE *file)
{
    return fh_plan_write_to(context, plan, space, format, options, fh_file_callback(file), file);
}

/* The choice among the writers of a plan. */
#include "base/argument.h"
#include "io/common/plan_writers.h"
#include "io/write.h"

static void put_plan(fh_output *out, const fh_write_request *request)
{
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
    }
}

fh_status fh_plan_write_to(fh_context *context, const fh_plan *plan, const fh_freespace *space,
                           fh_format format, const fh_write_options *options,
                           fh_write_callback callback, void *user)
{
    if (!plan)
        return fh_null_argument(context, "plan");
    if (format == FH_FORMAT_SVG && !space)
        return FH_FAIL(context, FH_ERROR_INPUT, "a plan needs its free space to be drawn as SVG");
    const fh_write_request request = {space, plan, format, options, put_plan};
    return fh_write_result(context, request, callback, user);
}

fh_status fh_plan_write(fh_context *context, const fh_plan *plan, const fh_freespace *space,
                        fh_format format, const fh_write_options *options, FILE *file)
{
    return fh_plan_write_to(context, plan, space, format, options, fh_file_callback(file), file);
}

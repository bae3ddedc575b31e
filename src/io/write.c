/* The way in to all writers, and the choice among those of a free space. */
#include "io/write.h"

#include "base/argument.h"
#include "base/host.h"
#include "io/common/freespace_writers.h"
#include "io/svg/picture.h"

static void put_svg(fh_output *out, const fh_freespace *space, const fh_write_options *options)
{
    fh_svg svg;
    fh_svg_begin(&svg, out, space, options, NULL, 0);
    fh_svg_end(&svg, NULL);
}

static void put_freespace(fh_output *out, const fh_write_request *request)
{
    static void (*const writers[])(fh_output *, const fh_freespace *, const fh_write_options *) = {
        [FH_FORMAT_TEXT] = fh_put_text,
        [FH_FORMAT_JSON] = fh_put_json,
        [FH_FORMAT_SVG] = put_svg,
        [FH_FORMAT_GEOJSON] = fh_put_geojson,
        [FH_FORMAT_WKT] = fh_put_wkt};
    writers[request->format](out, request->space, request->options);
}

fh_status fh_write_result(fh_context *context, fh_write_request request, fh_write_callback callback,
                          void *user)
{
    fh_status status = fh_write_options_check(context, &request.options, request.format);
    if (status != FH_OK)
        return status;
    if (!callback)
        return FH_FAIL(context, FH_ERROR_INPUT, "there is nowhere to write to");
    fh_host host;
    fh_host_enter(&host);
    fh_output out = fh_output_open(context, callback, user);
    request.put(&out, &request);
    status = fh_output_close(&out);
    fh_host_leave(&host);
    return status;
}

fh_status fh_freespace_write_to(fh_context *context, const fh_freespace *space, fh_format format,
                                const fh_write_options *options, fh_write_callback callback,
                                void *user)
{
    if (!space)
        return fh_null_argument(context, "space");
    const fh_write_request request = {space, NULL, format, options, put_freespace};
    return fh_write_result(context, request, callback, user);
}

fh_status fh_freespace_write(fh_context *context, const fh_freespace *space, fh_format format,
                             const fh_write_options *options, FILE *file)
{
    return fh_freespace_write_to(context, space, format, options, fh_file_callback(file), file);
}

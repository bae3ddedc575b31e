/* The steps that commands share: opening input, passing options to the library, and writing. */
#include "cli/session/session.h"

#include <string.h>

fh_status cli_open(const cli_session *session, const char *path, fh_source **source)
{
    if (strcmp(path, "-") == 0)
        return fh_source_from_file(session->context, stdin, "standard input", source);
    return fh_source_from_path(session->context, path, source);
}

fh_status cli_read_options(const cli_session *session, const char *columns,
                           fh_read_options **options)
{
    fh_context *context = session->context;
    const char *const *given = session->request.given;
    *options = fh_read_options_new();
    if (!*options)
        return fh_out_of_memory(context);
    fh_read_options_set_skip_missing(*options, given[CLI_SKIP_MISSING] != NULL);
    fh_read_options_set_numbered_header(*options, given[CLI_NUMBERED_HEADER] != NULL);
    fh_status status = columns ? fh_read_options_set_columns(context, *options, columns) : FH_OK;
    if (status == FH_OK && given[CLI_DELIMITER])
        status = fh_read_options_set_delimiter(context, *options, given[CLI_DELIMITER]);
    if (status == FH_OK && given[CLI_DECIMAL])
        status = fh_read_options_set_decimal(context, *options, given[CLI_DECIMAL]);
    return status;
}

static fh_status check_summary(const cli_session *session)
{
    for (size_t i = 0; i < session->outputs.count; i++) {
        const cli_format format = session->outputs.items[i].format;
        if (format != CLI_TEXT && format != CLI_JSON)
            return CLI_BAD_USAGE(session->context, &session->request,
                                 "--summary is written as text or json, not as %s",
                                 cli_format_names[format]);
    }
    return FH_OK;
}

fh_status cli_write_options(const cli_session *session, fh_write_options **options)
{
    const char *const *given = session->request.given;
    *options = fh_write_options_new();
    if (!*options)
        return fh_out_of_memory(session->context);
    fh_write_options_set_summary(*options, given[CLI_SUMMARY] != NULL);
    fh_write_options_set_colour_by_kind(*options, given[CLI_COLOUR] != NULL);
    const fh_status status = given[CLI_SUMMARY] ? check_summary(session) : FH_OK;
    if (status != FH_OK || !given[CLI_TOLERANCE])
        return status;
    return fh_write_options_set_tolerance_text(session->context, *options, given[CLI_TOLERANCE]);
}

fh_format cli_library_format(cli_format format)
{
    static const fh_format formats[CLI_FORMATS] = {
        [CLI_TEXT] = FH_FORMAT_TEXT,       [CLI_JSON] = FH_FORMAT_JSON, [CLI_SVG] = FH_FORMAT_SVG,
        [CLI_GEOJSON] = FH_FORMAT_GEOJSON, [CLI_WKT] = FH_FORMAT_WKT,   [CLI_WKB] = FH_FORMAT_WKB,
        [CLI_CSV] = FH_FORMAT_CSV};
    return formats[format];
}

fh_status cli_write(cli_session *session, cli_writer writer, const void *result)
{
    const fh_status status = cli_outputs_write(session->context, &session->outputs, writer, result);
    cli_stats_lap(&session->stats, "write");
    return status;
}

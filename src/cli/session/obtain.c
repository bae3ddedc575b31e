/* From FILE to its terrain or its free space. */
#include "cli/session/session.h"
#include "freespace/options.h"
#include "freespace/result/result.h"
#include "io/stream/source.h"

#include <foothold/boundary.h>
#include <string.h>

static fh_status set_arithmetic(const cli_session *session, fh_options *options)
{
    const char *name = session->request.given[CLI_ARITHMETIC];
    if (!name || strcmp(name, "exact") == 0)
        return FH_OK;
    if (strcmp(name, "float") == 0 && session->request.given[CLI_VERIFY])
        return CLI_BAD_USAGE(session->context, &session->request,
                             "--verify needs exact arithmetic: a %s result is not certified", name);
    if (strcmp(name, "float") == 0)
        return fh_options_set_arithmetic(session->context, options, FH_ARITHMETIC_FLOAT);
    return CLI_BAD_USAGE(session->context, &session->request,
                         "--arithmetic must be exact or float, not '%s'", name);
}

static fh_status set_options(const cli_session *session, fh_options *options)
{
    fh_context *context = session->context;
    const char *reach = session->request.given[CLI_REACH];
    unsigned digits = options->digits;
    fh_status status = cli_get_count(context, &session->request, CLI_DIGITS, &digits);
    if (status == FH_OK)
        status = fh_options_set_digits(context, options, digits);
    if (status == FH_OK && reach)
        status = fh_options_set_reach_text(context, options, reach);
    return status == FH_OK ? set_arithmetic(session, options) : status;
}

fh_status cli_compute_options(const cli_session *session, fh_options **options)
{
    *options = fh_options_new();
    return *options ? set_options(session, *options) : fh_out_of_memory(session->context);
}

static fh_status read_terrain(cli_session *session, fh_source *source, fh_terrain **terrain)
{
    *terrain = fh_terrain_new();
    if (!*terrain)
        return fh_out_of_memory(session->context);
    fh_read_options *reading = NULL;
    fh_status status = cli_read_options(session, session->request.given[CLI_COLUMNS], &reading);
    if (status == FH_OK)
        status = fh_terrain_read(session->context, *terrain, source, reading);
    fh_read_options_free(reading);
    cli_stats_lap(&session->stats, "read");
    return status;
}

static fh_status compute(cli_session *session, fh_source *source, const fh_options *options,
                         fh_freespace **space)
{
    fh_context *context = session->context;
    fh_terrain *terrain = NULL;
    fh_status status = cli_require(context, &session->request, CLI_REACH);
    if (status == FH_OK)
        status = read_terrain(session, source, &terrain);
    if (status == FH_OK)
        status = fh_freespace_compute(context, terrain, options, space);
    if (status == FH_OK)
        cli_stats_add(&session->stats, &(*space)->statistics);
    fh_terrain_free(terrain);
    return status;
}

static fh_status build_ground(cli_session *session, fh_source *source, const fh_options *options,
                              fh_freespace **space)
{
    fh_context *context = session->context;
    *space = fh_allocate_zeroed(1, sizeof **space);
    if (!*space)
        return fh_out_of_memory(context);
    (*space)->certified = true;
    fh_terrain *terrain = NULL;
    fh_status status = cli_require(context, &session->request, CLI_REACH);
    if (status == FH_OK)
        status = read_terrain(session, source, &terrain);
    if (status == FH_OK)
        status = fh_canonical_terrain_build(context, &(*space)->canonical, terrain,
                                            options->reach_squared);
    cli_stats_lap(&session->stats, "ground");
    fh_terrain_free(terrain);
    return status;
}

/* A saved free space is not computed again, so options that would change it must agree with it. */
static fh_status check_agreement(const cli_session *session, const char *name,
                                 const fh_options *options, const fh_freespace *space)
{
    const char *const *given = session->request.given;
    cli_option option = CLI_OPTIONS;
    if (given[CLI_ARITHMETIC] && options->arithmetic != fh_freespace_arithmetic(space))
        option = CLI_ARITHMETIC;
    if (given[CLI_REACH] &&
        !mpq_equal(options->reach_squared, space->canonical->sites.unit_squared))
        option = CLI_REACH;
    if (option == CLI_OPTIONS)
        return FH_OK;
    return FH_FAIL(session->context, FH_ERROR_INPUT,
                   "%s is a saved free space that was not computed with %s %s: leave out the "
                   "option, or start from the terrain",
                   name, cli_options[option].name, given[option]);
}

static fh_status load(cli_session *session, fh_source *source, const fh_options *options,
                      fh_freespace **space)
{
    fh_status status = fh_freespace_read(session->context, source, space);
    if (status == FH_OK)
        status = check_agreement(session, fh_source_name(source), options, *space);
    if (status == FH_OK && session->request.given[CLI_DIGITS])
        status = fh_freespace_measure_again(session->context, *space, options->digits);
    cli_stats_lap(&session->stats, "load");
    return status;
}

/* Opens the request's file, and tells whether it is a saved free space. */
static fh_status open_input(cli_session *session, fh_source **source, bool *saved)
{
    fh_content content = FH_CONTENT_TERRAIN;
    fh_status status = cli_open(session, session->request.file, source);
    if (status == FH_OK)
        status = fh_source_identify(session->context, *source, &content);
    *saved = content == FH_CONTENT_FREESPACE;
    if (status == FH_OK && content == FH_CONTENT_PLAN)
        return FH_FAIL(session->context, FH_ERROR_INPUT,
                       "%s is a saved plan, but a terrain or a saved free space is needed",
                       fh_source_name(*source));
    return status;
}

static fh_status obtain(cli_session *session, bool ground_only, fh_freespace **space)
{
    fh_options *options = NULL;
    fh_source *source = NULL;
    bool saved = false;
    fh_status status = cli_compute_options(session, &options);
    if (status == FH_OK)
        status = open_input(session, &source, &saved);
    if (status == FH_OK)
        status = (saved         ? load
                  : ground_only ? build_ground
                                : compute)(session, source, options, space);
    fh_source_free(source);
    fh_options_free(options);
    return status;
}

fh_status cli_obtain_freespace(cli_session *session, fh_freespace **space)
{
    return obtain(session, false, space);
}

fh_status cli_obtain_ground(cli_session *session, fh_freespace **space)
{
    return obtain(session, true, space);
}

fh_status cli_obtain_terrain(cli_session *session, fh_terrain **terrain, fh_freespace **space)
{
    fh_source *source = NULL;
    bool saved = false;
    fh_status status = open_input(session, &source, &saved);
    if (status == FH_OK && saved) {
        status = fh_freespace_read(session->context, source, space);
        cli_stats_lap(&session->stats, "load");
    } else if (status == FH_OK) {
        status = read_terrain(session, source, terrain);
    }
    fh_source_free(source);
    return status;
}

/* One run of a command: what was asked, and the steps that the commands share. */
#ifndef FH_CLI_SESSION_SESSION_H
#define FH_CLI_SESSION_SESSION_H

#include "cli/session/output.h"
#include "cli/session/stats.h"

#include <foothold/plan.h>
#include <foothold/write.h>

typedef struct cli_session {
    fh_context *context;
    cli_request request;
    cli_outputs outputs;
    cli_stats stats;
    bool answer_is_no; /* although the command did its work */
} cli_session;

/* `path` may be "-", for standard input. The caller owns *source. */
fh_status cli_open(const cli_session *session, const char *path, fh_source **source);

/* The request's reading options, with these `columns`, which may be NULL. The caller owns *options,
 * also after a failure. */
fh_status cli_read_options(const cli_session *session, const char *columns,
                           fh_read_options **options);

/* The request's reach, digits and arithmetic, likewise. */
fh_status cli_compute_options(const cli_session *session, fh_options **options);

/* The request's writing options, likewise. */
fh_status cli_write_options(const cli_session *session, fh_write_options **options);

/* The library's name for a format. */
fh_format cli_library_format(cli_format format);

/* Writes the result to each output. */
fh_status cli_write(cli_session *session, cli_writer writer, const void *result);

/* Computes the free space of the request's file, or loads it if the file is a saved one. The caller
 * owns *space, also after a failure. */
fh_status cli_obtain_freespace(cli_session *session, fh_freespace **space);

/* The same, but a terrain gives only its sites and walls, with no boundary or measures. */
fh_status cli_obtain_ground(cli_session *session, fh_freespace **space);

/* Under --verify, these check a result and say so. FH_REJECTED means that it must not be written.
 */
fh_status cli_certify_freespace(cli_session *session, const fh_freespace *space);
fh_status cli_certify_plan(cli_session *session, const fh_plan *plan);

/* Reads the request's file into *terrain, or into *space if it is a saved free space. The other
 * stays as it is. The caller owns both, also after a failure. */
fh_status cli_obtain_terrain(cli_session *session, fh_terrain **terrain, fh_freespace **space);

#endif

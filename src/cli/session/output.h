/* Where results go, and in which formats. */
#ifndef FH_CLI_SESSION_OUTPUT_H
#define FH_CLI_SESSION_OUTPUT_H

#include "cli/arguments/request.h"

#include <stdio.h>

typedef struct {
    const char *path; /* NULL for standard output */
    cli_format format;
    bool is_stream; /* a device or a pipe, which is written in place */
} cli_output;

typedef FH_ARRAY(cli_output) cli_outputs;

/* Settles each output's format and checks that it can be written, so that a slip does not cost a
 * long computation. Release with fh_free(outputs->items). */
fh_status cli_outputs_prepare(fh_context *context, const cli_request *request,
                              cli_outputs *outputs);

/* Appends the file that a further option names, after the same checks. */
fh_status cli_outputs_add(fh_context *context, const cli_request *request, cli_option option,
                          cli_format format, cli_outputs *outputs);

typedef fh_status (*cli_writer)(fh_context *context, const void *result, cli_format format,
                                FILE *stream);

/* No file is touched unless every output was written in full. */
fh_status cli_outputs_write(fh_context *context, const cli_outputs *outputs, cli_writer writer,
                            const void *result);

/* Fails if anything written to the stream did not get through. `path` is NULL as above. */
fh_status cli_flush(fh_context *context, FILE *stream, const char *path);

#endif

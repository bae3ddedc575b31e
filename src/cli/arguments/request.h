/* A command line, taken apart. Values that the library can check are left to it. */
#ifndef FH_CLI_ARGUMENTS_REQUEST_H
#define FH_CLI_ARGUMENTS_REQUEST_H

#include "base/context.h"
#include "base/memory.h"
#include "cli/arguments/command.h"

/* Its texts point into the arguments. */
typedef struct {
    const cli_command *const *commands; /* all that there are, then NULL */
    const cli_command *command;         /* NULL if none was named */
    const char *file;
    const char *given[CLI_OPTIONS]; /* the last value; "" for a switch; NULL if absent */
    FH_ARRAY(const char *) outputs;
} cli_request;

/* Unless help or the version is asked for, a request that passes has a command and a file. Release
 * it also after a failure. */
fh_status cli_request_parse(fh_context *context, cli_request *request,
                            const cli_command *const *commands, char *const *arguments);
void cli_request_release(cli_request *request);

/* Fails unless the option was given. */
fh_status cli_require(fh_context *context, const cli_request *request, cli_option option);

/* These leave *value as it is if the option was not given. A size may end in K, M, G or T. */
fh_status cli_get_count(fh_context *context, const cli_request *request, cli_option option,
                        unsigned *value);
fh_status cli_get_index(fh_context *context, const cli_request *request, cli_option option,
                        unsigned *value);
fh_status cli_get_size(fh_context *context, const cli_request *request, cli_option option,
                       uint64_t *value);

/* Leaves a message that points to --help, and evaluates to FH_ERROR_INPUT. */
#define CLI_BAD_USAGE(context, request, ...)                                                       \
    (fh_set_message(context, __VA_ARGS__), cli_point_to_help(context, request), FH_ERROR_INPUT)
void cli_point_to_help(fh_context *context, const cli_request *request);

#endif

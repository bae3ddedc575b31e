/* Options whose value is a list of numbers, such as a position. */
#ifndef FH_CLI_SESSION_POSITION_H
#define FH_CLI_SESSION_POSITION_H

#include "cli/session/session.h"

/* Cuts the value of an option that was given at its commas, into just `count` items. `shape` tells
 * a message what is wanted. The items point into *copy, which the caller frees with fh_free(), also
 * after a failure. */
fh_status cli_get_list(const cli_session *session, cli_option option, const char *shape,
                       size_t count, const char **items, char **copy);

typedef struct {
    char *copy; /* as above */
    const char *xy[2];
} cli_position;

/* Fails unless the option was given as two numbers. The library would check them too, but only
 * after the terrain has been read. */
fh_status cli_get_position(const cli_session *session, cli_option option, cli_position *point);

#endif

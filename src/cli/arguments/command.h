/* What a command declares about itself: its help, its options and formats, and how to run it. */
#ifndef FH_CLI_ARGUMENTS_COMMAND_H
#define FH_CLI_ARGUMENTS_COMMAND_H

#include "cli/arguments/options.h"

#include <foothold/context.h>
#include <stdbool.h>
#include <stdint.h>

/* A set of options, or of formats, is a union of these. */
#define CLI_BIT(member) (UINT64_C(1) << (member))
_Static_assert(CLI_OPTIONS <= 64, "a set of options must fit in 64 bits");

/* Every command takes these, without listing them. */
#define CLI_COMMON_OPTIONS                                                                         \
    (CLI_BIT(CLI_THREADS) | CLI_BIT(CLI_MAX_MEMORY) | CLI_BIT(CLI_STATS) | CLI_BIT(CLI_QUIET) |    \
     CLI_BIT(CLI_HELP) | CLI_BIT(CLI_VERSION))

/* For a command that lets the user choose its files and formats. */
#define CLI_OUTPUT_OPTIONS (CLI_BIT(CLI_OUTPUT) | CLI_BIT(CLI_FORMAT))

/* For one that calls cli_read_options(). */
#define CLI_READ_OPTIONS                                                                           \
    (CLI_BIT(CLI_COLUMNS) | CLI_BIT(CLI_DELIMITER) | CLI_BIT(CLI_DECIMAL) |                        \
     CLI_BIT(CLI_SKIP_MISSING) | CLI_BIT(CLI_NUMBERED_HEADER))

/* For one that calls cli_obtain_freespace(). */
#define CLI_FREESPACE_OPTIONS                                                                      \
    (CLI_READ_OPTIONS | CLI_BIT(CLI_REACH) | CLI_BIT(CLI_DIGITS) | CLI_BIT(CLI_ARITHMETIC))

/* The formats in which the library writes both free spaces and plans. */
#define CLI_LIBRARY_FORMATS                                                                        \
    (CLI_BIT(CLI_TEXT) | CLI_BIT(CLI_JSON) | CLI_BIT(CLI_SVG) | CLI_BIT(CLI_GEOJSON) |             \
     CLI_BIT(CLI_WKT) | CLI_BIT(CLI_WKB))

/* The end of the description of a command that calls cli_obtain_freespace(). */
#define CLI_FILE_HELP                                                                              \
    "FILE holds footholds as CSV or other columns, WKT, GeoJSON, JSON pairs, TSPLIB\n"             \
    "or Triangle, or is a free space saved as JSON; - is standard input. Numbers\n"                \
    "mean what is typed: 0.1 is one tenth, and 1/3 is exact.\n"

struct cli_session;

typedef struct {
    const char *name;
    const char *usage;   /* what follows the name */
    const char *summary; /* its line in the overview */
    const char *description;
    const char *examples;
    uint64_t options;
    uint64_t formats; /* the lowest is its default */
    fh_status (*run)(struct cli_session *session);
} cli_command;

static inline bool cli_takes(const cli_command *command, cli_option option)
{
    return ((command->options | CLI_COMMON_OPTIONS) & CLI_BIT(option)) != 0;
}

static inline bool cli_writes(const cli_command *command, cli_format format)
{
    return (command->formats & CLI_BIT(format)) != 0;
}

enum { CLI_LIST_SIZE = 128 };

/* These fill `list` with names for a message, and return it. `commands` ends with NULL. */
const char *cli_list_formats(char list[CLI_LIST_SIZE], const cli_command *command);
const char *cli_list_commands(char list[CLI_LIST_SIZE], const cli_command *const *commands);

#endif

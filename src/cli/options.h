/* The commands, their options and their formats, as tables that both the parser and --help read. */
#ifndef FH_CLI_OPTIONS_H
#define FH_CLI_OPTIONS_H

#include <stdbool.h>

typedef enum { CLI_FREESPACE, CLI_LOCATE, CLI_PLAN, CLI_VERIFY, CLI_COMMANDS } cli_command;

typedef enum { CLI_CSV, CLI_TEXT, CLI_JSON, CLI_SVG, CLI_GEOJSON, CLI_WKT, CLI_FORMATS } cli_format;

typedef enum {
    CLI_REACH,
    CLI_POINTS,
    CLI_FROM,
    CLI_TO,
    CLI_OUTPUT,
    CLI_FORMAT,
    CLI_SUMMARY,
    CLI_DIGITS,
    CLI_TOLERANCE,
    CLI_COLOUR,
    CLI_COLUMNS,
    CLI_POINTS_COLUMNS,
    CLI_DELIMITER,
    CLI_DECIMAL,
    CLI_SKIP_MISSING,
    CLI_NUMBERED_HEADER,
    CLI_ARITHMETIC,
    CLI_THREADS,
    CLI_MAX_MEMORY,
    CLI_STATS,
    CLI_QUIET,
    CLI_HELP,
    CLI_VERSION,
    CLI_OPTIONS
} cli_option;

typedef struct {
    const char *name;
    const char *usage;
    const char *summary;
    const char *description;
    const char *examples;
    unsigned formats; /* bit f is set if it writes format f; the lowest is its default */
} cli_command_entry;

typedef struct {
    const char *name;
    const char *alias; /* a short name or another spelling, or NULL */
    const char *value; /* what --help calls its value; NULL for a switch */
    unsigned commands; /* bit c is set if command c takes it */
    const char *help;
} cli_option_entry;

extern const cli_command_entry cli_commands[CLI_COMMANDS];
extern const char *const cli_format_names[CLI_FORMATS];
extern const cli_option_entry cli_options[CLI_OPTIONS];

static inline bool cli_takes(cli_command command, cli_option option)
{
    return cli_options[option].commands >> command & 1U;
}

static inline bool cli_writes(cli_command command, cli_format format)
{
    return cli_commands[command].formats >> format & 1U;
}

enum { CLI_LIST_SIZE = 64 };

/* Fills `list` with the names of the command's formats, and returns it. */
const char *cli_list_formats(char list[CLI_LIST_SIZE], cli_command command);

#endif

/* The options and formats of all commands, as tables that both the parser and --help read. */
#ifndef FH_CLI_ARGUMENTS_OPTIONS_H
#define FH_CLI_ARGUMENTS_OPTIONS_H

typedef enum {
    CLI_TEXT,
    CLI_JSON,
    CLI_SVG,
    CLI_GEOJSON,
    CLI_WKT,
    CLI_WKB,
    CLI_CSV,
    CLI_FORMATS
} cli_format;

/* In the order of --help. */
typedef enum {
    CLI_REACH,
    CLI_LEGS,
    CLI_HIPS,
    CLI_MARGIN,
    CLI_FEWEST_STEPS,
    CLI_POINTS,
    CLI_FROM,
    CLI_TO,
    CLI_AGAINST,
    CLI_SHRINK,
    CLI_AT, /* the questions of explain, up to CLI_EDGE */
    CLI_HEADING,
    CLI_CIRCLE,
    CLI_LADDER,
    CLI_VERTEX,
    CLI_EDGE,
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
    CLI_VERIFY,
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
    const char *alias; /* a short name or another spelling, or NULL */
    const char *value; /* what --help calls its value; NULL for a switch */
    const char *help;
} cli_option_entry;

extern const char *const cli_format_names[CLI_FORMATS];
extern const cli_option_entry cli_options[CLI_OPTIONS];

#endif

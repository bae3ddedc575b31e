/* The table of options, and the names of the formats. */
#include "cli/arguments/options.h"

#include <stddef.h>

const char *const cli_format_names[CLI_FORMATS] = {"text", "json", "svg", "geojson",
                                                   "wkt",  "wkb",  "csv"};

const cli_option_entry cli_options[CLI_OPTIONS] = {
    [CLI_REACH] = {"--reach", "-r", "R", "leg length: a positive number, or sqrt(Q)"},
    [CLI_LEGS] = {"--legs", NULL, "R1,R2,R3,R4", "in place of --reach, the length of each leg"},
    [CLI_HIPS] = {"--hips", NULL, "X1,Y1,...,Y4", "where the legs are attached, from the body"},
    [CLI_MARGIN] = {"--margin", NULL, "M", "keep the body this far inside its feet"},
    [CLI_FEWEST_STEPS] = {"--fewest-steps", NULL, NULL, "as few as possible; proved among points"},
    [CLI_POINTS] = {"--points", NULL, "QUERIES", "the file of points to locate, or -"},
    [CLI_FROM] = {"--from", NULL, "X,Y", "where the body starts"},
    [CLI_TO] = {"--to", NULL, "X,Y", "where it is to go"},
    [CLI_AGAINST] = {"--against", NULL, "THEIRS", "another program's result, as GeoJSON or WKT"},
    [CLI_SHRINK] = {"--shrink", NULL, "SMALL.wkt", "write a least terrain on which floats fail"},
    [CLI_OUTPUT] = {"--output", "-o", "FILE", "write there, by its extension; may be repeated"},
    [CLI_FORMAT] = {"--format", NULL, "NAME", "one of the formats below"},
    [CLI_SUMMARY] = {"--summary", NULL, NULL, "write only the summary"},
    [CLI_DIGITS] = {"--digits", NULL, "N", "enclose measures to N digits (default 9)"},
    [CLI_TOLERANCE] = {"--tolerance", NULL, "T",
                       "how far a curve may stray in geojson, wkt and wkb"},
    [CLI_COLOUR] = {"--colour-by-kind", "--color-by-kind", NULL,
                    "in svg, give each kind of edge its own colour"},
    [CLI_COLUMNS] = {"--columns", NULL, "X,Y", "coordinate or geometry columns, by name or from 1"},
    [CLI_POINTS_COLUMNS] = {"--points-columns", NULL, "X,Y", "the same for QUERIES alone"},
    [CLI_DELIMITER] = {"--delimiter", NULL, "NAME", "comma, semicolon, tab, bar or blank"},
    [CLI_DECIMAL] = {"--decimal", NULL, "NAME", "the decimal mark: point or comma"},
    [CLI_SKIP_MISSING] = {"--skip-missing", NULL, NULL, "leave out rows that lack a coordinate"},
    [CLI_NUMBERED_HEADER] = {"--numbered-header", NULL, NULL,
                             "a first row 0,1 is a header, as pandas writes it"},
    [CLI_ARITHMETIC] = {"--arithmetic", NULL, "NAME",
                        "exact (default), or float, which may be wrong"},
    [CLI_VERIFY] = {"--verify", NULL, NULL, "check the result before writing it"},
    [CLI_THREADS] = {"--threads", NULL, "N", "default: usable cores; the output is the same"},
    [CLI_MAX_MEMORY] = {"--max-memory", NULL, "SIZE", "such as 4G (default: what is free)"},
    [CLI_STATS] = {"--stats", NULL, NULL, "report time, memory and decisions"},
    [CLI_QUIET] = {"--quiet", "-q", NULL, "show neither notes nor progress"},
    [CLI_HELP] = {"--help", "-h", NULL, "show this text"},
    [CLI_VERSION] = {"--version", NULL, NULL, "show the version"},
};

/* The table of options, and the names of the formats. */
#include "cli/options.h"

#include <stdio.h>

#define FILE_HELP                                                                                  \
    "FILE holds footholds as CSV or other columns, WKT, GeoJSON, JSON pairs, TSPLIB\n"             \
    "or Triangle, or is a free space saved as JSON; - is standard input. Numbers\n"                \
    "mean what is typed: 0.1 is one tenth, and 1/3 is exact.\n"

const char *const cli_format_names[CLI_FORMATS] = {"csv", "text", "json", "svg", "geojson", "wkt"};

enum {
    LIBRARY_FORMATS = 1 << CLI_TEXT | 1 << CLI_JSON | 1 << CLI_SVG | 1 << CLI_GEOJSON | 1 << CLI_WKT
};

const cli_command_entry cli_commands[CLI_COMMANDS] = {
    [CLI_FREESPACE] = {"freespace", "FILE --reach R", "compute where the robot can stand",
                       "Computes the exact free space: the points that lie in the convex hull of "
                       "the\nfootholds within reach.\n\n" FILE_HELP,
                       "  foothold freespace trees.csv --reach 2.5\n"
                       "  foothold freespace stones.wkt -r 1 -o free.svg -o free.json\n"
                       "  foothold freespace grid.csv -r 'sqrt(2)' --summary --digits 30\n"
                       "  foothold freespace free.json --format geojson --tolerance 0.001\n",
                       LIBRARY_FORMATS},
    [CLI_LOCATE] = {"locate", "FILE --reach R --points QUERIES",
                    "tell whether points are in the free space, and in which component",
                    "Writes CSV with the header x,y,where,component and a row for each query. "
                    "where\nis inside, boundary or outside.\n\n" FILE_HELP,
                    "  foothold locate trees.csv --reach 2.5 --points queries.csv\n"
                    "  echo 3,1/3 | foothold locate free.json --points -\n",
                    1 << CLI_CSV | 1 << CLI_TEXT},
    [CLI_PLAN] = {"plan", "FILE --reach R --from X,Y --to X,Y",
                  "find a walk on four legs, or say why there is none",
                  "Plans a path for the body and the placements of four legs, three down while "
                  "the\nfourth moves. Exits with 1 if there is no walk.\n\n" FILE_HELP,
                  "  foothold plan trees.csv --reach 2.5 --from -1,-2 --to 30,1/3\n"
                  "  foothold plan free.json --from 0,0 --to 8,5 -o walk.svg -o walk.json\n",
                  LIBRARY_FORMATS},
    [CLI_VERIFY] = {"verify", "RESULT.json", "check a saved free space or plan",
                    "Checks a saved free space or plan against the terrain inside the file, in "
                    "exact\narithmetic and by other means than those that made it. Exits with 1, "
                    "and names\nthe first thing that is wrong, if it fails.\n",
                    "  foothold verify free.json\n"
                    "  foothold freespace trees.csv -r 2.5 --format json | foothold verify -\n",
                    1 << CLI_TEXT},
};

enum {
    FREESPACE = 1 << CLI_FREESPACE,
    LOCATE = 1 << CLI_LOCATE,
    PLAN = 1 << CLI_PLAN,
    COMPUTING = FREESPACE | LOCATE | PLAN,
    ALL = COMPUTING | 1 << CLI_VERIFY
};

const cli_option_entry cli_options[CLI_OPTIONS] = {
    [CLI_REACH] = {"--reach", "-r", "R", COMPUTING, "leg length: a positive number, or sqrt(Q)"},
    [CLI_POINTS] = {"--points", NULL, "QUERIES", LOCATE, "the file of points to locate, or -"},
    [CLI_FROM] = {"--from", NULL, "X,Y", PLAN, "where the body starts"},
    [CLI_TO] = {"--to", NULL, "X,Y", PLAN, "where it is to go"},
    [CLI_OUTPUT] = {"--output", "-o", "FILE", COMPUTING,
                    "write there, by its extension; may be repeated"},
    [CLI_FORMAT] = {"--format", NULL, "NAME", COMPUTING, "one of the formats below"},
    [CLI_SUMMARY] = {"--summary", NULL, NULL, FREESPACE | PLAN, "write only the summary"},
    [CLI_DIGITS] = {"--digits", NULL, "N", COMPUTING, "enclose measures to N digits (default 9)"},
    [CLI_TOLERANCE] = {"--tolerance", NULL, "T", FREESPACE,
                       "how far a curve may stray in geojson and wkt"},
    [CLI_COLOUR] = {"--colour-by-kind", "--color-by-kind", NULL, FREESPACE | PLAN,
                    "in svg, give each kind of edge its own colour"},
    [CLI_COLUMNS] = {"--columns", NULL, "X,Y", COMPUTING,
                     "coordinate or geometry columns, by name or from 1"},
    [CLI_POINTS_COLUMNS] = {"--points-columns", NULL, "X,Y", LOCATE, "the same for QUERIES alone"},
    [CLI_DELIMITER] = {"--delimiter", NULL, "NAME", COMPUTING,
                       "comma, semicolon, tab, bar or blank"},
    [CLI_DECIMAL] = {"--decimal", NULL, "NAME", COMPUTING, "the decimal mark: point or comma"},
    [CLI_SKIP_MISSING] = {"--skip-missing", NULL, NULL, COMPUTING,
                          "leave out rows that lack a coordinate"},
    [CLI_NUMBERED_HEADER] = {"--numbered-header", NULL, NULL, COMPUTING,
                             "a first row 0,1 is a header, as pandas writes it"},
    [CLI_ARITHMETIC] = {"--arithmetic", NULL, "NAME", COMPUTING,
                        "exact (default), or float, which may be wrong"},
    [CLI_THREADS] = {"--threads", NULL, "N", ALL, "default: usable cores; the output is the same"},
    [CLI_MAX_MEMORY] = {"--max-memory", NULL, "SIZE", ALL, "such as 4G (default: what is free)"},
    [CLI_STATS] = {"--stats", NULL, NULL, ALL, "report time, memory and decisions"},
    [CLI_QUIET] = {"--quiet", "-q", NULL, ALL, "show neither notes nor progress"},
    [CLI_HELP] = {"--help", "-h", NULL, ALL, "show this text"},
    [CLI_VERSION] = {"--version", NULL, NULL, ALL, "show the version"},
};

const char *cli_list_formats(char list[CLI_LIST_SIZE], cli_command command)
{
    size_t length = 0;
    for (cli_format format = 0; format < CLI_FORMATS; format++)
        if (cli_writes(command, format))
            length += (size_t)snprintf(list + length, CLI_LIST_SIZE - length, "%s%s",
                                       length ? ", " : "", cli_format_names[format]);
    return list;
}

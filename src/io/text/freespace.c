/* A free space for people to read: the summary, and a table of the largest components. */
#include "io/common/freespace_writers.h"

#include "io/saved/terrain.h"

enum { LABEL_WIDTH = 17, MOST_ROWS = 20 };

static void put_label(fh_output *out, const char *name)
{
    for (const char *at = name; *at; at++)
        fh_put_bytes(out, *at == '_' ? " " : at, 1);
    fh_put_format(out, "%*s", LABEL_WIDTH - (int)strlen(name), "");
}

static void put_summary(fh_output *out, const fh_freespace *space)
{
    put_label(out, "reach");
    fh_put_reach(out, space->canonical);
    fh_put(out, "\n");
    put_label(out, "arithmetic");
    fh_put(out, space->certified ? "exact\n" : "float (" FH_NOT_CERTIFIED ")\n");
    for (fh_count what = 0; what < (fh_count)FH_COUNTS; what++) {
        put_label(out, fh_count_names[what]);
        fh_put_format(out, "%zu\n", fh_freespace_count(space, what));
    }
    for (fh_measure what = 0; what < (fh_measure)FH_MEASURES; what++) {
        const char *low = NULL;
        const char *high = NULL;
        fh_freespace_measure_text(space, what, &low, &high);
        put_label(out, fh_measure_names[what]);
        if (strcmp(low, high) == 0)
            fh_put_format(out, "%s\n", low);
        else
            fh_put_format(out, "[%s, %s]\n", low, high);
    }
}

typedef struct {
    size_t component;
    fh_number area;
} row;

/* The largest areas first, and earlier components first among equals. Returns how many. */
static size_t find_largest(row rows[MOST_ROWS + 1], const fh_area_text *areas, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        /* Eight digits own no memory. An area past the limits of numbers ranks as 0. */
        row next = {.component = i};
        (void)fh_number_parse(&next.area, areas[i].text, strlen(areas[i].text));
        size_t rank = kept;
        for (; rank > 0 && fh_number_compare(&next.area, &rows[rank - 1].area) > 0; rank--)
            rows[rank] = rows[rank - 1];
        rows[rank] = next;
        kept += kept < MOST_ROWS;
    }
    return kept;
}

static void put_table(fh_output *out, const fh_component_counts *counts, const fh_area_text *areas,
                      size_t count)
{
    row rows[MOST_ROWS + 1];
    const size_t kept = find_largest(rows, areas, count);
    fh_put(out, "\ncomponent     holes  vertices     edges  area\n");
    for (size_t i = 0; i < kept; i++) {
        const size_t at = rows[i].component;
        fh_put_format(out, "%9zu %9u %9u %9u  %s\n", at, counts[at].holes, counts[at].vertices,
                      counts[at].edges, areas[at].text);
    }
    if (kept < count)
        fh_put_format(out, "and %zu more, none larger; JSON and GeoJSON list them all\n",
                      count - kept);
}

void fh_put_text(fh_output *out, const fh_freespace *space, const fh_write_options *options)
{
    put_summary(out, space);
    if (options->summary || space->component_count == 0)
        return;
    fh_component_counts *counts = NULL;
    fh_area_text *areas = NULL;
    if (fh_output_check(out, fh_count_components(out->context, space, &counts)) &&
        fh_output_check(out, fh_find_areas(out->context, space, &areas)))
        put_table(out, counts, areas, space->component_count);
    fh_free(counts);
    fh_free(areas);
}

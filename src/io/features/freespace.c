/* GeoJSON, WKT and WKB: the same geometries, one for each part of each component. */
#include "io/common/freespace_writers.h"
#include "io/features/flatten.h"
#include "io/features/wkb.h"
#include "io/json/crs.h"
#include "io/saved/terrain.h"

typedef struct {
    const char *names[3][2]; /* by dimension; single, then multiple */
    const char *before_name, *after_name, *end;
    const char *open, *close;            /* of a list */
    const char *pair[3], *lone_point[2]; /* around and between x and y; further, for a point */
} spelling;

static const spelling geojson = {
    {{"Point", ""}, {"LineString", "MultiLineString"}, {"Polygon", "MultiPolygon"}},
    "{\"type\": \"",
    "\", \"coordinates\": ",
    "}",
    "[",
    "]",
    {"[", ", ", "]"},
    {"", ""}};

static const spelling wkt = {
    {{"POINT", ""}, {"LINESTRING", "MULTILINESTRING"}, {"POLYGON", "MULTIPOLYGON"}},
    "",
    " ",
    "",
    "(",
    ")",
    {"", " ", ""},
    {"(", ")"}};

/* The runs of one part of a component. */
typedef struct {
    const fh_simple_geometry *flat;
    const fh_run *runs;
    size_t count;
} geometry;

static void put_run(fh_output *out, const spelling *as, const fh_simple_geometry *flat,
                    const fh_run *run)
{
    const bool lone = run->part == FH_FEATURE_POINT;
    fh_put(out, lone ? as->lone_point[0] : as->open);
    for (size_t i = run->first; i < run->first + run->count; i++) {
        fh_put(out, i > run->first ? ", " : "");
        for (size_t axis = 0; axis < 2; axis++) {
            fh_put(out, as->pair[axis]);
            fh_number decimal = fh_decimal_of_double(flat->xy.items[2 * i + axis], flat->digits);
            fh_put_number(out, &decimal);
            fh_number_clear(&decimal);
        }
        fh_put(out, as->pair[2]);
    }
    fh_put(out, lone ? as->lone_point[1] : as->close);
}

static void put_geometry(fh_output *out, const spelling *as, const geometry *shape)
{
    const fh_feature_part part = shape->runs[0].part;
    const bool rings = part == FH_FEATURE_AREA;
    bool multiple = false;
    for (size_t i = 1; i < shape->count; i++)
        multiple |= !shape->runs[i].is_hole;
    fh_put(out, as->before_name);
    fh_put(out, as->names[rings ? 2 : part != FH_FEATURE_POINT][multiple]);
    fh_put(out, as->after_name);
    fh_put(out, multiple ? as->open : "");
    for (size_t i = 0; i < shape->count; i++) {
        fh_put(out, i ? ", " : "");
        fh_put(out, rings && !shape->runs[i].is_hole ? as->open : "");
        put_run(out, as, shape->flat, &shape->runs[i]);
        const bool last = i + 1 == shape->count || !shape->runs[i + 1].is_hole;
        fh_put(out, rings && last ? as->close : "");
    }
    fh_put(out, multiple ? as->close : "");
    fh_put(out, as->end);
}

static const char *part_name(fh_feature_part part, const fh_component_counts *counts)
{
    if (part == FH_FEATURE_AREA || part == FH_FEATURE_ANTENNA)
        return part == FH_FEATURE_AREA ? "area" : "antenna";
    return counts->edges ? "collapsed" : "isolated_point";
}

typedef struct {
    const fh_freespace *space;
    fh_component_counts *counts; /* with `areas`, NULL for WKT and WKB */
    fh_area_text *areas;
    size_t *wkb_count; /* for WKB only: of the geometries written */
} properties;

/* A component's area goes with its first feature only, so that the areas add up. */
static void put_feature(fh_output *out, const properties *of, size_t component, bool first,
                        const geometry *shape)
{
    fh_put_format(
        out,
        "\n{\"type\": \"Feature\", \"properties\": {\"component\": %zu, \"part\": \"%s\", "
        "\"area\": %s%s}, \"geometry\": ",
        component, part_name(shape->runs[0].part, &of->counts[component]),
        first ? of->areas[component].text : "0",
        of->space->certified ? "" : ", \"certified\": false");
    put_geometry(out, &geojson, shape);
    fh_put(out, "}");
}

static void put_component(fh_output *out, const properties *of, size_t component,
                          const fh_simple_geometry *flat)
{
    for (size_t first = 0; first < flat->runs.count;) {
        geometry shape = {flat, &flat->runs.items[first], 1};
        while (first + shape.count < flat->runs.count &&
               shape.runs[shape.count].part == shape.runs[0].part)
            shape.count++;
        if (!of->wkb_count && (component > 0 || first > 0))
            fh_put(out, of->areas ? "," : ", ");
        if (of->wkb_count) {
            fh_put_wkb_geometry(out, flat, shape.runs, shape.count);
            ++*of->wkb_count;
        } else if (of->areas) {
            put_feature(out, of, component, first == 0, &shape);
        } else {
            put_geometry(out, &wkt, &shape);
        }
        first += shape.count;
    }
}

static void put_components(fh_output *out, const properties *of, const fh_write_options *options)
{
    fh_flattener *flattener = NULL;
    if (out->status == FH_OK)
        fh_output_check(out,
                        fh_flattener_new(out->context, of->space, &options->tolerance, &flattener));
    for (size_t i = 0; i < of->space->component_count && out->status == FH_OK; i++) {
        const fh_simple_geometry *flat = NULL;
        if (fh_output_check(out, fh_flattener_geometry(flattener, i, &flat)))
            put_component(out, of, i, flat);
    }
    if (out->status == FH_OK && fh_flattener_was_coarse(flattener))
        fh_note(out->context,
                "doubles lie too far apart at these coordinates to keep the tolerance: "
                "GeoJSON and WKT are as close as they allow, and JSON is exact");
    fh_flattener_free(flattener);
}

void fh_put_geojson(fh_output *out, const fh_freespace *space, const fh_write_options *options)
{
    fh_put(out, "{\"type\": \"FeatureCollection\", ");
    fh_put_crs(out, space->canonical->crs);
    fh_put(out, "\"reach\": \"");
    fh_put_reach(out, space->canonical);
    fh_put_format(out, "\", \"certified\": %s, \"features\": [",
                  space->certified ? "true" : "false");
    properties of = {.space = space};
    if (fh_output_check(out, fh_count_components(out->context, space, &of.counts)) &&
        fh_output_check(out, fh_find_areas(out->context, space, &of.areas)))
        put_components(out, &of, options);
    fh_put(out, "\n]}\n");
    fh_free(of.counts);
    fh_free(of.areas);
}

void fh_put_wkt(fh_output *out, const fh_freespace *space, const fh_write_options *options)
{
    fh_put(out, space->component_count ? "GEOMETRYCOLLECTION (" : "GEOMETRYCOLLECTION EMPTY");
    put_components(out, &(properties){.space = space}, options);
    fh_put(out, space->component_count ? ")\n" : "\n");
    if (!space->certified)
        fh_put(out, "# " FH_NOT_CERTIFIED "\n");
}

/* The count of the geometries comes before them, so they wait in memory. */
void fh_put_wkb(fh_output *out, const fh_freespace *space, const fh_write_options *options)
{
    size_t count = 0;
    fh_output members = fh_output_open(out->context, NULL, NULL);
    put_components(&members, &(properties){.space = space, .wkb_count = &count}, options);
    if (fh_output_check(out, members.status)) {
        fh_put_wkb_heading(out, FH_WKB_COLLECTION);
        fh_put_wkb_count(out, count);
        if (members.length > 0)
            fh_put_bytes(out, members.text, members.length);
    }
    (void)fh_output_close(&members);
    if (out->status == FH_OK && !space->certified)
        fh_note(out->context, "WKB has no room to say that it is " FH_NOT_CERTIFIED);
}

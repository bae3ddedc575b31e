/* Members come in any order, so coordinates are read before their type may be known: points go
 * straight into the terrain, and the arrays that hold them are remembered as runs. */
#include "io/input/readers.h"

#include "io/json/crs.h"
#include "io/json/reader.h"

#include <string.h>

typedef enum { COORDINATES, GEOMETRY, GEOMETRIES, FEATURES, CONTENT_COUNT } content;

static const char *const content_keys[] = {"coordinates", "geometry", "geometries", "features"};

typedef enum { POINTS, LINES, RINGS } run_meaning;

typedef struct {
    const char *name;
    content holds;
    unsigned depth; /* of the arrays about a position */
    run_meaning meaning;
} object_type;

static const object_type types[] = {
    {"point", COORDINATES, 0, POINTS},
    {"multipoint", COORDINATES, 1, POINTS},
    {"linestring", COORDINATES, 1, LINES},
    {"multilinestring", COORDINATES, 2, LINES},
    {"polygon", COORDINATES, 2, RINGS},
    {"multipolygon", COORDINATES, 3, RINGS},
    {"geometrycollection", GEOMETRIES, 0, POINTS},
    {"feature", GEOMETRY, 0, POINTS},
    {"featurecollection", FEATURES, 0, POINTS},
};

/* An array of positions. */
typedef struct {
    size_t first, end, line;
    bool leads;    /* it is the first in the array about it */
    bool orphaned; /* it does not, but all before it were empty */
} run;

typedef struct {
    fh_reading *reading;
    fh_json *json;

    /* Of the latest coordinates. */
    FH_ARRAY(run) runs;
    bool has_positions;
    unsigned depth;
    size_t widest, gap_line; /* the most numbers in a position; where one had a null, or 0 */
} parser;

/* A member x or y that is no number. That is an error in a point, but GeoJSON allows foreign
 * members of any kind. */
typedef struct {
    size_t line; /* 0 if there is none */
    fh_json_kind kind;
    const char *cause; /* if it is a string or a number */
    fh_excerpt text;
} bad_axis;

/* What has been seen of one object. */
typedef struct {
    size_t line;
    const object_type *type;
    bool has[CONTENT_COUNT];
    bool has_axis[2], lacks_axis[2], has_height, has_reach;
    fh_number xy[2];
    bad_axis bad[2];
} object;

static size_t point_count(const parser *in)
{
    return fh_terrain_point_count(in->reading->terrain);
}

static bool is_scalar(fh_json_kind kind)
{
    return kind != FH_JSON_ARRAY && kind != FH_JSON_OBJECT;
}

/* Reads a coordinate; false if it is null. */
static bool take_coordinate(parser *in, fh_number *number)
{
    const fh_json_value *value = fh_json_take(in->json);
    fh_number_clear(number);
    *number = (fh_number){0};
    return value->kind != FH_JSON_NULL && fh_json_get_number(in->json, value, number);
}

/* Takes over the numbers. */
static void add_point(parser *in, size_t line, fh_number xy[2], const bool lacks[2])
{
    fh_reading *reading = in->reading;
    if (!fh_json_status(in->json) && !lacks[0] && !lacks[1]) {
        (void)fh_json_abort(in->json,
                            fh_terrain_push_point(reading->context, reading->terrain, xy));
        return;
    }
    fh_number_clear(&xy[0]);
    fh_number_clear(&xy[1]);
    in->gap_line = line;
    if (!fh_json_status(in->json))
        (void)fh_json_abort(in->json,
                            fh_reading_lack(reading, line, lacks[0] ? "x" : "y", (fh_text){0}));
}

/* The array has been entered, and its first child found. */
static void read_position(parser *in, size_t line, unsigned depth)
{
    if (in->has_positions && depth != in->depth)
        (void)fh_json_fail(in->json, line, "the coordinates are nested unevenly");
    in->has_positions = true;
    in->depth = depth;
    fh_number xy[2] = {0}, height = {0};
    bool lacks[2] = {true, true};
    size_t count = 0;
    do {
        if (count < 2)
            lacks[count] = !take_coordinate(in, &xy[count]);
        else
            in->reading->dropped_heights |= take_coordinate(in, &height);
        count++;
    } while (fh_json_next(in->json));
    fh_number_clear(&height);
    in->widest = count > in->widest ? count : in->widest;
    add_point(in, line, xy, lacks);
}

/* Reads an array, and returns whether it was a position. */
static bool read_nest(parser *in, unsigned depth, bool leads, bool orphaned)
{
    run self = {point_count(in), 0, fh_json_line(in->json), leads, orphaned};
    if (!fh_json_enter(in->json, FH_JSON_ARRAY) || !fh_json_next(in->json))
        return false;
    if (is_scalar(fh_json_peek(in->json))) {
        read_position(in, self.line, depth);
        return true;
    }
    size_t children = 0, positions = 0;
    do {
        positions +=
            read_nest(in, depth + 1, children == 0, children > 0 && point_count(in) == self.first);
        children++;
    } while (fh_json_next(in->json));
    self.end = point_count(in);
    if (positions && positions < children)
        (void)fh_json_fail(in->json, self.line, "an array of positions holds an empty one");
    if (positions && !FH_PUSH(in->runs, self) && !fh_json_status(in->json))
        (void)fh_json_abort(in->json, fh_out_of_memory(in->reading->context));
    return false;
}

static void forget_coordinates(parser *in)
{
    in->runs.count = in->widest = in->gap_line = 0;
    in->has_positions = false;
}

static void add_paths(parser *in, const object *geometry)
{
    const object_type *type = geometry->type;
    if (in->has_positions && in->depth != type->depth)
        (void)fh_json_fail(in->json, geometry->line,
                           "the coordinates of a %s are arrays nested %u deep, not %u", type->name,
                           type->depth + 1, in->depth + 1);
    if (type->meaning == POINTS)
        return;
    if (in->gap_line)
        (void)fh_json_fail(in->json, in->gap_line, "a corner of a %s lacks a coordinate",
                           type->name);
    for (size_t i = 0; i < in->runs.count && !fh_json_status(in->json); i++) {
        const run *path = &in->runs.items[i];
        const fh_path_kind ring = path->leads ? FH_PATH_OUTLINE : FH_PATH_HOLE;
        if (type->meaning == RINGS && path->orphaned)
            (void)fh_json_fail(in->json, path->line, "a polygon has holes but no outline");
        else
            (void)fh_json_abort(in->json,
                                fh_reading_add_path(in->reading, path->line,
                                                    type->meaning == RINGS ? ring : FH_PATH_LINE,
                                                    path->first, path->end));
    }
}

static void read_object(parser *in);

static void read_content(parser *in, object *self, content what)
{
    for (content other = 0; other < CONTENT_COUNT; other++)
        if (self->has[other])
            (void)fh_json_fail(in->json, fh_json_line(in->json),
                               "\"%s\" follows \"%s\" in one object", content_keys[what],
                               content_keys[other]);
    self->has[what] = true;
    forget_coordinates(in);
    if (fh_json_peek(in->json) == FH_JSON_NULL)
        fh_json_skip(in->json);
    else if (what == COORDINATES)
        (void)read_nest(in, 0, true, false);
    else if (what == GEOMETRY)
        read_object(in);
    else if (fh_json_enter(in->json, FH_JSON_ARRAY))
        while (fh_json_next(in->json))
            read_object(in);
}

/* An object with x and y may have a "type" of its own, so an unknown one is no error yet. */
static void read_type(parser *in, object *self, fh_excerpt *name)
{
    const fh_json_value *value = fh_json_take(in->json);
    const fh_text text = {value->text, value->length};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (fh_text_is(text, types[i].name)) {
            self->type = &types[i];
            return;
        }
    *name = fh_excerpt_of(text);
}

static void read_crs(parser *in)
{
    char *crs = fh_crs_take(in->json);
    if (crs && (strstr(crs, "CRS84") || strstr(crs, ":4326")))
        in->reading->degrees = FH_DEGREES_STATED;
    fh_reading_add_crs(in->reading, crs);
}

static void read_axis(parser *in, object *self, bool is_y)
{
    const size_t line = fh_json_line(in->json);
    const fh_json_kind kind = fh_json_peek(in->json);
    bad_axis *bad = &self->bad[is_y];
    *bad = (bad_axis){.line = kind == FH_JSON_NULL ? 0 : line, .kind = kind};
    self->has_axis[is_y] = true;
    self->lacks_axis[is_y] = kind == FH_JSON_NULL;
    fh_number_clear(&self->xy[is_y]);
    self->xy[is_y] = (fh_number){0};
    if (kind != FH_JSON_NUMBER && kind != FH_JSON_STRING) {
        fh_json_skip(in->json);
        return;
    }
    const fh_json_value *value = fh_json_take(in->json);
    bad->cause = fh_number_parse(&self->xy[is_y], value->text, value->length);
    if (bad->cause)
        bad->text = fh_excerpt_of((fh_text){value->text, value->length});
    else
        bad->line = 0;
}

static void finish_point(parser *in, object *self)
{
    const fh_read_options *options = in->reading->options;
    for (int axis = 0; axis < 2; axis++) {
        const bad_axis *bad = &self->bad[axis];
        const char *usual = axis ? "y" : "x";
        if (bad->cause)
            (void)fh_json_fail(in->json, bad->line, "\"%s\" %s", bad->text.text, bad->cause);
        else if (bad->line)
            (void)fh_json_fail(in->json, bad->line, "\"%s\" should be a number, not %s",
                               options->column_count == 2 ? options->column[axis].text : usual,
                               fh_json_kind_name(bad->kind));
    }
    in->reading->used_columns = true;
    in->reading->dropped_heights |= self->has_height;
    add_point(in, self->line, self->xy, self->lacks_axis);
}

static bool key_is_axis(const parser *in, int axis)
{
    const fh_read_options *options = in->reading->options;
    if (options->column_count == 2)
        return fh_json_key_is(in->json, options->column[axis].text);
    return fh_json_key_is(in->json, axis ? "y" : "x") || fh_json_key_is(in->json, axis ? "Y" : "X");
}

static void read_member(parser *in, object *self, fh_excerpt *unknown_type)
{
    fh_json *json = in->json;
    for (content what = 0; what < CONTENT_COUNT; what++)
        if (fh_json_key_is(json, content_keys[what])) {
            read_content(in, self, what);
            return;
        }
    const bool is_y = key_is_axis(in, 1), is_axis = is_y || key_is_axis(in, 0);
    if (fh_json_key_is(json, "type")) {
        read_type(in, self, unknown_type);
    } else if (fh_json_key_is(json, "crs")) {
        read_crs(in);
    } else if (is_axis) {
        read_axis(in, self, is_y);
    } else {
        self->has_height |= fh_json_key_is(json, "z");
        self->has_reach |= fh_json_key_is(json, "reach");
        fh_json_skip(json);
    }
}

static void finish_geojson(parser *in, const object *self, const char *unknown_type)
{
    if (!self->type && *unknown_type)
        (void)fh_json_fail(in->json, self->line, "\"%s\" is not a type of GeoJSON", unknown_type);
    else if (!self->type)
        (void)fh_json_fail(in->json, self->line,
                           "an object has neither the \"type\" of GeoJSON nor \"x\" and \"y\"; "
                           "--columns names other members as the coordinates");
    else if (!self->has[self->type->holds])
        (void)fh_json_fail(in->json, self->line, "a %s needs \"%s\"", self->type->name,
                           content_keys[self->type->holds]);
    else if (self->type->holds == COORDINATES)
        add_paths(in, self);
    in->reading->is_own_export |= self->has[FEATURES] && self->has_reach;
    if (in->reading->degrees == FH_DEGREES_UNKNOWN)
        in->reading->degrees = FH_DEGREES_USUAL;
}

static void read_object(parser *in)
{
    object self = {.line = fh_json_line(in->json), .lacks_axis = {true, true}};
    fh_excerpt unknown_type = {{0}};
    if (!fh_json_enter(in->json, FH_JSON_OBJECT))
        return;
    while (fh_json_next(in->json))
        read_member(in, &self, &unknown_type);
    const bool has_content =
        self.has[COORDINATES] || self.has[GEOMETRY] || self.has[GEOMETRIES] || self.has[FEATURES];
    if (!has_content && (self.has_axis[0] || self.has_axis[1])) {
        finish_point(in, &self);
        return;
    }
    fh_number_clear(&self.xy[0]);
    fh_number_clear(&self.xy[1]);
    finish_geojson(in, &self, unknown_type.text);
}

/* Reads the rest of an array that has been entered. Past x, y and a height, its numbers might
 * mean anything. */
static void read_pair(parser *in, size_t line)
{
    forget_coordinates(in);
    if (!fh_json_next(in->json))
        (void)fh_json_fail(in->json, line, "expected a pair [x, y], but found an empty array");
    else if (!is_scalar(fh_json_peek(in->json)))
        (void)fh_json_fail(in->json, line,
                           "expected a pair [x, y], but found arrays or objects within it; lines "
                           "and polygons are given as GeoJSON or WKT");
    else
        read_position(in, line, 0);
    if (in->widest > 3)
        (void)fh_json_fail(in->json, line, "expected a pair [x, y], but found %zu values",
                           in->widest);
}

/* A list of pairs and objects; or a pair alone, as in a file with one on each line. */
static void read_list(parser *in)
{
    const size_t line = fh_json_line(in->json);
    if (!fh_json_enter(in->json, FH_JSON_ARRAY) || !fh_json_next(in->json))
        return;
    if (is_scalar(fh_json_peek(in->json))) {
        read_pair(in, line);
        return;
    }
    do {
        const size_t item_line = fh_json_line(in->json);
        if (fh_json_peek(in->json) == FH_JSON_OBJECT)
            read_object(in);
        else if (fh_json_enter(in->json, FH_JSON_ARRAY))
            read_pair(in, item_line);
    } while (fh_json_next(in->json));
}

fh_status fh_geojson_read(fh_reading *reading, fh_source *source)
{
    parser in = {.reading = reading};
    const fh_status status = fh_json_open(reading->context, source, &in.json);
    if (status)
        return status;
    while (fh_json_peek(in.json) != FH_JSON_MISSING) {
        if (fh_json_peek(in.json) == FH_JSON_OBJECT)
            read_object(&in);
        else
            read_list(&in);
    }
    fh_free(in.runs.items);
    return fh_json_close(in.json);
}

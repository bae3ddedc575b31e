/* Recognises formats that we do not read, so that the refusal can say how to convert them. */
#include "io/stream/foreign_formats.h"

#include <string.h>

#define BY_OGR(suffix) "; convert it with: ogr2ogr OUT.geojson IN." suffix
#define IN_DEGREES(suffix)                                                                         \
    ", in degrees; project a layer of it with: ogr2ogr -t_srs EPSG:CODE OUT.geojson IN." suffix    \
    " LAYER"
#define PACKED(tool) "compressed with " tool "; unpack it first, with: " tool " -dc IN > OUT"
#define OBJ_VERTICES "awk '$1 == \"v\" {print $2, $3}' IN.obj > OUT.txt"
#define MESH(suffix)                                                                               \
    "; if z is up, take its vertices as footholds with: meshio convert IN." suffix                 \
    " IN.obj && " OBJ_VERTICES
#define RASTER                                                                                     \
    "; take the centres of its cells that have data with: gdal2xyz.py -skipnodata IN ALL.xyz && "  \
    "awk '$3 != \"nan\" {print $1, $2}' ALL.xyz > OUT.txt"
#define IMAGE                                                                                      \
    "; take its pixels of one VALUE with: gdal2xyz.py IN ALL.xyz && "                              \
    "awk '$3 == VALUE {print $1, -$2}' ALL.xyz > OUT.txt"

const char fh_foreign_binary_pcd[] =
    "a binary PCD point cloud; convert it with: pcl_convert_pcd_ascii_binary IN.pcd OUT.pcd 0";

static const char ply[] = "a PLY mesh or point cloud" MESH("ply");
static const char stl[] = "an STL mesh" MESH("stl");
static const char tiff[] = "a TIFF or GeoTIFF raster" RASTER;
static const char netpbm[] = "a PGM or other Netpbm image" IMAGE;
static const char dxf[] = "a DXF drawing; convert it, less its labels, with: ogr2ogr -where "
                          "\"Text IS NULL\" OUT.geojson IN.dxf (closed polylines stay lines)";

#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

static const struct {
    size_t offset;
    fh_text bytes;
    bool could_be_text;
    const char *phrase;
} signatures[] = {
    {0, BYTES("\x1f\x8b"), false, PACKED("gzip")},
    {4, BYTES("1AY&SY"), false, PACKED("bzip2")},
    {0, BYTES("\xfd\x37zXZ"), false, PACKED("xz")},
    {0, BYTES("\x28\xb5\x2f\xfd"), false, PACKED("zstd")},
    {0, BYTES("PK\3\4"), false,
     "a zip archive or a spreadsheet (xlsx, ods); unpack an archive with unzip, and save a sheet "
     "as "
     "CSV or convert it with: ogr2ogr OUT.csv IN.xlsx"},
    {0, BYTES("\xd0\xcf\x11\xe0"), false, "a spreadsheet (xls) or other document; save it as CSV"},
    {0, BYTES("\0\0\x27\x0a"), false, "a shapefile" BY_OGR("shp")},
    {0, BYTES("SQLite format"), false,
     "a GeoPackage or other SQLite database" BY_OGR("gpkg LAYER")},
    {0, BYTES("fgb\3"), false, "FlatGeobuf" BY_OGR("fgb")},
    {0, BYTES("PAR1\x15"), false, "a Parquet table; save it as CSV, with any geometry as WKT"},
    {0, BYTES("\x93NUMPY"), false,
     "a NumPy array; save it with: numpy.savetxt(\"OUT.txt\", numpy.load(\"IN.npy\"))"},
    {0, BYTES("LASF"), true,
     "a LAS or LAZ point cloud; convert it with: pdal translate IN.las OUT.csv"},
    {0, BYTES("II*\0"), false, tiff},
    {0, BYTES("MM\0*"), false, tiff},
    {0, BYTES("II+\0"), false, tiff},
    {0, BYTES("MM\0+"), false, tiff},
    {0, BYTES("\x89PNG"), false, "a PNG image" IMAGE},
    {0, BYTES("\xff\xd8\xff"), false, "a JPEG image" IMAGE},
    {0, BYTES("AutoCAD Binary DXF"), false, "a binary DXF drawing; save it as ASCII DXF"},
    {0, BYTES("AC10"), true, "a DWG drawing; save it as ASCII DXF"},
    {0, BYTES("%PDF-"), false, "a PDF document; save its table as CSV"},
};

/* The first words of a line. */
typedef struct {
    fh_text word[4];
    size_t width;
} row;

static row take_row(fh_text_cursor *text)
{
    row next = {0};
    size_t line = 0;
    next.width = fh_text_cursor_take_words(text, next.word, 4, &line);
    return next;
}

static bool contains(fh_text text, const char *word)
{
    for (; text.length; text.text++, text.length--)
        if (fh_text_starts_with(text, word))
            return true;
    return false;
}

/* 80 bytes of title, a count, and triangles of 50 bytes, of which the last two are 0 by custom. */
static bool is_binary_stl(fh_text start)
{
    enum { FIRST = 84, SIZE = 50 };
    for (size_t end = FIRST + SIZE; end <= start.length; end += SIZE)
        if (start.text[end - 1] || start.text[end - 2])
            return false;
    return start.length >= FIRST + SIZE && (start.text[80] || start.text[81]) && !start.text[83];
}

const char *fh_foreign_bytes(fh_text start, bool is_binary)
{
    for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++) {
        const fh_text bytes = signatures[i].bytes;
        if ((is_binary || !signatures[i].could_be_text) &&
            start.length >= signatures[i].offset + bytes.length &&
            memcmp(start.text + signatures[i].offset, bytes.text, bytes.length) == 0)
            return signatures[i].phrase;
    }
    if (!is_binary)
        return NULL;
    if (contains(start, "\ndata binary"))
        return fh_foreign_binary_pcd;
    const char *phrase =
        fh_foreign_text((fh_text_cursor){start.text, start.text + start.length, 1}, false);
    return !phrase && is_binary_stl(start) ? stl : phrase;
}

static const char *name_markup(fh_text text)
{
    enum { PROBE_SIZE = 2048 };
    text.length = text.length < PROBE_SIZE ? text.length : PROBE_SIZE;
    if (contains(text, "<kml"))
        return "KML" IN_DEGREES("kml");
    if (contains(text, "<gpx"))
        return "GPX" IN_DEGREES("gpx");
    if (contains(text, "opengis.net/gml"))
        return "GML" BY_OGR("gml");
    if (fh_text_starts_with(text, "<?xml") || fh_text_starts_with(text, "<svg") ||
        fh_text_starts_with(text, "<!doctype") || fh_text_starts_with(text, "<html"))
        return "XML or HTML; a terrain is columns, WKT, GeoJSON or JSON pairs";
    return NULL;
}

/* Vertices with nothing else are a table too, which is read if its columns are named. */
static bool is_obj(fh_text_cursor text, bool columns_are_named)
{
    static const char *const others[] = {"vn", "vt", "vp", "f",      "l",      "p",
                                         "o",  "g",  "s",  "mtllib", "usemtl", NULL};
    bool has_vertex = false, has_other = false;
    for (row next = take_row(&text); next.width; next = take_row(&text)) {
        if (next.width >= 4 && next.word[0].length == 1 && next.word[0].text[0] == 'v' &&
            next.word[0].text[1] != ',')
            has_vertex = true;
        else if (fh_text_is_any(next.word[0], others))
            has_other = true;
        else
            return false;
    }
    return has_vertex && (has_other || !columns_are_named);
}

/* Pairs of lines, a code and a value: perhaps comments, and then the start of a section. */
static bool is_dxf(fh_text_cursor text)
{
    fh_text code, value;
    do {
        code = fh_text_trimmed(fh_text_cursor_take_line(&text));
        value = fh_text_trimmed(fh_text_cursor_take_line(&text));
    } while (fh_text_is(code, "999"));
    return fh_text_is(code, "0") && fh_text_is(value, "section");
}

/* "P2 3 4" is a labelled point, so the rest of a heading on one line must be there too. */
static bool is_netpbm(const row *first)
{
    static const char *const magic[] = {"p1", "p2", "p3", "p4", "p5", "p6", NULL};
    static const char *const depths[] = {"255", "65535", NULL};
    return fh_text_is_any(first->word[0], magic) &&
           (first->width == 1 || (first->width == 4 && !fh_text_is(first->word[0], "p1") &&
                                  fh_text_is_any(first->word[3], depths)));
}

const char *fh_foreign_text(fh_text_cursor text, bool columns_are_named)
{
    static const char *const off[] = {"off", "coff", "noff", "cnoff", "stoff", NULL};
    static const char *const grid[] = {"ncols", "nrows", NULL};
    if (text.at < text.end && *text.at == '<')
        return name_markup(fh_text_between(text.at, text.end));
    fh_text_cursor rest = text;
    const row first = take_row(&rest), second = take_row(&rest);
    uint64_t count = 0;
    if (first.width == 1 && fh_text_is(first.word[0], "ply"))
        return ply;
    if (fh_text_is_any(first.word[0], off) &&
        (first.width == 1
             ? second.width == 3 && fh_text_get_count(second.word[0], &count)
             : first.width == 4 && fh_text_get_count(first.word[1], &count) && !columns_are_named))
        return "an OFF mesh" MESH("off");
    if (fh_text_is(first.word[0], "solid") && fh_text_is(second.word[0], "facet"))
        return stl;
    if (fh_text_is_any(first.word[0], grid) && fh_text_is_any(second.word[0], grid))
        return "an Esri ASCII grid" RASTER;
    if (first.width == 1 && fh_text_is(first.word[0], "dsaa"))
        return "a Surfer ASCII grid" RASTER;
    if (is_netpbm(&first))
        return netpbm;
    if (is_dxf(text))
        return dxf;
    if (is_obj(text, columns_are_named))
        return "a Wavefront OBJ mesh; take its vertices as footholds with: " OBJ_VERTICES
               " (if y is up, print $2, $4)";
    return NULL;
}

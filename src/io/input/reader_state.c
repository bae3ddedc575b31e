/* What every reader of terrains does with its findings: adds footholds, refuses or skips rows, and
 * leaves notes. */
#include "io/input/reader_state.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

void fh_reading_blame(const fh_reading *reading, size_t line, const char *format, ...)
{
    char cause[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    fh_set_message(reading->context, "%s:%zu: %s", reading->name, line, cause);
}

fh_status fh_reading_add_point(fh_reading *reading, size_t line, fh_text x, fh_text y)
{
    fh_number xy[2];
    const char *cause = fh_number_parse(&xy[0], x.text, x.length);
    if (cause)
        return FH_REFUSE(reading, line, "x \"%s\" %s", fh_excerpt_of(x).text, cause);
    cause = fh_number_parse(&xy[1], y.text, y.length);
    if (cause) {
        fh_number_clear(&xy[0]);
        return FH_REFUSE(reading, line, "y \"%s\" %s", fh_excerpt_of(y).text, cause);
    }
    return fh_terrain_push_point(reading->context, reading->terrain, xy);
}

fh_status fh_reading_add_path(fh_reading *reading, size_t line, fh_path_kind kind, size_t first,
                              size_t end)
{
    const size_t count = end - first;
    if (kind == FH_PATH_LINE && count == 1)
        return FH_REFUSE(reading, line, "a line needs at least 2 points, and this one has 1");
    if (kind != FH_PATH_LINE && count > 0 && count < 3)
        return FH_REFUSE(reading, line, "a ring needs at least 3 points, and this one has %zu",
                         count);
    return fh_terrain_add_path(reading->context, reading->terrain, kind, first, end, line);
}

fh_status fh_reading_lack(fh_reading *reading, size_t line, const char *what, fh_text found)
{
    if (reading->options->skip_missing) {
        fh_leave_out(&reading->incomplete, line);
        return FH_OK;
    }
    if (found.length == 0)
        return FH_REFUSE(reading, line, "%s is missing; --skip-missing leaves out such rows", what);
    return FH_REFUSE(reading, line,
                     "%s is missing: \"%s\" is not a number; --skip-missing leaves out such rows",
                     what, fh_excerpt_of(found).text);
}

void fh_reading_add_crs(fh_reading *reading, char *crs)
{
    if (!reading->crs) {
        reading->crs = crs;
        return;
    }
    reading->has_several_crs |= crs && strcmp(crs, reading->crs) != 0;
    fh_free(crs);
}

void fh_reading_keep_crs(fh_reading *reading)
{
    fh_terrain *terrain = reading->terrain;
    fh_reading_add_crs(reading, terrain->crs);
    terrain->crs = NULL;
    terrain->has_several_crs |= reading->has_several_crs;
    if (reading->has_several_crs)
        fh_note(reading->context,
                "%s: the terrain has more than one \"crs\"; nothing is projected, and the output "
                "names none",
                reading->name);
    if (!terrain->has_several_crs) {
        terrain->crs = reading->crs;
        reading->crs = NULL;
    }
}

/* Most small test terrains lie within the range of degrees, so that alone says nothing. A place on
 * the Earth is also far from (0, 0) for its size, and is given to many decimals. */
static bool looks_like_degrees(const fh_reading *reading, size_t first)
{
    const fh_terrain *terrain = reading->terrain;
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    size_t fine_count = 0;
    for (size_t i = 2 * first; i < terrain->xy.count; i++) {
        const double value = fh_number_get_double(&terrain->xy.items[i]);
        if (fabs(value) > 360)
            return false;
        low[i % 2] = fmin(low[i % 2], value);
        high[i % 2] = fmax(high[i % 2], value);
        if (high[0] > 90 && high[1] > 90)
            return false;
        fine_count += fabs(100 * value - nearbyint(100 * value)) > 1e-6;
    }
    const double size[2] = {fmax(-low[0], high[0]), fmax(-low[1], high[1])};
    if (terrain->xy.count == 2 * first || fmin(size[0], size[1]) > 90)
        return false;
    const double extent = fmax(high[0] - low[0], high[1] - low[1]), far = fmax(size[0], size[1]);
    const bool is_fine = 2 * fine_count > terrain->xy.count - 2 * first;
    const bool is_remote = far > 5 && far > 4 * extent;
    if (reading->degrees == FH_DEGREES_USUAL)
        return is_fine || is_remote;
    return reading->degrees == FH_DEGREES_STATED || (is_fine && is_remote && far <= 180);
}

void fh_reading_note_left_out(const fh_reading *reading, fh_left_out rows, const char *which)
{
    if (rows.count)
        fh_note(reading->context, "%s: skipped %zu %s %s, %s line %zu", reading->name, rows.count,
                rows.count == 1 ? "row" : "rows", which, rows.count == 1 ? "on" : "the first on",
                rows.first_line);
}

void fh_reading_remark(const fh_reading *reading, size_t first)
{
    fh_reading_note_left_out(reading, reading->incomplete, "with a missing coordinate");
    if (reading->options->column_count == 2 && !reading->used_columns)
        fh_note(reading->context, "%s: --columns was not used, as this format has no columns",
                reading->name);
    if (reading->dropped_heights)
        fh_note(reading->context, "%s: heights (z or m) were dropped; only x and y are used",
                reading->name);
    if (reading->degrees != FH_DEGREES_DENIED && !reading->is_own_export &&
        looks_like_degrees(reading, first))
        fh_note(reading->context,
                "%s: the coordinates look like degrees of longitude and latitude; they are taken "
                "as planar, so the reach is in degrees too",
                reading->name);
}

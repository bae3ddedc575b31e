/* Each shape becomes segments whose steps add 1 to the winding number of its region. A ring is
 * swept on its own to learn its orientation, and a polygon with holes to subtract them; a last
 * sweep adds them all. The paper assumes disjoint polygons (Section 5.1); this is what makes them
 * so. */
#include "terrain/union.h"

#include "terrain/contour.h"
#include "terrain/ring.h"

#include <mpfr.h>
#include <stdio.h>
#include <string.h>

enum { NAME_SIZE = 1024, NUMBER_SIZE = 64, SHOWN_DIGITS = 17, PATHS_BETWEEN_REPORTS = 1 << 14 };

typedef struct {
    fh_context *context;
    const fh_terrain *terrain;
    const uint32_t *site_of_point;
    fh_event_points *points;
    fh_segments segments;
    fh_overlay overlay;
    bool noted_stray_hole;
} merger;

/* Says where a path comes from: its file and line, or else its first point. */
static void name_path(char name[NAME_SIZE], const fh_terrain *terrain, const fh_path *path)
{
    if (path->file == FH_NONE)
        (void)snprintf(name, NAME_SIZE, "point %u of the terrain", path->first);
    else
        (void)snprintf(name, NAME_SIZE, "%s:%zu", terrain->files.items[path->file], path->line);
}

/* A decimal that a person can look for on a map: exact if that is short, else rounded. */
static void show_number(char text[NUMBER_SIZE], const fh_number *number)
{
    if (fh_number_format(text, NUMBER_SIZE, number) < NUMBER_SIZE && !strchr(text, '/'))
        return;
    mpq_t exact;
    mpfr_t rounded;
    mpq_init(exact);
    mpfr_init2(rounded, 128);
    fh_number_get_mpq(exact, number);
    mpfr_set_q(rounded, exact, MPFR_RNDN);
    char digits[SHOWN_DIGITS + 2];
    mpfr_exp_t exponent = 0;
    mpfr_get_str(digits, &exponent, 10, SHOWN_DIGITS, rounded, MPFR_RNDN);
    const int length = snprintf(text, NUMBER_SIZE, "%se%ld", digits, (long)exponent - SHOWN_DIGITS);
    fh_number decimal = {0};
    if (!fh_number_parse(&decimal, text, (size_t)length) &&
        fh_number_format(NULL, 0, &decimal) < NUMBER_SIZE)
        (void)fh_number_format(text, NUMBER_SIZE, &decimal);
    fh_number_clear(&decimal);
    mpfr_clear(rounded);
    mpq_clear(exact);
}

static fh_status refuse(const merger *merge, const fh_path *path, const char *cause, uint32_t point)
{
    char name[NAME_SIZE], x[NUMBER_SIZE], y[NUMBER_SIZE];
    name_path(name, merge->terrain, path);
    show_number(x, &fh_event_point_xy(merge->points, point)[0]);
    show_number(y, &fh_event_point_xy(merge->points, point)[1]);
    return FH_FAIL(merge->context, FH_ERROR_INPUT, "%s: %s at (%s, %s)", name, cause, x, y);
}

/* Appends the edges of a path, or a lone point if it has none. The edges of a ring step as if it
 * were a counter-clockwise outline. */
static fh_status add_edges(merger *merge, const fh_path *path)
{
    const bool is_ring = path->kind == FH_PATH_OUTLINE || path->kind == FH_PATH_HOLE;
    const uint32_t *sites = &merge->site_of_point[path->first];
    const size_t before = merge->segments.count;
    bool fits = true;
    for (size_t i = is_ring ? 0 : 1; fits && i < path->count; i++) {
        const uint32_t from = sites[i ? i - 1 : path->count - 1], to = sites[i];
        const fh_segment along = {from, to, {is_ring, 0}, 1},
                         against = {to, from, {-is_ring, 0}, 1};
        if (from != to)
            fits = FH_PUSH(merge->segments, from < to ? along : against);
    }
    const fh_segment lone_point = {sites[0], sites[0], {0, 0}, path->kind != FH_PATH_HOLE_SEED};
    if (fits && merge->segments.count == before)
        fits = FH_PUSH(merge->segments, lone_point);
    return fits ? FH_OK : fh_out_of_memory(merge->context);
}

static fh_status add_ring(merger *merge, const fh_path *ring)
{
    const size_t first = merge->segments.count;
    fh_status status = add_edges(merge, ring);
    if (status)
        return status;
    fh_segment *edges = &merge->segments.items[first];
    const size_t count = merge->segments.count - first;
    fh_ring_verdict verdict;
    status = fh_ring_judge(merge->context, &merge->overlay, merge->points, edges, count, &verdict);
    if (status)
        return status;
    if (verdict.fault != FH_NONE)
        return refuse(merge, ring, "a ring crosses itself", verdict.fault);
    for (size_t i = 0; i < count; i++) {
        const int32_t step = verdict.orientation * edges[i].step.solid;
        edges[i].step = ring->kind == FH_PATH_HOLE ? (fh_winding_numbers){0, step}
                                                   : (fh_winding_numbers){step, 0};
        edges[i].is_foothold = ring->kind != FH_PATH_HOLE;
    }
    return FH_OK;
}

/* Moves the segments from `first` on into the overlay. */
static fh_status overlay_segments(merger *merge, size_t first)
{
    const size_t count = merge->segments.count - first;
    merge->segments.count = first;
    return fh_overlay_build(merge->context, &merge->overlay, merge->points,
                            &merge->segments.items[first], count, NULL);
}

static fh_status add_contour(merger *merge)
{
    return fh_contour_trace(&merge->overlay, merge->points, &merge->segments)
               ? FH_OK
               : fh_out_of_memory(merge->context);
}

/* Several outlines are sometimes written as one polygon, and would vanish without a word. */
static void note_stray_hole(merger *merge, const fh_path *outline)
{
    for (size_t i = 0; i < merge->overlay.subsegments.count && !merge->noted_stray_hole; i++) {
        const fh_winding_numbers winding = merge->overlay.subsegments.items[i].above.winding;
        if (winding.hole > 0 && winding.solid == 0) {
            char name[NAME_SIZE];
            name_path(name, merge->terrain, outline);
            fh_note(merge->context,
                    "%s: a hole is not inside its polygon's outline; "
                    "what lies outside is neither added nor removed",
                    name);
            merge->noted_stray_hole = true;
        }
    }
}

static fh_status add_polygon(merger *merge, const fh_path *rings, size_t count)
{
    const size_t first = merge->segments.count;
    fh_status status = FH_OK;
    for (size_t i = 0; i < count && !status; i++)
        status = add_ring(merge, &rings[i]);
    if (status || count == 1)
        return status;
    status = overlay_segments(merge, first);
    if (status)
        return status;
    note_stray_hole(merge, rings);
    return add_contour(merge);
}

/* Junctions are in sweep order, but crossings are not numbered so. */
static uint32_t *index_junctions(const merger *merge)
{
    uint32_t *junction_at = fh_allocate(fh_event_points_count(merge->points), sizeof *junction_at);
    for (size_t i = 0; junction_at && i < merge->overlay.junctions.count; i++)
        junction_at[merge->overlay.junctions.items[i].point] = (uint32_t)i;
    return junction_at;
}

static void fill_side(fh_overlay *overlay, const bool *is_empty, fh_side *side)
{
    side->winding.solid = !is_empty[fh_overlay_face(overlay, side->face)];
}

/* Makes a region of each bounded face of the overlay that holds no hole seed. */
static fh_status fill_enclosures(merger *merge, const fh_path *paths, size_t count)
{
    fh_overlay *overlay = &merge->overlay;
    bool *is_empty = fh_allocate_zeroed(overlay->same_face.count, sizeof *is_empty);
    uint32_t *junction_at = index_junctions(merge);
    const bool fits = is_empty && junction_at;
    if (fits) {
        is_empty[0] = true;
        for (size_t i = 0; i < count; i++) {
            const uint32_t junction = junction_at[merge->site_of_point[paths[i].first]];
            const uint32_t face = overlay->junctions.items[junction].below.face;
            is_empty[fh_overlay_face(overlay, face)] |= paths[i].kind == FH_PATH_HOLE_SEED;
        }
        for (size_t i = 0; i < overlay->junctions.count; i++)
            fill_side(overlay, is_empty, &overlay->junctions.items[i].below);
        for (size_t i = 0; i < overlay->subsegments.count; i++) {
            fill_side(overlay, is_empty, &overlay->subsegments.items[i].below);
            fill_side(overlay, is_empty, &overlay->subsegments.items[i].above);
        }
    }
    fh_free(junction_at);
    fh_free(is_empty);
    return fits ? FH_OK : fh_out_of_memory(merge->context);
}

static fh_status add_enclosures(merger *merge, const fh_path *paths, size_t count)
{
    const size_t first = merge->segments.count;
    fh_status status = FH_OK;
    for (size_t i = 0; i < count && !status; i++)
        status = add_edges(merge, &paths[i]);
    if (!status)
        status = overlay_segments(merge, first);
    if (!status)
        status = fill_enclosures(merge, paths, count);
    return status ? status : add_contour(merge);
}

static bool is_from_poly(const fh_path *path)
{
    return path->kind == FH_PATH_POLY_SEGMENT || path->kind == FH_PATH_HOLE_SEED;
}

/* The number of paths, of those that are left, that make one shape with the first. */
static size_t shape_size(const fh_path *paths, size_t left)
{
    size_t count = 1;
    while (count < left && (paths[count].kind == FH_PATH_HOLE ||
                            (is_from_poly(paths) && is_from_poly(&paths[count]) &&
                             paths[count].file == paths->file)))
        count++;
    return count;
}

static fh_status add_lone_points(merger *merge, size_t first_point, size_t end_point)
{
    fh_status status = FH_OK;
    for (size_t point = first_point; point < end_point && !status; point++)
        status = add_edges(merge, &(fh_path){.first = (uint32_t)point, .count = 1});
    return status;
}

static fh_status add_shape(merger *merge, const fh_path *paths, size_t count)
{
    if (paths->kind == FH_PATH_LINE)
        return add_edges(merge, paths);
    return is_from_poly(paths) ? add_enclosures(merge, paths, count)
                               : add_polygon(merge, paths, count);
}

static fh_status add_shapes(merger *merge)
{
    const fh_path *paths = merge->terrain->paths.items;
    const size_t total = merge->terrain->paths.count;
    fh_status status = FH_OK;
    for (size_t i = 0, shapes = 0; i < total && !status; shapes++) {
        const size_t count = shape_size(&paths[i], total - i);
        status = add_shape(merge, &paths[i], count);
        i += count;
        if (!status && shapes % PATHS_BETWEEN_REPORTS == 0)
            status = fh_progress(merge->context, "checking shapes", i, total);
    }
    size_t next_point = 0;
    for (size_t i = 0; i < total && !status; i++) {
        status = add_lone_points(merge, next_point, paths[i].first);
        next_point = (size_t)paths[i].first + paths[i].count;
    }
    return status ? status
                  : add_lone_points(merge, next_point, fh_terrain_point_count(merge->terrain));
}

/* A sweep starts from sites, but the contour of a shape may have corners at its own crossings. */
static fh_status absorb_crossings(merger *merge)
{
    if (merge->points->crossings.count == 0)
        return FH_OK;
    uint32_t *rank = fh_allocate(fh_event_points_count(merge->points), sizeof *rank);
    if (!rank)
        return fh_out_of_memory(merge->context);
    const fh_status status = fh_event_points_absorb_crossings(merge->context, merge->points, rank);
    for (size_t i = 0; i < merge->segments.count && !status; i++) {
        merge->segments.items[i].from = rank[merge->segments.items[i].from];
        merge->segments.items[i].to = rank[merge->segments.items[i].to];
    }
    fh_free(rank);
    return status;
}

fh_status fh_union_build(fh_context *context, fh_union *result, const fh_terrain *terrain,
                         mpq_srcptr unit_squared)
{
    const size_t count = fh_terrain_point_count(terrain);
    uint32_t *rank = fh_allocate(count, sizeof *rank);
    if (!rank)
        return fh_out_of_memory(context);
    fh_status status = fh_event_points_build(context, &result->points, terrain->xy.items, count,
                                             unit_squared, rank);
    if (status) {
        fh_free(rank);
        return status;
    }
    merger merge = {
        .context = context, .terrain = terrain, .site_of_point = rank, .points = &result->points};
    status = add_shapes(&merge);
    fh_free(rank);
    if (!status)
        status = absorb_crossings(&merge);
    if (!status)
        status = overlay_segments(&merge, 0);
    if (!status)
        status = add_contour(&merge);
    fh_overlay_clear(&merge.overlay);
    result->contour = merge.segments;
    if (status)
        fh_union_clear(result);
    return status;
}

void fh_union_clear(fh_union *result)
{
    fh_event_points_clear(&result->points);
    fh_free(result->contour.items);
}

#include "io/features/noding.h"

/* Rounding each crossing to the nearest doubles leaves all other points as they are, and nearly
 * always ends at once. Snap rounding moves every point, and always ends. */
enum { GENTLE_PASSES = 4, MOST_PASSES = 8 };

static void forget_survey(fh_sketch *sketch)
{
    if (sketch->has_places)
        fh_places_clear(&sketch->places);
    sketch->has_places = false;
    sketch->overlay.junctions.count = sketch->overlay.pieces.count = 0;
}

void fh_sketch_clear(fh_sketch *sketch)
{
    forget_survey(sketch);
    fh_overlay_clear(&sketch->overlay);
    fh_free(sketch->xy.items);
    fh_free(sketch->strokes.items);
    fh_free(sketch->site_of.items);
}

bool fh_sketch_add(fh_sketch *sketch, const double xy[2], bool joined, const fh_stroke *like)
{
    const size_t point = sketch->xy.count / 2;
    if (point >= FH_MOST_SITES || !FH_PUSH(sketch->xy, xy[0]) || !FH_PUSH(sketch->xy, xy[1]))
        return false;
    return !joined || FH_PUSH(sketch->strokes, (fh_stroke){(uint32_t)point - 1, (uint32_t)point,
                                                           like->step, like->ink});
}

static fh_status place_points(fh_context *context, fh_sketch *sketch)
{
    const size_t count = sketch->xy.count / 2;
    fh_number *exact = fh_allocate(2 * count, sizeof *exact);
    if (!exact || !FH_RESERVE(sketch->site_of, count)) {
        fh_free(exact);
        return fh_out_of_memory(context);
    }
    /* The number of a double owns no memory. */
    for (size_t i = 0; i < 2 * count; i++)
        exact[i] = fh_number_from_double(sketch->xy.items[i]);
    const fh_status status =
        fh_places_build(context, &sketch->places, exact, count, NULL, sketch->site_of.items);
    sketch->has_places = status == FH_OK;
    fh_free(exact);
    return status;
}

fh_status fh_sketch_survey(fh_context *context, fh_sketch *sketch)
{
    forget_survey(sketch);
    const size_t count = sketch->strokes.count;
    if (count == 0)
        return FH_OK;
    fh_stroke *swept = fh_allocate(count, sizeof *swept);
    fh_status status = swept ? place_points(context, sketch) : fh_out_of_memory(context);
    for (size_t i = 0; i < count && status == FH_OK; i++) {
        const fh_stroke *stroke = &sketch->strokes.items[i];
        const uint32_t from = sketch->site_of.items[stroke->from];
        const uint32_t to = sketch->site_of.items[stroke->to];
        swept[i] = from < to ? (fh_stroke){from, to, stroke->step, stroke->ink}
                             : (fh_stroke){to, from, {-stroke->step.solid, 0}, stroke->ink};
    }
    if (status == FH_OK)
        status = fh_overlay_build(context, &sketch->overlay, &sketch->places, swept, count, NULL);
    fh_free(swept);
    return status;
}

bool fh_sketch_is_flaw(const fh_sketch *sketch, const fh_piece *piece)
{
    const fh_junction *junctions = sketch->overlay.junctions.items;
    const size_t sites = sketch->places.sites.count;
    const int32_t below = piece->below.cover.solid;
    const int32_t above = piece->above.cover.solid;
    return junctions[piece->from].place >= sites || junctions[piece->to].place >= sites ||
           below < 0 || above < 0 || below + above > 1;
}

static bool has_flaw(const fh_sketch *sketch)
{
    for (size_t i = 0; i < sketch->overlay.pieces.count; i++)
        if (fh_sketch_is_flaw(sketch, &sketch->overlay.pieces.items[i]))
            return true;
    return false;
}

/* Replaces the strokes by the pieces that are not inside the area, between rounded junctions. */
static fh_status redraw(fh_context *context, fh_sketch *sketch)
{
    const fh_overlay *overlay = &sketch->overlay;
    sketch->xy.count = sketch->strokes.count = 0;
    if (!FH_RESERVE(sketch->xy, 2 * overlay->junctions.count) ||
        !FH_RESERVE(sketch->strokes, overlay->pieces.count))
        return fh_out_of_memory(context);
    for (size_t i = 0; i < overlay->junctions.count; i++) {
        const fh_number *exact = fh_place_xy(&sketch->places, overlay->junctions.items[i].place);
        sketch->xy.items[sketch->xy.count++] = fh_number_get_double(&exact[0]);
        sketch->xy.items[sketch->xy.count++] = fh_number_get_double(&exact[1]);
    }
    for (size_t i = 0; i < overlay->pieces.count; i++) {
        const fh_piece *piece = &overlay->pieces.items[i];
        const bool below = piece->below.cover.solid > 0;
        const bool above = piece->above.cover.solid > 0;
        if (!below || !above)
            sketch->strokes.items[sketch->strokes.count++] =
                (fh_stroke){piece->from, piece->to, {above - below, 0}, piece->inked};
    }
    return fh_sketch_survey(context, sketch);
}

static fh_status snap_finely(fh_context *context, fh_sketch *sketch)
{
    double size[2] = {0, 0};
    for (size_t i = 0; i < sketch->xy.count; i++)
        size[i % 2] = fmax(size[i % 2], fabs(sketch->xy.items[i]));
    const double step[2] = {fh_double_spacing(size[0]), fh_double_spacing(size[1])};
    return fh_sketch_snap(context, sketch, step);
}

fh_status fh_sketch_mend(fh_context *context, fh_sketch *sketch)
{
    fh_status status = FH_OK;
    for (int pass = 0; status == FH_OK && has_flaw(sketch); pass++) {
        if (pass == MOST_PASSES)
            return FH_FAIL(context, FH_ERROR_INTERNAL, "a flattened outline still crosses itself");
        status = pass == GENTLE_PASSES ? snap_finely(context, sketch) : redraw(context, sketch);
    }
    return status;
}

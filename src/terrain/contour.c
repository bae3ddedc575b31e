#include "terrain/contour.h"

#include "base/thread_decisions.h"

/* What lies about a junction. */
typedef struct {
    uint32_t wall_count;
    uint32_t arriving;  /* a piece on a wall that ends here, or FH_NONE */
    bool covered;       /* it is ink, or touches a face inside an outline */
    bool beside_region; /* it touches a face that is all footholds */
    bool beside_no_hole;
} surroundings;

static bool is_region(fh_side side)
{
    return side.cover.solid > 0 && side.cover.hole == 0;
}

static bool is_wall(const fh_subsegment *piece)
{
    const fh_winding_numbers below = piece->below.cover, above = piece->above.cover;
    if (is_region(piece->below) || is_region(piece->above))
        return is_region(piece->below) != is_region(piece->above);
    return (piece->inked || below.solid > 0 || above.solid > 0) && !(below.hole && above.hole);
}

static void look_at_side(surroundings *about, fh_side side)
{
    about->covered |= side.cover.solid > 0;
    about->beside_region |= is_region(side);
    about->beside_no_hole |= side.cover.hole == 0;
}

static void survey(const fh_overlay *overlay, surroundings *about)
{
    for (size_t i = 0; i < overlay->junctions.count; i++) {
        about[i] =
            (surroundings){.arriving = FH_NONE, .covered = overlay->junctions.items[i].inked};
        look_at_side(&about[i], overlay->junctions.items[i].below);
    }
    for (size_t i = 0; i < overlay->pieces.count; i++) {
        const fh_subsegment *piece = &overlay->pieces.items[i];
        for (int end = 0; end < 2; end++) {
            surroundings *here = &about[end ? piece->to : piece->from];
            look_at_side(here, piece->below);
            look_at_side(here, piece->above);
            here->covered |= piece->inked;
            here->wall_count += is_wall(piece);
        }
        if (is_wall(piece))
            about[piece->to].arriving = (uint32_t)i;
    }
}

/* The earlier piece of which this one is the straight and only continuation, or FH_NONE. */
static uint32_t continued_piece(const fh_overlay *overlay, fh_event_points *places,
                                const surroundings *about, const fh_subsegment *piece)
{
    const surroundings *start = &about[piece->from];
    if (start->wall_count != 2 || start->arriving == FH_NONE)
        return FH_NONE;
    const fh_subsegment *earlier = &overlay->pieces.items[start->arriving];
    const int turn = fh_sites_cross(&places->sites, earlier->line_from, earlier->line_to,
                                    piece->line_from, piece->line_to, &fh_thread_decisions);
    return turn == 0 ? start->arriving : FH_NONE;
}

static bool append_walls(const fh_overlay *overlay, fh_event_points *places,
                         const surroundings *about, fh_segments *contour)
{
    size_t *wall_of_piece = fh_allocate(overlay->pieces.count, sizeof *wall_of_piece);
    bool fits = wall_of_piece != NULL;
    for (size_t i = 0; fits && i < overlay->pieces.count; i++) {
        const fh_subsegment *piece = &overlay->pieces.items[i];
        if (!is_wall(piece))
            continue;
        const uint32_t to = overlay->junctions.items[piece->to].place;
        const uint32_t earlier = continued_piece(overlay, places, about, piece);
        if (earlier != FH_NONE) {
            wall_of_piece[i] = wall_of_piece[earlier];
            contour->items[wall_of_piece[i]].to = to;
        } else {
            const uint32_t from = overlay->junctions.items[piece->from].place;
            const int32_t step = is_region(piece->above) - is_region(piece->below);
            wall_of_piece[i] = contour->count;
            fits = FH_PUSH(*contour, (fh_segment){from, to, {step, 0}, 1});
        }
    }
    fh_free(wall_of_piece);
    return fits;
}

bool fh_contour_trace(const fh_overlay *overlay, fh_event_points *places, fh_segments *contour)
{
    surroundings *about = fh_allocate_zeroed(overlay->junctions.count, sizeof *about);
    if (!about)
        return false;
    survey(overlay, about);
    bool fits = append_walls(overlay, places, about, contour);
    for (size_t i = 0; fits && i < overlay->junctions.count; i++) {
        const uint32_t place = overlay->junctions.items[i].place;
        if (about[i].wall_count == 0 && about[i].covered && !about[i].beside_region &&
            about[i].beside_no_hole)
            fits = FH_PUSH(*contour, (fh_segment){place, place, {0, 0}, 1});
    }
    fh_free(about);
    return fits;
}

#include "freespace/points/neighbourhood.h"

/* Directions in which a foothold surely lies within reach of the centre are kept as 64 bins.
 *
 * A point of the boundary is the middle of an empty open half-disk. A foothold on its rim or
 * diameter sees inside it a sector of 60 degrees and radius R, so one that sees none, because any 9
 * bins in a row hold a neighbour, has no part in the boundary. (Eight empty bins leave a gap below
 * 10 bins and twice FH_TURN_ERROR: 57 degrees.) This is what makes dense terrain cheap. The centre
 * itself is on the boundary only if it sees an empty half-turn, which holds 30 empty bins. */
enum { BINS = 64, SECTOR_BINS = 9, HALF_TURN_BINS = 30, FIRST_LOOK = 40 };

static bool has_gap(uint64_t filled, unsigned width)
{
    uint64_t run = ~filled;
    for (unsigned have = 1; have < width;) {
        const unsigned step = have < width - have ? have : width - have;
        run &= run >> step | run << (BINS - step);
        have += step;
    }
    return run != 0;
}

/* Far from the origin, the frame's doubles are too coarse to be subtracted. */
static void place_exactly(const fh_around *around, fh_neighbour *neighbour)
{
    mpq_t x, y, centre_x, centre_y;
    mpq_inits(x, y, centre_x, centre_y, NULL);
    fh_site_get_mpq(x, y, around->sites, neighbour->site);
    fh_site_get_mpq(centre_x, centre_y, around->sites, around->centre);
    mpq_sub(x, x, centre_x);
    mpq_sub(y, y, centre_y);
    double vector[2];
    fh_frame_vector(vector, around->sites, x, y);
    neighbour->x = vector[0];
    neighbour->y = vector[1];
    neighbour->error = 0x1p-49;
    mpq_clears(x, y, centre_x, centre_y, NULL);
}

static void place(fh_neighbour *neighbour, const fh_around *around, uint32_t site,
                  double centre_error)
{
    const double *xy = around->sites->xy;
    const size_t centre = around->centre;
    neighbour->site = site;
    neighbour->x = xy[2 * (size_t)site] - xy[2 * centre];
    neighbour->y = xy[2 * (size_t)site + 1] - xy[2 * centre + 1];
    /* 1.75 covers the square root of 2 and the rounding of the difference. */
    neighbour->error = FH_FLOAT ? 0 : 1.75 * (centre_error + fh_site_error(around->sites, site));
    if (!FH_FLOAT && !(neighbour->error < 0x1p-33))
        place_exactly(around, neighbour);
    const float x = (float)neighbour->x;
    const float y = (float)neighbour->y;
    neighbour->length = sqrtf(x * x + y * y);
    /* An error of 2^-12 of the length turns the direction by less than 0.00004. */
    neighbour->aimed = neighbour->length > 0x1p-60 + 0x1p12 * neighbour->error;
    neighbour->turn = neighbour->aimed ? fh_turn_of(x, y) : 0;
}

/* If the box's farthest corner is less than 1 from the centre, no site's error is more than 2^-49
 * above the centre's. With that below SHARP_CENTRE, a true distance is less than 2^-18 above the
 * corner's, and the root of SURELY_INSIDE is 2^-11 short of 1. */
#define SHARP_CENTRE 0x1p-20
#define SURELY_INSIDE 0.999

/* A circle about all footholds is outside their hull. */
static bool circle_meets_box(const fh_around *around, double centre_error)
{
    const double *centre = around->sites->xy + 2 * (size_t)around->centre;
    const double *box = around->box;
    const double x = centre[0] - box[0] > box[2] - centre[0] ? box[0] : box[2];
    const double y = centre[1] - box[1] > box[3] - centre[1] ? box[1] : box[3];
    const double squared = (x - centre[0]) * (x - centre[0]) + (y - centre[1]) * (y - centre[1]);
    return !(squared < SURELY_INSIDE && centre_error < SHARP_CENTRE);
}

static double error_of_centre(const fh_around *around)
{
    return FH_FLOAT ? 0 : fh_site_error(around->sites, around->centre);
}

void fh_around_begin(fh_around *around, uint32_t centre)
{
    around->centre = centre;
    around->neighbours.count = 0;
    around->directions = 0;
    around->circle_matters = circle_meets_box(around, error_of_centre(around));
}

bool fh_around_add(fh_around *around, const uint32_t *sites, size_t count)
{
    if (!FH_RESERVE(around->neighbours, count + 1))
        return false;
    const double centre_error = error_of_centre(around);
    fh_neighbour *added = around->neighbours.items + around->neighbours.count;
    uint64_t filled = around->directions;
    for (size_t i = 0; i < count; i++) {
        place(&added[i], around, sites[i], centre_error);
        const bool counts = added[i].aimed & (added[i].length < 1 - FH_LENGTH_MARGIN);
        filled |= (uint64_t)counts << ((unsigned)(added[i].turn * BINS) % BINS);
    }
    around->neighbours.count += count;
    around->directions = filled;
    around->circle_matters = around->circle_matters && has_gap(filled, SECTOR_BINS);
    around->centre_matters = has_gap(filled, HALF_TURN_BINS);
    return true;
}

bool fh_around_visit(fh_around *around, uint32_t centre)
{
    fh_search *search = &around->search;
    fh_around_begin(around, centre);
    fh_search_start(search, centre, 4);
    do {
        const size_t known = around->neighbours.count;
        fh_search_grow(search, known ? known + known / 2 : FIRST_LOOK);
        if (!fh_around_add(around, search->found + known, search->count - known))
            return false;
    } while (!search->complete && (around->circle_matters || around->centre_matters));
    return true;
}

/* Gathers the neighbours of a foothold from the Delaunay graph, as in Section 4 of the paper.
 * Stopping early, once they show that it has no part in the boundary, is ours. */
#include "freespace/points/neighbourhood.h"

/* Directions in which a foothold surely lies within reach of the centre are kept as 64 bins.
 *
 * A point of the boundary is the middle of an empty open half-disk. A foothold on its arc or
 * diameter sees inside it a sector of 60 degrees and radius R, so one that sees none, because any 9
 * bins in a row hold a neighbour, has no part in the boundary. (Eight empty bins leave a gap below
 * 10 bins and twice FH_FAST_ANGLE_ERROR_TURNS: 57 degrees.) This is what makes dense terrain cheap.
 * The centre itself is on the boundary only if it sees an empty half-turn, which holds 30 empty
 * bins. */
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
static void place_exactly(const fh_neighbourhood *neighbourhood, fh_neighbour *neighbour)
{
    mpq_t x, y, centre_x, centre_y;
    mpq_inits(x, y, centre_x, centre_y, NULL);
    fh_site_get_mpq(x, y, neighbourhood->sites, neighbour->site);
    fh_site_get_mpq(centre_x, centre_y, neighbourhood->sites, neighbourhood->centre);
    mpq_sub(x, x, centre_x);
    mpq_sub(y, y, centre_y);
    double vector[2];
    fh_frame_vector(vector, neighbourhood->sites, x, y);
    neighbour->x = vector[0];
    neighbour->y = vector[1];
    neighbour->error = 0x1p-49;
    mpq_clears(x, y, centre_x, centre_y, NULL);
}

static void place(fh_neighbour *neighbour, const fh_neighbourhood *neighbourhood, uint32_t site,
                  double centre_error)
{
    const double *xy = neighbourhood->sites->xy;
    const size_t centre = neighbourhood->centre;
    neighbour->site = site;
    neighbour->x = xy[2 * (size_t)site] - xy[2 * centre];
    neighbour->y = xy[2 * (size_t)site + 1] - xy[2 * centre + 1];
    /* 1.75 covers the square root of 2 and the rounding of the difference. */
    neighbour->error =
        FH_FLOAT ? 0 : 1.75 * (centre_error + fh_site_error(neighbourhood->sites, site));
    if (!FH_FLOAT && !(neighbour->error < 0x1p-33))
        place_exactly(neighbourhood, neighbour);
    const float x = (float)neighbour->x;
    const float y = (float)neighbour->y;
    neighbour->length = sqrtf(x * x + y * y);
    /* An error of 2^-12 of the length turns the direction by less than 0.00004. */
    neighbour->has_direction = neighbour->length > 0x1p-60 + 0x1p12 * neighbour->error;
    neighbour->direction = neighbour->has_direction ? fh_fast_angle(x, y) : 0;
}

/* If the box's farthest corner is less than 1 from the centre, no site's error is more than 2^-49
 * above the centre's. With that below SHARP_CENTRE, a true distance is less than 2^-18 above the
 * corner's, and the root of SURELY_INSIDE is 2^-11 short of 1. */
#define SHARP_CENTRE 0x1p-20
#define SURELY_INSIDE 0.999

/* A circle about all footholds is outside their hull. */
static bool circle_meets_box(const fh_neighbourhood *neighbourhood, double centre_error)
{
    const double *centre = neighbourhood->sites->xy + 2 * (size_t)neighbourhood->centre;
    const double *box = neighbourhood->box;
    const double x = centre[0] - box[0] > box[2] - centre[0] ? box[0] : box[2];
    const double y = centre[1] - box[1] > box[3] - centre[1] ? box[1] : box[3];
    const double squared = (x - centre[0]) * (x - centre[0]) + (y - centre[1]) * (y - centre[1]);
    return !(squared < SURELY_INSIDE && centre_error < SHARP_CENTRE);
}

static double error_of_centre(const fh_neighbourhood *neighbourhood)
{
    return FH_FLOAT ? 0 : fh_site_error(neighbourhood->sites, neighbourhood->centre);
}

void fh_neighbourhood_begin(fh_neighbourhood *neighbourhood, uint32_t centre)
{
    neighbourhood->centre = centre;
    neighbourhood->neighbours.count = 0;
    neighbourhood->directions = 0;
    neighbourhood->circle_matters = circle_meets_box(neighbourhood, error_of_centre(neighbourhood));
}

bool fh_neighbourhood_add(fh_neighbourhood *neighbourhood, const uint32_t *sites, size_t count)
{
    if (!FH_RESERVE(neighbourhood->neighbours, count + 1))
        return false;
    const double centre_error = error_of_centre(neighbourhood);
    fh_neighbour *added = neighbourhood->neighbours.items + neighbourhood->neighbours.count;
    uint64_t filled = neighbourhood->directions;
    for (size_t i = 0; i < count; i++) {
        place(&added[i], neighbourhood, sites[i], centre_error);
        const bool counts = added[i].has_direction & (added[i].length < 1 - FH_LENGTH_MARGIN);
        filled |= (uint64_t)counts << ((unsigned)(added[i].direction * BINS) % BINS);
    }
    neighbourhood->neighbours.count += count;
    neighbourhood->directions = filled;
    neighbourhood->circle_matters = neighbourhood->circle_matters && has_gap(filled, SECTOR_BINS);
    neighbourhood->centre_matters = has_gap(filled, HALF_TURN_BINS);
    return true;
}

bool fh_neighbourhood_visit(fh_neighbourhood *neighbourhood, uint32_t centre)
{
    fh_search *search = &neighbourhood->search;
    fh_neighbourhood_begin(neighbourhood, centre);
    fh_search_start(search, centre, 4);
    do {
        const size_t known = neighbourhood->neighbours.count;
        fh_search_grow(search, known ? known + known / 2 : FIRST_LOOK);
        if (!fh_neighbourhood_add(neighbourhood, search->found + known, search->count - known))
            return false;
    } while (!search->complete && (neighbourhood->circle_matters || neighbourhood->centre_matters));
    return true;
}

/* Bounds the angles of all neighbours over each sector of a circle, from a table by distance (the
 * ring) and direction (the sector and subsector). This filter is ours. */
#include "freespace/points/prefilter.h"

#include <string.h>

/* Angles are bytes, with HALF_TURN to the half-turn. ABSENT as a greatest angle means that the
 * foothold may be out of reach or on the other side, and as a least angle that it surely is. */
enum { HALF_TURN = 200, ABSENT = 255 };

static const double pi = 3.14159265358979323846;

/* In sectors: the error of a neighbour's direction, and as much again. So each bound holds on its
 * sector widened by FH_FAST_ANGLE_ERROR_TURNS, and live and dead sectors overlap by twice that. */
static const double widening = 2.1 * FH_FAST_ANGLE_ERROR_TURNS * FH_SECTORS;

/* The angle of a foothold at distance `length` from the centre and `apart` radians round from the
 * point. It grows with `length`. As `apart` grows it falls, or for length < 1 first rises to its
 * peak at cos(apart) = length. */
static double angle(double length, double apart)
{
    return atan2(length * sin(apart), 1 - length * cos(apart)) * (HALF_TURN / pi);
}

static uint8_t least_angle(double length, double from, double to)
{
    from = fmax(from, 0);
    if (to < 0 || length > 2 * cos(from))
        return ABSENT;
    return (uint8_t)fmax(0, fmin(angle(length, from), angle(length, to)) - 0.01);
}

static uint8_t greatest_angle(double length, double from, double to)
{
    if (from <= 0 || length >= 2 * cos(to))
        return ABSENT;
    const double peak = length < 1 ? fmin(fmax(acos(length), from), to) : from;
    return (uint8_t)(angle(length, peak) + 1.01);
}

/* The window of a curve behind starts one sector before the foothold's own; that of a curve ahead
 * is its mirror image. A quarter-turn is 14 sectors, so a curve ends within its window unless the
 * foothold is in the first ring, whose curves are always kept. */
static void prepare_ring(fh_prefilter *prefilter, int ring)
{
    const double near = fmax(0, ring * 2.0 / FH_PREFILTER_RINGS - 0x1p-16);
    const double far = (ring + 1) * 2.0 / FH_PREFILTER_RINGS + 0x1p-16;
    const double sector = 2 * pi / FH_SECTORS;
    for (int subsector = 0; subsector < FH_SUBSECTORS; subsector++) {
        fh_prefilter_row *row = &prefilter->rows[ring][subsector];
        fh_prefilter_row *mirror = &prefilter->rows[ring][FH_SUBSECTORS - 1 - subsector];
        for (int i = 0; i < FH_PREFILTER_WINDOW; i++) {
            const double from = (i - 1 - (subsector + 1.0) / FH_SUBSECTORS - widening) * sector;
            const double to = (i - (double)subsector / FH_SUBSECTORS + widening) * sector;
            const int opposite = FH_PREFILTER_WINDOW - 1 - i;
            mirror->least[FH_AHEAD][opposite] = row->least[FH_BEHIND][i] =
                least_angle(near, from, to);
            mirror->most[FH_AHEAD][opposite] = row->most[FH_BEHIND][i] =
                greatest_angle(far, from, to);
        }
    }
    prefilter->ring_is_ready[ring] = true;
}

typedef struct {
    int ring, subsector;
    unsigned window[FH_SIDES];
} address;

static inline address address_of(const fh_neighbour *neighbour)
{
    const float ring = neighbour->length * (FH_PREFILTER_RINGS / 2.0F);
    const unsigned step = (unsigned)(neighbour->direction * (FH_SECTORS * FH_SUBSECTORS));
    const unsigned sector = step / FH_SUBSECTORS + FH_SECTORS;
    return (address){
        ring < FH_PREFILTER_RINGS ? (int)ring : FH_PREFILTER_RINGS - 1,
        (int)(step % FH_SUBSECTORS),
        {(sector - (FH_PREFILTER_WINDOW - 2)) % FH_SECTORS, (sector - 1) % FH_SECTORS}};
}

static inline void lower_to(uint8_t *restrict bounds, const uint8_t *restrict others)
{
    for (int i = 0; i < FH_PREFILTER_WINDOW; i++)
        bounds[i] = others[i] < bounds[i] ? others[i] : bounds[i];
}

bool fh_prefilter_load(fh_prefilter *prefilter, const fh_neighbour *neighbours, size_t count)
{
    uint8_t most[FH_SIDES][FH_SECTORS + FH_PREFILTER_WINDOW];
    memset(most, ABSENT, sizeof most);
    for (size_t i = 0; i < count; i++) {
        const address at = address_of(&neighbours[i]);
        if (at.ring == 0)
            continue;
        if (!prefilter->ring_is_ready[at.ring])
            prepare_ring(prefilter, at.ring);
        for (int side = 0; side < FH_SIDES; side++)
            lower_to(most[side] + at.window[side],
                     prefilter->rows[at.ring][at.subsector].most[side]);
    }
    for (int side = 0; side < FH_SIDES; side++)
        lower_to(most[side], most[side] + FH_SECTORS);

    /* The ends are wrapped below; 64 is a whole number of vectors. */
    uint8_t any = 0;
    for (int i = 0; i < 64; i++) {
        const uint8_t ahead = most[FH_AHEAD][i];
        const uint8_t behind = most[FH_BEHIND][i];
        const uint8_t live = ahead + behind >= HALF_TURN ? ABSENT : 0;
        prefilter->bar[FH_AHEAD][i] = ahead & live;
        prefilter->bar[FH_BEHIND][i] = behind & live;
    }
    for (int side = 0; side < FH_SIDES; side++)
        memcpy(prefilter->bar[side] + FH_SECTORS, prefilter->bar[side], FH_PREFILTER_WINDOW);
    for (int i = 0; i < 64; i++)
        any |= prefilter->bar[FH_AHEAD][i];
    return any != 0;
}

/* Greatest angles were rounded strictly up, so a curve that ties with the envelope is kept. */
unsigned fh_prefilter_keeps(const fh_prefilter *prefilter, const fh_neighbour *neighbour)
{
    const address at = address_of(neighbour);
    if (at.ring == 0)
        return (1U << FH_SIDES) - 1;
    unsigned kept = 0;
    for (int side = 0; side < FH_SIDES; side++) {
        const uint8_t *least = prefilter->rows[at.ring][at.subsector].least[side];
        const uint8_t *bar = prefilter->bar[side] + at.window[side];
        uint8_t below[FH_PREFILTER_WINDOW];
        for (int i = 0; i < FH_PREFILTER_WINDOW; i++)
            below[i] = least[i] < bar[i];
        uint64_t halves[2];
        memcpy(halves, below, sizeof halves);
        kept |= (unsigned)((halves[0] | halves[1]) != 0) << side;
    }
    return kept;
}

/* The direction picks a sector whose widened form holds the point. If that is dead the point is
 * inside the free space, and if it is live the envelopes are true around the point. */
bool fh_prefilter_is_live(const fh_prefilter *prefilter, double x, double y)
{
    return prefilter->bar[FH_AHEAD][(unsigned)(fh_fast_angle((float)x, (float)y) * FH_SECTORS)] !=
           0;
}

#include "freespace/points/prefilter.h"

#include <string.h>

/* Angles are bytes, with HALF_TURN to the half-turn. ABSENT as a greatest angle means that the
 * foothold may be out of reach or on the other side, and as a least angle that it surely is. */
enum { HALF_TURN = 200, ABSENT = 255 };

static const double pi = 3.14159265358979323846;

/* In sectors: the error of a neighbour's direction, and as much again. So each bound holds on its
 * sector widened by FH_TURN_ERROR, and live and dead sectors overlap by twice that. */
static const double blur = 2.1 * FH_TURN_ERROR * FH_SECTORS;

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
static void prepare_ring(fh_sieve *sieve, int ring)
{
    const double near = fmax(0, ring * 2.0 / FH_SIEVE_RINGS - 0x1p-16);
    const double far = (ring + 1) * 2.0 / FH_SIEVE_RINGS + 0x1p-16;
    const double sector = 2 * pi / FH_SECTORS;
    for (int phase = 0; phase < FH_SIEVE_PHASES; phase++) {
        fh_sieve_row *row = &sieve->rows[ring][phase];
        fh_sieve_row *mirror = &sieve->rows[ring][FH_SIEVE_PHASES - 1 - phase];
        for (int i = 0; i < FH_SIEVE_WINDOW; i++) {
            const double from = (i - 1 - (phase + 1.0) / FH_SIEVE_PHASES - blur) * sector;
            const double to = (i - (double)phase / FH_SIEVE_PHASES + blur) * sector;
            const int opposite = FH_SIEVE_WINDOW - 1 - i;
            mirror->least[FH_AHEAD][opposite] = row->least[FH_BEHIND][i] =
                least_angle(near, from, to);
            mirror->most[FH_AHEAD][opposite] = row->most[FH_BEHIND][i] =
                greatest_angle(far, from, to);
        }
    }
    sieve->ring_is_ready[ring] = true;
}

typedef struct {
    int ring, phase;
    unsigned window[FH_SIDES];
} address;

static inline address address_of(const fh_neighbour *neighbour)
{
    const float ring = neighbour->length * (FH_SIEVE_RINGS / 2.0F);
    const unsigned step = (unsigned)(neighbour->turn * (FH_SECTORS * FH_SIEVE_PHASES));
    const unsigned sector = step / FH_SIEVE_PHASES + FH_SECTORS;
    return (address){ring < FH_SIEVE_RINGS ? (int)ring : FH_SIEVE_RINGS - 1,
                     (int)(step % FH_SIEVE_PHASES),
                     {(sector - (FH_SIEVE_WINDOW - 2)) % FH_SECTORS, (sector - 1) % FH_SECTORS}};
}

static inline void lower_to(uint8_t *restrict bounds, const uint8_t *restrict others)
{
    for (int i = 0; i < FH_SIEVE_WINDOW; i++)
        bounds[i] = others[i] < bounds[i] ? others[i] : bounds[i];
}

bool fh_sieve_load(fh_sieve *sieve, const fh_neighbour *neighbours, size_t count)
{
    uint8_t most[FH_SIDES][FH_SECTORS + FH_SIEVE_WINDOW];
    memset(most, ABSENT, sizeof most);
    for (size_t i = 0; i < count; i++) {
        const address at = address_of(&neighbours[i]);
        if (at.ring == 0)
            continue;
        if (!sieve->ring_is_ready[at.ring])
            prepare_ring(sieve, at.ring);
        for (int side = 0; side < FH_SIDES; side++)
            lower_to(most[side] + at.window[side], sieve->rows[at.ring][at.phase].most[side]);
    }
    for (int side = 0; side < FH_SIDES; side++)
        lower_to(most[side], most[side] + FH_SECTORS);

    /* The ends are wrapped below; 64 is a whole number of vectors. */
    uint8_t any = 0;
    for (int i = 0; i < 64; i++) {
        const uint8_t ahead = most[FH_AHEAD][i];
        const uint8_t behind = most[FH_BEHIND][i];
        const uint8_t live = ahead + behind >= HALF_TURN ? ABSENT : 0;
        sieve->bar[FH_AHEAD][i] = ahead & live;
        sieve->bar[FH_BEHIND][i] = behind & live;
    }
    for (int side = 0; side < FH_SIDES; side++)
        memcpy(sieve->bar[side] + FH_SECTORS, sieve->bar[side], FH_SIEVE_WINDOW);
    for (int i = 0; i < 64; i++)
        any |= sieve->bar[FH_AHEAD][i];
    return any != 0;
}

/* Greatest angles were rounded strictly up, so a curve that ties with the envelope is kept. */
unsigned fh_sieve_keeps(const fh_sieve *sieve, const fh_neighbour *neighbour)
{
    const address at = address_of(neighbour);
    if (at.ring == 0)
        return (1U << FH_SIDES) - 1;
    unsigned kept = 0;
    for (int side = 0; side < FH_SIDES; side++) {
        const uint8_t *least = sieve->rows[at.ring][at.phase].least[side];
        const uint8_t *bar = sieve->bar[side] + at.window[side];
        uint8_t below[FH_SIEVE_WINDOW];
        for (int i = 0; i < FH_SIEVE_WINDOW; i++)
            below[i] = least[i] < bar[i];
        uint64_t halves[2];
        memcpy(halves, below, sizeof halves);
        kept |= (unsigned)((halves[0] | halves[1]) != 0) << side;
    }
    return kept;
}

/* The direction picks a sector whose widened form holds the point. If that is dead the point is
 * inside the free space, and if it is live the envelopes are true around the point. */
bool fh_sieve_is_live(const fh_sieve *sieve, double x, double y)
{
    return sieve->bar[FH_AHEAD][(unsigned)(fh_turn_of((float)x, (float)y) * FH_SECTORS)] != 0;
}

/* Bounds the angles of all neighbours over each sector of a circle, from a table by distance (the
 * ring) and direction (the sector and subsector). This filter is ours. */
#include "freespace/points/prefilter.h"

#include <string.h>

/* Angles are bytes, with HALF_TURN to the half-turn. ABSENT as a greatest angle means that the
 * foothold may be out of reach or on the other side, and as a least angle that it surely is. */
enum { HALF_TURN = 200, ABSENT = 255, WINDOW = FH_PREFILTER_WINDOW };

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

/* Where a side's window starts in a row's `most`. */
static inline int most_of(int side)
{
    return (2 * side + 1) * WINDOW;
}

/* The window of a curve behind starts one sector before the foothold's own; that of a curve ahead
 * is its mirror image. A quarter-turn is 14 sectors, so a curve ends within its window unless the
 * foothold is in the first ring, whose curves are always kept. */
static void prepare_ring(fh_prefilter *prefilter, int ring)
{
    const double near = fmax(0, ring * 2.0 / FH_PREFILTER_RINGS - 0x1p-16);
    const double far = (ring + 1) * 2.0 / FH_PREFILTER_RINGS + 0x1p-16;
    const double sector = 2 * pi / FH_SECTORS;
    fh_prefilter_row *rows = prefilter->rows + (size_t)ring * FH_SUBSECTORS;
    memset(rows, ABSENT, FH_SUBSECTORS * sizeof *rows);
    for (int subsector = 0; ring > 0 && subsector < FH_SUBSECTORS; subsector++) {
        fh_prefilter_row *row = &rows[subsector];
        fh_prefilter_row *mirror = &rows[FH_SUBSECTORS - 1 - subsector];
        for (int i = 0; i < FH_PREFILTER_WINDOW; i++) {
            const double from = (i - 1 - (subsector + 1.0) / FH_SUBSECTORS - widening) * sector;
            const double to = (i - (double)subsector / FH_SUBSECTORS + widening) * sector;
            const int opposite = FH_PREFILTER_WINDOW - 1 - i;
            mirror->least[FH_AHEAD][opposite] = row->least[FH_BEHIND][i] =
                least_angle(near, from, to);
            mirror->most[most_of(FH_AHEAD) + opposite] = row->most[most_of(FH_BEHIND) + i] =
                greatest_angle(far, from, to);
        }
    }
}

/* Where a block of neighbours is in the table. Its arrays have room for a whole block. */
enum { BLOCK = FH_MOST_LANES };

typedef struct {
    int32_t row[BLOCK]; /* the ring, times the subsectors, plus the subsector */
    int32_t sector[BLOCK];
    size_t count;
} addresses;

static inline addresses addresses_of(const fh_offsets *offsets, size_t first)
{
    addresses at;
    const float *length = offsets->length + first, *direction = offsets->direction + first;
    for (int i = 0; i < BLOCK; i++) {
        const int32_t ring = (int32_t)(length[i] * (FH_PREFILTER_RINGS / 2.0F));
        const uint32_t step = (uint32_t)(int32_t)(direction[i] * (FH_SECTORS * FH_SUBSECTORS));
        at.row[i] = (ring < FH_PREFILTER_RINGS ? ring : FH_PREFILTER_RINGS - 1) * FH_SUBSECTORS +
                    (int32_t)(step % FH_SUBSECTORS);
        at.sector[i] = (int32_t)(step / FH_SUBSECTORS);
    }
    at.count = offsets->count - first < BLOCK ? offsets->count - first : BLOCK;
    return at;
}

/* Where a side's window starts on the line of sectors. */
static inline unsigned window_of(int32_t sector, int side)
{
    return (unsigned)sector + (side == FH_AHEAD ? 2 : WINDOW - 1);
}

static inline void lower_to(uint8_t *restrict bounds, const uint8_t *restrict others)
{
    for (int i = 0; i < WINDOW; i++)
        bounds[i] = others[i] < bounds[i] ? others[i] : bounds[i];
}

/* A window is shifted onto two whole blocks of the line. The processor passes a store on to a load
 * quickly only if they cover the same bytes. */
static inline void lower_line(uint8_t *line, unsigned start, const uint8_t *window)
{
    const unsigned shift = start % WINDOW;
    lower_to(line + (start - shift), window - shift);
    lower_to(line + (start - shift) + WINDOW, window - shift + WINDOW);
}

static inline uint64_t live_sectors(const uint8_t *bars)
{
    uint64_t live = 0;
    for (int i = 0; i < FH_SECTORS; i += 8) {
        uint8_t flags[8];
        for (int k = 0; k < 8; k++)
            flags[__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 7 - k : k] = bars[i + k] != 0;
        uint64_t bytes = 0;
        memcpy(&bytes, flags, sizeof bytes);
        /* The product gathers the lowest bit of each byte in the top one. */
        live |= (bytes * 0x0102040810204080U) >> 56 << i;
    }
    return live | (live & 1) << FH_SECTORS;
}

typedef uint8_t sector_lines[FH_SIDES][FH_PREFILTER_LINE];

static inline const uint8_t *greatest_angles(fh_prefilter *prefilter, int32_t row)
{
    if (prefilter->rows[row].most[0] != ABSENT)
        prepare_ring(prefilter, row / FH_SUBSECTORS);
    return prefilter->rows[row].most;
}

static inline void lower_lines(sector_lines most, int32_t sector, const uint8_t *row)
{
    lower_line(most[FH_AHEAD], window_of(sector, FH_AHEAD), row + most_of(FH_AHEAD));
    lower_line(most[FH_BEHIND], window_of(sector, FH_BEHIND), row + most_of(FH_BEHIND));
}

static void bound_singly(sector_lines most, fh_prefilter *prefilter, const fh_offsets all)
{
    for (size_t first = 0; first < all.count; first += BLOCK) {
        const addresses at = addresses_of(&all, first);
        for (size_t i = 0; i < at.count; i++)
            lower_lines(most, at.sector[i], greatest_angles(prefilter, at.row[i]));
    }
}

/* Neighbours in one sector share their windows, so many are first gathered without any shift. */
static void bound_by_sector(sector_lines most, fh_prefilter *prefilter, const fh_offsets all)
{
    _Alignas(WINDOW) uint8_t gathered[FH_SECTORS + 1][sizeof prefilter->rows->most];
    memset(gathered, ABSENT, sizeof gathered);
    for (size_t first = 0; first < all.count; first += BLOCK) {
        const addresses at = addresses_of(&all, first);
        for (size_t i = 0; i < at.count; i++) {
            const uint8_t *row = greatest_angles(prefilter, at.row[i]);
            uint8_t *own = gathered[at.sector[i]];
            lower_to(own + most_of(FH_AHEAD), row + most_of(FH_AHEAD));
            lower_to(own + most_of(FH_BEHIND), row + most_of(FH_BEHIND));
        }
    }
    for (int32_t sector = 0; sector <= FH_SECTORS; sector++)
        lower_lines(most, sector, gathered[sector]);
}

bool fh_prefilter_load(fh_prefilter *prefilter, const fh_offsets *offsets)
{
    _Alignas(WINDOW) sector_lines most;
    memset(most, ABSENT, sizeof most);
    if (offsets->count < 2 * (size_t)FH_SECTORS)
        bound_singly(most, prefilter, *offsets);
    else
        bound_by_sector(most, prefilter, *offsets);
    for (int side = 0; side < FH_SIDES; side++) {
        lower_to(most[side] + WINDOW, most[side] + WINDOW + FH_SECTORS);
        lower_to(most[side] + FH_SECTORS, most[side]);
    }

    /* The ends are wrapped below; 64 is a whole number of vectors. */
    for (int i = WINDOW; i < WINDOW + 64; i++) {
        const uint8_t ahead = most[FH_AHEAD][i];
        const uint8_t behind = most[FH_BEHIND][i];
        const uint8_t live = ahead + behind >= HALF_TURN ? ABSENT : 0;
        prefilter->bar[FH_AHEAD][i] = ahead & live;
        prefilter->bar[FH_BEHIND][i] = behind & live;
    }
    for (int side = 0; side < FH_SIDES; side++) {
        uint8_t *bar = prefilter->bar[side];
        memcpy(bar + WINDOW + FH_SECTORS, bar + WINDOW, WINDOW);
        memcpy(bar, bar + FH_SECTORS, WINDOW);
    }
    prefilter->live = live_sectors(prefilter->bar[FH_AHEAD] + WINDOW);
    return prefilter->live != 0;
}

static inline unsigned any_below(const uint8_t *least, const uint8_t *bar)
{
    typedef uint8_t window __attribute__((vector_size(WINDOW)));
    typedef uint64_t halves __attribute__((vector_size(WINDOW)));
    window first, second;
    memcpy(&first, least, WINDOW);
    memcpy(&second, bar, WINDOW);
    const halves above = (halves)(first >= second);
    return (above[0] & above[1]) != UINT64_MAX;
}

/* Greatest angles were rounded strictly up, so a curve that ties with the envelope is kept. */
size_t fh_prefilter_choose(const fh_prefilter *prefilter, const fh_offsets *offsets,
                           uint32_t *chosen)
{
    const fh_offsets all = *offsets;
    size_t count = 0;
    for (size_t first = 0; first < all.count; first += BLOCK) {
        const addresses at = addresses_of(&all, first);
        for (size_t i = 0; i < at.count; i++) {
            const fh_prefilter_row *row = &prefilter->rows[at.row[i]];
            unsigned kept = at.row[i] < FH_SUBSECTORS ? (1U << FH_SIDES) - 1 : 0;
#pragma GCC unroll 2
            for (int side = 0; side < FH_SIDES; side++)
                kept |= any_below(row->least[side],
                                  prefilter->bar[side] + window_of(at.sector[i], side))
                        << side;
            chosen[count] = 4 * (uint32_t)(first + i) + kept;
            count += kept != 0;
        }
    }
    return count;
}

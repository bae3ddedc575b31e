/* The curves that the neighbours draw on the torus, each over the interval of the circle from which
 * it is in reach. They bound the regions of Section 4.2 of the paper (Proposition 4.5). We split a
 * curve where its foothold crosses the radius, and not as the paper does. */
#include "freespace/points/torus.h"

/* Keys are within 2^-20. */
static inline unsigned bin_of(double key, double margin)
{
    const int bin = (int)((key + margin) * (FH_PACKING_BINS / 8.0));
    return (unsigned)(bin < FH_PACKING_BINS ? bin : FH_PACKING_BINS - 1);
}

static inline bool pack(fh_torus *torus, int side, fh_packed_curve curve)
{
    const fh_parameter *parameters = torus->parameters.items;
    return fh_packing_put(&torus->packing[side], &torus->envelopes[side], curve,
                          bin_of(parameters[curve.from].key, -0x1p-20),
                          bin_of(parameters[curve.to].key, 0x1p-20));
}

static inline bool add_curve(fh_torus *torus, int side, fh_packed_curve curve)
{
    /* A curve spans at most a quarter-turn, which is 2 in keys. So a span below -4 means that it
     * passes the jump from 8 to 0, and it is packed in two parts. */
    const double span =
        torus->parameters.items[curve.to].key - torus->parameters.items[curve.from].key;
    if (span > -4)
        return (FH_FLOAT && span <= 0) || pack(torus, side, curve);
    return pack(torus, side, (fh_packed_curve){curve.curve, curve.from, FH_END}) &&
           (fh_parameters_order(torus, FH_START, curve.to) == 0 ||
            pack(torus, side, (fh_packed_curve){curve.curve, FH_START, curve.to}));
}

/* The three parameters of a neighbour at once, since they share their square roots.
 * False, and fh_parameter_add() must do the work, where the error is too wide or a point is near
 * the jump of the keys from 8 to 0. */
static inline bool place_interval(fh_torus *torus, const fh_neighbour *foothold,
                                  fh_reach_interval *interval)
{
    const fh_bisector line = fh_bisector_of(foothold);
    const double x = line.x, y = line.y, height = line.height, half = line.half, error = line.error;
    const double across[3] = {height * x + half * y, x, height * x - half * y};
    const double up[3] = {height * y - half * x, y, height * y + half * x};
    const bool near_jump = ((fabs(up[0]) <= error) & (across[0] > 0)) |
                           ((fabs(up[1]) <= error) & (across[1] > 0)) |
                           ((fabs(up[2]) <= error) & (across[2] > 0));
    if (!fh_bisector_is_sharp(&line) || near_jump)
        return false;

    const uint32_t centre = torus->neighbourhood.centre;
    const uint32_t first = (uint32_t)torus->parameters.count;
    const fh_circle_point points[3] = {{centre, foothold->site, centre, FH_LINE_BISECTOR, -1},
                                       {centre, centre, foothold->site, FH_LINE_CHORD, 1},
                                       {centre, foothold->site, centre, FH_LINE_BISECTOR, 1}};
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; i++)
        torus->parameters.items[first + i] = (fh_parameter){
            fh_key_of(across[i], up[i]), across[i], up[i], error, points[i], FH_NONE, first + i};
    torus->parameters.count += 3;
    fh_count_decision(torus->neighbourhood.decisions, FH_DECISION_SIGN, FH_BY_DOUBLES);
    *interval = (fh_reach_interval){first, first + 1, first + 2};
    return true;
}

/* A foothold two reaches away is in reach at one point, and draws no curve. */
static bool place_with_care(fh_torus *torus, uint32_t neighbour, fh_reach_interval *interval)
{
    if (fh_neighbour_beyond(&torus->neighbourhood, neighbour, 4) >= 0) {
        torus->tied = true;
        return false;
    }
    uint32_t bisector[2];
    uint32_t radius[2];
    if (!fh_parameter_add(torus, neighbour, FH_NONE, 3, bisector) ||
        !fh_parameter_add(torus, FH_NONE, neighbour, 2, radius))
        return false;
    *interval = (fh_reach_interval){bisector[0], radius[1], bisector[1]};
    return true;
}

bool fh_torus_draw(fh_torus *torus)
{
    const size_t neighbours = torus->neighbourhood.neighbours.count;
    if (!FH_RESERVE(torus->intervals, neighbours) ||
        !FH_RESERVE(torus->parameters, 3 * neighbours + 2))
        return false;
    torus->intervals.count = neighbours;
    for (size_t i = 0; i < neighbours; i++)
        torus->intervals.items[i] = (fh_reach_interval){FH_NONE, FH_NONE, FH_NONE};
    const size_t count = torus->chosen.count;
    torus->chosen.count = 0;
    uint32_t *chosen = torus->chosen.items;
    for (size_t i = 0; i < count; i++) {
        const uint32_t neighbour = chosen[i] / 4;
        fh_reach_interval *interval = &torus->intervals.items[neighbour];
        if (!place_interval(torus, &torus->neighbourhood.neighbours.items[neighbour], interval) &&
            !place_with_care(torus, neighbour, interval))
            chosen[i] = 0;
    }
    for (int side = 0; side < FH_SIDES; side++) {
        fh_diagrams_reset(&torus->envelopes[side]);
        for (size_t i = 0; i < count; i++) {
            const fh_reach_interval *at = &torus->intervals.items[chosen[i] / 4];
            const fh_packed_curve curve = {chosen[i] / 4, side == FH_AHEAD ? at->enter : at->middle,
                                           side == FH_AHEAD ? at->middle : at->leave};
            if (chosen[i] >> side & 1 && !add_curve(torus, side, curve))
                return false;
        }
        if (!fh_packing_unload(&torus->packing[side], &torus->envelopes[side]))
            return false;
    }
    return true;
}

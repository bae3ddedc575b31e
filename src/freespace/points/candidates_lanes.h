/* Lists the candidates of a circle and evaluates its envelopes at them, in lanes. Each constant is
 * argued under "Candidates" in doc/error-bounds.md. Lanes past the end of a list hold stale values,
 * so every mask is cut to the list. */
#ifndef FH_FREESPACE_POINTS_CANDIDATES_LANES_H
#define FH_FREESPACE_POINTS_CANDIDATES_LANES_H

#include "freespace/points/candidates.h"
#include "freespace/points/offsets_lanes.h"
#include "freespace/points/prefilter.h"

/* Shorter distances, half chords (squared) and heights of a chord over the centre are in doubt. */
#define LEAST_LENGTH 0x1p-6F
#define LEAST_CHORD 0x1p-8F
#define LEAST_HALF_SQUARED 0x1p-14F
#define LEAST_HEIGHT 0x1p-12F

/* Angles are compared by their *lean*, cos / (|cos| + sin), which falls from 1 to -1 over a
 * half-turn. Two angles exceed a half-turn if their leans add up to less than 0. */
#define NO_LEAN (-4.0F)

enum { MOST_CANDIDATES = 512, MOST_PAIRS = 768 };

typedef struct {
    fh_floats x, y, error; /* the point of the circle, and a bound on its distance from the truth */
    fh_floats lean;        /* of neighbour a */
    fh_ints name;
} candidate_lanes;

typedef struct {
    int count;
    float x[MOST_CANDIDATES + 3 * FH_MOST_LANES], y[MOST_CANDIDATES + 3 * FH_MOST_LANES];
    float error[MOST_CANDIDATES + 3 * FH_MOST_LANES], lean[MOST_CANDIDATES + 3 * FH_MOST_LANES];
    fh_candidate name[MOST_CANDIDATES + 3 * FH_MOST_LANES];
} candidate_list;

/* Pairs of neighbours a and b, with d = b - a. */
typedef struct {
    int count;
    float dx[MOST_PAIRS + FH_MOST_LANES], dy[MOST_PAIRS + FH_MOST_LANES];
    float cross[MOST_PAIRS + FH_MOST_LANES], dot[MOST_PAIRS + FH_MOST_LANES]; /* of a and d */
    fh_candidate name[MOST_PAIRS + FH_MOST_LANES];
} pair_list;

/* Appends the lanes that are wanted, and in a live sector. */
FH_LANES_INLINE void add_candidates(candidate_list *list, uint64_t live, candidate_lanes at,
                                    fh_ints wanted)
{
    if (live != UINT64_MAX) {
        const fh_floats turns = fh_floats_select(wanted, fast_angles(at.x, at.y), (fh_floats){0});
        const fh_ints sector = fh_floats_truncate(turns * (float)FH_SECTORS);
        const fh_ints word = fh_ints_select(sector < 32, (int32_t)live + (fh_ints){0},
                                            (int32_t)(live >> 32) + (fh_ints){0});
        wanted &= (word & bits_at(sector)) != 0;
    }
    const unsigned bits = fh_mask_bits(wanted);
    const int end = list->count;
    fh_floats_pack(list->x + end, at.x, bits);
    fh_floats_pack(list->y + end, at.y, bits);
    fh_floats_pack(list->error + end, at.error, bits);
    fh_floats_pack(list->lean + end, at.lean, bits);
    list->count = end + fh_ints_pack(list->name + end, at.name, bits);
}

/* The ends and the middle of each neighbour's interval, as drawn in parameter.h. A neighbour inside
 * the circle is at the angle 0 at its middle, which is therefore inside the free space. */
FH_LANES_INLINE bool list_intervals(candidate_list *list, const fh_candidates *circle)
{
    fh_ints doubt = {0};
    for (int i = 0; i < circle->count; i += FH_LANES) {
        const fh_ints a = fh_ints_from(i), listed = a < circle->count;
        const fh_floats x = fh_floats_load(circle->x + i), y = fh_floats_load(circle->y + i);
        const fh_floats squared = x * x + y * y, length = fh_floats_sqrt(squared);
        const fh_floats half_squared = 1 - 0.25F * squared, half = fh_floats_sqrt(half_squared);
        const fh_ints sure = (length > LEAST_LENGTH) & (half_squared > LEAST_HALF_SQUARED) &
                             (fh_floats_abs(squared - 1) > 0x1p-18F);
        doubt |= listed & ~sure;
        const fh_floats inverse = 1 / length, slope = half * inverse, cosine = 1 - 0.5F * squared;
        const fh_floats error = 0x1p-20F / half;
        const fh_floats lean = cosine / (fh_floats_abs(cosine) + length * half);
        add_candidates(list, circle->live,
                       (candidate_lanes){0.5F * x + slope * y, 0.5F * y - slope * x, error, lean,
                                         a | FH_AT_ENTER << FH_CANDIDATE_KIND},
                       listed & sure);
        add_candidates(list, circle->live,
                       (candidate_lanes){0.5F * x - slope * y, 0.5F * y + slope * x, error, lean,
                                         a | FH_AT_LEAVE << FH_CANDIDATE_KIND},
                       listed & sure);
        add_candidates(list, circle->live,
                       (candidate_lanes){x * inverse, y * inverse, fh_floats_all(0x1p-20F),
                                         fh_floats_all(-1), a | FH_AT_MIDDLE << FH_CANDIDATE_KIND},
                       listed & sure & (squared > 1));
    }
    return fh_mask_bits(doubt) == 0;
}

/* Keeps the pairs that are at most two reaches apart, and whose segment meets the circle, each by a
 * generous margin. No neighbour is in doubt about being inside the circle. */
FH_LANES_INLINE bool list_pairs(pair_list *pairs, const fh_candidates *circle)
{
    int end = 0;
    for (int a = 0; a + 1 < circle->count; a++) {
        const float ax = circle->x[a], ay = circle->y[a];
        const fh_ints a_inside = fh_floats_all(ax * ax + ay * ay) < 1;
        for (int i = a + 1; i < circle->count; i += FH_LANES) {
            const fh_ints b = fh_ints_from(i);
            const fh_floats bx = fh_floats_load(circle->x + i), by = fh_floats_load(circle->y + i);
            const fh_floats dx = bx - ax, dy = by - ay, squared = dx * dx + dy * dy;
            const fh_floats cross = ax * dy - ay * dx, dot = ax * dx + ay * dy;
            const fh_ints b_inside = bx * bx + by * by < 1;
            const fh_ints dips = (cross * cross < 1.001F * squared + 0x1p-60F) & (dot < 0.001F) &
                                 (dot + squared > -0.001F);
            const fh_ints meets = (a_inside ^ b_inside) | (dips & ~a_inside);
            const unsigned bits = fh_mask_bits(meets & (squared < 4.001F) & (b < circle->count));
            fh_floats_pack(pairs->dx + end, dx, bits);
            fh_floats_pack(pairs->dy + end, dy, bits);
            fh_floats_pack(pairs->cross + end, cross, bits);
            fh_floats_pack(pairs->dot + end, dot, bits);
            end += fh_ints_pack(pairs->name + end, a | b << FH_CANDIDATE_B, bits);
            if (end > MOST_PAIRS)
                return false;
        }
    }
    pairs->count = end;
    return true;
}

/* The points of the circle between two neighbours, and in reach of both. The one ahead is `a` if
 * the centre is right of the line from a to b. */
FH_LANES_INLINE bool list_chords(candidate_list *list, const pair_list *pairs, uint64_t live)
{
    fh_ints doubt = {0};
    for (int i = 0; i < pairs->count; i += FH_LANES) {
        const fh_ints listed = fh_ints_from(i) < pairs->count;
        const fh_floats dx = fh_floats_load(pairs->dx + i), dy = fh_floats_load(pairs->dy + i);
        const fh_floats length = fh_floats_sqrt(dx * dx + dy * dy), inverse = 1 / length;
        const fh_floats x = dx * inverse, y = dy * inverse;
        const fh_floats height = fh_floats_load(pairs->cross + i) * inverse;
        const fh_floats start = fh_floats_load(pairs->dot + i) * inverse;
        const fh_floats half_squared = 1 - height * height, half = fh_floats_sqrt(half_squared);
        doubt |= listed & ~((length > LEAST_CHORD) & (fh_floats_abs(height) > LEAST_HEIGHT) &
                            (fh_floats_abs(half_squared) > LEAST_HALF_SQUARED));
        const fh_floats error = 0x1p-19F / half + 0x1p-21F * inverse;
        const fh_floats lean = half / (half + fh_floats_abs(height));
        const fh_ints name = fh_ints_load(pairs->name + i) & 0xffff, reversed = height > 0;
        const fh_ints ordered = fh_ints_select(reversed, name >> 8 | (name & 0xff) << 8, name);
        const fh_ints crosses = listed & (half_squared > LEAST_HALF_SQUARED);
#pragma GCC unroll 2
        for (int later = 0; later < 2; later++) {
            const fh_floats along = later ? half : -half;
            const fh_floats to_a = along - start, to_b = length - to_a;
            const fh_floats room =
                fh_floats_min(fh_floats_min(to_a, to_b), 1 - fh_floats_max(to_a, to_b));
            doubt |= crosses & ~(fh_floats_abs(room) > 2 * error);
            const fh_ints closes = later ? ~reversed : reversed;
            const fh_ints kind = FH_AT_OPENS + (closes & (FH_AT_CLOSES - FH_AT_OPENS));
            add_candidates(list, live,
                           (candidate_lanes){along * x + height * y, along * y - height * x, error,
                                             fh_floats_select(closes, lean, -lean),
                                             ordered | kind << FH_CANDIDATE_KIND},
                           crosses & (room > 2 * error));
        }
        if (list->count > MOST_CANDIDATES)
            return false;
    }
    return fh_mask_bits(doubt) == 0;
}

/* The envelopes of all neighbours but a candidate's own. */
typedef struct {
    fh_floats ahead, behind; /* the greatest lean of each side, or NO_LEAN */
    fh_floats tolerance;     /* bounds the error of a sum or difference of two leans */
    fh_ints sure;            /* which neighbours are in reach, and on which side */
} envelope_lanes;

FH_LANES_INLINE envelope_lanes envelopes_at(const fh_candidates *circle, const float *threshold,
                                            candidate_lanes at, fh_ints on_chord)
{
    const fh_ints a = at.name & 0xff;
    const fh_ints b = fh_ints_select(on_chord, at.name >> FH_CANDIDATE_B & 0xff, a);
    /* Leans are raised by -NO_LEAN, so that a mask can turn one into none. */
    fh_floats ahead = {0}, behind = {0}, margin = fh_floats_all(1), nearest = fh_floats_all(1);
    fh_ints index = {0};
    for (int i = 0; i < circle->count; i++, index += 1) {
        const fh_floats along = at.x * circle->x[i] + at.y * circle->y[i];
        const fh_floats across = at.x * circle->y[i] - at.y * circle->x[i];
        const fh_floats excess = along - threshold[i], inward = 1 - along;
        const fh_floats size = fh_floats_abs(inward) + fh_floats_abs(across);
        const fh_ints own = (index == a) | (index == b), is_ahead = across > 0;
        const fh_ints lean = (fh_ints)(inward / size - NO_LEAN) & (excess > 0) & ~own;
        ahead = fh_floats_max((fh_floats)(lean & is_ahead), ahead);
        behind = fh_floats_max((fh_floats)(lean & ~is_ahead), behind);
        /* All ones is a NaN, which the minimum passes over. */
        const fh_floats least = fh_floats_min(fh_floats_abs(excess), fh_floats_abs(across));
        margin = fh_floats_min((fh_floats)((fh_ints)least | own), margin);
        nearest = fh_floats_min(size, nearest);
    }
    return (envelope_lanes){ahead + NO_LEAN, behind + NO_LEAN, 12 * at.error / nearest,
                            margin > 4 * at.error};
}

/* Where both sides have a foothold, and their angles exceed a half-turn. */
FH_LANES_INLINE fh_ints bounds(fh_floats ahead, fh_floats behind, envelope_lanes *others,
                               fh_ints asked)
{
    const fh_ints both = asked & (ahead > NO_LEAN) & (behind > NO_LEAN);
    others->sure &= ~both | (fh_floats_abs(ahead + behind) > others->tolerance);
    return both & (ahead + behind < 0);
}

/* What happens at each candidate. Adds to `on_arc` where the boundary runs just before it. */
FH_LANES_INLINE fh_ints judge_candidates(candidate_lanes at, envelope_lanes *others,
                                         fh_ints on_chord, fh_ints *on_arc)
{
    const fh_ints kind = at.name >> FH_CANDIDATE_KIND;
    const fh_ints middle = kind == FH_AT_MIDDLE;
    const fh_floats ahead = fh_floats_max(others->ahead, at.lean);
    const fh_floats behind = fh_floats_max(others->behind, at.lean);
    const fh_ints before =
        bounds(fh_floats_select(middle, ahead, others->ahead),
               fh_floats_select(kind == FH_AT_LEAVE, behind, others->behind), others, ~on_chord);
    const fh_ints after =
        bounds(fh_floats_select(kind == FH_AT_ENTER, ahead, others->ahead),
               fh_floats_select(middle, behind, others->behind), others, ~on_chord);
    *on_arc = before;

    /* On a chord, its two ends must be the envelopes. */
    const fh_floats rival = fh_floats_max(others->ahead - at.lean, others->behind + at.lean);
    others->sure &= ~on_chord | (fh_floats_abs(rival) > others->tolerance);
    const fh_ints starts = (after & ~before) | ((kind == FH_AT_OPENS) & (rival < 0));
    const fh_ints ends = (before & ~after) | ((kind == FH_AT_CLOSES) & (rival < 0));
    return (starts & FH_ARC_STARTS) | (ends & FH_ARC_ENDS) |
           (middle & (others->ahead == NO_LEAN) & FH_NONE_AHEAD) |
           (middle & (others->behind == NO_LEAN) & FH_NONE_BEHIND);
}

FH_LANES_INLINE bool list_changes(fh_candidates *circle, const candidate_list *list)
{
    /* A neighbour q is in reach of the point U if q . U exceeds this. */
    float threshold[FH_FEW_CURVES];
    for (int i = 0; i < circle->count; i += FH_LANES) {
        const fh_floats x = fh_floats_load(circle->x + i), y = fh_floats_load(circle->y + i);
        fh_floats_store(threshold + i, 0.5F * (x * x + y * y));
    }
    fh_ints doubt = {0}, any_arc = {0};
    int end = 0;
    for (int i = 0; i < list->count; i += FH_LANES) {
        const fh_ints listed = fh_ints_from(i) < list->count;
        const candidate_lanes at = {fh_floats_load(list->x + i), fh_floats_load(list->y + i),
                                    fh_floats_load(list->error + i), fh_floats_load(list->lean + i),
                                    fh_ints_load(list->name + i)};
        const fh_ints on_chord = at.name >> FH_CANDIDATE_KIND >= FH_AT_OPENS;
        envelope_lanes others = envelopes_at(circle, threshold, at, on_chord);
        fh_ints on_arc;
        const fh_ints what = judge_candidates(at, &others, on_chord, &on_arc);
        doubt |= listed & ~others.sure;
        any_arc |= listed & on_arc;
        end += fh_ints_pack(circle->changes + end, at.name | what << FH_CANDIDATE_WHAT,
                            fh_mask_bits(listed & (what != 0)));
        if (end > FH_MOST_CHANGES)
            return false;
    }
    circle->change_count = end;
    return fh_mask_bits(doubt) == 0 && (end > 0 || fh_mask_bits(any_arc) == 0);
}

FH_LANES_TARGET bool FH_LANES_NAME(fh_candidates_evaluate)(fh_candidates *circle)
{
    candidate_list list;
    pair_list pairs;
    list.count = 0;
    if (!list_intervals(&list, circle) || !list_pairs(&pairs, circle) ||
        !list_chords(&list, &pairs, circle->live))
        return false;
    circle->evaluated = list.count;
    return list_changes(circle, &list);
}

#endif

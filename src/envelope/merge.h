/* Lower envelopes by divide and conquer, over a circle that has been cut open. This file knows no
 * geometry: parameters and curves are numbers that only the family understands. It is all inline so
 * that a family given as a constant pays for no indirect calls. Section 4.3 of the paper takes such
 * envelopes on each circle (Theorem 4.10).
 *
 * A *diagram* lists the *breaks* of an envelope, and a *label* names the lowest curve. Where two
 * curves are defined, only the family can say which is lower:
 *
 *     first    |------ a ------|       |-- c --|
 *     second         |-------------- b --------------|
 *     merged   |--- a ---|----- b -----|-- c --|- b -|
 *                        ^ b passes below a
 */
#ifndef FH_ENVELOPE_MERGE_H
#define FH_ENVELOPE_MERGE_H

#include "base/inline.h"
#include "base/memory.h"

/* What is lowest at a parameter, and from there to the next break. FH_NONE is no curve. */
typedef struct fh_break {
    uint32_t parameter, at, after;
} fh_break;

typedef struct fh_family {
    int (*order)(void *family, uint32_t p, uint32_t q);

    /* The lower of two labels just after `from`. If that may change before *until, or the curves
     * touch there, moves *until back to the first such parameter. */
    uint32_t (*lower_after)(void *family, uint32_t a, uint32_t b, uint32_t from, uint32_t *until);

    /* The lower at one parameter. NULL if only the open spans matter: `at` is then FH_NONE. */
    uint32_t (*lower_at)(void *family, uint32_t a, uint32_t b, uint32_t parameter);
} fh_family;

/* Several diagrams end to end, each with increasing parameters and nothing after its last break. */
typedef struct fh_diagrams {
    FH_ARRAY(fh_break) breaks, spare;
    FH_ARRAY(size_t) ends;
} fh_diagrams;

static inline void fh_diagrams_reset(fh_diagrams *diagrams)
{
    diagrams->breaks.count = diagrams->ends.count = 0;
}

static inline void fh_diagrams_clear(fh_diagrams *diagrams)
{
    fh_free(diagrams->breaks.items);
    fh_free(diagrams->spare.items);
    fh_free(diagrams->ends.items);
}

static inline bool fh_diagrams_add(fh_diagrams *diagrams, const fh_break *breaks, size_t count)
{
    if (!FH_RESERVE(diagrams->breaks, count))
        return false;
    for (size_t i = 0; i < count; i++)
        diagrams->breaks.items[diagrams->breaks.count++] = breaks[i];
    return FH_PUSH(diagrams->ends, diagrams->breaks.count);
}

/* A position in one diagram, and the label that holds up to there. */
typedef struct fh_diagram_cursor {
    const fh_break *next, *end;
    uint32_t label;
} fh_diagram_cursor;

/* Passes the cursor's break if it is `due`, and returns the label at the parameter reached. Which
 * cursor is due cannot be foreseen, so this does not branch. */
static inline uint32_t fh_diagram_cursor_pass(fh_diagram_cursor *cursor, bool due)
{
    const uint32_t mask = -(uint32_t)due;
    const uint32_t at = (cursor->next->at & mask) | (cursor->label & ~mask);
    cursor->label = (cursor->next->after & mask) | (cursor->label & ~mask);
    cursor->next += due;
    return at;
}

/* The parameter of the break that comes first, given the order of a's and b's. */
static inline uint32_t fh_diagram_cursors_parameter(const fh_diagram_cursor *a,
                                                    const fh_diagram_cursor *b, int first)
{
    const uint32_t mask = -(uint32_t)(first <= 0);
    return (a->next->parameter & mask) | (b->next->parameter & ~mask);
}

/* FH_NONE is all ones, so `a & b` is the label that is present, if at most one is. */
FH_INLINE uint32_t fh_lowest_at(const fh_family *kind, void *family, uint32_t a, uint32_t b,
                                uint32_t parameter)
{
    if (!kind->lower_at)
        return FH_NONE;
    return a == FH_NONE || b == FH_NONE ? a & b : kind->lower_at(family, a, b, parameter);
}

/* Writes a break, and keeps it unless nothing changes there. */
FH_INLINE fh_break *fh_emit(const fh_family *kind, fh_break *out, uint32_t *label, fh_break next)
{
    const bool changes = next.after != *label || (kind->lower_at && next.at != *label);
    *label = next.after;
    *out = next;
    return out + changes;
}

/* Makes room for the cursors' breaks, and for one that is under way. */
static inline fh_break *fh_diagrams_room(fh_diagrams *diagrams, size_t written,
                                         const fh_diagram_cursor *a, const fh_diagram_cursor *b)
{
    diagrams->spare.count = written;
    const size_t more = (size_t)(a->end - a->next) + (size_t)(b->end - b->next) + 1;
    return FH_RESERVE(diagrams->spare, more) ? diagrams->spare.items + written : NULL;
}

FH_INLINE bool fh_diagrams_merge(const fh_family *kind, void *family, fh_diagrams *diagrams,
                                 fh_diagram_cursor a, fh_diagram_cursor b)
{
    fh_break *out = fh_diagrams_room(diagrams, diagrams->spare.count, &a, &b);
    uint32_t label = FH_NONE;
    bool both = a.next != a.end && b.next != b.end;
    int first = both ? kind->order(family, a.next->parameter, b.next->parameter) : 0;
    while (both && out) {
        fh_break here = {fh_diagram_cursors_parameter(&a, &b, first), FH_NONE, FH_NONE};
        const uint32_t at_a = fh_diagram_cursor_pass(&a, first <= 0);
        const uint32_t at_b = fh_diagram_cursor_pass(&b, first >= 0);
        here.at = fh_lowest_at(kind, family, at_a, at_b, here.parameter);
        here.after = a.label & b.label;
        both = a.next != a.end && b.next != b.end;
        if (both)
            first = kind->order(family, a.next->parameter, b.next->parameter);
        while ((a.label != FH_NONE) & (b.label != FH_NONE)) {
            const uint32_t end = fh_diagram_cursors_parameter(&a, &b, first);
            uint32_t until = end;
            here.after = kind->lower_after(family, a.label, b.label, here.parameter, &until);
            if (until == end)
                break;
            out = fh_emit(kind, out, &label, here);
            out = fh_diagrams_room(diagrams, (size_t)(out - diagrams->spare.items), &a, &b);
            if (!out)
                return false;
            here.parameter = until;
            here.at = fh_lowest_at(kind, family, a.label, b.label, until);
        }
        out = fh_emit(kind, out, &label, here);
    }
    if (!out)
        return false;
    for (fh_diagram_cursor rest = a.next != a.end ? a : b; rest.next != rest.end; rest.next++)
        out = fh_emit(kind, out, &label, *rest.next);
    diagrams->spare.count = (size_t)(out - diagrams->spare.items);
    return true;
}

/* Replaces the diagrams by their lower envelope, in `breaks`. False when memory runs out. */
FH_INLINE bool fh_diagrams_lower(const fh_family *kind, void *family, fh_diagrams *diagrams)
{
    while (diagrams->ends.count > 1) {
        const fh_break *breaks = diagrams->breaks.items;
        size_t *ends = diagrams->ends.items;
        size_t merged = 0;
        size_t start = 0;
        diagrams->spare.count = 0;
        for (size_t i = 0; i < diagrams->ends.count; i += 2) {
            const size_t middle = ends[i];
            const size_t end = i + 1 < diagrams->ends.count ? ends[i + 1] : middle;
            const fh_diagram_cursor a = {breaks + start, breaks + middle, FH_NONE};
            const fh_diagram_cursor b = {breaks + middle, breaks + end, FH_NONE};
            if (!fh_diagrams_merge(kind, family, diagrams, a, b))
                return false;
            ends[merged++] = diagrams->spare.count;
            start = end;
        }
        diagrams->ends.count = merged;
        const __typeof__(diagrams->breaks) done = diagrams->spare;
        diagrams->spare = diagrams->breaks;
        diagrams->breaks = done;
    }
    return true;
}

#endif

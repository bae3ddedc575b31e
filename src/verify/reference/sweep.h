/* Divides the parameters of one carrier into ranges over which a verdict is proved.
 *
 * A *rule* looks at signs of equations at one rational *sample*, gives a verdict, and *holds* the
 * equations that this verdict rests on. It then stands up to their nearest roots on either side,
 * and what lies beyond gets samples of its own. Memory comes from FLINT's allocator. */
#ifndef FH_VERIFY_REFERENCE_SWEEP_H
#define FH_VERIFY_REFERENCE_SWEEP_H

#include "predicates/algebraic/algebraic.h"
#include "verify/reference/motion.h"

typedef struct ref_equation ref_equation;

/* A root of an equation, or without one a rational number. Unless `exact` is set, `near` isolates
 * the root or is that number. */
typedef struct ref_parameter {
    ref_near near;
    ref_equation *equation;
    fh_algebraic *exact;
    bool is_filtered;           /* `near` was enough, and a root is simple */
    struct ref_parameter *same; /* one that is known to be equal, or NULL */
} ref_parameter;

typedef struct ref_block ref_block;
typedef struct ref_exact_value ref_exact_value;

typedef struct ref_sweep {
    const ref_terrain *terrain;
    ref_motion near, exact;
    bool exact_is_started;

    ref_parameter *sample, *low, *high; /* the verdict so far stands between the last two */
    bool at_root; /* the sample is of no use, since an equation vanishes there by chance */

    /* Roots are sought in a window. Both it and the sample have serial numbers. */
    ref_near window[2];
    uint64_t window_number, sample_number;

    ref_equation **table;
    size_t table_size, equation_count;
    ref_equation *latest;
    ref_block *blocks, *block;
    size_t block_used;
    ref_exact_value *values;
} ref_sweep;

void fh_ref_sweep_init(ref_sweep *sweep, const ref_terrain *terrain);
void fh_ref_sweep_clear(ref_sweep *sweep);

/* Forgets all parameters and equations. */
void fh_ref_sweep_start(ref_sweep *sweep, const ref_contact *contact);

ref_motion *fh_ref_sweep_exact(ref_sweep *sweep);

ref_parameter *fh_ref_sweep_fixed(ref_sweep *sweep, double value);

/* A double strictly between two parameters and near their middle; NULL if they are too close. */
ref_parameter *fh_ref_sweep_middle(ref_sweep *sweep, const ref_parameter *a,
                                   const ref_parameter *b);

fh_algebraic *fh_ref_parameter_exact(ref_sweep *sweep, ref_parameter *parameter);
ref_name fh_ref_parameter_name(const ref_parameter *parameter);

/* For rules. The sign at the sample is 0 only for an equation that is zero throughout. */
int fh_ref_sweep_sign(ref_sweep *sweep, ref_name name);
void fh_ref_sweep_hold(ref_sweep *sweep, ref_name name);

/* For a verdict that either equation is enough for. */
void fh_ref_sweep_hold_either(ref_sweep *sweep, ref_name first, ref_name second);

/* The root of an equation that equals an end of the range being reported, or NULL. */
const ref_parameter *fh_ref_sweep_root_at(ref_sweep *sweep, ref_name name, ref_parameter *end);

typedef struct ref_verdict {
    enum {
        REF_NOTHING,
        REF_HOLDS,    /* the range is boundary; or, for a rule of contacts, they exist */
        REF_ONE_SIDED /* no boundary, but an end of the range may be an isolated point */
    } kind;
    int8_t side, heading[2]; /* as in a piece */
} ref_verdict;

typedef ref_verdict (*ref_rule)(void *data);
typedef void (*ref_report)(void *data, ref_parameter *from, ref_parameter *to, ref_verdict verdict);

/* Reports open ranges in order, which with their ends cover from < to. It does not nest. */
void fh_ref_sweep_cover(ref_sweep *sweep, ref_parameter *from, ref_parameter *to, ref_rule rule,
                        ref_report report, void *data);

#endif

/* Each polynomial, written once for every arithmetic. `ring` is the prefix of the operations
 * ring_add, ring_sub and ring_mul, which take the result first, as GMP's do. `v` holds the
 * components of vectors, and the value is left in t[0], of FH_FORMULA_TERMS temporaries. */
#ifndef FH_PREDICATES_SIGNS_FORMULAS_H
#define FH_PREDICATES_SIGNS_FORMULAS_H

/* Doubles and machine integers. */
#define plain_add(result, a, b) ((result) = (a) + (b))
#define plain_sub(result, a, b) ((result) = (a) - (b))
#define plain_mul(result, a, b) ((result) = (a) * (b))

#define FH_FORMULA_TERMS 5
#define FH_FORMULA_INPUTS 6

#define FH_CROSS_OF(ring, t, a, b)                                                                 \
    (ring##_mul((t)[0], (a)[0], (b)[1]), ring##_mul((t)[1], (a)[1], (b)[0]),                       \
     ring##_sub((t)[0], (t)[0], (t)[1]))

#define FH_DOT_OF(ring, t, a, b)                                                                   \
    (ring##_mul((t)[0], (a)[0], (b)[0]), ring##_mul((t)[1], (a)[1], (b)[1]),                       \
     ring##_add((t)[0], (t)[0], (t)[1]))

/* |a|^2 (b x c) */
#define FH_LIFTED(ring, t, a, b, c)                                                                \
    (FH_DOT_OF(ring, t, a, a), FH_CROSS_OF(ring, (t) + 1, b, c), ring##_mul((t)[0], (t)[0], (t)[1]))

/* Of two vectors. */
#define FH_CROSS(ring, t, v) FH_CROSS_OF(ring, t, v, (v) + 2)
#define FH_DOT(ring, t, v) FH_DOT_OF(ring, t, v, (v) + 2)

/* The squared length of the first vector less that of the second. */
#define FH_LONGER(ring, t, v)                                                                      \
    (FH_DOT_OF(ring, t, v, v), FH_DOT_OF(ring, (t) + 1, (v) + 2, (v) + 2),                         \
     ring##_sub((t)[0], (t)[0], (t)[1]))

/* Of the vectors from a point to three others: positive if it is inside their circle and they run
 * counter-clockwise. */
#define FH_INCIRCLE(ring, t, v)                                                                    \
    (FH_LIFTED(ring, t, v, (v) + 2, (v) + 4), FH_LIFTED(ring, (t) + 1, (v) + 2, (v) + 4, v),       \
     FH_LIFTED(ring, (t) + 2, (v) + 4, v, (v) + 2), ring##_add((t)[0], (t)[0], (t)[1]),            \
     ring##_add((t)[0], (t)[0], (t)[2]))

typedef enum {
    FH_FORMULA_CROSS,
    FH_FORMULA_DOT,
    FH_FORMULA_LONGER,
    FH_FORMULA_INCIRCLE
} fh_formula;

static inline int fh_formula_inputs(fh_formula formula)
{
    return formula == FH_FORMULA_INCIRCLE ? 6 : 4;
}

#define FH_EVALUATE(formula, ring, t, v)                                                           \
    ((formula) == FH_FORMULA_CROSS    ? (void)FH_CROSS(ring, t, v)                                 \
     : (formula) == FH_FORMULA_DOT    ? (void)FH_DOT(ring, t, v)                                   \
     : (formula) == FH_FORMULA_LONGER ? (void)FH_LONGER(ring, t, v)                                \
                                      : (void)FH_INCIRCLE(ring, t, v))

#endif

/* The exact roots of predicates, for when doubles cannot isolate them. Aligned terrain, where ties
 * are the rule, repeats a few configurations over and over, so solutions are remembered by the
 * sites' places on the grid relative to each other. Remembering never changes a result. */
#ifndef FH_FREESPACE_WALLS_EXACT_ROOTS_H
#define FH_FREESPACE_WALLS_EXACT_ROOTS_H

#include "base/hash.h"
#include "freespace/result/event.h"

enum { FH_KEY_WORDS = 15, FH_SOLUTIONS = 4096, FH_KNOWN_ORDERS = 4096 };

/* All roots up to FH_POLY_FILTER_LIMIT in size. signs[i] holds just before root i, unless that is
 * the limit itself, and signs[count] likewise after the last. */
typedef struct fh_solution {
    int64_t key[FH_KEY_WORDS];
    uint64_t
        number; /* of its first root: no two roots of a solver share one, and none is below 4 */
    size_t count;
    fh_algebraic *roots;
    double near[FH_MOST_DEGREE]; /* within FH_SOLUTION_ERROR */
    int8_t signs[FH_MOST_DEGREE + 1];
} fh_solution;

#define FH_SOLUTION_ERROR 0x1p-50

/* The sign of the difference of two roots, by their numbers. */
typedef struct fh_known_order {
    uint64_t first, second;
    int order;
} fh_known_order;

/* One a thread. */
typedef struct fh_solver {
    fh_expr_arena arena;
    fh_solution *remembered[FH_SOLUTIONS];
    uint64_t solved;
    fh_known_order orders[FH_KNOWN_ORDERS];
} fh_solver;

/* The solver is all zeros before. */
void fh_solver_init(fh_solver *solver, const fh_canonical_terrain *canonical);
void fh_solver_clear(fh_solver *solver);

/* Valid until the next call; NULL when memory runs out. */
const fh_solution *fh_solve(fh_solver *solver, const fh_wall_carrier *carrier,
                            const fh_wall_predicate *predicate);

static inline fh_known_order *fh_known_order_slot(fh_solver *solver, uint64_t first,
                                                  uint64_t second)
{
    return &solver->orders[(fh_hash_mix(fh_hash_add(first, second)) >> 40) % FH_KNOWN_ORDERS];
}

#endif

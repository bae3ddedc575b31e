/* Solves a predicate along a carrier exactly, and keeps the solutions in a direct-mapped cache. */
#include "freespace/walls/exact_roots.h"

#include "predicates/carriers/poly_filter.h"

#include <string.h>

void fh_solver_init(fh_solver *solver, const fh_canonical_terrain *canonical)
{
    fh_expr_arena_init(&solver->arena, &canonical->sites, canonical->reach);
}

void fh_solver_clear(fh_solver *solver)
{
    for (size_t i = 0; i < FH_SOLUTIONS; i++) {
        if (solver->remembered[i])
            fh_algebraic_roots_free(solver->remembered[i]->roots, solver->remembered[i]->count);
        fh_free(solver->remembered[i]);
    }
    fh_expr_arena_clear(&solver->arena);
}

/* The formulas see only differences of sites. Without a grid, a site's number stands for it. */
static size_t make_key(int64_t key[FH_KEY_WORDS], const fh_sites *sites,
                       const fh_wall_carrier *carrier, const fh_wall_predicate *predicate)
{
    const size_t anchor = carrier->site[0];
    const int64_t *grid = sites->grid;
    key[0] = ((int64_t)predicate->kind * 8 + carrier->kind) * 2 + (carrier->chart > 0);
    uint64_t hash = (uint64_t)key[0];
#pragma GCC unroll 7
    for (size_t i = 1; i < 8; i++) {
        const size_t site = i < 4 ? carrier->site[i] : predicate->site[i - 4];
        const int64_t x = grid ? grid[2 * site] - grid[2 * anchor] : (int64_t)site;
        const int64_t y = grid ? grid[2 * site + 1] - grid[2 * anchor + 1] : (int64_t)anchor;
        key[2 * i - 1] = x;
        key[2 * i] = y;
        hash = fh_hash_add(hash, (uint64_t)x * 1000003 + (uint64_t)y);
    }
    return (size_t)(fh_hash_mix(hash) >> 40) % FH_SOLUTIONS;
}

static void work_out(fh_solution *solution, fh_expr_arena *arena, const fh_wall_carrier *carrier,
                     const fh_wall_predicate *predicate)
{
    fh_motion motion;
    const fh_poly_expr *polynomial = fh_wall_predicate_exact(arena, &motion, carrier, predicate);
    const size_t count = fh_expr_roots(arena, &solution->roots, polynomial, -FH_POLY_FILTER_LIMIT,
                                       FH_POLY_FILTER_LIMIT);
    fh_algebraic *roots = solution->roots;
    solution->count = count;
    for (size_t i = 0; i < count; i++) {
        /* The end is then within 2^-56 of the root, and within 2^-52 of its double. */
        fh_algebraic_refine(&roots[i], 56);
        solution->near[i] = fmpq_get_d(roots[i].low);
    }
    fmpq_t sample;
    fmpq_init(sample);
    for (size_t i = 0; i <= count; i++) {
        if (i == 0 || i == count)
            fh_fmpq_set_double(sample, i ? FH_POLY_FILTER_LIMIT : -FH_POLY_FILTER_LIMIT);
        else if (solution->near[i] - solution->near[i - 1] > 4 * FH_SOLUTION_ERROR)
            fh_fmpq_set_double(sample, 0.5 * (solution->near[i - 1] + solution->near[i]));
        else
            fh_algebraic_between(sample, &roots[i - 1], &roots[i]);
        solution->signs[i] = (int8_t)fh_expr_sign_at(arena, polynomial, sample);
    }
    fmpq_clear(sample);
}

const fh_solution *fh_solve(fh_solver *solver, const fh_wall_carrier *carrier,
                            const fh_wall_predicate *predicate)
{
    int64_t key[FH_KEY_WORDS];
    fh_solution **slot =
        &solver->remembered[make_key(key, solver->arena.sites, carrier, predicate)];
    if (*slot && memcmp((*slot)->key, key, sizeof key) == 0)
        return *slot;
    if (*slot)
        fh_algebraic_roots_free((*slot)->roots, (*slot)->count);
    else
        *slot = fh_allocate(1, sizeof **slot);
    if (*slot) {
        memcpy((*slot)->key, key, sizeof key);
        (*slot)->number = ++solver->solved * FH_MOST_DEGREE;
        work_out(*slot, &solver->arena, carrier, predicate);
    }
    return *slot;
}

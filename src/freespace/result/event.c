/* From the name of an event on a carrier of walls to its exact parameter and point. Naming a vertex
 * by a root, where the paper labels it by two curves, is ours. */
#include "freespace/result/event.h"

#include "predicates/algebraic/point_simplify.h"

const fh_poly_expr *fh_wall_predicate_exact(fh_expr_arena *arena, fh_motion *motion,
                                            const fh_wall_carrier *carrier,
                                            const fh_wall_predicate *predicate)
{
    uint32_t sites[8];
    for (int i = 0; i < 4; i++) {
        sites[i] = carrier->site[i];
        sites[4 + i] = predicate->site[i];
    }
    const bool has_polynomial = predicate->kind != FH_WALL_NOTHING;
    fh_expr_arena_fit(arena, sites, has_polynomial ? 8 : 4);
    fh_motion_start(motion, arena, carrier);
    fh_motion_add_parts(motion, arena, fh_motion_parts_for(carrier, predicate->kind));
    return has_polynomial ? fh_wall_predicate_polynomial(arena, motion, predicate) : NULL;
}

/* The range of a vertex that doubles isolated has a simple root, and none at its ends. */
static bool take_quadratic(fh_algebraic *parameter, const fh_poly_expr *polynomial,
                           const fh_root_name *name)
{
    const bool rooted = polynomial->radical->length > 0;
    if (fh_name_spans_all(name) || (rooted && polynomial->rational->length > 0))
        return false;
    fh_fmpq_set_double(parameter->low, name->low);
    fh_fmpq_set_double(parameter->high, name->high);
    return fh_algebraic_set_quadratic(parameter,
                                      rooted ? polynomial->radical : polynomial->rational,
                                      parameter->low, parameter->high);
}

/* With `to_simplify`, the event is a vertex, and a quadratic root may have any interval, since it
 * will be substituted. That is not so on an offset, whose points have a root already. */
static bool find_parameter(fh_algebraic *parameter, fh_expr_arena *arena, fh_motion *motion,
                           const fh_event *event, bool to_simplify)
{
    const fh_root_name *name = &event->root;
    if (name->predicate.kind == FH_WALL_NOTHING) {
        fmpq_t value;
        fmpq_init(value);
        fh_fmpq_set_double(value, name->low);
        fh_algebraic_set_fmpq(parameter, value);
        fmpq_clear(value);
        return true;
    }
    const fh_poly_expr *polynomial =
        fh_wall_predicate_exact(arena, motion, &event->carrier, &name->predicate);
    if (to_simplify && event->carrier.kind != FH_WALL_CARRIER_OFFSET &&
        take_quadratic(parameter, polynomial, name))
        return true;
    fh_algebraic *roots = NULL;
    const size_t count = fh_expr_roots(arena, &roots, polynomial, name->low, name->high);
    if (name->ordinal < count)
        fh_algebraic_set(parameter, &roots[name->ordinal]);
    fh_algebraic_roots_free(roots, count);
    return name->ordinal < count;
}

bool fh_event_parameter(fh_algebraic *parameter, fh_expr_arena *arena, fh_motion *motion,
                        const fh_event *event)
{
    return find_parameter(parameter, arena, motion, event, false);
}

/* Sets the point to (x, y) / w in the arena's integers. On a straight carrier of irrational length
 * the weight is that length, and only the part that is constant in t keeps a root. */
static void set_place(fh_point *point, const fh_expr_arena *arena, const fh_motion *motion)
{
    const bool rooted = motion->weight->radical->length != 0;
    const fh_poly_expr *x = motion->place.x;
    const fh_poly_expr *y = motion->place.y;
    fmpz_poly_set(point->x, rooted ? x->radical : x->rational);
    fmpz_poly_set(point->y, rooted ? y->radical : y->rational);
    fmpz_poly_set(point->w, rooted ? motion->weight->radical : motion->weight->rational);
    fmpq_zero(point->radicand);
    fmpq_zero(point->shift_x);
    fmpq_zero(point->shift_y);
    if (!rooted || motion->carrier.kind != FH_WALL_CARRIER_OFFSET)
        return;
    fmpz_t above, below;
    fmpz_init(above);
    fmpz_init_set_ui(below, 1);
    fmpq_set_fmpz_frac(point->radicand, arena->radicand, below);
    fmpz_mul(below, arena->radicand, fmpq_numref(arena->scale));
    for (int axis = 0; axis < 2; axis++) {
        fmpz_poly_get_coeff_fmpz(above, (axis ? y : x)->rational, 0);
        fmpz_mul(above, above, fmpq_denref(arena->scale));
        fmpq_set_fmpz_frac(axis ? point->shift_y : point->shift_x, above, below);
    }
    fmpz_clear(above);
    fmpz_clear(below);
}

/* From the arena's integers about the anchor to the terrain's coordinates, less those of the site
 * `base` unless that is FH_NONE. */
static void move_to_terrain(fh_point *point, const fh_expr_arena *arena, size_t anchor, size_t base)
{
    mpq_t coordinate, shift;
    fmpq_t origin[2];
    fmpz_t common, factor;
    mpq_inits(coordinate, shift, NULL);
    fmpz_init_set(common, fmpq_numref(arena->scale));
    fmpz_init(factor);
    for (size_t axis = 0; axis < 2; axis++) {
        fmpq_init(origin[axis]);
        fh_number_get_mpq(coordinate, &arena->sites->exact[2 * anchor + axis]);
        if (base != FH_NONE) {
            fh_number_get_mpq(shift, &arena->sites->exact[2 * base + axis]);
            mpq_sub(coordinate, coordinate, shift);
        }
        fmpq_set_mpq(origin[axis], coordinate);
        fmpz_lcm(common, common, fmpq_denref(origin[axis]));
    }
    fmpz_divexact(factor, common, fmpq_numref(arena->scale));
    fmpz_mul(factor, factor, fmpq_denref(arena->scale));
    for (size_t axis = 0; axis < 2; axis++) {
        fmpz_poly_struct *polynomial = axis ? point->y : point->x;
        fmpq_mul_fmpz(origin[axis], origin[axis], common);
        fmpz_poly_scalar_mul_fmpz(polynomial, polynomial, factor);
        fmpz_poly_scalar_addmul_fmpz(polynomial, point->w, fmpq_numref(origin[axis]));
        fmpq_clear(origin[axis]);
    }
    fmpz_poly_scalar_mul_fmpz(point->w, point->w, common);
    fmpz_clear(common);
    fmpz_clear(factor);
    mpq_clears(coordinate, shift, NULL);
}

static void place_event(fh_point *point, fh_expr_arena *arena, const fh_event *event, uint32_t base,
                        bool to_simplify)
{
    fh_motion motion;
    (void)find_parameter(&point->t, arena, &motion, event, to_simplify);
    if (event->root.predicate.kind == FH_WALL_NOTHING)
        fh_wall_predicate_exact(arena, &motion, &event->carrier, &event->root.predicate);
    fh_motion_add_parts(&motion, arena, FH_MOTION_PLACE);
    set_place(point, arena, &motion);
    move_to_terrain(point, arena, motion.anchor, base);
}

void fh_event_point(fh_point *point, const fh_canonical_terrain *canonical, const fh_event *event)
{
    fh_expr_arena arena;
    fh_expr_arena_init(&arena, &canonical->sites, canonical->reach);
    place_event(point, &arena, event, FH_NONE, false);
    fh_expr_arena_clear(&arena);
}

void fh_event_simple_point(fh_point *point, fh_expr_arena *arena, const fh_event *event)
{
    place_event(point, arena, event, FH_NONE, true);
    fh_point_simplify(point);
}

/* From a site nearby, the numbers are short however far the origin is. */
int fh_events_compare(const fh_canonical_terrain *canonical, const fh_event *a, const fh_event *b)
{
    fh_expr_arena arena;
    fh_point first, second;
    fh_expr_arena_init(&arena, &canonical->sites, canonical->reach);
    fh_point_init(&first);
    fh_point_init(&second);
    place_event(&first, &arena, a, a->carrier.site[0], false);
    place_event(&second, &arena, b, a->carrier.site[0], false);
    const int order = fh_point_compare(&first, &second);
    fh_point_clear(&first);
    fh_point_clear(&second);
    fh_expr_arena_clear(&arena);
    return order;
}

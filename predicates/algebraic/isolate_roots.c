/* Isolating real roots: by formula up to degree 2, and above by bisection with Descartes' rule.
 * Newton's method skips the levels over which a cluster of roots stays in one cell, as in
 * Sagraloff, "When Newton meets Descartes" (2012). */
#include "predicates/algebraic/algebraic.h"

#include "predicates/algebraic/polynomial.h"

#include <flint/fmpz_vec.h>

/* The roots found so far from `low` to `high`, in order. There is room for all. */
typedef struct {
    const fmpq *low, *high;
    fh_algebraic *roots;
    size_t count;
} root_list;

static fh_algebraic *new_root(root_list *list)
{
    fh_algebraic_init(&list->roots[list->count]);
    return &list->roots[list->count];
}

/* Moves the root from new_root() to its place, or drops it if it is out of range. */
static void insert_root(root_list *list)
{
    fh_algebraic root = list->roots[list->count];
    if (fh_algebraic_compare_fmpq(&root, list->low) < 0 ||
        fh_algebraic_compare_fmpq(&root, list->high) > 0) {
        fh_algebraic_clear(&root);
        return;
    }
    size_t place = list->count++;
    for (; place > 0 && fh_algebraic_compare(&list->roots[place - 1], &root) > 0; place--)
        list->roots[place] = list->roots[place - 1];
    list->roots[place] = root;
}

static void add_fraction(root_list *list, const fmpq_t value)
{
    fh_algebraic_set_fmpq(new_root(list), value);
    insert_root(list);
}

/* (-b + offset / 2^bits) / 2a. */
static void quadratic_formula(fmpq_t value, const fmpz_poly_t quadratic, const fmpz_t offset,
                              ulong bits)
{
    fmpz_mul_2exp(fmpq_numref(value), quadratic->coeffs + 1, bits);
    fmpz_sub(fmpq_numref(value), offset, fmpq_numref(value));
    fmpz_mul_2exp(fmpq_denref(value), quadratic->coeffs + 2, bits + 1);
    fmpq_canonicalise(value);
}

/* Adds the root whose offset in the formula is `offset` if `exact`, and else just above it. */
static void add_quadratic_root(root_list *list, const fmpz_poly_t quadratic, fmpz_t offset,
                               ulong bits, bool exact)
{
    fh_algebraic *root = new_root(list);
    quadratic_formula(root->low, quadratic, offset, bits);
    if (exact) {
        fh_algebraic_set_fmpq(root, root->low);
    } else {
        fmpz_add_ui(offset, offset, 1);
        quadratic_formula(root->high, quadratic, offset, bits);
        fmpz_poly_set(root->polynomial, quadratic);
    }
    insert_root(list);
}

/* The leading coefficient is positive. */
static void solve_quadratic(root_list *list, const fmpz_poly_t quadratic)
{
    /* Intervals of 2^-20 or less tell most numbers apart, and leave small ones in one word. */
    const ulong bits = 20 - FLINT_MIN(20, fmpz_bits(quadratic->coeffs + 2));
    fmpz_t discriminant;
    fmpz_t root;
    fmpz_t offset;
    fmpz_init(discriminant);
    fmpz_init(root);
    fmpz_init(offset);
    fh_polynomial_discriminant(discriminant, quadratic);
    if (fmpz_sgn(discriminant) >= 0) {
        fmpz_mul_2exp(discriminant, discriminant, 2 * bits);
        fmpz_sqrt(root, discriminant);
        fmpz_submul(discriminant, root, root);
        const bool exact = fmpz_is_zero(discriminant);
        fmpz_neg(offset, root);
        fmpz_sub_ui(offset, offset, !exact);
        add_quadratic_root(list, quadratic, offset, bits, exact);
        if (!fmpz_is_zero(root))
            add_quadratic_root(list, quadratic, root, bits, exact);
    }
    fmpz_clear(discriminant);
    fmpz_clear(root);
    fmpz_clear(offset);
}

/* Part number `index` of 2^depth equal parts of the range, with the polynomial carried from there
 * to the interval from 0 to 1. */
typedef struct {
    fmpz_poly_t carried;
    fmpz_t index;
    ulong depth;
    slong changes; /* bounds the roots inside, and has their parity */
    ulong leap;    /* how many levels to try to skip next; none below 2 */
} cell;

static void cell_init(cell *c, const fmpz_poly_t polynomial, const fmpz_t index, ulong depth)
{
    fmpz_poly_init(c->carried);
    fmpz_poly_set(c->carried, polynomial);
    fmpz_init_set(c->index, index);
    c->depth = depth;
    c->leap = 0;
}

static void cell_clear(cell *c)
{
    fmpz_poly_clear(c->carried);
    fmpz_clear(c->index);
}

/* The cell's lower (0) or upper (1) end. */
static void cell_end(fmpq_t value, const cell *c, const root_list *list, ulong end)
{
    fmpz_t index;
    fmpz_init(index);
    fmpz_add_ui(index, c->index, end);
    fmpq_sub(value, list->high, list->low);
    fmpq_mul_fmpz(value, value, index);
    fmpq_div_2exp(value, value, c->depth);
    fmpq_add(value, value, list->low);
    fmpz_clear(index);
}

/* p(t) becomes p(t + 1). */
static void shift_by_one(fmpz_poly_t p)
{
    for (slong i = p->length - 2; i >= 0; i--)
        for (slong j = i; j < p->length - 1; j++)
            fmpz_add(p->coeffs + j, p->coeffs + j, p->coeffs + j + 1);
}

static void carry_to_unit(cell *c, const root_list *list)
{
    const fmpz one = 1;
    fmpq_t width;
    fmpq_init(width);
    fmpq_sub(width, list->high, list->low);
    fmpq_mul_fmpz(width, width, fmpq_denref(list->low));
    fh_polynomial_scale_variable(c->carried, &one, fmpq_denref(list->low));
    fmpz_poly_taylor_shift_horner(c->carried, c->carried, fmpq_numref(list->low));
    fh_polynomial_scale_variable(c->carried, fmpq_numref(width), fmpq_denref(width));
    fmpq_clear(width);
}

static void count_changes(cell *c, fmpz_poly_t scratch)
{
    fmpz_poly_reverse(scratch, c->carried, c->carried->length);
    shift_by_one(scratch);
    c->changes = 0;
    int last = 0;
    for (slong i = 0; i < scratch->length; i++) {
        const int sign = fmpz_sgn(scratch->coeffs + i);
        c->changes += sign * last < 0;
        last = sign ? sign : last;
    }
}

/* Leaves the upper half in `upper`, and initialises `lower`. */
static void bisect(cell *lower, cell *upper, fmpz_poly_t scratch)
{
    fmpz_poly_struct *p = upper->carried;
    for (slong i = 0; i < p->length; i++)
        fmpz_mul_2exp(p->coeffs + i, p->coeffs + i, (ulong)(p->length - 1 - i));
    fmpz_mul_2exp(upper->index, upper->index, 1);
    cell_init(lower, p, upper->index, ++upper->depth);
    shift_by_one(p);
    fmpz_add_ui(upper->index, upper->index, 1);
    const slong changes = upper->changes;
    count_changes(lower, scratch);
    if (lower->changes == changes)
        upper->changes = 0;
    else
        count_changes(upper, scratch);
    const ulong leap = upper->leap + 1;
    lower->leap = lower->changes == changes ? leap : 0;
    upper->leap = upper->changes == changes ? leap : 0;
}

/* Which of 2^leap equal parts of the cell may hold all its roots. A cluster of k roots is near a
 * simple root of derivative k - 1, to which this takes Newton's step from the cell's middle. */
static bool guess_part(fmpz_t part, const cell *c, fmpz_poly_t scratch)
{
    const fmpz one = 1, two = 2;
    fmpz_t value, slope;
    fmpz_init(value);
    fmpz_init(slope);
    fmpz_poly_derivative(scratch, c->carried);
    for (slong i = 2; i < c->changes; i++)
        fmpz_poly_derivative(scratch, scratch);
    fh_polynomial_value(value, scratch, &one, &two);
    fmpz_poly_derivative(scratch, scratch);
    fh_polynomial_value(slope, scratch, &one, &two);
    bool inside = !fmpz_is_zero(slope);
    if (inside) {
        fmpz_sub(value, slope, value);
        fmpz_mul_2exp(value, value, c->leap - 1);
        fmpz_fdiv_q(part, value, slope);
        if (fmpz_sgn(part) < 0)
            fmpz_zero(part);
        if (fmpz_bits(part) > c->leap)
            fmpz_sub_ui(part, part, 1);
        inside = fmpz_bits(part) <= c->leap;
    }
    fmpz_clear(value);
    fmpz_clear(slope);
    return inside;
}

static void narrow_to_part(cell *c, const fmpz_t part, ulong levels)
{
    fmpz_poly_struct *p = c->carried;
    for (slong i = 0; i < p->length; i++)
        fmpz_mul_2exp(p->coeffs + i, p->coeffs + i, levels * (ulong)(p->length - 1 - i));
    fmpz_poly_taylor_shift_horner(p, p, part);
    fmpz_mul_2exp(c->index, c->index, levels);
    fmpz_add(c->index, c->index, part);
    c->depth += levels;
}

/* The changes of disjoint parts, and the roots between them, add up to no more than the changes of
 * the whole. So if one part has them all, bisection would come to that very part, and find nothing
 * on its way. */
static bool try_leap(cell *c, fmpz_poly_t scratch)
{
    fmpz_t part;
    fmpz_init(part);
    bool hit = guess_part(part, c, scratch);
    if (hit) {
        cell tried;
        cell_init(&tried, c->carried, c->index, c->depth);
        narrow_to_part(&tried, part, c->leap);
        count_changes(&tried, scratch);
        hit = tried.changes == c->changes;
        if (hit) {
            tried.leap = c->leap;
            const cell whole = *c;
            *c = tried;
            tried = whole;
        }
        cell_clear(&tried);
    }
    c->leap = hit ? 2 * c->leap : c->leap / 2;
    fmpz_clear(part);
    return hit;
}

/* Isolates the roots of a squarefree polynomial that is zero at neither end of the range. If a
 * midpoint falls on a root, gives that in `hit` and returns false at once. */
static bool isolate(root_list *list, const fmpz_poly_t polynomial, fmpq_t hit)
{
    /* Disjoint cells have no more changes together than the degree, and a cell that waits has one.
     * A stack, since close roots make the tree as deep as their coefficients are long. */
    cell *stack = flint_malloc((size_t)(polynomial->length + 1) * sizeof *stack);
    fmpz_poly_t scratch;
    fmpz_poly_init(scratch);
    cell_init(stack, polynomial, &(fmpz){0}, 0);
    carry_to_unit(stack, list);
    count_changes(stack, scratch);
    size_t depth = 1;
    while (depth > 0) {
        cell *top = &stack[depth - 1];
        if (top->changes == 1) {
            fh_algebraic *root = &list->roots[list->count++];
            fh_algebraic_init(root);
            fmpz_poly_set(root->polynomial, polynomial);
            cell_end(root->low, top, list, 0);
            cell_end(root->high, top, list, 1);
        }
        if (top->changes <= 1) {
            cell_clear(&stack[--depth]);
            continue;
        }
        if (top->leap >= 2) {
            (void)try_leap(top, scratch);
            continue;
        }
        bisect(&stack[depth++], top, scratch);
        if (fmpz_is_zero(top->carried->coeffs)) {
            cell_end(hit, top, list, 0);
            break;
        }
        if (top->changes == 0) {
            cell_clear(top);
            *top = stack[--depth];
        }
    }
    const bool done = depth == 0;
    while (depth > 0)
        cell_clear(&stack[--depth]);
    fmpz_poly_clear(scratch);
    flint_free(stack);
    return done;
}

static void truncate_roots(root_list *list)
{
    while (list->count > 0)
        fh_algebraic_clear(&list->roots[--list->count]);
}

/* Returns false, with a rational root in `hit` and none in the list, if one gets in the way. */
static bool solve_directly(root_list *list, const fmpz_poly_t polynomial, fmpq_t hit)
{
    const slong degree = fmpz_poly_degree(polynomial);
    if (degree == 1) {
        fh_polynomial_get_root(hit, polynomial);
        add_fraction(list, hit);
    } else if (degree == 2) {
        solve_quadratic(list, polynomial);
    }
    if (degree <= 2)
        return true;
    for (int end = 0; end < 2; end++) {
        fmpq_set(hit, end ? list->high : list->low);
        if (fh_polynomial_sign(polynomial, hit) == 0)
            return false;
    }
    if (fmpq_equal(list->low, list->high) || isolate(list, polynomial, hit))
        return true;
    truncate_roots(list);
    return false;
}

/* The polynomial is primitive, and squarefree above degree 2. Divides out the roots it stumbles
 * on, which lowers the degree of the others. */
static void solve(root_list *list, fmpz_poly_t polynomial)
{
    fmpq_t hit;
    fmpq_init(hit);
    if (!solve_directly(list, polynomial, hit)) {
        fmpz_poly_t linear;
        fmpz_poly_init(linear);
        fh_polynomial_set_root(linear, hit);
        fmpz_poly_div(polynomial, polynomial, linear);
        fmpz_poly_clear(linear);
        solve(list, polynomial);
        add_fraction(list, hit);
    }
    fmpq_clear(hit);
}

/* Divides by 1 + t^2, the denominator of a rational direction, if that leaves no remainder. */
static bool drop_circle_factor(fmpz_poly_t p, fmpz_poly_t scratch)
{
    fmpz_poly_set(scratch, p);
    for (slong i = p->length - 1; i >= 2; i--)
        fmpz_sub(scratch->coeffs + i - 2, scratch->coeffs + i - 2, scratch->coeffs + i);
    if (!_fmpz_vec_is_zero(scratch->coeffs, 2))
        return false;
    fmpz_poly_shift_right(p, scratch, 2);
    return true;
}

/* Keeps the real roots, and makes the polynomial fit for solve(). */
static void simplify(fmpz_poly_t p)
{
    fmpz_poly_t scratch;
    fmpz_poly_init(scratch);
    while (fmpz_poly_degree(p) > 2 && drop_circle_factor(p, scratch))
        continue;
    if (fmpz_poly_degree(p) > 2) {
        fmpz_poly_derivative(scratch, p);
        fh_polynomial_common_factor(scratch, scratch, p);
        if (fmpz_poly_degree(scratch) > 0)
            fmpz_poly_div(p, p, scratch);
    }
    fmpz_poly_primitive_part(p, p);
    fmpz_poly_clear(scratch);
}

size_t fh_algebraic_roots(fh_algebraic **roots, const fmpz_poly_t polynomial, const fmpq_t low,
                          const fmpq_t high)
{
    *roots = NULL;
    if (fmpz_poly_degree(polynomial) < 1 || fmpq_cmp(low, high) > 0)
        return 0;
    fmpz_poly_t simple;
    fmpz_poly_init(simple);
    fmpz_poly_set(simple, polynomial);
    simplify(simple);
    *roots = flint_malloc((size_t)simple->length * sizeof **roots);
    root_list list = {low, high, *roots, 0};
    solve(&list, simple);
    fmpz_poly_clear(simple);
    return list.count;
}

void fh_algebraic_roots_free(fh_algebraic *roots, size_t count)
{
    truncate_roots(&(root_list){.roots = roots, .count = count});
    flint_free(roots);
}

bool fh_algebraic_set_root(fh_algebraic *number, const fmpz_poly_t polynomial, const fmpq_t low,
                           const fmpq_t high)
{
    fh_algebraic *roots = NULL;
    const size_t count = fh_algebraic_roots(&roots, polynomial, low, high);
    if (count == 1)
        fh_algebraic_set(number, roots);
    fh_algebraic_roots_free(roots, count);
    return count == 1;
}

/* Isolating real roots: by formula up to degree 2, and above by bisection with Descartes' rule. */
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

/* An interval, with the polynomial carried from there to the interval from 0 to 1. */
typedef struct {
    fmpz_poly_t carried;
    fmpq_t low, high;
    slong changes; /* bounds the roots inside, and has their parity */
} cell;

static void cell_init(cell *c, const fmpz_poly_t polynomial, const fmpq_t low, const fmpq_t high)
{
    fmpz_poly_init(c->carried);
    fmpq_init(c->low);
    fmpq_init(c->high);
    fmpz_poly_set(c->carried, polynomial);
    fmpq_set(c->low, low);
    fmpq_set(c->high, high);
}

static void cell_clear(cell *c)
{
    fmpz_poly_clear(c->carried);
    fmpq_clear(c->low);
    fmpq_clear(c->high);
}

/* p(t) becomes p(t + 1). */
static void shift_by_one(fmpz_poly_t p)
{
    for (slong i = p->length - 2; i >= 0; i--)
        for (slong j = i; j < p->length - 1; j++)
            fmpz_add(p->coeffs + j, p->coeffs + j, p->coeffs + j + 1);
}

/* p(t) becomes p(t * factor), times a positive number. */
static void scale_variable(fmpz_poly_t p, const fmpz_t numerator, const fmpz_t denominator)
{
    fmpz_t above;
    fmpz_t below;
    fmpz_init_set(above, numerator);
    fmpz_init_set(below, denominator);
    for (slong i = 1; i < p->length; i++) {
        fmpz_mul(p->coeffs + i, p->coeffs + i, above);
        fmpz_mul(p->coeffs + p->length - 1 - i, p->coeffs + p->length - 1 - i, below);
        fmpz_mul(above, above, numerator);
        fmpz_mul(below, below, denominator);
    }
    fmpz_clear(above);
    fmpz_clear(below);
}

static void carry_to_unit(cell *c)
{
    const fmpz one = 1;
    fmpq_t width;
    fmpq_init(width);
    fmpq_sub(width, c->high, c->low);
    fmpq_mul_fmpz(width, width, fmpq_denref(c->low));
    scale_variable(c->carried, &one, fmpq_denref(c->low));
    fmpz_poly_taylor_shift(c->carried, c->carried, fmpq_numref(c->low));
    scale_variable(c->carried, fmpq_numref(width), fmpq_denref(width));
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
    cell_init(lower, p, upper->low, upper->high);
    shift_by_one(p);
    fmpq_add(lower->high, lower->low, lower->high);
    fmpq_div_2exp(lower->high, lower->high, 1);
    fmpq_set(upper->low, lower->high);
    count_changes(lower, scratch);
    count_changes(upper, scratch);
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
    cell_init(stack, polynomial, list->low, list->high);
    carry_to_unit(stack);
    count_changes(stack, scratch);
    size_t depth = 1;
    while (depth > 0) {
        cell *top = &stack[depth - 1];
        if (top->changes == 1) {
            fh_algebraic *root = &list->roots[list->count++];
            fh_algebraic_init(root);
            fmpz_poly_set(root->polynomial, polynomial);
            fmpq_swap(root->low, top->low);
            fmpq_swap(root->high, top->high);
        }
        if (top->changes <= 1) {
            cell_clear(&stack[--depth]);
            continue;
        }
        bisect(&stack[depth++], top, scratch);
        if (fmpz_is_zero(top->carried->coeffs)) {
            fmpq_set(hit, top->low);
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
        fmpz_poly_gcd(scratch, scratch, p);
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

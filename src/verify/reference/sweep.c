/* Equations and their roots are made on demand, in double-doubles first, and kept for the carrier.
 */
#include "verify/reference/sweep.h"

#include "base/hash.h"
#include "verify/support/roots.h"

#include <string.h>

enum { BLOCK_BYTES = 1 << 15, FIRST_TABLE_SIZE = 256 };

/* The window of roots that serve for the whole carrier. */
#define EVERYWHERE UINT64_MAX

struct ref_equation {
    ref_name name;
    size_t slot;
    ref_equation *previous;
    double origin;
    ref_term *exact;
    uint64_t window_number, sample_number;
    ref_parameter *roots;
    int root_count, sign;
    ref_near_poly near;
};

struct ref_block {
    ref_block *next;
    max_align_t data[BLOCK_BYTES / sizeof(max_align_t)];
};

/* What must be cleared. */
struct ref_exact_value {
    ref_exact_value *next;
    bool is_term;
    union {
        ref_term term;
        fh_algebraic number;
    };
};

static void *take(ref_sweep *self, size_t size)
{
    const size_t count = (size + sizeof(max_align_t) - 1) / sizeof(max_align_t);
    if (!self->block || self->block_used + count > BLOCK_BYTES / sizeof(max_align_t)) {
        ref_block **next = self->block ? &self->block->next : &self->blocks;
        if (!*next) {
            *next = flint_malloc(sizeof **next);
            (*next)->next = NULL;
        }
        self->block = *next;
        self->block_used = 0;
    }
    self->block_used += count;
    return &self->block->data[self->block_used - count];
}

static ref_exact_value *new_value(ref_sweep *self, bool is_term)
{
    ref_exact_value *value = take(self, sizeof *value);
    value->next = self->values;
    value->is_term = is_term;
    if (is_term)
        fh_ref_terms_init(&value->term, 1);
    else
        fh_algebraic_init(&value->number);
    self->values = value;
    return value;
}

static void forget(ref_sweep *self)
{
    for (; self->values; self->values = self->values->next)
        if (self->values->is_term)
            fh_ref_terms_clear(&self->values->term, 1);
        else
            fh_algebraic_clear(&self->values->number);
    for (; self->latest; self->latest = self->latest->previous)
        self->table[self->latest->slot] = NULL;
    self->equation_count = 0;
    self->block = NULL;
}

void fh_ref_sweep_init(ref_sweep *sweep, const ref_terrain *terrain)
{
    *sweep = (ref_sweep){.terrain = terrain, .table_size = FIRST_TABLE_SIZE};
    sweep->table = flint_calloc(sweep->table_size, sizeof(ref_equation *));
    fh_ref_motion_init(&sweep->near, terrain, false);
    fh_ref_motion_init(&sweep->exact, terrain, true);
}

void fh_ref_sweep_clear(ref_sweep *sweep)
{
    forget(sweep);
    while (sweep->blocks) {
        ref_block *block = sweep->blocks;
        sweep->blocks = block->next;
        flint_free(block);
    }
    flint_free(sweep->table);
    fh_ref_motion_clear(&sweep->near);
    fh_ref_motion_clear(&sweep->exact);
}

void fh_ref_sweep_start(ref_sweep *sweep, const ref_contact *contact)
{
    forget(sweep);
    fh_ref_motion_start(&sweep->near, contact, 0);
    sweep->exact_is_started = false;
}

ref_motion *fh_ref_sweep_exact(ref_sweep *sweep)
{
    if (!sweep->exact_is_started)
        fh_ref_motion_start(&sweep->exact, &sweep->near.contact, 0);
    sweep->exact_is_started = true;
    return &sweep->exact;
}

static size_t find_slot(const ref_sweep *self, const ref_name *name)
{
    const uint32_t *site = name->site;
    const uint64_t word = name->kind + 16 * (site[0] + 1021 * (site[1] + (uint64_t)1021 * site[2]));
    for (size_t slot = (size_t)(fh_hash_add(word, 0) >> 40);; slot++) {
        slot &= self->table_size - 1;
        const ref_equation *other = self->table[slot];
        if (!other || (other->name.kind == name->kind && other->name.factor == name->factor &&
                       other->name.site[0] == site[0] && other->name.site[1] == site[1] &&
                       other->name.site[2] == site[2] && other->name.site[3] == site[3]))
            return slot;
    }
}

static void grow_table(ref_sweep *self)
{
    flint_free(self->table);
    self->table_size *= 4;
    self->table = flint_calloc(self->table_size, sizeof(ref_equation *));
    for (ref_equation *equation = self->latest; equation; equation = equation->previous) {
        equation->slot = find_slot(self, &equation->name);
        self->table[equation->slot] = equation;
    }
}

static ref_equation *find_equation(ref_sweep *self, const ref_name *name)
{
    const size_t slot = find_slot(self, name);
    if (self->table[slot])
        return self->table[slot];
    const ref_near_poly *near = &fh_ref_motion_equation(&self->near, name)->near;
    ref_equation *equation = self->table[slot] = take(self, sizeof *equation);
    equation->name = *name;
    equation->slot = slot;
    equation->previous = self->latest;
    equation->origin = self->near.origin;
    equation->exact = NULL;
    equation->window_number = equation->sample_number = 0;
    equation->near.length = near->length;
    memcpy(equation->near.at, near->at, (size_t)near->length * sizeof *near->at);
    self->latest = equation;
    if (2 * ++self->equation_count > self->table_size)
        grow_table(self);
    return equation;
}

static const ref_term *exact_term(ref_sweep *self, ref_equation *equation)
{
    if (!equation->exact) {
        const ref_poly *poly = fh_ref_motion_equation(fh_ref_sweep_exact(self), &equation->name);
        equation->exact = &new_value(self, true)->term;
        fh_ref_polys_get(equation->exact, &poly, 1);
    }
    return equation->exact;
}

ref_parameter *fh_ref_sweep_fixed(ref_sweep *sweep, double value)
{
    ref_parameter *parameter = take(sweep, sizeof *parameter);
    *parameter = (ref_parameter){.near = near_exactly(value), .is_filtered = true};
    return parameter;
}

ref_name fh_ref_parameter_name(const ref_parameter *parameter)
{
    return parameter->equation ? parameter->equation->name : (ref_name){0};
}

fh_algebraic *fh_ref_parameter_exact(ref_sweep *sweep, ref_parameter *parameter)
{
    if (parameter->exact)
        return parameter->exact;
    fh_algebraic *exact = parameter->exact = &new_value(sweep, false)->number;
    if (parameter->equation) {
        const ref_term *term = exact_term(sweep, parameter->equation);
        fh_ref_term_root(exact, term, sweep->exact.arena.radicand, parameter->near);
    } else {
        fh_ref_near_get_fmpq(exact->low, parameter->near, 0);
        fh_algebraic_set_fmpq(exact, exact->low);
    }
    return exact;
}

static ref_parameter *representative(ref_parameter *parameter)
{
    while (parameter->same)
        parameter = parameter->same;
    return parameter;
}

static int compare_closely(ref_sweep *self, ref_parameter *a, ref_parameter *b)
{
    int order = a == b ? 0 : near_compare(a->near, b->near);
    if (order)
        return order;
    a = representative(a);
    b = representative(b);
    if (a == b)
        return 0;
    order = fh_algebraic_compare(fh_ref_parameter_exact(self, a), fh_ref_parameter_exact(self, b));
    a->same = order ? NULL : b;
    return order;
}

/* Parameters are below 16, so their low parts are below 2^-49. */
static inline int compare(ref_sweep *self, ref_parameter *a, ref_parameter *b)
{
    const double apart = a->near.high - b->near.high;
    return fabs(apart) > 0x1p-45 + 4 * (a->near.error + b->near.error)
               ? (apart > 0) - (apart < 0)
               : compare_closely(self, a, b);
}

/* Not quite the middle, where symmetry tends to put a root. */
static const double SHARE = 0.4873;

ref_parameter *fh_ref_sweep_middle(ref_sweep *sweep, const ref_parameter *a, const ref_parameter *b)
{
    const ref_near middle = near_exactly(a->near.high + SHARE * (b->near.high - a->near.high));
    return near_compare(a->near, middle) < 0 && near_compare(middle, b->near) < 0
               ? fh_ref_sweep_fixed(sweep, middle.high)
               : NULL;
}

static ref_parameter *pick_sample(ref_sweep *self, ref_parameter *a, ref_parameter *b)
{
    ref_parameter *sample = fh_ref_sweep_middle(self, a, b);
    if (sample)
        return sample;
    sample = fh_ref_sweep_fixed(self, 0);
    sample->near = near_add(a->near, near_exactly(SHARE * near_sub(b->near, a->near).high));
    sample->near.error = 0;
    if (near_compare(a->near, sample->near) < 0 && near_compare(sample->near, b->near) < 0)
        return sample;
    fh_algebraic *exact = sample->exact = &new_value(self, false)->number;
    fh_algebraic_between(exact->low, fh_ref_parameter_exact(self, a),
                         fh_ref_parameter_exact(self, b));
    fh_algebraic_set_fmpq(exact, exact->low);
    sample->near = fh_ref_near_of_algebraic(exact);
    sample->is_filtered = false;
    return sample;
}

/* In plain doubles. With x the variable, within `radius` of `at`, and M the sum of the sizes of the
 * terms, each term is out by its coefficient's error, by 18 roundings, and by its slope. */
static int filter_sign(const ref_near_poly *poly, double at, double radius)
{
    const double most = fabs(at) + radius;
    double value = 0, size = 0, slope = 0, error = 0;
    for (int i = poly->length - 1; i >= 0; i--) {
        value = value * at + poly->at[i].high;
        slope = slope * most + size;
        size = size * most + fabs(poly->at[i].high);
        error = error * most + poly->at[i].error;
    }
    const double doubt = 0x1p-47 * size + 2 * slope * radius + 4 * error + 0x1p-900;
    return (value > doubt) - (-value > doubt);
}

static int sign_at_sample(ref_sweep *self, ref_equation *equation)
{
    ref_near at = self->sample->near;
    if (equation->origin != 0)
        at = near_sub(at, near_exactly(equation->origin));
    int sign = filter_sign(&equation->near, at.high, near_radius(at));
    if (!sign)
        sign = near_sign(fh_ref_near_value(&equation->near, at));
    if (sign)
        return sign;
    const ref_term *term = exact_term(self, equation);
    if (fh_ref_term_is_zero(term))
        return 0;
    /* Signs need no more of a path than its radicand, which is only borrowed. */
    const ref_path path = {.radicand = {*self->exact.arena.radicand}};
    sign = fh_ref_place_sign(&(ref_place){&path, fh_ref_parameter_exact(self, self->sample), false},
                             term);
    self->at_root |= sign == 0;
    return sign;
}

int fh_ref_sweep_sign(ref_sweep *sweep, ref_name name)
{
    ref_equation *equation = find_equation(sweep, &name);
    if (equation->sample_number != sweep->sample_number)
        equation->sign = sign_at_sample(sweep, equation);
    equation->sample_number = sweep->sample_number;
    return equation->sign;
}

static void find_exact_roots(ref_sweep *self, ref_equation *equation, const double range[2])
{
    const ref_term *term = exact_term(self, equation);
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    fh_ref_near_get_fmpq(low, near_exactly(equation->origin), range[0]);
    fh_ref_near_get_fmpq(high, near_exactly(equation->origin), range[1]);
    fh_algebraic *roots = NULL;
    const size_t count = fh_ref_term_roots(&roots, term, self->exact.arena.radicand, low, high);
    equation->root_count = (int)count;
    equation->roots = take(self, count * sizeof *equation->roots);
    for (size_t i = 0; i < count; i++) {
        fh_algebraic *exact = &new_value(self, false)->number;
        fh_algebraic_set(exact, &roots[i]);
        equation->roots[i] =
            (ref_parameter){fh_ref_near_of_algebraic(&roots[i]), equation, exact, false, NULL};
    }
    fh_algebraic_roots_free(roots, count);
    fmpq_clear(low);
    fmpq_clear(high);
}

/* The window in the equation's variable, with a margin, since its ends are often roots. */
static void widen_window(double range[2], const ref_sweep *self, double origin)
{
    const ref_near low = near_sub(self->window[0], near_exactly(origin));
    const ref_near high = near_sub(self->window[1], near_exactly(origin));
    const double margin = fabs(high.high - low.high) / 16 + near_radius(low) + near_radius(high) +
                          0x1p-40 * (fabs(low.high) + fabs(high.high)) + 0x1p-90;
    range[0] = low.high - margin;
    range[1] = high.high + margin;
}

static ref_equation *with_roots(ref_sweep *self, const ref_name *name)
{
    ref_equation *equation = find_equation(self, name);
    if (equation->window_number == EVERYWHERE || equation->window_number == self->window_number)
        return equation;
    const bool is_quadratic = equation->near.length <= 3;
    equation->window_number = is_quadratic ? EVERYWHERE : self->window_number;
    double range[2] = {-2, 2};
    if (!is_quadratic)
        widen_window(range, self, equation->origin);
    ref_near roots[REF_MOST_TERMS];
    const int count = fh_ref_near_roots(roots, &equation->near, range[0], range[1]);
    if (count < 0) {
        find_exact_roots(self, equation, range);
        return equation;
    }
    equation->root_count = count;
    equation->roots = take(self, (size_t)count * sizeof *equation->roots);
    for (int i = 0; i < count; i++) {
        if (equation->origin != 0)
            roots[i] = near_add(roots[i], near_exactly(equation->origin));
        equation->roots[i] = (ref_parameter){roots[i], equation, NULL, true, NULL};
    }
    return equation;
}

/* Brings the ends of a range about the sample in, to the equation's nearest roots. */
static void narrow(ref_sweep *self, const ref_name *name, ref_parameter **low, ref_parameter **high)
{
    const ref_equation *equation = with_roots(self, name);
    for (int i = 0; i < equation->root_count; i++) {
        ref_parameter *root = &equation->roots[i];
        const int side = compare(self, root, self->sample);
        if (!side)
            self->at_root = true;
        else if (compare(self, root, side < 0 ? *low : *high) == -side)
            *(side < 0 ? low : high) = root;
    }
}

void fh_ref_sweep_hold(ref_sweep *sweep, ref_name name)
{
    narrow(sweep, &name, &sweep->low, &sweep->high);
}

void fh_ref_sweep_hold_either(ref_sweep *sweep, ref_name first, ref_name second)
{
    ref_parameter *low = sweep->low, *high = sweep->high;
    narrow(sweep, &first, &low, &high);
    if (low == sweep->low && high == sweep->high)
        return;
    narrow(sweep, &second, &sweep->low, &sweep->high);
    if (compare(sweep, low, sweep->low) < 0)
        sweep->low = low;
    if (compare(sweep, high, sweep->high) > 0)
        sweep->high = high;
}

const ref_parameter *fh_ref_sweep_root_at(ref_sweep *sweep, ref_name name, ref_parameter *end)
{
    const ref_equation *equation = with_roots(sweep, &name);
    for (int i = 0; i < equation->root_count; i++)
        if (compare(sweep, &equation->roots[i], end) == 0)
            return &equation->roots[i];
    return NULL;
}

/* A range with its verdict, whose report must wait for what lies before it; and where the range
 * that follows it ends. */
typedef struct waiting {
    ref_parameter *low, *high, *next_end;
    ref_verdict verdict;
    struct waiting *next;
} waiting;

static ref_verdict judge(ref_sweep *self, ref_parameter *from, ref_parameter *to, ref_rule rule,
                         void *data)
{
    for (self->sample = to;;) {
        self->sample = pick_sample(self, from, self->sample);
        self->sample_number++;
        self->low = from;
        self->high = to;
        self->at_root = false;
        const ref_verdict verdict = rule(data);
        if (!self->at_root)
            return verdict;
    }
}

void fh_ref_sweep_cover(ref_sweep *sweep, ref_parameter *from, ref_parameter *to, ref_rule rule,
                        ref_report report, void *data)
{
    sweep->window[0] = from->near;
    sweep->window[1] = to->near;
    sweep->window_number++;
    for (waiting *stack = NULL; from != to || stack;) {
        if (from != to) {
            waiting *range = take(sweep, sizeof *range);
            const ref_verdict verdict = judge(sweep, from, to, rule, data);
            *range = (waiting){sweep->low, sweep->high, to, verdict, stack};
            stack = range;
            to = range->low;
        } else {
            report(data, stack->low, stack->high, stack->verdict);
            from = stack->high;
            to = stack->next_end;
            stack = stack->next;
        }
    }
}

/* Integer arithmetic throughout; fh_sqrt_sum takes the signs that have roots. */
#include "plan/stances/constraints.h"

#include "predicates/algebraic/sqrt_sum.h"

static void dot(fmpz_t result, const fmpz a[2], const fmpz b[2])
{
    fmpz_mul(result, a, b);
    fmpz_addmul(result, a + 1, b + 1);
}

static void clear_all(fmpz *values, int count)
{
    for (int i = 0; i < count; i++)
        fmpz_clear(values + i);
}

void fh_root_line_clear(fh_root_line *line)
{
    clear_all(line->normal, 2);
    fmpz_clear(&line->level);
    fmpz_clear(&line->shift);
    fmpz_clear(&line->radicand);
}

void fh_root_point_clear(fh_root_point *point)
{
    clear_all(point->terms[0], 3);
    clear_all(point->terms[1], 3);
    clear_all(point->radicands, 2);
    fmpz_clear(&point->denominator);
}

void fh_root_point_set(fh_root_point *point, const fh_root_point *other)
{
    for (int i = 0; i < 2; i++) {
        for (int term = 0; term < 3; term++)
            fmpz_set(&point->terms[i][term], &other->terms[i][term]);
        fmpz_set(&point->radicands[i], &other->radicands[i]);
    }
    fmpz_set(&point->denominator, &other->denominator);
}

bool fh_root_lines_cross(fh_root_point *point, const fh_root_line *a, const fh_root_line *b)
{
    fmpz_mul(&point->denominator, &a->normal[0], &b->normal[1]);
    fmpz_submul(&point->denominator, &a->normal[1], &b->normal[0]);
    const int sign = fmpz_sgn(&point->denominator);
    if (sign == 0)
        return false;
    fmpz_abs(&point->denominator, &point->denominator);
    for (int axis = 0; axis < 2; axis++) {
        fmpz *terms = point->terms[axis];
        fmpz_mul(terms, &a->level, &b->normal[1 - axis]);
        fmpz_submul(terms, &b->level, &a->normal[1 - axis]);
        fmpz_mul(terms + 1, &a->shift, &b->normal[1 - axis]);
        fmpz_mul(terms + 2, &b->shift, &a->normal[1 - axis]);
        fmpz_neg(terms + 2, terms + 2);
        for (int term = 0; term < 3 && (sign < 0) != (axis == 1); term++)
            fmpz_neg(terms + term, terms + term);
    }
    fmpz_set(&point->radicands[0], &a->radicand);
    fmpz_set(&point->radicands[1], &b->radicand);
    return true;
}

/* The sign of factors[0] + the sum of factors[i + 1] sqrt(radicands[i]). */
static int sign_of_roots(const fmpz factors[4], const fmpz *const radicands[3])
{
    if (fmpz_is_zero(factors + 1) && fmpz_is_zero(factors + 2) && fmpz_is_zero(factors + 3))
        return fmpz_sgn(factors);
    const fmpz one = 1;
    fh_sqrt_sum sum;
    fh_sqrt_sum_init(&sum);
    for (int i = 0; i < 4; i++)
        fh_sqrt_sum_add(&sum, factors + i, &one, i ? radicands[i - 1] : NULL);
    const int sign = fh_sqrt_sum_sign(&sum);
    fh_sqrt_sum_clear(&sum);
    return sign;
}

static void add_coordinate(fh_sqrt_sum *sum, const fh_root_point *point, int axis)
{
    for (int term = 0; term < 3; term++)
        fh_sqrt_sum_add(sum, &point->terms[axis][term], &point->denominator,
                        term ? &point->radicands[term - 1] : NULL);
}

bool fh_root_points_equal(const fh_root_point *a, const fh_root_point *b)
{
    bool equal = true;
    for (int axis = 0; axis < 2 && equal; axis++) {
        fh_sqrt_sum sum;
        fh_sqrt_sum_init(&sum);
        add_coordinate(&sum, a, axis);
        fh_sqrt_sum_negate(&sum);
        add_coordinate(&sum, b, axis);
        equal = fh_sqrt_sum_sign(&sum) == 0;
        fh_sqrt_sum_clear(&sum);
    }
    return equal;
}

bool fh_root_point_get_vector(fh_vector *vector, const fh_root_point *point)
{
    bool rational = true;
    fmpq_t value;
    fmpq_init(value);
    for (int axis = 0; axis < 2 && rational; axis++) {
        fh_sqrt_sum sum;
        fh_sqrt_sum_init(&sum);
        add_coordinate(&sum, point, axis);
        rational = fh_sqrt_sum_get_fmpq(value, &sum);
        fmpz_get_mpz(mpq_numref(vector->xy[axis]), fmpq_numref(value));
        fmpz_get_mpz(mpq_denref(vector->xy[axis]), fmpq_denref(value));
        fh_sqrt_sum_clear(&sum);
    }
    fmpq_clear(value);
    return rational;
}

/* Sets the level so that the line passes through the lowest of some corners, and moves it in by
 * the margin. */
static void place_side(fh_root_line *side, const fmpz *const corners[], int count,
                       const fmpz_t margin)
{
    fmpz value = 0;
    for (int i = 0; i < count; i++) {
        dot(&value, side->normal, corners[i]);
        if (i == 0 || fmpz_cmp(&value, &side->level) < 0)
            fmpz_set(&side->level, &value);
    }
    if (!fmpz_is_zero(margin)) {
        dot(&value, side->normal, side->normal);
        if (fmpz_is_square(&value)) {
            fmpz_sqrt(&value, &value);
            fmpz_addmul(&side->level, &value, margin);
        } else {
            fmpz_set(&side->shift, margin);
            fmpz_set(&side->radicand, &value);
        }
    }
    fmpz_clear(&value);
}

static void set_left_normal(fmpz normal[2], const fmpz from[2], const fmpz to[2])
{
    fmpz_sub(normal, from + 1, to + 1);
    fmpz_sub(normal + 1, to, from);
}

/* A flat triangle is bounded by a rectangle without width. */
static void add_hull(fh_constraints *constraints, const fmpz *const corners[3], const fmpz_t margin)
{
    fh_root_line *sides = &constraints->sides[constraints->side_count];
    fmpz heights[2] = {0, 0};
    set_left_normal(sides->normal, corners[0], corners[1]);
    dot(heights, sides->normal, corners[2]);
    dot(heights + 1, sides->normal, corners[0]);
    const int turn = fmpz_cmp(heights, heights + 1);
    clear_all(heights, 2);
    if (turn != 0) {
        for (int i = 0; i < 3; i++) {
            set_left_normal(sides[i].normal, corners[i], corners[(i + (turn > 0 ? 1 : 2)) % 3]);
            place_side(&sides[i], &corners[i], 1, margin);
        }
        constraints->side_count += 3;
        return;
    }
    if (fmpz_is_zero(sides->normal) && fmpz_is_zero(sides->normal + 1))
        set_left_normal(sides->normal, corners[0], corners[2]);
    if (fmpz_is_zero(sides->normal) && fmpz_is_zero(sides->normal + 1))
        fmpz_one(sides->normal);
    for (int i = 0; i < 4; i++) {
        if (i > 0) {
            fmpz_neg(sides[i].normal, sides[i - 1].normal + 1);
            fmpz_set(sides[i].normal + 1, sides[i - 1].normal);
        }
        place_side(&sides[i], corners, 3, margin);
    }
    constraints->side_count += 4;
}

static void include_denominator(mpq_ptr scale, mpq_srcptr value)
{
    mpz_lcm(mpq_numref(scale), mpq_numref(scale), mpq_denref(value));
}

/* The scale is a multiple of the value's denominator. */
static void set_scaled(fmpz_t result, mpq_srcptr value, mpq_srcptr scale, mpz_ptr scratch)
{
    mpz_divexact(scratch, mpq_numref(scale), mpq_denref(value));
    mpz_mul(scratch, scratch, mpq_numref(value));
    fmpz_set_mpz(result, scratch);
}

/* Sets the origin, the scale, and the foot of each leg, less the origin. */
static void choose_scale(fh_constraints *constraints, const fh_robot_model *model,
                         const fh_foot *const feet[FH_LEGS], fh_vector offsets[FH_LEGS])
{
    const fh_robot *robot = model->robot;
    mpq_set_ui(constraints->scale, 1, 1);
    include_denominator(constraints->scale, robot->margin);
    fh_vector_set(&constraints->origin, fh_foot_value(model, feet[0], &offsets[0]));
    for (int leg = 0; leg < FH_LEGS; leg++) {
        fh_vector_subtract(&offsets[leg], fh_foot_value(model, feet[leg], &offsets[leg]),
                           &constraints->origin);
        include_denominator(constraints->scale, robot->reach_squared[leg]);
        for (int axis = 0; axis < 2; axis++) {
            include_denominator(constraints->scale, offsets[leg].xy[axis]);
            include_denominator(constraints->scale, robot->hips[leg].xy[axis]);
        }
    }
}

void fh_constraints_init(fh_constraints *constraints, const fh_robot_model *model,
                         const fh_tripod *first, const fh_tripod *next)
{
    const fh_robot *robot = model->robot;
    *constraints = (fh_constraints){.side_count = 0};
    fh_vector_init(&constraints->origin);
    mpq_init(constraints->scale);
    const fh_foot *feet[FH_LEGS];
    fh_vector offsets[FH_LEGS];
    for (int leg = 0; leg < FH_LEGS; leg++) {
        feet[leg] = leg == first->lifted ? next->feet[leg] : first->feet[leg];
        fh_vector_init(&offsets[leg]);
    }
    choose_scale(constraints, model, feet, offsets);

    mpz_t scratch;
    mpz_init(scratch);
    fmpz corners[FH_LEGS][2] = {{0}}, margin = 0, scale = 0;
    fmpz_set_mpz(&scale, mpq_numref(constraints->scale));
    set_scaled(&margin, robot->margin, constraints->scale, scratch);
    for (int leg = 0; leg < FH_LEGS; leg++) {
        fmpz *centre = constraints->centres[leg];
        fmpz *radius_squared = &constraints->radii_squared[leg];
        for (int axis = 0; axis < 2; axis++) {
            set_scaled(&corners[leg][axis], offsets[leg].xy[axis], constraints->scale, scratch);
            set_scaled(centre + axis, robot->hips[leg].xy[axis], constraints->scale, scratch);
            fmpz_sub(centre + axis, &corners[leg][axis], centre + axis);
        }
        set_scaled(radius_squared, robot->reach_squared[leg], constraints->scale, scratch);
        fmpz_mul(radius_squared, radius_squared, &scale);
    }
    const fh_tripod *const tripods[2] = {first, next};
    for (int i = 0; i < 2; i++)
        add_hull(constraints,
                 (const fmpz *const[]){corners[fh_tripod_leg(tripods[i], 0)],
                                       corners[fh_tripod_leg(tripods[i], 1)],
                                       corners[fh_tripod_leg(tripods[i], 2)]},
                 &margin);
    for (int leg = 0; leg < FH_LEGS; leg++) {
        fh_vector_clear(&offsets[leg]);
        clear_all(corners[leg], 2);
    }
    fmpz_clear(&margin);
    fmpz_clear(&scale);
    mpz_clear(scratch);
}

void fh_constraints_clear(fh_constraints *constraints)
{
    fh_vector_clear(&constraints->origin);
    mpq_clear(constraints->scale);
    for (int i = 0; i < constraints->side_count; i++)
        fh_root_line_clear(&constraints->sides[i]);
    for (int i = 0; i < FH_LEGS; i++)
        clear_all(constraints->centres[i], 2);
    clear_all(constraints->radii_squared, FH_LEGS);
}

bool fh_constraints_sides_hold(const fh_constraints *constraints, const fh_root_point *point)
{
    fmpz factors[4] = {0};
    bool hold = true;
    for (int i = 0; i < constraints->side_count && hold; i++) {
        const fh_root_line *side = &constraints->sides[i];
        for (int term = 0; term < 3; term++) {
            fmpz_mul(factors + term, &side->normal[0], &point->terms[0][term]);
            fmpz_addmul(factors + term, &side->normal[1], &point->terms[1][term]);
        }
        fmpz_submul(factors, &side->level, &point->denominator);
        fmpz_mul(factors + 3, &side->shift, &point->denominator);
        fmpz_neg(factors + 3, factors + 3);
        hold = sign_of_roots(factors, (const fmpz *const[]){point->radicands, point->radicands + 1,
                                                            &side->radicand}) >= 0;
    }
    clear_all(factors, 4);
    return hold;
}

/* The sign of the squared distance to the centre less the squared radius. */
static int power_sign(const fh_root_point *point, const fmpz centre[2], const fmpz_t radius_squared)
{
    fmpz factors[4] = {0}, offset = 0, product = 0;
    for (int axis = 0; axis < 2; axis++) {
        const fmpz *terms = point->terms[axis];
        fmpz_set(&offset, terms);
        fmpz_submul(&offset, centre + axis, &point->denominator);
        fmpz_addmul(factors, &offset, &offset);
        for (int root = 1; root <= 2; root++) {
            fmpz_mul(&product, terms + root, terms + root);
            fmpz_addmul(factors, &product, &point->radicands[root - 1]);
            fmpz_addmul(factors + root, &offset, terms + root);
        }
        fmpz_addmul(factors + 3, terms + 1, terms + 2);
    }
    for (int i = 1; i < 4; i++)
        fmpz_mul_2exp(factors + i, factors + i, 1);
    fmpz_mul(&product, &point->denominator, &point->denominator);
    fmpz_submul(factors, &product, radius_squared);
    fmpz_mul(&product, point->radicands, point->radicands + 1);
    const int sign = sign_of_roots(
        factors, (const fmpz *const[]){point->radicands, point->radicands + 1, &product});
    clear_all(factors, 4);
    fmpz_clear(&offset);
    fmpz_clear(&product);
    return sign;
}

int fh_constraints_disks_sign(const fh_constraints *constraints, const fh_root_point *point)
{
    int least = 1;
    for (int i = 0; i < FH_LEGS && least >= 0; i++) {
        const int inside =
            -power_sign(point, constraints->centres[i], &constraints->radii_squared[i]);
        least = inside < least ? inside : least;
    }
    return least;
}

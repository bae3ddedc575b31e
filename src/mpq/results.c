/* The public calls that give GMP's rationals. */
#include "base/host.h"
#include "freespace/result/shape.h"
#include "predicates/algebraic/point_coordinate.h"
#include "query/robot.h"

#include <foothold/mpq.h>
#include <stdlib.h>
#include <string.h>

/* Reads the digits that `text` begins with into `value`, and returns what follows. Each digit after
 * a point takes 1 from *exponent. */
static const char *read_digits(mpz_ptr value, const char *text, long *exponent)
{
    mpz_set_ui(value, 0);
    for (bool past_point = false; *text == '.' || (*text >= '0' && *text <= '9'); text++) {
        if (*text == '.') {
            past_point = true;
            continue;
        }
        mpz_mul_ui(value, value, 10);
        mpz_add_ui(value, value, (unsigned long)(*text - '0'));
        *exponent -= past_point;
    }
    return text;
}

/* Reads the decimal or p/q that a text of the library's begins with. It may be longer than any
 * number of input. */
static void set_from_text(mpq_ptr value, const char *text)
{
    const bool negative = text[0] == '-';
    long exponent = 0;
    const char *rest = read_digits(mpq_numref(value), text + negative, &exponent);
    if (*rest == 'e' || *rest == 'E')
        exponent += strtol(rest + 1, NULL, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    if (*rest == '/')
        (void)read_digits(mpq_denref(value), rest + 1, &exponent);
    mpq_canonicalize(value);
    if (negative)
        mpq_neg(value, value);
}

/* Sets zeros, and returns false, if the texts are NULL. */
static bool set_pair(mpq_ptr first, mpq_ptr second, const char *const texts[2])
{
    set_from_text(first, texts[0] ? texts[0] : "0");
    set_from_text(second, texts[1] ? texts[1] : "0");
    return texts[0] != NULL;
}

void fh_freespace_reach_squared_mpq(const fh_freespace *space, mpq_ptr reach_squared)
{
    mpq_set(reach_squared, space->canonical->sites.unit_squared);
}

void fh_freespace_measure_mpq(const fh_freespace *space, fh_measure what, mpq_ptr low, mpq_ptr high)
{
    const char *texts[2];
    fh_freespace_measure_text(space, what, &texts[0], &texts[1]);
    set_pair(low, high, texts);
}

void fh_freespace_site_mpq(const fh_freespace *space, size_t site, mpq_ptr x, mpq_ptr y)
{
    fh_site_get_mpq(x, y, &space->canonical->sites, site);
}

int fh_freespace_edge_centre_mpq(const fh_freespace *space, size_t edge, mpq_ptr x, mpq_ptr y)
{
    fh_host host;
    fh_host_enter(&host);
    const bool found = fh_shape_centre(x, y, space, &space->edges.items[edge]);
    fh_host_leave(&host);
    if (!found) {
        mpq_set_ui(x, 0, 1);
        mpq_set_ui(y, 0, 1);
    }
    return found;
}

size_t fh_freespace_vertex_root_mpq(const fh_freespace *space, size_t vertex, int axis,
                                    const mpz_ptr *coefficients, size_t capacity, mpq_ptr low,
                                    mpq_ptr high)
{
    fh_host host;
    fh_host_enter(&host);
    fh_point point;
    fh_algebraic root;
    fh_point_init(&point);
    fh_algebraic_init(&root);
    fh_vertex_exact(&point, space, &space->vertices.items[vertex]);
    const fh_coordinate coordinate = fh_coordinate_of(&point, axis);
    fh_coordinate_get_algebraic(&root, &coordinate);
    fh_algebraic_minimise(&root);
    const size_t count = (size_t)root.polynomial->length;
    for (size_t i = 0; i < count && i < capacity; i++)
        fmpz_get_mpz(coefficients[i], root.polynomial->coeffs + i);
    fmpq_get_mpq(low, root.low);
    fmpq_get_mpq(high, root.high);
    fh_algebraic_clear(&root);
    fh_point_clear(&point);
    fh_host_leave(&host);
    return count;
}

void fh_witness_foot_mpq(const fh_witness *witness, size_t foot, mpq_ptr x, mpq_ptr y)
{
    const char *texts[2];
    fh_witness_foot_text(witness, foot, &texts[0], &texts[1]);
    set_pair(x, y, texts);
}

void fh_witness_direction_mpq(const fh_witness *witness, mpq_ptr x, mpq_ptr y)
{
    const char *texts[2];
    fh_witness_direction_text(witness, &texts[0], &texts[1]);
    set_pair(x, y, texts);
}

void fh_plan_body_mpq(const fh_plan *plan, size_t step, mpq_ptr x, mpq_ptr y)
{
    const char *texts[2];
    fh_plan_body_text(plan, step, &texts[0], &texts[1]);
    set_pair(x, y, texts);
}

void fh_plan_foot_mpq(const fh_plan *plan, size_t step, size_t leg, mpq_ptr x, mpq_ptr y)
{
    const char *texts[2];
    fh_plan_foot_text(plan, step, leg, &texts[0], &texts[1]);
    set_pair(x, y, texts);
}

void fh_robot_reach_squared_mpq(const fh_robot *robot, size_t leg, mpq_ptr reach_squared)
{
    mpq_set(reach_squared, robot->reach_squared[leg]);
}

void fh_robot_hip_mpq(const fh_robot *robot, size_t leg, mpq_ptr x, mpq_ptr y)
{
    mpq_set(x, robot->hips[leg].xy[0]);
    mpq_set(y, robot->hips[leg].xy[1]);
}

void fh_robot_margin_mpq(const fh_robot *robot, mpq_ptr margin)
{
    mpq_set(margin, robot->margin);
}

int fh_least_reach_squared_mpq(const fh_least_reach *least, mpq_ptr reach_squared)
{
    const char *text = fh_least_reach_text(least);
    const char *root = text ? strchr(text, '(') : NULL;
    set_from_text(reach_squared, root ? root + 1 : text ? text : "0");
    if (!root)
        mpq_mul(reach_squared, reach_squared, reach_squared);
    return text != NULL;
}

int fh_least_reach_bounds_mpq(const fh_least_reach *least, mpq_ptr low, mpq_ptr high)
{
    const char *texts[2];
    fh_least_reach_bounds_text(least, &texts[0], &texts[1]);
    return set_pair(low, high, texts);
}

int fh_least_reach_neck_mpq(const fh_least_reach *least, mpq_ptr x, mpq_ptr y)
{
    const char *texts[2];
    fh_least_reach_neck_text(least, &texts[0], &texts[1]);
    return set_pair(x, y, texts);
}

#include "freespace/result/event.h"

const fh_term *fh_question_exact(fh_workshop *shop, fh_motion *motion, const fh_course *course,
                                 const fh_question *question)
{
    uint32_t sites[8];
    for (int i = 0; i < 4; i++) {
        sites[i] = course->site[i];
        sites[4 + i] = question->site[i];
    }
    const bool asked = question->kind != FH_ASK_NOTHING;
    fh_workshop_fit(shop, sites, asked ? 8 : 4);
    fh_motion_build(motion, shop, course);
    return asked ? fh_question_term(shop, motion, question) : NULL;
}

bool fh_event_parameter(fh_algebraic *parameter, fh_workshop *shop, fh_motion *motion,
                        const fh_event *event)
{
    const fh_root_name *name = &event->root;
    const fh_term *term = fh_question_exact(shop, motion, &event->course, &name->question);
    if (!term) {
        fmpq_t value;
        fmpq_init(value);
        fh_fmpq_set_double(value, name->low);
        fh_algebraic_set_fmpq(parameter, value);
        fmpq_clear(value);
        return true;
    }
    fh_algebraic *roots = NULL;
    const size_t count = fh_term_roots(shop, &roots, term, name->low, name->high);
    if (name->ordinal < count)
        fh_algebraic_set(parameter, &roots[name->ordinal]);
    fh_algebraic_roots_free(roots, count);
    return name->ordinal < count;
}

/* Sets the point to (x, y) / w in the workshop's integers. On a straight course of irrational
 * length the weight is that length, and only the part that is constant in t keeps a root. */
static void set_place(fh_point *point, const fh_workshop *shop, const fh_motion *motion)
{
    const bool rooted = motion->weight->radical->length != 0;
    const fh_term *x = motion->place.x;
    const fh_term *y = motion->place.y;
    fmpz_poly_set(point->x, rooted ? x->radical : x->rational);
    fmpz_poly_set(point->y, rooted ? y->radical : y->rational);
    fmpz_poly_set(point->w, rooted ? motion->weight->radical : motion->weight->rational);
    fmpq_zero(point->radicand);
    fmpq_zero(point->shift_x);
    fmpq_zero(point->shift_y);
    if (!rooted || motion->course.kind != FH_COURSE_OFFSET)
        return;
    fmpz_t above, below;
    fmpz_init(above);
    fmpz_init_set_ui(below, 1);
    fmpq_set_fmpz_frac(point->radicand, shop->radicand, below);
    fmpz_mul(below, shop->radicand, fmpq_numref(shop->scale));
    for (int axis = 0; axis < 2; axis++) {
        fmpz_poly_get_coeff_fmpz(above, (axis ? y : x)->rational, 0);
        fmpz_mul(above, above, fmpq_denref(shop->scale));
        fmpq_set_fmpz_frac(axis ? point->shift_y : point->shift_x, above, below);
    }
    fmpz_clear(above);
    fmpz_clear(below);
}

/* From the workshop's integers about the anchor to the terrain's coordinates. */
static void move_to_terrain(fh_point *point, const fh_workshop *shop, size_t anchor)
{
    mpq_t coordinate;
    fmpq_t origin[2];
    fmpz_t common, factor;
    mpq_init(coordinate);
    fmpz_init_set(common, fmpq_numref(shop->scale));
    fmpz_init(factor);
    for (size_t axis = 0; axis < 2; axis++) {
        fmpq_init(origin[axis]);
        fh_number_get_mpq(coordinate, &shop->sites->exact[2 * anchor + axis]);
        fmpq_set_mpq(origin[axis], coordinate);
        fmpz_lcm(common, common, fmpq_denref(origin[axis]));
    }
    fmpz_divexact(factor, common, fmpq_numref(shop->scale));
    fmpz_mul(factor, factor, fmpq_denref(shop->scale));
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
    mpq_clear(coordinate);
}

void fh_event_point(fh_point *point, const fh_ground *ground, const fh_event *event)
{
    fh_workshop shop;
    fh_motion motion;
    fh_workshop_init(&shop, &ground->sites, ground->reach, true);
    (void)fh_event_parameter(&point->t, &shop, &motion, event);
    set_place(point, &shop, &motion);
    move_to_terrain(point, &shop, motion.anchor);
    fh_workshop_clear(&shop);
}

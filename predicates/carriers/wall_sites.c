/* Brings the sites into the frame as double-doubles, and holds the stages that follow doubles. */
#include "predicates/carriers/wall_sites.h"

#include "base/memory.h"

/* The frame, as double-doubles and exactly. */
typedef struct {
    fh_double_double origin[2], inverse;
    mpq_srcptr exact_origin[2], reach;
} precise_frame;

static precise_frame frame_at(mpq_srcptr x, mpq_srcptr y, mpq_srcptr reach)
{
    return (precise_frame){{fh_double_double_from_mpq(x), fh_double_double_from_mpq(y)},
                           fh_double_double_quotient(fh_double_double_from_mpz(mpq_denref(reach)),
                                                     fh_double_double_from_mpz(mpq_numref(reach))),
                           {x, y},
                           reach};
}

/* GMP serves where the numbers are too large or too small, or the origin cancels too much. */
static fh_double_double precise_coordinate(const precise_frame *frame, const fh_number *number,
                                           size_t axis)
{
    fh_double_double value = fh_double_double_product(
        fh_double_double_difference(fh_double_double_from_number(number), frame->origin[axis]),
        frame->inverse);
    if (value.error < 0x1p-8 * FH_STEP_FLOOR)
        return value;
    mpq_t exact;
    mpq_init(exact);
    fh_number_get_mpq(exact, number);
    mpq_sub(exact, exact, frame->exact_origin[axis]);
    mpq_div(exact, exact, frame->reach);
    value = fh_double_double_from_mpq(exact);
    mpq_clear(exact);
    return value;
}

/* The errors are doubled for their own rounding. Each is at least 64 u^2 of its coordinate, so that
 * also leaves room for the low parts' rounding in a step. */
static fh_precise_site precise_site(const precise_frame *frame, const fh_number exact[2])
{
    const fh_double_double x = precise_coordinate(frame, &exact[0], 0);
    const fh_double_double y = precise_coordinate(frame, &exact[1], 1);
    const double error = 2 * (x.error + y.error);
    if (!(error < 1 && isfinite(x.high + x.low + y.high + y.low)))
        return (fh_precise_site){.error = INFINITY};
    return (fh_precise_site){{x.high, y.high}, {x.low, y.low}, error};
}

/* False if the grid's step is far from the reach. */
static bool place_on_grid(fh_precise_sites *precise, mpq_srcptr reach)
{
    const fh_sites *sites = precise->sites;
    const fh_double_double scale = fh_double_double_quotient(
        (fh_double_double){1, 0, 0},
        fh_double_double_product(fh_double_double_from_mpq(sites->grid_scale),
                                 fh_double_double_from_mpq(reach)));
    if (!(scale.high > 0x1p-60 && scale.high < 0x1p60 && scale.error < 0x1p-80 * scale.high))
        return false;
    precise->scale = scale.high;
    precise->on_grid = true;
    for (size_t i = 0; i < sites->count; i++)
        precise->items[i] =
            (fh_precise_site){.high = {(double)sites->grid[2 * i], (double)sites->grid[2 * i + 1]}};
    return true;
}

bool fh_precise_sites_build(fh_precise_sites *precise, const fh_sites *sites, mpq_srcptr reach)
{
    *precise =
        (fh_precise_sites){sites, fh_allocate(sites->count, sizeof *precise->items), 1, false};
    if (!precise->items)
        return false;
    if (!FH_FLOAT && sites->narrow_grid && place_on_grid(precise, reach))
        return true;
    const precise_frame frame = frame_at(sites->origin_x, sites->origin_y, reach);
    for (size_t i = 0; i < sites->count; i++)
        precise->items[i] =
            FH_FLOAT ? (fh_precise_site){.high = {sites->xy[2 * i], sites->xy[2 * i + 1]}}
                     : precise_site(&frame, &sites->exact[2 * i]);
    return true;
}

void fh_precise_sites_about(fh_precise_site *items, const fh_sites *sites, mpq_srcptr reach,
                            uint32_t base, const uint32_t *chosen, size_t count)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    fh_site_get_mpq(x, y, sites, base);
    const precise_frame frame = frame_at(x, y, reach);
    for (size_t i = 0; i < count; i++)
        items[i] = chosen[i] == base ? (fh_precise_site){0}
                                     : precise_site(&frame, &sites->exact[2 * (size_t)chosen[i]]);
    mpq_clears(x, y, NULL);
}

fh_rounded_step fh_distant_step(const fh_sites *sites, uint32_t from, uint32_t to)
{
    if (from == to)
        return (fh_rounded_step){0, 0, 0};
    mpq_t start[2], end[2];
    mpq_inits(start[0], start[1], end[0], end[1], NULL);
    fh_site_get_mpq(start[0], start[1], sites, from);
    fh_site_get_mpq(end[0], end[1], sites, to);
    mpq_sub(end[0], end[0], start[0]);
    mpq_sub(end[1], end[1], start[1]);
    double vector[2];
    fh_frame_vector(vector, sites, end[0], end[1]);
    mpq_clears(start[0], start[1], end[0], end[1], NULL);
    const double size = fabs(vector[0]) + fabs(vector[1]);
    return (fh_rounded_step){vector[0], vector[1],
                             size < FH_FRAME_LIMIT ? 0x1.1p-51 * size + 0x1p-1000 : INFINITY};
}

/* On a grid, integers are quicker than double-doubles, and settle true ties too. */
int fh_close_orientation(const fh_precise_sites *precise, uint32_t a, uint32_t b, uint32_t c,
                         fh_decisions *decisions)
{
    if (!precise->sites->grid) {
        const fh_double_double value = fh_double_double_difference(
            fh_double_double_product(fh_precise_difference(precise, a, b, 0),
                                     fh_precise_difference(precise, a, c, 1)),
            fh_double_double_product(fh_precise_difference(precise, a, b, 1),
                                     fh_precise_difference(precise, a, c, 0)));
        if (fabs(value.high) > 2 * value.error) {
            fh_count_decision(decisions, FH_DECISION_ORIENTATION, FH_BY_DOUBLES);
            return value.high < 0 ? -1 : 1;
        }
    }
    return fh_sites_orientation(precise->sites, a, b, c, decisions);
}

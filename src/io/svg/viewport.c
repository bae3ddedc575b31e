/* Fits a terrain to the page, and maps its points to page coordinates. */
#include "io/svg/viewport.h"

#include "freespace/result/round_vertex.h"

enum { LONG_SIDE = 600, LEAST_WIDTH = 360, MARGIN = 16, MOST_DECIMALS = 6 };

typedef struct {
    const fh_number *least[2], *most[2];
} bounds;

static void include(bounds *box, const fh_number *xy, size_t count)
{
    for (size_t i = 0; i < 2 * count; i++) {
        const size_t axis = i % 2;
        if (!box->least[axis] || fh_number_compare(&xy[i], box->least[axis]) < 0)
            box->least[axis] = &xy[i];
        if (!box->most[axis] || fh_number_compare(&xy[i], box->most[axis]) > 0)
            box->most[axis] = &xy[i];
    }
}

static double times_scale(const fh_view *view, mpfr_srcptr length)
{
    MPFR_DECL_INIT(product, 64);
    mpfr_mul_q(product, length, view->scale, MPFR_RNDN);
    return mpfr_get_d(product, MPFR_RNDN);
}

static double on_page(const fh_view *view, mpq_srcptr length)
{
    MPFR_DECL_INIT(rounded, 64);
    mpfr_set_q(rounded, length, MPFR_RNDN);
    return times_scale(view, rounded);
}

/* A single point, or nothing, is shown with a few reaches of room. */
static void choose_scale(fh_view *view, mpq_t size[2], mpfr_srcptr reach)
{
    mpq_set(view->scale, size[mpq_cmp(size[0], size[1]) < 0]);
    if (mpq_sgn(view->scale) == 0) {
        mpfr_get_q(view->scale, reach);
        mpq_mul_2exp(view->scale, view->scale, 3);
    }
    mpq_inv(view->scale, view->scale);
    mpz_mul_ui(mpq_numref(view->scale), mpq_numref(view->scale), LONG_SIDE);
    mpq_canonicalize(view->scale);
}

void fh_view_init(fh_view *view, const fh_sites *sites, const fh_number *xy, size_t count)
{
    bounds box = {0};
    include(&box, sites->exact, sites->count);
    include(&box, xy, count);
    mpq_t size[2];
    mpq_inits(size[0], size[1], view->centre[0], view->centre[1], view->scale, NULL);
    for (int axis = 0; axis < 2 && box.least[axis] && box.most[axis]; axis++) {
        fh_number_get_mpq(view->centre[axis], box.least[axis]);
        fh_number_get_mpq(size[axis], box.most[axis]);
        mpq_add(view->centre[axis], view->centre[axis], size[axis]);
        mpq_div_2exp(view->centre[axis], view->centre[axis], 1);
        mpq_sub(size[axis], size[axis], view->centre[axis]);
        mpq_mul_2exp(size[axis], size[axis], 1);
    }
    MPFR_DECL_INIT(reach, 64);
    mpfr_set_q(reach, sites->unit_squared, MPFR_RNDN);
    mpfr_sqrt(reach, reach, MPFR_RNDN);
    choose_scale(view, size, reach);
    view->reach = times_scale(view, reach);
    view->extent[0] = on_page(view, size[0]);
    view->extent[1] = on_page(view, size[1]);
    view->width = fmax(round(view->extent[0]), LEAST_WIDTH) + 2 * MARGIN;
    view->height = round(view->extent[1]) + 2 * MARGIN;
    mpq_clears(size[0], size[1], NULL);

    /* A thousandth of the reach, and at least a hundredth of a pixel. */
    view->decimals = 2;
    while (view->decimals < MOST_DECIMALS && view->reach * pow(10, view->decimals) < 1000)
        view->decimals++;

    fh_frame_point(view->frame_centre, sites, view->centre[0], view->centre[1]);
    const double distance = fabs(view->frame_centre[0]) + fabs(view->frame_centre[1]);
    view->frame_error = distance < FH_FRAME_LIMIT ? 0x1p-50 * distance + 0x1p-999 : INFINITY;
}

void fh_view_clear(fh_view *view)
{
    mpq_clears(view->centre[0], view->centre[1], view->scale, NULL);
}

static void from_middle(double page[2], const fh_view *view, double right, double up)
{
    page[0] = view->width / 2 + right;
    page[1] = view->height / 2 - up;
}

/* The frame serves unless an outlier or an extreme reach has blurred it. */
static bool from_frame(double page[2], const fh_view *view, double x, double y, double error)
{
    from_middle(page, view, (x - view->frame_centre[0]) * view->reach,
                (y - view->frame_centre[1]) * view->reach);
    return (error + view->frame_error) * view->reach < 1e-4;
}

void fh_view_point(double page[2], const fh_view *view, const fh_number xy[2])
{
    mpq_t offset;
    mpq_init(offset);
    double step[2];
    for (int axis = 0; axis < 2; axis++) {
        fh_number_get_mpq(offset, &xy[axis]);
        mpq_sub(offset, offset, view->centre[axis]);
        step[axis] = on_page(view, offset);
    }
    mpq_clear(offset);
    from_middle(page, view, step[0], step[1]);
}

void fh_view_site(double page[2], const fh_view *view, const fh_sites *sites, size_t site)
{
    const double *xy = &sites->xy[2 * site];
    if (!from_frame(page, view, xy[0], xy[1], fh_site_error(sites, site)))
        fh_view_point(page, view, &sites->exact[2 * site]);
}

void fh_view_vertex(double page[2], const fh_view *view, const fh_freespace *space, size_t vertex)
{
    const fh_vertex *at = &space->vertices.items[vertex];
    if (at->form == FH_VERTEX_SITE) {
        fh_view_site(page, view, &space->canonical->sites, at->site[0]);
        return;
    }
    if (from_frame(page, view, at->x, at->y, space->certified ? at->error : 0))
        return;
    mpfr_t offset[2];
    mpfr_inits2(64, offset[0], offset[1], (mpfr_ptr)NULL);
    fh_vertex_offset(offset, space, at, view->centre[0], view->centre[1]);
    from_middle(page, view, times_scale(view, offset[0]), times_scale(view, offset[1]));
    mpfr_clears(offset[0], offset[1], (mpfr_ptr)NULL);
}

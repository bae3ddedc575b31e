/* The public calls that give the reach, sites and walls of a free space, and the sites that define
 * its edges and vertices. */
#include "base/argument.h"
#include "base/host.h"
#include "freespace/result/shape.h"
#include "terrain/shapes.h"

#include <foothold/definitions.h>
#include <mpfr.h>

static double to_double(const fh_number *number)
{
    fh_host host;
    fh_host_enter(&host);
    const double value = fh_number_get_double(number);
    fh_host_leave(&host);
    return value;
}

static size_t to_text(char *text, size_t size, const fh_number *number)
{
    fh_host host;
    fh_host_enter(&host);
    const size_t length = fh_number_format(text, size, number);
    fh_host_leave(&host);
    return length;
}

static fh_number from_mpq(mpq_srcptr value)
{
    fh_host host;
    fh_host_enter(&host);
    const fh_number number = fh_number_from_mpq(value);
    fh_host_leave(&host);
    return number;
}

/* An irrational root is no tie, so the ends of a narrow enough enclosure round to one double. */
static double irrational_root(mpq_srcptr square)
{
    fh_host host;
    fh_host_enter(&host);
    double ends[2] = {0, 1};
    for (mpfr_prec_t bits = 128; ends[0] != ends[1]; bits *= 2) {
        mpfr_t root;
        mpfr_init2(root, bits);
        for (int end = 0; end < 2; end++) {
            mpfr_set_q(root, square, end ? MPFR_RNDU : MPFR_RNDD);
            mpfr_sqrt(root, root, end ? MPFR_RNDU : MPFR_RNDD);
            ends[end] = mpfr_get_d(root, MPFR_RNDN);
        }
        mpfr_clear(root);
    }
    fh_host_leave(&host);
    return ends[0];
}

double fh_freespace_reach(const fh_freespace *space)
{
    if (!space->canonical->reach_is_rational)
        return irrational_root(space->canonical->sites.unit_squared);
    fh_number reach = from_mpq(space->canonical->reach);
    const double value = to_double(&reach);
    fh_number_clear(&reach);
    return value;
}

/* As snprintf() would, at `length` into the text. */
static size_t append(char *text, size_t size, size_t length, const char *tail)
{
    return length + (size_t)snprintf(length < size ? text + length : NULL,
                                     length < size ? size - length : 0, "%s", tail);
}

size_t fh_freespace_reach_text(const fh_freespace *space, char *text, size_t size)
{
    const fh_canonical_terrain *canonical = space->canonical;
    const bool rooted = !canonical->reach_is_rational;
    fh_number number = from_mpq(rooted ? canonical->sites.unit_squared : canonical->reach);
    size_t length = append(text, size, 0, rooted ? "sqrt(" : "");
    length +=
        to_text(length < size ? text + length : NULL, length < size ? size - length : 0, &number);
    fh_number_clear(&number);
    return append(text, size, length, rooted ? ")" : "");
}

size_t fh_freespace_site_count(const fh_freespace *space)
{
    return space->canonical->sites.count;
}

void fh_freespace_site(const fh_freespace *space, size_t site, double *x, double *y)
{
    *x = to_double(&space->canonical->sites.exact[2 * site]);
    *y = to_double(&space->canonical->sites.exact[2 * site + 1]);
}

size_t fh_freespace_site_text(const fh_freespace *space, size_t site, int axis, char *text,
                              size_t size)
{
    return to_text(text, size, &space->canonical->sites.exact[2 * site + (axis != 0)]);
}

size_t fh_freespace_wall_count(const fh_freespace *space)
{
    return space->canonical->wall_count;
}

int fh_freespace_wall(const fh_freespace *space, size_t wall, size_t ends[2])
{
    const fh_wall *found = &space->canonical->walls[wall];
    ends[0] = found->from;
    ends[1] = found->to;
    return found->solid;
}

fh_status fh_terrain_add_from_freespace(fh_context *context, fh_terrain *terrain,
                                        const fh_freespace *space)
{
    return space ? fh_terrain_add_canonical(context, terrain, space->canonical)
                 : fh_null_argument(context, "space");
}

fh_edge_form fh_freespace_edge_definition(const fh_freespace *space, size_t edge, size_t sites[4])
{
    static const struct {
        fh_edge_form form;
        size_t sites;
    } forms[] = {[FH_CARRIER_CHORD] = {FH_EDGE_ON_LINE, 2},
                 [FH_CARRIER_OFFSET] = {FH_EDGE_ON_OFFSET, 2},
                 [FH_CARRIER_CIRCLE] = {FH_EDGE_ABOUT_SITE, 1},
                 [FH_CARRIER_TRAMMEL] = {FH_EDGE_ABOUT_CROSSING, 4},
                 [FH_CARRIER_ELLIPSE] = {FH_EDGE_ON_ELLIPSE, 4},
                 [FH_CARRIER_CONCHOID] = {FH_EDGE_ON_CONCHOID, 3}};
    const fh_carrier *carrier = &space->edges.items[edge].carrier;
    for (size_t i = 0; i < 4; i++)
        sites[i] = i < forms[carrier->kind].sites ? carrier->site[i] : FH_NO_SITE;
    return forms[carrier->kind].form;
}

int fh_freespace_edge_branch(const fh_freespace *space, size_t edge)
{
    return (int)space->edges.items[edge].carrier.branch;
}

/* Sets both numbers, which the caller clears, if there is a centre. */
static bool find_centre(fh_number centre[2], const fh_freespace *space, size_t index)
{
    const fh_edge *edge = &space->edges.items[index];
    if (fh_shape_kind(edge) == FH_EDGE_SEGMENT)
        return false;
    if (edge->carrier.kind == FH_CARRIER_CIRCLE) {
        for (size_t axis = 0; axis < 2; axis++)
            centre[axis] = fh_number_copy(
                &space->canonical->sites.exact[2 * (size_t)edge->carrier.site[0] + axis]);
        return true;
    }
    fh_host host;
    fh_host_enter(&host);
    mpq_t xy[2];
    mpq_inits(xy[0], xy[1], NULL);
    const bool found = fh_shape_centre(xy[0], xy[1], space, edge);
    for (int axis = 0; found && axis < 2; axis++)
        centre[axis] = fh_number_from_mpq(xy[axis]);
    mpq_clears(xy[0], xy[1], NULL);
    fh_host_leave(&host);
    return found;
}

int fh_freespace_edge_centre(const fh_freespace *space, size_t edge, double *x, double *y)
{
    fh_number centre[2] = {0};
    const bool found = find_centre(centre, space, edge);
    *x = found ? to_double(&centre[0]) : NAN;
    *y = found ? to_double(&centre[1]) : NAN;
    fh_number_clear(&centre[0]);
    fh_number_clear(&centre[1]);
    return found;
}

size_t fh_freespace_edge_centre_text(const fh_freespace *space, size_t edge, int axis, char *text,
                                     size_t size)
{
    fh_number centre[2] = {0};
    const size_t length = find_centre(centre, space, edge) ? to_text(text, size, &centre[axis != 0])
                                                           : append(text, size, 0, "");
    fh_number_clear(&centre[0]);
    fh_number_clear(&centre[1]);
    return length;
}

fh_vertex_kind fh_freespace_vertex_definition(const fh_freespace *space, size_t vertex,
                                              size_t sites[3], int *side)
{
    static const struct {
        fh_vertex_kind kind;
        size_t sites;
    } kinds[] = {[FH_VERTEX_SITE] = {FH_VERTEX_AT_SITE, 1},
                 [FH_VERTEX_CIRCLES] = {FH_VERTEX_TWO_CIRCLES, 2},
                 [FH_VERTEX_CHORD] = {FH_VERTEX_CIRCLE_LINE, 3},
                 [FH_VERTEX_EVENT] = {FH_VERTEX_ALGEBRAIC, 0},
                 [FH_VERTEX_STORED] = {FH_VERTEX_ALGEBRAIC, 0},
                 [FH_VERTEX_ROUNDED] = {FH_VERTEX_INEXACT, 0}};
    const fh_vertex *found = &space->vertices.items[vertex];
    const unsigned form =
        space->certified || found->form == FH_VERTEX_SITE ? found->form : FH_VERTEX_ROUNDED;
    for (size_t i = 0; i < 3; i++)
        sites[i] = i < kinds[form].sites ? found->site[i] : FH_NO_SITE;
    *side = kinds[form].sites > 1 ? (int)found->side : 0;
    return kinds[form].kind;
}

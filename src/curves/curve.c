/* Building a curve from the caller's numbers. */
#include "curves/curve.h"

#include "base/argument.h"
#include "base/host.h"
#include "predicates/numbers/number.h"

#include <string.h>

fh_status fh_curve_read_number(fh_context *context, mpq_ptr value, fh_curve_numbers numbers,
                               int index)
{
    if (numbers.doubles) {
        if (!isfinite(numbers.doubles[index]))
            return FH_FAIL(context, FH_ERROR_INPUT, "%s: a number is not finite", numbers.name);
        mpq_set_d(value, numbers.doubles[index]);
        return FH_OK;
    }
    const char *text = numbers.texts ? numbers.texts[index] : NULL;
    if (!text)
        return FH_FAIL(context, FH_ERROR_INPUT, "%s: a number is missing", numbers.name);
    fh_number number = {0};
    const char *cause = fh_number_parse(&number, text, strlen(text));
    if (cause)
        return FH_FAIL(context, FH_ERROR_INPUT, "%s: \"%.40s\" %s", numbers.name, text, cause);
    fh_number_get_mpq(value, &number);
    fh_number_clear(&number);
    return FH_OK;
}

static fh_status read_fraction(fh_context *context, fmpq_t value, fh_curve_numbers numbers,
                               int index)
{
    mpq_t number;
    mpq_init(number);
    const fh_status status = fh_curve_read_number(context, number, numbers, index);
    fmpq_set_mpq(value, number);
    mpq_clear(number);
    return status;
}

/* Reads a corner if `sites` is 1, and a wall if it is 2. */
static fh_status read_contact(fh_context *context, fmpq (*site)[2], fh_curve_numbers numbers,
                              int sites)
{
    fh_status status = FH_OK;
    for (int i = 0; status == FH_OK && i < 2 * sites; i++)
        status = read_fraction(context, &site[i / 2][i % 2], numbers, i);
    if (status == FH_OK && sites == 2 && fh_fmpq_pair_compare(site[0], site[1]) == 0)
        return FH_FAIL(context, FH_ERROR_INPUT, "%s: both ends are the same point", numbers.name);
    return status;
}

/* `given` holds a wall, a corner or a second wall, and the reach. */
static fh_status build(fh_context *context, const fh_curve_numbers given[3], fh_edge_kind kind,
                       fh_curve **curve)
{
    if (!curve)
        return fh_null_argument(context, "curve");
    fh_host host;
    fh_host_enter(&host);
    *curve = NULL;
    fh_contacts contacts;
    for (int i = 0; i < 8; i++)
        fmpq_init(&contacts.site[i / 2][i % 2]);
    fmpq_init(contacts.reach);
    fh_status status = read_contact(context, contacts.site, given[0], 2);
    if (status == FH_OK)
        status =
            read_contact(context, contacts.site + 2, given[1], kind == FH_EDGE_ELLIPSE ? 2 : 1);
    if (status == FH_OK)
        status = read_fraction(context, contacts.reach, given[2], 0);
    if (status == FH_OK && fmpq_sgn(contacts.reach) <= 0)
        status = FH_FAIL(context, FH_ERROR_INPUT, "the reach must be positive");
    if (status == FH_OK) {
        *curve = fh_allocate_zeroed(1, sizeof **curve);
        if (!*curve)
            status = fh_out_of_memory(context);
        else if (kind == FH_EDGE_ELLIPSE)
            fh_curve_find_ellipse(*curve, &contacts);
        else
            fh_curve_find_conchoid(*curve, &contacts);
    }
    for (int i = 0; i < 8; i++)
        fmpq_clear(&contacts.site[i / 2][i % 2]);
    fmpq_clear(contacts.reach);
    fh_host_leave(&host);
    return status;
}

fh_status fh_curve_conchoid(fh_context *context, const double corner[2], const double wall[4],
                            double reach, fh_curve **curve)
{
    const fh_curve_numbers given[] = {
        {"wall", wall, NULL}, {"corner", corner, NULL}, {"reach", &reach, NULL}};
    return build(context, given, FH_EDGE_CONCHOID, curve);
}

fh_status fh_curve_conchoid_text(fh_context *context, const char *const corner[2],
                                 const char *const wall[4], const char *reach, fh_curve **curve)
{
    const fh_curve_numbers given[] = {
        {"wall", NULL, wall}, {"corner", NULL, corner}, {"reach", NULL, &reach}};
    return build(context, given, FH_EDGE_CONCHOID, curve);
}

fh_status fh_curve_ellipse(fh_context *context, const double first[4], const double second[4],
                           double reach, fh_curve **curve)
{
    const fh_curve_numbers given[] = {
        {"first wall", first, NULL}, {"second wall", second, NULL}, {"reach", &reach, NULL}};
    return build(context, given, FH_EDGE_ELLIPSE, curve);
}

fh_status fh_curve_ellipse_text(fh_context *context, const char *const first[4],
                                const char *const second[4], const char *reach, fh_curve **curve)
{
    const fh_curve_numbers given[] = {
        {"first wall", NULL, first}, {"second wall", NULL, second}, {"reach", NULL, &reach}};
    return build(context, given, FH_EDGE_ELLIPSE, curve);
}

void fh_curve_free(fh_curve *curve)
{
    for (size_t i = 0; curve && i < curve->count; i++)
        fh_exact_arc_clear(curve->part + i);
    fh_free(curve);
}

size_t fh_curve_part_count(const fh_curve *curve)
{
    return curve->count;
}

fh_part_kind fh_curve_part_kind(const fh_curve *curve, size_t part)
{
    const fh_exact_arc *arc = curve->part + part;
    return arc->kind == FH_EDGE_SEGMENT && arc->whole ? FH_PART_POINT : (fh_part_kind)arc->kind;
}

int fh_curve_part_is_closed(const fh_curve *curve, size_t part)
{
    return curve->part[part].whole;
}

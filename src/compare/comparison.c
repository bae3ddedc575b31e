/* Reading a comparison, and the entry to its writers. */
#include "compare/comparison.h"

#include "base/argument.h"
#include "base/host.h"
#include "compare/decimal_grid.h"

const char *const fh_difference_names[FH_DIFFERENCE_KINDS] = {"not_closed",
                                                              "components_merged",
                                                              "component_split",
                                                              "component_lost",
                                                              "component_invented",
                                                              "hole_lost",
                                                              "hole_invented",
                                                              "area_lost",
                                                              "area_invented",
                                                              "antenna_lost",
                                                              "antenna_invented",
                                                              "isolated_point_lost",
                                                              "isolated_point_invented"};

void fh_comparison_free(fh_comparison *comparison)
{
    if (!comparison)
        return;
    fh_freespace_free(comparison->exact);
    fh_flat_clear(&comparison->other);
    fh_free(comparison->differences.items);
    fh_free(comparison->decisions);
    fh_free(comparison);
}

size_t fh_comparison_count(const fh_comparison *comparison)
{
    return comparison->differences.count;
}

fh_difference_kind fh_comparison_kind(const fh_comparison *comparison, size_t difference)
{
    return comparison->differences.items[difference].kind;
}

void fh_comparison_point(fh_number xy[2], const fh_comparison *comparison, const double place[2])
{
    const fh_sites *sites = &comparison->exact->canonical->sites;
    MPFR_DECL_INIT(offset, 128);
    mpq_t value;
    mpq_init(value);
    for (int axis = 0; axis < 2; axis++) {
        mpfr_set_q(offset, sites->unit_squared, MPFR_RNDN);
        mpfr_sqrt(offset, offset, MPFR_RNDN);
        mpfr_mul_d(offset, offset, place[axis], MPFR_RNDN);
        mpfr_get_q(value, offset);
        mpq_add(value, value, axis ? sites->origin_y : sites->origin_x);
        xy[axis] =
            fh_decimal_multiple(value, fh_decimal_magnitude(sites->unit_squared) / 2 - 9, true);
    }
    mpq_clear(value);
}

int fh_comparison_place(const fh_comparison *comparison, size_t difference, double *x, double *y)
{
    const fh_difference *found = &comparison->differences.items[difference];
    if (!found->has_place)
        return 0;
    fh_host host;
    fh_host_enter(&host);
    fh_number xy[2];
    fh_comparison_point(xy, comparison, found->place);
    *x = fh_number_get_double(&xy[0]);
    *y = fh_number_get_double(&xy[1]);
    fh_number_clear(&xy[0]);
    fh_number_clear(&xy[1]);
    fh_host_leave(&host);
    return 1;
}

const fh_wrong_decision *fh_comparison_decision(const fh_comparison *comparison, size_t difference)
{
    return difference < comparison->decision_count && comparison->decisions[difference].predicate
               ? &comparison->decisions[difference]
               : NULL;
}

double fh_comparison_area_error(const fh_comparison *comparison, double *doubt)
{
    const double *exact = comparison->summary[FH_EXACT_SIDE].area;
    const double *other = comparison->summary[FH_OTHER_SIDE].area;
    *doubt = (exact[1] - exact[0] + (other[1] - other[0])) / 2;
    return (other[0] - exact[0] + (other[1] - exact[1])) / 2;
}

void fh_put_rounded(fh_output *out, double value, unsigned digits, const char *otherwise)
{
    if (!isfinite(value)) {
        fh_put(out, otherwise);
        return;
    }
    fh_number rounded = fh_decimal_of_double(value, digits);
    fh_put_number(out, &rounded);
    fh_number_clear(&rounded);
}

void fh_put_words(fh_output *out, const char *name)
{
    for (; *name; name++)
        fh_put_bytes(out, *name == '_' ? " " : name, 1);
}

void fh_put_place(fh_output *out, const fh_comparison *comparison, const double place[2])
{
    fh_number xy[2];
    fh_comparison_point(xy, comparison, place);
    for (int axis = 0; axis < 2; axis++) {
        fh_put(out, axis ? ", " : "");
        fh_put_number(out, &xy[axis]);
        fh_number_clear(&xy[axis]);
    }
}

fh_status fh_comparison_write_to(fh_context *context, const fh_comparison *comparison,
                                 fh_format format, fh_write_callback callback, void *user)
{
    static const fh_writer writers[] = {[FH_FORMAT_TEXT] = fh_put_comparison_text,
                                        [FH_FORMAT_JSON] = fh_put_comparison_json,
                                        [FH_FORMAT_SVG] = fh_put_comparison_svg};
    if (!comparison)
        return fh_null_argument(context, "comparison");
    if (format != FH_FORMAT_TEXT && format != FH_FORMAT_JSON && format != FH_FORMAT_SVG)
        return FH_FAIL(context, FH_ERROR_INPUT, "a comparison is written as text, JSON or SVG");
    return fh_output_write(context, writers[format], comparison, callback, user);
}

fh_status fh_comparison_write(fh_context *context, const fh_comparison *comparison,
                              fh_format format, FILE *file)
{
    return fh_comparison_write_to(context, comparison, format, fh_file_callback(file), file);
}

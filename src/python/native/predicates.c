/* A predicate over rows of numbers, for doubles and for rationals. */
#include "python/native/subjects.h"

/* In the order of foothold._predicates._Predicate. */
typedef enum { ORIENTATION, INCIRCLE, DISTANCE, SIGN, ORDER, POINT_ORDER, PREDICATES } predicate;

enum { WIDEST_ROW = 12 };

static const size_t widths[PREDICATES] = {6, 8, 8, 3, 6, WIDEST_ROW};

static int sign_of_doubles(predicate which, const double *row)
{
    switch (which) {
    case ORIENTATION:
        return fh_orientation(row, row + 2, row + 4, NULL);
    case INCIRCLE:
        return fh_incircle(row, row + 2, row + 4, row + 6, NULL);
    case DISTANCE:
        return fh_distance_compare(row, row + 2, row + 4, row + 6, NULL);
    case SIGN:
        return fh_quadratic_sign(row, NULL);
    case ORDER:
        return fh_quadratic_compare(row, row + 3, NULL);
    default:
        return fh_quadratic_point_compare(row, row + 6, NULL);
    }
}

static int sign_of_rationals(predicate which, fh_rational *const *row)
{
    switch (which) {
    case ORIENTATION:
        return fh_rational_orientation(row, row + 2, row + 4, NULL);
    case INCIRCLE:
        return fh_rational_incircle(row, row + 2, row + 4, row + 6, NULL);
    case DISTANCE:
        return fh_rational_distance_compare(row, row + 2, row + 4, row + 6, NULL);
    case SIGN:
        return fh_rational_quadratic_sign(row, NULL);
    case ORDER:
        return fh_rational_quadratic_compare(row, row + 3, NULL);
    default:
        return fh_rational_quadratic_point_compare(row, row + 6, NULL);
    }
}

static fh_status sign_of_texts(fh_context *context, predicate which, const char *const *texts,
                               signed char *sign)
{
    fh_rational *row[WIDEST_ROW] = {0};
    fh_status status = FH_OK;
    for (size_t i = 0; i < widths[which] && status == FH_OK; i++)
        status = fh_rational_from_text(context, texts[i], &row[i]);
    if (status == FH_OK)
        *sign = (signed char)sign_of_rationals(which, row);
    for (size_t i = 0; i < widths[which]; i++)
        fh_rational_free(row[i]);
    return status;
}

static PyObject *signs(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *given = NULL;
    int which = 0;
    py_call call;
    py_numbers rows;
    if (!PyArg_ParseTuple(arguments, "OiO", &caller, &which, &given) ||
        !py_check_index(which, PREDICATES) ||
        !py_call_begin_with(&call, caller, &rows, given, widths[which]))
        return NULL;
    const size_t width = widths[which], count = rows.count / width;
    void *data = NULL;
    PyObject *arrays = py_call_arrays(&call, 1, &count, &data);
    signed char *found = data;
    fh_status status = arrays ? FH_OK : FH_ERROR_MEMORY;
    for (size_t i = 0; i < count && status == FH_OK; i++) {
        if (rows.texts)
            status =
                sign_of_texts(call.context, (predicate)which, &rows.texts[i * width], &found[i]);
        else
            found[i] = (signed char)sign_of_doubles((predicate)which, &rows.doubles[i * width]);
        if (status == FH_OK)
            status = py_call_progress(&call, "signs", i, count);
    }
    py_numbers_clear(&rows);
    return py_call_finish(&call, status, arrays);
}

PyMethodDef py_predicates_functions[] = {
    {PY_ROW(signs)},
    {0},
};

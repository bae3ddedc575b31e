/* Conchoids and ellipses on their own. */
#include "python/native/subjects.h"

PY_CAPSULE_TYPE(curve)

/* The numbers are a corner or a wall, then a wall, then the reach. */
static PyObject *curve_build(PY_ARGUMENTS)
{
    enum { CONCHOID_NUMBERS = 7, ELLIPSE_NUMBERS = 9 };
    PyObject *caller = NULL, *given = NULL;
    py_call call;
    py_numbers numbers;
    if (!PyArg_ParseTuple(arguments, "OU", &caller, &given) ||
        !py_call_begin_with(&call, caller, &numbers, given, 1))
        return NULL;
    const char *const *texts = numbers.texts;
    fh_curve *curve = NULL;
    fh_status status = FH_ERROR_INPUT;
    if (numbers.count == CONCHOID_NUMBERS)
        status = fh_curve_conchoid_text(call.context, texts, texts + 2, texts[6], &curve);
    else if (numbers.count == ELLIPSE_NUMBERS)
        status = fh_curve_ellipse_text(call.context, texts, texts + 4, texts[8], &curve);
    py_numbers_clear(&numbers);
    py_call_end(&call, status);
    return py_wrap_curve(curve, NULL);
}

static PyObject *curve_parts(PY_ARGUMENTS)
{
    fh_curve *curve = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", py_as_curve, &curve))
        return NULL;
    const size_t count = fh_curve_part_count(curve);
    void *data[2];
    PyObject *arrays = py_arrays_new(2, (size_t[]){count, count}, data);
    for (size_t i = 0; arrays && i < count; i++) {
        ((unsigned char *)data[0])[i] = (unsigned char)fh_curve_part_kind(curve, i);
        ((unsigned char *)data[1])[i] = fh_curve_part_is_closed(curve, i) != 0;
    }
    return arrays;
}

static PyObject *curve_points(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *given = NULL;
    fh_curve *curve = NULL;
    Py_ssize_t part = 0;
    py_call call;
    py_numbers shares;
    if (!PyArg_ParseTuple(arguments, "OO&nS", &caller, py_as_curve, &curve, &part, &given) ||
        !py_check_index(part, fh_curve_part_count(curve)) ||
        !py_call_begin_with(&call, caller, &shares, given, 1))
        return NULL;
    void *data = NULL;
    PyObject *arrays =
        py_call_arrays(&call, 1, (size_t[]){2 * shares.count * sizeof(double)}, &data);
    double *xy = data;
    fh_status status = arrays ? FH_OK : FH_ERROR_MEMORY;
    for (size_t i = 0; i < shares.count && status == FH_OK; i++) {
        status = fh_curve_point(call.context, curve, (size_t)part, shares.doubles[i], &xy[2 * i],
                                &xy[2 * i + 1]);
        if (status == FH_OK)
            status = py_call_progress(&call, "points", i, shares.count);
    }
    py_numbers_clear(&shares);
    return py_call_finish(&call, status, arrays);
}

static PyObject *curve_digits(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_curve *curve = NULL;
    Py_ssize_t part = 0;
    const char *share = NULL;
    int digits = 0;
    if (!PyArg_ParseTuple(arguments, "OO&nsi", &caller, py_as_curve, &curve, &part, &share,
                          &digits) ||
        !py_check_index(part, fh_curve_part_count(curve)) ||
        !py_check_index(digits, FH_MOST_POINT_DIGITS + 1))
        return NULL;
    void *xy[2];
    PyObject *texts =
        py_arrays_new(2, (size_t[]){FH_DIGITS_SIZE(digits), FH_DIGITS_SIZE(digits)}, xy);
    py_call call;
    if (!texts || !py_call_begin(&call, caller))
        return py_discard(texts);
    const fh_status status = fh_curve_point_text(call.context, curve, (size_t)part, share,
                                                 (unsigned)digits, xy[0], xy[1]);
    return py_call_finish(&call, status, texts);
}

static PyObject *curve_flatten(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_curve *curve = NULL;
    Py_ssize_t part = 0;
    double tolerance = 0;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&nd", &caller, py_as_curve, &curve, &part, &tolerance) ||
        !py_check_index(part, fh_curve_part_count(curve)) || !py_call_begin(&call, caller))
        return NULL;
    double *xy = NULL;
    size_t count = 0;
    py_call_end(&call, fh_curve_flatten(call.context, curve, (size_t)part, tolerance, &xy, &count));
    return py_polyline_take(xy, count);
}

PyMethodDef py_curves_functions[] = {
    {PY_ROW(curve_build)},  {PY_ROW(curve_parts)},   {PY_ROW(curve_points)},
    {PY_ROW(curve_digits)}, {PY_ROW(curve_flatten)}, {0},
};

/* An envelope of curves that Python describes. Curves and parameters are numbers here. */
#include "python/native/subjects.h"

/* `object` has the methods order(), compare() and meet(), which return ints. */
typedef struct {
    py_call call;
    PyObject *object;
} family;

/* Once a method has raised none is called again, and each answer is `otherwise`. */
static Py_ssize_t ask(family *curves, const char *method, const size_t numbers[4],
                      Py_ssize_t otherwise)
{
    py_call_lock(&curves->call);
    PyObject *reply = PyErr_Occurred()
                          ? NULL
                          : PyObject_CallMethod(curves->object, method, "nnnn",
                                                (Py_ssize_t)numbers[0], (Py_ssize_t)numbers[1],
                                                (Py_ssize_t)numbers[2], (Py_ssize_t)numbers[3]);
    Py_ssize_t answer = reply ? PyLong_AsSsize_t(reply) : otherwise;
    Py_DecRef(reply);
    if (PyErr_Occurred())
        answer = otherwise;
    py_call_unlock(&curves->call);
    return answer;
}

static int order(void *user, size_t p, size_t q)
{
    return (int)ask(user, "order", (size_t[4]){p, q}, (p > q) - (p < q));
}

static int compare(void *user, size_t a, size_t b, size_t parameter, int after)
{
    return (int)ask(user, "compare", (size_t[4]){a, b, parameter, after != 0}, 0);
}

static int meet(void *user, size_t a, size_t b, size_t from, size_t *next)
{
    enum { RAISED = -2, NEVER = -1 };
    const Py_ssize_t answer = ask(user, "meet", (size_t[4]){a, b, from}, RAISED);
    *next = (size_t)answer;
    return answer == RAISED ? -1 : answer != NEVER;
}

static PyObject *list_breakpoints(const fh_envelope *envelope)
{
    const size_t count = fh_envelope_breakpoint_count(envelope);
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; list && i < count; i++) {
        const size_t *at = NULL, *after = NULL;
        const size_t at_size = fh_envelope_curves_at(envelope, i, &at) * sizeof *at;
        const size_t after_size = fh_envelope_curves_after(envelope, i, &after) * sizeof *after;
        PyObject *item = Py_BuildValue("ny#y#", (Py_ssize_t)fh_envelope_breakpoint(envelope, i),
                                       at ? (const char *)at : "", (Py_ssize_t)at_size,
                                       after ? (const char *)after : "", (Py_ssize_t)after_size);
        if (!item)
            return py_discard(list);
        (void)PyList_SetItem(list, (Py_ssize_t)i, item);
    }
    return list;
}

/* A row of `arcs` is a curve, two parameters, and an fh_envelope_ends or else ONE_POINT. */
static fh_status add_arcs(fh_context *context, fh_envelope *envelope, const size_t *arcs,
                          size_t count)
{
    enum { ONE_POINT = FH_ENDS_BOTH + 1 };
    fh_status status = FH_OK;
    for (size_t i = 0; i < count && status == FH_OK; i++) {
        const size_t *arc = &arcs[4 * i];
        status = arc[3] == ONE_POINT ? fh_envelope_add_point(context, envelope, arc[0], arc[1])
                                     : fh_envelope_add_arc(context, envelope, arc[0], arc[1],
                                                           arc[2], (fh_envelope_ends)arc[3]);
    }
    return status;
}

static PyObject *envelope_compute(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    family curves;
    const void *arcs = NULL;
    Py_ssize_t size = 0;
    int side = 0;
    if (!PyArg_ParseTuple(arguments, "OOy#i", &caller, &curves.object, &arcs, &size, &side) ||
        !py_call_begin(&curves.call, caller))
        return NULL;
    fh_context *context = curves.call.context;
    fh_envelope *envelope = fh_envelope_new(order, compare, meet, 0, &curves);
    fh_status status = envelope
                           ? add_arcs(context, envelope, arcs, (size_t)size / (4 * sizeof(size_t)))
                           : FH_ERROR_MEMORY;
    if (status == FH_OK)
        status = fh_envelope_compute(context, envelope, (fh_envelope_side)side);
    py_call_end(&curves.call, status);
    PyObject *list = PyErr_Occurred() ? NULL : list_breakpoints(envelope);
    fh_envelope_free(envelope);
    return list;
}

PyMethodDef py_envelope_functions[] = {
    {PY_ROW(envelope_compute)},
    {0},
};

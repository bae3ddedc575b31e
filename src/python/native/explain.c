/* Explanations. */
#include "python/native/subjects.h"

PY_CAPSULE_TYPE(explanation)

/* In the order of _explain.py. */
enum { AT, HEADING, CIRCLE, LADDER, VERTEX };

static PyObject *explanation_make(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *parent = NULL;
    fh_freespace *space = NULL;
    int question = 0;
    const char *x = NULL, *y = NULL;
    Py_ssize_t index = 0;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OOi(ss)n", &caller, &parent, &question, &x, &y, &index) ||
        !py_as_freespace(parent, &space) || !py_call_begin(&call, caller))
        return NULL;
    fh_context *context = call.context;
    fh_explanation *made = NULL;
    py_call_end(&call, question == AT        ? fh_explain_at_text(context, space, x, y, &made)
                       : question == HEADING ? fh_explain_heading_text(context, space, x, y, &made)
                       : question == CIRCLE  ? fh_explain_circle_text(context, space, x, y, &made)
                       : question == LADDER  ? fh_explain_ladder(context, space, &made)
                       : question == VERTEX
                           ? fh_explain_vertex(context, space, (size_t)index, &made)
                           : fh_explain_edge(context, space, (size_t)index, &made));
    return py_wrap_explanation(made, parent);
}

static PyObject *explanation_write(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_explanation *explanation = NULL;
    int format = 0;
    py_call call;
    py_writer writer = {.call = &call};
    if (!PyArg_ParseTuple(arguments, "OO&iO", &caller, py_as_explanation, &explanation, &format,
                          &writer.write) ||
        !py_call_begin(&call, caller))
        return NULL;
    py_call_end(&call, fh_explanation_write_to(call.context, explanation, (fh_format)format,
                                               py_write_chunk, &writer));
    return py_none();
}

PyMethodDef py_explain_functions[] = {
    {PY_ROW(explanation_make)},
    {PY_ROW(explanation_write)},
    {0},
};

/* Converts numbers, arrays and output between Python and C. */
#include "python/native/values.h"

#include <errno.h>

static bool read_texts(py_numbers *numbers, PyObject *object)
{
    Py_ssize_t size = 0;
    const char *text = PyUnicode_AsUTF8AndSize(object, &size);
    if (!text)
        return false;
    for (Py_ssize_t i = 0; i < size; i++)
        numbers->count += text[i] == '\0';
    numbers->texts = calloc(numbers->count + 1, sizeof *numbers->texts);
    if (!numbers->texts) {
        PyErr_NoMemory();
        return false;
    }
    for (size_t i = 0; i < numbers->count; i++, text += strlen(text) + 1)
        numbers->texts[i] = text;
    return true;
}

static bool read_doubles(py_numbers *numbers, PyObject *object)
{
    char *bytes = NULL;
    Py_ssize_t size = 0;
    if (PyBytes_AsStringAndSize(object, &bytes, &size) != 0)
        return false;
    numbers->doubles = (const double *)(void *)bytes;
    numbers->count = (size_t)size / sizeof(double);
    return true;
}

bool py_call_begin_with(py_call *call, PyObject *caller, py_numbers *numbers, PyObject *object,
                        size_t width)
{
    *numbers = (py_numbers){0};
    if (!(PyUnicode_Check(object) ? read_texts(numbers, object) : read_doubles(numbers, object)))
        return false;
    if (numbers->count % width != 0)
        PyErr_Format(PyExc_ValueError, "%zu numbers are no rows of %zu", numbers->count, width);
    else if (py_call_begin(call, caller))
        return true;
    py_numbers_clear(numbers);
    return false;
}

bool py_call_begin_on_space(py_call *call, PyObject *arguments, fh_freespace **space,
                            PyObject **parent)
{
    PyObject *caller = NULL;
    return PyArg_ParseTuple(arguments, "OO", &caller, parent) && py_as_freespace(*parent, space) &&
           py_call_begin(call, caller);
}

void py_numbers_clear(py_numbers *numbers)
{
    free(numbers->texts);
    numbers->texts = NULL;
}

PyObject *py_arrays_new(size_t count, const size_t *sizes, void **data)
{
    PyObject *arrays = PyTuple_New((Py_ssize_t)count);
    for (size_t i = 0; arrays && i < count; i++) {
        PyObject *array = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)sizes[i]);
        if (!array)
            return py_discard(arrays);
        data[i] = PyBytes_AsString(array);
        (void)PyTuple_SetItem(arrays, (Py_ssize_t)i, array);
    }
    return arrays;
}

PyObject *py_call_arrays(py_call *call, size_t count, const size_t *sizes, void **data)
{
    py_call_lock(call);
    PyObject *arrays = py_arrays_new(count, sizes, data);
    py_call_unlock(call);
    return arrays;
}

bool py_check_index(Py_ssize_t index, size_t count)
{
    if (index >= 0 && (size_t)index < count)
        return true;
    PyErr_Format(PyExc_IndexError, "there is no item %zd among %zu", index, count);
    return false;
}

PyObject *py_polyline_take(double *xy, size_t count)
{
    PyObject *bytes =
        PyErr_Occurred()
            ? NULL
            : PyBytes_FromStringAndSize((const char *)xy, (Py_ssize_t)(2 * count * sizeof *xy));
    fh_polyline_free(xy);
    return bytes;
}

typedef struct {
    PyObject *write;
    const char *bytes;
    size_t size;
} chunk;

static PyObject *pass_chunk(const py_call *call, const void *arguments)
{
    (void)call;
    const chunk *next = arguments;
    return PyObject_CallFunction(next->write, "y#", next->bytes, (Py_ssize_t)next->size);
}

int py_write_chunk(void *writer, const char *bytes, size_t size)
{
    const py_writer *to = writer;
    return py_call_back(to->call, pass_chunk, &(chunk){to->write, bytes, size}) ? EIO : 0;
}

/* How values cross between Python and C. Arrays go both ways as bytes, which nobody can change
 * while the lock is released, and the library's objects as capsules that own them. */
#ifndef FH_PYTHON_NATIVE_VALUES_H
#define FH_PYTHON_NATIVE_VALUES_H

#include "python/native/call.h"

/* Numbers from Python: bytes that hold doubles, or a str of texts that each end with a 0. */
typedef struct py_numbers {
    const double *doubles;
    const char **texts; /* NULL for doubles */
    size_t count;
} py_numbers;

/* Reads `object`, which must outlive them, and begins the call. The count must be a multiple of
 * `width`. Otherwise raises, and returns false. */
bool py_call_begin_with(py_call *call, PyObject *caller, py_numbers *numbers, PyObject *object,
                        size_t width);

/* Needs no lock. */
void py_numbers_clear(py_numbers *numbers);

/* A tuple of `count` bytes objects of these sizes. They are filled through `data`. */
PyObject *py_arrays_new(size_t count, const size_t *sizes, void **data);

/* The same, within a call. */
PyObject *py_call_arrays(py_call *call, size_t count, const size_t *sizes, void **data);

/* None, or NULL if an exception is raised. */
static inline PyObject *py_none(void)
{
    return PyErr_Occurred() ? NULL : Py_NewRef(Py_None);
}

/* Releases a result, if there is one, after an exception. */
static inline PyObject *py_discard(PyObject *result)
{
    Py_DecRef(result);
    return NULL;
}

/* Raises IndexError, and returns false, unless the index is from 0 and below the count. */
bool py_check_index(Py_ssize_t index, size_t count);

/* The result of fh_curve_flatten() or the like, which it releases, as bytes. */
PyObject *py_polyline_take(double *xy, size_t count);

/* The user of py_write_chunk(), which passes bytes to the Python callable `write`. */
typedef struct py_writer {
    py_call *call;
    PyObject *write;
} py_writer;

int py_write_chunk(void *writer, const char *bytes, size_t size);

/* For a type fh_NAME, defines two functions.
 * py_as_NAME() is a converter for "O&", which checks the capsule's type.
 * py_wrap_NAME() makes a capsule that owns the object and keeps `parent` alive, if that is not
 * NULL. If an exception is raised, already or now, it frees the object and returns NULL. */
#define PY_CAPSULE_TYPE(NAME)                                                                      \
    static inline int py_as_##NAME(PyObject *capsule, void *result)                                \
    {                                                                                              \
        return (*(fh_##NAME **)result = PyCapsule_GetPointer(capsule, "foothold." #NAME)) != NULL; \
    }                                                                                              \
    static inline void py_destroy_##NAME(PyObject *capsule)                                        \
    {                                                                                              \
        fh_##NAME##_free(PyCapsule_GetPointer(capsule, "foothold." #NAME));                        \
        Py_DecRef(PyCapsule_GetContext(capsule));                                                  \
    }                                                                                              \
    static inline PyObject *py_wrap_##NAME(fh_##NAME *object, PyObject *parent)                    \
    {                                                                                              \
        PyObject *capsule =                                                                        \
            PyErr_Occurred() ? NULL : PyCapsule_New(object, "foothold." #NAME, py_destroy_##NAME); \
        if (capsule)                                                                               \
            (void)PyCapsule_SetContext(capsule, Py_XNewRef(parent));                               \
        else                                                                                       \
            fh_##NAME##_free(object);                                                              \
        return capsule;                                                                            \
    }

/* The types that several subjects share. */
PY_CAPSULE_TYPE(terrain)
PY_CAPSULE_TYPE(options)
PY_CAPSULE_TYPE(freespace)
PY_CAPSULE_TYPE(robot)
PY_CAPSULE_TYPE(plan)

/* Begins a call whose arguments are the caller and a free space, whose capsule *parent borrows.
 * Otherwise raises, and returns false. */
bool py_call_begin_on_space(py_call *call, PyObject *arguments, fh_freespace **space,
                            PyObject **parent);

#endif

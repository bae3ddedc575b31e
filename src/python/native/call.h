/* One call into the library from Python: its context, the interpreter's lock, and its failure.
 * Every file of the extension includes this first, and sees only the library's public headers. */
#ifndef FH_PYTHON_NATIVE_CALL_H
#define FH_PYTHON_NATIVE_CALL_H

/* The stable ABI of Python 3.10. setup.py names the same version in the wheel's tag. */
#define Py_LIMITED_API 0x030A0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <foothold/foothold.h>
#include <stdbool.h>

typedef struct py_call {
    PyObject *caller; /* a foothold._call.Call, borrowed */
    fh_context *context;
    PyThreadState *thread;
    double next_report; /* on the monotonic clock */
} py_call;

/* Makes the context and releases the interpreter's lock. Otherwise raises, and returns false. */
bool py_call_begin(py_call *call, PyObject *caller);

/* Takes the lock back. Raises for a status other than FH_OK, unless a callback has raised. */
void py_call_end(py_call *call, fh_status status);

/* Ends the call and returns `result`, or releases it and returns NULL if an exception is raised. */
PyObject *py_call_finish(py_call *call, fh_status status, PyObject *result);

/* These bracket the use of Python within a call. */
void py_call_lock(py_call *call);
void py_call_unlock(py_call *call);

/* Runs the handlers of signals and then `callback` under the lock, unless an exception is raised
 * already, and returns whether one is. The result is dropped. Unlike the two calls above, this may
 * be used while the library's threads are at work. */
typedef PyObject *(*py_callback)(const py_call *call, const void *arguments);
bool py_call_back(py_call *call, py_callback callback, const void *arguments);

/* Lets a loop of the extension's own be interrupted. Returns FH_OK or FH_CANCELLED. */
fh_status py_call_progress(py_call *call, const char *phase, size_t done, size_t total);

#endif

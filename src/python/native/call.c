/* Runs the library without the interpreter's lock, and takes it back for signals, progress and
 * notes. An exception raised meanwhile cancels the call, and is the one that its caller sees. */
#include "python/native/call.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

/* Taking the lock from a busy thread costs 5 ms, so it is not done at every report. */
static const double SECONDS_BETWEEN_REPORTS = 0.03;

static double now(void)
{
    struct timespec moment = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &moment);
    return (double)moment.tv_sec + 1e-9 * (double)moment.tv_nsec;
}

void py_call_lock(py_call *call)
{
    PyEval_RestoreThread(call->thread);
}

void py_call_unlock(py_call *call)
{
    call->thread = PyEval_SaveThread();
}

/* A message may quote a file that is not UTF-8, or be cut inside a character. */
static PyObject *decode(const char *text)
{
    return PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "backslashreplace");
}

/* An interpreter that is ending makes each thread exit that wants the lock. The library's threads
 * still use this one's stack, so it waits for the end of the process instead. */
static void wait_forever(void *unused)
{
    (void)unused;
    for (;;)
        (void)pause();
}

bool py_call_back(py_call *call, py_callback callback, const void *arguments)
{
    volatile bool raised = false;
    pthread_cleanup_push(wait_forever, NULL);
    py_call_lock(call);
    if (!PyErr_Occurred() && PyErr_CheckSignals() == 0)
        Py_DecRef(callback(call, arguments));
    raised = PyErr_Occurred() != NULL;
    py_call_unlock(call);
    pthread_cleanup_pop(0);
    return raised;
}

typedef struct {
    const char *phase;
    double done;
} progress;

static PyObject *pass_progress(const py_call *call, const void *arguments)
{
    const progress *made = arguments;
    return PyObject_CallMethod(call->caller, "report", "sd", made->phase, made->done);
}

static int report(void *user, const char *phase, double done)
{
    py_call *call = user;
    if (now() < call->next_report)
        return 0;
    const bool raised = py_call_back(call, pass_progress, &(progress){phase, done});
    call->next_report = raised ? 0 : now() + SECONDS_BETWEEN_REPORTS;
    return raised;
}

static PyObject *pass_note(const py_call *call, const void *text)
{
    return PyObject_CallMethod(call->caller, "note", "N", decode(text));
}

static void note(void *user, const char *text)
{
    (void)py_call_back(user, pass_note, text);
}

bool py_call_begin(py_call *call, PyObject *caller)
{
    PyObject *setting = PyObject_GetAttrString(caller, "threads");
    const size_t threads = setting ? PyLong_AsSize_t(setting) : 0;
    Py_DecRef(setting);
    if (PyErr_Occurred())
        return false;
    *call = (py_call){.caller = caller, .context = fh_context_new()};
    if (!call->context) {
        PyErr_NoMemory();
        return false;
    }
    if (threads)
        fh_context_set_threads(call->context, threads);
    fh_context_set_progress(call->context, report, call);
    fh_context_set_note(call->context, note, call);
    py_call_unlock(call);
    return true;
}

void py_call_end(py_call *call, fh_status status)
{
    py_call_lock(call);
    if (status == FH_ERROR_MEMORY && !PyErr_Occurred())
        PyErr_NoMemory();
    if (status != FH_OK && !PyErr_Occurred())
        Py_DecRef(PyObject_CallMethod(call->caller, "fail", "iN", (int)status,
                                      decode(fh_context_message(call->context))));
    fh_context_free(call->context);
}

PyObject *py_call_finish(py_call *call, fh_status status, PyObject *result)
{
    py_call_end(call, status);
    if (!PyErr_Occurred())
        return result;
    Py_DecRef(result);
    return NULL;
}

fh_status py_call_progress(py_call *call, const char *phase, size_t done, size_t total)
{
    enum { STRIDE = 64 };
    return done % STRIDE == STRIDE - 1 && report(call, phase, (double)done / (double)total)
               ? FH_CANCELLED
               : FH_OK;
}

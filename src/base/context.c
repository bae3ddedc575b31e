/* A context: its options, its callbacks and its latest message. */
#include "base/context.h"

#include "base/host.h"
#include "base/machine.h"
#include "base/memory.h"

#include <locale.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

enum { MESSAGE_SIZE = 2048, MOST_THREADS = 256 };

struct fh_context {
    pthread_mutex_t message_lock;
    char message[MESSAGE_SIZE];
    fh_progress_callback progress;
    void *progress_user;
    fh_note_callback note;
    void *note_user;
    size_t threads; /* settled when it is set, since a call sizes its scratch by it */
};

fh_context *fh_context_new(void)
{
    fh_context *context = fh_allocate_zeroed(1, sizeof *context);
    if (context && pthread_mutex_init(&context->message_lock, NULL) != 0) {
        fh_free(context);
        return NULL;
    }
    if (context)
        fh_context_set_threads(context, 0);
    return context;
}

void fh_context_free(fh_context *context)
{
    if (context)
        pthread_mutex_destroy(&context->message_lock);
    fh_free(context);
}

const char *fh_context_message(const fh_context *context)
{
    return context->message;
}

void fh_context_set_progress(fh_context *context, fh_progress_callback callback, void *user)
{
    context->progress = callback;
    context->progress_user = user;
}

void fh_context_set_note(fh_context *context, fh_note_callback callback, void *user)
{
    context->note = callback;
    context->note_user = user;
}

void fh_context_set_threads(fh_context *context, size_t threads)
{
    context->threads = threads ? threads : fh_available_cores();
}

const char *fh_version(void)
{
    return PACKAGE_VERSION;
}

/* With a decimal point, whatever the caller's locale. */
static FH_PRINTF(2, 0) void format_message(char *text, const char *format, va_list arguments)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t callers = plain ? uselocale(plain) : plain;
    (void)vsnprintf(text, MESSAGE_SIZE, format, arguments);
    if (plain) {
        (void)uselocale(callers);
        freelocale(plain);
    }
}

void fh_set_message(fh_context *context, const char *format, ...)
{
    /* Formatted aside, since an argument may be the message that is being replaced. */
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_message(text, format, arguments);
    va_end(arguments);
    pthread_mutex_lock(&context->message_lock);
    (void)snprintf(context->message, sizeof context->message, "%s", text);
    pthread_mutex_unlock(&context->message_lock);
}

void fh_note(fh_context *context, const char *format, ...)
{
    if (!context->note)
        return;
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_message(text, format, arguments);
    va_end(arguments);
    fh_host *host = fh_host_suspend();
    context->note(context->note_user, text);
    fh_host_resume(host);
}

fh_status fh_progress(fh_context *context, const char *phase, size_t done, size_t total)
{
    if (!context->progress)
        return FH_OK;
    fh_host own;
    fh_host_enter(&own);
    /* Volatile, so that the division is not put off until the caller's traps are back. */
    const volatile double share = total ? (double)done / (double)total : 0;
    fh_host *host = fh_host_suspend();
    const int cancel = context->progress(context->progress_user, phase, share);
    fh_host_resume(host);
    fh_host_leave(&own);
    return cancel ? FH_FAIL(context, FH_CANCELLED, "cancelled") : FH_OK;
}

size_t fh_thread_count(const fh_context *context)
{
    return context->threads < MOST_THREADS ? context->threads : MOST_THREADS;
}

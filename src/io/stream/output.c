/* The buffer of all writers, the escaping of text for JSON and XML, and the writing of long
 * lists. */
#include "io/stream/output.h"

#include "base/host.h"
#include "base/memory.h"
#include "base/parallel.h"

#include <errno.h>
#include <stdarg.h>

enum { BUFFER_SIZE = 1 << 16, ITEMS_A_CHUNK = 256, CHUNKS_A_THREAD = 32 };

bool fh_output_check(fh_output *out, fh_status status)
{
    if (out->status == FH_OK)
        out->status = status;
    return out->status == FH_OK;
}

static void hand_over(fh_output *out)
{
    if (out->status != FH_OK || !out->callback || out->length == 0)
        return;
    fh_host *host = fh_host_suspend();
    const int error = out->callback(out->user, out->text, out->length);
    fh_host_resume(host);
    out->length = 0;
    if (error != 0) {
        char cause[128] = "unknown error";
        (void)strerror_r(error, cause, sizeof cause);
        out->status = FH_FAIL(out->context, FH_ERROR_SYSTEM, "cannot write: %s", cause);
    }
}

bool fh_output_reserve(fh_output *out, size_t size)
{
    if (out->capacity - out->length <= size)
        hand_over(out);
    if (out->status != FH_OK || out->capacity - out->length > size)
        return out->status == FH_OK;
    const size_t needed = out->length + size + 1;
    const size_t least = out->callback ? BUFFER_SIZE : 0;
    return fh_grow(&out->text, &out->capacity, needed > least ? needed : least, 1) ||
           fh_output_check(out, fh_out_of_memory(out->context));
}

fh_status fh_output_close(fh_output *out)
{
    hand_over(out);
    fh_free(out->text);
    out->text = NULL;
    out->length = out->capacity = 0;
    return out->status;
}

fh_status fh_output_write(fh_context *context, fh_writer put, const void *subject,
                          fh_write_callback callback, void *user)
{
    if (!callback)
        return FH_FAIL(context, FH_ERROR_INPUT, "there is nowhere to write to");
    fh_host host;
    fh_host_enter(&host);
    fh_output out = fh_output_open(context, callback, user);
    put(&out, subject);
    const fh_status status = fh_output_close(&out);
    fh_host_leave(&host);
    return status;
}

int fh_write_to_file(void *file, const char *bytes, size_t size)
{
    errno = 0;
    if (fwrite(bytes, 1, size, file) == size && fflush(file) == 0)
        return 0;
    return errno ? errno : EIO;
}

void fh_put_format(fh_output *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0 || !fh_output_reserve(out, (size_t)length))
        return;
    va_start(arguments, format);
    (void)vsnprintf(out->text + out->length, (size_t)length + 1, format, arguments);
    va_end(arguments);
    out->length += (size_t)length;
}

void fh_put_json_string(fh_output *out, const char *text)
{
    fh_put(out, "\"");
    for (; *text; text++) {
        if ((unsigned char)*text < ' ') {
            fh_put_format(out, "\\u%04x", (unsigned)*text);
        } else {
            fh_put(out, *text == '"' || *text == '\\' ? "\\" : "");
            fh_put_bytes(out, text, 1);
        }
    }
    fh_put(out, "\"");
}

void fh_put_xml_text(fh_output *out, const char *text)
{
    for (; *text; text++) {
        if (strchr("<>&\"'", *text))
            fh_put_format(out, "&#%d;", *text);
        else /* XML has no way to write a control character. */
            fh_put_bytes(out, (unsigned char)*text < ' ' ? " " : text, 1);
    }
}

/* The items from `first` on are formatted into the chunks, which are then put in order. */
typedef struct {
    fh_range_writer put_range;
    const void *shared;
    size_t first, count;
    fh_output *chunks;
} batch;

static fh_status fill_chunk(void *shared, size_t worker, size_t index)
{
    (void)worker;
    const batch *work = shared;
    /* A copy, as neighbours in the array share cache lines. */
    fh_output chunk = work->chunks[index];
    chunk.length = 0;
    const size_t first = work->first + index * ITEMS_A_CHUNK;
    const size_t left = work->count - first;
    work->put_range(&chunk, work->shared, first,
                    first + (left < ITEMS_A_CHUNK ? left : ITEMS_A_CHUNK));
    work->chunks[index] = chunk;
    return FH_OK;
}

/* The threads run under the context `quiet`, so that the caller's progress is that of the whole
 * list and not of each batch. */
static void put_batches(fh_output *out, fh_context *quiet, batch *work, size_t most_chunks)
{
    while (work->first < work->count &&
           fh_output_check(out, fh_progress(out->context, "writing", work->first, work->count))) {
        const size_t left = (work->count - work->first + ITEMS_A_CHUNK - 1) / ITEMS_A_CHUNK;
        const size_t chunks = left < most_chunks ? left : most_chunks;
        if (fh_run_parallel(quiet, "writing", chunks, fill_chunk, work) != FH_OK)
            fh_output_check(out, fh_out_of_memory(out->context));
        for (size_t i = 0; i < chunks && fh_output_check(out, work->chunks[i].status); i++)
            if (work->chunks[i].length > 0)
                fh_put_bytes(out, work->chunks[i].text, work->chunks[i].length);
        work->first += chunks * ITEMS_A_CHUNK;
        if (out->status != FH_OK)
            return;
    }
}

void fh_put_ranges(fh_output *out, size_t count, fh_range_writer put_range, const void *shared)
{
    if (count == 0 || out->status != FH_OK)
        return;
    const size_t threads = fh_thread_count(out->context);
    const size_t most_chunks = threads * CHUNKS_A_THREAD;
    fh_context *quiet = fh_context_new();
    batch work = {put_range, shared, 0, count, fh_allocate(most_chunks, sizeof *work.chunks)};
    if (quiet && work.chunks) {
        fh_context_set_threads(quiet, threads);
        for (size_t i = 0; i < most_chunks; i++)
            work.chunks[i] = fh_output_open(out->context, NULL, NULL);
        put_batches(out, quiet, &work, most_chunks);
        for (size_t i = 0; i < most_chunks; i++)
            (void)fh_output_close(&work.chunks[i]);
    } else {
        fh_output_check(out, fh_out_of_memory(out->context));
    }
    fh_free(work.chunks);
    fh_context_free(quiet);
}

typedef struct {
    fh_item_writer put_item;
    const void *shared;
} item_list;

static void put_each(fh_output *out, const void *shared, size_t first, size_t end)
{
    const item_list *list = shared;
    for (size_t i = first; i < end && out->status == FH_OK; i++)
        list->put_item(out, list->shared, i);
}

void fh_put_items(fh_output *out, size_t count, fh_item_writer put_item, const void *shared)
{
    fh_put_ranges(out, count, put_each, &(item_list){put_item, shared});
}

/* Sources of text: memory, a stream or a path, seen through a window that moves on. */
#include "io/stream/source.h"

#include "base/argument.h"
#include "base/memory.h"
#include "base/ranges.h"
#include "io/stream/encoding.h"

#include <errno.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PROBE_SIZE = 1024, BLOCK_SIZE = 1 << 20, MOST_GIBIBYTES = 16 };

struct fh_source {
    FILE *file; /* NULL for memory */
    bool owns_file, exhausted, decoded, held;
    FH_ARRAY(char) buffer;
    fh_text window;                 /* the buffer's content, or the caller's memory */
    size_t position, held_position; /* in the window */
    size_t passed, size;            /* of the whole text, for progress; the size may be 0 */
    char name[];
};

static fh_status fail_with_errno(fh_context *context, const char *name, int error)
{
    char cause[128] = "cannot be read";
    (void)strerror_r(error, cause, sizeof cause);
    const bool is_system = error == EIO || error == EMFILE || error == ENFILE || error == ENOMEM ||
                           error == EINTR || error == EAGAIN || error == EBADF;
    return FH_FAIL(context, is_system ? FH_ERROR_SYSTEM : FH_ERROR_INPUT, "%s: %s", name, cause);
}

fh_status fh_source_from_memory(fh_context *context, const void *data, size_t size,
                                const char *name, fh_source **source)
{
    if (!source)
        return fh_null_argument(context, "source");
    *source = NULL;
    if (!data && size)
        return FH_FAIL(context, FH_ERROR_INPUT, "the text to read is NULL");
    name = name ? name : "input";
    const size_t name_size = strlen(name) + 1;
    fh_source *made = fh_allocate_zeroed(1, sizeof *made + name_size);
    if (!made)
        return fh_out_of_memory(context);
    memcpy(made->name, name, name_size);
    made->window = (fh_text){size ? data : "", size};
    made->size = size;
    made->exhausted = true;
    *source = made;
    return FH_OK;
}

fh_status fh_source_from_file(fh_context *context, FILE *file, const char *name, fh_source **source)
{
    if (!source)
        return fh_null_argument(context, "source");
    *source = NULL;
    if (!file)
        return FH_FAIL(context, FH_ERROR_INPUT, "the file to read is NULL");
    const fh_status status = fh_source_from_memory(context, NULL, 0, name, source);
    if (status)
        return status;
    (*source)->file = file;
    (*source)->exhausted = false;
    struct stat facts;
    const int descriptor = fileno(file);
    if (descriptor >= 0 && fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode))
        (*source)->size = (size_t)facts.st_size;
    return FH_OK;
}

fh_status fh_source_from_path(fh_context *context, const char *path, fh_source **source)
{
    if (!source)
        return fh_null_argument(context, "source");
    *source = NULL;
    if (!path)
        return FH_FAIL(context, FH_ERROR_INPUT, "the path to read is NULL");
    FILE *file = fopen(path, "rbe");
    if (!file)
        return fail_with_errno(context, path, errno);
    const fh_status status = fh_source_from_file(context, file, path, source);
    if (status)
        (void)fclose(file);
    else
        (*source)->owns_file = true;
    return status;
}

void fh_source_free(fh_source *source)
{
    if (!source)
        return;
    if (source->owns_file)
        (void)fclose(source->file);
    fh_free(source->buffer.items);
    fh_free(source);
}

const char *fh_source_name(const fh_source *source)
{
    return source->name;
}

static void drop_what_was_read(fh_source *source)
{
    if (source->held || source->position == 0)
        return;
    source->buffer.count -= source->position;
    memmove(source->buffer.items, source->buffer.items + source->position, source->buffer.count);
    source->window.length = source->buffer.count;
    source->passed += source->position;
    source->position = 0;
}

/* A stretch of a regular file, in blocks. */
typedef struct {
    int descriptor;
    off_t start;
    char *to;
    atomic_bool is_short;
} stretch;

static fh_status read_block_at(void *shared, size_t worker, size_t index)
{
    (void)worker;
    stretch *job = shared;
    const size_t first = index * BLOCK_SIZE;
    if (pread(job->descriptor, job->to + first, BLOCK_SIZE, job->start + (off_t)first) !=
        BLOCK_SIZE)
        atomic_store(&job->is_short, true);
    return FH_OK;
}

/* Reads on by whole blocks, for which the buffer has room. If anything is amiss it takes none, and
 * leaves the cause for the stream to find. */
static fh_status read_in_parallel(fh_context *context, fh_source *source, size_t blocks)
{
    stretch job = {fileno(source->file), ftello(source->file),
                   source->buffer.items + source->buffer.count, false};
    const fh_status status =
        job.start < 0 ? FH_OK : fh_run_apart(context, "reading", blocks, read_block_at, &job);
    if (job.start >= 0 && status == FH_OK && !atomic_load(&job.is_short) &&
        fseeko(source->file, job.start + (off_t)(blocks * BLOCK_SIZE), SEEK_SET) == 0)
        source->buffer.count += blocks * BLOCK_SIZE;
    else
        source->size = 0;
    return status;
}

static fh_status read_block(fh_context *context, fh_source *source, bool wants_all)
{
    drop_what_was_read(source);
    const size_t left = source->size - source->passed - source->buffer.count;
    const size_t ahead = wants_all && left <= source->size ? left : 0;
    if (((uint64_t)source->buffer.count + ahead) >> 30 >= MOST_GIBIBYTES)
        return FH_FAIL(context, FH_ERROR_LIMIT, "%s: more than %d GiB of text to hold in memory",
                       source->name, MOST_GIBIBYTES);
    if (!FH_RESERVE(source->buffer, ahead + BLOCK_SIZE))
        return fh_out_of_memory(context);
    source->window.text = source->buffer.items;
    if (ahead / BLOCK_SIZE > 1 && fh_thread_count(context) > 1) {
        const fh_status status = read_in_parallel(context, source, ahead / BLOCK_SIZE);
        if (status)
            return status;
    }
    errno = 0;
    const size_t got =
        fread(source->buffer.items + source->buffer.count, 1, BLOCK_SIZE, source->file);
    source->buffer.count += got;
    source->window = (fh_text){source->buffer.items, source->buffer.count};
    if (got < BLOCK_SIZE && ferror(source->file))
        return fail_with_errno(context, source->name, errno ? errno : EIO);
    source->exhausted = got < BLOCK_SIZE;
    return wants_all ? fh_progress(context, "reading", 0, 1) : FH_OK;
}

static fh_status fill(fh_context *context, fh_source *source, size_t wanted, fh_text *unread)
{
    fh_status status = FH_OK;
    while (!status && !source->exhausted && source->window.length - source->position < wanted)
        status = read_block(context, source, wanted == SIZE_MAX);
    *unread =
        (fh_text){source->window.text + source->position, source->window.length - source->position};
    return status;
}

static fh_status convert_to_utf8(fh_context *context, fh_source *source, fh_encoding encoding)
{
    fh_text wide;
    const fh_status status = fill(context, source, SIZE_MAX, &wide);
    if (status)
        return status;
    char *utf8 = fh_allocate(wide.length + 2, 2);
    if (!utf8)
        return fh_out_of_memory(context);
    wide.text += encoding.mark_length;
    wide.length -= encoding.mark_length;
    source->window = (fh_text){utf8, fh_encoding_to_utf8(utf8, wide, encoding)};
    fh_free(source->buffer.items);
    source->buffer.items = utf8;
    source->buffer.count = source->buffer.capacity = source->size = source->window.length;
    return FH_OK;
}

static fh_status decode(fh_context *context, fh_source *source)
{
    fh_text start;
    fh_status status = fill(context, source, PROBE_SIZE, &start);
    if (status)
        return status;
    start.length = start.length < PROBE_SIZE ? start.length : PROBE_SIZE;
    const fh_encoding encoding = fh_encoding_detect(start);
    if (encoding.binary)
        return FH_FAIL(context, FH_ERROR_INPUT, "%s: this is not text, but %s", source->name,
                       encoding.binary);
    if (encoding.unit == 1)
        source->position = source->held_position = encoding.mark_length;
    else
        status = convert_to_utf8(context, source, encoding);
    source->decoded = status == FH_OK;
    return status;
}

fh_status fh_source_peek(fh_context *context, fh_source *source, size_t wanted, fh_text *unread)
{
    *unread = (fh_text){"", 0};
    const fh_status status = source->decoded ? FH_OK : decode(context, source);
    return status ? status : fill(context, source, wanted, unread);
}

void fh_source_advance(fh_source *source, size_t count)
{
    source->position += count;
}

void fh_source_hold(fh_source *source)
{
    source->held = true;
    source->held_position = source->position;
}

void fh_source_rewind(fh_source *source)
{
    source->held = false;
    source->position = source->held_position;
}

fh_status fh_source_progress(fh_context *context, const fh_source *source)
{
    const size_t done = source->passed + source->position;
    return fh_progress(context, "reading", done < source->size ? done : source->size, source->size);
}

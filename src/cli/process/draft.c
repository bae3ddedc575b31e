/* Creates the hidden drafts of output files, and renames or removes them. */
#include "cli/process/draft.h"

#include "cli/process/report.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

typedef struct draft {
    struct draft *next;
    const char *path; /* as the user gave it */
    char target[PATH_MAX];
    char hidden[PATH_MAX];
} draft;

/* Changed only while signals are blocked and the library runs no threads. */
static _Atomic(draft *) drafts;

void cli_drafts_discard(void)
{
    for (const draft *each = atomic_load(&drafts); each; each = each->next)
        (void)unlink(each->hidden);
}

/* Dying of the signal itself tells a calling shell to stop too. */
static void die_of(int number)
{
    cli_drafts_discard();
    cli_erase_progress();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

void cli_drafts_guard(void)
{
    static const int fatal[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGALRM,
                                SIGUSR1, SIGUSR2, SIGXCPU, SIGABRT};
    struct sigaction action = {.sa_handler = die_of};
    (void)sigfillset(&action.sa_mask);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction before;
        /* What nohup or a shell has set to be ignored stays so. */
        if (sigaction(fatal[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            (void)sigaction(fatal[i], &action, NULL);
    }
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

static sigset_t block_signals(void)
{
    sigset_t all;
    sigset_t before;
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

/* The path of `name` in the folder that holds `path`; `result` may be `path`. */
static bool beside(char result[PATH_MAX], const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    const size_t folder = slash && name[0] != '/' ? (size_t)(slash + 1 - path) : 0;
    const size_t size = strlen(name) + 1;
    if (folder + size > PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memmove(result, path, folder);
    memcpy(result + folder, name, size);
    return true;
}

/* Unlike realpath(), this follows a link to a file that does not exist yet. */
static bool follow_links(char target[PATH_MAX], const char *path)
{
    if (!beside(target, "", path))
        return false;
    for (int links = 0; links < MOST_LINKS; links++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT;
        link[length] = '\0';
        if (!beside(target, target, link))
            return false;
    }
    errno = ELOOP;
    return false;
}

bool cli_draft_possible(const char *path)
{
    char target[PATH_MAX];
    char folder[PATH_MAX];
    return follow_links(target, path) && (access(target, W_OK) == 0 || errno == ENOENT) &&
           beside(folder, target, ".") && access(folder, W_OK | X_OK) == 0;
}

/* A replaced file keeps its owner and permissions as far as we may set them. */
static void copy_permissions(int descriptor, const char *target)
{
    const mode_t mask = umask(0);
    (void)umask(mask);
    struct stat old = {.st_mode = 0666 & ~mask};
    if (stat(target, &old) == 0)
        (void)!fchown(descriptor, old.st_uid, old.st_gid);
    (void)fchmod(descriptor, old.st_mode & 0777);
}

static int create_and_list(draft *file)
{
    const sigset_t before = block_signals();
    const int descriptor = mkstemp(file->hidden);
    if (descriptor >= 0) {
        file->next = atomic_load(&drafts);
        atomic_store(&drafts, file);
    }
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    return descriptor;
}

FILE *cli_draft_open(const char *path)
{
    draft *file = calloc(1, sizeof *file);
    if (!file)
        return NULL;
    file->path = path;
    const bool named =
        follow_links(file->target, path) && beside(file->hidden, file->target, ".foothold-XXXXXX");
    const int descriptor = named ? create_and_list(file) : -1;
    if (descriptor < 0) {
        free(file);
        return NULL;
    }
    copy_permissions(descriptor, file->target);
    FILE *stream = fdopen(descriptor, "w");
    if (!stream)
        (void)close(descriptor);
    return stream;
}

const char *cli_drafts_publish(void)
{
    const sigset_t before = block_signals();
    draft *file = atomic_load(&drafts);
    while (file && rename(file->hidden, file->target) == 0) {
        draft *next = file->next;
        atomic_store(&drafts, next);
        free(file);
        file = next;
    }
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    return file ? file->path : NULL;
}

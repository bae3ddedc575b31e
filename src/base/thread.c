/* Starts POSIX threads on stacks that we map ourselves, where the system allows it. */
#define _DEFAULT_SOURCE /* for the flags of mmap() */
#include "base/thread.h"

#include <sys/mman.h>

/* The same everywhere, since defaults go down to 128 KiB. The guard is whole pages of any size. */
enum { STACK_SIZE = 8 << 20, GUARD_SIZE = 64 << 10 };

/* Linux counts a stack from pthread_create() in full against RLIMIT_DATA, though little of it is
 * ever touched. It leaves out a mapping that is marked as growing down. NULL if there is none. */
static void *map_stack(void)
{
#if defined(__linux__) && defined(MAP_GROWSDOWN) && defined(MADV_NOHUGEPAGE)
    void *stack = mmap(NULL, STACK_SIZE, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_GROWSDOWN, -1, 0);
    if (stack == MAP_FAILED)
        return NULL;
    (void)madvise(stack, STACK_SIZE, MADV_NOHUGEPAGE);
    if (mprotect(stack, GUARD_SIZE, PROT_NONE) == 0)
        return stack;
    (void)munmap(stack, STACK_SIZE);
#endif
    return NULL;
}

static void unmap_stack(const fh_thread *thread)
{
    if (thread->stack)
        (void)munmap(thread->stack, STACK_SIZE);
}

bool fh_thread_start(fh_thread *thread, void *(*run)(void *), void *argument)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    thread->stack = map_stack();
    int error = thread->stack
                    ? pthread_attr_setstack(&attributes, (char *)thread->stack + GUARD_SIZE,
                                            STACK_SIZE - GUARD_SIZE)
                    : pthread_attr_setstacksize(&attributes, STACK_SIZE);
    if (!error)
        error = pthread_create(&thread->handle, &attributes, run, argument);
    (void)pthread_attr_destroy(&attributes);
    if (error)
        unmap_stack(thread);
    return !error;
}

void fh_thread_join(fh_thread *thread)
{
    (void)pthread_join(thread->handle, NULL);
    unmap_stack(thread);
}

/* Swaps the caller's state for ours, and cleans up after the caller's threads. */
#include "base/host.h"

#include <flint/flint.h>
#include <mpfr.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

static _Thread_local fh_host *outermost;

/* A thread that has a value for this key releases its caches when it ends. */
static pthread_key_t ending;
static atomic_bool has_key;

void fh_release_caches(void)
{
    flint_cleanup();
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

static void end_thread(void *value)
{
    (void)value;
    fh_release_caches();
}

static void create_key(void)
{
    has_key = pthread_key_create(&ending, end_thread) == 0;
}

/* After dlclose() a thread that ends must not call code that is gone. */
static __attribute__((destructor)) void delete_key(void)
{
    if (atomic_exchange(&has_key, false))
        (void)pthread_key_delete(ending);
}

/* A failure here costs only the caches' memory. */
static void watch_thread(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, create_key);
    if (has_key && !pthread_getspecific(ending))
        (void)pthread_setspecific(ending, &ending);
}

void fh_host_enter(fh_host *host)
{
    if (outermost)
        return;
    outermost = host;
    watch_thread();
    (void)fegetenv(&host->doubles);
    (void)fesetenv(FE_DFL_ENV);
    host->least_exponent = mpfr_get_emin();
    host->greatest_exponent = mpfr_get_emax();
    host->flags = mpfr_flags_save();
    (void)mpfr_set_emin(MPFR_EMIN_DEFAULT);
    (void)mpfr_set_emax(MPFR_EMAX_DEFAULT);
    mpfr_clear_flags();
}

void fh_host_leave(const fh_host *host)
{
    if (outermost != host)
        return;
    outermost = NULL;
    (void)mpfr_set_emin(host->least_exponent);
    (void)mpfr_set_emax(host->greatest_exponent);
    mpfr_flags_restore(host->flags, MPFR_FLAGS_ALL);
    (void)fesetenv(&host->doubles);
}

fh_host *fh_host_suspend(void)
{
    fh_host *host = outermost;
    if (host)
        fh_host_leave(host);
    return host;
}

void fh_host_resume(fh_host *host)
{
    if (host)
        fh_host_enter(host);
}

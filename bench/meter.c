/* `meter FILE LIMIT COMMAND...` runs a command for at most LIMIT seconds, and writes to FILE its
 * wall-clock seconds and its peak memory in KiB. It passes on the exit status, or 128 plus the
 * signal. A child of the driver would inherit the driver's peak memory; a child of this does not.
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CANNOT_RUN = 127, SIGNALLED = 128 };

static double now(void)
{
    struct timespec time;
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int fail(const char *what)
{
    perror(what);
    return CANNOT_RUN;
}

int main(int argc, char **argv)
{
    if (argc < 4) {
        (void)fputs("usage: meter FILE LIMIT COMMAND...\n", stderr);
        return CANNOT_RUN;
    }
    const double start = now();
    const pid_t child = fork();
    if (child == 0) {
        (void)alarm((unsigned)strtoul(argv[2], NULL, 10));
        (void)execv(argv[3], argv + 3);
        _exit(fail(argv[3]));
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child)
        return fail(argv[3]);
    const double seconds = now() - start;

    struct rusage usage;
    FILE *report = getrusage(RUSAGE_CHILDREN, &usage) == 0 ? fopen(argv[1], "w") : NULL;
    if (!report)
        return fail(argv[1]);
    const int written =
        fprintf(report, "%.6f %ld\n", seconds, usage.ru_maxrss * FH_MAXRSS_UNIT / 1024);
    if (fclose(report) != 0 || written < 0)
        return fail(argv[1]);
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

/* Reads the limits from /proc and from control groups of either version. */
#define _GNU_SOURCE /* for sched_getaffinity() */
#include "base/machine.h"

#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LINE_SIZE = 256 };

/* What the control group in `folder` allows, or UINT64_MAX. `version` is 1 or 2. */
typedef uint64_t (*allowance)(const char *folder, int version);

static FILE *open_under(const char *folder, const char *name)
{
    char path[PATH_MAX];
    const int length = snprintf(path, sizeof path, "%s%s", folder, name);
    return length >= 0 && (size_t)length < sizeof path ? fopen(path, "r") : NULL;
}

/* What follows `key` on the first line that starts with it, or else "". */
static const char *read_line(const char *folder, const char *name, const char *key,
                             char line[LINE_SIZE])
{
    FILE *file = open_under(folder, name);
    if (!file)
        return "";
    const size_t key_length = strlen(key);
    bool found = false;
    while (!found && fgets(line, LINE_SIZE, file))
        found = strncmp(line, key, key_length) == 0;
    (void)fclose(file);
    return found ? line + key_length : "";
}

/* "No limit" is written as max, as -1, or as a number just below 2^63: these give `otherwise`. */
static uint64_t number_in(const char *text, uint64_t otherwise)
{
    char *end = NULL;
    const uint64_t number = strtoull(text, &end, 10);
    return end == text || number > UINT64_MAX / 4 ? otherwise : number;
}

static uint64_t read_number(const char *folder, const char *name, const char *key,
                            uint64_t otherwise)
{
    char line[LINE_SIZE];
    return number_in(read_line(folder, name, key, line), otherwise);
}

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint64_t left_in_machine(const char *root)
{
    const uint64_t kibibytes = read_number(root, "/proc/meminfo", "MemAvailable:", UINT64_MAX);
    if (kibibytes == UINT64_MAX)
        return UINT64_MAX;
    return (kibibytes + read_number(root, "/proc/meminfo", "SwapFree:", 0)) * 1024;
}

/* Pages of files on disk give way, and so count as free. Those of shmem, as in /dev/shm, do not. */
static uint64_t left_in_group(const char *folder, int version)
{
    const bool old = version == 1;
    const uint64_t limit =
        read_number(folder, old ? "/memory.limit_in_bytes" : "/memory.max", "", UINT64_MAX);
    if (limit == UINT64_MAX)
        return UINT64_MAX;
    const uint64_t used = read_number(folder, "/memory.stat", old ? "total_rss " : "anon ", 0) +
                          read_number(folder, "/memory.stat", old ? "total_shmem " : "shmem ", 0);
    return limit - least(limit, used);
}

static uint64_t cores_in_group(const char *folder, int version)
{
    char line[LINE_SIZE];
    const char *text = read_line(folder, version == 1 ? "/cpu.cfs_quota_us" : "/cpu.max", "", line);
    const uint64_t quota = number_in(text, 0);
    if (quota == 0)
        return UINT64_MAX;
    const uint64_t period = version == 1 ? read_number(folder, "/cpu.cfs_period_us", "", 0)
                                         : number_in(text + strcspn(text, " "), 0);
    return period ? (quota + period - 1) / period : UINT64_MAX;
}

/* Inside a container the group's own folder may be missing, and its limit is at the mount. Version
 * 2 has one mount, for which `controller` is "". */
static uint64_t least_in_ancestors(const char *root, const char *controller, const char *group,
                                   allowance allowed)
{
    char folder[PATH_MAX];
    const int length = snprintf(folder, sizeof folder, "%s/sys/fs/cgroup%s%s%s", root,
                                *controller ? "/" : "", controller, group);
    if (length < 0 || (size_t)length >= sizeof folder)
        return UINT64_MAX;
    const char *below_mount = folder + length - strlen(group);
    uint64_t result = UINT64_MAX;
    for (char *end = folder + length; end && end >= below_mount; end = strrchr(folder, '/')) {
        *end = '\0';
        result = least(result, allowed(folder, *controller ? 1 : 2));
    }
    return result;
}

static bool is_listed(const char *list, const char *name)
{
    for (size_t length = 0; *list; list += length + (list[length] == ',')) {
        length = strcspn(list, ",");
        if (length == strlen(name) && strncmp(list, name, length) == 0)
            return true;
    }
    return false;
}

static uint64_t least_in_groups(const char *root, const char *controller, allowance allowed)
{
    uint64_t result = UINT64_MAX;
    FILE *groups = open_under(root, "/proc/self/cgroup");
    if (!groups)
        return result;
    /* A line is "4:cpu,cpuacct:/group" in version 1, and "0::/group" in version 2. */
    char line[PATH_MAX];
    while (fgets(line, sizeof line, groups)) {
        line[strcspn(line, "\n")] = '\0';
        char *list = strchr(line, ':');
        char *group = list ? strchr(list + 1, ':') : NULL;
        if (!group)
            continue;
        list++;
        *group++ = '\0';
        if (!*list || is_listed(list, controller))
            result =
                least(result, least_in_ancestors(root, *list ? controller : "", group, allowed));
    }
    (void)fclose(groups);
    return result;
}

uint64_t fh_available_memory(const char *root)
{
    return least(left_in_machine(root), least_in_groups(root, "memory", left_in_group));
}

uint64_t fh_core_quota(const char *root)
{
    return least_in_groups(root, "cpu", cores_in_group);
}

static uint64_t permitted_cores(void)
{
#if defined(__linux__) && defined(CPU_COUNT_S)
    cpu_set_t sets[8]; /* 8192 cores, the most that Linux is built for */
    if (sched_getaffinity(0, sizeof sets, sets) == 0)
        return (uint64_t)CPU_COUNT_S(sizeof sets, sets);
#endif
#ifdef _SC_NPROCESSORS_ONLN
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    if (online > 0)
        return (uint64_t)online;
#endif
    return 1;
}

static uint64_t own_quota;

static void read_own_quota(void)
{
    own_quota = fh_core_quota("");
}

size_t fh_available_cores(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, read_own_quota);
    return (size_t)least(permitted_cores(), own_quota);
}

/* The memory and cores that are left, read from imitations of /proc and /sys. */
#define _GNU_SOURCE
#define _XOPEN_SOURCE 700

#include "base/context.h"
#include "base/machine.h"
#include "tests/support/support.h"

#include <ftw.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static char root[64];

static void make_root(void)
{
    (void)snprintf(root, sizeof root, "tests/machine-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(root));
}

static int remove_entry(const char *path, const struct stat *entry, int kind, struct FTW *place)
{
    (void)entry;
    (void)kind;
    (void)place;
    return remove(path);
}

static void remove_root(void)
{
    ck_assert_int_eq(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

static void put(const char *name, const char *text)
{
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s%s", root, name);
    for (char *slash = path + strlen(root); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, 0700);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    ck_assert_int_ge(fputs(text, file), 0);
    ck_assert_int_eq(fclose(file), 0);
}

START_TEST(machine_counts_available_memory_and_swap)
{
    ck_assert_uint_eq(fh_available_memory(root), UINT64_MAX);
    put("/proc/meminfo", "MemTotal: 900 kB\nMemAvailable:     100 kB\nSwapFree: 20 kB\n");
    ck_assert_uint_eq(fh_available_memory(root), 122880);
}
END_TEST

START_TEST(tightest_ancestor_counts)
{
    put("/proc/meminfo", "MemAvailable: 100 kB\n");
    put("/proc/self/cgroup", "0::/user/job\n");
    put("/sys/fs/cgroup/user/job/memory.max", "max\n");
    ck_assert_uint_eq(fh_available_memory(root), 102400);
    put("/sys/fs/cgroup/user/job/memory.max", "7000\n");
    ck_assert_uint_eq(fh_available_memory(root), 7000);
    put("/sys/fs/cgroup/user/memory.max", "9000\n");
    put("/sys/fs/cgroup/user/memory.stat", "anon_thp 1\nanon 4000\nfile 5000\n");
    ck_assert_uint_eq(fh_available_memory(root), 5000);
}
END_TEST

START_TEST(container_of_version_1_has_its_limit_at_the_mount)
{
    put("/proc/self/cgroup", "5:cpu:/\n4:memory:/docker/4f2a\n");
    put("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    ck_assert_uint_eq(fh_available_memory(root), UINT64_MAX);
    put("/sys/fs/cgroup/memory/memory.limit_in_bytes", "8000\n");
    put("/sys/fs/cgroup/memory/memory.stat", "rss 1\ntotal_rss 500\n");
    ck_assert_uint_eq(fh_available_memory(root), 7500);
}
END_TEST

START_TEST(shared_memory_is_not_free)
{
    put("/proc/self/cgroup", "0::/job\n");
    put("/sys/fs/cgroup/job/memory.max", "9000\n");
    put("/sys/fs/cgroup/job/memory.stat", "anon 1000\nfile 7000\nshmem_thp 1\nshmem 5000\n");
    ck_assert_uint_eq(fh_available_memory(root), 3000);
    put("/proc/self/cgroup", "4:hugetlb,memory:/job\n");
    put("/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "8000\n");
    put("/sys/fs/cgroup/memory/job/memory.stat", "shmem 1\ntotal_rss 500\ntotal_shmem 7000\n");
    ck_assert_uint_eq(fh_available_memory(root), 500);
    put("/sys/fs/cgroup/memory/job/memory.stat", "total_rss 500\ntotal_shmem 9000\n");
    ck_assert_uint_eq(fh_available_memory(root), 0);
}
END_TEST

START_TEST(quota_of_version_2_is_the_least_above_us_rounded_up)
{
    ck_assert_uint_eq(fh_core_quota(root), UINT64_MAX);
    put("/proc/self/cgroup", "0::/user/job\n");
    put("/sys/fs/cgroup/user/job/cpu.max", "max 100000\n");
    ck_assert_uint_eq(fh_core_quota(root), UINT64_MAX);
    put("/sys/fs/cgroup/user/job/cpu.max", "400000 100000\n");
    ck_assert_uint_eq(fh_core_quota(root), 4);
    put("/sys/fs/cgroup/user/cpu.max", "125000 50000\n");
    ck_assert_uint_eq(fh_core_quota(root), 3);
    put("/sys/fs/cgroup/cpu.max", "1000 100000\n");
    ck_assert_uint_eq(fh_core_quota(root), 1);
    put("/sys/fs/cgroup/cpu.max", "1000\n");
    ck_assert_uint_eq(fh_core_quota(root), 3);
}
END_TEST

START_TEST(quota_of_version_1_is_that_of_the_cpu_controller)
{
    put("/proc/self/cgroup", "6:cpuset:/other\n5:cpuacct,cpu:/docker/4f2a\nnonsense\n0::/\n");
    put("/sys/fs/cgroup/cpu/other/cpu.cfs_quota_us", "1000\n");
    put("/sys/fs/cgroup/cpu/other/cpu.cfs_period_us", "1000\n");
    put("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
    put("/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    ck_assert_uint_eq(fh_core_quota(root), UINT64_MAX);
    put("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "150000\n");
    ck_assert_uint_eq(fh_core_quota(root), 2);
}
END_TEST

#ifdef __linux__
START_TEST(default_thread_count_follows_affinity)
{
    cpu_set_t all;
    cpu_set_t one;
    ck_assert_int_eq(sched_getaffinity(0, sizeof all, &all), 0);
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    ck_assert_int_eq(sched_setaffinity(0, sizeof one, &one), 0);
    fh_context *context = fh_context_new();
    ck_assert_int_eq(sched_setaffinity(0, sizeof all, &all), 0);
    ck_assert_uint_eq(fh_thread_count(context), 1);
    fh_context_set_threads(context, 5);
    ck_assert_uint_eq(fh_thread_count(context), 5);
    fh_context_set_threads(context, 0);
    ck_assert_uint_eq(fh_thread_count(context), fh_available_cores());
    fh_context_free(context);
}
END_TEST
#endif

Suite *test_suite(void)
{
    Suite *suite = suite_create("machine");
    TCase *tests = tcase_create("resources");
    tcase_add_checked_fixture(tests, make_root, remove_root);
    tcase_add_test(tests, machine_counts_available_memory_and_swap);
    tcase_add_test(tests, tightest_ancestor_counts);
    tcase_add_test(tests, container_of_version_1_has_its_limit_at_the_mount);
    tcase_add_test(tests, shared_memory_is_not_free);
    tcase_add_test(tests, quota_of_version_2_is_the_least_above_us_rounded_up);
    tcase_add_test(tests, quota_of_version_1_is_that_of_the_cpu_controller);
#ifdef __linux__
    tcase_add_test(tests, default_thread_count_follows_affinity);
#endif
    suite_add_tcase(suite, tests);
    return suite;
}

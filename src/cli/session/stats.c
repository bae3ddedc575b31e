/* Times the phases of a run, and prints --stats. */
#include "cli/session/stats.h"

#include "base/thread_decisions.h"
#include "cli/process/report.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/resource.h>

static const char *const predicate_names[FH_DECISION_KINDS] = {
    [FH_DECISION_ORIENTATION] = "orientation",
    [FH_DECISION_INCIRCLE] = "in-circle",
    [FH_DECISION_DISTANCE] = "distance",
    [FH_DECISION_SIGN] = "sign",
    [FH_DECISION_ORDER] = "order",
    [FH_DECISION_SAME_POINT] = "same-point",
    [FH_DECISION_TOPOLOGY] = "topology"};

static const char *const stage_names[FH_DECISION_STAGES] = {[FH_BY_DOUBLES] = "doubles",
                                                            [FH_BY_INTEGERS] = "integers",
                                                            [FH_BY_MPFR] = "MPFR",
                                                            [FH_BY_GMP] = "GMP"};

void cli_stats_start(cli_stats *stats)
{
    const double now = cli_seconds();
    *stats = (cli_stats){.start = now, .lap = now};
}

static void add_phase(cli_stats *stats, const char *phase, double seconds)
{
    if (stats->phase_count < CLI_MOST_PHASES) {
        stats->phase[stats->phase_count] = phase;
        stats->seconds[stats->phase_count++] = seconds;
    }
}

void cli_stats_lap(cli_stats *stats, const char *phase)
{
    const double now = cli_seconds();
    add_phase(stats, phase, now - stats->lap);
    stats->lap = now;
}

void cli_stats_add(cli_stats *stats, const fh_statistics *computation)
{
    for (size_t i = 0; i < computation->phase_count; i++)
        add_phase(stats, computation->phase[i], computation->seconds[i]);
    stats->lap = cli_seconds();
}

static void print_counts(const char *name, const uint64_t count[FH_DECISION_STAGES])
{
    (void)fprintf(stderr, "%-16s", name);
    for (int stage = 0; stage < FH_DECISION_STAGES; stage++)
        (void)fprintf(stderr, " %12" PRIu64, count[stage]);
    (void)fputc('\n', stderr);
}

static void print_decisions(const fh_decisions *decisions)
{
    uint64_t sums[FH_DECISION_STAGES] = {0};
    uint64_t total = 0;
    for (int stage = 0; stage < FH_DECISION_STAGES; stage++) {
        for (int predicate = 0; predicate < FH_DECISION_KINDS; predicate++)
            sums[stage] += decisions->count[predicate][stage];
        total += sums[stage];
    }
    if (total == 0)
        return;
    (void)fprintf(stderr, "\n%-16s", "decisions");
    for (int stage = 0; stage < FH_DECISION_STAGES; stage++)
        (void)fprintf(stderr, " %12s", stage_names[stage]);
    (void)fputc('\n', stderr);
    for (int predicate = 0; predicate < FH_DECISION_KINDS; predicate++)
        print_counts(predicate_names[predicate], decisions->count[predicate]);
    print_counts("all", sums);
    (void)fprintf(stderr, "%-16s", "share");
    for (int stage = 0; stage < FH_DECISION_STAGES; stage++)
        (void)fprintf(stderr, " %11.4f%%", 100 * (double)sums[stage] / (double)total);
    (void)fputc('\n', stderr);
}

void cli_stats_print(const cli_stats *stats)
{
    cli_erase_progress();
    (void)fprintf(stderr, "%-16s %12s\n", "phase", "seconds");
    for (size_t i = 0; i < stats->phase_count; i++)
        (void)fprintf(stderr, "%-16s %12.4f\n", stats->phase[i], stats->seconds[i]);
    (void)fprintf(stderr, "%-16s %12.4f\n", "total", cli_seconds() - stats->start);
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) == 0)
        (void)fprintf(stderr, "\n%-16s %12.1f MiB\n", "peak memory",
                      (double)usage.ru_maxrss * FH_MAXRSS_UNIT / (1 << 20));
    print_decisions(&fh_thread_decisions);
}

/* Files that appear whole or not at all. Each is written as a hidden draft beside its target, and
 * renamed once all are complete. Drafts are removed however the process ends, short of SIGKILL. */
#ifndef FH_CLI_PROCESS_DRAFT_H
#define FH_CLI_PROCESS_DRAFT_H

#include <stdbool.h>
#include <stdio.h>

/* Has interrupts remove the drafts, and turns a closed pipe or a file size limit into an error. */
void cli_drafts_guard(void);

/* Whether a draft of `path` is likely to succeed; if not, errno says why. */
bool cli_draft_possible(const char *path);

/* Starts a draft that is to replace `path`, or the file that a link there names. The caller closes
 * the stream. Returns NULL and sets errno on failure. */
FILE *cli_draft_open(const char *path);

/* Moves every draft into place. Returns NULL, or the path that failed, with errno set. */
const char *cli_drafts_publish(void);

/* Removes the drafts that are left. Safe in a signal handler and on any thread. */
void cli_drafts_discard(void);

#endif

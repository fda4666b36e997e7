/* What it takes to undo a run, kept on disk in case the run does not end.
 *
 * A journal is a text file that only grows: a record a line, with tabs between its fields and a
 * CRC last. Records are synced before the write that they cover, so a torn last line stands for
 * a write that never happened. The process that uses a journal holds a lock on it. */
#ifndef TT_RUN_JOURNAL_JOURNAL_H
#define TT_RUN_JOURNAL_JOURNAL_H

#include "suite/model/profile.h"

struct tt_journal;

/* Makes the folder if need be. Returns NULL and fills `error` on failure. */
struct tt_journal *tt_journal_create(const char *folder, const char *label, struct tt_error *error);

/* The paths of the journals in a folder, newest first. They live in `arena`. */
struct tt_words tt_journal_list(const char *folder, struct tt_arena *arena);

/* Reading a journal locks it, so that another process would take it to be in use. Whoever reads
 * journals to find its own holds this lock until it has closed those that are not. */
int tt_journal_lock_folder(const char *folder);
void tt_journal_unlock_folder(int lock);

/* Opens one to read it and to go on with it. Returns NULL on failure, with `is_in_use` set if a
 * run holds it or has just finished with it. */
struct tt_journal *tt_journal_open(const char *path, bool *is_in_use, struct tt_error *error);

const char *tt_journal_path(const struct tt_journal *journal);

/* The records that it had when it was opened. */
size_t tt_journal_count(const struct tt_journal *journal);
const struct tt_words *tt_journal_record(const struct tt_journal *journal, size_t index);
/* The second field of the first record of this kind; "" if there is none. */
const char *tt_journal_field(const struct tt_journal *journal, const char *kind);

/* Queues a record. Its fields end with NULL. */
void tt_journal_add(struct tt_journal *journal, const char *kind, ...) __attribute__((sentinel));
/* Returns once the queued records are on the disk. */
bool tt_journal_sync(struct tt_journal *journal, struct tt_error *error);

/* Both accept NULL. */
void tt_journal_close(struct tt_journal *journal);
void tt_journal_delete(struct tt_journal *journal);

#endif

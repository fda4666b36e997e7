/* How a unit's test ended, and the event that says so. */
#ifndef TT_RECORD_SUMMARY_H
#define TT_RECORD_SUMMARY_H

#include "record/event.h"

/* These are the exit codes. */
enum tt_verdict {
    TT_CONFORMS = 0,
    TT_DOES_NOT_CONFORM = 1,
    TT_BAD_INPUT = 2,
    TT_NOT_TESTED = 3,
    TT_NOT_RESTORED = 4,
};

enum {
    TT_SERIAL_SIZE = 64
};

struct tt_summary {
    enum tt_verdict verdict;
    unsigned passed; /* cases */
    unsigned failed;
    unsigned skipped;
    unsigned waived;
    unsigned failed_own; /* set-up and restore points */
    unsigned unmet;      /* those of them that are expectations */
    unsigned eeprom_writes;
    unsigned unknown_writes; /* that may have reached the EEPROM */
    unsigned retries;
    uint64_t duration_us; /* on the link's clock */
    bool was_changed;
    bool is_restored;
    char serial[TT_SERIAL_SIZE];
    struct tt_error stop;    /* why the run did not finish; empty if it did */
    struct tt_error restore; /* why the unit is not restored */
};

/* "PASS", "FAIL", "NOT TESTED" or "NOT RESTORED". */
const char *tt_verdict_name(enum tt_verdict verdict);

/* Sends the end event. `file` is where the record was saved, or "". */
void tt_summary_send(const struct tt_summary *summary, const char *file,
                     const struct tt_sink *sink);
void tt_summary_from_event(struct tt_summary *summary, const struct tt_event *event);

#endif

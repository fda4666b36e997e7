/* Finds a unit for a resumed journal, and decides whether it is the one that the journal is of. */
#ifndef TT_RUN_RESTORE_RECOGNIZE_H
#define TT_RUN_RESTORE_RECOGNIZE_H

#include "run/model/unit.h"

enum tt_recognition {
    TT_UNIT_SAME,
    TT_UNIT_OTHER,
    TT_UNIT_UNCERTAIN, /* one answers, and nothing tells */
    TT_UNIT_ABSENT,
};

/* Fills `error` unless it is the same. If the journal `is_elsewhere`, from another port, it takes
 * more to be sure. */
enum tt_recognition tt_recognize_unit(struct tt_unit *unit, bool searches_all, bool is_elsewhere,
                                      struct tt_error *error);

#endif

/* The record of a log. docs/decode.md describes it. */
#ifndef TT_DECODE_LOG_RECORD_H
#define TT_DECODE_LOG_RECORD_H

#include "record/event.h"
#include "survey/survey.h"

struct tt_log_record {
    const struct tt_suite *suite;
    const char *name; /* of the file */
    const char *started;
    const struct tt_results *results;
    const struct tt_error *stop; /* why there is no verdict; NULL if there is one */
};

void tt_log_record_send(const struct tt_log_record *log, const struct tt_sink *sink);

/* As in the record: "time-stamps". */
const char *tt_passed_over_name(enum tt_passed_over what);

#endif

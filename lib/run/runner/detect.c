#include "run/runner/detect.h"

#include <stdio.h>

#include "run/exchange/connect.h"
#include "run/restore/snapshot.h"
#include "run/steps/steps.h"

bool tt_detect_unit(const struct tt_suite *suite, const struct tt_bench *bench,
                    struct tt_detection *detection, struct tt_error *error)
{
    struct tt_bench looking = *bench;
    struct tt_unit unit;

    looking.is_read_only = true;
    looking.sink = (struct tt_sink){0};
    tt_unit_init(&unit, suite, &looking, tt_steps_run_one);
    tt_unit_begin_point(&unit, "the look for a unit", NULL);
    /* A run may have left the link at other settings. */
    unit.channel.line = (struct tt_line){0};
    *detection = (struct tt_detection){.is_there = tt_connect_briefly(&unit)};
    detection->is_noisy = !detection->is_there && unit.channel.bytes_heard;
    if (detection->is_there)
        tt_snapshot_identify(&unit);
    snprintf(detection->serial, sizeof(detection->serial), "%s", tt_unit_serial(&unit));

    bool is_lost = unit.channel.is_lost;

    if (is_lost)
        *error = unit.channel.loss;
    tt_unit_free(&unit);
    return !is_lost;
}

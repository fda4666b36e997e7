#include "run/glance.h"

#include <stdio.h>

#include "run/locate.h"
#include "run/snapshot.h"

bool tt_glance(const struct tt_suite *suite, const struct tt_bench *bench,
               struct tt_glimpse *glimpse, struct tt_error *error)
{
    struct tt_bench looking = *bench;
    struct tt_unit unit;

    looking.is_read_only = true;
    looking.sink = (struct tt_sink){0};
    tt_unit_init(&unit, suite, &looking);
    tt_unit_begin_point(&unit, "a glance", NULL);
    /* A run may have left the link at other settings. */
    unit.channel.line = (struct tt_line){0};
    *glimpse = (struct tt_glimpse){.is_there = tt_locate_knock(&unit)};
    glimpse->is_noisy = !glimpse->is_there && unit.channel.bytes_heard;
    if (glimpse->is_there)
        tt_snapshot_identify(&unit);
    snprintf(glimpse->serial, sizeof(glimpse->serial), "%s", tt_unit_serial(&unit));

    bool is_lost = unit.channel.is_lost;

    if (is_lost)
        *error = unit.channel.loss;
    tt_unit_free(&unit);
    return !is_lost;
}

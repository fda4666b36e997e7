#include "tests/sweep/pair.h"

#include "base/clock.h"
#include "devices/host.h"

static void receive(void *context, uint8_t byte, const struct tt_line *line, uint64_t now_us)
{
    struct pair *pair = context;

    pair->heard = 0;
    pair->is_asked = true;
    for (size_t i = 0; i < TT_COUNT(pair->units); i++)
        tt_device_receive(pair->units[i], byte, line, now_us);
}

static void receive_break(void *context, uint64_t length_us, uint64_t now_us)
{
    struct pair *pair = context;

    for (size_t i = 0; i < TT_COUNT(pair->units); i++)
        tt_device_receive_break(pair->units[i], length_us, now_us);
}

static uint64_t next_event_us(const struct pair *pair)
{
    uint64_t next_us = TT_NEVER;

    for (size_t i = 0; i < TT_COUNT(pair->units); i++) {
        uint64_t event_us = tt_device_next_event_us(pair->units[i]);

        next_us = event_us < next_us ? event_us : next_us;
    }
    return next_us;
}

/* The units move in step, as none may run ahead of the next request. */
static bool transmit(void *context, uint64_t until_us, const struct tt_line *line, uint8_t *byte,
                     uint64_t *at_us)
{
    struct pair *pair = context;

    for (uint64_t now_us; (now_us = next_event_us(pair)) <= until_us && now_us != TT_NEVER;) {
        int sent[TT_COUNT(pair->units)];
        bool is_idle = true;

        for (size_t i = 0; i < TT_COUNT(pair->units); i++) {
            sent[i] = tt_device_transmit(pair->units[i], now_us, line, byte, at_us) ? *byte : -1;
            is_idle = is_idle && tt_uart_idle_us(pair->units[i]) <= now_us;
            if (!pair->heard && sent[i] != sent[0])
                pair->heard = i;
        }

        int heard = sent[pair->is_asked ? pair->heard : 1 + pair->bursts % 2];

        pair->bursts += is_idle && (sent[0] >= 0 || sent[1] >= 0 || sent[2] >= 0);
        pair->heard = is_idle ? 0 : pair->heard;
        if (heard >= 0) {
            *byte = (uint8_t)heard;
            *at_us = now_us;
            return true;
        }
    }
    return false;
}

void pair_fit(struct pair *pair, struct sweep *sweep, const char *first, const char *second)
{
    const char *const defects[] = {NULL, first, second};
    struct tt_device_options unit = sweep->unit;
    struct tt_error unused;

    *pair = (struct pair){0};
    unit.defect = first;
    pair->units[0] = tt_device_new(sweep->model, &unit, JOB_VIRTUAL_START_US, &unused);
    if (tt_device_add_defect(pair->units[0], second)) {
        sweep->job.peer = tt_device_peer(pair->units[0]);
        return;
    }
    tt_device_free(pair->units[0]);
    for (size_t i = 0; i < TT_COUNT(pair->units); i++) {
        unit.defect = defects[i];
        pair->units[i] = tt_device_new(sweep->model, &unit, JOB_VIRTUAL_START_US, &unused);
    }
    sweep->job.peer = (struct tt_peer){
        .context = pair, .receive = receive, .transmit = transmit, .receive_break = receive_break};
}

void pair_free(struct pair *pair)
{
    for (size_t i = 0; i < TT_COUNT(pair->units); i++)
        tt_device_free(pair->units[i]);
}

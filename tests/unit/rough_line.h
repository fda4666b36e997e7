/* A line between the harness and an emulator that goes wrong the ways real ones do. */
#ifndef TT_TESTS_ROUGH_LINE_H
#define TT_TESTS_ROUGH_LINE_H

#include "base/clock.h"
#include "base/random.h"
#include "link/peer.h"

enum {
    ROUGH_QUEUE_SIZE = 4096
};

struct rough_line {
    struct tt_peer unit;

    bool echoes;
    bool has_no_unit;
    bool turns_around;
    uint8_t turnaround_byte;
    uint64_t batch_us;      /* bytes are handed over at multiples of this */
    uint64_t noise_from_us; /* 0 for a quiet line */
    uint64_t noise_until_us;
    uint64_t noise_every_us;
    uint64_t deaf_until_us; /* as a unit is while it starts */
    uint64_t delay_us;      /* of what the unit sends from now on */
    unsigned bytes_to_lose;
    uint64_t turnaround_time_us; /* a byte that starts sooner after a request is lost */

    struct tt_random random;
    uint64_t turnaround_us;
    uint64_t listens_from_us;
    size_t first;
    size_t count;
    struct {
        uint64_t at_us;
        uint8_t byte;
    } queue[ROUGH_QUEUE_SIZE];
};

static inline void rough_push(struct rough_line *line, uint8_t byte, uint64_t at_us)
{
    size_t last = (line->first + line->count + ROUGH_QUEUE_SIZE - 1) % ROUGH_QUEUE_SIZE;
    size_t next = (last + 1) % ROUGH_QUEUE_SIZE;

    if (line->batch_us)
        at_us += line->batch_us - at_us % line->batch_us;
    line->queue[next].at_us =
        line->count && line->queue[last].at_us > at_us ? line->queue[last].at_us : at_us;
    line->queue[next].byte = byte;
    line->count += line->count < ROUGH_QUEUE_SIZE;
}

static inline void rough_receive(void *context, uint8_t byte, const struct tt_line *settings,
                                 uint64_t now_us)
{
    struct rough_line *line = context;

    if (line->echoes)
        rough_push(line, byte, now_us);
    if (line->turnaround_time_us)
        line->listens_from_us = now_us + line->turnaround_time_us + tt_line_time_us(settings, 1);
    if (line->turns_around)
        line->turnaround_us = now_us + tt_line_time_us(settings, 1) + 2;
    if (!line->has_no_unit && now_us >= line->deaf_until_us)
        line->unit.receive(line->unit.context, byte, settings, now_us);
}

static inline void rough_receive_break(void *context, uint64_t length_us, uint64_t now_us)
{
    struct rough_line *line = context;

    if (line->echoes)
        rough_push(line, 0x00, now_us);
    if (!line->has_no_unit && now_us >= line->deaf_until_us)
        line->unit.receive_break(line->unit.context, length_us, now_us);
}

static inline uint64_t rough_earlier(uint64_t time_us, uint64_t other_us)
{
    return other_us && other_us < time_us ? other_us : time_us;
}

static inline bool rough_transmit(void *context, uint64_t until_us, const struct tt_line *settings,
                                  uint8_t *byte, uint64_t *at_us)
{
    struct rough_line *line = context;

    for (;;) {
        uint64_t due_us = line->count ? line->queue[line->first].at_us : 0;
        uint64_t next_us =
            rough_earlier(rough_earlier(rough_earlier(until_us, due_us), line->turnaround_us),
                          line->noise_from_us);

        if (line->unit.transmit(line->unit.context, next_us, settings, byte, at_us)) {
            if (line->turnaround_us)
                rough_push(line, line->turnaround_byte, *at_us);
            line->turnaround_us = 0;
            if (line->bytes_to_lose)
                line->bytes_to_lose--;
            else if (!line->has_no_unit && *at_us >= line->deaf_until_us &&
                     *at_us >= line->listens_from_us)
                rough_push(line, *byte, *at_us + line->delay_us);
        } else if (next_us == due_us) {
            *byte = line->queue[line->first].byte;
            *at_us = due_us;
            line->first = (line->first + 1) % ROUGH_QUEUE_SIZE;
            line->count--;
            return true;
        } else if (next_us == line->turnaround_us) {
            rough_push(line, line->turnaround_byte, next_us);
            line->turnaround_us = 0;
        } else if (next_us == line->noise_from_us) {
            rough_push(line, (uint8_t)tt_random_next(&line->random), next_us);
            next_us +=
                (uint64_t)tt_random_between(&line->random, 1, 2 * (int64_t)line->noise_every_us);
            line->noise_from_us = next_us < line->noise_until_us ? next_us : 0;
        } else {
            return false;
        }
    }
}

static inline struct tt_peer rough_peer(struct rough_line *line)
{
    return (struct tt_peer){line, rough_receive, rough_transmit, rough_receive_break,
                            (uint32_t)line->batch_us};
}

#endif

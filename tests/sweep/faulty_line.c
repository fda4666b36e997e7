#include "tests/sweep/faulty_line.h"

#include <string.h>

enum {
    MEAN_NOISE_GAP_US = 20000,
    HIT_ONE_IN = 5
};

const char *line_fault_name(enum line_fault fault)
{
    static const char names[LINE_FAULTS][16] = {"sound",     "open",  "noise",
                                                "power-dip", "spike", "request-lost"};

    return names[fault];
}

void faulty_line_start(struct faulty_line *line, enum line_fault fault, uint64_t at_us)
{
    static const uint64_t lasts_us[LINE_FAULTS] = {
        [LINE_OPEN] = TT_SECONDS(3),          [LINE_NOISY] = TT_SECONDS(4),
        [LINE_POWER_DIP] = TT_MS(300),        [LINE_SPIKE] = TT_SECONDS(60),
        [LINE_REQUEST_LOST] = TT_SECONDS(60),
    };

    line->fault = fault;
    line->from_us = line->next_noise_us = at_us;
    line->until_us = at_us + lasts_us[fault];
    line->bytes_to_spare = line->is_can ? 0 : (unsigned)tt_random_between(&line->random, 0, 2);
}

void faulty_line_note_request(struct faulty_line *line)
{
    if (line->fault == LINE_REQUEST_LOST)
        line->fault = LINE_SOUND;
}

static bool is_in_force(const struct faulty_line *line, enum line_fault fault, uint64_t at_us)
{
    return line->fault == fault && at_us >= line->from_us && at_us < line->until_us;
}

static bool is_dead(const struct faulty_line *line, uint64_t at_us)
{
    return is_in_force(line, LINE_OPEN, at_us) || is_in_force(line, LINE_POWER_DIP, at_us);
}

static bool is_hit(struct faulty_line *line, uint64_t at_us)
{
    return is_in_force(line, LINE_NOISY, at_us) && tt_random_next(&line->random) % HIT_ONE_IN == 0;
}

static bool is_spiked(struct faulty_line *line, uint64_t at_us)
{
    if (!is_in_force(line, LINE_SPIKE, at_us) || line->bytes_to_spare--)
        return false;
    line->fault = LINE_SOUND;
    return true;
}

static bool begins_frame(const struct slcan_line *text, uint8_t byte)
{
    return !text->has_begun && byte && strchr("tTrR", byte);
}

/* The adapter is on the host's side of the fault, so its own lines get through. */
static bool loses_slcan_byte(struct slcan_line *text, uint8_t byte, bool loses_frame)
{
    if (!text->has_begun)
        text->is_lost = loses_frame;
    text->has_begun = byte != '\r' && byte != '\a';
    return text->is_lost;
}

static void power_up(struct faulty_line *line, uint64_t now_us)
{
    if (line->fault != LINE_POWER_DIP || now_us < line->until_us)
        return;
    line->fault = LINE_SOUND;
    tt_device_power_cycle(line->device, now_us);
}

static void receive(void *context, uint8_t byte, const struct tt_line *settings, uint64_t now_us)
{
    struct faulty_line *line = context;
    bool is_lost = is_dead(line, now_us) || is_in_force(line, LINE_REQUEST_LOST, now_us);

    power_up(line, now_us);
    if (line->is_can)
        is_lost = loses_slcan_byte(&line->to_unit, byte,
                                   begins_frame(&line->to_unit, byte) &&
                                       (is_lost || is_hit(line, now_us)));
    if (!is_lost)
        tt_device_receive(line->device, byte, settings, now_us);
}

static void receive_break(void *context, uint64_t length_us, uint64_t now_us)
{
    struct faulty_line *line = context;

    power_up(line, now_us);
    if (!is_dead(line, now_us))
        tt_device_receive_break(line->device, length_us, now_us);
}

/* Returns false if the byte is lost. */
static bool carry(struct faulty_line *line, uint8_t *byte, uint64_t at_us)
{
    if (line->is_can)
        return !loses_slcan_byte(
            &line->from_unit, *byte,
            begins_frame(&line->from_unit, *byte) &&
                (is_dead(line, at_us) || is_hit(line, at_us) || is_spiked(line, at_us)));
    if (is_hit(line, at_us))
        *byte = (uint8_t)tt_random_next(&line->random);
    if (is_spiked(line, at_us))
        *byte ^= 0x80;
    return !is_dead(line, at_us);
}

static uint64_t next_event_us(const struct faulty_line *line)
{
    if (line->fault == LINE_POWER_DIP)
        return line->until_us;
    return !line->is_can && is_in_force(line, LINE_NOISY, line->next_noise_us) ? line->next_noise_us
                                                                               : TT_NEVER;
}

static bool transmit(void *context, uint64_t until_us, const struct tt_line *settings,
                     uint8_t *byte, uint64_t *at_us)
{
    struct faulty_line *line = context;

    for (;;) {
        uint64_t event_us = next_event_us(line);

        if (tt_device_transmit(line->device, event_us < until_us ? event_us : until_us, settings,
                               byte, at_us)) {
            if (carry(line, byte, *at_us))
                return true;
        } else if (event_us > until_us) {
            return false;
        } else if (line->fault == LINE_POWER_DIP) {
            power_up(line, event_us);
        } else {
            *byte = (uint8_t)tt_random_next(&line->random);
            *at_us = event_us;
            line->next_noise_us +=
                (uint64_t)tt_random_between(&line->random, 1, 2 * MEAN_NOISE_GAP_US);
            return true;
        }
    }
}

struct tt_peer faulty_line_peer(struct faulty_line *line)
{
    return (struct tt_peer){
        .context = line, .receive = receive, .transmit = transmit, .receive_break = receive_break};
}

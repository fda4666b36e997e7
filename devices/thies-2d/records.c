/* The user's texts (8.3) and the system events (7.11). */
#include <ctype.h>
#include <string.h>

#include "devices/side_effect.h"
#include "devices/thies-2d/unit.h"

static const struct {
    int32_t mask; /* the bits of SM that must all be set */
    const char *text;
} events[] = {
    [T2D_STARTED] = {1, "System start"},
    [T2D_UNLOCKED] = {2, "Configuration mode opened"},
    [T2D_SUPPLY_LOW] = {7, "Supply voltage below HC"},
    [T2D_SUPPLY_BACK] = {7, "Supply voltage above HC"},
};

void t2d_log(struct t2d *unit, enum t2d_event event, uint64_t now_us)
{
    size_t at = unit->event_total % T2D_EVENT_COUNT;

    if ((unit->thies.live.value[THIES_SM] & events[event].mask) != events[event].mask)
        return;
    unit->events[at].event = event;
    unit->events[at].hours = thies_operating_hours(&unit->thies, now_us);
    unit->event_total++;
}

enum thies_error t2d_list_events(struct thies *thies, struct thies_exchange *exchange)
{
    const struct t2d *unit = t2d_of(thies);
    size_t total = unit->event_total;

    thies_reply_text(thies, exchange, "System events:");
    thies_reply_text(thies, exchange, "SM%d", thies->live.value[THIES_SM]);
    for (size_t i = total > T2D_EVENT_COUNT ? total - T2D_EVENT_COUNT : 0; i < total; i++)
        thies_reply_text(thies, exchange, "%05d h: %s", unit->events[i % T2D_EVENT_COUNT].hours,
                         events[unit->events[i % T2D_EVENT_COUNT].event].text);
    thies_reply_text(thies, exchange, "End");
    return THIES_OK;
}

static enum thies_error show_text(struct t2d *unit, struct thies_exchange *exchange, int32_t index)
{
    thies_reply_text(&unit->thies, exchange, "%02d: %s", index, unit->texts[index - 1]);
    return THIES_OK;
}

static enum thies_error list_texts(struct t2d *unit, struct thies_exchange *exchange)
{
    for (int32_t index = 1; index <= T2D_TEXT_COUNT; index++) {
        if (unit->texts[index - 1][0])
            show_text(unit, exchange, index);
    }
    return exchange->reply.size ? THIES_OK : thies_confirm(&unit->thies, exchange, 0);
}

static enum thies_error store_text(struct t2d *unit, struct thies_exchange *exchange, int32_t index,
                                   const char *text)
{
    /* The example has a space after the comma, which is no part of the text. */
    text += *text == ' ';

    size_t size = (size_t)(exchange->parameter + exchange->size - text);

    if (size > T2D_TEXT_SIZE)
        return THIES_OUT_OF_RANGE;
    for (size_t i = 0; i < size; i++) {
        if (iscntrl((unsigned char)text[i]))
            return THIES_OUT_OF_RANGE;
    }
    memcpy(unit->texts[index - 1], text, size + 1);
    tt_side_effect_follow(unit->thies.device, unit->texts[index - 1]);
    return unit->readings.text_is_echoed ? show_text(unit, exchange, index)
                                         : thies_confirm(&unit->thies, exchange, index);
}

enum thies_error t2d_run_text(struct thies *thies, struct thies_exchange *exchange)
{
    struct t2d *unit = t2d_of(thies);
    const char *comma = memchr(exchange->parameter, ',', exchange->size);
    int32_t index = comma ? -1 : exchange->number;

    if (comma)
        tt_command_line_number(exchange->parameter, (size_t)(comma - exchange->parameter), &index);

    enum thies_error error = thies_check_write(
        thies, comma || unit->readings.texts_need_key ? THIES_USER : THIES_ENQUIRY,
        !exchange->size || (index >= 1 && index <= T2D_TEXT_COUNT));

    if (error)
        return error;
    if (!exchange->size)
        return list_texts(unit, exchange);
    return comma ? store_text(unit, exchange, index, comma + 1) : show_text(unit, exchange, index);
}

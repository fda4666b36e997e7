#include "run/model/controls.h"

#include <math.h>
#include <string.h>

#include "base/clock.h"

static const struct tt_parameter *find_control(const struct tt_unit *unit,
                                               const struct tt_mode *mode, enum tt_control control)
{
    for (size_t i = 0; i < unit->suite->controls.count; i++) {
        const struct tt_parameter *parameter = unit->suite->controls.items[i];

        if (parameter->controls == control && parameter->row.mode == mode)
            return parameter;
    }
    return NULL;
}

static bool is_off(const struct tt_unit *unit, const struct tt_parameter *parameter)
{
    struct tt_value meaning =
        tt_parameter_meaning(parameter, tt_unit_setting(unit, parameter)->live);

    return meaning.is_number ? meaning.number == 0
                             : meaning.text && strcmp(meaning.text, "off") == 0;
}

enum tt_acknowledgement tt_controls_acknowledgement(const struct tt_unit *unit)
{
    const struct tt_parameter *parameter =
        find_control(unit, tt_unit_mode(unit), TT_CONTROLS_ACKNOWLEDGE);

    if (!parameter)
        return TT_ACK_DUE;
    if (!tt_setting_is_known(tt_unit_setting(unit, parameter)))
        return TT_ACK_OPTIONAL;
    return is_off(unit, parameter) ? TT_ACK_MUTED : TT_ACK_DUE;
}

const struct tt_unsolicited *tt_controls_unsolicited(const struct tt_unit *unit,
                                                     const struct tt_mode *mode)
{
    const struct tt_parameter *parameter = find_control(unit, mode, TT_CONTROLS_STREAM);

    if (parameter && tt_setting_is_known(tt_unit_setting(unit, parameter)) &&
        is_off(unit, parameter))
        return NULL;
    return mode->dialect.unsolicited.count ? &mode->dialect.unsolicited : NULL;
}

const struct tt_parameter *tt_controls_delay(const struct tt_unit *unit)
{
    const struct tt_parameter *own =
        find_control(unit, tt_unit_mode(unit), TT_CONTROLS_REPLY_DELAY);

    return own ? own : find_control(unit, unit->suite->modes, TT_CONTROLS_REPLY_DELAY);
}

static double delay_ms(const struct tt_parameter *parameter, struct tt_value value)
{
    return fmin(fmax(tt_parameter_meaning(parameter, value).number, 0), 60e3);
}

uint64_t tt_controls_delay_of_us(const struct tt_parameter *parameter, struct tt_value value)
{
    return (uint64_t)(delay_ms(parameter, value) * 1000);
}

struct tt_value tt_controls_first_delay(const struct tt_unit *unit,
                                        const struct tt_parameter *parameter)
{
    const struct tt_parameter *in_main =
        find_control(unit, unit->suite->modes, TT_CONTROLS_REPLY_DELAY);

    if (!parameter)
        return (struct tt_value){0};

    const struct tt_value first = tt_unit_setting(unit, in_main ? in_main : parameter)->first_live;

    /* Another mode may have a delay of its own, in which the unit did not come. */
    if (!in_main || in_main == parameter ||
        (tt_value_exists(first) && tt_set_find(&parameter->allowed, first) &&
         delay_ms(parameter, first) == delay_ms(in_main, first)))
        return first;
    return tt_unit_setting(unit, parameter)->first_live;
}

bool tt_controls_is_shorter_delay(const struct tt_unit *unit, const struct tt_parameter *parameter,
                                  struct tt_value value)
{
    if (parameter->controls != TT_CONTROLS_REPLY_DELAY || !tt_value_exists(value))
        return false;

    const struct tt_value first = tt_controls_first_delay(unit, parameter);

    return tt_value_exists(first) && delay_ms(parameter, value) < delay_ms(parameter, first);
}

enum tt_delay_risk tt_controls_delay_risk(const struct tt_unit *unit,
                                          const struct tt_parameter *parameter,
                                          struct tt_value value)
{
    if (!tt_controls_is_shorter_delay(unit, parameter, value))
        return TT_DELAY_SAFE;
    if (tt_controls_delay_of_us(parameter, value) < unit->turnaround.least_us)
        return TT_DELAY_UNHEARD;
    return tt_suite_can_try_delay(unit->suite, parameter) ? TT_DELAY_SAFE : TT_DELAY_UNPROVEN;
}

uint64_t tt_controls_longest_delay_us(const struct tt_unit *unit)
{
    const struct tt_parameter *parameter = tt_controls_delay(unit);
    double longest_ms = 0;

    for (size_t i = 0; parameter && i < parameter->allowed.count; i++)
        longest_ms = fmax(longest_ms, delay_ms(parameter, parameter->allowed.members[i].high));
    return (uint64_t)(longest_ms * 1000);
}

uint64_t tt_controls_delay_us(const struct tt_unit *unit)
{
    const struct tt_parameter *parameter = tt_controls_delay(unit);

    if (!parameter || !tt_setting_is_known(tt_unit_setting(unit, parameter)))
        return tt_controls_longest_delay_us(unit);
    return (uint64_t)(delay_ms(parameter, tt_unit_setting(unit, parameter)->live) * 1000);
}

uint64_t tt_controls_likely_delay_us(const struct tt_unit *unit)
{
    const struct tt_parameter *parameter = tt_controls_delay(unit);

    if (!parameter || !tt_value_exists(tt_unit_setting(unit, parameter)->first_live))
        return tt_controls_delay_us(unit);

    const struct tt_setting *setting = tt_unit_setting(unit, parameter);
    double live_ms =
        fmax(delay_ms(parameter, setting->live), delay_ms(parameter, setting->first_live));

    return (uint64_t)(fmax(live_ms, delay_ms(parameter, setting->stored)) * 1000);
}

uint64_t tt_controls_given_pause_us(const struct tt_unit *unit, const struct tt_mode *mode)
{
    return unit->waits.pause_us > mode->dialect.pause_us ? unit->waits.pause_us
                                                         : mode->dialect.pause_us;
}

uint64_t tt_controls_pause_us(const struct tt_unit *unit, const struct tt_mode *mode)
{
    uint64_t given_us = tt_controls_given_pause_us(unit, mode);

    return unit->found_pause_us > given_us ? unit->found_pause_us : given_us;
}

uint64_t tt_controls_timeout_us(const struct tt_unit *unit, const struct tt_mode *mode)
{
    return unit->waits.timeout_us ? unit->waits.timeout_us : mode->dialect.timeout_us;
}

uint64_t tt_controls_silence_us(const struct tt_unit *unit, const struct tt_mode *mode)
{
    const struct tt_channel *channel = &unit->channel;
    uint64_t promised_us = mode->dialect.reply_within_us + tt_line_time_us(&channel->line, 1) +
                           tt_link_traits(channel->link)->resolution_us;
    uint64_t measured_us = 2 * tt_contact_latency_us(unit->contact) + tt_channel_quiet_us(channel);

    /* Until a reply has been timed, a longer timeout is all that is known of the latency. */
    if (!unit->counts.exchange_us && unit->waits.timeout_us > mode->dialect.timeout_us)
        measured_us = unit->waits.timeout_us;
    return promised_us > measured_us ? promised_us : measured_us;
}

/* What the commands do (chapter 10). */
#include <math.h>

#include "devices/common/thies/measure.h"
#include "devices/common/thies/telegrams.h"
#include "devices/side_effect.h"

bool thies_conflicts(const struct thies *thies, enum thies_setting setting, int32_t value)
{
    const int32_t *live = thies->live.value;

    if (thies->parameters[setting].flags & THIES_HALF_DUPLEX_ONLY)
        return live[THIES_DM] && (value != live[setting] || thies->readings.rewrite_conflicts);
    /* Full duplex needs pins 1 and 4 for its receiver. */
    if (setting == THIES_DM)
        return value && (live[THIES_AA] || live[THIES_AB]);
    if (setting == THIES_TT)
        return value && !live[THIES_DM] && thies->readings.output_needs_full;
    return false;
}

/* 7.1.4: the answer to TT is a telegram, where one may be sent at once. */
static void start_output(struct thies *thies, struct thies_exchange *exchange)
{
    int32_t number = thies->live.value[THIES_TT];
    bool full_duplex = thies->live.value[THIES_DM];

    if (thies->readings.output_is_echoed)
        thies_confirm(thies, exchange, number);
    if (full_duplex)
        thies->firmware.write_telegram(thies, number, exchange->now_us, &exchange->reply);
    if (!exchange->reply.size)
        thies_confirm(thies, exchange, number);

    uint64_t reply_us = TT_MS(thies->live.value[THIES_RD]) + thies->firmware.command_us;

    thies_output_restart(thies, exchange->now_us + reply_us +
                                    (full_duplex ? thies_output_interval_us(thies) : 0));
}

static void take_effect(struct thies *thies, enum thies_setting setting, uint64_t now_us)
{
    if (setting == THIES_AV || setting == THIES_DE)
        thies->averaging_us = thies_uptime_us(thies, now_us);
    if (setting == THIES_AC)
        thies_measure_apply_trigger(thies, now_us);
    if (setting == THIES_OR || setting == THIES_DM || setting == THIES_AC)
        thies_output_restart(thies, now_us + thies_output_interval_us(thies));
}

enum thies_error thies_run_setting(struct thies *thies, struct thies_exchange *exchange,
                                   enum thies_setting setting)
{
    const struct tt_parameter *parameter = &thies->parameters[setting];
    int32_t value = exchange->number;

    if (!exchange->size)
        return thies_confirm(thies, exchange, thies->live.value[setting]);

    enum thies_error error =
        thies_check_write(thies, parameter->level, tt_parameter_accepts(parameter, value));

    if (error)
        return error;
    if (thies_conflicts(thies, setting, value))
        return thies->readings.conflict;
    thies->live.value[setting] = thies->stored.value[setting] = value;
    take_effect(thies, setting, exchange->now_us);
    tt_side_effect_follow(thies->device, &thies->live.value[setting]);
    if (setting != THIES_TT)
        return thies_confirm(thies, exchange, value);
    start_output(thies, exchange);
    return THIES_OK;
}

/* Table 3 */
static enum thies_error key(struct thies *thies, struct thies_exchange *exchange)
{
    static const char *const names[] = {"WRITE PROTECTED", "USER ACCESS", "CONFIG ACCESS"};
    const int32_t keys[] = {0, 1, thies->firmware.key};

    if (exchange->size) {
        thies->level = THIES_ENQUIRY;
        for (size_t level = 0; level < TT_COUNT(keys); level++) {
            if (exchange->number == keys[level])
                thies->level = (enum thies_level)level;
        }
        if (exchange->number != keys[thies->level])
            return thies->readings.wrong_key;
    }
    if (exchange->size || thies->readings.key_query_names_level)
        thies_reply_text(thies, exchange, "%s", names[thies->level]);
    return thies_confirm(thies, exchange, keys[thies->level]);
}

static enum thies_error poll(struct thies *thies, struct thies_exchange *exchange)
{
    if (!thies_telegram_exists(thies, exchange->number))
        return THIES_OUT_OF_RANGE;
    thies->firmware.write_telegram(thies, exchange->number, exchange->now_us, &exchange->reply);
    return THIES_OK;
}

static enum thies_error restart(struct thies *thies, struct thies_exchange *exchange)
{
    if (thies->restart_due_us == TT_NEVER)
        thies->restart_due_us = exchange->now_us + thies->firmware.watchdog_us;
    return thies_confirm(thies, exchange, exchange->number);
}

enum thies_error thies_store_set(struct thies *thies, struct thies_exchange *exchange)
{
    if (!exchange->number)
        return thies->readings.delivery_set;
    thies->sets[exchange->number] = thies->live;
    /* A rate from BX counts only once it has been confirmed. */
    thies->sets[exchange->number].value[THIES_BR] = thies->stored.value[THIES_BR];
    return thies_confirm(thies, exchange, exchange->number);
}

enum thies_error thies_recall_set(struct thies *thies, struct thies_exchange *exchange)
{
    thies->stored = thies->sets[exchange->number];
    return restart(thies, exchange);
}

static enum thies_error loader_version(struct thies *thies, struct thies_exchange *exchange)
{
    return thies_confirm(thies, exchange, thies->firmware.loader_version);
}

static enum thies_error version(struct thies *thies, struct thies_exchange *exchange)
{
    return thies_confirm(thies, exchange, thies->firmware.version);
}

static enum thies_error device_version(struct thies *thies, struct thies_exchange *exchange)
{
    thies_reply_text(thies, exchange, "ULTRASONIC 2D V%d.%02d Sep 12 2013 10:41:07",
                     thies->firmware.version / 100, thies->firmware.version % 100);
    return THIES_OK;
}

static enum thies_error housing(struct thies *thies, struct thies_exchange *exchange)
{
    return thies_confirm(thies, exchange,
                         (int32_t)lround(10 * thies_measure(thies, exchange->now_us).housing_c));
}

static enum thies_error hours(struct thies *thies, struct thies_exchange *exchange)
{
    return thies_confirm(thies, exchange, thies_operating_hours(thies, exchange->now_us));
}

static enum thies_error supply(struct thies *thies, struct thies_exchange *exchange)
{
    if (thies->readings.supply_needs_key && thies->level < THIES_USER)
        return THIES_NO_ACCESS;
    if (!thies->site.supply_is_unknown)
        return thies_confirm(thies, exchange, (int32_t)lround(thies->site.supply_v));
    thies_reply_text(thies, exchange, "System power ctrl not supported");
    return THIES_OK;
}

const struct thies_command thies_commands[] = {
    {"BL", "bootloader-version", THIES_QUERY, THIES_ENQUIRY, 0, 0, loader_version},
    {"DV", "device-version", THIES_QUERY, THIES_ENQUIRY, 0, 0, device_version},
    {"IT", "housing-temperature", THIES_QUERY, THIES_ENQUIRY, 0, 0, housing},
    {"KY", "access-key", THIES_EITHER, THIES_ENQUIRY, 0, 99999, key},
    {"OH", "operating-hours", THIES_QUERY, THIES_ENQUIRY, 0, 0, hours},
    {"PW", "supply-voltage", THIES_QUERY, THIES_ENQUIRY, 0, 0, supply},
    {"RP", "recall-set", THIES_ACTION, THIES_USER, 0, 2, thies_recall_set},
    {"RS", "restart", THIES_ACTION, THIES_USER, 1, 1, restart},
    {"SP", "store-set", THIES_ACTION, THIES_USER, 0, 2, thies_store_set},
    {"SV", "software-version", THIES_QUERY, THIES_ENQUIRY, 0, 0, version},
    {"TR", "request-telegram", THIES_ACTION, THIES_ENQUIRY, 1, 16, poll},
    {0},
};

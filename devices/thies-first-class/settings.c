#include "devices/thies-first-class/settings.h"

#include "devices/side_effect.h"
#include "devices/thies-first-class/unit.h"

/* Where table 2 and a command's own section give different initial values, this has table 2's. */
const struct tt_parameter fc_parameters[FC_SETTING_COUNT] = {
    [FC_BR] = {"BR", "baud-rate", "11.2.1", 12, 576, 96, .level = FC_USER},
    [FC_BT] = {"BT", "bus-termination", "11.2.2", 0, 1, 0, .level = FC_USER},
    [FC_CI] = {"CI", "interpreter", "11.2.3", 0, 1, 0, .level = FC_USER},
    [FC_FB] = {"FB", "quick-start", "11.2.5", 0, 1, 1, .level = FC_USER},
    [FC_FO] = {"FO", "frequency-output", "11.2.6", 0, 7, 4, .level = FC_USER},
    [FC_HP] = {"HP", "sensor-temperature", "11.2.7", 0, 600, 500, .level = FC_USER},
    [FC_HT] = {"HT", "housing-heater", "11.2.8", 0, 1, 0, .level = FC_USER},
    [FC_ID] = {"ID", "id", "11.2.9", 0, 99, 0, .level = FC_USER},
    [FC_MI] = {"MI", "averaging-interval", "11.2.13", 0, 600, 10, .level = FC_USER},
    [FC_MS] = {"MS", "mean-source", "11.2.14", 0, 4, 1, .level = FC_USER},
    [FC_RD] = {"RD", "response-delay", "11.2.17", 0, 50, 20, .level = FC_USER},
    [FC_SF] = {"SF", "frame-format", "11.2.19", 0, 5, 0, .level = FC_USER},
    [FC_SH] = {"SH", "station-height", "11.2.20", 0, 3000, 0, .level = FC_USER},
    [FC_SM] = {"SM", "power-saving", "11.2.21", 0, 2, 0, .level = FC_USER},
    [FC_SR] = {"SR", "scanning-rate", "11.2.23", 0, 2, 0, .level = FC_USER},
    [FC_UC] = {"UC", "use-calibration", "11.2.26", 0, 1, 0, .level = FC_USER},
};

const uint32_t fc_baud_rates[FC_BAUD_RATE_COUNT] = {12, 24, 48, 96, 192, 384, 576};

static bool is_baud_rate(uint32_t hundreds)
{
    for (size_t i = 0; i < FC_BAUD_RATE_COUNT; i++) {
        if (fc_baud_rates[i] == hundreds)
            return true;
    }
    return false;
}

bool fc_settings_unlocked(const struct fc_unit *unit, enum fc_setting setting)
{
    return fc_keys_open(&unit->keys, (unsigned)unit->parameters[setting].level);
}

static bool is_allowed(const struct fc_unit *unit, enum fc_setting setting, uint32_t value)
{
    bool in_range = tt_parameter_accepts(&unit->parameters[setting], value);

    switch (setting) {
    case FC_BR:
        return in_range && is_baud_rate(value);
    case FC_CI:
        return in_range && (value != FC_MODBUS || unit->settings[FC_ID] != 0);
    case FC_HP:
        return in_range || value == FC_HEATING_OFF;
    case FC_HT:
        return in_range && (value == 0 || unit->heated || !unit->reading.heater_needs_fitting);
    case FC_ID:
        if (unit->settings[FC_CI] == FC_MODBUS)
            return value >= 1 && value <= FC_LAST_MODBUS_ADDRESS;
        return in_range;
    case FC_UC:
        return in_range && (value == 0 || unit->calibration.newest > 0);
    default:
        return in_range;
    }
}

bool fc_settings_accept(const struct fc_unit *unit, enum fc_setting setting, uint32_t value)
{
    const struct fc_misjudged *odd = &unit->misjudged;

    return is_allowed(unit, setting, value) !=
           (odd->exists && odd->setting == setting && odd->value == value);
}

void fc_settings_store(struct fc_unit *unit, enum fc_setting setting, uint32_t value,
                       uint64_t now_us)
{
    /* The values so far were sampled under the old SR and UC. */
    fc_memory_catch_up(unit, now_us);
    fc_keys_abandon_change(&unit->keys);
    unit->settings[setting] = (int32_t)value;

    if (setting == FC_CI && value == FC_THIES && unit->settings[FC_ID] > unit->highest_kept_id)
        unit->settings[FC_ID] = 0;
    if (setting == FC_SM)
        fc_boot_apply_power_saving(unit, now_us);
    tt_side_effect_follow(unit->device, &unit->settings[setting]);
}

struct tt_line fc_settings_line(const struct fc_unit *unit)
{
    int32_t format = unit->settings[FC_SF];

    return (struct tt_line){
        .baud = (uint32_t)unit->settings[FC_BR] * 100,
        .data_bits = 8,
        .parity = "NEO"[format / 2 % 3],
        .stop_bits = (uint8_t)(1 + format % 2),
    };
}

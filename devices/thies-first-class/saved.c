/* The unit's settings, keys and calibration tables as text, and back. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "codec/checksum.h"
#include "devices/thies-first-class/unit.h"

static uint16_t fingerprint(const struct fc_table *table)
{
    uint16_t words[FC_TABLE_WORDS];

    for (unsigned i = 0; i < FC_TABLE_WORDS; i++)
        words[i] = fc_table_word(table, i);
    return tt_checksum_crc16(words, sizeof(words));
}

static struct fc_table empty_table(void)
{
    struct fc_calibration calibration;

    fc_calibration_init(&calibration);
    return calibration.tables[1];
}

static bool is_empty(const struct fc_table *table, const struct fc_table *empty)
{
    for (unsigned i = 0; i < FC_TABLE_WORDS; i++) {
        if (fc_table_word(table, i) != fc_table_word(empty, i))
            return false;
    }
    return true;
}

void fc_unit_describe(const void *state, struct tt_bytes *out)
{
    const struct fc_unit *unit = state;
    const struct fc_table empty = empty_table();

    tt_parameter_describe(unit->parameters, FC_SETTING_COUNT, unit->settings, "stored", out);
    tt_bytes_printf(out, "stored.calibration-key %" PRIu32 "\n", unit->keys.passwords[FC_CK]);
    tt_bytes_printf(out, "stored.own-key %" PRIu32 "\n", unit->keys.passwords[FC_KX]);
    tt_bytes_printf(out, "live.key %" PRIu32 "\n", unit->keys.given);
    for (unsigned number = 1; number <= FC_TABLE_COUNT; number++) {
        const struct fc_table *table = &unit->calibration.tables[number];

        tt_bytes_printf(out, "calibration.table-%u %04X\n", number, fingerprint(table));
        if (is_empty(table, &empty))
            continue;
        tt_bytes_printf(out, "calibration.words-%u", number);
        for (unsigned i = 0; i < FC_TABLE_WORDS; i++)
            tt_bytes_printf(out, " %04X", fc_table_word(table, i));
        tt_bytes_append_byte(out, '\n');
    }
}

static bool has_fingerprint(const struct fc_table *table, const char *text)
{
    char own[sizeof("FFFF")];

    snprintf(own, sizeof(own), "%04X", fingerprint(table));
    return strcasecmp(own, text) == 0;
}

/* Without its words, a table is empty. An older file has no words, and it may then be the seed's
 * own. */
static void load_table(struct fc_table *table, unsigned number, struct tt_saved *saved)
{
    const struct fc_table empty = empty_table();
    uint16_t words[FC_TABLE_WORDS];
    struct tt_bytes bytes = {0};

    if (tt_saved_take_optional(saved, "calibration.words-%u", number) &&
        tt_saved_hex(saved, &bytes, sizeof(words), sizeof(words))) {
        for (size_t i = 0; i < FC_TABLE_WORDS; i++)
            words[i] = (uint16_t)(bytes.data[2 * i] << 8 | bytes.data[2 * i + 1]);
        fc_table_set_words(table, words);
    }
    if (tt_saved_take(saved, "calibration.table-%u", number)) {
        if (!bytes.size && has_fingerprint(&empty, tt_saved_value(saved)))
            *table = empty;
        else if (!has_fingerprint(table, tt_saved_value(saved)))
            tt_saved_refuse(saved, "%04X, the checksum of the table's words", fingerprint(table));
    }
    tt_bytes_free(&bytes);
}

static void load_setting(struct fc_unit *unit, enum fc_setting setting, struct tt_saved *saved)
{
    struct tt_parameter row = unit->parameters[setting];
    int32_t value = unit->settings[setting];

    if (setting == FC_ID)
        row.max = FC_LAST_MODBUS_ADDRESS;
    if (setting == FC_HP)
        row.max = FC_HEATING_OFF;
    tt_parameter_load(&row, &value, "stored", saved);
    if (value != unit->settings[setting] && (setting == FC_BR || setting == FC_HP) &&
        !fc_settings_accept(unit, setting, (uint32_t)value))
        tt_saved_refuse(saved, "one of the values that the manual lists");
    else
        unit->settings[setting] = value;
}

static void load_key(uint32_t *key, const char *name, struct tt_saved *saved)
{
    if (tt_saved_take(saved, "%s", name))
        *key = (uint32_t)tt_saved_number(saved, *key, 0, UINT32_MAX);
}

void fc_unit_load(void *state, struct tt_saved *saved, uint64_t now_us)
{
    struct fc_unit *unit = state;

    for (enum fc_setting i = 0; i < FC_SETTING_COUNT; i++)
        load_setting(unit, i, saved);
    load_key(&unit->keys.passwords[FC_CK], "stored.calibration-key", saved);
    load_key(&unit->keys.passwords[FC_KX], "stored.own-key", saved);
    load_key(&unit->keys.given, "live.key", saved);
    unit->keys.last_heard_us = now_us;
    unit->calibration.newest = 0;
    for (unsigned number = 1; number <= FC_TABLE_COUNT; number++) {
        load_table(&unit->calibration.tables[number], number, saved);
        if (unit->calibration.tables[number].stamp)
            unit->calibration.newest = number;
    }
    fc_boot_resume(unit, unit->site.epoch_us, now_us);
}

#include <math.h>

#include "devices/common/modbus_mutants.h"
#include "devices/common/text_mutants.h"
#include "devices/hy-thbe/station.h"
#include "devices/side_effect.h"

static const struct tt_modbus_row rows[] = {
    {TT_MODBUS_HOLDING, HY_STATUS, 1, false, "status"},
    {TT_MODBUS_HOLDING, HY_TEMPERATURE, 2, false, "temperature"},
    {TT_MODBUS_HOLDING, HY_HUMIDITY, 2, false, "humidity"},
    {TT_MODBUS_HOLDING, HY_PRESSURE, 2, false, "pressure"},
    {TT_MODBUS_HOLDING, HY_ALTITUDE, 2, false, "altitude"},
};

static const char *const instructions[HY_INSTRUCTION_COUNT] = {
    [HY_ENTER] = "enter-setup", [HY_CUS] = "CUS",           [HY_ID] = "ID",
    [HY_RESET] = "RESET",       [HY_LEAVE] = "leave-setup",
};

static const char *const replies[][2] = {
    {"enter-setup", "{}>{first:9} MODE\r\n"},
    {"leave-setup", "\n>{first:6} MODE\r\n"},
    {"confirmation", ">CMD IS {last}\r\n"},
    {"CUS", "\n>COM USART SET: {baud} {parity}-{data-bits}-{stop-bits}\r\n"},
    {"ID", "{}>ID{}: {address}\r\n"},
    {"banner", "\n>System {last}\r\n"},
};

static void offer_limits(struct tt_device *device, struct hy_firmware *firmware)
{
    static const int rates[] = {4800, 9600, 19200, 38400, 57600};
    const struct tt_text_row baud = tt_text_row(device, HY_DIALECT, "CUS-baud", ">CUS {n} {}");

    firmware->lowest_address += tt_mutation_nudge(device, TT_MUTATE_LIMIT, "ID", "min");
    firmware->highest_address += tt_mutation_nudge(device, TT_MUTATE_LIMIT, "ID", "max");
    firmware->lowest_baud += (uint32_t)tt_mutation_nudge(device, TT_MUTATE_LIMIT, baud.name, "min");
    firmware->highest_baud +=
        (uint32_t)tt_mutation_nudge(device, TT_MUTATE_LIMIT, baud.name, "max");
    for (size_t i = 0; i < TT_COUNT(rates); i++)
        tt_text_offer_member(baud, rates[i], 0);
    tt_text_offer_range(tt_text_row(device, HY_DIALECT, "CUS-data-bits", ">CUS {baud} {n}-{}"), 7,
                        8);
    tt_text_offer_range(tt_text_row(device, HY_DIALECT, "CUS-stop-bits", ">CUS {}-{:1}-{n}"), 1, 2);
    for (const char *parity = "NOE"; *parity; parity++) {
        char name[] = "CUS-parity-?";

        name[sizeof(name) - 2] = *parity;
        tt_text_offer_drop(tt_text_row(device, HY_DIALECT, name, ">CUS {}-[%c]-{}", *parity));
    }
    tt_mutation_nudge_seconds(device, "setup-timeout", &firmware->setup_timeout_us);
}

static void offer_defaults(struct tt_device *device, struct hy_settings *factory)
{
    if (tt_mutation_offer(device, TT_MUTATE_DEFAULT, "ID/initial+1"))
        factory->address++;
    if (tt_mutation_offer(device, TT_MUTATE_DEFAULT, "CUS-baud/initial+1"))
        factory->line.baud *= 2;
    if (tt_mutation_offer(device, TT_MUTATE_DEFAULT, "CUS-parity/none"))
        factory->line.parity = 'N';
    if (tt_mutation_offer(device, TT_MUTATE_DEFAULT, "CUS-stop-bits/initial+1"))
        factory->line.stop_bits++;
}

static int64_t get_address(const struct tt_side_effect_row *row)
{
    return *(const uint8_t *)row->place;
}

static bool put_address(const struct tt_side_effect_row *row, int64_t value)
{
    *(uint8_t *)row->place = (uint8_t)value;
    return true;
}

/* A rate's number counts the doublings of 2400 baud, so that it stays a usual one. */
static int64_t get_rate(const struct tt_side_effect_row *row)
{
    return ilogb(((const struct tt_line *)row->place)->baud / 2400.0);
}

static bool put_rate(const struct tt_side_effect_row *row, int64_t value)
{
    ((struct tt_line *)row->place)->baud = 2400U << value;
    return true;
}

static void offer_side_effects(struct hy_station *station)
{
    const struct tt_side_effect_row settings[] = {
        {"ID-id", &station->pending.address, .min = 1, .max = 247, .initial = 1, .get = get_address,
         .put = put_address},
        {"CUS-baud-rate", &station->pending.line, .max = 4, .initial = 2, .get = get_rate,
         .put = put_rate},
    };

    tt_side_effect_offer(station->device, settings, TT_COUNT(settings));
}

void tt_hy_offer_mutants(struct hy_station *station)
{
    struct tt_device *device = station->device;

    for (size_t i = 0; i < HY_INSTRUCTION_COUNT; i++) {
        struct hy_command *command = &station->firmware.commands[i];

        tt_text_offer_drop(
            tt_text_row(device, HY_DIALECT, instructions[i], "[%s]{}", command->word));
        if (tt_mutation_offer(device, TT_MUTATE_ACCESS, "%s/%s", instructions[i],
                              command->needs_setup_mode ? "without-setup" : "needs-setup"))
            command->needs_setup_mode = !command->needs_setup_mode;
    }
    for (size_t i = 0; i < TT_COUNT(replies); i++)
        tt_text_offer_shape(tt_text_row(device, NULL, replies[i][0], "%s", replies[i][1]));
    offer_limits(device, &station->firmware);
    offer_defaults(device, &station->stored);
    tt_modbus_offer_row_mutants(&station->server, rows, TT_COUNT(rows));
    tt_modbus_offer_function_mutants(&station->server);
    offer_side_effects(station);
}

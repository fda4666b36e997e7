#include <stdio.h>

#include "devices/common/parameter_mutants.h"
#include "devices/common/thies/mutants.h"
#include "devices/mesa-wswd/mutants.h"
#include "devices/mesa-wswd/unit.h"

static const char *const levels[] = {"query", "user", "configuration"};

/* The commands that are no plain setting. Each picture is of what follows the code. */
static const struct command {
    const char *name; /* starts with the code */
    const char *read;
    const char *write; /* at the user level */
    const char *reply;
} commands[] = {
    {"02-serial-number", "", NULL, "{value}"},
    {"04-production-data", "{}", NULL, "{value}"},
    {"1C-user-text", "{:1}", "{:1},{}", "{text}"},
    {"3E-save", NULL, "{}", "{value}"},
    {"40-load", NULL, "{}", "{value}"},
    {"80-access-level", "", NULL, "{value}"},
    {"90-event", "{}", NULL, "{value}"},
    {"94-clear-events", NULL, "{}", "{value}"},
    {"A1-operating-hours", "", NULL, "{value}"},
    {"A2-max-pressure", "", NULL, "{value}"},
    {"A3-max-humidity", "", NULL, "{value}"},
    {"A4-max-temperature", "", NULL, "{value}"},
    {"A5-max-speed", "", NULL, "{value}"},
    {"AF-clear-maxima", NULL, "{}", "{value}"},
    {"CF-restart", NULL, "{}", "{value}"},
};

static const struct {
    const char *name;
    const char *request;
    int min, max;
} ranges[] = {
    {"04-production-data", "04{n}", 0, 6},
    {"1C-user-text", "1C{n},{}", 0, WSWD_TEXT_COUNT - 1},
    {"3E-save", "3ESAVE{n}", WSWD_PRODUCTIVE_SET, WSWD_SET_COUNT - 1},
    {"40-load", "40LOAD{n}", WSWD_FACTORY_SET, WSWD_SET_COUNT - 1},
    {"80-access-level", "80{n}", WSWD_QUERY, WSWD_USER},
    {"90-event", "90{n}", 0, WSWD_EVENT_CAPACITY - 1},
};

#define FRAMED(fields) "\2[{id}," fields ",{status}]\3{checksum}\r\n"

/* 8.17 */
static const struct {
    const char *name;
    const char *picture;
} telegrams[] = {
    [WSWD_WD] = {"F1-WD", FRAMED("{direction},{speed},{unit}")},
    [WSWD_WDT] = {"F2-WDT", FRAMED("{direction},{speed},{temperature},{unit}")},
    [WSWD_UV] = {"F3-UV", FRAMED("{north},{east},{unit}")},
    [WSWD_NMEA] = {"F4-NMEA",
                   "$[IIMWV,{direction},{reference},{speed},{unit},{status}]*{checksum}\r\n"},
    [WSWD_TEMP] = {"F5-TEMP", FRAMED("{board},{ambient},{base}")},
    [WSWD_WNT] = {"F6-WNT", "#Z{status}.{heating},V{speed},D{direction}\r\n"},
    [WSWD_PHT] = {"F7-PHT", FRAMED("{temperature},{pressure},{humidity}")},
    [WSWD_TEMP2] = {"F8-TEMP2", FRAMED("{transducer},{arm},{body}")},
    [WSWD_PHT2] = {"F9-PHT2", FRAMED("{density},{dew-point},{absolute-humidity}")},
};

static struct tt_text_row request(struct wswd *unit, const char *name, const char *rest)
{
    return tt_text_row(unit->device, WSWD_ASCII_DIALECT, name, "{:2}[%.2s]%s", name, rest);
}

static void offer_refusals(struct tt_text_row write)
{
    tt_text_offer_error(write, "FF00002", "FF00003");
    tt_text_offer_error(write, "FF00004", "FF00003");
}

void wswd_offer_default(struct wswd *unit, const char *name, int setting)
{
    int32_t sound = wswd_variant_factory_settings(unit, unit->protocol).value[setting];
    int step = tt_parameter_offer_default(unit->device, name, &unit->parameters[setting], sound);

    unit->default_shifts[setting] = step;
    for (int i = 0; i <= WSWD_SET_COUNT; i++) {
        int32_t *value = &(i < WSWD_SET_COUNT ? &unit->sets[i] : &unit->live)->value[setting];

        *value += *value == sound ? step : 0;
    }
}

static void offer_setting(struct wswd *unit, enum wswd_setting setting)
{
    struct tt_parameter *row = &unit->parameters[setting];
    const char *letter = row->code + 2; /* of a heater */
    char name[64];
    char read[8] = "";
    char any[16];

    snprintf(name, sizeof(name), "%s-%s", row->code, row->name);
    if (*letter)
        snprintf(read, sizeof(read), "{}%c", *letter);
    snprintf(any, sizeof(any), "%s{}", read);
    tt_text_offer_drop(request(unit, name, any));
    offer_refusals(request(unit, name, any));
    tt_text_offer_level(request(unit, name, read), "read-at-user", WSWD_USER);
    tt_text_offer_shape(tt_text_row(unit->device, NULL, name, "{id:2}%.2s%s%s{value:%d}\r\n",
                                    row->code, *letter ? "0" : "", letter, *letter ? 3 : 5));
    wswd_offer_default(unit, name, (int)setting);
    tt_parameter_offer_limits(unit->device, name, row, false);
    tt_parameter_offer_levels(unit->device, name, row, levels, TT_COUNT(levels));
}

static void offer_command(struct wswd *unit, const struct command *command)
{
    const char *name = command->name;

    tt_text_offer_drop(request(unit, name, "{}"));
    tt_text_offer_shape(
        tt_text_row(unit->device, NULL, name, "{id:2}%.2s%s\r\n", name, command->reply));
    if (command->read)
        tt_text_offer_level(request(unit, name, command->read), "read-at-user", WSWD_USER);
    if (!command->write) {
        tt_text_offer_error(request(unit, name, "{}"), "FF00002", "FF00003");
        return;
    }
    offer_refusals(request(unit, name, "{}"));
    tt_text_offer_level(request(unit, name, command->write), "write-at-query", WSWD_QUERY);
    tt_text_offer_level(request(unit, name, command->write), "write-at-configuration",
                        WSWD_CONFIGURATION);
}

/* 8.14.1, 8.17.10 and chapter 8's opening */
static void offer_messages(struct tt_device *device)
{
    static const char *const codes[] = {"FF00001", "FF00002", "FF00003", "FF00004"};
    const struct tt_text_row any = tt_text_row(device, WSWD_ASCII_DIALECT, "FF-refusal", "{}");

    for (size_t i = 1; i < TT_COUNT(codes); i++) {
        tt_text_offer_error(any, codes[i - 1], codes[i]);
        tt_text_offer_error(any, codes[i], codes[i - 1]);
    }
    tt_text_offer_shape(tt_text_row(device, NULL, "FF-refusal", "{id:2}FF{code}\r\n"));
    tt_text_offer_shape(tt_text_row(device, NULL, "90-event", "{:2}90{:5}{minutes},{kind}\r\n"));
    tt_text_offer_shape(tt_text_row(device, NULL, "boot-message",
                                    "{id:2}12{baud}\r\n{:2}14{frame}\r\n{:2}16{duplex}\r\n"
                                    "{:2}10{interpreter}\r\n"));
}

void wswd_offer_ascii_mutants(struct wswd *unit)
{
    struct tt_device *device = unit->device;

    for (enum wswd_setting i = 0; i < WSWD_SETTING_COUNT; i++) {
        if (unit->parameters[i].code)
            offer_setting(unit, i);
    }
    for (size_t i = 0; i < TT_COUNT(commands); i++)
        offer_command(unit, &commands[i]);
    for (size_t i = 0; i < TT_COUNT(ranges); i++)
        tt_text_offer_range(
            tt_text_row(device, WSWD_ASCII_DIALECT, ranges[i].name, "{:2}%s", ranges[i].request),
            ranges[i].min, ranges[i].max);
    tt_text_offer_length(request(unit, "1C-user-text", "{:1},{n}"), WSWD_TEXT_SIZE);
    for (int i = WSWD_WD; i < (int)TT_COUNT(telegrams); i++) {
        const char *name = telegrams[i].name;

        tt_text_offer_drop(request(unit, name, "{}"));
        tt_text_offer_level(request(unit, name, ""), "read-at-user", WSWD_USER);
        tt_text_offer_telegram(
            tt_text_row(device, WSWD_ASCII_DIALECT, name, "%s", telegrams[i].picture), i);
    }
    offer_messages(device);
    tt_mutation_nudge_seconds(device, "16-half-duplex-hold-off", &unit->ascii.hold_off_us);
    thies_offer_mutants(&unit->thies.interpreter, "thies-");
    wswd_offer_ft_mutants(unit);
    tt_bayern_hessen_offer_mutants(device, unit->bayern_hessen.addresses);
    wswd_offer_ascii_side_effects(unit);
}

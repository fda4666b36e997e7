#include "devices/nmea-talker/talker.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/random.h"
#include "codec/checksum.h"
#include "devices/common/weather.h"
#include "devices/mutation.h"

static const uint64_t BOOT_US = TT_SECONDS(2);
static const double KNOTS_PER_MPS = 3600.0 / 1852;
static const double INCHES_PER_HPA = 0.0295300;

enum sentence {
    MWV,
    MTA,
    MDA,
    XDR,
    OTHER,
    SENTENCE_COUNT
};

struct talker {
    struct tt_device *device;
    const struct tt_defect *defect;
    struct nmea_mutant mutant;
    struct tt_weather weather;
    uint64_t next_us;
    uint64_t valid_from_us;

    /* What differs from one make to the next. */
    char id[3];
    uint64_t interval_us;
    bool sends[SENTENCE_COUNT];
    char reference;
    char speed_unit;
    int decimals;
    bool pads_with_zeros;
    bool reports_pascal;
    bool has_hygrometer;
    bool other_is_proprietary;
};

static void add_number(const struct talker *talker, struct tt_bytes *body, double number,
                       int digits)
{
    int width = talker->pads_with_zeros ? digits + talker->decimals + (talker->decimals > 0) : 0;

    tt_bytes_printf(body, ",%0*.*f", width, talker->decimals, number);
}

/* Rounding must not reach 360. */
static void add_angle(const struct talker *talker, struct tt_bytes *body, double degrees)
{
    double scale = pow(10, talker->decimals);

    add_number(talker, body, tt_weather_wrap_deg(round(degrees * scale) / scale), 3);
}

static void write_mwv(const struct talker *talker, const struct tt_weather_sample *air,
                      bool is_valid, struct tt_bytes *body)
{
    double factor = talker->speed_unit == 'K' ? 3.6 : talker->speed_unit == 'N' ? KNOTS_PER_MPS : 1;

    tt_bytes_printf(body, "%sMWV", talker->id);
    if (!is_valid) {
        tt_bytes_printf(body, ",,%c,,%c,V", talker->reference, talker->speed_unit);
        return;
    }
    add_angle(talker, body, air->direction_deg);
    tt_bytes_printf(body, ",%c", talker->reference);
    add_number(talker, body, air->speed_mps * factor, 3);
    tt_bytes_printf(body, ",%c,A", talker->speed_unit);
}

/* There is no water temperature, absolute humidity or compass, so those fields are empty. */
static void write_mda(const struct talker *talker, const struct tt_weather_sample *air,
                      struct tt_bytes *body)
{
    tt_bytes_printf(body, "%sMDA,%.2f,I,%.4f,B,%.1f,C,,C", talker->id,
                    air->pressure_hpa * INCHES_PER_HPA, air->pressure_hpa / 1000,
                    air->temperature_c);
    if (talker->has_hygrometer)
        tt_bytes_printf(body, ",%.1f,,%.1f,C", air->humidity_percent, tt_weather_dew_point_c(air));
    else
        tt_bytes_append_text(body, ",,,,");
    tt_bytes_printf(body, ",%.1f,T,,M,%.1f,N,%.1f,M",
                    tt_weather_wrap_deg(round(air->direction_deg * 10) / 10),
                    air->speed_mps * KNOTS_PER_MPS, air->speed_mps);
}

static void write_xdr(const struct talker *talker, const struct tt_weather_sample *air,
                      struct tt_bytes *body)
{
    tt_bytes_printf(body, "%sXDR,C,%.1f,C,AIR", talker->id, air->temperature_c);
    if (talker->reports_pascal)
        tt_bytes_printf(body, ",P,%.0f,P,BARO", air->pressure_hpa * 100);
    else
        tt_bytes_printf(body, ",P,%.4f,B,BARO", air->pressure_hpa / 1000);
    if (talker->has_hygrometer)
        tt_bytes_printf(body, ",H,%.1f,P,RH", air->humidity_percent);
}

static void write_body(const struct talker *talker, enum sentence sentence, uint64_t now_us,
                       struct tt_bytes *body)
{
    const struct tt_weather_sample air =
        tt_weather_at(&talker->weather, now_us, talker->interval_us);

    if (sentence == MWV) {
        write_mwv(talker, &air, now_us >= talker->valid_from_us, body);
    } else if (sentence == MTA) {
        tt_bytes_printf(body, "%sMTA,%.1f,C", talker->id, air.temperature_c);
    } else if (sentence == MDA) {
        write_mda(talker, &air, body);
    } else if (sentence == XDR) {
        write_xdr(talker, &air, body);
    } else if (talker->other_is_proprietary) {
        tt_bytes_append_text(body, "PTTLS,OK,12.0");
    } else {
        tt_bytes_printf(body, "%sTXT,01,01,02,HEATER OFF", talker->id);
    }
}

static void wake(void *state, uint64_t now_us)
{
    struct talker *talker = state;

    for (enum sentence kind = 0; kind < SENTENCE_COUNT; kind++) {
        struct tt_bytes body = {0};
        struct tt_bytes sentence = {0};

        if (!talker->sends[kind])
            continue;
        write_body(talker, kind, now_us, &body);
        nmea_mutate_body(&talker->mutant, &body);
        nmea_spoil_body(talker->defect, &body);
        tt_bytes_printf(&sentence, "$%s*%02X\r\n", tt_bytes_text(&body),
                        tt_checksum_xor(body.data, body.size));
        nmea_spoil_sentence(talker->defect, &sentence);
        tt_uart_send(talker->device, sentence.data, sentence.size, now_us);
        tt_bytes_free(&body);
        tt_bytes_free(&sentence);
    }
    talker->next_us = now_us + talker->interval_us;
}

static void choose_make(struct talker *talker, uint64_t seed)
{
    static const char *const ids[] = {"WI", "II", "YX"};
    struct tt_random random = {seed};

    memcpy(talker->id, ids[tt_random_between(&random, 0, TT_COUNT(ids) - 1)], sizeof(talker->id));
    talker->interval_us = TT_MS(tt_random_between(&random, 2, 8) * 250);
    talker->reference = "RT"[tt_random_between(&random, 0, 1)];
    talker->speed_unit = "MNK"[tt_random_between(&random, 0, 2)];
    talker->decimals = (int)tt_random_between(&random, 0, 2);
    talker->pads_with_zeros = tt_random_between(&random, 0, 1);
    talker->reports_pascal = tt_random_between(&random, 0, 1);
    talker->other_is_proprietary = tt_random_between(&random, 0, 1);
    if (talker->defect)
        return;
    talker->has_hygrometer = tt_random_between(&random, 0, 2);
    for (enum sentence kind = MTA; kind < SENTENCE_COUNT; kind++)
        talker->sends[kind] = tt_random_between(&random, 0, 2);
}

static void *create(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us)
{
    struct talker *talker = tt_allocate(sizeof(*talker));

    *talker = (struct talker){
        .device = device,
        .defect = defect,
        .weather = tt_weather_from_seed(seed),
        .id = "WI",
        .interval_us = TT_SECONDS(1),
        .sends = {true, true, true, true, true},
        .reference = 'R',
        .speed_unit = 'M',
        .decimals = 1,
        .has_hygrometer = true,
    };
    if (seed)
        choose_make(talker, seed);
    if (tt_mutation_is_wanted(device))
        nmea_offer_mutants(device, &talker->mutant);
    talker->next_us = now_us + TT_MS(seed % 97);
    tt_uart_set_line(device, &(struct tt_line){4800, 8, 'N', 1});
    return talker;
}

static void receive(void *state, uint8_t byte, bool garbled, uint64_t now_us)
{
    (void)state;
    (void)byte;
    (void)garbled;
    (void)now_us;
}

static uint64_t next_wake_us(const void *state)
{
    return ((const struct talker *)state)->next_us;
}

/* The first wind after a start is not valid, as nothing has been averaged yet. */
static void power_cycle(void *state, uint64_t now_us)
{
    struct talker *talker = state;

    talker->next_us = now_us + BOOT_US;
    talker->valid_from_us = talker->next_us + talker->interval_us;
}

static void describe(const void *state, struct tt_bytes *out)
{
    const struct talker *talker = state;

    tt_bytes_printf(out, "talker %s\ninterval-ms %u\n", talker->id,
                    (unsigned)(talker->interval_us / 1000));
}

static void load(void *state, struct tt_saved *saved, uint64_t now_us)
{
    struct talker *talker = state;

    (void)now_us;
    if (tt_saved_take(saved, "talker")) {
        const char *id = tt_saved_value(saved);

        if (strlen(id) == 2 && isupper((unsigned char)id[0]) && isupper((unsigned char)id[1]))
            memcpy(talker->id, id, sizeof(talker->id));
        else
            tt_saved_refuse(saved, "two capital letters");
    }
    if (tt_saved_take(saved, "interval-ms"))
        talker->interval_us = TT_MS((uint64_t)tt_saved_number(saved, 1000, 250, 60000));
}

const struct tt_model tt_nmea_talker_model = {
    .name = "nmea-0183",
    .defects = nmea_defects,
    .defect_count = NMEA_DEFECT_COUNT,
    .create = create,
    .destroy = free,
    .receive = receive,
    .next_wake_us = next_wake_us,
    .wake = wake,
    .power_cycle = power_cycle,
    .describe = describe,
    .load = load,
};

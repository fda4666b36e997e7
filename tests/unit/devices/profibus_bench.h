/* A DP master on the bench. Telegrams are in hex. */
#ifndef TT_TESTS_DEVICES_PROFIBUS_BENCH_H
#define TT_TESTS_DEVICES_PROFIBUS_BENCH_H

#include <stdio.h>

#include "devices/common/profibus/slave.h"
#include "tests/unit/devices/variants.h"

static inline const char *dp_hex(struct bench *bench, const uint8_t *data, size_t size)
{
    tt_bytes_truncate(&bench->hex, 0);
    tt_notation_write_hex(&bench->hex, data, size);
    return tt_bytes_text(&bench->hex);
}

static inline const char *dp_exchange(struct bench *bench, struct tt_bytes *telegram)
{
    bench->timeout_us = tt_line_time_us(&bench->line, 26);
    bench_send(bench, telegram->data, telegram->size);
    tt_bytes_free(telegram);
    bench_reply(bench);
    return dp_hex(bench, bench->heard.data, bench->heard.size);
}

/* Sends these very bytes, and returns all of the reply. */
static inline const char *dp_raw(struct bench *bench, const char *hex)
{
    struct tt_bytes telegram = {0};

    assert_true(tt_notation_read_hex(&telegram, hex, strlen(hex)));
    return dp_exchange(bench, &telegram);
}

/* Frames `body`, which is DA to the last data. `bench->heard` has all of the reply. Returns its
 * FC and what follows up to the FCS, or all of a reply that is shorter. */
static inline const char *dp_ask(struct bench *bench, const char *body)
{
    struct tt_bytes fields = {0};
    struct tt_bytes telegram = {0};

    assert_true(tt_notation_read_hex(&fields, body, strlen(body)));
    if (fields.size == 3)
        tt_bytes_append_byte(&telegram, 0x10);
    else
        tt_bytes_append(&telegram, (uint8_t[]){0x68, fields.size, fields.size, 0x68}, 4);
    tt_bytes_append(&telegram, fields.data, fields.size);
    tt_bytes_append(&telegram, (uint8_t[]){tt_checksum_sum(fields.data, fields.size), 0x16}, 2);
    tt_bytes_free(&fields);

    const char *all = dp_exchange(bench, &telegram);

    if (bench->heard.size < 6)
        return all;

    size_t control_at = bench->heard.data[0] == 0x68 ? 6 : 3;

    return dp_hex(bench, bench->heard.data + control_at, bench->heard.size - control_at - 2);
}

/* From master 2 to slave 10. */
static inline const char *dp_service(struct bench *bench, unsigned sap, const char *data)
{
    char body[800];

    snprintf(body, sizeof(body), "8A 82 4D %02X 3E %s", sap, data);
    return dp_ask(bench, body);
}

/* The six standard octets of the diagnosis. */
static inline const char *dp_status(struct bench *bench)
{
    dp_service(bench, 60, "");
    assert_true(bench->heard.size >= 14);
    return dp_hex(bench, bench->heard.data + (bench->heard.data[0] == 0x68 ? 9 : 6), 6);
}

/* What a script needs to know of a slave at address 10. */
struct dp_slave_facts {
    const char *ident_high, *ident_low, *parameters, *configuration, *outputs;
};

static inline void dp_note(struct bench *bench, struct tt_bytes *log)
{
    tt_bytes_append(log, bench->heard.data, bench->heard.size);
    tt_bytes_printf(log, " after %d\n", bench->heard.size ? (int)bench_latency_us(bench) : 0);
}

/* Notes the reply to a request, and the diagnosis after it. */
static inline TT_PRINTF(3) void dp_try(struct bench *bench, struct tt_bytes *log,
                                       const char *format, ...)
{
    char body[800];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(body, sizeof(body), format, arguments);
    va_end(arguments);
    dp_ask(bench, body);
    dp_note(bench, log);
    dp_service(bench, 60, "");
    dp_note(bench, log);
}

/* `lead` is the first four octets of Set_Prm. */
static inline void dp_try_start(struct bench *bench, struct tt_bytes *log,
                                const struct dp_slave_facts *slave, const char *lead,
                                enum tt_dp_state state)
{
    dp_try(bench, log, "8A 82 4D 3D 3E 40 00 00 00 00 00 00");
    if (state >= TT_DP_WAIT_CFG)
        dp_try(bench, log, "8A 82 4D 3D 3E %s %s %s 01 %s", lead, slave->ident_high,
               slave->ident_low, slave->parameters);
    if (state == TT_DP_DATA_EXCH)
        dp_try(bench, log, "8A 82 4D 3E 3E %s", slave->configuration);
}

static inline void dp_try_services(struct bench *bench, struct tt_bytes *log,
                                   const struct dp_slave_facts *slave)
{
    for (int turn = 0; turn < 6; turn++) {
        int master = 2 + turn % 2;

        dp_try_start(bench, log, slave, "B0 00 00 00", turn / 2);
        dp_try(bench, log, "0A 0%d 4D %s", master, slave->outputs);
        for (int sap = 56; sap <= 60; sap++)
            dp_try(bench, log, "8A 8%d 4D %02X 3E", master, sap);
        dp_try(bench, log, "FF 8%d 46 3A 3E 01 00", master);
        dp_try_start(bench, log, slave, "B0 00 00 00", turn / 2);
        dp_try(bench, log, "8A 8%d 4D 3E 3E 00 77 77", master);
        dp_try_start(bench, log, slave, "B0 00 00 00", turn / 2);
        dp_try(bench, log, "8A 8%d 4D 3D 3E 80 00 00 00 EE %s 00 %s", master, slave->ident_low,
               slave->parameters);
    }
    dp_try(bench, log, "8A 82 4D 3D 3E 80 00 00 00 %s EE 00 %s", slave->ident_high,
           slave->parameters);
}

static inline void dp_try_link(struct bench *bench, struct tt_bytes *log,
                               const struct dp_slave_facts *slave)
{
    static const char *const telegrams[] = {
        "10 0A 02 49 55 16",
        "10 0A 02 49 56 16",
        "10 0A 02 49 55 17",
        "10 0B 02 49 56 16",
        "10 7F 02 49 CA 16",
        "68 05 06 68 8A 82 4D 3C 3E D3 16",
        "68 05 05 69 8A 82 4D 3C 3E D3 16",
        "68 05 05 68 8A 82 6D 3C 3E F3 16",
        "68 05 05 68 8A 82 6D 3B 3E F2 16",
        "68 05 05 68 8A 82 7D 3C 3E 03 16",
    };
    static const char *const leads[] = {"88 00 01 00", "88 01 FF 00", "88 02 0A 00"};

    for (size_t i = 0; i < TT_COUNT(telegrams); i++) {
        dp_raw(bench, telegrams[i]);
        dp_note(bench, log);
    }
    for (size_t i = 0; i < TT_COUNT(leads); i++)
        dp_try_start(bench, log, slave, leads[i], TT_DP_DATA_EXCH);
    for (int i = 0; i < 3; i++) {
        char body[800];

        snprintf(body, sizeof(body), "0A 02 4D %s", slave->outputs);
        bench_listen(bench, TT_MS(120));
        dp_ask(bench, body);
        dp_note(bench, log);
    }
    bench_listen(bench, TT_MS(300));
    dp_try_start(bench, log, slave, "", TT_DP_WAIT_PRM);
    dp_try_start(bench, log, slave, "88 02 0A 50", TT_DP_DATA_EXCH);
    bench_listen(bench, TT_MS(300));
    dp_try(bench, log, "0A 02 49");
}

/* All that any DP slave does. */
static inline void dp_try_slave(struct bench *bench, struct tt_bytes *log,
                                const struct dp_slave_facts *slave)
{
    static const char *const controls[] = {"28 02", "28 01", "04 00", "10 00"};

    dp_try(bench, log, "0A 02 49");
    dp_try(bench, log, "9E 82 4D 14 3E");
    dp_try_services(bench, log, slave);
    dp_try_link(bench, log, slave);
    dp_try_start(bench, log, slave, "B0 00 00 0B", TT_DP_DATA_EXCH);
    for (size_t i = 0; i < TT_COUNT(controls); i++)
        dp_try(bench, log, "FF 82 46 3A 3E %s", controls[i]);
}

#endif

#include "devices/thies-2d/unit.h"

#include <string.h>

#include "base/notation.h"
#include "devices/common/thies/measure.h"
#include "devices/common/thies/mutants.h"
#include "devices/common/thies/telegrams.h"

struct t2d *t2d_new(struct tt_device *device, uint64_t seed, uint64_t now_us)
{
    struct t2d *unit = tt_allocate(sizeof(*unit));

    thies_init(&unit->thies, device, seed, T2D_CONFIGURATION_KEY, now_us);
    unit->thies.firmware.own_commands = t2d_commands;
    unit->thies.firmware.execute = t2d_execute;
    unit->thies.firmware.write_telegram = t2d_write_telegram;
    unit->readings.most_blocks = 28;
    memcpy(unit->addresses, tt_bayern_hessen_addresses, sizeof(unit->addresses));
    unit->banner_line = (struct tt_line){9600, 8, 'N', 1};
    unit->loader_us = TT_MS(800);
    unit->reset = t2d_boot_reset;
    if (seed)
        t2d_vary(unit, seed);
    return unit;
}

void t2d_start(struct t2d *unit, uint64_t earlier_us, uint64_t now_us)
{
    struct tt_bytes message = {0};

    thies_start(&unit->thies, earlier_us, now_us);
    unit->boot.phase = T2D_RUNNING;
    unit->layout = unit->stored_layout;
    unit->bayern_hessen.phase = TT_BAYERN_HESSEN_IDLE;
    t2d_log(unit, T2D_STARTED, now_us);
    t2d_burst_arm(unit, now_us, &message);
    if (message.size)
        tt_uart_send(unit->thies.device, message.data, message.size, now_us);
    tt_bytes_free(&message);
}

void t2d_write_telegram(struct thies *thies, int32_t number, uint64_t now_us, struct tt_bytes *out)
{
    if (number != THIES_USER_TELEGRAM && number != THIES_USER_TELEGRAM_WITH_ERRORS) {
        thies_telegram_write(thies, number, now_us, out);
        return;
    }
    t2d_layout_write(&t2d_of(thies)->layout, thies, number == THIES_USER_TELEGRAM_WITH_ERRORS,
                     now_us, out);
    thies->has_sent_telegram = true;
}

/* 7.4.6.3 */
static struct tt_bayern_hessen_report report(const struct t2d *unit, uint64_t now_us)
{
    struct thies_measurement now = thies_measure(&unit->thies, now_us);
    const int *addresses = TT_ENTRY(unit->addresses, unit->thies.live.value[THIES_BH]);

    return (struct tt_bayern_hessen_report){
        .values = {{addresses[0], now.speed},
                   {addresses[1], now.direction},
                   {addresses[2], now.temperature_c}},
        .operating_status =
            thies_status_fill(&now, 8) << 1 | now.wants_heat << 5 | now.heating << 6,
        .error_status = now.failed | now.failed_for_good << 1,
        .serial = unit->thies.live.value[THIES_SL],
        .splits_tail = unit->readings.splits_tail,
    };
}

/* 7.12 */
static void serve_bayern_hessen(struct t2d *unit, uint64_t now_us)
{
    struct thies *thies = &unit->thies;
    struct thies_exchange exchange = {.now_us = now_us};

    tt_text_mutate_request(thies->device, T2D_BAYERN_HESSEN_DIALECT, &unit->bayern_hessen.request);
    if (tt_bayern_hessen_unwrap(&unit->bayern_hessen, &exchange.request)) {
        thies->firmware.execute(thies, &exchange);
        if (unit->readings.wraps_replies)
            tt_bayern_hessen_wrap(&exchange.reply);
    } else {
        struct tt_bayern_hessen_report values = report(unit, now_us);

        tt_bayern_hessen_answer(&unit->bayern_hessen, &values, &exchange.reply);
        exchange.delay_us = TT_MS(thies->live.value[THIES_RD]) + thies->firmware.poll_us;
    }
    thies_answer(thies, &exchange);
}

void t2d_receive(void *state, uint8_t byte, bool garbled, uint64_t now_us)
{
    struct t2d *unit = state;

    if (unit->boot.phase != T2D_RUNNING)
        t2d_boot_receive(unit, byte, garbled, now_us);
    else if (unit->burst.is_sending)
        return; /* 7.3.4: "It is not possible to halt output." */
    else if (!unit->thies.live.value[THIES_CI])
        thies_receive(&unit->thies, byte, garbled, now_us);
    else if (tt_bayern_hessen_receive(&unit->bayern_hessen, byte, garbled,
                                      tt_uart_line(unit->thies.device), now_us))
        serve_bayern_hessen(unit, now_us);
}

static uint64_t sooner(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint64_t output_due_us(const struct t2d *unit)
{
    return t2d_burst_is_selected(unit) ? unit->burst.due_us : thies_output_due_us(&unit->thies);
}

uint64_t t2d_next_wake_us(const void *state)
{
    const struct t2d *unit = state;

    if (unit->boot.phase != T2D_RUNNING)
        return t2d_boot_next_wake_us(unit);
    return sooner(sooner(unit->thies.restart_due_us, output_due_us(unit)),
                  tt_bayern_hessen_next_wake_us(&unit->bayern_hessen));
}

void t2d_wake(void *state, uint64_t now_us)
{
    struct t2d *unit = state;

    if (unit->boot.phase != T2D_RUNNING)
        t2d_boot_wake(unit, now_us);
    else if (now_us >= unit->thies.restart_due_us)
        unit->reset(unit, now_us);
    else if (tt_bayern_hessen_wake(&unit->bayern_hessen, now_us))
        serve_bayern_hessen(unit, now_us);
    else if (now_us >= output_due_us(unit) && t2d_burst_is_selected(unit))
        t2d_burst_wake(unit, now_us);
    else if (now_us >= output_due_us(unit))
        thies_output(&unit->thies, now_us);
}

void t2d_power_cycle(void *state, uint64_t now_us)
{
    struct t2d *unit = state;

    unit->reset(unit, now_us);
}

void t2d_describe(const void *state, struct tt_bytes *out)
{
    const struct t2d *unit = state;

    thies_describe(&unit->thies, out);
    t2d_layout_describe(&unit->layout, "live", out);
    t2d_layout_describe(&unit->stored_layout, "stored", out);
    for (size_t i = 0; i < THIES_SET_COUNT; i++)
        t2d_layout_describe(&unit->set_layouts[i], thies_set_names[i], out);
    for (size_t i = 0; i < T2D_TEXT_COUNT; i++) {
        tt_bytes_printf(out, "stored.text-%zu ", i + 1);
        tt_notation_write(out, unit->texts[i], strlen(unit->texts[i]));
        tt_bytes_append_byte(out, '\n');
    }
}

void t2d_load(void *state, struct tt_saved *saved, uint64_t now_us)
{
    struct t2d *unit = state;

    thies_load_stored(&unit->thies, saved);
    t2d_layout_load(&unit->stored_layout, "stored", saved);
    for (size_t i = 0; i < THIES_SET_COUNT; i++)
        t2d_layout_load(&unit->set_layouts[i], thies_set_names[i], saved);
    for (size_t i = 0; i < T2D_TEXT_COUNT; i++) {
        if (tt_saved_take(saved, "stored.text-%zu", i + 1))
            tt_saved_text(saved, unit->texts[i], T2D_TEXT_SIZE, false);
    }
    unit->event_total = 0;
    t2d_start(unit, unit->thies.earlier_us, now_us);
    thies_load_live(&unit->thies, saved);
    t2d_layout_load(&unit->layout, "live", saved);
}

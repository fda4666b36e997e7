#include "devices/device.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "devices/model.h"
#include "devices/mutation.h"

enum {
    QUEUE_SIZE = 16384
};

struct queued_byte {
    uint64_t end_us;
    struct tt_line line;
    uint8_t byte;
};

struct tt_device {
    const struct tt_model *model;
    struct tt_device_options options;
    void *state;
    struct tt_mutant mutant;
    struct tt_line line;
    const uint32_t *detected_rates;
    bool ignores_frame;
    bool loses_breaks;
    bool is_usb;
    uint64_t idle_us;
    size_t first;
    size_t count;
    struct queued_byte queue[QUEUE_SIZE];
};

static const struct tt_defect *find_defect(const struct tt_model *model, const char *name)
{
    for (size_t i = 0; i < model->defect_count; i++) {
        if (strcmp(model->defects[i].name, name) == 0)
            return &model->defects[i];
    }
    return NULL;
}

static struct tt_device *create(const struct tt_model *model,
                                const struct tt_device_options *options,
                                const struct tt_defect *defect, struct tt_mutants *mutants,
                                uint64_t now_us)
{
    struct tt_device *device = tt_allocate(sizeof(*device));

    device->model = model;
    device->options = *options;
    device->options.defect = NULL;
    device->options.mutants = mutants;
    device->state = model->create(device, options->seed, defect, now_us);
    device->options.mutants = NULL;
    return device;
}

struct tt_device *tt_device_new(const struct tt_model *model,
                                const struct tt_device_options *options, uint64_t now_us,
                                struct tt_error *error)
{
    const struct tt_defect *defect = options->defect ? find_defect(model, options->defect) : NULL;
    struct tt_mutants mutants = {.chosen = defect ? NULL : options->defect};
    struct tt_device *device =
        create(model, options, defect, mutants.chosen ? &mutants : NULL, now_us);

    if (!mutants.chosen || mutants.is_taken)
        return device;
    tt_device_free(device);
    tt_error_set(error, "the %s emulator has no defect '%s'", model->name, options->defect);
    tt_error_hint(error, "To see them, run: telltale emulate %s --list-%s", model->name,
                  strchr(options->defect, '/') ? "mutants" : "defects");
    return NULL;
}

bool tt_device_add_defect(struct tt_device *device, const char *name)
{
    const struct tt_defect *defect = find_defect(device->model, name);

    if (!defect || !device->model->add_defect)
        return false;
    device->model->add_defect(device->state, defect);
    return true;
}

void tt_device_list_mutants(const struct tt_model *model, const struct tt_device_options *options,
                            struct tt_bytes *out)
{
    tt_device_free(create(model, options, NULL, &(struct tt_mutants){.offered = out}, 0));
}

void tt_device_free(struct tt_device *device)
{
    if (!device)
        return;
    device->model->destroy(device->state);
    free(device->mutant.state);
    free(device->mutant.side_effect);
    free(device);
}

/* A receiver does not look at a second stop bit. */
static bool understands(const struct tt_device *device, const struct tt_line *sender,
                        const struct tt_line *receiver)
{
    if (device->is_usb)
        return true;
    return sender->baud == receiver->baud &&
           (device->ignores_frame ||
            (sender->data_bits == receiver->data_bits && sender->parity == receiver->parity));
}

/* A UART at the wrong settings mostly yields bytes with runs of high bits. */
static uint8_t garble(uint8_t byte)
{
    return (uint8_t)(0x80 | (0xF8 << (byte % 5)) | (byte & 0x06));
}

static void run_until(struct tt_device *device, uint64_t until_us)
{
    for (;;) {
        uint64_t wake_us = device->model->next_wake_us(device->state);

        if (wake_us > until_us || wake_us == TT_NEVER)
            return;
        device->model->wake(device->state, wake_us);
    }
}

void tt_device_receive(struct tt_device *device, uint8_t byte, const struct tt_line *line,
                       uint64_t now_us)
{
    run_until(device, now_us);
    for (const uint32_t *rate = device->detected_rates; rate && *rate; rate++) {
        if (*rate == line->baud)
            device->line.baud = *rate;
    }

    bool garbled = !understands(device, line, &device->line);

    device->model->receive(device->state, garbled ? garble(byte) : byte, garbled, now_us);
}

void tt_device_receive_break(struct tt_device *device, uint64_t length_us, uint64_t now_us)
{
    run_until(device, now_us);
    if (device->model->receive_break)
        device->model->receive_break(device->state, length_us, now_us);
    else
        device->model->receive(device->state, 0, true, now_us);
}

uint64_t tt_device_next_event_us(const struct tt_device *device)
{
    uint64_t wake_us = device->model->next_wake_us(device->state);
    uint64_t byte_us = device->count ? device->queue[device->first].end_us : TT_NEVER;

    return byte_us < wake_us ? byte_us : wake_us;
}

bool tt_device_transmit(struct tt_device *device, uint64_t until_us, const struct tt_line *line,
                        uint8_t *byte, uint64_t *at_us)
{
    for (;;) {
        const struct queued_byte *next = &device->queue[device->first];
        uint64_t event_us = tt_device_next_event_us(device);

        if (event_us > until_us || event_us == TT_NEVER)
            return false;
        if (!device->count || next->end_us != event_us) {
            run_until(device, event_us);
            continue;
        }
        *byte = understands(device, &next->line, line) ? next->byte : garble(next->byte);
        *at_us = next->end_us;
        device->first = --device->count ? (device->first + 1) % QUEUE_SIZE : 0;
        return true;
    }
}

uint32_t tt_device_sending_baud(const struct tt_device *device)
{
    return device->count ? device->queue[device->first].line.baud : device->line.baud;
}

void tt_device_ignore_frame(struct tt_device *device)
{
    device->ignores_frame = true;
}

void tt_device_power_cycle(struct tt_device *device, uint64_t now_us)
{
    run_until(device, now_us);
    if (!device->is_usb) {
        while (device->count &&
               device->queue[(device->first + device->count - 1) % QUEUE_SIZE].end_us > now_us)
            device->count--;
        device->idle_us = now_us;
    }
    device->model->power_cycle(device->state, now_us);
}

void tt_device_describe(const struct tt_device *device, struct tt_bytes *out)
{
    device->model->describe(device->state, out);
}

bool tt_device_load(struct tt_device *device, const char *text, const char *path, uint64_t now_us,
                    struct tt_error *error)
{
    struct tt_saved *saved = tt_saved_parse(text);

    device->model->load(device->state, saved, now_us);
    return tt_saved_finish(saved, path, device->model->name, error);
}

const struct tt_device_options *tt_device_options(const struct tt_device *device)
{
    return &device->options;
}

struct tt_mutant *tt_device_mutant(struct tt_device *device)
{
    return &device->mutant;
}

void tt_uart_set_line(struct tt_device *device, const struct tt_line *line)
{
    device->line = *line;
}

const struct tt_line *tt_uart_line(const struct tt_device *device)
{
    return &device->line;
}

void tt_uart_make_usb(struct tt_device *device)
{
    device->is_usb = true;
    device->line = (struct tt_line){3000000, 8, 'N', 1};
}

bool tt_uart_is_usb(const struct tt_device *device)
{
    return device->is_usb;
}

void tt_uart_greet(struct tt_device *device)
{
    if (device->model->greet)
        device->model->greet(device->state);
}

void tt_uart_detect_rates(struct tt_device *device, const uint32_t *rates)
{
    device->detected_rates = rates;
}

void tt_uart_lose_breaks(struct tt_device *device)
{
    device->loses_breaks = true;
}

bool tt_uart_hears_breaks(const struct tt_device *device)
{
    return !device->ignores_frame && !device->loses_breaks;
}

uint64_t tt_uart_send(struct tt_device *device, const void *data, size_t size, uint64_t start_us)
{
    const uint8_t *bytes = data;
    struct tt_bytes altered = {0};

    if (device->mutant.alter_output && size) {
        tt_bytes_append(&altered, data, size);
        device->mutant.alter_output(device->mutant.state, &altered);
        bytes = altered.data;
        size = altered.size;
    }
    if (start_us < device->idle_us)
        start_us = device->idle_us;
    for (size_t i = 0; i < size && device->count < QUEUE_SIZE; i++) {
        device->idle_us = start_us + tt_line_time_us(&device->line, i + 1);
        device->queue[(device->first + device->count++) % QUEUE_SIZE] =
            (struct queued_byte){device->idle_us, device->line, bytes[i]};
    }
    tt_bytes_free(&altered);
    return device->idle_us;
}

uint64_t tt_uart_idle_us(const struct tt_device *device)
{
    return device->idle_us;
}

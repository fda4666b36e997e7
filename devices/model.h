/* What an emulator provides, and the UART that it is given. */
#ifndef TT_DEVICES_MODEL_H
#define TT_DEVICES_MODEL_H

#include "devices/device.h"
#include "devices/saved.h"

struct tt_defect {
    const char *name;
    const char *area; /* the area of the cases that should catch it */
    const char *summary;
};

struct tt_model {
    const char *name; /* of the suite whose protocol it starts in */
    const struct tt_defect *defects;
    size_t defect_count;
    /* What the manufacturer would tell the owner, as LEVEL=KEY; may be NULL. */
    const char *key;

    /* Returns the state of a unit whose start-up delays are over, having set the UART's line.
     * `defect` is NULL or points into `defects`. */
    void *(*create)(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us);
    /* Gives a unit that was made with a defect another. NULL if it can have only one. */
    void (*add_defect)(void *state, const struct tt_defect *defect);
    void (*destroy)(void *state);
    /* `garbled` marks a framing or parity error. */
    void (*receive)(void *state, uint8_t byte, bool garbled, uint64_t now_us);
    /* May be NULL. */
    void (*receive_break)(void *state, uint64_t length_us, uint64_t now_us);
    /* A new client has opened the port. May be NULL: a UART cannot tell. */
    void (*greet)(void *state);
    /* When wake() is next due, or TT_NEVER. wake() must move that time on. */
    uint64_t (*next_wake_us)(const void *state);
    void (*wake)(void *state, uint64_t now_us);
    void (*power_cycle)(void *state, uint64_t now_us);
    /* Every setting that a test must leave as it was; no counters, logs or measurements. */
    void (*describe)(const void *state, struct tt_bytes *out);
    /* Takes each line of describe() back, straight after create(), and puts it into effect. */
    void (*load)(void *state, struct tt_saved *saved, uint64_t now_us);
};

/* What the device was made with, from create() on. The name of the defect is not kept. */
const struct tt_device_options *tt_device_options(const struct tt_device *device);

/* Takes effect at once for input, and for output that is queued from now on. */
void tt_uart_set_line(struct tt_device *device, const struct tt_line *line);
const struct tt_line *tt_uart_line(const struct tt_device *device);

/* Makes it the port of a USB adapter: fast, whatever rate and frame the client sets, and with
 * power of its own, so that a power cycle cuts none of its output. */
void tt_uart_make_usb(struct tt_device *device);
bool tt_uart_is_usb(const struct tt_device *device);

/* For the server: a new client has opened the port. */
void tt_uart_greet(struct tt_device *device);

/* From now on the UART follows a sender to any of `rates`, which 0 ends. The model keeps them. */
void tt_uart_detect_rates(struct tt_device *device, const uint32_t *rates);

/* For the server: its wire carries no breaks, though it may have a frame. */
void tt_uart_lose_breaks(struct tt_device *device);

/* False on a wire that cannot carry them, where a unit that waited for one would never wake. */
bool tt_uart_hears_breaks(const struct tt_device *device);

/* Queues bytes, to start at `start_us` or after those already queued. Returns when the last
 * one ends. A full queue drops them, as firmware does. */
uint64_t tt_uart_send(struct tt_device *device, const void *data, size_t size, uint64_t start_us);

/* When the last queued byte ends, or ended. */
uint64_t tt_uart_idle_us(const struct tt_device *device);

#endif

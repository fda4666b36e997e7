/* An emulated unit, as its host sees it: a state machine over bytes and time, with no I/O.
 * Times are on the host's clock and never go back. */
#ifndef TT_DEVICES_DEVICE_H
#define TT_DEVICES_DEVICE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/bytes.h"
#include "base/error.h"
#include "base/line.h"

struct tt_device;
struct tt_model;
struct tt_object_dictionary;
struct tt_register_map;
struct tt_slave_description;

/* The mutants that a model offers while it is made; see mutation.h. */
struct tt_mutants {
    const char *chosen;       /* may be NULL */
    struct tt_bytes *offered; /* gets a line for each; may be NULL */
    bool is_taken;
};

struct tt_device_options {
    uint64_t seed;              /* 0 is the unit of the manual's examples, in its factory state */
    const char *defect;         /* or a mutant; NULL for a healthy unit */
    struct tt_mutants *mutants; /* the device's own, while it is made */

    /* For generic models; a model of one product ignores them. Zero leaves the model's own. */
    const struct tt_register_map *map; /* this and the next two must outlive the device */
    const struct tt_object_dictionary *dictionary;
    const struct tt_slave_description *slave;
    struct tt_line line;
    uint8_t address;
};

/* A unit that has been running for a while at `now_us`. Returns NULL and fills `error` if the
 * model has no such defect. The caller frees the device. */
struct tt_device *tt_device_new(const struct tt_model *model,
                                const struct tt_device_options *options, uint64_t now_us,
                                struct tt_error *error);
void tt_device_free(struct tt_device *device);

/* For a new unit with a named defect. False if its model cannot add that one. */
bool tt_device_add_defect(struct tt_device *device, const char *name);

/* Appends the names of the mutants of such a unit, a line each. */
void tt_device_list_mutants(const struct tt_model *model, const struct tt_device_options *options,
                            struct tt_bytes *out);

/* A byte, sent at `line`, whose stop bit ends at `now_us`. At other settings than the
 * unit's, it is noise. */
void tt_device_receive(struct tt_device *device, uint8_t byte, const struct tt_line *line,
                       uint64_t now_us);

/* A break that ends at `now_us`. A unit that has no use for breaks hears a garbled NUL. */
void tt_device_receive_break(struct tt_device *device, uint64_t length_us, uint64_t now_us);

/* Runs until the unit has sent a byte, or until `until_us`. Stores the byte as a receiver at
 * `line` hears it, and when it ended. */
bool tt_device_transmit(struct tt_device *device, uint64_t until_us, const struct tt_line *line,
                        uint8_t *byte, uint64_t *at_us);

/* When tt_device_transmit() is next worth calling; TT_NEVER if only input can change that. */
uint64_t tt_device_next_event_us(const struct tt_device *device);

/* The rate of the byte that the unit sends next, which may be older than its last change. */
uint32_t tt_device_sending_baud(const struct tt_device *device);

/* For a host whose wire carries neither parity nor breaks, such as a pty: only the rates must
 * agree. */
void tt_device_ignore_frame(struct tt_device *device);

void tt_device_power_cycle(struct tt_device *device, uint64_t now_us);

/* Appends the live and stored settings, a "name value" line each. */
void tt_device_describe(const struct tt_device *device, struct tt_bytes *out);

/* Gives a new unit the settings in `text`, which tt_device_describe() has written for one of its
 * kind. On failure, `error` names `path` and the line, and the unit must not be used. */
bool tt_device_load(struct tt_device *device, const char *text, const char *path, uint64_t now_us,
                    struct tt_error *error);

#endif

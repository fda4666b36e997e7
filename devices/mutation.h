/* Mutants: an emulator with one entry of its tables changed, to measure what a suite catches.
 *
 * A model walks its tables in create(), and offers every change that a rule makes of them, the
 * same ones for any seed that has those rows. The device takes the one that it was asked to be, if
 * any. A mutant's name is KIND/ROW/CHANGE, such as limit/08-response-delay/max+1. */
#ifndef TT_DEVICES_MUTATION_H
#define TT_DEVICES_MUTATION_H

#include "devices/device.h"

enum tt_mutation_kind {
    TT_MUTATE_LIMIT,    /* moved by one, in each direction */
    TT_MUTATE_ACCESS,   /* another level, or read-only and writable swapped */
    TT_MUTATE_DEFAULT,  /* another factory value */
    TT_MUTATE_ERROR,    /* another code for a refusal */
    TT_MUTATE_ADDRESS,  /* a register, object or bit somewhere else */
    TT_MUTATE_FIELD,    /* one place wider or narrower */
    TT_MUTATE_CHECKSUM, /* either end of its span moved by one */
    TT_MUTATE_DROP,     /* a command that is not there */
};

/* Offers a change, whose ROW/CHANGE is formatted; spaces become hyphens. Returns true if this unit
 * is to have it. On a healthy unit it costs next to nothing. */
bool tt_mutation_offer(struct tt_device *device, enum tt_mutation_kind kind, const char *format,
                       ...) TT_PRINTF(3);

/* Offers ROW/WHAT-1 and ROW/WHAT+1. Returns what to add: -1, 1, or else 0. */
int tt_mutation_nudge(struct tt_device *device, enum tt_mutation_kind kind, const char *row,
                      const char *what);

/* Offers ROW/seconds-1 and ROW/seconds+1, and applies the one that is taken. */
void tt_mutation_nudge_seconds(struct tt_device *device, const char *row, uint64_t *time_us);

/* False for a unit that is no mutant, and need not walk its tables. */
bool tt_mutation_is_wanted(const struct tt_device *device);

enum {
    /* A range that ends by this number is taken for a list, any member of which may be missing. */
    TT_MUTATION_LONGEST_LIST = 20
};

/* For a mutant that wraps something, and is zeroed in any other unit. */
struct tt_mutant {
    void *state; /* the device frees it */
    /* May be NULL. Gets all that the UART is about to send. */
    void (*alter_output)(const void *state, struct tt_bytes *output);
    struct tt_side_effect *side_effect; /* see side_effect.h; the device frees it */
};

struct tt_mutant *tt_device_mutant(struct tt_device *device);

#endif

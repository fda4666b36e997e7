/* Mutants in which an accepted write of one setting also changes another. Each is named
 * side-effect/WRITTEN/CHANGED/HOW, where HOW is one of tt_side_effect_hows.
 *
 * A model lists its settings in create(), and reports each write that it accepts. The changed
 * setting gets only values that the unit would accept for it at that moment. */
#ifndef TT_DEVICES_SIDE_EFFECT_H
#define TT_DEVICES_SIDE_EFFECT_H

#include "devices/device.h"

#define TT_SIDE_EFFECT_KIND "side-effect/"

enum tt_side_effect_how {
    TT_SIDE_EFFECT_COPIED,  /* it takes the written value, folded into its own range */
    TT_SIDE_EFFECT_RESET,   /* it goes to its initial value */
    TT_SIDE_EFFECT_PLUS_1,  /* it goes to its next value, and from the highest to the lowest */
    TT_SIDE_EFFECT_TOGGLED, /* its lowest bit that can change does so */
    TT_SIDE_EFFECT_HOW_COUNT
};

extern const char *const tt_side_effect_hows[TT_SIDE_EFFECT_HOW_COUNT];

/* A setting, as a number. */
struct tt_side_effect_row {
    char name[96];
    void *place; /* where the unit holds it; a write is reported with this */
    void *unit;  /* for the two functions */
    int64_t min, max, initial;
    int64_t (*get)(const struct tt_side_effect_row *row);
    /* Gets the initial value or one within the limits. False if the unit would refuse it. */
    bool (*put)(const struct tt_side_effect_row *row, int64_t value);
};

/* A text with room for a letter and a NUL. Its number is its first character. */
struct tt_side_effect_row tt_side_effect_text(char *text, size_t number);

/* Offers the ordered pairs of the rows, and copies what it needs of them. Any pair can be chosen
 * with any HOW. A list of mutants has one HOW for each pair, in rotation. */
void tt_side_effect_offer(struct tt_device *device, const struct tt_side_effect_row *rows,
                          size_t count);

/* The unit has accepted a write of the setting at `place`, which now holds the new value. */
void tt_side_effect_follow(struct tt_device *device, const void *place);

/* Both are 0 in a unit that is no such mutant. */
struct tt_side_effect_counts {
    unsigned writes;  /* of WRITTEN */
    unsigned changes; /* those of them that gave CHANGED another value */
};

struct tt_side_effect_counts tt_side_effect_counts(struct tt_device *device);

#endif

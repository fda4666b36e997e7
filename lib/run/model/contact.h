/* Where the unit listens, whether it is there now, and whether it is still the same unit.
 *
 *     FOUND -- a restart --> STARTING -- a search --> FOUND
 *     FOUND -- a failure --> LOST ------ a search --> FOUND
 *     FOUND -- the steps of a mode --> SWITCHING --> LOST
 *
 * Any time in which the unit was not heard puts its identity in doubt. Nothing that could change
 * it is sent until that is proven again. */
#ifndef TT_RUN_MODEL_CONTACT_H
#define TT_RUN_MODEL_CONTACT_H

#include "suite/model/profile.h"

struct tt_contact;

enum tt_contact_state {
    TT_CONTACT_FOUND,
    TT_CONTACT_STARTING,
    TT_CONTACT_SWITCHING,
    TT_CONTACT_LOST,
};

/* The worst that has happened since the unit last proved its identity. */
enum tt_dropout {
    TT_DROPOUT_NONE,
    TT_DROPOUT_PAUSE,   /* a wait, a restart or a search */
    TT_DROPOUT_MISSED,  /* one reply that was due did not come */
    TT_DROPOUT_ABSENCE, /* nor did the next */
};

struct tt_location {
    const struct tt_mode *mode;
    struct tt_place place;
};

struct tt_locations {
    struct tt_location *items;
    size_t count;
};

/* When a unit that is starting may answer again. */
struct tt_boot {
    uint64_t earliest_us;
    uint64_t latest_us;
    bool is_place_certain;
};

/* It lives in `arena`, and starts as found at `location`. */
struct tt_contact *tt_contact_new(struct tt_arena *arena, struct tt_location location);

enum tt_contact_state tt_contact_state(const struct tt_contact *contact);
/* Starting or lost. */
bool tt_contact_needs_search(const struct tt_contact *contact);
bool tt_contact_is_starting(const struct tt_contact *contact);
/* True from the first step of a mode to the last, though one of them may restart the unit. */
bool tt_contact_is_switching(const struct tt_contact *contact);
/* Zeroed, unless the unit is starting. */
struct tt_boot tt_contact_boot(const struct tt_contact *contact);

/* A unit that is starting stays so: its search waits for it. */
void tt_contact_lose(struct tt_contact *contact);
/* After a failure, which may have cost the access level too. */
void tt_contact_lose_with_level(struct tt_contact *contact);
void tt_contact_restart(struct tt_contact *contact, struct tt_boot boot);
void tt_contact_begin_switch(struct tt_contact *contact, bool leaves_main);
void tt_contact_end_switch(struct tt_contact *contact);
void tt_contact_find(struct tt_contact *contact);

const struct tt_location *tt_contact_location(const struct tt_contact *contact);
const struct tt_place *tt_contact_previous_place(const struct tt_contact *contact);
/* Where the unit was when it last left the main mode. */
const struct tt_place *tt_contact_main_place(const struct tt_contact *contact);
/* Where the unit came, if that is not where the contact began. */
void tt_contact_set_home(struct tt_contact *contact, const struct tt_place *place);
/* The unit is there, or is thought to be. */
void tt_contact_set_location(struct tt_contact *contact, struct tt_location location);
/* The unit was sent there, so that the place it leaves is the previous one. */
void tt_contact_move(struct tt_contact *contact, const struct tt_place *place);

/* Every location that the unit has had, or may have gone to, oldest first. */
const struct tt_locations *tt_contact_visited(const struct tt_contact *contact);
void tt_contact_visit(struct tt_contact *contact, struct tt_location location);

/* Addresses at which no other unit answers. */
bool tt_contact_is_address_free(const struct tt_contact *contact, const char *address);
void tt_contact_add_free_address(struct tt_contact *contact, const char *address);

/* An index into the mode's access levels, or TT_LEVEL_UNKNOWN. */
int tt_contact_level(const struct tt_contact *contact);
void tt_contact_set_level(struct tt_contact *contact, int level);

void tt_contact_note_request(struct tt_contact *contact, uint64_t sent_us);
void tt_contact_note_reply(struct tt_contact *contact, uint64_t heard_us);
/* Only for a reply that was due. */
void tt_contact_note_no_reply(struct tt_contact *contact);
void tt_contact_note_latency(struct tt_contact *contact, uint64_t latency_us);
uint64_t tt_contact_last_request_us(const struct tt_contact *contact);
uint64_t tt_contact_last_reply_us(const struct tt_contact *contact);
uint64_t tt_contact_latency_us(const struct tt_contact *contact);

/* The serial number of the unit under test: NULL until it is known, and "" if it has none.
 * A journal tells it before the unit has. */
const char *tt_contact_serial(const struct tt_contact *contact);
void tt_contact_set_serial(struct tt_contact *contact, const char *serial);
/* From now on, a unit that was not heard for a time must prove its identity. */
void tt_contact_set_identified(struct tt_contact *contact);
bool tt_contact_is_identified(const struct tt_contact *contact);
/* So that it is proven, though the unit has answered all along. */
void tt_contact_doubt_identity(struct tt_contact *contact);
enum tt_dropout tt_contact_dropout(const struct tt_contact *contact, uint64_t now_us);
/* What answers now is the unit under test. */
void tt_contact_confirm_identity(struct tt_contact *contact, uint64_t now_us);

/* What answers now is another unit, as `how` tells. */
void tt_contact_reject_identity(struct tt_contact *contact, const char *how);
/* That `how`; NULL unless the last proof found another unit. */
const char *tt_contact_other_unit(const struct tt_contact *contact);

#endif

#include "run/model/contact.h"

#include "base/clock.h"

/* Nobody can exchange two units on a line in less time. */
static const uint64_t SHORTEST_SWAP_US = TT_MS(500);

struct tt_contact {
    struct tt_arena *arena;
    enum tt_contact_state state; /* never SWITCHING, which can overlap the others */
    bool is_switching;
    struct tt_boot boot;

    struct tt_location location;
    struct tt_place previous_place;
    struct tt_place main_place;
    struct tt_locations visited;
    struct tt_words free_addresses;
    int level;

    uint64_t request_us;
    uint64_t reply_us;
    uint64_t latency_us;
    bool is_reply_missing;
    enum tt_dropout dropout;
    const char *serial;
    bool is_identified;
    const char *other_unit;
};

struct tt_contact *tt_contact_new(struct tt_arena *arena, struct tt_location location)
{
    struct tt_contact *contact = tt_arena_allocate(arena, sizeof(*contact));

    contact->arena = arena;
    contact->location = location;
    contact->previous_place = contact->main_place = location.place;
    contact->level = TT_LEVEL_UNKNOWN;
    return contact;
}

enum tt_contact_state tt_contact_state(const struct tt_contact *contact)
{
    return contact->state == TT_CONTACT_FOUND && contact->is_switching ? TT_CONTACT_SWITCHING
                                                                       : contact->state;
}

bool tt_contact_needs_search(const struct tt_contact *contact)
{
    return contact->state != TT_CONTACT_FOUND;
}

bool tt_contact_is_starting(const struct tt_contact *contact)
{
    return contact->state == TT_CONTACT_STARTING;
}

bool tt_contact_is_switching(const struct tt_contact *contact)
{
    return contact->is_switching;
}

struct tt_boot tt_contact_boot(const struct tt_contact *contact)
{
    return tt_contact_is_starting(contact) ? contact->boot : (struct tt_boot){0};
}

static void note_dropout(struct tt_contact *contact, enum tt_dropout dropout)
{
    if (dropout > contact->dropout)
        contact->dropout = dropout;
}

void tt_contact_lose(struct tt_contact *contact)
{
    if (contact->state == TT_CONTACT_FOUND)
        contact->state = TT_CONTACT_LOST;
    note_dropout(contact, TT_DROPOUT_PAUSE);
}

void tt_contact_lose_with_level(struct tt_contact *contact)
{
    tt_contact_lose(contact);
    contact->level = TT_LEVEL_UNKNOWN;
}

void tt_contact_restart(struct tt_contact *contact, struct tt_boot boot)
{
    contact->state = TT_CONTACT_STARTING;
    contact->boot = boot;
    note_dropout(contact, TT_DROPOUT_PAUSE);
}

void tt_contact_begin_switch(struct tt_contact *contact, bool leaves_main)
{
    if (leaves_main)
        contact->main_place = contact->location.place;
    contact->is_switching = true;
}

void tt_contact_end_switch(struct tt_contact *contact)
{
    contact->is_switching = false;
    contact->boot.is_place_certain = false;
    tt_contact_lose_with_level(contact);
}

void tt_contact_find(struct tt_contact *contact)
{
    contact->state = TT_CONTACT_FOUND;
}

const struct tt_location *tt_contact_location(const struct tt_contact *contact)
{
    return &contact->location;
}

const struct tt_place *tt_contact_previous_place(const struct tt_contact *contact)
{
    return &contact->previous_place;
}

const struct tt_place *tt_contact_main_place(const struct tt_contact *contact)
{
    return &contact->main_place;
}

void tt_contact_set_home(struct tt_contact *contact, const struct tt_place *place)
{
    contact->location.place = contact->main_place = *place;
}

void tt_contact_set_location(struct tt_contact *contact, struct tt_location location)
{
    contact->location = location;
}

void tt_contact_move(struct tt_contact *contact, const struct tt_place *place)
{
    const struct tt_place there = *place;

    contact->previous_place = contact->location.place;
    contact->location.place = there;
}

const struct tt_locations *tt_contact_visited(const struct tt_contact *contact)
{
    return &contact->visited;
}

void tt_contact_visit(struct tt_contact *contact, struct tt_location location)
{
    struct tt_locations *visited = &contact->visited;

    for (size_t i = 0; i < visited->count; i++) {
        if (visited->items[i].mode == location.mode &&
            tt_place_equal(&visited->items[i].place, &location.place))
            return;
    }
    *TT_APPEND(contact->arena, visited->items, visited->count) = location;
}

bool tt_contact_is_address_free(const struct tt_contact *contact, const char *address)
{
    return tt_words_have(&contact->free_addresses, address);
}

void tt_contact_add_free_address(struct tt_contact *contact, const char *address)
{
    *TT_APPEND(contact->arena, contact->free_addresses.items, contact->free_addresses.count) =
        tt_arena_printf(contact->arena, "%s", address);
}

int tt_contact_level(const struct tt_contact *contact)
{
    return contact->level;
}

void tt_contact_set_level(struct tt_contact *contact, int level)
{
    contact->level = level;
}

void tt_contact_note_request(struct tt_contact *contact, uint64_t sent_us)
{
    contact->dropout = tt_contact_dropout(contact, sent_us);
    contact->request_us = sent_us;
}

void tt_contact_note_reply(struct tt_contact *contact, uint64_t heard_us)
{
    contact->reply_us = heard_us;
    contact->is_reply_missing = false;
}

void tt_contact_note_no_reply(struct tt_contact *contact)
{
    note_dropout(contact, contact->is_reply_missing ? TT_DROPOUT_ABSENCE : TT_DROPOUT_MISSED);
    contact->is_reply_missing = true;
}

/* It rises at once and falls slowly, so one slow reply is not forgotten or kept for ever. */
void tt_contact_note_latency(struct tt_contact *contact, uint64_t latency_us)
{
    contact->latency_us -= contact->latency_us / 8;
    if (latency_us > contact->latency_us)
        contact->latency_us = latency_us;
}

uint64_t tt_contact_last_request_us(const struct tt_contact *contact)
{
    return contact->request_us;
}

uint64_t tt_contact_last_reply_us(const struct tt_contact *contact)
{
    return contact->reply_us;
}

uint64_t tt_contact_latency_us(const struct tt_contact *contact)
{
    return contact->latency_us;
}

const char *tt_contact_serial(const struct tt_contact *contact)
{
    return contact->serial;
}

void tt_contact_set_serial(struct tt_contact *contact, const char *serial)
{
    contact->serial = tt_arena_printf(contact->arena, "%s", serial);
}

void tt_contact_set_identified(struct tt_contact *contact)
{
    contact->is_identified = true;
}

bool tt_contact_is_identified(const struct tt_contact *contact)
{
    return contact->is_identified;
}

void tt_contact_doubt_identity(struct tt_contact *contact)
{
    note_dropout(contact, TT_DROPOUT_PAUSE);
}

enum tt_dropout tt_contact_dropout(const struct tt_contact *contact, uint64_t now_us)
{
    if (contact->dropout == TT_DROPOUT_NONE && now_us > contact->reply_us + SHORTEST_SWAP_US)
        return TT_DROPOUT_PAUSE;
    return contact->dropout;
}

void tt_contact_confirm_identity(struct tt_contact *contact, uint64_t now_us)
{
    contact->dropout = TT_DROPOUT_NONE;
    contact->other_unit = NULL;
    tt_contact_note_reply(contact, now_us);
}

void tt_contact_reject_identity(struct tt_contact *contact, const char *how)
{
    contact->other_unit = tt_arena_printf(contact->arena, "%s", how);
    note_dropout(contact, TT_DROPOUT_ABSENCE);
    tt_contact_lose(contact);
}

const char *tt_contact_other_unit(const struct tt_contact *contact)
{
    return contact->other_unit;
}

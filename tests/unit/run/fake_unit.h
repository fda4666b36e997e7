/* A unit that a test scripts, for the far end of the in-process link.
 *
 * A request is "ADDRESS:TEXT;", and a reply is "TEXT;". The unit hears its own address and 0.
 *
 *     PING            PONG
 *     gain?           gain=100, or ERR if it has no such value
 *     gain=5          OK, or ERR above 1000; `baud` and `address` move the unit
 *     SAVE, RESET     OK; a restart brings the saved values back, and sets `level` to 0
 *     SERVICE, EXIT   OK; between the two it answers STATUS, but neither PING nor serial?
 *
 * It answers any other text with OK. */
#ifndef TT_TESTS_RUN_FAKE_UNIT_H
#define TT_TESTS_RUN_FAKE_UNIT_H

#include "base/arena.h"
#include "base/bytes.h"
#include "link/peer.h"

enum {
    ALWAYS = -1
};

struct fake_unit {
    /* What it has heard, with spaces between. Only an address that is not its own is kept. */
    struct tt_bytes requests;
    struct tt_bytes writes; /* those that are neither reads nor probes */

    bool is_silent;
    bool is_in_service;
    uint64_t delay_us;                       /* of each reply */
    void (*on_request)(const char *request); /* before it is carried out; may be NULL */
    /* In place of the text protocol. Returns false until `request` is whole. May be NULL. */
    bool (*respond)(const struct tt_bytes *request, struct tt_bytes *reply);

    /* It sends "$1;" unasked, `count` more times or ALWAYS. */
    struct {
        int count;
        uint64_t next_us;
        uint64_t every_us;
    } stream;

    struct fake_value *values;
    size_t value_count;
    struct fake_rule *rules;
    size_t rule_count;
    struct tt_bytes input;
    struct tt_bytes output;
    uint64_t output_us; /* when the next byte of `output` begins */
    struct tt_arena arena;
};

extern struct fake_unit fake;

/* It starts at 9600 baud and address 1, with serial 1234, firmware 2.0, gain 100 and offset 5. */
struct tt_peer fake_start(void);
void fake_free(void);

/* Sets the live and the saved value. */
void fake_set(const char *name, const char *value);
void fake_set_live(const char *name, const char *value);
const char *fake_live(const char *name);
const char *fake_saved(const char *name);

/* For the next `times`, or ALWAYS, the request is not carried out and gets these bytes. */
void fake_reply(const char *request, const char *reply, int times);
/* Each time that the request is carried out, it also sets this live value. */
void fake_side_effect(const char *request, const char *name, const char *value);
/* Sends bytes that nothing asked for. */
void fake_send(const char *text, uint64_t at_us);

#endif

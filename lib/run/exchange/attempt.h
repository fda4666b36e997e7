/* The parts of a call, for this folder alone. An attempt is one request and its reply. */
#ifndef TT_RUN_EXCHANGE_ATTEMPT_H
#define TT_RUN_EXCHANGE_ATTEMPT_H

#include "run/exchange/call.h"

enum {
    TT_BUSY_PAUSE_US = 100000,
    TT_SHORTEST_START_MESSAGE = 8,
    TT_SHORT_REPLY = 4 /* one that has come whole says nothing of how longer ones fare */
};

/* The replies that would be right, with what each would mean. */
struct tt_due_replies {
    struct tt_candidate *candidates;
    struct tt_meaning {
        const struct tt_reading *outcome_reading;
        const struct tt_reading *reply_reading;
        const struct tt_context *context;
        enum tt_answer answer;
        bool is_busy;
        bool is_late; /* the reply to an earlier request */
        bool asks_for_fallback;
    } * meanings;
    size_t count;
    size_t meaning_count;
    bool allows_silence;
    bool allows_reply;
    struct tt_arena arena; /* for one attempt, as a case may make thousands */
};

struct tt_attempts {
    int busy;
    int collisions;
    int late;
    int closed_pauses;
    int stray_bytes;
    int lost;
    bool met_late_reply; /* to an earlier request, during the last try */
};

/* addressee.c */

/* The shared address that the request is sent to, however it was spelled; NULL if there is none. */
const char *tt_call_shared_address(const struct tt_call *call, const struct tt_bytes *request);
/* Whether the request that it has sent is for every unit. */
bool tt_call_is_broadcast(const struct tt_call *call);

/* request.c */

/* A copy that lives as long as the point. */
struct tt_piece tt_call_keep(struct tt_unit *unit, const struct tt_bytes *bytes);
bool tt_call_send(struct tt_call *call);
/* Cuts, flips or swaps. False if that cannot be done to these bytes. */
bool tt_call_damage(const struct tt_damage *damage, struct tt_bytes *request);

/* due_replies.c */

/* The caller clears its arena. */
void tt_due_replies_list(struct tt_due_replies *due, const struct tt_call *call);

/* late_reply.c */

/* After silence where one of these replies would have done. */
void tt_late_reply_allow(struct tt_unit *unit, const struct tt_due_replies *due);
void tt_late_reply_add(struct tt_due_replies *due, const struct tt_call *call);
/* Whether the bytes are the late reply. It can come only once. */
bool tt_late_reply_take(struct tt_unit *unit, const struct tt_piece *bytes);
/* After silence where a reply was due: waits on, and returns whether `reply` now holds one. */
bool tt_late_reply_await(const struct tt_call *call, struct tt_wait wait, uint64_t waited_us,
                         struct tt_reply *reply);
/* Fails the point for such a reply. What it says can still be used. */
void tt_late_reply_blame(struct tt_call *call, uint64_t took_us, uint64_t waited_us);
/* A request is repeated while a unit wakes, and a slow unit then answers each copy. */
void tt_late_reply_drop_copies(const struct tt_call *call, const struct tt_reply *reply,
                               uint64_t sent_us);
/* At first contact, a slow unit's reply may be to an earlier probe. This counts a probe that has
 * got none; after one that has, it waits for the replies to the others. */
void tt_late_reply_settle_probes(const struct tt_call *probe, const struct tt_place *place,
                                 uint64_t sent_us, bool is_answered);

/* rest.c */

/* Whether the request went unheard because it came too soon after the last reply. It may send
 * reads to find out, and then sets the rest that the unit needs. */
bool tt_rest_was_too_short(const struct tt_call *call, const struct tt_due_replies *due,
                           const struct tt_reply *reply);

/* evidence.c */

/* NULL if the bytes are no refusal with a code. */
const char *tt_call_refusal_code(const struct tt_call *call, const struct tt_bytes *reply);
/* Whether only one reply fits it. */
bool tt_call_template_is_fixed(const struct tt_template *template);

/* explain.c */

/* Whether the bytes are a refusal, or what would accept the request. */
bool tt_call_is_dialect_reply(const struct tt_call *call, const struct tt_bytes *bytes);
/* Says what is wrong with a reply that is not among those due. Returns false. */
bool tt_call_explain(struct tt_call *call, const struct tt_reply *reply, uint64_t waited_us);
/* What the protocol calls such a reply, or NULL. It lives as long as the point. */
const char *tt_call_name_template(const struct tt_call *call, const struct tt_template *template);

/* reception.c */

/* Whether bytes began well after the time at which this unit usually replies. */
bool tt_call_is_too_late_for_reply(const struct tt_call *call, uint64_t started_us);
/* How the call's bytes arrived. */
enum tt_reception tt_call_reception(const struct tt_call *call);
/* For a call that skips noise: all that came after the request. It lives as long as the point. */
struct tt_piece tt_call_all_heard(const struct tt_call *call);
/* Whether that has the right checksum, or else the right form. */
bool tt_call_heard_frame(const struct tt_call *call);
/* Whether it is a right reply but for its first bytes. */
bool tt_call_heard_tail(const struct tt_call *call);

/* repeat.c */

/* Why the request should go out again; NULL if it should not. */
const char *tt_call_reason_to_repeat(const struct tt_call *call, const struct tt_reply *reply,
                                     const struct tt_meaning *meaning, uint64_t sent_us,
                                     struct tt_attempts *attempts);
/* How often a request goes to a unit that says it is busy. */
int tt_call_most_busy(const struct tt_call *call);

/* judge.c */

/* Fills the call's results. Returns whether the reply is right. */
bool tt_call_judge(struct tt_call *call, const struct tt_due_replies *due,
                   const struct tt_reply *reply, uint64_t sent_us, uint64_t waited_us);

/* attempt.c */

/* Sets `passed`, or returns false if the request is to go out again. */
bool tt_call_attempt(struct tt_call *call, struct tt_attempts *attempts, bool *passed);
/* As tt_call_run(), for a request that cannot change a unit, whichever unit it reaches. */
bool tt_call_run_harmless(struct tt_call *call);
/* The same, as a trial. */
bool tt_call_try(struct tt_call *call);

#endif

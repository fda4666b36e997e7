/* The latest requests of a point. A fault may show only in a later exchange, such as the probe
 * after a damaged request, and these tell what provoked it. */
#ifndef TT_RUN_MODEL_REQUESTS_H
#define TT_RUN_MODEL_REQUESTS_H

#include "run/model/fault.h"

enum {
    TT_MOST_REQUESTS = 4
};

/* Its bytes and texts live as long as the point. */
struct tt_request {
    const struct tt_protocol *protocol;
    const char *operation;
    const char *target;
    bool is_from_step;
    bool is_secret;
    struct tt_place place;
    const char *damage;      /* its name; NULL if the request is as it should be */
    const char *description; /* of a damaged one: "a request with a bad CRC" */
    struct tt_piece sent;
    size_t pause_at; /* how many bytes went before a pause; 0 if there was none */
    uint64_t pause_us;
    uint64_t started_us;
    uint64_t ended_us;
    struct tt_piece got;
};

struct tt_requests {
    struct tt_request last;
    bool follows_other_address; /* `last` came straight after a request to another */
    /* The last request of a step, after those that came straight before it and got no reply. */
    struct tt_request series[TT_MOST_REQUESTS];
    size_t count;
    unsigned replies_since; /* to the runner's own requests, after the series */
};

void tt_requests_add(struct tt_requests *requests, const struct tt_request *request);
void tt_requests_note_reply(struct tt_requests *requests, struct tt_piece got);

/* Tells a reply from others once its bytes are gone. */
uint64_t tt_reply_digest(const struct tt_piece *reply);

/* Gives the fault the request's part of its symptom, and the lead-up to its evidence. */
void tt_requests_explain(const struct tt_requests *requests, struct tt_fault *fault,
                         struct tt_arena *arena);

#endif

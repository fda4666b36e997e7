#include "run/model/requests.h"

#include <string.h>

#include "codec/checksum.h"
#include "protocol/transcript.h"

static bool is_repeat(const struct tt_request *a, const struct tt_request *b)
{
    return a->sent.size == b->sent.size && a->damage == b->damage &&
           memcmp(a->sent.bytes, b->sent.bytes, a->sent.size) == 0;
}

void tt_requests_add(struct tt_requests *requests, const struct tt_request *request)
{
    struct tt_request *series = requests->series;

    if (!requests->last.protocol || !is_repeat(&requests->last, request))
        requests->follows_other_address =
            requests->last.protocol &&
            strcmp(requests->last.place.address, request->place.address) != 0;
    requests->last = *request;
    if (!request->is_from_step)
        return;
    if (requests->replies_since || (requests->count && series[requests->count - 1].got.size))
        requests->count = 0;
    if (requests->count && is_repeat(&series[requests->count - 1], request))
        requests->count--;
    if (requests->count == TT_MOST_REQUESTS)
        memmove(series, series + 1, --requests->count * sizeof(*series));
    series[requests->count++] = *request;
    requests->replies_since = 0;
}

void tt_requests_note_reply(struct tt_requests *requests, struct tt_piece got)
{
    requests->last.got = got;
    if (requests->last.is_from_step)
        requests->series[requests->count - 1].got = got;
    else
        requests->replies_since += got.size > 0;
}

uint64_t tt_reply_digest(const struct tt_piece *reply)
{
    return (uint64_t)reply->size << 16 | tt_checksum_crc16(reply->bytes, reply->size);
}

static void add_line(struct tt_words *lines, const char *line, struct tt_arena *arena)
{
    *TT_APPEND(arena, lines->items, lines->count) = line;
}

static void add_bytes(struct tt_words *lines, const struct tt_request *request, enum tt_mark mark,
                      const uint8_t *data, size_t size, struct tt_arena *arena)
{
    const struct tt_transcript style = {.hides_bytes = request->is_secret};
    struct tt_bytes text = {0};

    tt_transcript_show(&style, &text, data, size, request->protocol);
    add_line(lines, tt_arena_printf(arena, "%c %s", mark, tt_bytes_text(&text)), arena);
    tt_bytes_free(&text);
}

static void add_request(struct tt_words *lines, const struct tt_request *request,
                        struct tt_arena *arena)
{
    const struct tt_piece *sent = &request->sent;

    if (request->description)
        add_line(lines, tt_arena_printf(arena, "= %s", request->description), arena);
    if (request->pause_at) {
        add_bytes(lines, request, TT_MARK_SENT, sent->bytes, request->pause_at, arena);
        add_line(lines,
                 tt_arena_printf(arena, "= a pause of %.1f ms", (double)request->pause_us / 1000),
                 arena);
    }
    add_bytes(lines, request, TT_MARK_SENT, sent->bytes + request->pause_at,
              sent->size - request->pause_at, arena);
}

/* `next` is NULL if no request followed. */
static void add_outcome(struct tt_words *lines, const struct tt_request *request,
                        const struct tt_request *next, struct tt_arena *arena)
{
    if (request->got.size)
        add_bytes(lines, request, TT_MARK_REPLY, request->got.bytes, request->got.size, arena);
    else if (next && next->started_us >= request->ended_us)
        add_line(lines,
                 tt_arena_printf(arena, "= silence for %.1f ms",
                                 (double)(next->started_us - request->ended_us) / 1000),
                 arena);
}

static struct tt_words show_series(const struct tt_requests *requests, bool is_last_shown,
                                   struct tt_arena *arena)
{
    const struct tt_request *after = requests->last.is_from_step ? NULL : &requests->last;
    struct tt_words lines = {0};

    for (size_t i = 0; i < requests->count; i++) {
        const struct tt_request *request = &requests->series[i];
        bool is_final = i + 1 == requests->count;

        if (!is_final || !is_last_shown || request->damage)
            add_request(&lines, request, arena);
        if (!is_final || !is_last_shown)
            add_outcome(&lines, request, is_final ? after : request + 1, arena);
    }
    return lines;
}

/* Whether the runner's own request is the first sign of life after a step's, or reads back what
 * the step wrote. */
static bool follows_series(const struct tt_requests *requests)
{
    const struct tt_request *last = &requests->last;
    const struct tt_request *step = &requests->series[requests->count - 1];

    return (!step->got.size && requests->replies_since <= (last->got.size > 0)) ||
           (step->target == last->target && strcmp(step->operation, "write") == 0);
}

static const struct tt_request *first_damaged(const struct tt_requests *requests)
{
    for (size_t i = 0; i < requests->count; i++) {
        if (requests->series[i].damage)
            return &requests->series[i];
    }
    return NULL;
}

static void describe(const struct tt_request *request, struct tt_symptom *symptom,
                     struct tt_arena *arena)
{
    const struct tt_bytes sent = {(uint8_t *)request->sent.bytes, request->sent.size, 0};
    int function = request->protocol->function ? request->protocol->function(&sent) : -1;

    symptom->operation = request->operation;
    symptom->target = request->target;
    symptom->function = function < 0 ? NULL : tt_arena_printf(arena, "%02X", (unsigned)function);
    symptom->damage = request->damage;
    symptom->bad_field = request->protocol->bad_field ? request->protocol->bad_field(&sent) : NULL;
}

void tt_requests_explain(const struct tt_requests *requests, struct tt_fault *fault,
                         struct tt_arena *arena)
{
    const struct tt_request *last = &requests->last;
    bool has_request = fault->evidence.sent && *fault->evidence.sent;
    bool is_own = has_request && last->is_from_step;

    if (!last->protocol)
        return;
    fault->symptom.follows_other_address = requests->follows_other_address;
    if (!requests->count || (has_request && !is_own && !follows_series(requests))) {
        describe(last, &fault->symptom, arena);
        return;
    }

    const struct tt_request *damaged = first_damaged(requests);

    describe(damaged ? damaged : &requests->series[requests->count - 1], &fault->symptom, arena);
    fault->symptom.is_aftermath =
        has_request && (!is_own || (damaged && damaged != &requests->series[requests->count - 1]));
    /* To accept such a request is to lack the check of that field, whatever the request is for. */
    if (fault->kind == TT_FAULT_NOT_REFUSED && is_own && !damaged && fault->symptom.bad_field)
        fault->symptom.flaw = fault->symptom.bad_field;
    fault->evidence.lead_up = show_series(requests, is_own, arena);

    /* A protocol with words for its requests has named this one in the sentence already. */
    bool is_named = last->protocol->name_request && is_own && !fault->symptom.is_aftermath &&
                    (fault->kind == TT_FAULT_REFUSED || fault->kind == TT_FAULT_NOT_REFUSED);

    if (damaged && fault->kind != TT_FAULT_SIDE_EFFECT && !is_named)
        fault->provoked_by = damaged->description;
}

/* Corrupts each reply of a run in turn, and checks that the point fails or asks again.
 *
 * Usage: wire SUITE [--map FILE] [--level eol] [--only GLOB] [--seed N] [OPTION]...
 *   --pick GLOB    only the replies in these points, such as 'setup*'
 *   --sample N     only N replies
 *   --every-byte   each byte of a reply, in place of one
 *   --show GLOB    only the changes with such a name, each with what the harness then does
 *   --draw N       another choice of replies and bytes
 *   --seeds N      how many healthy units show which bytes are free (8)
 *
 * The run forks at the byte. A "near" change makes a digit or a letter its neighbour, and flips
 * the low bit of anything else. A "high" change sets the high bit of a byte of text. A CAN
 * frame gets near changes alone, in a hex digit of its identifier or its data.
 *
 * It is retried if the harness's next bytes, or their times, are not those of the healthy run, and
 * it sends the same request again in that point; or if it runs the point or listens again.
 *
 * A near change may pass if the byte is free: the reply has no checksum, and healthy units differ
 * there. Any other change that passes must be in tests/sweep/free/SUITE.txt, on a line
 * "GLOB REASON"; else the exit code is 1. GLOB is matched with CHANGE:POINT:REQUEST:REPLY:PLACE,
 * spelled as this prints them. Places count from 1. */
#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/notation.h"
#include "base/random.h"
#include "tests/sweep/replies.h"

enum result {
    FAILS,
    RETRIED,
    PASSES,
    CRASHES,
    FREE,
    LISTED,
    RESULT_COUNT
};

struct change {
    const struct reply *reply;
    size_t at;
    bool is_high;
    enum result result;
};

struct wire {
    struct sweep sweep;
    struct tt_peer unit;
    struct change *changes; /* in the order of the run */
    size_t count;
    size_t next;
    size_t heard, sent;
    struct replies healthy;
    /* In a child. */
    const struct change *made;
    struct tt_bytes sent_since;
    bool is_answered_since;
    bool has_noticed;
    bool is_point_over;
    const char *shown; /* a glob; may be NULL */
};

/* With `as_shape`, every digit is a 9. */
static void spell(struct tt_bytes *out, const struct tt_bytes *bytes, bool is_text, bool as_shape)
{
    size_t start = out->size;

    if (!bytes->size)
        tt_bytes_append_text(out, "unasked");
    for (size_t i = 0; i < bytes->size; i++) {
        uint8_t byte = as_shape && is_text && isdigit(bytes->data[i]) ? '9' : bytes->data[i];

        (is_text ? tt_notation_write : tt_notation_write_hex)(out, &byte, 1);
    }
    for (size_t i = start; i < out->size; i++)
        out->data[i] = out->data[i] == ' ' ? '_' : out->data[i];
}

static const char *name_of(struct wire *wire, const struct change *change, bool as_group)
{
    const struct reply *reply = change->reply;
    bool is_text = reply_is_text(&(struct reply){.bytes = reply->request});
    struct tt_bytes text = {0};

    tt_bytes_printf(&text, "%s:%s:", change->is_high ? "high" : "near",
                    as_group ? "*" : reply->point);
    spell(&text, &reply->request, is_text, false);
    tt_bytes_append_byte(&text, ':');
    spell(&text, &reply->bytes, is_text, as_group);
    if (!as_group)
        tt_bytes_printf(&text, ":%zu", change->at + 1);

    const char *name = tt_arena_copy(wire->sweep.job.arena, text.data, text.size);

    tt_bytes_free(&text);
    return name;
}

static uint8_t changed(uint8_t byte, bool is_high)
{
    if (is_high)
        return byte | 0x80;
    return isalpha(byte) ? (uint8_t)(byte + (byte & 1 ? 1 : -1)) : byte ^ 1;
}

static void receive(void *context, uint8_t byte, const struct tt_line *line, uint64_t now_us)
{
    struct wire *wire = context;

    /* Points that send nothing may still judge what was heard before them. */
    if (wire->is_point_over)
        _exit(PASSES);
    if (wire->made) {
        const struct trace_event *healthy =
            wire->sent < wire->healthy.sent_count ? &wire->healthy.sent[wire->sent] : NULL;

        if (!wire->is_answered_since &&
            (!healthy || healthy->byte != byte || healthy->at_us != now_us))
            wire->has_noticed = true;
        tt_bytes_append_byte(&wire->sent_since, byte);
    }
    wire->sent++;
    wire->unit.receive(wire->unit.context, byte, line, now_us);
}

static void receive_break(void *context, uint64_t length_us, uint64_t now_us)
{
    struct wire *wire = context;

    wire->unit.receive_break(wire->unit.context, length_us, now_us);
}

static bool transmit(void *context, uint64_t until_us, const struct tt_line *line, uint8_t *byte,
                     uint64_t *at_us)
{
    struct wire *wire = context;

    if (!wire->unit.transmit(wire->unit.context, until_us, line, byte, at_us))
        return false;
    for (; !wire->made && wire->next < wire->count; wire->next++) {
        struct change *change = &wire->changes[wire->next];
        int status = -1;

        if (change->reply->first + change->at != wire->heard)
            break;

        pid_t child = fork();

        if (child == 0) {
            wire->made = change;
            if (wire->shown)
                dprintf(STDOUT_FILENO, "%s\n", name_of(wire, change, false));
            *byte = changed(*byte, change->is_high);
        } else if (child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status)) {
            change->result = (enum result)WEXITSTATUS(status);
        }
    }
    wire->heard++;
    wire->is_answered_since = wire->sent_since.size > 0;
    return true;
}

static void on_point(void *context, const struct tt_event *event)
{
    const struct tt_data *details = tt_data_find(&event->fields, "details");
    struct wire *wire = context;

    if (!wire->made)
        return;
    /* A failed undo fails the last point. */
    if (event->point->status == TT_FAILED || (details && tt_data_find(details, "undo-failure")))
        _exit(FAILS);

    const struct tt_bytes *request = &wire->made->reply->request;

    if (wire->has_noticed &&
        memmem(wire->sent_since.data, wire->sent_since.size, tt_bytes_text(request), request->size))
        _exit(RETRIED);
    wire->is_point_over = true;
}

static void on_line(void *context, const char *line)
{
    const struct wire *wire = context;

    if (wire->made && wire->shown)
        dprintf(STDOUT_FILENO, "  %s\n", line);
    if (wire->made &&
        (strstr(line, " = listening again") || strstr(line, " again, as a reply was ")))
        _exit(RETRIED);
}

static void take_event(void *context, const struct tt_event *event)
{
    if (event->kind == TT_EVENT_LINE)
        on_line(context, tt_data_text(&event->fields, "text"));
    else if (event->kind == TT_EVENT_POINT)
        on_point(context, event);
}

static void make_changes(struct wire *wire)
{
    struct job *job = &wire->sweep.job;

    sweep_fit(&wire->sweep, NULL, wire->sweep.unit.seed);
    wire->unit = job->peer;
    job->peer.context = wire;
    job->peer.receive = receive;
    job->peer.transmit = transmit;
    job->peer.receive_break = receive_break;
    job->bench.sink = (struct tt_sink){.take = take_event, .context = wire};

    enum tt_verdict verdict = sweep_run(&wire->sweep, &job->plan).verdict;

    if (wire->made)
        _exit(verdict == TT_CONFORMS ? PASSES : FAILS);
}

static void plan_changes(struct wire *wire, const struct reply *reply, bool takes_every_byte,
                         struct tt_random *random)
{
    bool takes_high = reply_is_text(reply) && !reply->is_can_frame;
    size_t chosen;

    do
        chosen = tt_random_next(random) % reply->bytes.size;
    while (!reply_owns(reply, chosen) && reply->bytes.size > 2);
    for (size_t at = 0; at < reply->bytes.size; at++) {
        bool is_taken = takes_every_byte ? reply_owns(reply, at) : at == chosen;

        for (int high = 0; is_taken && high <= takes_high; high++) {
            const struct change change = {reply, at, high, CRASHES};

            if (!wire->shown || fnmatch(wire->shown, name_of(wire, &change, false), 0) == 0)
                *TT_APPEND(wire->sweep.job.arena, wire->changes, wire->count) = change;
        }
    }
}

static void find_free_bytes(struct wire *wire, unsigned seed_count)
{
    for (unsigned seed = 1; seed < seed_count; seed++) {
        struct replies others = {0};

        for (struct change *change = wire->changes; change < wire->changes + wire->count;
             change++) {
            if (change->result != PASSES || change->is_high || reply_has_checksum(change->reply))
                continue;
            if (!others.count)
                others = replies_record(&wire->sweep, wire->sweep.unit.seed + seed);
            if (reply_varies(change->reply, change->at, &others))
                change->result = FREE;
        }
        replies_free(&others);
    }
}

/* A line for each kind of change, request and shape of reply: its first survivor, and the rest. */
static void print_survivors(struct wire *wire)
{
    const char **groups = tt_arena_allocate(wire->sweep.job.arena, wire->count * sizeof(*groups));

    for (size_t i = 0; i < wire->count; i++) {
        if (wire->changes[i].result == PASSES)
            groups[i] = name_of(wire, &wire->changes[i], true);
        if (wire->changes[i].result == CRASHES)
            printf("CRASHED   %s\n", name_of(wire, &wire->changes[i], false));
    }
    for (size_t i = 0; i < wire->count; i++) {
        const struct change *last = NULL;
        unsigned more = 0;

        if (!groups[i])
            continue;
        for (size_t j = i + 1; j < wire->count; j++) {
            if (groups[j] && !strcmp(groups[i], groups[j])) {
                last = &wire->changes[j];
                groups[j] = NULL;
                more++;
            }
        }
        printf("SURVIVES  %s", name_of(wire, &wire->changes[i], false));
        if (last)
            printf("  (and %u alike, the last in %s at place %zu)", more, last->reply->point,
                   last->at + 1);
        putchar('\n');
    }
}

static bool report(struct wire *wire, size_t reply_count, unsigned seed_count)
{
    struct sweep_list list = sweep_list_read(&wire->sweep, "free");
    unsigned counts[RESULT_COUNT] = {0};

    for (struct change *change = wire->changes; change < wire->changes + wire->count; change++) {
        if (change->result == PASSES && sweep_list_has(&list, name_of(wire, change, false)))
            change->result = LISTED;
    }
    find_free_bytes(wire, seed_count);
    for (size_t i = 0; i < wire->count; i++)
        counts[wire->changes[i].result]++;
    print_survivors(wire);
    printf("%s: %zu replies, %zu changes: %u failed, %u retried, %u free, %u listed, %u alive\n",
           wire->sweep.job.suite->name, reply_count, wire->count, counts[FAILS], counts[RETRIED],
           counts[FREE], counts[LISTED], counts[PASSES] + counts[CRASHES]);
    return wire->count && !counts[PASSES] && !counts[CRASHES];
}

int main(int argc, char **argv)
{
    struct wire wire = {0};
    const char *glob = "*";
    unsigned sample = 0;
    unsigned draw = 0;
    unsigned seed_count = 8;
    bool takes_every_byte = false;

    sweep_open(&wire.sweep, argc, argv,
               (struct sweep_option[]){{"--pick", .text = &glob},
                                       {"--show", .text = &wire.shown},
                                       {"--sample", .number = &sample},
                                       {"--draw", .number = &draw},
                                       {"--seeds", .number = &seed_count},
                                       {"--every-byte", .flag = &takes_every_byte},
                                       {0}});

    struct replies replies = wire.healthy = replies_record(&wire.sweep, wire.sweep.unit.seed);
    struct tt_random random = {draw};
    size_t left = 0;
    size_t taken = 0;

    for (size_t i = 0; i < replies.count; i++)
        left += fnmatch(glob, replies.items[i].point, 0) == 0;
    for (size_t i = 0; i < replies.count && left; i++) {
        if (fnmatch(glob, replies.items[i].point, 0) != 0 ||
            (sample && tt_random_next(&random) % left-- >= sample - taken))
            continue;
        plan_changes(&wire, &replies.items[i], takes_every_byte, &random);
        taken++;
    }
    make_changes(&wire);

    bool is_tight = report(&wire, taken, seed_count);

    replies_free(&replies);
    sweep_close(&wire.sweep);
    return !is_tight;
}

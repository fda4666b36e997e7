#include "run/runner/likeness.h"

#include <ctype.h>
#include <string.h>

#include "protocol/transcript.h"

static bool same(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

/* The same, and not missing. */
static bool both(const char *a, const char *b)
{
    return a && same(a, b);
}

static bool is_same_position(const struct tt_position *a, const struct tt_position *b)
{
    return a->line == b->line && a->column == b->column && both(a->file, b->file);
}

static bool has_own_request(const struct tt_step *step)
{
    return step->kind == TT_STEP_WRITE && step->exchange->send != step->parameter->write.send;
}

bool tt_steps_want_same(const struct tt_step *a, const struct tt_step *b)
{
    if (a->kind != b->kind || a->outcomes.count != b->outcomes.count || a->level != b->level ||
        a->damage.kind != b->damage.kind || !a->line_override != !b->line_override ||
        has_own_request(a) != has_own_request(b))
        return false;
    for (size_t i = 0; i < a->outcomes.count; i++) {
        if (a->outcomes.items[i].refusal != b->outcomes.items[i].refusal ||
            a->outcomes.items[i].is_silence != b->outcomes.items[i].is_silence)
            return false;
    }
    return true;
}

bool tt_steps_are_alike(const struct tt_step *a, const struct tt_step *b)
{
    return a && b && is_same_position(&a->position, &b->position) && tt_steps_want_same(a, b);
}

bool tt_cases_are_alike(const struct tt_case *a, const struct tt_case *b)
{
    return a && b && is_same_position(&a->position, &b->position);
}

bool tt_cases_share_undo(const struct tt_case *a, const struct tt_case *b)
{
    return a && b && a->undo.count && b->undo.count &&
           tt_steps_are_alike(&a->undo.items[a->undo.count - 1], &b->undo.items[b->undo.count - 1]);
}

/* An id is AREA/TOPIC, or AREA/TOPIC/DETAIL. */
static const char *topic_of(const struct tt_case *item, size_t *size)
{
    const char *topic = strchr(item->id, '/');

    topic = topic ? topic + 1 : item->id;
    *size = strcspn(topic, "/");
    return topic;
}

bool tt_cases_share_topic(const struct tt_case *a, const struct tt_case *b)
{
    size_t a_size;
    size_t b_size;

    if (!a || !b)
        return false;

    const char *a_topic = topic_of(a, &a_size);
    const char *b_topic = topic_of(b, &b_size);

    return a_size == b_size && strncmp(a_topic, b_topic, a_size) == 0;
}

bool tt_cases_share_area(const struct tt_case *a, const struct tt_case *b)
{
    return a && b && strncmp(a->id, b->id, strcspn(a->id, "/") + 1) == 0;
}

bool tt_cases_share_detail(const struct tt_case *a, const struct tt_case *b)
{
    return tt_cases_share_area(a, b) && both(strrchr(a->id, '/'), strrchr(b->id, '/'));
}

bool tt_case_details_topic(const struct tt_case *item, const struct tt_case *other)
{
    size_t size;

    if (!item || !other || !strchr(item->id, '/'))
        return false;

    const char *topic = topic_of(other, &size);

    return !topic[size] && same(strrchr(item->id, '/') + 1, topic);
}

/* A case that is made for a row has its name for a topic, even if it sends only raw bytes. A
 * register's name has its table and address in front. */
static bool is_named_for(const struct tt_case *item, const char *name)
{
    size_t size;

    if (!item || !name)
        return false;

    const char *topic = topic_of(item, &size);
    size_t length = strlen(name);

    if (length > size)
        return name[length - size - 1] == '-' && strncmp(name + length - size, topic, size) == 0;
    return strncmp(topic, name, length) == 0 && (length == size || topic[length] == '-');
}

static bool has_row(const struct tt_parameters *parameters, const char *name)
{
    for (size_t i = 0; i < parameters->count; i++) {
        if (same(parameters->items[i]->row.name, name))
            return true;
    }
    return false;
}

bool tt_case_uses(const struct tt_case *item, const struct tt_step *last, const char *name)
{
    for (size_t i = 0; item && name && i < item->steps.count; i++) {
        const struct tt_step *step = &item->steps.items[i];

        if ((step->parameter && same(step->parameter->row.name, name)) ||
            (step->command && same(step->command->row.name, name)) || has_row(&step->uses, name) ||
            has_row(&step->changes, name))
            return true;
        if (step == last)
            break;
    }
    return is_named_for(item, name);
}

const char *tt_fault_target(const struct tt_fault *fault)
{
    return fault->subject && !fault->symptom.is_aftermath ? fault->subject : fault->symptom.target;
}

const char *tt_fault_row(const struct tt_fault *fault)
{
    const char *target = tt_fault_target(fault);
    const struct tt_step *step = fault->symptom.step;

    if (fault->symptom.damage)
        return NULL;
    return !step || step->is_repeated || is_named_for(fault->item, target) ? target : NULL;
}

const char *tt_fault_topic(const struct tt_fault *fault, struct tt_arena *arena)
{
    size_t size;

    if (tt_fault_row(fault) || !fault->item)
        return tt_fault_target(fault);

    const char *topic = topic_of(fault->item, &size);

    return tt_arena_copy(arena, topic, size);
}

static bool has_outcome(const char *list, const char *name, size_t size)
{
    while (list) {
        if (strncmp(list, name, size) == 0 && (!list[size] || list[size] == ','))
            return true;
        list = strchr(list, ',');
        list = list ? list + 1 : NULL;
    }
    return false;
}

static bool share_outcome(const char *a, const char *b)
{
    for (size_t size; a && b && *a; a += size + (a[size] != '\0')) {
        size = strcspn(a, ",");
        if (has_outcome(b, a, size))
            return true;
    }
    return !a || !b;
}

bool tt_fault_wants_refusal(const struct tt_fault *fault)
{
    return fault->symptom.due && !has_outcome(fault->symptom.due, "accepted", strlen("accepted"));
}

/* Further refusals are for a unit that lacks the function, and this one reads or writes by it. */
static bool is_first_outcome_in(const struct tt_fault *fault, const struct tt_fault *other)
{
    const char *due = fault->symptom.due;

    return !tt_fault_wants_refusal(fault) || !fault->symptom.function || !fault->symptom.target ||
           other->symptom.target || !other->symptom.due ||
           has_outcome(other->symptom.due, due, strcspn(due, ","));
}

bool tt_fault_is_of_rule(const struct tt_fault *fault)
{
    return (fault->kind == TT_FAULT_WRONG_VALUE || fault->kind == TT_FAULT_TELEGRAM) &&
           fault->symptom.part;
}

static bool is_in_name(char letter)
{
    return isalnum((unsigned char)letter) || letter == '-';
}

bool tt_fault_rule_names(const struct tt_fault *fault, const char *name)
{
    const char *rule = name && *name && tt_fault_is_of_rule(fault) ? fault->symptom.part : NULL;

    for (const char *at = rule; at && (at = strstr(at, name)); at++) {
        if ((at == rule || !is_in_name(at[-1])) && !is_in_name(at[strlen(name)]))
            return true;
    }
    return false;
}

bool tt_fault_is_outright(const struct tt_fault *fault)
{
    return !fault->symptom.damage && !tt_fault_wants_refusal(fault) &&
           !tt_fault_is_of_rule(fault) && fault->kind != TT_FAULT_TIMING &&
           fault->kind != TT_FAULT_WRONG_STATE;
}

static bool has_odd_character(const struct tt_fault *fault)
{
    return fault->kind == TT_FAULT_WRONG_REPLY && fault->symptom.found &&
           !same(fault->symptom.found, "digit");
}

bool tt_fault_is_distinctive(const struct tt_fault *fault)
{
    const struct tt_symptom *symptom = &fault->symptom;

    switch (fault->kind) {
    case TT_FAULT_BUSY:
    case TT_FAULT_TIMING:
    case TT_FAULT_LOST_CONTACT:
    case TT_FAULT_WRONG_STATE:
        return true;
    case TT_FAULT_NO_REPLY:
    case TT_FAULT_REFUSED:
        return symptom->damage || !same(symptom->due, "accepted");
    default:
        return symptom->damage || (tt_fault_wants_refusal(fault) && !same(symptom->due, "silence"));
    }
}

/* A setting's own read calls it `value`. */
static const char *field_of(const struct tt_fault *fault)
{
    return same(fault->symptom.part, "value") ? fault->subject : fault->symptom.part;
}

/* The unit does not take a silence for the end of a frame. So it answers a frame with a pause in
 * it, or loses the request that follows one of the wrong length. */
bool tt_fault_misses_frame_end(const struct tt_fault *fault)
{
    const struct tt_symptom *symptom = &fault->symptom;

    if (fault->kind == TT_FAULT_NOT_REFUSED)
        return same(symptom->damage, "split");
    return symptom->is_aftermath &&
           (same(symptom->damage, "cut") || (fault->kind == TT_FAULT_NO_REPLY && !symptom->damage &&
                                             same(symptom->operation, "raw")));
}

bool tt_fault_lacks_crc(const struct tt_fault *fault)
{
    return same(fault->symptom.flaw, "missing-crc");
}

static bool are_among(const char *a, const char *b, const char *one, const char *other)
{
    return (same(a, one) || same(a, other)) && (same(b, one) || same(b, other));
}

static bool begins_with_stray(const struct tt_fault *reply, const struct tt_fault *stray)
{
    const char *bytes = stray->evidence.got;

    return same(reply->symptom.flaw, "trailing-bytes") ||
           (reply->kind == TT_FAULT_WRONG_REPLY && reply->evidence.differs_at == 1 && bytes &&
            *bytes && strncmp(reply->evidence.got, bytes, strlen(bytes)) == 0);
}

/* A change of address also brings a request for another unit: the one before the move, or after. */
static bool is_deaf_after_other_address(const struct tt_fault *shown, const struct tt_fault *other)
{
    return shown->kind == TT_FAULT_NO_REPLY && shown->symptom.is_aftermath &&
           same(shown->symptom.damage, "other-address") && other->kind == TT_FAULT_NO_REPLY &&
           !other->symptom.damage && other->symptom.follows_other_address;
}

/* Without its flag, an exception can look like the reply that accepts the request. */
static bool is_unflagged_exception(const struct tt_fault *flawed, const struct tt_fault *other)
{
    return same(flawed->symptom.flaw, "exception-flag") && other->kind == TT_FAULT_NOT_REFUSED &&
           tt_fault_wants_refusal(other) && flawed->evidence.got && other->evidence.got &&
           strlen(flawed->evidence.got) == strlen(other->evidence.got);
}

bool tt_faults_share_flaw(const struct tt_fault *a, const struct tt_fault *b)
{
    const struct tt_symptom *x = &a->symptom;
    const struct tt_symptom *y = &b->symptom;

    if (a->kind == TT_FAULT_SIDE_EFFECT && b->kind == a->kind)
        return both(x->target, y->target);
    if (a->kind == TT_FAULT_STRAY_BYTES && b->kind == a->kind)
        return both(a->evidence.got, b->evidence.got) || both(x->flaw, y->flaw);
    /* A byte too many is found either before the next request, or in front of its reply. */
    if (a->kind == TT_FAULT_STRAY_BYTES || b->kind == TT_FAULT_STRAY_BYTES)
        return begins_with_stray(a, b) || begins_with_stray(b, a);
    if (is_unflagged_exception(a, b) || is_unflagged_exception(b, a) ||
        is_deaf_after_other_address(a, b) || is_deaf_after_other_address(b, a))
        return true;
    /* Each command decides for itself whether its reply has a CRC. */
    if (tt_fault_lacks_crc(a) && !both(x->function, y->function))
        return same(x->flaw, y->flaw) && both(a->evidence.got, b->evidence.got);
    return both(x->flaw, y->flaw) || (tt_fault_misses_frame_end(a) && tt_fault_misses_frame_end(b));
}

bool tt_faults_share_refusal(const struct tt_fault *a, const struct tt_fault *b)
{
    return a->kind == TT_FAULT_REFUSED && b->kind == a->kind &&
           same(a->symptom.answer, b->symptom.answer);
}

bool tt_faults_are_alike(const struct tt_fault *a, const struct tt_fault *b)
{
    const struct tt_symptom *x = &a->symptom;
    const struct tt_symptom *y = &b->symptom;

    /* However it answers a request that it should ignore, it has not ignored it. */
    if (both(x->damage, y->damage) && both(x->due, "silence") && both(y->due, "silence"))
        return true;
    /* A unit that takes a broadcast for its own may stumble only on a faulty one. */
    if (x->is_aftermath && y->is_aftermath && !same(x->damage, y->damage))
        return a->kind == b->kind && !x->bad_field && !y->bad_field &&
               are_among(x->damage, y->damage, "other-address", "broadcast");
    if (x->damage && y->damage && !same(x->damage, y->damage))
        return tt_faults_share_refusal(a, b) && are_among(x->damage, y->damage, "cut", "split");
    if (x->is_aftermath != y->is_aftermath && a->kind == TT_FAULT_NO_REPLY)
        return false;
    if (a->kind != b->kind || !same(x->answer, y->answer) || !share_outcome(x->due, y->due) ||
        !is_first_outcome_in(a, b) || !is_first_outcome_in(b, a))
        return false;
    if (tt_fault_is_of_rule(a) || tt_fault_is_of_rule(b))
        return same(x->part, y->part) || tt_steps_are_alike(x->step, y->step);
    if (has_odd_character(a) || has_odd_character(b))
        return same(x->found, y->found);
    return same(x->part, y->part) || same(field_of(a), field_of(b));
}

bool tt_faults_share_request(const struct tt_fault *a, const struct tt_fault *b)
{
    const char *x = tt_fault_target(a);
    const char *y = tt_fault_target(b);

    /* The probe is the same after any request. */
    bool are_own = !a->symptom.is_aftermath && !b->symptom.is_aftermath;

    if (both(x, y) || (are_own && both(a->evidence.sent, b->evidence.sent) && *a->evidence.sent))
        return true;
    return (!x && is_named_for(a->item, y)) || (!y && is_named_for(b->item, x));
}

bool tt_faults_share_lead_up(const struct tt_fault *a, const struct tt_fault *b)
{
    const struct tt_words *x = &a->evidence.lead_up;
    const struct tt_words *y = &b->evidence.lead_up;

    for (size_t i = 0; i < x->count; i++) {
        if (*x->items[i] == TT_MARK_SENT)
            return i < y->count && same(x->items[i], y->items[i]);
    }
    return false;
}

bool tt_faults_share_function(const struct tt_fault *a, const struct tt_fault *b)
{
    /* Any reply can end too soon, for reasons of its own. */
    bool ends_early = same(a->symptom.found, "end") || same(a->symptom.found, "0D");

    return both(a->symptom.function, b->symptom.function) || (has_odd_character(a) && !ends_early);
}

static bool ends_in(const char *name, const char *end)
{
    size_t size = name && end && strlen(name) > strlen(end) ? strlen(name) - strlen(end) : 0;

    return size && name[size - 1] == '-' && same(name + size, end);
}

/* In the reply to one request, or in one field of the same due reply. */
static bool breaks_at_same_byte(const struct tt_fault *a, const struct tt_fault *b)
{
    const struct tt_evidence *x = &a->evidence;
    const struct tt_evidence *y = &b->evidence;

    if (a->kind != TT_FAULT_WRONG_REPLY || b->kind != a->kind || !x->differs_at ||
        x->differs_at != y->differs_at || !both(a->symptom.found, b->symptom.found))
        return false;
    return (both(x->sent, y->sent) && *x->sent) ||
           (both(x->expected, y->expected) && both(field_of(a), field_of(b)));
}

bool tt_faults_share_field(const struct tt_fault *a, const struct tt_fault *b)
{
    const struct tt_symptom *x = &a->symptom;
    const struct tt_symptom *y = &b->symptom;

    if (tt_fault_is_of_rule(a) && tt_fault_is_of_rule(b))
        return both(x->found, y->found);
    if (breaks_at_same_byte(a, b))
        return true;
    if (a->kind != TT_FAULT_WRONG_REPLY || b->kind != a->kind || !x->part || !y->part ||
        tt_fault_wants_refusal(a) || tt_fault_wants_refusal(b) || !same(x->found, y->found))
        return false;
    /* A table may hold a quantity twice, as `pressure` and `block-pressure`. */
    if (same(x->part, "value") && same(y->part, "value"))
        return both(x->limits, y->limits) &&
               (ends_in(a->subject, b->subject) || ends_in(b->subject, a->subject));
    return same(field_of(a), field_of(b)) || both(x->limits, y->limits);
}

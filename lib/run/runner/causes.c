/* Two faults have one root if they show the same flaw of a frame, if they are alike and concern one
 * subject, or if the later one needs what the earlier one has shown to be broken.
 *
 * Alike faults of different subjects are the hard case: one setting with a wrong limit looks like a
 * unit that checks no limits. The cases that passed decide it. While the unit has never got such a
 * request right, the fault is taken to be general. Once it has, each subject has its own. */
#include "run/runner/causes.h"

#include <string.h>

#include "run/runner/likeness.h"

/* Of a large cause, only the first and the latest failures are compared. */
enum {
    MOST_COMPARED = 64
};

/* How sure it is that two faults have one root. */
enum bond {
    UNRELATED,
    FOLLOWS,
    SAME_SUBJECT,
    SAME_SYMPTOM,
    SAME_IN_BOTH
};

void tt_causes_free(struct tt_causes *causes)
{
    tt_arena_clear(&causes->arena);
}

static size_t next_compared(const struct tt_cause *cause, size_t index)
{
    return index == MOST_COMPARED && cause->count - index > MOST_COMPARED
               ? cause->count - MOST_COMPARED
               : index + 1;
}

static void note_step_pass(struct tt_causes *causes, const struct tt_step *step)
{
    for (size_t i = 0; i < causes->passed_count; i++) {
        if (tt_steps_are_alike(causes->passed[i].step, step)) {
            causes->passed[i].count++;
            return;
        }
    }
    *TT_APPEND(&causes->arena, causes->passed, causes->passed_count) = (struct tt_passes){step, 1};
}

static bool is_failed_undo(const struct tt_failure *failure)
{
    return failure->fault.phase == TT_PHASE_UNDO && !failure->fails_case && failure->fault.item &&
           failure->fault.symptom.step;
}

void tt_causes_note_pass(struct tt_causes *causes, const struct tt_case *item)
{
    for (size_t i = 0; i < item->steps.count; i++)
        note_step_pass(causes, &item->steps.items[i]);
    for (size_t i = 0; i < causes->count; i++) {
        const struct tt_cause *cause = &causes->items[i];

        for (size_t j = 0; j < cause->count; j = next_compared(cause, j)) {
            struct tt_failure *failure = &cause->failures[j];

            failure->has_worked_since =
                failure->has_worked_since ||
                (is_failed_undo(failure)
                     ? tt_cases_share_undo(failure->fault.item, item)
                     : tt_case_uses(item, NULL, tt_fault_target(&failure->fault)));
        }
    }
}

/* Whether the unit has got right what a fault got wrong, at least as often as it has failed so. */
struct history {
    bool passes_step;    /* the same step of the suite, for other rows */
    bool passes_request; /* any such request with the same outcome due */
};

static struct history look_back(const struct tt_causes *causes, const struct tt_fault *fault)
{
    const struct tt_step *step = fault->symptom.step;
    size_t steps = 0;
    size_t requests = 0;
    size_t failures = 0;

    for (size_t i = 0; step && i < causes->passed_count; i++) {
        const struct tt_passes *passes = &causes->passed[i];

        steps += tt_steps_are_alike(passes->step, step) ? passes->count : 0;
        requests += tt_steps_want_same(passes->step, step) ? passes->count : 0;
    }
    for (size_t i = 0; i < causes->count; i++) {
        const struct tt_cause *cause = &causes->items[i];

        for (size_t j = 0; j < cause->count; j = next_compared(cause, j))
            failures += tt_steps_are_alike(cause->failures[j].fault.symptom.step, step) &&
                        tt_faults_are_alike(&cause->failures[j].fault, fault);
    }
    return (struct history){steps && steps >= failures, requests && requests >= failures};
}

/* For faults that are alike, but of different requests. */
static bool is_one_symptom(const struct tt_cause *cause, const struct tt_fault *old,
                           const struct tt_fault *next, struct history history)
{
    bool is_same_step = tt_steps_are_alike(old->symptom.step, next->symptom.step);
    bool is_same_family = is_same_step || tt_cases_are_alike(old->item, next->item);
    bool is_distinctive = tt_fault_is_distinctive(old) || tt_fault_is_distinctive(next);
    bool is_accepted = next->kind == TT_FAULT_NOT_REFUSED && !next->symptom.damage;

    if (next->kind == TT_FAULT_TIMING || next->kind == TT_FAULT_BUSY ||
        (cause->is_general && (is_same_step || is_distinctive)))
        return true;
    if (tt_fault_row(old) && tt_fault_row(next)) {
        if (is_accepted || (is_distinctive && !is_same_step))
            return !history.passes_request;
        return is_same_family && !history.passes_step;
    }
    if (is_same_family || tt_cases_share_topic(old->item, next->item) ||
        tt_cases_share_detail(old->item, next->item) ||
        tt_case_details_topic(next->item, old->item))
        return true;
    if (is_accepted)
        return !history.passes_request &&
               (!next->symptom.function || tt_faults_share_function(old, next));
    return is_distinctive || tt_fault_is_of_rule(next) || next->kind == TT_FAULT_CHECKSUM ||
           tt_faults_share_function(old, next);
}

/* Whether one thing that is wrong with a subject explains faults that are not alike. */
static bool is_one_subject(const struct tt_fault *old, const struct tt_fault *next)
{
    bool is_same_request = tt_faults_share_request(old, next);
    bool is_same_area = tt_cases_share_area(old->item, next->item);
    bool are_rows = tt_fault_row(old) && tt_fault_row(next);

    if (is_same_request && old->kind == TT_FAULT_NOT_REFUSED && !old->symptom.damage &&
        next->kind == TT_FAULT_WRITTEN_ANYWAY)
        return true;
    if (is_same_request &&
        (old->kind == TT_FAULT_NOT_WRITTEN || old->kind == TT_FAULT_WRITTEN_ANYWAY) &&
        tt_fault_row(old) && next->kind == TT_FAULT_WRONG_VALUE && !tt_fault_is_of_rule(next))
        return true;
    if (old->symptom.damage || next->symptom.damage)
        return old->symptom.damage && next->symptom.damage &&
               strcmp(old->symptom.damage, next->symptom.damage) == 0 &&
               old->symptom.is_aftermath == next->symptom.is_aftermath &&
               tt_cases_share_topic(old->item, next->item);
    /* A wrong refusal and a missing one come from different checks. */
    if (tt_fault_wants_refusal(old) && tt_fault_wants_refusal(next) &&
        (old->kind == TT_FAULT_REFUSED) != (next->kind == TT_FAULT_REFUSED))
        return false;
    if (is_same_area && tt_cases_share_topic(old->item, next->item) &&
        (is_same_request || !are_rows))
        return true;
    if (tt_faults_share_lead_up(old, next) && tt_cases_share_topic(old->item, next->item))
        return true;
    if (is_same_request && tt_fault_is_of_rule(old) && tt_fault_is_of_rule(next) &&
        tt_cases_share_topic(old->item, next->item))
        return true;
    if (tt_fault_wants_refusal(old) || tt_fault_wants_refusal(next))
        return is_same_request && tt_faults_share_refusal(old, next);
    return is_same_request && (are_rows || is_same_area);
}

static bool follows(const struct tt_failure *earlier, const struct tt_fault *next)
{
    const struct tt_fault *old = &earlier->fault;

    if (!tt_fault_is_outright(old))
        return false;
    /* A quantity that is out of its limits spoils what is worked out from it. */
    if (old->symptom.limits && tt_fault_rule_names(next, old->subject))
        return true;
    if (old->symptom.limits && tt_fault_is_of_rule(next) && next->symptom.target &&
        (!tt_fault_row(next) || strcmp(next->symptom.operation, "command") == 0) &&
        tt_cases_share_area(old->item, next->item))
        return true;
    return !earlier->has_worked_since &&
           (tt_faults_share_request(old, next) ||
            (!tt_fault_wants_refusal(next) && !next->symptom.damage &&
             tt_case_uses(next->item, next->symptom.step, tt_fault_row(old))));
}

/* A case that needs the same undo as one that has not worked since begins in the wrong state. */
static bool starts_from_failed_undo(const struct tt_failure *earlier, const struct tt_fault *next)
{
    return is_failed_undo(earlier) && !earlier->has_worked_since &&
           tt_cases_share_undo(earlier->fault.item, next->item);
}

static bool stands_apart(const struct tt_fault *fault)
{
    return fault->symptom.flaw || fault->kind == TT_FAULT_CHECKSUM ||
           fault->kind == TT_FAULT_TIMING || fault->kind == TT_FAULT_SIDE_EFFECT;
}

/* A raw step may spell the refusal that is due as its reply, so its fault does not name it. */
static bool is_one_wrong_code(const struct tt_fault *raw, const struct tt_fault *other)
{
    const struct tt_step *step = raw->symptom.step;

    return tt_faults_share_refusal(raw, other) && tt_fault_wants_refusal(other) &&
           !other->symptom.damage && step && !step->outcomes.count &&
           (step->kind == TT_STEP_SEND ||
            (step->command && step->exchange != &step->command->exchange)) &&
           !raw->symptom.flaw;
}

/* A reply of the wrong form, or a setting that changes, also fails the cases that read it. */
static bool follows_flaw(const struct tt_fault *old, const struct tt_fault *next)
{
    return tt_faults_share_refusal(old, next) ||
           (old->kind == TT_FAULT_SIDE_EFFECT && next->kind == TT_FAULT_WRONG_VALUE) ||
           (old->kind == TT_FAULT_WRONG_REPLY && !old->symptom.damage &&
            !tt_fault_wants_refusal(old) && !tt_fault_wants_refusal(next) &&
            (next->kind == TT_FAULT_WRONG_REPLY || tt_fault_is_of_rule(next)));
}

/* A setting is unreadable because its read failed in the set-up, whose point tells only its first
 * fault. That explains the case, and the case explains nothing. */
static enum bond bond_of_unreadable(const struct tt_fault *old, const struct tt_fault *next)
{
    if (next->kind != TT_FAULT_UNREADABLE)
        return UNRELATED;
    if (tt_faults_share_request(old, next) && old->kind != TT_FAULT_UNREADABLE)
        return SAME_SUBJECT;
    return old->phase == TT_PHASE_SETUP || old->kind == TT_FAULT_UNREADABLE ? FOLLOWS : UNRELATED;
}

static bool ends_contact(const struct tt_fault *fault)
{
    return fault->kind == TT_FAULT_LOST_CONTACT || fault->kind == TT_FAULT_NO_CONTACT ||
           fault->kind == TT_FAULT_NOISE || fault->kind == TT_FAULT_LINK;
}

/* A unit that gets a refusal wrong throughout also does so where its answer takes another form:
 * the request may silence it, move it to another address, or start a stream. */
static bool lacks_same_refusal(const struct tt_cause *cause, const struct tt_fault *old,
                               const struct tt_fault *next)
{
    if (!(cause->is_general || tt_faults_share_request(old, next)) ||
        !tt_fault_wants_refusal(old) || next->symptom.damage ||
        (old->kind != TT_FAULT_NOT_REFUSED && old->kind != TT_FAULT_REFUSED) ||
        (next->kind != TT_FAULT_NO_REPLY && next->kind != TT_FAULT_WRONG_REPLY))
        return false;
    if (!tt_fault_wants_refusal(next))
        return old->kind == TT_FAULT_NOT_REFUSED && tt_cases_share_detail(old->item, next->item);
    return !next->symptom.function && strcmp(old->symptom.due, next->symptom.due) == 0;
}

/* A unit that is left at too high a level takes what the lower one would refuse. */
static bool follows_wrong_state(const struct tt_fault *old, const struct tt_fault *next)
{
    return old->kind == TT_FAULT_WRONG_STATE && next->kind == TT_FAULT_NOT_REFUSED &&
           !next->symptom.damage &&
           (tt_cases_share_detail(old->item, next->item) ||
            tt_case_uses(old->item, NULL, tt_fault_target(next)));
}

/* Two cases on one topic ask the same valid thing, and each judges it in its own way. */
static bool is_one_exchange(const struct tt_fault *old, const struct tt_fault *next)
{
    return old->kind != TT_FAULT_SIDE_EFFECT && next->kind != TT_FAULT_SIDE_EFFECT &&
           !(old->symptom.flaw && next->symptom.flaw) && !old->symptom.damage &&
           !next->symptom.damage && !tt_fault_wants_refusal(old) && !tt_fault_wants_refusal(next) &&
           tt_cases_share_area(old->item, next->item) &&
           tt_cases_share_topic(old->item, next->item) &&
           (tt_faults_share_request(old, next) || tt_faults_share_function(old, next));
}

/* Bytes that trail a reply run into the next request, and the unit misses it. */
static bool follows_stray_bytes(const struct tt_fault *old, const struct tt_fault *next)
{
    return old->kind == TT_FAULT_STRAY_BYTES && next->kind == TT_FAULT_NO_REPLY &&
           tt_case_uses(next->item, next->symptom.step, old->symptom.target);
}

static enum bond bond_of(const struct tt_cause *cause, const struct tt_failure *earlier,
                         const struct tt_fault *next, struct history history)
{
    const struct tt_fault *old = &earlier->fault;
    bool is_same_request = tt_faults_share_request(old, next);

    if (old->party != next->party || next->kind == TT_FAULT_NOT_AS_ORDERED ||
        old->kind == TT_FAULT_NOT_AS_ORDERED)
        return UNRELATED;
    if (next->kind == TT_FAULT_NOT_RESTORED && (old->phase >= TT_PHASE_UNDO || ends_contact(old)))
        return FOLLOWS;
    if (next->kind >= TT_FAULT_NO_CONTACT || old->kind >= TT_FAULT_NO_CONTACT)
        return old->kind == next->kind ? SAME_IN_BOTH : UNRELATED;
    if (next->kind == TT_FAULT_UNREADABLE || old->kind == TT_FAULT_UNREADABLE)
        return bond_of_unreadable(old, next);
    if (tt_faults_share_flaw(old, next))
        return SAME_IN_BOTH;
    if (!old->symptom.flaw && !next->symptom.flaw && tt_faults_are_alike(old, next)) {
        if (is_same_request)
            return SAME_IN_BOTH;
        if (is_one_symptom(cause, old, next, history))
            return SAME_SYMPTOM;
    }
    if (is_one_wrong_code(old, next) || is_one_wrong_code(next, old))
        return FOLLOWS;
    if (stands_apart(old) || stands_apart(next))
        return (is_same_request && follows_flaw(old, next)) || is_one_exchange(old, next)
                   ? FOLLOWS
                   : UNRELATED;
    if (starts_from_failed_undo(earlier, next) || lacks_same_refusal(cause, old, next) ||
        follows_stray_bytes(old, next) || follows_wrong_state(old, next))
        return FOLLOWS;
    if (tt_faults_share_field(old, next))
        return SAME_SYMPTOM;
    if ((is_same_request || !earlier->is_off_topic) && is_one_subject(old, next))
        return SAME_SUBJECT;
    return follows(earlier, next) ? FOLLOWS : UNRELATED;
}

size_t tt_causes_add(struct tt_causes *causes, const struct tt_failure *failure)
{
    struct tt_arena *arena = &causes->arena;
    const struct history history = look_back(causes, &failure->fault);
    const struct tt_fault *nearest = NULL;
    enum bond best = UNRELATED;
    size_t index = causes->count;

    for (size_t i = 0; i < causes->count && best != SAME_IN_BOTH; i++) {
        const struct tt_cause *cause = &causes->items[i];

        for (size_t j = 0; j < cause->count; j = next_compared(cause, j)) {
            enum bond bond = bond_of(cause, &cause->failures[j], &failure->fault, history);

            if (bond > best) {
                best = bond;
                index = i;
                nearest = &cause->failures[j].fault;
            }
        }
    }

    bool spreads = best == SAME_SYMPTOM && tt_fault_row(nearest) && tt_fault_row(&failure->fault) &&
                   tt_faults_are_alike(nearest, &failure->fault);
    bool is_off_topic = best == SAME_IN_BOTH && tt_fault_is_outright(nearest) &&
                        !tt_cases_share_topic(nearest->item, failure->fault.item);
    struct tt_cause *cause =
        nearest ? &causes->items[index] : TT_APPEND(arena, causes->items, causes->count);
    struct tt_failure *kept = TT_APPEND(arena, cause->failures, cause->count);

    cause->is_general = cause->is_general || spreads;
    *kept = *failure;
    kept->is_off_topic = is_off_topic;
    kept->fault = tt_fault_copy(&failure->fault, arena);
    kept->point = tt_arena_printf(arena, "%s", failure->point);
    kept->message = tt_arena_printf(arena, "%s", failure->message);
    return index + 1;
}

/* The first failure stands for the cause. Values are left out, as they differ between units. */
const char *tt_cause_key(const struct tt_cause *cause, struct tt_arena *arena)
{
    const struct tt_fault *fault = &cause->failures->fault;
    const struct tt_symptom *symptom = &fault->symptom;
    const char *key = tt_fault_kind_name(fault->kind);
    bool is_of_row = !cause->is_general && tt_fault_row(fault);
    const char *parts[] = {
        cause->is_general ? NULL : tt_fault_topic(fault, arena),
        is_of_row && fault->item && symptom->step && strchr(fault->item->id, '/')
            ? strrchr(fault->item->id, '/') + 1
            : NULL,
        fault->kind == TT_FAULT_SIDE_EFFECT ? symptom->target : symptom->damage,
        symptom->due,
        symptom->answer,
        symptom->part,
    };

    if (fault->kind >= TT_FAULT_NO_CONTACT)
        return key;
    if (tt_fault_lacks_crc(fault) && symptom->function)
        return tt_arena_printf(arena, "%s %s %s", key, symptom->flaw, symptom->function);
    if (symptom->flaw)
        return tt_arena_printf(arena, "%s %s", key, symptom->flaw);
    for (size_t i = 0; i < TT_COUNT(parts); i++)
        key = parts[i] ? tt_arena_printf(arena, "%s %s", key, parts[i]) : key;
    return key;
}

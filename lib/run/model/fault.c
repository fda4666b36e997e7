#include "run/model/fault.h"

const char *tt_fault_kind_name(enum tt_fault_kind kind)
{
    static const char names[TT_FAULT_KINDS][16] = {
        [TT_FAULT_NO_REPLY] = "no-reply",
        [TT_FAULT_WRONG_REPLY] = "wrong-reply",
        [TT_FAULT_CHECKSUM] = "checksum",
        [TT_FAULT_REFUSED] = "refused",
        [TT_FAULT_NOT_REFUSED] = "not-refused",
        [TT_FAULT_STRAY_BYTES] = "stray-bytes",
        [TT_FAULT_BUSY] = "busy",
        [TT_FAULT_TIMING] = "timing",
        [TT_FAULT_WRONG_VALUE] = "wrong-value",
        [TT_FAULT_NOT_WRITTEN] = "not-written",
        [TT_FAULT_WRITTEN_ANYWAY] = "written-anyway",
        [TT_FAULT_SIDE_EFFECT] = "side-effect",
        [TT_FAULT_UNSTABLE] = "unstable",
        [TT_FAULT_UNREADABLE] = "unreadable",
        [TT_FAULT_WRONG_STATE] = "wrong-state",
        [TT_FAULT_INCONSISTENT] = "inconsistent",
        [TT_FAULT_LOST_CONTACT] = "lost-contact",
        [TT_FAULT_TELEGRAM] = "telegram",
        [TT_FAULT_NOT_AS_ORDERED] = "not-as-ordered",
        [TT_FAULT_NO_CONTACT] = "no-contact",
        [TT_FAULT_NOISE] = "noise",
        [TT_FAULT_LINK] = "link",
        [TT_FAULT_OTHER_UNIT] = "other-unit",
        [TT_FAULT_BENCH_ERROR] = "bench-error",
        [TT_FAULT_SUITE_ERROR] = "suite-error",
        [TT_FAULT_INTERRUPTED] = "interrupted",
        [TT_FAULT_NOT_RESTORED] = "not-restored",
    };

    return names[kind];
}

const char *tt_party_name(enum tt_party party)
{
    static const char names[][8] = {
        [TT_PARTY_UNIT] = "unit",
        [TT_PARTY_BENCH] = "bench",
        [TT_PARTY_SUITE] = "suite",
        [TT_PARTY_UNKNOWN] = "unknown",
    };

    return names[party];
}

const char *tt_phase_name(enum tt_phase phase)
{
    static const char names[][8] = {
        [TT_PHASE_SETUP] = "setup",
        [TT_PHASE_STEPS] = "steps",
        [TT_PHASE_UNDO] = "undo",
        [TT_PHASE_RESTORE] = "restore",
    };

    return names[phase];
}

struct tt_fault tt_fault_of_check(const struct tt_check *check, const struct tt_finding *finding,
                                  const char *message)
{
    return (struct tt_fault){
        .kind = TT_FAULT_TELEGRAM,
        .phase = TT_PHASE_STEPS,
        .subject = check->telegram ? check->telegram->row.name : NULL,
        .evidence.got = finding->faults.first->text,
        .symptom.flaw = check->item.id,
        .item = &check->item,
        .detail = message,
    };
}

struct first_value {
    const struct tt_scope *scope;
    struct tt_arena *arena;
    const char *text;
};

static void take_first_value(void *context, enum tt_aspect aspect, const char *name)
{
    struct first_value *first = context;
    const struct tt_scope *scope = first->scope;

    if (first->text || aspect != TT_PLAIN)
        return;

    const struct tt_value *bound = scope->bindings ? tt_bindings_find(scope->bindings, name) : NULL;
    struct tt_value value = bound ? *bound : scope->look_up(scope->context, aspect, name);

    first->text = tt_arena_printf(first->arena, "%s=%s", name, tt_value_name(value).text);
}

struct tt_symptom tt_symptom_of_rule(const struct tt_expression *rule, const struct tt_scope *scope,
                                     struct tt_arena *arena)
{
    struct first_value first = {scope, arena, NULL};

    tt_expression_visit(rule, take_first_value, &first);
    return (struct tt_symptom){.part = tt_expression_text(rule), .found = first.text};
}

static const char *describe_values(const struct tt_fault *fault, struct tt_arena *arena)
{
    const struct tt_value_name due = tt_value_name(fault->due);
    const struct tt_value_name actual = tt_value_name(fault->actual);

    switch (fault->kind) {
    case TT_FAULT_NOT_WRITTEN:
        return tt_arena_printf(arena, "accepted %s, but reads back %s", due.text, actual.text);
    case TT_FAULT_WRITTEN_ANYWAY:
        return tt_arena_printf(arena, "did not accept %s, yet changed from %s to %s",
                               tt_value_name(fault->written).text, due.text, actual.text);
    case TT_FAULT_UNSTABLE:
        return tt_arena_printf(arena, "was read as %s, and then as %s", due.text, actual.text);
    default:
        return tt_arena_printf(arena, "changed from %s to %s, though it was not written", due.text,
                               actual.text);
    }
}

const char *tt_fault_sentence(const struct tt_fault *fault, struct tt_arena *arena)
{
    return tt_arena_printf(
        arena, "%s%s%s%s%s", fault->action ? fault->action : "", fault->action ? ": " : "",
        fault->detail ? fault->detail : describe_values(fault, arena),
        fault->provoked_by ? ", after " : "", fault->provoked_by ? fault->provoked_by : "");
}

struct tt_fault tt_fault_copy(const struct tt_fault *fault, struct tt_arena *arena)
{
    struct tt_fault copy = *fault;
    struct tt_evidence *evidence = &copy.evidence;
    struct tt_symptom *symptom = &copy.symptom;
    const char **texts[] = {
        &copy.subject,       &copy.action,      &copy.provoked_by,  &copy.detail,
        &copy.due.text,      &copy.actual.text, &copy.written.text, &evidence->sent,
        &evidence->expected, &evidence->got,    &symptom->target,   &symptom->function,
        &symptom->due,       &symptom->answer,  &symptom->part,     &symptom->limits,
        &symptom->found,     &symptom->flaw,
    };

    for (size_t i = 0; i < TT_COUNT(texts); i++) {
        if (*texts[i])
            *texts[i] = tt_arena_printf(arena, "%s", *texts[i]);
    }
    evidence->lead_up = (struct tt_words){0};
    for (size_t i = 0; i < fault->evidence.lead_up.count; i++)
        *TT_APPEND(arena, evidence->lead_up.items, evidence->lead_up.count) =
            tt_arena_printf(arena, "%s", fault->evidence.lead_up.items[i]);
    return copy;
}

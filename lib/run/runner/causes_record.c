#include "run/runner/causes_record.h"

#include <string.h>

#include "base/notation.h"
#include "run/runner/likeness.h"

enum {
    MOST_NAMED = 3
};

void tt_causes_record_fault(struct tt_data *map, const struct tt_fault *fault, size_t cause)
{
    tt_data_add_text(map, "fault", tt_fault_kind_name(fault->kind));
    tt_data_add_text(map, "party", tt_party_name(fault->party));
    tt_data_add_number(map, "cause", (double)cause);
    tt_data_add_text(map, "subject", fault->subject);
    tt_data_add_text(map, "phase", tt_phase_name(fault->phase));
    tt_data_add_words(map, "provoked-by", &fault->evidence.lead_up);
}

static size_t length_of(const char *text)
{
    return text ? strlen(text) : 0;
}

/* A failure with no bytes to show counts as the longest. */
static size_t exchange_size(const struct tt_failure *failure)
{
    const struct tt_evidence *evidence = &failure->fault.evidence;
    size_t size = length_of(evidence->sent) + length_of(evidence->got);

    for (size_t i = 0; i < evidence->lead_up.count; i++)
        size += strlen(evidence->lead_up.items[i]);
    return size ? size : SIZE_MAX;
}

/* The first failure is nearest to the root, so those of another kind only follow from it. */
static bool shows_it_better(const struct tt_failure *failure, const struct tt_failure *best)
{
    if (failure->is_waived != best->is_waived)
        return best->is_waived;
    if (failure->fault.kind != best->fault.kind ||
        (best->fault.phase == TT_PHASE_UNDO && !best->fails_case && best->fault.symptom.step))
        return false;
    if (failure->fails_case != best->fails_case)
        return failure->fails_case;
    return exchange_size(failure) < exchange_size(best);
}

static const struct tt_failure *choose_example(const struct tt_cause *cause)
{
    const struct tt_failure *best = cause->failures;

    for (size_t i = 1; i < cause->count; i++)
        best = shows_it_better(&cause->failures[i], best) ? &cause->failures[i] : best;
    return best;
}

static void write_subjects(const struct tt_words *subjects, struct tt_bytes *out)
{
    size_t named = subjects->count > MOST_NAMED + 1 ? MOST_NAMED : subjects->count;

    for (size_t i = 0; i < named; i++)
        tt_bytes_printf(out, "%s%s",
                        !i                         ? ""
                        : i + 1 == subjects->count ? " and "
                                                   : ", ",
                        subjects->items[i]);
    if (named < subjects->count)
        tt_bytes_printf(out, " and %zu more", subjects->count - named);
}

/* What is true of any fault of the kind; may be NULL. */
static const char *describe_kind(enum tt_fault_kind kind)
{
    static const char phrases[TT_FAULT_KINDS][40] = {
        [TT_FAULT_NO_REPLY] = "leaves requests unanswered",
        [TT_FAULT_CHECKSUM] = "the checksum is wrong",
        [TT_FAULT_REFUSED] = "gives a refusal that is not due",
        [TT_FAULT_NOT_REFUSED] = "takes what it should refuse or ignore",
        [TT_FAULT_STRAY_BYTES] = "sends what nothing asked for",
        [TT_FAULT_BUSY] = "stays busy",
        [TT_FAULT_TIMING] = "the timing is wrong",
        [TT_FAULT_NOT_WRITTEN] = "accepts a write, and does not keep it",
        [TT_FAULT_WRITTEN_ANYWAY] = "keeps a write that it did not accept",
        [TT_FAULT_SIDE_EFFECT] = "changes without being written",
        [TT_FAULT_UNSTABLE] = "two reads disagree",
        [TT_FAULT_UNREADABLE] = "cannot be read",
        [TT_FAULT_WRONG_STATE] = "is in the wrong state",
        [TT_FAULT_LOST_CONTACT] = "stops answering",
        [TT_FAULT_TELEGRAM] = "telegrams are wrong",
    };

    return *phrases[kind] ? phrases[kind] : NULL;
}

static bool is_same_name(const char *a, const char *b)
{
    return a && b && strcmp(a, b) == 0;
}

/* The most that can be said of all its failures; NULL if that is nothing. */
static const char *describe_common(const struct tt_cause *cause, struct tt_arena *arena)
{
    const struct tt_fault *first = &cause->failures->fault;
    bool has_one_kind = true;
    bool has_one_answer = true;
    bool has_one_part = true;
    bool has_one_flaw = true;
    bool loses_request = true;
    bool misses_frame_end = true;

    for (size_t i = 0; i < cause->count; i++) {
        const struct tt_fault *fault = &cause->failures[i].fault;

        has_one_kind = has_one_kind && fault->kind == first->kind;
        has_one_answer =
            has_one_answer && is_same_name(fault->symptom.answer, first->symptom.answer);
        has_one_part = has_one_part && is_same_name(fault->symptom.part, first->symptom.part);
        has_one_flaw = has_one_flaw && is_same_name(fault->symptom.flaw, first->symptom.flaw);
        misses_frame_end = misses_frame_end && tt_fault_misses_frame_end(fault);
        loses_request = loses_request && fault->symptom.is_aftermath;
    }
    if (misses_frame_end)
        return "does not take a silence for the end of a frame";
    if (has_one_flaw && is_same_name(first->symptom.flaw, "line-end"))
        return "replies have the wrong line end";
    if (!has_one_kind)
        return NULL;
    if (has_one_flaw && first->kind == TT_FAULT_WRONG_REPLY)
        return "replies have the same flaw";
    if (first->kind == TT_FAULT_REFUSED && has_one_answer)
        return "gives the same wrong answer";
    if (first->kind == TT_FAULT_NO_REPLY && loses_request)
        return "does not answer the request that follows";
    if (first->kind == TT_FAULT_TIMING && has_one_part &&
        (is_same_name(first->symptom.part, "early") || is_same_name(first->symptom.part, "late")))
        return tt_arena_printf(arena, "answers too %s", first->symptom.part);
    return describe_kind(first->kind);
}

static const char *without_action(const struct tt_failure *failure)
{
    const char *action = failure->fault.action;
    size_t size = length_of(action);

    return action && !failure->fault.symptom.is_aftermath &&
                   strncmp(failure->message, action, size) == 0 && failure->message[size] == ':'
               ? failure->message + size + strlen(": ")
               : failure->message;
}

static size_t count_cases(const struct tt_cause *cause)
{
    size_t count = 0;

    for (size_t i = 0; i < cause->count; i++) {
        const struct tt_failure *failure = &cause->failures[i];

        count += failure->fails_case && (!i || strcmp(failure->point, failure[-1].point) != 0);
    }
    return count;
}

/* The rows that it concerns. There are none if it is a flaw of any reply, or if a case is about
 * something else, as a list of only some would mislead. */
static struct tt_words list_subjects(const struct tt_cause *cause, struct tt_arena *arena)
{
    struct tt_words subjects = {0};

    for (size_t i = 0; i < cause->count; i++) {
        const struct tt_fault *fault = &cause->failures[i].fault;
        const char *row = tt_fault_row(fault);

        if (!row || is_same_name(fault->symptom.operation, "probe") ||
            (fault->symptom.flaw && fault->kind != TT_FAULT_TELEGRAM))
            return (struct tt_words){0};
        if (!tt_words_have(&subjects, row))
            *TT_APPEND(arena, subjects.items, subjects.count) = row;
    }
    return subjects;
}

/* It must be true of every failure. So where their messages differ, one is only an example. */
static const char *describe(const struct tt_cause *cause, const struct tt_failure *example,
                            struct tt_arena *arena)
{
    const struct tt_words subjects = list_subjects(cause, arena);
    const char *common = describe_common(cause, arena);
    struct tt_bytes text = {0};
    bool is_same = true;
    bool is_uniform = true;

    for (size_t i = 0; i < cause->count; i++) {
        const struct tt_failure *failure = &cause->failures[i];

        if (failure->fault.kind == TT_FAULT_NOT_RESTORED)
            continue;
        is_same = is_same && strcmp(failure->message, example->message) == 0;
        is_uniform = is_uniform && strcmp(without_action(failure), without_action(example)) == 0;
    }
    if (cause->failures->fault.phase == TT_PHASE_UNDO && !example->fails_case)
        return tt_arena_printf(arena, "the undo after a case goes wrong%s: %s",
                               count_cases(cause) ? ", and later cases fail" : "",
                               example->message);
    if (is_same && subjects.count <= 1)
        return example->message;
    if (!is_uniform && !common)
        return tt_arena_printf(arena, "%s; other checks fail with it", example->message);
    write_subjects(&subjects, &text);
    tt_bytes_append_text(&text, subjects.count ? ": " : "");
    if (!is_uniform)
        tt_bytes_printf(&text, "%s; for example, ", common);
    tt_bytes_append_text(&text, is_uniform || subjects.count == 1 || !tt_fault_row(&example->fault)
                                    ? without_action(example)
                                    : example->message);

    const char *kept = tt_arena_copy(arena, text.data, text.size);

    tt_bytes_free(&text);
    return kept;
}

static void write_only(const char *id, struct tt_bytes *out)
{
    struct tt_bytes glob = {0};

    for (; *id; id++)
        tt_bytes_printf(&glob, "%s%c", strchr("*?[\\", *id) ? "\\" : "", *id);
    tt_bytes_append_text(out, " --only ");
    tt_notation_write_shell(out, tt_bytes_text(&glob));
    tt_bytes_free(&glob);
}

static void record_command(struct tt_data *map, const struct tt_failure *failure,
                           const struct tt_replay *replay)
{
    const struct tt_fault *fault = &failure->fault;
    struct tt_bytes command = {0};

    if (!replay->command)
        return;
    tt_bytes_append_text(&command, replay->command);
    if (!fault->item && fault->phase == TT_PHASE_SETUP && replay->order)
        tt_bytes_append_text(&command, replay->order);
    /* What the set-up reads, and what the restore writes, depends on the cases. */
    if (fault->item)
        write_only(fault->item->id, &command);
    else if (fault->kind == TT_FAULT_NOT_AS_ORDERED && replay->first_case)
        write_only(replay->first_case, &command);
    else if (replay->selection)
        tt_bytes_append_text(&command, replay->selection);
    tt_data_add_text(map, "command", tt_bytes_text(&command));
    tt_bytes_free(&command);
}

void tt_causes_record(struct tt_data *details, const struct tt_causes *causes,
                      const struct tt_replay *replay)
{
    struct tt_data *list = tt_data_add_list(details, "causes");

    for (size_t i = 0; i < causes->count; i++) {
        const struct tt_cause *cause = &causes->items[i];
        const struct tt_failure *example = choose_example(cause);
        const struct tt_evidence *evidence = &example->fault.evidence;
        struct tt_data *map = tt_data_add_map(list, NULL);

        tt_data_add_number(map, "cause", (double)i + 1);
        tt_data_add_text(map, "message", describe(cause, example, details->arena));
        tt_data_add_number(map, "cases", (double)count_cases(cause));
        if (example->is_waived)
            tt_data_add_flag(map, "waived", true);
        tt_data_add_text(map, "party", tt_party_name(example->fault.party));
        tt_data_add_text(map, "fault", tt_fault_kind_name(example->fault.kind));
        tt_data_add_text(map, "key", tt_cause_key(cause, details->arena));
        tt_data_add_text(map, "shown-by", example->point);
        tt_data_add_text(map, "clause", example->fails_case ? example->fault.item->ref : NULL);
        tt_data_add_words(map, "provoked-by", &evidence->lead_up);
        tt_data_add_text(map, "sent", evidence->sent);
        tt_data_add_text(map, "expected", evidence->expected);
        tt_data_add_text(map, "got", evidence->got);
        record_command(map, example, replay);
    }
}

#include "devices/common/canopen/mutants.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "devices/model.h"

static const char *const refusal_names[TT_CO_REFUSAL_COUNT] = {
    [TT_CO_BAD_TOGGLE] = "toggle bit",
    [TT_CO_TIMED_OUT] = "sdo timeout",
    [TT_CO_BAD_COMMAND] = "unknown command",
    [TT_CO_WRITE_ONLY] = "read of write-only",
    [TT_CO_READ_ONLY] = "write to read-only",
    [TT_CO_NO_OBJECT] = "no object",
    [TT_CO_NO_SUB_INDEX] = "no sub-index",
    [TT_CO_TOO_LONG] = "data too long",
    [TT_CO_TOO_SHORT] = "data too short",
    [TT_CO_BAD_VALUE] = "invalid value",
    [TT_CO_TOO_HIGH] = "value too high",
    [TT_CO_TOO_LOW] = "value too low",
    [TT_CO_NOT_MAPPABLE] = "not mappable",
    [TT_CO_PDO_TOO_LONG] = "pdo too long",
    [TT_CO_MAPPING_IN_USE] = "mapping in use",
    [TT_CO_CONFLICT] = "node watched twice",
    [TT_CO_BAD_SIGNATURE] = "wrong signature",
    [TT_CO_WRONG_STATE] = "device state",
    [TT_CO_NO_DATA] = "no data",
};

static const char *const error_names[TT_CO_ERROR_COUNT] = {
    [TT_CO_FRAME_LENGTH] = "wrong message length",
    [TT_CO_RPDO_LENGTH] = "wrong pdo length",
    [TT_CO_OUTSIDE_WINDOW] = "tpdo outside sync window",
    [TT_CO_UNKNOWN_NMT] = "wrong nmt command",
    [TT_CO_SYNC_TIMEOUT] = "sync timeout",
    [TT_CO_SYNC_LENGTH] = "unexpected sync length",
    [TT_CO_HEARTBEAT_TIMEOUT] = "heartbeat consumer timeout",
    [TT_CO_REMOTE_RESET] = "remote node reset",
};

/* With the object that a node must have to offer the service. */
static const struct {
    const char *name;
    uint16_t index;
} services[TT_CO_SERVICE_COUNT] = {
    [TT_CO_NMT_START] = {"nmt start", 0},
    [TT_CO_NMT_STOP] = {"nmt stop", 0},
    [TT_CO_NMT_PRE_OPERATIONAL] = {"nmt enter pre-operational", 0},
    [TT_CO_NMT_RESET_NODE] = {"nmt reset node", 0},
    [TT_CO_NMT_RESET_COMMUNICATION] = {"nmt reset communication", 0},
    [TT_CO_NMT_BROADCAST] = {"nmt to all nodes", 0},
    [TT_CO_BOOT_UP] = {"boot-up message", 0},
    [TT_CO_SELF_START] = {"start without master", TT_CO_NMT_STARTUP},
    [TT_CO_SEGMENTED_UPLOAD] = {"segmented upload", 0},
    [TT_CO_SEGMENTED_DOWNLOAD] = {"segmented download", 0},
    [TT_CO_CLIENT_ABORT] = {"abort by the client", 0},
    [TT_CO_HEARTBEAT_PRODUCER] = {"heartbeat producer", TT_CO_PRODUCER_TIME},
    [TT_CO_HEARTBEAT_CONSUMER] = {"heartbeat consumer", TT_CO_CONSUMER_TIME},
    [TT_CO_SYNC_PRODUCER] = {"sync producer", TT_CO_SYNC_PERIOD},
    [TT_CO_SYNC_CONSUMER] = {"sync consumer", TT_CO_SYNC_COB_ID},
    [TT_CO_EMERGENCY] = {"emcy message", TT_CO_EMCY_COB_ID},
    [TT_CO_ERROR_REACTION] = {"error behaviour", TT_CO_ERROR_BEHAVIOUR},
    [TT_CO_PDO_ON_CHANGE] = {"tpdo on change", TT_CO_TPDO},
    [TT_CO_PDO_ON_TIMER] = {"tpdo on event timer", TT_CO_TPDO},
    [TT_CO_PDO_ON_REQUEST] = {"tpdo on remote request", TT_CO_TPDO},
};

struct tt_co_label tt_co_label(const struct tt_co_row *row)
{
    struct tt_co_label label;
    size_t used =
        (size_t)snprintf(label.text, sizeof(label.text), "%04Xh.%u-", row->index, row->sub);

    /* The name may be a vendor's. */
    for (const char *c = row->name; *c && used < sizeof(label.text) - 1; c++) {
        char lower = (char)(*c | 0x20);

        if ((*c >= '0' && *c <= '9') || (lower >= 'a' && lower <= 'z'))
            label.text[used++] = lower;
        else if (label.text[used - 1] != '-')
            label.text[used++] = '-';
    }
    label.text[used - (label.text[used - 1] == '-')] = '\0';
    return label;
}

/* A limit is moved only to where the type can show it. */
static void mutate_limits(struct tt_device *device, struct tt_co_row *row, const char *label)
{
    bool is_signed = row->kind == TT_CO_SIGNED;
    long double span = row->kind == TT_CO_REAL ? INFINITY : ldexpl(1, 8 * row->size - is_signed);
    long double lowest = row->kind == TT_CO_UNSIGNED ? 0 : -span;

    if (row->min > lowest && tt_mutation_offer(device, TT_MUTATE_LIMIT, "%s/min-1", label))
        row->min--;
    if (isfinite(row->min) && tt_mutation_offer(device, TT_MUTATE_LIMIT, "%s/min+1", label))
        row->min++;
    if (isfinite(row->max) && tt_mutation_offer(device, TT_MUTATE_LIMIT, "%s/max-1", label))
        row->max--;
    if (row->max < span - 1 && tt_mutation_offer(device, TT_MUTATE_LIMIT, "%s/max+1", label))
        row->max++;
}

static void mutate_choices(struct tt_device *device, struct tt_co_entry *entry, const char *label)
{
    if (entry->gap_last) {
        entry->gap_first +=
            (uint32_t)tt_mutation_nudge(device, TT_MUTATE_LIMIT, label, "first-reserved");
        entry->gap_last +=
            (uint32_t)tt_mutation_nudge(device, TT_MUTATE_LIMIT, label, "last-reserved");
    }
    for (size_t i = 0; i < entry->choice_count; i++) {
        if (tt_mutation_offer(device, TT_MUTATE_LIMIT, "%s/%" PRIu32 "+1", label,
                              entry->choices[i]))
            entry->choices[i]++;
    }
}

static void mutate_access(struct tt_device *device, struct tt_co_row *row, const char *label)
{
    if (!(row->flags & TT_CO_READ)) {
        if (tt_mutation_offer(device, TT_MUTATE_ACCESS, "%s/readable", label))
            row->flags |= TT_CO_READ;
    } else if (tt_mutation_offer(device, TT_MUTATE_ACCESS, "%s/%s", label,
                                 row->flags & TT_CO_WRITE ? "read-only" : "writable")) {
        row->flags ^= TT_CO_WRITE;
    }
}

/* The next value that the entry takes, or the one before where there is none. */
static uint64_t other_value(const struct tt_co_entry *entry)
{
    uint64_t initial = entry->row.initial;
    uint64_t mask = entry->row.size < 8 ? (UINT64_C(1) << 8 * entry->row.size) - 1 : UINT64_MAX;

    for (size_t i = 0; i < entry->choice_count; i++) {
        if (entry->choices[i] == initial)
            return entry->choices[(i + 1) % entry->choice_count];
    }
    if (entry->row.flags & TT_CO_LIMITED && tt_co_entry_meaning(entry, initial) >= entry->row.max)
        return (initial - 1) & mask;
    return (entry->gap_last && initial + 1 == entry->gap_first ? entry->gap_last + 1
                                                               : initial + 1) &
           mask;
}

static void mutate_number(struct tt_device *device, struct tt_co_entry *entry, const char *label)
{
    struct tt_co_row *row = &entry->row;

    if (!row->binding && row->flags & TT_CO_READ &&
        tt_mutation_offer(device, TT_MUTATE_DEFAULT, "%s/changed", label)) {
        uint64_t other = other_value(entry);

        for (int set = 0; set < TT_CO_SET_COUNT; set++) {
            if (entry->values[set].number == row->initial)
                entry->values[set].number = other;
        }
        row->initial = other;
    }
    if (tt_mutation_offer(device, TT_MUTATE_FIELD, "%s/wider", label))
        row->size++;
    else if (row->size > 1 && tt_mutation_offer(device, TT_MUTATE_FIELD, "%s/narrower", label))
        row->size--;
}

static void mutate_text(struct tt_device *device, struct tt_co_entry *entry, const char *label)
{
    bool has_text = entry->values[TT_CO_FACTORY].text.size;
    bool changes = has_text && tt_mutation_offer(device, TT_MUTATE_DEFAULT, "%s/changed", label);
    bool widens = has_text && tt_mutation_offer(device, TT_MUTATE_FIELD, "%s/wider", label);
    bool narrows = has_text && tt_mutation_offer(device, TT_MUTATE_FIELD, "%s/narrower", label);

    for (int set = 0; has_text && set < TT_CO_SET_COUNT; set++) {
        struct tt_bytes *text = &entry->values[set].text;

        if (changes)
            text->data[0] ^= 0x10;
        if (widens)
            tt_bytes_append_byte(text, '0');
        if (narrows)
            tt_bytes_truncate(text, text->size - 1);
    }
}

static void mutate_entry(struct tt_device *device, struct tt_co_entry *entry)
{
    const struct tt_co_label label = tt_co_label(&entry->row);

    if (entry->row.flags & TT_CO_WRITE && entry->row.flags & TT_CO_LIMITED)
        mutate_limits(device, &entry->row, label.text);
    mutate_choices(device, entry, label.text);
    if (entry->row.kind == TT_CO_STRING)
        mutate_text(device, entry, label.text);
    else
        mutate_number(device, entry, label.text);
    mutate_access(device, &entry->row, label.text);
    if (entry->row.sub &&
        tt_mutation_offer(device, TT_MUTATE_ADDRESS, "%s/sub-index+1", label.text))
        entry->served_sub++;
    if (tt_mutation_offer(device, TT_MUTATE_DROP, "%s/missing", label.text))
        entry->row.flags |= TT_CO_HIDDEN;
}

static void mutate_dictionary(struct tt_device *device, struct tt_co_dictionary *dictionary)
{
    bool moves = false;

    for (size_t i = 0; i < dictionary->count; i++) {
        struct tt_co_entry *entry = &dictionary->entries[i];

        if (!i || entry[-1].row.index != entry->row.index)
            moves = tt_mutation_offer(device, TT_MUTATE_ADDRESS, "%04Xh/index+1", entry->row.index);
        entry->served_index += moves;
        mutate_entry(device, entry);
        if (moves || entry->served_sub != entry->row.sub)
            dictionary->has_moved_entry = true;
    }
}

static void mutate_errors(struct tt_device *device, struct tt_co_error_report *errors)
{
    for (size_t i = 0; i < TT_CO_ERROR_COUNT; i++) {
        const char *name = error_names[i];

        if (!errors[i].code)
            continue;
        if (tt_mutation_offer(device, TT_MUTATE_ERROR, "emcy %s/other-class", name))
            errors[i].code = 0x5000;
        if (errors[i].detail && tt_mutation_offer(device, TT_MUTATE_ADDRESS, "emcy %s/bit+1", name))
            errors[i].detail++;
        if (tt_mutation_offer(device, TT_MUTATE_DROP, "emcy %s/missing", name))
            errors[i].code = 0;
    }
}

void tt_co_mutate(struct tt_co_node *node, struct tt_device *device)
{
    struct tt_co_habits *habits = &node->habits;

    if (!tt_device_options(device)->mutants)
        return;
    mutate_dictionary(device, &node->dictionary);
    mutate_errors(device, habits->errors);
    /* Next to most codes is another that fits too, so the change is to "hardware error". */
    for (size_t i = TT_CO_ACCEPTED + 1; i < TT_CO_REFUSAL_COUNT; i++) {
        if (tt_mutation_offer(device, TT_MUTATE_ERROR, "abort %s/06060000h", refusal_names[i]))
            habits->abort_codes[i] = 0x06060000;
    }
    for (size_t i = 0; i < TT_CO_SERVICE_COUNT; i++) {
        if ((!services[i].index ||
             tt_co_dictionary_find(&node->dictionary, services[i].index, 0)) &&
            tt_mutation_offer(device, TT_MUTATE_DROP, "%s/missing", services[i].name))
            habits->lacks[i] = true;
    }
    tt_co_offer_side_effects(node, device);
}

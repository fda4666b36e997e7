/* Each defect alters the sensor's tables, or wraps its stages. */
#include <stdio.h>
#include <string.h>

#include "base/clock.h"
#include "devices/sdi-12/sensor.h"

/* clang-format off */
#define SDI_DEFECTS(X) \
    X(WRONG_VERSION, "wrong-version", "identity", "Gives its SDI-12 version as 1. instead of 14") \
    X(LONG_IDENTITY, "long-identification", "identity", "Has 15 characters in the optional field of aI!") \
    X(UNPADDED_IDENTITY, "unpadded-identification", "identity", "Does not pad vendor and model to their widths") \
    X(CONTROL_IN_IDENTITY, "control-in-identification", "identity", "Pads its model with a tab") \
    X(NO_ADDRESS_QUERY, "no-address-query", "identity", "Does not answer ?!") \
    X(ANSWERS_ANY_ADDRESS, "answers-any-address", "syntax", "Acknowledges at every address") \
    X(ANSWERS_UNKNOWN, "answers-unknown-command", "syntax", "Answers a command that it does not know as it does a!") \
    X(BARE_CR_AFTER_V, "bare-cr-after-v", "syntax", "Ends the reply to aV! without LF") \
    X(TAKES_ANY_ADDRESS, "takes-invalid-address", "ranges", "Confirms an address that is no letter or digit") \
    X(REFUSES_ADDRESS_9, "refuses-address-9", "ranges", "Does not take 9 as its address, though it takes others") \
    X(CONFIRMS_OLD_ADDRESS, "confirms-old-address", "behaviour", "Changes its address, but answers aAb! with the old one") \
    X(SILENT_ON_UNDEFINED_M, "silent-on-undefined-m", "errors", "Does not answer an additional M that has no data") \
    X(SHORT_UNDEFINED_C, "short-undefined-c", "errors", "Answers an additional C that has no data with a0000") \
    X(SILENT_ON_UNDEFINED_R, "silent-on-undefined-r", "errors", "Does not answer an R that has no data") \
    X(PARAMETER_PAST_END, "parameter-past-end", "errors", "Describes a parameter beyond the last") \
    X(M_REPLY_TOO_LONG, "m-reply-too-long", "telegrams", "Sends up to 75 characters of values after M") \
    X(C_REPLY_TOO_LONG, "c-reply-too-long", "telegrams", "Sends up to 90 characters of values after C") \
    X(NO_PLUS_SIGN, "no-plus-sign", "telegrams", "Leaves out the + of the first value") \
    X(EIGHT_DIGITS, "eight-digits", "telegrams", "Sends values of more than seven digits") \
    X(DECIMAL_COMMA, "decimal-comma", "telegrams", "Writes continuous values with a decimal comma") \
    X(SPLITS_VALUE, "splits-value", "telegrams", "Starts the reply to aD1! with the last digit of the value before") \
    X(ONE_VALUE_SHORT, "one-value-short", "telegrams", "Announces one value more after C than it delivers") \
    X(NO_SEMICOLON, "no-semicolon", "telegrams", "Does not end the description of a parameter with ;") \
    X(PACKET_SIZE_SWAPPED, "packet-size-swapped", "telegrams", "Sends the size of a binary packet high byte first") \
    X(EMPTY_PACKET_HAS_TYPE, "empty-packet-has-type", "telegrams", "Gives an empty binary packet the type 3") \
    X(CRC_WITHOUT_ADDRESS, "crc-without-address", "checksums", "Leaves the address out of the CRC") \
    X(NO_CRC_WHEN_EMPTY, "no-crc-when-empty", "checksums", "Sends no CRC in a reply without values") \
    X(NO_CRC_AFTER_D0, "no-crc-after-d0", "checksums", "Sends the CRC only in the reply to aD0!") \
    X(NO_CRC_ON_RC, "no-crc-on-rc", "checksums", "Answers aRCn! as it does aRn!") \
    X(NO_CRC_ON_PARAMETERS, "no-crc-on-parameters", "checksums", "Never adds a CRC to the description of a parameter") \
    X(PACKET_CRC_SWAPPED, "packet-crc-swapped", "checksums", "Sends the CRC of a binary packet high byte first") \
    X(NO_SERVICE_REQUEST, "no-service-request", "behaviour", "Sends no service request after M") \
    X(REQUEST_AFTER_C, "service-request-after-c", "behaviour", "Sends a service request after C") \
    X(REQUEST_WHEN_READY, "service-request-when-ready", "behaviour", "Sends a service request after it has announced 000 seconds") \
    X(BREAK_DOES_NOT_ABORT, "break-does-not-abort", "behaviour", "Keeps the data of an M that a break has aborted") \
    X(BREAK_ABORTS_C, "break-aborts-c", "behaviour", "Aborts a concurrent measurement on a break") \
    X(C_NOT_ABORTED, "c-not-aborted", "behaviour", "Goes on with a concurrent measurement when it is addressed") \
    X(DATA_READ_ONCE, "data-read-once", "behaviour", "Forgets its data once the last of them is read") \
    X(IDENTIFY_DIFFERS, "identify-differs", "behaviour", "Announces another time for aIC! than for aC!") \
    X(IDENTIFY_MEASURES, "identify-measures", "behaviour", "Starts a measurement on aIM!") \
    X(LATE_SERVICE_REQUEST, "late-service-request", "timing", "Is ready only after the time that it has announced") \
    X(SLOW_REPLY, "slow-reply", "timing", "Starts its replies after 22 ms") \
    X(EARLY_REPLY, "early-reply", "timing", "Starts its replies after 3 ms, without the marking") \
    X(GAPS_IN_REPLY, "gaps-in-reply", "timing", "Leaves 3 ms between characters") \
    X(NEVER_SLEEPS, "never-sleeps", "timing", "Answers without a break, however long the line was idle") \
    X(SLEEPS_EARLY, "sleeps-early", "timing", "Falls asleep after 60 ms")
/* clang-format on */

#define ID(id, name, area, summary) id,
#define ROW(id, name, area, summary) {name, area, summary},

enum defect {
    SDI_DEFECTS(ID) DEFECT_COUNT
};

const struct tt_defect tt_sdi_defects[] = {SDI_DEFECTS(ROW)};

_Static_assert((int)DEFECT_COUNT == (int)SDI_DEFECT_COUNT, "the model's count is out of step");

_Static_assert(DEFECT_COUNT <= 64, "each defect needs a bit");

static bool has(const struct sdi_sensor *sensor, enum defect defect)
{
    return sensor->defects >> defect & 1;
}

static bool is(const struct sdi_request *request, const char *name, enum sdi_form form)
{
    return strcmp(request->command->name, name) == 0 && request->form == form;
}

static bool is_undefined(const struct sdi_sensor *sensor, const struct sdi_request *request,
                         enum sdi_family family)
{
    return request->command->family == family && request->command->max_characters &&
           request->form == SDI_PLAIN && sensor->measurements[family][request->index].count == 0;
}

static bool is_foreign(const struct sdi_sensor *sensor, char address)
{
    return !has(sensor, ANSWERS_ANY_ADDRESS) && tt_sdi_stages.is_foreign(sensor, address);
}

static bool parse(struct sdi_sensor *sensor, const char *text, struct sdi_request *request)
{
    const char acknowledge[] = {sensor->address, '\0'};

    if (!tt_sdi_parse(sensor, text, request)) {
        return ((has(sensor, ANSWERS_ANY_ADDRESS) && strlen(text) == 1) ||
                (has(sensor, ANSWERS_UNKNOWN) && text[0] == sensor->address)) &&
               tt_sdi_parse(sensor, acknowledge, request);
    }
    if (has(sensor, REFUSES_ADDRESS_9) && request->new_address == '9')
        request->new_address = sensor->address;
    if (has(sensor, PARAMETER_PAST_END) && request->parameter > 1)
        request->parameter = 1;
    if (has(sensor, IDENTIFY_MEASURES) && is(request, "M", SDI_IDENTIFY_MEASUREMENT))
        request->form = SDI_PLAIN;
    return !(has(sensor, NO_ADDRESS_QUERY) && is(request, "?", SDI_PLAIN)) &&
           !(has(sensor, SILENT_ON_UNDEFINED_M) && is_undefined(sensor, request, SDI_M)) &&
           !(has(sensor, SILENT_ON_UNDEFINED_R) && is_undefined(sensor, request, SDI_R));
}

static void remove_at(struct tt_bytes *text, size_t at)
{
    memmove(text->data + at, text->data + at + 1, text->size - at - 1);
    tt_bytes_truncate(text, text->size - 1);
}

static void misprint_values(struct sdi_sensor *sensor, const struct sdi_request *request)
{
    struct tt_bytes *text = &sensor->reply.bytes;
    bool is_data = is(request, "Dn", SDI_PLAIN) && text->size > 1;

    if (has(sensor, NO_PLUS_SIGN) && is_data && text->data[1] == '+')
        remove_at(text, 1);
    if (has(sensor, SPLITS_VALUE) && is_data && request->index == 1) {
        tt_bytes_append_byte(text, 0);
        memmove(text->data + 2, text->data + 1, text->size - 2);
        text->data[1] = '0';
    }
    for (size_t i = 0; has(sensor, DECIMAL_COMMA) && i < text->size; i++) {
        if (request->command->family == SDI_R && text->data[i] == '.')
            text->data[i] = ',';
    }
    if (has(sensor, DATA_READ_ONCE) && is_data) {
        size_t size = text->size;

        tt_sdi_write_values(sensor, &sensor->buffer, request->index + 1);
        if (text->size == size)
            sensor->buffer.count = 0;
        tt_bytes_truncate(text, size);
    }
}

static void swap_at(struct tt_bytes *bytes, size_t at)
{
    uint8_t first = bytes->data[at];

    bytes->data[at] = bytes->data[at + 1];
    bytes->data[at + 1] = first;
}

static void misprint(struct sdi_sensor *sensor, const struct sdi_request *request, char old_address)
{
    struct tt_bytes *text = &sensor->reply.bytes;

    if (has(sensor, CONFIRMS_OLD_ADDRESS))
        text->data[0] = (uint8_t)old_address;
    if (has(sensor, TAKES_ANY_ADDRESS) && request->new_address)
        text->data[0] = (uint8_t)request->new_address;
    if ((has(sensor, SHORT_UNDEFINED_C) && is_undefined(sensor, request, SDI_C)) ||
        (has(sensor, NO_SEMICOLON) && text->data[text->size - 1] == ';' && request->parameter))
        tt_bytes_truncate(text, text->size - 1);
    if (has(sensor, IDENTIFY_DIFFERS) && is(request, "C", SDI_IDENTIFY_MEASUREMENT))
        text->data[3]++;
    if (has(sensor, PACKET_SIZE_SWAPPED) && sensor->reply.is_binary)
        swap_at(text, 1);
    if (has(sensor, EMPTY_PACKET_HAS_TYPE) && sensor->reply.is_binary && text->data[3] == 0)
        text->data[3] = 3;
}

static void serve(struct sdi_sensor *sensor, const struct sdi_request *request)
{
    struct sdi_buffer *buffer = &sensor->buffer;
    bool starts = request->command->count_digits && request->form == SDI_PLAIN;
    char old_address = sensor->address;

    if (has(sensor, C_NOT_ABORTED) && buffer->is_pending &&
        buffer->command->action == SDI_MEASURE_CONCURRENTLY)
        buffer->is_pending = false;
    tt_sdi_serve(sensor, request);
    if (has(sensor, ONE_VALUE_SHORT) && is(request, "C", SDI_PLAIN))
        buffer->count--;
    if (has(sensor, REQUEST_WHEN_READY) && starts && !buffer->is_pending && buffer->count &&
        request->command->action == SDI_MEASURE) {
        buffer->is_pending = true;
        buffer->ready_us += TT_MS(9);
    }
    misprint(sensor, request, old_address);
    misprint_values(sensor, request);
}

static void seal(struct sdi_sensor *sensor, const struct sdi_request *request)
{
    struct sdi_reply *reply = &sensor->reply;

    if ((has(sensor, NO_CRC_WHEN_EMPTY) && reply->bytes.size == 1) ||
        (has(sensor, NO_CRC_AFTER_D0) && is(request, "Dn", SDI_PLAIN) && request->index > 0) ||
        (has(sensor, NO_CRC_ON_RC) && is(request, "RCn", SDI_PLAIN)) ||
        (has(sensor, NO_CRC_ON_PARAMETERS) && request->form == SDI_IDENTIFY_PARAMETER))
        reply->has_crc = false;
    tt_sdi_stages.seal(sensor, request);
    if (has(sensor, BARE_CR_AFTER_V) && is(request, "V", SDI_PLAIN))
        tt_bytes_truncate(&reply->bytes, reply->bytes.size - 1);
    if (has(sensor, PACKET_CRC_SWAPPED) && reply->is_binary)
        swap_at(&reply->bytes, reply->bytes.size - 2);
}

static void request_service(struct sdi_sensor *sensor)
{
    enum sdi_family family = sensor->buffer.command->family;

    if (has(sensor, REQUEST_AFTER_C) && family == SDI_C)
        tt_bytes_printf(&sensor->reply.bytes, "%c\r\n", sensor->address);
    else if (!has(sensor, NO_SERVICE_REQUEST) || family != SDI_M)
        tt_sdi_stages.request_service(sensor);
}

static void hear_break(struct sdi_sensor *sensor)
{
    int count = sensor->buffer.count;

    tt_sdi_stages.hear_break(sensor);
    if (has(sensor, BREAK_DOES_NOT_ABORT))
        sensor->buffer.count = count;
    if (has(sensor, BREAK_ABORTS_C))
        tt_sdi_abort(sensor);
}

static void set_identity(struct sdi_sensor *sensor, enum sdi_identity_field field, const char *text)
{
    snprintf(sensor->identity[field], sizeof(sensor->identity[field]), "%s", text);
}

static void alter_texts(struct sdi_sensor *sensor)
{
    if (has(sensor, WRONG_VERSION))
        set_identity(sensor, SDI_VERSION, "1.");
    if (has(sensor, LONG_IDENTITY))
        set_identity(sensor, SDI_SERIAL, "SN0000000000001");
    if (has(sensor, CONTROL_IN_IDENTITY))
        set_identity(sensor, SDI_MODEL, "WX-12\t");
    if (has(sensor, UNPADDED_IDENTITY)) {
        set_identity(sensor, SDI_VENDOR, "TT");
        set_identity(sensor, SDI_MODEL, "WX12");
        set_identity(sensor, SDI_SERIAL, "");
    }
    if (has(sensor, EIGHT_DIGITS))
        sensor->habits.extra_decimals = 3;
    if (has(sensor, CRC_WITHOUT_ADDRESS))
        sensor->crc_first = 1;
    for (size_t i = 0; i < SDI_COMMAND_COUNT; i++) {
        struct sdi_command *command = &sensor->commands[i];

        if (has(sensor, M_REPLY_TOO_LONG) && command->action == SDI_MEASURE)
            command->max_characters = 75;
        if (has(sensor, C_REPLY_TOO_LONG) && command->family == SDI_C)
            command->max_characters = 90;
    }
}

static void alter_timing(struct sdi_sensor *sensor)
{
    struct sdi_timing *timing = &sensor->timing;

    if (has(sensor, LATE_SERVICE_REQUEST))
        timing->measuring_percent = 130;
    if (has(sensor, SLOW_REPLY))
        timing->latency_us = TT_MS(22);
    if (has(sensor, EARLY_REPLY))
        timing->latency_us = TT_MS(3);
    if (has(sensor, GAPS_IN_REPLY))
        timing->gap_us = TT_MS(3);
    if (has(sensor, NEVER_SLEEPS))
        timing->sleep_us = TT_NEVER;
    if (has(sensor, SLEEPS_EARLY))
        timing->sleep_us = TT_MS(60);
}

void tt_sdi_install_defect(struct sdi_sensor *sensor, const struct tt_defect *defect)
{
    sensor->defects |= UINT64_C(1) << (defect - tt_sdi_defects);
    sensor->stages =
        (struct sdi_stages){is_foreign, parse, serve, seal, request_service, hear_break};
    alter_texts(sensor);
    alter_timing(sensor);
}

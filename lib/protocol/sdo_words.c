#include "protocol/sdo_words.h"

#include <stdio.h>
#include <string.h>

#include "codec/can_template.h"
#include "protocol/sdo.h"

enum {
    CODE_AT = 4,
    MOST_QUOTED = 8, /* bytes of a download */
    NO_SUCH_OBJECT = 0x06020000,
};

static const struct {
    uint32_t code;
    char name[48];
} ABORTS[] = {
    {0x05030000, "toggle bit not alternated"},
    {0x05040000, "SDO timeout"},
    {0x05040001, "unknown command specifier"},
    {0x05040002, "invalid block size"},
    {0x05040003, "invalid sequence number"},
    {0x05040004, "CRC error"},
    {0x05040005, "out of memory"},
    {0x06010000, "unsupported access"},
    {0x06010001, "the object is write-only"},
    {0x06010002, "the object is read-only"},
    {0x06020000, "no such object"},
    {0x06040041, "the object cannot be mapped"},
    {0x06040042, "the PDO would be too long"},
    {0x06040043, "parameter conflict"},
    {0x06040047, "internal conflict"},
    {0x06060000, "hardware error"},
    {0x06070010, "wrong length"},
    {0x06070012, "data too long"},
    {0x06070013, "data too short"},
    {0x06090011, "no such sub-index"},
    {0x06090030, "invalid value"},
    {0x06090031, "value too high"},
    {0x06090032, "value too low"},
    {0x06090036, "maximum below minimum"},
    {0x060A0023, "no SDO connection available"},
    {0x08000000, "general error"},
    {0x08000020, "cannot transfer or store"},
    {0x08000021, "not possible under local control"},
    {0x08000022, "not possible in this state"},
    {0x08000023, "no object dictionary"},
    {0x08000024, "no data available"},
};

/* A frame; or a whole transfer, with the command byte of the frame that would open it. */
struct message {
    uint32_t id;
    bool is_transfer;
    bool is_open_ended; /* so `size` is the least */
    size_t size;        /* with the command byte */
    uint8_t data[TT_CAN_MOST_DATA];
    uint8_t known; /* a bit for each byte of `data`; a template leaves some open */
};

static void add_bytes(struct message *message, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++, message->size++) {
        if (bytes && message->size < TT_CAN_MOST_DATA) {
            message->data[message->size] = bytes[i];
            message->known |= 1U << message->size;
        }
    }
}

static struct message begin_message(uint32_t id, uint8_t opening)
{
    struct message message = {.id = id & ~TT_CAN_TRANSFER, .is_transfer = id & TT_CAN_TRANSFER};

    add_bytes(&message, &opening, message.is_transfer);
    return message;
}

static struct message read_bytes(const struct tt_bytes *bytes, uint8_t opening)
{
    if (bytes->size < TT_CAN_HEAD_SIZE)
        return (struct message){0};

    struct message message = begin_message(tt_can_id(bytes->data), opening);

    add_bytes(&message, bytes->data + TT_CAN_HEAD_SIZE, bytes->size - TT_CAN_HEAD_SIZE);
    return message;
}

static struct message read_template(const struct tt_template *template,
                                    const struct tt_scope *scope)
{
    if (!template->is_can)
        return (struct message){0};

    struct message message = begin_message(tt_template_can_id(template, scope), TT_SDO_UPLOAD);

    for (size_t i = TT_CAN_HEAD_PIECES; i < template->count; i++) {
        const struct tt_field *field = template->pieces[i].field;
        struct tt_bytes bytes = {0};

        if (!field)
            add_bytes(&message, template->pieces[i].bytes, template->pieces[i].size);
        else if (strchr(field->picture.symbols, '*'))
            message.is_open_ended = true;
        else if (field->is && tt_picture_encode(&field->picture,
                                                tt_expression_evaluate(field->is, scope), &bytes))
            add_bytes(&message, bytes.data, bytes.size);
        else
            add_bytes(&message, NULL, strlen(field->picture.symbols));
        tt_bytes_free(&bytes);
    }
    return message;
}

static bool is_reply(const struct message *message)
{
    return (message->id & ~(uint32_t)TT_CANOPEN_NODE_MASK) == TT_SDO_REPLY_ID;
}

static bool is_abort(const struct message *message)
{
    return is_reply(message) && message->size == TT_CAN_MOST_DATA &&
           message->data[0] == TT_SDO_ABORT;
}

static unsigned specifier(const struct message *message)
{
    return message->data[0] & TT_SDO_SPECIFIER;
}

static uint32_t code_of(const struct message *abort)
{
    const uint8_t *bytes = abort->data + CODE_AT;

    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

struct name {
    char text[64];
};

static struct name entry_name(const struct message *message)
{
    struct name name;

    snprintf(name.text, sizeof(name.text), "%02X%02Xh/%u", message->data[2], message->data[1],
             message->data[3]);
    return name;
}

static struct name code_name(const struct message *abort)
{
    const char *meaning = "not a code of CiA 301";
    struct name name;

    for (size_t i = 0; i < TT_COUNT(ABORTS); i++) {
        if (ABORTS[i].code == code_of(abort))
            meaning = ABORTS[i].name;
    }
    snprintf(name.text, sizeof(name.text), "%08X (%s)", code_of(abort), meaning);
    return name;
}

static void name_download(const struct message *asked, const struct tt_bytes *request,
                          struct tt_bytes *out)
{
    size_t at = TT_CAN_HEAD_SIZE + TT_SDO_MULTIPLEXER_SIZE + !asked->is_transfer;
    size_t unused = asked->is_transfer ? 0 : asked->data[0] >> 2 & 3;

    tt_bytes_append_text(out, "a download");
    if (asked->is_transfer || asked->data[0] & TT_SDO_EXPEDITED) {
        for (size_t i = at; i + unused < request->size && i < at + MOST_QUOTED; i++)
            tt_bytes_printf(out, "%s %02X", i == at ? " of" : "", request->data[i]);
    }
    tt_bytes_printf(out, "%s to %s", request->size > at + MOST_QUOTED ? " and more" : "",
                    entry_name(asked).text);
}

void tt_sdo_name_request(const struct tt_bytes *request, struct tt_bytes *out)
{
    const struct message asked = read_bytes(request, TT_SDO_DOWNLOAD);
    int toggle = (asked.data[0] & TT_SDO_TOGGLE) != 0;

    if (specifier(&asked) == TT_SDO_UPLOAD)
        tt_bytes_printf(out, "an upload of %s", entry_name(&asked).text);
    else if (specifier(&asked) == TT_SDO_DOWNLOAD)
        name_download(&asked, request, out);
    else if (specifier(&asked) == TT_SDO_UPLOAD_SEGMENT)
        tt_bytes_printf(out, "a request for a segment with the toggle bit at %d", toggle);
    else if (specifier(&asked) == TT_SDO_SEGMENT)
        tt_bytes_printf(out, "a segment with the toggle bit at %d", toggle);
    else if (specifier(&asked) == TT_SDO_ABORT)
        tt_bytes_append_text(out, "the client's abort");
    else
        tt_bytes_printf(out, "the command specifier %u", specifier(&asked) >> 5);
}

bool tt_sdo_abort_code(const struct tt_bytes *reply, uint32_t *code)
{
    const struct message got = read_bytes(reply, TT_SDO_UPLOAD);

    *code = code_of(&got);
    return is_abort(&got);
}

bool tt_sdo_describe_abort(const struct tt_bytes *reply, struct tt_bytes *out)
{
    const struct message got = read_bytes(reply, TT_SDO_UPLOAD);

    if (is_abort(&got))
        tt_bytes_printf(out, "aborted %s with %s", entry_name(&got).text, code_name(&got).text);
    return is_abort(&got);
}

bool tt_sdo_name_due_abort(const struct tt_template *abort, const struct tt_scope *scope,
                           struct tt_bytes *out)
{
    const struct message due = read_template(abort, scope);

    if (!is_abort(&due))
        return false;
    if (due.known >> CODE_AT == 0xF)
        tt_bytes_printf(out, "abort %s", code_name(&due).text);
    else
        tt_bytes_append_text(out, "an abort");
    return true;
}

struct verdict {
    struct message asked, due, got;
    bool may_accept;
    struct tt_bytes *flaw, *words;
};

static TT_PRINTF(3) bool find(const struct verdict *verdict, const char *flaw, const char *format,
                              ...)
{
    va_list arguments;

    tt_bytes_append_text(verdict->flaw, flaw);
    va_start(arguments, format);
    tt_bytes_vprintf(verdict->words, format, arguments);
    va_end(arguments);
    return true;
}

static bool is_about_another_entry(const struct verdict *verdict)
{
    unsigned asked = specifier(&verdict->asked);

    return (asked == TT_SDO_UPLOAD || asked == TT_SDO_DOWNLOAD) &&
           memcmp(verdict->asked.data + 1, verdict->got.data + 1, TT_SDO_MULTIPLEXER_SIZE) != 0;
}

/* A wrong code alone is a refusal like those of other protocols. */
static bool judge_abort(const struct verdict *verdict)
{
    const struct message *got = &verdict->got;

    if (is_about_another_entry(verdict))
        return find(verdict, "abort-multiplexer", "its abort %s names %s, not %s",
                    code_name(got).text, entry_name(got).text, entry_name(&verdict->asked).text);
    return verdict->may_accept && specifier(&verdict->asked) == TT_SDO_UPLOAD &&
           code_of(got) == NO_SUCH_OBJECT &&
           find(verdict, "missing-object", "aborted %s with %s", entry_name(got).text,
                code_name(got).text);
}

/* The size that an upload gives or announces; SIZE_MAX if it does not. */
static size_t upload_size(const struct message *upload)
{
    const unsigned sized = TT_SDO_EXPEDITED | TT_SDO_SIZED;

    if (upload->is_transfer)
        return upload->size - 1 - TT_SDO_MULTIPLEXER_SIZE;
    if ((upload->data[0] & sized) == sized)
        return TT_SDO_EXPEDITED_SIZE - (upload->data[0] >> 2 & 3);
    return upload->data[0] & TT_SDO_SIZED && upload->known >> CODE_AT == 0xF ? code_of(upload)
                                                                             : SIZE_MAX;
}

static bool judge_upload(const struct verdict *verdict)
{
    const struct message *due = &verdict->due;
    const struct message *got = &verdict->got;
    const struct name entry = entry_name(got);
    unsigned command = got->data[0];
    size_t due_size = upload_size(due);
    size_t size = upload_size(got);

    if (command & TT_SDO_TOGGLE || (command & 0x0C && ~command & (TT_SDO_EXPEDITED | TT_SDO_SIZED)))
        return find(verdict, "upload-command",
                    "its upload of %s has the command byte %02X, which sets a reserved bit",
                    entry.text, command);
    if (size != SIZE_MAX && due_size != SIZE_MAX &&
        (due->is_open_ended ? size < due_size : size != due_size)) {
        /* A server that always claims four has one fault, and not one for each entry. */
        bool is_padded = size == TT_SDO_EXPEDITED_SIZE && due_size < size;

        find(verdict, is_padded ? "upload-size-four" : "upload-size ",
             "it sends %zu byte%s for an entry of %s%zu (%s)", size, size == 1 ? "" : "s",
             due->is_open_ended ? "at least " : "", due_size, entry.text);
        tt_bytes_append_text(verdict->flaw, is_padded ? "" : entry.text);
        return true;
    }
    return !due->is_transfer && !got->is_transfer && (due->data[0] ^ command) & TT_SDO_EXPEDITED &&
           find(verdict, "upload-type", "its upload of %s is %sexpedited", entry.text,
                command & TT_SDO_EXPEDITED ? "" : "not ");
}

static bool judge_segment(const struct verdict *verdict)
{
    unsigned due = verdict->due.data[0];
    unsigned got = verdict->got.data[0];
    bool is_upload = specifier(&verdict->got) == TT_SDO_SEGMENT;

    if ((got ^ verdict->asked.data[0]) & TT_SDO_TOGGLE)
        return find(verdict, is_upload ? "upload-toggle" : "download-toggle",
                    "the segment's toggle bit is not that of its request");
    if (!is_upload)
        return find(verdict, "download-reserved",
                    "the confirmation of a segment has reserved bits that are not 0");
    return due != got &&
           find(verdict, "segment-size", "it sends a%s segment of %u bytes, not a%s one of %u",
                got & TT_SDO_LAST ? " last" : "", TT_SDO_SEGMENT_SIZE - (got >> 1 & 7),
                due & TT_SDO_LAST ? " last" : " further", TT_SDO_SEGMENT_SIZE - (due >> 1 & 7));
}

/* The server's answer to each of the client's first four command specifiers. */
static unsigned answer_to(const struct message *asked)
{
    static const uint8_t answers[] = {TT_SDO_SEGMENT_TAKEN, TT_SDO_DOWNLOAD_TAKEN, TT_SDO_UPLOAD,
                                      TT_SDO_SEGMENT};
    unsigned number = specifier(asked) >> 5;

    return number < TT_COUNT(answers) ? answers[number] : TT_SDO_ABORT;
}

static bool judge_specifier(const struct verdict *verdict)
{
    static const char names[][20] = {
        "upload segment", "download segment", "initiate upload", "initiate download",
        "abort",          "block download",   "block upload",    "not defined"};
    unsigned due = answer_to(&verdict->asked) >> 5;
    unsigned got = specifier(&verdict->got) >> 5;

    if (got == due && specifier(&verdict->got) == TT_SDO_ABORT)
        return find(verdict, "abort-command", "its abort has the command byte %02X, not 80",
                    verdict->got.data[0]);
    return got != due && find(verdict, "command-specifier",
                              "its reply has the command specifier %u (%s), not %u (%s)", got,
                              names[got], due, names[due]);
}

bool tt_sdo_compare(const struct tt_comparison *comparison, struct tt_bytes *flaw,
                    struct tt_bytes *out)
{
    const struct verdict verdict = {
        .asked = read_bytes(comparison->request, TT_SDO_DOWNLOAD),
        .due = read_template(comparison->expected, comparison->scope),
        .got = read_bytes(comparison->reply, TT_SDO_UPLOAD),
        .may_accept = comparison->may_accept,
        .flaw = flaw,
        .words = out,
    };
    const struct message *got = &verdict.got;

    if (!is_reply(got) || got->id != verdict.due.id)
        return false;
    if (!got->is_transfer && got->size != TT_CAN_MOST_DATA)
        return find(&verdict, "sdo-length", "its SDO frame has %zu data bytes, not 8", got->size);
    if (!tt_sdo_is_request(verdict.asked.id))
        return false;
    if (is_abort(got))
        return judge_abort(&verdict);
    if (judge_specifier(&verdict))
        return true;
    if (is_about_another_entry(&verdict))
        return find(&verdict, "multiplexer", "the reply is about %s, not %s", entry_name(got).text,
                    entry_name(&verdict.asked).text);
    if (specifier(got) != specifier(&verdict.due))
        return false;
    if (specifier(got) == TT_SDO_UPLOAD)
        return judge_upload(&verdict);
    if (specifier(got) == TT_SDO_DOWNLOAD_TAKEN)
        return find(&verdict, "download-reserved",
                    "the confirmation of a download to %s has reserved bits that are not 0",
                    entry_name(got).text);
    return judge_segment(&verdict);
}

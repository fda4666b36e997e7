/* A service is spelled out as the hex template that an author could have written. */
#include "protocol/profibus_template.h"

#include <string.h>

#include "base/spelling.h"
#include "protocol/fdl.h"

enum {
    NO_SAP = -1,
    MASTER_SAP = 62,
    NONE = -1
};

/* Function codes of requests, at high priority. */
enum {
    SDA = 5,
    SDN = 6,
    STATUS = 9,
    SRD = 13
};

static const struct service {
    const char *name;
    int sap;
    int request;
    int reply; /* TT_FDL_DL for data; TT_FDL_NR for an acknowledgement */
} SERVICES[] = {
    {"Data_Exchange", NO_SAP, SRD, TT_FDL_DL},
    {"Set_Slave_Add", 55, SRD, NONE},
    {"Rd_Inp", 56, SRD, TT_FDL_DL},
    {"Rd_Outp", 57, SRD, TT_FDL_DL},
    {"Global_Control", 58, SDN, NONE},
    {"Get_Cfg", 59, SRD, TT_FDL_DL},
    {"Slave_Diag", 60, SRD, TT_FDL_DL},
    {"Set_Prm", 61, SRD, NONE},
    {"Chk_Cfg", 62, SRD, NONE},
    {"FDL_Status", NO_SAP, STATUS, TT_FDL_OK},
    {"SRD", NO_SAP, SRD, TT_FDL_DL},
    {"SDA", NO_SAP, SDA, NONE},
    {"SDN", NO_SAP, SDN, NONE},
    {"Ack", NO_SAP, NONE, TT_FDL_NR},
    {"UE", NO_SAP, NONE, TT_FDL_UE},
    {"RR", NO_SAP, NONE, TT_FDL_RR},
    {"RS", NO_SAP, NONE, TT_FDL_RS},
};

struct speller {
    const struct tt_template_syntax *syntax;
    struct tt_arena *arena;
    struct tt_error *error;
    const struct service *service;

    /* Options; NULL if not given. All but the priority are expressions. */
    const char *master;
    const char *sap;
    const char *count;
    const char *priority;
    bool is_sd3;

    const char *data;
    size_t size; /* of the data and the SAPs; the least, if it is open */
    bool is_open;

    const struct tt_template *first;
    struct tt_template *last;
    bool has_failed;
};

const char *tt_profibus_service_at(int sap)
{
    for (size_t i = 0; i < TT_COUNT(SERVICES); i++) {
        if (SERVICES[i].sap == sap)
            return SERVICES[i].name;
    }
    return NULL;
}

static bool find_service(struct speller *speller, const char *name)
{
    bool is_reply = speller->syntax->is_reply;
    const char *known = "";
    struct tt_bytes suggestion = {0};

    for (size_t i = 0; i < TT_COUNT(SERVICES); i++) {
        if ((is_reply ? SERVICES[i].reply : SERVICES[i].request) == NONE)
            continue;
        if (strcmp(SERVICES[i].name, name) == 0) {
            speller->service = &SERVICES[i];
            return true;
        }
        known = tt_arena_printf(speller->arena, "%s %s", known, SERVICES[i].name);
    }
    tt_spelling_suggest(&suggestion, name, known);
    tt_error_set(speller->error, "'%s' is neither hex nor a PROFIBUS %s%s", name,
                 is_reply ? "reply" : "request", tt_bytes_text(&suggestion));
    tt_bytes_free(&suggestion);
    return tt_error_hint(speller->error, "Begin with one of:%s.", known);
}

static const char *count_bits(const char *word)
{
    static const char words[][2][8] = {
        {"none", "0"}, {"first", "0x20"}, {"0", "0x10"}, {"1", "0x30"}};

    for (size_t i = 0; i < TT_COUNT(words); i++) {
        if (strcmp(words[i][0], word) == 0)
            return words[i][1];
    }
    return NULL;
}

static bool read_option(struct speller *speller, const char *word)
{
    const char *equals = strchr(word, '=');
    const char *value = equals ? equals + 1 : "";
    size_t length = strlen(value);
    bool is_request = !speller->syntax->is_reply;

    if (length > 2 && value[0] == '{')
        value = tt_arena_printf(speller->arena, "(%.*s)", (int)length - 2, value + 1);
    if (length && strncmp(word, "master=", strlen("master=")) == 0)
        speller->master = value;
    else if (length && strncmp(word, "sap=", strlen("sap=")) == 0)
        speller->sap = value;
    else if (is_request && count_bits(value) && strncmp(word, "count=", strlen("count=")) == 0)
        speller->count = count_bits(value);
    else if (strcmp(word, "priority=low") == 0 || strcmp(word, "priority=high") == 0)
        speller->priority = value;
    else if (is_request && strcmp(word, "as=SD3") == 0)
        speller->is_sd3 = true;
    else
        return tt_error_set(speller->error,
                            "'%s' is not an option: use master=N, sap=N%s or priority=low|high, "
                            "and a colon before the data",
                            word, is_request ? ", count=first|0|1|none, as=SD3" : "");
    return true;
}

/* The next word before the colon; NULL if there is none. A placeholder may hold anything. */
static const char *take_word(const char **text, struct tt_arena *arena)
{
    const char *start = *text + strspn(*text, " \n");
    const char *end = start + strcspn(start, " \n:{");

    if (*end == '{')
        end = strchr(end, '}') ? strchr(end, '}') + 1 : end + strlen(end);
    *text = end;
    return end > start ? tt_arena_copy(arena, start, (size_t)(end - start)) : NULL;
}

static bool measure_data(struct speller *speller)
{
    const struct tt_template *data = tt_template_parse(
        speller->data, strlen(speller->data), speller->syntax, speller->arena, speller->error);

    if (!data)
        return false;
    speller->size = speller->sap ? 2 : 0;
    for (size_t i = 0; i < data->count; i++) {
        const struct tt_field *field = data->pieces[i].field;

        speller->size += data->pieces[i].size;
        speller->is_open = speller->is_open || (field && field->picture.is_free_number);
        for (const char *at = field ? field->picture.symbols : NULL; at && *at; at++) {
            speller->is_open = speller->is_open || *at == '*';
            speller->size += *at != '*' && at[1] != '*';
        }
    }
    if (speller->is_open && !speller->syntax->is_reply)
        return tt_error_set(speller->error, "the data of a request must have a fixed length");
    if (speller->is_sd3 && speller->size != TT_FDL_SD3_DATA_SIZE)
        return tt_error_set(speller->error, "SD3 carries 8 bytes with the SAPs, not %zu",
                            speller->size);
    return speller->size <= TT_FDL_MOST_DATA ||
           tt_error_set(speller->error, "a frame carries %d bytes with the SAPs at most, not %zu",
                        TT_FDL_MOST_DATA, speller->size);
}

static void add_text(struct speller *speller, const char *text)
{
    const struct tt_template *parsed = speller->has_failed
                                           ? NULL
                                           : tt_template_parse(text, strlen(text), speller->syntax,
                                                               speller->arena, speller->error);

    speller->has_failed = !parsed;
    if (!parsed)
        return;

    struct tt_template *template = tt_arena_allocate(speller->arena, sizeof(*template));

    *template = *parsed;
    if (speller->last)
        speller->last->equivalent = template;
    else
        speller->first = template;
    speller->last = template;
}

/* An SD1 frame has neither data nor SAPs. */
static void add_frame(struct speller *speller, uint8_t delimiter, const char *control)
{
    struct tt_arena *arena = speller->arena;
    bool is_reply = speller->syntax->is_reply;
    bool has_saps = speller->sap && delimiter != TT_FDL_SD1;
    const char *mark = has_saps ? " | 0x80" : "";
    const char *saps = "";
    const char *start = tt_arena_printf(arena, "%02X", delimiter);
    size_t length = TT_FDL_HEADER_SIZE + speller->size;

    if (delimiter == TT_FDL_SD2)
        start = speller->is_open ? "68 {?frame-length} {frame-length} 68"
                                 : tt_arena_printf(arena, "68 %02zX %02zX 68", length, length);
    if (has_saps)
        saps = is_reply ? tt_arena_printf(arena, "%02X {%s}", MASTER_SAP, speller->sap)
                        : tt_arena_printf(arena, "{%s} %02X", speller->sap, MASTER_SAP);
    add_text(speller, tt_arena_printf(arena, "%s {%s%s} {%s%s} %s %s %s {sum(%d)} 16", start,
                                      is_reply ? speller->master : "address", mark,
                                      is_reply ? "address" : speller->master, mark, control, saps,
                                      delimiter == TT_FDL_SD1 ? "" : speller->data,
                                      delimiter == TT_FDL_SD2 ? 5 : 2));
}

static bool has_priority(const struct speller *speller, const char *priority)
{
    return speller->priority && strcmp(speller->priority, priority) == 0;
}

static void add_request(struct speller *speller)
{
    int function = speller->service->request;
    bool is_counted = function == SRD || function == SDA;
    const char *count = speller->count ? speller->count : is_counted ? "frame-count" : "0";

    if (has_priority(speller, "low") && function != STATUS)
        function -= function == SRD ? 1 : 2;
    add_frame(speller,
              speller->is_sd3 ? TT_FDL_SD3
              : speller->size ? TT_FDL_SD2
                              : TT_FDL_SD1,
              tt_arena_printf(speller->arena, "{0x%02X | %s}", TT_FDL_REQUEST | function, count));
}

static void add_acknowledgements(struct speller *speller)
{
    add_text(speller, "E5");
    add_frame(speller, TT_FDL_SD1, "00");
    add_frame(speller, TT_FDL_SD1, "09");
}

static void add_data_replies(struct speller *speller, const char *control)
{
    if (speller->size || speller->is_open)
        add_frame(speller, TT_FDL_SD2, control);
    if (speller->is_open ? speller->size <= TT_FDL_SD3_DATA_SIZE
                         : speller->size == TT_FDL_SD3_DATA_SIZE)
        add_frame(speller, TT_FDL_SD3, control);
    if (!speller->size && !speller->is_open)
        add_frame(speller, TT_FDL_SD1, control);
}

static bool add_replies(struct speller *speller)
{
    int reply = speller->service->reply;
    bool has_data = speller->data[strspn(speller->data, " \n")] != '\0';

    if (reply != TT_FDL_DL && (has_data || speller->sap || speller->priority))
        return tt_error_set(speller->error, "%s has no data, SAP or priority",
                            speller->service->name);
    if (reply == TT_FDL_NR || (reply == TT_FDL_DL && !has_data && !has_priority(speller, "high")))
        add_acknowledgements(speller);
    if (reply == TT_FDL_DL && !has_priority(speller, "high"))
        add_data_replies(speller, "08");
    if (reply == TT_FDL_DL && !has_priority(speller, "low"))
        add_data_replies(speller, "0A");
    if (reply < TT_FDL_DL)
        add_frame(speller, TT_FDL_SD1, tt_arena_printf(speller->arena, "%02X", (unsigned)reply));
    return true;
}

const struct tt_template *tt_profibus_parse(const char *text, size_t size,
                                            const struct tt_template_syntax *syntax,
                                            struct tt_arena *arena, struct tt_error *error)
{
    struct speller speller = {syntax, arena, error, .master = "master-address"};
    const char *rest = tt_arena_copy(arena, text, size);
    const char *name = take_word(&rest, arena);
    char after_digits = name ? name[strspn(name, "0123456789ABCDEFabcdef")] : '\0';

    if (!after_digits || after_digits == '{')
        return tt_template_parse(text, size, syntax, arena, error);
    if (!find_service(&speller, name))
        return NULL;
    if (speller.service->sap != NO_SAP)
        speller.sap = tt_arena_printf(arena, "%d", speller.service->sap);
    for (const char *word; (word = take_word(&rest, arena));) {
        if (!read_option(&speller, word))
            return NULL;
    }
    speller.data = rest + (*rest == ':');
    if (!measure_data(&speller) || (syntax->is_reply && !add_replies(&speller)))
        return NULL;
    if (!syntax->is_reply)
        add_request(&speller);
    return speller.has_failed ? NULL : speller.first;
}

/* A scan that finds no unit says what it has heard. */
#include "tests/unit/unit.h"

#include <string.h>

#include "codec/checksum.h"
#include "scan/scan.h"
#include "tests/unit/rough_line.h"

/* Sends the same bytes whenever the line has been quiet after a request. */
struct script {
    struct tt_bytes reply;
    uint64_t next_us; /* 0 while it has nothing to send */
    size_t sent;
};

static void receive(void *context, uint8_t byte, const struct tt_line *line, uint64_t now_us)
{
    struct script *script = context;

    (void)byte;
    script->next_us = script->reply.size ? now_us + tt_line_time_us(line, 5) : 0;
    script->sent = 0;
}

static bool transmit(void *context, uint64_t until_us, const struct tt_line *line, uint8_t *byte,
                     uint64_t *at_us)
{
    struct script *script = context;

    if (!script->next_us || script->next_us > until_us)
        return false;
    *byte = script->reply.data[script->sent++];
    *at_us = script->next_us;
    script->next_us = script->sent < script->reply.size ? *at_us + tt_line_time_us(line, 1) : 0;
    return true;
}

struct heard {
    const char *suite;
    const char *bytes;
    size_t size;
    bool has_crc;
    const char *said;
    bool suggests_swap;
};

static void expect_report(const struct heard *heard, bool echoes)
{
    struct tt_error error;
    struct tt_suite *suite = tt_suite_load(
        &(struct tt_suite_request){.name = heard->suite, .shipped = TT_SOURCE_DIR "/suites"},
        &error);
    struct script script = {0};
    struct rough_line line = {.unit = {&script, receive, transmit, NULL, 0}, .echoes = echoes};
    struct tt_peer peer = rough_peer(&line);
    struct tt_bench bench = {.port = "bench", .place = suite->factory};
    uint16_t crc = tt_checksum_crc16(heard->bytes, heard->size);
    struct tt_find find;

    tt_bytes_append(&script.reply, heard->bytes, heard->size);
    tt_bytes_append(&script.reply, (uint8_t[]){crc & 0xFF, crc >> 8}, heard->has_crc ? 2 : 0);
    peer.receive_break = NULL;
    bench.link = tt_link_open_peer(&peer, &bench.place.line, TT_SECONDS(1));

    /* Only a sound frame cuts the search short. */
    const struct tt_place given =
        heard->has_crc ? (struct tt_place){.address = ""} : suite->factory;
    const struct tt_scan scan = {
        .bench = &bench, .suites = &suite, .suite_count = 1, .given = given};

    assert_false(tt_scan(&scan, &find, &error));
    if (!strstr(error.message, heard->said) ||
        (strstr(error.hint, "A and B") != NULL) != heard->suggests_swap)
        fail_msg("%s\n%s", error.message, error.hint);
    assert_true(tt_link_now_us(bench.link) < TT_SECONDS(10));
    tt_link_close(bench.link);
    tt_bytes_free(&script.reply);
    tt_suite_free(suite);
}

TEST(each_kind_of_answer_is_named_with_its_bytes_and_its_own_advice)
{
    static const struct heard kinds[] = {
        {"hy-thbe", "\x00\x03\x02\x00\x07", 5, true,
         "a sound frame, 00 03 02 00 07 C4 46: the reply comes from address 0", false},
        {"hy-thbe", "\x01\x03\x03\x00\x00\x07", 6, true, "a sound frame, 01 03 03 00 00 07", false},
        {"hy-thbe", "\x01\x03\x02\x00\x07\x86\xF9", 7, false,
         "a wrong checksum, 01 03 02 00 07 86 F9: the two bytes of the CRC are swapped", false},
        {"profibus-dp", "\x10\x02\x37\x00\x39\x16", 6, false, "a sound frame, 10 02 37 00 39 16",
         false},
        {"hy-thbe", "ERR 5\r\n", 7, false, "no reply that a suite knows: ERR 5<CR><LF>", false},
        {"thies-2d", "WHAT?\r\n", 7, false, "no reply that a suite knows: WHAT?<CR><LF>", false},
        {"hy-thbe", "\xFE\x80\xF8\x1C\xE0", 5, false, "only noise, such as FE 80 F8 1C E0", true},
        {"hy-thbe", "\xFF\xFF\x00\x00", 4, false, "only noise", true},
    };

    for (size_t i = 0; i < TT_COUNT(kinds); i++) {
        expect_report(&kinds[i], false);
        expect_report(&kinds[i], true);
    }
}

TEST(an_echo_alone_is_told_from_silence)
{
    expect_report(&(struct heard){"hy-thbe", "", 0, false, "only an echo was heard: 01 03", true},
                  true);
    expect_report(&(struct heard){"hy-thbe", "", 0, false, "nothing answers", true}, false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_answer_is_named_with_its_bytes_and_its_own_advice),
        cmocka_unit_test(an_echo_alone_is_told_from_silence),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

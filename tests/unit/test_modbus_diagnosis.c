/* The words for Modbus requests and for wrong replies. A frame is hex, and "+" is its CRC. */
#include <stdlib.h>

#include "codec/checksum.h"
#include "protocol/modbus_diagnosis.h"
#include "tests/unit/unit.h"

#define READ "01 03 00 00 00 01 +"
#define WRITE "01 10 00 02 00 01 02 00 07 +"
#define DEVICE_ID "01 2B 0E 01 00 +"

static struct tt_bytes frame_of(const char *text)
{
    struct tt_bytes frame = {0};

    while (*text) {
        char *end;

        if (*text == '+') {
            uint16_t crc = tt_checksum_crc16(frame.data, frame.size);

            tt_bytes_append(&frame, (uint8_t[]){crc & 0xFF, crc >> 8}, 2);
            text++;
        } else if (*text == ' ') {
            text++;
        } else {
            tt_bytes_append_byte(&frame, (uint8_t)strtoul(text, &end, 16));
            text = end;
        }
    }
    return frame;
}

TEST(a_wrong_reply_is_told_in_the_terms_of_the_standard)
{
    static const char *const rows[][3] = {
        {READ, "01 03 02 00 07 +", ""},
        {READ, "01 03 03 00 00 07 +",
         "the reply has 3 bytes for 1 register; a register has 2 bytes"},
        {"01 03 00 00 00 02 +", "01 03 02 00 07 +",
         "the reply has 2 bytes for 2 registers; a register has 2 bytes"},
        {"01 01 00 00 00 09 +", "01 01 01 00 +",
         "the reply has 1 byte for 9 coils; a byte holds 8"},
        {"01 01 00 00 00 02 +", "01 01 01 07 +", "the unused bits after the last coil are not 0"},
        {"01 01 00 00 00 08 +", "01 01 01 FF +", ""},
        {READ, "01 03 01 00 07 +", "the byte count is 1, but 2 bytes follow it"},
        {READ, "01 03 +", "the reply has no byte count"},
        {READ, "00 03 02 00 07 +", "the reply comes from address 0, not 1"},
        {READ, "01 04 02 00 07 +", "the reply has function code 04, to a request with 03"},
        {READ, "01 03 02 00 07 86 F9", "the two bytes of the CRC are swapped"},
        {READ, "01 03 02 00 07 F9 87", "the CRC is F9 87, but the bytes give F9 86"},
        {READ, "01 03 02 00 07 + 00", "the reply has 1 byte after its CRC"},
        {READ, "01 03 02 00 07", "the reply stops after 5 of its 7 bytes"},
        {READ, "01 03", "the reply stops after 2 bytes"},
        {READ, "01 83 0B +", "answered with exception 0B (gateway target failed to respond)"},
        {READ, "01 83 07 +", "answered with exception 07 (undefined)"},
        {READ, "01 83 00 02 +", "an exception has 5 bytes, and this one has 6"},
        {READ, "01 03 02 +",
         "the reply is like exception 02, but 80h is not added to its function code"},
        {WRITE, "01 10 00 03 00 01 +", "the reply confirms register address 3, to a write at 2"},
        {WRITE, "01 10 00 02 00 02 +", "the reply confirms a quantity of 2, to a write of 1"},
        {WRITE, WRITE, "a reply to function 16 has 8 bytes, and this one has 11"},
        {"01 05 00 02 FF 00 +", "01 05 00 02 00 01 +",
         "the reply confirms the value 0001h, to a write of FF00h"},
        {"01 08 00 00 A5 37 +", "01 08 00 00 00 00 +",
         "function 8 does not return the data of the request"},
        {"01 08 00 00 A5 37 +", "01 08 00 01 A5 37 +", "the reply does not repeat sub-function 0"},
        {"01 11 +", "01 11 34 FF AA BB CC +", "the byte count is 52, but 4 bytes follow it"},
        {"01 11 +", "01 11 01 FF +", "the reply is too short for a server ID and a run indicator"},
        {DEVICE_ID, "01 2B 0E 01 83 00 00 01 00 01 41 +", ""},
        {DEVICE_ID, "01 2B 0E 01 83 00 00 00 +", "the device identification has no objects"},
        {DEVICE_ID, "01 2B 0E 01 83 00 00 02 00 01 41 +",
         "the reply announces 2 objects, and has 1"},
        {DEVICE_ID, "01 2B 0E 01 83 00 00 01 00 02 41 +",
         "the lengths of the objects do not add up to that of the reply"},
        {DEVICE_ID, "01 2B 0E 01 +", "the reply ends before its number of objects"},
        /* What is wrong with these is that they accept the request at all. */
        {"01 03 00 00 00 7E +", "01 03 02 00 07 +", ""},
        {"01 05 00 00 12 34 +", "01 05 00 00 00 00 +", ""},
    };

    for (size_t i = 0; i < TT_COUNT(rows); i++) {
        struct tt_bytes request = frame_of(rows[i][0]);
        struct tt_bytes reply = frame_of(rows[i][1]);
        struct tt_bytes words = {0};
        bool is_wrong = tt_modbus_diagnose(&request, &reply, &words) != NULL;

        assert_string_equal(tt_bytes_text(&words), rows[i][2]);
        assert_int_equal(is_wrong, words.size > 0);
        tt_bytes_free(&request);
        tt_bytes_free(&reply);
        tt_bytes_free(&words);
    }
}

TEST(a_request_is_named_with_its_flaw)
{
    static const char *const rows[][2] = {
        {READ, "a read of 1 register at address 0"},
        {"01 02 00 09 00 00 +", "a read of 0 discrete inputs"},
        {"01 04 00 00 00 7E +", "a read of 126 registers (the limit is 125)"},
        {"01 06 00 02 00 07 +", "a write of 0007h to register 2"},
        {"01 05 00 00 12 34 +", "a write of 1234h to coil 0 (a coil takes only 0000h and FF00h)"},
        {"01 10 00 00 00 01 04 00 00 00 00 +",
         "a write of 1 register with a byte count of 4 and 4 bytes of data"},
        {"01 0F 00 00 00 00 00 +", "a write of 0 coils"},
        {"01 10 00 +", "a request of the wrong length for function 16"},
        {"01 08 00 FF 00 00 +", "sub-function 255 of function 8"},
        {"01 2B 0E 04 7F +", "function 43/14 (read code 4, object 127)"},
        {"02 41 +", "function 65"},
        {"01", "a frame of 1 byte with a wrong CRC"},
    };

    for (size_t i = 0; i < TT_COUNT(rows); i++) {
        struct tt_bytes request = frame_of(rows[i][0]);
        struct tt_bytes words = {0};

        tt_modbus_name_request(&request, &words);
        assert_string_equal(tt_bytes_text(&words), rows[i][1]);
        tt_bytes_free(&request);
        tt_bytes_free(&words);
    }
}

TEST(a_sound_reply_with_other_content_names_the_field)
{
    static const struct {
        const char *reply;
        size_t fault;
        const char *words;
    } rows[] = {
        {"01 03 04 00 07 12 34 +", 6, "register 2 of the 2 in the reply has a wrong value: 1234h"},
        {"01 2B 0E 01 83 00 00 01 02 01 41 +", 8, "the id of the first object is wrong: 02h"},
        {"01 11 02 01 FF +", 2, "the byte count is wrong: 2"},
        {"01 11 02 01 FF +", 5, "the reply to function 17 has the wrong length, with 7 bytes"},
    };

    for (size_t i = 0; i < TT_COUNT(rows); i++) {
        const struct tt_match match = {.fit = TT_FIT_WRONG_SHAPE, .fault = rows[i].fault};
        struct tt_bytes reply = frame_of(rows[i].reply);
        struct tt_bytes words = {0};

        assert_true(tt_modbus_contrast(NULL, &match, &reply, &words));
        assert_string_equal(tt_bytes_text(&words), rows[i].words);
        tt_bytes_free(&reply);
        tt_bytes_free(&words);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrong_reply_is_told_in_the_terms_of_the_standard),
        cmocka_unit_test(a_request_is_named_with_its_flaw),
        cmocka_unit_test(a_sound_reply_with_other_content_names_the_field),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

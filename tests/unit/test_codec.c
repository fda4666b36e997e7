#include "tests/unit/unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/notation.h"
#include "base/random.h"
#include "codec/match.h"
#include "codec/range.h"

static bool resolve(void *context, struct tt_reference *reference, struct tt_error *error)
{
    (void)context;
    return strcmp(reference->name, "typo") != 0 || tt_error_set(error, "unknown name");
}

static struct tt_value look_up(const void *context, enum tt_aspect aspect, const char *name)
{
    (void)context;
    (void)aspect;
    if (strcmp(name, "address") == 0)
        return tt_value_parse("01");
    return strcmp(name, "reply-delay") == 0 ? tt_value_number(50) : (struct tt_value){0};
}

static const struct tt_resolver resolver = {NULL, resolve};
static const struct tt_scope scope = {.look_up = look_up, .character_ms = 0.5};

static void expect_result(const char *text, const char *expected)
{
    struct tt_arena arena = {0};
    struct tt_error error;
    const struct tt_expression *expression = tt_expression_parse(text, &resolver, &arena, &error);

    if (expression)
        assert_string_equal(tt_value_name(tt_expression_evaluate(expression, &scope)).text,
                            expected);
    else
        assert_string_equal(error.message, expected);
    tt_arena_clear(&arena);
}

TEST(operators_bind_as_documented)
{
    expect_result("1 + 2 * 3", "7");
    expect_result("10 - 3 - 2", "5");
    expect_result("-2 * -(1 + 2)", "6");
    expect_result("0x81 & 128 != 0", "1");
    expect_result("not 1 == 2 and 0 or 3 < 4", "1");
    expect_result("reply-delay - 1", "49");
    expect_result("2s + 5ms + chars(4)", "2007");
    expect_result("if(address == 1, 'yes', 'no')", "\"yes\"");
    expect_result("'eol sample' has 'eol' and not 'eols' has 'eol'", "1");
    expect_result("hypot(3, 4) + max(1, 2) + floor(0.9) + length('abc')", "10");
}

TEST(what_has_no_answer_is_missing_and_false)
{
    expect_result("1 / 0", "missing");
    expect_result("absent + 1", "missing");
    expect_result("absent == absent", "0");
    expect_result("not absent < 1", "1");
    expect_result("xor(1)", "missing");
}

TEST(a_bad_expression_says_where)
{
    char deep[2000];

    expect_result("1 +", "expected a value at the end of '1 +'");
    expect_result("(1", "expected ')' at the end of '(1'");
    expect_result("1 2", "expected an operator at '2' in '1 2'");
    expect_result("min(1)", "expected ',' at ')' in 'min(1)'");
    expect_result("sqrt(4)", "unknown function 'sqrt'");
    expect_result("typo", "unknown name");
    memset(deep, '(', sizeof(deep) - 1);
    deep[sizeof(deep) - 1] = '\0';
    expect_result(deep, "an expression may have 200 terms at most");
}

static void expect_wire(const char *name, const char *value, const char *hex)
{
    struct tt_arena arena = {0};
    struct tt_picture picture;
    struct tt_error error;
    struct tt_bytes wire = {0};
    struct tt_bytes shown = {0};
    struct tt_value read;

    assert_true(tt_picture_parse(&picture, name, &arena, &error));
    assert_int_equal(tt_picture_encode(&picture, tt_value_parse(value), &wire), hex != NULL);
    if (hex) {
        (tt_picture_is_binary(&picture) ? tt_notation_write_hex
                                        : tt_notation_write)(&shown, wire.data, wire.size);
        assert_string_equal(tt_bytes_text(&shown), hex);
        tt_picture_read(&read, &picture, wire.data, wire.size, &arena);
        assert_true(tt_value_equal(read, tt_picture_round(&picture, tt_value_parse(value))));
    }
    tt_bytes_free(&wire);
    tt_bytes_free(&shown);
    tt_arena_clear(&arena);
}

TEST(values_cross_the_wire_and_come_back)
{
    expect_wire("99999", "50", "00050");
    expect_wire("99999", "100000", "100000");
    expect_wire("+99.9", "-3.5", "-03.5");
    expect_wire("+99.9", "0", "+00.0");
    expect_wire("number", "-0.25", "-0.25");
    expect_wire("HH", "0x1A", "1A");
    expect_wire("int16", "-6000", "E8 90");
    expect_wire("uint32/cdab", "0x01020304", "03 04 01 02");
    expect_wire("uint32/badc", "0x01020304", "02 01 04 03");
    expect_wire("uint32/dcba", "0x01020304", "04 03 02 01");
    expect_wire("float32/cdab", "28.9", "33 33 41 E7");
    expect_wire("uint64", "18446744073709551615", "FF FF FF FF FF FF FF FF");
    expect_wire("int64", "-9007199254740993", "FF DF FF FF FF FF FF FF");
    expect_wire("string4", "ab", "61 62 00 00");
    expect_wire("uint16", "65536", NULL);
    expect_wire("uint16", "-1", NULL);
    expect_wire("int8", "1.5", NULL);
}

TEST(decimals_are_read_exactly_as_the_c_library_reads_them)
{
    const char *others[] = {"", "-", "1.", ".5", "1.2.3", "1e3", "0x", "0x1G", " 1"};
    char text[64];

    for (uint64_t i = 1, digits = 1; i < 20000; i++, digits = digits * 6364136223846793005 + 1) {
        snprintf(text, sizeof(text), "%s%u.%0*u", i % 2 ? "-" : "",
                 (unsigned)(digits >> (32 + i % 32)), (int)(i % 11), (unsigned)(digits % 9973));
        assert_true(tt_value_parse(text).number == strtod(text, NULL));
    }
    for (size_t i = 0; i < TT_COUNT(others); i++)
        assert_false(tt_value_parse(others[i]).is_number);
}

static struct tt_match match_of(const char *text, bool is_hex, const struct tt_bytes *data,
                                struct tt_arena *arena)
{
    struct tt_member span = {tt_value_parse("0"), tt_value_parse("360"), NULL};
    struct tt_member dashes = {tt_value_parse("FFF.F"), tt_value_parse("FFF.F"), NULL};
    struct tt_field angle = {"angle", .allowed = {&span, 1}, .invalid = {&dashes, 1}};
    const struct tt_template_syntax syntax = {.is_hex = is_hex,
                                              .trailer = is_hex ? "crc16(1):uint16/dcba" : NULL,
                                              .is_reply = true,
                                              .fields = &angle,
                                              .field_count = 1,
                                              .resolver = resolver};
    struct tt_error error;
    struct tt_match match;

    assert_true(tt_picture_parse(&angle.picture, "999.9", arena, &error));

    const struct tt_template *template =
        tt_template_parse(text, strlen(text), &syntax, arena, &error);

    assert_non_null(template);
    tt_match(&match, template, &scope, data->data, data->size, arena);
    return match;
}

static void expect_fit(const char *template, const char *reply, enum tt_fit fit, const char *cause)
{
    bool is_hex = strncmp(template, "{address} ", strlen("{address} ")) == 0;
    struct tt_arena arena = {0};
    struct tt_bytes data = {0};

    if (is_hex)
        assert_true(tt_notation_read_hex(&data, reply, strlen(reply)));
    else
        tt_notation_read(&data, reply);

    struct tt_match match = match_of(template, is_hex, &data, &arena);

    assert_string_equal(match.cause, cause);
    assert_int_equal(match.fit, fit);
    tt_bytes_free(&data);
    tt_arena_clear(&arena);
}

static const char TELEGRAM[] = "<STX>{address},{angle}<ETX>{xor(2, -1):HH}\r\n";

TEST(a_telegram_is_judged_by_shape_range_and_checksum)
{
    expect_fit(TELEGRAM, "<STX>01,135.6<ETX>02<CR><LF>", TT_FIT_RIGHT, "");
    expect_fit(TELEGRAM, "<STX>01,FFF.F<ETX>03<CR><LF>", TT_FIT_RIGHT, "");
    expect_fit(TELEGRAM, "<STX>01,135", TT_FIT_INCOMPLETE, "");
    expect_fit(TELEGRAM, "<STX>01,35.6<ETX>", TT_FIT_WRONG_SHAPE,
               "angle (999.9) has \".\" where a digit is due, at byte 7");
    expect_fit(TELEGRAM, "<STX>01,360.1<ETX>07<CR><LF>", TT_FIT_WRONG_VALUE,
               "angle is 360.1; the manual allows 0..360");
    expect_fit(TELEGRAM, "<STX>01,135.6<ETX>C1<CR><LF>", TT_FIT_WRONG_CHECKSUM,
               "the checksum is \"C1\", but the bytes give \"02\"");
}

TEST(hex_templates_end_in_their_crc)
{
    const char *template = "{address} 03 02 {?n:uint16}";

    expect_fit(template, "01 03 02 00 07 F9 86", TT_FIT_RIGHT, "");
    expect_fit(template, "01 03 02 00 07 86 F9", TT_FIT_WRONG_CHECKSUM,
               "the checksum is 86 F9, but the bytes give F9 86: its two bytes are swapped");
    expect_fit("{address} 03 {?:B*}", "01 03 02 00 07 F9 86", TT_FIT_RIGHT, "");
}

TEST(no_single_changed_byte_passes_a_checksummed_telegram)
{
    struct tt_bytes data = {0};

    tt_notation_read(&data, "<STX>01,135.6<ETX>02<CR><LF>");
    for (size_t i = 0; i < data.size; i++) {
        for (int flip = 1; flip < 256; flip++) {
            struct tt_arena arena = {0};

            data.data[i] ^= flip;
            assert_int_not_equal(match_of(TELEGRAM, false, &data, &arena).fit, TT_FIT_RIGHT);
            data.data[i] ^= flip;
            tt_arena_clear(&arena);
        }
    }
    tt_bytes_free(&data);
}

TEST(repeats_cannot_backtrack_for_ever)
{
    struct tt_arena arena = {0};
    struct tt_bytes data = {0};

    for (int i = 0; i < 3000; i++)
        tt_bytes_append_byte(&data, '1');
    tt_bytes_append_byte(&data, 0);
    assert_int_equal(match_of("{?:9*}{?:9*}{?:9*}{?:9*}{?:9*}!", false, &data, &arena).fit,
                     TT_FIT_WRONG_SHAPE);
    tt_bytes_free(&data);
    tt_arena_clear(&arena);
}

TEST(what_a_template_sends_it_also_matches)
{
    static const char *const parts[] = {
        "{address}", "{reply-delay:9999}", "<STX>",          "{{",
        ",",         "{xor(1):HH}",        "{sum(1):uint8}", "{-5:int16/dcba}"};
    struct tt_random random = {7};

    for (int round = 0; round < 2000; round++) {
        struct tt_arena arena = {0};
        struct tt_bytes text = {0};
        struct tt_bytes wire = {0};
        struct tt_error error;

        tt_bytes_append_text(&text, "$");
        for (int i = 0; i < 6; i++)
            tt_bytes_append_text(&text, parts[tt_random_between(&random, 0, TT_COUNT(parts) - 1)]);

        const struct tt_template *template =
            tt_template_parse(tt_bytes_text(&text), text.size,
                              &(struct tt_template_syntax){.resolver = resolver}, &arena, &error);

        assert_true(tt_template_render(template, &scope, &wire, &error));

        struct tt_match match = match_of(tt_bytes_text(&text), false, &wire, &arena);

        assert_int_equal(match.fit, TT_FIT_RIGHT);
        assert_int_equal(match.size, wire.size);
        tt_bytes_free(&text);
        tt_bytes_free(&wire);
        tt_arena_clear(&arena);
    }
}

static void a_reply_shows_only_what_fits_its_picture(void **state)
{
    static const struct {
        const char *picture;
        const char *shown;
        const char *not_shown;
    } rows[] = {
        {"99", "7", "100"},       {"99", "0", "-1"},         {"+99.9", "-40", "0.25"},
        {"-99", "999", "-100"},   {"9*.9*", "0.125", "-1"},  {"number", "-0.5", "M"},
        {"HH", "255", "256"},     {"HH", "0A", "-1"},        {"A", "M", "m"},
        {"XXX", "M", "MPH2"},     {"int8", "-128", "128"},   {"uint16", "65535", "0.5"},
        {"string2", "KN", "KMH"}, {"bytes2", "0A 0B", "0A"}, {"@", "63", "64"},
    };
    struct tt_arena arena = {0};
    struct tt_picture picture;
    struct tt_error error;

    (void)state;
    for (size_t i = 0; i < TT_COUNT(rows); i++) {
        assert_true(tt_picture_parse(&picture, rows[i].picture, &arena, &error));
        assert_true(tt_picture_can_show(&picture, tt_value_parse(rows[i].shown)));
        assert_false(tt_picture_can_show(&picture, tt_value_parse(rows[i].not_shown)));
    }
    tt_arena_clear(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_bind_as_documented),
        cmocka_unit_test(what_has_no_answer_is_missing_and_false),
        cmocka_unit_test(a_bad_expression_says_where),
        cmocka_unit_test(values_cross_the_wire_and_come_back),
        cmocka_unit_test(decimals_are_read_exactly_as_the_c_library_reads_them),
        cmocka_unit_test(a_telegram_is_judged_by_shape_range_and_checksum),
        cmocka_unit_test(hex_templates_end_in_their_crc),
        cmocka_unit_test(no_single_changed_byte_passes_a_checksummed_telegram),
        cmocka_unit_test(repeats_cannot_backtrack_for_ever),
        cmocka_unit_test(what_a_template_sends_it_also_matches),
        cmocka_unit_test(a_reply_shows_only_what_fits_its_picture),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

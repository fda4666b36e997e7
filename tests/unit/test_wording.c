#include "tests/unit/unit.h"

#include <string.h>

#include "codec/match.h"
#include "codec/wording.h"

static bool resolve(void *context, struct tt_reference *reference, struct tt_error *error)
{
    (void)context;
    (void)error;
    reference->is_constant = strcmp(reference->name, "row.limit") == 0;
    reference->constant = tt_value_parse("75");
    return true;
}

static struct tt_value look_up(const void *context, enum tt_aspect aspect, const char *name)
{
    static const char values[][2][12] = {{"speed", "80"},  {"gust", "70"}, {"unit", "M"},
                                         {"status", "33"}, {"size", "1"},  {"code", "BR"}};

    (void)context;
    (void)aspect;
    for (size_t i = 0; i < TT_COUNT(values); i++) {
        if (strcmp(values[i][0], name) == 0)
            return tt_value_parse(values[i][1]);
    }
    return strcmp(name, "angle") == 0 ? (struct tt_value){.text = "", .is_invalid = true}
                                      : (struct tt_value){0};
}

static const struct tt_resolver resolver = {NULL, resolve};
static const struct tt_scope scope = {.look_up = look_up};

static void expect_words(const char *text, const char *message, const struct tt_template *reply,
                         const char *words)
{
    struct tt_arena arena = {0};
    struct tt_bytes out = {0};
    struct tt_error error;
    const struct tt_expression *expression = tt_expression_parse(text, &resolver, &arena, &error);

    assert_false(tt_expression_holds(expression, &scope));
    tt_wording_failure(&(struct tt_wording){&scope, reply, &out}, expression, message);
    assert_string_equal(tt_bytes_text(&out), words);
    tt_bytes_free(&out);
    tt_arena_clear(&arena);
}

TEST(a_false_expression_is_put_into_words)
{
    static const char *const rows[][2] = {
        {"speed <= row.limit", "speed is 80, but must be at most 75"},
        {"75 > speed", "speed is 80, but must be below 75"},
        {"not speed > 75", "speed is 80, but must be at most 75"},
        {"not (speed < 0 or speed >= 80)", "speed is 80, but must be below 80"},
        {"speed > 0 and gust >= speed", "gust is 70, but must be at least speed (80)"},
        {"stored(speed) == gust", "the stored speed is 80, but must be the same as gust (70)"},
        {"speed < gust + 5", "speed is 80, but must be below 75 (as gust is 70)"},
        {"speed == 1 or speed == 2", "speed is 80, but must be 2 or 1"},
        {"not (unit == 'M' and speed > 75)",
         "speed is 80, but must be at most 75 when unit is \"M\""},
        {"if(unit == 'M', speed < 9, true)", "speed is 80, but must be below 9 when unit is \"M\""},
        {"not valid(speed) or valid(angle)",
         "angle is empty, but must have a value when speed is 80"},
        {"valid(speed) == valid(angle)",
         "speed is 80 and angle is empty, which do not go together"},
        {"status == 0x40", "status is 21h, but must be 40h"},
        {"status & 0x06", "status is 21h, but bit 1 or bit 2 must be set"},
        {"status & 0x61 == 0x41", "status is 21h, but bit 6 must be set, and bit 5 must be clear"},
        {"floor(status / 16) & 7 == 3",
         "the number in bits 4 to 6 of status (21h) is 02h, but must be 03h"},
        {"'K N' has unit", "unit is \"M\", but must be one of \"K N\""},
        {"length(code) > 2", "the length of code (\"BR\") is 2, but must be above 2"},
        {"abs(speed - gust) <= 2",
         "the difference between speed (80) and gust (70) is 10, but must be at most 2"},
        {"speed * gust < 7",
         "the result from speed (80) and gust (70) is 5600, but must be below 7"},
        {"row.limit < 3", "row.limit is 75, but must be below 3"},
        {"absent", "absent is missing, but must be present"},
    };

    for (size_t i = 0; i < TT_COUNT(rows); i++)
        expect_words(rows[i][0], NULL, NULL, rows[i][1]);
}

TEST(a_message_is_followed_by_the_values)
{
    expect_words("speed < 9", "too fast", NULL, "too fast: speed is 80, but must be below 9");
    expect_words("speed * gust < 9", "too fast", NULL, "too fast: speed is 80 and gust is 70");
    expect_words("false", "too fast", NULL, "too fast");
}

TEST(a_field_names_its_bits_and_values)
{
    struct tt_member ready = {tt_value_number(1), tt_value_number(1), "Ready"};
    const struct tt_field fields[] = {{.name = "status", .bits = {&ready, 1}},
                                      {.name = "size", .allowed = {&ready, 1}}};
    struct tt_piece pieces[] = {{.field = &fields[0]}, {.field = &fields[1]}};
    const struct tt_template reply = {.pieces = pieces, .count = 2};

    expect_words("status & 2", NULL, &reply, "status is 21h, but Ready (bit 1) must be set");
    expect_words("size == 2", NULL, &reply, "size is 1 (Ready), but must be 2");
}

TEST(a_mismatch_names_the_part_what_came_and_what_was_due)
{
    static const char *const rows[][3] = {
        {"{?n:99},OK\r", "12,NO\r", "the text after n is \",NO<CR>\", not \",OK<CR>\", at byte 4"},
        {"!{code}\r", "!BX\r", "code is \"BX\", not \"BR\", at byte 3"},
        {"{code}{?:HH}", "BR1a",
         "the field after code (HH) has \"a\" where a hex digit in capitals is due, at byte 4"},
        {"{?n:9*}\r", "12\n", "n has \"<LF>\" where a digit or \"<CR>\" is due, at byte 3"},
        {"{59:99}", "60", "the field at byte 1 is \"60\", not \"59\""},
        {"{code}{83 - 4 * size:99}", "BR67",
         "the field after code at byte 3 is \"67\", not \"79\" (as size is 1)"},
    };

    for (size_t i = 0; i < TT_COUNT(rows); i++) {
        const struct tt_template_syntax syntax = {.is_reply = true, .resolver = resolver};
        struct tt_arena arena = {0};
        struct tt_error error;
        struct tt_match match;

        tt_match(&match, tt_template_parse(rows[i][0], strlen(rows[i][0]), &syntax, &arena, &error),
                 &scope, (const uint8_t *)rows[i][1], strlen(rows[i][1]), &arena);
        assert_string_equal(match.cause, rows[i][2]);
        tt_arena_clear(&arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_false_expression_is_put_into_words),
        cmocka_unit_test(a_message_is_followed_by_the_values),
        cmocka_unit_test(a_field_names_its_bits_and_values),
        cmocka_unit_test(a_mismatch_names_the_part_what_came_and_what_was_due),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

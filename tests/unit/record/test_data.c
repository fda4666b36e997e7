#include "record/data.h"
#include "tests/unit/unit.h"

TEST(keys_and_texts_are_copied)
{
    struct tt_arena arena = {0};
    struct tt_data map = {.arena = &arena};
    char key[] = "key";
    char text[] = "text";

    tt_data_add_text(&map, key, text);
    key[0] = text[0] = '?';
    assert_string_equal(tt_data_text(&map, "key"), "text");
    tt_arena_clear(&arena);
}

TEST(what_is_missing_reads_as_nothing)
{
    struct tt_arena arena = {0};
    struct tt_data map = {.arena = &arena};

    tt_data_add_text(&map, "key", NULL);
    assert_null(tt_data_find(&map, "key"));
    assert_null(tt_data_text(tt_data_find(&map, "key"), "inner"));
    assert_null(tt_data_first(NULL, "key"));
    assert_false(tt_data_flag(&map, "key"));
}

TEST(a_tree_is_empty_until_it_has_a_value)
{
    struct tt_arena arena = {0};
    struct tt_data map = {.arena = &arena};
    struct tt_data *inner = tt_data_add_map(tt_data_add_list(&map, "list"), NULL);

    assert_true(tt_data_is_empty(&map));
    tt_data_add_text(inner, "silence", "");
    assert_false(tt_data_is_empty(&map));
    tt_arena_clear(&arena);
}

TEST(a_number_has_no_needless_decimals)
{
    static const struct {
        double number;
        const char *text;
    } rows[] = {{0, "0"}, {100, "100"}, {-2.5, "-2.5"}, {1.23456, "1.235"}};

    for (size_t i = 0; i < TT_COUNT(rows); i++) {
        struct tt_bytes out = {0};

        tt_data_write_plain(&out,
                            &(struct tt_data){.type = TT_DATA_NUMBER, .number = rows[i].number});
        assert_string_equal(tt_bytes_text(&out), rows[i].text);
        tt_bytes_free(&out);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_and_texts_are_copied),
        cmocka_unit_test(what_is_missing_reads_as_nothing),
        cmocka_unit_test(a_tree_is_empty_until_it_has_a_value),
        cmocka_unit_test(a_number_has_no_needless_decimals),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

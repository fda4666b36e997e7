#include "record/heading.h"
#include "tests/unit/unit.h"

TEST(the_heading_names_the_format_and_the_suite)
{
    struct tt_arena arena = {0};
    struct tt_data details = {.arena = &arena};

    tt_heading_add(&details, &(struct tt_suite){.name = "bench", .digest = "d1"}, "now");
    assert_string_equal(details.first->key, "record");
    assert_int_equal(details.first->number, 1);
    assert_string_equal(tt_data_text(&details, "suite"), "bench");
    assert_string_equal(tt_data_text(&details, "digest"), "d1");
    assert_null(tt_data_find(&details, "map"));
    tt_arena_clear(&arena);
}

TEST(errata_are_listed_by_name_with_their_readings)
{
    struct tt_reading reading = {.name = "low", .text = "It ends at 10"};
    struct tt_erratum erratum = {.name = "limit", .readings = &reading, .reading_count = 1};
    struct tt_arena arena = {0};
    struct tt_data details = {.arena = &arena};

    tt_heading_add_caveats(&details, &(struct tt_suite){.errata = &erratum, .erratum_count = 1});

    const struct tt_data *limit = tt_data_find(tt_data_find(&details, "errata"), "limit");

    assert_string_equal(tt_data_text(tt_data_find(limit, "readings"), "low"), reading.text);
    assert_null(tt_data_first(&details, "not-covered"));
    tt_arena_clear(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_heading_names_the_format_and_the_suite),
        cmocka_unit_test(errata_are_listed_by_name_with_their_readings),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

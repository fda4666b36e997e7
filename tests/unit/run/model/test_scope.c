#include "run/model/scope.h"
#include "tests/unit/run/fixture.h"

static const char EXPRESSIONS[] = "cases:\n"
                                  "  - id: behaviour/names\n"
                                  "    steps:\n"
                                  "      - {keep: {a: gain * 10 + stored(gain)}}\n"
                                  "      - {keep: {b: foreign-address}}\n"
                                  "      - {check: a > b}\n";

static const struct tt_expression *expression(size_t index)
{
    return find_case("behaviour/names")->steps.items[index].expression;
}

static void note_read(const char *name, double number)
{
    tt_settings_note_read(unit->settings, parameter(name), tt_value_number(number));
}

RUN_TEST(names_follow_the_live_and_the_stored_value)
{
    OPEN(STORAGE, EXPRESSIONS);

    const struct tt_context context = {.unit = unit};

    assert_int_equal(tt_scope_duration_us(&context, expression(0), 77), 77);
    note_read("gain", 1);
    tt_settings_note_save(unit->settings, true);
    note_read("gain", 2);
    assert_value(tt_scope_evaluate(&context, expression(0)), "21");
    assert_int_equal(tt_scope_duration_us(&context, expression(0), 77), TT_MS(21));
}

RUN_TEST(another_value_is_from_the_middle_and_neither_live_nor_stored)
{
    OPEN(STORAGE);
    note_read("offset", 0);
    assert_value(tt_scope_other(unit, parameter("offset")), "5");
    note_read("offset", 5);
    tt_settings_note_save(unit->settings, true);
    note_read("offset", 6);
    assert_value(tt_scope_other(unit, parameter("offset")), "0");
}

RUN_TEST(no_address_of_a_neighbour_is_chosen)
{
    const char *neighbours[] = {"5", "7"};

    OPEN(PLACE, EXPRESSIONS);
    bench.neighbours = (struct tt_words){neighbours, 2};
    note_read("node", 1);
    assert_value(tt_scope_other(unit, parameter("node")), "6");
    assert_value(tt_scope_evaluate(&(struct tt_context){.unit = unit}, expression(1)), "8");
}

RUN_TEST(a_template_is_missing_if_a_part_of_it_is)
{
    OPEN_PARTS(BASIC);

    struct tt_context context = {.unit = unit, .parameter = parameter("gain")};

    assert_value(tt_scope_render(&context, parameter("gain")->write.send), "missing");
    context.value = tt_value_number(7);
    context.place = &(struct tt_place){.line = bench.place.line, .address = "3"};
    assert_string_equal(tt_scope_render(&context, parameter("gain")->write.send).text, "3:gain=7;");
}

#include <unistd.h>

#include "run/journal/origin.h"
#include "tests/unit/run/fixture.h"

/* The caller closes it. */
static struct tt_journal *journal_of(const char *port)
{
    struct tt_error error;
    struct tt_journal *journal = tt_journal_create(path_of("journals"), "unit", &error);
    const char *path = tt_arena_printf(&scratch, "%s", tt_journal_path(journal));
    bool is_in_use;

    OPEN_PARTS(BASIC);
    tt_origin_add(journal, unit->suite, port);
    tt_journal_add(journal, "model", "A", NULL);
    tt_journal_add(journal, "place", "main", "19200", "7E1", "3", NULL);
    tt_journal_add(journal, "place", "main", "9600", "8N1", "4", NULL);
    assert_true(tt_journal_sync(journal, &error));
    tt_journal_close(journal);
    return tt_journal_open(path, &is_in_use, &error);
}

RUN_TEST(a_port_is_known_by_either_name_even_once_it_is_gone)
{
    const char *device = write_file("device", "");

    assert_int_equal(symlink(device, path_of("alias")), 0);

    struct tt_journal *journal = journal_of(path_of("alias"));

    assert_false(tt_origin_is_port_gone(journal));
    assert_false(tt_origin_is_port(journal, write_file("other", "")));
    assert_int_equal(unlink(path_of("alias")), 0);
    assert_true(tt_origin_is_port_gone(journal));
    assert_true(tt_origin_is_port(journal, path_of("alias")));
    assert_true(tt_origin_is_port(journal, device));
    tt_journal_close(journal);
}

RUN_TEST(a_journal_tells_its_suite_its_model_and_its_first_place)
{
    struct tt_journal *journal = journal_of("bench");
    struct tt_place home;

    assert_string_equal(tt_origin_suite(journal, NULL).name, unit->suite->source);
    assert_null(tt_origin_suite(journal, NULL).map);
    assert_true(tt_origin_is_model(journal, "A"));
    assert_true(tt_origin_is_model(journal, ""));
    assert_false(tt_origin_is_model(journal, "B"));
    assert_true(tt_origin_home(journal, &home));
    assert_string_equal(tt_unit_place_name(unit, &home), "19200 7E1, address 3");
    tt_journal_close(journal);
}

RUN_TEST(a_place_may_be_on_a_can_bus_but_must_be_whole)
{
    const char *fields[] = {"place", "main", "250000", "CAN", "5"};
    struct tt_place place = {0};

    assert_true(tt_origin_read_place(&(struct tt_words){fields, 5}, &place));
    assert_true(tt_line_is_can(&place.line));
    assert_false(tt_origin_read_place(&(struct tt_words){fields, 4}, &place));
}

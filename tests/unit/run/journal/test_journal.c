#include "run/journal/journal.h"
#include "tests/unit/run/fixture.h"

static struct tt_error error;
static bool is_in_use;

/* Returns the path of a closed journal with one record of its own. */
static const char *write_journal(const char *field)
{
    struct tt_journal *journal = tt_journal_create(path_of("journals"), "unit", &error);
    const char *path = tt_arena_printf(&scratch, "%s", tt_journal_path(journal));

    tt_journal_add(journal, "serial", field, "", NULL);
    assert_true(tt_journal_sync(journal, &error));
    tt_journal_add(journal, "never", "synced", NULL);
    tt_journal_close(journal);
    return path;
}

RUN_TEST(synced_fields_come_back_whatever_bytes_they_hold)
{
    struct tt_journal *journal =
        tt_journal_open(write_journal("a\tb\n<LF>\xFF"), &is_in_use, &error);

    assert_int_equal(tt_journal_count(journal), 2);
    assert_string_equal(join(*tt_journal_record(journal, 1)), "serial | a\tb\n<LF>\xFF | ");
    assert_string_equal(tt_journal_field(journal, "never"), "");
    tt_journal_delete(journal);
    assert_int_equal(journal_count(), 0);
}

RUN_TEST(a_torn_last_line_is_dropped_and_the_journal_goes_on)
{
    const char *whole = read_file(write_journal("1"));
    const char *path = write_file("torn", tt_arena_printf(&scratch, "%swrite\tga", whole));
    struct tt_journal *journal = tt_journal_open(path, &is_in_use, &error);

    assert_int_equal(tt_journal_count(journal), 2);
    tt_journal_add(journal, "write", "offset", NULL);
    assert_true(tt_journal_sync(journal, &error));
    tt_journal_close(journal);

    journal = tt_journal_open(path, &is_in_use, &error);
    assert_non_null(journal);
    assert_string_equal(tt_journal_field(journal, "write"), "offset");
    tt_journal_close(journal);
}

RUN_TEST(a_changed_byte_is_an_error_and_the_file_is_kept)
{
    char *text = (char *)read_file(write_journal("1234"));

    *strstr(text, "1234") = '7';
    assert_null(tt_journal_open(write_file("damaged", text), &is_in_use, &error));
    assert_false(is_in_use);
    assert_contains(error.message, "damaged:2: the journal is damaged");
    assert_string_equal(read_file(path_of("damaged")), text);
}

RUN_TEST(a_journal_that_a_run_holds_is_in_use)
{
    struct tt_journal *journal = tt_journal_create(path_of("journals"), "unit", &error);

    assert_null(tt_journal_open(tt_journal_path(journal), &is_in_use, &error));
    assert_true(is_in_use);
    tt_journal_close(journal);
}

RUN_TEST(a_label_with_slashes_stays_in_the_folder)
{
    tt_journal_close(tt_journal_create(path_of("journals"), "12/34", &error));
    assert_int_equal(journal_count(), 1);
}

RUN_TEST(journals_are_listed_newest_first)
{
    write_file("2020.journal", "");
    write_file("2021.journal", "");
    write_file("2022.txt", "");
    assert_string_equal(
        join(tt_journal_list(path_of("."), &scratch)),
        tt_arena_printf(&scratch, "%s | %s", path_of("./2021.journal"), path_of("./2020.journal")));
}

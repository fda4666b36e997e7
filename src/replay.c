#include "src/replay.h"

#include <ctype.h>
#include <string.h>

#include "base/notation.h"

static const uint64_t SELECTION = TAKES(LEVEL) | TAKES(ONLY) | TAKES(SKIP);
static const uint64_t ORDER = TAKES(EXPECT) | TAKES(EXPECT_FILE) | TAKES(LABEL);
/* These change what becomes of the record, and not what happens on the line. */
static const uint64_t REPORTING = TAKES(WAIVERS) | TAKES(STATION) | TAKES(OPERATOR) |
                                  TAKES(OUTPUT) | TAKES(EVENTS) | TAKES(VERBOSE);

/* A record is passed on, so a variable stands for each secret. The shell stops if it is unset. */
static void write_variable(const char *name, size_t size, const char *suffix, struct tt_bytes *out)
{
    tt_bytes_append_text(out, "\"${TELLTALE_");
    for (size_t i = 0; i < size; i++) {
        unsigned char letter = (unsigned char)name[i];

        tt_bytes_append_byte(out, isalnum(letter) ? (uint8_t)toupper(letter) : '_');
    }
    tt_bytes_printf(out, "%s:?}\"", suffix);
}

static void write_option(enum option_id id, const char *value, struct tt_bytes *out,
                         struct tt_arena *arena)
{
    tt_bytes_printf(out, " --%s%s", options_name(id), options_is_flag(id) ? "" : " ");
    if (id == OPTION_KEY) {
        size_t size = strcspn(value, "=");

        tt_notation_write_shell(out, tt_arena_copy(arena, value, size + (value[size] != '\0')));
        write_variable(value, size, "_KEY", out);
    } else if (id == OPTION_POWER_CYCLE) {
        /* The command for a relay may hold a password. */
        write_variable(options_name(id), strlen(options_name(id)), "", out);
    } else if (!options_is_flag(id)) {
        tt_notation_write_shell(out, value);
    }
}

/* Takes the text. */
static const char *add_options(struct tt_bytes *text, const struct options *options, uint64_t ids,
                               struct tt_arena *arena)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        for (size_t i = 0; ids >> id & 1 && i < options->given[id].count; i++)
            write_option(id, options->given[id].items[i], text, arena);
    }

    const char *kept = tt_arena_copy(arena, tt_bytes_text(text), text->size);

    tt_bytes_free(text);
    return kept;
}

struct tt_replay replay_make(const struct options *options, const struct tt_run *run,
                             struct tt_arena *arena)
{
    const uint64_t own = TAKES(PORT) | TAKES(ADDRESS);
    struct tt_bytes command = {0};

    tt_bytes_append_text(&command, "telltale run ");
    tt_notation_write_shell(&command, options->suite);
    if (!run->emulation)
        write_option(OPTION_PORT, run->bench->port, &command, arena);
    if (options_value(options, OPTION_ADDRESS))
        write_option(OPTION_ADDRESS, run->bench->place.address, &command, arena);
    return (struct tt_replay){
        .command = add_options(&command, options, ~(own | SELECTION | ORDER | REPORTING), arena),
        .order = add_options(&(struct tt_bytes){0}, options, ORDER, arena),
        .selection = add_options(&(struct tt_bytes){0}, options, SELECTION, arena),
        .first_case = run->plan->count ? run->plan->cases[0]->id : NULL,
    };
}

#include "src/display.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/notation.h"
#include "src/message.h"

enum {
    BAR_WIDTH = 24,
    USUAL_COLUMNS = 80,
    FIRST_CASE = TT_OWN_POINTS - 1
};

static const uint64_t REDRAW_US = TT_MS(100);

static const char YELLOW[] = "\033[1;33m";

static const char *const verdict_colours[] = {
    [TT_CONFORMS] = "\033[1;32m",
    [TT_DOES_NOT_CONFORM] = "\033[1;31m",
    [TT_NOT_TESTED] = YELLOW,
    [TT_NOT_RESTORED] = "\033[1;31m",
};

void display_start(struct display *display, size_t points, bool is_verbose)
{
    const char *term = getenv("TERM");
    const char *no_colour = getenv("NO_COLOR");
    bool is_terminal = isatty(STDERR_FILENO) && (!term || strcmp(term, "dumb") != 0);

    *display = (struct display){
        .is_verbose = is_verbose,
        .has_bar = is_terminal && !is_verbose,
        .has_colour = is_terminal && (!no_colour || !*no_colour),
        .total = points,
        .started_us = tt_clock_now_us(),
    };
    display->causes.has_colour = display->has_colour;
}

void display_clear_bar(void *context)
{
    struct display *display = context;

    if (display->is_bar_drawn)
        fputs("\r\033[K", stderr);
    display->is_bar_drawn = false;
}

static void write_time_left(const struct display *display, uint64_t now_us, struct tt_bytes *out)
{
    if (display->done <= FIRST_CASE) {
        tt_bytes_append_text(out, "-:-- left");
        return;
    }

    uint64_t each_us = (now_us - display->cases_started_us) / (display->done - FIRST_CASE);
    unsigned seconds = (unsigned)(each_us * (display->total - display->done) / TT_SECONDS(1)) + 1;

    tt_bytes_printf(out, "%u:%02u left", seconds / 60, seconds % 60);
}

static void draw_bar(struct display *display)
{
    uint64_t now_us = tt_clock_now_us();
    struct tt_bytes bar = {0};
    struct winsize size = {0};

    if (!display->has_bar || (display->is_bar_drawn && now_us < display->drawn_us + REDRAW_US))
        return;
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    tt_bytes_append_byte(&bar, '[');
    for (size_t i = 0; i < BAR_WIDTH; i++)
        tt_bytes_append_byte(&bar, i < display->done * BAR_WIDTH / display->total ? '#' : '.');
    tt_bytes_printf(&bar, "] %zu/%zu  ", display->done, display->total);
    write_time_left(display, now_us, &bar);
    if (display->failed)
        tt_bytes_printf(&bar, "  %zu failed", display->failed);
    tt_bytes_printf(&bar, "  %s", display->id);
    fprintf(stderr, "\r%.*s\033[K", (size.ws_col ? size.ws_col : USUAL_COLUMNS) - 1,
            tt_bytes_text(&bar));
    tt_bytes_free(&bar);
    display->is_bar_drawn = true;
    display->drawn_us = now_us;
}

static void on_begin(struct display *display, const char *id)
{
    snprintf(display->id, sizeof(display->id), "%s", id);
    if (display->done == FIRST_CASE)
        display->cases_started_us = tt_clock_now_us();
    if (display->is_verbose)
        fprintf(stderr, "%s\n", id);
    draw_bar(display);
}

static void on_line(struct display *display, const char *line)
{
    const int time_width = 12;
    int padding = time_width - (int)strcspn(line, " ");

    if (display->is_verbose)
        fprintf(stderr, "%*s%s\n", padding > 0 ? padding : 0, "", line);
    draw_bar(display);
}

static const char *paint(const struct display *display, const char *escape)
{
    return display->has_colour ? escape : "";
}

static void add_waiver_line(struct display *display, const char *word, const char *text)
{
    tt_bytes_printf(&display->waivers, "%s%s%s ", paint(display, YELLOW), word,
                    paint(display, "\033[m"));
    tt_notation_write_utf8(&display->waivers, text);
    tt_bytes_append_byte(&display->waivers, '\n');
}

void display_add_outdated_waiver(struct display *display, const char *sentence)
{
    add_waiver_line(display, "OUTDATED", sentence);
}

static void add_waived(struct display *display, const struct tt_data *point)
{
    struct tt_bytes text = {0};

    tt_bytes_printf(&text, "%s: %s", tt_data_text(point, "id"), tt_data_text(point, "waiver"));
    add_waiver_line(display, "WAIVED", tt_bytes_text(&text));
    tt_bytes_free(&text);
}

static void on_point(struct display *display, const struct tt_event *event)
{
    const struct tt_data *details = tt_data_find(&event->fields, "details");

    display->done++;
    for (const struct tt_data *item = tt_data_first(details, "outdated-waivers"); item;
         item = item->next)
        display_add_outdated_waiver(display, item->text);
    /* Its warning has scrolled away by the time that the waived cases are listed. */
    for (const struct tt_data *item = tt_data_first(details, "broad-waivers"); item;
         item = item->next)
        add_waiver_line(display, "BROAD", item->text);
    display_causes_take(&display->causes, event);
    if (!tt_point_event_has_failed(event) || tt_data_flag(details, "unfinished"))
        return;
    if (tt_data_find(&event->fields, "waiver"))
        add_waived(display, &event->fields);
    else
        display->failed++;
}

void display_take(void *context, const struct tt_event *event)
{
    if (event->kind == TT_EVENT_BEGIN) {
        on_begin(context, tt_data_text(&event->fields, "id"));
    } else if (event->kind == TT_EVENT_LINE) {
        on_line(context, tt_data_text(&event->fields, "text"));
    } else if (event->kind == TT_EVENT_POINT) {
        on_point(context, event);
    } else if (event->kind == TT_EVENT_WARNING) {
        const struct tt_error warning = tt_event_error(&event->fields);

        display_clear_bar(context);
        message_fail(&warning, 0);
    }
}

struct tt_sink display_sink(struct display *display)
{
    return (struct tt_sink){.take = display_take, .context = display};
}

static void write_counts(const struct tt_summary *summary, struct tt_bytes *out)
{
    tt_bytes_printf(out, "%u passed, %u failed, %u skipped", summary->passed, summary->failed,
                    summary->skipped);
    if (summary->waived)
        tt_bytes_printf(out, ", %u waived", summary->waived);
    if (summary->unmet)
        tt_bytes_printf(out, "; %u expectation%s not met", summary->unmet,
                        message_plural(summary->unmet));
    if (summary->failed_own > summary->unmet && summary->verdict == TT_DOES_NOT_CONFORM)
        tt_bytes_append_text(out, "; a check failed in set-up or restore");
}

/* Takes the facts. A pass that rests on waivers must not look like a plain one. */
static void add_verdict(const struct display *display, enum tt_verdict verdict, size_t waived,
                        struct tt_bytes *facts, struct tt_bytes *out)
{
    bool is_waived_pass = verdict == TT_CONFORMS && waived;

    tt_bytes_printf(out, "%s%s", paint(display, is_waived_pass ? YELLOW : verdict_colours[verdict]),
                    tt_verdict_name(verdict));
    if (is_waived_pass)
        tt_bytes_printf(out, " WITH %zu WAIVED FAILURE%s", waived, waived == 1 ? "" : "S");
    tt_bytes_printf(out, "%s ", paint(display, "\033[m"));
    tt_notation_write_utf8(out, tt_bytes_text(facts));
    tt_bytes_append_byte(out, '\n');
    tt_bytes_free(facts);
}

static void print_and_free(struct tt_bytes *text)
{
    fputs(tt_bytes_text(text), stderr);
    tt_bytes_free(text);
}

static void write_facts(const struct display *display, const struct tt_run *run,
                        const struct tt_summary *summary, struct tt_bytes *out)
{
    tt_bytes_printf(out, "%s", run->plan->suite->name);
    if (summary->serial[0])
        tt_bytes_printf(out, ", unit %s", summary->serial);
    tt_bytes_printf(out, "%s: ", run->emulation ? " (emulated)" : "");
    write_counts(summary, out);
    tt_bytes_printf(out, "; %.1f s", (double)(tt_clock_now_us() - display->started_us) / 1e6);
    if (run->emulation)
        tt_bytes_printf(out, " (%.1f s of line time)", (double)summary->duration_us / 1e6);
    if (summary->is_restored && summary->unknown_writes)
        tt_bytes_printf(out, "; restored, %u write%s that the unit may have stored",
                        summary->unknown_writes + summary->eeprom_writes,
                        message_plural(summary->unknown_writes + summary->eeprom_writes));
    else if (summary->was_changed && summary->is_restored)
        tt_bytes_printf(out, "; restored, %u EEPROM write%s", summary->eeprom_writes,
                        message_plural(summary->eeprom_writes));
}

void display_finish(struct display *display, const struct tt_run *run,
                    const struct tt_summary *summary, const char *file)
{
    struct tt_bytes facts = {0};
    struct tt_bytes line = {0};

    display_clear_bar(display);
    fputs(tt_bytes_text(&display->causes.text), stderr);
    display_causes_free(&display->causes);
    print_and_free(&display->waivers);
    if (*file)
        message_line(stderr, "Record: %s", file);
    if (summary->stop.message[0] && strcmp(summary->stop.message, summary->restore.message) != 0)
        message_fail(&summary->stop, 0);
    if (!summary->is_restored)
        message_fail(&summary->restore, 0);
    write_facts(display, run, summary, &facts);
    add_verdict(display, summary->verdict, summary->waived, &facts, &line);
    print_and_free(&line);
}

void display_progress(struct display *display, size_t done)
{
    if (display->done <= FIRST_CASE)
        display->cases_started_us = tt_clock_now_us();
    display->done = done;
    draw_bar(display);
}

void display_add_unit(struct display *display, const char *name, const struct tt_summary *summary,
                      const char *const *details)
{
    struct tt_bytes *out = &display->units;
    struct tt_bytes facts = {0};

    tt_bytes_printf(&facts, "%s%s%s: ", name, summary->serial[0] ? ", unit " : "", summary->serial);
    write_counts(summary, &facts);
    display->waived += summary->waived;
    add_verdict(display, summary->verdict, summary->waived, &facts, out);
    for (; *details; details++) {
        if (!**details)
            continue;
        tt_bytes_append_text(out, "  ");
        tt_notation_write_utf8(out, *details);
        tt_bytes_append_byte(out, '\n');
    }
}

void display_finish_units(struct display *display, const char *suite, enum tt_verdict worst,
                          const size_t *counts, size_t waived_passes)
{
    struct tt_bytes facts = {0};
    struct tt_bytes line = {0};

    display_clear_bar(display);
    print_and_free(&display->units);
    print_and_free(&display->waivers);
    tt_bytes_printf(&facts, "%s: %zu unit%s passed", suite, counts[TT_CONFORMS],
                    message_plural(counts[TT_CONFORMS]));
    if (waived_passes)
        tt_bytes_printf(&facts, " (%zu with waivers)", waived_passes);
    tt_bytes_printf(&facts, ", %zu failed", counts[TT_DOES_NOT_CONFORM]);
    if (counts[TT_NOT_TESTED])
        tt_bytes_printf(&facts, ", %zu not tested", counts[TT_NOT_TESTED]);
    if (counts[TT_NOT_RESTORED])
        tt_bytes_printf(&facts, ", %zu not restored", counts[TT_NOT_RESTORED]);
    tt_bytes_printf(&facts, "; %.1f s", (double)(tt_clock_now_us() - display->started_us) / 1e6);
    add_verdict(display, worst, display->waived, &facts, &line);
    print_and_free(&line);
}

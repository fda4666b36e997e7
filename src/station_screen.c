#include "src/station_screen.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/notation.h"
#include "src/banner.h"
#include "src/station_words.h"

enum {
    USUAL_COLUMNS = 80,
    USUAL_LINES = 24,
    WORD_WIDTH = 12,
    INDENT = 4
};

/* The other screen, no cursor, and no wrapping. */
static const char ENTER[] = "\033[?1049h\033[?25l\033[?7l";
static const char LEAVE[] = "\033[m\033[?7h\033[?25h\033[?1049l";
static const char REVERSE[] = "\033[7m";

struct page {
    const struct screen *screen;
    struct tt_bytes out;
    struct tt_arena arena;
    size_t columns;
    size_t line; /* the next, from 0 */
    size_t end;  /* of the part that is being drawn */
};

static bool is_utf8(void)
{
    locale_t locale = newlocale(LC_CTYPE_MASK, "", (locale_t)0);
    bool is_so = locale && strcmp(nl_langinfo_l(CODESET, locale), "UTF-8") == 0;

    if (locale)
        freelocale(locale);
    return is_so;
}

void screen_open(struct screen *screen, const struct station *station)
{
    const char *term = getenv("TERM");
    const char *no_colour = getenv("NO_COLOR");

    *screen = (struct screen){
        .is_terminal = isatty(STDOUT_FILENO) && (!term || strcmp(term, "dumb") != 0),
        .has_colour = !no_colour || !*no_colour,
        .dot = is_utf8() ? "\xE2\x96\x88" : "#",
        .shown = tt_allocate((station->row_count + 1) * sizeof(*screen->shown)),
    };
    if (screen->is_terminal)
        fputs(ENTER, stdout);
}

/* Returns what did not fit. It lives in the page's arena. */
static const char *add_line(struct page *page, const char *colour, const char *text)
{
    struct tt_bytes safe = {0};
    size_t width = 0;
    size_t size = 0;

    if (page->line >= page->end)
        return "";
    tt_notation_write_utf8(&safe, text);
    for (; size < safe.size; size++) {
        bool starts_character = (safe.data[size] & 0xC0) != 0x80;

        if (starts_character && width == page->columns)
            break;
        width += starts_character;
    }
    tt_bytes_printf(&page->out, "\033[%zuH%s%.*s%*s\033[m", ++page->line,
                    *colour && !page->screen->has_colour ? REVERSE : colour, (int)size,
                    tt_bytes_text(&safe), (int)(page->columns - width), "");

    const char *rest = tt_arena_printf(&page->arena, "%s", tt_bytes_text(&safe) + size);

    tt_bytes_free(&safe);
    return rest;
}

static void add_detail(struct page *page, const char *text)
{
    int indent = page->columns > (size_t)INDENT * 2 ? INDENT : 0;

    while (text && *text)
        text = add_line(page, "", tt_arena_printf(&page->arena, "%*s%s", indent, "", text));
}

static void add_banner(struct page *page, const struct caption *caption, bool has_margin)
{
    size_t scale = INDENT + banner_width(caption->word, 2) <= page->columns ? 2 : 1;

    if (INDENT + banner_width(caption->word, scale) > page->columns)
        return;
    if (has_margin)
        add_line(page, caption->colour, "");
    for (size_t i = 0; i < BANNER_HEIGHT; i++) {
        struct tt_bytes line = {0};

        tt_bytes_printf(&line, "%*s", INDENT, "");
        banner_write_line(&line, caption->word, i, scale, page->screen->dot);
        add_line(page, caption->colour, tt_bytes_text(&line));
        tt_bytes_free(&line);
    }
    if (has_margin)
        add_line(page, caption->colour, "");
}

/* Each row keeps its place, whatever the others show. */
static void add_row(struct page *page, const struct station *station, size_t index, size_t height)
{
    const struct row *row = &station->rows[index];
    const struct caption caption = station_caption(station, row, &page->arena);
    const char *slash = strrchr(row->port, '/');
    const char *head = tt_arena_printf(&page->arena, "%2zu  %-*s  %s", index + 1, WORD_WIDTH,
                                       caption.word, caption.text);
    int room = (int)page->columns - (int)strlen(head) - 1;
    const char *port = slash && (int)strlen(row->port) >= room ? slash + 1 : row->port;

    page->end = page->line + height;
    add_line(page, caption.colour,
             tt_arena_printf(&page->arena, "%s %*s", head, room > 1 ? room - 1 : 0, port));
    if (caption.is_large && height > BANNER_HEIGHT + 1)
        add_banner(page, &caption, height > BANNER_HEIGHT + MOST_DETAILS);
    for (size_t i = 0; i < MOST_DETAILS; i++)
        add_detail(page, caption.details[i]);
    while (page->line < page->end)
        add_line(page, "", "");
}

/* For a terminal with fewer lines than there are ports. */
static void add_rows_in_brief(struct page *page, const struct station *station)
{
    const char *text = "";

    for (size_t i = 0; i < station->row_count; i++)
        text = tt_arena_printf(&page->arena, "%s%zu:%s  ", text, i + 1,
                               station_caption(station, &station->rows[i], &page->arena).word);
    while (page->line < page->end)
        text = add_line(page, "", text);
}

static const char *alarm_of(const struct station *station, struct tt_arena *arena)
{
    const char *text = "NOT RESTORED, do not ship:";

    for (size_t i = station->unrestored_count; i-- > 0;) {
        const struct unrestored *unit = &station->unrestored[i];

        text = unit->summary.serial[0]
                   ? tt_arena_printf(arena, "%s unit %s;", text, unit->summary.serial)
                   : tt_arena_printf(arena, "%s a unit from %s;", text, unit->port);
    }
    return tt_arena_printf(arena, "%.*s", (int)strlen(text) - 1, text);
}

static const char *prompt_of(const struct station *station, struct tt_arena *arena)
{
    if (station->is_stopping)
        return "Stopping: putting the units back as they came.";
    if (!station->asking)
        return "q quits";
    return tt_arena_printf(arena, "Scan the label of the unit at %zu: %s_",
                           (size_t)(station->asking - station->rows) + 1, station->keyboard.line);
}

static void draw(struct page *page, const struct station *station, size_t lines)
{
    const struct tt_error *notice = &station->notice;
    const struct tt_run *run = &station->job->run;
    size_t spare = lines > station->row_count ? lines - station->row_count : 0;
    bool has_prompt = lines > 1 && (spare || station->asking);
    bool has_alarm = station->unrestored_count && lines > 2;
    bool has_notice = spare > 1U + has_alarm;
    bool has_title = spare > 2U + has_alarm;
    size_t room = lines - has_prompt - has_alarm - has_notice - has_title;

    page->end = room + has_title;
    if (has_title)
        add_line(page, REVERSE,
                 tt_arena_printf(&page->arena, " %s at %s: %s", station->job->suite->name,
                                 run->station ? run->station : "this station",
                                 station_tally(station, &page->arena)));
    if (room < station->row_count)
        add_rows_in_brief(page, station);
    for (size_t i = 0; room >= station->row_count && i < station->row_count; i++)
        add_row(page, station, i, room / station->row_count);
    page->end = lines;
    while (page->line < room + has_title)
        add_line(page, "", "");
    if (has_notice)
        add_line(page, "",
                 tt_arena_printf(&page->arena, "%s%s%s", notice->message,
                                 notice->hint[0] ? ". " : "", notice->hint));
    if (has_alarm)
        add_line(page, "\033[1;97;45m", alarm_of(station, &page->arena));
    if (has_prompt)
        add_line(page, station->asking ? REVERSE : "", prompt_of(station, &page->arena));
}

/* Takes the text. */
static void write_if_new(struct tt_bytes *shown, struct tt_bytes *text)
{
    if (strcmp(tt_bytes_text(shown), tt_bytes_text(text)) != 0) {
        fputs(tt_bytes_text(text), stdout);
        fflush(stdout);
    }
    tt_bytes_free(shown);
    *shown = *text;
    *text = (struct tt_bytes){0};
}

static void add_plain(struct tt_bytes *out, const char *indent, const char *text)
{
    if (!text || !*text)
        return;
    tt_bytes_append_text(out, indent);
    tt_notation_write_utf8(out, text);
    tt_bytes_append_byte(out, '\n');
}

static void show_plain(struct screen *screen, const struct station *station, struct page *page)
{
    for (size_t i = 0; i < station->row_count; i++) {
        const struct row *row = &station->rows[i];
        const struct caption caption = station_caption(station, row, &page->arena);
        /* A verdict is printed once, so that the lines can be counted. */
        bool is_held = row->state < ROW_WAITING && caption.is_large;

        if (row->state == ROW_STARTING)
            continue;
        if (is_held)
            add_plain(&page->out, "",
                      tt_arena_printf(&page->arena, "%s: %s", row->port,
                                      row->state == ROW_NO_PORT ? "NO PORT" : "READY"));
        else
            add_plain(
                &page->out, "",
                tt_arena_printf(&page->arena, "%s: %s %s", row->port, caption.word, caption.text));
        for (size_t j = 0; row->state == ROW_DONE && j < MOST_DETAILS; j++)
            add_plain(&page->out, "  ", caption.details[j]);
        if (row->state < ROW_WAITING) {
            add_plain(&page->out, "  ", row->note.message);
            add_plain(&page->out, "  ", row->note.hint);
        }
        write_if_new(&screen->shown[i], &page->out);
    }
    add_plain(&page->out, "", station->notice.message);
    add_plain(&page->out, "  ", station->notice.hint);
    write_if_new(&screen->shown[station->row_count], &page->out);
}

void screen_show(struct screen *screen, const struct station *station)
{
    struct page page = {.screen = screen};
    struct winsize size = {0};

    if (screen->is_terminal) {
        ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
        page.columns = size.ws_col ? size.ws_col : USUAL_COLUMNS;
        draw(&page, station, size.ws_row ? size.ws_row : USUAL_LINES);
        write_if_new(screen->shown, &page.out);
    } else {
        show_plain(screen, station, &page);
    }
    tt_arena_clear(&page.arena);
}

void screen_close(struct screen *screen, const struct station *station)
{
    if (screen->is_terminal)
        fputs(LEAVE, stdout);
    fflush(stdout);
    for (size_t i = 0; i <= station->row_count; i++)
        tt_bytes_free(&screen->shown[i]);
    free(screen->shown);
}

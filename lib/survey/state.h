/* What the parts of a survey share. */
#ifndef TT_SURVEY_STATE_H
#define TT_SURVEY_STATE_H

#include "survey/encoding.h"
#include "survey/kinds.h"
#include "survey/log_text.h"
#include "survey/replies.h"
#include "survey/survey.h"

enum {
    /* Neither a telegram nor the search for one goes further than this. */
    TT_REACH = 4096,
    TT_BEGINNING_BITS = 10,
    TT_WIRE_ENDS = 3 /* CR, LF, and both */
};

/* What the first bytes of a frame say. */
struct tt_beginning {
    const struct tt_kind *kind; /* NULL if it has none */
    bool has_header;
};

struct tt_survey {
    const struct tt_suite *suite;
    struct tt_survey_options options;
    struct tt_results results;
    struct tt_arena arena;
    struct tt_arena scratch; /* for the telegram in hand */
    struct tt_scope nothing_known;

    struct tt_kind *kinds;
    size_t kind_count;
    struct tt_finding *general[TT_CHECK_KINDS];
    struct tt_reply_lines replies;
    uint8_t roles[UINT8_MAX + 1]; /* of each byte; what they mean is up to the scanner */
    size_t most_lines;            /* of a telegram */

    /* A stream has few different beginnings, so each is matched once. */
    uint64_t beginning_mask; /* of the bytes that decide; 0 if they are too many to remember */
    struct tt_remembered {
        uint64_t bytes;
        struct tt_beginning beginning;
    } remembered[1 << TT_BEGINNING_BITS];

    struct tt_encoding encoding;
    struct tt_bytes wide;  /* fed, and not yet narrowed */
    struct tt_bytes input; /* until the stream ends, it holds all that a scanner may reach */
    struct tt_bytes copy;  /* a telegram with its line ends put back */
    const uint8_t *at;     /* the first byte of the input that is not accounted for */
    const uint8_t *end;
    uint64_t dropped; /* characters before the input */
    uint64_t line;

    bool has_begun;     /* a telegram has been judged */
    bool is_broken;     /* the rest of a cut or damaged telegram may follow */
    bool is_mid_line;   /* a telegram without a line end came before, on this line */
    bool is_in_comment; /* that is longer than the reach */
    size_t fragments;   /* passed over at the start */
    struct tt_sighting sighting;

    /* Whether a wrong line end is the logger's doing is known only when the log ends. */
    struct tt_line_ends {
        uint64_t kept;
        struct tt_tally with_cr; /* right, but for a CR before it */
        struct tt_tally changed;
    } line_ends[TT_WIRE_ENDS];
};

static inline size_t tt_reach(const struct tt_survey *survey, const uint8_t *from)
{
    return survey->end - from < TT_REACH ? (size_t)(survey->end - from) : TT_REACH;
}

/* lines.c */

/* The bytes up to the next line end, or as far as the reach goes. */
struct tt_piece tt_rest_of_line(const struct tt_survey *survey, const uint8_t *from);
/* The one line end at `from`; empty if there is none. */
struct tt_piece tt_line_end_at(const struct tt_survey *survey, const uint8_t *from);
/* Whether the log stops at `from`, but for a last line end that is not `wire`, the telegram's own,
 * and that a logger or an editor has evidently added. */
bool tt_log_stops_at(const struct tt_survey *survey, const uint8_t *from, struct tt_piece wire);
/* Moves on, and counts the lines on the way. */
void tt_advance(struct tt_survey *survey, const uint8_t *to);

/* tally.c. Each `text` lies in the input, and starts on the current line. */

void tt_pass_over(struct tt_survey *survey, enum tt_passed_over what, struct tt_piece text);
/* Counts a fault, and adds it to the sighting. */
void tt_blame(struct tt_survey *survey, struct tt_finding *finding, struct tt_piece text,
              const char *format, ...) TT_PRINTF(4);
/* The bytes in quotes, for a cause; it lives as long as the telegram in hand. */
const char *tt_quote(struct tt_survey *survey, const uint8_t *data, size_t size);
void tt_count_line_end(struct tt_survey *survey, struct tt_piece text, struct tt_piece wire,
                       struct tt_piece got);
/* Hands the sighting to the observer. */
void tt_report(struct tt_survey *survey, struct tt_piece text, const struct tt_command *telegram,
               struct tt_bindings values);
/* Settles the line ends, and says why each check that judged nothing is skipped. */
void tt_conclude(struct tt_survey *survey);

/* judge.c */

/* Matches one layout. A wrong checksum outweighs a wrong value. With `outer`, which holds any
 * values read before, the kind's rules are applied too; one that is broken is a wrong value. */
void tt_judge(struct tt_survey *survey, const struct tt_layout *layout, struct tt_piece bytes,
              const struct tt_bindings *outer, struct tt_match *match);
/* Counts a telegram under the checks of its kind. */
void tt_count(struct tt_survey *survey, const struct tt_kind *kind, struct tt_piece text,
              const struct tt_match *match);
/* Judges, counts and reports a frame whose first `size` bytes are its body. */
void tt_judge_body(struct tt_survey *survey, const struct tt_kind *kind, struct tt_piece text,
                   size_t size);

/* between.c: accounts for text on the current line that is no whole telegram. */

void tt_take_between(struct tt_survey *survey, size_t size, bool is_before_telegram);
/* Passes over the rest of the line, if it is a comment. */
bool tt_take_comment(struct tt_survey *survey);
/* Passes over a prefix or suffix that a logger has added. */
void tt_take_addition(struct tt_survey *survey, struct tt_piece text);

/* beginnings.c */

void tt_beginnings_prepare(struct tt_survey *survey);
struct tt_beginning tt_beginning_at(struct tt_survey *survey, const uint8_t *from);

/* The two scanners. Each takes one byte at least, from a place that is not a line end. */

/* frames.c, for a suite with `frames` */
void tt_frames_prepare(struct tt_survey *survey);
void tt_frames_scan(struct tt_survey *survey);

/* layouts.c, for any other */
void tt_layouts_prepare(struct tt_survey *survey);
void tt_layouts_scan(struct tt_survey *survey);

/* endings.c */

bool tt_frames_has_checksum(const struct tt_survey *survey, struct tt_piece text);
/* Whether the text ends as the first line of some layout does. */
bool tt_layouts_have_ending(const struct tt_survey *survey, struct tt_piece text);

/* closest.c */

/* The layout that comes closest to what starts at a place in the input. */
struct tt_miss {
    const struct tt_layout *layout; /* NULL if nothing there begins like a telegram */
    size_t size;                    /* that fits */
    bool is_cut;                    /* all fits, to the end of the log */
};

struct tt_miss tt_layouts_closest(struct tt_survey *survey, const uint8_t *from);
void tt_layouts_blame(struct tt_survey *survey, const struct tt_miss *miss, struct tt_piece text);

#endif

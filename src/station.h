/* The operator's loop. A worker for each port notices units and tests them (station_port.c). The
 * parent keeps a row for each port, hands out labels, and shows it all (station_screen.c). */
#ifndef TT_SRC_STATION_H
#define TT_SRC_STATION_H

#include "src/event_file.h"
#include "src/keyboard.h"
#include "src/worker.h"

enum row_state {
    ROW_STARTING, /* nothing is known of the port yet */
    ROW_NO_PORT,
    ROW_EMPTY,
    ROW_WAITING, /* a unit has come, and needs its label */
    ROW_TESTING,
    ROW_DONE, /* the unit is still there */
};

struct row {
    struct station *station;
    const char *port;
    struct worker worker;
    uint64_t restart_us; /* of a worker that has ended */
    enum row_state state;
    bool wants_label;
    bool is_labelled;
    size_t arrival; /* the worker's number for the unit */
    uint64_t arrived_us;
    char serial[TT_SERIAL_SIZE];
    struct tt_error note;   /* what is wrong with the port */
    struct outcome outcome; /* of the test in hand, or the last */
};

struct unrestored {
    const char *port;
    struct tt_summary summary;
};

struct station {
    struct job *job;
    struct event_file *events;
    struct row *rows;
    size_t row_count;
    struct keyboard keyboard;
    struct row *asking; /* whose label the next scan is; may be NULL */
    struct tt_error notice;
    uint64_t notice_us;
    size_t counts[TT_NOT_RESTORED + 1];
    size_t waived_passes;
    struct unrestored *unrestored;
    size_t unrestored_count;
    bool is_stopping;
    bool has_lost_input;
};

/* From the parent to a worker. */
struct scan {
    size_t arrival;
    char label[KEYBOARD_LINE_SIZE];
};

/* A worker's work. `row` is as the parent had it, so that a worker that takes over from one that
 * has crashed does not test the same unit again. */
void station_watch_port(struct job *job, int socket, const void *row);

#endif

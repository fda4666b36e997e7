/* A line to an emulated unit that has one fault of the bench, from a chosen moment on. */
#ifndef TT_TESTS_SWEEP_FAULTY_LINE_H
#define TT_TESTS_SWEEP_FAULTY_LINE_H

#include "base/clock.h"
#include "base/random.h"
#include "devices/device.h"
#include "link/peer.h"

/* CAN hardware drops a damaged frame, so there noise and a spike only lose frames. */
enum line_fault {
    LINE_SOUND,
    LINE_OPEN,         /* for 3 s, in both directions */
    LINE_NOISY,        /* for 4 s: random bytes come, and every fifth byte from the unit is hit */
    LINE_POWER_DIP,    /* the unit is off for 0.3 s */
    LINE_SPIKE,        /* one byte of the reply has its high bit inverted */
    LINE_REQUEST_LOST, /* the unit does not hear one request */
    LINE_FAULTS
};

/* Starts zeroed, except for the first three fields. */
struct faulty_line {
    struct tt_device *device;
    bool is_can;
    struct tt_random random;

    enum line_fault fault; /* LINE_SOUND again once it is over */
    uint64_t from_us, until_us;
    uint64_t next_noise_us;
    unsigned bytes_to_spare;
    struct slcan_line {
        bool has_begun, is_lost;
    } to_unit, from_unit;
};

const char *line_fault_name(enum line_fault fault);

struct tt_peer faulty_line_peer(struct faulty_line *line);
void faulty_line_start(struct faulty_line *line, enum line_fault fault, uint64_t at_us);
/* Call it before each request goes out. */
void faulty_line_note_request(struct faulty_line *line);

#endif

/* Where something was written, for messages. */
#ifndef TT_SUITE_MODEL_POSITION_H
#define TT_SUITE_MODEL_POSITION_H

struct tt_position {
    const char *file;
    unsigned line;
    unsigned column;
};

#endif

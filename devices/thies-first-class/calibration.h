/* The standard curve and the ten write-once calibration tables (chapter 4). */
#ifndef TT_DEVICES_FIRST_CLASS_CALIBRATION_H
#define TT_DEVICES_FIRST_CLASS_CALIBRATION_H

#include <stdbool.h>
#include <stdint.h>

enum {
    FC_TABLE_COUNT = 10,
    FC_POINT_COUNT = 32,
    FC_TEXT_SIZE = 16,
    FC_TABLE_WORDS = 76,
    FC_EMPTY = 0xFFFF,
};

struct fc_date {
    unsigned year, month, day, hour, minute, second;
};

/* Speeds in 0.01 m/s. */
struct fc_point {
    uint16_t target;
    uint16_t actual;
};

struct fc_table {
    struct fc_point points[FC_POINT_COUNT];
    uint32_t certificate;
    char text[FC_TEXT_SIZE + 1];
    uint32_t stamp; /* packed as in table 7; 0 until the table is complete */
};

struct fc_calibration {
    struct fc_table tables[1 + FC_TABLE_COUNT]; /* table 0 is the standard curve */
    unsigned newest;                            /* the last complete table, or 0 */
};

void fc_calibration_init(struct fc_calibration *calibration);

/* Returns 0 if the date does not exist or does not fit. */
uint32_t fc_stamp_pack(const struct fc_date *date);
struct fc_date fc_stamp_unpack(uint32_t stamp);

/* The pulse frequency at which the standard curve gives `speed`, in m/s. */
double fc_standard_frequency_hz(double speed);

/* Corrects a speed from the standard curve, in m/s. */
double fc_table_correct(const struct fc_table *table, double speed);
bool fc_table_covers(const struct fc_table *table, double speed);

/* Register `index` of the table as table 8 lays it out. */
uint16_t fc_table_word(const struct fc_table *table, unsigned index);
void fc_table_set_words(struct fc_table *table, const uint16_t words[FC_TABLE_WORDS]);

#endif

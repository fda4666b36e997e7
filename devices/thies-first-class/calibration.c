#include "devices/thies-first-class/calibration.h"

#include <stddef.h>

enum {
    FIRST_YEAR = 2010,
    LAST_YEAR = FIRST_YEAR + 63,
    STANDARD_STEP = 242, /* between the points of the table in 4.4 */
    CERTIFICATE_WORD = 2 * FC_POINT_COUNT,
    TEXT_WORD = CERTIFICATE_WORD + 2,
    STAMP_WORD = TEXT_WORD + FC_TEXT_SIZE / 2,
};

static const double curve_slope = 0.0462;
static const double curve_offset = 0.21;
static const struct fc_point curve_start = {0, 0};
static const struct fc_point curve_end = {7500, 7500};

void fc_calibration_init(struct fc_calibration *calibration)
{
    *calibration = (struct fc_calibration){0};
    for (unsigned i = 0; i < FC_POINT_COUNT; i++) {
        uint16_t speed = (uint16_t)(i * STANDARD_STEP);

        calibration->tables[0].points[i] = (struct fc_point){speed, speed};
        for (unsigned table = 1; table <= FC_TABLE_COUNT; table++)
            calibration->tables[table].points[i] = (struct fc_point){FC_EMPTY, FC_EMPTY};
    }
}

static unsigned days_in_month(const struct fc_date *date)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    return days[date->month - 1] + (date->month == 2 && date->year % 4 == 0);
}

uint32_t fc_stamp_pack(const struct fc_date *date)
{
    if (date->year < FIRST_YEAR || date->year > LAST_YEAR || date->month < 1 || date->month > 12 ||
        date->day < 1 || date->day > days_in_month(date) || date->hour > 23 || date->minute > 59 ||
        date->second > 59)
        return 0;
    return (date->year - FIRST_YEAR) << 26 | date->month << 22 | date->day << 17 |
           date->hour << 12 | date->minute << 6 | date->second;
}

struct fc_date fc_stamp_unpack(uint32_t stamp)
{
    return (struct fc_date){
        .year = FIRST_YEAR + (stamp >> 26),
        .month = stamp >> 22 & 0x0F,
        .day = stamp >> 17 & 0x1F,
        .hour = stamp >> 12 & 0x1F,
        .minute = stamp >> 6 & 0x3F,
        .second = stamp & 0x3F,
    };
}

double fc_standard_frequency_hz(double speed)
{
    return speed > curve_offset ? (speed - curve_offset) / curve_slope : 0;
}

static unsigned filled_points(const struct fc_table *table)
{
    unsigned count = 0;

    while (count < FC_POINT_COUNT && table->points[count].actual != FC_EMPTY)
        count++;
    return count;
}

double fc_table_correct(const struct fc_table *table, double speed)
{
    double actual = speed * 100;
    struct fc_point below = curve_start;
    struct fc_point above = curve_end;

    for (unsigned i = 0; i < FC_POINT_COUNT && table->points[i].actual != FC_EMPTY; i++) {
        if (table->points[i].actual > actual) {
            above = table->points[i];
            break;
        }
        below = table->points[i];
    }
    if (above.actual <= below.actual)
        return speed;

    double share = (actual - below.actual) / (above.actual - below.actual);

    return (below.target + share * (above.target - below.target)) / 100;
}

bool fc_table_covers(const struct fc_table *table, double speed)
{
    unsigned count = filled_points(table);

    return count > 0 && speed * 100 >= table->points[0].actual &&
           speed * 100 <= table->points[count - 1].actual;
}

uint16_t fc_table_word(const struct fc_table *table, unsigned index)
{
    if (index < CERTIFICATE_WORD)
        return index % 2 ? table->points[index / 2].actual : table->points[index / 2].target;
    if (index < TEXT_WORD)
        return (uint16_t)(table->certificate >> (index % 2 ? 0 : 16));
    if (index >= STAMP_WORD)
        return (uint16_t)(table->stamp >> (index % 2 ? 0 : 16));

    const char *pair = table->text + (size_t)2 * (index - TEXT_WORD);

    return (uint16_t)((uint8_t)pair[0] << 8 | (uint8_t)pair[1]);
}

void fc_table_set_words(struct fc_table *table, const uint16_t words[FC_TABLE_WORDS])
{
    for (size_t i = 0; i < FC_POINT_COUNT; i++)
        table->points[i] = (struct fc_point){words[2 * i], words[2 * i + 1]};
    table->certificate = (uint32_t)words[CERTIFICATE_WORD] << 16 | words[CERTIFICATE_WORD + 1];
    for (size_t i = 0; i < FC_TEXT_SIZE; i++)
        table->text[i] = (char)(words[TEXT_WORD + i / 2] >> (i % 2 ? 0 : 8));
    table->stamp = (uint32_t)words[STAMP_WORD] << 16 | words[STAMP_WORD + 1];
}

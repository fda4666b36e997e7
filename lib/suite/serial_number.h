/* Compares a unit's serial number with one that was typed or scanned. Where the suite gives it as
 * numbers of a fixed width, leading zeros are padding; anywhere else they are part of it. */
#ifndef TT_SUITE_SERIAL_NUMBER_H
#define TT_SUITE_SERIAL_NUMBER_H

#include "suite/model/suite.h"

bool tt_serial_number_equals(const struct tt_suite *suite, const char *serial, const char *text);

/* Whether the label holds it whole: 123 is in "SN123" and "A-123/7", not in "5123" or "123B". */
bool tt_serial_number_is_in(const struct tt_suite *suite, const char *serial, const char *label);

#endif

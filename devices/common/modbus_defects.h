/* Wire-level defects for any emulator that embeds the Modbus server.
 *
 * A model ends its table of defects with the groups that fit its functions, and hands whichever
 * defect it is given to tt_modbus_defect_install(). */
#ifndef TT_DEVICES_COMMON_MODBUS_DEFECTS_H
#define TT_DEVICES_COMMON_MODBUS_DEFECTS_H

#include "devices/common/modbus_server.h"

/* clang-format off */

/* For every unit. */
#define TT_MODBUS_DEFECTS \
    {"answers-bad-crc", "checksums", "Carries out a request whose CRC is wrong"}, \
    {"checks-half-the-crc", "checksums", "Ignores the last byte of a request's CRC"}, \
    {"refuses-bad-crc", "checksums", "Answers a wrong CRC with exception 03, not with silence"}, \
    {"deaf-after-bad-crc", "checksums", "Misses the request that follows a wrong CRC"}, \
    {"answers-broadcast", "syntax", "Replies to address 0"}, \
    {"answers-foreign-address", "syntax", "Replies to requests for other units"}, \
    {"refuses-foreign-function", "syntax", "Sends exception 01 to a request for another unit"}, \
    {"refuses-foreign-register", "syntax", "Sends exception 02 to a read for another unit"}, \
    {"refuses-broadcast", "syntax", "Sends exception 01 to a broadcast of a function that it lacks"}, \
    {"deaf-after-foreign-frame", "syntax", "Misses the request that follows one for another unit"}, \
    {"joins-split-frame", "syntax", "Accepts a frame with a pause of more than t3.5 in it"}, \
    {"answers-cut-frame", "syntax", "Answers the first part of a request with exception 03"}, \
    {"exception-without-high-bit", "exceptions", "Does not add 80h to the function code"}, \
    {"exception-crc-swapped", "exceptions", "Sends the CRC of an exception high byte first"}, \
    {"exception-code-as-word", "exceptions", "Sends the exception code in two bytes"}, \
    {"silent-on-unknown-function", "exceptions", "Says nothing where exception 01 is due"}, \
    {"silent-on-bad-address", "exceptions", "Says nothing where exception 02 is due"}, \
    {"wrong-code-for-function", "exceptions", "Sends exception 02 where 01 is due"}, \
    {"wrong-code-for-address", "exceptions", "Sends exception 03 where 02 is due"}, \
    {"wrong-code-for-value", "exceptions", "Sends exception 04 where 03 is due"}, \
    {"accepts-quantity-zero", "exceptions", "Answers a read of nothing with an empty reply"}, \
    {"trims-oversized-read", "exceptions", "Answers a read of over 125 registers with two"}, \
    {"reads-past-block-end", "exceptions", "Pads a read across the end of a block with zeros"}, \
    {"wrong-byte-count", "telegrams", "Counts registers, not bytes, in the reply for one value"}, \
    {"trailing-byte", "telegrams", "Sends a byte after the CRC of the reply for one value"}, \
    {"read-crc-swapped", "telegrams", "Sends the CRC high byte first in the reply for one value"}, \
    {"always-busy", "telegrams", "Answers every read of one value with exception 06"}, \
    {"replies-too-early", "timing", "Replies before t3.5 has passed"}

/* For units with function 16. */
#define TT_MODBUS_WRITE_DEFECTS \
    {"ignores-byte-count", "exceptions", "Carries out function 16 with a wrong byte count"}, \
    {"accepts-empty-write", "exceptions", "Confirms function 16 for no registers"}, \
    {"obeys-foreign-write", "syntax", "Carries out a write of registers for another unit"}, \
    {"ignores-broadcast-write", "syntax", "Does not carry out a write to address 0"}

/* For units with functions 1 and 5. */
#define TT_MODBUS_COIL_DEFECTS \
    {"coil-takes-any-value", "exceptions", "Function 5 takes any value but 0000 for FF00"}, \
    {"bits-padded-with-ones", "telegrams", "Function 1 sets the unused bits of its last byte"}

/* For units with function 8. */
#define TT_MODBUS_ECHO_DEFECTS \
    {"echo-returns-zeros", "behaviour", "Function 8 returns zeros in place of the data"}, \
    {"echo-crc-swapped", "behaviour", "Function 8 sends its CRC high byte first"}

/* For units with function 17. */
#define TT_MODBUS_REPORT_ID_DEFECTS \
    {"report-id-byte-count", "identity", "The byte count of function 17 is two short"}

/* For units with function 43/14. */
#define TT_MODBUS_DEVICE_ID_DEFECTS \
    {"device-id-object-count", "identity", "Function 43/14 announces one object too many"}

/* clang-format on */

enum {
    TT_MODBUS_DEFECT_COUNT = TT_COUNT(((struct tt_defect[]){TT_MODBUS_DEFECTS}))
};

/* Makes the server misbehave if `defect` is one of the above; otherwise, or for NULL, returns
 * false. Call it once the server's public fields are set.
 *
 * Defects "for one value" spoil only the reads that start at `address` in `table`. Choose a
 * measurement that is no part of the identity and does not begin a block. */
bool tt_modbus_defect_install(struct tt_modbus_server *server, const struct tt_defect *defect,
                              enum tt_modbus_table table, uint16_t address);

#endif

/* Defects for any emulator that embeds the CANopen node. A model ends its table with them. */
#ifndef TT_DEVICES_CANOPEN_DEFECTS_H
#define TT_DEVICES_CANOPEN_DEFECTS_H

#include "devices/common/canopen/node.h"
#include "devices/model.h"

/* clang-format off */
#define TT_CO_DEFECTS \
    {"identity-count-wrong", "identity", "1018h.0 counts one entry too many"}, \
    {"device-type-two-bytes", "identity", "1000h has two bytes, not four"}, \
    {"answers-other-node", "syntax", "Answers SDO reads that are meant for the next node id"}, \
    {"aborts-for-other-node", "syntax", "Aborts an unknown SDO command to any node id"}, \
    {"answers-extended-frame", "syntax", "Takes a 29-bit identifier for the 11-bit one"}, \
    {"ignores-toggle", "errors", "Serves an upload segment whose toggle bit is wrong"}, \
    {"download-toggle-inverted", "syntax", "Confirms a download segment with the other toggle"}, \
    {"ignores-client-abort", "behaviour", "Goes on with a transfer that the client has aborted"}, \
    {"answers-client-abort", "syntax", "Answers the client's abort with one of its own"}, \
    {"wrong-code-for-object", "exceptions", "Aborts with 06090011h where 06020000h is due"}, \
    {"wrong-code-for-sub-index", "exceptions", "Aborts with 06020000h where 06090011h is due"}, \
    {"wrong-code-for-read-only", "access", "Aborts with 06010001h where 06010002h is due"}, \
    {"abort-code-big-endian", "exceptions", "Sends 06020000h high byte first"}, \
    {"abort-without-index", "exceptions", "Its abort for a missing object names index 0"}, \
    {"silent-on-missing-object", "exceptions", "Says nothing where 06020000h is due"}, \
    {"accepts-long-write", "syntax", "Takes four bytes for an object of one or two"}, \
    {"accepts-short-write", "syntax", "Takes one byte for an object of two or four"}, \
    {"device-type-writable", "access", "Confirms a write to 1000h"}, \
    {"saves-on-any-signature", "persistence", "Saves whatever is written to 1010h"}, \
    {"load-does-nothing", "persistence", "Confirms \"load\" in 1011h.1, but restores nothing"}, \
    {"save-misses-heartbeat", "persistence", "Does not save 1017h"}, \
    {"heartbeat-stored-at-once", "persistence", "Keeps an unsaved 1017h through a reset"}, \
    {"uploads-claim-four-bytes", "telegrams", "Every expedited upload says that it has four bytes"}, \
    {"heartbeat-has-toggle", "telegrams", "Sets bit 7 in every other heartbeat"}, \
    {"heartbeat-too-long", "telegrams", "Its heartbeat has two bytes while it is operational"}, \
    {"tpdo-too-short", "telegrams", "TPDO2 lacks its last byte"}, \
    {"heartbeat-slow", "timing", "Its heartbeat takes half as long again as 1017h says"}, \
    {"heartbeat-skips", "timing", "Leaves out every third heartbeat"}, \
    {"event-timer-slow", "timing", "The event timer of TPDO1 takes twice as long as it says"}, \
    {"no-boot-up-after-comm-reset", "behaviour", "Sends no boot-up after reset communication"}, \
    {"comm-reset-resets-node", "behaviour", "Reset communication resets the application too"}, \
    {"ignores-nmt-broadcast", "behaviour", "Does not obey NMT commands for node 0"}, \
    {"obeys-foreign-nmt", "behaviour", "Obeys start and stop for any node"}, \
    {"unknown-nmt-starts", "behaviour", "Goes operational on an NMT command that does not exist"}, \
    {"heartbeat-hides-stop", "behaviour", "Its heartbeat shows 7Fh while it is stopped"}, \
    {"sdo-while-stopped", "behaviour", "Serves SDOs while it is stopped"}, \
    {"pdo-while-pre-operational", "behaviour", "Answers SYNC with PDOs before it is started"}, \
    {"disabled-tpdo-sent", "behaviour", "Sends TPDO2 on SYNC although bit 31 of its COB-ID is set"}, \
    {"sync-divider-ignored", "behaviour", "Sends a TPDO of type 2 to 240 at every SYNC"}
/* clang-format on */

/* How a defect is made. A list ends with one that has no name. */
struct tt_co_fault {
    const char *name;
    void (*alter)(struct tt_co_node *node);
    struct tt_co_tamper tamper;
};

extern const struct tt_co_fault tt_co_sdo_faults[];
extern const struct tt_co_fault tt_co_service_faults[];

/* Fits a defect of the above or of `own_faults`, before the node runs; `defect` may be NULL. One
 * that needs an object does nothing to a node without it. */
void tt_co_defect_install(struct tt_co_node *node, const struct tt_co_fault *own_faults,
                          const struct tt_defect *defect);

/* For wrappers. The entry that an expedited SDO write to this node names, or else NULL. */
struct tt_co_entry *tt_co_written_by(const struct tt_co_node *node,
                                     const struct tt_co_frame *frame);
/* Confirms such a write without carrying it out. Returns false, for the wrapper to pass on. */
bool tt_co_pretend(struct tt_co_node *node, const struct tt_co_frame *frame);
/* Whether the frame has the COB-ID in sub-index 1 of `index`. */
bool tt_co_is_pdo(const struct tt_co_node *node, const struct tt_co_frame *frame, unsigned index);

#endif

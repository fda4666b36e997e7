/* The defects that any DP slave can have. A model's table starts with TT_DP_DEFECTS(TT_DP_ROW),
 * and its own are numbered from TT_DP_DEFECT_COUNT. */
#ifndef TT_DEVICES_PROFIBUS_DEFECTS_H
#define TT_DEVICES_PROFIBUS_DEFECTS_H

#include "devices/common/profibus/slave.h"

/* clang-format off */
#define TT_DP_DEFECTS(X) \
    X(IGNORES_FCS, "ignores-fcs", "checksums", "Answers a request whose FCS is wrong") \
    X(WRONG_GET_CFG_FCS, "wrong-get-cfg-fcs", "checksums", "Leaves the last octet out of the FCS of Get_Cfg") \
    X(IGNORES_END_DELIMITER, "ignores-end-delimiter", "syntax", "Answers a request that does not end in 16h") \
    X(IGNORES_REPEATED_LENGTH, "ignores-repeated-length", "syntax", "Answers a request whose two length octets differ") \
    X(IGNORES_SECOND_DELIMITER, "ignores-second-delimiter", "syntax", "Answers a request without its second 68h") \
    X(ANSWERS_NEXT_ADDRESS, "answers-next-address", "syntax", "Also answers at the address that differs in bit 0") \
    X(REFUSES_FOREIGN_SAP, "refuses-foreign-sap", "syntax", "Sends RS for an unused SAP of any station") \
    X(ANSWERS_BROADCAST, "answers-broadcast", "syntax", "Answers a request to address 127") \
    X(ACKNOWLEDGES_CONTROL, "acknowledges-global-control", "syntax", "Answers Global_Control with E5h") \
    X(BYTE_AFTER_GET_CFG, "byte-after-get-cfg", "telegrams", "Sends FFh after the reply to Get_Cfg") \
    X(WRONG_GET_CFG, "wrong-get-cfg", "telegrams", "Get_Cfg gives another identifier than the one in force") \
    X(CLAIMS_TO_BE_MASTER, "claims-to-be-master", "identity", "Gives a master's station type in its FDL status") \
    X(IGNORES_FCB, "ignores-frame-count-bit", "behaviour", "Carries out a repeated request afresh") \
    X(IGNORES_FCV, "ignores-frame-count-valid", "behaviour", "Takes a first request (FCV 0, FCB 1) for a repeat") \
    X(IGNORES_IDENT_LOW, "ignores-ident-low", "errors", "Compares only the high octet of the ident number") \
    X(IGNORES_IDENT_HIGH, "ignores-ident-high", "errors", "Compares only the low octet of the ident number") \
    X(HIDES_PRM_FAULT, "hides-prm-fault", "errors", "Refuses wrong parameters without setting Prm_Fault") \
    X(HIDES_CFG_FAULT, "hides-cfg-fault", "errors", "Refuses a wrong configuration without setting Cfg_Fault") \
    X(ACCEPTS_ANY_CONFIGURATION, "accepts-any-configuration", "errors", "Starts the data exchange after any Chk_Cfg") \
    X(EXCHANGES_UNCONFIGURED, "exchanges-unconfigured", "access", "Exchanges data before Chk_Cfg") \
    X(EXCHANGES_WITH_ANY_MASTER, "exchanges-with-any-master", "access", "Exchanges data with a master that has not locked it") \
    X(LOCK_CAN_BE_TAKEN, "lock-can-be-taken", "access", "Takes parameters from a second master while it is locked") \
    X(HIDES_MASTER, "hides-master-address", "telegrams", "Always gives 255 as its master's address") \
    X(NO_FIXED_BIT, "no-fixed-status-bit", "telegrams", "Clears bit 2 of station status 2 while it exchanges data") \
    X(HIDES_WATCHDOG, "hides-watchdog", "telegrams", "Never sets WD_On") \
    X(WATCHDOG_NEVER_EXPIRES, "watchdog-never-expires", "timing", "Sets WD_On, but stays in the data exchange without a master") \
    X(WATCHDOG_EARLY, "watchdog-early", "timing", "Counts the watchdog in 4 ms instead of 10 ms") \
    X(WATCHDOG_LATE, "watchdog-late", "timing", "Counts the watchdog in 30 ms instead of 10 ms") \
    X(WATCHDOG_NOT_TRIGGERED, "watchdog-not-triggered", "timing", "Data_Exchange does not start the watchdog afresh") \
    X(IGNORES_MIN_TSDR, "ignores-min-tsdr", "timing", "Answers sooner than the min T_SDR of Set_Prm") \
    X(IGNORES_FREEZE, "ignores-freeze", "behaviour", "Does not obey Freeze") \
    X(IGNORES_UNFREEZE, "ignores-unfreeze", "behaviour", "Does not obey Unfreeze") \
    X(IGNORES_SYNC, "ignores-sync", "behaviour", "Does not obey Sync") \
    X(IGNORES_UNSYNC, "ignores-unsync", "behaviour", "Does not obey Unsync") \
    X(IGNORES_GROUPS, "ignores-groups", "behaviour", "Obeys Global_Control for a group that it is not in")
/* clang-format on */

#define TT_DP_ID(id, name, area, summary) TT_DP_DEFECT_##id,
#define TT_DP_ROW(id, name, area, summary) {name, area, summary},

enum tt_dp_defect {
    TT_DP_DEFECTS(TT_DP_ID) TT_DP_DEFECT_COUNT
};

/* Notes any defect in `slave->defect`, and installs it if it is one of these. */
void tt_dp_install_defect(struct tt_dp_slave *slave, int defect);

#endif

#include "devices/common/profibus/defects.h"

#include "base/clock.h"

static bool asks_for(const struct tt_fdl_frame *request, enum tt_dp_service_id service)
{
    return request->dsap == tt_dp_services[service].sap &&
           (request->control & TT_FDL_FUNCTION) != TT_FDL_STATUS;
}

/* A check that is missing is a fault that the slave mends for the sender. */
static bool decode(struct tt_dp_slave *slave, struct tt_fdl_telegram *telegram,
                   struct tt_fdl_frame *request)
{
    uint8_t *bytes = telegram->bytes;
    bool is_sd2 = bytes[0] == TT_FDL_SD2;

    if (bytes[0] == TT_FDL_SC || bytes[0] == TT_FDL_SD4)
        return false;
    if (slave->defect == TT_DP_DEFECT_IGNORES_FCS)
        bytes[telegram->size - 2] = tt_fdl_fcs(telegram, slave->firmware.request_span);
    if (slave->defect == TT_DP_DEFECT_IGNORES_END_DELIMITER)
        bytes[telegram->size - 1] = TT_FDL_ED;
    if (slave->defect == TT_DP_DEFECT_IGNORES_REPEATED_LENGTH && is_sd2)
        bytes[2] = bytes[1];
    if (slave->defect == TT_DP_DEFECT_IGNORES_SECOND_DELIMITER && is_sd2)
        bytes[3] = TT_FDL_SD2;
    return tt_dp_stages.decode(slave, telegram, request);
}

static void mishear_parameters(const struct tt_dp_slave *slave, uint8_t *data)
{
    if (slave->defect == TT_DP_DEFECT_IGNORES_MIN_TSDR)
        data[3] = 0;
    if (slave->defect == TT_DP_DEFECT_IGNORES_IDENT_HIGH)
        data[4] = slave->firmware.ident >> 8;
    if (slave->defect == TT_DP_DEFECT_IGNORES_IDENT_LOW)
        data[5] = slave->firmware.ident & 0xFF;
}

static void mishear_control(const struct tt_dp_slave *slave, uint8_t *data)
{
    static const uint8_t ignored[TT_DP_DEFECT_COUNT] = {
        [TT_DP_DEFECT_IGNORES_FREEZE] = TT_DP_FREEZE,
        [TT_DP_DEFECT_IGNORES_UNFREEZE] = TT_DP_UNFREEZE,
        [TT_DP_DEFECT_IGNORES_SYNC] = TT_DP_SYNC,
        [TT_DP_DEFECT_IGNORES_UNSYNC] = TT_DP_UNSYNC,
    };

    data[0] &= ~ignored[slave->defect];
    if (slave->defect == TT_DP_DEFECT_IGNORES_GROUPS)
        data[1] = 0;
}

/* DP uses SAPs 54 to 62. */
static bool is_for_unused_sap(const struct tt_fdl_frame *request)
{
    return request->dsap >= 0 && request->dsap < 54;
}

static void mishear(struct tt_dp_slave *slave, struct tt_fdl_frame *request)
{
    int defect = slave->defect;

    if ((defect == TT_DP_DEFECT_ANSWERS_NEXT_ADDRESS &&
         request->destination == (slave->address ^ 1)) ||
        (defect == TT_DP_DEFECT_REFUSES_FOREIGN_SAP && is_for_unused_sap(request)) ||
        (defect == TT_DP_DEFECT_ANSWERS_BROADCAST && request->destination == TT_FDL_BROADCAST))
        request->destination = slave->address;
    if (defect == TT_DP_DEFECT_IGNORES_FCB)
        slave->last_reply.is_held = false;
    /* The search for a slave must still work, so Slave_Diag is spared. */
    if (defect == TT_DP_DEFECT_IGNORES_FCV && (request->control & TT_FDL_FCB) &&
        !asks_for(request, TT_DP_SLAVE_DIAG))
        request->control |= TT_FDL_FCV;
    if (asks_for(request, TT_DP_SET_PRM) && request->size >= TT_DP_STANDARD_PARAMETERS)
        mishear_parameters(slave, request->data);
    if (asks_for(request, TT_DP_GLOBAL_CONTROL) && request->size == 2)
        mishear_control(slave, request->data);
}

static void misreport(const struct tt_dp_slave *slave, const struct tt_fdl_frame *request,
                      struct tt_fdl_frame *reply)
{
    bool is_diagnosis = reply->ssap == tt_dp_services[TT_DP_SLAVE_DIAG].sap;

    if (slave->defect == TT_DP_DEFECT_CLAIMS_TO_BE_MASTER &&
        (request->control & TT_FDL_FUNCTION) == TT_FDL_STATUS)
        reply->control |= 0x20;
    if (slave->defect == TT_DP_DEFECT_WRONG_GET_CFG && asks_for(request, TT_DP_GET_CFG))
        reply->data[0] ^= 0x01;
    if (slave->defect == TT_DP_DEFECT_HIDES_MASTER && is_diagnosis)
        reply->data[3] = TT_DP_NO_MASTER;
    if (slave->defect == TT_DP_DEFECT_NO_FIXED_BIT && is_diagnosis &&
        slave->session.state == TT_DP_DATA_EXCH)
        reply->data[1] &= ~tt_dp_flags[TT_DP_ALWAYS_ONE].mask;
}

static bool serve(struct tt_dp_slave *slave, struct tt_fdl_frame *request,
                  struct tt_fdl_frame *reply)
{
    uint64_t triggered_us = slave->session.triggered_us;

    mishear(slave, request);
    if (!tt_dp_stages.serve(slave, request, reply)) {
        *reply = (struct tt_fdl_frame){.is_short = true};
        return slave->defect == TT_DP_DEFECT_ACKNOWLEDGES_CONTROL &&
               asks_for(request, TT_DP_GLOBAL_CONTROL);
    }
    if (slave->defect == TT_DP_DEFECT_WATCHDOG_NOT_TRIGGERED &&
        asks_for(request, TT_DP_DATA_EXCHANGE))
        slave->session.triggered_us = triggered_us;
    misreport(slave, request, reply);
    return true;
}

static void encode(struct tt_dp_slave *slave, const struct tt_fdl_frame *reply,
                   struct tt_fdl_telegram *telegram)
{
    tt_dp_stages.encode(slave, reply, telegram);
    if (reply->is_short || reply->ssap != tt_dp_services[TT_DP_GET_CFG].sap)
        return;
    if (slave->defect == TT_DP_DEFECT_WRONG_GET_CFG_FCS)
        telegram->bytes[telegram->size - 2] = tt_fdl_fcs(telegram, (struct tt_fdl_span){0, -1});
    if (slave->defect == TT_DP_DEFECT_BYTE_AFTER_GET_CFG)
        telegram->bytes[telegram->size++] = 0xFF;
}

static void check_nothing(struct tt_dp_slave *slave, const struct tt_fdl_frame *request,
                          struct tt_fdl_frame *reply)
{
    const struct tt_dp_session session = slave->session;

    tt_dp_services[TT_DP_CHK_CFG].serve(slave, request, reply);
    slave->has_cfg_fault = false;
    slave->session = session;
    slave->session.state = TT_DP_DATA_EXCH;
}

static void alter_tables(struct tt_dp_firmware *firmware, enum tt_dp_defect defect)
{
    switch (defect) {
    case TT_DP_DEFECT_HIDES_PRM_FAULT:
        firmware->flags[TT_DP_PRM_FAULT].mask = 0;
        break;
    case TT_DP_DEFECT_HIDES_CFG_FAULT:
        firmware->flags[TT_DP_CFG_FAULT].mask = 0;
        break;
    case TT_DP_DEFECT_HIDES_WATCHDOG:
        firmware->flags[TT_DP_WD_ON].mask = 0;
        break;
    case TT_DP_DEFECT_ACCEPTS_ANY_CONFIGURATION:
        firmware->services[TT_DP_CHK_CFG].serve = check_nothing;
        break;
    case TT_DP_DEFECT_EXCHANGES_UNCONFIGURED:
        firmware->services[TT_DP_DATA_EXCHANGE].states |= 1U << TT_DP_WAIT_CFG;
        break;
    case TT_DP_DEFECT_EXCHANGES_WITH_ANY_MASTER:
        firmware->services[TT_DP_DATA_EXCHANGE].is_for_owner = false;
        break;
    case TT_DP_DEFECT_LOCK_CAN_BE_TAKEN:
        firmware->services[TT_DP_SET_PRM].is_for_owner = false;
        break;
    case TT_DP_DEFECT_WATCHDOG_NEVER_EXPIRES:
        firmware->watchdog_base_us = TT_SECONDS(1000000);
        break;
    case TT_DP_DEFECT_WATCHDOG_EARLY:
        firmware->watchdog_base_us = TT_MS(4);
        break;
    case TT_DP_DEFECT_WATCHDOG_LATE:
        firmware->watchdog_base_us = TT_MS(30);
        break;
    default:
        break;
    }
}

void tt_dp_install_defect(struct tt_dp_slave *slave, int defect)
{
    slave->defect = defect;
    if (defect >= TT_DP_DEFECT_COUNT)
        return;
    slave->firmware.stages = (struct tt_dp_stages){decode, serve, encode};
    alter_tables(&slave->firmware, defect);
}

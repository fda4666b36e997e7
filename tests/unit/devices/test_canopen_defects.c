/* Each defect of the two CANopen models shows on the wire, and leaves the node within reach. */
#include "tests/unit/devices/canopen_bench.h"

#include "devices/model.h"

/* A frame, and how long to listen after it. In an identifier or an NMT command, NN is the node. */
struct step {
    const char *frame;
    unsigned ms;
};

#define SDO(data)                                                                                  \
    {                                                                                              \
        "6NN#" data, 20                                                                            \
    }
#define NMT(command, ms)                                                                           \
    {                                                                                              \
        "000#" command "NN", ms                                                                    \
    }
#define SYNC                                                                                       \
    {                                                                                              \
        "080#", 20                                                                                 \
    }
#define SAVE_1 SDO("2310100173617665")

/* clang-format off */
static const struct step any_node[] = {
    SDO("4000100000000000"), SDO("4018100000000000"), SDO("4018100100000000"),
    SDO("4018100200000000"), SDO("4018100900000000"), SDO("40FF5F0000000000"),
    SDO("E000100000000000"), SDO("2300100000100000"), SDO("2318100100000000"),
    SDO("4008100000000000"), SDO("7000000000000000"), SDO("4008100000000000"),
    SDO("8008100000000008"), SDO("6000000000000000"), SDO("2317100064000000"),
    SDO("2F17100064000000"), SDO("2117100002000000"), SDO("0BC8000000000000"),
    {"67E#E000100000000000", 20},
    {"602#4000100000000000", 20}, {"631#4000100000000000", 20}, SYNC, {"000#0100", 500}, SYNC,
    SDO("2F01180202000000"), SYNC, SYNC, SDO("2B00180532000000"), NMT("01", 300), NMT("02", 300),
    SDO("4000100000000000"), {"000#017E", 300}, NMT("80", 20), NMT("03", 300), NMT("82", 1000),
    SDO("4017100000000000"), SDO("2B171000F4010000"), SDO("2310100100000000"), SAVE_1,
    NMT("81", 1000), SDO("4017100000000000"), SDO("231110016C6F6164"), NMT("81", 1000),
    SDO("4017100000000000"), {0},
};

static const struct step gauge[] = {
    SDO("4000210000000000"), SDO("2B00210001000000"), SDO("4003200000000000"),
    SDO("2B00200058020000"), SDO("2B00200000000000"), SDO("2B00200059020000"),
    SDO("4000200000000000"), SDO("2301180181020080"), NMT("01", 20), SYNC, NMT("82", 20),
    SDO("4000200000000000"), {0},
};

static const struct step wswd_objects[] = {
    SDO("400A100000000000"), SDO("4002100000000000"), SDO("4010220000000000"),
    SDO("2B00220001000000"), SDO("23141000B0000000"), SDO("2F50210001000000"),
    SDO("2B342100110E0000"), SDO("2B38210009000000"), SDO("2F5C210364000000"),
    SDO("2F06210080000000"), SDO("2F29100403000000"), SDO("2B582100110E0000"),
    SDO("4058210000000000"), SDO("2B12210020030000"), SDO("2F3C210001000000"),
    SDO("4000220000000000"), NMT("81", 1000), SDO("403C210000000000"), SDO("231110016C6F6164"),
    NMT("81", 1000), SDO("4056210000000000"), SDO("2B34210005000000"), SDO("2310100273617665"),
    NMT("81", 1000), SDO("4034210000000000"), SDO("2B34210006000000"), SDO("23801F0000000000"),
    SAVE_1, NMT("81", 2000), SDO("4034210000000000"), {0},
};

static const struct step wswd_services[] = {
    NMT("03", 20), NMT("01", 20), SYNC, SDO("4003210000000000"), SDO("23011801B00200C0"), SYNC,
    SDO("23011801B0020040"), {"2B0#R", 20}, SDO("2B00180314050000"), SDO("2B00180514000000"),
    NMT("01", 300), SDO("2316100132000500"), {"705#05", 60}, SDO("4000210000000000"),
    SDO("6000000000000000"), SDO("7000000000000000"), {"705#05", 1000}, SDO("2F03100000000000"),
    SDO("4003100000000000"), SDO("2F19100003000000"), SDO("23061000A0860100"),
    {"6NN#2305100080000040", 400}, {0},
};

static const struct step wswd_moves[] = {
    SDO("2B122100F4010000"), NMT("81", 1000), SDO("2F06210031000000"), NMT("81", 1000),
    SDO("2B122100F4010000"), SAVE_1, NMT("81", 1000), {0},
};

/* clang-format on */

struct trial {
    const char *model;
    unsigned node;
    const struct step *scripts[5];
};

static void play(struct bench *bench, unsigned node, const struct step *step, struct tt_bytes *log)
{
    char text[32];

    snprintf(text, sizeof(text), "T000006%02X84000100000000000\r", node);
    tt_bytes_append_text(log, bench_ask(bench, text));
    for (; step->frame; step++) {
        char *blank = strstr(strcpy(text, step->frame), "NN");

        if (blank) {
            blank[0] = "0123456789ABCDEF"[node / 16];
            blank[1] = "0123456789ABCDEF"[node % 16];
        }
        can_send(bench, text);
        tt_bytes_printf(log, "%s\n", can_hear(bench, step->ms, ""));
    }
}

static struct tt_bytes record(const struct trial *trial, const char *defect)
{
    struct tt_bytes log = {0};

    for (const struct step *const *script = trial->scripts; *script; script++) {
        struct bench bench = can_open(trial->model, 0, defect);

        assert_int_equal(sdo_read_from(&bench, trial->node, 0x101700), 1000);
        play(&bench, trial->node, *script, &log);
        bench_close(&bench);
    }
    return log;
}

static void assert_differs(const struct trial *trial, const struct tt_bytes *healthy,
                           const char *defect)
{
    struct tt_bytes log = record(trial, defect);
    bool is_same = !strcmp(tt_bytes_text(&log), tt_bytes_text(healthy));

    tt_bytes_free(&log);
    if (is_same != !defect)
        fail_msg("%s", defect ? defect : "the healthy node is not repeatable");
}

static void check(const struct trial *trial, const char *const *mutants)
{
    const struct tt_model *model = tt_registry_find(trial->model);
    struct tt_bytes healthy = record(trial, NULL);

    assert_differs(trial, &healthy, NULL);
    for (size_t i = 0; i < model->defect_count; i++)
        assert_differs(trial, &healthy, model->defects[i].name);
    while (*mutants)
        assert_differs(trial, &healthy, *mutants++);
    tt_bytes_free(&healthy);
}

static void test_wswd_defects_and_mutants_show(void **state)
{
    static const char *const mutants[] = {
        "limit/2134h.0-north-correction/max+1",
        "access/2150h.0-gpi-function/read-only",
        "default/2156h.0-heating-set-point/changed",
        "default/1018h.1-vendor-id/changed",
        "error/abort-no-object/06060000h",
        "error/emcy-heartbeat-consumer-timeout/other-class",
        "address/2210h/index+1",
        "address/215Ch.3-body-power/sub-index+1",
        "field/1000h.0-device-type/wider",
        "field/100Ah.0-software-version/narrower",
        "drop/1002h.0-manufacturer-status-register/missing",
        "drop/sync-producer/missing",
        NULL,
    };

    (void)state;
    check(&(struct trial){"mesa-wswd-canopen",
                          48,
                          {any_node, wswd_objects, wswd_services, wswd_moves}},
          mutants);
}

static void test_generic_defects_and_mutants_show(void **state)
{
    (void)state;
    check(&(struct trial){"canopen", 1, {any_node, gauge}},
          (const char *[]){"limit/2000h.0-damping/min-1", "drop/nmt-stop/missing", NULL});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_wswd_defects_and_mutants_show),
        cmocka_unit_test(test_generic_defects_and_mutants_show),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

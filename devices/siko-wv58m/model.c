/* Start-up and seeds. The shaft stands still, as on a test bench. */
#include "devices/siko-wv58m/model.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/clock.h"
#include "devices/siko-wv58m/encoder.h"

enum {
    IDENT = 0x094D,       /* 6.1.5 */
    FACTORY_ADDRESS = 10, /* 8.1; only the DIP switches change it */
};

static bool toss(struct tt_random *random)
{
    return tt_random_next(random) & 1;
}

static void vary_habits(struct siko_encoder *encoder, struct tt_random *random)
{
    struct siko_habits *habits = &encoder->habits;

    habits->checks_unused_scaling = toss(random);
    habits->refuses_scaling_in_class_1 = toss(random);
    habits->refuses_unused_bits = toss(random);
    habits->refuses_too_many_revolutions = toss(random);
    habits->ignores_singleturn_total = toss(random);
    habits->wraps_preset = toss(random);
    habits->clamps_preset = toss(random);
    habits->reads_zero_while_storing = toss(random);
    habits->jitters = tt_random_between(random, 0, 3) == 0;
    encoder->store_us = TT_MS(tt_random_between(random, 5, 250));
    encoder->fields[SIKO_FIRMWARE_VERSION].value = 0x0100 + tt_random_between(random, 0, 9);
    encoder->fields[SIKO_BOARD_VERSION].value = 0x0200 + tt_random_between(random, 0, 9);
    /* 6.1.18 prints seven digits for four octets. */
    if (tt_random_between(random, 0, 3) == 0)
        encoder->fields[SIKO_OPERATING_TIME].value = 0x0FFFFFFF;
}

/* What an earlier master left in the EEPROM; the shaft has turned since. */
static void vary_history(struct siko_encoder *encoder, struct tt_random *random)
{
    const struct siko_variant *variant = &encoder->variant;
    struct siko_parameters *parameters = &encoder->eeprom.parameters;
    int64_t last_step = (int64_t)variant->resolution * variant->revolutions - 1;

    parameters->operating = toss(random) ? SIKO_COUNTER_CLOCKWISE : 0;
    parameters->operating |= toss(random) ? SIKO_CLASS_2 : 0;
    if ((parameters->operating & SIKO_CLASS_2) && toss(random)) {
        parameters->operating |= SIKO_SCALING;
        parameters->steps = 4 * (uint32_t)tt_random_between(random, 1, variant->resolution / 4);
        parameters->total = parameters->steps;
        if (variant->revolutions > 1)
            parameters->total *= 1024U << tt_random_between(random, 0, 2);
    }
    encoder->shaft = (uint32_t)tt_random_between(random, 0, last_step);
    if (toss(random)) {
        int64_t reach = parameters->total / 2 - 1;

        tt_siko_preset(encoder, (int32_t)tt_random_between(random, -reach, reach));
        if (toss(random))
            encoder->shaft = (uint32_t)tt_random_between(random, 0, last_step);
    }
}

static void vary_condition(struct siko_encoder *encoder, struct tt_random *random)
{
    /* No master could put back parameters that it was not shown, so a terse unit has the
     * factory's. */
    encoder->habits.is_terse_while_free = !encoder->eeprom.parameters.operating && toss(random);
    if (tt_random_between(random, 0, 7) == 0) {
        encoder->fields[SIKO_WARNINGS].value = SIKO_BATTERY_WARNING;
        encoder->slave.has_ext_diag = true;
    }
}

static void *create(struct tt_device *device, uint64_t seed, const struct tt_defect *defect,
                    uint64_t now_us)
{
    struct siko_encoder *encoder = tt_allocate(sizeof(*encoder));
    struct tt_random random = {seed};

    (void)now_us;
    tt_dp_slave_init(&encoder->slave, device, &tt_siko_application, IDENT, FACTORY_ADDRESS);
    tt_siko_fit(encoder, &tt_siko_variants[seed % SIKO_VARIANT_COUNT]);
    encoder->shaft = 1234567;
    encoder->store_us = TT_MS(100);
    encoder->habits.checks_unused_scaling = true;
    if (seed) {
        tt_dp_slave_vary(&encoder->slave, &random);
        vary_habits(encoder, &random);
        vary_history(encoder, &random);
        vary_condition(encoder, &random);
    }
    if (defect)
        tt_siko_install_defect(encoder, defect);
    tt_siko_mutate(encoder);
    return encoder;
}

/* The preset value of 6.1.20 is left out, as a log: once the shaft has turned, no master can put
 * back both it and the offset. */
static void describe(const void *state, struct tt_bytes *out)
{
    const struct siko_encoder *encoder = state;
    const struct siko_eeprom *eeprom = &encoder->eeprom;

    tt_bytes_printf(out, "address %u\noperating-parameters %02X\n", encoder->slave.address,
                    eeprom->parameters.operating);
    tt_bytes_printf(out, "steps-per-revolution %" PRIu32 "\ntotal-range %" PRIu32 "\n",
                    eeprom->parameters.steps, eeprom->parameters.total);
    tt_bytes_printf(out, "preset-offset %" PRId64 "\n", eeprom->offset + eeprom->excess);
    if (eeprom->excess)
        tt_bytes_printf(out, "preset-excess %" PRId64 "\n", eeprom->excess);
}

static void load(void *state, struct tt_saved *saved, uint64_t now_us)
{
    struct siko_encoder *encoder = state;
    struct siko_eeprom *eeprom = &encoder->eeprom;
    struct siko_parameters *stored = &eeprom->parameters;
    const struct siko_variant *variant = &encoder->variant;
    struct tt_bytes operating = {0};

    (void)now_us;
    if (tt_saved_take(saved, "address"))
        tt_saved_number(saved, encoder->slave.address, FACTORY_ADDRESS, FACTORY_ADDRESS);
    if (tt_saved_take(saved, "operating-parameters") && tt_saved_hex(saved, &operating, 1, 1))
        stored->operating = operating.data[0];
    tt_bytes_free(&operating);
    if (tt_saved_take(saved, "steps-per-revolution"))
        stored->steps = (uint32_t)tt_saved_number(saved, stored->steps, 1, variant->resolution);
    if (tt_saved_take(saved, "total-range"))
        stored->total = (uint32_t)tt_saved_number(saved, stored->total, 1,
                                                  variant->resolution * variant->revolutions);
    eeprom->excess = 0;
    if (tt_saved_take_optional(saved, "preset-excess"))
        eeprom->excess = (int64_t)tt_saved_number(saved, 0, INT32_MIN, INT32_MAX);
    if (tt_saved_take(saved, "preset-offset"))
        eeprom->offset = (int64_t)tt_saved_number(saved, 0, INT32_MIN, INT32_MAX) - eeprom->excess;
}

const struct tt_model tt_siko_wv58m_model = {
    .name = "siko-wv58m",
    .defects = tt_siko_defects,
    .defect_count = SIKO_DEFECT_COUNT,
    .create = create,
    .destroy = free,
    .receive = tt_dp_model_receive,
    .next_wake_us = tt_dp_model_next_wake_us,
    .wake = tt_dp_model_wake,
    .power_cycle = tt_dp_model_power_cycle,
    .describe = describe,
    .load = load,
};

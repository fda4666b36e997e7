/* Chapter 5: parameters, configuration, position and preset. */
#include "devices/siko-wv58m/encoder.h"

#include <string.h>

#include "base/clock.h"
#include "devices/side_effect.h"

enum {
    IDENTIFIER = 0xF1, /* 5.3: two consistent words in, and two out */
    DATA_SIZE = 4,
    USED_BITS = SIKO_COUNTER_CLOCKWISE | SIKO_CLASS_2 | SIKO_SCALING,
    /* Octets of Set_Prm, counted from 1 as in 5.1. */
    FIRST_USER_OCTET = 8,
    OPERATING_OCTET = 9,
    STEPS_OCTET = 10,
    TOTAL_OCTET = 14,
    LAST_OCTET = 17,
};

#define PRESET_MODE 0x80000000U

const struct siko_variant tt_siko_variants[] = {
    {"W12+12MT M", 4096, 4096, 0x02, 30, {4096, 16777216}, {-8388608, 8388607}},
    {"W10+12MT M", 1024, 4096, 0x02, 30, {4096, 4194304}, {-8388608, 8388607}},
    {"W12BitST M", 4096, 1, 0x00, 15, {0, 0}, {-32768, 28672}},
    {"W10BitST M", 1024, 1, 0x00, 15, {0, 0}, {-32768, 31744}},
};

uint32_t tt_siko_get(const uint8_t *octets, size_t size)
{
    uint32_t value = 0;

    while (size--)
        value = value << 8 | *octets++;
    return value;
}

void tt_siko_put(uint8_t *octets, size_t size, uint64_t value)
{
    for (; size--; value >>= 8)
        octets[size] = value & 0xFF;
}

static struct siko_parameters unscaled(const struct siko_variant *variant, uint8_t operating)
{
    return (struct siko_parameters){operating, variant->resolution,
                                    variant->resolution * variant->revolutions};
}

void tt_siko_fit(struct siko_encoder *encoder, const struct siko_variant *variant)
{
    encoder->variant = *variant;
    encoder->limits[SIKO_STEPS] = (struct siko_limit){1, variant->resolution};
    encoder->limits[SIKO_TOTAL] = variant->total;
    encoder->limits[SIKO_PRESET] = variant->preset;
    encoder->limits[SIKO_CLASS_1_OCTETS] = (struct siko_limit){OPERATING_OCTET, LAST_OCTET};
    encoder->limits[SIKO_CLASS_2_OCTETS] = (struct siko_limit){LAST_OCTET, LAST_OCTET};
    encoder->total_divisor = 4096;
    memcpy(encoder->fields, tt_siko_fields, sizeof(encoder->fields));
    encoder->fields[SIKO_TYPE].value = variant->type;
    encoder->fields[SIKO_RESOLUTION].value = variant->resolution;
    encoder->fields[SIKO_REVOLUTIONS].value = variant->revolutions;
    encoder->eeprom = (struct siko_eeprom){.parameters = unscaled(variant, 0)};
    encoder->slave.configuration = (struct tt_dp_octets){1, {IDENTIFIER}};
    encoder->slave.inputs.size = encoder->slave.outputs.size = DATA_SIZE;
}

static bool is_within(const struct siko_encoder *encoder, enum siko_limit_id id, int64_t value)
{
    return value >= encoder->limits[id].min && value <= encoder->limits[id].max;
}

/* 5.2.2, 5.2.3 */
static bool read_scaling(const struct siko_encoder *encoder, const uint8_t *octets,
                         struct siko_parameters *parameters)
{
    uint32_t steps = tt_siko_get(&octets[STEPS_OCTET], 4);
    uint32_t total = tt_siko_get(&octets[TOTAL_OCTET], 4);
    bool is_singleturn = encoder->variant.revolutions == 1;

    if (is_singleturn && encoder->habits.ignores_singleturn_total)
        total = steps;
    parameters->steps = steps;
    parameters->total = total;
    if (!is_within(encoder, SIKO_STEPS, steps))
        return false;
    if (is_singleturn)
        return total == steps;
    if (!is_within(encoder, SIKO_TOTAL, total) || total % encoder->total_divisor)
        return false;
    return !encoder->habits.refuses_too_many_revolutions ||
           total <= steps * encoder->variant.revolutions;
}

/* 5.1, 5.2.1 */
static bool set_parameters(struct tt_dp_slave *slave, const uint8_t *data, size_t size)
{
    struct siko_encoder *encoder = siko_encoder_of(slave);
    const struct siko_habits *habits = &encoder->habits;
    struct siko_parameters *stored = &encoder->eeprom.parameters;
    uint8_t octets[FIRST_USER_OCTET + TT_FDL_MAX_DATA] = {0};

    memcpy(&octets[FIRST_USER_OCTET], data, size);

    uint8_t operating = octets[OPERATING_OCTET];
    bool is_class_2 = operating & SIKO_CLASS_2;
    bool asks_scaling = operating & SIKO_SCALING;
    struct siko_parameters next =
        unscaled(&encoder->variant, operating & (is_class_2 ? USED_BITS : SIKO_COUNTER_CLOCKWISE));

    if (!is_within(encoder, is_class_2 ? SIKO_CLASS_2_OCTETS : SIKO_CLASS_1_OCTETS,
                   (int64_t)size + TT_DP_STANDARD_PARAMETERS))
        return false;
    if ((habits->refuses_unused_bits && (operating & ~USED_BITS)) ||
        (habits->refuses_scaling_in_class_1 && asks_scaling && !is_class_2))
        return false;
    if (is_class_2 && (asks_scaling || habits->checks_unused_scaling) &&
        !read_scaling(encoder, octets, &next))
        return false;
    if (next.steps != stored->steps || next.total != stored->total)
        encoder->eeprom.excess = 0;
    *stored = next;
    tt_side_effect_follow(slave->device, stored);
    return true;
}

static bool configure(struct tt_dp_slave *slave, const uint8_t *data, size_t size)
{
    return size == slave->configuration.size && memcmp(data, slave->configuration.data, size) == 0;
}

static struct siko_parameters in_force(const struct siko_encoder *encoder)
{
    const struct siko_parameters *stored = &encoder->eeprom.parameters;

    return stored->operating & SIKO_SCALING ? *stored
                                            : unscaled(&encoder->variant, stored->operating);
}

/* 3.3: the measuring range lies around zero. */
static int64_t wrap(const struct siko_encoder *encoder, int64_t position)
{
    int64_t total = in_force(encoder).total;

    return total ? ((position + total / 2) % total + total) % total - total / 2 : 0;
}

static int64_t scale(const struct siko_encoder *encoder, uint32_t shaft)
{
    const struct siko_parameters parameters = in_force(encoder);
    int64_t steps = (int64_t)shaft * parameters.steps / encoder->variant.resolution;

    return parameters.operating & SIKO_COUNTER_CLOCKWISE ? -steps : steps;
}

/* A shaft at rest on the edge of a step reads one more, a quarter of the time. */
static uint32_t sense_shaft(const struct siko_encoder *encoder)
{
    struct tt_random noise = {encoder->slave.now_us / TT_MS(20) + encoder->shaft};

    return encoder->shaft + (encoder->habits.jitters && tt_random_next(&noise) % 4 == 0);
}

/* 5.4. By 5.5, the position is undefined while a preset is being stored. */
static void read_inputs(struct tt_dp_slave *slave, uint8_t *inputs)
{
    const struct siko_encoder *encoder = siko_encoder_of(slave);
    const struct siko_eeprom *eeprom = &encoder->eeprom;
    int64_t position =
        wrap(encoder, scale(encoder, sense_shaft(encoder)) + eeprom->offset) + eeprom->excess;

    if (slave->now_us < slave->busy_until_us && encoder->habits.reads_zero_while_storing)
        position = 0;
    tt_siko_put(inputs, slave->inputs.size, (uint64_t)position);
}

void tt_siko_preset(struct siko_encoder *encoder, int32_t preset)
{
    struct siko_eeprom *eeprom = &encoder->eeprom;

    eeprom->preset = preset;
    eeprom->offset = wrap(encoder, preset - scale(encoder, encoder->shaft));
    eeprom->excess = encoder->habits.wraps_preset ? 0 : preset - wrap(encoder, preset);
}

/* 5.5. A master holds bit 31 for some cycles; the EEPROM is written once. */
static void take_outputs(struct tt_dp_slave *slave)
{
    struct siko_encoder *encoder = siko_encoder_of(slave);
    const struct siko_limit *limit = &encoder->limits[SIKO_PRESET];
    uint32_t output = tt_siko_get(slave->outputs.data, DATA_SIZE);
    uint32_t sign = 1U << encoder->variant.preset_sign_bit;
    int64_t preset = (int64_t)(output & (sign - 1)) - (output & sign);
    bool is_new = output != encoder->last_output;

    encoder->last_output = output;
    if (!(output & PRESET_MODE) || !is_new)
        return;
    if (!is_within(encoder, SIKO_PRESET, preset)) {
        if (!encoder->habits.clamps_preset)
            return;
        preset = preset < limit->min ? limit->min : limit->max;
    }
    tt_siko_preset(encoder, (int32_t)preset);
    tt_side_effect_follow(slave->device, &encoder->eeprom.offset);
    slave->busy_until_us = slave->now_us + encoder->store_us;
    slave->has_news = true;
}

const struct tt_dp_application tt_siko_application = {
    set_parameters, configure, read_inputs, take_outputs, tt_siko_diagnose,
};

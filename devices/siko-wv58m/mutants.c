#include "devices/mutation.h"
#include "devices/side_effect.h"
#include "devices/siko-wv58m/encoder.h"

static void mutate_limits(struct siko_encoder *encoder, struct tt_device *device)
{
    static const char *const names[SIKO_LIMIT_COUNT] = {
        [SIKO_STEPS] = "steps-per-revolution",
        [SIKO_TOTAL] = "total-range",
        [SIKO_PRESET] = "preset",
        [SIKO_CLASS_1_OCTETS] = "class-1-parameter-octets",
        [SIKO_CLASS_2_OCTETS] = "class-2-parameter-octets",
    };

    for (size_t i = 0; i < SIKO_LIMIT_COUNT; i++) {
        /* The next total range is a whole divisor away. */
        int64_t step = i == SIKO_TOTAL ? encoder->total_divisor : 1;

        if (i == SIKO_TOTAL && encoder->variant.revolutions == 1)
            continue;
        encoder->limits[i].min +=
            step * tt_mutation_nudge(device, TT_MUTATE_LIMIT, names[i], "min");
        encoder->limits[i].max +=
            step * tt_mutation_nudge(device, TT_MUTATE_LIMIT, names[i], "max");
    }
}

static void mutate_fields(struct siko_encoder *encoder, struct tt_device *device)
{
    for (size_t i = 0; i < SIKO_FIELD_COUNT; i++) {
        struct siko_field *field = &encoder->fields[i];

        field->size += (size_t)tt_mutation_nudge(device, TT_MUTATE_FIELD, field->name, "octets");
        if (field->is_fixed)
            field->value +=
                (uint32_t)tt_mutation_nudge(device, TT_MUTATE_DEFAULT, field->name, "value");
    }
}

static void mutate_defaults(struct siko_parameters *stored, struct tt_device *device)
{
    static const struct {
        const char *name;
        uint8_t mask;
    } bits[] = {
        {"code-sequence", SIKO_COUNTER_CLOCKWISE},
        {"class-2", SIKO_CLASS_2},
        {"scaling", SIKO_SCALING},
    };

    for (size_t i = 0; i < TT_COUNT(bits); i++) {
        if (tt_mutation_offer(device, TT_MUTATE_DEFAULT, "%s/inverted", bits[i].name))
            stored->operating ^= bits[i].mask;
    }
}

/* Set_Prm writes all parameters at once, so they are one setting. Its number is the code sequence.
 */
static int64_t get_sequence(const struct tt_side_effect_row *row)
{
    return (((const struct siko_parameters *)row->place)->operating & SIKO_COUNTER_CLOCKWISE) != 0;
}

static bool put_sequence(const struct tt_side_effect_row *row, int64_t value)
{
    if (value != get_sequence(row))
        ((struct siko_parameters *)row->place)->operating ^= SIKO_COUNTER_CLOCKWISE;
    return true;
}

static int64_t get_offset(const struct tt_side_effect_row *row)
{
    return *(const int64_t *)row->place;
}

static bool put_offset(const struct tt_side_effect_row *row, int64_t value)
{
    *(int64_t *)row->place = value;
    return true;
}

static void offer_side_effects(struct siko_encoder *encoder, struct tt_device *device)
{
    const struct siko_limit *limit = &encoder->variant.preset;
    const struct tt_side_effect_row rows[] = {
        {"parameters", &encoder->eeprom.parameters, .max = 1, .get = get_sequence,
         .put = put_sequence},
        {"preset", &encoder->eeprom.offset, .min = limit->min, .max = limit->max, .get = get_offset,
         .put = put_offset},
    };

    tt_side_effect_offer(device, rows, TT_COUNT(rows));
}

void tt_siko_mutate(struct siko_encoder *encoder)
{
    struct tt_dp_slave *slave = &encoder->slave;
    struct tt_device *device = slave->device;

    tt_dp_slave_mutate(slave);
    mutate_limits(encoder, device);
    mutate_fields(encoder, device);
    mutate_defaults(&encoder->eeprom.parameters, device);
    slave->configuration.data[0] +=
        tt_mutation_nudge(device, TT_MUTATE_DEFAULT, "configuration-identifier", "value");
    slave->inputs.size += (size_t)tt_mutation_nudge(device, TT_MUTATE_FIELD, "position", "octets");
    slave->outputs.size += (size_t)tt_mutation_nudge(device, TT_MUTATE_FIELD, "preset", "octets");
    encoder->variant.preset_sign_bit +=
        (unsigned)tt_mutation_nudge(device, TT_MUTATE_ADDRESS, "preset-sign", "bit");
    offer_side_effects(encoder, device);
}

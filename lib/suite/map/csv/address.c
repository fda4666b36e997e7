/* From an address as a map writes it to the address on the wire. Maps count from 0, count from 1,
 * or give Modicon references, in which 40001 is holding register 0. Some devices do put 40001 on
 * the wire, so only the user can say which it is. */
#include <stdlib.h>
#include <string.h>

#include "suite/map/csv/reader.h"

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

enum {
    LONGEST_ADDRESS = 12,
    SHORT_REFERENCE = 10000, /* the weight of the table's digit in 40001 */
    LONG_REFERENCE = 100000, /* and in 400001 */
};

struct written_address {
    unsigned long value;
    bool is_hex;
    bool is_marked; /* 4x0001, a reference beyond doubt */
    size_t digits;
};

static bool parse_hex(const char *text, bool column_says_hex, struct written_address *address)
{
    size_t prefix = strncasecmp(text, "0x", 2) == 0 ? 2 : *text == '$';
    size_t digits = strspn(text + prefix, HEX_DIGITS);
    const char *rest = text + prefix + digits;
    bool suffix = strcasecmp(rest, "h") == 0;

    if (!digits || (*rest && !suffix) || !(prefix || suffix || column_says_hex))
        return false;
    *address = (struct written_address){strtoul(text + prefix, NULL, 16), .is_hex = true};
    return true;
}

static bool parse(const struct map_reader *reader, const char *written,
                  struct written_address *address)
{
    struct map_spelling spelling = tt_map_respell(written);
    const char *text = spelling.text;
    size_t digits = strspn(text, DIGITS);
    const char *rest = text + digits;

    if (strlen(text) > LONGEST_ADDRESS)
        return false;
    if (!reader->marks_references &&
        parse_hex(text, reader->columns[MAP_ADDRESS].says_hex, address))
        return true;
    *address = (struct written_address){strtoul(text, NULL, 10), .digits = digits};
    if (!digits || !*rest)
        return digits != 0;

    size_t more = strspn(rest + 1, DIGITS);
    unsigned long number = strtoul(rest + 1, NULL, 10);

    if (!more || rest[1 + more])
        return false;
    if (digits == 1 && strchr("xX", *rest) && number < LONG_REFERENCE) {
        address->value = address->value * LONG_REFERENCE + number;
        address->is_marked = true;
        return true;
    }
    /* A spreadsheet makes 40001.0 or 40,001 of a number. 1.000 could be either. */
    if (number == 0)
        return more < 3 && strchr(".,", *rest);
    address->value = address->value * 1000 + number;
    address->digits += more;
    return more == 3 && digits <= 3 && *text != '0' && strchr(".,_", *rest);
}

void tt_map_survey_addresses(struct map_reader *reader)
{
    for (size_t i = 0; i < reader->row_count; i++) {
        struct written_address address;

        if (parse(reader, tt_map_cell(reader, &reader->rows[i], MAP_ADDRESS).text, &address)) {
            reader->has_address_zero |= address.value == 0;
            reader->marks_references |= address.is_marked;
        }
    }
}

/* Returns the table that the address names as a reference, or 0 if it cannot be one. */
static enum tt_register_table dereference(const struct written_address *address, uint16_t *wire)
{
    static const uint8_t tables[] = {TT_TABLE_COIL, TT_TABLE_DISCRETE, 0, TT_TABLE_INPUT,
                                     TT_TABLE_HOLDING};
    unsigned long weight =
        address->value >= LONG_REFERENCE || address->digits == 6 ? LONG_REFERENCE : SHORT_REFERENCE;
    unsigned long prefix = address->value / weight;
    unsigned long number = address->value % weight;

    if (prefix >= TT_COUNT(tables) || number < 1 || number - 1 > UINT16_MAX)
        return 0;
    *wire = (uint16_t)(number - 1);
    return tables[prefix];
}

/* A small number counts as a coil's reference only if it has leading zeros, as in 00001. */
static bool looks_like_reference(const struct written_address *address,
                                 enum tt_register_table table)
{
    uint16_t unused;
    enum tt_register_table named = address->is_hex ? 0 : dereference(address, &unused);

    if (named == TT_TABLE_COIL || named == TT_TABLE_DISCRETE)
        return address->digits >= 5 && (!table || table == named);
    return named != 0;
}

static bool use_reference(struct map_reader *reader, const struct map_cell *cell,
                          const struct written_address *address, struct tt_register *value)
{
    enum tt_register_table named = dereference(address, &value->address);

    if (!named || (address->is_hex && named == TT_TABLE_COIL)) {
        return tt_map_fail(reader, cell, "address %s is no reference such as 30001 or 40001",
                           tt_map_quote(reader->file, cell->text));
    }
    if (value->table && value->table != named) {
        return tt_map_fail(reader, cell, "reference %s is in the %s table, not the %s table",
                           tt_map_quote(reader->file, cell->text), tt_map_table_name(named),
                           tt_map_table_name(value->table));
    }
    value->table = named;
    tt_map_note(reader->file,
                "References name a table and count from 1: 40001 is holding address 0.");
    return true;
}

static bool check_unambiguous(struct map_reader *reader, const struct map_cell *cell,
                              const struct written_address *address, enum tt_register_table table)
{
    const struct map_column *column = &reader->columns[MAP_ADDRESS];
    uint16_t wire = 0;

    if (looks_like_reference(address, table)) {
        enum tt_register_table named = dereference(address, &wire);

        tt_map_fail(reader, cell,
                    "address %s may be a reference to %s address %u (--map-base modicon), or go on "
                    "the wire as it is (--map-base 0)",
                    tt_map_quote(reader->file, cell->text), tt_map_table_name(named), wire);
        return tt_error_hint(reader->error, "An example frame in the device's manual shows which.");
    }
    if (column->meaning == MAP_NUMBERED && !reader->has_address_zero) {
        tt_map_fail(reader, cell,
                    "%s under %s may count from 0 (--map-base 0) or from 1 (--map-base 1)",
                    tt_map_quote(reader->file, cell->text),
                    tt_map_quote(reader->file, column->heading->text));
        return tt_error_hint(reader->error, "An example frame in the device's manual shows which.");
    }
    return true;
}

bool tt_map_read_address(struct map_reader *reader, const struct map_cell *cell,
                         struct tt_register *value)
{
    struct written_address address;
    bool undecided = reader->base == MAP_BASE_UNKNOWN;
    unsigned first = reader->base == MAP_BASE_1;

    if (!parse(reader, cell->text, &address)) {
        tt_map_fail(reader, cell, "%s is not an address", tt_map_quote(reader->file, cell->text));
        return tt_error_hint(reader->error, "Write it as 31, 0x1F, 1Fh or 40032.");
    }
    if (reader->base == MAP_BASE_MODICON || address.is_marked ||
        (undecided && !address.is_hex && address.value > LONG_REFERENCE))
        return use_reference(reader, cell, &address, value);
    if (undecided && !check_unambiguous(reader, cell, &address, value->table))
        return false;
    if (address.value < first || address.value - first > UINT16_MAX) {
        return tt_map_fail(reader, cell, "address %s is outside %u..%u%s",
                           tt_map_quote(reader->file, cell->text), first, UINT16_MAX + first,
                           first ? ", the range of --map-base 1" : "");
    }
    value->address = (uint16_t)(address.value - first);
    if (address.is_hex && reader->columns[MAP_ADDRESS].says_hex)
        tt_map_note(reader->file, "Addresses are in hex, as their heading says.");
    if (first)
        tt_map_note(reader->file, "Addresses count from 1: each goes on the wire one lower.");
    else
        tt_map_note(reader->file, "Addresses go on the wire as they are%s.",
                    undecided && !reader->has_address_zero
                        ? "; if they count from 1, use --map-base 1"
                        : "");
    return true;
}

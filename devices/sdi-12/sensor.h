/* The sensor's state and tables. Section numbers are those of the SDI-12 standard, version 1.4. */
#ifndef TT_DEVICES_SDI_12_SENSOR_H
#define TT_DEVICES_SDI_12_SENSOR_H

#include "devices/common/weather.h"
#include "devices/model.h"

enum sdi_action {
    SDI_ACKNOWLEDGE,
    SDI_QUERY_ADDRESS,
    SDI_IDENTIFY,
    SDI_CHANGE_ADDRESS,
    SDI_MEASURE, /* with a service request */
    SDI_MEASURE_CONCURRENTLY,
    SDI_READ_CONTINUOUS,
    SDI_SEND_DATA,
    SDI_SEND_BINARY,
};

/* Commands of one family and index take the same measurement. */
enum sdi_family {
    SDI_M,
    SDI_C,
    SDI_R,
    SDI_V,
    SDI_HA,
    SDI_HB,
    SDI_FAMILY_COUNT,
};

enum sdi_form {
    SDI_PLAIN,
    SDI_IDENTIFY_MEASUREMENT, /* 6.1 */
    SDI_IDENTIFY_PARAMETER,   /* 6.2 */
    SDI_FORM_COUNT,
};

enum sdi_identity_field {
    SDI_VERSION,
    SDI_VENDOR,
    SDI_MODEL,
    SDI_REVISION,
    SDI_SERIAL,
    SDI_IDENTITY_FIELD_COUNT,
};

enum {
    SDI_COMMAND_COUNT = 19,
    SDI_INDEX_COUNT = 10,
    SDI_NO_INDEX = -1,
    SDI_ADDRESS_SPANS = 3,
    SDI_DEFECT_COUNT = 46,
};

struct sdi_command {
    const char *name; /* what follows the address; n stands for the index */
    enum sdi_action action;
    int min_index; /* SDI_NO_INDEX if it takes none */
    int max_index;
    enum sdi_family family;
    bool has_crc;
    int time_digits;
    int count_digits;
    size_t max_characters; /* of the values in one reply */
    bool lacks[SDI_FORM_COUNT];
    int miscount; /* what it announces beyond the values that it has */
};

struct sdi_request {
    const struct sdi_command *command;
    enum sdi_form form;
    int index;     /* 0 if the command takes none */
    int parameter; /* from 1 */
    char new_address;
};

struct sdi_measurement {
    int seconds;
    int count;
};

/* What the D commands return. */
struct sdi_buffer {
    const struct sdi_command *command; /* NULL before the first measurement */
    int index;
    int count; /* 0 once aborted */
    bool is_pending;
    uint64_t ready_us;
};

struct sdi_reply {
    struct tt_bytes bytes;
    bool has_crc;
    bool is_binary;
};

/* 7.0 */
struct sdi_timing {
    uint64_t shortest_break_us;
    uint64_t wake_us;
    uint64_t sleep_us;
    uint64_t latency_us;
    uint64_t gap_us;           /* between the characters of a reply */
    uint64_t store_address_us; /* 4.4.4 */
    int measuring_percent;     /* of ttt */
};

/* What the standard leaves to the maker. */
struct sdi_habits {
    bool has_fixed_address;
    bool takes_wildcard_always;
    int values_per_reply; /* 0 for as many as fit */
    int extra_decimals;
    bool pads_values; /* with zeros, each to a width of its own */
    int first_binary_type;
};

struct sdi_span {
    int first, last;
};

struct sdi_sensor;

/* The way of a command through the sensor. A defect wraps these. */
struct sdi_stages {
    /* An address that sends the sensor to sleep. */
    bool (*is_foreign)(const struct sdi_sensor *sensor, char address);
    /* `text` is the command without its "!". False unless it is valid, and for this sensor. */
    bool (*parse)(struct sdi_sensor *sensor, const char *text, struct sdi_request *request);
    /* Acts, and writes the reply up to its CRC. */
    void (*serve)(struct sdi_sensor *sensor, const struct sdi_request *request);
    /* Adds the CRC and the line end. */
    void (*seal)(struct sdi_sensor *sensor, const struct sdi_request *request);
    void (*request_service)(struct sdi_sensor *sensor);
    void (*hear_break)(struct sdi_sensor *sensor);
};

struct sdi_receiver {
    bool is_asleep;
    bool awaits_marking;   /* what comes before a pause is no command */
    uint64_t ready_us;     /* it is deaf before */
    uint64_t last_byte_us; /* or the end of a break */
    size_t size;
    char text[24];
};

struct sdi_sensor {
    struct tt_device *device;
    struct sdi_stages stages;
    struct sdi_command commands[SDI_COMMAND_COUNT];
    struct sdi_measurement measurements[SDI_FAMILY_COUNT][SDI_INDEX_COUNT];
    char identity[SDI_IDENTITY_FIELD_COUNT][16];
    struct sdi_span addresses[SDI_ADDRESS_SPANS];
    struct sdi_span parameter_slack; /* how far each end of the parameter numbers is out */
    int longest_value;               /* in characters */
    struct sdi_timing timing;
    struct sdi_habits habits;
    int crc_first, crc_last; /* how far each end of the CRC's span is from where it belongs */
    uint64_t defects;        /* a bit for each */
    struct tt_weather weather;

    char address; /* non-volatile */
    uint64_t now_us;
    struct sdi_receiver receiver;
    struct sdi_buffer buffer;
    struct sdi_reply reply;
};

extern const struct sdi_command tt_sdi_commands[SDI_COMMAND_COUNT];
extern const struct sdi_span tt_sdi_addresses[SDI_ADDRESS_SPANS];
extern const struct sdi_stages tt_sdi_stages;
extern const struct tt_defect tt_sdi_defects[];

/* line.c */
void tt_sdi_receive(void *state, uint8_t byte, bool garbled, uint64_t now_us);
void tt_sdi_receive_break(void *state, uint64_t length_us, uint64_t now_us);
uint64_t tt_sdi_next_wake_us(const void *state);
void tt_sdi_wake(void *state, uint64_t now_us);

/* commands.c */
bool tt_sdi_is_address(const struct sdi_span *spans, char character);
bool tt_sdi_parse(struct sdi_sensor *sensor, const char *text, struct sdi_request *request);
void tt_sdi_serve(struct sdi_sensor *sensor, const struct sdi_request *request);
void tt_sdi_abort(struct sdi_sensor *sensor);

/* values.c: each appends to the reply. */
void tt_sdi_write_values(struct sdi_sensor *sensor, const struct sdi_buffer *buffer, int page);
void tt_sdi_write_packet(struct sdi_sensor *sensor, int page);
void tt_sdi_write_parameter(struct sdi_sensor *sensor, const struct sdi_request *request);

void tt_sdi_install_defect(struct sdi_sensor *sensor, const struct tt_defect *defect);
void tt_sdi_mutate(struct sdi_sensor *sensor);

#endif

/* A CANopen node after CiA 301 V4.2: NMT slave, SDO server, PDOs, SYNC, heartbeat and EMCY.
 *
 * Its dictionary decides what it does: a service whose objects are missing stays silent. A model
 * fills the dictionary, picks the habits, and binds its own values through the application's
 * functions. The node sees frames and time; the bus takes what it sends from the outbox. */
#ifndef TT_DEVICES_CANOPEN_NODE_H
#define TT_DEVICES_CANOPEN_NODE_H

#include "base/clock.h"
#include "base/random.h"
#include "devices/common/canopen/dictionary.h"
#include "devices/common/canopen/frame.h"

/* As the heartbeat shows them. */
enum tt_co_state {
    TT_CO_INITIALISING = 0x00,
    TT_CO_STOPPED = 0x04,
    TT_CO_OPERATIONAL = 0x05,
    TT_CO_PRE_OPERATIONAL = 0x7F
};

enum tt_co_command {
    TT_CO_START = 0x01,
    TT_CO_STOP = 0x02,
    TT_CO_ENTER_PRE_OPERATIONAL = 0x80,
    TT_CO_RESET_NODE = 0x81,
    TT_CO_RESET_COMMUNICATION = 0x82
};

/* Each plus the node id, but for the first. */
enum tt_co_cob_id {
    TT_CO_NMT_ID = 0x000,
    TT_CO_EMCY_ID = 0x080,
    TT_CO_REPLY_ID = 0x580,
    TT_CO_REQUEST_ID = 0x600,
    TT_CO_HEARTBEAT_ID = 0x700
};

#define TT_CO_INVALID UINT32_C(0x80000000)        /* in the COB-ID of a PDO or of EMCY */
#define TT_CO_NO_RTR UINT32_C(0x40000000)         /* of a TPDO */
#define TT_CO_PRODUCES_SYNC UINT32_C(0x40000000)  /* of SYNC */
#define TT_CO_SAVE_SIGNATURE UINT32_C(0x65766173) /* "save" */
#define TT_CO_LOAD_SIGNATURE UINT32_C(0x64616F6C) /* "load" */

enum tt_co_index {
    TT_CO_DEVICE_TYPE = 0x1000,
    TT_CO_ERROR_REGISTER = 0x1001,
    TT_CO_ERROR_HISTORY = 0x1003,
    TT_CO_SYNC_COB_ID = 0x1005,
    TT_CO_SYNC_PERIOD = 0x1006,
    TT_CO_SYNC_WINDOW = 0x1007,
    TT_CO_DEVICE_NAME = 0x1008,
    TT_CO_GUARD_TIME = 0x100C,
    TT_CO_STORE = 0x1010,
    TT_CO_RESTORE = 0x1011,
    TT_CO_EMCY_COB_ID = 0x1014,
    TT_CO_EMCY_INHIBIT = 0x1015,
    TT_CO_CONSUMER_TIME = 0x1016,
    TT_CO_PRODUCER_TIME = 0x1017,
    TT_CO_IDENTITY = 0x1018,
    TT_CO_SYNC_OVERFLOW = 0x1019,
    TT_CO_ERROR_BEHAVIOUR = 0x1029,
    TT_CO_RPDO = 0x1400,
    TT_CO_TPDO = 0x1800,
    TT_CO_TO_MAPPING = 0x200, /* from a PDO's communication parameter */
    TT_CO_NMT_STARTUP = 0x1F80,
    TT_CO_LAST_COMMUNICATION = 0x1FFF
};

/* Of a PDO's communication parameter. */
enum tt_co_pdo_sub {
    TT_CO_PDO_COB_ID = 1,
    TT_CO_PDO_TYPE,
    TT_CO_PDO_INHIBIT,
    TT_CO_PDO_EVENT_TIMER = 5,
    TT_CO_PDO_SYNC_START
};

/* Why an SDO is aborted. Each has its code in the habits. */
enum tt_co_refusal {
    TT_CO_ACCEPTED,
    TT_CO_BAD_TOGGLE,
    TT_CO_TIMED_OUT,
    TT_CO_BAD_COMMAND,
    TT_CO_WRITE_ONLY,
    TT_CO_READ_ONLY,
    TT_CO_NO_OBJECT,
    TT_CO_NO_SUB_INDEX,
    TT_CO_TOO_LONG,
    TT_CO_TOO_SHORT,
    TT_CO_BAD_VALUE,
    TT_CO_TOO_HIGH,
    TT_CO_TOO_LOW,
    TT_CO_NOT_MAPPABLE,
    TT_CO_PDO_TOO_LONG,
    TT_CO_MAPPING_IN_USE,
    TT_CO_CONFLICT,
    TT_CO_BAD_SIGNATURE,
    TT_CO_WRONG_STATE,
    TT_CO_NO_DATA,
    TT_CO_REFUSAL_COUNT
};

enum tt_co_error {
    TT_CO_FRAME_LENGTH,
    TT_CO_RPDO_LENGTH,
    TT_CO_OUTSIDE_WINDOW,
    TT_CO_UNKNOWN_NMT,
    TT_CO_SYNC_TIMEOUT,
    TT_CO_SYNC_LENGTH,
    TT_CO_HEARTBEAT_TIMEOUT,
    TT_CO_REMOTE_RESET,
    TT_CO_ERROR_COUNT
};

enum tt_co_service {
    TT_CO_NMT_START,
    TT_CO_NMT_STOP,
    TT_CO_NMT_PRE_OPERATIONAL,
    TT_CO_NMT_RESET_NODE,
    TT_CO_NMT_RESET_COMMUNICATION,
    TT_CO_NMT_BROADCAST,
    TT_CO_BOOT_UP,
    TT_CO_SELF_START,
    TT_CO_SEGMENTED_UPLOAD,
    TT_CO_SEGMENTED_DOWNLOAD,
    TT_CO_CLIENT_ABORT,
    TT_CO_HEARTBEAT_PRODUCER,
    TT_CO_HEARTBEAT_CONSUMER,
    TT_CO_SYNC_PRODUCER,
    TT_CO_SYNC_CONSUMER,
    TT_CO_EMERGENCY,
    TT_CO_ERROR_REACTION,
    TT_CO_PDO_ON_CHANGE,
    TT_CO_PDO_ON_TIMER,
    TT_CO_PDO_ON_REQUEST,
    TT_CO_SERVICE_COUNT
};

struct tt_co_error_report {
    uint16_t code;    /* 0 if the node does not notice this error */
    uint8_t detail;   /* the first of the maker's bytes */
    bool is_critical; /* it is a communication error, and 1029h applies */
};

/* What CiA 301 leaves to the maker, and the tables that faults alter. */
struct tt_co_habits {
    uint32_t abort_codes[TT_CO_REFUSAL_COUNT];
    struct tt_co_error_report errors[TT_CO_ERROR_COUNT];
    bool lacks[TT_CO_SERVICE_COUNT];
    uint64_t latency_us, boot_us, communication_reset_us;
    uint64_t sdo_timeout_us;     /* 0 if it waits for ever */
    uint32_t filler;             /* for the unused bytes of an expedited upload */
    bool segments_short_strings; /* of up to four bytes */
    bool segments_numbers;
    bool omits_sizes;            /* of an upload, where the data shows it or it is the type's */
    bool checks_length_first;    /* before the access */
    bool guards_running_objects; /* refuses what CiA 301 forbids a master to write */
    bool guards_empty_pdos;      /* one that maps nothing cannot be switched on */
    bool moves_pdo_as_it_ends;   /* one write may set bit 31 and change the identifier */
    bool is_quiet_at_start;      /* no event-driven TPDO on entering operational */
    bool rtr_needs_rtr_type;     /* only types 252 and 253 answer a remote frame */
    bool beats_when_set;         /* a write to 1017h brings a heartbeat at once */
    bool hides_empty_history;    /* an unused entry of 1003h is refused, not 0 */
    bool logs_recoveries;        /* in 1003h */
    bool latches_bad_frames;     /* their errors stay until a reset */
    bool has_second_behaviour;   /* 1029h.2 is for the other communication errors */
    bool second_covers_heartbeat;
    bool omits_generic_bit;     /* of the error register */
    bool ignores_bad_commands;  /* of SDO */
    bool guards_open_transfers; /* a new request draws only the abort of the open transfer */
    bool unsized_is_four;       /* bytes, in an expedited download */
    bool ignores_emcy_id;       /* a write to 1014h is confirmed, and changes nothing */
    bool latches_bad_set_up;    /* a mapping too long, or an emptied store, bars a start */
};

struct tt_co_node;

/* Each may be NULL. */
struct tt_co_application {
    /* Brings the live value of an entry that has a binding up to date. */
    void (*refresh)(struct tt_co_node *node, struct tt_co_entry *entry);
    /* An entry was written. For 1010h and 1011h, the signature was right. */
    void (*written)(struct tt_co_node *node, struct tt_co_entry *entry);
    /* A reset begins, and `start_set` is chosen. May change the node id and the bit rate. */
    void (*reset)(struct tt_co_node *node, bool is_whole);
    /* When a mapped value may next change by itself. */
    uint64_t (*next_change_us)(const struct tt_co_node *node);
};

/* A defect's wrappers; each may be NULL. The first two may change the frame, and return false to
 * drop it. The third follows the application's. */
struct tt_co_tamper {
    bool (*incoming)(struct tt_co_node *node, struct tt_co_frame *frame);
    bool (*outgoing)(struct tt_co_node *node, struct tt_co_frame *frame);
    void (*written)(struct tt_co_node *node, struct tt_co_entry *entry);
    uint64_t memory;
    struct tt_device *device; /* of a mutant with a side effect */
};

enum {
    TT_CO_MAX_PDOS = 512,
    TT_CO_MAX_CONSUMERS = 127,
    TT_CO_MAX_HISTORY = 254,
    TT_CO_OUTBOX_SIZE = 64,
    TT_CO_EMCY_QUEUE_SIZE = 16
};

struct tt_co_transfer {
    struct tt_co_entry *entry; /* NULL between transfers */
    bool is_download, is_sized, toggle;
    struct tt_bytes data;
    size_t size; /* sent so far, or announced */
    uint64_t heard_us;
};

struct tt_co_tpdo {
    uint16_t index;
    struct tt_co_frame last;    /* that was sent */
    struct tt_co_frame sampled; /* at the last SYNC, for type 252 */
    bool is_pending, has_started;
    unsigned syncs;
    uint64_t timer_from_us, inhibited_until_us;
};

/* What a reset of the communication clears. */
struct tt_co_activity {
    uint64_t heartbeat_us; /* when the last was due */
    bool owes_heartbeat, guard_toggle;
    struct tt_co_consumer {
        bool is_watching, is_lost, has_reset;
        uint64_t heard_us;
    } consumers[TT_CO_MAX_CONSUMERS];
    uint64_t sync_us, produced_us; /* of the last SYNC, and of the last that was due */
    bool has_synced, awaits_sync;
    uint8_t sync_counter;
    uint64_t change_us;
    bool errors[TT_CO_ERROR_COUNT];
    bool has_bad_set_up;
    uint32_t history[TT_CO_MAX_HISTORY]; /* the newest first */
    size_t history_count;
    uint32_t emergencies[TT_CO_EMCY_QUEUE_SIZE];
    size_t emergency_count;
    bool has_sent_emergency;
    uint64_t emergency_us;
};

struct tt_co_node {
    struct tt_co_dictionary dictionary;
    struct tt_co_habits habits;
    struct tt_co_application application;
    struct tt_co_tamper tamper;
    void *context; /* the model's own */
    uint8_t id;
    uint32_t bit_rate;

    uint64_t now_us, wake_us, booted_us;
    enum tt_co_state state;
    enum tt_co_set start_set; /* what a reset of the communication goes back to */
    bool has_loaded;          /* the next whole reset uses TT_CO_LOADED */
    bool is_store_emptied;    /* by "load", until the next "save" */
    uint64_t sync_count;
    struct tt_co_transfer transfer;
    struct tt_co_activity activity;
    struct tt_co_tpdo *tpdos;
    size_t tpdo_count;
    struct tt_co_letter {
        struct tt_co_frame frame;
        uint64_t ready_us;
        unsigned mailbox;
        uint32_t bit_rate;
    } outbox[TT_CO_OUTBOX_SIZE]; /* the oldest first */
    size_t outbox_count;
};

/* The plainest reading of the standard. */
extern const struct tt_co_habits tt_co_plain_habits;
/* Picks other habits that the standard allows. */
void tt_co_habits_vary(struct tt_co_habits *habits, struct tt_random *random);

/* Starts a node whose dictionary is complete, as one that booted from its stored set long ago. */
void tt_co_node_run(struct tt_co_node *node, uint64_t now_us);
void tt_co_node_free(struct tt_co_node *node);

void tt_co_node_receive(struct tt_co_node *node, struct tt_co_frame frame, uint64_t now_us);
/* Due at `wake_us`. */
void tt_co_node_wake(struct tt_co_node *node, uint64_t now_us);
void tt_co_node_reset(struct tt_co_node *node, bool is_whole, uint64_t now_us);

/* What 1010h and 1011h do, for the application to call. */
void tt_co_node_save(struct tt_co_node *node, enum tt_co_set set);
void tt_co_node_load(struct tt_co_node *node, enum tt_co_set set);

/* The live value of an entry, or `otherwise` if the node has none. */
uint32_t tt_co_node_value(const struct tt_co_node *node, unsigned index, unsigned sub,
                          uint32_t otherwise);

/* Appends the node id and bit rate in force, and the settings without a binding. */
void tt_co_node_describe(const struct tt_co_node *node, struct tt_bytes *out);
/* Takes those lines back. The node is then as one that has just booted with them. */
void tt_co_node_resume(struct tt_co_node *node, struct tt_saved *saved, uint64_t now_us);

#endif

# The errors that a tester can bring about, and the EMCY frames that report them. A node may hold an
# error until it is reset, so each of these cases ends in a reset.

procedures:
  # Leaves the identifier of EMCY in `emcy`.
  emergency:
    steps:
      - send: "{0x600 + address}#40 14 10 00 ..."
        expect: "{0x580 + address}=14 10 00 {?emcy:uint32}"
        outcome: [accepted, no-object]
      - {require: emcy < 0x800, else-skip: the node sends no EMCY of 11 bits}

  # The rules of identity/error-register.
  sound-register:
    steps:
      - {check: not error-bits & 0x40, message: the error register has its reserved bit set}
      - {check: not error-bits & 0x2E or error-bits & 1, message: the error register lacks the generic bit}

  # CiA 301 has codes for errors that it obliges no node to report.
  may-raise:
    with: {frame: "080#"}
    steps:
      - send: "{may-raise.frame}"
        expect: ["{emcy}#{?error:uint16} {?error-bits} {?:bytes5}", ""]
        timeout: 1s
        probe: false
      - keep: {raised: reply-size > 0}
      # The error may have stopped the node.
      - do: pre-operational
      - {require: raised, else-skip: the node raises no EMCY for it}
      - {check: error & 0xF000 == 0x8000, message: this is not an error of the monitoring class}
      - {run: sound-register}

cases:
  # An inhibit time may hold an EMCY back for 6.6 s.
  - id: errors/{parameter}/short-rpdo
    title: "If an RPDO of {parameter.index} with less data than its mapping is an error to the node, it raises EMCY 8210h."
    ref: "CiA 301, PDO protocol"
    for-each: parameter in parameters
    where: parameter.code == 0x140001
    allow: [write, controls, nmt, reset]
    steps:
      - {run: emergency}
      - {run: pdo, with: {index: "{parameter.index}"}}
      - {require: kind >= 254, else-skip: the RPDO waits for a SYNC}
      - {send: "{0x600 + address}#40 01 10 00 ...", expect: "{0x580 + address}=01 10 00 {?register-before} {?:B*}"}
      - do: start
      - {send: "{id}#", expect: ["{emcy}#{?error:uint16} {?error-bits} {?:bytes5}", ""], timeout: 7s, probe: false}
      - keep: {raised: reply-size > 0}
      - when: not raised
        send: "{0x600 + address}#40 01 10 00 ..."
        expect: ["{0x580 + address}=01 10 00 {?register} {?:B*}", ""] # the error may have stopped the node
        probe: false
      - do: pre-operational
      - {check: raised or register-before or not register, message: "1001h shows a new error, but no EMCY came"}
      - {require: raised, else-skip: the node raises no EMCY for it}
      - {check: error == 0x8210, message: a PDO that is too short has the error code 8210h}
      - {run: sound-register}
    undo: [do: restart]

  - id: errors/{parameter}/producer-lost
    title: If a producer that falls silent raises an EMCY, it is one of the monitoring class, 8xxxh.
    ref: "CiA 301, 1016h"
    for-each: parameter in parameters
    where: &first-consumer parameter.code == 0x101601 and parameter.write
    allow: [write, nmt, reset, broadcast]
    steps:
      - {run: emergency}
      - do: pre-operational
      - {write: "{parameter}", value: foreign-address * 0x10000 + 200}
      - {run: may-raise, with: {frame: "{0x700 + foreign-address}#05"}}
    undo: [do: restart]

  - id: behaviour/{parameter}/producer-lost
    title: With 1029h/1 at 0, the node becomes pre-operational once a producer has been silent for the consumer's time.
    ref: "CiA 301, 1016h and 1029h"
    for-each: parameter in parameters
    where: *first-consumer
    allow: [write, nmt, reset, broadcast]
    steps:
      - send: "{0x600 + address}#40 29 10 01 ..."
        expect: "{0x580 + address}=29 10 01 {?on-error} {?:B*}"
        outcome: [accepted, no-object]
      - {require: on-error == 0, else-skip: 1029h/1 does not say that the node becomes pre-operational}
      - set: {heartbeat-time: 50}
      - {write: "{parameter}", value: foreign-address * 0x10000 + 1000}
      - do: start
      - {listen: heartbeat, until: state == 5, within: 2s}
      - send: "{0x700 + foreign-address}#05"
      - {never: "{0x700 + address}#7F", timeout: 500ms}
      - {listen: heartbeat, until: state == 127, within: 2s}
    undo: [do: restart]

  - id: errors/{parameter}/long-sync
    title: If a SYNC with data that it should not have raises an EMCY, it is one of the monitoring class.
    ref: "CiA 301, SYNC protocol"
    for-each: parameter in parameters
    where: parameter.code == 0x100500
    allow: [write, nmt, reset, broadcast]
    steps:
      - {run: emergency}
      - {run: plain-sync}
      - do: pre-operational
      - {run: may-raise, with: {frame: "{sync}#01 02"}}
    undo: [do: restart]

  - id: errors/{parameter}/watched-twice
    title: A second consumer time for the same producer is aborted with 06040043.
    ref: "CiA 301, 1016h"
    for-each: parameter in parameters
    where: parameter.code == 0x101602 and parameter.write
    allow: write
    steps:
      - keep: {is-watched: false}
      - for-each: first in parameters
        where: &its-first first.code == 0x101601 and first.write
        write: "{first}"
        value: foreign-address * 0x10000 + 60000
      - {for-each: first in parameters, where: *its-first, keep: {is-watched: true}}
      - {require: is-watched, else-skip: 1016h/1 cannot be written}
      - {write: "{parameter}", value: foreign-address * 0x10000 + 50000, outcome: conflict}

  - id: errors/{parameter}/upload-abandoned
    title: If the node gives up an upload that the client has left, it does so with 05040000.
    ref: "CiA 301, SDO protocols"
    for-each: parameter in parameters
    where: parameter.code == 0x100800 and parameter.tags has 'segmented'
    steps:
      - send: "{0x600 + address}#40 08 10 00 ..."
        expect: ["{0x580 + address}#41 08 10 00 {?:uint32}", "{0x580 + address}#40 08 10 00 00 00 00 00"]
      # A node with a longer timeout, or none, still has the upload open, and may abort a probe.
      - expect: ["{0x580 + address}#80 {?:bytes3} {0x05040000:uint32}", "{0x580 + address}#80 {?:bytes3} {0x08000000:uint32}", ""]
        timeout: 2500ms
        probe: false
      - {send: "{0x600 + address}#80 08 10 00 {0x08000000:uint32}", outcome: [silence, any-abort]}
      - read: "{parameter}"

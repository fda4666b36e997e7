# What resets and stores do to settings, beyond common/canopen-nmt.yaml. The heartbeat time stands for
# the communication objects, and the first plain setting with two limits for the application's.

commands:
  # 73 61 76 65 is "save", and 6C 6F 61 64 is "load".
  save:
    ref: "CiA 301, 1010h"
    send: "{0x600 + address}#23 10 10 01 73 61 76 65"
    expect: "{0x580 + address}#60 10 10 01 00 00 00 00"
    timeout: 10s
    effect: save
    leaves: the node holds a stored configuration, with the values that it came with; CANopen does not tell whether it had one
    allow: store
  load:
    ref: "CiA 301, 1011h"
    send: "{0x600 + address}#23 11 10 01 6C 6F 61 64"
    expect: "{0x580 + address}#60 11 10 01 00 00 00 00"
    timeout: 10s
    effect: load
    leaves: settings that the EDS does not list as rw may be at their factory values
    allow: factory-settings

procedures:
  stores-on-command:
    steps:
      - send: "{0x600 + address}#40 10 10 01 ..."
        expect: "{0x580 + address}=10 10 01 {?storing:uint32}"
        outcome: [accepted, no-object]
      - {require: storing == 1, else-skip: 1010h/1 does not say that the node stores on command alone}

  # A node that keeps a wrong signature as a value would keep "save" or "load" too, so it gets neither.
  takes-signatures:
    with: {index: 0x1010, name: 1010h/1, effect: []}
    steps:
      - send: "{0x600 + address}#40 {takes-signatures.index:uint16} 01 ..."
        expect: "{0x580 + address}={multiplexer} {?value-before:uint32}"
      - send: "{0x600 + address}#23 {takes-signatures.index:uint16} 01 65 76 61 73"
        expect: "{0x580 + address}#60 {multiplexer} 00 00 00 00"
        outcome: [accepted, any-abort]
        timeout: 10s
        effect: "{takes-signatures.effect}"
      - send: "{0x600 + address}#40 {takes-signatures.index:uint16} 01 ..."
        expect: "{0x580 + address}={multiplexer} {?value-after:uint32}"
      - when: value-after != value-before
        send: "{0x600 + address}#23 {takes-signatures.index:uint16} 01 {value-before:uint32}"
        expect: "{0x580 + address}#60 {multiplexer} 00 00 00 00"
      - {check: value-after == value-before, message: "{takes-signatures.name} keeps a wrong signature as a plain value, so its old value was written back"}

  # The reset comes first, so a node that saves on any signature stores what it had stored.
  saves:
    steps:
      - {run: stores-on-command}
      - do: restart
      - {run: takes-signatures}

cases:
  - id: telegrams/heartbeat/as-it-comes
    title: Without a write, the node sends heartbeats that show an NMT state, unless 1017h is 0.
    ref: "CiA 301, heartbeat"
    eol: true
    steps:
      - send: "{0x600 + address}#40 17 10 00 ..."
        expect:
          - "{0x580 + address}=17 10 00 {?period:uint32} {?:B*}"
          - "{0x580 + address}=17 10 00 {?period:uint16}"
          - "{0x580 + address}=17 10 00 {?period:uint8}"
        outcome: [accepted, no-object]
      - {require: not period > 2500, else-skip: 1017h is too long to wait for two heartbeats}
      - {listen: heartbeat, count: 2, within: 2 * period + 1s, when: period > 0}
      - {never: "{0x700 + address}#{?:B*}", when: period == 0}

  - id: telegrams/heartbeat/{shown}
    title: Each heartbeat is one byte, which is the state.
    ref: "CiA 301, heartbeat"
    for-each: shown in nmt-states
    allow: [write, nmt]
    steps:
      - set: {heartbeat-time: 50}
      - send: "000#{shown.by} {address}"
      - wait: 30ms
      - {listen: heartbeat, count: 5}
    undo: [do: pre-operational]

  - id: behaviour/nmt/unknown-command
    title: The node ignores an NMT command that CiA 301 does not define.
    ref: "CiA 301, NMT"
    allow: [write, nmt]
    steps:
      - set: {heartbeat-time: 50}
      - do: pre-operational
      - {send: "000#{command:uint8} {address}", for-each: "command in 0x00, 0x03, 0x7F, 0x83, 0xFF"}
      - {listen: heartbeat, count: 4}
      - {check: state == 127, message: the node left the pre-operational state}
    undo: [do: pre-operational]

  - id: behaviour/reset-communication/keeps-application
    title: "A reset of communication leaves {parameter.label} alone."
    ref: "CiA 301, NMT"
    for-each: parameter in parameters
    where: parameter.tags has 'setting'
    allow: [write, nmt, reset]
    steps:
      - do: restart
      - keep: {wanted: "other({parameter})"}
      - {write: "{parameter}", value: wanted}
      - {send: "000#82 {address}", effect: restart}
      - {expect: "{0x700 + address}#00", timeout: 15s}
      - {read: "{parameter}", is: wanted}

  - id: persistence/{parameter}/abilities
    title: "{parameter.label} sets only the bits that say what the node can do."
    ref: "CiA 301, 1010h and 1011h"
    for-each: parameter in parameters
    where: (parameter.code == 0x101001 or parameter.code == 0x101101) and parameter.size == 4
    eol: true
    steps:
      - read: "{parameter}"
      - {check: "value <= if(parameter.index == 0x1010, 3, 1)", message: a reserved bit is set}

  - id: persistence/heartbeat-time/unsaved
    title: A value that was not saved is gone after a reset.
    ref: "CiA 301, 1010h"
    for-each: parameter in parameters
    where: parameter.tags has 'save-all'
    allow: [write, nmt, reset, store]
    steps:
      - {run: stores-on-command}
      - keep: {before: stored(heartbeat-time)}
      - {write: heartbeat-time, value: other}
      - do: restart
      - {read: heartbeat-time, is: before}

  - id: persistence/heartbeat-time/saved
    title: A value that was saved outlasts a reset.
    ref: "CiA 301, 1010h"
    for-each: parameter in parameters
    where: parameter.tags has 'save-all'
    allow: [write, nmt, reset, store]
    steps:
      - {run: saves}
      - keep: {wanted: other(heartbeat-time)}
      - {write: heartbeat-time, value: wanted}
      - do: save
      - do: restart
      - {read: heartbeat-time, is: wanted}

  - id: persistence/save/wrong-signature
    title: A save with another signature than "save" is aborted.
    ref: "CiA 301, 1010h"
    for-each: parameter in parameters
    where: parameter.tags has 'save-all'
    allow: [write, nmt, reset, store]
    steps:
      - do: restart
      - {run: takes-signatures}
      - send: "{0x600 + address}#23 10 10 01 65 76 61 73"
        expect: "{0x580 + address}#60 10 10 01 00 00 00 00"
        outcome: [bad-signature, not-now]
        timeout: 10s

# The PDOs as the node has them set up. common/canopen-pdo.yaml tries each transmission type, which
# an EDS does not promise; these cases leave the mapping alone, and skip a type that is refused.

procedures:
  # Adds the entry's length to `bits`. Indices below 1000h are fillers.
  mapped-entry:
    with: {index: 0, sub: 0}
    steps:
      - when: mapped >= mapped-entry.sub
        send: "{0x600 + address}#40 {mapped-entry.index:uint16} {mapped-entry.sub:uint8} ..."
        expect: "{0x580 + address}={multiplexer} {?length} {?target-sub} {?target:uint16}"
      - {when: mapped >= mapped-entry.sub, keep: {bits: bits + length}}
      - when: mapped >= mapped-entry.sub and target >= 0x1000
        send: "{0x600 + address}#40 {target:uint16} {target-sub} ..."
        expect: "{0x580 + address}={multiplexer} {?:bytes1} {?:B*}"
        outcome: [accepted, write-only, no-data]

  # Leaves the length of the PDO in `bits`.
  mapping:
    with: {index: 0}
    steps:
      - send: "{0x600 + address}#40 {mapping.index:uint16} 00 ..."
        expect: "{0x580 + address}={multiplexer} {?mapped} {?:B*}"
      - {require: mapped <= 8 or (mapped > 64 and mapped < 254), else-skip: the PDO maps single bits or is multiplexed}
      - keep: {bits: 0}
      - {run: mapped-entry, for-each: n in 1..8, with: {index: "{mapping.index}", sub: "{n}"}}
      - {check: mapped <= 8 and bits <= 64, message: the mapping is longer than a frame}

  # Leaves a PDO's identifier in `id`, and its transmission type in `kind`.
  pdo:
    with: {index: 0}
    steps:
      - send: "{0x600 + address}#40 {pdo.index:uint16} 01 ..."
        expect: "{0x580 + address}={multiplexer} {?id:uint16} {?flags:uint16}"
      - send: "{0x600 + address}#40 {pdo.index:uint16} 02 ..."
        expect: "{0x580 + address}={multiplexer} {?kind} {?:B*}"
      - {require: not flags & 0xA000, else-skip: the PDO is off or has an identifier of 29 bits}
      - {run: mapping, with: {index: "{=pdo.index + 0x200}"}}
      - {require: bits > 0, else-skip: the PDO maps nothing}

  # Leaves the identifier of SYNC in `sync`.
  plain-sync:
    steps:
      - send: "{0x600 + address}#40 05 10 00 ..."
        expect: "{0x580 + address}=05 10 00 {?sync:uint32}"
        outcome: [accepted, no-object]
      - {require: sync < 0x800, else-skip: the node takes no SYNC of 11 bits from others}
      - send: "{0x600 + address}#40 19 10 00 ..."
        expect: "{0x580 + address}=19 10 00 {?overflow} {?:B*}"
        outcome: [accepted, no-object]
      - {require: not overflow, else-skip: the node wants a SYNC with a counter}
      # Such a node reports an error once the SYNCs stop, and may not start again.
      - send: "{0x600 + address}#40 06 10 00 ..."
        expect:
          - "{0x580 + address}=06 10 00 {?cycle:uint32} {?:B*}"
          - "{0x580 + address}=06 10 00 {?cycle:uint16}"
          - "{0x580 + address}=06 10 00 {?cycle:uint8}"
        outcome: [accepted, no-object]
      - {require: not cycle, else-skip: the node expects a SYNC in every cycle of 1006h}

  # The runner reads the other settings only after a case's `undo`, and by then a side effect may be gone.
  # Entries of other areas are left out, as one of them may be a clock. To keep a large EDS quick, only
  # the cases of the first four TPDOs use this.
  communication-kept:
    steps:
      - {for-each: entry in parameters, where: entry.write and entry.index < 0x1C00, read: "{entry}", is: current}

  # Gives a TPDO a synchronous type. `type` is the parameter of its sub-index 2.
  synchronous:
    with: {index: 0, type: none, every: 1}
    steps:
      - {run: pdo, with: {index: "{synchronous.index}"}}
      - {run: plain-sync}
      - do: pre-operational
      - {write: "{synchronous.type}", value: synchronous.every, outcome: [accepted, range, not-now]}
      - {require: "current({synchronous.type}) == synchronous.every", else-skip: the TPDO does not take this type}

  # A frame has five bytes before its data.
  has-mapped-length:
    steps:
      - {check: reply-size - 5 == floor((bits + 7) / 8), message: the TPDO has another length than its mapping}

cases:
  - id: telegrams/{parameter}/mapping
    title: "The mapping of {parameter.index} fits a frame, and names entries that exist."
    ref: "CiA 301, PDO mapping"
    for-each: parameter in parameters
    where: parameter.tags has 'mapping'
    eol: true
    steps:
      - {run: mapping, with: {index: "{parameter.index}"}}

  - id: telegrams/{parameter}/event-timer
    title: "The event timer of {parameter.index} brings its TPDO, with the length of its mapping, and only while the node is operational."
    ref: "CiA 301, PDO protocol"
    for-each: parameter in parameters
    where: parameter.tags has 'event-timer' and parameter.write
    allow: [write, nmt]
    steps:
      - {run: pdo, with: {index: "{parameter.index}"}}
      - {require: kind >= 254, else-skip: the TPDO is not event-driven}
      - do: pre-operational
      - set: {"{parameter}": 100}
      - {never: "{id}#{?:B*}", timeout: 300ms}
      - {send: "000#01 {address}"}
      # An inhibit time may be 6.6 s.
      - {expect: "{id}#{?:B*}", timeout: 7s, for-each: round in 1..3}
      - {run: has-mapped-length}
      - {do: stop, probe: false}
      - {never: "{id}#{?:B*}", timeout: 300ms, probe: false}
      - do: pre-operational
    undo: [do: pre-operational]

  # An event may bring the TPDO sooner, but nothing may hold it back.
  - id: timing/{parameter}/event-timer
    title: "The TPDO of {parameter.index} comes no later than its event timer says."
    ref: "CiA 301, PDO protocol"
    for-each: parameter in parameters
    where: parameter.tags has 'event-timer' and parameter.write
    allow: [write, nmt]
    steps:
      - {run: pdo, with: {index: "{parameter.index}"}}
      - send: "{0x600 + address}#40 {parameter.index:uint16} 03 ..."
        expect:
          - "{0x580 + address}={multiplexer} {?inhibit:uint32} {?:B*}"
          - "{0x580 + address}={multiplexer} {?inhibit:uint16}"
          - "{0x580 + address}={multiplexer} {?inhibit:uint8}"
        outcome: [accepted, no-sub-index]
      - {require: kind >= 254 and not inhibit > 4000, else-skip: the TPDO is not event-driven or is long inhibited}
      - do: pre-operational
      - set: {"{parameter}": 400}
      - send: "000#01 {address}"
      - {expect: "{id}#{?:B*}", timeout: 650ms, for-each: round in 1..4}
    undo: [do: pre-operational]

  - id: telegrams/{parameter}/every-sync
    title: "With type 1, SYNC brings the TPDO of {parameter.index}, with the length of its mapping."
    ref: "CiA 301, PDO protocol"
    for-each: parameter in parameters
    where: &has-type parameter.tags has 'tpdo-type' and parameter.write
    allow: [write, nmt, broadcast]
    steps:
      - &every-sync {run: synchronous, with: {index: "{parameter.index}", type: "{parameter}"}}
      - &others-kept {run: communication-kept, where: parameter.index < 0x1804}
      - do: start
      - {send: "{sync}#", expect: "{id}#{?:B*}"}
      - {run: has-mapped-length}
    undo: [do: pre-operational]

  - id: behaviour/{parameter}/sync-before-start
    title: "SYNC does not bring the TPDO of {parameter.index} while the node is pre-operational."
    ref: "CiA 301, NMT"
    for-each: parameter in parameters
    where: *has-type
    allow: [write, nmt, broadcast]
    steps:
      - *every-sync
      - send: "{sync}#"
      - never: "{id}#{?:B*}"
    undo: [do: pre-operational]

  # Which of the first two SYNCs counts as the second is left open.
  - id: behaviour/{parameter}/every-second-sync
    title: "With type 2, one SYNC in two brings the TPDO of {parameter.index}."
    ref: "CiA 301, PDO protocol"
    for-each: parameter in parameters
    where: *has-type
    allow: [write, nmt, broadcast]
    steps:
      - {run: synchronous, with: {index: "{parameter.index}", type: "{parameter}", every: 2}}
      - do: start
      - &maybe {send: "{sync}#", expect: ["{id}#{?:B*}", ""], probe: false}
      - keep: {first: reply-size > 0}
      - *maybe
      - {check: (reply-size > 0) != first, message: two SYNCs did not bring exactly one TPDO}
      - do: ping
    undo: [do: pre-operational]

  - id: behaviour/{parameter}/switched-off
    title: "With bit 31 of its COB-ID set, SYNC does not bring the TPDO of {parameter.index}."
    ref: "CiA 301, PDO protocol"
    for-each: parameter in parameters
    where: parameter.tags has 'tpdo' and parameter.write
    allow: [write, nmt, broadcast]
    steps:
      - {run: pdo, with: {index: "{parameter.index}"}}
      - {run: plain-sync}
      - do: pre-operational
      - {write: "{parameter}", value: "current({parameter}) | 0x80000000"}
      - *others-kept
      - do: start
      - send: "{sync}#"
      - {never: "{id}#{?:B*}", timeout: 300ms}
    undo: [do: pre-operational]

  - id: access/{parameter}/id-locked-while-on
    title: "The identifier of the TPDO of {parameter.index} cannot be changed while it is on."
    ref: "CiA 301, PDO protocol"
    for-each: parameter in parameters
    where: parameter.tags has 'tpdo' and parameter.write
    allow: [write, nmt]
    steps:
      - {require: "not current({parameter}) & 0xA0000000", else-skip: the PDO is off or has an identifier of 29 bits}
      - do: pre-operational
      - write: "{parameter}"
        value: "(current({parameter}) & 0x40000000) + 0x180 + foreign-address"
        send: "{0x600 + address}#23 {multiplexer} {value}"
        outcome: not-now
    undo: [do: pre-operational]

  - id: telegrams/{parameter}/on-request
    title: "With type 253, a remote frame brings the TPDO of {parameter.index}, with the length of its mapping."
    ref: "CiA 301, PDO protocol"
    for-each: parameter in parameters
    where: *has-type
    allow: [write, nmt]
    steps:
      - {run: pdo, with: {index: "{parameter.index}"}}
      - {require: not flags & 0x4000, else-skip: the TPDO takes no remote frame}
      - do: pre-operational
      - {write: "{parameter}", value: 253, outcome: [accepted, range, not-now]}
      - {require: "current({parameter}) == 253", else-skip: the TPDO does not take this type}
      - do: start
      - for-each: size in 1..8
        when: floor((bits + 7) / 8) == size
        send: "{id}#R{size}"
        expect: "{id}#{?:bytes{size}}"
    undo: [do: pre-operational]

  - id: timing/{parameter}/inhibit-time
    title: "The inhibit time holds the TPDO of {parameter.index} back, however short its event timer is."
    ref: "CiA 301, PDO protocol"
    for-each: parameter in parameters
    where: parameter.tags has 'inhibit-time' and parameter.write
    allow: [write, nmt]
    steps:
      - {run: pdo, with: {index: "{parameter.index}"}}
      - keep: {is-timed: false}
      - for-each: timer in parameters
        where: &its-timer timer.code == parameter.code + 2 and timer.write
        keep: {is-timed: true}
      - {require: kind >= 254 and is-timed, else-skip: the TPDO is not event-driven or has no event timer}
      - do: pre-operational
      - {write: "{parameter}", value: 10000}
      - *others-kept
      - {for-each: timer in parameters, where: *its-timer, set: {"{timer}": 100}}
      - send: "000#01 {address}"
      - {expect: "{id}#{?:B*}", timeout: 2500ms, for-each: round in 1..2}
      - {never: "{id}#{?:B*}", timeout: 400ms}
    undo: [do: pre-operational]

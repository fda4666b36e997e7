# What a TPDO with a writable mapping must refuse. `parameter` is the mapping's sub-index 0.

procedures:
  # Leaves the TPDO off, with no object mapped.
  unmap:
    with: {count: none, index: 0}
    steps:
      - do: pre-operational
      - for-each: cob-id in parameters
        where: cob-id.index == unmap.index - 0x200 and cob-id.sub == 1 and cob-id.write
        set: {"{cob-id}": "current({cob-id}) | 0x80000000"}
      - {write: "{unmap.count}", value: 0, outcome: [accepted, not-now]}
      - {require: "current({unmap.count}) == 0", else-skip: the mapping cannot be changed now}

cases:
  # A node may check an entry when it is written, or when the count takes it in.
  - id: errors/{parameter}/unmappable
    title: "An object that does not exist cannot be mapped in {parameter.index}."
    ref: "CiA 301, PDO mapping"
    for-each: parameter in parameters
    where: &writable parameter.tags has 'mapping' and parameter.write and parameter.index >= 0x1A00 and parameter.index < 0x1A04
    allow: [write, nmt]
    steps:
      - &unmap {run: unmap, with: {count: "{parameter}", index: "{parameter.index}"}}
      - for-each: slot in parameters
        where: &first-slot slot.code == parameter.code + 1 and slot.write
        write: "{slot}"
        value: 0xFFFF0008
        outcome: [accepted, unmappable]
      - run: communication-kept
      - for-each: slot in parameters
        where: *first-slot
        when: "current({slot}) == 0xFFFF0008"
        write: "{parameter}"
        value: 1
        outcome: unmappable
    undo: [do: pre-operational]

  # CANopenNode 1 then has an error, and cannot be started until it is reset.
  - id: errors/{parameter}/longer-than-a-frame
    title: "A mapping of more than 64 bits in {parameter.index} is aborted."
    ref: "CiA 301, PDO mapping"
    for-each: parameter in parameters
    where: *writable
    allow: [write, nmt, reset]
    steps:
      - send: "{0x600 + address}#40 {parameter.index:uint16} 01 ..."
        expect: "{0x580 + address}={multiplexer} {?first:uint32}"
      - {require: first & 0xFF >= 8, else-skip: the first entry maps no whole byte}
      - keep: {needed: floor(64 / (first & 0xFF)) + 1, filled: 0}
      - *unmap
      - for-each: slot in parameters
        where: &slots slot.index == parameter.index and slot.sub >= 1 and slot.sub <= 9 and slot.write
        when: slot.sub <= needed
        write: "{slot}"
        value: first
        outcome: [accepted, unmappable, pdo-too-long, conflict]
      - for-each: slot in parameters
        where: *slots
        when: "slot.sub <= needed and current({slot}) == first"
        keep: {filled: filled + 1}
      - run: communication-kept
      - {require: filled == needed, else-skip: the mapping does not take its first object often enough to overflow}
      - {write: "{parameter}", value: needed, outcome: [pdo-too-long, unmappable]}
    undo: [do: restart]

  - id: access/{parameter}/in-use
    title: "A write to an entry of {parameter.index} that is in use is taken, or aborted as out of place."
    ref: "CiA 301, PDO mapping"
    for-each: parameter in parameters
    where: *writable
    allow: [write, nmt]
    steps:
      - {require: "current({parameter}) > 0", else-skip: the PDO maps nothing}
      - do: pre-operational
      - for-each: slot in parameters
        where: *first-slot
        write: "{slot}"
        value: current
        send: "{0x600 + address}#23 {multiplexer} {value}"
        outcome: [accepted, not-now, device-state, read-only, unmappable]
    undo: [do: pre-operational]

# Any CANopen node, held to CiA 301 and to its EDS: see docs/devices/canopen.md.
#
# An EDS says which entries there are, not what they hold now, nor that there are no others.
format: 1
device: CANopen node
line: {baud: 250000, address: 1}
emulator: canopen

include:
  - common/canopen.yaml
  - identity.yaml
  - reads.yaml
  - common/canopen-sdo.yaml
  - common/independence.yaml
  - writes.yaml
  - common/canopen-nmt.yaml
  - states.yaml
  - pdo.yaml
  - mapping.yaml
  - errors.yaml
  - defaults.yaml
  - coverage.yaml

map:
  kind: eds
  allow: write
  # An EDS does not say what an entry does. Process outputs are guarded too.
  guarded:
    allow: controls
    words: [addr, adres, baud, bit-rate, bitrate, bit-timing, node, lss, protocol, protokoll, reset, restart,
            reboot, boot, factory, passw, login, store, save, load, calib, kalib, preset, teach, command, control]
  # Tags: `untried` is written only to put it back; `fixed` holds its default though it is not const;
  # `varies` need not though it is; `may-lack` may be refused as empty; `control` has a guarded word.
  objects:
    - {index: 0x1000..0xFFFF, tags: [eol]}
    - {index: 0x2000..0xFFFF, writable: true, needs: described}
    # CiA 301 restricts communication objects in ways that their limits do not show.
    - {index: 0x1000..0x1FFF, writable: true, tags: [untried, no-sdo-writes]}
    - {index: 0x1000, tags: [fixed, eol]}
    - {index: 0x1003, write: false, tags: [varies, no-sdo-writes]}
    - {index: 0x1003, sub: 1..254, optional: true, tags: [may-lack, no-sdo-writes]}
    - {index: 0x1009..0x100A, tags: [varies, eol]}
    - {index: 0x1010..0x1011, sub: 1..254, write: false, tags: [varies, no-sdo-writes]}
    - {index: 0x1010, sub: 1, tags: [save-all, varies, no-sdo-writes]}
    - {index: 0x1012..0x1013, write: false}
    - {index: 0x1014, while: {sub: 0, value: current | 0x80000000}}
    - index: 0x1017
      sub: 0
      writable: true
      name: heartbeat-time
      try: [500, 700]
      tags: [untried, sample]
      assumed: {ref: "CiA 301, 1017h", code: 0x101700, type: uint16, form: any-size, write: true, optional: true, try: [500, 700],
                allow: write, needs: not mapped, tags: [untried, may-lack, sample],
                with: {label: 1017h/0, index: 0x1017, sub: 0, size: 2, access: rw, preset: false, about: false,
                       lowest: false, highest: false, too-low: false, too-high: false}}
    - {index: 0x1018, sub: 1..4, tags: [varies, eol]} # identity.yaml has these
    - {index: 0x1020..0x1026, write: false}
    - {index: 0x1200, sub: 1..2, write: false, tags: [fixed, eol]}
    - {index: 0x1400..0x15FF, sub: 1, while: &pdo-off {sub: 1, value: current | 0x80000000}}
    - {index: 0x1800..0x19FF, sub: 1, while: *pdo-off, tags: [tpdo, untried, no-sdo-writes]}
    - {index: 0x1800..0x19FF, sub: 2, writable: true, tags: [tpdo-type, untried, no-sdo-writes]}
    - {index: 0x1800..0x19FF, sub: 3, writable: true, while: *pdo-off, tags: [inhibit-time, untried, no-sdo-writes]}
    - {index: 0x1800..0x19FF, sub: 4, write: false, optional: true, tags: [may-lack, no-sdo-writes]}
    - {index: 0x1800..0x19FF, sub: 5, writable: true, tags: [event-timer, untried]}
    - {index: 0x1800..0x19FF, sub: 6, while: *pdo-off}
    - {index: 0x1600..0x17FF, sub: 0, while: &its-pdo-off {offset: -512, sub: 1, value: current | 0x80000000}, tags: [mapping, eol]}
    - {index: 0x1A00..0x1BFF, sub: 0, while: *its-pdo-off, tags: [mapping, eol]}
    - {index: 0x1600..0x17FF, sub: 0, writable: true, tags: &mapping [mapping, untried, no-sdo-writes]}
    - {index: 0x1A00..0x1BFF, sub: 0, writable: true, tags: *mapping}
    - {index: 0x1600..0x17FF, sub: 1..64, while: &unmapped {sub: 0, value: 0}}
    - {index: 0x1A00..0x1BFF, sub: 1..64, while: *unmapped}
    # An entry of another type than CiA 301 gives it is only read, unless it has the bits that the cases need.
    - {index: 0x1400..0x1BFF, narrower-than: 7, write: false}
    - {index: 0x1014, narrower-than: 32, write: false}
    - {index: 0x1016, narrower-than: 23, write: false}
    - {index: 0x1017, narrower-than: 10, write: false, tags: [no-sdo-writes]}
    - {index: 0x1400..0x1BFF, sub: 1, narrower-than: 32, write: false}
    - {index: 0x1600..0x17FF, sub: 2..64, narrower-than: 32, write: false}
    - {index: 0x1A00..0x1BFF, sub: 2..64, narrower-than: 32, write: false}
    - {index: 0x1800..0x19FF, sub: 2, narrower-than: 8, write: false}
    - {index: 0x1800..0x19FF, sub: 3..5, narrower-than: 14, write: false}
    - {index: 0x1F50..0x1F57, write: false}
    - {index: 0x1F82, write: false} # a write sends an NMT command

allow:
  write: sends SDO downloads, changes the entries that the EDS calls rw, and puts them back
  controls: also writes process outputs, and entries whose names suggest a command or a bus setting, which may move a machine
  nmt: starts and stops the node, which switches its outputs on, or to their error values; one without a heartbeat is left pre-operational
  reset: resets the node, which loses what it has not stored and cannot be written back
  store: has the node store its settings, and at the end the ones that it came with; one that had no stored configuration gains one
  factory-settings: restores the factory settings, also those that cannot be read or put back, such as a node id
  broadcast: sends SYNC, NMT, heartbeat and SDO frames that other nodes on the bus would obey, and puts only this one back

state: {allow: nmt}

identify: [device-type, vendor-id, product-code, serial-number]
identity:
  model: "{vendor:HHHHHHHH}:{product:HHHHHHHH}"
  serial: "{serial}"

options:
  mapped: {when: "{map.given} == 1", present: the EDS has no such writable entry}
  # A value that is meant for another device could do harm.
  described:
    when: "{map.vendor} == 0 or vendor == {map.vendor}"
    absent: the EDS is that of another vendor's device

dialect:
  forms:
    # An EDS may give 1017h another type, or call it read-only, and the run still needs to know its value.
    any-size:
      read:
        send: "{0x600 + address}#40 {multiplexer} ..."
        expect: ["{0x580 + address}={multiplexer} {value} {?:B*}", "{0x580 + address}={multiplexer} {value:uint8}"]
    map-short:
      read:
        send: "{0x600 + address}#40 {multiplexer} ..."
        expect:
          - "{0x580 + address}#47 {multiplexer} {value} ..."
          - "{0x580 + address}#42 {multiplexer} {value} ..."
          - "{0x580 + address}={multiplexer} {value}"
  refusals:
    conflict:
      - "{0x580 + address}#80 {multiplexer} {0x06040043:uint32}"
      - &general "{0x580 + address}#80 {multiplexer} {0x08000000:uint32}"
    pdo-too-long: ["{0x580 + address}#80 {multiplexer} {0x06040042:uint32}", *general]
    unmappable:
      - "{0x580 + address}#80 {multiplexer} {0x06040041:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x06020000:uint32}"
      - *general
    # A node that takes no write in its present NMT state need not look at the length.
    too-long:  [&wrong-state "{0x580 + address}#80 {multiplexer} {0x08000022:uint32}"]
    too-short: [*wrong-state]
    read-only: [*wrong-state]
    # CanFestival ignores such a request.
    unknown-command: [""]
    # CiA 301 leaves the last digit open. A node that cannot save or load may call the entry read-only.
    bad-signature:
      - "{0x580 + address}#80 {multiplexer} {0x08000020:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x08000021:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x08000023:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x08000024:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x06010002:uint32}"
    device-state:
      - "{0x580 + address}#80 {multiplexer} {0x08000021:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x08000022:uint32}"

tables:
  rules:
    sdo:        {ref: "CiA 301, SDO protocols", allow: []}
    sdo-writes: {ref: "CiA 301, SDO protocols", allow: [write]}
    heartbeat:  {ref: "CiA 301, heartbeat",     allow: [write]}
    nmt:        {ref: "CiA 301, NMT",           allow: [write, nmt]}
    nmt-bus:    {ref: "CiA 301, NMT",           allow: [write, nmt, broadcast]}
    reset:      {ref: "CiA 301, NMT",           allow: [write, nmt, reset]}
  absent-objects:
    below-communication: {ref: "CiA 301, object dictionary", index: 0x0FFF}
    above-profiles:      {ref: "CiA 301, object dictionary", index: 0xFFFF}

# The CANopen dialect (CiA 301). Include it before the other canopen-*.yaml files, which hold the cases.
#
# A parameter's `code` is its index and sub-index: 0x180001 is 1800h/1. Its `type` gives its size, up
# to 4 bytes. Other forms: `long` (any fixed size) and `text` (with `type: text` and a `picture`).
#
# Needs: the table `rules`: a row for each rule that the node must keep, with its `ref` and its
#        `allow`: the classes that its cases need, or []. Each file names the rules that it checks;
#        a rule that is left out has no cases.
#
#            tables:
#              rules:
#                sdo: {ref: 10.1.4, allow: []}
#                sync: {ref: 10.1.5, allow: [broadcast]}
#
# The refusals are lists, so a suite adds a second lawful reply to one by naming it again. A message names the first.

dialect:
  protocol: canopen
  # A 1000h of any size proves life; one identity case judges it.
  probe: &probe
    send: "{0x600 + address}#40 00 10 00 ..."
    expect: "{0x580 + address}=00 10 00 {?:bytes1} {?:B*}"
  wake: "000#80 {address}"
  # A server may leave the size out, or send even a short value in segments.
  read:
    send: "{0x600 + address}#40 {multiplexer} ..."
    expect:
      - "{0x580 + address}#{0x53 - 4 * value-size} {multiplexer} {value} ..."
      - "{0x580 + address}#42 {multiplexer} {value} ..."
      - "{0x580 + address}={multiplexer} {value}"
  write:
    send: "{0x600 + address}={multiplexer} {value}"
    expect: "{0x580 + address}#60 {multiplexer} 00 00 00 00"
  forms:
    long:
      read: {send: "{0x600 + address}#40 {multiplexer} ...", expect: "{0x580 + address}={multiplexer} {value}"}
    text:
      read:
        send: "{0x600 + address}#40 {multiplexer} ..."
        expect: ["{0x580 + address}={multiplexer} {value}", "{0x580 + address}={multiplexer} {value} 00 {?:B*}"]
  # CiA's own test tool takes the general error, 08000000, wherever an abort is due.
  refusals:
    no-object:
      - "{0x580 + address}#80 {multiplexer} {0x06020000:uint32}"
      - &general "{0x580 + address}#80 {multiplexer} {0x08000000:uint32}"
    no-sub-index: ["{0x580 + address}#80 {multiplexer} {0x06090011:uint32}", *general]
    no-data:      ["{0x580 + address}#80 {multiplexer} {0x08000024:uint32}"]
    read-only:
      - "{0x580 + address}#80 {multiplexer} {0x06010002:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x06010000:uint32}"
      - *general
    write-only:
      - "{0x580 + address}#80 {multiplexer} {0x06010001:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x06010000:uint32}"
      - *general
    range:
      - "{0x580 + address}#80 {multiplexer} {0x06090030:uint32}"
      - "{0x580 + address}#80 {multiplexer} {if(value > current, 0x06090031, 0x06090032):uint32}"
      - *general
    too-long:
      - "{0x580 + address}#80 {multiplexer} {0x06070010:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x06070012:uint32}"
      - *general
    too-short:
      - "{0x580 + address}#80 {multiplexer} {0x06070010:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x06070013:uint32}"
      - *general
    # A write that the node's other settings, or its state, rule out.
    not-now:
      - "{0x580 + address}#80 {multiplexer} {0x06090030:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x06010000:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x06040043:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x08000020:uint32}"
      - "{0x580 + address}#80 {multiplexer} {0x08000022:uint32}"
      - *general
    # The requests that draw these carry no index.
    unknown-command:
      - "{0x580 + address}#80 {?:bytes3} {0x05040001:uint32}"
      - &general-anywhere "{0x580 + address}#80 {?:bytes3} {0x08000000:uint32}"
    toggle:          ["{0x580 + address}#80 {?:bytes3} {0x05030000:uint32}", *general-anywhere]
    any-abort:       ["{0x580 + address}#80 {?:bytes3} {?:uint32}"]
  # Far from where installers start counting, so that a neighbour on the bus is unlikely.
  spare-addresses: [111, 112]

commands:
  ping: *probe

tables:
  rules: {}

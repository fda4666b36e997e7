# How an error shows in the error objects and the NMT state (10.1.3). The error is a heartbeat
# producer, played by the tester, that falls silent. A restart clears it.

procedures:
  # The restart brings back the unit's own reactions, and one of them may be to stop.
  start-afresh:
    steps:
      - do: restart
      - do: pre-operational
      - set: {on-error-communication: 1, on-error-other: 1, on-error-passive: 1, on-error-generic: 1}
  lose-producer:
    steps:
      - {write: consumer-1, value: foreign-address * 0x10000 + 200}
      - send: "{0x700 + foreign-address}#05"
  # 10.3.30 makes each error that a tester can cause one of communication or protocol.
  check-class:
    steps:
      - {check: error-code >= 0x8100 and error-code <= 0x82FF, message: the EMCY is no communication or protocol error}
      - {check: error-bits & 0x01 == 0x01, message: the EMCY's error register lacks the generic bit}

commands:
  # 2100h; each byte is named after its first bit.
  protocol-faults:
    ref: 10.3.30
    send: "{0x600 + address}#40 00 21 00 ..."
    expect: "{0x580 + address}=00 21 00 {?bits-00} {?bits-08} {?bits-10} {?bits-18} {?bits-20} {?bits-28} {?:bytes4}"
  newest-error:
    ref: 10.3.4
    send: "{0x600 + address}#40 03 10 01 ..."
    expect: "{0x580 + address}=03 10 01 {?logged-code:uint16} {?logged-bits} {?logged-detail}"

dialect:
  refusals:
    conflict: ["{0x580 + address}#80 {multiplexer} {0x06040043:uint32}"]

tables:
  reactions:
    pre-operational: {value: 0, state: 127}
    no-change:       {value: 1, state: 5}
    stopped:         {value: 2, state: 4}

cases:
  - id: errors/history/entry-{n}
    ref: 10.3.4
    title: Each of the eight entries of 1003h can be read, or says that it is empty; none can be written.
    for-each: n in 1..8
    eol: true
    steps:
      - {send: "{0x600 + address}#40 03 10 0{n} ...", expect: "{0x580 + address}={multiplexer} {?:uint32}", outcome: [accepted, no-data]}
      - {send: "{0x600 + address}#23 03 10 0{n} ...", outcome: read-only}

  - id: exceptions/history/next-sub-index
    ref: 10.3.4
    title: 1003h has no ninth entry.
    eol: true
    steps:
      - {send: "{0x600 + address}#40 03 10 09 ...", outcome: no-sub-index}

  - id: errors/history/only-zero-clears
    ref: 10.3.4
    title: Only 0 may be written to the number of errors.
    steps:
      - {send: "{0x600 + address}#2F 03 10 00 01 ...", expect: ["{0x580 + address}#80 03 10 00 {0x06090030:uint32}", "{0x580 + address}#80 03 10 00 {0x06090031:uint32}"]}

  - id: errors/history/empty-after-reset
    ref: 10.3.4
    title: After a reset without an error, the history is empty, and each entry is 0 or has no data.
    steps:
      - do: restart
      - read: error-register
      - {require: error-register == 0, else-skip: the unit has an error}
      - {read: error-count, is: 0}
      - {for-each: n in 1..8, send: "{0x600 + address}#40 03 10 0{n} ...", expect: "{0x580 + address}={multiplexer} 00 00 00 00", outcome: [accepted, no-data]}

  - id: errors/error-register/has-a-cause
    ref: 10.3.2
    title: The error register is 0, or has its generic bit set and an error in the status objects.
    eol: true
    steps:
      - read: error-register
      - read: status
      - do: protocol-faults
      - check: error-register == 0 or (error-register & 0x01 == 0x01 and (status & 0xEE | bits-00 | bits-08 | bits-10 | bits-18 | bits-20 | bits-28) > 0)
        message: the error register lacks the generic bit, or shows an error that 1002h and 2100h do not
        tries: 3

  - id: errors/consumer/watched-twice
    ref: 10.3.15
    title: A second entry for one producer is aborted with 06040043, as CiA 301 has it.
    steps:
      - {write: consumer-1, value: foreign-address * 0x10000 + 60000}
      - {write: consumer-2, value: foreign-address * 0x10000 + 50000, outcome: conflict}

  - id: errors/sdo/abandoned-upload
    ref: 10.1.4
    title: If the unit gives up on a silent client, it aborts with 05040000.
    steps:
      - send: "{0x600 + address}#40 08 10 00 ..."
        expect: ["{0x580 + address}#41 08 10 00 {?:uint32}", "{0x580 + address}#40 08 10 00 00 00 00 00"]
      - {expect: ["{0x580 + address}#80 {?:bytes3} {0x05040000:uint32}", ""], timeout: 3s}
      - read: device-name

  - id: errors/error-objects/show-the-error
    ref: 10.1.3
    title: The EMCY, the error register, the status bits and the history all tell of the same error.
    allow: broadcast
    steps:
      - run: start-afresh
      - read: error-count
      - keep: {before: error-count}
      - run: lose-producer
      - listen: emcy
      - {read: error-register, is: error-bits}
      - do: protocol-faults
      - {check: bits-18 & 0x08 == 0x08, message: "status bit 1Bh, the heartbeat consumer's timeout, is not set"}
      - {read: error-count, is: "min(before + 1, 8)"}
      - do: newest-error
      - {check: logged-code == error-code and logged-bits == error-bits and logged-detail == error-detail, message: the newest entry of 1003h is not the EMCY}
      - send: "{0x700 + foreign-address}#05"
      - set: {consumer-1: foreign-address * 0x10000 + 60000}
      - send: "{0x700 + foreign-address}#05"
      - wait: 50ms
      - do: protocol-faults
      - {check: bits-18 & 0x08 == 0, message: status bit 1Bh outlasts the error}
    undo: [do: restart]

  - id: errors/history/cleared
    ref: 10.3.4
    title: Writing 0 to the number of errors empties the history.
    allow: broadcast
    steps:
      - do: pre-operational
      - run: lose-producer
      - listen: emcy
      - read: error-count
      - {check: error-count > 0, message: the error is not in the history}
      - {send: "{0x600 + address}#2F 03 10 00 00 ...", expect: "{0x580 + address}#60 03 10 00 00 00 00 00"}
      - {read: error-count, is: 0}
    undo: [do: restart]

  - id: errors/history/eight-at-most
    ref: 10.3.4
    title: The history keeps eight errors, however many there were.
    allow: broadcast
    steps:
      - do: pre-operational
      - {write: consumer-1, value: foreign-address * 0x10000 + 100}
      - {for-each: n in 1..10, send: "{0x700 + foreign-address}#05", expect: "", timeout: 400ms}
      - {read: error-count, is: 8}
    undo: [do: restart]

  - id: errors/error-objects/cleared-by-reset
    ref: 10.1.3
    title: A reset clears the error objects.
    allow: broadcast
    steps:
      - do: pre-operational
      - run: lose-producer
      - listen: emcy
      - do: restart
      - read: error-register
      - do: protocol-faults
      - {check: error-register & 0x10 == 0 and bits-18 & 0x08 == 0, message: the error outlasts the reset}
      - {read: error-count, is: 0, when: error-register == 0}
    undo: [do: restart]

  # 1029h/2 and /3 also cover the heartbeat consumer, so all three are set alike.
  - id: behaviour/on-error/{reaction}
    ref: 10.3.19
    title: An operational unit that loses a producer goes where 1029h says.
    for-each: reaction in reactions
    allow: broadcast
    steps:
      - set: {heartbeat-time: 50}
      - set: {on-error-communication: reaction.value, on-error-other: reaction.value, on-error-passive: reaction.value}
      - do: start
      - run: lose-producer
      - wait: 500ms
      - listen: heartbeat
      - {check: state == reaction.state, message: the unit is in another state}
    undo: [do: pre-operational, do: restart]

  - id: errors/emcy/none-while-stopped
    ref: 10.1.3
    title: A stopped unit sends no EMCY.
    allow: broadcast
    steps:
      - {write: consumer-1, value: foreign-address * 0x10000 + 200}
      - {do: stop, probe: false}
      - send: "{0x700 + foreign-address}#05"
      - {never: "{0x80 + address}#{?:B*}", timeout: 700ms, probe: false}
      - do: pre-operational
    undo: [do: pre-operational, do: restart]

  - id: timing/emcy/inhibit-time
    ref: 10.3.14
    title: The EMCY that ends an error waits out the inhibit time after the one that raised it.
    allow: broadcast
    steps:
      - do: pre-operational
      - set: {emcy-inhibit: 6000}
      - {write: consumer-1, value: foreign-address * 0x10000 + 1000}
      - send: "{0x700 + foreign-address}#05"
      - listen: emcy
      - {send: "{0x700 + foreign-address}#05", pause: none}
      - {listen: emcy, time: 400ms..800ms}
    undo: [do: restart]

  - id: errors/emcy/producer-reset
    ref: 10.3.30
    title: A producer's boot-up message sets status bit 1Ch.
    allow: broadcast
    steps:
      - do: pre-operational
      - {write: consumer-1, value: foreign-address * 0x10000 + 5000}
      - send: "{0x700 + foreign-address}#05"
      - wait: 50ms
      - send: "{0x700 + foreign-address}#00"
      - {listen: emcy, within: 2s}
      - run: check-class
      - do: protocol-faults
      - {check: bits-18 & 0x10 == 0x10, message: status bit 1Ch is not set}
    undo: [do: restart]

  - id: errors/emcy/sync-length
    ref: 10.3.30
    title: A SYNC with data, where 1019h says none, raises a protocol error and sets status bit 19h.
    allow: broadcast
    steps:
      - do: start
      - send: "080#01 02"
      - listen: emcy
      - run: check-class
      - do: protocol-faults
      - {check: bits-18 & 0x02 == 0x02, message: status bit 19h is not set}
    undo: [do: restart]

  - id: errors/emcy/sync-timeout
    ref: 10.3.30
    title: SYNCs that stop, where 1006h gives their period, set status bit 18h.
    allow: broadcast
    steps:
      - set: {cycle-period: 200000}
      - do: start
      - send: "080#"
      - {listen: emcy, within: 2s}
      - run: check-class
      - do: protocol-faults
      - {check: bits-18 & 0x01 == 0x01, message: status bit 18h is not set}
    undo: [do: restart]

  - id: errors/nmt/unknown-command
    ref: 10.3.30
    title: An NMT command that CiA 301 does not define raises an EMCY, and sets status bit 10h.
    steps:
      - run: start-afresh
      - send: "000#55 {address}"
      - {listen: emcy, within: 2s}
      - run: check-class
      - do: protocol-faults
      - {check: bits-10 & 0x01 == 0x01, message: status bit 10h is not set}
    undo: [do: pre-operational, do: restart]

  # The manual does not say which messages have their length checked.
  - id: errors/nmt/wrong-length
    ref: 10.3.30
    title: An NMT frame of three bytes raises an EMCY and sets status bit 02h, or does neither.
    steps:
      - run: start-afresh
      - send: "000#80 {address} 00"
        expect: ["{0x80 + address}#{?error-code:uint16} {?error-bits} {?:bytes5}", ""]
        timeout: 500ms
      - keep: {is-raised: valid(error-code)}
      - {check: error-code >= 0x8100 and error-code <= 0x82FF, when: is-raised, message: the EMCY is no communication or protocol error}
      - do: protocol-faults
      - {check: (bits-00 & 0x04 == 0x04) == is-raised, message: status bit 02h and the EMCY disagree}
    undo: [do: restart]

  # A unit that queues its TPDO in the very tick of the SYNC is within any window.
  - id: errors/emcy/sync-window
    ref: 10.3.7
    title: With a window of 1 µs, a synchronous TPDO comes; or an EMCY and status bit 0Dh say why not.
    allow: broadcast
    steps:
      - set: {sync-window: 1}
      - {run: only-tpdo, with: {name: tpdo2, type: 1}}
      - do: start
      - send: "080#"
        expect: ["{0x80 + address}#{?error-code:uint16} {?error-bits} {?:bytes5}", "{id}#{?:bytes6}"]
      - {check: error-code >= 0x8100 and error-code <= 0x82FF, when: valid(error-code), message: the EMCY is no communication or protocol error}
      - do: protocol-faults
      - {check: bits-08 & 0x20 == 0x20, when: valid(error-code), message: status bit 0Dh is not set}
    undo: [do: restart]

# When a TPDO is sent, and when it is not. Each case first switches the other TPDOs off.
#
# Needs: canopen-nmt.yaml, and the table `tpdos`: a row for each, with its `ref` and its `size` in
#        bytes. A row NAME has a telegram NAME, and the parameters NAME-cob-id, NAME-type,
#        NAME-inhibit and NAME-timer. The SYNC cases need 1005h as `sync-cob-id`, a SYNC without a
#        counter, and a bus on which nobody else sends one.
# Rules: `pdo`      event-driven, by the event timer and the inhibit time
#        `pdo-id`   the COB-ID can be changed, to that of a spare node
#        `sync`     types 0 to 240
#        `rtr`      type 253
#        `sync-rtr` type 252

tables:
  tpdos: {}

procedures:
  # Leaves one TPDO on, and its identifier in `id`.
  only-tpdo:
    with: {name: tpdo1, type: 255, inhibit: 0, timer: 0}
    steps:
      - do: pre-operational
      - {for-each: each in tpdos, set: {"{each}-cob-id": "{each}-cob-id | 0x80000000"}}
      - set:
          "{only-tpdo.name}-type": only-tpdo.type
          "{only-tpdo.name}-inhibit": only-tpdo.inhibit
          "{only-tpdo.name}-timer": only-tpdo.timer
          "{only-tpdo.name}-cob-id": "{only-tpdo.name}-cob-id & 0x7FFFFFFF"
      - keep: {id: "{only-tpdo.name}-cob-id & 0x7FF"}

cases:
  - id: telegrams/{pdo}/event-timer-{kind}
    title: An event-driven TPDO comes by its event timer, with its mapped objects.
    for-each: [pdo in tpdos, rule in rules, "kind in 254, 255"]
    where: rule == 'pdo'
    allow: "{rule.allow}"
    eol: kind == 255
    steps:
      - {run: only-tpdo, with: {name: "{pdo}", type: "{kind}", timer: 50}}
      - do: start
      - {listen: "{pdo}", count: 4, within: 400ms}
    undo: [do: pre-operational]

  - id: timing/{pdo}/inhibit-time
    title: The inhibit time holds a TPDO back, however short its event timer is.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'pdo'
    allow: "{rule.allow}"
    steps:
      - {run: only-tpdo, with: {name: "{pdo}", type: 255, inhibit: 2000, timer: 10}}
      - do: start
      - {listen: "{pdo}", count: 6, every: 200ms}
    undo: [do: pre-operational]

  - id: behaviour/{pdo}/only-operational
    title: A TPDO is not sent while the node is pre-operational or stopped.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'pdo'
    allow: "{rule.allow}"
    steps:
      - {run: only-tpdo, with: {name: "{pdo}", type: 255, timer: 50}}
      - do: start
      - listen: "{pdo}"
      - do: pre-operational
      - {never: "{id}#{?:B*}", timeout: 250ms}
      - {do: stop, probe: false}
      - {never: "{id}#{?:B*}", timeout: 250ms, probe: false}
      - do: start
      - listen: "{pdo}"
    undo: [do: pre-operational]

  - id: behaviour/{pdo}/switched-off
    title: With bit 31 of its COB-ID set, a TPDO is not sent.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'pdo'
    allow: "{rule.allow}"
    steps:
      - {for-each: each in tpdos, set: {"{each}-cob-id": "{each}-cob-id | 0x80000000"}}
      - set: {"{pdo}-type": 255, "{pdo}-inhibit": 0, "{pdo}-timer": 50}
      - keep: {id: "current({pdo}-cob-id) & 0x7FF"}
      - do: start
      - {never: "{id}#{?:B*}", timeout: 300ms}
    undo: [do: pre-operational]

  - id: access/{pdo}/id-locked-while-on
    title: The identifier of a TPDO that is on cannot be changed.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'pdo'
    allow: "{rule.allow}"
    steps:
      - do: pre-operational
      - set: {"{pdo}-cob-id": "{pdo}-cob-id & 0x7FFFFFFF"}
      - write: "{pdo}-cob-id"
        value: "(current({pdo}-cob-id) & 0x40000000) + 0x180 + foreign-address"
        send: "{0x600 + address}#23 {multiplexer} {value}"
        outcome: not-now
    undo: [do: pre-operational]

  - id: behaviour/{pdo}/new-id
    title: A TPDO is sent with the identifier that it was given, and no longer with the old one.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'pdo-id'
    allow: "{rule.allow}"
    steps:
      - {for-each: each in tpdos, set: {"{each}-cob-id": "{each}-cob-id | 0x80000000"}}
      - set: {"{pdo}-type": 255, "{pdo}-inhibit": 0, "{pdo}-timer": 50}
      - keep: {old: "current({pdo}-cob-id) & 0x7FF"}
      - {write: "{pdo}-cob-id", value: "(current({pdo}-cob-id) & 0x40000000) + 0x180 + foreign-address"}
      # The runner reads the other settings only after the undo, which may take a side effect back.
      - {for-each: parameter in parameters, where: parameter.write, read: "{parameter}", is: current}
      - do: start
      - {listen: "{pdo}", count: 2}
      - {never: "{old}#{?:B*}", timeout: 200ms}
    undo: [do: pre-operational]

  - id: telegrams/{pdo}/every-sync
    title: Type 1 brings one TPDO after each SYNC, and none without, whatever the event timer says.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'sync'
    allow: "{rule.allow}"
    steps:
      - {run: only-tpdo, with: {name: "{pdo}", type: 1, timer: 50}}
      - do: start
      - never: "{id}#{?:B*}"
      - send: "{sync-cob-id & 0x7FF}#"
      - {listen: "{pdo}", within: 500ms}
      - never: "{id}#{?:B*}"
      - send: "{sync-cob-id & 0x7FF}#"
      - {listen: "{pdo}", within: 500ms}
      - do: pre-operational
      - send: "{sync-cob-id & 0x7FF}#"
      - never: "{id}#{?:B*}"
    undo: [do: pre-operational]

  # Which of the first three SYNCs counts as the third is left open.
  - id: behaviour/{pdo}/every-third-sync
    title: Type 3 brings a TPDO after every third SYNC.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'sync'
    allow: "{rule.allow}"
    steps:
      - {run: only-tpdo, with: {name: "{pdo}", type: 3}}
      - do: start
      - {send: "{sync-cob-id & 0x7FF}#", expect: ["{id}#{?:B*}", ""], probe: false}
      - keep: {first: reply-size > 0}
      - {send: "{sync-cob-id & 0x7FF}#", expect: ["{id}#{?:B*}", ""], probe: false}
      - keep: {second: reply-size > 0}
      - {send: "{sync-cob-id & 0x7FF}#", expect: ["{id}#{?:B*}", ""], probe: false}
      - keep: {third: reply-size > 0}
      - {check: first + second + third == 1, message: three SYNCs did not bring exactly one TPDO}
      - {send: "{sync-cob-id & 0x7FF}#", expect: ["{id}#{?:B*}", ""], probe: false}
      - {check: (reply-size > 0) == first, message: the fourth SYNC did not do as the first}
      - {send: "{sync-cob-id & 0x7FF}#", expect: ["{id}#{?:B*}", ""], probe: false}
      - {check: (reply-size > 0) == second, message: the fifth SYNC did not do as the second}
      - {send: "{sync-cob-id & 0x7FF}#", expect: ["{id}#{?:B*}", ""], probe: false}
      - {check: (reply-size > 0) == third, message: the sixth SYNC did not do as the third}
      - do: ping
    undo: [do: pre-operational]

  - id: behaviour/{pdo}/acyclic-waits-for-sync
    title: Type 0 brings no TPDO without a SYNC.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'sync'
    allow: "{rule.allow}"
    steps:
      - {run: only-tpdo, with: {name: "{pdo}", type: 0, timer: 50}}
      - do: start
      - {never: "{id}#{?:B*}", timeout: 1200ms}
    undo: [do: pre-operational]

  - id: telegrams/{pdo}/on-request
    title: Type 253 brings a TPDO for a remote frame, and at no other time.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'rtr'
    allow: "{rule.allow}"
    steps:
      - {for-each: each in tpdos, set: {"{each}-cob-id": "{each}-cob-id | 0x80000000"}}
      - set: {"{pdo}-type": 253, "{pdo}-inhibit": 0, "{pdo}-timer": 50}
      - keep: {id: "current({pdo}-cob-id) & 0x7FF"}
      - {write: "{pdo}-cob-id", value: id}
      - do: start
      - {never: "{id}#{?:B*}", timeout: 200ms}
      - send: "{id}#R{pdo.size}"
      - {listen: "{pdo}", within: 500ms}
      - never: "{id}#{?:B*}"
    undo: [do: pre-operational]

  - id: behaviour/{pdo}/request-barred
    title: With bit 30 of its COB-ID set, a remote frame brings no TPDO.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'rtr'
    allow: "{rule.allow}"
    steps:
      - {for-each: each in tpdos, set: {"{each}-cob-id": "{each}-cob-id | 0x80000000"}}
      - set: {"{pdo}-type": 253}
      - keep: {id: "current({pdo}-cob-id) & 0x7FF"}
      - {write: "{pdo}-cob-id", value: id + 0x40000000}
      - do: start
      - send: "{id}#R{pdo.size}"
      - never: "{id}#{?:B*}"
    undo: [do: pre-operational]

  - id: telegrams/{pdo}/sampled-on-request
    title: Type 252 brings nothing at a SYNC, and a TPDO for the remote frame after it.
    for-each: [pdo in tpdos, rule in rules]
    where: rule == 'sync-rtr'
    allow: "{rule.allow}"
    steps:
      - {for-each: each in tpdos, set: {"{each}-cob-id": "{each}-cob-id | 0x80000000"}}
      - set: {"{pdo}-type": 252, "{pdo}-inhibit": 0}
      - keep: {id: "current({pdo}-cob-id) & 0x7FF"}
      - {write: "{pdo}-cob-id", value: id}
      - do: start
      - send: "{sync-cob-id & 0x7FF}#"
      - never: "{id}#{?:B*}"
      - send: "{id}#R{pdo.size}"
      - {listen: "{pdo}", within: 500ms}
    undo: [do: pre-operational]

# The NMT states, boot-up and the heartbeat; and how the runner leaves a node in the state that it came in.
#
# Needs: canopen.yaml, and 1017h as the parameter `heartbeat-time`.
# Rules: `nmt`        start, stop and pre-operational, sent to the node alone
#        `nmt-bus`    NMT frames to every node, and to another one
#        `reset`      reset node and reset communication
#        `heartbeat`  the producer's period

commands:
  start:           {send: "000#01 {address}", expect: "", timeout: 30ms}
  stop:            {send: "000#02 {address}", expect: "", timeout: 30ms}
  pre-operational: {send: "000#80 {address}", expect: "", timeout: 30ms}
  restart:         {send: "000#81 {address}", expect: "", timeout: 30ms, effect: restart, takes: 200ms..15s}

telegrams:
  heartbeat:
    layout: "{0x700 + address}#{state}"
    fields:
      state: {values: {0: boot-up, 4: stopped, 5: operational, 127: pre-operational}}

# Only its heartbeat tells a node's state, so a slow or silent one is hurried for a moment.
state:
  read:
    - keep: {period: heartbeat-time}
    - {write: heartbeat-time, value: 50, when: period == 0 or period > 200}
    - {listen: heartbeat, until: state != 0, within: 2 * period + 1s, when: heartbeat-time > 0}
    - set: {heartbeat-time: period}
  enter:
    - {do: start, when: first-state == 5}
    - {do: stop, probe: false, when: first-state == 4}
    - {do: pre-operational, when: first-state != 5 and first-state != 4}
  asleep: 4

tables:
  nmt-moves:
    start:                  {from: "80", by: "01", to: 5}
    stop:                   {from: "80", by: "02", to: 4}
    operational-to-stopped: {from: "01", by: "02", to: 4}
    leave-operational:      {from: "01", by: "80", to: 127}
    stopped-to-operational: {from: "02", by: "01", to: 5}
    leave-stopped:          {from: "02", by: "80", to: 127}
  nmt-resets:
    node:          {by: "81"}
    communication: {by: "82"}
  nmt-states:
    pre-operational: {by: "80"}
    operational:     {by: "01"}
    stopped:         {by: "02"}

cases:
  - id: behaviour/nmt/{move}
    title: The node follows the NMT command, and its heartbeat shows the new state.
    for-each: [rule in rules, move in nmt-moves]
    where: rule == 'nmt'
    allow: "{rule.allow}"
    eol: move == 'start' or move == 'stop' or move == 'leave-operational'
    steps:
      - set: {heartbeat-time: 50}
      - send: "000#{move.from} {address}"
      - wait: 30ms
      - send: "000#{move.by} {address}"
      - {listen: heartbeat, until: state == move.to, within: 2s}
      - listen: heartbeat
      - {check: state == move.to, message: the node did not stay in that state}
    undo: [do: pre-operational]

  - id: behaviour/nmt/stopped-has-no-sdo
    title: A stopped node answers no SDO, and does again once it is pre-operational.
    for-each: rule in rules
    where: rule == 'nmt'
    allow: "{rule.allow}"
    eol: true
    steps:
      - {do: stop, probe: false}
      - {do: ping, outcome: silence, probe: false}
      - do: pre-operational
    undo: [do: pre-operational]

  - id: behaviour/nmt/operational-has-sdo
    title: An operational node takes a write.
    for-each: rule in rules
    where: rule == 'nmt'
    allow: "{rule.allow}"
    steps:
      - do: start
      - {write: heartbeat-time, value: "if(heartbeat-time == 70, 80, 70)"}
      - {listen: heartbeat, until: state == 5, within: 2s}
    undo: [do: pre-operational]

  - id: behaviour/nmt-to-all/{move}
    title: The node follows an NMT command to node 0.
    for-each: [rule in rules, move in nmt-moves]
    where: rule == 'nmt-bus' and (move == 'start' or move == 'stop' or move == 'leave-operational')
    allow: "{rule.allow}"
    steps:
      - set: {heartbeat-time: 50}
      - send: "000#{move.from} {address}"
      - wait: 30ms
      - send: "000#{move.by} 00"
      - {listen: heartbeat, until: state == move.to, within: 2s}
    undo: [do: pre-operational]

  - id: behaviour/nmt/other-node
    title: The node ignores an NMT command to another node.
    for-each: rule in rules
    where: rule == 'nmt-bus'
    allow: "{rule.allow}"
    steps:
      - set: {heartbeat-time: 50}
      - do: pre-operational
      - send: "000#01 {foreign-address}"
      - {listen: heartbeat, count: 4}
      - {check: state == 127, message: the node obeyed a command to another}
    undo: [do: pre-operational]

  - id: behaviour/reset-{reset}/from-{origin}
    title: The reset brings one boot-up message, and a node that answers.
    for-each: [rule in rules, reset in nmt-resets, origin in nmt-states]
    where: rule == 'reset'
    allow: "{rule.allow}"
    steps:
      - send: "000#{origin.by} {address}"
      - wait: 30ms
      - {send: "000#{reset.by} {address}", effect: restart}
      - {expect: "{0x700 + address}#00", timeout: 15s}
      - {never: "{0x700 + address}#00", timeout: 300ms}
      - do: ping
    undo: [do: pre-operational]

  - id: timing/heartbeat/every-{period}ms
    title: Heartbeats come at the period of 1017h.
    for-each: [rule in rules, "period in 50, 400"]
    where: rule == 'heartbeat'
    allow: "{rule.allow}"
    eol: period == 50
    steps:
      - set: {heartbeat-time: "{period}"}
      - listen: heartbeat
      - {listen: heartbeat, count: 8, every: "{period}ms"}

  - id: timing/heartbeat/off
    title: With 1017h at 0, no heartbeat comes.
    for-each: rule in rules
    where: rule == 'heartbeat'
    allow: "{rule.allow}"
    steps:
      - set: {heartbeat-time: 50}
      - listen: heartbeat
      - set: {heartbeat-time: 0}
      - wait: 100ms
      - {never: "{0x700 + address}#{?:B*}", timeout: 1500ms}

# What the common cases leave to a suite: the unit's access types and frames, each on its own.

tables:
  shown-states:
    pre-operational: {by: "80", state: 127}
    operational:     {by: "01", state: 5}
    stopped:         {by: "02", state: 4}

cases:
  - id: access/{parameter}/writable
    title: A write of the value that it holds is confirmed.
    for-each: parameter in parameters
    where: parameter.write and not parameter.controls and not parameter.tags has 'remappable'
    eol: true
    steps:
      - {write: "{parameter}", value: current}

  - id: syntax/error-status/segments
    ref: 10.3.30
    title: The ten bytes come as seven and three, and the last segment says that four are unused.
    eol: true
    steps:
      - send: "{0x600 + address}#40 00 21 00 ..."
        expect: ["{0x580 + address}#41 00 21 00 0A 00 00 00", "{0x580 + address}#40 00 21 00 00 00 00 00"]
      - {send: "{0x600 + address}#60 ...", expect: "{0x580 + address}#00 {?:bytes7}"}
      - {send: "{0x600 + address}#70 ...", expect: "{0x580 + address}#19 {?:bytes7}"}

  - id: telegrams/heartbeat/while-{origin}
    ref: 10.3.16
    title: Each heartbeat is one byte, and that is the state.
    for-each: origin in shown-states
    eol: origin == 'operational'
    steps:
      - set: {heartbeat-time: 50}
      - send: "000#{origin.by} {address}"
      - {listen: heartbeat, until: state == origin.state, within: 2s}
      - {for-each: beat in 1..3, expect: "{0x700 + address}#{origin.state:uint8}"}
    undo: [do: pre-operational]

  - id: behaviour/nmt/unknown-command-ignored
    ref: "10.1"
    title: An NMT command that CiA 301 does not define leaves the unit in its state.
    steps:
      - set: {heartbeat-time: 50}
      - do: pre-operational
      - send: "000#55 {address}"
      - {listen: heartbeat, count: 3}
      - {check: state == 127, message: the unit left pre-operational}
    undo: [do: pre-operational, do: restart]

  - id: behaviour/reset-communication/keeps-settings
    ref: 10.1.1
    title: Reset communication leaves the device's own objects alone.
    steps:
      - {write: north-correction, value: other}
      - keep: {written: north-correction}
      - {send: "000#82 {address}", effect: restart}
      - {read: north-correction, is: written}

  # A write that resets another setting shows only while that one is away from its initial value.
  # The runner reads each setting before it is written again, so the second round covers the other order.
  - id: ranges/all/independent
    ref: "10.2"
    title: No write disturbs a setting that was written before it, in either order.
    steps:
      - &tpdos-off {for-each: pdo in tpdos, write: "{pdo}-cob-id", value: "{pdo}-cob-id | 0x80000000"}
      - &move-plain
        for-each: parameter in parameters
        where: parameter.write and not (parameter.controls or parameter.tags has 'no-persistence')
        write: "{parameter}"
        value: other
      - *tpdos-off
      - &all-kept {for-each: parameter in parameters, where: parameter.write, read: "{parameter}", is: current}
      - *move-plain
      - *all-kept

# The limits that common/ranges.yaml cannot derive from the tables.

cases:
  - id: ranges/heating-setpoint/value-600
    ref: 11.2.7
    title: The highest temperature is accepted, and reads back.
    allow: heater
    steps:
      - {write: heating-setpoint, value: 600}

  - id: ranges/{parameter}/high-word
    title: A value that is valid only in its low word is refused.
    for-each: parameter in parameters
    where: parameter.tags has 'plain'
    steps:
      - {write: "{parameter}", value: "65536 + other({parameter})", outcome: range}

  - id: ranges/station-height/all-ones
    ref: 11.3.2
    title: The value is unsigned, so FFFFFFFFh is too high and not -1.
    steps:
      - {write: station-height, value: 0xFFFFFFFF, outcome: range}

  - id: ranges/all/above-max
    ref: "11.2"
    title: Each setting refuses one more than its highest value, so nothing is stored.
    eol: true
    steps:
      - for-each: parameter in parameters
        where: parameter.tags has 'plain' and not parameter.tags has 'eol'
        write: "{parameter}"
        value: parameter.above-max
        outcome: range

  # A write that resets another setting shows only while that one is away from its initial value.
  # The undo reads each before it puts it back, which covers the other order.
  - id: ranges/all/independent
    ref: "11.2"
    title: Each setting has a place of its own; no write disturbs another.
    steps:
      - &move-plain
        for-each: parameter in parameters
        where: parameter.tags has 'plain' or parameter == 'use-table'
        write: "{parameter}"
        value: other
      - &all-kept {for-each: parameter in parameters, where: parameter.write, read: "{parameter}", is: current}

  - id: ranges/all/independent-of-line
    ref: "11.2"
    title: The rate, the frame, the ID and the other settings do not disturb each other.
    steps:
      - {for-each: parameter in parameters, where: "'baud frame address' has parameter.controls", write: "{parameter}", value: other}
      - *move-plain
      - *all-kept

  # A switch there and back is two writes, and the second could take back what the first did.
  - id: ranges/all/independent-of-interpreter
    ref: 11.2.3
    title: Neither the choice of the interpreter that is in use nor a switch there and back changes a setting.
    steps:
      - {write: slave-address, value: other}
      - *move-plain
      - {write: interpreter, value: current}
      - *all-kept
      - mode: thies
      - mode: main
      - *all-kept

  - id: behaviour/two-settings/one-request
    ref: "11.3"
    title: Function 16 writes two neighbouring settings at once.
    steps:
      - keep: {height: other(station-height), setpoint: other(heating-setpoint)}
      - send: "{address} 10 {40039:uint16} 00 04 08 {height:uint32} {setpoint:uint32}"
        expect: "{address} 10 {40039:uint16} 00 04"
        at: user
        changes: [station-height, heating-setpoint]
      - {read: station-height, is: height}
      - {read: heating-setpoint, is: setpoint}

  - id: ranges/frequency-output/value-{reserved}
    ref: 11.2.6
    title: A reserved value is accepted, or refused as out of range.
    for-each: reserved in 5, 6
    steps:
      - set: {frequency-output: 4}
      - {write: frequency-output, value: "{reserved}", outcome: {reserved-output/accepted: accepted, reserved-output/refused: range}}

  - id: ranges/slave-address/below-min
    ref: 11.2.9
    title: The broadcast address cannot be the unit's own.
    allow: address-zero
    steps:
      - {write: slave-address, value: 0, outcome: range}

  - id: ranges/interpreter/above-max
    ref: 11.2.3
    title: There is no third interpreter.
    steps:
      # The round trip shows the runner where to look if 2 is taken for 0.
      - mode: thies
      - mode: main
      - {write: interpreter, value: 2, outcome: range}

  - id: ranges/use-table/without-table
    ref: 11.2.26
    title: UC 1 is refused while the unit holds no calibration table.
    needs: not calibrated
    steps:
      - {read: use-table, is: 0}
      - {write: use-table, value: 1, outcome: range}

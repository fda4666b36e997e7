# The limits that common/ranges.yaml cannot derive from the tables.

tables:
  overflows:
    8-bits:  {add: 256}
    16-bits: {add: 65536}
    32-bits: {add: 4294967296}

cases:
  - id: ranges/heating-setpoint/value-600
    ref: 11.2.7
    title: The highest temperature is accepted, and reads back.
    allow: heater
    steps:
      - {write: heating-setpoint, value: 600}

  - id: ranges/{parameter}/overflow-{overflow}
    title: A value that is valid only in its low bits is refused.
    for-each: [parameter in parameters, overflow in overflows]
    where: parameter.tags has 'plain' and overflow.add > parameter.max and (overflow != '32-bits' or parameter.tags has 'sample')
    steps:
      - {write: "{parameter}", value: "overflow.add + other({parameter})", outcome: range}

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
      - {write: device-id, value: other}
      - *move-plain
      - {write: interpreter, value: current}
      - *all-kept
      - mode: modbus
      - mode: main
      - *all-kept

  - id: ranges/frequency-output/value-{reserved}
    ref: 11.2.6
    title: A reserved value is accepted, or refused with the old one.
    for-each: reserved in 5, 6
    steps:
      - set: {frequency-output: 4}
      - {write: frequency-output, value: "{reserved}", outcome: {reserved-output/accepted: accepted, reserved-output/refused: range}}

  - id: ranges/mean-source/value-{reserved}
    ref: 11.2.14
    title: A reserved value is accepted, or refused with the old one.
    for-each: reserved in 3, 4
    steps:
      - set: {mean-source: 1}
      - {write: mean-source, value: "{reserved}", outcome: {reserved-source/accepted: accepted, reserved-source/refused: range}}

  - id: ranges/interpreter/above-max
    ref: 11.2.3
    title: There is no third interpreter.
    steps:
      # The round trip shows the runner where to look if 2 is taken for 1.
      - mode: modbus
      - mode: main
      - {write: interpreter, value: 2, outcome: range}

  - id: ranges/use-table/without-table
    ref: 11.2.26
    title: UC 1 is refused while the unit holds no calibration table.
    needs: not calibrated
    steps:
      - {read: use-table, is: 0}
      - {write: use-table, value: 1, outcome: range}

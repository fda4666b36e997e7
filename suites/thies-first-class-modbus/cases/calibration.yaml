# The calibration tables (11.3.3 to 11.3.5), which Modbus can only read.

tables:
  # Table 6: 76 registers each, from the newest to the oldest.
  calibration-tables:
    standard-curve: {first: 41000}
    newest:         {first: 41076}
    2nd-newest:     {first: 41152}
    3rd-newest:     {first: 41228}
    4th-newest:     {first: 41304}
    5th-newest:     {first: 41380}
    6th-newest:     {first: 41456}
    7th-newest:     {first: 41532}
    8th-newest:     {first: 41608}
    9th-newest:     {first: 41684}
    oldest:         {first: 41760}

commands:
  # Table 8: 32 pairs of a target and an actual value, a certificate number, a text and a time stamp.
  table:
    ref: 11.3.5
    send: "{address} 03 {first:uint16} 00 4C"
    expect: >-
      {address} 03 98
      {target-1} {actual-1} {target-2} {actual-2} {target-3} {actual-3} {target-4} {actual-4}
      {target-5} {actual-5} {target-6} {actual-6} {target-7} {actual-7} {target-8} {actual-8}
      {target-9} {actual-9} {target-10} {actual-10} {target-11} {actual-11} {target-12} {actual-12}
      {target-13} {actual-13} {target-14} {actual-14} {target-15} {actual-15} {target-16} {actual-16}
      {target-17} {actual-17} {target-18} {actual-18} {target-19} {actual-19} {target-20} {actual-20}
      {target-21} {actual-21} {target-22} {actual-22} {target-23} {actual-23} {target-24} {actual-24}
      {target-25} {actual-25} {target-26} {actual-26} {target-27} {actual-27} {target-28} {actual-28}
      {target-29} {actual-29} {target-30} {actual-30} {target-31} {actual-31} {target-32} {actual-32}
      {?certificate:uint32} {?:bytes16} {?stamp:uint32}
    fields: {
      target-1: &point {type: uint16, range: 0..9999, invalid: 0xFFFF},
      actual-1: *point, target-2: *point, actual-2: *point,
      target-3: *point, actual-3: *point, target-4: *point, actual-4: *point, target-5: *point, actual-5: *point,
      target-6: *point, actual-6: *point, target-7: *point, actual-7: *point, target-8: *point, actual-8: *point,
      target-9: *point, actual-9: *point, target-10: *point, actual-10: *point, target-11: *point, actual-11: *point,
      target-12: *point, actual-12: *point, target-13: *point, actual-13: *point, target-14: *point, actual-14: *point,
      target-15: *point, actual-15: *point, target-16: *point, actual-16: *point, target-17: *point, actual-17: *point,
      target-18: *point, actual-18: *point, target-19: *point, actual-19: *point, target-20: *point, actual-20: *point,
      target-21: *point, actual-21: *point, target-22: *point, actual-22: *point, target-23: *point, actual-23: *point,
      target-24: *point, actual-24: *point, target-25: *point, actual-25: *point, target-26: *point, actual-26: *point,
      target-27: *point, actual-27: *point, target-28: *point, actual-28: *point, target-29: *point, actual-29: *point,
      target-30: *point, actual-30: *point, target-31: *point, actual-31: *point, target-32: *point, actual-32: *point}
    with: {first: 41000}
  newest-table:
    ref: 11.3.5
    send: "{address} 03 {41076:uint16} 00 4C"
    expect: "{address} 03 98 {?:bytes148} {?newest-stamp:uint32}"
    tags: [no-access]
  time-stamps:
    ref: 11.3.4
    send: "{address} 03 {41836:uint16} 00 14"
    expect: >-
      {address} 03 28 {?stamp-1:uint32} {?stamp-2:uint32} {?stamp-3:uint32} {?stamp-4:uint32} {?stamp-5:uint32}
      {?stamp-6:uint32} {?stamp-7:uint32} {?stamp-8:uint32} {?stamp-9:uint32} {?stamp-10:uint32}

procedures:
  # Both speeds are in steps of 0.1 m/s.
  interpolated-speed:
    steps:
      - poll: all-values
      - keep: {speed: by-curve * 10}
      - check: >-
          abs(target-{n} + (speed - actual-{n}) * (target-{=n + 1} - target-{n}) / (actual-{=n + 1} - actual-{n})
          - by-table * 10) <= 12
        for-each: n in 1..31
        when: speed >= actual-{n} and speed < actual-{=n + 1} and speed < last
        tries: 3
        message: the corrected speed is not the one that the table gives
      - wait: 1s

  # The bit may lag behind a gust, so no single sample decides, and those near an end do not count.
  count-table-bit:
    steps:
      - {poll: all-values, when: inside < 5}
      - when: inside < 5 and by-curve * 10 > actual-1 + 50 and by-curve * 10 < last - 50
        keep: {times-set: times-set + (bits & 4 != 0), inside: inside + 1}
      - when: inside < 5 and (by-curve * 10 < actual-1 - 50 or by-curve * 10 > last + 50)
        keep: {outside: outside + 1, times-clear: times-clear + (bits & 4 == 0)}
      - {wait: 1s, when: inside < 5}

cases:
  - id: telegrams/table/standard-curve
    ref: 11.3.5
    title: The standard curve is a table of speeds that rise.
    steps:
      - {do: table, rules: [target-2 > target-1, actual-2 > actual-1]}

  - id: telegrams/table/{calibration}
    ref: 11.3.5
    title: The table holds speeds or empty points, and its time stamp is one of the ten that are listed.
    for-each: calibration in calibration-tables
    where: calibration != 'standard-curve'
    steps:
      - do: time-stamps
      - {do: table, with: {first: "{calibration.first}"}}
      - check: >-
          stamp == stamp-1 or stamp == stamp-2 or stamp == stamp-3 or stamp == stamp-4 or stamp == stamp-5
          or stamp == stamp-6 or stamp == stamp-7 or stamp == stamp-8 or stamp == stamp-9 or stamp == stamp-10
        message: registers 41836 to 41855 do not list this table

  - id: telegrams/table/single-register
    ref: 11.3.5
    title: A speed is one register, and can be read alone.
    steps:
      - do: table
      - {send: "{address} 03 {41003:uint16} 00 01", expect: "{address} 03 02 {actual-2:uint16}"}

  - id: telegrams/table/125-registers
    ref: "11.3"
    title: The longest read that a frame holds runs from one table into the next.
    steps:
      - {send: "{address} 03 {41076:uint16} 00 4C", expect: "{address} 03 98 {?first-point:uint32} {?:bytes148}"}
      - {send: "{address} 03 {41000:uint16} 00 7D", expect: "{address} 03 FA {?:bytes152} {first-point:uint32} {?:bytes94}"}

  - id: behaviour/table/in-use
    ref: 11.2.26
    title: With UC 1, status bits 5 to 8 show a table.
    needs: calibrated
    steps:
      - set: {use-table: 1}
      - {poll: all-values, until: bits & 0x1E0 >= 0x20 and bits & 0x1E0 <= 0x140, within: 3s}

  - id: behaviour/table/interpolated
    ref: "4"
    title: With UC 1, a speed between two points of the newest table is interpolated between their targets.
    needs: calibrated
    steps:
      - &read-newest {do: table, with: {first: 41076}}
      - set: {use-table: 1}
      - wait: 2s
      - &from-first {keep: {last: actual-1}}
      - &find-last {keep: {last: "actual-{n}"}, for-each: n in 2..32, when: "valid(actual-{n})"}
      - {poll: all-values, until: by-curve * 10 > actual-1 and by-curve * 10 < last, within: 5s, else-skip: the wind is outside the table}
      - {run: interpolated-speed, for-each: second in 1..5}

  - id: behaviour/status/outside-table
    ref: 11.1.3
    title: With UC 1, bit 2 says whether the speed is outside the newest table.
    needs: calibrated
    steps:
      - *read-newest
      - set: {use-table: 1}
      - wait: 2s
      - *from-first
      - *find-last
      - keep: {inside: 0, times-set: 0, outside: 0, times-clear: 0}
      - {run: count-table-bit, for-each: second in 1..60}
      - {require: inside >= 3 or outside >= 3, else-skip: the wind stays at an end of the table}
      - {check: times-set < 3 or times-set * 2 < inside, message: bit 2 is set at speeds inside the table}
      - {check: times-clear < 3 or times-clear * 2 < outside, message: bit 2 is clear at speeds outside the table}

  # It carries what is there, so a unit that takes it changes nothing.
  - id: exceptions/table/read-only
    ref: 11.3.3
    title: A table cannot be written over Modbus.
    steps:
      - do: table
      - {send: "{address} 10 {41000:uint16} 00 02 04 {target-1:uint16} {actual-1:uint16}", at: user, outcome: read-only}

  - id: exceptions/time-stamps/read-after
    ref: 11.3.3
    title: There is no eleventh time stamp.
    steps:
      - {send: "{address} 03 {41856:uint16} 00 02", outcome: illegal-address}
      - {send: "{address} 03 {41856:uint16} 00 01", outcome: [illegal-address, illegal-value]}

  - id: exceptions/time-stamps/read-only
    ref: 11.3.3
    title: A time stamp cannot be written over Modbus.
    steps:
      - do: time-stamps
      - {send: "{address} 10 {41836:uint16} 00 02 04 {stamp-1:uint32}", at: user, outcome: read-only}

  - id: exceptions/table/quantity-126
    ref: "11.3"
    title: A read of 126 registers that all exist is refused with exception 03.
    steps:
      - {send: "{address} 03 {41000:uint16} 00 7E", outcome: illegal-value}

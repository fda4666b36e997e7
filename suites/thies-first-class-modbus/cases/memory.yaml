# The ring memory of 12.6: registers 35100 to 35117.

tables:
  # After 3 s, allowing for the time on the line and for where in an interval the wait began.
  scanning-rates:
    0: {last-full: 1, first-empty: 5}
    1: {last-full: 4, first-empty: 9}
    2: {last-full: 10, first-empty: 15}

telegrams:
  memory:
    ref: "12.6"
    request: "{address} 04 {35100:uint16} 00 12"
    layout: >-
      {address} 04 24 {?elapsed:uint32} {cell-0} {cell-1} {cell-2} {cell-3} {cell-4} {cell-5} {cell-6} {cell-7}
      {cell-8} {cell-9} {cell-10} {cell-11} {cell-12} {cell-13} {cell-14} {cell-15}
    fields:
      cell-0: &cell {type: uint16, range: 0..800, invalid: 0xFFFF}
      cell-1: *cell
      cell-2: *cell
      cell-3: *cell
      cell-4: *cell
      cell-5: *cell
      cell-6: *cell
      cell-7: *cell
      cell-8: *cell
      cell-9: *cell
      cell-10: *cell
      cell-11: *cell
      cell-12: *cell
      cell-13: *cell
      cell-14: *cell
      cell-15: *cell

cases:
  - id: telegrams/memory/full
    ref: "12.6"
    title: A full memory gives 16 speeds.
    steps:
      - wait: 17s
      - poll: memory
      - {check: "valid(cell-{number})", for-each: number in 0..15, message: the cell is empty}

  - id: behaviour/memory/cleared-by-reading
    ref: "12.6"
    title: Reading the memory clears it.
    eol: true
    steps:
      - poll: memory
      # After a restart the memory is nearly empty, and would look as if it had been cleared.
      - {wait: 10s, when: not valid(cell-8)}
      - {poll: memory, when: not valid(cell-8)}
      - {poll: memory, rules: [not valid(cell-8), not valid(cell-15)]}

  - id: behaviour/memory/cleared-by-short-read
    ref: "12.6"
    title: Reading the first cells clears all 16.
    steps:
      - wait: 17s
      - {send: "{address} 04 {35102:uint16} 00 02", expect: "{address} 04 04 {cell} {cell}", fields: {cell: {type: uint16, range: 0..800}}}
      - {poll: memory, rules: [not valid(cell-8), not valid(cell-15)]}

  - id: telegrams/memory/single-cell
    ref: "12.6"
    title: A cell is one register, and can be read alone.
    steps:
      - {send: "{address} 04 {35102:uint16} 00 01", expect: "{address} 04 02 {cell}", fields: {cell: *cell}}

  - id: behaviour/memory/scanning-rate-{rate}
    ref: 11.2.23
    title: The memory fills from its newest cell, at the scanning rate.
    for-each: rate in scanning-rates
    steps:
      - {require: baud >= 4800, else-skip: the reply takes too long at this rate}
      - set: {scanning-rate: "{rate}"}
      - wait: 1s
      - poll: memory
      - wait: 3s
      - {poll: memory, rules: ["valid(cell-{rate.last-full})", "not valid(cell-{rate.first-empty})"]}

  - id: behaviour/memory/time-since-query
    ref: "12.6"
    title: Register 35100 counts the milliseconds since the last query.
    steps:
      - poll: memory
      - wait: 5s
      - {poll: memory, rules: elapsed >= 4700 and elapsed <= 5600 + chars(60)}

  - id: exceptions/memory/read-after
    ref: 11.3.1
    title: There is no seventeenth cell.
    steps:
      - {send: "{address} 04 {35118:uint16} 00 02", outcome: illegal-address}
      - {send: "{address} 04 {35118:uint16} 00 01", outcome: illegal-address}

  - id: exceptions/memory/read-before
    ref: 11.3.1
    title: There is no register before the time since the last query.
    steps:
      - {send: "{address} 04 {35099:uint16} 00 01", outcome: [illegal-address, illegal-value]}

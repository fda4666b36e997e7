# Function 16 over several registers, and the limits that the manual gives twice.

cases:
  - id: behaviour/function-16/settings
    ref: 9.2.4
    title: One request writes registers 5 to 11, each with its own value.
    steps:
      - keep: {method: other(averaging-method), banner: other(boot-banner)}
      - send: "{address} 10 00 05 00 07 0E {2500:uint16} {5:uint16} {1234:uint16} {method:uint16} {77:uint16} {4:uint16} {banner:uint16}"
        expect: "{address} 10 00 05 00 07"
        changes: [output-interval, plausibility, north-correction, averaging-method, averaging-period, speed-unit, boot-banner]
      - {read: output-interval, is: 2500}
      - {read: plausibility, is: 5}
      - {read: north-correction, is: 1234}
      - {read: averaging-method, is: method}
      - {read: averaging-period, is: 77}
      - {read: speed-unit, is: 4}
      - {read: boot-banner, is: banner}

  - id: behaviour/function-16/heater-power
    ref: 9.2.4
    title: One request writes the three manual heater powers, and not the register before them.
    steps:
      - keep: {before: heating-power}
      - send: "{address} 10 00 13 00 03 06 {11:uint16} {22:uint16} {33:uint16}"
        expect: "{address} 10 00 13 00 03"
        changes: [transducer-power, arm-power, housing-power]
      - {read: transducer-power, is: 11}
      - {read: arm-power, is: 22}
      - {read: housing-power, is: 33}
      - {read: heating-power, is: before}

  - id: syntax/address/broadcast-function-16
    ref: 9.1.4
    title: Function 16 to address 0 is carried out, and gets no reply.
    allow: broadcast
    steps:
      - {write: north-correction, value: other, line: {address: "0"}, send: "{address} 10 00 07 00 01 02 {value}", expect: ""}

  - id: behaviour/registers/kept-apart
    ref: 9.3.2
    title: With every setting written, each still holds its own value.
    steps:
      - {for-each: parameter in parameters, where: parameter.trial, write: "{parameter}", value: parameter.trial}
      - {for-each: parameter in parameters, where: parameter.trial, read: "{parameter}", is: parameter.trial}

  # A write that resets another setting shows only while that one is away from its initial value.
  # The runner reads each setting before it is written again, so the second round covers the other order.
  - id: ranges/all/independent
    ref: 9.3.2
    title: No write disturbs a setting that was written before it, in either order.
    steps:
      - &move-plain {for-each: parameter in parameters, where: parameter.trial, write: "{parameter}", value: parameter.trial}
      - {for-each: parameter in parameters, where: parameter.trial, write: "{parameter}", value: other}

  # The undo puts the line back first, which covers the other order. The rate may change the output
  # interval there, so the format and the address are written once more without it.
  - id: ranges/all/independent-of-line
    ref: 9.3.2
    title: The rate, the format, the address and the other settings do not disturb each other.
    steps:
      - {for-each: parameter in parameters, where: parameter.controls, write: "{parameter}", value: other}
      - *move-plain
      - {for-each: "parameter in format, slave-address", write: "{parameter}", value: other}
      - {read: output-interval, is: current}

  - id: baud/function-16/rate-and-format
    ref: 9.2.4
    title: One request writes the rate and the format, as in the manual's example.
    steps:
      - write: baud-rate
        value: other
        send: "{address} 10 00 00 00 02 04 {value} {format:uint16}"
        expect: "{address} 10 00 00 00 02"

  - id: ranges/{parameter}/above-max-by-function-16
    title: Function 16 checks the value as function 6 does.
    for-each: parameter in parameters
    where: parameter.trial and parameter.above-max
    eol: true
    steps:
      - write: "{parameter}"
        value: parameter.above-max
        send: "{address} 10 {code:uint16} 00 01 02 {value}"
        expect: "{address} 10 {code:uint16} 00 01"
        outcome: range

  # Whether the valid values of a refused request are taken is left open, so they are the current ones.
  - id: exceptions/function-16/bad-value-{place}
    ref: 9.2.4
    title: One bad value among good ones gets the request refused, and is not taken.
    for-each: place in places
    steps:
      - write: north-correction
        value: 3601
        send: "{address} 10 {place.first:uint16} 00 02 04 {place.data}"
        expect: "{address} 10 {place.first:uint16} 00 02"
        outcome: range

  - id: ranges/{parameter}/high-byte
    title: A value whose low byte alone is valid is refused.
    for-each: parameter in parameters
    where: parameter.write and parameter.max < 256
    steps:
      - {write: "{parameter}", value: "256 + current({parameter})", outcome: range}

  - id: ranges/north-correction/sign-bit
    ref: 9.3.2
    title: A value with the top bit set is too high, not negative.
    steps:
      - {write: north-correction, value: 0xFFFF, outcome: range}

  - id: ranges/averaging-period/value-0
    ref: 9.3.2
    title: The value 0 is refused, or is taken and reads back.
    steps:
      - {write: averaging-period, value: other}
      - {write: averaging-period, value: 0, outcome: {averaging-off/refused: range, averaging-off/accepted: accepted}}

  - id: ranges/input-function/value-2
    ref: 9.3.2
    title: The trigger function is taken and reads back, or is refused.
    steps:
      - {write: input-function, value: 2, outcome: {trigger-input/accepted: accepted, trigger-input/refused: range}}

  - id: ranges/output-interval/below-10
    ref: 9.3.2
    title: The interval starts at 10 ms or at 2 ms, and nowhere between.
    eol: true
    steps:
      - {for-each: "interval in 9, 2", write: output-interval, value: "{interval}", outcome: {shortest-interval/10: range, shortest-interval/2: accepted}}

  - id: ranges/heating-delay/value-{seconds}
    ref: 9.3.2
    title: The delay ends at 3600 s or at 1000 s, and nowhere between.
    for-each: seconds in 1001, 3600
    steps:
      - {write: heating-delay, value: "{seconds}", outcome: {heating-delay-limit/3600: accepted, heating-delay-limit/1000: range}}

tables:
  places:
    first: {first: 7, data: "{value} {averaging-method:uint16}"}
    last:  {first: 6, data: "{plausibility:uint16} {value}"}

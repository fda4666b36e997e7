# Functions 5, 6, 15 and 16. Every case needs --allow write, even where it should change nothing.
#
# Only limits in the map show that a value is valid, so where it has none, a device may refuse any
# value but the one that it holds. An entry whose access is `assumed` is never written.

tables:
  write-functions:
    5:  {table: coil,    send: "05 {code:uint16} {value * 0xFF} 00", expect: "05 {code:uint16} {value * 0xFF} 00"}
    6:  {table: holding, send: "06 {code:uint16} {value}",           expect: "06 {code:uint16} {value}"}
    15: {table: coil,    send: "0F {code:uint16} 00 01 01 {value}",  expect: "0F {code:uint16} 00 01"}
    16: {table: holding, send: "10 {code:uint16} {words:uint16} {words * 2} {value}",
         expect: "10 {code:uint16} {words:uint16}"}
  # Each names the sample alone, so a device that carries one out changes nothing else.
  malformed-writes:
    - {code: 5,  table: coil,    name: bad-value,       send: "05 {code:uint16} 12 34"}
    - {code: 15, table: coil,    name: quantity-0,      send: "0F {code:uint16} 00 00 00"}
    - {code: 15, table: coil,    name: byte-count-0,    send: "0F {code:uint16} 00 01 00"}
    - {code: 16, table: holding, name: quantity-0,      send: "10 {code:uint16} 00 00 00"}
    - {code: 16, table: holding, name: quantity-0-with-data, send: "10 {code:uint16} 00 00 {words * 2} {value}"}
    - {code: 16, table: holding, name: byte-count-0,    send: "10 {code:uint16} {words:uint16} 00"}
    - {code: 16, table: holding, name: byte-count-high, send: "10 {code:uint16} {words:uint16} {words * 4} {value} {value}"}
  # `zero` reads address 0, and `data` is two values, the second of which is what it holds.
  wrapping-writes:
    15: {table: coil,    read: "01", zero: "01 {?at-zero:uint8}",  data: "01 {at-zero * 2}"}
    16: {table: holding, read: "03", zero: "02 {?at-zero:uint16}", data: "04 00 00 {at-zero:uint16}"}

cases:
  - id: ranges/{parameter.id}/min
    title: "{parameter.label} takes its lowest value, and reads it back."
    for-each: parameter in parameters
    where: parameter.write and parameter.lowest
    allow: "{parameter.allow}"
    steps:
      - {write: "{parameter}", value: parameter.lowest}

  - id: ranges/{parameter.id}/max
    title: "{parameter.label} takes its highest value, and reads it back."
    for-each: parameter in parameters
    where: parameter.write and parameter.highest
    allow: "{parameter.allow}"
    eol: parameter.sample
    steps:
      - {write: "{parameter}", value: parameter.highest}

  # To confirm a value and hold another breaks the standard; to hold it breaks the map.
  - id: ranges/{parameter.id}/below-min
    title: "{parameter.label} refuses a value below its limit, and does not change."
    for-each: parameter in parameters
    where: parameter.write and parameter.too-low
    allow: "{parameter.allow}"
    eol: parameter.sample
    steps:
      - {write: "{parameter}", value: parameter.too-low, outcome: range}

  - id: ranges/{parameter.id}/above-max
    title: "{parameter.label} refuses a value above its limit, and does not change."
    for-each: parameter in parameters
    where: parameter.write and parameter.too-high
    allow: "{parameter.allow}"
    eol: parameter.sample
    steps:
      - {write: "{parameter}", value: parameter.too-high, outcome: range}

  - id: ranges/{parameter.id}/write
    title: "{parameter.label} takes the value that it holds; another is either refused or read back."
    for-each: parameter in parameters
    where: parameter.write and not parameter.bounded and parameter.words <= 123
    allow: "{parameter.allow}"
    steps:
      - {write: "{parameter}", value: current}
      - {write: "{parameter}", value: other, outcome: [accepted, range], when: not (parameter.text or parameter.range)}

  # Coils are left out, as two outputs may not be safe together. The span keeps the case short on a large map.
  - id: ranges/all/independent
    ref: Application, functions 6 and 16
    title: While the registers that have limits are away from their values, no write disturbs another.
    for-each: sample in parameters
    where: sample.sample and sample.table == 'holding' and sample.write
    allow: write
    steps:
      - keep: {movable: 0}
      - run: try-alone
        with: {entry: "{parameter}", lowest: "{parameter.lowest}", highest: "{parameter.highest}"}
        for-each: parameter in parameters
        where: &plain >-
          parameter.write and parameter.bounded and abs(parameter.code - sample.code) < 256
          and not (parameter.bit or parameter.allow has 'controls')
      - {require: movable > 1, else-skip: fewer than two registers with limits take another value}
      - for-each: parameter in parameters
        where: *plain
        when: "valid(to-{parameter})"
        write: "{parameter}"
        value: "to-{parameter}"
        outcome: [accepted, range]

  - id: exceptions/{parameter.id}/read-only-{way}
    title: "{parameter.label} refuses function {way}, which carries the value that it holds."
    for-each: [parameter in parameters, way in write-functions]
    where: >-
      parameter.access == 'ro' and parameter.table == way.table
      and parameter.words <= if(way == 6, 1, 123)
    allow: "{parameter.allow}"
    eol: true
    steps:
      - write: "{parameter}"
        value: current
        send: "{address} {way.send}"
        expect: "{address} {way.expect}"
        outcome: read-only

  - id: behaviour/{parameter.id}/function-{way}
    ref: Application, function {way}
    title: "Function {way} writes {parameter.label}, or is refused with exception 01."
    for-each: [parameter in parameters, way in write-functions]
    where: >-
      parameter.sample and parameter.write and parameter.table == way.table
      and parameter.words <= if(way == 6, 1, 4) and not parameter.text
    allow: "{parameter.allow}"
    eol: true
    steps:
      - write: "{parameter}"
        value: "if(parameter.bounded, other(parameter), current(parameter))"
        send: "{address} {way.send}"
        expect: "{address} {way.expect}"
        outcome: [accepted, illegal-function]

  - id: behaviour/{parameter.id}/two-registers
    ref: Application, function 16
    title: One request writes two entries, each in its place.
    for-each: parameter in parameters
    where: parameter.partner and not parameter.bit
    allow: "{parameter.allow}"
    steps:
      - keep: {one: "other(parameter)", two: "other(parameter.partner)"}
      - send: >-
          {address} 10 {parameter.code:uint16} {parameter.pair-count:uint16} {parameter.pair-count * 2}
          {one:{parameter.type}} {two:{parameter.partner-type}}
        expect: "{address} 10 {parameter.code:uint16} {parameter.pair-count:uint16}"
        outcome: [accepted, illegal-function]
        changes: ["{parameter}", "{parameter.partner}"]
      - {require: reply-size > 5, else-skip: the device does not have function 16}
      - {read: "{parameter}", is: one}
      - {read: "{parameter.partner}", is: two}

  - id: behaviour/{parameter.id}/two-coils
    ref: Application, function 15
    title: One request writes two coils, the first from the lowest bit.
    for-each: parameter in parameters
    where: parameter.partner and parameter.bit
    allow: "{parameter.allow}"
    steps:
      - keep: {one: "other(parameter)", two: "current(parameter)"}
      - send: "{address} 0F {parameter.code:uint16} 00 02 01 {one + 2 * two}"
        expect: "{address} 0F {parameter.code:uint16} 00 02"
        outcome: [accepted, illegal-function]
        changes: ["{parameter}", "{parameter.partner}"]
      - {require: reply-size > 5, else-skip: the device does not have function 15}
      - {read: "{parameter}", is: one}
      - {read: "{parameter.partner}", is: two}

  - id: exceptions/function-{fault.code}/{fault}
    ref: Application, function {fault.code}
    title: A malformed write is refused with exception 03, and changes nothing.
    for-each: [parameter in parameters, fault in malformed-writes]
    where: parameter.sample and parameter.write and parameter.table == fault.table and parameter.words <= 4
    allow: "{parameter.allow}"
    eol: true
    steps:
      - {write: "{parameter}", value: current, send: "{address} {fault.send}", outcome: [illegal-value, illegal-function]}

  # The first write shows whether the device has the function. The second goes out only if the last
  # address cannot be read, and a device that wraps round gets the value that address 0 holds.
  - id: exceptions/function-{way}/past-last-address
    ref: Application, function {way}
    title: A write that runs past address 65535 is refused with exception 02.
    for-each: [parameter in parameters, way in wrapping-writes]
    where: >-
      parameter.sample and parameter.write and parameter.table == way.table
      and parameter.words <= 4 and not parameter.text
    allow: [write, unlisted]
    steps:
      - send: "{address} 0F {parameter.code:uint16} 00 01 01 {current(parameter)}"
        where: way == 15
        expect: "{address} 0F {parameter.code:uint16} 00 01"
        outcome: [accepted, illegal-function]
        changes: "{parameter}"
      - send: >-
          {address} 10 {parameter.code:uint16} {parameter.words:uint16} {parameter.words * 2}
          {current(parameter):{parameter.type}}
        where: way == 16
        expect: "{address} 10 {parameter.code:uint16} {parameter.words:uint16}"
        outcome: [accepted, illegal-function]
        changes: "{parameter}"
      - {require: reply-size > 5, else-skip: "the device does not have function {way}"}
      - send: "{address} {way.read} FF FF 00 01"
        expect: "{address} {way.read} {?:BBB*}"
        outcome: [accepted, illegal-address, device-failure]
      - {require: reply-size == 5, else-skip: the device has something at address 65535}
      - keep: {at-zero: 0}
      - send: "{address} {way.read} 00 00 00 01"
        expect: "{address} {way.read} {way.zero}"
        outcome: [accepted, illegal-address, illegal-value, device-failure]
      - {send: "{address} {way:uint8} FF FF 00 02 {way.data}", outcome: illegal-address}

  - id: checksums/{parameter.id}/write-ignored
    ref: Serial line, CRC checking
    title: A write with a wrong CRC gets no reply, and changes nothing.
    for-each: parameter in parameters
    where: parameter.sample and parameter.write and parameter.bounded
    allow: "{parameter.allow}"
    steps:
      - {write: "{parameter}", value: other, damage: {flip: -1}, outcome: silence}

  - id: syntax/{parameter.id}/foreign-write
    ref: Serial line, addressing rules
    title: A write for another device is neither answered nor carried out.
    for-each: parameter in parameters
    where: parameter.sample and parameter.write and parameter.bounded and not parameter.bit
    allow: "{parameter.allow}"
    steps:
      - {write: "{parameter}", value: other, line: {address: "{foreign-address}"}, outcome: silence}
      - write: "{parameter}"
        value: other
        send: "{address} 10 {code:uint16} {words:uint16} {words * 2} {value}"
        line: {address: "{foreign-address}"}
        outcome: silence

  - id: syntax/{parameter.id}/faulty-broadcast
    ref: Serial line, addressing rules
    title: A write of no registers to address 0 gets no exception.
    for-each: parameter in parameters
    where: parameter.sample and parameter.write and not parameter.bit
    allow: [write, broadcast]
    steps:
      - {write: "{parameter}", value: current, send: "{address} 10 {code:uint16} 00 00 00", line: {address: "0"}, outcome: silence}

  - id: syntax/{parameter.id}/broadcast-write
    ref: Serial line, addressing rules
    title: A write to address 0 is carried out, and gets no reply.
    for-each: parameter in parameters
    where: parameter.sample and parameter.write and parameter.bounded and not parameter.bit
    allow: [write, broadcast]
    steps:
      - send: >-
          {address} 10 {parameter.code:uint16} {parameter.words:uint16} {parameter.words * 2}
          {current(parameter):{parameter.type}}
        expect: "{address} 10 {parameter.code:uint16} {parameter.words:uint16}"
        outcome: [accepted, illegal-function]
        changes: "{parameter}"
      - keep: {has-16: reply-size > 5}
      - {write: "{parameter}", value: other, line: {address: "0"}, expect: "", when: not has-16}
      - write: "{parameter}"
        value: other
        send: "00 10 {code:uint16} {words:uint16} {words * 2} {value}"
        expect: ""
        when: has-16

  - id: interop/{parameter.id}/libmodbus-write
    title: "libmodbus writes {parameter.label}."
    for-each: parameter in parameters
    where: parameter.sample and parameter.write and parameter.bounded
    allow: "{parameter.allow}"
    steps:
      - {require: address <= 247, else-skip: libmodbus cannot use this address}
      - {write: "{parameter}", value: other, via: libmodbus}

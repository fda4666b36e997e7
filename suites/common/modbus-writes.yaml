# Functions 6 and 16: writes that are carried out, refused or ignored. ranges.yaml has the limits.
#
# Needs: modbus.yaml, `parameters`, and `blocks` as in modbus-blocks.yaml.
# Tags:  `sample` marks a harmless holding register that stands for all; `eol` puts its cases in the
#        eol level. `no-write` keeps a read-only holding register from being written to.
# Rules: `functions`  with `supported`, as in modbus-unsupported.yaml
#        `crc`        a write with a wrong CRC changes nothing
#        `addressing` a write for another unit changes nothing
#        `read-only`  a write to a read-only holding register, or to none, is refused
#        `broadcast`  a write to address 0 is carried out, and not answered
#        A parameter with `controls: address` adds the change of address.

tables:
  malformed-writes:
    quantity-0:       {tail: "00 00 00", outcome: illegal-value}
    byte-count-0:     {tail: "{words:uint16} 00", outcome: illegal-value}
    byte-count-high:  {tail: "{words:uint16} {words * 4} {value} {value}", outcome: illegal-value}
    # A unit that goes by the byte count is still waiting for the rest, or finds the CRC wrong.
    byte-count-wrong: {tail: "{words:uint16} {words * 2 + 2} {value}", outcome: [illegal-value, silence]}
    data-missing:     {tail: "{words:uint16} {words * 2}", outcome: [illegal-value, silence]}

cases:
  - id: behaviour/{parameter}/function-6
    title: Function 6 writes the register, and echoes the request.
    for-each: [rule in rules, parameter in parameters]
    where: rule == 'functions' and rule.supported has 6 and parameter.tags has 'sample' and parameter.words == 1
    eol: parameter.tags has 'eol'
    steps:
      - write: "{parameter}"
        value: other
        send: "{address} 06 {code:uint16} {value}"
        expect: "{address} 06 {code:uint16} {value}"

  - id: behaviour/{parameter}/function-16
    title: Function 16 writes the register, and reports its address and the quantity.
    for-each: [rule in rules, parameter in parameters]
    where: rule == 'functions' and rule.supported has 16 and parameter.tags has 'sample'
    eol: parameter.tags has 'eol'
    steps:
      - write: "{parameter}"
        value: other
        send: "{address} 10 {code:uint16} {words:uint16} {words * 2} {value}"
        expect: "{address} 10 {code:uint16} {words:uint16}"

  # These name the sample alone, so a unit that carries one out changes nothing else.
  - id: exceptions/{parameter}/write-{fault}
    title: A write whose quantity, byte count and data disagree is refused.
    for-each: [rule in rules, parameter in parameters, fault in malformed-writes]
    where: rule == 'functions' and rule.supported has 16 and parameter.tags has 'sample'
    eol: parameter.tags has 'eol' and (fault == 'quantity-0' or fault == 'byte-count-high')
    steps:
      - {write: "{parameter}", value: current, send: "{address} 10 {code:uint16} {fault.tail}", outcome: "{fault.outcome}"}

  # No frame holds 124 registers, so the data falls short, and a unit that took the request would
  # fill its neighbours with whatever is in its buffer.
  - id: exceptions/{parameter}/write-quantity-124
    title: A write of more registers than a frame holds is refused.
    for-each: [rule in rules, parameter in parameters]
    where: rule == 'functions' and rule.supported has 16 and parameter.tags has 'sample'
    allow: unlisted
    steps:
      - write: "{parameter}"
        value: current
        send: "{address} 10 {code:uint16} 00 7C {words * 2} {value}"
        outcome: [illegal-value, illegal-address]

  - id: exceptions/{parameter}/read-only
    title: A write to a read-only register is refused.
    for-each: [rule in rules, parameter in parameters]
    where: >-
      rule == 'read-only' and not parameter.write and parameter.form != 'input' and parameter.words <= 123
      and not (parameter.mode or parameter.tags has 'no-write')
    eol: parameter.tags has 'eol'
    steps:
      - {access: "{level}", for-each: level in levels, where: level.rank == 1}
      - {write: "{parameter}", value: current, at: current, outcome: read-only}

  - id: exceptions/{block}/write-after
    title: A write to the register after the block, which cannot be read, is refused.
    for-each: [rule in rules, block in blocks]
    where: rule == 'read-only' and block.function == 3 and block.after and block.step <= 2
    allow: unlisted
    steps:
      - {access: "{level}", for-each: level in levels, where: level.rank == 1}
      - send: "{address} 03 {block.first + block.count:uint16} {block.step:uint16}"
        outcome: "{block.after}"
      - send: >-
          {address} 10 {block.first + block.count:uint16} {block.step:uint16} {block.step * 2}
          {0:uint{=block.step * 16}}
        outcome: "{block.after}"

  - id: checksums/{parameter}/write-ignored
    title: A write with a wrong CRC gets no reply, and changes nothing.
    for-each: [rule in rules, parameter in parameters]
    where: rule == 'crc' and parameter.tags has 'sample'
    eol: parameter.tags has 'eol'
    steps:
      - {write: "{parameter}", value: other, damage: {flip: -1}, outcome: silence}

  - id: syntax/{parameter}/foreign-write
    title: A write for another unit is neither answered nor carried out.
    for-each: [rule in rules, parameter in parameters]
    where: rule == 'addressing' and parameter.tags has 'sample'
    steps:
      - {write: "{parameter}", value: other, line: {address: "{foreign-address}"}, outcome: silence}

  - id: syntax/{parameter}/faulty-broadcast
    title: A write of no registers to address 0 gets no exception.
    for-each: [rule in rules, parameter in parameters]
    where: rule == 'broadcast' and parameter.tags has 'sample'
    allow: broadcast
    steps:
      - {write: "{parameter}", value: current, send: "{address} 10 {code:uint16} 00 00 00", line: {address: "0"}, outcome: silence}

  - id: behaviour/{parameter}/broadcast
    title: A write to address 0 is carried out, and gets no reply.
    for-each: [rule in rules, parameter in parameters]
    where: rule == 'broadcast' and parameter.tags has 'sample'
    allow: broadcast
    steps:
      - {write: "{parameter}", value: other, line: {address: "0"}, expect: ""}

  - id: behaviour/{parameter}/moved
    title: The unit answers at its new address, and no longer at the old one.
    for-each: parameter in parameters
    where: parameter.controls == 'address' and parameter.write
    eol: parameter.tags has 'eol' and not parameter.applies
    steps:
      - {write: "{parameter}", value: other}
      - {do: ping, line: previous, outcome: silence}

# The SDO server: what it answers, what it aborts and what it ignores.
#
# Needs: canopen.yaml.
# Rules: `sdo`         requests that only read
#        `sdo-writes`  downloads; each carries the current value, or one that is put back
#        `nmt-bus`     reads that are meant for nodes whose ids are close to this one's
#        `segmented`   the node takes a download of any object in segments, or without its size,
#                      and aborts one with a wrong toggle bit; not every stack does
# Tags:  `last` marks the highest sub-index of an index; `segmented` a row of more than 7 bytes;
#        `sample` a writable number for the cases that need only one; `no-sdo-writes` leaves a row
#        out of those that write; `eol` puts a row in the eol level.
# Table: `absent-objects`: rows with an `index` that the node does not have.

tables:
  absent-objects: {}

procedures:
  not-for-the-node:
    with: {id: 0}
    steps:
      - keep: {asked: "{not-for-the-node.id}"}
      - send: "{0x600 + asked}#40 00 10 00 ..."
      - never: "{0x580 + address}#{?:B*}"

cases:
  - id: exceptions/no-object/{object}
    title: A read of an index that is not in the dictionary is aborted with 06020000.
    for-each: [object in absent-objects, rule in rules]
    where: rule == 'sdo'
    allow: "{rule.allow}"
    eol: true
    steps:
      - {send: "{0x600 + address}#40 {object.index:uint16} 00 ...", outcome: no-object}

  - id: exceptions/{parameter}/next-sub-index
    title: A read of the sub-index after the last is aborted with 06090011.
    for-each: [parameter in parameters, rule in rules]
    where: rule == 'sdo' and parameter.tags has 'last' and parameter.code % 256 < 254
    allow: "{rule.allow}"
    eol: parameter.tags has 'eol'
    steps:
      # An index that is missing altogether is another fault than a wrong abort code.
      - send: "{0x600 + address}#40 {floor(parameter.code / 256):uint16} 00 ..."
        expect: "{0x580 + address}={multiplexer} {?:B*}"
        outcome: [accepted, no-sub-index, write-only, no-data]
      - send: "{0x600 + address}#40 {floor(parameter.code / 256):uint16} {parameter.code % 256 + 1} ..."
        outcome: no-sub-index

  - id: errors/sdo/unknown-command
    title: A command specifier that CiA 301 does not define is refused; an abort has the code 05040001.
    for-each: rule in rules
    where: rule == 'sdo'
    allow: "{rule.allow}"
    eol: true
    steps:
      - {send: "{0x600 + address}#E0 00 10 00 ...", outcome: unknown-command}
      - do: ping

  - id: errors/sdo/stray-upload-segment
    title: A request for a segment, with no upload under way, brings no data.
    for-each: rule in rules
    where: rule == 'sdo'
    allow: "{rule.allow}"
    steps:
      - {send: "{0x600 + address}#60 ...", outcome: [any-abort, silence]}
      - do: ping

  - id: errors/sdo/stray-download-segment
    title: A segment, with no download under way, is not confirmed.
    for-each: rule in rules
    where: rule == 'sdo-writes'
    allow: "{rule.allow}"
    steps:
      - {send: "{0x600 + address}#0F ...", outcome: [any-abort, silence]}
      - do: ping

  - id: syntax/sdo/abort-unanswered
    title: The client's abort gets no reply.
    for-each: rule in rules
    where: rule == 'sdo'
    allow: "{rule.allow}"
    eol: true
    steps:
      - {send: "{0x600 + address}#80 00 10 00 {0x08000000:uint32}", outcome: silence}

  - id: syntax/sdo/other-node
    title: The node does not answer a request to another node id.
    for-each: rule in rules
    where: rule == 'sdo'
    allow: "{rule.allow}"
    eol: true
    steps:
      - send: "{0x600 + foreign-address}#40 00 10 00 ..."
      - never: "{0x580 + address}#{?:B*}"

  - id: syntax/sdo/other-node-faulty
    title: The node does not abort an unknown command to another node id.
    for-each: rule in rules
    where: rule == 'sdo'
    allow: "{rule.allow}"
    steps:
      - send: "{0x600 + foreign-address}#E0 00 10 00 ..."
      - never: "{0x580 + address}#{?:B*}"

  # These ids may be those of neighbours, whose own transfers a request would end.
  - id: syntax/sdo/near-node
    title: The node does not answer a request to the next node id, nor to one that differs from its own in one bit.
    for-each: rule in rules
    where: rule == 'nmt-bus'
    allow: "{rule.allow}"
    steps:
      - {run: not-for-the-node, with: {id: address % 127 + 1}}
      - {run: not-for-the-node, for-each: "bit in 1, 2, 4, 8, 16, 32, 64", with: {id: "address ^ {bit}"}}

  - id: syntax/sdo/extended-identifier
    title: A frame of 29 bits is another frame, even if its number is that of the SDO channel.
    for-each: rule in rules
    where: rule == 'sdo'
    allow: "{rule.allow}"
    steps:
      - {send: "00000{0x600 + address}#40 00 10 00 ...", outcome: silence}

  - id: errors/{parameter}/first-toggle
    title: An upload whose first segment is asked for with the toggle bit set is aborted with 05030000.
    for-each: [parameter in parameters, rule in rules]
    where: rule == 'sdo' and parameter.tags has 'segmented'
    allow: "{rule.allow}"
    eol: parameter.tags has 'eol'
    steps:
      - send: "{0x600 + address}#40 {floor(parameter.code / 256):uint16} {parameter.code % 256} ..."
        expect: ["{0x580 + address}#41 {multiplexer} {?:uint32}", "{0x580 + address}#40 {multiplexer} 00 00 00 00"]
      - {send: "{0x600 + address}#70 ...", outcome: toggle}
      - read: "{parameter}"

  - id: errors/{parameter}/repeated-toggle
    title: An upload whose toggle bit does not alternate is aborted with 05030000.
    for-each: [parameter in parameters, rule in rules]
    where: rule == 'sdo' and parameter.tags has 'segmented'
    allow: "{rule.allow}"
    steps:
      - send: "{0x600 + address}#40 {floor(parameter.code / 256):uint16} {parameter.code % 256} ..."
        expect: ["{0x580 + address}#41 {multiplexer} {?:uint32}", "{0x580 + address}#40 {multiplexer} 00 00 00 00"]
      - {send: "{0x600 + address}#60 ...", expect: "{0x580 + address}#00 {?:bytes7}"}
      - {send: "{0x600 + address}#60 ...", outcome: toggle}
      - read: "{parameter}"

  - id: behaviour/{parameter}/upload-aborted
    title: The client's abort ends an upload, and the next one starts from the first byte.
    for-each: [parameter in parameters, rule in rules]
    where: rule == 'sdo' and parameter.tags has 'segmented'
    allow: "{rule.allow}"
    steps:
      - send: "{0x600 + address}#40 {floor(parameter.code / 256):uint16} {parameter.code % 256} ..."
        expect: ["{0x580 + address}#41 {multiplexer} {?:uint32}", "{0x580 + address}#40 {multiplexer} 00 00 00 00"]
      - {send: "{0x600 + address}#60 ...", expect: "{0x580 + address}#00 {?:bytes7}"}
      - send: "{0x600 + address}#80 {floor(parameter.code / 256):uint16} {parameter.code % 256} {0x08000000:uint32}"
        outcome: silence
        probe: false
      - {send: "{0x600 + address}#70 ...", outcome: [any-abort, silence]}
      - read: "{parameter}"

  - id: access/{parameter}/read-only
    title: A write of the value that it holds is aborted as read-only.
    for-each: [parameter in parameters, rule in rules]
    where: rule == 'sdo-writes' and not parameter.write and not parameter.tags has 'no-sdo-writes'
    allow: "{rule.allow}"
    eol: parameter.tags has 'eol'
    steps:
      - {write: "{parameter}", value: current, outcome: read-only}

  - id: syntax/{parameter}/too-long
    title: A write of four bytes to a shorter object is aborted.
    for-each: [parameter in parameters, rule in rules]
    where: >-
      rule == 'sdo-writes' and parameter.write and not parameter.write-while
      and ('uint8 int8' has parameter.type or ('uint16 int16' has parameter.type and parameter.tags has 'sample'))
      and not parameter.tags has 'no-sdo-writes'
    allow: "{rule.allow}"
    steps:
      - {write: "{parameter}", value: current, send: "{0x600 + address}#23 {multiplexer} {value} ...", outcome: too-long}

  - id: syntax/{parameter}/too-short
    title: A write of one byte to a longer object is aborted.
    for-each: [parameter in parameters, rule in rules]
    where: >-
      rule == 'sdo-writes' and parameter.write and not parameter.write-while
      and ('uint16 int16 uint32 int32' has parameter.type) and not parameter.tags has 'no-sdo-writes'
    allow: "{rule.allow}"
    eol: parameter.tags has 'sample'
    steps:
      - {write: "{parameter}", value: current, send: "{0x600 + address}#2F {multiplexer} {value} ...", outcome: too-short}

  - id: syntax/{parameter}/size-not-given
    title: An expedited download need not give its size.
    for-each: [parameter in parameters, rule in rules]
    where: rule == 'segmented' and parameter.tags has 'sample'
    allow: "{rule.allow}"
    steps:
      - {write: "{parameter}", value: other, send: "{0x600 + address}#22 {multiplexer} {value} ..."}

  - id: syntax/{parameter}/unused-bytes
    title: The bytes of an expedited download that carry no data are ignored.
    for-each: [parameter in parameters, rule in rules]
    where: rule == 'sdo-writes' and parameter.tags has 'sample' and 'uint16 int16' has parameter.type
    allow: "{rule.allow}"
    steps:
      - {write: "{parameter}", value: other, send: "{0x600 + address}#2B {multiplexer} {value} A5 5A"}

  - id: syntax/{parameter}/segmented-download
    title: A value may come in segments, whose toggle bit alternates.
    for-each: [parameter in parameters, rule in rules]
    where: rule == 'segmented' and parameter.tags has 'sample'
    allow: "{rule.allow}"
    steps:
      - keep: {wanted: "other({parameter})"}
      - send: "{0x600 + address}#21 {floor(parameter.code / 256):uint16} {parameter.code % 256} 02 00 00 00"
        expect: "{0x580 + address}#60 {multiplexer} 00 00 00 00"
      - {send: "{0x600 + address}#0C {wanted % 256} ...", expect: "{0x580 + address}#20 00 00 00 00 00 00 00"}
      - send: "{0x600 + address}#1D {floor(wanted / 256)} ..."
        expect: "{0x580 + address}#30 00 00 00 00 00 00 00"
        changes: ["{parameter}"]
      - {read: "{parameter}", is: wanted}

  - id: errors/{parameter}/download-toggle
    title: A download whose first segment has the toggle bit set is aborted, and changes nothing.
    for-each: [parameter in parameters, rule in rules]
    where: rule == 'segmented' and parameter.tags has 'sample'
    allow: "{rule.allow}"
    steps:
      - keep: {before: "current({parameter})", wanted: "other({parameter})"}
      - send: "{0x600 + address}#21 {floor(parameter.code / 256):uint16} {parameter.code % 256} 02 00 00 00"
        expect: "{0x580 + address}#60 {multiplexer} 00 00 00 00"
      - {send: "{0x600 + address}#1B {wanted:uint16} ...", outcome: toggle, changes: ["{parameter}"]}
      - {read: "{parameter}", is: before}

# The identify commands of version 1.4. A description has two fields or more, and 75 characters
# at most from its address to its semicolon (6.2.3).
tables:
  high-volume: [HA, HB]

cases:
  - id: behaviour/identify/{start}{group.digit}
    ref: "6.1"
    title: aI{start}{group.digit}! is answered exactly as a{start}{group.digit}! is
    for-each: [start in starts, group in groups]
    where: group == 'basic' or not start.single
    needs: version-14
    allow: "{group.allow}"
    eol: group == 'basic' and start == 'C'
    steps:
      - {send: "{address}I{start}{group.digit}!", expect: "{address}{?told-ttt:999}{?told-n:{start.n}}\r\n"}
      - {send: "{address}{start}{group.digit}!", expect: "{address}{?ttt:999}{?n:{start.n}}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0 and not start.concurrent}
      - {check: told-ttt == ttt and told-n == n, message: the two replies differ}

  - id: behaviour/identify/{start}
    ref: "6.1"
    title: aI{start}! is answered exactly as a{start}! is
    for-each: start in high-volume
    needs: version-14
    steps:
      - {send: "{address}I{start}!", expect: "{address}{?ttt:999}{?n:999}\r\n"}
      - {send: "{address}{start}!", expect: "{address}{ttt:999}{n:999}\r\n"}

  - id: behaviour/identify-starts-nothing
    ref: "6.0"
    title: aIM! brings no service request, and leaves the last values as they are
    needs: version-14
    steps:
      - {send: "{address}M!", expect: "{address}{?ttt:999}{?:9}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0}
      - {do: data, while: turn == 0}
      - {send: "{address}IM!", expect: "{address}{?:9999}\r\n"}
      - wait: ttt * 1s + 1s
      - {send: "{address}D0!", expect: "{address}{values}\r\n"}

  - id: "{start.described}/{start}{group.digit}"
    ref: "6.2"
    title: Each value of a{start}{group.digit}! has a description
    for-each: [start in starts, group in groups]
    where: group == 'basic' or not start.single
    needs: version-14
    steps:
      - {send: "{address}I{start}{group.digit}!", expect: "{address}{?:999}{?n:{start.n}}\r\n"}
      - send: "{address}I{start}{group.digit}_{turn + 1:999}!"
        expect: "{address},{?name:XX*},{?rest:X*};{start.crc}\r\n"
        while: turn < n
        rules: &field-rules
          - check: count(name, ',;') + count(rest, ';') == 0
            message: a comma or semicolon stands inside a field
          - check: length(name) + length(rest) + 4 <= 75
            message: the reply is longer than 75 characters
      - {send: "{address}I{start}{group.digit}_{n + 1:999}!", expect: "{address}{start.crc}\r\n", where: group != 'basic'}

  - id: errors/parameter-past-the-end/{start}
    ref: 6.2.3
    title: The value after the last of a{start}! has no description
    for-each: start in starts
    eol: start == 'M'
    needs: version-14
    steps:
      - {send: "{address}I{start}!", expect: "{address}{?:999}{?n:{start.n}}\r\n"}
      - {send: "{address}I{start}_{n + 1:999}!", expect: "{address}{start.crc}\r\n"}

  - id: telegrams/parameters/{start}
    ref: "6.2"
    title: Each value of a{start}! has a description, and the one after the last has none
    for-each: start in high-volume
    needs: version-14
    steps:
      - {send: "{address}I{start}!", expect: "{address}{?:999}{?n:999}\r\n"}
      - send: "{address}I{start}_{turn + 1:999}!"
        expect: "{address},{?name:XX*},{?rest:X*};{crc16-arc(1):@@@}\r\n"
        while: turn < n
        rules: *field-rules
      - {send: "{address}I{start}_{n + 1:999}!", expect: "{address}{crc16-arc(1):@@@}\r\n", when: n < 999}

  # A sensor that is not measuring continuously just now may still describe what it would send.
  - id: telegrams/parameters/r{digit}
    ref: "6.2"
    title: Each value of aR{digit}! has a description, and the one after the last has none
    for-each: digit in 0..9
    needs: version-14
    steps:
      - send: "{address}R{digit}!"
        expect: "{address}{?values:numbers}\r\n"
        keep: {n: "count(values, '+-')"}
      - send: "{address}IR{digit}_{turn + 1:999}!"
        expect: "{address},{?name:XX*},{?rest:X*};\r\n"
        while: turn < n
        rules: *field-rules
      - {send: "{address}IR{digit}_{n + 1:999}!", expect: "{address}\r\n", when: n > 0}
      - send: "{address}IR{digit}_001!"
        expect: ["{address}\r\n", "{address},{?:XX*},{?:X*};\r\n"]
        when: n == 0

  - id: checksums/descriptions/rc{digit}
    ref: 6.2.3
    title: aRC{digit}! has as many descriptions as aR{digit}!, each with a CRC
    for-each: digit in 0..9
    needs: version-14
    steps:
      - send: "{address}IR{digit}_{turn + 1:999}!"
        expect: ["{address}\r\n", "{address},{?:X*};\r\n"]
        while: turn == 0 or (reply-size > 3 and turn < 100)
        keep: {n: turn}
      - send: "{address}IRC{digit}_{turn + 1:999}!"
        expect: "{address},{?name:XX*},{?rest:X*};{crc16-arc(1):@@@}\r\n"
        while: turn < n
        rules: *field-rules
      - {send: "{address}IRC{digit}_{n + 1:999}!", expect: "{address}{crc16-arc(1):@@@}\r\n"}

  - id: ranges/parameter-number/{start}
    ref: 6.2.3
    title: The parameter numbers 000 and 999 are answered with the address alone
    for-each: start in starts
    needs: version-14
    eol: start == 'M'
    steps:
      - {send: "{address}I{start}_000!", expect: "{address}{start.crc}\r\n"}
      - {send: "{address}I{start}_999!", expect: "{address}{start.crc}\r\n"}

  - id: checksums/parameters/{start}
    ref: 6.2.3
    title: A description for a{start}! is that for a{start.plain}!, with a CRC
    for-each: start in starts
    where: start.plain
    needs: version-14
    steps:
      - {send: "{address}I{start.plain}_001!", expect: "{address},{?fields:X*};\r\n"}
      - {send: "{address}I{start}_001!", expect: "{address},{fields};{start.crc}\r\n"}

# Each measurement from its start to its last value. A service request gets a second's grace
# here; timing/service-request holds it to the announced time.
#
# The standard does not say what aD0! brings after a measurement with no values. A sensor may still
# have those of an earlier one, so no case asks.
cases:
  - id: telegrams/{start}{group.digit}
    title: a{start}{group.digit}! brings as many well-formed values as it announces
    for-each: [start in starts, group in groups]
    where: not start.plain and (group == 'basic' or not start.single)
    allow: "{group.allow}"
    eol: group == 'basic'
    steps:
      - {send: "{address}{start}{group.digit}!", expect: "{address}{?ttt:999}{?n:{start.n}}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0 and not start.concurrent}
      - {wait: ttt * 1s, when: start.concurrent}
      - {check: start.single or n >= group.fewest, message: it announces no values}
      - keep: {got: 0}
      - do: data
        while: got < n and turn <= 9
        rules: [length(values) > 0, length(values) <= start.longest]
        keep: {got: "got + count(values, '+-')"}
      - {check: got == n, message: the number of values is not the one announced}

  - id: checksums/{start}{group.digit}
    title: a{start}{group.digit}! brings the values of a{start.plain}{group.digit}!, with a CRC in each reply
    for-each: [start in starts, group in groups]
    where: start.plain
    needs: crc
    allow: "{group.allow}"
    steps:
      - {send: "{address}{start}{group.digit}!", expect: "{address}{?ttt:999}{?n:{start.n}}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0 and not start.concurrent}
      - {wait: ttt * 1s, when: start.concurrent}
      - keep: {got: 0}
      - do: data-with-crc
        while: got < n and turn <= 9
        rules: [length(values) > 0, length(values) <= start.longest]
        keep: {got: "got + count(values, '+-')"}
      - {check: got == n, message: the number of values is not the one announced}
      - {send: "{address}{start.plain}{group.digit}!", expect: "{address}{?ttt:999}{?n:{start.n}}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0 and not start.concurrent}
      - {wait: ttt * 1s, when: start.concurrent}
      - {check: got == n, message: the number of values differs with and without a CRC}
      - {do: data, while: turn == 0 and n > 0}

  - id: telegrams/every-page/{start}
    ref: "4.4.8, 4.4.8.3"
    title: After a{start}!, all of aD0! to aD9! are answered, and none has a value too many
    for-each: start in starts
    where: not start.single
    needs: "{start.needs}"
    steps:
      - {send: "{address}{start}!", expect: "{address}{?ttt:999}{?n:{start.n}}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0 and not start.concurrent}
      - {wait: ttt * 1s, when: start.concurrent}
      - {require: n > 0, else-skip: the sensor announces no values}
      - keep: {got: 0}
      - {do: "{start.data}", while: turn <= 9, keep: {got: "got + count(values, '+-')"}}
      - {check: got == n, message: the number of values is not the one announced}

  - id: "{read.area}/{read}{digit}"
    ref: 4.4.8.1
    title: a{read}{digit}! brings up to 75 characters of well-formed values, or none
    for-each: [read in continuous, digit in 0..9]
    needs: "{read.needs}"
    eol: digit == 0 or digit == 9
    steps:
      - send: "{address}{read}{digit}!"
        expect: "{address}{?values:numbers}{read.crc}\r\n"
        rules: [digits(values) <= 7, length(values) <= 75]

  - id: checksums/same-values/r{digit}
    ref: 4.4.12
    title: aRC{digit}! brings as many values as aR{digit}!
    for-each: digit in 0..9
    needs: crc
    steps:
      - {send: "{address}RC{digit}!", expect: "{address}{?checked:numbers}{crc16-arc(1):@@@}\r\n"}
      - {send: "{address}R{digit}!", expect: "{address}{?values:numbers}\r\n"}
      - check: "count(checked, '+-') == count(values, '+-')"
        message: the number of values differs with and without a CRC

  - id: errors/no-values/{start}{digit}
    ref: "4.4.9, 4.4.10"
    title: An a{start}{digit}! with no values is answered, and the sensor then takes the next command
    for-each: [start in starts, digit in 1..9]
    where: not start.single and not start.plain
    allow: additional
    steps:
      - {send: "{address}{start}{digit}!", expect: "{address}{?ttt:999}{?n:{start.n}}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0 and not start.concurrent}
      - {require: n == 0, else-skip: the sensor has values for this command}
      - {wait: ttt * 1s, when: start.concurrent}
      - do: acknowledge

  - id: errors/no-values/continuous
    ref: 4.4.8.1
    title: The first aRn! with no values is answered with the address, and its aRCn! with a CRC too
    needs: crc
    eol: true
    steps:
      - send: "{address}R{turn}!"
        expect: "{address}{?values:numbers}\r\n"
        while: turn == 0 or (turn <= 9 and length(values) > 0)
        keep: {last: turn}
      - {require: length(values) == 0, else-skip: the sensor has values for all ten commands}
      - {send: "{address}RC{last}!", expect: "{address}{crc16-arc(1):@@@}\r\n"}

  - id: syntax/line-end/{start}
    ref: "4.2, 4.4"
    title: The reply to a{start}! ends in CR LF, and nothing follows it but a service request
    for-each: start in starts
    where: not start.plain
    steps:
      - {send: "{address}{start}!", expect: "{address}{?ttt:999}{?:9*}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0 and not start.concurrent}
      - wait: 100ms

# Service requests, what the sensor keeps, and aborts.
#
# A measurement may be over long before its ttt. So a case that aborts one first times a whole
# one, and is skipped if the abort could come too late.
cases:
  - id: behaviour/service-request/{start}
    ref: 4.4.6
    title: a{start}! is followed by one service request, or by none if ttt is 000
    for-each: start in starts
    where: not start.concurrent
    needs: "{start.needs}"
    steps:
      - {send: "{address}{start}!", expect: "{address}{?ttt:999}{?:9}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0}
      - wait: 1s
      - do: acknowledge

  - id: behaviour/service-request/additional
    ref: "4.4.6, 4.4.9"
    title: No service request follows an additional measurement whose ttt is 000
    allow: additional
    steps:
      - {send: "{address}M1!", expect: "{address}{?ttt:999}{?:9}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0}
      - wait: 1s
      - {send: "{address}M9!", expect: "{address}{?ttt:999}{?:9}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0}
      - wait: 1s
      - do: acknowledge

  - id: behaviour/no-service-request/{start}
    ref: 4.4.7
    title: The sensor is silent from its reply to a{start}! until the next command
    for-each: start in starts
    where: start.concurrent
    needs: "{start.needs}"
    steps:
      - {send: "{address}{start}!", expect: "{address}{?ttt:999}{?n:99}\r\n"}
      - wait: ttt * 1s + 1s
      - {require: n > 0, else-skip: the sensor announces no values}
      - {do: "{start.data}", while: turn == 0, rules: [length(values) > 0]}

  - id: behaviour/data-kept/{start}
    ref: "4.4.5, 4.4.7, appendix C"
    title: The values of a{start}! stay the same through other commands and a sleep
    for-each: start in starts
    needs: "{start.needs}"
    steps:
      - {send: "{address}{start}!", expect: "{address}{?ttt:999}{?n:{start.n}}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0 and not start.concurrent}
      - {wait: ttt * 1s, when: start.concurrent}
      - {require: n > 0, else-skip: the sensor announces no values}
      - {do: "{start.data}", while: turn == 0}
      - {send: "{address}D0!", expect: "{address}{values}{start.crc}\r\n"}
      - do: acknowledge
      - do: identification
      - {send: "{address}R0!", expect: "{address}{?:numbers}\r\n"}
      - wait: 2s
      - {send: "{address}D0!", expect: "{address}{values}{start.crc}\r\n"}

  - id: behaviour/abort/{start}
    ref: "4.4.5.1, appendix C"
    title: A break ends a{start}! with no service request and no values, and the next one works
    for-each: start in starts
    where: not start.concurrent
    needs: "{start.needs}"
    steps:
      - {send: "{address}{start}!", expect: "{address}{?ttt:999}{?n:9}\r\n"}
      - {require: ttt > 0, else-skip: the values are ready at once}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s}
      - {require: reply-time > 200ms + 4 * resolution, else-skip: the measurement is over too soon to abort it}
      - {send: "{address}{start}!", expect: "{address}{?ttt:999}{?n:9}\r\n"}
      - {send: "", break: 15ms}
      - wait: ttt * 1s
      - {send: "{address}D0!", expect: "{address}{start.crc}\r\n"}
      - {send: "{address}{start}!", expect: "{address}{?ttt:999}{?n:9}\r\n"}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0}
      - {do: "{start.data}", while: turn == 0, rules: [n == 0 or length(values) > 0]}

  - id: behaviour/abort/{start}
    ref: 4.4.7.1
    title: A command to the sensor ends a{start}! with no values
    for-each: start in starts
    where: start.concurrent
    needs: "{start.needs}"
    steps:
      - {send: "{address}M!", expect: "{address}{?ttt:999}{?:9}\r\n"}
      - {require: ttt > 0, else-skip: the values are ready at once}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s}
      - {require: reply-time > 200ms + 4 * resolution, else-skip: the measurement is over too soon to abort it}
      - {send: "{address}{start}!", expect: "{address}{?ttt:999}{?:99}\r\n"}
      - {require: ttt > 0, else-skip: the values are ready at once}
      - do: acknowledge
      - wait: ttt * 1s
      - {send: "{address}D0!", expect: "{address}{start.crc}\r\n"}

  - id: behaviour/concurrent/break
    ref: 4.4.7
    title: A break does not end a concurrent measurement
    steps:
      - {send: "{address}C!", expect: "{address}{?ttt:999}{?n:99}\r\n"}
      - {send: "", break: 15ms}
      - wait: ttt * 1s
      - {require: n > 0, else-skip: the sensor announces no values}
      - {do: data, while: turn == 0, rules: [length(values) > 0]}

  - id: behaviour/concurrent/other-sensor
    ref: 4.4.7
    title: A command to another sensor does not end a concurrent measurement
    steps:
      - {send: "{address}C!", expect: "{address}{?ttt:999}{?n:99}\r\n"}
      - {send: "{foreign-address}I!", outcome: silence, probe: false}
      - wait: ttt * 1s
      - {require: n > 0, else-skip: the sensor announces no values}
      - {do: data, while: turn == 0, rules: [length(values) > 0]}

  - id: behaviour/break/ends-a-command
    ref: "7.0"
    title: After a break the sensor looks for an address, whatever came before
    eol: true
    steps:
      - do: acknowledge
      - send: "{address}I"
      - {do: acknowledge, break: 15ms}

  - id: behaviour/standby/foreign-address
    ref: "7.0, 7.1"
    title: After another sensor's address, nothing is heard until a break
    steps:
      - do: acknowledge
      - {send: "{foreign-address}!", break: none, outcome: silence, timeout: 30ms, probe: false}
      - {do: acknowledge, break: none, outcome: silence}

  - id: behaviour/standby/idle
    ref: "7.0, 7.1"
    title: After a second of marking, nothing is heard until a break
    steps:
      - do: acknowledge
      - wait: 1s
      - {do: acknowledge, break: none, outcome: silence}

  - id: behaviour/data-without-break
    ref: "7.1"
    title: Straight after a service request, aD0! needs no break
    steps:
      - {send: "{address}M!", expect: "{address}{?ttt:999}{?:9}\r\n"}
      - {require: ttt > 0, else-skip: the values are ready at once}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s}
      - {do: data, while: turn == 0, break: none, rules: [length(values) > 0]}

# Section 7. Its times have a tolerance of 0.40 ms, except for the gap between characters.
tables:
  timed:
    acknowledge: {command: "", reply: "\r\n"}
    identification: {command: I, reply: "{?:X*}\r\n"}
    continuous: {command: R0, reply: "{?:numbers}\r\n"}

cases:
  - id: timing/reply/{request}
    ref: "7.0"
    title: The reply starts after 8.33 ms of marking, and within 15 ms
    for-each: request in timed
    eol: request == 'acknowledge'
    steps:
      - {send: "{address}{request.command}!", expect: "{address}{request.reply}", time: 7.93ms..15.4ms}

  - id: timing/reply/measurement
    ref: "7.0"
    title: The replies to aM! and aD0! start after 8.33 ms of marking, and within 15 ms
    steps:
      - {send: "{address}M!", expect: "{address}{?ttt:999}{?:9}\r\n", break: 15ms, time: 7.93ms..15.4ms}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s, when: ttt > 0}
      - {do: data, while: turn == 0, time: 7.93ms..15.4ms}

  - id: timing/reply/concurrent
    ref: "7.0"
    title: The replies to aC! and aD0! start after 8.33 ms of marking, and within 15 ms
    steps:
      - {send: "{address}C!", expect: "{address}{?ttt:999}{?n:99}\r\n", time: 7.93ms..15.4ms}
      - wait: ttt * 1s
      - {require: n > 0, else-skip: the sensor announces no values}
      - {do: data, while: turn == 0, time: 7.93ms..15.4ms}

  - id: timing/character-gap/{request}
    ref: "7.0"
    title: No more than 1.66 ms lie between two characters
    for-each: request in timed
    eol: request == 'acknowledge'
    steps:
      - {send: "{address}{request.command}!", expect: "{address}{request.reply}", longest-pause: 1.66ms}

  - id: timing/character-gap/data
    ref: "7.0"
    title: No more than 1.66 ms lie between two characters of the values
    steps:
      - {send: "{address}C!", expect: "{address}{?ttt:999}{?n:99}\r\n", longest-pause: 1.66ms}
      - wait: ttt * 1s
      - {require: n > 0, else-skip: the sensor announces no values}
      - {do: data, while: turn == 0, longest-pause: 1.66ms}

  - id: timing/service-request/{start}
    ref: 4.4.6
    title: The whole service request is out before ttt has passed
    for-each: start in starts
    where: not start.concurrent
    needs: "{start.needs}"
    steps:
      - {send: "{address}{start}!", expect: "{address}{?ttt:999}{?:9}\r\n"}
      - {require: ttt > 0, else-skip: the values are ready at once}
      - keep: {announced: reply-time + chars(7)}
      - {expect: "{address}\r\n", timeout: ttt * 1s + 1s}
      # A sensor may pause between characters, and ttt starts at the end of the last.
      - check: reply-time + chars(3) - announced <= ttt * 1s + 6 * 1.66ms + 0.4ms + resolution
        message: the service request ends after the announced time

  - id: timing/data-ready
    ref: 4.4.7
    title: The values of aC! are ready as soon as ttt has passed
    steps:
      - {send: "{address}C!", expect: "{address}{?ttt:999}{?n:99}\r\n"}
      - wait: ttt * 1s
      - {require: n > 0, else-skip: the sensor announces no values}
      - {do: data, while: turn == 0, rules: [length(values) > 0]}

  - id: timing/break/shortest
    ref: "7.0"
    title: A break of just over 12 ms wakes the sensor
    eol: true
    steps:
      - wait: 200ms
      - {do: acknowledge, break: 12.1ms}

  # The sensor would go to standby in a silence of 100 ms, so a first command keeps the line busy.
  - id: timing/break/wake-up
    ref: "7.0"
    title: A command that starts 100 ms after a break is answered
    steps:
      - {require: resolution < 10ms, else-skip: this link cannot time the wake-up}
      - wait: 200ms
      - {send: "", break: 15ms}
      - wait: 30ms
      - {do: acknowledge, break: none, outcome: [accepted, silence], timeout: 44ms, probe: false}
      - {do: acknowledge, break: none}

  - id: timing/break/long
    ref: "4.0, 7.0"
    title: A break of 250 ms wakes the sensor too
    steps:
      - wait: 200ms
      - {do: acknowledge, break: 250ms}

  # A real link lengthens a break, so there it asks for a shorter one.
  - id: timing/break/too-short
    ref: "7.0"
    title: Spacing of less than 6.5 ms does not wake the sensor
    steps:
      - wait: 200ms
      - {do: acknowledge, break: "max(6.05ms - resolution, 1ms)", outcome: silence}

  - id: timing/standby/not-before
    ref: "7.0, 7.1"
    title: The sensor needs no break after 87 ms of marking
    steps:
      - do: acknowledge
      - wait: max(87ms - 2 * resolution, 0)
      - {do: acknowledge, break: none}

  - id: timing/standby/in-time
    ref: "7.0, 7.1"
    title: The sensor is in standby after 100 ms of marking
    steps:
      - do: acknowledge
      - wait: 100.5ms + resolution
      - {do: acknowledge, break: none, outcome: silence}

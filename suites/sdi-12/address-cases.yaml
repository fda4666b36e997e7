# Who the sensor is, whom it answers, and the change of address.
tables:
  letters:
    upper-case: {middle: M, first: A, last: Z, other-case: a}
    lower-case: {middle: m, first: a, last: z, other-case: A}
  # The characters on each side of 0 to 9, A to Z and a to z.
  not-addresses: {slash: "/", colon: ":", at: "@", bracket: "[", grave: "`", brace: "<0x7B>"}

cases:
  - id: identity/acknowledge
    ref: 4.4.1
    title: a! is answered with the address alone
    eol: true
    steps: [{do: acknowledge}]

  - id: identity/identification
    ref: 4.4.2
    title: aI! gives 19 printable characters, and up to 13 more
    eol: true
    steps: [{do: identification, rules: [length(serial) <= 13]}]

  - id: identity/version
    ref: 4.4.2, appendix D
    title: The sensor claims a version of SDI-12 that exists
    eol: true
    steps:
      - {do: identification, when: not version}
      - {check: version >= 10 and version <= 14, message: the versions are 10 to 14}

  - id: identity/address-query
    ref: 4.4.3
    title: The only sensor on the bus answers ?! with its address
    eol: true
    steps: [{send: "?!", expect: "{address}\r\n"}]

  - id: syntax/foreign-address/{command}
    ref: "4.0, 4.3"
    title: A command to another address is ignored
    for-each: command in I, M, C, D0, R0
    steps: [{send: "{foreign-address}{command}!", outcome: silence}]

  - id: syntax/foreign-address/acknowledge
    ref: "4.0, 4.3"
    title: a! to another address is ignored
    eol: true
    steps: [{send: "{foreign-address}!", outcome: silence}]

  - id: syntax/no-terminator
    ref: "4.4"
    title: A command is not answered before its exclamation point
    steps:
      - {send: "{address}I", outcome: silence, break: 15ms}

  # The sensor's flow chart answers only a valid command. But a maker may define any printable one.
  - id: syntax/unknown-command
    ref: "4.4.13, appendix D (January 28, 2016, item 3)"
    title: A command that is neither basic nor likely to be an extended one is not answered
    allow: unknown-command
    steps: [{send: "{address}~Q~!", outcome: silence}]

  - id: syntax/invalid-command
    ref: "4.2, appendix D (January 28, 2016, item 3)"
    title: A command with an unprintable character is not valid, and is not answered
    steps: [{send: "{address}<0x01>!", outcome: silence}]

  - id: behaviour/address-change
    ref: 4.4.4
    title: aAb! is answered from b, where the sensor then is, and no longer from a
    steps:
      - keep: {old: address}
      - {write: sensor-address, value: other, outcome: [accepted, address-only, silence]}
      - {require: address != old, else-skip: the sensor's address cannot be changed by a command}
      - {do: acknowledge, line: previous, outcome: silence}
      - do: identification

  - id: identity/address-query/moved
    ref: 4.4.3, 4.4.4
    title: After a change, ?! gives the new address
    steps:
      - keep: {old: address}
      - {write: sensor-address, value: other, outcome: [accepted, address-only, silence]}
      - {require: address != old, else-skip: the sensor's address cannot be changed by a command}
      - {send: "?!", expect: "{address}\r\n"}

  - id: checksums/new-address
    ref: 4.4.12.1
    title: The CRC covers the address
    needs: crc
    steps:
      - keep: {old: address}
      - {write: sensor-address, value: other, outcome: [accepted, address-only, silence]}
      - {require: address != old, else-skip: the sensor's address cannot be changed by a command}
      - {send: "{address}RC0!", expect: "{address}{?:numbers}{crc16-arc(1):@@@}\r\n"}

  - id: ranges/address/digits
    ref: "4.3"
    title: A sensor that can change its address takes each of 0 to 9
    steps:
      - keep: {old: address}
      - {write: sensor-address, value: other, outcome: [accepted, address-only, silence]}
      - {require: address != old, else-skip: the sensor's address cannot be changed by a command}
      - {write: sensor-address, value: "{digit}", for-each: digit in 0..9}

  - id: ranges/address/{span}
    ref: "4.3"
    title: A sensor that takes {span.middle} takes {span.first} and {span.last}, and tells them from the other case
    for-each: span in letters
    steps:
      - {write: sensor-address, value: "{span.middle}", outcome: [accepted, address-only, silence]}
      - {require: "address == '{span.middle}'", else-skip: the sensor does not take this letter as its address}
      - {write: sensor-address, value: "{span.first}"}
      - {send: "{span.other-case}!", outcome: silence}
      - {write: sensor-address, value: "{span.last}"}

  - id: ranges/address/{character}
    ref: "4.3, 4.4.4"
    title: A character that is neither a digit nor a letter does not become the address
    for-each: character in not-addresses
    steps:
      - {write: sensor-address, value: "{character.value}", outcome: [address-only, silence]}

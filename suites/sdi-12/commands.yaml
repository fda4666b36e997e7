dialect:
  protocol: sdi12
  probe:
    send: "{address}!"
    expect: "{?own-address:X}\r\n"
    # A faulty sensor may take any character as its address, and must be found there to be put back.
    rules:
      - message: the reply has another address, or one that is no digit or letter
        check: >-
          own-address == address or (address == '?' and
          count(own-address, '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz') == 1)
  read: {send: "{address}!", expect: "{value}\r\n", fields: {value: {picture: X, is: address}}}
  write: {send: "{address}A{value}!", expect: "{value}\r\n"}
  refusals:
    address-only: "{address}\r\n"
  timeout: 500ms
  reply-within: 16ms
  spare-addresses: [y, x, Y] # Some adapters answer at z themselves.
  universal-addresses: ["?"]

parameters:
  sensor-address: {type: text, picture: X, try: [7, 8, 6], write: true, controls: address, answered-at: new, settle: 1s, allow: address-change, ref: 4.4.4}

commands:
  acknowledge: {send: "{address}!", expect: "{address}\r\n", ref: 4.4.1}
  identification:
    ref: 4.4.2
    send: "{address}I!"
    expect: "{address}{?version:99}{?vendor:XXXXXXXX}{?model:XXXXXX}{?firmware:XXX}{?serial:X*}\r\n"
  # Both ask for page `turn`. The rules are table 11's: a value has seven digits at most.
  data:
    ref: 4.4.8
    send: "{address}D{turn}!"
    expect: "{address}{?values:numbers}\r\n"
    rules: [digits(values) <= 7]
  data-with-crc:
    ref: 4.4.12
    send: "{address}D{turn}!"
    expect: "{address}{?values:numbers}{crc16-arc(1):@@@}\r\n"
    rules: [digits(values) <= 7]

tables:
  # The commands that start a measurement. `n` is the picture of the number of values, `longest`
  # the most characters of values in one reply, `plain` the same command without a CRC, and
  # `described` the start of the id of the case for its descriptions.
  starts:
    M:  {n: "9",  longest: 35, data: data,          crc: "",                   needs: [],
         described: telegrams/parameters, ref: 4.4.5}
    MC: {n: "9",  longest: 35, data: data-with-crc, crc: "{crc16-arc(1):@@@}", needs: crc, plain: M,
         described: checksums/descriptions, ref: 4.4.12}
    C:  {n: "99", longest: 75, data: data,          crc: "",                   needs: [],  concurrent: true,
         described: telegrams/parameters, ref: 4.4.7}
    CC: {n: "99", longest: 75, data: data-with-crc, crc: "{crc16-arc(1):@@@}", needs: crc, concurrent: true, plain: C,
         described: checksums/descriptions, ref: 4.4.12}
    V:  {n: "9",  longest: 35, data: data,          crc: "",                   needs: [],  single: true,
         described: telegrams/parameters, ref: 4.4.11}

  # What follows the command's letters, and how few values it may announce (table 9, 4.4.7, 4.4.9).
  groups:
    basic: {digit: "", fewest: 1, allow: []}
    1: {digit: 1, fewest: 0, allow: additional}
    2: {digit: 2, fewest: 0, allow: additional}
    3: {digit: 3, fewest: 0, allow: additional}
    4: {digit: 4, fewest: 0, allow: additional}
    5: {digit: 5, fewest: 0, allow: additional}
    6: {digit: 6, fewest: 0, allow: additional}
    7: {digit: 7, fewest: 0, allow: additional}
    8: {digit: 8, fewest: 0, allow: additional}
    9: {digit: 9, fewest: 0, allow: additional}

  continuous:
    R:  {area: telegrams, crc: "",                   needs: []}
    RC: {area: checksums, crc: "{crc16-arc(1):@@@}", needs: crc}

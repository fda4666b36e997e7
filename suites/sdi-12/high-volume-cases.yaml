# A sensor without these commands announces no values (5.4).
commands:
  # A packet ends in silence, and its rules hold it to its size. Table 16 has the types.
  packet:
    ref: "5.2"
    send: "{address}DB{turn}!"
    expect: "{address}{size}{type}{?:B*}{crc16-arc(1):uint16/dcba}"
    fields:
      size: {type: uint16/dcba, range: 0..1000}
      type: {type: uint8, range: 0..10}
    rules:
      - reply-size == size + 6
      - check: (size == 0) == (type == 0)
        message: an empty packet has the data type 0, and no other packet has

cases:
  - id: telegrams/ha
    ref: "5.1, 5.4"
    title: aHA! brings as many well-formed values as it announces, with a CRC in each reply
    needs: version-14
    steps:
      - {send: "{address}HA!", expect: "{address}{?ttt:999}{?n:999}\r\n", rules: [n > 0 or ttt == 0]}
      - wait: ttt * 1s
      - keep: {got: 0}
      - do: data-with-crc
        while: got < n
        rules: [length(values) > 0, length(values) <= 75]
        keep: {got: "got + count(values, '+-')"}
      - {check: got == n, message: the number of values is not the one announced}

  - id: telegrams/hb
    ref: "5.2, 5.4"
    title: aHB! brings as many values as it announces, in sound packets, and then an empty packet
    needs: version-14
    steps:
      - {send: "{address}HB!", expect: "{address}{?ttt:999}{?n:999}\r\n", rules: [n > 0 or ttt == 0]}
      - wait: ttt * 1s
      - keep: {got: 0, next: 0}
      - do: packet
        reply-frame: 8N1
        while: got < n
        rules:
          - size > 0
          - check: size % if(type <= 2, 1, if(type <= 4, 2, if(type <= 6 or type == 9, 4, 8))) == 0
            message: the packet does not hold a whole number of values of its type
        keep:
          got: got + size / if(type <= 2, 1, if(type <= 4, 2, if(type <= 6 or type == 9, 4, 8)))
          next: turn + 1
      - {check: got == n, message: the number of values is not the one announced}
      - {do: packet, send: "{address}DB{next}!", reply-frame: 8N1, when: n > 0, rules: [size == 0]}
      - do: acknowledge

  - id: checksums/ha
    ref: "5.1"
    title: The first and the last page of aHA! have a CRC
    needs: version-14
    steps:
      - {send: "{address}HA!", expect: "{address}{?ttt:999}{?n:999}\r\n"}
      - {require: n > 0, else-skip: the sensor has no high-volume ASCII values}
      - wait: ttt * 1s
      - {do: data-with-crc, send: "{address}D0!"}
      - {do: data-with-crc, send: "{address}D999!", rules: [length(values) == 0]}

  - id: checksums/hb
    ref: "5.2, table 15"
    title: The first packet of aHB! has a CRC, and so has the empty one for aDB999!
    needs: version-14
    steps:
      - {send: "{address}HB!", expect: "{address}{?ttt:999}{?n:999}\r\n"}
      - {require: n > 0, else-skip: the sensor has no high-volume binary values}
      - wait: ttt * 1s
      - {do: packet, send: "{address}DB0!", reply-frame: 8N1}
      - {do: packet, send: "{address}DB999!", reply-frame: 8N1, rules: [size == 0]}

  - id: behaviour/concurrent/ha
    ref: "5.3"
    title: aHA! is concurrent, with no service request, and a command to another sensor does not end it
    needs: version-14
    steps:
      - {send: "{address}HA!", expect: "{address}{?ttt:999}{?n:999}\r\n"}
      - {require: n > 0, else-skip: the sensor has no high-volume ASCII values}
      - {send: "{foreign-address}I!", outcome: silence, probe: false}
      - wait: ttt * 1s + 1s
      - {do: data-with-crc, while: turn == 0, rules: [length(values) > 0]}

  - id: behaviour/concurrent/hb
    ref: "5.3"
    title: aHB! is concurrent, with no service request, and a command to another sensor does not end it
    needs: version-14
    steps:
      - {send: "{address}HB!", expect: "{address}{?ttt:999}{?n:999}\r\n"}
      - {require: n > 0, else-skip: the sensor has no high-volume binary values}
      - {send: "{foreign-address}I!", outcome: silence, probe: false}
      - wait: ttt * 1s + 1s
      - {do: packet, while: turn == 0, reply-frame: 8N1, rules: [size > 0]}

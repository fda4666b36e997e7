cases:
  - id: identity/{command}
    title: These registers hold text of the documented form.
    for-each: command in commands
    where: command.tags has 'text'
    eol: command != 'software-version' and command != 'serial-number'  # the set-up has read those
    steps:
      - do: "{command}"

  - id: identity/type-code
    ref: 13.1.1
    title: Each digit of the type code is one that the key lists.
    eol: true
    steps:
      - do: type-code
      - {check: sensors <= 2, message: "the sensor digit is not 0, 1 or 2"}
      - {check: speed-class == 1 or speed-class == 2, message: the speed digit is not 1 or 2}
      - {check: type-spare == 0, message: the sixth digit is not 0}
      - {check: interface <= 2 or interface == 5, message: "the interface digit is not 0, 1, 2 or 5"}
      - {check: heaters <= 3, message: the heating digit is not 0 to 3}

  - id: identity/slave-id
    ref: 9.2.5
    title: Function 17 reports the same type, software and serial number as the input registers.
    eol: true
    steps:
      - do: slave-id
      - {check: slave-type == interface * 16 + heaters, when: interface <= 2, message: the slave ID is not that of the type code}
      - {check: reported-software == software, message: the software version differs from registers 29 and 30}
      - {check: reported-serial == serial, message: the serial number differs from registers 31 to 33}

  - id: identity/in-one-read
    ref: 9.3.1
    title: One read of the device information has each item in its place.
    steps:
      - {for-each: command in commands, where: command.tags has 'text', do: "{command}"}
      - send: "{address} 04 00 00 00 25"
        expect: >-
          {address} 04 4A {maker:string24} {name:string22}
          30 31 30 {sensors:9} {speed-class:9} {type-spare:9} {interface:9} {heaters:9}
          {hardware:9.9} {?:B} {software:9.99} {serial:99999} {?:B} {week:99} {year:9999}

  - id: telegrams/reserved-inputs/zero
    ref: 9.3.1
    title: Input registers 40 to 49 always read 0.
    eol: true
    steps:
      - send: "{address} 04 00 28 00 0A"
        expect: "{address} 04 14 {registers-40-to-43} {registers-44-to-47} {registers-48-to-49}"
        fields:
          registers-40-to-43: {type: uint64, is: 0}
          registers-44-to-47: {type: uint64, is: 0}
          registers-48-to-49: {type: uint32, is: 0}

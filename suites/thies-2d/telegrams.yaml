# The predefined telegrams of chapter 11. `number` is a telegram's number in TR and TT, and `blocked`
# is what shows its error form (7.5.3).
#
# The limits of chapter 12 are those of the measuring range, which a reading may pass by a little.

errata:
  reserved-telegrams:
    ref: Command TR
    text: Telegrams 10 to 13 are called reserved, yet 12 is listed too, and chapter 11 describes 11 and 13.
    readings: {described: It has telegrams 11 and 13, reserved: It refuses them}
  telegram-7-span:
    ref: "11.6"
    text: The checksum is said to cover bytes 1..22, but type 1 leaves out STX and the character before the sum.
    readings: {printed: It covers bytes 1..22, without-stx: It covers bytes 2..22, by-rule: It covers bytes 2..21}
  telegram-9-end:
    ref: "11.8"
    text: The pattern ends in an R that the table of positions does not have.
    readings: {cr: It ends in CR, none: It ends with the checksum}
  telegram-12-end:
    ref: "11.10"
    text: The last value has a semicolon in the list, and none in the pattern.
    readings: {semicolon: It has one, bare: It has none}
  telegram-14-comma:
    ref: "11.12"
    text: MTA has a comma before the star in the pattern, and none in the table of positions.
    readings: {bare: It has none, comma: It has one}

telegrams:
  vd:
    ref: "11.1"
    request: "{address}TR1\r"
    layout: "<STX>{speed} {direction}*{xor(2, 9):HH}<CR><ETX>"
    fields:
      speed:     &speed {picture: "99.9", invalid: "FF.F"}
      direction: &direction {picture: "999", range: 0..360, invalid: "FFF"}
    rules:
      - &both-valid valid(direction) == valid(speed)
    with: {number: 1, blocked: not valid(speed)}
    tags: [polar, checksum]

  vdt:
    ref: "11.2"
    request: "{address}TR2\r"
    layout: "<STX>{speed} {direction} {virtual} {status}*{xor(2, 18):HH}<CR><ETX>"
    fields:
      speed:     *speed
      direction: *direction
      virtual:   &virtual {picture: "+99.9", range: -60..80, invalid: ["+FF.F", "-FF.F"]}
      status:    &status {picture: HH}
    rules: &vdt-rules
      - valid(direction) == valid(speed) and valid(virtual) == valid(speed)
      - &reserved-bit status & 0x10 == 0  # 7.4.6.2
      - valid(speed) or status & 0x21 != 0
      - not valid(speed) or status & 0x01 == 0
    with: {number: 2, blocked: not valid(speed)}
    tags: [polar, checksum, status]

  v4dt:
    ref: "11.3"
    request: "{address}TR3\r"
    # The table repeats telegram 2's span, 2..18; 7.4.4.1 takes in all up to the star.
    layout: "<STX>{speed} {direction} {virtual} {unit} {status}*{xor(2, 21):HH}<CR><ETX>"
    fields:
      speed:     {picture: "999.9", invalid: "FFF.F"}
      direction: *direction
      virtual:   *virtual
      unit:      &unit {picture: A, is: meaning(speed-unit)}
      status:    *status
    rules: *vdt-rules
    with: {number: 3, blocked: not valid(speed)}
    tags: [polar, checksum, status, unit]

  nmea:
    ref: "11.4"
    request: "{address}TR4\r"
    layout:
      - "$WIMWV,{direction},R,{speed},{unit},{validity}*{xor(2, 24):HH}<CR><LF>"
      - "$WIMWV,,R,,{unit},{lost}*{xor(2, 14):HH}<CR><LF>"
    fields:
      direction: &nmea-direction {picture: "999.9", range: 0..360}
      speed:     &nmea-speed {picture: "999.9"}
      unit:      *unit
      validity:  &validity {picture: A, values: [A, V]}
      lost:      &lost {picture: A, values: [V]}
    with: {number: 4, blocked: lost == 'V'}
    tags: [checksum, unit]

  deviations:
    ref: "11.5"
    request: "{address}TR5\r"
    # The table starts the span at STX, which 7.4.4.1 leaves out. In an error, only the status changes.
    layout: "<STX>{speed} {speed-deviation} {direction} {direction-deviation} {virtual} {virtual-deviation} {status}*{xor(2, 33):HH}<CR><ETX>"
    fields:
      speed:               {picture: "99.9"}
      speed-deviation:     {picture: "99.9"}
      direction:           {picture: "999", range: 0..360}
      direction-deviation: {picture: "999", range: 0..360}
      virtual:             {picture: "+99.9"}
      virtual-deviation:   {picture: "+99.9", range: 0..99.9}
      status:              *status
    rules: [*reserved-bit]
    with: {number: 5, blocked: status & 0x01 != 0}
    tags: [polar, checksum, status]

  components:
    ref: "11.6"
    request: "{address}TR7\r"
    layout:
      telegram-7-span/by-rule:     "<STX>{east};{north};{virtual};{status};{xor(2, 21):HH}<CR><ETX>"
      telegram-7-span/without-stx: "<STX>{east};{north};{virtual};{status};{xor(2, 22):HH}<CR><ETX>"
      telegram-7-span/printed:     "<STX>{east};{north};{virtual};{status};{xor(1, 22):HH}<CR><ETX>"
    fields:
      east:    &component {picture: "+99.9", invalid: ["+FF.F", "-FF.F", "FFF.F"]}
      north:   *component
      virtual: *virtual
      status:  *status
    rules:
      - *reserved-bit
      - valid(virtual) == valid(east)
      - valid(east) or status & 0x21 != 0
    with: {number: 7, blocked: not valid(east)}
    tags: [checksum, status]

  vd-line:
    ref: "11.7"
    request: "{address}TR8\r"
    layout: "<STX>{speed} {direction}*{xor(2, 9):HH}<CR><LF><ETX>"
    fields: {speed: *speed, direction: *direction}
    rules: [*both-valid]
    with: {number: 8, blocked: not valid(speed)}
    tags: [polar, checksum]

  compact:
    ref: "11.8"
    request: "{address}TR9\r"
    layout:
      telegram-9-end/cr:   "!{address}{tenths}{direction}{virtual-tenths}{flags}{check}<CR>"
      telegram-9-end/none: "!{address}{tenths}{direction}{virtual-tenths}{flags}{check}"
    fields:
      tenths:         {picture: "999"}
      direction:      {picture: "999", range: 0..360}
      virtual-tenths: {picture: "+999"}
      flags:          {type: uint8}
      check:          {type: uint8, is: "48 + (floor(xor(2, 14) / 16) ^ (xor(2, 14) & 15))"}  # type 2, 7.4.4.2
    rules:
      - flags & 0x60 == 0x40  # 7.4.6.4
    with: {number: 9, blocked: flags & 0x01 != 0}
    tags: [checksum, id]

  vdt-id:
    ref: "11.9"
    request: "{address}TR11\r"
    layout: "<STX>{id};{speed};{direction};{virtual};{extended}*{xor(2, 23):HH}<CR><LF><ETX>"
    fields:
      id:        &id {picture: "99", is: address, invalid: FF}
      speed:     *speed
      direction: *direction
      virtual:   *virtual
      extended:  {picture: HHHH}
    rules:
      - valid(direction) == valid(speed) and valid(virtual) == valid(speed)
      - valid(id) or not valid(speed)
      - &reserved-bits extended & 0xC0E8 == 0  # 7.4.6.1
      - valid(speed) or extended & 0x11 != 0
    needs: telegrams-11-and-13
    with: {number: 11, blocked: not valid(speed)}
    tags: [polar, checksum, id]

  scientific:
    ref: "11.10"
    request: "{address}TR12\r"
    layout:
      telegram-12-end/semicolon: "{speed};{direction};{?virtual:-99.99};{?:-999.99};{?:-999.99};{?:-999.99};{?:-999.99};\
        {?:99999};{?:99999};{?:99999};{?:99999};{?:99999};{?:99999};{?averaged:99999};{status};{extended};{?ticks:999999999};<CR><LF>"
      telegram-12-end/bare: "{speed};{direction};{?virtual:-99.99};{?:-999.99};{?:-999.99};{?:-999.99};{?:-999.99};\
        {?:99999};{?:99999};{?:99999};{?:99999};{?:99999};{?:99999};{?averaged:99999};{status};{extended};{?ticks:999999999}<CR><LF>"
    fields:
      speed:     {picture: "9999.99"}
      direction: {picture: "999.99", range: 0..360}
      status:    *status
      extended:  {picture: HHHH}
    rules:
      - *reserved-bit
      - *reserved-bits
      # 7.4.6: the one status is derived from the other.
      - check: status & 0x01 == extended & 0x01 and (status & 0x20) / 2 == extended & 0x10
        message: the two status words show different malfunctions
      - check: (status & 0xC0) / 32 == extended & 0x06
        message: the two status words show different states of the heating
      - check: (status & 0x0E) * 256 == extended & 0x0E00
        message: the two status words show different levels of the averaging buffer
    with: {number: 12, blocked: status & 0x01 != 0}
    tags: [polar]

  means:
    ref: "11.11"
    request: "{address}TR13\r"
    layout: "<STX>{id};{speed};{scalar};{direction};{virtual};{east};{north};{?averaged:99999};{extended}*{xor(2, 46):HH}<CR><LF><ETX>"
    fields:
      id:        *id
      speed:     {picture: "99.9"}
      scalar:    {picture: "99.9"}
      direction: {picture: "999", range: 0..360, invalid: "999"}
      virtual:   {picture: "+99.9", range: -60..80, invalid: ["+99.9", "-99.9"]}
      east:      {picture: "+99.9"}
      north:     {picture: "+99.9"}
      extended:  {picture: HHHH, invalid: "9999"}
    rules:
      - valid(virtual) == valid(direction)
      - valid(direction) or (speed == 99.9 and scalar == 99.9 and abs(east) == 99.9 and abs(north) == 99.9)
      - not valid(direction) or (valid(id) and extended & 0xC0E8 == 0)
    needs: telegrams-11-and-13
    with: {number: 13, blocked: not valid(direction)}
    tags: [polar, checksum, id]

  nmea-temperature:
    ref: "11.12"
    request: "{address}TR14\r"
    layout:
      telegram-14-comma/bare:
        - "$WIMWV,{direction},R,{speed},{unit},{validity}*{xor(2, 24):HH}<CR><LF>$WIMTA,{virtual},C*{xor(31, -1):HH}<CR><LF>"
        - "$WIMWV,,R,,{unit},{lost}*{xor(2, 14):HH}<CR><LF>$WIMTA,999.9,C*{xor(21, -1):HH}<CR><LF>"
      telegram-14-comma/comma:
        - "$WIMWV,{direction},R,{speed},{unit},{validity}*{xor(2, 24):HH}<CR><LF>$WIMTA,{virtual},C,*{xor(31, -1):HH}<CR><LF>"
        - "$WIMWV,,R,,{unit},{lost}*{xor(2, 14):HH}<CR><LF>$WIMTA,999.9,C,*{xor(21, -1):HH}<CR><LF>"
    fields:
      direction: *nmea-direction
      speed:     *nmea-speed
      unit:      *unit
      validity:  *validity
      lost:      *lost
      virtual:   {picture: "-99.9", range: -60..80}
    with: {number: 14, blocked: lost == 'V'}
    tags: [checksum, unit]

# The switch to the THIES interpreter and back (11.2.3). Each restart takes that way too.

tables:
  # Table 2.
  thies-codes:
    termination:        {code: BT}
    fast-boot:          {code: FB}
    frequency-output:   {code: FO}
    heating-setpoint:   {code: HP}
    housing-heater:     {code: HT}
    averaging-interval: {code: MI}
    station-height:     {code: SH}
    scanning-rate:      {code: SR}

cases:
  - id: behaviour/interpreter/there-and-back
    ref: 11.2.3
    title: CI 0 makes the unit answer THIES commands at its address, and CI 1 brings it back.
    steps:
      - mode: thies
      - send: "{address:99}SN\r"
        expect: {echo-end/cr-lf: "!{address:99}SN{serial-number:99*}\r\n", echo-end/cr: "!{address:99}SN{serial-number:99*}\r"}
      - mode: main
      - {read: interpreter, is: 1}

  - id: behaviour/interpreter/address-98
    ref: 11.2.3
    title: Address 98 is kept as the ID.
    steps:
      - set: {slave-address: 98}
      - mode: thies
      - {send: "98ID\r", expect: ["!98ID00098\r\n", "!98ID00098\r"]}

  - id: behaviour/interpreter/address-above-98
    ref: 11.2.3
    title: An address above 98 becomes ID 0.
    steps:
      - set: {slave-address: 37}
      # The way back leads through ID 37, so the runner is shown that place first.
      - mode: thies
      - mode: thies-at-0
      - {send: "00ID\r", expect: ["!00ID00000\r\n", "!00ID00000\r"]}

  - id: interop/thies/{setting}
    ref: "11.2"
    title: The register and its command are one setting.
    for-each: setting in thies-codes
    steps:
      - {write: "{setting}", value: other}
      - keep: {written: "current({setting})"}
      - mode: thies
      - send: "{address:99}{setting.code}\r"
        expect: ["!{address:99}{setting.code}{written:99999}\r\n", "!{address:99}{setting.code}{written:99999}\r"]

  - id: interop/thies/measured-values
    ref: "12.1"
    title: The hours and both temperatures are those that OH 1 and telegram 2 give.
    steps:
      - read: all-hours
      - read: housing
      - read: all-sensors
      - mode: thies
      - send: "{address:99}OH1\r"
        expect: ["!{address:99}OH{?hours:9999999999}\r\n", "!{address:99}OH{?hours:9999999999}\r"]
        rules: hours == all-hours or hours == all-hours + 1
      - send: "{address:99}TR2\r"
        expect: "<STX>{?:XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX};{?inside:+99.9};{?heated:+99.9};{?:X*}*{xor(2, -1):HH}<ETX><CR><LF>"
        rules:
          - check: abs(inside - housing / 10) <= 2
            message: the command and the register give different housing temperatures
          - check: abs(heated - all-sensors / 10) <= 2
            message: the command and the register give different sensor temperatures

  - id: persistence/interpreter/kept
    ref: 11.2.3
    title: The interpreter that was chosen over Modbus survives a restart.
    steps:
      - do: restart
      - mode: thies
      - {send: "{address:99}CI\r", expect: ["!{address:99}CI00000\r\n", "!{address:99}CI00000\r"]}

  - id: persistence/key/lost
    ref: "11.1"
    title: The unit restarts locked.
    steps:
      - do: restart
      - mode: thies
      - level: query

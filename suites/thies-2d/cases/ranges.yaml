# What common/ranges.yaml cannot say about this unit.

tables:
  refused-commands:
    restart-0:       {text: RS0, ref: Command RS, effect: restart, allow: []}
    restart-2:       {text: RS2, ref: Command RS, effect: restart, allow: []}
    save-set-3:      {text: SP3, ref: Command SP, effect: [], allow: stored-sets}
    load-set-3:      {text: RP3, ref: Command RP, effect: [load, restart], allow: stored-sets}
    save-telegram-1: {text: US1, ref: Command US, effect: [], allow: stored-telegram}
    save-telegram-3: {text: US3, ref: Command US, effect: [], allow: stored-telegram}
  refused-values:
    autosend:       {value: 17, ref: Command TT}
    burst-telegram: {value: 17, ref: Command TB}
    interpreter:    {value: 2, ref: Command CI}

cases:
  - id: ranges/main-settings/above-max
    ref: 7.1.4
    title: One more than the highest value is refused, and changes nothing.
    eol: true
    steps:
      - write: "{parameter}"
        value: parameter.above-max
        outcome: range
        for-each: parameter in parameters
        where: "'averaging-period north-correction speed-unit response-delay' has parameter"

  # The eol level's only writes: this one, and the one that undoes it.
  - id: ranges/north-correction/written
    ref: Command NC
    title: A value within the limits is accepted, and reads back.
    eol: true
    steps:
      - {write: north-correction, value: other}

  - id: ranges/{parameter}/beyond-16-bits
    title: A value that would be valid if cut to 16 bits is refused.
    for-each: parameter in parameters
    where: "'averaging-period north-correction output-interval burst-size plausibility' has parameter"
    steps:
      - {write: "{parameter}", value: 65536 + other(parameter), outcome: range}

  - id: ranges/{parameter}/beyond-8-bits
    title: A value that would be valid if cut to 8 bits is refused.
    for-each: parameter in parameters
    where: "'averaging-method gust-length speed-unit event-mask' has parameter"
    steps:
      - {write: "{parameter}", value: 256 + other(parameter), outcome: range}

  - id: ranges/{refused}
    title: A value that the command does not have is refused.
    for-each: refused in refused-commands
    allow: "{refused.allow}"
    steps:
      - {send: "{address}{refused.text}\r", at: user, outcome: range, effect: "{refused.effect}"}

  - id: ranges/{refused}/above-max
    title: A value beyond the highest is refused, and changes nothing.
    for-each: refused in refused-values
    steps:
      - {write: "{refused}", value: refused.value, outcome: range}

  - id: ranges/burst-telegram/value-{choice}
    ref: Command TB
    title: Each telegram can be chosen for a burst.
    for-each: [parameter in parameters, choice in parameter.values]
    where: parameter == 'burst-telegram'
    steps:
      - {write: burst-telegram, value: "{choice}"}

  - id: ranges/burst-telegram/below-min
    ref: Command TB
    title: Telegram 0 is refused.
    steps:
      - {write: burst-telegram, value: 0, outcome: range}

  - id: ranges/extended-rate/{number}
    ref: Command BX
    title: BX takes only 101 to 103.
    for-each: number in 5, 100, 104
    allow: extended-baud
    steps:
      - {send: "{address}BX{number}\r", at: user, outcome: range, changes: [baud-rate]}

  # The round trip shows that the unit could be fetched back, should it obey.
  - id: ranges/baud-rate/extended-code
    ref: 7.1.6
    title: BR does not reach the rates of BX.
    steps:
      - mode: bx-230400
      - mode: main
      - {write: baud-rate, value: 101, outcome: range}

  - id: ranges/device-id/{id}
    ref: Command ID
    title: The unit takes an ID from 0 to 99, and answers to it at once.
    for-each: id in 00, 04, 23, 98, 99
    steps:
      - set: {device-id: "37"}
      - {write: device-id, value: "{id}"}

  - id: ranges/device-id/above-max
    ref: Command ID
    title: ID 100 is refused.
    steps:
      - set: {device-id: "37"}
      - {send: "{address}ID100\r", at: user, outcome: range, changes: [device-id]}
      - {read: device-id, is: "37"}

  - id: ranges/{parameter}/read
    title: The value that the unit holds is a valid one.
    for-each: parameter in parameters
    where: parameter.tags has 'pin' or parameter == 'burst-telegram' or parameter == 'autosend'
    eol: true
    steps:
      - read: "{parameter}"

  - id: ranges/{parameter}/above-max
    title: One more than the highest value is refused, and changes nothing.
    for-each: parameter in parameters
    where: parameter.tags has 'pin' and not parameter.tags has 'two-wire'
    steps:
      - {write: "{parameter}", value: parameter.above-max, outcome: range}

  # The read skips these cases on a unit that lacks the command.
  - id: ranges/{parameter}/limits
    title: The lowest value, the next and the highest are accepted, and read back.
    for-each: parameter in parameters
    where: parameter.tags has 'may-lack'
    steps:
      - read: "{parameter}"
      - {write: "{parameter}", value: parameter.min}
      - {write: "{parameter}", value: parameter.min + 1}
      - {write: "{parameter}", value: parameter.max}

  - id: ranges/{parameter}/beyond-limits
    title: A value just beyond either limit is refused, and changes nothing.
    for-each: parameter in parameters
    where: parameter.tags has 'may-lack'
    steps:
      - read: "{parameter}"
      - {write: "{parameter}", value: other}
      - {write: "{parameter}", value: parameter.above-max, outcome: range}
      - {write: "{parameter}", value: parameter.below-min, outcome: range, when: parameter.below-min}

  - id: ranges/angle-correction/read
    ref: Command VT
    title: The unit knows the command by one of its two names, and holds a valid value.
    eol: true
    steps:
      - {send: "{address}VT\r", expect: {reply-end/cr-lf: "!{address}VT{?as-vt:99999}\r\n", reply-end/cr: "!{address}VT{?as-vt:99999}\r"}, outcome: [accepted, any-code, silence]}
      - {send: "{address}VI\r", expect: {reply-end/cr-lf: "!{address}VI{?as-vi:99999}\r\n", reply-end/cr: "!{address}VI{?as-vi:99999}\r"}, when: not valid(as-vt)}
      - check: {angle-correction-code/vt: as-vt <= 2, angle-correction-code/vi: as-vi <= 2}

  # Pins 1 and 4 carry the receive pair in full duplex. A step with `when` needs no --allow until it runs.
  - id: ranges/{parameter}/above-max
    title: In half duplex, one more than the highest value is refused, and changes nothing.
    for-each: parameter in parameters
    where: parameter.tags has 'two-wire'
    steps:
      - {set: {duplex: 0}, when: duplex != 0}
      - {write: "{parameter}", value: parameter.above-max, outcome: range}

  - id: ranges/{parameter}/value-{choice}
    title: In half duplex, the value is accepted, and reads back.
    for-each: [parameter in parameters, choice in parameter.values]
    where: parameter == 'pin-1' or parameter == 'pin-4'
    steps:
      - {require: analog-mode == 0 or (analog-mode == 1 and choice != 2), else-skip: AN rules this function out}
      - {set: {duplex: 0}, when: duplex != 0}
      - {write: "{parameter}", value: "{choice}"}

  - id: ranges/analog-mode/value-{choice}
    ref: Command AN
    title: In half duplex, the value is accepted, and reads back.
    for-each: choice in 0..2
    steps:
      - {require: pin-1 == 0 and pin-4 == 0 and pin-3 == 0, else-skip: the pins are in use}
      - {set: {duplex: 0}, when: duplex != 0}
      - {write: analog-mode, value: "{choice}"}

  - id: ranges/pin-3/value-{choice}
    ref: Command AC
    title: The function is accepted in any duplex mode, and reads back.
    for-each: [parameter in parameters, choice in parameter.values]
    where: parameter == 'pin-3'
    steps:
      - {require: analog-mode != 2, else-skip: the analog pins are switched off}
      - {write: pin-3, value: "{choice}"}

  - id: ranges/duplex/value-{choice}
    ref: Command DM
    title: The mode is accepted, and reads back.
    for-each: choice in 0..2
    steps:
      - {require: pin-1 == 0 and pin-4 == 0, else-skip: pin 1 or pin 4 is in use}
      - {write: duplex, value: "{choice}"}

  - id: ranges/external-id/min
    ref: Command XI
    title: The ID can be taken from the EEPROM.
    steps:
      - {write: external-id, value: 0}

  # The pins are read only at a start, so the ID stays.
  - id: ranges/external-id/max
    ref: Command XI
    title: Once the three pins are set up for it, the ID can be taken from them.
    steps:
      - {require: analog-mode != 2, else-skip: the analog pins are switched off}
      - {set: {duplex: 0}, when: duplex != 0}
      - set: {pin-1: 4, pin-4: 4, pin-3: 4}
      - {write: external-id, value: 1}

  # AT is no parameter, as even a query might drive the pins.
  - id: ranges/analog-test/limits
    ref: Command AT
    title: In half duplex, AT takes 0 to 65535, and refuses one more.
    allow: analog-test
    undo:
      - send: "{address}AT0\r"
        expect: {reply-end/cr-lf: "!{address}AT00000\r\n", reply-end/cr: "!{address}AT00000\r"}
        outcome: [accepted, conflict]
        at: user
    steps:
      - {set: {duplex: 0}, when: duplex != 0}
      - do: analog-test
      - {run: fixed-kept, with: {after: the write to AT or an earlier case}}
      - run: all-kept
      - {run: ask, with: {request: AT0, reply: "!{address}AT00000", at: user}}
      - {send: "{address}AT65536\r", at: user, outcome: range}
      - {run: ask, with: {request: AT, reply: "!{address}AT00000"}}

  # The manual gives DF 0 no effect, so the unit is restarted and read as after DF 1.
  - id: ranges/initial-values/min
    ref: Command DF
    title: DF takes 0.
    allow: [calibration, duplex]
    steps:
      - set: {baud-rate: 5}
      - send: "{address}DF0\r"
        expect: {reply-end/cr-lf: "!{?:99}DF00000\r\n", reply-end/cr: "!{?:99}DF00000\r"}
        at: configuration
        effect: load
      - do: reload

  - id: ranges/{parameter}/longest
    title: A text of 32 characters reads back whole.
    for-each: parameter in parameters
    where: parameter.tags has 'text' and not parameter.tags has 'inner'
    steps:
      - {write: "{parameter}", value: "Mast 12, North: 0123456789abcdef"}

  - id: ranges/user-text/index-{index}
    ref: Command UD
    title: A text beyond 1..32 can be neither written nor read.
    for-each: index in 0, 33
    steps:
      - {send: "{address}UD{index},Mast\r", at: user, outcome: range, changes: [text-1, text-32]}
      - {send: "{address}UD{index}\r", at: user, outcome: range}

  # independence.yaml explains these two.
  - id: ranges/all/independent-of-line
    ref: "10"
    title: The rate, the ID and the other settings do not disturb each other.
    steps:
      - {run: fixed-kept, with: {after: an earlier case}}
      - {run: move, with: {setting: baud-rate}}
      - {run: move, with: {setting: device-id}}
      - run: move-plain
      - run: rewrite
      - run: all-kept

  - id: ranges/all/independent-of-pins
    ref: "10"
    title: In half duplex, the functions of the pins and the other settings do not disturb each other.
    allow: pins
    steps:
      - {require: pin-1 == 0 and pin-4 == 0 and analog-mode != 2, else-skip: the analog pins are in use or switched off}
      - {set: {duplex: 0}, when: duplex != 0}
      - {run: fixed-kept, with: {after: the write to duplex or an earlier case}}
      - {run: move, with: {setting: "{pin}"}, for-each: "pin in pin-1, pin-4, pin-3, analog-mode"}
      - run: move-plain
      - run: rewrite
      - run: all-kept

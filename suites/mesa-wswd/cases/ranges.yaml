# The limits that common/ranges.yaml cannot derive from the tables.

tables:
  wrong-keywords:
    save-set-3:         {command: save,         text: "3ESAVE3",  ref: 8.11.28}
    save-without-set:   {command: save,         text: "3ESAVE",   ref: 8.11.28}
    save-by-number:     {command: save,         text: "3E1",      ref: 8.11.28}
    load-set-3:         {command: load-set-1,   text: "40LOAD3",  ref: 8.11.29}
    load-by-number:     {command: load-set-1,   text: "401",      ref: 8.11.29}
    clear-events-typo:  {command: clear-events, text: "94RESEX",  ref: 8.11.43}
    clear-maxima-typo:  {command: clear-maxima, text: "AFRESEX",  ref: 8.11.49}
    restart-typo:       {command: restart,      text: "CFRESEX",  ref: 8.11.50}
    restart-cut-short:  {command: restart,      text: "CFRES",    ref: 8.11.50}
  # Every printable character, in three texts.
  character-sets:
    punctuation: {text: "<SP>!\"#$%&'()*+,-./0123456789:;<LT>=>?"}
    upper-case:  {text: "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_"}
    lower-case:  {text: "`abcdefghijklmnopqrstuvwxyz<0x7B>|<0x7D>~"}

cases:
  - id: ranges/{parameter}/overflow
    title: A value that is valid only in its low 8 or 16 bits is refused.
    for-each: parameter in parameters
    where: parameter.write == 'user' and parameter.max and not parameter.tags has 'no-ranges'
    steps:
      - {write: "{parameter}", value: "if(parameter.max < 256, 256, 65536) + parameter.min", outcome: range}

  - id: ranges/all/independent
    ref: "8.11"
    title: Each setting has a place of its own; no write disturbs another.
    steps:
      - for-each: parameter in parameters
        where: parameter.write == 'user' and not (parameter.controls or parameter.allow)
        write: "{parameter}"
        value: other
      - for-each: parameter in parameters
        where: parameter.write == 'user' and not (parameter.controls or parameter.allow)
        read: "{parameter}"
        is: current

  # A write that resets another setting shows only while that one is away from its initial value.
  # The undo puts the line back first, and reads each other setting before it puts that back. The rate
  # may change the output interval there, so the frame and the ID are written once more without it.
  - id: ranges/all/independent-of-line
    ref: "8.11"
    title: The rate, the frame, the ID and the other settings do not disturb each other.
    steps:
      - for-each: parameter in parameters
        where: "'baud frame address' has parameter.controls"
        write: "{parameter}"
        value: other
      - for-each: parameter in parameters
        where: parameter.write == 'user' and not (parameter.controls or parameter.allow)
        write: "{parameter}"
        value: other
      - {for-each: "parameter in frame, device-id", write: "{parameter}", value: other}
      - {read: output-interval, is: current}

  - id: ranges/response-delay/independent
    ref: "8.11"
    title: The response delay and the other settings do not disturb each other.
    steps:
      - {write: response-delay, value: other}
      - for-each: parameter in parameters
        where: parameter.write == 'user' and not (parameter.controls or parameter.allow)
        write: "{parameter}"
        value: other
      - {write: response-delay, value: other}

  - id: ranges/device-id/{id}
    ref: "8.2"
    title: The ends of both ranges of IDs are accepted.
    for-each: id in 01, 98, AA, ZZ
    steps:
      - {write: device-id, value: "{id}"}

  - id: ranges/device-id/mixed
    ref: "8.2"
    title: An ID of a letter and a digit is accepted, or refused as out of range.
    steps:
      - {write: device-id, value: Q7, outcome: {mixed-id/accepted: accepted, mixed-id/refused: range}}

  - id: ranges/device-id/three-characters
    ref: 8.11.3
    title: An ID of three characters is refused.
    steps:
      - {write: device-id, value: "37", send: "{address}06137\r\n", outcome: range}

  - id: ranges/device-id/above-max
    ref: 8.11.3
    title: The ID after 99 and ZZ is refused.
    steps:
      - set: {device-id: "37"}
      - {write: device-id, value: "00", send: "{address}06100\r\n", outcome: range}

  - id: ranges/device-id/lower-case
    ref: 8.8.1
    title: An ID in lower case is refused.
    steps:
      - {write: device-id, value: QX, send: "{address}06qx\r\n", outcome: [range, unknown]}

  - id: ranges/interpreter/gap-{gap}
    ref: 8.11.5
    title: A value between the listed interpreters is refused.
    for-each: gap in 4, 5
    needs: not canopen
    steps:
      - {write: interpreter, value: "{gap}", outcome: range}

  - id: ranges/interpreter/above-max
    ref: 8.11.5
    title: One more than the last interpreter is refused.
    needs: not canopen
    steps:
      - {write: interpreter, value: 7, outcome: range}

  - id: ranges/duplex/two-wire-variant
    ref: "8.3"
    title: A variant without full duplex reports half duplex.
    needs: not four-wire
    steps:
      - {send: "{address}16\r\n", expect: "{address}1600001\r\n"}

  - id: ranges/autosend/above-max
    ref: 8.11.30
    title: One more than the last telegram is refused.
    eol: true
    steps:
      - {write: autosend, value: 11, outcome: range}

  - id: ranges/input-function/value-2
    ref: 8.11.32
    title: The planned trigger function is accepted, or refused as out of range.
    steps:
      - {write: input-function, value: 2, outcome: {trigger-input/accepted: accepted, trigger-input/refused: range}}

  - id: ranges/heating-delay/value-{seconds}
    ref: 8.11.35
    title: The delay ends at 1000 s or at 3600 s, and nowhere between.
    for-each: seconds in 1001, 3600
    steps:
      - {write: heating-delay, value: "{seconds}", outcome: {heating-delay-limit/3600: accepted, heating-delay-limit/1000: range}}

  - id: ranges/{parameter}/value-{ms}
    title: The interval starts at 10 ms or at 2 ms, and nowhere between.
    for-each: [parameter in parameters, "ms in 2, 9"]
    where: parameter == 'analog-interval' or parameter == 'output-interval'
    steps:
      - {write: "{parameter}", value: "{ms}", outcome: {shortest-interval/2: accepted, shortest-interval/10: range}}

  - id: ranges/heater/unknown-circuit
    ref: 8.11.37
    title: A heater other than B, C and T is refused.
    steps:
      - {write: transducer-power, value: other, send: "{address}5CX{value}\r\n", outcome: range}

  - id: ranges/{parameter}/longest
    title: The text holds 32 characters.
    for-each: parameter in parameters
    where: parameter.tags has 'text'
    eol: parameter == 'text-9'
    steps:
      - {write: "{parameter}", value: "Text {parameter.index} is thirty-two bytes long."}

  - id: ranges/user-text/{characters}
    ref: 8.11.11
    title: A text may hold any printable character.
    for-each: characters in character-sets
    steps:
      - {write: text-1, value: "{characters.text}"}

  - id: ranges/user-text/too-long
    ref: 8.11.11
    title: A text of 33 characters is refused.
    steps:
      - {write: text-1, value: "This text is thirty-three bytes!!", outcome: [range, unknown]}

  - id: ranges/user-text/index-10
    ref: 8.11.11
    title: There is no eleventh text, and index 10 is taken for neither 1 nor 0.
    steps:
      - keep: {first: text-0}
      - {write: text-1, value: other, send: "{address}1C10,{value}\r\n", outcome: [range, unknown]}
      - {read: text-0, is: "{first}"}

  - id: ranges/production-data/above-max
    ref: 8.11.2
    title: There is no item 7 in the production data.
    eol: true
    steps:
      - {send: "{address}047\r\n", outcome: range}

  - id: ranges/event/above-max
    ref: 8.11.41
    title: There is no entry 100 in the event log.
    steps:
      - {send: "{address}90100\r\n", outcome: range}

  - id: ranges/keyword/{wrong}
    title: A command that takes a keyword refuses any other.
    for-each: wrong in wrong-keywords
    steps:
      - {do: "{wrong.command}", send: "{address}{wrong.text}\r\n", outcome: range}

  - id: ranges/{command}/read
    title: The recorded maximum has the documented form, and is within the measuring range.
    for-each: command in commands
    where: "'max-pressure max-humidity max-temperature max-speed' has command"
    eol: true
    steps:
      - do: "{command}"

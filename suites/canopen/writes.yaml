# Downloads to the entries of the EDS. Every case needs --allow write, even where it should change nothing.
#
# Only limits in the EDS show that a value is valid, so without them an entry gets the value that it holds.

cases:
  - id: access/{parameter}/write
    title: "{parameter.label} takes the value that it holds."
    for-each: parameter in parameters
    where: parameter.write and parameter.size > 0 and parameter.size <= 4 and not parameter.tags has 'untried'
    allow: "{parameter.allow}"
    eol: true
    steps:
      - {write: "{parameter}", value: current, outcome: &taken [accepted, device-state]}

  - id: syntax/{parameter}/long-write
    title: "{parameter.label} takes the value that it holds, in segments if it has more than four bytes."
    for-each: parameter in parameters
    where: parameter.write and parameter.size > 4 and not parameter.tags has 'untried'
    allow: "{parameter.allow}"
    eol: true
    steps:
      - {write: "{parameter}", value: current, outcome: *taken}

  # Text goes back without its padding, and CANopenNode 1 takes only the whole length.
  - id: syntax/{parameter}/long-write
    title: "{parameter.label} takes the text that it holds, unless that is shorter than the entry."
    for-each: parameter in parameters
    where: parameter.write and parameter.size == 0 and not parameter.tags has 'untried'
    allow: "{parameter.allow}"
    eol: true
    steps:
      - {write: "{parameter}", value: current, outcome: [accepted, device-state, too-short]}

  # Lely and python-canopen take such a download for one of four bytes.
  - id: syntax/{parameter}/size-not-given
    title: An expedited download without its size is taken, or aborted as too long.
    ref: "CiA 301, SDO protocols"
    for-each: parameter in parameters
    where: parameter.tags has 'sample'
    allow: write
    steps:
      - {write: "{parameter}", value: other, send: "{0x600 + address}#22 {multiplexer} {value} ...", outcome: [accepted, too-long]}

  - id: ranges/{parameter}/min
    title: "{parameter.label} takes its LowLimit, and reads it back."
    for-each: parameter in parameters
    where: parameter.write and parameter.lowest and not parameter.tags has 'untried'
    allow: "{parameter.allow}"
    eol: true
    steps:
      - {write: "{parameter}", value: parameter.lowest, outcome: *taken}

  - id: ranges/{parameter}/max
    title: "{parameter.label} takes its HighLimit, and reads it back."
    for-each: parameter in parameters
    where: parameter.write and parameter.highest and not parameter.tags has 'untried'
    allow: "{parameter.allow}"
    eol: true
    steps:
      - {write: "{parameter}", value: parameter.highest, outcome: *taken}

  - id: ranges/{parameter}/below-min
    title: "{parameter.label} refuses a value below its LowLimit, and does not change."
    for-each: parameter in parameters
    where: parameter.write and parameter.too-low and not parameter.tags has 'untried'
    allow: "{parameter.allow}"
    eol: true
    steps:
      - {write: "{parameter}", value: parameter.too-low, outcome: &refused [range, device-state]}

  - id: ranges/{parameter}/above-max
    title: "{parameter.label} refuses a value above its HighLimit, and does not change."
    for-each: parameter in parameters
    where: parameter.write and parameter.too-high and not parameter.tags has 'untried'
    allow: "{parameter.allow}"
    eol: true
    steps:
      - {write: "{parameter}", value: parameter.too-high, outcome: *refused}

  # The bounds on index and sub-index keep the case within 20,000 steps, however large the EDS is.
  - id: ranges/all/independent
    ref: "CiA 301, object dictionary"
    title: While the entries that have limits are away from their values, no write disturbs another.
    allow: write
    needs: described
    steps:
      - keep: {movable: 0}
      - run: try-alone
        with:
          entry: "{parameter}"
          lowest: "{parameter.lowest}"
          highest: "{parameter.highest}"
          outcome: &taken-or-limited [accepted, range, conflict, device-state]
        for-each: parameter in parameters
        where: &plain >-
          parameter.write and parameter.lowest and parameter.highest
          and parameter.index >= 0x2000 and parameter.index < 0x2200 and parameter.sub <= 6
          and not (parameter.tags has 'untried' or parameter.allow has 'controls')
      - {require: movable > 1, else-skip: fewer than two entries with limits take another value}
      - for-each: parameter in parameters
        where: *plain
        when: "valid(to-{parameter})"
        write: "{parameter}"
        value: "to-{parameter}"
        outcome: *taken-or-limited

  # Other rules of CiA 301 may bar the write; and an unused entry of a mapping holds 0, which names no object.
  - id: access/{parameter}/write
    title: "{parameter.label} is not read-only."
    for-each: parameter in parameters
    where: >-
      parameter.write and parameter.size > 0 and parameter.index < 0x1C00 and parameter.index != 0x1014
      and parameter.tags has 'untried'
    allow: [write, nmt]
    steps:
      - do: pre-operational
      - {write: "{parameter}", value: current, outcome: [accepted, not-now, device-state, unmappable]}
    undo: [do: pre-operational]

  # EMCY is not switched off for this: CANopenNode confirms that write, and reads back as before.
  - id: access/{parameter}/write
    title: "{parameter.label} is not read-only."
    for-each: parameter in parameters
    where: parameter.write and parameter.size == 4 and parameter.index == 0x1014
    allow: write
    steps:
      - write: "{parameter}"
        value: current
        send: "{0x600 + address}#23 {multiplexer} {value}"
        outcome: [accepted, not-now, device-state]

  # Nodes check PDO settings differently in each NMT state; a master writes them in this one.
  - id: ranges/{parameter}/reserved-{kind}
    title: "The TPDO of {parameter.index} refuses a transmission type that CiA 301 keeps in reserve."
    ref: "CiA 301, PDO protocol"
    for-each: [parameter in parameters, "kind in 241, 251"]
    where: parameter.tags has 'tpdo-type' and parameter.write
    allow: [write, nmt]
    eol: true
    steps:
      - do: pre-operational
      - {write: "{parameter}", value: kind, outcome: [range, not-now, device-state]}
    undo: [do: pre-operational]

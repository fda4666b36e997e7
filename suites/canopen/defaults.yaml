# "load". These cases come last: CANopenNode takes its emptied EEPROM for a fault, and cannot be
# started until it has saved and been reset, as it is at the end of the run.

procedures:
  # Without a save, what a load has replaced could not be put back.
  restores:
    steps:
      - {run: saves}
      - send: "{0x600 + address}#40 11 10 01 ..."
        expect: "{0x580 + address}=11 10 01 {?restoring:uint32}"
        outcome: [accepted, no-object]
      - {require: restoring == 1, else-skip: 1011h/1 does not say that the node restores}
      - &takes-load {run: takes-signatures, with: {index: 0x1011, name: 1011h/1, effect: load}}

  # An EDS rounds a REAL for print.
  is-about:
    with: {entry: none, number: 0}
    steps:
      - read: "{is-about.entry}"
      - check: abs(value - is-about.number) <= abs(is-about.number) / 100
        message: "{is-about.entry} does not have its default"

cases:
  - id: persistence/load/wrong-signature
    title: A load with another signature than "load" is aborted.
    ref: "CiA 301, 1011h"
    for-each: parameter in parameters
    where: parameter.code == 0x101101
    allow: [write, nmt, reset, store, factory-settings]
    steps:
      - {run: saves}
      - *takes-load
      - send: "{0x600 + address}#23 11 10 01 64 61 6F 6C"
        expect: "{0x580 + address}#60 11 10 01 00 00 00 00"
        outcome: [bad-signature, not-now]
        timeout: 10s
        effect: load

  - id: persistence/load/factory-settings
    title: After "load" and a reset, the heartbeat time is the default of the EDS.
    ref: "CiA 301, 1011h"
    for-each: parameter in parameters
    where: parameter == 'heartbeat-time' and parameter.preset
    allow: [write, nmt, reset, store, factory-settings]
    steps:
      - {run: restores}
      - {write: heartbeat-time, value: "if(parameter.preset == 500, 700, 500)"}
      - do: save
      - do: load
      - do: restart
      - {read: heartbeat-time, is: parameter.preset}

  # One case for all, as each load wears the EEPROM. Makers often exempt bus settings from a load.
  - id: persistence/load/defaults
    title: After "load" and a reset, every setting and COB-ID has the default of the EDS.
    ref: "CiA 301, 1011h"
    for-each: command in parameters
    where: command.code == 0x101101
    allow: [write, nmt, reset, store, factory-settings]
    steps:
      - {run: restores}
      - do: load
      - do: restart
      - for-each: parameter in parameters
        where: >-
          parameter.preset and not parameter.tags has 'varies' and not parameter.tags has 'may-lack'
          and not parameter.tags has 'control'
          and (parameter.write or parameter.index == 0x1014 or (parameter.index >= 0x1400 and parameter.index < 0x1C00))
        read: "{parameter}"
        is: "{parameter.preset}"
      - run: is-about
        for-each: parameter in parameters
        where: parameter.about and parameter.write and not parameter.tags has 'control'
        with: {entry: "{parameter}", number: "{parameter.about}"}

# The Thies Ultrasonic Anemometer 2D, from software version 3.12. It stores each write at once.
format: 1
device: Thies Ultrasonic Anemometer 2D
manual: Thies 021537/09/13
line: {baud: 9600, frame: 8N1, address: "00"}
emulator: thies-2d

include:
  - dialect.yaml
  - modes.yaml
  - parameters.yaml
  - commands.yaml
  - telegrams.yaml
  - errata.yaml
  - coverage.yaml
  - procedures.yaml
  - cases/identity.yaml
  - cases/independence.yaml  # early, so that it meets PR and PT before another write has changed them
  - cases/syntax.yaml
  - common/access.yaml
  - cases/access.yaml
  - cases/errors.yaml
  - common/ranges.yaml
  - cases/ranges.yaml
  - cases/checksums.yaml
  - cases/telegrams.yaml
  - cases/user-telegram.yaml
  - cases/timing.yaml
  - cases/measurements.yaml
  - cases/behaviour.yaml
  - cases/interop.yaml
  - common/baud.yaml
  - cases/baud.yaml
  - common/persistence.yaml
  - cases/persistence.yaml
  - cases/bootloader.yaml

identify: [serial-high, serial-low, software-version, receive-period, transmit-period, arrival-duplex, arrival-rate, arrival-telegram]
identity:
  model: Ultrasonic Anemometer 2D
  serial: "{serial-high:99999}-{serial-low:99999}"
  firmware: "{software-version / 100:9.99}"

options:
  another-device:
    when: not valid(serial-low) and not valid(first-duplex)
    present: it answers neither SL nor DM
  four-wire:     {when: first-duplex != 0, absent: the unit is in half duplex, present: the unit is in full duplex}
  standard-rate: {when: first-rate < 100, absent: the unit is at a rate that BR cannot bring back, present: the unit is at a rate of BR}
  telegrams-11-and-13: {when: length(first-answer) > 5, absent: the unit takes telegrams 11 and 13 as reserved, present: the unit has telegrams 11 and 13}

# Each is written only if it would get in the way.
bench:
  autosend: 0
  event-mask: event-mask & 0xFC  # or each start and unlocking would push an entry out of the unit's log
  response-delay: min(response-delay, 20)
  fast-boot: if(fast-boot == 3, 0, fast-boot)  # or each restart would wait for an upload

allow:
  stored-sets: overwrites parameter sets 1 and 2, which cannot be read back, and loads other sets over the unit's own
  stored-telegram: overwrites the stored user-defined telegram, which cannot be read back
  event-log: adds entries to the event log, which pushes out the oldest
  duplex: switches between two and four wires, which cuts a line that is wired for only one of them
  busy-line: lets the unit free-run on two wires, so that it may not hear the next command
  pins: changes what pins 1, 3 and 4 read or drive, and with pin 3 the housing heater's control
  analog-test: drives the analog pins, which must not be connected, and leaves AT at 0
  heater: turns the heater on, which draws up to 310 VA
  extended-baud: moves to rates above 115200 Bd, where a cable or converter may lose the unit
  interpreter: switches to the Bayern-Hessen interpreter, which the unit stores at once
  bootloader: starts the XMODEM bootloader, which holds the unit for up to 10 minutes; no image is sent
  calibration: changes values that the manufacturer has set
  manufacturer: opens the manufacturer's access level
  blocked-path: waits for an operator to cover a measuring path

# The MESA WSWD in its own ASCII protocol: chapter 8 of the manual.
format: 1
device: MESA WSWD SONIC Anemometer
manual: MESA Doku 1811 Rev 1.3
line: {baud: 19200, frame: 8N1, address: "00"}
emulator: mesa-wswd

include:
  - dialect.yaml
  - parameters.yaml
  - commands.yaml
  - telegrams.yaml
  - errata.yaml
  - coverage.yaml
  - cases/identity.yaml
  - cases/syntax.yaml
  - common/access.yaml
  - cases/access.yaml
  - cases/errors.yaml
  - common/ranges.yaml
  - cases/ranges.yaml
  - cases/checksums.yaml
  - common/telegrams.yaml
  - cases/telegrams.yaml
  - cases/measurements.yaml
  - cases/timing.yaml
  - cases/behaviour.yaml
  - cases/records.yaml
  - common/baud.yaml
  - cases/baud.yaml
  - common/persistence.yaml
  - cases/persistence.yaml
  - interpreters/thies.yaml
  - interpreters/ft.yaml
  - interpreters/bayern-hessen.yaml
  - interpreters/modbus.yaml
  - interpreters/events.yaml

identify: [serial-number, firmware-version, type-code]
identity:
  model: "WSWD 010{sensors}{speed-class}{type-spare}{interface}{heaters}"
  serial: "{serial:99999}"
  firmware: "{firmware-major}.{firmware-minor:99}.{firmware-revision:99}"

# From the type code (13.1.1).
options:
  analog:         {when: interface == 1, absent: no analog outputs are fitted, present: analog outputs are fitted}
  canopen:        {when: interface == 2, absent: no CANopen interface is fitted, present: a CANopen interface is fitted}
  four-wire:      {when: interface == 0, absent: only the basic variant has full duplex, present: this variant has full duplex}
  barometer:      {when: sensors != 0, absent: no pressure sensor is fitted, present: a pressure sensor is fitted}
  meteo:          {when: sensors == 1, absent: no humidity sensor is fitted, present: a humidity sensor is fitted}
  arm-heater:     {when: heaters != 0, absent: no arm heater is fitted, present: an arm heater is fitted}
  housing-heater: {when: heaters == 3, absent: no housing heater is fitted, present: a housing heater is fitted}

bench:
  acknowledge: 0
  autosend: 0
  response-delay: 2
  event-mask: 0  # or each unlocking would push an entry out of the unit's log
  output-interval: "max(250, floor(chars(100)))"
  speed-unit: 0
  # In a room, either one keeps the heaters off (8.11.33, 8.11.34), so a case may write the other.
  heating-control: 0
  heating-setpoint: 0

allow:
  stored-sets: overwrites stored set 2, which cannot be read back, and loads other sets over the unit's own
  clear-records: clears the event log, the recorded maxima and the FT interpreter's error log
  duplex: switches between two and four wires, which cuts a line that is wired for only one of them
  busy-line: fills a two-wire line with telegrams, so that the unit may not hear the next command
  interpreter: switches to other protocols, which loads their factory settings; the way back is inferred, as the manual does not print it
  pins: changes what pin 3 reads or drives, in the THIES interpreter
  calibration: changes the path lengths and the angle correction, which the manufacturer has set
  manufacturer: opens the manufacturer's access level
  blocked-path: waits for an operator to cover a measuring path

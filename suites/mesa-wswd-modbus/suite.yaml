# The MESA WSWD in its Modbus RTU interpreter: chapter 9 of the manual.
format: 1
device: MESA WSWD SONIC Anemometer
manual: MESA Doku 1811 Rev 1.3
line: {baud: 19200, frame: 8E1, address: 1}
emulator: mesa-wswd-modbus

include:
  - common/modbus.yaml
  - dialect.yaml
  - input-registers.yaml
  - holding-registers.yaml
  - interpreter.yaml
  - errata.yaml
  - coverage.yaml
  - cases/identity.yaml
  - common/modbus-framing.yaml
  - common/modbus-functions.yaml
  - common/modbus-unsupported.yaml
  - common/modbus-blocks.yaml
  - cases/exceptions.yaml
  - common/modbus-registers.yaml
  - cases/measurements.yaml
  - cases/status.yaml
  - common/modbus-writes.yaml
  - cases/writes.yaml
  - common/ranges.yaml
  - common/baud.yaml
  - common/persistence.yaml
  - cases/stored-sets.yaml
  - cases/timing.yaml
  - cases/interpreter.yaml

identify: [type-code, software-version, serial-number, setpoint, ping]
identity:
  model: "WSWD 010{sensors}{speed-class}{type-spare}{interface}{heaters}"
  serial: "{serial:99999}"
  firmware: "{software:9.99}"

options:
  another-device:
    when: not valid(sensors) and not valid(software) and not valid(serial) and not valid(held-address)
    present: it has no type code, version, serial number or address where a WSWD has them
  # From the type code (13.1.1).
  barometer: {when: sensors != 0, absent: no pressure sensor is fitted, present: a pressure sensor is fitted}
  meteo:     {when: sensors == 1, absent: no humidity sensor is fitted, present: a humidity sensor is fitted}
  # What cannot be read cannot be put back: see the erratum register-15.
  setpoint-shown: {when: found-setpoint != 0, absent: "register 15 reads 0, which 9.3.2 allows whatever it holds", present: register 15 shows the setpoint}

bench:
  speed-unit: 0  # the ranges of 9.3.1 are in m/s
  # In a room, each one keeps the heaters off (8.11.33 to 8.11.36), so a case may write the others.
  heating-control: 0
  heating-setpoint: 1  # 0 would look like a register that does not show it
  heating-power: 0
  # These are only read, so that a unit that restarts in mid-run gets its unsaved settings back.
  termination: current
  output-interval: current
  plausibility: current
  north-correction: current
  averaging-method: current
  averaging-period: current
  boot-banner: current
  input-function: current
  heating-delay: current
  transducer-power: current
  arm-power: current
  housing-power: current

allow:
  stored-sets: overwrites stored set 2, which cannot be read back, and loads stored sets
  factory-settings: resets every setting, also those that Modbus cannot read or put back, and moves the unit to address 1

# The Thies First Class Advanced X in its Modbus RTU interpreter: 11.3 of the manual.
format: 1
device: Thies Wind Transmitter First Class Advanced X, Modbus RTU
manual: Thies 021814/12/21
line: {baud: 9600, frame: 8N1, address: 1}
emulator: thies-first-class-modbus

include:
  - common/modbus.yaml
  - dialect.yaml
  - holding-registers.yaml
  - input-registers.yaml
  - errata.yaml
  - coverage.yaml
  - cases/identity.yaml
  - common/modbus-functions.yaml
  - common/modbus-framing.yaml
  - common/modbus-unsupported.yaml
  - common/modbus-blocks.yaml
  - common/modbus-writes.yaml
  - cases/exceptions.yaml
  - common/access.yaml
  - cases/access.yaml
  - common/ranges.yaml
  - cases/ranges.yaml
  - common/modbus-registers.yaml
  - cases/measurements.yaml
  - cases/memory.yaml
  - cases/calibration.yaml
  - thies-first-class/key-timeout.yaml
  - common/baud.yaml
  - common/persistence.yaml
  - cases/interpreter.yaml

identify: [serial-number, software-version, product-code, newest-table]
identity:
  model: "First Class Advanced X 4.3352.{unheated}0.40{interface}"
  serial: "{serial-number:9999999999}"
  firmware: "V{software-version / 100:99.99}"

options:
  another-device:
    when: not valid(unheated) and not valid(software-version) and not valid(serial-number)
    present: it gives no product code, version or serial number
  heater:     {when: unheated == 0, absent: no housing heater is fitted, present: a housing heater is fitted}
  calibrated: {when: newest-stamp != 0 and newest-stamp != 0xFFFFFFFF, absent: the unit holds no calibration table, present: the unit holds a calibration table}

# So that a restart does not open the bootloader.
bench: {fast-boot: 1}

allow:
  heater: switches the housing heater, which draws 25 W, and heats the pressure sensor to 60 degrees Celsius
  address-zero: offers the unit address 0, where one that does not refuse could not be reached

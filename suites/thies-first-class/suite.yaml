# The Thies First Class Advanced X in its THIES interpreter: 11.1, 11.2 and chapter 12 of the manual.
format: 1
device: Thies Wind Transmitter First Class Advanced X
manual: Thies 021814/12/21
line: {baud: 9600, frame: 8N1, address: "00"}
emulator: thies-first-class

include:
  - dialect.yaml
  - parameters.yaml
  - commands.yaml
  - tables.yaml
  - telegrams.yaml
  - errata.yaml
  - coverage.yaml
  - cases/identity.yaml
  - cases/syntax.yaml
  - common/access.yaml
  - cases/access.yaml
  - cases/keys.yaml
  - cases/errors.yaml
  - common/ranges.yaml
  - cases/ranges.yaml
  - common/telegrams.yaml
  - cases/telegrams.yaml
  - cases/timing.yaml
  - key-timeout.yaml
  - cases/behaviour.yaml
  - cases/memory.yaml
  - common/baud.yaml
  - cases/baud.yaml
  - common/persistence.yaml
  - cases/persistence.yaml
  - cases/bootloader.yaml
  - cases/modbus.yaml
  - cases/calibration.yaml  # last, as it may give the unit its first table

identify: [serial-number, software-version, version-information, time-stamps]
identity:
  model: "First Class Advanced X 4.3352.{unheated}0.40{interface}"
  serial: "{serial:9999999999}"
  firmware: "V{version / 100:99.99}"

options:
  another-device:
    when: not valid(serial) and not valid(unheated) and not valid(month-1)
    present: it gives no serial number, version information or calibration dates
  heater:     {when: unheated == 0, absent: no housing heater is fitted, present: a housing heater is fitted}
  calibrated: {when: month-1 != 0, absent: the unit holds no calibration table, present: the unit holds a calibration table}

# So that a restart does not open the bootloader.
bench: {fast-boot: 1}

allow:
  heater: switches the housing heater, which draws 25 W, and heats the pressure sensor to 60 degrees Celsius
  key-change: sets KX to 24680, CK to 13579, or either to 1 or 4294967295, for up to two minutes; if the unit is left locked, one of these is its key
  calibration: uses the calibration key, and leaves test values in the next free table, which stays open and unused
  close-table: uses up one of the ten calibration tables for good (a faulty unit may lose more), and makes a copy of the standard curve the unit's newest calibration
  bootloader: restarts the unit into its bootloader; no image is sent
  power-saving: sets SM 1 for some seconds; if the run dies then, the unit is deaf until it is switched off and on
  address-zero: asks for Modbus at ID 0, where a unit that does not refuse could not be reached

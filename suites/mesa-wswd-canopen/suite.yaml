# The MESA WSWD with its CANopen interface: chapter 10 of the manual.
format: 1
device: MESA WSWD SONIC Anemometer
manual: MESA Doku 1811 Rev 1.3
line: {baud: 250000, address: 48}
emulator: mesa-wswd-canopen

include:
  - common/canopen.yaml
  - communication-objects.yaml
  - pdo-objects.yaml
  - device-objects.yaml
  - errata.yaml
  - coverage.yaml
  - cases/identity.yaml
  - common/canopen-sdo.yaml
  - common/ranges.yaml
  - common/canopen-nmt.yaml
  - cases/objects.yaml
  - common/canopen-pdo.yaml
  - cases/pdo.yaml
  - cases/mapping.yaml
  - cases/sync.yaml
  - common/canopen-emcy.yaml
  - cases/errors.yaml
  - cases/measurements.yaml
  - ../mesa-wswd-modbus/cases/status.yaml
  - common/persistence.yaml
  - cases/stored-sets.yaml
  - cases/node-id-and-bit-rate.yaml

identify: [device-type, vendor-id, serial-number, device-name, software-version]
identity:
  model: "{device-name}"
  serial: "{serial-number}"
  firmware: "{software-version}"

options:
  # A read of a wrong value leaves none. With one of the three right, it is a faulty WSWD.
  another-device:
    when: not valid(vendor-id) and not valid(device-type) and not valid(device-name)
    present: its vendor id, device type and name are all others

bench:
  speed-unit: 0  # the ranges of 10.3.48 to 10.3.61 are in m/s
  # In a room, either one keeps the heaters off (8.11.33, 8.11.34), so a case may write the other.
  heating-control: 0
  heating-setpoint: 0
  # The unit neither sends SYNCs nor misses any.
  cycle-period: 0
  sync-cob-id: 0x80
  sync-window: 0
  sync-overflow: 0
  # An error that a case causes must not stop the unit.
  on-error-communication: 1
  on-error-other: 1
  on-error-passive: 1
  on-error-generic: 1

allow:
  broadcast: sends SYNC, NMT and heartbeat frames that other nodes on the bus would obey, and puts only this one back
  bit-rate: moves the unit and the adapter to other bit rates, which breaks the bus for any other node
  stored-sets: overwrites stored set 2, which cannot be read back, and loads stored sets
  factory-settings: resets every setting, also those that CANopen cannot read or put back, and moves the unit to node 48 at 250 kbit/s

tables:
  rules:
    sdo:        {ref: 10.1.4,  allow: []}
    sdo-writes: {ref: 10.1.4,  allow: []}
    segmented:  {ref: 10.1.4,  allow: []}
    nmt:        {ref: "10.1",  allow: []}
    nmt-bus:    {ref: "10.1",  allow: [broadcast]}
    reset:      {ref: "10.1",  allow: []}
    heartbeat:  {ref: 10.3.16, allow: []}
    pdo:        {ref: 10.1.5,  allow: []}
    pdo-id:     {ref: 10.1.5,  allow: [broadcast]}
    sync:       {ref: 10.1.5,  allow: [broadcast]}
    rtr:        {ref: 10.3.21, allow: []}
    sync-rtr:   {ref: 10.3.21, allow: [broadcast]}
    consumer:   {ref: 10.3.15, allow: [broadcast]}

  # The unit has no RPDO and no SDO client (10.1.1).
  absent-objects:
    rpdo:       {ref: 10.1.1, index: 0x1400}
    sdo-client: {ref: 10.1.1, index: 0x1280}
    fifth-tpdo: {ref: 10.1.1, index: 0x1804}
    reserved:   {ref: "10.2", index: 0xFFFF}

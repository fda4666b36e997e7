# Any Modbus RTU device, held to the standard and to its register map: see docs/modbus.md.
#
# A map lists some registers, not all that a device has, and it does not say which functions the
# device has. "Application" is the Modbus Application Protocol Specification, and "Serial line" is
# the Modbus over Serial Line Specification.
format: 1
device: Modbus RTU device
line: {baud: 19200, frame: 8E1, address: 1}
emulator: modbus-rtu

include:
  - common/modbus.yaml
  - common/modbus-framing.yaml
  - common/independence.yaml
  - functions.yaml
  - reads.yaml
  - writes.yaml
  - coverage.yaml

map:
  kind: registers
  allow: write
  # A map does not say what a register does, and a write to one of these could cut the line.
  guarded:
    allow: controls
    words: [addr, adres, baud, bit-rate, bitrate, parit, stop-bit, stopbit, slave, modbus, node, unit-id,
            unitid, device-id, station, protocol, protokoll, reset, restart, reboot, factory, passw]

allow:
  write: sends write functions, changes the entries that the map calls rw, and puts them back
  controls: also writes entries whose names suggest a line setting, a reset or a password

dialect:
  # An exception shows that the device is there, too.
  probe: &ping
    send: "{address} {first.request}"
    expect:
      - "{address} {function} {{first.bytes}} {?:bytes{first.bytes}}"
      - "{address} {function | 0x80} {?:B}"
  # A device may have only one of the two functions that write a table.
  forms:
    map-holding:
      read: {send: "{address} 03 {code:uint16} {words:uint16}", expect: "{address} 03 {words * 2} {value}"}
    map-single:
      write: {send: "{address} 06 {code:uint16} {value}", expect: "{address} 06 {code:uint16} {value}"}
      fallback:
        after: illegal-function
        write: {send: "{address} 10 {code:uint16} 00 01 02 {value}", expect: "{address} 10 {code:uint16} 00 01"}
    map-input:
      read: {send: "{address} 04 {code:uint16} {words:uint16}", expect: "{address} 04 {words * 2} {value}"}
    map-coil:
      read: {send: "{address} 01 {code:uint16} 00 01", expect: "{address} 01 01 {value}"}
      write:
        send: "{address} 05 {code:uint16} {value * 0xFF} 00"
        expect: "{address} 05 {code:uint16} {value * 0xFF} 00"
      fallback:
        after: illegal-function
        write: {send: "{address} 0F {code:uint16} 00 01 01 {value}", expect: "{address} 0F {code:uint16} 00 01"}
    map-discrete:
      read: {send: "{address} 02 {code:uint16} 00 01", expect: "{address} 02 01 {value}"}
  refusals:
    # The standard keeps 03 for a malformed request, and devices use it for a bad value all the same.
    range: ["{address} {function | 0x80} 04"]
    # It does not say how a read-only register refuses.
    read-only:
      - "{address} {function | 0x80} 01"
      - "{address} {function | 0x80} 03"
      - "{address} {function | 0x80} 04"

commands:
  ping: *ping

tables:
  rules:
    crc:        {ref: "Serial line, CRC checking"}
    framing:    {ref: "Serial line, RTU framing"}
    addressing: {ref: "Serial line, addressing rules"}
    reply-gap:  {ref: "Serial line, RTU framing"}

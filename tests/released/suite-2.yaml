format: 1
device: Bench thermometer
line: {baud: 115200, frame: 8N1}
dialect:
  probe: {send: "VER?\n", expect: "V1.2\n"}
  read:  {send: "{code}?\n", expect: "{code}={value:99*}\n"}
  write: {send: "{code}={value}\n", expect: "{code}={value}\n"}
  refusals: {range: "E2\n", access: "E4\n"}
  timeout: 1s
access:
  enter: {send: "KEY={key}\n", expect: "LEVEL={value}\n"}
  read:  {send: "KEY?\n", expect: "LEVEL={value:9}\n"}
  levels: {query: {key: 0}, user: {key: 1}, service: {value: 2, allow: service}}
allow: {service: opens the service level, calibration: changes the gain}
parameters:
  offset: {code: OFS, range: 1..9, write: user, ref: "5.1"}
  gain:   {code: GAIN, range: 50..150, write: user, ref: "5.2"}
commands:
  serial-number: {send: "SN?\n", expect: "SN={?serial:X*}\n"}
identify: [serial-number]
identity: {serial: "{serial}"}
cases:
  - {id: behaviour/1, steps: [{write: offset, value: 5}, {write: gain, value: 60}]}

# The holding registers (9.3.2). Each behaves as its command of 8.11 does; `ascii` is that command,
# and `trial` a value that is not the factory one. The tags are explained in common/.

parameters:
  baud-rate:        {ref: 9.3.2, code: 0,  form: single, type: uint16, values: {0: 1200, 1: 2400, 2: 4800, 3: 9600, 4: 19200, 5: 38400, 6: 57600, 7: 115200}, default: 4, try: [5, 4, 3], write: true, controls: baud, answered-at: either, changes: [output-interval], tags: [eol]}
  format:           {ref: 9.3.2, code: 1,  form: single, type: uint16, values: {0: 8N2, 1: 8O1, 2: 8E1}, default: 2, write: true, controls: frame, answered-at: either}
  slave-address:    {ref: 9.3.2, code: 2,  form: single, type: uint16, range: 1..247, default: 1, try: [203, 204, 205], write: true, controls: address, answered-at: either, tags: [eol]}
  termination:      {ref: 9.3.2, code: 3,  form: single, type: uint16, values: {0: "off", 1: "on"}, default: 0, write: true, with: {ascii: "1A", trial: 1}}
  output-interval:  {ref: 9.3.2, code: 5,  form: single, type: uint16, range: 10..60000, tolerated: [2..9], default: 1000, try: [2000, 3000, 4000], write: true, with: {ascii: "38", trial: 40000}}
  plausibility:     {ref: 9.3.2, code: 6,  form: single, type: uint16, values: [0..7], default: 4, write: true, with: {ascii: "30", trial: 6}, tags: [eol]}
  north-correction: {ref: 9.3.2, code: 7,  form: single, type: uint16, range: 0..3600, default: 0, try: [2700, 1350, 905], write: true, with: {ascii: "34", trial: 2700}, tags: [eol, sample]}
  averaging-method: {ref: 9.3.2, code: 8,  form: single, type: uint16, values: {0: vector, 1: scalar, 2: scalar speed, 3: scalar direction}, default: [0, 1], write: true, with: {ascii: "32", trial: 3}}
  averaging-period: {ref: 9.3.2, code: 9,  form: single, type: uint16, range: 1..60000, tolerated: [0], default: 10, try: [300, 600, 1200], write: true, with: {ascii: "36", trial: 600}}
  speed-unit:       {ref: 9.3.2, code: 10, form: single, type: uint16, values: {0: m/s, 1: km/h, 2: mph, 3: knots, 4: ft/min}, default: 0, write: true, with: {ascii: "3C", trial: 2}}
  boot-banner:      {ref: 9.3.2, code: 11, form: single, type: uint16, values: {0: "off", 1: "on"}, default: 1, write: true, with: {ascii: "3A", trial: 0}}
  input-function:   {ref: 9.3.2, code: 13, form: single, type: uint16, values: {0: none, 1: manual heating}, tolerated: [2], default: 0, write: true, with: {ascii: "50", trial: 1}}
  heating-control:  {ref: 9.3.2, code: 14, form: single, type: uint16, values: {0: "off", 1: Pt100, 2: acoustic}, default: 1, write: true, with: {ascii: "54", trial: 2}}
  heating-setpoint: {ref: 9.3.2, code: 15, form: single, type: uint16, range: 0..30, default: 15, try: [5, 7, 9], write: true, needs: setpoint-shown, with: {ascii: "56", trial: 7}}
  heating-delay:    {ref: 9.3.2, code: 17, form: single, type: uint16, range: 0..1000, tolerated: [1001..3600], default: 1, try: [300, 600, 900], write: true, with: {ascii: "58", trial: 300}}
  heating-power:    {ref: 9.3.2, code: 18, form: single, type: uint16, range: 0..100, default: 100, try: [52, 40, 30], write: true, with: {ascii: "5A", trial: 52}}
  transducer-power: {ref: 9.3.2, code: 19, form: single, type: uint16, range: 0..100, default: 90, try: [54, 42, 32], write: true, with: {circuit: T, trial: 54}}
  arm-power:        {ref: 9.3.2, code: 20, form: single, type: uint16, range: 0..100, default: 100, try: [55, 43, 33], write: true, with: {circuit: B, trial: 55}}
  housing-power:    {ref: 9.3.2, code: 21, form: single, type: uint16, range: 0..100, default: 70, try: [53, 41, 31], write: true, with: {circuit: C, trial: 53}}

# The write-only registers 25 to 27; register 4 is in interpreter.yaml. The unit starts from set 1
# (8.9.1). Set 2 is loaded only by cases that have just saved it. A restart may cut its own echo off.
commands:
  restart:      {ref: 9.3.2, send: "{address} 06 00 19 52 53", expect: ["{address} 06 00 19 52 53", ""], effect: restart}
  save:         {ref: 9.3.2, send: "{address} 06 00 1A 53 31", expect: "{address} 06 00 1A 53 31", effect: save, timeout: 3s}
  save-set-2:   {ref: 9.3.2, send: "{address} 06 00 1A 53 32", expect: "{address} 06 00 1A 53 32", leaves: stored set 2 is overwritten, allow: stored-sets, timeout: 3s}
  load-factory: {ref: 9.3.2, send: "{address} 06 00 1B 4C 30", expect: "{address} 06 00 1B 4C 30", effect: load, leaves: settings that Modbus cannot read may be at their factory values, allow: factory-settings, timeout: 3s}
  load-set-1:   {ref: 9.3.2, send: "{address} 06 00 1B 4C 31", expect: "{address} 06 00 1B 4C 31", effect: load, allow: stored-sets, timeout: 3s}
  load-set-2:   {ref: 9.3.2, send: "{address} 06 00 1B 4C 32", expect: "{address} 06 00 1B 4C 32", effect: load, allow: stored-sets, timeout: 3s}

tables:
  write-only:
    interpreter: {ref: 9.3.2, code: 4}
    reset:       {ref: 9.3.2, code: 25}
    save:        {ref: 9.3.2, code: 26}
    load:        {ref: 9.3.2, code: 27}
  reserved-registers: [12, 16, 22, 23, 24, 28, 29]

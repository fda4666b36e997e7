# The commands that have a register in table 2, by address; KY is in dialect.yaml. The tags are
# explained in common/; `plain` marks the settings that can take any of their values without moving the unit.
#
# Each write goes to the EEPROM, so only two settings are tagged `eol`.

parameters:
  fast-boot:          {ref: 11.2.5,  code: 40001, type: uint32, values: {0: "off", 1: "on"}, default: 1, write: user, tags: [plain, no-persistence]}
  slave-address:      {ref: 11.2.9,  code: 40003, type: uint32, range: 1..247, tolerated: [0], default: 1, try: [37, 58, 73], write: user, controls: address, answered-at: either}
  baud-rate:          {ref: 11.2.1,  code: 40005, type: uint32, values: {12: 1200, 24: 2400, 48: 4800, 96: 9600, 192: 19200, 384: 38400, 576: 57600}, default: 96, try: [192, 96, 48], write: user, controls: baud, answered-at: either, tags: [eol]}
  serial-number:      {ref: 11.2.22, code: 40007, type: uint32, tags: [constant]}
  interpreter:        {ref: 11.2.3,  code: 40013, type: uint32, values: {0: thies, 1: modbus}, default: 1, write: user, tags: [no-ranges, no-access, no-persistence]}
  housing-heater:     {ref: 11.2.8,  code: 40017, type: uint32, values: {0: "off", 1: "on"}, default: [0, 1], write: user, needs: heater, allow: heater, tags: [plain]}
  termination:        {ref: 11.2.2,  code: 40019, type: uint32, values: {0: "off", 1: "on"}, default: 0, write: user, tags: [plain]}
  operating-data:     {ref: 11.2.15, code: 40021, type: uint32, tags: [no-write]}  # OH takes a parameter, so a write may be lawful
  frequency-output:   {ref: 11.2.6,  code: 40025, type: uint32, values: [0..4, 7], tolerated: [5, 6], default: 4, write: user, tags: [plain]}
  averaging-interval: {ref: 11.2.13, code: 40027, type: uint32, range: 0..600, default: 10, try: [300, 60, 120], write: user, tags: [plain]}
  scanning-rate:      {ref: 11.2.23, code: 40029, type: uint32, values: {0: 1000, 1: 500, 2: 250}, default: [0, 1], write: user, tags: [plain]}
  use-table:          {ref: 11.2.26, code: 40031, type: uint32, values: {0: standard curve, 1: newest table}, default: 0, write: user, needs: calibrated}
  station-height:     {ref: 11.2.20, code: 40039, type: uint32, range: 0..3000, default: 0, try: [1350, 270, 905], write: user, tags: [plain, eol, sample]}
  heating-setpoint:   {ref: 11.2.7,  code: 40041, type: uint32, values: [0..600, 65535], default: 500, try: [45, 30, 40], write: user, tags: [plain, no-values]}
  frame:              {ref: 11.2.19, code: 40043, type: uint32, values: {0: 8N1, 1: 8N2, 2: 8E1, 3: 8E2, 4: 8O1, 5: 8O2}, default: 0, write: user, controls: frame, answered-at: either}
  software-version:   {ref: 11.2.24, code: 45005, type: uint32, range: 400..9999, tags: [constant]}

# The gaps between these may hold the commands of the administrator level, so they are left alone.
tables:
  blocks:
    line:     {ref: 11.3.2, function: 3, first: 40001, count: 8, step: 2, before: illegal-address, after: false, across: false}
    hardware: {ref: 11.3.2, function: 3, first: 40017, count: 6, step: 2, before: false, after: false, across: false}
    wind:     {ref: 11.3.2, function: 3, first: 40025, count: 8, step: 2, before: false, after: false, across: false}
    site:     {ref: 11.3.2, function: 3, first: 40039, count: 6, step: 2, before: false, after: false, across: false}

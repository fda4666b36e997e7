# The settings of 11.2, in the manual's order. The tags are explained in common/; `plain` marks those
# that can take any of their values without moving or silencing the unit.
#
# Each write goes to the EEPROM, so only two rows are tagged `eol`.

parameters:
  baud-rate:          {ref: 11.2.1,  code: BR, values: {12: 1200, 24: 2400, 48: 4800, 96: 9600, 192: 19200, 384: 38400, 576: 57600}, default: 96, try: [192, 96, 48], write: user, controls: baud, answered-at: either, tags: [eol]}
  termination:        {ref: 11.2.2,  code: BT, values: {0: "off", 1: "on"}, default: 0, write: user, tags: [plain]}
  interpreter:        {ref: 11.2.3,  code: CI, values: {0: thies, 1: modbus}, default: 0, write: user, tags: [no-ranges, no-access, no-persistence]}
  fast-boot:          {ref: 11.2.5,  code: FB, values: {0: "off", 1: "on"}, default: 1, write: user, tags: [plain, no-persistence]}
  frequency-output:   {ref: 11.2.6,  code: FO, values: [0..4, 7], tolerated: [5, 6], default: 4, write: user, tags: [plain]}
  heating-setpoint:   {ref: 11.2.7,  code: HP, values: [0..600, 65535], default: 500, try: [45, 30, 40], write: user, tags: [plain, no-values]}
  housing-heater:     {ref: 11.2.8,  code: HT, values: {0: "off", 1: "on"}, default: [0, 1], write: user, needs: heater, allow: heater, tags: [plain]}
  device-id:          {ref: 11.2.9,  code: ID, range: 0..98, tolerated: [99], default: 0, try: [37, 58, 73], write: user, controls: address, answered-at: new}
  averaging-interval: {ref: 11.2.13, code: MI, range: 0..600, default: 10, try: [300, 60, 120], write: user, tags: [plain]}
  mean-source:        {ref: 11.2.14, code: MS, values: {0: standard curve, 1: table, 2: table and pressure}, tolerated: [3, 4], default: [0, 1], write: user, tags: [plain]}
  response-delay:     {ref: 11.2.17, code: RD, range: 0..50, default: 20, try: [15, 25, 35], write: user, controls: reply-delay, tags: [plain]}
  frame:              {ref: 11.2.19, code: SF, values: {0: 8N1, 1: 8N2, 2: 8E1, 3: 8E2, 4: 8O1, 5: 8O2}, default: 0, write: user, controls: frame, answered-at: either}
  station-height:     {ref: 11.2.20, code: SH, range: 0..3000, default: 0, try: [1350, 270, 905], write: user, tags: [plain, eol, sample]}
  power-saving:       {ref: 11.2.21, code: SM, values: {0: "off", 1: interface off, 2: slow clock}, default: 0, try: [0, 2], write: user, applies: restart, allow: power-saving}
  scanning-rate:      {ref: 11.2.23, code: SR, values: {0: 1000, 1: 500, 2: 250}, default: [0, 1], write: user, tags: [plain]}
  use-table:          {ref: 11.2.26, code: UC, values: {0: standard curve, 1: newest table}, default: 0, write: user, needs: calibrated}

# The device profile (10.2.2). The tags are explained in common/.
# A quantity whose sensor is not fitted keeps its default, 0. The SYNC counter is writable, but no
# setting: cases/sync.yaml writes it. The eol level only reads the settings of the heaters.

parameters:
  error-status:           {ref: 10.3.30, code: 0x210000, form: long, type: bytes10, tags: [last, segmented, eol]}
  sync-count:             {ref: 10.3.31, code: 0x210300, type: uint16, tags: [last, no-sdo-writes, eol-read]}
  sync-time:              {ref: 10.3.32, code: 0x210400, type: uint16, tags: [last, eol]}
  node-id:                {ref: 10.3.33, code: 0x210600, type: uint8, range: 1..127, default: 48, try: [111, 112, 113], write: true, controls: address, applies: saved, changes: [tpdo1-cob-id, tpdo2-cob-id, tpdo3-cob-id, tpdo4-cob-id], tags: [last, eol]}
  bit-rate:               {ref: 10.3.34, code: 0x211200, type: uint16, values: {50: 50000, 125: 125000, 250: 250000, 500: 500000, 1000: 1000000}, tolerated: [10, 20], default: 250, try: [500, 125, 250], write: true, controls: baud, applies: saved, allow: bit-rate, tags: [last, no-ranges]}
  temperature-entries:    {ref: 10.3.35, code: 0x211400, type: uint8, values: [6], tags: [eol]}
  internal-temperature:   {ref: 10.3.35, code: 0x211401, type: int16, range: -9999..9999, tags: [eol]}
  transducer-temperature: {ref: 10.3.35, code: 0x211402, type: int16, range: -9999..9999, tags: [eol]}
  arm-temperature:        {ref: 10.3.35, code: 0x211403, type: int16, range: -9999..9999, tags: [eol]}
  housing-temperature:    {ref: 10.3.35, code: 0x211404, type: int16, range: -9999..9999, tags: [eol]}
  base-temperature:       {ref: 10.3.35, code: 0x211405, type: int16, range: -9999..9999, tags: [eol]}
  air-temperature:        {ref: 10.3.35, code: 0x211406, type: int16, range: -9999..9999, tags: [last, eol]}

  plausibility:           {ref: 10.3.36, code: 0x213000, type: uint8, values: [0..7], default: 4, write: true, tags: [last, eol]}
  averaging-method:       {ref: 10.3.37, code: 0x213200, type: uint8, values: [0..3], default: [0, 1], write: true, tags: [last, eol]}
  north-correction:       {ref: 10.3.38, code: 0x213400, type: uint16, range: 0..3600, default: 0, try: [2700, 1350, 905], write: true, tags: [last, sample, eol]}
  averaging-period:       {ref: 10.3.39, code: 0x213600, type: uint16, range: 0..60000, default: 10, try: [300, 600], write: true, tags: [last, eol]}
  output-interval:        {ref: 10.3.40, code: 0x213800, type: uint16, range: 10..60000, tolerated: [2..9], default: 1000, try: [2000, 3000], write: true, tags: [last, eol]}
  speed-unit:             {ref: 10.3.41, code: 0x213C00, type: uint8, values: {0: m/s, 1: km/h, 2: mph, 3: knots, 4: ft/min}, default: 0, write: true, tags: [last, eol]}
  input-function:         {ref: 10.3.42, code: 0x215000, type: uint8, values: [0..2], default: 0, write: true, tags: [last, eol-read]}
  heating-control:        {ref: 10.3.43, code: 0x215400, type: uint8, values: [0..2], default: 1, write: true, tags: [last, eol-read]}
  heating-setpoint:       {ref: 10.3.44, code: 0x215600, type: uint8, range: 0..30, default: 15, try: [5, 7], write: true, tags: [last, eol-read]}
  heating-delay:          {ref: 10.3.45, code: 0x215800, type: uint16, range: 0..1000, tolerated: [1001..3600], default: 1, try: [300, 600], write: true, tags: [last, eol-read]}
  heating-power:          {ref: 10.3.46, code: 0x215A00, type: uint8, range: 0..100, default: 100, try: [52, 40], write: true, tags: [last, eol-read]}
  power-entries:          {ref: 10.3.47, code: 0x215C00, type: uint8, values: [3], tags: [eol]}
  transducer-power:       {ref: 10.3.47, code: 0x215C01, type: uint8, range: 0..100, default: 90, try: [54, 42], write: true, tags: [eol-read]}
  arm-power:              {ref: 10.3.47, code: 0x215C02, type: uint8, range: 0..100, default: 100, try: [55, 43], write: true, tags: [eol-read]}
  housing-power:          {ref: 10.3.47, code: 0x215C03, type: uint8, range: 0..100, default: 70, try: [53, 41], write: true, tags: [last, eol-read]}

  speed:                  {ref: 10.3.48, code: 0x220000, type: uint16, range: 0..10000, tags: [last, eol]}
  direction:              {ref: 10.3.49, code: 0x221000, type: uint16, range: 0..3600, tags: [last, eol]}
  virtual-temperature:    {ref: 10.3.50, code: 0x222000, type: int16, range: -5500..8000, tags: [last, eol]}
  north-south:            {ref: 10.3.51, code: 0x223000, type: int16, range: -10000..10000, tags: [last, eol]}
  east-west:              {ref: 10.3.52, code: 0x224000, type: int16, range: -10000..10000, tags: [last, eol]}
  pressure:               {ref: 10.3.53, code: 0x230000, type: uint32, range: 30000..120000, tolerated: [0], tags: [last, eol]}
  humidity:               {ref: 10.3.54, code: 0x231000, type: uint16, range: 0..10000, tags: [last, eol]}
  absolute-humidity:      {ref: 10.3.55, code: 0x232000, type: uint16, range: 0..20000, tags: [last, eol]}
  density:                {ref: 10.3.56, code: 0x233000, type: uint16, range: 0..20000, tags: [last, eol]}
  dew-point:              {ref: 10.3.57, code: 0x234000, type: int16, range: -5000..8000, tags: [last, eol]}
  run-time:               {ref: 10.3.58, code: 0x240000, type: uint32, range: 0..99999, tags: [last, eol]}
  max-pressure:           {ref: 10.3.59, code: 0x241000, type: uint32, range: 30000..120000, tolerated: [0], tags: [last, eol]}
  max-humidity:           {ref: 10.3.60, code: 0x242000, type: uint16, range: 0..10000, tags: [last, eol]}
  max-speed:              {ref: 10.3.61, code: 0x243000, type: uint16, range: 0..10000, tags: [last, eol]}

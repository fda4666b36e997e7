# The communication profile (10.2.1), apart from the PDOs. The tags are explained in common/.

parameters:
  device-type:            {ref: 10.3.1, code: 0x100000, type: uint32, values: [0x1000], tags: [last, eol]}
  error-register:         {ref: 10.3.2, code: 0x100100, type: uint8, values: [0..63, 128..191], tags: [last, eol]}
  status:                 {ref: 10.3.3, code: 0x100200, type: uint32, range: 0..255, tags: [last, eol]}
  error-count:            {ref: 10.3.4, code: 0x100300, type: uint8, range: 0..8, tags: [no-sdo-writes, eol-read]}
  sync-cob-id:            {ref: 10.3.5, code: 0x100500, type: uint32, default: 0x80, try: [0x6A0, 0x6A1], write: true, write-while: {cycle-period: 0}, tags: [last, eol]}
  cycle-period:           {ref: 10.3.6, code: 0x100600, type: uint32, range: 0..0xFFFFFFFF, default: 0, try: [600000000, 700000000], write: true, tags: [last, eol]}
  sync-window:            {ref: 10.3.7, code: 0x100700, type: uint32, range: 0..0xFFFFFFFF, default: 0, try: [600000, 700000], write: true, tags: [last, eol]}
  device-name:            {ref: 10.3.8, code: 0x100800, form: text, type: text, picture: "X*", values: [WSWD2 SONIC Anemometer], tags: [last, segmented, eol]}
  hardware-version:       {ref: 10.3.9, code: 0x100900, form: text, type: text, picture: "9.99", tags: [last, eol]}
  software-version:       {ref: 10.3.10, code: 0x100A00, form: text, type: text, picture: "9.99", tags: [last, eol]}
  save-entries:           {ref: 10.3.11, code: 0x101000, type: uint8, values: [2], tags: [eol]}
  can-save-1:             {ref: 10.3.11, code: 0x101001, type: uint32, values: [1], tags: [no-sdo-writes, eol]}
  can-save-2:             {ref: 10.3.11, code: 0x101002, type: uint32, values: [1], tags: [last, no-sdo-writes, eol]}
  load-entries:           {ref: 10.3.12, code: 0x101100, type: uint8, values: [3], tags: [eol]}
  can-load-factory:       {ref: 10.3.12, code: 0x101101, type: uint32, values: [1], tags: [no-sdo-writes, eol]}
  can-load-1:             {ref: 10.3.12, code: 0x101102, type: uint32, values: [1], tags: [no-sdo-writes, eol]}
  can-load-2:             {ref: 10.3.12, code: 0x101103, type: uint32, values: [1], tags: [last, no-sdo-writes, eol]}
  emcy-cob-id:            {ref: 10.3.13, code: 0x101400, type: uint32, range: 0x81..0xFF, tags: [last, eol]}
  emcy-inhibit:           {ref: 10.3.14, code: 0x101500, type: uint16, range: 0..65535, default: 1000, try: [500, 700], write: true, tags: [last, eol]}
  consumer-entries:       {ref: 10.3.15, code: 0x101600, type: uint8, values: [4], tags: [eol]}
  consumer-1:             {ref: 10.3.15, code: 0x101601, type: uint32, default: 0, try: [0x71EA60, 0x71C350], write: true, tags: [consumer, eol]}
  consumer-2:             {ref: 10.3.15, code: 0x101602, type: uint32, default: 0, try: [0x72EA60, 0x72C350], write: true, tags: [consumer, eol]}
  consumer-3:             {ref: 10.3.15, code: 0x101603, type: uint32, default: 0, try: [0x73EA60, 0x73C350], write: true, tags: [consumer, eol]}
  consumer-4:             {ref: 10.3.15, code: 0x101604, type: uint32, default: 0, try: [0x74EA60, 0x74C350], write: true, tags: [consumer, last, eol]}
  heartbeat-time:         {ref: 10.3.16, code: 0x101700, type: uint16, range: 0..65535, default: 1000, try: [500, 700], write: true, tags: [last, eol]}
  identity-entries:       {ref: 10.3.17, code: 0x101800, type: uint8, values: [4], tags: [eol]}
  vendor-id:              {ref: 10.3.17, code: 0x101801, type: uint32, values: [0x3E3], tags: [eol]}
  product-id:             {ref: 10.3.17, code: 0x101802, type: uint32, tags: [eol]}
  revision:               {ref: 10.3.17, code: 0x101803, type: uint32, values: [0x10002], tags: [eol]}
  serial-number:          {ref: 10.3.17, code: 0x101804, type: uint32, tags: [last, eol]}
  sync-overflow:          {ref: 10.3.18, code: 0x101900, type: uint8, values: [0, 2..240], tolerated: [1], default: 0, write: true, write-while: {cycle-period: 0}, tags: [last, eol]}
  on-error-entries:       {ref: 10.3.19, code: 0x102900, type: uint8, values: [6], tags: [eol]}
  on-error-communication: {ref: 10.3.19, code: 0x102901, type: uint8, values: [0..2], default: 0, write: true, tags: [eol]}
  on-error-other:         {ref: 10.3.19, code: 0x102902, type: uint8, values: [0..2], default: 0, write: true, tags: [eol]}
  on-error-passive:       {ref: 10.3.19, code: 0x102903, type: uint8, values: [0..2], default: 1, write: true, tags: [eol]}
  on-error-generic:       {ref: 10.3.19, code: 0x102904, type: uint8, values: [0..2], default: 1, write: true, tags: [eol]}
  on-error-profile:       {ref: 10.3.19, code: 0x102905, type: uint8, values: [0..2], default: 1, write: true, tags: [eol]}
  on-error-manufacturer:  {ref: 10.3.19, code: 0x102906, type: uint8, values: [0..2], default: 1, write: true, tags: [last, eol]}
  sdo-entries:            {ref: 10.3.20, code: 0x120000, type: uint8, values: [2], tags: [eol]}
  sdo-request-id:         {ref: 10.3.20, code: 0x120001, type: uint32, range: 0x601..0x67F, tags: [eol]}
  sdo-reply-id:           {ref: 10.3.20, code: 0x120002, type: uint32, range: 0x581..0x5FF, tags: [last, eol]}
  startup:                {ref: 10.3.29, code: 0x1F8000, type: uint32, values: {0: operational, 4: waits}, tolerated: [1..3, 5..0xFFFFFFFF], default: 4, write: true, tags: [last, eol]}

# The unit starts from set 1 (8.9.1). Set 2 is loaded only by cases that have just saved it.
# 73 61 76 65 is "save", and 6C 6F 61 64 is "load".
commands:
  save:         {ref: 10.3.11, send: "{0x600 + address}#23 10 10 01 73 61 76 65", expect: "{0x580 + address}#60 10 10 01 00 00 00 00", timeout: 3s, effect: save}
  save-set-2:   {ref: 10.3.11, send: "{0x600 + address}#23 10 10 02 73 61 76 65", expect: "{0x580 + address}#60 10 10 02 00 00 00 00", timeout: 3s, leaves: stored set 2 is overwritten, allow: stored-sets}
  load-factory: {ref: 10.3.12, send: "{0x600 + address}#23 11 10 01 6C 6F 61 64", expect: "{0x580 + address}#60 11 10 01 00 00 00 00", timeout: 3s, effect: load, leaves: settings that CANopen cannot read may be at their factory values, allow: factory-settings}
  load-set-1:   {ref: 10.3.12, send: "{0x600 + address}#23 11 10 02 6C 6F 61 64", expect: "{0x580 + address}#60 11 10 02 00 00 00 00", timeout: 3s, effect: load, allow: stored-sets}
  load-set-2:   {ref: 10.3.12, send: "{0x600 + address}#23 11 10 03 6C 6F 61 64", expect: "{0x580 + address}#60 11 10 03 00 00 00 00", timeout: 3s, effect: load, allow: stored-sets}

# The settings and readings of chapter 10, in the manual's order. Most tags are explained in common/.
# `pin` marks a setting that depends on others, and so has cases of its own. The eol level tries to write
# each `eol-lock` without a key.

parameters:
  pin-1:              {ref: Command AA, code: AA, values: [0..4], default: 0, try: [1, 0], write: user, allow: pins, tags: [pin, two-wire, no-ranges, no-access, no-persistence]}
  pin-4:              {ref: Command AB, code: AB, values: [0..4], default: 0, try: [1, 0], write: user, allow: pins, tags: [pin, two-wire, no-ranges, no-access, no-persistence]}
  pin-3:              {ref: Command AC, code: AC, form: announced, values: [0..1, 3..20], tolerated: [2], default: 0, try: [1, 8, 9], write: user, allow: pins, tags: [pin, no-ranges, no-access, no-persistence]}
  analog-group:       {ref: Command AG, code: AG, values: {0: polar, 1: components}, write: user, tags: [eol-read]}
  averaging-method:   {ref: Command AM, code: AM, values: {0: vector, 1: scalar, 2: scalar speed, 3: scalar direction}, default: 0, write: user, tags: [eol-read, eol-lock]}
  analog-mode:        {ref: Command AN, code: AN, values: {0: voltage, 1: current, 2: "off"}, default: 0, try: [1, 0], write: user, allow: pins, tags: [pin, two-wire, no-ranges, no-access, no-persistence]}
  analog-angle-span:  {ref: Command AO, code: AO, values: {0: 360 degrees, 1: 540 degrees, 2: 720 degrees}, default: 0, write: user, tags: [eol-read]}
  analog-top-speed:   {ref: Command AR, code: AR, range: 1..100, tolerated: [0], default: 60, try: [45, 30, 65], write: user, tags: [eol-read, eol-lock]}
  analog-fixed-value: {ref: Command AS, code: AS, range: 0..65535, try: [40000, 20000], write: user, allow: pins, tags: [eol-read, no-persistence]}
  analog-interval:    {ref: Command AU, code: AU, range: 1..256, tolerated: [0], default: 50, try: [200, 100, 75], write: user, tags: [eol-read]}
  averaging-period:   {ref: Command AV, code: AV, range: 0..60000, default: 10, try: [300, 600, 1200], write: user, tags: [eol-read, eol-lock]}
  pin-1-at-0v:        {ref: Command AY, code: AY, try: [29600, 29500, 29400], write: user, tags: [eol-read]}
  pin-1-at-10v:       {ref: Command AZ, code: AZ, try: [30800, 30900, 33000], write: user, tags: [eol-read]}
  bayern-hessen-set:  {ref: Command BH, code: BH, values: [0..5], write: user, tags: [eol-read]}
  bootloader-version: {ref: Command BL, code: BL, tags: [no-ranges]}
  burst-pretrigger:   {ref: Command BP, code: BP, range: 0..65535, default: 100, try: [40000, 300, 200], write: user, tags: [eol-read]}
  # It also reports the codes of BX. Code 11 has two meanings, and a case of its own.
  baud-rate:
    ref: Command BR
    code: BR
    values: {
       2: 1200 8N1,  3: 2400 8N1,  4: 4800 8N1,  5: 9600 8N1,  6: 19200 8N1,  7: 38400 8N1,  8: 57600 8N1,  9: 115200 8N1,
      10: 1200 7E1, 11: 2400 7E1, 12: 4800 7E1, 13: 9600 7E1, 14: 19200 7E1, 15: 38400 7E1, 16: 57600 7E1, 17: 115200 7E1,
      18: 1200 7O1, 19: 2400 7O1, 20: 4800 7O1, 21: 9600 7O1, 22: 19200 7O1, 23: 38400 7O1, 24: 57600 7O1, 25: 115200 7O1,
      26: 1200 8N2, 27: 2400 8N2, 28: 4800 8N2, 29: 9600 8N2, 30: 19200 8N2, 31: 38400 8N2, 32: 57600 8N2, 33: 115200 8N2,
      34: 1200 7E2, 35: 2400 7E2, 36: 4800 7E2, 37: 9600 7E2, 38: 19200 7E2, 39: 38400 7E2, 40: 57600 7E2, 41: 115200 7E2,
      42: 1200 7O2, 43: 2400 7O2, 44: 4800 7O2, 45: 9600 7O2, 46: 19200 7O2, 47: 38400 7O2, 48: 57600 7O2, 49: 115200 7O2}
    tolerated: [11, 101..103]
    default: 5
    try: [6, 7, 5]
    write: user
    controls: line
    answered-at: either
    needs: standard-rate
  burst-size:         {ref: Command BS, code: BS, range: 1..40000, default: 1000, try: [33000, 100, 200], write: user, tags: [eol-read]}
  termination:        {ref: Command BT, code: BT, values: {0: open, 1: closed}, default: 0, write: user, tags: [eol-read, eol-lock]}
  pin-4-at-0v:        {ref: Command BY, code: BY, try: [29610, 29510, 29410], write: user, tags: [eol-read]}
  pin-4-at-10v:       {ref: Command BZ, code: BZ, try: [30810, 30910, 33010], write: user, tags: [eol-read]}
  output-slope:       {ref: Command CA, code: CA, range: 59000..61000, tolerated: [5900..58999], write: configuration, allow: calibration, tags: [eol-read]}
  output-offset:      {ref: Command CB, code: CB, range: 800..1200, write: configuration, allow: calibration, tags: [eol-read]}
  interpreter:        {ref: Command CI, code: CI, values: {0: thies, 1: bayern-hessen}, default: 0, write: user, allow: interpreter, tags: [no-ranges, no-access, no-persistence]}
  pin-3-at-0v:        {ref: Command CY, code: CY, try: [29620, 29520, 29420], write: user, tags: [eol-read]}
  pin-3-at-10v:       {ref: Command CZ, code: CZ, try: [30820, 30920, 33020], write: user, tags: [eol-read]}
  deviation:          {ref: Command DE, code: DE, values: {0: "off", 1: "on"}, default: 0, write: user, tags: [eol-read, eol-lock]}
  duplex:             {ref: Command DM, code: DM, values: {0: half, 1: full on a bus, 2: full}, default: [2, 1], try: [1, 2], write: user, allow: duplex, tags: [pin, no-ranges, no-access, no-persistence]}
  path-x:             {ref: Command DX, code: DX, range: 18000..21000, default: 20000, try: [20010, 19990, 20020], write: configuration, allow: calibration, tags: [eol-read]}
  path-y:             {ref: Command DY, code: DY, range: 18000..21000, default: 20000, try: [20011, 19991, 20021], write: configuration, allow: calibration, tags: [eol-read]}
  analog-on-error:    {ref: Command EI, code: EI, values: {0: highest, 1: zero}, tolerated: [2], write: user, tags: [eol-read]}
  # 3 starts the XMODEM bootloader, and is written only in that mode.
  fast-boot:          {ref: Command FB, code: FB, values: {0: "off", 1: "on", 2: silent}, tolerated: [3], default: 0, try: [1, 2, 0], write: user, tags: [eol-read, eol-lock]}
  gust-length:        {ref: Command GU, code: GU, range: 0..30, default: 0, try: [3, 4, 2], write: user, tags: [eol-read, eol-lock]}
  # Another threshold could start the heater, and the transducers then stay on for an hour (7.6).
  heating-voltage:    {ref: Command HC, code: HC, range: 5..48, default: 10, try: [40, 41, 42], write: user, hold: {heating: 0}, optional: true, tags: [may-lack, no-ranges, no-access]}
  heating-low:        {ref: Command HL, code: HL, range: 220..320, default: 275, try: [260, 261, 262], write: user, hold: {heating: 0}, tags: [eol-read, eol-lock]}
  heating-high:       {ref: Command HH, code: HH, range: 220..320, default: 280, try: [283, 284, 285], write: user, hold: {heating: 0}, tags: [eol-read, eol-lock]}
  heating:            {ref: Command HT, code: HT, values: [0..6], try: [0, 1, 3], write: user, allow: heater, tags: [eol-read]}
  device-id:          {ref: Command ID, code: ID, form: device-id, type: text, picture: "99", default: "00", try: ["37", "58", "73"], write: user, controls: address, answered-at: new, tags: [no-ranges]}
  housing-temperature: {ref: Command IT, code: IT, form: signed, picture: "-9999", optional: true, tags: [no-ranges]}
  error-interval:     {ref: Command MA, code: MA, range: 0..100, default: 13, try: [20, 30, 40], write: user, tags: [eol-read, eol-lock]}
  measuring-interval: {ref: Command MD, code: MD, range: 0..1000, default: 5, try: [7, 8, 9], write: user, tags: [eol-read, eol-lock]}
  north-correction:   {ref: Command NC, code: NC, range: 0..360, default: 0, try: [270, 315, 45], write: user, tags: [eol-read, eol-lock, sample]}
  one-dimension:      {ref: Command OD, code: OD, values: {0: "off", 1: "on"}, default: 0, write: user, tags: [eol-read, eol-lock]}
  operating-hours:    {ref: Command OH, code: OH, tags: [no-ranges]}
  output-interval:    {ref: Command OR, code: OR, range: 0..60000, default: 100, try: [2000, 3000, 4000], write: user, tags: [eol-read, eol-lock]}
  speed-unit:         {ref: Command OS, code: OS, values: {0: M, 1: K, 2: S, 3: N}, write: user, tags: [eol-read, eol-lock]}
  plausibility:       {ref: Command PC, code: PC, values: [0..7], default: 7, write: user, tags: [eol-read]}
  # These two and the serial number must never change, so they are listed as read-only.
  # `identify` reads all four, and cases/independence.yaml holds them to those values.
  receive-period:     {ref: Command PR, code: PR, range: 13..99, tags: [fixed]}
  transmit-period:    {ref: Command PT, code: PT, range: 13..99, tags: [fixed]}
  supply-voltage:     {ref: Command PW, code: PW, read: user, optional: true, tags: [no-ranges, no-access]}
  input-correction:   {ref: Command RC, code: RC, range: 0..1000, write: configuration, allow: calibration, tags: [eol-read]}
  response-delay:     {ref: Command RD, code: RD, range: 0..1000, default: 5, try: [7, 9, 11], write: user, controls: reply-delay, tags: [eol-read, eol-lock]}
  restart-on-failure: {ref: Command RF, code: RF, values: [0, 10..1000], default: 60, try: [300, 600, 900], write: user, tags: [eol-read, eol-lock]}
  analog-live-zero:   {ref: Command SC, code: SC, values: {0: "off", 1: "on"}, write: user, tags: [eol-read]}
  serial-high:        {ref: Command SH, code: SH, range: 0..65535, tags: [fixed]}
  serial-low:         {ref: Command SL, code: SL, range: 0..65535, tags: [fixed]}
  event-mask:         {ref: Command SM, code: SM, range: 0..255, try: [128, 192, 64], write: user, tags: [eol-read, eol-lock]}
  software-version:   {ref: Command SV, code: SV, tags: [no-ranges]}
  burst-telegram:     {ref: Command TB, code: TB, values: [1..9, 11..13], tolerated: [10, 14, 16], default: 2, write: user, tags: [no-ranges, no-access]}
  crosswind-correction: {ref: Command TC, code: TC, values: {0: "off", 1: "on"}, default: 1, write: configuration, allow: calibration, tags: [eol-read]}
  delay-east:         {ref: Command TE, code: TE, range: 0..4095, tolerated: [4096], default: 0, try: [1, 2, 3], write: configuration, allow: calibration, tags: [eol-read]}
  transformer:        {ref: Command TF, code: TF, values: [0, 1], write: configuration, allow: calibration, tags: [eol-read]}
  delay-north:        {ref: Command TN, code: TN, range: 0..4095, tolerated: [4096], default: 0, try: [4, 5, 6], write: configuration, allow: calibration, tags: [eol-read]}
  delay-south:        {ref: Command TS, code: TS, range: 0..4095, tolerated: [4096], default: 0, try: [7, 8, 9], write: configuration, allow: calibration, tags: [eol-read]}
  # The telegram cases try its values.
  autosend:           {ref: Command TT, code: TT, form: stream, range: 0..16, default: 0, try: [1, 2, 4], write: user, controls: stream, tags: [no-ranges, no-access, no-persistence]}
  delay-west:         {ref: Command TW, code: TW, range: 0..4095, tolerated: [4096], default: 0, try: [10, 11, 12], write: configuration, allow: calibration, tags: [eol-read]}
  # UD is listed under the user mode, so a unit may want the key for a query too.
  # To spare the EEPROM, only one case writes the `inner` texts.
  text-1:             {ref: Command UD, form: user-text, with: {index: 1}, type: text, picture: "X*", try: [Mast 1, Mast 2], read: user, write: user, tags: [text, no-ranges, no-access]}
  text-2:             {ref: Command UD, form: user-text, with: {index: 2}, type: text, picture: "X*", try: [Mast 3, Mast 4], read: user, write: user, tags: [text, no-ranges, no-access, no-persistence]}
  text-3:             {ref: Command UD, form: user-text, with: {index: 3}, type: text, picture: "X*", try: [Boom 3, Mast 13], read: user, write: user, tags: &inner-text [text, inner, no-ranges, no-access, no-persistence]}
  text-4:             {ref: Command UD, form: user-text, with: {index: 4}, type: text, picture: "X*", try: [Boom 4, Mast 14], read: user, write: user, tags: *inner-text}
  text-5:             {ref: Command UD, form: user-text, with: {index: 5}, type: text, picture: "X*", try: [Boom 5, Mast 15], read: user, write: user, tags: *inner-text}
  text-6:             {ref: Command UD, form: user-text, with: {index: 6}, type: text, picture: "X*", try: [Boom 6, Mast 16], read: user, write: user, tags: *inner-text}
  text-7:             {ref: Command UD, form: user-text, with: {index: 7}, type: text, picture: "X*", try: [Boom 7, Mast 17], read: user, write: user, tags: *inner-text}
  text-8:             {ref: Command UD, form: user-text, with: {index: 8}, type: text, picture: "X*", try: [Boom 8, Mast 18], read: user, write: user, tags: *inner-text}
  text-9:             {ref: Command UD, form: user-text, with: {index: 9}, type: text, picture: "X*", try: [Boom 9, Mast 19], read: user, write: user, tags: *inner-text}
  text-10:            {ref: Command UD, form: user-text, with: {index: 10}, type: text, picture: "X*", try: [Boom 10, Mast 20], read: user, write: user, tags: *inner-text}
  text-11:            {ref: Command UD, form: user-text, with: {index: 11}, type: text, picture: "X*", try: [Boom 11, Mast 21], read: user, write: user, tags: *inner-text}
  text-12:            {ref: Command UD, form: user-text, with: {index: 12}, type: text, picture: "X*", try: [Boom 12, Mast 22], read: user, write: user, tags: *inner-text}
  text-13:            {ref: Command UD, form: user-text, with: {index: 13}, type: text, picture: "X*", try: [Boom 13, Mast 23], read: user, write: user, tags: *inner-text}
  text-14:            {ref: Command UD, form: user-text, with: {index: 14}, type: text, picture: "X*", try: [Boom 14, Mast 24], read: user, write: user, tags: *inner-text}
  text-15:            {ref: Command UD, form: user-text, with: {index: 15}, type: text, picture: "X*", try: [Boom 15, Mast 25], read: user, write: user, tags: *inner-text}
  text-16:            {ref: Command UD, form: user-text, with: {index: 16}, type: text, picture: "X*", try: [Boom 16, Mast 26], read: user, write: user, tags: *inner-text}
  text-17:            {ref: Command UD, form: user-text, with: {index: 17}, type: text, picture: "X*", try: [Boom 17, Mast 27], read: user, write: user, tags: *inner-text}
  text-18:            {ref: Command UD, form: user-text, with: {index: 18}, type: text, picture: "X*", try: [Boom 18, Mast 28], read: user, write: user, tags: *inner-text}
  text-19:            {ref: Command UD, form: user-text, with: {index: 19}, type: text, picture: "X*", try: [Boom 19, Mast 29], read: user, write: user, tags: *inner-text}
  text-20:            {ref: Command UD, form: user-text, with: {index: 20}, type: text, picture: "X*", try: [Boom 20, Mast 30], read: user, write: user, tags: *inner-text}
  text-21:            {ref: Command UD, form: user-text, with: {index: 21}, type: text, picture: "X*", try: [Boom 21, Mast 31], read: user, write: user, tags: *inner-text}
  text-22:            {ref: Command UD, form: user-text, with: {index: 22}, type: text, picture: "X*", try: [Boom 22, Mast 32], read: user, write: user, tags: *inner-text}
  text-23:            {ref: Command UD, form: user-text, with: {index: 23}, type: text, picture: "X*", try: [Boom 23, Mast 33], read: user, write: user, tags: *inner-text}
  text-24:            {ref: Command UD, form: user-text, with: {index: 24}, type: text, picture: "X*", try: [Boom 24, Mast 34], read: user, write: user, tags: *inner-text}
  text-25:            {ref: Command UD, form: user-text, with: {index: 25}, type: text, picture: "X*", try: [Boom 25, Mast 35], read: user, write: user, tags: *inner-text}
  text-26:            {ref: Command UD, form: user-text, with: {index: 26}, type: text, picture: "X*", try: [Boom 26, Mast 36], read: user, write: user, tags: *inner-text}
  text-27:            {ref: Command UD, form: user-text, with: {index: 27}, type: text, picture: "X*", try: [Boom 27, Mast 37], read: user, write: user, tags: *inner-text}
  text-28:            {ref: Command UD, form: user-text, with: {index: 28}, type: text, picture: "X*", try: [Boom 28, Mast 38], read: user, write: user, tags: *inner-text}
  text-29:            {ref: Command UD, form: user-text, with: {index: 29}, type: text, picture: "X*", try: [Boom 29, Mast 39], read: user, write: user, tags: *inner-text}
  text-30:            {ref: Command UD, form: user-text, with: {index: 30}, type: text, picture: "X*", try: [Boom 30, Mast 40], read: user, write: user, tags: *inner-text}
  text-31:            {ref: Command UD, form: user-text, with: {index: 31}, type: text, picture: "X*", try: [Boom 31, Mast 41], read: user, write: user, tags: *inner-text}
  text-32:            {ref: Command UD, form: user-text, with: {index: 32}, type: text, picture: "X*", try: [Mast 5, Mast 6], read: user, write: user, tags: [text, no-ranges, no-access]}
  speed-correction:   {ref: Command VC, code: VC, range: 0..2000, default: 1055, try: [1050, 1060, 1070], write: configuration, allow: calibration, tags: [eol-read]}
  # The list in chapter 9 calls it VI, so a unit may refuse VT.
  angle-correction:   {ref: Command VT, code: VT, values: {0: "off", 1: standard, 2: encapsulated}, default: 2, write: configuration, allow: calibration, optional: true, tags: [may-lack, no-ranges, no-access]}
  external-id:        {ref: Command XI, code: XI, values: {0: "off", 1: "on"}, default: 0, write: user, allow: pins, tags: [pin, no-ranges, no-access, no-persistence]}

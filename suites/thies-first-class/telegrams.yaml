# The data telegrams of chapter 12. The limits are those of chapter 13: speeds up to the survival
# speed, and a relative pressure that allows for any station height.

tables:
  # The fields that several telegrams have.
  quantities:
    coarse-speed: &coarse-speed {picture: "99.9", range: 0..80}
    speed:        &speed        {picture: "99.99", range: 0..80}
    temperature:  &temperature  {picture: "+99.9", range: -40..80}
    absolute:     &absolute     {picture: "9999.9", range: 300..1100}
    relative:     &relative     {picture: "9999.9", range: 300..1700}
    tilt:         &tilt         {picture: "+999.9", range: -180..180}  # a unit on a bench may lie or hang
    slope:        &slope        {picture: "+999.9", range: -90..90}
    vibration:    &vibration    {picture: "999.9", range: 0..50}
    acceleration: &acceleration {picture: "9999", range: 0..8000}
    status:       &status       {picture: HHHHHHHH}

telegrams:
  tr1:
    ref: "12.1"
    request: "{address:99}TR1\r"
    layout: "<STX>{address:99};{corrected};{standard};{frequency};{gust};{minimum};{mean};{deviation};{turbulence};\
      {housing};{sensors};{absolute};{relative};{theta};{rho};{phi};\
      {x-frequency};{x-acceleration};{y-frequency};{y-acceleration};{z-frequency};{z-acceleration};\
      {status}*{xor(2, 135):HH}<ETX><CR><LF>"
    fields:
      corrected:      *coarse-speed
      standard:       *coarse-speed
      frequency:      {picture: "9999.9", range: 0..1730}  # 80 m/s on the standard curve
      gust:           *coarse-speed
      minimum:        *coarse-speed
      mean:           *coarse-speed
      deviation:      *coarse-speed
      turbulence:     {picture: "99.99"}
      housing:        *temperature
      sensors:        *temperature
      absolute:       *absolute
      relative:       *relative
      theta:          *tilt
      rho:            *slope
      phi:            *slope
      x-frequency:    *vibration
      x-acceleration: *acceleration
      y-frequency:    *vibration
      y-acceleration: *acceleration
      z-frequency:    *vibration
      z-acceleration: *acceleration
      status:         *status
    rules: minimum <= gust
    with: {stream: false}  # no telegram of this unit runs free
    tags: [eol, measured, pressure]

  tr2:
    ref: "12.2"
    request: "{address:99}TR2\r"
    layout: "<STX>{address:99};{corrected};{standard};{compensated};{?:99.99};{?:999.9};{housing};{sensors};\
      {absolute};{wind-corrected};{relative};{status}*{xor(2, 75):HH}<ETX><CR><LF>"
    fields:
      corrected:      *speed
      standard:       *speed
      compensated:    *speed
      housing:        *temperature
      sensors:        *temperature
      absolute:       *absolute
      wind-corrected: {picture: "9999.9", range: 250..1150}
      relative:       *relative
      status:         *status
    tags: [eol, measured, pressure, compensated]

  tr4:
    ref: "12.3"
    request: "{address:99}TR4\r"
    layout: "<STX>{address:99};{standard};{corrected};{compensated};{status}*{xor(2, 30):HH}<ETX><CR><LF>"
    fields:
      standard:    *speed
      corrected:   *speed
      compensated: *speed
      status:      *status
    tags: [eol, measured, compensated]

  tr5:
    ref: "12.4"
    request: "{address:99}TR5\r"
    layout: "<STX>{address:99};{standard};{corrected};{compensated};{absolute};{status}*{xor(2, 37):HH}<ETX><CR><LF>"
    fields:
      standard:    *speed
      corrected:   *speed
      compensated: *speed
      absolute:    *absolute
      status:      *status
    tags: [eol, measured, pressure, compensated]

  tr6:
    ref: "12.5"
    request: "{address:99}TR6\r"
    layout: "<STX>{address:99};{standard};{corrected};{compensated};{absolute};{theta};{rho};{phi};\
      {x-frequency};{x-acceleration};{y-frequency};{y-acceleration};{z-frequency};{z-acceleration};\
      {status}*{xor(2, 91):HH}<ETX><CR><LF>"
    fields:
      standard:       *speed
      corrected:      *speed
      compensated:    *speed
      absolute:       *absolute
      theta:          *tilt
      rho:            *slope
      phi:            *slope
      x-frequency:    *vibration
      x-acceleration: *acceleration
      y-frequency:    *vibration
      y-acceleration: *acceleration
      z-frequency:    *vibration
      z-acceleration: *acceleration
      status:         *status
    tags: [eol, measured, pressure, compensated]

  # How an empty cell, 0xffff, is spelled is not given; cases/memory.yaml checks the full ones.
  tr30:
    ref: "12.6"
    request: "{address:99}TR30\r"
    layout: "<STX>{?elapsed:99999};\
      {?cell-0:XXXXX};{?cell-1:XXXXX};{?cell-2:XXXXX};{?cell-3:XXXXX};\
      {?cell-4:XXXXX};{?cell-5:XXXXX};{?cell-6:XXXXX};{?cell-7:XXXXX};\
      {?cell-8:XXXXX};{?cell-9:XXXXX};{?cell-10:XXXXX};{?cell-11:XXXXX};\
      {?cell-12:XXXXX};{?cell-13:XXXXX};{?cell-14:XXXXX};{?cell-15:XXXXX};\
      *{xor(2, 103):HH}<ETX><CR><LF>"

  # What the unit sends unasked, as it starts. The manual does not say what parts the items, or ends the last.
  start-message:
    ref: "11"
    layout: "WG THIES ADV X{?first-gap:TT*}v{?announced-version:99.99}{?second-gap:TT*}{?announced-serial:9999999999}{?tail:T*}"
    rules:
      - {check: "count(first-gap, ' \r\n') == length(first-gap)", message: "more than spaces and line ends stand between the values"}
      - {check: "count(second-gap, ' \r\n') == length(second-gap)", message: "more than spaces and line ends stand between the values"}
      - {check: "count(tail, ' \r\n') == length(tail)", message: "more than spaces and line ends follow the values"}
  xmodem-offer:
    ref: "10"
    layout: C

# The commands of 8.11 that are not settings. Command 80 is in dialect.yaml, F1 to F9 in telegrams.yaml.

commands:
  serial-number:    {ref: 8.11.1,  send: "{address}02\r\n",  expect: "{address}02{?serial:99999}\r\n"}
  production-date:  {ref: 8.11.2,  send: "{address}040\r\n", expect: "{address}04{week}0{?year:99}\r\n", fields: {week: {picture: "99", range: 1..53}}}
  firmware-version: {ref: 8.11.2,  send: "{address}041\r\n", expect: "{address}04{?firmware-major:9}{?firmware-minor:99}{?firmware-revision:99}\r\n", tags: [no-access]}
  board-versions:   {ref: 8.11.2,  send: "{address}042\r\n", expect: "{address}04{?bootloader:99}0{?hardware:99}\r\n", tags: [no-access]}
  type-code:        {ref: 8.11.2,  send: "{address}043\r\n", expect: "{address}04{?sensors:9}{?speed-class:9}{?type-spare:9}{?interface:9}{?heaters:9}\r\n", tags: [no-access]}
  model-name:       {ref: 8.11.2,  send: "{address}044\r\n", expect: "{address}04WSWD{interface:9}\r\n", tags: [no-access]}
  product-name:     {ref: 8.11.2,  send: "{address}045\r\n", expect: "{address}04SONIC Anemometer\r\n", tags: [no-access]}
  manufacturer:     {ref: 8.11.2,  send: "{address}046\r\n", expect: "{address}04MESA Systemtechnik GmbH\r\n", tags: [no-access]}

  # The unit starts from set 1 (8.9.1). Set 2 is loaded only by cases that have just saved it.
  save:             {ref: 8.11.28, send: "{address}3ESAVE1\r\n", expect: "{address}3E00001\r\n", access: user, effect: save, timeout: 3s}
  save-set-2:       {ref: 8.11.28, send: "{address}3ESAVE2\r\n", expect: "{address}3E00002\r\n", access: user, leaves: stored set 2 is overwritten, allow: stored-sets, timeout: 3s}
  load-factory:     {ref: 8.11.29, send: "{address}40LOAD0\r\n", expect: "{address}4000000\r\n", access: user, effect: load, allow: stored-sets, timeout: 3s}
  load-set-1:       {ref: 8.11.29, send: "{address}40LOAD1\r\n", expect: "{address}4000001\r\n", access: user, effect: load, allow: stored-sets, timeout: 3s}
  load-set-2:       {ref: 8.11.29, send: "{address}40LOAD2\r\n", expect: "{address}4000002\r\n", access: user, effect: load, allow: stored-sets, timeout: 3s, tags: [no-access]}

  event-count:      {ref: 8.11.41, send: "{address}90\r\n", expect: "{address}90{events}\r\n", fields: {events: {picture: "99999", range: 0..100}}}
  event:
    ref: 8.17.10
    send: "{address}90{entry}\r\n"
    expect: "{address}90{?event-hours:99999}{event-tens},{event-kind}\r\n"
    fields:
      event-tens: {picture: "9", range: 0..5}
      event-kind: {picture: "99", range: 1..15}  # numbered as in 7.5
    with: {entry: 0}
    tags: [no-access]

  # The maxima have the scales of the examples and the limits of chapter 11; 0 follows a clearing.
  operating-hours:  {ref: 8.11.44, send: "{address}A1\r\n", expect: "{address}A1{?hours:99999}\r\n"}
  max-pressure:     {ref: 8.11.45, send: "{address}A2\r\n", expect: "{address}A2{top-pressure}\r\n", fields: {top-pressure: {picture: "99999", values: [0, 3000..11000]}}, needs: barometer}
  max-humidity:     {ref: 8.11.46, send: "{address}A3\r\n", expect: "{address}A3{top-humidity}\r\n", fields: {top-humidity: {picture: "99999", range: 0..10000}}, needs: meteo}
  max-temperature:  {ref: 8.11.47, send: "{address}A4\r\n", expect: "{address}A4{?top-temperature:+9999}\r\n"}
  max-speed:        {ref: 8.11.48, send: "{address}A5\r\n", expect: "{address}A5{top-speed}\r\n", fields: {top-speed: {picture: "99999", range: 0..10000}}}

  # Their replies are not printed: 8.14 asks for the keyword or five digits, and a restart may cut it off.
  clear-events:     {ref: 8.11.43, send: "{address}94RESET\r\n", expect: ["{address}94RESET\r\n", "{address}94{?:99999}\r\n"], access: user, leaves: the event log is cleared, allow: clear-records, timeout: 3s}
  clear-maxima:     {ref: 8.11.49, send: "{address}AFRESET\r\n", expect: ["{address}AFRESET\r\n", "{address}AF{?:99999}\r\n"], access: user, leaves: the recorded maxima are cleared, allow: clear-records, timeout: 3s}
  restart:          {ref: 8.11.50, send: "{address}CFRESET\r\n", expect: ["{address}CFRESET\r\n", "{address}CF{?:99999}\r\n", ""], access: user, effect: restart}

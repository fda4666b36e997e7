# The commands of chapter 10 that are not settings. KY is in dialect.yaml, TR in telegrams.yaml, and
# BX, CI, DA, UA, UR and UT in the cases that use them.

commands:
  # The unit goes on answering for 2 or 3 s before it restarts.
  restart:         {ref: Command RS, send: "{address}RS1\r", expect: [{reply-end/cr-lf: "!{address}RS00001\r\n", reply-end/cr: "!{address}RS00001\r"}, ""], access: user, effect: restart, takes: 4s..20s}

  # The text is longer than a refusal, which has 12 bytes at most.
  device-version:  {ref: Command DV, send: "{address}DV\r", expect: "{?version-text:TTTTTTTTTTTTTT*}"}
  system-status:   {ref: Command SS, send: "{address}SS\r", expect: "{?:T*}AV{?:T*}OR{?:T*}", timeout: 3s}
  system-events:   {ref: "7.11",     send: "{address}SE\r", expect: "{?:T*}System events:{?:T*}SM{?:X*}{event-mask}{?events:T*}End{?:T*}", timeout: 3s}

  save-set-1:      {ref: Command SP, send: "{address}SP1\r", expect: {reply-end/cr-lf: "!{address}SP00001\r\n", reply-end/cr: "!{address}SP00001\r"}, access: user, leaves: stored set 1 is overwritten, allow: stored-sets, timeout: 3s}
  save-set-2:      {ref: Command SP, send: "{address}SP2\r", expect: {reply-end/cr-lf: "!{address}SP00002\r\n", reply-end/cr: "!{address}SP00002\r"}, access: user, leaves: stored set 2 is overwritten, allow: stored-sets, timeout: 3s}
  # A set includes the user-defined telegram, so a case loads one only after it has saved the unit's own.
  load-delivery:   {ref: Command RP, send: "{address}RP0\r", expect: [{reply-end/cr-lf: "!{address}RP00000\r\n", reply-end/cr: "!{address}RP00000\r"}, ""], access: user, effect: [load, restart], takes: 4s..20s, allow: [stored-sets, duplex], needs: standard-rate, tags: [no-access]}
  load-set-1:      {ref: Command RP, send: "{address}RP1\r", expect: [{reply-end/cr-lf: "!{address}RP00001\r\n", reply-end/cr: "!{address}RP00001\r"}, ""], access: user, effect: [load, restart], takes: 4s..20s, allow: stored-sets, tags: [no-access]}
  load-set-2:      {ref: Command RP, send: "{address}RP2\r", expect: [{reply-end/cr-lf: "!{address}RP00002\r\n", reply-end/cr: "!{address}RP00002\r"}, ""], access: user, effect: [load, restart], takes: 4s..20s, allow: stored-sets, tags: [no-access]}

  analog-test:     {ref: Command AT, send: "{address}AT65535\r", expect: {reply-end/cr-lf: "!{address}AT65535\r\n", reply-end/cr: "!{address}AT65535\r"}, access: user, stores: true, leaves: AT has been written, allow: analog-test, tags: [no-access]}
  save-telegram:   {ref: Command US, send: "{address}US2\r", expect: {reply-end/cr-lf: "!{address}US00002\r\n", reply-end/cr: "!{address}US00002\r"}, access: user, leaves: the stored user telegram is overwritten, allow: stored-telegram, timeout: 3s}
  # The answer may carry the initial ID, and on two wires DM 2 may cut it off. A case first moves to the initial rate.
  initial-values:  {ref: Command DF, send: "{address}DF1\r", expect: [{reply-end/cr-lf: "!{?:99}DF00001\r\n", reply-end/cr: "!{?:99}DF00001\r"}, ""], access: configuration, effect: load, allow: [calibration, duplex], needs: standard-rate, tags: [no-access]}

  # For the runner: what the options are made of, and a restart after which it must read everything again.
  arrival-duplex:
    ref: Command DM
    send: "{address}DM\r"
    expect: {reply-end/cr-lf: "!{address}DM{first-duplex}\r\n", reply-end/cr: "!{address}DM{first-duplex}\r"}
    fields: {first-duplex: {picture: "99999", range: 0..2}}
    tags: [no-access]
  arrival-rate:
    ref: Command BR
    send: "{address}BR\r"
    expect: {reply-end/cr-lf: "!{address}BR{first-rate}\r\n", reply-end/cr: "!{address}BR{first-rate}\r"}
    fields: {first-rate: {picture: "99999", values: [2..49, 101..103]}}
    tags: [no-access]
  arrival-telegram:
    ref: Command TR
    send: "{address}TR11\r"
    expect:
      reserved-telegrams/described: "<STX>{?:XX};{?first-answer:X*}*{xor(2, -1):HH}\r\n<ETX>"
      reserved-telegrams/reserved:  ["!{address}CE{?first-answer:99999}\r\n", "!{address}CE{?first-answer:99999}\r"]
    tags: [no-access]
  reload:          {ref: Command RS, send: "{address}RS1\r", expect: [{reply-end/cr-lf: "!{address}RS00001\r\n", reply-end/cr: "!{address}RS00001\r"}, ""], access: user, effect: [load, restart], takes: 4s..20s, tags: [no-access]}

  cancel-upload:   {ref: 7.15.1, send: "{address}UP0\r", expect: "{?:T*}", mode: bootloader, effect: restart, takes: 1s..20s, tags: [no-access]}
  # It waits 30 s for the first block, and starts the firmware 20 s after a transfer stops.
  start-upload:    {ref: 7.15.1, send: "{address}UP2\r", expect: "{?:T*}C", mode: bootloader, effect: restart, takes: 55s..90s, timeout: 5s, tags: [no-access]}

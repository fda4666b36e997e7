tables:
  burst-triggers:
    16: {level: high}
    17: {level: low}

cases:
  - id: behaviour/queries-change-nothing
    ref: 7.1.3
    title: A query with the key open is not taken for a write of 0.
    eol: true
    steps:
      - keep: {before: analog-top-speed}
      - {read: analog-top-speed, at: user, is: before}
      - {read: analog-top-speed, at: user, is: before}

  - id: behaviour/settings-are-apart
    ref: "10"
    title: A write changes its own setting and no other.
    steps:
      - set: {"{parameter}": other}
        for-each: parameter in parameters
        where: parameter.write == 'user' and not (parameter.controls or parameter.allow or parameter.tags has 'inner')
      - read: "{parameter}"
        is: current
        for-each: parameter in parameters
        where: parameter.write

  - id: behaviour/old-id-released
    ref: 7.1.7
    title: After a change of ID, the old one is not answered.
    steps:
      - {write: device-id, value: other}
      - {read: software-version, line: previous, outcome: silence}

  - id: behaviour/system-status/lists-settings
    ref: Command SS
    title: SS lists each setting with its present value.
    steps:
      - set: {averaging-period: 4321, north-correction: 237, output-interval: 5678}
      - {do: system-status, expect: "{?:T*}AV{?:X*}4321{?:T*}"}
      - {do: system-status, expect: "{?:T*}NC{?:X*}237{?:T*}"}
      - {do: system-status, expect: "{?:T*}OR{?:X*}5678{?:T*}"}

  - id: behaviour/user-text/list
    ref: "8.3"
    title: UD alone lists the texts with their numbers.
    steps:
      - set: {text-1: THIES ULTRASONIC, text-32: Mast 7}
      - {send: "{address}UD\r", at: user, expect: "{?:T*}01: THIES ULTRASONIC\r{?:T*}32: Mast 7\r{?:T*}"}

  - id: behaviour/user-text/delete
    ref: "8.3"
    title: A number and a comma delete that text alone.
    steps:
      - set: {text-1: Mast 8, text-2: Mast 9}
      - {write: text-1, value: ""}
      - {read: text-2, is: Mast 9}

  - id: behaviour/user-text/too-long
    ref: Command UD
    title: A text of 33 characters is refused or cut, and does not spill into the next.
    steps:
      - set: {text-1: Mast 8, text-2: Mast 9}
      - send: "{address}UD1,0123456789abcdef0123456789abcdefX\r"
        expect:
          reply-end/cr-lf: ["!{address}UD{?:X*}\r\n", "01:{?:X*}\r\n"]
          reply-end/cr:    ["!{address}UD{?:X*}\r", "01:{?:X*}\r"]
        outcome: [accepted, range, silence]
        at: user
        changes: [text-1]
      - {read: text-1, is: [Mast 8, 0123456789abcdef0123456789abcdef]}
      - {read: text-2, is: Mast 9}

  - id: behaviour/events/mask-shown
    ref: "7.11"
    title: The list of events starts with the mask.
    steps:
      - set: {event-mask: 192}
      - do: system-events

  - id: behaviour/events/masked
    ref: Command SM
    title: With the mask at 0, a start and an unlocking are not logged.
    steps:
      - set: {event-mask: 0}
      - do: system-events
      - keep: {before: length(events)}
      - do: restart
      - access: user
      - do: system-events
      - {check: length(events) == before, message: the log has changed}

  - id: behaviour/events/start
    ref: "7.11"
    title: With bit 0 of the mask, a start is logged.
    allow: event-log
    steps:
      - set: {event-mask: 1}
      - do: system-events
      - keep: {before: length(events)}
      - {require: before < 178 * 10, else-skip: the log may be full}
      - do: restart
      - do: system-events
      - {check: length(events) > before, message: the log has not grown}

  - id: behaviour/events/unlock
    ref: "7.11"
    title: With bit 1 of the mask, KY1 is logged.
    allow: event-log
    steps:
      - set: {event-mask: 2}
      - {do: system-events, at: enquiry}
      - keep: {before: length(events)}
      - {require: before < 178 * 10, else-skip: the log may be full}
      - {do: system-events, at: user}
      - {check: length(events) > before, message: the log has not grown}

  - id: behaviour/restart/resets-tick-count
    ref: Command RS
    title: RS1 is a cold start, so the time since the start begins again.
    steps:
      - wait: 20s
      - poll: scientific
      - keep: {before: ticks}
      - do: restart
      - poll: scientific
      - {check: ticks < before, message: the unit did not restart}

  # The manual prints the text for 17 only.
  - id: behaviour/burst/announced
    ref: 7.3.4
    title: AC17 arms burst mode, and says so.
    steps:
      - {require: analog-mode != 2, else-skip: the analog pins are switched off}
      - set: {burst-telegram: 2, burst-size: 100, burst-pretrigger: 100}
      - write: pin-3
        value: 17
        expect:
          - reply-end/cr-lf: "!{address}AC00017\r\nBurst mode init.{?:T*}Starts when ADIO goes low.\r\n"
            reply-end/cr:    "!{address}AC00017\rBurst mode init.{?:T*}Starts when ADIO goes low.\r"
          - "Burst mode init.{?:T*}Starts when ADIO goes low.{?:T*}"

  - id: behaviour/burst/waits-for-{trigger.level}
    ref: Command AC
    title: With pin 3 open, no burst starts, and AC0 brings back the measurements.
    for-each: trigger in burst-triggers
    steps:
      - {require: analog-mode != 2, else-skip: the analog pins are switched off}
      - set: {burst-telegram: 2, burst-size: 10, pin-3: "{trigger}"}
      - wait: 2s
      - {write: pin-3, value: 0}
      - {poll: vdt, count: 2}

  - id: behaviour/burst/resets-tick-count
    ref: 7.3.4
    title: Arming burst mode resets the millisecond counter.
    steps:
      - {require: analog-mode != 2, else-skip: the analog pins are switched off}
      - set: {pin-3: 0}
      - wait: 10s
      - set: {pin-3: 16}
      - set: {pin-3: 0}
      - poll: scientific
      - {check: ticks < 8000, message: the counter was not reset}

  - id: behaviour/banner/sent
    ref: "7.1"
    title: At a start, the unit gives its name, rate and duplex mode at 9600 8N1.
    steps:
      - set: {fast-boot: 0, device-id: "{foreign-address}", baud-rate: 6}
      - do: restart
      - expect: "THIES ULTRASONIC{?:T*}!{address}BR00006{?:T*}!{address}DM{first-duplex:99999}"
        line: {baud: 9600, frame: 8N1}
        timeout: 10s

  - id: behaviour/banner/suppressed
    ref: Command FB
    title: With FB 2, the unit starts without giving its parameters.
    steps:
      - set: {fast-boot: 2}
      - do: restart
      - {never: "!{address}BR", line: {baud: 9600, frame: 8N1}, timeout: 6s}
      - read: fast-boot

  - id: behaviour/new-id/{telegram}
    ref: 7.1.7
    title: After a change of ID, the telegram carries the new one.
    for-each: telegram in telegrams
    where: telegram.tags has 'id'
    steps:
      - set: {device-id: "58"}
      - poll: "{telegram}"

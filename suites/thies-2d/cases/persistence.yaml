# Parameter sets (8.1, 8.2), and what common/persistence.yaml leaves out.

cases:
  - id: persistence/{parameter}/kept
    title: A change survives a restart.
    for-each: parameter in parameters
    where: parameter.tags has 'pin' and parameter != 'external-id'
    steps:
      - {require: pin-1 == 0 and pin-4 == 0 and analog-mode != 2, else-skip: the analog pins are in use or switched off}
      - {set: {duplex: 0}, when: duplex != 0 and parameter.tags has 'two-wire'}
      - {write: "{parameter}", value: other}
      - keep: {written: "current({parameter})"}
      - do: restart
      - {read: "{parameter}", is: written}

  - id: persistence/autosend/kept
    ref: Command TT
    title: A change survives a restart.
    needs: four-wire
    steps:
      - set: {output-interval: 500, autosend: 2}
      - do: restart
      - {read: autosend, is: 2}

  - id: persistence/refused-write
    ref: 7.1.4
    title: A value that was refused is not stored either.
    steps:
      - set: {north-correction: 135}
      - {write: north-correction, value: 361, outcome: range}
      - {write: north-correction, value: 45, at: enquiry, outcome: access}
      - do: restart
      - {read: north-correction, is: 135}

  - id: persistence/operating-hours
    ref: Command OH
    title: The hour counter survives a restart.
    steps:
      - read: operating-hours
      - keep: {before: operating-hours}
      - do: restart
      - {read: operating-hours, is: [before, (before + 1) % 100000]}

  - id: persistence/set-{number}/round-trip
    ref: "8.1"
    title: A set brings back every user setting that was saved in it, and they survive a restart.
    for-each: number in 1, 2
    steps:
      - &change-all
        set: {"{parameter}": other}
        for-each: parameter in parameters
        where: &plain parameter.write == 'user' and not (parameter.controls or parameter.allow or parameter.tags has 'text')
      - {keep: {"saved-{parameter}": "current({parameter})"}, for-each: parameter in parameters, where: *plain}
      - do: save-set-{number}
      - *change-all
      - do: load-set-{number}
      - &as-saved {read: "{parameter}", is: "saved-{parameter}", for-each: parameter in parameters, where: *plain}
      - do: restart
      - *as-saved

  - id: persistence/sets/apart
    ref: "8.1"
    title: Sets 1 and 2 do not share their memory.
    steps:
      - set: {north-correction: 111}
      - do: save-set-1
      - set: {north-correction: 222}
      - do: save-set-2
      - do: load-set-1
      - {read: north-correction, is: 111}
      - do: load-set-2
      - {read: north-correction, is: 222}

  - id: persistence/sets/load-restarts
    ref: Command RP
    title: Loading a set restarts the unit.
    steps:
      - set: {fast-boot: 0}
      - do: save-set-2
      - do: load-set-2
      - {expect: THIES ULTRASONIC, line: {baud: 9600, frame: 8N1}, timeout: 10s}

  - id: persistence/sets/hold-user-telegram
    ref: "8.1"
    title: A set includes the user-defined telegram.
    allow: stored-telegram
    steps:
      - {run: define, with: {text: 'first\0d'}}
      - do: save-telegram
      - do: save-set-2
      - {run: define, with: {text: 'second\0d'}}
      - do: save-telegram
      - do: load-set-2
      - {send: "{address}TR6\r", expect: "first\r"}

  # What set 0 holds depends on the order number, so these cases compare it only with itself.
  - id: persistence/delivery-set/loads
    ref: "8.2"
    title: RP0 gives the same settings whatever they were before.
    steps:
      - do: save-set-2
      - set: {north-correction: 111, burst-size: 111}
      - do: load-delivery
      - keep: {north: north-correction, size: burst-size}
      - set: {north-correction: 222, burst-size: 222}
      - do: load-delivery
      - keep: {is-same: north-correction == north and burst-size == size}
      - do: load-set-2
      - {check: is-same, message: RP0 left earlier settings in place}

  # A unit that obeys SP0 is given its delivered value back in the same way.
  - id: persistence/delivery-set/protected
    ref: Command SP
    title: Set 0 cannot be overwritten.
    steps:
      - do: save-set-2
      - do: load-delivery
      - keep: {delivered: burst-pretrigger}
      - set: {burst-pretrigger: other}
      - send: "{address}SP0\r"
        expect: &set-0-stored {reply-end/cr-lf: "!{address}SP00000\r\n", reply-end/cr: "!{address}SP00000\r"}
        outcome: [accepted, any-code, silence]
        at: user
        timeout: 3s
        changes: [access]
      - do: load-delivery
      - keep: {reloaded: burst-pretrigger}
      - set: {burst-pretrigger: delivered}
      - {send: "{address}SP0\r", at: user, expect: *set-0-stored, timeout: 3s, changes: [access], when: reloaded != delivered}
      - do: load-set-2
      - {check: reloaded == delivered, message: SP0 overwrote the delivery set}

  - id: persistence/initial-values/live-only
    ref: Command DF
    title: DF1 sets the initial values, and a restart brings back the stored ones.
    steps:
      - set: {baud-rate: 5, averaging-period: 300, output-interval: 2000, burst-size: 200, analog-top-speed: 45}
      - do: initial-values
      - {read: averaging-period, is: 10}
      - {read: output-interval, is: 100}
      - {read: burst-size, is: 1000}
      - {read: analog-top-speed, is: 60}
      - do: reload
      - {read: averaging-period, is: 300}
      - {read: burst-size, is: 200}

  - id: persistence/initial-values/all
    ref: Command DF
    title: After DF1, each setting has the initial value that the manual gives it.
    steps:
      - set: {baud-rate: 5}
      - *change-all
      - do: initial-values
      - read: "{parameter}"
        is: "{parameter.default}"
        for-each: parameter in parameters
        where: parameter.default and not parameter.optional
      - do: reload

  - id: persistence/initial-values/{parameter}
    title: On a unit that has the setting, DF1 gives it its initial value.
    for-each: parameter in parameters
    where: parameter.default and parameter.optional
    steps:
      - read: "{parameter}"
      - set: {baud-rate: 5}
      - do: initial-values
      - {read: "{parameter}", is: "{parameter.default}"}
      - do: reload

  - id: persistence/initial-values/analog-test
    ref: Command AT
    title: After DF1, AT is 0.
    allow: analog-test
    steps:
      - set: {baud-rate: 5}
      - do: initial-values
      - {run: ask, with: {request: AT, reply: "!{address}AT00000"}}
      - do: reload

  - id: persistence/fixed-values/unchanged
    ref: Command PR
    title: After all the writes, loads and restarts so far, PR, PT and the serial number are as the unit came.
    steps:
      - {run: fixed-kept, with: {after: the earlier cases}}

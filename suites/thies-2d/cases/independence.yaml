# No write changes another setting.
#
# A write that resets another setting shows only while that one is away from its initial value, so
# these cases move many at once. The undo reads each before it puts it back, which covers the other order.
# Two more are in ranges.yaml: the runner looks after only the first three cases that write a setting
# among others, and the cases that write it alone should have their turn.

procedures:
  # The runner does not watch read-only rows. Until a case reads them, they have the values of `identify`.
  fixed-kept:
    with: {after: ""}
    steps:
      - {keep: {"first-{fixed}": "{fixed}"}, for-each: fixed in parameters, where: &read-only fixed.tags has 'fixed'}
      - {read: "{fixed}", for-each: fixed in parameters, where: *read-only}
      - check: "{fixed} == first-{fixed}"
        message: "{fixed} is no longer what the unit came with, after {fixed-kept.after}"
        for-each: fixed in parameters
        where: *read-only

  all-kept:
    steps:
      - {read: "{setting}", is: current, for-each: setting in parameters, where: setting.write}

  # The read comes first, as the write would hide what an earlier one did to this setting. As repeated
  # steps, both are left out if the unit lacks the setting, and the write if --allow does not name its class.
  move:
    with: {setting: north-correction, to: other}
    steps:
      - {read: "{moved}", is: current, for-each: moved in parameters, where: moved == move.setting}
      - {write: "{moved}", value: "{move.to}", for-each: moved in parameters, where: moved == move.setting}
      - {run: fixed-kept, with: {after: "the write to {move.setting}"}}

  # All that neither move the unit nor depend on others.
  move-plain:
    steps:
      - run: move
        with: {setting: "{plain}"}
        for-each: plain in parameters
        where: plain.write and not (plain.controls or plain.tags has 'pin' or plain.tags has 'inner' or plain == 'interpreter')

  # These keep their values, as another would take the unit to another protocol, or off the line.
  rewrite:
    steps:
      - {run: move, with: {setting: "{kept}", to: current}, for-each: "kept in interpreter, duplex, external-id"}
      - {read: autosend, is: current}
      - {write: autosend, value: 0, when: duplex != 0}
      - {write: autosend, value: 0, when: duplex == 0, outcome: [accepted, conflict]}
      - {run: fixed-kept, with: {after: the write to autosend}}

cases:
  - id: ranges/all/independent
    ref: "10"
    title: Each setting has a place of its own; no write disturbs another, or a value that is fixed.
    steps:
      - {run: move, with: {setting: "{parameter}"}, for-each: parameter in parameters, where: parameter.tags has 'inner'}
      - {run: move, with: {setting: response-delay}}
      - run: move-plain
      - run: rewrite
      - run: all-kept
      # The undo puts bench settings back last, when the others are no longer away from their values.
      - {run: move, with: {setting: "{parameter}"}, for-each: "parameter in fast-boot, event-mask"}
      - run: all-kept

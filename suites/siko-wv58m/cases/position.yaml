# The position of a shaft that stands anywhere, and may jitter by a step either way.
#
# The unit may hold the offset of a preset, which cannot be read. The manual does not say whether
# that offset is mirrored or scaled with the position, so these cases hold either way.

tables:
  factors:
    one-step:  {steps: 1}
    degrees:   {steps: 360}
    below-max: {steps: physical - 1}
  directions:
    class-1: {clockwise: 0x00, counter-clockwise: 0x01}
    class-2: {clockwise: 0x02, counter-clockwise: 0x03}
    scaled:  {clockwise: 0x0A, counter-clockwise: 0x0B}

procedures:
  measure-scaled:
    with: {as: here, steps: physical}
    steps:
      - {run: operate, with: {mode: 0x0A, steps: "{measure-scaled.steps}", total: "({measure-scaled.steps}) * turns"}}
      - {run: measure, with: {as: "{measure-scaled.as}"}}
  has-not-moved:
    with: {from: home}
    steps:
      - {run: measure}
      - {run: compare, with: {one: here, other: "{has-not-moved.from}"}}
      - {check: apart <= 2, message: the position has changed}
  # Mirroring and scaling leave the zero points where they are. A preset hides where those lie, and
  # the shaft of a singleturn unit stands on one too often to blame the unit.
  has-effect:
    with: {shown: false, of: ""}
    steps:
      - {keep: {has-changed: "{has-effect.shown}"}}
      - {run: compare, with: {one: home, other: 0, span: physical * turns / 2}}
      - {keep: {from-zero: apart}}
      - {run: compare, with: {one: home, other: preset, span: physical * turns / 2}}
      - require: has-changed or (from-zero > 16 and apart > 16 and (turns > 1 or preset == 0))
        else-skip: the shaft may stand on a zero point; turn it a little
      - check: has-changed
        message: "{has-effect.of} does not change the position (if the unit was ever preset, turn the shaft and try again)"

cases:
  - id: behaviour/position/steady
    title: Twenty positions in a row lie within the jitter of a standing shaft.
    ref: "5.4"
    eol: true
    steps:
      - {run: begin}
      - {run: operate}
      - {run: measure, with: {as: home}}
      - {keep: {span: physical * turns}}
      - do: position
        while: turn < 20
        rules:
          - check: abs(position - home) % span <= 2 or span - abs(position - home) % span <= 2
            message: the position has moved by more than 2 steps
    undo: &finish [{run: finish}]

  - id: behaviour/position/both-classes
    title: The position is the same in class 1, in class 2, and scaled by 1.
    ref: "5.4"
    steps:
      - {run: begin}
      - {run: operate, with: {mode: 0x00}}
      - {run: measure, with: {as: home}}
      - {run: operate}
      - {run: has-not-moved}
      - {run: operate, with: {mode: 0x0A}}
      - {run: has-not-moved}
    undo: *finish

  - id: behaviour/position/read-inputs
    title: Rd_Inp gives the position that Data_Exchange gives.
    ref: "5.4"
    steps:
      - {run: begin}
      - {run: operate}
      - {run: measure}
      - {send: Rd_Inp, expect: "Rd_Inp: {?read:int32}"}
      - {run: compare, with: {one: here, other: read}}
      - {check: apart <= 2}
    undo: *finish

  - id: behaviour/position/frozen
    title: A frozen position does not even jitter.
    ref: 6.1.2
    steps:
      - {run: start, with: {status: 0x90}}
      - {run: exchange}
      - {do: global-control, with: {command: 0x08}}
      - {run: measure, with: {as: frozen}}
      - {do: position, while: turn < 20, rules: [position == frozen]}
    undo: *finish

  - id: behaviour/code-sequence/{class}
    title: The other code sequence gives another position, and the first brings the old one back.
    ref: 5.2.1.1
    for-each: class in directions
    eol: class == 'class-2'
    steps:
      - {run: begin}
      - {run: operate}
      - {poll: class-2}
      - {run: operate, with: {mode: "{class.clockwise}"}, where: class != 'class-2'}
      - {run: measure, with: {as: home}}
      - {run: operate, with: {mode: "{class.counter-clockwise}"}}
      - {run: measure, with: {as: mirrored}}
      - {run: operate, with: {mode: "{class.clockwise}"}}
      - {run: has-not-moved}
      - {run: compare, with: {one: home, other: mirrored}}
      - {run: has-effect, with: {shown: apart > 2, of: the code sequence}}
    undo: *finish

  - id: behaviour/scaling/linear
    title: The positions at full, half and quarter resolution lie on one line, which is not flat.
    ref: 5.2.2
    eol: true
    steps:
      - {run: begin}
      - &divisible {require: physical % 4 == 0, else-skip: the unit gives a resolution that cannot be quartered}
      - {run: measure-scaled, with: {as: quarter, steps: physical / 4}}
      - {run: measure-scaled, with: {as: half, steps: physical / 2}}
      - {run: measure-scaled, with: {as: home}}
      - {poll: class-2}
      - {run: compare, with: {one: home - half, other: 2 * (half - quarter), span: physical * turns / 4}}
      - {check: apart <= 8, message: the position does not follow the scaling factor}
      - {run: has-effect, with: {shown: abs(home - half) > 2 or abs(half - quarter) > 2, of: scaling}}
    undo: *finish

  - id: behaviour/scaling/factor-{factor}
    title: The position is scaled by the steps per turn over the physical resolution.
    ref: 5.2.2
    for-each: factor in factors
    steps:
      - {run: begin}
      - *divisible
      - {run: measure-scaled, with: {as: half, steps: physical / 2}}
      - {run: measure-scaled, with: {as: home}}
      - {run: compare, with: {one: home, other: 2 * half}}
      - {require: apart <= 4, else-skip: the unit holds a preset that is not scaled with the position}
      - {run: measure-scaled, with: {steps: "{factor.steps}"}}
      - {run: compare, with: {one: here, other: "home * ({factor.steps}) / physical", span: "({factor.steps}) * turns"}}
      - {check: apart <= 8, message: the position does not follow the scaling factor}
    undo: *finish

  - id: behaviour/scaling/total
    title: With a smaller total, the position repeats after that many steps.
    ref: 5.2.3
    steps:
      - {run: begin}
      - {run: needs-multiturn}
      - {run: measure-scaled, with: {as: home}}
      - {run: operate, with: {mode: 0x0A, total: 8192}}
      - {run: measure}
      - {poll: class-2}
      - {run: compare, with: {one: here, other: home, span: 8192}}
      - {check: apart <= 2, message: the position is not the same modulo the total}
      - {check: preset != 0 or abs(here) <= 8192, message: the position lies outside the total}
    undo: *finish

  - id: behaviour/scaling/switched-off
    title: Without the scaling bit, the steps per turn do not change the position.
    ref: 5.2.1.4
    steps:
      - {run: begin}
      - *divisible
      - {run: operate}
      - {run: measure, with: {as: home}}
      - {run: operate, with: {steps: physical / 4, total: physical / 4 * turns}}
      - {run: has-not-moved}
    undo: *finish

  - id: behaviour/scaling/needs-class-2
    title: In class 1 the scaling bit is refused, or has no effect.
    ref: 5.2.1.4
    steps:
      - {run: begin}
      - *divisible
      - {run: operate}
      - {run: measure, with: {as: home}}
      - {run: offer, with: {mode: 0x08, steps: physical / 4, total: physical / 4 * turns}}
      - {run: await-verdict}
      - {require: not status-1 & 0x40, else-skip: "the unit refuses scaling in class 1, as it may"}
      - {run: has-not-moved}
    undo: *finish

  - id: persistence/position
    title: Other parameters, a fault and an unlock leave the position as it was.
    ref: "5.5"
    steps:
      - {run: begin}
      - {run: resume}
      - {run: measure, with: {as: home}}
      - {run: operate, with: {mode: 0x0B, steps: 100, total: 100 * turns}}
      - {run: offer, with: {mode: 0x0A, steps: 0}}
      - {run: start}
      - {run: measure}
      - {run: compare, with: {one: here, other: home, span: "if(came-mode & 0x08 and came-total, came-total, physical * turns)"}}
      - {check: apart <= 2, message: the position has changed}
    undo: *finish

# What the cases share. `mode` is octet 9 of the parameters (5.2.1): 01 counter-clockwise,
# 02 class 2, 08 scaling.

commands:
  position:
    ref: "5.4"
    send: "Data_Exchange: 00 00 00 00"
    expect: "Data_Exchange: {?position:int32}"
  preset:
    ref: "5.5"
    with: {to: 0}
    # The sign is bit 30, or bit 15 on a singleturn unit.
    send: "Data_Exchange: {0x80000000 + (to & if(turns > 1, 0x7FFFFFFF, 0xFFFF)):uint32}"
    expect: "Data_Exchange: {?:bytes4}"
    allow: preset
    leaves: the zero point was set anew, and may be a few steps off
    stores: true

procedures:
  # Frees the unit, and learns its variant if its first diagnosis did not tell.
  begin:
    for-each: slave in slaves
    steps:
      - {run: release}
      - {do: set-prm, when: not physical, send: "Set_Prm: 80 01 01 0B 09 4D 00 {slave.parameters}"}
      - {do: chk-cfg, when: not physical, send: "Chk_Cfg: F1"}
      - {poll: either-class, when: not physical, until: physical, within: 3s}

  # This follows the shared steps of that name: the stored parameters are read back.
  finish:
    steps:
      - {poll: stored-parameters, when: valid(came-mode)}
      - check: >-
          (not valid(mode) or (mode & 0x0B) == (came-mode & 0x0B)) and
          (not came-steps or not valid(steps) or (steps == came-steps and total == came-total))
        when: valid(came-mode)
        message: the stored parameters did not go back

  offer:
    with: &parameters {status: 0x80, mode: 0x02, steps: physical, total: physical * turns}
    steps:
      - do: set-prm
        send: "Set_Prm: {offer.status:uint8} 01 01 0B 09 4D 00 00 {offer.mode:uint8} {{offer.steps}:uint32} {{offer.total}:uint32}"

  operate:
    with: *parameters
    steps:
      - run: offer
        with: {status: "{operate.status}", mode: "{operate.mode}", steps: "{operate.steps}", total: "{operate.total}"}
      - {run: configure}
      - {run: await-ready}

  # With the parameters that it came with.
  resume:
    steps:
      - {run: parameterise}
      - {run: configure}
      - {run: await-ready}

  is-refused:
    steps:
      - {poll: station-status, until: status-1 & 0x40, within: 1s}
      - {do: chk-cfg, send: "Chk_Cfg: F1", outcome: [accepted, not-activated]}
      - {run: is-waiting}

  # Leaves `status-1` with the verdict on parameters that the manual lets a unit take or refuse.
  await-verdict:
    steps:
      - {do: chk-cfg, send: "Chk_Cfg: F1", outcome: [accepted, not-activated]}
      - {poll: station-status, until: status-1 & 0x40 or not status-1 & 0x02, within: 3s}

  # The second exchange cannot bring a position from before the parameters.
  measure:
    with: {as: here}
    steps:
      - {do: position, while: turn < 2, keep: {"{measure.as}": position}}

  # `apart` is how far two positions lie from each other, on a circle of `span` steps.
  compare:
    with: {one: 0, other: 0, span: physical * turns}
    steps:
      - keep:
          apart: >-
            abs((abs(({compare.one}) - ({compare.other})) + ({compare.span}) / 2) % ({compare.span})
            - ({compare.span}) / 2)

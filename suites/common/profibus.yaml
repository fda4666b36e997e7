# The PROFIBUS DP dialect, and the procedures of a master. Include it before the other
# profibus-*.yaml files, which hold the cases. "FDL" is part 4 of EN 50170 volume 2, "DP" part 8.
#
# Needs: the table `slaves`, with one row. Hex may hold placeholders.
#
#   ident          the ident number
#   parameters     hex: the user parameters that follow the seven standard octets of Set_Prm
#   configuration  hex: what Chk_Cfg carries
#   misfit         hex: a configuration that the slave must refuse
#   outputs        hex: harmless data for Data_Exchange; "" if it has no outputs
#   inputs         hex: its reply, such as "{?:bytes4}"; "" if it has no inputs
#   modular        true if Get_Cfg may give another configuration until Chk_Cfg has come
#   sync, freeze   true or false; leave one out if the slave's description does not say
#   max-tsdr       an expression for its longest reply time, in bits; leave it out if none is given
#
# A case that changes the slave begins with `run: start` or `run: release`, and ends with
# `undo: [{run: finish}]`. To keep all of those behind a class, give it to the command `claim`,
# with which both procedures begin:
#
#     commands: {claim: {allow: write}}

dialect:
  protocol: profibus
  # Any FC will do here, so that a wrong one fails the cases that judge it and no others.
  probe: {send: FDL_Status, expect: "10 {master-address} {address} {?:B} {sum(2)} 16"}
  refusals:
    not-activated: [RS]
  busy: RR
  reply-within: 30ms
  timeout: 500ms
  # Far from where installers start counting, so that a neighbour on the bus is unlikely.
  spare-addresses: [117, 118]

commands:
  fdl-status: {send: FDL_Status, expect: FDL_Status, ref: "FDL, FDL status"}
  slave-diag:
    send: Slave_Diag
    expect: &standard-octets "Slave_Diag: {?status-1} {?status-2} {?status-3} {?owner} {?ident:uint16} {?:B*}"
    fields: &status-bits
      status-1:
        bits: {0: Station_Non_Existent, 1: Station_Not_Ready, 2: Cfg_Fault, 3: Ext_Diag, 4: Not_Supported,
               5: Invalid_Slave_Response, 6: Prm_Fault, 7: Master_Lock}
      status-2:
        bits: {0: Prm_Req, 1: Stat_Diag, 2: the fixed 1, 3: WD_On, 4: Freeze_Mode, 5: Sync_Mode, 7: Deactivated}
    ref: "DP, Slave_Diag"
  get-cfg: {send: Get_Cfg, expect: "Get_Cfg: {?:BB*}", ref: "DP, Get_Cfg"}
  claim: {send: Slave_Diag, expect: *standard-octets, ref: "DP, Slave_Diag"}
  # These change the slave. The procedures give them their data.
  set-prm:        {send: Set_Prm,        expect: Ack, ref: "DP, Set_Prm"}
  unlock:         {send: Set_Prm,        expect: Ack, ref: "DP, Set_Prm"}
  chk-cfg:        {send: Chk_Cfg,        expect: Ack, ref: "DP, Chk_Cfg"}
  data-exchange:  {send: Data_Exchange,  expect: Ack, ref: "DP, Data_Exchange"}
  global-control:
    with: {command: 0, group: 0}
    send: "Global_Control: {command} {group}"
    expect: ""
    ref: "DP, Global_Control"

telegrams:
  # A slave may take a while to judge parameters and a configuration, so its verdict is polled for.
  station-status: {request: Slave_Diag, layout: *standard-octets, fields: *status-bits, ref: "DP, Slave_Diag"}

procedures:
  # Status: 80 Lock_Req, 40 Unlock_Req, 20 Sync_Req, 10 Freeze_Req, 08 WD_On.
  parameterise:
    with: {status: 0x80, factor-1: 1, factor-2: 1, delay: 11, ident-error: 0, group: 0, master: master-address}
    for-each: slave in slaves
    steps:
      - do: set-prm
        send: >-
          Set_Prm master={{parameterise.master}}: {parameterise.status:uint8}
          {parameterise.factor-1:uint8} {parameterise.factor-2:uint8} {parameterise.delay:uint8}
          {slave.ident ^ parameterise.ident-error:uint16} {parameterise.group:uint8} {slave.parameters}
        expect: "Ack master={{parameterise.master}}"

  configure:
    for-each: slave in slaves
    steps:
      - {do: chk-cfg, send: "Chk_Cfg: {slave.configuration}"}

  # Until Station_Not_Ready and Stat_Diag are clear. An alarm (Ext_Diag) may keep Stat_Diag set.
  await-ready:
    steps:
      - poll: station-status
        until: status-1 & 0x44 or not (status-1 & 0x02 or (status-2 & 0x02 and not status-1 & 0x08))
        within: 3s
      - {check: not status-1 & 0x40, message: it reports Prm_Fault for good parameters}
      - {check: not status-1 & 0x04, message: it reports Cfg_Fault for a good configuration}
      - {check: not status-2 & 0x01, message: "it is ready, but asks for parameters"}

  unlock:
    with: {master: master-address}
    for-each: slave in slaves
    steps:
      - do: unlock
        when: "{unlock.master} < 127"
        send: "Set_Prm master={{unlock.master}}: 40 01 01 00 {slave.ident:uint16} 00 {slave.parameters}"
        expect: ["Ack master={{unlock.master}}", "RS master={{unlock.master}}"]

  # A master that has gone may have left the slave locked, and only its address can unlock it.
  release:
    steps:
      - {do: claim}
      - {run: unlock, with: {master: owner}}

  start:
    with: {status: 0x80, factor-1: 1, factor-2: 1, delay: 11, group: 0}
    steps:
      - {run: release}
      - run: parameterise
        with: {status: "{start.status}", factor-1: "{start.factor-1}", factor-2: "{start.factor-2}",
               delay: "{start.delay}", group: "{start.group}"}
      - {run: configure}
      - {run: await-ready}

  # A short acknowledgement has no priority, so a slave without inputs sends a byte to announce a diagnosis.
  transfer:
    with: {outputs: "", inputs: ""}
    steps:
      - do: data-exchange
        where: transfer.inputs != ''
        send: "Data_Exchange: {transfer.outputs}"
        expect: "Data_Exchange: {transfer.inputs}"
      - do: data-exchange
        where: transfer.inputs == ''
        send: "Data_Exchange: {transfer.outputs}"
        expect: [Ack, "Data_Exchange priority=high: {?:B}"]

  exchange:
    for-each: slave in slaves
    steps:
      - {run: transfer, with: {outputs: "{slave.outputs}", inputs: "{slave.inputs}"}}

  exchange-is-refused:
    for-each: slave in slaves
    steps:
      - do: data-exchange
        send: "Data_Exchange: {slave.outputs}"
        expect: "Data_Exchange: {slave.inputs}"
        outcome: not-activated

  # The slave is back at the start: it asks for parameters, and exchanges no data.
  is-waiting:
    steps:
      - {poll: station-status, until: status-2 & 0x01, within: 1s}
      - {check: status-1 & 0x02, message: Station_Not_Ready is clear while it asks for parameters}
      - {run: exchange-is-refused}

  # A good start-up clears the fault bits and the reply delay, and the unlock then frees the slave.
  # A faulty slave may refuse the start-up, and must still be unlocked.
  finish:
    for-each: slave in slaves
    steps:
      - {run: release}
      - do: set-prm
        send: "Set_Prm: 80 01 01 0B {slave.ident:uint16} 00 {slave.parameters}"
        outcome: [accepted, not-activated]
      - {do: chk-cfg, send: "Chk_Cfg: {slave.configuration}", outcome: [accepted, not-activated]}
      - {wait: 100ms, when: status-1 & 0x54}
      - {run: unlock}
      - {poll: station-status, until: status-2 & 0x01 or (owner == 255 and status-1 & 0x02), within: 1s}

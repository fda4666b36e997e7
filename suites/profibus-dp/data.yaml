# Lengths, and what becomes of inputs and outputs. Only cases behind `outputs` send any but zeros.

procedures:
  put:
    with: {data: ""}
    for-each: slave in slaves
    steps:
      - {run: transfer, with: {outputs: "{put.data}", inputs: "{slave.inputs}"}}
  outputs-are:
    with: {data: ""}
    steps:
      - {wait: 50ms} # for the slave's application to take them over
      - {send: Rd_Outp, expect: "Rd_Outp: {outputs-are.data}"}

cases:
  # An SD2 frame has 11 bytes around the diagnosis.
  - id: telegrams/diagnosis/length
    title: The diagnosis has no more than {slave.max-diagnosis} bytes.
    ref: "GSD, Max_Diag_Data_Len"
    for-each: slave in slaves
    eol: true
    steps:
      - &measure
        do: slave-diag
        rules:
          - check: reply-size - 11 <= slave.max-diagnosis
            message: the diagnosis has more than the {slave.max-diagnosis} bytes of Max_Diag_Data_Len

  - id: telegrams/diagnosis/length-during-exchange
    title: During data exchange too, the diagnosis has no more than {slave.max-diagnosis} bytes.
    ref: "GSD, Max_Diag_Data_Len"
    for-each: slave in slaves
    steps:
      - {run: start}
      - {run: exchange}
      - *measure
    undo: &finish [{run: finish}]

  # The two high bits of a header: 00 and 01 come with the block's length, 10 is a block of three
  # bytes. Zeros may pad the diagnosis to a fixed length.
  - id: telegrams/diagnosis/first-block
    title: The first block of the extended diagnosis ends within the frame.
    ref: "DP, Ext_Diag_Data"
    eol: true
    steps:
      - do: slave-diag
        expect: ["Slave_Diag: {?:bytes6}", "Slave_Diag: {?:bytes6} {?header} {?:B*}"]
      - check: if(header & 0x80, 3, header & 0x3F) <= reply-size - 17
        when: reply-size > 17 and header < 0xC0
        message: the block's header counts more bytes than the diagnosis has

  - id: ranges/parameters/too-long
    title: More than {slave.max-parameters} bytes of user parameters lead to no data exchange.
    ref: "GSD, Max_User_Prm_Data_Len"
    for-each: slave in slaves
    where: slave.max-parameters < 237
    eol: true
    steps:
      - {run: release}
      - do: set-prm
        send: "Set_Prm: 80 01 01 0B {slave.ident:uint16} 00 {slave.long-parameters}"
        outcome: [accepted, not-activated]
      - {do: chk-cfg, send: "Chk_Cfg: {slave.configuration}", outcome: [accepted, not-activated]}
      - {wait: 100ms}
      - {run: is-waiting}
    undo: *finish

  # A slave's reply may be under way before it has counted the outputs. RS has 6 bytes.
  - id: errors/outputs/too-long
    title: A byte of outputs too many is refused, or ends the data exchange.
    ref: "DP, Data_Exchange"
    for-each: slave in slaves
    where: slave.output-size < 244
    steps:
      - {run: start}
      - do: data-exchange
        send: "Data_Exchange: {slave.outputs} 00"
        expect: "Data_Exchange: {slave.inputs}"
        outcome: [accepted, not-activated]
      - &is-ended {poll: station-status, when: reply-size != 6, until: status-2 & 0x01, within: 1s}
    undo: *finish

  - id: errors/outputs/too-short
    title: A byte of outputs too few is refused, or ends the data exchange.
    ref: "DP, Data_Exchange"
    for-each: slave in slaves
    where: slave.output-size > 1
    steps:
      - {run: start}
      - do: data-exchange
        send: "Data_Exchange: {slave.short-outputs}"
        expect: "Data_Exchange: {slave.inputs}"
        outcome: [accepted, not-activated]
      - *is-ended
    undo: *finish

  - id: behaviour/fail-safe
    title: In the Clear state it takes a Data_Exchange without outputs.
    ref: "GSD, Fail_Safe"
    for-each: slave in slaves
    where: slave.fail-safe and slave.output-size > 0
    steps:
      - {run: start}
      - {run: exchange}
      - {do: global-control, with: {command: 0x02}}
      - {run: put}
      - {run: is-exchanging}
    undo: *finish

  - id: behaviour/freeze/holds-inputs
    title: After Freeze, the inputs keep still.
    ref: "DP, Global_Control"
    for-each: slave in slaves
    where: slave.freeze and slave.input-size > 0
    eol: true
    steps:
      - {run: start, with: {status: 0x90}}
      - {run: exchange}
      - {do: global-control, with: {command: 0x08}}
      - {run: mode-is, with: {bit: 0x10, set: 1}}
      - {run: exchange}
      - keep: {frozen: input-data}
      - {wait: 1500ms}
      - {run: exchange}
      - {check: input-data == frozen, message: the inputs moved while they were frozen}
    undo: *finish

  - id: behaviour/outputs/read-back
    title: Rd_Outp gives the outputs that were sent last.
    ref: "DP, Rd_Outp"
    for-each: slave in slaves
    where: slave.output-size > 0
    allow: outputs
    steps:
      - {run: start}
      - {run: put, with: {data: "{slave.pattern}"}}
      - {run: outputs-are, with: {data: "{slave.pattern}"}}
    undo: *finish

  - id: behaviour/outputs/clear
    title: Clear_Data sets the outputs to 0.
    ref: "DP, Global_Control"
    for-each: slave in slaves
    where: slave.output-size > 0 and not slave.fail-safe
    allow: outputs
    steps:
      - {run: start}
      - {run: put, with: {data: "{slave.pattern}"}}
      - {do: global-control, with: {command: 0x02}}
      - {run: outputs-are, with: {data: "{slave.outputs}"}}
    undo: *finish

  - id: behaviour/outputs/watchdog
    title: The watchdog sets the outputs to 0.
    ref: "DP, watchdog control"
    for-each: slave in slaves
    where: slave.output-size > 0 and not slave.fail-safe
    allow: outputs
    steps:
      - {run: start, with: {status: 0x88, factor-1: 60}}
      - {run: put, with: {data: "{slave.pattern}"}}
      - {wait: 660ms + 10 * resolution}
      - {run: parameterise}
      - {run: configure}
      - {run: await-ready}
      - {run: outputs-are, with: {data: "{slave.outputs}"}}
    undo: *finish

  - id: behaviour/sync/holds-outputs
    title: After Sync, new outputs wait for the next Sync; after Unsync they do not.
    ref: "DP, Global_Control"
    for-each: slave in slaves
    where: slave.sync and slave.output-size > 0
    eol: true
    allow: outputs
    steps:
      - {run: start, with: {status: 0xA0}}
      - {run: put, with: {data: "{slave.pattern}"}}
      - {do: global-control, with: {command: 0x20}}
      - {run: put, with: {data: "{slave.other-pattern}"}}
      - {run: outputs-are, with: {data: "{slave.pattern}"}}
      - {do: global-control, with: {command: 0x20}}
      - {run: outputs-are, with: {data: "{slave.other-pattern}"}}
      - {do: global-control, with: {command: 0x10}}
      - {run: exchange}
      - {run: outputs-are, with: {data: "{slave.outputs}"}}
    undo: *finish

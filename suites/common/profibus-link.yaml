# What any slave must do on the data link, in any state. The probe follows each silence, and proves
# that the very next request is answered.
#
# Needs: profibus.yaml. Nothing here writes.

tables:
  fcs-faults:
    status-fcs:     {do: fdl-status, damage: {flip: -2}, what: the FCS of an SD1 frame}
    status-source:  {do: fdl-status, damage: {flip: 3},  what: the SA of an SD1 frame}
    diagnosis-fcs:  {do: slave-diag, damage: {flip: -2}, what: the FCS of an SD2 frame}
    diagnosis-fc:   {do: slave-diag, damage: {flip: 7},  what: the FC of an SD2 frame}
    diagnosis-ssap: {do: slave-diag, damage: {flip: -3}, what: the last data byte of an SD2 frame}
  # Slave_Diag, with the right FCS for another span.
  fcs-spans:
    with-delimiter:    {fcs: "sum(4)"}
    without-last-byte: {fcs: "sum(5, -1)"}
    without-address:   {fcs: "sum(6)"}
  frame-faults:
    sd1-start:       {do: fdl-status, damage: {flip: 1},  what: the start delimiter of an SD1 frame}
    sd1-end:         {do: fdl-status, damage: {flip: -1}, what: the end delimiter of an SD1 frame}
    sd2-start:       {do: slave-diag, damage: {flip: 1},  what: the start delimiter of an SD2 frame}
    sd2-length:      {do: slave-diag, damage: {flip: 2},  what: LE}
    sd2-length-copy: {do: slave-diag, damage: {flip: 3},  what: the repetition of LE}
    sd2-start-copy:  {do: slave-diag, damage: {flip: 4},  what: the second start delimiter}
    sd2-end:         {do: slave-diag, damage: {flip: -1}, what: the end delimiter of an SD2 frame}
  wrong-lengths:
    short: {le: "04"}
    long:  {le: "06"}
  frame-cuts:
    after-delimiter: {keep: 1}
    after-header:    {keep: 4}
    before-fcs:      {keep: -2}
    before-end:      {keep: -1}
  not-requests:
    short-acknowledgement: {frame: "E5"}
    reply:                 {frame: "10 {address} {master-address} 00 {sum(2)} 16"}
    token:                 {frame: "DC {address} {master-address}"}
  read-services:
    fdl-status: {}
    slave-diag: {}
    get-cfg: {}
  addressed-services:
    fdl-status: {}
    slave-diag: {}

cases:
  - id: identity/fdl-status
    title: It answers the FDL status request as a passive station.
    ref: "FDL, FDL status"
    eol: true
    steps:
      - {do: fdl-status}

  - id: identity/ident-number
    title: Its diagnosis has the ident number {slave.ident}.
    ref: "DP, Slave_Diag"
    for-each: slave in slaves
    eol: true
    steps:
      - {do: slave-diag, rules: [ident == slave.ident]}

  - id: identity/configuration
    title: Get_Cfg gives its configuration.
    ref: "DP, Get_Cfg"
    for-each: slave in slaves
    eol: true
    steps:
      - {do: get-cfg, expect: "Get_Cfg: {slave.configuration}", where: not slave.modular}
      - {do: get-cfg, where: slave.modular}

  - id: telegrams/station-status/fixed-bits
    title: The bits that only a master sets are clear, and bit 2 of status 2 is set.
    ref: "DP, Slave_Diag"
    eol: true
    steps:
      - {do: slave-diag, rules: [(status-1 & 0xA1) == 0, (status-2 & 0x84) == 0x04, owner < 127 or owner == 255]}

  - id: checksums/reply/{service}
    title: Its reply has the right FCS.
    ref: "FDL, frame check sequence"
    for-each: service in read-services
    steps:
      - {do: "{service}"}

  - id: checksums/request/{fault}
    title: A wrong bit in {fault.what} gets no reply.
    ref: "FDL, frame check sequence"
    for-each: fault in fcs-faults
    eol: fault == 'status-fcs' or fault == 'diagnosis-fcs'
    steps:
      - {do: "{fault.do}", damage: "{fault.damage}", outcome: silence}

  - id: checksums/span/{span}
    title: An FCS that is not the sum from DA to the last data byte gets no reply.
    ref: "FDL, frame check sequence"
    for-each: span in fcs-spans
    steps:
      - send: "68 05 05 68 {address | 0x80} {master-address | 0x80} 6D 3C 3E {{span.fcs}} 16"
        outcome: silence

  - id: syntax/frame/{fault}
    title: A wrong bit in {fault.what} gets no reply.
    ref: "FDL, frame formats"
    for-each: fault in frame-faults
    eol: fault == 'sd2-length-copy' or fault == 'sd2-start-copy' or fault == 'sd2-end'
    steps:
      - {do: "{fault.do}", damage: "{fault.damage}", outcome: silence}

  - id: syntax/length/{length}
    title: A frame whose LE does not count its bytes gets no reply.
    ref: "FDL, frame formats"
    for-each: length in wrong-lengths
    steps:
      - send: "68 {length.le} {length.le} 68 {address | 0x80} {master-address | 0x80} 6D 3C 3E {sum(5)} 16"
        outcome: silence

  - id: syntax/cut-frame/{cut}
    title: A frame that stops short gets no reply, and does not spoil the next one.
    ref: "FDL, transmission rules"
    for-each: cut in frame-cuts
    eol: cut == 'before-fcs'
    steps:
      - {do: slave-diag, damage: {cut: "{cut.keep}"}, outcome: silence}

  # Twice T_SYN, and ten times what the link may take from the pause by holding bytes back.
  - id: syntax/split-frame
    title: An idle time within a frame breaks it.
    ref: "FDL, transmission rules"
    steps:
      - {do: slave-diag, damage: {split: 6, pause: "chars(6) + 10 * resolution"}, outcome: silence}

  - id: syntax/no-idle-time
    title: A request that follows another byte without T_SYN gets no reply.
    ref: "FDL, transmission rules"
    steps:
      - {send: "55 10 {address} {master-address} 49 {sum(3)} 16", outcome: silence}

  - id: syntax/parity
    title: A request with odd parity gets no reply.
    ref: "FDL, frame character"
    steps:
      - {do: fdl-status, line: {frame: 8O1}, outcome: silence}

  - id: syntax/close-requests
    title: Requests that follow each reply after the least idle time are all answered.
    ref: "FDL, transmission rules"
    eol: true
    steps:
      - {do: fdl-status, pause: none, for-each: round in 1..4}

  - id: syntax/not-a-request/{kind}
    title: A frame that is no request gets no reply.
    ref: "FDL, frame formats"
    for-each: kind in not-requests
    steps:
      - {send: "{kind.frame}", outcome: silence}

  - id: syntax/foreign-address/{service}
    title: A request for another station gets no reply.
    ref: "FDL, addressing"
    for-each: service in addressed-services
    eol: service == 'slave-diag'
    steps:
      - {do: "{service}", line: {address: "{foreign-address}"}, outcome: silence}

  - id: syntax/broadcast/{service}
    title: A request to address 127 gets no reply.
    ref: "FDL, addressing"
    for-each: service in addressed-services
    eol: service == 'slave-diag'
    steps:
      - {do: "{service}", line: {address: "127"}, outcome: silence}

  - id: syntax/foreign-address/unused-sap
    title: A request that would be refused gets no reply if it is for another station.
    ref: "FDL, addressing"
    steps:
      - {do: fdl-status, line: {address: "{foreign-address}"}, outcome: silence}
      - {send: SRD sap=20, line: {address: "{foreign-address}"}, outcome: silence}

  - id: syntax/other-master
    title: A reply goes to the master that asked.
    ref: "FDL, addressing"
    steps:
      - {send: "FDL_Status master={foreign-address}", expect: "FDL_Status master={foreign-address}"}
      - {send: "Slave_Diag master={foreign-address}", expect: "Slave_Diag master={foreign-address}: {?:bytes6} {?:B*}"}

  - id: syntax/low-priority
    title: A request of low priority is answered too.
    ref: "FDL, frame control"
    steps:
      - {do: slave-diag, send: Slave_Diag priority=low}

  - id: syntax/no-acknowledge
    title: Data that is sent with no acknowledge (SDN) gets no reply.
    ref: "FDL, frame control"
    steps:
      - {send: SDN sap=60, outcome: silence}

  - id: errors/unused-sap
    title: A request to a SAP that DP does not use is refused with RS.
    ref: "FDL, frame control"
    eol: true
    steps:
      - {send: SRD sap=20, outcome: not-activated}

  # Two services with different replies show whether a request was carried out or taken for a retry.
  - id: behaviour/frame-count/toggled
    title: Each request whose FCB has changed is carried out.
    ref: "FDL, frame count bit"
    steps:
      - {do: slave-diag, send: Slave_Diag count=first}
      - {do: get-cfg, send: Get_Cfg count=0}
      - {do: slave-diag, send: Slave_Diag count=1}
      - {do: get-cfg, send: Get_Cfg count=0}

  - id: behaviour/frame-count/retry-{bit}
    title: A request with the FCB of the one before gets that one's reply again.
    ref: "FDL, frame count bit"
    for-each: bit in 0, 1
    eol: bit == 0
    steps:
      - {do: slave-diag, send: Slave_Diag count=first}
      - {do: slave-diag, send: Slave_Diag count=0, where: bit == 1}
      - {do: get-cfg, send: "Get_Cfg count={bit}"}
      - {do: get-cfg, send: "Slave_Diag count={bit}"}
      - {do: slave-diag}

  - id: behaviour/frame-count/first
    title: A first request (FCV 0, FCB 1) is never taken for a retry.
    ref: "FDL, frame count bit"
    eol: true
    steps:
      - {do: slave-diag, send: Slave_Diag count=first}
      - {do: get-cfg, send: Get_Cfg count=first}
      - {do: slave-diag, send: Slave_Diag count=first}

  - id: behaviour/frame-count/not-valid
    title: With FCV 0 and FCB 0, the count is not looked at.
    ref: "FDL, frame count bit"
    steps:
      - {do: slave-diag, send: Slave_Diag count=first}
      - {do: get-cfg, send: Get_Cfg count=0}
      - {do: slave-diag, send: Slave_Diag count=none}
      - {do: get-cfg, send: Get_Cfg count=none}

  - id: behaviour/frame-count/other-master
    title: Another master's request with the same FCB is no retry.
    ref: "FDL, frame count bit"
    steps:
      - {do: slave-diag, send: Slave_Diag count=first}
      - {do: get-cfg, send: Get_Cfg count=0}
      - send: "Slave_Diag master={foreign-address} count=0"
        expect: "Slave_Diag master={foreign-address}: {?:bytes6} {?:B*}"

  - id: timing/reply/not-before-min-tsdr
    title: A reply starts no sooner than 11 bit times after the request.
    ref: "FDL, station delay"
    eol: true
    steps:
      - {require: resolution < chars(1), else-skip: this link cannot time a single character}
      - {do: fdl-status, time: chars(1)..}
      - {do: slave-diag, time: chars(1)..}

# Frames that a unit must ignore, and when it answers. The probe follows each silence, and proves
# that the very next request is answered.
#
# Needs: modbus.yaml. Nothing here writes.
# Rules: `crc`         a frame with a wrong CRC gets no reply
#        `framing`     a silence of 3.5 characters ends a frame
#        `addressing`  only the unit's own address gets a reply
#        `reply-gap`   the reply keeps that silence too
#        `reply-time`  the reply starts in time; `within` gives the limit, such as 100ms

tables:
  # Never the function code: one bit turns a read into a write.
  crc-faults:
    low-byte:  {damage: {flip: -2}}
    high-byte: {damage: {flip: -1}}
    data:      {damage: {flip: -3}}
  frame-cuts:
    after-address:  {keep: 1}
    after-function: {keep: 2}
    in-data:        {keep: -3}
    before-crc:     {keep: -2}
    in-crc:         {keep: -1}
  frame-splits:
    after-address: {after: 1}
    in-data:       {after: -4}
    before-crc:    {after: -2}
  strangers:
    foreign:   {address: "{foreign-address}"}
    broadcast: {address: "0"}
  # Each only reads, as a broadcast reaches the neighbours too. Few units have function 12 or 24.
  refusable-reads:
    quantity:    {request: "03 FF FF 00 00"}
    address:     {request: "03 FF FF 00 02"}
    function-12: {request: "0C"}
    function-24: {request: "18 FF FF"}

cases:
  - id: checksums/request/wrong-{fault}
    title: A request with one wrong bit gets no reply, and the next one does.
    for-each: [rule in rules, fault in crc-faults]
    where: rule == 'crc'
    eol: fault == 'low-byte' or fault == 'high-byte'
    steps:
      - {do: ping, damage: "{fault.damage}", outcome: silence}

  - id: checksums/request/swapped
    title: A request with the high byte of its CRC first gets no reply, and the next one does.
    for-each: rule in rules
    where: rule == 'crc'
    steps:
      - {do: ping, damage: {swap: -2}, outcome: silence}

  - id: syntax/cut-frame/{cut}
    title: A frame that stops short gets no reply, and does not spoil the next one.
    for-each: [rule in rules, cut in frame-cuts]
    where: rule == 'framing'
    eol: cut == 'in-data'
    steps:
      - {do: ping, damage: {cut: "{cut.keep}"}, outcome: silence}

  # Twice t3.5, and ten times what the link may take from the pause by holding bytes back.
  - id: syntax/split-frame/{split}
    title: A pause of more than 3.5 characters makes two broken frames of a request.
    for-each: [rule in rules, split in frame-splits]
    where: rule == 'framing'
    eol: split == 'in-data'
    steps:
      - do: ping
        damage: {split: "{split.after}", pause: "max(chars(8), 4ms) + 10 * resolution"}
        outcome: silence

  - id: syntax/close-requests
    title: Requests that follow each reply after the least silence are all answered.
    for-each: rule in rules
    where: rule == 'framing'
    eol: true
    steps:
      - {do: ping, pause: none, for-each: round in 1..4}

  # Function 65 is the maker's to define, so the ping first shows that no unit obeys that address.
  - id: syntax/address/foreign
    title: A request for another unit gets no reply, even if its function is unknown.
    for-each: rule in rules
    where: rule == 'addressing'
    eol: true
    steps:
      - {do: ping, line: {address: "{foreign-address}"}, outcome: silence}
      - {send: "{address} 41", line: {address: "{foreign-address}"}, outcome: silence}

  - id: syntax/address/top-bit
    title: A request whose address differs only in the top bit gets no reply.
    for-each: rule in rules
    where: rule == 'addressing'
    steps:
      - {require: address < 128, else-skip: that address is likely to be a neighbour's}
      - {do: ping, line: {address: "{address ^ 0x80}"}, outcome: silence}

  - id: syntax/address/broadcast-read
    title: A read that is sent to address 0 gets no reply.
    for-each: rule in rules
    where: rule == 'addressing'
    eol: true
    steps:
      - {do: ping, line: {address: "0"}, outcome: silence}

  - id: syntax/address/faulty-{target}
    title: A request that would be refused gets no reply if it is for another unit, or for all.
    for-each: [rule in rules, target in strangers]
    where: rule == 'addressing'
    steps:
      - for-each: read in refusable-reads
        send: "{address} {read.request}"
        line: {address: "{target.address}"}
        outcome: silence

  # Above 19200 Bd the standard only recommends a longer, fixed time.
  - id: timing/reply/not-before-gap
    title: The reply starts no sooner than 3.5 characters after the request.
    for-each: rule in rules
    where: rule == 'reply-gap'
    eol: true
    steps:
      - {require: resolution < chars(1), else-skip: this link cannot time a single character}
      - {do: ping, time: chars(3.5).., for-each: round in 1..3}

  - id: timing/reply/in-time
    title: The reply starts within {rule.within}.
    for-each: rule in rules
    where: rule == 'reply-time'
    eol: true
    steps:
      - {do: ping, time: "..{rule.within}", for-each: round in 1..3}

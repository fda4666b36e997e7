cases:
  - id: identity/serial-number
    ref: 11.2.22
    title: The serial number has nine digits or ten, and is the same each time.
    eol: true
    steps:
      - keep: {first: serial}
      - do: serial-number
      - {check: serial == first, message: the serial number differs from one request to the next}
      - {check: length(serial) == 9 or length(serial) == 10, message: the serial number has neither nine digits nor ten}

  - id: identity/software-version
    ref: 11.2.24
    title: The firmware is one that this manual describes, V4.0 or later.
    eol: true
    steps:
      - keep: {first: version}
      - do: software-version
      - {check: version == first, message: the version differs from one request to the next}
      - {check: version >= 400 and version <= 9999, message: the version is not V04.00 to V99.99}
      - {check: length(version) <= 5, message: the version has more than five digits}

  - id: identity/version-information/form
    ref: 11.2.12
    title: LL lists the product, an article number of chapter 1 and the five other items, the same each time.
    steps:
      - keep: {article: unheated * 2 + interface, pcb: board, number: listed-serial, id: hardware, firmware: listed-version, name: file}
      - do: version-information
        rules:
          - check: unheated * 2 + interface == article and board == pcb and listed-serial == number
            message: the article, board or serial number differs from that of the single commands
          - hardware == id and listed-version == firmware and file == name

  - id: identity/version-information/serial-number
    ref: 11.2.12
    title: LL and SN give the same serial number.
    eol: true
    steps:
      - {check: listed-serial == serial % 100000000 or listed-serial == serial, message: LL and SN disagree}

  - id: identity/version-information/version
    ref: 11.2.12
    title: LL and SV give the same version.
    eol: true
    steps:
      - {check: abs(listed-version * 100 - version) < 0.5, message: LL and SV disagree}

  - id: identity/{command}
    title: The reply has the documented form.
    for-each: command in commands
    where: "'operating-hours revolutions uptime reset-source' has command"
    eol: true
    steps:
      - do: "{command}"

  - id: identity/interpreter
    ref: 11.2.3
    title: The unit reports the interpreter that it is speaking.
    eol: true
    steps:
      - {read: interpreter, is: 0}

  - id: identity/start-message
    ref: "11"
    title: The start message gives the version and the serial number.
    steps:
      - set: {frame: 0}
      - do: restart
      - listen: start-message
      - {check: announced-serial == serial, message: the start message and SN disagree}
      - {check: abs(announced-version * 100 - version) < 0.5, message: the start message and SV disagree}

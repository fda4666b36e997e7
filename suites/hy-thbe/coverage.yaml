# What the manual states beyond the tables.

coverage:
  - {ref: "7",     what: The unit announces its start, cases: behaviour/restart/banner}
  - {ref: A1.1,    what: "The unit reports the line that it is on, 9600 8E1 from the factory", cases: [behaviour/configuration/enter-and-leave, behaviour/configuration/reports-frame]}
  - {ref: A1.4,    what: A message is one unbroken stream, cases: [syntax/cut-frame/*, syntax/split-frame/*, timing/reply/*]}
  - {ref: A1.4,    what: Only the addressed unit answers, cases: syntax/address/*}
  - {ref: A1.5,    what: "The CRC covers the whole message, and goes low byte first", cases: checksums/request/*}
  - {ref: A1.7,    what: Any function but 3 gets exception 01, cases: exceptions/function-*/unsupported}
  - {ref: A1.9,    what: A float goes low word first, cases: [telegrams/*/magnitude, telegrams/pressure/steady]}
  - {ref: A1.10,   what: "A read starts at 0 to 8, or gets exception 02", cases: [telegrams/window/*, exceptions/registers/read-*]}
  - {ref: A1.10,   what: "A read takes 1 to 9 registers, or is refused", cases: [telegrams/window/*, exceptions/registers/*quantity*]}
  - {ref: Annex 1a, what: "The status word, with bit 0 for the temperature", cases: telegrams/status/*}
  - {ref: "A1, settings", what: '">*" enters the configuration mode, and ">!" leaves it', cases: [behaviour/configuration/enter-and-leave, access/*/after-leaving]}
  - {ref: "A1, settings", what: "ID without a value, or with a bad one, is a query", cases: [behaviour/configuration/id-query, ranges/id/below-min, ranges/id/above-max]}
  - {ref: A1.12,   what: CUS and ID need the configuration mode, cases: access/*}
  - {ref: A1.12,   what: The limits of the rate and the format, cases: [ranges/baud-rate/*, ranges/format/*], rows: [baud-rate, format]}
  - {ref: A1.12,   what: The mode ends after 15 s without input, cases: timing/configuration/*}
  - {ref: A1.12,   what: A reset stores the new settings and applies them, cases: [persistence/*, baud/*/kept, behaviour/id/moved]}

not-covered:
  - {ref: "3",     what: NMEA and SDI-12, why: "The manual names them, and describes neither them nor how to select them."}
  - {ref: "3",     what: That the values are renewed once a second, why: In still air they need not change.}
  - {ref: "4",     what: The accuracy and resolution of the measurements, why: It needs reference sensors.}
  - {ref: "7",     what: The banner at power-up, why: The line cannot switch the power. The banner is checked after a reset.}
  - {ref: A1.7,    what: Exception 06, why: Nothing makes the unit busy at will. A request that meets it is repeated.}
  - {ref: Annex 1a, what: "The status bits other than bit 0, and that a failed sensor clears its bit", why: "The table names only bit 0, and no sensor fails at will."}
  - {ref: A1.12,   what: Seven data bits, why: "They are for other protocols, and Modbus RTU needs eight."}
  - {ref: A1.12,   what: The reply to a rate or format that is not allowed, why: The manual prints none. It must not be the confirmation.}
  - {ref: A1.12,   what: A change that no reset follows, why: The manual does not say whether it is in force or lost.}
  - {ref: A1.2,    what: RS-485 or RS-232, why: The bytes are the same on both.}
  - {ref: A1.12,   what: Rates between the usual ones, why: The manual gives only the two ends.}
  - {ref: A1.12,   what: A reset within 2 s of leaving the mode, why: The manual forbids it and gives no outcome.}
  - {ref: "A1, settings", what: The wording of the replies to the ID query and to RESET, why: The manual prints neither.}

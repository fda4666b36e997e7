# Any NMEA 0183 talker. The suite only listens; its cases follow from `frames` and `telegrams`.
# The standard is not public, so each clause is a heading of the GPSD project's description of it.
format: 1
device: NMEA 0183 talker
manual: NMEA Revealed v2.24
line: {baud: 4800, frame: 8N1}
emulator: nmea-0183

include: [sentences.yaml]

frames:
  ref: NMEA Encoding Conventions
  start: ["$", "!"]
  header:
    - "${?:AAAAA},"  # a talker of two characters, and a type of three
    - "!{?:AAAAA},"  # the same, with encapsulated data
    - "$P{?:AAA}"    # proprietary: a maker's code, and then whatever the maker likes
    - "!P{?:AAA}"
  opaque: "$P"
  reserved: '$!*^\~'
  escape: "^"
  checksum: {mark: "*", picture: HH, is: "xor(2, -1)"}
  end: "\r\n"
  longest: 82
  listen: 7s

coverage:
  - {ref: NMEA Encoding Conventions, what: "A sentence starts with $ or !, a talker and a type", cases: [syntax/header, syntax/stray-bytes]}
  - {ref: NMEA Encoding Conventions, what: It ends in CR LF, cases: syntax/line-end}
  - {ref: NMEA Encoding Conventions, what: It has 82 characters at most, cases: syntax/length}
  - {ref: NMEA Encoding Conventions, what: "Its data is printable, and ^ escapes a character", cases: syntax/characters}
  - {ref: NMEA Encoding Conventions, what: "Its checksum is the XOR of its data, in two capital hex digits", cases: checksums/*}
  - {ref: NMEA Encoding Conventions, what: "A field with no data is empty, and keeps its comma", cases: telegrams/*/layout}

not-covered:
  - ref: NMEA 0183 physical protocol layer
    what: That the line is 4800 8N1
    why: Most talkers can be set to another rate. A run hears only noise unless --baud is the talker's.
  - ref: NMEA 0183 physical protocol layer
    what: Signal levels, and the accuracy of the baud rate
    why: A serial port shows only bytes.
  - ref: Talker IDs
    what: Whether a talker ID, a sentence type or a maker's code is a registered one
    why: The lists grow with each edition.
  - ref: NMEA Standard Sentences
    what: The fields of sentences that are not about wind or weather
    why: They get the checks that all sentences share.
  - ref: NMEA Standard Sentences
    what: How often a sentence comes, and whether its values are true
    why: No rate is laid down, and the weather is not known.

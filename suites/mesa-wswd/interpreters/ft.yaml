# The FT702LT interpreter (8.6.3).

include:
  - {files: ft-tables.yaml, mode: ft}

modes:
  ft:
    ref: 8.6.3
    allow: interpreter
    needs: not canopen
    line: {baud: 9600, frame: 8N1, address: "01"}
    effect: load
    stored: true
    enter:
      - {send: "{address}102\r\n", expect: "{address}1000002\r\n", at: user, changes: [access]}
      - {send: "{address}CFRESET\r\n", expect: "{?:B*}", at: current}
      - wait: 3s
    leave:
      - {send: "$//,CI0*//\r\n", expect: "{?:B*}"}
      - {send: "$//,RSU*//\r\n", expect: "{?:B*}"}
      - wait: 3s

procedures:
  ft-overstep:
    with: {name: ft-command-delay, text: DL21}
    steps:
      - {send: "$01,{ft-overstep.text}*//\r\n", expect: ""}
      - read: "{ft-overstep.name}"
  ft-overstep-pair:
    with: {query: ft-heater-limits, text: "HTL61,09"}
    steps:
      - {send: "$01,{ft-overstep-pair.text}*//\r\n", expect: ""}
      - do: "{ft-overstep-pair.query}"
  ft-limit-heater:
    with: {volts: 17}
    steps:
      - {send: "$01,HTL60,{ft-limit-heater.volts}*//\r\n", expect: ""}
      - {do: ft-heater-limits, rules: [amperes == 6, "volts == {ft-limit-heater.volts}"]}
  ft-choose-rate:
    with: {code: 2}
    steps:
      - {send: "$01,BR{ft-choose-rate.code}*//\r\n", expect: ""}
      - {send: "$01,BR?*//\r\n", expect: "$WI,BR={ft-choose-rate.code}*{xor(2, -1):HH}\r\n"}

cases:
  - id: interop/ft/defaults
    ref: "8.6"
    title: The switch loads the factory settings of the FT702LT.
    steps:
      - {read: "{parameter}", is: "{parameter.default}", for-each: parameter in ft-parameters}
      - {do: ft-filter-lengths, rules: [speeds == 8, directions == 8]}
      - {do: ft-heater-limits, rules: [amperes == 4, volts == 9]}

  - id: interop/ft/queries
    ref: 8.6.3
    title: Each query is answered in the FT702LT's form.
    steps:
      - {do: "{command}", for-each: command in ft-commands}

  - id: interop/ft/{parameter.code}
    ref: 8.6.3
    title: Each value is taken in silence, and reads back.
    for-each: parameter in ft-parameters
    where: parameter.tries
    steps:
      - {write: "{parameter}", value: "{try}", for-each: try in parameter.tries}

  - id: interop/ft/fll
    ref: 8.6.3
    title: Each filter takes its shortest and its longest length.
    steps:
      - mode: ft
      - {send: "$01,FLL0001,0064*//\r\n", expect: ""}
      - {do: ft-filter-lengths, rules: [speeds == 1, directions == 64]}
      - {send: "$01,FLL0064,0001*//\r\n", expect: ""}
      - {do: ft-filter-lengths, rules: [speeds == 64, directions == 1]}

  - id: interop/ft/htl
    ref: 8.6.3
    title: The heater's current and voltage take their limits.
    steps:
      - mode: ft
      - {run: ft-limit-heater, with: {volts: "{volts}"}, for-each: volts in 10..17}
      - {send: "$01,HTL01,09*//\r\n", expect: ""}
      - {do: ft-heater-limits, rules: [amperes == 0.1, volts == 9]}

  # FT's manual does not say whether such a value is dropped or cut to the limit.
  - id: interop/ft/beyond-limits
    ref: 8.6.3
    title: After a value just beyond a limit, the setting is still within its range.
    steps:
      - mode: ft
      - {run: ft-overstep, with: {name: "{parameter}", text: "{parameter.code}{text}"}, for-each: [parameter in ft-parameters, text in parameter.beyond], where: parameter.beyond}
      - {run: ft-overstep-pair, with: {query: ft-filter-lengths, text: "FLL{speeds},0008"}, for-each: "speeds in 0000, 0065"}
      - {run: ft-overstep-pair, with: {query: ft-filter-lengths, text: "FLL0008,{directions}"}, for-each: "directions in 0000, 0065"}
      - {run: ft-overstep-pair, with: {query: ft-heater-limits, text: "HTL{current},09"}, for-each: "current in 00, 61"}
      - {run: ft-overstep-pair, with: {query: ft-heater-limits, text: "HTL40,{voltage}"}, for-each: "voltage in 08, 18"}

  - id: interop/ft/mm
    ref: 8.6.3
    title: MMR forgets the lowest and the highest speed.
    steps:
      - mode: ft
      - wait: 60s
      - do: ft-extremes
      - {require: highest - lowest >= 1, else-skip: the wind is too steady}
      - keep: {spread: highest - lowest}
      - {send: "$01,MMR*//\r\n", expect: ""}
      - do: ft-extremes
      - {check: highest - lowest < spread, message: the extremes were kept, tries: 2}

  - id: interop/ft/er
    ref: 8.6.3
    title: ERR empties the log of errors.
    allow: clear-records
    steps:
      - mode: ft
      - {send: "$01,ERR*//\r\n", expect: "", leaves: the FT error log is cleared}
      - {do: ft-error-report, expect: "$WI,ER={?:X}{?:X}0000000000000*{xor(2, -1):HH}\r\n"}  # one may be new

  - id: interop/ft/ci
    ref: 8.6.1
    title: CI is answered in whole sentences or not at all, and leads to no other maker's interpreter.
    steps:
      - mode: ft
      - {send: "$01,CI?*//\r\n", expect: &sentence ["$WI,{?:X*}*{xor(2, -1):HH}\r\n", ""]}
      - {send: "$01,CI{other}*//\r\n", expect: *sentence, for-each: "other in 1, 3"}
      - {send: "$01,RSU*//\r\n"}
      - {never: "$WI,", timeout: 2500ms}
      - poll: ft-polar

  - id: interop/ft/wv
    ref: 8.6.3
    title: The wind comes in the format that DF selects.
    steps:
      - {poll: ft-polar, count: 3}
      - set: {ft-data-format: N}
      - {poll: ft-nmea, rules: [letter == 'M']}
      - set: {ft-data-format: NN}
      - {poll: ft-nmea, rules: [letter == 'N']}
      - set: {ft-data-format: NK}
      - {poll: ft-nmea, rules: [letter == 'K']}

  - id: interop/ft/framing
    ref: 8.6.3
    title: Two slashes stand for any listener and any checksum; a wrong one of either is ignored.
    steps:
      - {poll: ft-polar, send: "$01,WV?*//\r\n"}
      - {poll: ft-polar, send: "$//,WV?*//\r\n"}
      - {poll: ft-polar, send: "$01,WV?*12\r\n", outcome: silence}
      - {poll: ft-polar, send: "$37,WV?*//\r\n", outcome: silence}

  - id: interop/ft/delay
    ref: 8.6.3
    title: With DL 05, the wind comes after 250 to 300 ms.
    steps:
      - set: {ft-command-delay: 5}
      - {poll: ft-polar, time: 245ms..305ms}

  - id: interop/ft/id
    ref: 8.6.3
    title: The unit takes new listener and talker IDs, and no longer hears the old one.
    steps:
      - mode: ft
      - {send: "$01,IDA1B1*//\r\n", expect: ""}
      - {send: "$A1,ID?*//\r\n", expect: "$B1,ID=A1B1*6C\r\n"}
      - {send: "$01,ID?*//\r\n", outcome: silence}

  - id: interop/ft/br
    ref: 8.6.3
    title: Each rate can be chosen, and applies from the next reset.
    steps:
      - mode: ft
      - {run: ft-choose-rate, with: {code: "{code}"}, for-each: "code in 0, 2, 3, 4, 5, 1"}
      - {send: "$01,RSU*//\r\n", effect: restart}
      - wait: 2s
      - {send: "$01,BR?*//\r\n", expect: "$WI,BR=1*2E\r\n"}
      - {check: baud == 19200, message: the unit did not move to 19200 Bd}

  - id: interop/ft/rs
    ref: 8.6.3
    title: RSU keeps the settings, RSS loads those that USS saved, and RSF the factory's.
    allow: stored-sets
    steps:
      - mode: ft
      - set: {ft-datum-offset: 5}
      - {send: "$01,USS*//\r\n", expect: "", leaves: the settings that USS saves are overwritten}
      - {do: ft-saved, rules: [match == 'P']}
      - set: {ft-datum-offset: 355}
      - {do: ft-saved, rules: [match == 'F']}
      - {send: "$01,RSU*//\r\n"}
      - {never: "$WI,", timeout: 2500ms}
      - {read: ft-datum-offset, is: 355}
      - {send: "$01,RSS*//\r\n"}
      - {never: "$WI,", timeout: 2500ms}
      - {read: ft-datum-offset, is: 5}
      - {send: "$01,RSF*//\r\n"}
      - {never: "$WI,", timeout: 2500ms}
      - {read: ft-datum-offset, is: 0}

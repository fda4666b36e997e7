# The ten calibration tables (4.3 to 4.5). WC writes to the first table without a time stamp, which
# the unit does not use. Only points 1 and 2 are left in it, as any real calibration replaces those.

tables:
  entries:
    lowest:      {text: "01:0000;0000", shown-by: target-1 == 0 and actual-1 == 0}
    highest:     {text: "02:9999;9999", shown-by: target-2 == 9999 and actual-2 == 9999}
    point-1:     {text: "01:0411;0400", shown-by: target-1 == 411 and actual-1 == 400}
    point-2:     {text: "02:1622;1600", shown-by: target-2 == 1622 and actual-2 == 1600}
    certificate: {text: "33;4000000001", shown-by: certificate == 4000000001}
    user-string: {text: "34;telltale-test-16", shown-by: label == 'telltale-test-16'}
  # Each but the first would close the table if it were taken.
  impossible-entries:
    address-0:  {text: "00:0123;0123"}
    address-36: {text: "36;2020.01.02;03:04:05"}
    month-0:    {text: "35;2020.00.02;03:04:05"}
    month-13:   {text: "35;2020.13.02;03:04:05"}
    day-0:      {text: "35;2020.01.00;03:04:05"}
    day-32:     {text: "35;2020.01.32;03:04:05"}
    hour-24:    {text: "35;2020.01.02;24:04:05"}
    minute-60:  {text: "35;2020.01.02;03:60:05"}
    second-60:  {text: "35;2020.01.02;03:04:60"}

procedures:
  ignored-entry:
    with: {text: ""}
    steps:
      - {do: offer-entry, with: {entry: "{ignored-entry.text}"}}
      - {do: table, with: {number: "{full + 1}"}}
      - {check: target-1 == 400 and year == 2010, message: "WC took {ignored-entry.text}"}

  # Both speeds are means over a second, which may straddle a point.
  interpolated-speed:
    steps:
      - poll: tr4
      - keep: {speed: standard * 100}
      - check: >-
          abs(target-{n} + (speed - actual-{n}) * (target-{=n + 1} - target-{n}) / (actual-{=n + 1} - actual-{n})
          - corrected * 100) <= 2
        for-each: n in 1..31
        when: speed >= actual-{n} and speed < actual-{=n + 1} and speed < last
        tries: 3
        message: the corrected speed is not the one that the table gives
      - wait: 1s

  # The bit may lag behind a gust, so no single sample decides, and those near an end do not count.
  count-table-bit:
    steps:
      - {poll: tr4, when: inside < 5}
      - when: inside < 5 and standard * 100 > actual-1 + 50 and standard * 100 < last - 50
        keep: {times-set: times-set + (status & 4 != 0), inside: inside + 1}
      - when: inside < 5 and (standard * 100 < actual-1 - 50 or standard * 100 > last + 50)
        keep: {outside: outside + 1, times-clear: times-clear + (status & 4 == 0)}
      - {wait: 1s, when: inside < 5}

cases:
  - id: telegrams/time-stamps/in-order
    ref: 11.2.27
    title: RC 99 gives ten time stamps, and no full table follows an empty one.
    steps:
      - do: time-stamps
      - {check: "month-{=number + 1} == 0 or month-{number} != 0", for-each: number in 1..9, message: a full table follows an empty one}

  - id: telegrams/table/{number}
    ref: 11.2.16
    title: The table has 32 points, a certificate number, a text and the time stamp that RC 99 lists.
    for-each: number in 1..10
    eol: number == 1
    steps:
      - do: time-stamps
      - do: table
        with: {number: "{number}"}
        rules:
          - year == year-{number} and month == month-{number} and day == day-{number}
          - hour == hour-{number} and minute == minute-{number} and second == second-{number}
      # The first table without a stamp may be half written; those after it are untouched.
      - check: month-{=max(number - 1, 1)} != 0 or target-{point} == 65535 and actual-{point} == 65535
        for-each: point in 1..32
        where: number > 1
        message: an unused table does not hold 0xffff

  - id: telegrams/table/standard-curve
    ref: 11.2.16
    title: RC 0 gives the standard curve in the form of a table, or the error.
    steps:
      - do: standard-curve

  - id: behaviour/table/newest-in-use
    ref: 11.2.26
    title: With UC 1, status bits 5 to 8 show the newest table.
    needs: calibrated
    steps:
      - &stamps {do: time-stamps}
      - &count
        keep:
          full: >-
            (month-1 != 0) + (month-2 != 0) + (month-3 != 0) + (month-4 != 0) + (month-5 != 0)
            + (month-6 != 0) + (month-7 != 0) + (month-8 != 0) + (month-9 != 0) + (month-10 != 0)
      - set: {use-table: 1}
      - {poll: tr4, until: floor(status / 0x20) & 15 == full, within: 3s}

  - id: behaviour/table/interpolated
    ref: "4"
    title: With UC 1, a speed between two points of the newest table is interpolated between their targets.
    needs: calibrated
    steps:
      - *stamps
      - *count
      - &read-newest {do: table, with: {number: "{full}"}}
      - set: {use-table: 1}
      - wait: 2s
      - &from-first {keep: {last: actual-1}}
      - &find-last {keep: {last: "actual-{n}"}, for-each: n in 2..32, when: "actual-{n} != 65535"}
      - {poll: tr4, until: standard * 100 > actual-1 and standard * 100 < last, within: 5s, else-skip: the wind is outside the table}
      - {run: interpolated-speed, for-each: second in 1..5}

  - id: behaviour/status/outside-table
    ref: 11.1.3
    title: With UC 1, bit 2 says whether the speed is outside the newest table.
    needs: calibrated
    steps:
      - *stamps
      - *count
      - *read-newest
      - set: {use-table: 1}
      - wait: 2s
      - *from-first
      - *find-last
      - keep: {inside: 0, times-set: 0, outside: 0, times-clear: 0}
      - {run: count-table-bit, for-each: second in 1..60}
      - {require: inside >= 3 or outside >= 3, else-skip: the wind stays at an end of the table}
      - {check: times-set < 3 or times-set * 2 < inside, message: bit 2 is set at speeds inside the table}
      - {check: times-clear < 3 or times-clear * 2 < outside, message: bit 2 is clear at speeds outside the table}

  - id: interop/modbus/newest-table
    ref: 11.3.5
    title: Registers 41076 to 41151 hold the table that RC shows as the newest.
    needs: calibrated
    steps:
      - *stamps
      - *count
      - *read-newest
      - mode: modbus
      - send: "{address} 03 {41076:uint16} 00 4C"
        expect: "{address} 03 98 {target-1:uint16} {actual-1:uint16} {target-2:uint16} {actual-2:uint16} {?:bytes120} {certificate:uint32} {?:bytes20}"

  - id: access/write-entry/{level}
    ref: "11.2"
    title: Without the calibration key, WC writes nothing.
    for-each: level in query, user
    allow: calibration
    steps:
      - *stamps
      - *count
      - &has-room {require: full < 10, else-skip: all ten tables are full}
      - &read-open {do: table, with: {number: "{full + 1}"}}
      - keep: {before: certificate}
      - {do: offer-entry, with: {entry: "33;{if(before == 1, 2, 1):9999999999}"}, at: "{level}"}
      - *read-open
      - {check: certificate == before, message: the certificate number was written}

  - id: behaviour/write-entry/{entry}
    ref: 11.2.27
    title: WC writes the entry to the next free table, and echoes both.
    for-each: entry in entries
    steps:
      - *stamps
      - *count
      - *has-room
      - {do: write-entry, with: {entry: "{entry.text}"}, rules: written-table == full + 1}
      - *read-open
      - {check: "{entry.shown-by}", message: RC does not show what was written}
      - {check: month == 0, message: the table was closed without a time stamp}

  - id: behaviour/write-entry/repeated
    ref: "4.5"
    title: Until the table has its time stamp, an entry can be written again.
    steps:
      - *stamps
      - *count
      - *has-room
      - {do: write-entry, with: {entry: "01:0433;0400"}, rules: written-table == full + 1}
      - {do: write-entry, with: {entry: "01:0444;0400"}, rules: written-table == full + 1}
      - *read-open
      - {check: target-1 == 444, message: the second write did not replace the first}

  - id: behaviour/write-entry/open-table-unused
    ref: "4.5"
    title: A table without a time stamp is not used.
    steps:
      - *stamps
      - *count
      - *has-room
      - {do: write-entry, with: {entry: "01:0411;0400"}, rules: written-table == full + 1}
      - wait: 2s
      - {poll: tr4, rules: floor(status / 0x20) & 15 <= full}

  - id: ranges/write-entry/text-too-long
    ref: 11.2.27
    title: A text of 17 characters is ignored.
    steps:
      - *stamps
      - *count
      - *has-room
      - {do: write-entry, with: {entry: "34;telltale-test-16"}, rules: written-table == full + 1}
      - {do: offer-entry, with: {entry: "34;seventeen-letters"}}
      - *read-open
      - {check: label == 'telltale-test-16', message: the text was written}

  # One case, so that a faulty unit loses one table, and that one lies on the standard curve.
  - id: ranges/write-entry/impossible
    ref: 11.2.27
    title: An address or a date that does not exist is ignored.
    allow: close-table
    steps:
      - *stamps
      - *count
      - *has-room
      - {do: write-entry, with: {entry: "01:0400;0400"}, rules: written-table == full + 1}
      - {do: write-entry, with: {entry: "02:1600;1600"}, rules: written-table == full + 1}
      - {run: ignored-entry, for-each: wrong in impossible-entries, with: {text: "{wrong.text}"}}

  # The one case that spends a table. Its points lie on the standard curve.
  - id: behaviour/table/closed-by-time-stamp
    ref: 11.2.27
    title: A time stamp closes the table for good, puts it in use, and moves WC on to the next.
    allow: close-table
    steps:
      - *stamps
      - *count
      - {require: full < 9, else-skip: fewer than two tables are free}
      - {do: write-entry, with: {entry: "{point:99}:{point * 230:9999};{point * 230:9999}"}, rules: written-table == full + 1, for-each: point in 1..32}
      - {do: write-entry, with: {entry: "33;0000000000"}, rules: written-table == full + 1}
      - {do: write-entry, with: {entry: "34;telltale-test-16"}, rules: written-table == full + 1}
      - {do: write-entry, with: {entry: "35;2020.12.31;23:59:00"}, rules: written-table == full + 1, leaves: one calibration table is used up}
      - {do: write-entry, with: {entry: "01:0455;0400"}, rules: written-table == full + 2}
      - do: restart
      - *read-open
      - check: target-{point} == point * 230 and actual-{point} == point * 230
        for-each: point in 1..32
        message: the closed table does not have the point that was written
      - {check: certificate == 0 and label == 'telltale-test-16', message: the closed table has another number or text}
      - check: year == 2020 and month == 12 and day == 31 and hour == 23 and minute == 59 and second == 0
        message: the table does not have the time stamp
      - send: "{address:99}UC1\r"
        expect: {echo-end/cr-lf: "!{address:99}UC00001\r\n", echo-end/cr: "!{address:99}UC00001\r"}
        at: user
        changes: [use-table]
      - {poll: tr4, until: floor(status / 0x20) & 15 == full + 1, within: 3s}
      # On a unit that came without a table, no other case gets UC accepted.
      - {read: "{parameter}", is: current, for-each: parameter in parameters, where: parameter.write and parameter != 'use-table'}

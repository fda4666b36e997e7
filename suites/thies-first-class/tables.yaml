# The commands that read and write the calibration tables.

commands:
  # An empty table has the stamp 2010.00.00;00:00:00.
  time-stamps:
    ref: 11.2.16
    send: "{address:99}RC99\r"
    expect:
      stamp-numbers/absent: "<STX>\
        {?year-1:9999}.{?month-1:99}.{?day-1:99};{?hour-1:99}:{?minute-1:99}:{?second-1:99};\
        {?year-2:9999}.{?month-2:99}.{?day-2:99};{?hour-2:99}:{?minute-2:99}:{?second-2:99};\
        {?year-3:9999}.{?month-3:99}.{?day-3:99};{?hour-3:99}:{?minute-3:99}:{?second-3:99};\
        {?year-4:9999}.{?month-4:99}.{?day-4:99};{?hour-4:99}:{?minute-4:99}:{?second-4:99};\
        {?year-5:9999}.{?month-5:99}.{?day-5:99};{?hour-5:99}:{?minute-5:99}:{?second-5:99};\
        {?year-6:9999}.{?month-6:99}.{?day-6:99};{?hour-6:99}:{?minute-6:99}:{?second-6:99};\
        {?year-7:9999}.{?month-7:99}.{?day-7:99};{?hour-7:99}:{?minute-7:99}:{?second-7:99};\
        {?year-8:9999}.{?month-8:99}.{?day-8:99};{?hour-8:99}:{?minute-8:99}:{?second-8:99};\
        {?year-9:9999}.{?month-9:99}.{?day-9:99};{?hour-9:99}:{?minute-9:99}:{?second-9:99};\
        {?year-10:9999}.{?month-10:99}.{?day-10:99};{?hour-10:99}:{?minute-10:99}:{?second-10:99};\
        <ETX>"
      stamp-numbers/present: "<STX>\
        01;{?year-1:9999}.{?month-1:99}.{?day-1:99};{?hour-1:99}:{?minute-1:99}:{?second-1:99};\
        02;{?year-2:9999}.{?month-2:99}.{?day-2:99};{?hour-2:99}:{?minute-2:99}:{?second-2:99};\
        03;{?year-3:9999}.{?month-3:99}.{?day-3:99};{?hour-3:99}:{?minute-3:99}:{?second-3:99};\
        04;{?year-4:9999}.{?month-4:99}.{?day-4:99};{?hour-4:99}:{?minute-4:99}:{?second-4:99};\
        05;{?year-5:9999}.{?month-5:99}.{?day-5:99};{?hour-5:99}:{?minute-5:99}:{?second-5:99};\
        06;{?year-6:9999}.{?month-6:99}.{?day-6:99};{?hour-6:99}:{?minute-6:99}:{?second-6:99};\
        07;{?year-7:9999}.{?month-7:99}.{?day-7:99};{?hour-7:99}:{?minute-7:99}:{?second-7:99};\
        08;{?year-8:9999}.{?month-8:99}.{?day-8:99};{?hour-8:99}:{?minute-8:99}:{?second-8:99};\
        09;{?year-9:9999}.{?month-9:99}.{?day-9:99};{?hour-9:99}:{?minute-9:99}:{?second-9:99};\
        10;{?year-10:9999}.{?month-10:99}.{?day-10:99};{?hour-10:99}:{?minute-10:99}:{?second-10:99};\
        <ETX>"
    rules:
      - if(month-1 == 0, year-1 == 2010 and day-1 + hour-1 + minute-1 + second-1 == 0, day-1 > 0)
      - if(month-2 == 0, year-2 == 2010 and day-2 + hour-2 + minute-2 + second-2 == 0, day-2 > 0)
      - if(month-3 == 0, year-3 == 2010 and day-3 + hour-3 + minute-3 + second-3 == 0, day-3 > 0)
      - if(month-4 == 0, year-4 == 2010 and day-4 + hour-4 + minute-4 + second-4 == 0, day-4 > 0)
      - if(month-5 == 0, year-5 == 2010 and day-5 + hour-5 + minute-5 + second-5 == 0, day-5 > 0)
      - if(month-6 == 0, year-6 == 2010 and day-6 + hour-6 + minute-6 + second-6 == 0, day-6 > 0)
      - if(month-7 == 0, year-7 == 2010 and day-7 + hour-7 + minute-7 + second-7 == 0, day-7 > 0)
      - if(month-8 == 0, year-8 == 2010 and day-8 + hour-8 + minute-8 + second-8 == 0, day-8 > 0)
      - if(month-9 == 0, year-9 == 2010 and day-9 + hour-9 + minute-9 + second-9 == 0, day-9 > 0)
      - if(month-10 == 0, year-10 == 2010 and day-10 + hour-10 + minute-10 + second-10 == 0, day-10 > 0)

  # 32 pairs of a target and an actual value, each of four digits or five; 65535 is an empty one.
  table:
    ref: 11.2.16
    send: "{address:99}RC{number}\r"
    expect: &table "<STX>\
      {target-1};{actual-1};{target-2};{actual-2};{target-3};{actual-3};{target-4};{actual-4};\
      {target-5};{actual-5};{target-6};{actual-6};{target-7};{actual-7};{target-8};{actual-8};\
      {target-9};{actual-9};{target-10};{actual-10};{target-11};{actual-11};{target-12};{actual-12};\
      {target-13};{actual-13};{target-14};{actual-14};{target-15};{actual-15};{target-16};{actual-16};\
      {target-17};{actual-17};{target-18};{actual-18};{target-19};{actual-19};{target-20};{actual-20};\
      {target-21};{actual-21};{target-22};{actual-22};{target-23};{actual-23};{target-24};{actual-24};\
      {target-25};{actual-25};{target-26};{actual-26};{target-27};{actual-27};{target-28};{actual-28};\
      {target-29};{actual-29};{target-30};{actual-30};{target-31};{actual-31};{target-32};{actual-32};\
      {?certificate:9999999999};{?label:X*};{?year:9999}.{month}.{day};{hour}:{minute}:{second}<ETX>"
    fields: &table-fields {
      target-1: &point {picture: "99999*", values: [0..9999, 65535]},
      actual-1: *point, target-2: *point, actual-2: *point,
      target-3: *point, actual-3: *point, target-4: *point, actual-4: *point, target-5: *point, actual-5: *point,
      target-6: *point, actual-6: *point, target-7: *point, actual-7: *point, target-8: *point, actual-8: *point,
      target-9: *point, actual-9: *point, target-10: *point, actual-10: *point, target-11: *point, actual-11: *point,
      target-12: *point, actual-12: *point, target-13: *point, actual-13: *point, target-14: *point, actual-14: *point,
      target-15: *point, actual-15: *point, target-16: *point, actual-16: *point, target-17: *point, actual-17: *point,
      target-18: *point, actual-18: *point, target-19: *point, actual-19: *point, target-20: *point, actual-20: *point,
      target-21: *point, actual-21: *point, target-22: *point, actual-22: *point, target-23: *point, actual-23: *point,
      target-24: *point, actual-24: *point, target-25: *point, actual-25: *point, target-26: *point, actual-26: *point,
      target-27: *point, actual-27: *point, target-28: *point, actual-28: *point, target-29: *point, actual-29: *point,
      target-30: *point, actual-30: *point, target-31: *point, actual-31: *point, target-32: *point, actual-32: *point,
      month:  {picture: "99", range: 0..12},
      day:    {picture: "99", range: 0..31},
      hour:   {picture: "99", range: 0..23},
      minute: {picture: "99", range: 0..59},
      second: {picture: "99", range: 0..59}}
    rules:
      - length(label) <= 16
      - length(target-1) <= 5 and length(actual-1) == length(target-1)
      - if(month == 0, year == 2010 and day + hour + minute + second == 0, day > 0)
    with: {number: 1}
    tags: [no-access]
  standard-curve:
    ref: 11.2.16
    send: "{address:99}RC0\r"
    expect: {table-zero/curve: *table, table-zero/error: "<STX>error<ETX>"}
    fields: *table-fields
    tags: [no-access]

  write-entry:
    ref: 11.2.27
    send: "{address:99}WC{entry};\r"
    expect:
      echo-end/cr-lf: "!{address:99}WC{?written-table:99};{entry}\r\n"
      echo-end/cr:    "!{address:99}WC{?written-table:99};{entry}\r"
    with: {entry: "33;0000000000"}
    access: calibration
    allow: calibration
    leaves: the next free calibration table holds test values
    timeout: 2s
    tags: [no-access]
  # WC, where it must not take effect: the manual prints no reply.
  offer-entry:
    ref: 11.2.27
    send: "{address:99}WC{entry};\r"
    expect: ["", "!{address:99}WC{?:X*}\r\n", "!{address:99}WC{?:X*}\r"]
    with: {entry: "33;0000000000"}
    access: calibration
    allow: calibration
    tags: [no-access]

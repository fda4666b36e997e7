# Each parameter reads within its limits, takes its limits and its listed values, and refuses others.
#
# Needs: `parameters`, and a refusal named `range`.
# Tags:  `eol` puts a row in the eol level, and `eol-read` only its read; `no-ranges` leaves it out of this file,
#        and `no-values` only its listed values between the limits.
# The valid values of a baud rate or a frame are tried in baud.yaml.

cases:
  - id: ranges/{parameter}/read
    title: The value that the unit holds is a valid one.
    for-each: parameter in parameters
    where: not parameter.tags has 'no-ranges'
    eol: parameter.tags has 'eol' or parameter.tags has 'eol-read'
    steps:
      - read: "{parameter}"

  - id: ranges/{parameter}/min
    title: The lowest value is accepted, and reads back.
    for-each: parameter in parameters
    where: >-
      parameter.write and parameter.min and not parameter.tags has 'no-ranges'
      and not ('baud frame line' has parameter.controls)
    steps:
      - {write: "{parameter}", value: parameter.min}

  - id: ranges/{parameter}/max
    title: The highest value is accepted, and reads back.
    for-each: parameter in parameters
    where: >-
      parameter.write and parameter.max and not parameter.tags has 'no-ranges'
      and not ('baud frame line' has parameter.controls)
    eol: parameter.tags has 'eol' and not parameter.controls
    steps:
      - {write: "{parameter}", value: parameter.max}

  - id: ranges/{parameter}/value-{choice}
    title: A listed value between the limits is accepted, and reads back.
    for-each: [parameter in parameters, choice in parameter.values]
    where: >-
      parameter.write and choice > parameter.min and choice < parameter.max
      and not parameter.tags has 'no-ranges' and not parameter.tags has 'no-values'
      and not ('baud frame line' has parameter.controls)
    steps:
      - {write: "{parameter}", value: "{choice}"}

  # A unit that clamps to the limit would go unseen if it were there already, so these two move away first.
  - id: ranges/{parameter}/below-min
    title: One less than the lowest value is refused, and changes nothing.
    for-each: parameter in parameters
    where: parameter.write and parameter.below-min and not parameter.tags has 'no-ranges'
    eol: parameter.tags has 'eol'
    steps:
      - {write: "{parameter}", value: other, when: "current({parameter}) == parameter.min"}
      - {write: "{parameter}", value: parameter.below-min, outcome: range}

  - id: ranges/{parameter}/above-max
    title: One more than the highest value is refused, and changes nothing.
    for-each: parameter in parameters
    where: parameter.write and parameter.above-max and not parameter.tags has 'no-ranges'
    eol: parameter.tags has 'eol'
    steps:
      - {write: "{parameter}", value: other, when: "current({parameter}) == parameter.max"}
      - {write: "{parameter}", value: parameter.above-max, outcome: range}

  - id: ranges/{parameter}/gap-{gap}
    title: A value between the listed ones is refused, and changes nothing.
    for-each: [parameter in parameters, gap in parameter.gaps]
    where: parameter.write and not parameter.tags has 'no-ranges'
    steps:
      - {write: "{parameter}", value: "{gap}", outcome: range}

  # With `picture: number`, the three above send decimals, which a unit may refuse for their syntax alone.
  - id: ranges/{parameter}/whole-below-min
    title: The next whole number below the lowest value is refused, and changes nothing.
    for-each: parameter in parameters
    where: parameter.whole-below-min and not parameter.tags has 'no-ranges'
    eol: parameter.tags has 'eol'
    steps:
      - {write: "{parameter}", value: other, when: "current({parameter}) == parameter.min"}
      - {write: "{parameter}", value: parameter.whole-below-min, outcome: range}

  - id: ranges/{parameter}/whole-above-max
    title: The next whole number above the highest value is refused, and changes nothing.
    for-each: parameter in parameters
    where: parameter.whole-above-max and not parameter.tags has 'no-ranges'
    eol: parameter.tags has 'eol'
    steps:
      - {write: "{parameter}", value: other, when: "current({parameter}) == parameter.max"}
      - {write: "{parameter}", value: parameter.whole-above-max, outcome: range}

  - id: ranges/{parameter}/whole-gap-{gap}
    title: A whole number between the listed ones is refused, and changes nothing.
    for-each: [parameter in parameters, gap in parameter.whole-gaps]
    where: not parameter.tags has 'no-ranges'
    steps:
      - {write: "{parameter}", value: "{gap}", outcome: range}

  # Texts have no order, so each is tried. With its picture, {choice:X*} is the text as it stands, and no template.
  - id: ranges/{parameter}/text-{choice.id}
    title: A listed text is accepted, and reads back.
    for-each: [parameter in parameters, choice in parameter.values]
    where: >-
      length(choice.id) and not parameter.tags has 'no-ranges'
      and not ('baud frame line' has parameter.controls)
    eol: parameter.tags has 'eol' and not parameter.controls
    steps:
      - {write: "{parameter}", value: other, when: "current({parameter}) == choice"}
      - {write: "{parameter}", value: "{choice:X*}"}

  - id: ranges/{parameter}/unlisted-text
    title: A text that is not listed is refused, and changes nothing.
    for-each: parameter in parameters
    where: parameter.unlisted-text and not parameter.tags has 'no-ranges'
    eol: parameter.tags has 'eol'
    steps:
      - {write: "{parameter}", value: "{parameter.unlisted-text:X*}", outcome: range}

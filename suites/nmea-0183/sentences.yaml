# The sentences of wind and weather sensors. A field with no data is empty, and its unit may then be too.

telegrams:
  mwv:
    ref: MWV
    kind: "${?:AA}MWV"
    body: "${?talker:AA}MWV,{angle},{reference},{speed},{unit},{status}"
    fields:
      angle:     {picture: number, invalid: ""}
      reference: {picture: A, values: {R: relative, T: "true"}, invalid: ""}
      speed:     {picture: number, invalid: ""}
      unit:      {picture: A, values: {K: km/h, M: m/s, N: knots, S: mph}, invalid: ""}
      status:    {picture: A, values: {A: valid, V: invalid}}
    rules:
      - not (angle < 0 or angle >= 360)  # 0 to 359, and the fractions of the last degree
      - not speed < 0
      - not valid(angle) or valid(reference)
      - not valid(speed) or valid(unit)

  mta:
    ref: MTA
    kind: "${?:AA}MTA"
    body: "${?talker:AA}MTA,{air},{air-unit}"
    fields:
      air:      {picture: number, invalid: ""}
      air-unit: {picture: A, values: [C], invalid: ""}
    rules:
      - not air < -273.15
      - not valid(air) or valid(air-unit)

  mda:
    ref: MDA
    kind: "${?:AA}MDA"
    body: "${?talker:AA}MDA,{inches},{inches-unit},{bars},{bars-unit},{air},{air-unit},\
      {water},{water-unit},{humidity},{absolute-humidity},{dew-point},{dew-point-unit},\
      {true-direction},{true-unit},{magnetic-direction},{magnetic-unit},\
      {knots},{knots-unit},{mps},{mps-unit}"
    fields:
      inches:             {picture: number, invalid: ""}
      inches-unit:        {picture: A, values: [I], invalid: ""}
      bars:               {picture: number, invalid: ""}
      bars-unit:          {picture: A, values: [B], invalid: ""}
      air:                {picture: number, invalid: ""}
      air-unit:           {picture: A, values: [C], invalid: ""}
      water:              {picture: number, invalid: ""}
      water-unit:         {picture: A, values: [C], invalid: ""}
      humidity:           {picture: number, range: 0..100, invalid: ""}
      absolute-humidity:  {picture: number, invalid: ""}
      dew-point:          {picture: number, invalid: ""}
      dew-point-unit:     {picture: A, values: [C], invalid: ""}
      true-direction:     {picture: number, range: 0..360, invalid: ""}
      true-unit:          {picture: A, values: [T], invalid: ""}
      magnetic-direction: {picture: number, range: 0..360, invalid: ""}
      magnetic-unit:      {picture: A, values: [M], invalid: ""}
      knots:              {picture: number, invalid: ""}
      knots-unit:         {picture: A, values: [N], invalid: ""}
      mps:                {picture: number, invalid: ""}
      mps-unit:           {picture: A, values: [M], invalid: ""}
    rules:
      - not valid(inches) or valid(inches-unit)
      - not valid(bars) or valid(bars-unit)
      - not valid(air) or valid(air-unit)
      - not valid(water) or valid(water-unit)
      - not valid(dew-point) or valid(dew-point-unit)
      - not valid(true-direction) or valid(true-unit)
      - not valid(magnetic-direction) or valid(magnetic-unit)
      - not valid(knots) or valid(knots-unit)
      - not valid(mps) or valid(mps-unit)
      - not (inches < 0 or bars < 0 or absolute-humidity < 0 or knots < 0 or mps < 0)
      - not (air < -273.15 or water < -273.15 or dew-point < -273.15)
      # One pressure and one speed, each in two units. The margins leave room for coarse rounding.
      - &one-pressure {check: not abs(inches * 0.0338639 - bars) > 0.01, message: the two pressures disagree}
      - &one-speed {check: not abs(knots * 0.514444 - mps) > 0.8, message: the speeds disagree}

  xdr:
    ref: XDR
    kind: "${?:AA}XDR"
    body: "${?talker:AA}XDR"
    repeat:
      - ",{type},{value},{unit},{name}"
      - ",G,{?text:XX*},,{name}"  # a generic transducer may give text, as a Vaisala WXT does
    fields:
      type:  {picture: X, invalid: ""}
      value: {picture: number, invalid: ""}
      unit:  {picture: X, invalid: ""}
      name:  {picture: "B*"}  # its characters are checked with the frame
    # Makers add types and units of their own. So a unit is wrong only if it belongs to another
    # quantity, and a value has limits only in a unit that is known.
    rules:
      - not valid(value) or valid(type)
      - not valid(value) or not 'C A H P U' has type or valid(unit)
      - {check: "not (type == 'C' and valid(value) and 'A B D H M N P V' has unit)", message: this is no unit of temperature}
      - {check: "not (type == 'A' and valid(value) and 'A B C F H K N P V' has unit)", message: this is no unit of angle}
      - {check: "not (type == 'H' and valid(value) and 'A B C D F H K N V' has unit)", message: this is no unit of humidity}
      - {check: "not (type == 'P' and valid(value) and 'A C D F N V' has unit)", message: this is no unit of pressure}
      - not (type == 'C' and unit == 'C' and value < -273.15)
      - not (type == 'C' and unit == 'F' and value < -459.67)
      - not (type == 'C' and unit == 'K' and value < 0)
      - not (type == 'A' and unit == 'D' and (value < -360 or value > 360))
      - not (type == 'H' and unit == 'P' and (value < 0 or value > 100))
      - not (type == 'S' and 'K M N S' has unit and value < 0)
      - not ('F V' has type and value < 0)  # a frequency, or a volume

  mwd:
    ref: MWD
    kind: "${?:AA}MWD"
    body: "${?talker:AA}MWD,{true-direction},{true-unit},{magnetic-direction},{magnetic-unit},\
      {knots},{knots-unit},{mps},{mps-unit}"
    fields:
      true-direction:     {picture: number, range: 0..360, invalid: ""}
      true-unit:          {picture: A, values: [T], invalid: ""}
      magnetic-direction: {picture: number, range: 0..360, invalid: ""}
      magnetic-unit:      {picture: A, values: [M], invalid: ""}
      knots:              {picture: number, invalid: ""}
      knots-unit:         {picture: A, values: [N], invalid: ""}
      mps:                {picture: number, invalid: ""}
      mps-unit:           {picture: A, values: [M], invalid: ""}
    rules:
      - not valid(true-direction) or valid(true-unit)
      - not valid(magnetic-direction) or valid(magnetic-unit)
      - not valid(knots) or valid(knots-unit)
      - not valid(mps) or valid(mps-unit)
      - not (knots < 0 or mps < 0)
      - *one-speed

  # The apparent wind, to the left or right of the bow.
  vwr:
    ref: VWR
    kind: "${?:AA}VWR"
    body: "${?talker:AA}VWR,{angle},{side},{knots},{knots-unit},{mps},{mps-unit},{kmh},{kmh-unit}"
    fields: &off-the-bow
      angle:      {picture: number, range: 0..180, invalid: ""}
      side:       {picture: A, values: {L: left, R: right}, invalid: ""}
      knots:      {picture: number, invalid: ""}
      knots-unit: {picture: A, values: [N], invalid: ""}
      mps:        {picture: number, invalid: ""}
      mps-unit:   {picture: A, values: [M], invalid: ""}
      kmh:        {picture: number, invalid: ""}
      kmh-unit:   {picture: A, values: [K], invalid: ""}
    rules: &off-the-bow-rules
      - not (angle > 0 and angle < 180) or valid(side)  # dead ahead and dead astern have no side
      - not valid(knots) or valid(knots-unit)
      - not valid(mps) or valid(mps-unit)
      - not valid(kmh) or valid(kmh-unit)
      - not (knots < 0 or mps < 0 or kmh < 0)
      - *one-speed
      - {check: not abs(kmh / 3.6 - mps) > 0.8, message: the speeds disagree}
      - {check: not abs(kmh / 3.6 - knots * 0.514444) > 0.8, message: the speeds disagree}

  # The same for the true wind.
  vwt:
    ref: VWT
    kind: "${?:AA}VWT"
    body: "${?talker:AA}VWT,{angle},{side},{knots},{knots-unit},{mps},{mps-unit},{kmh},{kmh-unit}"
    fields: *off-the-bow
    rules: *off-the-bow-rules

  # The vessel's speed along the wind, which is negative downwind.
  vpw:
    ref: VPW
    kind: "${?:AA}VPW"
    body: "${?talker:AA}VPW,{knots},{knots-unit},{mps},{mps-unit}"
    fields:
      knots:      {picture: number, invalid: ""}
      knots-unit: {picture: A, values: [N], invalid: ""}
      mps:        {picture: number, invalid: ""}
      mps-unit:   {picture: A, values: [M], invalid: ""}
    rules:
      - not valid(knots) or valid(knots-unit)
      - not valid(mps) or valid(mps-unit)
      - *one-speed

  mtw:
    ref: MTW
    kind: "${?:AA}MTW"
    body: "${?talker:AA}MTW,{water},{water-unit}"
    fields:
      water:      {picture: number, invalid: ""}
      water-unit: {picture: A, values: [C], invalid: ""}
    rules:
      - not water < -273.15
      - not valid(water) or valid(water-unit)

  mmb:
    ref: MMB
    kind: "${?:AA}MMB"
    body: "${?talker:AA}MMB,{inches},{inches-unit},{bars},{bars-unit}"
    fields:
      inches:      {picture: number, invalid: ""}
      inches-unit: {picture: A, values: [I], invalid: ""}
      bars:        {picture: number, invalid: ""}
      bars-unit:   {picture: A, values: [B], invalid: ""}
    rules:
      - not valid(inches) or valid(inches-unit)
      - not valid(bars) or valid(bars-unit)
      - not (inches < 0 or bars < 0)
      - *one-pressure

  mhu:
    ref: MHU
    kind: "${?:AA}MHU"
    body: "${?talker:AA}MHU,{humidity},{absolute-humidity},{dew-point},{dew-point-unit}"
    fields:
      humidity:          {picture: number, range: 0..100, invalid: ""}
      absolute-humidity: {picture: number, invalid: ""}
      dew-point:         {picture: number, invalid: ""}
      dew-point-unit:    {picture: A, values: [C], invalid: ""}
    rules:
      - not valid(dew-point) or valid(dew-point-unit)
      - not (absolute-humidity < 0 or dew-point < -273.15)

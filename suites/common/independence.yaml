# For a generic suite: steps that take many entries of a map away from their values at once.
#
# A write that resets another entry shows only while that one is away from its initial value. The runner
# reads each entry before it puts it back, so the way there and the way back cover both orders.
#
# A map does not say what is safe together, so each entry moves by one at most. One entry may limit
# another, so each move is first tried alone: those that are taken alone can be undone in any order.

procedures:
  # Counts the entry in `movable`, and leaves its new value in `to-ENTRY`, if the unit takes that value.
  try-alone:
    with: {entry: none, lowest: 0, highest: 0, outcome: [accepted, range]}
    steps:
      - keep: {first: "current({try-alone.entry})"}
      - when: valid(first)
        write: "{try-alone.entry}"
        value: max(try-alone.lowest, min(try-alone.highest, floor(first) + if(first < try-alone.highest, 1, -1)))
        outcome: "{try-alone.outcome}"
      - when: &has-moved "valid(first) and current({try-alone.entry}) != first"
        keep: {"to-{try-alone.entry}": "current({try-alone.entry})", movable: movable + 1}
      - {when: *has-moved, write: "{try-alone.entry}", value: first}

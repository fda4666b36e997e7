# Any PROFIBUS DP-V0 slave, held to the standard and to its GSD: see docs/devices/profibus-dp.md.
# "FDL" and "DP" are parts 4 and 8 of EN 50170 volume 2.
format: 1
device: PROFIBUS DP slave
line: {baud: 19200, frame: 8E1, address: 10}
emulator: profibus-dp

include:
  - common/profibus.yaml
  - common/profibus-link.yaml
  - common/profibus-states.yaml
  - modules.yaml
  - data.yaml
  - address.yaml
  - rates.yaml

map: {kind: gsd}

allow:
  write: takes the slave over, sends the GSD's default parameters, which it may store, and sets its outputs to 0
  outputs: also sets outputs to other values than 0, which moves whatever they drive
  address: sends Set_Slave_Add, which a slave may store

identify: [as-it-came]
identity: {model: "{came-ident:HHHH}"}

# Parameters and outputs that are meant for another device could do harm.
options:
  described: {when: "came-ident == {map.ident}", absent: "it takes --map, with the GSD of this slave's ident number"}

commands:
  as-it-came: {send: Slave_Diag, expect: "Slave_Diag: {?:bytes4} {?came-ident:uint16} {?:B*}", ref: "DP, Slave_Diag"}
  claim: {allow: write, needs: described}
  set-prm: {leaves: "if the slave stores parameters, it now has the GSD's"}

coverage:
  - {ref: "FDL, frame formats", what: "Delimiters, lengths and parity", cases: [syntax/frame/*, syntax/length/*, syntax/parity]}
  - {ref: "FDL, frame check sequence", what: The FCS of requests and replies, cases: [checksums/*]}
  - {ref: "FDL, transmission rules", what: Idle time before and within a frame, cases: [syntax/no-idle-time, syntax/split-frame, syntax/cut-frame/*]}
  - {ref: "FDL, addressing", what: Only its own address is answered, cases: [syntax/foreign-address/*, syntax/broadcast/*]}
  - {ref: "FDL, frame count bit", what: A retry gets the same reply, cases: [behaviour/frame-count/*]}
  - {ref: "FDL, station delay", what: Min and max T_SDR, cases: [timing/reply/*]}
  - {ref: "DP, slave state machine", what: Start-up and its faults, cases: [behaviour/start-up/*, errors/parameters/*]}
  - {ref: "DP, Set_Prm", what: Lock and unlock, cases: [access/lock/*, access/release/*, access/no-lock]}
  - {ref: "DP, watchdog control", what: The watchdog, cases: [timing/watchdog/*, behaviour/watchdog/*]}
  - {ref: "DP, Rd_Inp and Rd_Outp", what: Reading inputs and outputs, cases: ["*/read-*"]}
  - {ref: "DP, Ext_Diag_Data", what: The length of the extended diagnosis, cases: [telegrams/diagnosis/*]}

not-covered:
  - {ref: "GSD, ExtUserPrmData", what: Other parameter values than the defaults, why: A GSD does not say what they do.}
  - {ref: "GSD, Unit_Diag_Bit", what: What inputs and extended diagnosis mean, why: The wire cannot cause the events that they report.}
  - {ref: "GSD, 3M_supp", what: Rates above 1.5 Mbit/s, why: A serial port leaves gaps between bytes there.}
  - {ref: "GSD, Min_Slave_Intervall", what: The shortest poll cycle, why: "It binds the master, and a serial port cannot time it."}
  - {ref: "GSD, DPV1_Slave", what: DP-V1 and later services, why: The master speaks DP-V0.}
  - {ref: "DP, Set_Slave_Add", what: No_Add_Chg, why: It would fix the address for good.}
  - {ref: "DP, Slave_Diag", what: When Stat_Diag is set, why: "That is up to the slave's application; a start-up only waits for it to clear."}
  - ref: "DP, Rd_Inp and Rd_Outp"
    what: Whether they are refused before the data exchange
    why: No source at hand confirms it, so both data and RS pass.
  - ref: "DP, Set_Prm"
    what: A watchdog factor of 0 with WD_On
    why: No source at hand says what a slave must do with it.

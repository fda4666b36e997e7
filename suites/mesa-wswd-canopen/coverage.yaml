# What chapter 10 states beyond its tables of objects.

coverage:
  - {ref: "10.1", what: "The boot-up message, and then pre-operational", cases: [behaviour/reset-*, behaviour/startup/waits]}
  - {ref: "10.1", what: "The NMT states, by command to the unit or to all", cases: [behaviour/nmt/*, behaviour/nmt-to-all/*]}
  - {ref: "10.1", what: It can start without a master, cases: behaviour/startup/operational}
  - {ref: "10.1", what: A save keeps what SDOs have changed, cases: [persistence/*/kept, persistence/*/unsaved-lost]}
  - {ref: "10.1", what: The heartbeat shows the state at its period, cases: [timing/heartbeat/*, behaviour/nmt/start]}
  - {ref: 10.1.1, what: "Node 48 at 250 kbit/s from the factory", cases: persistence/factory/identifiers}
  - {ref: 10.1.1, what: "Four TPDOs, no RPDO and no SDO client", cases: exceptions/no-object/*}
  - {ref: 10.1.1, what: Two mappings are static and two dynamic, cases: [access/tpdo?-object-?/read-only, access/tpdo?/mapping, errors/tpdo?/bad-mapping]}
  - {ref: 10.1.2, what: The five bit rates, cases: baud/bit-rate/*-kbit}
  - {ref: 10.1.3, what: "An error raises an EMCY, and shows in 1001h, 1003h and 2100h", cases: [errors/error-objects/show-the-error, errors/emcy/*]}
  - {ref: 10.1.3, what: The end of an error raises an EMCY, cases: errors/*/producer-lost}
  - {ref: 10.1.3, what: "A stopped unit sends no EMCY, SDO or PDO", cases: [errors/emcy/none-while-stopped, behaviour/nmt/stopped-has-no-sdo, behaviour/*/only-operational]}
  - {ref: 10.1.3, what: A reset clears the error objects, cases: [errors/error-objects/cleared-by-reset, errors/history/empty-after-reset]}
  - {ref: 10.1.4, what: "One SDO channel, expedited and segmented, with its aborts", cases: [syntax/sdo/*, errors/sdo/*, syntax/*/segmented-download, errors/*-toggle]}
  - {ref: 10.1.5, what: A TPDO's identifier follows the node id and can be changed, cases: [behaviour/node-id/*est, behaviour/*/new-id]}
  - {ref: 10.1.5, what: TPDOs by the event timer, cases: [timing/*/event-timer, telegrams/*/event-timer-*]}
  - {ref: 10.1.5, what: "TPDOs on a change, within the inhibit time", cases: [behaviour/tpdo1/*-change, timing/tpdo?/inhibit-time]}
  - {ref: 10.1.5, what: "TPDOs on SYNC, cyclic and acyclic", cases: [telegrams/*/every-sync, behaviour/*/every-third-sync, behaviour/*/acyclic-*]}
  - {ref: 10.3.2, what: Bit 0 is set in every error, cases: [errors/error-register/has-a-cause, errors/emcy/sync-*]}
  - {ref: 10.3.3, what: The heating and buffer bits, cases: behaviour/status/*}
  - {ref: 10.3.4, what: "The history holds eight errors, and 0 clears it", cases: errors/history/*}
  - {ref: 10.3.5, what: "The unit produces SYNC, by bit 30 and 1006h", cases: ["*/sync-producer/*"]}
  - {ref: 10.3.7, what: A TPDO outside the synchronous window is reported, cases: errors/emcy/sync-window}
  - {ref: 10.3.11, what: Two stored sets, cases: [persistence/save/*, persistence/set-2/*]}
  - {ref: 10.3.12, what: A loaded set is in force after a reset, cases: [persistence/load/*, persistence/factory/*]}
  - {ref: 10.3.14, what: The inhibit time between EMCYs, cases: timing/emcy/inhibit-time}
  - {ref: 10.3.15, what: The watch starts at a producer's first heartbeat, cases: behaviour/*/producer-alive}
  - {ref: 10.3.19, what: The three reactions to a communication error, cases: behaviour/on-error/*}
  - {ref: 10.3.21, what: "An identifier is locked while on; bit 30 bars requests, and bit 31 the TPDO", cases: [access/*/id-locked-while-on, behaviour/*/request-barred, behaviour/*/switched-off]}
  - {ref: 10.3.21, what: TPDOs on a remote frame, cases: telegrams/*on-request}
  - {ref: 10.3.21, what: The SYNC start value, cases: behaviour/*/sync-start}
  - {ref: 10.3.30, what: "Status bits 02h, 0Dh, 10h, 18h, 19h, 1Bh and 1Ch", cases: [errors/nmt/*, errors/emcy/*, errors/error-objects/*]}
  - {ref: 10.3.31, what: SYNCs sent and received are counted, cases: behaviour/sync-count/*}
  - {ref: 10.3.32, what: A SYNC sets its time back, cases: behaviour/sync-time/*}
  - {ref: 10.3.33, what: A node id needs a save and a reset, cases: [behaviour/node-id/*, persistence/node-id/*]}
  - {ref: 10.3.34, what: A bit rate needs a save and a reset, cases: baud/bit-rate/*}
  - {ref: 10.3.38, what: The north correction is added, cases: behaviour/north-correction/added}
  - {ref: 10.3.41, what: The speed follows its unit, cases: behaviour/speed-unit/*}
  - {ref: 10.3.48, what: The scales of the measurements, cases: [telegrams/wind/*, telegrams/air/*, telegrams/*/below-maximum]}
  - {ref: 10.3.51, what: The objects that TPDO3 and TPDO4 can carry, cases: telegrams/*/maps-*}

not-covered:
  - {ref: 10.1.2, what: The bit timing and the sample point, why: An adapter hands over whole frames}
  - {ref: 10.1.3, what: The value of an EMCY's fourth byte, why: "The manual names 2100h, but not which part of it. It is compared with the history"}
  - {ref: "10.2", what: The EDS file, why: "It is not on the bus. `canopen --map` tests a unit against it"}
  - {ref: "10.3", what: The serial interpreters share these settings, why: It needs a second port}
  - {ref: 10.3.3, what: The fault bits of the status register, why: "They need a blocked path, or a supply or temperature out of range"}
  - ref: 10.3.5
    what: A SYNC identifier or a heartbeat consumer with its reserved bits set
    why: The manual gives those bits as 0, and does not say that others are refused
    rows: [sync-cob-id, consumer-1, consumer-2, consumer-3, consumer-4]
  - {ref: 10.3.17, what: There is no LSS, why: Its requests would reach and reconfigure any other node that has it}
  - {ref: 10.3.19, what: "The reaction to generic, profile and manufacturer errors", why: No frame brings them about}
  - ref: 10.3.21
    what: The limits of a TPDO's compatibility entry
    why: The manual calls it unused, and gives no range
    rows: [tpdo1-unused, tpdo2-unused, tpdo3-unused, tpdo4-unused]
  - ref: 10.3.27
    what: "More than three mapped objects, and a bad object in any entry but the first"
    why: The manual lists three entries, calls them read-only there, and gives no limits
    rows: [tpdo3-mapped, tpdo4-mapped, tpdo3-object-2, tpdo4-object-2]
  - {ref: 10.3.29, what: Other start-up values than 0 and 4, why: "They are in range and not implemented, so any outcome is right"}
  - {ref: 10.3.30, what: "Bus-off, error-passive and buffer overflows, and 1029h's reaction to them", why: An ordinary adapter cannot damage a frame}
  - {ref: 10.3.30, what: "Status bits 04h, 05h, 11h, 1Ah and 28h to 2Dh", why: "The unit has no RPDO, the manual does not say how early is too early, and the rest are faults within the firmware"}
  - {ref: 10.3.36, what: The plausibility filter and the averaging methods, why: They need a known wind}
  - {ref: 10.3.42, what: What the GPI pin and the heaters do, why: The bus does not show it}
  - {ref: 10.3.58, what: The run time counts in steps of 10 minutes, why: A step takes longer than the whole run}
  - {ref: "11", what: The accuracy of any measurement, why: It needs a wind tunnel and references}

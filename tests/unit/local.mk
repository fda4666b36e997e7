EXTRA_DIST += tests/unit/unit.h
unit_tests += tests/unit/test_base
EXTRA_DIST += tests/unit/devices/bench.h
unit_tests += tests/unit/devices/test_common
EXTRA_DIST += tests/unit/parrot.h
unit_tests += tests/unit/test_link_peer tests/unit/test_link_pty tests/unit/test_link_serial
unit_tests += tests/unit/test_text_file
EXTRA_DIST += tests/unit/devices/modbus_bench.h
unit_tests += tests/unit/devices/test_modbus_server
unit_tests += tests/unit/test_server tests/unit/test_server_wire
unit_tests += tests/unit/devices/test_hy_thbe
unit_tests += tests/unit/devices/test_mutants tests/unit/devices/test_saved
unit_tests += tests/unit/devices/test_first_class tests/unit/devices/test_first_class_boot \
	tests/unit/devices/test_first_class_modbus tests/unit/devices/test_first_class_defects
unit_tests += tests/unit/test_map_file tests/unit/devices/test_modbus_map
unit_tests += tests/unit/test_eds tests/unit/test_gsd tests/unit/test_canopen_words
EXTRA_DIST += tests/unit/devices/probes.h tests/unit/devices/wswd_script.h
unit_tests += tests/unit/devices/test_mesa_wswd tests/unit/devices/test_mesa_wswd_defects
unit_tests += tests/unit/devices/test_mesa_wswd_modbus
EXTRA_DIST += tests/unit/devices/canopen_bench.h
unit_tests += tests/unit/devices/test_mesa_wswd_canopen
unit_tests += tests/unit/devices/test_canopen tests/unit/devices/test_canopen_defects
EXTRA_DIST += tests/unit/devices/thies_2d_script.h
unit_tests += tests/unit/devices/test_thies_2d tests/unit/devices/test_thies_2d_defects
unit_tests += tests/unit/test_codec tests/unit/test_wording
unit_tests += tests/unit/record/test_data tests/unit/record/test_event \
	tests/unit/record/test_finding tests/unit/record/test_heading tests/unit/record/test_json \
	tests/unit/record/test_point tests/unit/record/test_summary tests/unit/record/test_tap
unit_tests += tests/unit/devices/test_nmea_talker
EXTRA_DIST += tests/unit/devices/profibus_bench.h tests/unit/devices/variants.h
unit_tests += tests/unit/devices/test_siko_wv58m tests/unit/devices/test_sdi_12
unit_tests += tests/unit/devices/test_profibus_gsd
unit_tests += tests/unit/devices/test_mesa_wswd_third_party
EXTRA_DIST += tests/unit/rough_line.h tests/unit/talking_suites.h
unit_tests += tests/unit/test_pace tests/unit/test_scan
unit_tests += tests/unit/test_rough_lines
unit_tests += tests/unit/test_adapters
unit_tests += tests/unit/test_wake_up
unit_tests += tests/unit/test_modbus_diagnosis
unit_tests += tests/unit/test_wake_up tests/unit/test_sdi12_adapters
include tests/unit/run/local.mk

command_sources += \
	src/banner.c src/banner.h \
	src/bench.c src/bench.h \
	src/check.c \
	src/commands.h \
	src/decode.c \
	src/decode_csv.c src/decode_csv.h \
	src/display.c src/display.h \
	src/display_causes.c src/display_causes.h \
	src/emulate.c \
	src/emulator.c src/emulator.h \
	src/environment.c src/environment.h \
	src/event_file.c src/event_file.h \
	src/job.c src/job.h \
	src/keyboard.c src/keyboard.h \
	src/list.c src/list_coverage.c src/list_coverage.h \
	src/main.c \
	src/message.c src/message.h \
	src/new.c \
	src/options.c src/options.h \
	src/outcome.c src/outcome.h \
	src/output.c src/output.h \
	src/relay.c src/relay.h \
	src/replay.c src/replay.h \
	src/scan.c \
	src/record_file.c src/record_file.h \
	src/restore.c \
	src/run.c \
	src/run_several.c src/run_several.h \
	src/station.c src/station.h \
	src/station_port.c \
	src/station_screen.c src/station_screen.h \
	src/station_words.c src/station_words.h \
	src/tap_sink.c src/tap_sink.h \
	src/worker.c src/worker.h

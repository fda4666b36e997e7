device_sources += \
	devices/device.c devices/device.h devices/model.h \
	devices/mutation.c devices/mutation.h \
	devices/registry.c devices/registry.h \
	devices/saved.c devices/saved.h \
	devices/side_effect.c devices/side_effect.h
device_sources += devices/common/command_line.c devices/common/command_line.h
device_sources += devices/common/parameter.c devices/common/parameter.h
device_sources += devices/common/weather.c devices/common/weather.h
device_sources += devices/host.c devices/host.h
device_sources += \
	devices/common/bayern_hessen_mutants.c \
	devices/common/modbus_function_mutants.c devices/common/modbus_row_mutants.c \
	devices/common/modbus_mutants.h \
	devices/common/parameter_mutants.c devices/common/parameter_mutants.h \
	devices/common/text_mutants.c devices/common/text_mutants.h \
	devices/common/text_picture.c devices/common/text_picture.h \
	devices/hy-thbe/mutants.c devices/modbus-map/mutants.c devices/nmea-talker/mutants.c

device_sources += \
	devices/common/modbus_defects.c devices/common/modbus_defects.h \
	devices/common/modbus_frame.c devices/common/modbus_frame.h \
	devices/common/modbus_functions.c \
	devices/common/modbus_server.c devices/common/modbus_server.h
device_sources += \
	devices/server.c devices/server.h \
	devices/server/pty.c devices/server/pty.h \
	devices/server/settings.c devices/server/settings.h \
	devices/server/socket.c devices/server/socket.h \
	devices/server/symlink.c devices/server/symlink.h \
	devices/server/wire.c devices/server/wire.h
device_sources += devices/hy-thbe/hy_thbe.h devices/hy-thbe/station.c devices/hy-thbe/station.h
device_sources += devices/hy-thbe/defects.c devices/hy-thbe/registers.c devices/hy-thbe/setup.c
device_sources += devices/common/xmodem.c devices/common/xmodem.h
include devices/thies-first-class/local.mk
device_sources += devices/modbus-map/modbus_map.h devices/modbus-map/unit.c devices/modbus-map/unit.h
device_sources += devices/modbus-map/builtin.c devices/modbus-map/defects.c
device_sources += devices/modbus-map/registers.c devices/modbus-map/values.c
include devices/mesa-wswd/local.mk
include devices/mesa-wswd/canopen.mk
include devices/common/canopen/local.mk
include devices/canopen/local.mk
device_sources += devices/common/bayern_hessen.c devices/common/bayern_hessen.h
include devices/common/thies/local.mk
include devices/thies-2d/local.mk
include devices/common/profibus/local.mk
include devices/siko-wv58m/local.mk
include devices/profibus-gsd/local.mk
include devices/sdi-12/local.mk
device_sources += devices/nmea-talker/talker.c devices/nmea-talker/talker.h devices/nmea-talker/defects.c

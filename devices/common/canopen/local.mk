device_sources += \
	devices/common/canopen/access.c \
	devices/common/canopen/bus.c \
	devices/common/canopen/defects.c \
	devices/common/canopen/defects.h \
	devices/common/canopen/dictionary.c \
	devices/common/canopen/dictionary.h \
	devices/common/canopen/emergency.c \
	devices/common/canopen/frame.h \
	devices/common/canopen/habits.c \
	devices/common/canopen/heartbeat.c \
	devices/common/canopen/mutants.c \
	devices/common/canopen/mutants.h \
	devices/common/canopen/node.c \
	devices/common/canopen/node.h \
	devices/common/canopen/rows.h \
	devices/common/canopen/rpdo.c \
	devices/common/canopen/rules.c \
	devices/common/canopen/sdo.c \
	devices/common/canopen/sdo.h \
	devices/common/canopen/sdo_faults.c \
	devices/common/canopen/service_faults.c \
	devices/common/canopen/services.h \
	devices/common/canopen/slcan.c \
	devices/common/canopen/slcan.h \
	devices/common/canopen/sync.c \
	devices/common/canopen/tpdo.c
device_sources += devices/common/canopen/side_effects.c

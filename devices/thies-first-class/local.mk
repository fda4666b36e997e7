device_sources += \
	devices/thies-first-class/boot.c devices/thies-first-class/boot.h \
	devices/thies-first-class/calibration.c devices/thies-first-class/calibration.h \
	devices/thies-first-class/defect_list.h \
	devices/thies-first-class/defects.c devices/thies-first-class/defects.h \
	devices/thies-first-class/defects_modbus.c \
	devices/thies-first-class/defects_thies.c \
	devices/thies-first-class/keys.c devices/thies-first-class/keys.h \
	devices/thies-first-class/measure.c devices/thies-first-class/measure.h \
	devices/thies-first-class/modbus.c devices/thies-first-class/modbus.h \
	devices/thies-first-class/models.c devices/thies-first-class/models.h \
	devices/thies-first-class/mutants.c devices/thies-first-class/mutants.h \
	devices/thies-first-class/mutants_thies.c \
	devices/thies-first-class/registers.c devices/thies-first-class/registers.h \
	devices/thies-first-class/seed.c \
	devices/thies-first-class/settings.c devices/thies-first-class/settings.h \
	devices/thies-first-class/telegrams.c devices/thies-first-class/telegrams.h \
	devices/thies-first-class/thies.c devices/thies-first-class/thies.h \
	devices/thies-first-class/thies_tables.c \
	devices/thies-first-class/unit.h
device_sources += devices/thies-first-class/saved.c

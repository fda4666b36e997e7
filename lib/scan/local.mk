harness_sources += \
	lib/scan/scan.c lib/scan/scan.h

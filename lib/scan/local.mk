harness_sources += \
	lib/scan/heard.c lib/scan/heard.h \
	lib/scan/scan.c lib/scan/scan.h

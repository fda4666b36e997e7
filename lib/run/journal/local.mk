harness_sources += \
	lib/run/journal/journal.c lib/run/journal/journal.h \
	lib/run/journal/origin.c lib/run/journal/origin.h

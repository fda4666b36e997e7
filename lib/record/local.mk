harness_sources += \
	lib/record/event.c lib/record/event.h \
	lib/record/data.c lib/record/data.h \
	lib/record/finding.c lib/record/finding.h \
	lib/record/heading.c lib/record/heading.h \
	lib/record/json.c lib/record/json.h \
	lib/record/point.c lib/record/point.h \
	lib/record/summary.c lib/record/summary.h \
	lib/record/tap.c lib/record/tap.h

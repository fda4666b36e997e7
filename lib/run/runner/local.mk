harness_sources += \
	lib/run/runner/causes.c lib/run/runner/causes.h \
	lib/run/runner/causes_record.c lib/run/runner/causes_record.h \
	lib/run/runner/detect.c lib/run/runner/detect.h \
	lib/run/runner/expectation.c lib/run/runner/expectation.h \
	lib/run/runner/likeness.c lib/run/runner/likeness.h \
	lib/run/runner/record.c lib/run/runner/record.h \
	lib/run/runner/rerun.c lib/run/runner/rerun.h \
	lib/run/runner/runner.c lib/run/runner/runner.h \
	lib/run/runner/waiving.c lib/run/runner/waiving.h \
	lib/run/runner/warnings.c lib/run/runner/warnings.h

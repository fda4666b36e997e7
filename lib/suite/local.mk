harness_sources += \
	lib/suite/coverage.c lib/suite/coverage.h \
	lib/suite/expectations.c lib/suite/expectations.h \
	lib/suite/plan.c lib/suite/plan.h \
	lib/suite/serial_number.c lib/suite/serial_number.h \
	lib/suite/suite.c lib/suite/suite.h \
	lib/suite/waivers.c lib/suite/waivers.h

include lib/suite/model/local.mk
include lib/suite/source/local.mk
include lib/suite/expand/local.mk
include lib/suite/map/local.mk
include lib/suite/compile/local.mk
include lib/suite/verify/local.mk

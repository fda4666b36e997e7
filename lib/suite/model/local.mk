harness_sources += \
	lib/suite/model/case.c lib/suite/model/case.h \
	lib/suite/model/checks.h \
	lib/suite/model/dry_run.c lib/suite/model/dry_run.h \
	lib/suite/model/known.c lib/suite/model/known.h \
	lib/suite/model/map.h \
	lib/suite/model/position.h \
	lib/suite/model/profile.c lib/suite/model/profile.h \
	lib/suite/model/suite.c lib/suite/model/suite.h

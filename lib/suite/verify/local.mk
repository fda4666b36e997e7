harness_sources += \
	lib/suite/verify/codes.c \
	lib/suite/verify/excused.c lib/suite/verify/excused.h \
	lib/suite/verify/parts.h \
	lib/suite/verify/rows.c \
	lib/suite/verify/sets.c lib/suite/verify/sets.h \
	lib/suite/verify/steps.c \
	lib/suite/verify/tags.c \
	lib/suite/verify/untested.c \
	lib/suite/verify/usage.c lib/suite/verify/usage.h \
	lib/suite/verify/verify.c lib/suite/verify/verify.h

harness_sources += \
	lib/suite/compile/cases.c \
	lib/suite/compile/checks.c \
	lib/suite/compile/columns.c \
	lib/suite/compile/commands.c \
	lib/suite/compile/compile.c lib/suite/compile/compile.h \
	lib/suite/compile/exchange.c \
	lib/suite/compile/frames.c \
	lib/suite/compile/modes.c \
	lib/suite/compile/names.c lib/suite/compile/names.h \
	lib/suite/compile/parameters.c \
	lib/suite/compile/parts.h \
	lib/suite/compile/probes.c lib/suite/compile/probes.h \
	lib/suite/compile/row.c \
	lib/suite/compile/step_options.c lib/suite/compile/step_options.h \
	lib/suite/compile/steps.c

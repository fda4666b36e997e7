harness_sources += \
	lib/run/operations/commands.c lib/run/operations/commands.h \
	lib/run/operations/effects.c lib/run/operations/effects.h \
	lib/run/operations/gates.c lib/run/operations/gates.h \
	lib/run/operations/leftovers.c lib/run/operations/leftovers.h \
	lib/run/operations/levels.c lib/run/operations/levels.h \
	lib/run/operations/modes.c lib/run/operations/modes.h \
	lib/run/operations/read.c lib/run/operations/read.h \
	lib/run/operations/reconnect.c lib/run/operations/reconnect.h \
	lib/run/operations/turnaround.c lib/run/operations/turnaround.h \
	lib/run/operations/trouble.c lib/run/operations/trouble.h \
	lib/run/operations/undo_log.c lib/run/operations/undo_log.h \
	lib/run/operations/watch.c lib/run/operations/watch.h \
	lib/run/operations/write.c lib/run/operations/write.h

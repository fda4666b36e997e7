harness_sources += \
	lib/run/restore/put_back.c lib/run/restore/put_back.h \
	lib/run/restore/recognize.c lib/run/restore/recognize.h \
	lib/run/restore/recover.c lib/run/restore/recover.h \
	lib/run/restore/restore.c lib/run/restore/restore.h \
	lib/run/restore/resume.c lib/run/restore/resume.h \
	lib/run/restore/selection.c lib/run/restore/selection.h \
	lib/run/restore/side_effects.c lib/run/restore/side_effects.h \
	lib/run/restore/snapshot.c lib/run/restore/snapshot.h \
	lib/run/restore/state.c lib/run/restore/state.h \
	lib/run/restore/undo.c lib/run/restore/undo.h

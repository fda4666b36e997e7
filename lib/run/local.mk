harness_sources += \
	lib/run/access.c lib/run/access.h \
	lib/run/bench.h \
	lib/run/bus.c lib/run/bus.h \
	lib/run/call.c lib/run/call.h \
	lib/run/call_expect.c \
	lib/run/call_explain.c \
	lib/run/call_judge.h \
	lib/run/call_owed.c \
	lib/run/call_repeat.c \
	lib/run/call_send.c \
	lib/run/confirm.c lib/run/confirm.h \
	lib/run/controls.c lib/run/controls.h \
	lib/run/demand.c lib/run/demand.h \
	lib/run/effects.c lib/run/effects.h \
	lib/run/gates.c lib/run/gates.h \
	lib/run/glance.c lib/run/glance.h \
	lib/run/journal.c lib/run/journal.h \
	lib/run/line_health.c lib/run/line_health.h \
	lib/run/listening.c \
	lib/run/locate.c lib/run/locate.h lib/run/locate_search.c \
	lib/run/permit.c lib/run/permit.h \
	lib/run/preview.c lib/run/preview.h lib/run/preview_bytes.c \
	lib/run/preview_step.c lib/run/preview_step.h \
	lib/run/probe.c lib/run/probe.h \
	lib/run/record.c lib/run/record.h \
	lib/run/recover.c lib/run/recover.h \
	lib/run/restore.c lib/run/restore.h \
	lib/run/runner.c lib/run/runner.h \
	lib/run/samples.c \
	lib/run/scan.c lib/run/scan.h \
	lib/run/scope.c lib/run/scope.h \
	lib/run/settings.c lib/run/settings.h \
	lib/run/snapshot.c lib/run/snapshot.h \
	lib/run/state.c lib/run/state.h \
	lib/run/steps.c lib/run/steps.h \
	lib/run/talk.c \
	lib/run/timing.c lib/run/timing.h \
	lib/run/undo_log.c lib/run/undo_log.h \
	lib/run/unit.c lib/run/unit.h \
	lib/run/vouch.c lib/run/vouch.h \
	lib/run/waiving.c lib/run/waiving.h

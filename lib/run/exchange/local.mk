harness_sources += \
	lib/run/exchange/addressee.c \
	lib/run/exchange/asleep.c lib/run/exchange/asleep.h \
	lib/run/exchange/attempt.c lib/run/exchange/attempt.h \
	lib/run/exchange/block_read.c lib/run/exchange/block_read.h \
	lib/run/exchange/call.c lib/run/exchange/call.h \
	lib/run/exchange/connect.c lib/run/exchange/connect.h \
	lib/run/exchange/due_replies.c \
	lib/run/exchange/evidence.c \
	lib/run/exchange/explain.c \
	lib/run/exchange/fingerprint.c lib/run/exchange/fingerprint.h \
	lib/run/exchange/identity.c lib/run/exchange/identity.h \
	lib/run/exchange/judge.c \
	lib/run/exchange/late_reply.c \
	lib/run/exchange/line_health.c lib/run/exchange/line_health.h \
	lib/run/exchange/overheard.c lib/run/exchange/overheard.h \
	lib/run/exchange/probe.c lib/run/exchange/probe.h \
	lib/run/exchange/reception.c \
	lib/run/exchange/repeat.c \
	lib/run/exchange/request.c \
	lib/run/exchange/rest.c \
	lib/run/exchange/search.c lib/run/exchange/search.h \
	lib/run/exchange/timing.c lib/run/exchange/timing.h

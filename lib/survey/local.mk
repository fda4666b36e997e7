harness_sources += \
	lib/survey/attempt.c lib/survey/attempt.h \
	lib/survey/beginnings.c \
	lib/survey/between.c \
	lib/survey/closest.c \
	lib/survey/encoding.c lib/survey/encoding.h \
	lib/survey/endings.c \
	lib/survey/frame_roles.h \
	lib/survey/frames.c \
	lib/survey/judge.c \
	lib/survey/kinds.c lib/survey/kinds.h \
	lib/survey/layouts.c \
	lib/survey/lines.c \
	lib/survey/log_text.c lib/survey/log_text.h \
	lib/survey/replies.c lib/survey/replies.h \
	lib/survey/state.h \
	lib/survey/survey.c lib/survey/survey.h \
	lib/survey/tally.c

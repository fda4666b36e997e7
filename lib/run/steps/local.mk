harness_sources += \
	lib/run/steps/listening.c \
	lib/run/steps/samples.c \
	lib/run/steps/steps.c lib/run/steps/steps.h \
	lib/run/steps/talk.c

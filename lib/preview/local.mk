harness_sources += \
	lib/preview/preview.c lib/preview/preview.h \
	lib/preview/preview_bytes.c \
	lib/preview/preview_step.c lib/preview/preview_step.h

harness_sources += \
	lib/decode/log_record.c lib/decode/log_record.h

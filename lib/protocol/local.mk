harness_sources += \
	lib/protocol/can_reply.c lib/protocol/can_reply.h \
	lib/protocol/canopen.c \
	lib/protocol/heartbeat.c lib/protocol/heartbeat.h \
	lib/protocol/sdo.c lib/protocol/sdo.h lib/protocol/sdo_words.c lib/protocol/sdo_words.h \
	lib/protocol/channel.c lib/protocol/channel.h lib/protocol/channel_send.c \
	lib/protocol/fdl.c lib/protocol/fdl.h \
	lib/protocol/modbus.c lib/protocol/modbus_diagnosis.c lib/protocol/modbus_diagnosis.h \
	lib/protocol/profibus.c lib/protocol/profibus_template.c lib/protocol/profibus_template.h \
	lib/protocol/protocol.c lib/protocol/protocol.h \
	lib/protocol/reply.c lib/protocol/reply.h \
	lib/protocol/sdi12.c \
	lib/protocol/wake_up.c lib/protocol/wake_up.h \
	lib/protocol/rivals.c lib/protocol/rivals.h \
	lib/protocol/stock_client.c lib/protocol/stock_client.h \
	lib/protocol/transcript.c lib/protocol/transcript.h

harness_sources += \
	lib/link/backend.h \
	lib/link/can_interface.c lib/link/can_interface.h \
	lib/link/can_port.c lib/link/can_port.h \
	lib/link/connection.c lib/link/connection.h \
	lib/link/diagnosis.c lib/link/diagnosis.h \
	lib/link/latency.c lib/link/latency.h \
	lib/link/link.c lib/link/link.h \
	lib/link/open.c \
	lib/link/peer.c lib/link/peer.h \
	lib/link/port.c lib/link/port.h \
	lib/link/pty.c lib/link/pty.h \
	lib/link/rfc2217.c lib/link/rfc2217.h \
	lib/link/rs485.c lib/link/rs485.h \
	lib/link/sdi12_adapter.c lib/link/sdi12_adapter.h \
	lib/link/serial.c lib/link/serial.h \
	lib/link/slcan.c lib/link/slcan.h \
	lib/link/slcan_text.c lib/link/slcan_text.h \
	lib/link/socketcan.c lib/link/socketcan.h \
	lib/link/stream.c lib/link/stream.h \
	lib/link/tcp.c lib/link/tcp.h
harness_sources += lib/link/ports.c lib/link/ports.h

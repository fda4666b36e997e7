harness_sources += \
	lib/codec/bindings.c lib/codec/bindings.h \
	lib/codec/can_template.c lib/codec/can_template.h \
	lib/codec/checksum.c lib/codec/checksum.h \
	lib/codec/crc.c lib/codec/crc.h \
	lib/codec/expression.c lib/codec/expression.h \
	lib/codec/expression_parse.c \
	lib/codec/expression_tree.h \
	lib/codec/match.c lib/codec/match.h \
	lib/codec/picture.c lib/codec/picture.h \
	lib/codec/template.c lib/codec/template.h lib/codec/template_parse.c \
	lib/codec/range.c lib/codec/range.h \
	lib/codec/template.c lib/codec/template.h \
	lib/codec/value.c lib/codec/value.h \
	lib/codec/wording.c lib/codec/wording.h

include lib/run/model/local.mk
include lib/run/journal/local.mk
include lib/run/exchange/local.mk
include lib/run/operations/local.mk
include lib/run/steps/local.mk
include lib/run/restore/local.mk
include lib/run/runner/local.mk

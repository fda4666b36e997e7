#include "suite/model/suite.h"

#include <string.h>

const struct tt_parameter *tt_suite_parameter(const struct tt_suite *suite, const char *name)
{
    for (size_t low = 0, high = suite->parameter_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        int order = strcmp(suite->parameters_by_name[middle]->row.name, name);

        if (!order)
            return suite->parameters_by_name[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

const struct tt_mode *tt_suite_mode(const struct tt_suite *suite, const char *name)
{
    for (size_t i = 0; i < suite->mode_count; i++) {
        if (strcmp(suite->modes[i].name, name) == 0)
            return &suite->modes[i];
    }
    return NULL;
}

const struct tt_option *tt_suite_option(const struct tt_suite *suite, const char *name)
{
    for (size_t i = 0; i < suite->option_count; i++) {
        if (strcmp(suite->options[i].name, name) == 0)
            return &suite->options[i];
    }
    return NULL;
}

const struct tt_template *tt_suite_identity(const struct tt_suite *suite, const char *name)
{
    for (size_t i = 0; i < suite->identity_count; i++) {
        if (strcmp(suite->identity[i].name, name) == 0)
            return suite->identity[i].text;
    }
    return NULL;
}

bool tt_suite_stores_write(const struct tt_suite *suite, const struct tt_parameter *parameter)
{
    return !suite->save && parameter->volatility != TT_VOLATILE;
}

bool tt_suite_can_try_delay(const struct tt_suite *suite, const struct tt_parameter *parameter)
{
    return !tt_suite_stores_write(suite, parameter) && tt_parameter_is_plain(parameter);
}

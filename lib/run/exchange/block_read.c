#include "run/exchange/block_read.h"

#include <stdlib.h>
#include <string.h>

#include "run/exchange/call.h"

struct single_read {
    size_t index;            /* in the caller's list */
    struct tt_bytes request; /* a view */
};

struct reader {
    struct tt_unit *unit;
    const struct tt_protocol *protocol;
    const struct tt_parameters *parameters;
    struct tt_arena *arena;
    struct single_read *reads; /* in the order of their addresses */
    size_t count;
};

static int by_request(const void *a, const void *b)
{
    const struct tt_bytes *x = &((const struct single_read *)a)->request;
    const struct tt_bytes *y = &((const struct single_read *)b)->request;
    int order = memcmp(x->data, y->data, x->size < y->size ? x->size : y->size);

    return order ? order : (x->size > y->size) - (x->size < y->size);
}

static struct reader list_reads(struct tt_unit *unit, const struct tt_parameters *parameters,
                                struct tt_arena *arena)
{
    struct reader reader = {unit,
                            tt_unit_mode(unit)->dialect.protocol,
                            parameters,
                            arena,
                            tt_arena_allocate(arena, parameters->count * sizeof(*reader.reads)),
                            0};
    struct tt_bytes request = {0};
    struct tt_error unused;

    for (size_t i = 0;
         reader.protocol->join_reads && unit->block_limit != 1 && i < parameters->count; i++) {
        const struct tt_parameter *parameter = parameters->items[i];
        const struct tt_context context = {.unit = unit, .parameter = parameter};
        const struct tt_scope scope = tt_scope_of(&context);

        tt_bytes_truncate(&request, 0);
        if (parameter->row.mode == tt_unit_mode(unit) && !parameter->read_level &&
            tt_template_render(parameter->read.send, &scope, &request, &unused))
            reader.reads[reader.count++] = (struct single_read){
                i, {(uint8_t *)tt_arena_copy(arena, request.data, request.size), request.size, 0}};
    }
    tt_bytes_free(&request);
    qsort(reader.reads, reader.count, sizeof(*reader.reads), by_request);
    return reader;
}

/* Returns how many reads from `first` on the request stands for. */
static size_t join(const struct reader *reader, size_t first, struct tt_bytes *request)
{
    size_t limit = reader->unit->block_limit;
    size_t count = 1;

    tt_bytes_truncate(request, 0);
    tt_bytes_append(request, reader->reads[first].request.data, reader->reads[first].request.size);
    while (first + count < reader->count && count != limit &&
           reader->protocol->join_reads(request, &reader->reads[first + count].request))
        count++;
    return count;
}

size_t tt_block_read_cost(struct tt_unit *unit, const struct tt_parameters *parameters)
{
    struct tt_arena arena = {0};
    const struct reader reader = list_reads(unit, parameters, &arena);
    struct tt_bytes request = {0};
    size_t cost = parameters->count - reader.count;

    for (size_t i = 0; i < reader.count; i += join(&reader, i, &request))
        cost++;
    tt_bytes_free(&request);
    tt_arena_clear(&arena);
    return cost;
}

static const struct tt_template *reply_template(const struct reader *reader,
                                                const struct tt_bytes *request)
{
    const struct tt_template_syntax syntax = {
        .is_hex = true, .trailer = reader->protocol->trailer, .is_reply = true};
    struct tt_bytes text = {0};
    struct tt_error unused;

    reader->protocol->spell_block_reply(request, &text);

    const struct tt_template *template =
        tt_template_parse(tt_bytes_text(&text), text.size, &syntax, reader->arena, &unused);

    tt_bytes_free(&text);
    return template;
}

/* Returns the reply, which is empty unless it is right. A unit that refuses gets smaller blocks. */
static struct tt_bytes exchange(const struct reader *reader, const struct tt_bytes *request,
                                size_t count)
{
    struct tt_unit *unit = reader->unit;
    struct tt_piece piece = {.bytes = request->data, .size = request->size};
    struct tt_choice reply = {.template = reply_template(reader, request)};
    const struct tt_template send = {.pieces = &piece, .count = 1, .is_hex = true};
    const struct tt_exchange exchange = {.send = &send, .expect = {&reply, 1}};
    struct tt_call call = {.context = {.unit = unit},
                           .mode = tt_unit_mode(unit),
                           .exchange = &exchange,
                           .action = "a read of several settings",
                           .takes_any_refusal = true};

    if (reply.template && tt_call_run_optional(&call) && call.answer == TT_ACCEPTED)
        return (struct tt_bytes){(uint8_t *)call.got.bytes, call.got.size, 0};

    unit->block_limit = call.answer == TT_REFUSED ? count / 2 : 1;

    return (struct tt_bytes){0};
}

/* Holds the parameter's part of the reply against its own templates. */
static struct tt_value value_in(const struct reader *reader, const struct tt_parameter *parameter,
                                const struct tt_bytes *part)
{
    const struct tt_context context = {
        .unit = reader->unit, .parameter = parameter, .function = tt_value_number(part->data[1])};
    const struct tt_scope scope = tt_scope_of(&context);

    for (size_t i = 0; i < parameter->read.expect.count; i++) {
        struct tt_match match;

        tt_match(&match, parameter->read.expect.items[i].template, &scope, part->data, part->size,
                 reader->arena);

        const struct tt_value *value =
            match.fit == TT_FIT_RIGHT ? tt_bindings_find(&match.captures, "value") : NULL;

        if (value)
            return tt_settings_normalize(reader->unit->settings, parameter, *value);
    }
    return (struct tt_value){0};
}

struct tt_value *tt_block_read(struct tt_unit *unit, const struct tt_parameters *parameters,
                               struct tt_arena *arena)
{
    struct tt_value *values = tt_arena_allocate(arena, parameters->count * sizeof(*values));
    const struct reader reader = list_reads(unit, parameters, arena);
    struct tt_bytes request = {0};
    struct tt_bytes part = {0};

    for (size_t first = 0; first < reader.count && !tt_unit_is_stopped(unit);) {
        size_t count = join(&reader, first, &request);
        const struct tt_bytes reply =
            count > 1 ? exchange(&reader, &request, count) : (struct tt_bytes){0};

        if (count > 1 && !reply.size)
            continue;
        for (const struct single_read *read = &reader.reads[first];
             reply.size && read < &reader.reads[first + count]; read++) {
            tt_bytes_truncate(&part, 0);
            reader.protocol->cut_block_reply(&request, &reply, &read->request, &part);
            values[read->index] = value_in(&reader, parameters->items[read->index], &part);
        }
        first += count;
    }
    tt_bytes_free(&request);
    tt_bytes_free(&part);
    return values;
}

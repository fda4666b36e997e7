#include "src/output.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/bytes.h"
#include "base/clock.h"

enum {
    MOST_STREAMS = 4, /* stdout, stderr, --output and --events */
    LONGEST_WRITE_US = 2000,
    /* A signal that comes just before a wait is noticed after this long. */
    TICK_MS = 100
};

/* After a signal, a reader that takes nothing for this long is not waited for. */
static const uint64_t PATIENCE_US = TT_MS(500);

struct queue {
    int fd;
    struct stat file;
    struct tt_bytes bytes;
    size_t sent;
    int error;
};

static struct {
    const volatile sig_atomic_t *interrupts;
    struct stream {
        FILE *file;
        struct queue own;
        struct queue *queue; /* its own, or that of an earlier stream to the same file */
    } streams[MOST_STREAMS];
    size_t count;
} outputs;

static void wake_up(int signal_number)
{
    (void)signal_number;
}

/* A terminal that is ready may still have room for only a part, so a timer ends the write.
 * O_NONBLOCK would do that too, but for every program that shares the descriptor. */
static ssize_t write_briefly(int fd, const void *data, size_t size)
{
    const struct timeval period = {.tv_usec = LONGEST_WRITE_US};

    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);

    ssize_t count = write(fd, data, size < PIPE_BUF ? size : PIPE_BUF);
    int cause = errno;

    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    errno = cause;
    return count;
}

static void feed(struct queue *queue)
{
    struct pollfd reader = {.fd = queue->fd, .events = POLLOUT};

    while (!queue->error && queue->sent < queue->bytes.size && poll(&reader, 1, 0) > 0) {
        ssize_t count = write_briefly(queue->fd, queue->bytes.data + queue->sent,
                                      queue->bytes.size - queue->sent);

        if (count < 0 && errno != EINTR && errno != EAGAIN)
            queue->error = errno;
        if (count <= 0)
            break;
        queue->sent += (size_t)count;
    }
    if (queue->error)
        queue->sent = queue->bytes.size;
    if (queue->sent > queue->bytes.size / 2) {
        tt_bytes_consume(&queue->bytes, queue->sent);
        queue->sent = 0;
    }
}

static ssize_t enqueue(void *cookie, const char *data, size_t size)
{
    struct queue *queue = cookie;

    tt_bytes_append(&queue->bytes, data, size);
    feed(queue);
    if (!queue->error)
        return (ssize_t)size;
    errno = queue->error;
    return 0;
}

FILE *output_open(int fd)
{
    if (outputs.count == MOST_STREAMS)
        abort();

    struct stream *stream = &outputs.streams[outputs.count++];
    const struct stat *file = &stream->own.file;

    *stream = (struct stream){.own.fd = fd, .queue = &stream->own};
    fstat(fd, &stream->own.file);
    for (const struct stream *other = outputs.streams; other < stream; other++) {
        if (other->own.file.st_dev == file->st_dev && other->own.file.st_ino == file->st_ino)
            stream->queue = other->queue;
    }
    stream->file = fopencookie(stream->queue, "w", (cookie_io_functions_t){.write = enqueue});
    if (!stream->file)
        abort();
    setvbuf(stream->file, NULL, _IONBF, 0);
    return stream->file;
}

void output_start(const volatile sig_atomic_t *interrupts)
{
    sigset_t timer;

    fflush(NULL);
    while (outputs.count) {
        struct stream *stream = &outputs.streams[--outputs.count];

        fclose(stream->file);
        tt_bytes_free(&stream->own.bytes);
        if (stream->own.fd > STDERR_FILENO)
            close(stream->own.fd);
    }
    sigemptyset(&timer);
    sigaddset(&timer, SIGALRM);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = wake_up}, NULL);
    sigprocmask(SIG_UNBLOCK, &timer, NULL);
    outputs.interrupts = interrupts;
    stdout = output_open(STDOUT_FILENO);
    stderr = output_open(STDERR_FILENO);
}

int output_error(const FILE *stream)
{
    for (size_t i = 0; i < outputs.count; i++) {
        if (outputs.streams[i].file == stream)
            return outputs.streams[i].queue->error;
    }
    return 0;
}

static size_t backlog_of(const struct queue *queue)
{
    return queue->bytes.size - queue->sent;
}

size_t output_backlog(void)
{
    size_t size = 0;

    for (size_t i = 0; i < outputs.count; i++)
        size += backlog_of(&outputs.streams[i].own);
    return size;
}

void output_poll(struct pollfd *sources, size_t count, int timeout_ms)
{
    struct pollfd *all = tt_allocate((count + MOST_STREAMS) * sizeof(*all));

    for (size_t i = 0; i < count; i++)
        all[i] = (struct pollfd){.fd = sources[i].fd, .events = sources[i].events};
    for (size_t i = 0; i < outputs.count; i++) {
        const struct queue *queue = &outputs.streams[i].own;

        all[count + i] =
            (struct pollfd){.fd = backlog_of(queue) ? queue->fd : -1, .events = POLLOUT};
    }
    poll(all, count + outputs.count, timeout_ms);
    for (size_t i = 0; i < count; i++)
        sources[i].revents = all[i].revents;
    for (size_t i = 0; i < outputs.count; i++)
        feed(&outputs.streams[i].own);
    free(all);
}

void output_wait(void)
{
    while (output_backlog() && !*outputs.interrupts)
        output_poll(NULL, 0, TICK_MS);
}

static void wait_for_live_readers(void)
{
    uint64_t fed_us = tt_clock_now_us();

    while (output_backlog() && tt_clock_now_us() < fed_us + PATIENCE_US) {
        size_t before = output_backlog();

        output_poll(NULL, 0, TICK_MS);
        if (output_backlog() < before)
            fed_us = tt_clock_now_us();
    }
}

/* Each reader sees the end of its stream once it has it all, whatever the others do. */
static void feed_to_the_end(void)
{
    signal(SIGTERM, SIG_DFL);
    close(STDIN_FILENO);
    while (output_backlog()) {
        for (size_t i = 0; i < outputs.count; i++) {
            struct queue *queue = &outputs.streams[i].own;

            if (queue->fd >= 0 && !backlog_of(queue)) {
                close(queue->fd);
                queue->fd = -1;
            }
        }
        output_poll(NULL, 0, -1);
    }
}

void output_finish(void)
{
    output_wait();
    wait_for_live_readers();
    if (!output_backlog())
        return;

    pid_t child = fork();

    if (child <= 0)
        feed_to_the_end();
    if (child == 0)
        _exit(0);
}

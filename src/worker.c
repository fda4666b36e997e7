#include "src/worker.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "record/json.h"
#include "run/restore/recover.h"
#include "src/output.h"

enum {
    CHUNK_SIZE = 64 * 1024
};

static volatile sig_atomic_t interrupts;

/* Ctrl-C reaches a worker twice, from the terminal and from its parent, and a second interrupt
 * would cut the restore short. So only the parent counts; any other signal is the first. */
static void note_interrupt(int signal_number, siginfo_t *info, void *unused)
{
    int count = signal_number == SIGUSR1 && info->si_code == SI_QUEUE ? info->si_int : 1;

    (void)unused;
    if (count > interrupts)
        interrupts = count;
}

static void catch_interrupts(pid_t parent)
{
    struct sigaction action = {.sa_sigaction = note_interrupt, .sa_flags = SA_RESTART | SA_SIGINFO};
    struct sigaction hangup;

    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGUSR1, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    interrupts = getppid() != parent;
}

static bool report_no_process(const struct job *job, int cause, struct tt_error *error)
{
    return tt_error_set(error, "%s: cannot start a process for it: %s", job->bench.port,
                        strerror(cause));
}

struct uplink {
    FILE *parent;
    bool wants_lines;
};

static void send_to_parent(void *context, const struct tt_event *event)
{
    const struct uplink *uplink = context;
    struct tt_bytes line = {0};

    if (event->kind == TT_EVENT_LINE && !uplink->wants_lines)
        return;
    tt_json_write(&line, event, NULL);
    fputs(tt_bytes_text(&line), uplink->parent);
    tt_bytes_free(&line);
}

bool worker_start(struct worker *worker, struct job *job,
                  void (*work)(struct job *job, int socket, const void *context),
                  const void *context, struct tt_error *error)
{
    pid_t parent = getpid();
    sigset_t all;
    sigset_t before;
    int ends[2];

    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return report_no_process(job, errno, error);
    fflush(NULL);
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);

    pid_t pid = fork();
    int cause = errno;

    if (pid == 0)
        catch_interrupts(parent);
    sigprocmask(SIG_SETMASK, &before, NULL);
    close(ends[pid != 0]);
    if (pid == 0) {
        output_start(&interrupts);

        struct uplink uplink = {output_open(ends[1]), job->is_verbose};

        job->bench.interrupts = &interrupts;
        job->bench.sink = (struct tt_sink){.take = send_to_parent, .context = &uplink};
        work(job, ends[1], context);
        output_finish();
        exit(0);
    }
    if (pid < 0) {
        close(ends[0]);
        return report_no_process(job, cause, error);
    }
    *worker = (struct worker){.pid = pid, .socket = ends[0]};
    return true;
}

void worker_interrupt(struct worker *worker, int count)
{
    if (!worker->pid || count <= worker->interrupts)
        return;
    worker->interrupts = count;
    sigqueue(worker->pid, SIGUSR1, (union sigval){.sival_int = count});
}

static void take_lines(struct tt_bytes *input, const struct tt_sink *sink)
{
    const char *line = tt_bytes_text(input);

    for (const char *end; (end = strchr(line, '\n')) != NULL; line = end + 1) {
        struct tt_event event;

        if (tt_json_read(&event, line, (size_t)(end - line)))
            sink->take(sink->context, &event);
        tt_event_free(&event);
    }
    tt_bytes_consume(input, (size_t)(line - tt_bytes_text(input)));
}

bool worker_receive(struct worker *worker, const struct tt_sink *sink, struct tt_error *ending)
{
    char chunk[CHUNK_SIZE];
    ssize_t size = recv(worker->socket, chunk, sizeof(chunk), 0);
    int status = 0;

    if (size > 0) {
        tt_bytes_append(&worker->input, chunk, (size_t)size);
        take_lines(&worker->input, sink);
        return true;
    }
    tt_bytes_free(&worker->input);
    close(worker->socket);
    waitpid(worker->pid, &status, 0);
    worker->pid = 0;
    return tt_error_set(ending, "its process ended early (%s)",
                        WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "no result");
}

void worker_report_crash(const struct job *job, const char *port, const struct outcome *outcome,
                         const struct tt_error *ending, const struct tt_sink *sink)
{
    struct tt_summary summary = outcome->summary;

    summary.is_restored = !tt_recover_is_pending(job->bench.journal_folder, port);
    summary.verdict = summary.is_restored ? TT_NOT_TESTED : TT_NOT_RESTORED;
    tt_error_set(&summary.stop, "%s: %s", port, ending->message);
    if (!summary.is_restored) {
        tt_error_set(&summary.restore, "%s, and the unit may be left changed",
                     summary.stop.message);
        tt_error_hint(&summary.restore, "Run: telltale restore --port %s", port);
    }
    tt_sink_send_error(sink, TT_EVENT_STOP, &summary.stop);
    tt_summary_send(&summary, outcome->file, sink);
}

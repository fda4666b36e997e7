#include "src/worker.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "run/restore/recover.h"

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

bool worker_start(struct worker *worker, struct job *job,
                  void (*work)(struct job *job, int socket, const void *context),
                  const void *context, struct tt_error *error)
{
    pid_t parent = getpid();
    sigset_t all;
    sigset_t before;
    int ends[2];

    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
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
        job->bench.interrupts = &interrupts;
        work(job, ends[1], context);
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

bool worker_receive(struct worker *worker, struct event *event)
{
    int status = 0;

    if (recv(worker->socket, event, sizeof(*event), 0) == (ssize_t)sizeof(*event))
        return true;
    close(worker->socket);
    waitpid(worker->pid, &status, 0);
    worker->pid = 0;
    tt_error_set(&event->note, "its process ended early (%s)",
                 WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "no result");
    return false;
}

void outcome_of_crash(struct outcome *outcome, const struct job *job, const char *port,
                      const struct tt_error *cause)
{
    struct tt_summary *summary = &outcome->summary;

    summary->is_restored = !tt_recover_is_pending(job->bench.journal_folder, port);
    summary->verdict = summary->is_restored ? TT_NOT_TESTED : TT_NOT_RESTORED;
    tt_error_set(&summary->stop, "%s: %s", port, cause->message);
    if (summary->is_restored)
        return;
    tt_error_set(&summary->restore, "%s, and the unit may be left changed", summary->stop.message);
    tt_error_hint(&summary->restore, "Run: telltale restore --port %s", port);
}

const char *outcome_reason(const struct outcome *outcome)
{
    if (outcome->summary.verdict == TT_NOT_RESTORED)
        return outcome->summary.restore.message;
    return outcome->summary.verdict == TT_NOT_TESTED ? outcome->summary.stop.message
                                                     : outcome->failure;
}

void worker_send(int socket, const struct event *event)
{
    /* A parent that is held up, as by a stopped terminal, must not hold up a test. */
    send(socket, event, sizeof(*event), event->kind == EVENT_PROGRESS ? MSG_DONTWAIT : 0);
}

struct relay {
    const struct job *job;
    int socket;
    struct event event;
};

static void pass_on(struct relay *relay, enum event_kind kind)
{
    relay->event.kind = kind;
    worker_send(relay->socket, &relay->event);
}

static void on_point(struct relay *relay, const struct tt_event *event)
{
    const struct tt_point *point = event->point;
    const struct tt_data *details = tt_data_find(&event->fields, "details");
    struct outcome *outcome = &relay->event.outcome;

    relay->event.number++;
    if (point->status == TT_FAILED && !point->waiver && !point->is_unfinished &&
        !outcome->failure[0])
        snprintf(outcome->failure, sizeof(outcome->failure), "%s: %s", point->id, point->message);
    for (const struct tt_data *item = tt_data_first(details, "outdated-waivers"); item;
         item = item->next) {
        tt_error_set(&relay->event.note, "%s", item->text);
        pass_on(relay, EVENT_OUTDATED_WAIVER);
    }
}

static void take_event(void *context, const struct tt_event *event)
{
    struct relay *relay = context;
    const char *file = tt_data_text(&event->fields, "file");

    if (file)
        snprintf(relay->event.outcome.file, sizeof(relay->event.outcome.file), "%s", file);
    if (event->kind == TT_EVENT_START && file) {
        pass_on(relay, EVENT_STARTED);
    } else if (event->kind == TT_EVENT_BEGIN) {
        tt_error_set(&relay->event.note, "%s", tt_data_text(&event->fields, "id"));
        pass_on(relay, EVENT_PROGRESS);
    } else if (event->kind == TT_EVENT_LINE && relay->job->is_verbose) {
        fprintf(stderr, "%s: %s\n", relay->job->bench.port, tt_data_text(&event->fields, "text"));
    } else if (event->kind == TT_EVENT_POINT) {
        on_point(relay, event);
    } else if (event->kind == TT_EVENT_WARNING) {
        relay->event.note = tt_event_error(&event->fields);
        pass_on(relay, EVENT_WARNING);
    }
}

void worker_test(struct job *job, int socket, struct outcome *outcome)
{
    struct relay relay = {.job = job, .socket = socket};

    job->bench.sink = (struct tt_sink){.take = take_event, .context = &relay};
    job_test(job, NULL, &relay.event.outcome.summary);
    job->bench.sink = (struct tt_sink){0};
    pass_on(&relay, EVENT_RESULT);
    *outcome = relay.event.outcome;
}

/* libserialport refuses ptys, so the calls that touch a port are replaced here by a driver on a
 * pty. Like a real one, it swaps what it cannot do for something else and reports success: it
 * has no parity, its rates are 115200 over a whole number, and it goes no faster. */
#include "tests/unit/parrot.h"

#include <fcntl.h>
#include <libserialport.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "link/can_interface.h"
#include "link/serial.h"

enum {
    CLOCK_BAUD = 115200
};

static bool has_unknown_name;

struct sp_port {
    const char *path;
    int fd;
};

enum sp_return sp_get_port_by_name(const char *portname, struct sp_port **port_ptr)
{
    if (has_unknown_name && strstr(portname, "/pts/"))
        return SP_ERR_ARG;
    *port_ptr = tt_allocate(sizeof(**port_ptr));
    (*port_ptr)->path = portname;
    return SP_OK;
}

void sp_free_port(struct sp_port *port)
{
    free(port);
}

enum sp_return sp_open(struct sp_port *port, enum sp_mode flags)
{
    assert_int_equal(flags, SP_MODE_READ_WRITE);
    port->fd = open(port->path, O_RDWR | O_NOCTTY | O_NONBLOCK);
    return port->fd < 0 ? SP_ERR_FAIL : SP_OK;
}

enum sp_return sp_close(struct sp_port *port)
{
    return close(port->fd);
}

enum sp_return sp_get_port_handle(const struct sp_port *port, void *result_ptr)
{
    *(int *)result_ptr = port->fd;
    return SP_OK;
}

enum sp_return sp_set_config(struct sp_port *port, const struct sp_port_config *config)
{
    enum sp_xonxoff xon_xoff;
    int baud;

    sp_get_config_xon_xoff(config, &xon_xoff);
    assert_int_equal(xon_xoff, SP_XONXOFF_DISABLED);
    sp_get_config_baudrate(config, &baud);
    baud = baud > CLOCK_BAUD ? CLOCK_BAUD : CLOCK_BAUD / (CLOCK_BAUD / baud);
    assert_true(tt_terminal_set_raw(port->fd, &(struct tt_line){(uint32_t)baud, 8, 'N', 1}));
    return SP_OK;
}

static int open_master(void)
{
    int master = posix_openpt(O_RDWR | O_NOCTTY);

    assert_int_equal(unlockpt(master), 0);
    return master;
}

static struct tt_link *open_link(int master, uint32_t baud, struct tt_error *error)
{
    struct tt_port port;

    assert_true(tt_port_claim(&port, ptsname(master), error));
    return tt_serial_open(&port, &(struct tt_line){baud, 8, 'N', 1}, error);
}

static uint32_t rate_of(int master)
{
    struct tt_line line;

    assert_true(tt_terminal_get_line(master, &line));
    return line.baud;
}

TEST(a_port_is_exclusive_until_it_is_put_back)
{
    int master = open_master();
    int watcher = open(ptsname(master), O_RDWR | O_NOCTTY);
    uint32_t original_baud = rate_of(master);
    struct tt_error error;
    struct tt_link *link = open_link(master, 1200, &error);
    int exclusive = 0;

    assert_int_equal(rate_of(master), 1200);
    assert_true(tt_link_traits(link)->sets_frame);
    assert_null(tt_link_open(ptsname(master), &parrot_line, &error));
    assert_non_null(strstr(error.message, "busy"));
    ioctl(watcher, TIOCGEXCL, &exclusive);
    assert_true(exclusive);
    tt_link_close(link);
    ioctl(watcher, TIOCGEXCL, &exclusive);
    assert_false(exclusive);
    assert_int_equal(rate_of(master), original_baud);
    close(watcher);
    close(master);
}

TEST(a_line_that_the_driver_swaps_for_another_is_unsupported)
{
    int master = open_master();
    struct tt_error error;

    assert_null(open_link(master, 921600, &error));
    assert_non_null(strstr(error.message, "cannot run at 921600 8N1"));

    struct tt_link *link = open_link(master, 9600, &error);

    assert_int_equal(tt_link_set_line(link, &(struct tt_line){19200, 8, 'E', 1}, &error),
                     TT_LINE_UNSUPPORTED);
    assert_int_equal(tt_link_set_line(link, &(struct tt_line){56000, 8, 'N', 1}, &error),
                     TT_LINE_UNSUPPORTED);
    assert_int_equal(rate_of(master), 9600);
    change_line(link, 57000, 'N');
    assert_int_equal(rate_of(master), 57600);
    close(master);
    assert_int_equal(tt_link_set_line(link, &parrot_line, &error), TT_LINE_LOST);
    tt_link_close(link);
}

/* With a folder in place of the driver's in /sys; a NULL `driver` leaves the pty's own. */
static struct tt_link *open_with_driver(int master, const char *driver, struct tt_error *error)
{
    char folder[] = "/tmp/telltale-sysfs-XXXXXX";
    char path[64];
    struct tt_port port;

    assert_true(tt_port_claim(&port, ptsname(master), error));
    assert_non_null(mkdtemp(folder));
    snprintf(path, sizeof(path), "%s/driver", folder);
    if (driver) {
        assert_int_equal(symlink(driver, path), 0);
        snprintf(port.sysfs, sizeof(port.sysfs), "%s", folder);
    }

    struct tt_link *link = tt_serial_open(&port, &(struct tt_line){4800, 8, 'N', 1}, error);

    unlink(path);
    rmdir(folder);
    return link;
}

TEST(a_node_with_another_name_is_found_by_its_number)
{
    int master = open_master();
    uint32_t original_baud = rate_of(master);
    struct tt_error error;
    struct tt_port port;
    struct stat node;
    char text[64] = "";

    assert_true(tt_port_claim(&port, ptsname(master), &error));
    assert_int_equal(fstat(port.fd, &node), 0);
    snprintf(text, sizeof(text), "/sys/dev/char/%u:%u/device", major(node.st_rdev),
             minor(node.st_rdev));
    assert_string_equal(port.sysfs, text);
    tt_port_release(&port);

    has_unknown_name = true;
    assert_null(open_with_driver(master, NULL, &error));
    assert_non_null(strstr(error.message, "not a serial port"));

    struct tt_link *link = open_with_driver(master, "../drivers/cp210x", &error);

    has_unknown_name = false;
    assert_non_null(link);
    assert_int_equal(rate_of(master), 4800);
    assert_true(tt_link_write(link, (const uint8_t *)"?", 1, &error));
    assert_int_equal(read(master, text, sizeof(text)), 1);
    tt_link_close(link);
    assert_int_equal(rate_of(master), original_baud);
    close(master);
}

TEST(only_one_driver_may_ignore_the_frame)
{
    int master = open_master();
    struct tt_error error;

    for (int is_old = 0; is_old < 2; is_old++) {
        struct tt_link *link = open_with_driver(
            master, is_old ? "../drivers/ch341-uart" : "../drivers/ftdi_sio", &error);

        assert_int_equal(tt_link_traits(link)->may_ignore_frame, is_old);
        tt_link_close(link);
    }
    close(master);
}

TEST(a_can_controller_may_be_one_percent_off_its_rate)
{
    const uint32_t near[] = {0, 247500, 249999, 250000, 252500};
    const uint32_t far[] = {125000, 247499, 252501};

    for (size_t i = 0; i < TT_COUNT(near); i++)
        assert_true(tt_can_interface_runs_at(&(struct tt_can_interface){near[i], false}, 250000));
    for (size_t i = 0; i < TT_COUNT(far); i++)
        assert_false(tt_can_interface_runs_at(&(struct tt_can_interface){far[i], false}, 250000));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_port_is_exclusive_until_it_is_put_back),
        cmocka_unit_test(a_line_that_the_driver_swaps_for_another_is_unsupported),
        cmocka_unit_test(a_node_with_another_name_is_found_by_its_number),
        cmocka_unit_test(only_one_driver_may_ignore_the_frame),
        cmocka_unit_test(a_can_controller_may_be_one_percent_off_its_rate),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

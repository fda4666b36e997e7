#include "link/can_interface.h"

#include <linux/can/netlink.h>
#include <linux/rtnetlink.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

struct span {
    const uint8_t *data;
    size_t size;
};

/* The payload of an attribute; empty if there is none of that type. */
static struct span find(struct span list, unsigned type)
{
    struct rtattr head;

    for (size_t at = 0; at + sizeof(head) <= list.size; at += RTA_ALIGN(head.rta_len)) {
        memcpy(&head, list.data + at, sizeof(head));
        if (head.rta_len < sizeof(head) || head.rta_len > list.size - at)
            break;
        if ((head.rta_type & (unsigned)NLA_TYPE_MASK) == type)
            return (struct span){list.data + at + sizeof(head), head.rta_len - sizeof(head)};
    }
    return (struct span){0};
}

static uint32_t first_word(struct span payload)
{
    uint32_t word = 0;

    if (payload.size >= sizeof(word))
        memcpy(&word, payload.data, sizeof(word));
    return word;
}

struct tt_can_interface tt_can_interface_ask(int index)
{
    const struct {
        struct nlmsghdr head;
        struct ifinfomsg link;
    } request = {
        {.nlmsg_len = sizeof(request), .nlmsg_type = RTM_GETLINK, .nlmsg_flags = NLM_F_REQUEST},
        {.ifi_index = index}};
    union {
        struct nlmsghdr head;
        uint8_t bytes[8192];
    } answer;
    int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);

    if (fd < 0)
        return (struct tt_can_interface){0};

    ssize_t size = send(fd, &request, sizeof(request), 0) > 0
                       ? recv(fd, &answer, sizeof(answer), MSG_DONTWAIT)
                       : -1;

    close(fd);
    if (size < (ssize_t)sizeof(request) || answer.head.nlmsg_type != RTM_NEWLINK)
        return (struct tt_can_interface){0};

    const struct span all = {answer.bytes + sizeof(request), (size_t)size - sizeof(request)};
    const struct span can = find(find(all, IFLA_LINKINFO), IFLA_INFO_DATA);

    return (struct tt_can_interface){first_word(find(can, IFLA_CAN_BITTIMING)),
                                     first_word(find(can, IFLA_CAN_STATE)) == CAN_STATE_BUS_OFF};
}

bool tt_can_interface_runs_at(const struct tt_can_interface *interface, uint32_t bit_rate)
{
    return !interface->bit_rate ||
           llabs((long long)interface->bit_rate - bit_rate) * 100 <= (long long)bit_rate;
}

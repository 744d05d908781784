#include "host/system/sockets.h"

#include "host/system/machine.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

pid_t gamc_fork_with_socket(int *socket) {
    enum { PARENT, CHILD };
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return -errno;
    }
    const pid_t child = fork();
    if (child < 0) {
        const int reason = errno;
        close(ends[PARENT]);
        close(ends[CHILD]);
        return -reason;
    }
    *socket = ends[child == 0 ? CHILD : PARENT];
    close(ends[child == 0 ? PARENT : CHILD]);
    return child;
}

bool gamc_send_all(int socket, const void *head, size_t head_size, const void *body,
                   size_t body_size) {
    struct iovec parts[] = {{(void *)head, head_size}, {(void *)body, body_size}};
    const struct msghdr message = {.msg_iov = parts, .msg_iovlen = 2};
    while (parts[0].iov_len + parts[1].iov_len > 0) {
        const ssize_t sent = TEMP_FAILURE_RETRY(sendmsg(socket, &message, MSG_NOSIGNAL));
        if (sent < 0) {
            return false;
        }
        size_t left = (size_t)sent;
        for (struct iovec *part = parts; left > 0; part++) {
            const size_t done = left < part->iov_len ? left : part->iov_len;
            *part = (struct iovec){(char *)part->iov_base + done, part->iov_len - done};
            left -= done;
        }
    }
    return true;
}

/* What has arrived counts even after the deadline, since this process may have been suspended. */
static bool arrives_by(int socket, double deadline) {
    const double longest_milliseconds = 1e6;
    struct pollfd watched = {.fd = socket, .events = POLLIN};
    for (;;) {
        const double left = fmax(deadline - gamc_wall_seconds(), 0.0);
        const int ready = poll(&watched, 1, (int)fmin(ceil(1e3 * left), longest_milliseconds));
        if (ready > 0 || left == 0.0) {
            return ready > 0;
        }
    }
}

gamc_reception gamc_receive_all(int socket, void *bytes, size_t size, double deadline) {
    for (size_t done = 0; done < size;) {
        if (isfinite(deadline) && !arrives_by(socket, deadline)) {
            return GAMC_TOO_LATE;
        }
        const ssize_t got = TEMP_FAILURE_RETRY(recv(socket, (char *)bytes + done, size - done, 0));
        if (got <= 0) {
            return GAMC_CLOSED;
        }
        done += (size_t)got;
    }
    return GAMC_RECEIVED;
}

/* It points to itself, so it cannot be copied. */
typedef struct file_message {
    int number;
    struct iovec part;
    struct msghdr message;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
} file_message;

static void open_file_message(file_message *self, int number, bool with_file) {
    *self = (file_message){.number = number,
                           .part = {&self->number, sizeof self->number},
                           .message = {.msg_iov = &self->part, .msg_iovlen = 1}};
    if (with_file) {
        self->message.msg_control = self->control;
        self->message.msg_controllen = sizeof self->control;
    }
}

bool gamc_send_with_file(int socket, int number, int file) {
    file_message sent;
    open_file_message(&sent, number, file >= 0);
    struct cmsghdr *header = CMSG_FIRSTHDR(&sent.message);
    if (header) {
        header->cmsg_level = SOL_SOCKET;
        header->cmsg_type = SCM_RIGHTS;
        header->cmsg_len = CMSG_LEN(sizeof file);
        memcpy(CMSG_DATA(header), &file, sizeof file);
    }
    return TEMP_FAILURE_RETRY(sendmsg(socket, &sent.message, MSG_NOSIGNAL)) == sizeof number;
}

bool gamc_receive_with_file(int socket, int *number, int *file) {
    file_message got;
    open_file_message(&got, 0, true);
    if (TEMP_FAILURE_RETRY(recvmsg(socket, &got.message, MSG_CMSG_CLOEXEC)) != sizeof *number) {
        return false;
    }
    const struct cmsghdr *header = CMSG_FIRSTHDR(&got.message);
    *number = got.number;
    *file = -1;
    if (header && header->cmsg_len == CMSG_LEN(sizeof *file)) {
        memcpy(file, CMSG_DATA(header), sizeof *file);
    }
    return true;
}

"""A remote shell that only connects its input and output to the test's port on loopback."""

import os
import select
import socket
import sys

if __name__ == "__main__":
    with socket.create_connection(("127.0.0.1", int(sys.argv[1]))) as line:
        line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        while True:
            ready = select.select([0, line], [], [])[0][0]
            if not (data := line.recv(65536) if ready is line else os.read(0, 65536)):
                break
            if ready is line:
                sys.stdout.buffer.write(data)
                sys.stdout.buffer.flush()
            else:
                line.sendall(data)

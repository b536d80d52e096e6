// Node has no ioctl, so a Python program holds the lines, by version 2 of the kernel's interface
// (linux/gpio.h). It takes Numato's commands, with decimal lines. Being a process of its own, it
// outlives even a killed Tocsin for long enough to make the outputs safe.
export const HOLDER = String.raw`
import fcntl, json, os, signal, struct, sys

GET_LINE, GET_VALUES, SET_VALUES = 0xC250B407, 0xC010B40E, 0xC010B40F
ACTIVE_LOW, INPUT, OUTPUT, PULL_UP = 1 << 1, 1 << 2, 1 << 3, 1 << 8
OUTPUT_VALUES = 2
REQUEST_SIZE, CONSUMER_AT, CONFIG_AT, ATTRIBUTES_AT, COUNT_AT, FD_AT = 592, 256, 288, 320, 560, 588


def claim(chip, line, flags, level=None):
    request = bytearray(REQUEST_SIZE)
    struct.pack_into("=I", request, 0, line)
    struct.pack_into("32s", request, CONSUMER_AT, b"tocsin")
    struct.pack_into("=QI", request, CONFIG_AT, flags, level is not None)
    if level is not None:
        struct.pack_into("=IIQQ", request, ATTRIBUTES_AT, OUTPUT_VALUES, 0, level, 1)
    struct.pack_into("=I", request, COUNT_AT, 1)
    try:
        fcntl.ioctl(chip, GET_LINE, request)
    except OSError as error:
        sys.exit(f"line {line} cannot be claimed ({error.strerror})")
    return struct.unpack_from("=i", request, FD_AT)[0]


def transfer(held, operation, level=0):
    values = bytearray(struct.pack("=QQ", level, 1))
    fcntl.ioctl(held, operation, values)
    return struct.unpack("=QQ", values)[0] & 1


def serve(plan):
    chip = os.open(plan["chip"], os.O_RDWR)
    held = {line: claim(chip, line, INPUT | ACTIVE_LOW | PULL_UP) for line in plan["inputs"]}
    held.update({line: claim(chip, line, OUTPUT, safe) for line, safe in plan["outputs"]})
    try:
        os.write(1, b">")
        unfinished = b""
        while received := os.read(0, 4096):
            *commands, unfinished = (unfinished + received).split(b"\r")
            for command in filter(None, commands):
                _, verb, line = command.split()
                answer = b""
                if verb == b"read":
                    answer = b"%d" % transfer(held[int(line)], GET_VALUES)
                else:
                    transfer(held[int(line)], SET_VALUES, verb == b"on")
                os.write(1, command + b"\n" + answer + b">")
    finally:
        for line, safe in plan["outputs"]:
            transfer(held[line], SET_VALUES, safe)


# Only the end of its input stops it, though a terminal or systemd signals the whole group.
for each in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT):
    signal.signal(each, signal.SIG_IGN)
try:
    serve(json.loads(sys.argv[1]))
except OSError as error:
    sys.exit(error.strerror)
`;

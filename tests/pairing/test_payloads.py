"""Each dump goes to the right side of the right exchange."""

import pytest

from tests import logs
from tests.logs import AMD, UNDERRUN, header, ipc3, notification, pattern, request, rows, say, values, words

INIT, GET, RUN, EVENT = (0x40010003, 0xA), (0x43000000, 0x20701000), (0x13010004, 0), 0x1B050000
A, B = pattern(40, 1), pattern(84, 2)


def test_groups_are_words_but_for_a_ragged_last_row():
    dump = [
        "Message payload: 00000000: 03020100 07060504 0b0a0908 0f0e0d0c",
        "Message payload: 00000010: 10 11 12 13 14",
    ]
    assert values(request(0x44010003, 0x30300015, size=21) + dump, "payload") == [bytes(range(21))]


def test_payloads_of_every_length():
    payloads = [pattern(size) for size in (*range(1, 37), 127, 128, 129, 144, 145, 4095, 4096)]
    script = [line for each in payloads for line in request(0x44010003, 0x30300000 | len(each), each)]
    assert values(script, "payload") == payloads


def test_a_dump_belongs_to_the_exchange_above_it():
    script = request(*INIT, A) + request(*RUN) + request(*INIT, B, status=104) + logs.timeout(*INIT, 40) + rows(A)
    assert values(script, "payload") == [A, None, B, A]


def test_other_lines_between_the_rows():
    script = request(*INIT, B)
    script[5:5] = ["usb 3-2: reset", *say("Create widget gain.1.1 (pipe 1) - ID 6, instance 0, core 0")]
    assert values(script, "payload") == [B]


def test_the_dump_of_a_get_is_its_reply():
    plain = request(*GET, answer=0x30700028) + rows(A)
    control = request(0x43010007, 0x2C800028, size=40, answer=0x3C800028) + rows(A)
    assert values(plain + control + control[1:], "payload", "reply_payload") == [(None, A)] * 3


def test_the_dump_of_a_failed_get_is_no_firmware_data():
    script = request(*GET, status=9) + rows(bytes(4096)) + request(*INIT, A)
    assert values(script, "payload", "reply_payload") == [(None, None), (A, None)]


@pytest.mark.parametrize("payload", [A, B], ids=["same size", "other size"])
@pytest.mark.parametrize("place", [1, 2])
def test_a_notifications_dump_in_mid_request(place, payload):
    script = request(*INIT, payload)
    script[place:place] = notification(EVENT, UNDERRUN)
    assert values(script, "payload") == [payload, UNDERRUN]


@pytest.mark.parametrize("place", range(3, 10))
def test_a_notification_within_a_requests_dump(place):
    script = request(*INIT, B)
    script[place:place] = notification(EVENT, UNDERRUN)
    assert values(script, "payload") == [B, UNDERRUN]


def test_two_dumps_row_by_row():
    event, own = notification(EVENT, UNDERRUN), rows(B)
    script = [*request(*INIT, size=84), *event[:2], own[0], event[2], own[1], event[3], event[4], *own[2:]]
    assert values(script, "payload") == [B, UNDERRUN]


def test_two_devices_dumps():
    script = [*header("tx", *INIT, 40), *ipc3(0x60040000, words(5)), *request(*INIT, A)[1:]]
    assert values(script, "payload") == [A, words(5)]


@pytest.mark.parametrize("lost", [0, 1, 2])
def test_a_dump_survives_a_lost_header_line(lost):
    script = request(*INIT, A) + request(*INIT, B) + request(*RUN)
    del script[6 + lost]
    assert values(script, "payload") == [A, B, None]


def test_a_notifications_dump_survives_its_lost_done_line():
    script = request(*INIT, A)
    script[1:1] = notification(EVENT)[:1] + rows(UNDERRUN)
    assert values(script, "payload") == [A, UNDERRUN]


def test_a_notification_whose_rows_are_lost_takes_no_others():
    assert values(notification(EVENT, UNDERRUN)[:2] + request(*INIT, A), "payload") == [None, A]


def test_rows_whose_exchange_is_lost_go_nowhere():
    assert values(request(*INIT, A) + rows(B) + request(*RUN) + rows(B), "payload") == [A, None]
    assert values(request(*INIT, size=40) + rows(B), "payload") == [None]


@pytest.mark.parametrize(("lost", "gap"), [(0, (0, 16)), (2, (32, 16)), (5, (80, 4))])
def test_a_lost_row_is_a_gap(lost, gap):
    script = request(*INIT, B)
    del script[3 + lost]
    found = logs.load(script)[0].to_json()
    assert found["payload_gaps"] == [{"in": "payload", "offset": gap[0], "size": gap[1]}]
    assert found["payload"] == B[: gap[0]].hex()


def test_a_holed_payload_keeps_what_can_be_decoded():
    script = request(*INIT, logs.BASE_CONFIG)
    (fields,) = values(script[:-1], "fields")
    assert fields["audio.rate"] == 48000
    assert "audio.channels" not in fields


def test_the_start_of_a_word_is_not_taken_for_a_byte():
    script = request(*INIT, A)
    (message,) = logs.load([*script[:4], script[4][: len("Message payload: 00000010: 00")]])
    assert message.to_json()["payload"] == A[:16].hex()


@pytest.mark.parametrize("outcome", ["succeeded", "silent", "timeout", -22])
def test_an_ipc3_dump_lacks_the_header(outcome):
    script = ipc3(0x60040000, words(14), outcome=outcome) + ipc3(0x60050000, words(15), outcome=outcome)
    assert [fields["ipc3.comp_id"] for fields in values(script, "fields")] == [14, 15]


def test_the_ipc3_size_line_without_a_device_or_missing():
    script = ipc3(0x60040000, words(14), outcome="silent")
    assert values([script[0], script[1].removeprefix(AMD + ": "), script[2]], "payload") == [words(14)]
    assert values([script[0], script[2]], "payload") == [words(14)]


def test_an_ipc3_control_read_dumps_the_reply():
    assert values(ipc3(0x50020000, B), "payload", "reply_payload") == [(None, B)]


@pytest.mark.parametrize("outcome", ["succeeded", "silent"])
def test_an_ipc3_control_in_chunks(outcome):
    """124 bytes of headers go with each chunk, so 600 bytes of data take three; the dump starts at byte 12."""
    dumped = words(14) + pattern(124 + 600 - 16)
    script = ipc3(0x50030000, B, outcome=outcome) + ipc3(0x50030000, outcome=outcome) * 2
    *_, last = logs.load(script + ipc3(0x50030000, dumped, outcome=outcome))
    assert (last.reassembled, last.fields["ipc3.comp_id"]) == ({"messages": [2, 3, 4], "size": 724}, 14)


def test_the_avs_drivers_trace_events():
    assert values(logs.AVS_TRACE, "header", "status", "latency_us", "payload", "reply_payload") == [
        ("0x44010003|0x30300008", "ok", 200, words(1, 48000), None),
        ("0x43000000|0x30701000", "ok", 300, None, words(9, 4, 16)),
    ]


def test_bpftrace_prints_bytes_before_the_reply():
    assert values(logs.BPFTRACE * 2, "status", "time", "payload") == [("ok", None, words(1, 48000))] * 2

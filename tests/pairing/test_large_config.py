"""Transfers of several blocks. The extensions follow sof_ipc4_set_get_data() in Linux 6.12."""

import pytest

from tests import logs
from tests.logs import pattern, request, rows, values

SET, GET, FIRST, LAST, PARAMETER = 0x44010012, 0x43000000, 1 << 29, 1 << 28, 3 << 20
WHOLE = pattern(10_000)
OTHER = request(0x13010004)


def set_blocks(total):
    return [
        request(SET, PARAMETER | (at or FIRST | total) | LAST * (at + 4096 >= total), size=min(4096, total - at))
        for at in range(0, total, 4096)
    ]


def problems(script):
    transfers = logs.load(script).store.transfers.values()
    return sorted({transfer.problem[0] for transfer in transfers if transfer.problem})


@pytest.mark.parametrize("total", [4097, 8192, 10_000, 12_289])
def test_a_set_is_joined_on_its_last_block(total):
    blocks = set_blocks(total)
    script, indexes = sum(blocks, []) + rows(pattern(total)), list(range(1, len(blocks) + 1))
    assert values(script, "blocks", "reassembled", "payload") == [
        *[(indexes, None, None)] * (len(blocks) - 1),
        (indexes, {"messages": indexes, "size": total}, pattern(total)),
    ]
    assert problems(script + OTHER) == []


def test_one_block_is_no_transfer():
    assert values(set_blocks(4096)[0] + rows(pattern(4096)), "reassembled", "payload") == [(None, pattern(4096))]


def test_transfers_without_dumps_in_a_row_and_around_a_notification():
    first, last = set_blocks(5000)
    found = values(first + logs.notification(0x1B060000) + last + first + last, "reassembled")
    assert found == [None, None, {"messages": [1, 3], "size": 5000}, None, {"messages": [4, 5], "size": 5000}]


def test_a_get_is_joined():
    script = request(GET, FIRST | 9 << 20 | 20_000, answer=FIRST | 9 << 20 | 10_000)
    script += request(GET, 9 << 20 | 4096) + request(GET, 9 << 20 | 8192, answer=LAST | 9 << 20 | 1808) + rows(WHOLE)
    assert values(script, "reassembled", "payload", "reply_payload")[-1] == (
        {"messages": [1, 2, 3], "size": 10_000},
        None,
        WHOLE,
    )
    assert problems(script + OTHER) == []


@pytest.mark.parametrize(
    ("order", "problem"),
    [
        ([0, 2], "bytes 4096 to 8191 are missing"),
        ([1, 2], "its first block is missing"),
        ([0, 1], "it stops after 8192 of 10000 bytes"),
        ([0, 1, 1, 2], "the block at 4096 is repeated"),
        ([0, 1, 2, 2], "the block at 8192 is repeated"),
    ],
)
def test_a_missing_or_repeated_block(order, problem):
    script = OTHER + [line for place in order for line in set_blocks(10_000)[place]] + OTHER
    assert problems(script) == [problem]
    assert not any(values(script, "reassembled"))


def test_an_overrunning_block():
    script = set_blocks(5000)[0] + set_blocks(6000)[1]
    assert problems(script) == ["the block at 4096 runs 1000 bytes past the announced 5000"]


@pytest.mark.parametrize("kept", [slice(3, None), slice(None, 6)], ids=["begins", "ends"])
def test_a_log_that_holds_only_part_of_a_transfer_raises_no_alarm(kept):
    assert problems(sum(set_blocks(10_000), [])[kept]) == []


@pytest.mark.parametrize("lost", range(9))
def test_one_lost_line_does_not_break_a_transfer(lost):
    script = sum(set_blocks(10_000), []) + rows(WHOLE)
    del script[lost]
    assert values(OTHER + script, "reassembled", "payload")[-1] == ({"messages": [2, 3, 4], "size": 10_000}, WHOLE)


def test_a_refused_block_ends_the_transfer_and_has_the_whole_dump():
    script = set_blocks(10_000)[0] + request(SET, PARAMETER | 4096, size=4096, status=9) + rows(WHOLE) + OTHER
    assert values(script, "reassembled", "payload")[:2] == [(None, None), (None, WHOLE)]
    assert problems(script) == []


def test_error_lines_alone_show_no_missing_block():
    assert problems(request(SET, PARAMETER | 4096, status=9)[2:] * 3) == []

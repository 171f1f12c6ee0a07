"""The firmware's numbers are those of Zephyr's lib/libc/minimal/include/errno.h."""

import pytest

import ipcscope

LINE = "[    1.000000] sof-audio-pci 0000:00:1f.3: ipc tx error for 0x30010000 (msg/reply size: 96/20): {}\n"


@pytest.mark.parametrize(
    ("code", "name"),
    [(-22, "EINVAL"), (-77, "EBADMSG"), (-88, "ENOSYS"), (-120, "EALREADY"), (-128, "ENOTCONN"), (-134, "ENOTSUP")],
)
def test_a_refusal_is_named_as_the_firmware_means_it(tmp_path, code, name):
    (tmp_path / "a.log").write_text(LINE.format(code))
    trace = ipcscope.load(tmp_path / "a.log")
    assert trace[0].error_name == name
    assert len(trace.filter(f"error_code == {name}")) == 1

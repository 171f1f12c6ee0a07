"""Offsets, sizes and names against the kernel's headers."""

import pytest

from tests.dissectors.ipc3_messages import HEADER_BYTES, REGISTRY, SAMPLES, UPSTREAM, bare, remarks

DECLARED = REGISTRY.fields(["ipc3"])


@pytest.mark.parametrize("name", SAMPLES)
def test_members_lie_where_the_compiler_puts_them(name):
    nodes = [node for _, node in SAMPLES[name].dissect().root.walk() if node.field and node.span]
    for field, offset, size, value in SAMPLES[name].members:
        start = offset - HEADER_BYTES
        member = range(start, start + size)
        found = [node for node in nodes if node.field.name == field and node.span.byte_range[0] in member]
        assert [node.value for node in found] == [value], field
        covered = found[0].span.byte_range
        assert covered[-1] in member if found[0].field.bits else covered == member, field


@pytest.mark.parametrize("name", SAMPLES)
def test_a_layout_is_exactly_as_long_as_its_struct(name):
    sample = SAMPLES[name]
    assert remarks(sample.dissect()) == []
    # Extended data stays last, so a struct that has grown pushes it back.
    end = len(sample.data) - sample.dissect().fields.get("ipc3.comp.extended_size", 0)
    longer = sample.dissect(sample.data[:end] + b"\xee" * 4 + sample.data[end:])
    assert longer.fields.items() >= sample.dissect().fields.items()
    if name != "mux":  # which then reads as the start of a processing component
        assert remarks(longer) == ["4 bytes beyond the known layout"]


@pytest.mark.parametrize(("name", "word"), UPSTREAM["classes"].items())
def test_every_class_has_its_name(name, word):
    assert bare(word).labels["ipc3.class"] == name


@pytest.mark.parametrize(("name", "word"), UPSTREAM["commands"].items())
def test_every_command_has_its_name_and_says_what_it_does(name, word):
    result = bare(word)
    assert result.type == name
    assert result.summary and "0x" not in result.summary


@pytest.mark.parametrize(("field", "numbers"), UPSTREAM["enums"].items())
def test_enums_are_the_kernels(field, numbers):
    assert {number: name for name, number in numbers.items()}.items() <= DECLARED[field][0].enum.items()

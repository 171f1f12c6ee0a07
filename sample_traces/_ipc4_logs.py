"""What happens in each IPC4 kernel log."""

from __future__ import annotations

from ._ipc4_driver import DEVICE, PAUSE, RELEASE, STOP, Driver, pcm_prefix
from ._ipc4_graph import (
    DEEP_BUFFER,
    EQ,
    FULL_VOLUME,
    MICROPHONE,
    PAUSED,
    SPEAKER,
    Pcm,
    base_config,
    equaliser,
    volume,
)
from ._kernel_log import SECOND, KernelLog, word_rows, words

_ROM_STATUS = "0x50000005: module: ROM_EXT, state: FW_ENTERED, running"
_FIRMWARE_STATUS = "Firmware state: 0x5, status/error code: 0x0"


def _slide(driver: Driver, pcm: Pcm, percents: range) -> None:
    for percent in percents:
        driver.log.wait(45_000)
        driver.set_control(pcm.path[1], volume(FULL_VOLUME * percent // 100))


def _until_resume(log: KernelLog) -> Driver:
    driver = Driver(log)
    driver.probe()
    log.wait(SECOND)
    driver.play(SPEAKER)
    log.wait(3 * SECOND)
    driver.set_control(EQ, equaliser(8, 20))
    log.wait(5 * SECOND)
    _slide(driver, SPEAKER, range(97, 37, -3))
    log.wait(9 * SECOND)
    driver.play(DEEP_BUFFER)
    log.wait(4 * SECOND)
    _slide(driver, DEEP_BUFFER, range(90, 30, -10))
    for _ in range(2):
        log.wait(6 * SECOND)
        driver.trigger(SPEAKER, PAUSE)
        log.wait(2 * SECOND)
        driver.trigger(SPEAKER, RELEASE)
    log.wait(7 * SECOND)
    driver.play(MICROPHONE)
    log.wait(3 * SECOND)
    _slide(driver, SPEAKER, range(44, 84, 2))
    log.wait(12 * SECOND)
    driver.close(MICROPHONE)
    log.wait(4 * SECOND)
    driver.close(SPEAKER)
    for percents in (range(45, 65, 5), range(55, 35, -5)):
        log.wait(5 * SECOND)
        driver.doze(True)
        log.wait(20 * SECOND)
        driver.doze(False)
        _slide(driver, DEEP_BUFFER, percents)
    log.wait(3 * SECOND)
    driver.close(DEEP_BUFFER)
    log.wait(2 * SECOND)
    driver.power_off()
    log.wait(150 * SECOND)
    driver.boot()
    return driver


def playback() -> Driver:
    stages = "log of a healthy run: two playbacks into one mixer, a capture, D0i3, power-off and a resume."
    log = KernelLog(stages, 1, DEVICE)
    driver = _until_resume(log)
    driver.play(SPEAKER)
    log.wait(6 * SECOND)
    _slide(driver, SPEAKER, range(75, 55, -5))
    log.wait(14 * SECOND)
    driver.close(SPEAKER)
    log.wait(2 * SECOND)
    driver.power_off()
    return driver


def _fail_hw_params(driver: Driver, errno: int) -> None:
    log = driver.log
    log.say("Failed to set up connected widgets", f"{pcm_prefix(SPEAKER)}Widget list set up failed")
    log.asoc_error("Speaker", errno, "snd_soc_pcm_component_hw_params", "__soc_pcm_hw_params", "dpcm_fe_dai_hw_params")
    driver.entry(SPEAKER, "hw_free")
    driver.entry(SPEAKER, "close")


def refused() -> Driver:
    stages = "log of the run in ipc4-playback.log, but after the resume the EQ gets 44.1 kHz and is refused."
    log = KernelLog(stages, 2, DEVICE)
    driver = _until_resume(log)
    driver.open(SPEAKER)
    before = SPEAKER.path[: SPEAKER.path.index(EQ)]
    for widget in before:
        driver.create(widget)
    driver.create(EQ, refused_config=base_config(21_000, rate=44100))
    for widget in reversed(before):
        driver.free(widget)
    _fail_hw_params(driver, -22)
    log.wait(2 * SECOND)
    driver.power_off()
    return driver


def _oops(log: KernelLog) -> None:
    registers = words(0xA0062F1C, 0xA0117B40, 0x400F2C80, 0, *(0x400F2C00 + 52 * n if n % 3 else n for n in range(60)))
    log.block(
        "DSP",
        "DSP panic!",
        "fw_state: SOF_FW_BOOT_COMPLETE (7)",
        _ROM_STATUS,
        _FIRMWARE_STATUS,
        "FW is built with XCC toolchain",
        "error: DSP Firmware Oops",
        "error: Exception Cause: LoadProhibitedCause, "
        "A load referenced a page mapped with an attribute that does not permit loads",
        "EXCCAUSE 0x0000001c EXCVADDR 0x00000018 PS       0x00060720 SAR     0x0000000c",
        "EPC1     0xa0071e4a EPC2     0x00000000 EPC3     0x00000000 EPC4    0x00000000",
        "EPC5     0x00000000 EPC6     0x00000000 EPC7     0x00000000 DEPC    0x00000000",
        "EPS2     0x00000000 EPS3     0x00000000 EPS4     0x00000000 EPS5    0x00000000",
        "EPS6     0x00000000 EPS7     0x00000000 INTENABL 0x00000000 INTERRU 0x00000000",
        "stack dump from 0x00000000",
        "AR registers:",
        *(f"{16 * row:#x}: {text}" for row, text in enumerate(word_rows(registers))),
    )


def _time_out(log: KernelLog, primary: int, extension: int, stale_reply: int) -> None:
    log.now += 503_817
    log.say(f"ipc timed out for {primary:#x}|{extension:#x}")
    initiator = f"{primary | 1 << 31:#x}|{extension:#x}|0x0"
    log.block("IPC", f"Host IPC initiator: {initiator}, target: {stale_reply:#x}|0x0|0x0, ctl: 0x3")


def panic() -> KernelLog:
    stages = "journal of a playback with an underrun, a slow reply, then a firmware exception during an EQ update."
    log = KernelLog(stages, 3, DEVICE, host="testbox")
    driver = Driver(log)
    driver.probe()
    log.wait(SECOND)
    driver.play(SPEAKER)
    log.wait(8 * SECOND)
    _slide(driver, SPEAKER, range(96, 16, -4))
    log.wait(11 * SECOND)
    driver.header("rx", 0x1B050000, 0, name="GLB_NOTIFICATION|RESOURCE_EVENT")
    driver.header("rx done", 0x1B050000, 0, 40, "GLB_NOTIFICATION|RESOURCE_EVENT")
    log.dump(words(1, driver.pipelines[EQ.pipe], 6, *[0] * 7))
    log.wait(SECOND)
    driver.set_control(SPEAKER.path[1], volume(FULL_VOLUME // 4), latency=140_000)
    _slide(driver, SPEAKER, range(30, 50, 5))

    log.wait(4 * SECOND)
    blob = equaliser(2, 2)
    primary, extension = 0x44000000 | driver.address(EQ), 0x30000000 | len(blob)
    driver.header("tx", primary, extension, len(blob))
    log.wait(900)
    driver.header("rx", 0x1B0A0000, 0, name="GLB_NOTIFICATION|EXCEPTION_CAUGHT")
    _oops(log)
    log.firmware_state(7, 8)
    driver.header("rx done", 0x1B0A0000, 0, name="GLB_NOTIFICATION|EXCEPTION_CAUGHT")
    _time_out(log, primary, extension, 0x1B0A0000)
    log.say("IPC timeout", "sof_ipc4_set_get_data: large config set failed at offset 0: -110")
    log.dump(blob)
    log.say("Failed to set bytes update for Speaker EQ")

    log.wait(SECOND)
    driver.entry(SPEAKER, "trigger", f" (cmd: {STOP})")
    driver.announce(SPEAKER, STOP, PAUSED)
    _unsent(driver, 0x13000003, 1, words(2, 0, 1))
    log.say(f"{pcm_prefix(SPEAKER)}failed to pause all pipelines")
    driver.entry(SPEAKER, "hw_free")
    for pipe, number in driver.pipelines.items():
        _unsent(driver, 0x12000000 | number << 16, 0, b"")
        log.say(f"failed to free pipeline widget pipeline.{pipe}")
    driver.entry(SPEAKER, "close")

    log.wait(SECOND // 10)
    driver.open(SPEAKER)
    log.debug("sof_ipc4_widget_setup", "Create pipeline pipeline.1 (pipe 1) - instance 0, core 0")
    _unsent(driver, 0x11000004, 0, b"")
    log.say("failed to create module pipeline.1")
    _fail_hw_params(driver, -19)
    return log


def _unsent(driver: Driver, primary: int, extension: int, payload: bytes) -> None:
    driver.header("tx", primary, extension, len(payload))
    driver.log.say(f"ipc4_tx_msg_unlocked: ipc message send for {primary:#x}|{extension:#x} failed: -19")
    driver.log.dump(payload)


def errors_only() -> KernelLog:
    log = KernelLog(
        "log of a kernel without dynamic debug, in which starting a playback times out.", 4, DEVICE, debug=False
    )
    Driver(log).probe(debug=False)
    log.wait(1800 * SECOND)
    _time_out(log, 0x13000004, 1, 0x33000000)
    no_crash = "Core dump is not available due to invalid separator 0xc0dec0de"
    log.block("DSP", "IPC timeout", "fw_state: SOF_FW_BOOT_COMPLETE (7)", _ROM_STATUS, _FIRMWARE_STATUS, no_crash)
    log.say(f"{pcm_prefix(SPEAKER)}failed to set final state 4 for all pipelines")
    return log


def short_playback() -> Driver:
    """For the dialects that show only messages."""
    driver = Driver(KernelLog("", 5, DEVICE))
    driver.probe()
    driver.sent[-1].clear()
    driver.log.wait(60 * SECOND)
    driver.play(SPEAKER)
    driver.log.wait(2 * SECOND)
    _slide(driver, SPEAKER, range(80, 40, -10))
    driver.log.wait(3 * SECOND)
    driver.close(SPEAKER)
    return driver

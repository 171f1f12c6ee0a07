# Linux include/sound/sof/xtensa.h and trace.h; sound/soc/sof/ipc4-telemetry.h and intel/telemetry.h.
# SOF src/debug/panic.c. Zephyr include/zephyr/fatal_types.h and arch/xtensa/core/coredump.c.
enums:
  # Named as in the Xtensa ISA, which is how the kernel prints them.
  exccause:
    0: [IllegalInstructionCause, the bytes at the program counter are no instruction]
    1: [SyscallCause, a system call]
    2: [InstructionFetchErrorCause, jumped to an address that cannot be fetched]
    3: [LoadStoreErrorCause, read or wrote an address that cannot be accessed]
    4: [Level1InterruptCause, a low-priority interrupt]
    5: [AllocaCause, moved the stack pointer while the caller's registers were spilled]
    6: [IntegerDivideByZeroCause, divided by zero]
    8: [PrivilegedCause, user code ran a kernel-only instruction]
    9: [LoadStoreAlignmentCause, read or wrote through a misaligned pointer]
    12: [InstrPIFDataErrorCause, the bus returned bad data for code]
    13: [LoadStorePIFDataErrorCause, the bus failed a read or write]
    14: [InstrPIFAddrErrorCause, jumped to an address that the bus rejects]
    15: [LoadStorePIFAddrErrorCause, read or wrote an address that the bus rejects]
    16: [InstTLBMissCause, jumped to an unmapped page]
    17: [InstTLBMultiHitCause, the code's page is mapped twice]
    18: [InstFetchPrivilegeCause, user code jumped to a kernel page]
    20: [InstFetchProhibitedCause, jumped to a page that is not executable]
    24: [LoadStoreTLBMissCause, read or wrote an unmapped page]
    25: [LoadStoreTLBMultiHitCause, the data's page is mapped twice]
    26: [LoadStorePrivilegeCause, user code touched a kernel page]
    28: [LoadProhibitedCause, read a page that is not readable]
    29: [StoreProhibitedCause, wrote a page that is not writable]
    32: [Coprocessor0Disabled, used coprocessor 0 while it was off]
    33: [Coprocessor1Disabled, used coprocessor 1 while it was off]
    34: [Coprocessor2Disabled, used coprocessor 2 while it was off]
    35: [Coprocessor3Disabled, used coprocessor 3 while it was off]
    36: [Coprocessor4Disabled, used coprocessor 4 while it was off]
    37: [Coprocessor5Disabled, used coprocessor 5 while it was off]
    38: [Coprocessor6Disabled, used coprocessor 6 while it was off]
    39: [Coprocessor7Disabled, used coprocessor 7 while it was off]
    # Reserved in the ISA. SOF and Zephyr both store it for a panic or a failed assertion.
    63: [NoException, the firmware stopped itself]
  # K_ERR_*.
  zephyr_reason:
    0: [CPU_EXCEPTION, the processor raised an exception]
    1: [SPURIOUS_IRQ, an interrupt had no handler]
    2: [STACK_CHK_FAIL, a stack overflowed]
    3: [KERNEL_OOPS, a thread gave up]
    4: [KERNEL_PANIC, a panic or a failed assertion]
  # SOF_IPC_PANIC_*, without the magic 0x0dead000.
  panic_code:
    0x0: [MEM, the firmware ran out of memory]
    0x1: [WORK, the work queue did not start]
    0x2: [IPC, the IPC layer did not start]
    0x3: [ARCH, the processor could not be set up]
    0x4: [PLATFORM, the platform could not be set up]
    0x5: [TASK, the scheduler did not start]
    0x6: [EXCEPTION, the processor raised an exception]
    0x7: [DEADLOCK, a lock was never released]
    0x8: [STACK, a stack overflowed]
    0x9: [IDLE, the DSP could not go idle]
    0xa: [WFI, the DSP waited for an interrupt at the wrong level]
    0xb: [ASSERT, an assertion did not hold]

layouts:
  oops:
    - {name: exception.architecture, label: Architecture, offset: 0}
    - {name: exception.size, label: Size of the registers, offset: 4, unit: bytes}
    - {name: exception.config_id, label: Configuration id, offset: 8, count: 2, display: hex}
    - {name: exception.ar_count, label: Address register count, offset: 16}
    - {name: exception.stack_offset, label: Stack offset, offset: 20}
    - {name: exception.stack_pointer, label: Stack pointer, offset: 24, display: hex}
    - {name: exception.cause, label: Cause, offset: 28, enum: exccause, doc: EXCCAUSE. 63 if the firmware stopped itself.}
    - {name: exception.address, label: Faulting address, offset: 32, display: hex, doc: EXCVADDR.}
    - {name: exception.ps, label: Processor state, offset: 36, display: hex}
    - {name: exception.pc, label: Program counter, offset: 40, display: hex, doc: "EPC1 in IPC3, where only an exception sets it."}
    - {name: exception.epc, label: EPC2 to EPC7, offset: 44, count: 6, display: hex}
    - {name: exception.eps, label: EPS2 to EPS7, offset: 68, count: 6, display: hex}
    - {name: exception.depc, label: Double exception program counter, offset: 92, display: hex}
    - {name: exception.intenable, label: Enabled interrupts, offset: 96, display: hex}
    - {name: exception.interrupt, label: Pending interrupts, offset: 100, display: hex}
    - {name: exception.sar, label: Shift amount, offset: 104}
    - {name: exception.debugcause, label: Debug cause, offset: 108, display: hex}
    - {name: exception.windowbase, label: Window base, offset: 112}
    - {name: exception.windowstart, label: Window start, offset: 116, display: hex}
    - {name: exception.excsave1, label: EXCSAVE1, offset: 120, display: hex}
  oops_tail:
    - {name: exception.ar, label: Address registers, offset: 124, display: hex, repeated: true}
  # These count from the end of the registers.
  panic:
    - {name: exception.panic_code, label: Panic, offset: 4, bits: [11, 0], enum: panic_code, doc: "SOF leaves it blank; see dsp.panic_code."}
    - {name: exception.file, label: Source file, offset: 8, type: string, size: 32}
    - {name: exception.line, label: Line, offset: 40}
    - {name: exception.stack, label: Stack, offset: 44, display: hex, repeated: true}
  core_dump:
    - {name: exception.version, label: Core dump version, offset: 2, type: u16}
    - {name: exception.target, label: Target, offset: 4, type: u16, enum: {0: UNKNOWN, 1: X86, 2: X86_64, 3: ARM_CORTEX_M, 4: RISC_V, 5: XTENSA}}
    - {name: exception.reason, label: Zephyr's reason, offset: 8, enum: zephyr_reason}
  xtensa_block:
    - {name: exception.block_version, label: Block version, offset: 13, type: u16}
    - {name: exception.size, label: Size of the registers, offset: 15, bits: [15, 0], unit: bytes}
    - {name: exception.soc, label: SoC, offset: 17, type: u8, enum: {3: INTEL_ADSP}}
    - {name: exception.toolchain, label: Toolchain, offset: 20, type: u8, enum: {1: ZEPHYR, 2: XCC}}
    - {name: exception.pc, label: Program counter, offset: 21, display: hex}
    - {name: exception.cause, label: Cause, offset: 25, enum: exccause}
    - {name: exception.address, label: Faulting address, offset: 29, display: hex}
    - {name: exception.sar, label: Shift amount, offset: 33}
    - {name: exception.ps, label: Processor state, offset: 37, display: hex}
  # Other SoCs have other registers here.
  intel_block:
    - {name: exception.scompare1, label: SCOMPARE1, offset: 41, display: hex}
    - {name: exception.ar, label: Address registers, offset: 45, count: 16, display: hex}
    - {name: exception.loop_begin, label: Loop begin, offset: 109, display: hex}
    - {name: exception.loop_end, label: Loop end, offset: 113, display: hex}
    - {name: exception.loop_count, label: Loop count, offset: 117}
  derived:
    - {name: exception.record, label: Crash record, type: string, doc: "ipc3 or ipc4, by its layout. Absent if the file holds no crash."}
    - {name: exception.caller, label: Called from, display: hex, doc: "Where a Zephyr panic would return to, by a0."}

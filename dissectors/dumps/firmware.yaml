# Linux include/sound/sof/info.h, sound/soc/sof/debug.c, ipc4-fw-reg.h and intel/hda.h.
include: [ipc3/ready.yaml, ipc4/gateway.yaml]

enums:
  # FSR_WAIT_FOR_*.
  rom_wait: {1: IPC_BUSY, 2: IPC_DONE, 3: CACHE_INVALIDATION, 4: LP_SRAM_OFF, 5: DMA_BUFFER_FULL, 6: CSE_CSR}

layouts:
  version:
    - {struct: version, name: fw_version, offset: 0}
  # All that the IPC4 driver fills in.
  version_numbers:
    - {name: fw_version.major, label: Major, offset: 4, type: u16}
    - {name: fw_version.minor, label: Minor, offset: 6, type: u16}
    - {name: fw_version.micro, label: Micro, offset: 8, type: u16}
    - {name: fw_version.build, label: Build, offset: 10, type: u16}
  version_texts:
    - {name: fw_version.text, label: Firmware version, type: string, doc: Spelt as in the kernel's log.}
    - {name: fw_version.abi, label: ABI, type: string}
  profile:
    - {name: fw_profile.fw_path, label: Firmware folder, type: string}
    - {name: fw_profile.fw_name, label: Firmware file, type: string}
    - {name: fw_profile.fw_lib_path, label: Library folder, type: string}
    - {name: fw_profile.tplg_path, label: Topology folder, type: string}
    - {name: fw_profile.tplg_name, label: Topology file, type: string}
    - {name: fw_profile.ipc_type, label: IPC type, enum: {0: IPC3, 1: IPC4}}
  status:
    - {name: fw_regs.status, label: Status word, offset: 0, display: hex}
    - {name: fw_regs.state, label: State, offset: 0, bits: [23, 0], enum: {0: INIT, 1: INIT_DONE, 5: [FW_ENTERED, the ROM has handed over]}}
    - {name: fw_regs.wait, label: Wait reason, offset: 0, bits: [27, 24], enum: rom_wait}
    - {name: fw_regs.module, label: Module, offset: 0, bits: [30, 28], enum: {0: ROM, 1: ROM_BYP, 2: BASE_FW, 3: LP_BOOT, 4: BRNGUP, 5: ROM_EXT}}
    - {name: fw_regs.halted, label: Halted, offset: 0, bits: 31, display: bool}
    - {name: fw_regs.last_error, label: Last error, offset: 4, display: hex}
    - {name: fw_regs.power, label: Clock status, offset: 8, display: hex}
    - {name: fw_regs.last_native_error, label: Last error of a library, offset: 12, display: hex}
    - {name: fw_regs.latency_tolerance, label: Latency tolerance, offset: 16, display: hex}
    - {name: fw_regs.rom_info, label: ROM info, offset: 24, display: hex}
    - {name: fw_regs.layout, label: Layout version, offset: 28}
    - {name: fw_regs.core_states, label: Core states, offset: 32, type: u8, count: 8}
  # The rest count from the start of a slot.
  pipeline:
    - {name: fw_regs.pipeline.slot, label: Slot, repeated: true}
    - {name: fw_regs.pipeline.start, label: Stream start, offset: 0, type: u64, display: hex, repeated: true, doc: All ones until it is known.}
    - {name: fw_regs.pipeline.end, label: Stream end, offset: 8, type: u64, display: hex, repeated: true}
  volume:
    - {name: fw_regs.volume.slot, label: Slot, repeated: true}
    - {name: fw_regs.volume.peak, label: Peaks, offset: 0, count: 8, display: hex}
    - {name: fw_regs.volume.current, label: Current volumes, offset: 32, count: 8, display: hex}
    - {name: fw_regs.volume.target, label: Target volumes, offset: 64, count: 8, display: hex}
  link:
    - {name: fw_regs.link.slot, label: Slot, repeated: true}
    - {name: fw_regs.link.node_id, label: Node id, offset: 0, display: hex, repeated: true}
    - {name: fw_regs.link.type, label: Gateway type, offset: 0, bits: [12, 8], enum: gateway_type, repeated: true}
    - {name: fw_regs.link.position, label: Link position, offset: 4, type: u64, repeated: true}
    - {name: fw_regs.link.wall_clock, label: Wall clock, offset: 12, type: u64, repeated: true}
